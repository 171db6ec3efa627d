import numpy as np
import pytest

from earmark_training import audio, batches, features


def test_hiss_and_hum_of_one_power_are_mixed_in_alike():
    times = np.arange(4 * audio.SAMPLE_RATE) / audio.SAMPLE_RATE
    hum, hiss = (features.mel_power(np.sin(2 * np.pi * hertz * times)) for hertz in (400, 6000))

    gains = [float(batches._unit(power[None]).sum() / power.sum()) for power in (hum, hiss)]

    assert gains[0] == pytest.approx(gains[1], rel=0.1)
