"""Data augmentation for the student: random crops with other speeds, voices, rooms and channels."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from . import audio, casual_speech, features, labels, noises
from .features import BANDS, CENTRE_HERTZ

BATCH_SIZE = 48
CROP_FRAMES = 192
CROP_ROWS = 2 * CROP_FRAMES
SOURCE_FRAMES = int(casual_speech.MAX_SPEED * CROP_FRAMES) + 1


class Shares(NamedTuple):
    """The parts of all crops that come from archive copies, and that are made casual."""

    archive: float = 0.35
    casual: float = 0.0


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


def _joined(files: list[Path], array: str) -> Tensor:
    return torch.from_numpy(np.concatenate([np.load(path)[array] for path in files]))


def phase_factors(first: NDArray[np.floating], second: NDArray[np.floating]) -> Tensor:
    """Sounds of powers a and b together have a + b + 2 sqrt(a b) times this factor."""
    a, b, both = (features.mel_power(wave) for wave in (first, second, first + second))
    return ((both - a - b) / (2 * (a * b).sqrt())).clamp(-0.99, 0.99)


class AugmentedBatches:
    """Samples batches. It augments mel powers, which costs far less than augmenting waveforms."""

    def __init__(
        self, target_files: list[Path], copies: Path, noise_files: list[Path], shares: Shares
    ) -> None:
        """`copies` is the folder of the archive copies, which only some target files have."""
        copied = [path for path in target_files if (copies / path.name).exists()]
        ordered = copied + [path for path in target_files if path not in copied]
        self._targets = _joined(ordered, "targets")
        # The rows of all the speech, and then the rows of the copies in the same order.
        self._log_mel = _joined(ordered + [copies / path.name for path in copied], "log_mel")
        self._copied_frames = len(self._log_mel) // 2 - len(self._targets)
        if len(self._targets) <= SOURCE_FRAMES + 2:
            seconds = len(self._targets) / audio.FRAME_RATE
            raise ValueError(f"{seconds:.0f} seconds of speech are too few")
        has_copies = self._copied_frames > SOURCE_FRAMES + 2
        self._shares = shares if has_copies else shares._replace(archive=0)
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
        # An archive copy has its room, noise and codec already.
        copied = _bernoulli(self._shares.archive)
        log_mel, targets = self._crop(copied, _bernoulli(self._shares.casual))
        log_mel = self._perturb_vocal_tract(log_mel) + _gain_contour()
        power = log_mel.exp()
        power = _unit_power(torch.where(copied, power, self._reverberate(power)))
        # Some crops are noise alone, so that noise is learned as no speech.
        noise_only = _bernoulli(0.03) & ~copied
        silence = labels.one_hot(torch.zeros(4))
        power, noise = power * ~noise_only, self._background_noise(noise_only) * ~copied
        power = power + noise + 2 * (power * noise).sqrt() * self._random_crops(self._phases)
        targets = torch.where(noise_only, silence, targets)
        power = power * _smooth_noise(0.7).exp()
        power = torch.where(copied, power, self._simulate_codec(power * self._band_limit()))
        return self._spec_augment(features.normalise(power)), targets

    def _crop(self, copied: Tensor, casual: Tensor) -> tuple[Tensor, Tensor]:
        """The speed also changes within a crop, as it does in conversation."""
        available = torch.where(copied, self._copied_frames, len(self._targets))[:, 0]
        start = 1 + torch.randint(2**62, (BATCH_SIZE, 1)) % (available - SOURCE_FRAMES - 1)
        source = self._targets[start + torch.arange(SOURCE_FRAMES)]
        vowel = labels.unpack(source[..., casual_speech.VOWELS]).sum(-1)
        contour = _smooth_noise(0.12, SOURCE_FRAMES, 32) * _bernoulli(0.5)
        shortening = casual * _uniform(0, 0.35) * vowel[:, None]
        speeds = (_uniform(-0.12, 0.3) + contour + shortening)[:, 0].exp()
        times = casual_speech.source_times(speeds, CROP_ROWS).double()
        first = start + copied[:, 0] * len(self._targets)
        log_mel = _interpolate_rows(self._log_mel, 2 * (first + times) - 0.5)
        strengths = casual * _uniform(0, 0.35), casual * _uniform(0, 0.7)
        log_mel = casual_speech.reduce(
            log_mel, vowel.gather(1, times.long())[..., None], *strengths
        )
        frames = start + (times[:, ::2] + times[:, 1::2]) / 2
        return log_mel, labels.unpack(self._targets[frames.long()])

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

    def _band_limit(self) -> Tensor:
        """At times a telephone's band, or a low-pass filter."""
        telephone = _bernoulli(0.12)
        top = torch.where(telephone, _uniform(3300, 3900), _uniform(3800, 7500))
        low_pass = 1 / (1 + (telephone | _bernoulli(0.12)) * (CENTRE_HERTZ / top) ** 60)
        high_pass = 1 / (1 + telephone * (_uniform(150, 400) / CENTRE_HERTZ) ** 4)
        return low_pass * high_pass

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
