"""Impulse responses of real and simulated rooms, for a microphone that is far from the speaker."""

from pathlib import Path

import numpy as np
from numpy.random import Generator

from . import audio
from .audio import SAMPLE_RATE
from .noises import Wave

METRES_PER_SECOND = 343
# Reflections are traced for this long. The rest of the response is diffuse.
EARLY_SECONDS = 0.06
IMAGE_ORDER = 4
_OCTAVE_HERTZ = (125, 500, 2000, 8000)
# A measured response's direct sound lasts this long, and begins at this share of its peak.
DIRECT_SAMPLES = 40
ONSET_SHARE = 0.5
MAX_SECONDS = 1.5


def load(files: list[Path]) -> list[Wave]:
    """Measured responses, each from its direct sound on."""
    responses = []
    for path in files:
        wave = audio.decode(path).astype(np.float32)
        onset = int(np.argmax(np.abs(wave) >= ONSET_SHARE * np.abs(wave).max(initial=0)))
        response = wave[onset : onset + int(MAX_SECONDS * SAMPLE_RATE)]
        if not response[DIRECT_SAMPLES:].any():
            raise ValueError(f"{path} is not the impulse response of a room: it has no echo")
        responses.append(response)
    return responses


def choose(measured: list[Wave], random: Generator) -> Wave:
    """A measured room half of the time, if there are any, and otherwise a simulated one.

    Only a measured room's echoes are used, at a level that stands for the microphone's distance.
    Its direct sound has the colour of whatever made the impulse.
    """
    if not measured or random.random() < 0.5:
        return impulse_response(random)
    response = measured[random.integers(len(measured))].copy()
    response[:DIRECT_SAMPLES] = 0
    response *= 10 ** (-random.uniform(-3, 14) / 20) / np.linalg.norm(response)
    response[0] = 1
    return response


def impulse_response(random: Generator) -> Wave:
    """A room between an office and a courtroom. The direct sound is at sample 0, with gain 1."""
    size = random.uniform((3, 3, 2.4), (6, 5, 3)) * random.uniform(1, 2.5) ** np.array([1, 1, 0.6])
    reverberation_seconds = random.uniform(0.2, 0.45) * (size.prod() / 40) ** 0.25
    speaker = random.uniform(0.15, 0.85, 3) * size
    direction = random.standard_normal(3) * (1, 1, 0.3)
    step = direction / np.linalg.norm(direction) * np.exp(random.uniform(np.log(0.3), np.log(4)))
    microphone = (speaker + step).clip(0.1, size - 0.1)
    distance = max(float(np.linalg.norm(microphone - speaker)), 0.2)

    response = _diffuse_tail(reverberation_seconds, random)
    # Image sources arrive with a power of 4 pi c / volume a second, before any absorption.
    response *= distance * np.sqrt(4 * np.pi * METRES_PER_SECOND / size.prod() / SAMPLE_RATE)
    early = int(EARLY_SECONDS * SAMPLE_RATE)
    response[:early] *= np.linspace(0, 1, early) ** 2
    # The image method of Allen and Berkley (1979), with the same decay as the tail.
    orders = np.arange(-IMAGE_ORDER, IMAGE_ORDER + 1)[:, None]
    images = orders * size + np.where(orders % 2, size - speaker, speaker) - microphone
    paths = np.sqrt(sum(np.square(np.meshgrid(*images.T)))).ravel()
    delays = ((paths - paths.min()) / METRES_PER_SECOND * SAMPLE_RATE).round().astype(int)
    heard = (delays > 0) & (delays < early)
    decay = 10 ** (-3 * delays / SAMPLE_RATE / reverberation_seconds)
    gains = 0.7 * distance / paths.clip(distance) * decay * (1 - (delays / early) ** 2)
    np.add.at(response, delays[heard], gains[heard])
    # Voices and microphones are directional, which favours the direct sound.
    response *= random.uniform(0.3, 0.8)
    response[0] = 1
    return response.astype(np.float32)


def _diffuse_tail(seconds: float, random: Generator) -> Wave:
    """Noise that falls by 60 dB in about that time, and faster at high frequencies."""
    count = int(1.2 * seconds * SAMPLE_RATE)
    spectrum = np.fft.rfft(random.standard_normal(count))
    octaves = np.log2(np.fft.rfftfreq(count, 1 / SAMPLE_RATE) + 1)
    band_seconds = seconds * np.array([1.15, 1.05, 0.9, 0.55]) * random.uniform(0.8, 1.2, 4)
    times = np.arange(count) / SAMPLE_RATE
    tail = np.zeros(count, np.float32)
    for weights, band in zip(np.eye(4), band_seconds, strict=True):
        share = np.interp(octaves, np.log2(_OCTAVE_HERTZ), weights)
        tail += np.fft.irfft(spectrum * share, count) * 10 ** (-3 * times / band)
    return tail
