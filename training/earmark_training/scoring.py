"""Scores a network's confidences against frame labels."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .labels import BOUNDARY, PHONEME, SILENCE, Labels

Floats = NDArray[np.float32]
# In nats. Without it, each flicker of the likeliest phoneme would count as an insertion.
INSERTION_PENALTY = 2.0


class Scores(NamedTuple):
    """The cross-entropies are in nats a frame. The phoneme error rate ignores timing."""

    cross_entropy: float
    frame_accuracy: float
    boundary_cross_entropy: float
    phoneme_error_rate: float


def score(confidences: list[Floats], references: list[Labels]) -> Scores:
    """Takes each window's natural log-probabilities, and its labels."""
    rows, expected = np.concatenate(confidences), np.concatenate(references)
    phonemes = expected[:, 0]
    boundary = rows[:, BOUNDARY].clip(max=-1e-6)
    spoken = [_collapse(reference[:, 0].tolist()) for reference in references]
    decoded = [_collapse(decode(window)) for window in confidences]
    return Scores(
        float(-rows[np.arange(len(rows)), phonemes].mean()),
        float((rows[:, PHONEME].argmax(1) == phonemes).mean()),
        float(-np.where(expected[:, 1], boundary, np.log(-np.expm1(boundary))).mean()),
        sum(map(edit_distance, decoded, spoken)) / max(sum(map(len, spoken)), 1),
    )


def decode(confidences: Floats) -> list[int]:
    """Each frame's phoneme on the Viterbi path through a free phoneme loop."""
    emissions = confidences[:, PHONEME]
    scores, backpointers = emissions[0], []
    for row in emissions[1:]:
        switched = scores.max() - INSERTION_PENALTY
        backpointers.append(np.where(scores >= switched, np.arange(len(row)), scores.argmax()))
        scores = np.maximum(scores, switched) + row
    path = [int(scores.argmax())]
    for pointers in reversed(backpointers):
        path.append(int(pointers[path[-1]]))
    return path[::-1]


def _collapse(frames: list[int]) -> list[int]:
    return [phoneme for phoneme, _ in itertools.groupby(frames) if phoneme != SILENCE]


def edit_distance(first: Sequence[int], second: Sequence[int]) -> int:
    row = list(range(len(second) + 1))
    for i, a in enumerate(first, 1):
        above, row = row, [i]
        for j, b in enumerate(second):
            row.append(min(above[j] + (a != b), above[j + 1] + 1, row[j] + 1))
    return row[-1]
