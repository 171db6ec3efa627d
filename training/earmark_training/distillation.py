"""Stage 5: knowledge distillation. The student trains on the teacher's soft targets."""

import logging
from pathlib import Path
from typing import cast

import torch
from torch import Tensor
from torch.optim.swa_utils import AveragedModel

from . import labels, precision
from .audio import FRAME_RATE
from .augmentation import BATCH_SIZE, CROP_FRAMES, AugmentedBatches
from .export import export
from .student import Student
from .training_loop import TrainingTask, train_for

LEARNING_RATE = 3e-3
# For a student that has been trained before, where the full rate would undo much of its training.
FINE_TUNING_RATE = 2e-3
# A crop's outer frames lack the context that the teacher had, so the loss leaves them out.
EDGE_FRAMES = 3
# The share of the exported mean that each checkpoint keeps.
AVERAGE_DECAY = 0.85
CHECKPOINT = "student.pt"

log = logging.getLogger(__name__)


def refit_context_outputs(student: Student, batches: AugmentedBatches, count: int) -> None:
    """Fits the outputs that an exported network lacks on `count` batches, and changes no other.

    Left at random, their gradients would disturb the trained layers below.
    """
    with torch.no_grad():
        drawn = [batches.sample() for _ in range(count)]
        hidden = torch.cat([student.encode(mel) for mel, _ in drawn])
    targets = torch.cat([crop_targets for _, crop_targets in drawn])
    optimiser = torch.optim.Adam(student.exit.parameters(), 0.02)
    for rows in torch.randint(len(hidden), (40 * count, 16)):
        torch.autograd.backward(labels.loss(student.exit(hidden[rows]), targets[rows]))
        for parameter in student.exit.parameters():
            assert parameter.grad is not None
            parameter.grad[: labels.EXPORTED_OUTPUTS] = 0
        optimiser.step()
        optimiser.zero_grad()


def distil(
    student: Student,
    batches: AugmentedBatches,
    minutes: float,
    work: Path,
    learning_rate: float,
    sequence_weight: float,
) -> Path:
    """Returns the exported network. Until the end, that file holds the recent checkpoints' mean.

    The mean takes out the noise of a high learning rate, so an unfinished run is of use too.
    """
    network = work / "network.onnx"
    average = AveragedModel(student, avg_fn=lambda mean, new, _: new.lerp(mean, AVERAGE_DECAY))

    def export_average() -> None:
        average.update_parameters(student)
        export(cast(Student, average.module), network)

    def loss(model: Student) -> Tensor:
        mel, targets = batches.sample()
        with precision.autocast():
            logits = model(mel)
        inner = logits[:, EDGE_FRAMES:-EDGE_FRAMES], targets[:, EDGE_FRAMES:-EDGE_FRAMES]
        frame_loss = labels.loss(*inner)
        if not sequence_weight:
            return frame_loss
        return frame_loss + sequence_weight * labels.sequence_loss(*inner)

    log.info("student: %.1f hours of speech", batches.hours)
    task = TrainingTask(
        "student", student, learning_rate, loss, BATCH_SIZE * CROP_FRAMES / FRAME_RATE
    )
    train_for(task, minutes, work / CHECKPOINT, export_average)
    export(student, network)
    return network
