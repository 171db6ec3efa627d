"""Stage 4: the student learns the teacher's labels for a set time."""

import logging
import time
from pathlib import Path

import torch

from . import labels
from .batches import BATCH, CROP_FRAMES, Batches
from .optimiser import Optimiser
from .student import Student
from .workspace import whole

RATE = 3e-3
CHECKPOINT_SECONDS = 120
# A crop's outer frames lack the context that the teacher had.
EDGE_FRAMES = 3

log = logging.getLogger(__name__)


def distil(student: Student, batches: Batches, minutes: float, checkpoint: Path) -> None:
    """Trains until the checkpoint has had `minutes` of training, over any number of runs."""
    torch.set_flush_denormal(True)
    optimiser = Optimiser(student, RATE)
    seconds, steps = 0.0, 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        student.load_state_dict(saved["student"])
        optimiser.restore(saved["optimiser"])
        seconds, steps = saved["seconds"], saved["steps"]
    torch.manual_seed(steps)
    log.info("student: %.1f hours of speech, from minute %.0f", batches.hours, seconds / 60)
    while seconds < 60 * minutes:
        until = min(seconds + CHECKPOINT_SECONDS, 60 * minutes)
        losses = []
        while seconds < until:
            began = time.monotonic()
            losses.append(_step(student, optimiser, batches, seconds / (60 * minutes)))
            # The cap keeps a suspended process from using up its time.
            seconds += min(time.monotonic() - began, 10)
        steps += len(losses)
        state = {"student": student.state_dict(), "optimiser": optimiser.state()}
        with whole(checkpoint) as file:
            torch.save({**state, "seconds": seconds, "steps": steps}, file)
        hours = steps * BATCH * CROP_FRAMES / 180_000
        mean = sum(losses) / len(losses)
        log.info("student: minute %.0f, %.0f hours heard, loss %.4f", seconds / 60, hours, mean)


def _step(student: Student, optimiser: Optimiser, batches: Batches, progress: float) -> float:
    mel, targets = batches.draw()
    with torch.autocast("cpu", torch.bfloat16):
        logits = student(mel)
    inner = slice(EDGE_FRAMES, -EDGE_FRAMES)
    loss = labels.loss(logits[:, inner], targets[:, inner])
    optimiser.step(loss, progress)
    return loss.item()
