"""Makes clean speech sound as archives hold it: a room, other voices, tape and chains of codecs."""

import numpy as np
from numpy.random import Generator

from . import rooms, transcoding
from .audio import SAMPLE_RATE
from .degradation import coloured_noise, convolve, random_segment
from .noises import Wave, unit_power

# How a voice reaches the recorder, and how the recording is then stored.
LINE_CODECS = [
    transcoding.AMR,
    transcoding.AMR,
    transcoding.GSM,
    transcoding.MU_LAW,
    transcoding.WIDE_AMR,
    transcoding.OPUS,
]
FILE_CODECS = [transcoding.NARROW_MP3, transcoding.MP3, transcoding.MP3, transcoding.OPUS]
_GAIN_SAMPLES = 80


def record(
    speech: Wave, voices: Wave, noise_clips: list[Wave], real_rooms: list[Wave], random: Generator
) -> Wave:
    """`voices` is other speech, to be heard behind. The result keeps the length and the timing."""
    wave = unit_power(speech)
    if random.random() < 0.55:
        wave = unit_power(convolve(wave, rooms.choose(real_rooms, random)))
    if random.random() < 0.25:
        other = convolve(
            random_segment(voices, len(wave), random), rooms.choose(real_rooms, random)
        )
        wave += unit_power(other) * _gain(random, -28, -14)
    if random.random() < 0.35:
        clip = noise_clips[random.integers(len(noise_clips))]
        wave += random_segment(clip, len(wave), random) * _gain(random, -28, -8)
    wave += coloured_noise(len(wave), random) * _gain(random, -45, -12)
    if random.random() < 0.35:
        wave = compress(wave, random.uniform(2, 8), random.uniform(0.03, 0.4))
    if random.random() < 0.12:
        wave = tape(wave, random)
    for codecs, probability in ((LINE_CODECS, 0.45), (FILE_CODECS, 0.55)):
        if random.random() < probability:
            codec = codecs[random.integers(len(codecs))]
            level = (unit_power(wave) * _gain(random, -30, -16)).clip(-1, 1)
            wave = transcoding.round_trip(level, codec, int(random.choice(codec.bit_rates)))
    return unit_power(wave)


def _gain(random: Generator, low_decibels: float, high_decibels: float) -> float:
    return float(10 ** (random.uniform(low_decibels, high_decibels) / 20))


def compress(wave: Wave, ratio: float, release_seconds: float) -> Wave:
    """A dynamic range compressor with an instant attack, from 15 dB below the mean power."""
    blocks = np.resize(unit_power(wave), (len(wave) // _GAIN_SAMPLES + 1, _GAIN_SAMPLES))
    levels = np.log(np.square(blocks).mean(1) + 1e-12)
    fall = np.arange(len(levels)) * _GAIN_SAMPLES / SAMPLE_RATE / release_seconds * 2
    envelope = np.maximum.accumulate(levels + fall) - fall
    excess = (envelope - np.log(10**-1.5)).clip(0)
    middles = (np.arange(len(levels)) + 0.5) * _GAIN_SAMPLES
    gains = np.interp(np.arange(len(wave)), middles, np.exp(-excess * (1 - 1 / ratio) / 2))
    return unit_power(wave * gains)


def tape(wave: Wave, random: Generator) -> Wave:
    """Wow and flutter, saturation, lost treble, hiss and mains hum."""
    times = np.arange(len(wave)) / SAMPLE_RATE
    shift = sum(
        random.uniform(0, depth) / (2 * np.pi * hertz) * np.sin(2 * np.pi * hertz * times)
        for depth, hertz in ((0.015, random.uniform(0.5, 3)), (0.005, random.uniform(6, 30)))
    )
    played = np.tanh(np.interp(times + shift, times, unit_power(wave)) / random.uniform(1.5, 6))
    taps = np.hanning(random.choice([5, 7]))
    played = unit_power(np.convolve(played, taps, "same"))
    hiss = random.standard_normal(len(wave)) * _gain(random, -42, -22)
    hum = np.sin(2 * np.pi * random.choice([50, 60]) * times) ** 5 * _gain(random, -35, -12)
    return unit_power(played + hiss + hum)
