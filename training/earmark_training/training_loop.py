"""A training loop with a time budget, which resumes from its checkpoint."""

import logging
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import torch
from torch import Tensor, nn

from .optimiser import Optimiser
from .workspace import atomic_write

CHECKPOINT_SECONDS = 120

log = logging.getLogger(__name__)


class TrainingTask(NamedTuple):
    """`loss` samples a new batch, of `batch_seconds` of speech, each time it is called."""

    name: str
    model: nn.Module
    learning_rate: float
    loss: Callable[[], Tensor]
    batch_seconds: float


def train_for(task: TrainingTask, minutes: float, checkpoint: Path) -> None:
    """Trains until the checkpoint has had `minutes` of training.

    That is processor time for each thread, so a busy machine does not shorten the training.
    """
    torch.set_flush_denormal(True)
    optimiser = Optimiser(task.model, task.learning_rate)
    seconds, steps = 0.0, 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        task.model.load_state_dict(saved[task.name])
        optimiser.restore(saved["optimiser"])
        seconds, steps = saved["seconds"], saved["steps"]
    torch.manual_seed(steps)
    while seconds < 60 * minutes:
        until = min(seconds + CHECKPOINT_SECONDS, 60 * minutes)
        losses = []
        while seconds < until:
            began = time.process_time()
            loss = task.loss()
            optimiser.step(loss, seconds / (60 * minutes))
            losses.append(loss.item())
            seconds += (time.process_time() - began) / torch.get_num_threads()
        steps += len(losses)
        state = {task.name: task.model.state_dict(), "optimiser": optimiser.state()}
        with atomic_write(checkpoint) as file:
            torch.save({**state, "seconds": seconds, "steps": steps}, file)
        figures = seconds / 60, steps * task.batch_seconds / 3600, sum(losses) / len(losses)
        log.info("%s: minute %.0f, %.1f hours of crops, loss %.4f", task.name, *figures)
