"""Atomic writes and parallel jobs. No file is left half written, so a stopped run can resume."""

import logging
import multiprocessing
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO, TypeVar

import torch

Job = TypeVar("Job")
log = logging.getLogger(__name__)


@contextmanager
def atomic_write(path: Path) -> Iterator[BinaryIO]:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(path.name + ".partial")
    try:
        with partial.open("wb") as file:
            yield file
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def run_parallel(
    stage: str, work: Callable[[Job], None], jobs: Sequence[Job], workers: int
) -> None:
    """Runs the jobs in single-threaded processes, or in this one if only one would be busy."""
    with ExitStack() as stack:
        results: Iterator[None]
        if min(workers, len(jobs)) > 1:
            context = multiprocessing.get_context("spawn")
            pool = stack.enter_context(context.Pool(workers, torch.set_num_threads, (1,)))
            results = pool.imap_unordered(work, jobs)
        else:
            results = map(work, jobs)
        for done, _ in enumerate(results, 1):
            log.info("%s: %d of %d shards", stage, done, len(jobs))
