import numpy as np
import pytest

from earmark_training import audio, augmentation, features


def test_hiss_and_hum_of_one_power_are_mixed_in_alike():
    times = np.arange(4 * audio.SAMPLE_RATE) / audio.SAMPLE_RATE
    hum, hiss = (features.mel_power(np.sin(2 * np.pi * hertz * times)) for hertz in (400, 6000))

    gains = [
        float(augmentation._unit_power(power[None]).sum() / power.sum()) for power in (hum, hiss)
    ]

    assert gains[0] == pytest.approx(gains[1], rel=0.1)


def test_two_noises_mix_as_the_phase_factors_say():
    first, second, third, fourth = np.random.default_rng(0).standard_normal((4, 160_000))
    a, b, real = (features.mel_power(wave) for wave in (first, second, first + second))

    mixed = a + b + 2 * (a * b).sqrt() * augmentation.phase_factors(third, fourth)

    spreads = [power.log().std(0).mean() for power in (real, mixed, a + b)]
    assert abs(spreads[1] - spreads[0]) < 0.25 * abs(spreads[2] - spreads[0])
