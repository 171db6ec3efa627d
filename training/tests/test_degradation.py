import numpy as np
import pytest

from earmark_training import audio, degradation, noises, parity


@pytest.mark.parametrize("seed", range(24))
def test_a_degraded_clip_keeps_its_length_and_its_timing(seed):
    clip = audio.decode(parity.CLIP)[: 3 * audio.SAMPLE_RATE]
    random = np.random.default_rng(seed)
    hiss = noises.unit(random.standard_normal(audio.SAMPLE_RATE))

    heard = degradation.degrade(clip, [hiss], [clip[::-1]], random)

    likeness = np.fft.irfft(np.fft.rfft(heard) * np.conj(np.fft.rfft(clip)))
    whitened = np.fft.irfft(np.exp(1j * np.angle(np.fft.rfft(likeness))))
    assert len(heard) == len(clip)
    assert not np.array_equal(heard, clip)
    assert np.argmax(np.roll(whitened, 8)) <= 16
