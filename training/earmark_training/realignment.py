"""Frame labels from forced alignment of a clip's text with a trained head's confidences.

It takes a hundredth of PocketSphinx's time, and aligns accents on which PocketSphinx fails.
"""

import functools
import itertools
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pocketsphinx import get_model_path

from .alignment import frame_labels, tokenise
from .labels import BOUNDARY, CLASSES, PHONEMES, SILENCE, Labels

Floats = NDArray[np.float32]
# In nats below each frame's likeliest phoneme. A higher mean cost means that the text is wrong.
MAX_COST_PER_FRAME = 0.8
MIN_LOG_PROBABILITY = -12
# An out-of-vocabulary word is a garbage state: each frame's likeliest phoneme, at this cost.
GARBAGE = CLASSES
GARBAGE_COST = 0.7


class State(NamedTuple):
    """A phoneme of one pronunciation of a word, or the pause before or after it."""

    phoneme: int
    word: int
    predecessors: list[int]


@functools.cache
def _lexicon() -> dict[str, list[list[int]]]:
    lexicon: dict[str, list[list[int]]] = {}
    for line in Path(get_model_path("en-us/cmudict-en-us.dict")).read_text("utf-8").splitlines():
        name, *phonemes = line.split()
        lexicon.setdefault(name.split("(")[0], []).append([PHONEMES.index(p) for p in phonemes])
    return lexicon


def pronunciations(word: str) -> list[list[int]]:
    """Empty for a word outside CMUdict."""
    return _lexicon().get(word, [])


def alignment_graph(words: list[list[list[int]]]) -> tuple[list[State], list[int]]:
    """Takes each word's pronunciations. Returns the HMM's states, and which of them are final."""
    states = [State(SILENCE, -1, [])]
    finals = [0]
    for word, variants in enumerate(words):
        word_finals = []
        for pronunciation in variants:
            predecessors = finals
            for phoneme in pronunciation:
                states.append(State(phoneme, word, predecessors))
                predecessors = [len(states) - 1]
            word_finals += predecessors
        states.append(State(SILENCE, -1, word_finals))
        finals = [*word_finals, len(states) - 1]
    return states, finals


def viterbi(confidences: Floats, states: list[State], finals: list[int]) -> list[int] | None:
    """Each frame's state on the best path. Crossing a word's edge adds a boundary's log-odds."""
    max_predecessors = max(len(state.predecessors) for state in states)
    predecessors = np.array(
        [
            [n] * (1 + max_predecessors - len(s.predecessors)) + s.predecessors
            for n, s in enumerate(states)
        ]
    )
    words = np.array([state.word for state in states])
    crosses_word = words[predecessors] != words[:, None]
    boundary = confidences[:, BOUNDARY].clip(MIN_LOG_PROBABILITY, -0.01)
    log_odds = boundary - np.log(-np.expm1(boundary))
    garbage = confidences[:, 1:CLASSES].max(1) - GARBAGE_COST
    emissions = np.c_[confidences[:, :CLASSES], garbage][:, [state.phoneme for state in states]]
    emissions = emissions.clip(MIN_LOG_PROBABILITY)
    scores = np.where(
        [n == 0 or 0 in s.predecessors for n, s in enumerate(states)], emissions[0], -np.inf
    )
    rows = np.arange(len(states))
    backpointers = []
    for t in range(1, len(confidences)):
        candidates = scores[predecessors] + crosses_word * (log_odds[t - 1] + log_odds[t]) / 2
        best = candidates.argmax(1)
        backpointers.append(predecessors[rows, best])
        scores = candidates[rows, best] + emissions[t]
    path = [finals[int(scores[finals].argmax())]]
    if scores[path[0]] == -np.inf:
        return None
    for pointers in reversed(backpointers):
        path.append(int(pointers[path[-1]]))
    return path[::-1]


def force_align(confidences: Floats, text: str) -> list[list[tuple[int, int, int]]] | None:
    """Each word's (phoneme, start, end) in centiseconds, or None if the text does not fit."""
    words = [pronunciations(word) or [[GARBAGE]] for word in tokenise(text)]
    states, finals = alignment_graph(words)
    path = viterbi(confidences, states, finals)
    if not words or path is None:
        return None
    phonemes = np.array([states[n].phoneme for n in path])
    phonemes = np.where(phonemes == GARBAGE, confidences[:, 1:CLASSES].argmax(1) + 1, phonemes)
    costs = confidences[:, :CLASSES].max(1) - confidences[np.arange(len(phonemes)), phonemes]
    if costs.sum() > MAX_COST_PER_FRAME * (phonemes != SILENCE).sum():
        return None
    spans: list[list[tuple[int, int, int]]] = [[] for _ in words]
    for (n, phoneme), run in itertools.groupby(range(len(path)), lambda t: (path[t], phonemes[t])):
        frames = list(run)
        if states[n].word >= 0:
            spans[states[n].word].append((phoneme, 2 * frames[0], 2 * frames[-1] + 2))
    return spans


def realign(confidences: Floats, text: str) -> Labels | None:
    spans = force_align(confidences, text)
    return None if spans is None else frame_labels(spans, len(confidences))
