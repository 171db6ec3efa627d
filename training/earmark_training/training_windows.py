"""Turns a shard into augmented 30-second windows with targets, and caches their encoder outputs."""

import functools
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from numpy.random import Generator
from numpy.typing import NDArray

from . import labels, noises, windows
from .audio import FRAME_RATE, FRAME_SAMPLES
from .degradation import degrade, resample_to
from .noises import Wave
from .shards import Shard
from .workspace import atomic_write, run_parallel

# Probabilities for each clip. The encoder is the main cost, so a clip is encoded in one form only.
SPEED_PERTURBATION = 0.5
DEGRADATION = 0.6
NOISE_AFTER_CLIP = 0.04
# The probability that a window is mostly padding, as the last one of a recording is.
SHORT_WINDOW = 0.06
MAX_ATTENUATION_DECIBELS = 12


class Window(NamedTuple):
    """`targets` has a row for each frame, in the form of `labels.pack`."""

    samples: Wave
    targets: NDArray[np.uint8]


class Source(NamedTuple):
    """A shard, the teacher's targets for it, and the noise recordings to mix in."""

    shard: Path
    targets: Path
    noise: tuple[Path, ...]


def windows_of(source: Source) -> list[Window]:
    """The same source always gives the same windows, so two encoders can share them."""
    random = np.random.default_rng(zlib.crc32(source.shard.name.encode()))
    parts = list(_augmented_clips(source, random))
    if not parts:
        return []
    samples = np.concatenate([part.samples for part in parts])
    targets = np.concatenate([part.targets for part in parts])
    silent = targets[:, labels.PHONEME].argmax(1) == labels.SILENCE
    spans = windows.cut_at_pauses(silent, _window_lengths(random))
    return [Window(samples[windows.samples_of(span)], targets[span]) for span in spans]


def _window_lengths(random: Generator) -> Iterator[int]:
    while True:
        is_short = random.random() < SHORT_WINDOW
        yield int(random.integers(2, 20)) * FRAME_RATE if is_short else windows.WINDOW_FRAMES


def _augmented_clips(source: Source, random: Generator) -> Iterator[Window]:
    """Clips that could not be aligned with their text are left out."""
    shard = Shard.load(source.shard)
    clips, noise_clips = shard.clips(), _noise_clips(source.noise)
    starts = np.cumsum(shard.clip_frames) - shard.clip_frames
    with np.load(source.targets) as arrays:
        clip_targets = np.split(arrays["targets"], starts[1:])
    for clip, targets, start in zip(clips, clip_targets, starts, strict=True):
        if shard.labels[start, 0] == labels.UNLABELLED:
            continue
        if random.random() < SPEED_PERTURBATION:
            frames = round(len(targets) / np.exp(random.uniform(-0.05, 0.2)))
            clip = resample_to(clip, frames)
            targets = targets[((np.arange(frames) + 0.5) * len(targets) / frames).astype(int)]
        if random.random() < DEGRADATION:
            clip = degrade(clip, noise_clips, clips, random)
        yield Window(_at_random_level(clip, random), targets)
        if random.random() < NOISE_AFTER_CLIP:
            yield _noise_alone(noise_clips, random)


def _noise_alone(noise_clips: list[Wave], random: Generator) -> Window:
    frames = int(random.integers(FRAME_RATE, 5 * FRAME_RATE))
    noise = np.resize(noise_clips[random.integers(len(noise_clips))], frames * FRAME_SAMPLES)
    silence = labels.pack(labels.one_hot(torch.zeros(frames, 4)))
    return Window(_at_random_level(noise, random), silence)


def _at_random_level(samples: NDArray[np.number], random: Generator) -> Wave:
    wave = samples.astype(np.float32)
    wave -= wave.mean()
    gain = 10 ** (-random.uniform(0, MAX_ATTENUATION_DECIBELS) / 20)
    return np.asarray(wave * (gain / max(np.abs(wave).max(), 1e-7)), np.float32)


@functools.cache
def _noise_clips(files: tuple[Path, ...]) -> list[Wave]:
    return noises.load(list(files))


def encode(
    sources: list[Source], whisper: Path, layers: tuple[int, ...], folder: Path, workers: int
) -> list[Path]:
    """Writes a file for each source: a list of each window's (normalised layers, targets)."""
    folder = folder / f"layers-{'-'.join(map(str, layers))}"
    jobs = [(source, folder / f"{source.shard.stem}.pt") for source in sources]
    missing = [job for job in jobs if not job[1].exists()]
    run_parallel("encode", functools.partial(_encode, whisper, layers), missing, workers)
    _encoder.cache_clear()
    return [path for _, path in jobs]


@functools.cache
def _encoder(whisper: Path, layers: tuple[int, ...]) -> windows.WindowEncoder:
    return windows.WindowEncoder(whisper, layers)


def _encode(whisper: Path, layers: tuple[int, ...], job: tuple[Source, Path]) -> None:
    source, path = job
    encoder = _encoder(whisper, layers)
    encoded = [
        (encoder.normalised(window.samples).half(), torch.tensor(window.targets))
        for window in windows_of(source)
    ]
    with atomic_write(path) as file:
        torch.save(encoded, file)
