"""Noise for augmentation: recordings, with synthetic music and impacts for more variety."""

import functools
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from . import audio
from .audio import SAMPLE_RATE

Wave = NDArray[np.float32]
SECONDS = 5
SYNTHETIC_CLIPS = 100


def load(files: list[Path]) -> list[Wave]:
    """The recordings and the synthetic clips, each at a mean power of one."""
    noise_clips = [audio.decode(path).astype(np.float32) for path in files]
    return [unit_power(clip) for clip in (*noise_clips, *_synthetic()) if clip.any()]


@functools.cache
def _synthetic() -> list[Wave]:
    random = np.random.default_rng(0)
    return [make(random) for make in (_music, _impacts) for _ in range(SYNTHETIC_CLIPS)]


def unit_power(wave: NDArray[np.floating]) -> Wave:
    return np.asarray(wave / np.sqrt(np.mean(np.square(wave)) + 1e-20), np.float32)


def _music(random: Generator) -> Wave:
    """Up to three voices, each an instrument of its own that plays notes on a common beat."""
    wave = np.zeros(SECONDS * SAMPLE_RATE, np.float32)
    beat = int(random.uniform(0.12, 0.5) * SAMPLE_RATE)
    for _ in range(random.integers(1, 4)):
        length = beat * int(random.integers(1, 4))
        times = np.arange(length, dtype=np.float32) / SAMPLE_RATE
        amplitudes = random.uniform(0.2, 1, 10) / np.arange(1, 11) ** random.uniform(0.5, 2)
        envelope = np.minimum(times / random.uniform(0.003, 0.08), 1)
        envelope *= np.exp(-times * random.uniform(0, 8))
        vibrato = times + random.uniform(0, 4e-4) * np.sin(35 * times)
        lowest_note = random.integers(36, 72)
        for start in range(0, len(wave) - length, length):
            hertz = 440 * 2 ** ((lowest_note + random.integers(14) - 69) / 12) * np.arange(1, 11)
            phases = (2 * np.pi * hertz[:, None] * vibrato).astype(np.float32)
            wave[start : start + length] += amplitudes * (hertz < 7900) @ np.sin(phases) * envelope
    return wave


def _impacts(random: Generator) -> Wave:
    """Things struck or dropped, over the hiss and hum of a room."""
    count = SECONDS * SAMPLE_RATE
    slope = (1 + np.arange(count // 2 + 1) / 500) ** random.uniform(-1, 0.3)
    wave = unit_power(np.fft.irfft(np.fft.rfft(random.standard_normal(count)) * slope))
    wave *= 10 ** random.uniform(-2, -0.3)
    times = np.arange(SAMPLE_RATE // 3, dtype=np.float32) / SAMPLE_RATE
    for start in random.integers(count - len(times), size=random.integers(3, 40)):
        hertz = np.exp(random.uniform(np.log(150), np.log(7500), (6, 1))).astype(np.float32)
        ring = np.sin(2 * np.pi * hertz * times).sum(0) * np.exp(-times * random.uniform(12, 150))
        burst = 3 * random.standard_normal(len(times)) * np.exp(-times * random.uniform(30, 400))
        wave[start : start + len(times)] += (ring + burst) * 10 ** random.uniform(-1, 0.3)
    return wave
