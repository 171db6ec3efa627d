"""Makes read speech more like conversation: faster, with shorter and reduced vowels."""

import torch
from torch import Tensor
from torch.nn import functional

from .features import BANDS
from .labels import PHONEMES

VOWELS = [n for n, name in enumerate(PHONEMES) if name[0] in "AEIOU"]
MIN_SPEED = 0.6
MAX_SPEED = 2.25

# Projects a row of log mel bands onto its spectral envelope, less its level.
_COSINES = torch.cos(torch.arange(1, 14)[:, None] * (torch.arange(BANDS) + 0.5) * torch.pi / BANDS)
_ENVELOPE = _COSINES.T @ _COSINES * 2 / BANDS


def source_times(speeds: Tensor, rows: int) -> Tensor:
    """Where the middle of each 10 ms row comes from, in frames, given each source frame's speed."""
    durations = 1 / speeds.clamp(MIN_SPEED, MAX_SPEED)
    ends = durations.cumsum(1)
    middles = ((torch.arange(rows) + 0.5) / 2).expand(len(speeds), -1).contiguous()
    frames = torch.searchsorted(ends, middles)
    return frames + 1 - (ends.gather(1, frames) - middles) / durations.gather(1, frames)


def reduce(log_mel: Tensor, vowel: Tensor, centralisation: Tensor, undershoot: Tensor) -> Tensor:
    """Takes (crop, row, band), and each row's probability of being a vowel as (crop, row, 1).

    Centralisation moves a vowel's envelope that part of the way to the crop's mean vowel.
    Undershoot moves every envelope that part of the way to its mean over 70 ms.
    """
    envelope = log_mel @ _ENVELOPE
    neutral = (vowel * envelope).sum(1, keepdim=True) / (vowel.sum(1, keepdim=True) + 1e-3)
    smooth = functional.avg_pool1d(envelope.mT, 7, 1, 3, count_include_pad=False).mT
    return (
        log_mel + centralisation * vowel * (neutral - envelope) + undershoot * (smooth - envelope)
    )
