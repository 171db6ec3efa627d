import numpy as np
import pytest

from earmark_training import scoring
from earmark_training.alignment import frame_labels


def confident_of(phonemes):
    probabilities = np.full((len(phonemes), 41), 0.2 / 39, np.float32)
    probabilities[range(len(phonemes)), phonemes] = 0.8
    probabilities[:, 40] = 0.25
    return np.log(probabilities)


def test_a_late_phoneme_costs_frames_and_a_wrong_one_also_an_error():
    reference = frame_labels([[(5, 4, 10), (6, 10, 16)]], 10)

    late = scoring.score([confident_of([0, 0, 5, 5, 5, 5, 6, 6, 0, 0])], [reference])
    wrong = scoring.score([confident_of([0, 0, 5, 5, 5, 7, 7, 7, 0, 0])], [reference])

    assert (late.frame_accuracy, late.phoneme_error_rate) == (0.9, 0)
    assert (wrong.frame_accuracy, wrong.phoneme_error_rate) == (0.7, 0.5)
    assert late.cross_entropy == pytest.approx(-0.9 * np.log(0.8) - 0.1 * np.log(0.2 / 39))
    assert late.boundary_cross_entropy == pytest.approx(-0.4 * np.log(0.25) - 0.6 * np.log(0.75))


def test_decoding_passes_over_a_flicker():
    confidences = confident_of([5, 5, 5, 6, 6])
    confidences[1, [5, 9]] = np.log([0.3, 0.5])

    assert scoring.decode(confidences) == [5, 5, 5, 6, 6]


@pytest.mark.parametrize(
    ("first", "second", "distance"), [(b"kitten", b"sitting", 3), (b"", b"ab", 2), (b"ab", b"b", 1)]
)
def test_edit_distance(first, second, distance):
    assert scoring.edit_distance(first, second) == distance
