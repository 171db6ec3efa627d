"""Waveform augmentation: speed perturbation, reverberation, noise, telephone band and codecs."""

import av
import numpy as np
from numpy.random import Generator

from .audio import FRAME_SAMPLES, SAMPLE_RATE, Samples
from .labels import Labels
from .noises import Wave, unit_power

# Encoders, and their kilobits a second.
CODECS = (("libmp3lame", (16, 24)), ("libopus", (6, 8, 12)))


def resample_to(clip: Samples, frames: int) -> Samples:
    """Resamples the clip to that many frames, which changes both its speed and its pitch."""
    wave = np.fft.irfft(np.fft.rfft(clip), frames * FRAME_SAMPLES)
    return np.asarray(wave * (30000 / max(np.abs(wave).max(), 1)), np.int16)


def perturb_speed(clip: Samples, labels: Labels, speed: float) -> tuple[Samples, Labels]:
    frames = max(round(len(labels) / speed), 1)
    resampled = labels[((np.arange(frames) + 0.5) * len(labels) / frames).astype(int)]
    # Resampling could drop or repeat the two frames that mark a word boundary, so they are reset.
    edges = np.flatnonzero(labels[:-1, 1] & labels[1:, 1]) + 1
    edges = np.ceil(edges * frames / len(labels) - 0.5).astype(int)
    resampled[:, 1] = 0
    resampled[np.r_[edges - 1, edges].clip(0, frames - 1), 1] = 1
    return resample_to(clip, frames), resampled


def degrade(
    clip: Samples, noise_clips: list[Wave], babble_clips: list[Samples], random: Generator
) -> Samples:
    """Applies a random subset of the degradations. The clip keeps its length and timing."""
    wave = unit_power(clip.astype(np.float32))
    if random.random() < 0.3:
        wave = unit_power(convolve(wave, _room_impulse_response(random)))
    if random.random() < 0.5:
        noise = random_segment(noise_clips[random.integers(len(noise_clips))], len(wave), random)
        wave += unit_power(noise) * 10 ** (-random.uniform(0, 18) / 20)
    if random.random() < 0.3:
        wave += coloured_noise(len(wave), random) * 10 ** (-random.uniform(2, 22) / 20)
    if random.random() < 0.12:
        voices = (
            babble_clips[n].astype(np.float32) for n in random.integers(len(babble_clips), size=4)
        )
        babble = np.sum(
            [unit_power(random_segment(voice, len(wave), random)) for voice in voices], 0
        )
        wave += unit_power(babble) * 10 ** (-random.uniform(8, 20) / 20)
    if random.random() < 0.3:
        wave = _telephone(wave, random)
    wave *= 0.7 / (np.abs(wave).max() + 1e-9)
    if random.random() < 0.25:
        wave = _codec_round_trip(wave, random)
    return np.asarray(wave.clip(-1, 1) * 32767, np.int16)


def random_segment(noise: Wave, length: int, random: Generator) -> Wave:
    return np.resize(np.roll(noise, random.integers(len(noise))), length)


def coloured_noise(length: int, random: Generator) -> Wave:
    """Steady noise of any colour, as of water, fans and engines."""
    size = 1 << length.bit_length()
    hertz = np.linspace(0, SAMPLE_RATE / 2, size // 2 + 1) + 100
    bumps = np.interp(np.log(hertz), np.linspace(4.6, 9, 9), random.normal(0, 0.5, 9))
    colour = hertz ** random.uniform(-1, 0) * np.exp(bumps)
    return unit_power(np.fft.irfft(np.fft.rfft(random.standard_normal(size)) * colour)[:length])


def _room_impulse_response(random: Generator) -> Wave:
    """The direct sound, then a tail that falls by 60 dB in 0.15 to 0.8 seconds."""
    count = int(random.uniform(0.15, 0.8) * SAMPLE_RATE)
    tail = random.standard_normal(count) * np.exp(-6.9 * np.arange(count) / count)
    tail[: random.integers(30, 200)] = 0
    tail *= 10 ** random.uniform(-0.6, 0.2) / np.linalg.norm(tail)
    tail[0] = 1
    return tail.astype(np.float32)


def convolve(wave: Wave, response: Wave) -> Wave:
    size = 1 << (len(wave) + len(response)).bit_length()
    product = np.fft.rfft(wave, size) * np.fft.rfft(response, size)
    return np.fft.irfft(product)[: len(wave)].astype(np.float32)


def _telephone(wave: Wave, random: Generator) -> Wave:
    """Mu-law at eight bits, within a telephone's band."""
    size = 1 << len(wave).bit_length()
    hertz = np.linspace(1, SAMPLE_RATE / 2, size // 2 + 1)
    high_pass = 1 / np.sqrt(1 + (random.uniform(100, 400) / hertz) ** 4)
    low_pass = 1 / np.sqrt(1 + (hertz / random.uniform(3200, 4000)) ** 4) * (hertz < 3950)
    scaled = wave / (np.abs(wave).max() + 1e-9) * random.uniform(0.1, 1)
    steps = np.round(127 * np.log1p(255 * np.abs(scaled)) / np.log(256))
    quantised = np.sign(scaled) * np.expm1(steps / 127 * np.log(256))
    filtered = np.fft.irfft(np.fft.rfft(quantised, size) * high_pass * low_pass)
    return filtered[: len(wave)].astype(np.float32)


def _codec_round_trip(wave: Wave, random: Generator) -> Wave:
    name, kilobits = CODECS[random.integers(len(CODECS))]
    encoder = av.CodecContext.create(name, "w")
    assert isinstance(encoder, av.AudioCodecContext)
    encoder.sample_rate, encoder.layout = SAMPLE_RATE, av.AudioLayout("mono")
    encoder.format = av.AudioFormat("flt" if name == "libopus" else "fltp")
    encoder.bit_rate = 1000 * int(random.choice(kilobits))
    encoder.options = {"compression_level": "2" if name == "libopus" else "7"}
    frame = av.AudioFrame.from_ndarray(wave[None], encoder.format.name, "mono")
    frame.sample_rate = SAMPLE_RATE
    packets = [*encoder.encode(frame), *encoder.encode(None)]
    decoder = av.CodecContext.create("opus" if name == "libopus" else "mp3float", "r")
    assert isinstance(decoder, av.AudioCodecContext)
    decoder.extradata = encoder.extradata
    resampler = av.AudioResampler("flt", "mono", SAMPLE_RATE)
    frames = [*(part for packet in packets for part in decoder.decode(packet)), None]
    parts = [out.to_ndarray()[0] for part in frames for out in resampler.resample(part)]
    decoded = np.concatenate([*parts, np.zeros(SAMPLE_RATE)])
    return decoded[: len(wave)].astype(np.float32)
