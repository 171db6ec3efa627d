"""Stage 1: decodes, aligns and trims the clips, and packs them into shards."""

import functools
import itertools
import logging
import random
from dataclasses import dataclass, fields
from pathlib import Path

import av
import numpy as np
from numpy.typing import NDArray

from . import audio
from .alignment import Aligner
from .audio import FRAME_SAMPLES, Samples
from .corpora import Clip
from .labels import SILENCE, UNLABELLED, Labels
from .workspace import atomic_write, run_parallel

CLIPS_PER_SHARD = 200
MARGIN_FRAMES = 10
MAX_CLIP_FRAMES = 1500
MIN_CLIP_FRAMES = 40

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Shard:
    """Clips end to end. Those without a usable text have UNLABELLED frames."""

    samples: Samples
    labels: Labels
    clip_frames: NDArray[np.int64]
    texts: NDArray[np.str_]

    @staticmethod
    def load(path: Path) -> "Shard":
        with np.load(path) as arrays:
            return Shard(*(arrays[field.name] for field in fields(Shard)))

    def save(self, path: Path) -> None:
        with atomic_write(path) as file:
            np.savez(file, **vars(self))

    def clips(self) -> list[Samples]:
        return np.split(self.samples, np.cumsum(self.clip_frames)[:-1] * FRAME_SAMPLES)

    def aligned(self) -> list[tuple[Samples, Labels]]:
        rows = np.split(self.labels, np.cumsum(self.clip_frames)[:-1])
        return [
            pair for pair in zip(self.clips(), rows, strict=True) if pair[1][0, 0] != UNLABELLED
        ]


def check_clip_list(clips: list[Clip], path: Path) -> None:
    """Refuses a work folder whose shards, which are found by number, hold other clips."""
    listing = "".join(f"{clip.path.name}\n" for clip in clips).encode()
    if path.exists() and path.read_bytes() != listing:
        raise ValueError(f"{path.parent} was prepared from other clips: give a new --work folder")
    with atomic_write(path) as file:
        file.write(listing)


def prepare(
    clips: list[Clip], folder: Path, workers: int, prefix: str = "", align: bool = True
) -> list[Path]:
    jobs = []
    for kind, transcribed in (("text", True), ("audio", False)):
        chosen = [clip for clip in clips if bool(clip.text) == transcribed]
        random.Random(0).shuffle(chosen)
        for n, start in enumerate(range(0, len(chosen), CLIPS_PER_SHARD)):
            path = folder / f"{prefix}{kind}-{n:04}.npz"
            jobs.append((chosen[start : start + CLIPS_PER_SHARD], path))
    missing = [job for job in jobs if not job[1].exists()]
    run_parallel("prepare", functools.partial(_write, align), missing, workers)
    return [path for _, path in jobs]


def prepare_recordings(files: list[Path], folder: Path, workers: int) -> list[Path]:
    """A shard for each long recording without a text."""
    jobs = [(file, folder / f"talk-{n:04}.npz") for n, file in enumerate(files)]
    run_parallel("prepare", _write_recording, [job for job in jobs if not job[1].exists()], workers)
    return [path for _, path in jobs]


def duration_hours(path: Path) -> float:
    with np.load(path) as arrays:
        return float(arrays["clip_frames"].sum()) / audio.FRAMES_PER_HOUR


def first_hours(paths: list[Path], hours: float) -> list[Path]:
    """The first shards, as many as it takes to reach those hours."""
    starts = itertools.accumulate(map(duration_hours, paths), initial=0.0)
    return [path for path, start in zip(paths, starts, strict=False) if start < hours]


def _write(align: bool, job: tuple[list[Clip], Path]) -> None:
    clips, path = job
    aligner = Aligner() if align else None
    kept = [(*result, clip.text or "") for clip in clips if (result := _trimmed(clip, aligner))]
    if not kept:
        raise ValueError(f"no usable speech in {clips[0].path} or the clips beside it")
    samples, labels, texts = zip(*kept, strict=True)
    frames = np.array([len(rows) for rows in labels])
    Shard(np.concatenate(samples), np.concatenate(labels), frames, np.array(texts)).save(path)


def _write_recording(job: tuple[Path, Path]) -> None:
    """Its clips follow on from each other, and each fills one of the teacher's windows."""
    file, path = job
    try:
        samples = audio.decode(file)
    except (av.FFmpegError, ValueError, IndexError) as cause:
        raise ValueError(f"{file} cannot be decoded: {cause}") from cause
    frames = len(samples) // FRAME_SAMPLES
    if frames < MIN_CLIP_FRAMES:
        raise ValueError(f"{file} is too short to train on")
    lengths = np.diff([*range(0, frames, MAX_CLIP_FRAMES), frames])
    labels = np.full((frames, 4), UNLABELLED, np.int8)
    Shard(samples, labels, lengths, np.array([""] * len(lengths))).save(path)


def _trimmed(clip: Clip, aligner: Aligner | None) -> tuple[Samples, Labels] | None:
    """Decodes and aligns a clip, and trims the silence at its ends: a third of Common Voice."""
    try:
        samples = audio.decode(clip.path)
    except (av.FFmpegError, ValueError, IndexError) as cause:
        log.warning("skipping %s: %s", clip.path, cause)
        return None
    frames = len(samples) // FRAME_SAMPLES
    if frames < MIN_CLIP_FRAMES:
        return None
    labels = aligner.align(samples, clip.text) if aligner and clip.text else None
    if labels is None:
        labels = np.full((frames, 4), UNLABELLED, np.int8)
        speech = np.flatnonzero(np.convolve(audio.energy_vad(samples), np.ones(7), "same") > 4)
    else:
        speech = np.flatnonzero(labels[:, 0] != SILENCE)
    if len(speech) == 0:
        return None
    start = max(speech[0] - MARGIN_FRAMES, 0)
    end = min(speech[-1] + MARGIN_FRAMES, frames, start + MAX_CLIP_FRAMES)
    return samples[start * FRAME_SAMPLES : end * FRAME_SAMPLES], labels[start:end]
