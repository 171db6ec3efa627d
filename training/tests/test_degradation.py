import shutil

import numpy as np
import pytest

from earmark_training import audio, degradation, degraded_set, noises, parity


@pytest.mark.parametrize("seed", range(24))
def test_a_degraded_clip_keeps_its_length_and_its_timing(seed):
    clip = audio.decode(parity.CLIP)[: 3 * audio.SAMPLE_RATE]
    random = np.random.default_rng(seed)
    hiss = noises.unit_power(random.standard_normal(audio.SAMPLE_RATE))

    degraded = degradation.degrade(clip, [hiss], [clip[::-1]], random)

    correlation = np.fft.irfft(np.fft.rfft(degraded) * np.conj(np.fft.rfft(clip)))
    whitened = np.fft.irfft(np.exp(1j * np.angle(np.fft.rfft(correlation))))
    assert len(degraded) == len(clip)
    assert not np.array_equal(degraded, clip)
    assert np.argmax(np.roll(whitened, 8)) <= 16


def test_a_degraded_set_keeps_its_words_and_replaces_nothing(tmp_path):
    source, target = tmp_path / "set", tmp_path / "degraded"
    source.mkdir()
    shutil.copy(parity.CLIP, source / "tape.flac")
    (source / "words.ctm").write_text("tape 1 1.0 0.6 dashwood\n")

    degraded_set.copy(source, source, target)

    degraded, original = audio.decode(target / "audio/tape.wav"), audio.decode(parity.CLIP)
    assert len(degraded) == len(original)
    assert not np.array_equal(degraded, original)
    assert (target / "words.ctm").read_text() == "tape 1 1.0 0.6 dashwood\n"
    with pytest.raises(ValueError, match="exists already"):
        degraded_set.copy(source, source, target)
