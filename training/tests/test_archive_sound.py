import numpy as np
import pytest

from earmark_training import archive_sound, audio, development_set, parity, rooms, transcoding

CODECS = sorted({*archive_sound.LINE_CODECS, *archive_sound.FILE_CODECS})


def speech():
    return audio.decode(parity.CLIP)[: 3 * audio.SAMPLE_RATE].astype(np.float32) / 32768


def lag(changed, original):
    correlation = np.fft.irfft(np.fft.rfft(changed) * np.conj(np.fft.rfft(original)))
    return int(np.argmax(np.roll(correlation, 2000))) - 2000


def require(*codecs):
    if not all(map(transcoding.is_available, codecs)):
        pytest.skip("needs an ffmpeg with the AMR, GSM and Speex encoders")


@pytest.mark.parametrize("codec", CODECS, ids=lambda codec: f"{codec.encoder}-{codec.hertz}")
def test_a_codec_keeps_the_length_and_the_timing(codec):
    require(codec)

    coded = transcoding.round_trip(speech(), codec, codec.bit_rates[-1])

    assert len(coded) == len(speech())
    assert not np.array_equal(coded, speech())
    assert abs(lag(coded, speech())) <= 2


def test_a_missing_encoder_is_named():
    with pytest.raises(ValueError, match="no ffmpeg with libnothing was found"):
        transcoding.check_available([transcoding.Codec("libnothing", "wav", 8000, (1,))])


def test_rooms_range_from_near_to_far_microphones():
    random = np.random.default_rng(0)
    responses = [rooms.impulse_response(random) for _ in range(30)]

    direct_to_reverberant = [-10 * np.log10(np.square(room[1:]).sum()) for room in responses]

    assert all(room[0] == 1 for room in responses)
    assert -12 < min(direct_to_reverberant) < 3
    assert max(direct_to_reverberant) > 12


def test_a_measured_room_keeps_its_echoes_and_loses_its_delay(tmp_path):
    wave = np.zeros(3200, np.int16)
    wave[[500, 501, 1300]] = 20000, -9000, 4000
    audio.write(tmp_path / "hall.wav", wave)
    measured, random = rooms.load([tmp_path / "hall.wav"]), np.random.default_rng(0)

    responses = [rooms.choose(measured, random) for _ in range(20)]

    real = [room for room in responses if np.flatnonzero(room).tolist() == [0, 800]]
    assert 4 < len(real) < 16
    assert all(room[0] == 1 and 0.19 < room[800] < 1.42 for room in real)


def test_a_response_without_echoes_is_refused(tmp_path):
    audio.write(tmp_path / "silence.wav", np.zeros(3200, np.int16))

    with pytest.raises(ValueError, match=r"silence\.wav is not the impulse response"):
        rooms.load([tmp_path / "silence.wav"])


def test_a_compressor_divides_differences_of_level_by_its_ratio():
    tone = np.sin(np.arange(audio.SAMPLE_RATE) * np.pi / 8).astype(np.float32)

    quiet, loud = np.split(archive_sound.compress(np.r_[tone, 4 * tone], 2, 0.1), 2)

    assert loud[1000:-1000].std() / quiet[1000:-1000].std() == pytest.approx(2, rel=0.02)


def test_tape_moves_speech_by_less_than_half_a_frame():
    played = archive_sound.tape(speech(), np.random.default_rng(0))

    assert abs(lag(played, speech())) < audio.FRAME_SAMPLES / 2


def test_the_development_set_shares_no_codec_with_training():
    held_out = {condition.codec.encoder for condition in development_set.CONDITIONS.values()}

    assert held_out.isdisjoint(codec.encoder for codec in CODECS)


def test_development_keywords_leave_out_test_keywords_and_their_homophones():
    said = {"principle", "medicine", "blood", "pressure", "cat", "kelderwick"}

    chosen = development_set.keywords(said, 'principal\n"blood pressure"\n')

    assert chosen == ["kelderwick", "medicine"]


def test_a_development_set_moves_words_with_the_tempo(tmp_path):
    require(*(condition.codec for condition in development_set.CONDITIONS.values()))
    audio.write(tmp_path / "set/tape.wav", (speech() * 32767).astype(np.int16))
    (tmp_path / "set/words.ctm").write_text("tape 1 1.2 0.6 dashwood\n")

    made = development_set.write(tmp_path / "set", tmp_path / "made")

    assert "fast-tape 1 1.00 0.50 dashwood\n" in (made / "words.ctm").read_text()
    assert len(audio.decode(made / "audio/fast-tape.wav")) == 2.5 * audio.SAMPLE_RATE
    assert abs(lag(audio.decode(made / "audio/call-tape.wav"), speech())) <= 16
    assert (made / "queries.txt").read_text() == "dashwood\n"
