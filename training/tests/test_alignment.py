import itertools

from earmark_training import audio, parity
from earmark_training.alignment import Aligner, frame_labels
from earmark_training.labels import PHONEMES

CLIP = parity.CLIP.with_name("sense-and-sensibility-0880.flac")


def test_labels_carry_neighbours_and_word_edges():
    labels = frame_labels([[(5, 4, 10), (6, 10, 16)]], 10)

    assert labels[:, 0].tolist() == [0, 0, 5, 5, 5, 6, 6, 6, 0, 0]
    assert labels[:, 1].tolist() == [0, 1, 1, 0, 0, 0, 0, 1, 1, 0]
    assert labels[[3, 6], 2:].tolist() == [[0, 6], [5, 0]]


def test_real_speech_is_aligned_with_its_text():
    labels = Aligner().align(audio.decode(CLIP), "He was not an ill-disposed young man.")

    phonemes = " ".join(PHONEMES[p] for p, _ in itertools.groupby(labels[:, 0]))
    assert phonemes.endswith("Y AH NG M AE N SIL")


def test_an_unlisted_word_leaves_the_clip_to_the_teacher():
    assert Aligner().align(audio.decode(CLIP), "he was not an ill kelderwick young man") is None
