import itertools

import numpy as np
import pytest

from earmark_training.labels import BOUNDARY, EXPORTED_OUTPUTS, PHONEMES
from earmark_training.realignment import alignment_graph, realign, viterbi


def confidences_of(phonemes):
    confidences = np.full((len(phonemes.split()), EXPORTED_OUTPUTS), -6, np.float32)
    confidences[range(len(confidences)), [PHONEMES.index(name) for name in phonemes.split()]] = -0.1
    confidences[:, BOUNDARY] = np.log(0.5)
    return confidences


def names(labels):
    return " ".join(PHONEMES[p] for p in labels[:, 0])


@pytest.mark.parametrize("seed", range(20))
def test_no_path_is_better_than_the_one_found(seed):
    random = np.random.default_rng(seed)
    confidences = random.uniform(-6, -0.1, (5, EXPORTED_OUTPUTS)).astype(np.float32)
    states, finals = alignment_graph([[[3, 4], [5]], [[6]]])
    odds = confidences[:, BOUNDARY] - np.log1p(-np.exp(confidences[:, BOUNDARY]))

    def score(path):
        steps = list(itertools.pairwise(path))
        starts = path[0] == 0 or 0 in states[path[0]].predecessors
        if not (
            starts
            and path[-1] in finals
            and all(a == b or a in states[b].predecessors for a, b in steps)
        ):
            return -np.inf
        edges = [t for t, (a, b) in enumerate(steps) if states[a].word != states[b].word]
        emitted = sum(confidences[t, states[n].phoneme] for t, n in enumerate(path))
        return emitted + sum(odds[t : t + 2].mean() for t in edges)

    best = max(map(score, itertools.product(range(len(states)), repeat=5)))
    assert score(viterbi(confidences, states, finals)) == pytest.approx(best, abs=1e-4)


def test_the_text_corrects_a_misheard_phoneme():
    labels = realign(confidences_of("SIL K K AE AE AE T T SIL S S AE AE D SIL"), "Cat sat.")

    assert names(labels).startswith("SIL K K AE AE AE T T SIL S S AE")
    assert "T" in names(labels[-3:]).split()


def test_an_unlisted_word_takes_what_was_heard():
    phonemes = "SIL S S IY IY K K EH L D ER W IH K SIL"

    assert names(realign(confidences_of(phonemes), "see Kelderwick")) == phonemes


@pytest.mark.parametrize("text", ["", "window", "a text with more phonemes than there are frames"])
def test_a_text_that_does_not_fit_gives_no_labels(text):
    assert realign(confidences_of("SIL K K AE AE AE T T SIL"), text) is None
