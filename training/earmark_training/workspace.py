"""Files of a run. Each is written whole or not at all, so a stopped run carries on."""

import logging
import multiprocessing
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TypeVar

import torch

Job = TypeVar("Job")
log = logging.getLogger(__name__)


@contextmanager
def atomic_write(path: Path) -> Iterator[BinaryIO]:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(path.name + ".partial")
    with partial.open("wb") as file:
        yield file
    partial.replace(path)


def run_parallel(
    stage: str, work: Callable[[Job], None], jobs: Sequence[Job], workers: int
) -> None:
    """Runs the jobs in single-threaded processes."""
    if not jobs:
        return
    context = multiprocessing.get_context("spawn")
    with context.Pool(workers, torch.set_num_threads, (1,)) as pool:
        for done, _ in enumerate(pool.imap_unordered(work, jobs), 1):
            log.info("%s: %d of %d shards", stage, done, len(jobs))
