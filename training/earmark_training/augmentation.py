"""Data augmentation for the student: random crops with other speeds, voices, rooms and channels."""

from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from . import audio, features, labels, noises
from .features import BANDS, CENTRE_HERTZ

BATCH_SIZE = 48
CROP_FRAMES = 192
CROP_ROWS = 2 * CROP_FRAMES


def _uniform(low: float, high: float) -> Tensor:
    """One random value for each crop, shaped to broadcast over it."""
    return torch.empty(BATCH_SIZE, 1, 1).uniform_(low, high)


def _bernoulli(probability: float) -> Tensor:
    return _uniform(0, 1) < probability


def _smooth_noise(scale: float, points: int = BANDS, terms: int = 5) -> Tensor:
    """A random cosine series for each crop, at `points` positions: by default, the mel bands."""
    orders = torch.arange(1, terms + 1)[:, None]
    waves = torch.cos(orders * torch.linspace(0, torch.pi, points)) / orders
    return scale * torch.randn(BATCH_SIZE, 1, terms) @ waves


def _gain_contour() -> Tensor:
    """A slowly varying log gain, as from a speaker's loudness or automatic gain control."""
    return _smooth_noise(0.8, CROP_ROWS, 16).mT * _bernoulli(0.3)


def _unit_power(power: Tensor) -> Tensor:
    """Scales each crop to a mean power of one, measured without the pre-emphasis.

    Pre-emphasis inflates high frequencies, so with it hiss would be mixed in at too high an SNR.
    """
    return power / ((power / features.EMPHASIS).mean((1, 2), keepdim=True) + 1e-20)


def _interpolate_rows(rows: Tensor, positions: Tensor) -> Tensor:
    """Linear interpolation between rows."""
    below = positions.long()
    fraction = (positions - below).float()[..., None]
    return torch.lerp(rows[below].float(), rows[below + 1].float(), fraction)


def phase_factors(first: NDArray[np.floating], second: NDArray[np.floating]) -> Tensor:
    """Sounds of powers a and b together have a + b + 2 sqrt(a b) times this factor."""
    a, b, both = (features.mel_power(wave) for wave in (first, second, first + second))
    return ((both - a - b) / (2 * (a * b).sqrt())).clamp(-0.99, 0.99)


