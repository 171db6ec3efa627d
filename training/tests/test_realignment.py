import itertools

import numpy as np
import pytest

from earmark_training.labels import BOUNDARY, EXPORTED_OUTPUTS, PHONEMES
from earmark_training.realignment import alignment_graph, realign, viterbi


def hearing(said):
    confidences = np.full((len(said.split()), EXPORTED_OUTPUTS), -6, np.float32)
    confidences[range(len(confidences)), [PHONEMES.index(name) for name in said.split()]] = -0.1
    confidences[:, BOUNDARY] = np.log(0.5)
    return confidences


def names(labels):
    return " ".join(PHONEMES[p] for p in labels[:, 0])


@pytest.mark.parametrize("seed", range(20))
def test_no_path_is_better_than_the_one_found(seed):
    random = np.random.default_rng(seed)
    confidences = random.uniform(-6, -0.1, (5, EXPORTED_OUTPUTS)).astype(np.float32)
    states, ends = alignment_graph([[[3, 4], [5]], [[6]]])
    odds = confidences[:, BOUNDARY] - np.log1p(-np.exp(confidences[:, BOUNDARY]))

    def score(path):
        steps = list(itertools.pairwise(path))
        starts = path[0] == 0 or 0 in states[path[0]].sources
        if not (
            starts and path[-1] in ends and all(a == b or a in states[b].sources for a, b in steps)
        ):
            return -np.inf
        edges = [t for t, (a, b) in enumerate(steps) if states[a].word != states[b].word]
        heard = sum(confidences[t, states[n].phoneme] for t, n in enumerate(path))
        return heard + sum(odds[t : t + 2].mean() for t in edges)

    best = max(map(score, itertools.product(range(len(states)), repeat=5)))
    assert score(viterbi(confidences, states, ends)) == pytest.approx(best, abs=1e-4)


def test_the_text_corrects_a_misheard_phoneme():
    labels = realign(hearing("SIL K K AE AE AE T T SIL S S AE AE D SIL"), "Cat sat.")

    assert names(labels).startswith("SIL K K AE AE AE T T SIL S S AE")
    assert "T" in names(labels[-3:]).split()


def test_an_unlisted_word_takes_what_was_heard():
    said = "SIL S S IY IY K K EH L D ER W IH K SIL"

    assert names(realign(hearing(said), "see Kelderwick")) == said


@pytest.mark.parametrize("text", ["", "window", "a text with more phonemes than there are frames"])
def test_a_text_that_does_not_fit_gives_no_labels(text):
    assert realign(hearing("SIL K K AE AE AE T T SIL"), text) is None
