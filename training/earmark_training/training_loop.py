"""A training loop with a time budget, which resumes from its checkpoint."""

import copy
import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

import torch
from torch import Tensor, nn

from .optimiser import Optimiser
from .workspace import atomic_write

CHECKPOINT_SECONDS = 120

Model = TypeVar("Model", bound=nn.Module)
log = logging.getLogger(__name__)


class TrainingTask(NamedTuple, Generic[Model]):
    """`loss` takes a copy of the model, and samples a new batch of `batch_seconds` of speech."""

    name: str
    model: Model
    learning_rate: float
    loss: Callable[[Model], Tensor]
    batch_seconds: float


class _AsynchronousDescent(Generic[Model]):
    """Each thread takes the gradients of whole batches, on its own copy of the model.

    Threads that share a batch wait for each other at every operation, so one busy core would stall
    them all. Here a gradient is merely an update or two old, which momentum smooths over.
    """

    def __init__(self, task: TrainingTask[Model], threads: int, budget_seconds: float) -> None:
        self.optimiser = Optimiser(task.model, task.learning_rate)
        self.seconds = 0.0
        self._task = task
        self._threads = threads
        self._budget_seconds = budget_seconds
        self._lock = threading.Lock()
        self._stopped = False

    def run(self, until_seconds: float) -> list[float]:
        """Returns each step's loss."""
        with ThreadPoolExecutor(self._threads) as pool:
            runs = [pool.submit(self._steps, until_seconds) for _ in range(self._threads)]
            try:
                return [loss for run in runs for loss in run.result()]
            except BaseException:
                self._stopped = True
                raise

    def _steps(self, until_seconds: float) -> list[float]:
        torch.set_num_threads(1)
        torch.set_flush_denormal(True)
        model = self._task.model
        with self._lock:
            replica = copy.deepcopy(model)
        losses = []
        while self.seconds < until_seconds and not self._stopped:
            began = time.thread_time()
            loss = self._task.loss(replica)
            torch.autograd.backward(loss)
            losses.append(loss.item())
            with self._lock:
                for shared, own in zip(model.parameters(), replica.parameters(), strict=True):
                    shared.grad, own.grad = own.grad, None
                self.optimiser.step(self.seconds / self._budget_seconds)
                replica.load_state_dict(model.state_dict())
                self.seconds += (time.thread_time() - began) / self._threads
        return losses


def train_for(
    task: TrainingTask[Model],
    minutes: float,
    checkpoint: Path,
    after_checkpoint: Callable[[], None] = lambda: None,
) -> None:
    """Trains on PyTorch's number of threads, until the checkpoint has had `minutes` of training.

    That is processor time for each thread, so a busy machine does not shorten the training.
    """
    threads = torch.get_num_threads()
    descent = _AsynchronousDescent(task, threads, 60 * minutes)
    steps = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        task.model.load_state_dict(saved[task.name])
        descent.optimiser.restore(saved["optimiser"])
        descent.seconds, steps = saved["seconds"], saved["steps"]
    torch.manual_seed(steps)
    while descent.seconds < 60 * minutes:
        losses = descent.run(min(descent.seconds + CHECKPOINT_SECONDS, 60 * minutes))
        torch.set_num_threads(threads)
        steps += len(losses)
        state = {task.name: task.model.state_dict(), "optimiser": descent.optimiser.state()}
        with atomic_write(checkpoint) as file:
            torch.save({**state, "seconds": descent.seconds, "steps": steps}, file)
        hours, loss = steps * task.batch_seconds / 3600, sum(losses) / len(losses)
        figures = descent.seconds / 60, hours, loss
        log.info("%s: minute %.0f, %.1f hours of crops, loss %.4f", task.name, *figures)
        after_checkpoint()
