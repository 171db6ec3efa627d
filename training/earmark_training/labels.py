"""What the networks predict for each 20 ms frame, and the loss on it."""

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

_NAMES = """
    SIL AA AE AH AO AW AY B CH D DH EH ER EY F G HH IH IY JH K L M N NG
    OW OY P R S SH T TH UH UW V W Y Z ZH
"""
PHONEMES = _NAMES.split()
CLASSES = len(PHONEMES)
SILENCE = 0

# Outputs: the phoneme, a word boundary, then the phonemes before and after. Those two are auxiliary
# tasks that give a small network more to learn from in each frame, and they are not exported.
PHONEME = slice(0, CLASSES)
BOUNDARY = CLASSES
LEFT_CONTEXT = slice(CLASSES + 1, 2 * CLASSES + 1)
RIGHT_CONTEXT = slice(2 * CLASSES + 1, 3 * CLASSES + 1)
OUTPUTS = 3 * CLASSES + 1
EXPORTED_OUTPUTS = CLASSES + 1

CONTEXT_WEIGHT = 0.3
BOUNDARY_WEIGHT = 1.5

# One row a frame: phoneme, boundary (0 or 1), phoneme before, phoneme after.
Labels = NDArray[np.int8]
UNLABELLED = -1


def one_hot(labels: Tensor) -> Tensor:
    """Labels as probabilities, laid out like the outputs."""
    phoneme, boundary, before, after = labels.long().clamp(min=0).unbind(-1)
    columns = [
        functional.one_hot(phoneme, CLASSES),
        boundary[..., None],
        functional.one_hot(before, CLASSES),
        functional.one_hot(after, CLASSES),
    ]
    return torch.cat(columns, -1).float()


def with_context(exported: Tensor) -> Tensor:
    """From the probabilities of the exported outputs to those of all, for a run of frames.

    Consecutive frames with the same likeliest phoneme are a segment. A frame's left and right
    contexts are the mean probabilities of the segments on each side of its own.
    """
    phonemes = exported[:, PHONEME]
    _, segment, sizes = torch.unique_consecutive(phonemes.argmax(1), True, True)
    means = torch.zeros(len(sizes), CLASSES).index_add(0, segment, phonemes) / sizes[:, None]
    silence = functional.one_hot(torch.tensor([SILENCE]), CLASSES)
    padded = torch.cat([silence, means, silence])
    pause = phonemes[:, SILENCE, None]
    contexts = (torch.lerp(padded[segment + n], silence.float(), pause) for n in (0, 2))
    return torch.cat([exported, *contexts], 1)


def loss(logits: Tensor, targets: Tensor) -> Tensor:
    """Cross-entropy against target probabilities, averaged over frames."""
    logits = logits.float()

    def cross_entropy(part: slice) -> Tensor:
        return -(targets[..., part] * logits[..., part].log_softmax(-1)).sum(-1).mean()

    boundary = functional.binary_cross_entropy_with_logits(
        logits[..., BOUNDARY], targets[..., BOUNDARY]
    )
    context = cross_entropy(LEFT_CONTEXT) + cross_entropy(RIGHT_CONTEXT)
    return cross_entropy(PHONEME) + BOUNDARY_WEIGHT * boundary + CONTEXT_WEIGHT * context


def sequence_loss(logits: Tensor, targets: Tensor) -> Tensor:
    """The negative log-probability a frame of each crop's phoneme sequence, over all its timings.

    This is CTC without a blank. It asks for the right phonemes in order, as a spotter does, and
    does not mind where exactly they change.
    """
    sequences = [torch.unique_consecutive(crop) + 1 for crop in targets[..., PHONEME].argmax(-1)]
    with_blank = functional.pad(logits[..., PHONEME].float(), (1, 0), value=-1e4)
    crops, frames = with_blank.shape[:2]
    total = functional.ctc_loss(
        with_blank.log_softmax(-1).transpose(0, 1),
        torch.cat(sequences),
        torch.full((crops,), frames),
        torch.tensor([len(sequence) for sequence in sequences]),
        reduction="sum",
    )
    return total / (crops * frames)


def pack(targets: Tensor) -> NDArray[np.uint8]:
    """Stores each probability in a byte. The square root gives small ones more resolution."""
    return (targets.sqrt() * 255).round().to(torch.uint8).numpy()


def unpack(packed: Tensor) -> Tensor:
    return (packed.float() / 255).square()
