"""Reads and writes audio at 16 kHz, mono."""

import wave
from pathlib import Path

import av
import numpy as np
from numpy.typing import NDArray

from .workspace import atomic_write

SAMPLE_RATE = 16000
FRAME_SAMPLES = 320
FRAME_RATE = SAMPLE_RATE // FRAME_SAMPLES
FRAMES_PER_HOUR = 3600 * FRAME_RATE

Samples = NDArray[np.int16]


def decode(path: Path) -> Samples:
    """The clip's samples, cut to whole 20 ms frames."""
    resampler = av.AudioResampler(format="s16", layout="mono", rate=SAMPLE_RATE)
    with av.open(str(path)) as container:
        frames = [*container.decode(audio=0), None]
        parts = [out.to_ndarray()[0] for frame in frames for out in resampler.resample(frame)]
    samples = np.concatenate(parts).astype(np.int16)
    return samples[: len(samples) // FRAME_SAMPLES * FRAME_SAMPLES]


def write(path: Path, samples: Samples) -> None:
    with atomic_write(path) as file, wave.open(file, "wb") as out:
        out.setparams((1, 2, SAMPLE_RATE, len(samples), "NONE", ""))
        out.writeframes(samples.astype("<i2").tobytes())


def energy_vad(samples: Samples) -> NDArray[np.bool_]:
    """Marks the frames well above the clip's noise floor. Pre-emphasis keeps the fricatives in."""
    emphasised = np.diff(samples.astype(np.float32), prepend=0).reshape(-1, FRAME_SAMPLES)
    decibels = 10 * np.log10(np.square(emphasised).mean(1) + 1e-3)
    quiet, loud = np.percentile(decibels, [15, 95])
    return np.asarray(decibels > max(loud - 25, quiet + 0.3 * (loud - quiet)))
