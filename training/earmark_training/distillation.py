"""Stage 5: knowledge distillation. The student trains on the teacher's soft targets."""

import logging
from pathlib import Path

from torch import Tensor

from . import labels, precision
from .audio import FRAME_RATE
from .augmentation import BATCH_SIZE, CROP_FRAMES, AugmentedBatches
from .student import Student
from .training_loop import TrainingTask, train_for

LEARNING_RATE = 3e-3
# For a student that has been trained before, where the full rate would undo much of its training.
FINE_TUNING_RATE = 2e-3
# A crop's outer frames lack the context that the teacher had, so the loss leaves them out.
EDGE_FRAMES = 3

log = logging.getLogger(__name__)


def distil(
    student: Student,
    batches: AugmentedBatches,
    minutes: float,
    checkpoint: Path,
    learning_rate: float = LEARNING_RATE,
) -> None:
    def loss() -> Tensor:
        mel, targets = batches.sample()
        with precision.autocast():
            logits = student(mel)
        inner = slice(EDGE_FRAMES, -EDGE_FRAMES)
        return labels.loss(logits[:, inner], targets[:, inner])

    log.info("student: %.1f hours of speech", batches.hours)
    train_for(
        TrainingTask(
            "student", student, learning_rate, loss, BATCH_SIZE * CROP_FRAMES / FRAME_RATE
        ),
        minutes,
        checkpoint,
    )
