"""Stage 5: the student learns the teacher's labels for a set time."""

import logging
from pathlib import Path

import torch
from torch import Tensor

from . import labels
from .batches import BATCH, CROP_FRAMES, Batches
from .sitting import Course, sit
from .student import Student

RATE = 3e-3
# For a student that has been trained before. The full rate would undo much of that.
FURTHER_RATE = 2e-3
# A crop's outer frames lack the context that the teacher had.
EDGE_FRAMES = 3

log = logging.getLogger(__name__)


def distil(
    student: Student, batches: Batches, minutes: float, checkpoint: Path, rate: float = RATE
) -> None:
    def loss() -> Tensor:
        mel, targets = batches.draw()
        with torch.autocast("cpu", torch.bfloat16):
            logits = student(mel)
        inner = slice(EDGE_FRAMES, -EDGE_FRAMES)
        return labels.loss(logits[:, inner], targets[:, inner])

    log.info("student: %.1f hours of speech", batches.hours)
    sit(Course("student", student, rate, loss, BATCH * CROP_FRAMES / 50), minutes, checkpoint)