class AugmentedBatches:
    """Samples batches. It augments mel powers, which costs far less than augmenting waveforms."""

    def __init__(self, target_files: list[Path], noise_files: list[Path]) -> None:
        loaded = [dict(np.load(path)) for path in target_files]
        self._log_mel = torch.from_numpy(np.concatenate([a.pop("log_mel") for a in loaded]))
        self._targets = torch.from_numpy(np.concatenate([a.pop("targets") for a in loaded]))
        if len(self._targets) <= 2 * CROP_FRAMES + 1:
            seconds = len(self._targets) / audio.FRAME_RATE
            raise ValueError(f"{seconds:.0f} seconds of speech are too few")
        white, other = np.random.default_rng(0).standard_normal((2, 60 * audio.SAMPLE_RATE))
        self._white = features.mel_power(white)
        self._phases = phase_factors(white, other)
        self._white_spectrum = self._white.mean(0)
        self._white /= self._white_spectrum
        noise_clips = [features.mel_power(clip) for clip in noises.load(noise_files)]
        self._noise = torch.cat([clip / (clip.mean() + 1e-20) for clip in noise_clips])

    @property
    def hours(self) -> float:
        return len(self._targets) / audio.FRAMES_PER_HOUR

    def sample(self) -> tuple[Tensor, Tensor]:
        log_mel, targets = self._perturb_speed()
        log_mel = self._perturb_vocal_tract(log_mel) + _gain_contour()
        power = _unit_power(self._reverberate(log_mel.exp()))
        # Some crops are noise alone, so that noise is learned as no speech.
        noise_only = _bernoulli(0.02)
        silence = labels.one_hot(torch.zeros(4))
        power, noise = power * ~noise_only, self._background_noise(noise_only)
        power = power + noise + 2 * (power * noise).sqrt() * self._random_crops(self._phases)
        targets = torch.where(noise_only, silence, targets)
        power = self._simulate_codec(power * self._channel_response())
        return self._spec_augment(features.normalise(power)), targets

    def _perturb_speed(self) -> tuple[Tensor, Tensor]:
        """The speed also changes within a crop, as it does in conversation."""
        speed_contour = _smooth_noise(0.12, CROP_ROWS, 24) * _bernoulli(0.5)
        speed = (_uniform(-0.12, 0.3) + speed_contour)[:, 0].exp().clamp(max=1.9).double()
        start = torch.randint(1, len(self._targets) - 2 * CROP_FRAMES, (BATCH_SIZE, 1))
        ends = 2 * start + speed.cumsum(1)
        rows, frames = ends - speed / 2 - 0.5, ends[:, ::2] / 2
        return _interpolate_rows(self._log_mel, rows), labels.unpack(self._targets[frames.long()])

    def _perturb_vocal_tract(self, log_mel: Tensor) -> Tensor:
        """Vocal tract length perturbation (VTLP), as a warp of the mel axis."""
        bands = torch.arange(BANDS)
        shift = (_uniform(-3, 3) + _smooth_noise(0.6)) * CENTRE_HERTZ / (CENTRE_HERTZ + 700)
        source = (bands + shift).clamp(0, BANDS - 1)
        return log_mel @ (1 - (bands[:, None] - source).abs()).clamp(min=0)

    def _reverberate(self, power: Tensor) -> Tensor:
        decay = (-13.8 * 0.01 / _uniform(0.15, 0.8)).exp()[:, 0]
        wet = _bernoulli(0.3) * 10 ** _uniform(-1.2, 0.2)
        tail = torch.zeros_like(power)
        for row in range(1, CROP_ROWS):
            tail[:, row] = torch.lerp(power[:, row - 1], tail[:, row - 1], decay)
        return power + wet * tail * self._random_crops(self._white)

    def _background_noise(self, noise_only: Tensor) -> Tensor:
        # The spectral slope ranges from brown to white noise, and the level varies slowly.
        slope = self._white_spectrum * CENTRE_HERTZ ** _uniform(-2, 0)
        modulation = _smooth_noise(0.8, CROP_ROWS, 12).mT * _bernoulli(0.5)
        coloured = _unit_power(
            self._random_crops(self._white) * slope * (_smooth_noise(1.0) + modulation).exp()
        )
        tilt = CENTRE_HERTZ ** _uniform(-0.5, 1)
        recorded = _unit_power(self._random_crops(self._noise) * tilt * _smooth_noise(0.7).exp())
        babble = _unit_power(
            sum((self._random_crops(self._log_mel).float().exp() for _ in range(3)), recorded * 0)
        )
        return (
            coloured * (_bernoulli(0.3) | noise_only) * 10 ** _uniform(-2.3, -0.1)
            + recorded * (_bernoulli(0.32) | noise_only) * 10 ** _uniform(-1.9, 0)
            + babble * _bernoulli(0.06) * ~noise_only * 10 ** _uniform(-2.5, -1.2)
        )

    def _channel_response(self) -> Tensor:
        """A random microphone response, at times with a telephone's band or a low-pass filter."""
        telephone = _bernoulli(0.12)
        top = torch.where(telephone, _uniform(3300, 3900), _uniform(3800, 7500))
        low_pass = 1 / (1 + (telephone | _bernoulli(0.12)) * (CENTRE_HERTZ / top) ** 60)
        high_pass = 1 / (1 + telephone * (_uniform(150, 400) / CENTRE_HERTZ) ** 4)
        return _smooth_noise(0.7).exp() * low_pass * high_pass

    def _simulate_codec(self, power: Tensor) -> Tensor:
        """Imitates a lossy codec: drops bands far below their row's level, and distorts others."""
        coded = _bernoulli(0.15).flatten()
        rows = power[coded]
        floor = rows.mean(-1, keepdim=True) * 10 ** _uniform(-4, -2)[coded]
        distortion = self._random_crops(self._white)[coded] ** _uniform(0.1, 0.6)[coded]
        power[coded] = rows * distortion * (0.02 + rows / (rows + floor + 1e-30))
        return power

    def _spec_augment(self, mel: Tensor) -> Tensor:
        bands, rows = torch.arange(BANDS), torch.arange(CROP_ROWS)[:, None]
        kept_bands = (bands - _uniform(0, BANDS)).abs() >= _uniform(-1, 6)
        kept_rows = (rows - _uniform(0, CROP_ROWS)).abs() >= _uniform(-1, 4)
        return mel * _uniform(0.85, 1.15) * kept_bands * kept_rows

    def _random_crops(self, rows: Tensor) -> Tensor:
        starts = torch.randint(len(rows), (BATCH_SIZE, 1))
        return rows[(starts + torch.arange(CROP_ROWS)) % len(rows)]
