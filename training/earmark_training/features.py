"""The student's front end. The Java classes MelBands and LevelNormaliser do the same."""

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from .audio import SAMPLE_RATE

BANDS = 80
HOP_SAMPLES = 160
WINDOW_SAMPLES = 400
FFT_SIZE = 512
PRE_EMPHASIS = 0.97
MIN_HERTZ = 60
MAX_HERTZ = 7600
MEAN_RADIUS = 150
RELATIVE_FLOOR = 2e-5
ABSOLUTE_FLOOR = 1e-14


def _mel(hertz: NDArray[np.float64]) -> NDArray[np.float64]:
    return 1127 * np.log1p(hertz / 700)


_MIN_MEL, _MAX_MEL = _mel(np.array([MIN_HERTZ, MAX_HERTZ], float))
_EDGES = np.linspace(_MIN_MEL, _MAX_MEL, BANDS + 2)
_BINS = _mel(np.linspace(0, SAMPLE_RATE / 2, FFT_SIZE // 2 + 1))
_FILTERS = torch.tensor(
    np.array([np.interp(_BINS, _EDGES[i : i + 3], [0, 1, 0]) for i in range(BANDS)]).T,
    dtype=torch.float32,
)
CENTRE_HERTZ = torch.tensor(700 * np.expm1(_EDGES[1:-1] / 1127), dtype=torch.float32)
# What the pre-emphasis multiplies each band's power by.
EMPHASIS = (
    1 + PRE_EMPHASIS**2 - 2 * PRE_EMPHASIS * torch.cos(2 * torch.pi * CENTRE_HERTZ / SAMPLE_RATE)
)


def mel_power(samples: NDArray[np.floating]) -> Tensor:
    """Band powers every 10 ms. Row i is centred on the middle of samples [160 i, 160 i + 160)."""
    margin = (WINDOW_SAMPLES - HOP_SAMPLES) // 2
    wave = functional.pad(torch.from_numpy(samples.astype(np.float32)), (margin, margin))
    frames = wave.unfold(0, WINDOW_SAMPLES, HOP_SAMPLES)
    frames = frames - frames.mean(1, keepdim=True)
    frames = frames - PRE_EMPHASIS * torch.cat([frames[:, :1], frames[:, :-1]], 1)
    spectrum = torch.fft.rfft(frames * torch.hann_window(WINDOW_SAMPLES, periodic=False), FFT_SIZE)
    return torch.view_as_real(spectrum).square().sum(-1) @ _FILTERS


def stored_log_mel(samples: NDArray[np.floating]) -> NDArray[np.float16]:
    """Log powers at a mean power of one, so that a crop across two clips has no jump in level."""
    power = mel_power(samples)
    return (power / (power.mean() + 1e-20) + 1e-9).log().half().numpy()


def normalise(power: Tensor) -> Tensor:
    """Log powers less their mean over three seconds. Takes (..., time, band).

    The floor is relative to the local level, so the result does not depend on gain, and digital
    silence gives no extreme values.
    """
    level = sliding_mean(power.mean(-1, keepdim=True), MEAN_RADIUS)
    log_power = (power + (RELATIVE_FLOOR * level + ABSOLUTE_FLOOR)).log()
    return log_power - sliding_mean(log_power, MEAN_RADIUS)


def sliding_mean(values: Tensor, radius: int) -> Tensor:
    """Takes (..., time, channel). The window is cut short at the ends."""
    times = torch.arange(values.shape[-2])
    near = ((times[:, None] - times).abs() <= radius).float()
    return near / near.sum(1, keepdim=True) @ values
