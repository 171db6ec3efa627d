"""Frame labels from aligning a clip's text with a trained head's confidences.

It takes a hundredth of PocketSphinx's time, and holds on to accents that PocketSphinx loses.
"""

import functools
import itertools
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pocketsphinx import get_model_path

from .alignment import frame_labels, words_of
from .labels import BOUNDARY, CLASSES, PHONEMES, SILENCE, Labels

Floats = NDArray[np.float32]
# In nats a frame of speech, below each frame's likeliest phoneme. Worse fits are other texts.
WORST_FIT = 0.8
LEAST_CONFIDENCE = -12
# An unlisted word is one state that takes each frame's likeliest phoneme, at this cost a frame.
ANY = CLASSES
ANY_COST = 0.7


class State(NamedTuple):
    """A phoneme of one pronunciation of a word, or the pause before or after it."""

    phoneme: int
    word: int
    sources: list[int]


@functools.cache
def _dictionary() -> dict[str, list[list[int]]]:
    listed: dict[str, list[list[int]]] = {}
    for line in Path(get_model_path("en-us/cmudict-en-us.dict")).read_text("utf-8").splitlines():
        name, *phonemes = line.split()
        listed.setdefault(name.split("(")[0], []).append([PHONEMES.index(p) for p in phonemes])
    return listed


def states_of(words: list[list[list[int]]]) -> tuple[list[State], list[int]]:
    """For words as their pronunciations: the states, and those that a path may end in."""
    states = [State(SILENCE, -1, [])]
    ends = [0]
    for word, pronunciations in enumerate(words):
        lasts = []
        for pronunciation in pronunciations:
            sources = ends
            for phoneme in pronunciation:
                states.append(State(phoneme, word, sources))
                sources = [len(states) - 1]
            lasts += sources
        states.append(State(SILENCE, -1, lasts))
        ends = [*lasts, len(states) - 1]
    return states, ends


def best_path(confidences: Floats, states: list[State], ends: list[int]) -> list[int] | None:
    """Each frame's state, by Viterbi. Leaving or entering a word gains the odds of a boundary."""
    widest = max(len(state.sources) for state in states)
    sources = np.array(
        [[n] * (1 + widest - len(s.sources)) + s.sources for n, s in enumerate(states)]
    )
    words = np.array([state.word for state in states])
    crossing = words[sources] != words[:, None]
    boundary = confidences[:, BOUNDARY].clip(LEAST_CONFIDENCE, -0.01)
    odds = boundary - np.log(-np.expm1(boundary))
    unlisted = confidences[:, 1:CLASSES].max(1) - ANY_COST
    gains = np.c_[confidences[:, :CLASSES], unlisted][:, [state.phoneme for state in states]]
    gains = gains.clip(LEAST_CONFIDENCE)
    scores = np.where([n == 0 or 0 in s.sources for n, s in enumerate(states)], gains[0], -np.inf)
    rows = np.arange(len(states))
    back = []
    for t in range(1, len(confidences)):
        offers = scores[sources] + crossing * (odds[t - 1] + odds[t]) / 2
        best = offers.argmax(1)
        back.append(sources[rows, best])
        scores = offers[rows, best] + gains[t]
    path = [ends[int(scores[ends].argmax())]]
    if scores[path[0]] == -np.inf:
        return None
    for came in reversed(back):
        path.append(int(came[path[-1]]))
    return path[::-1]


def timing(confidences: Floats, text: str) -> list[list[tuple[int, int, int]]] | None:
    """Each word's (phoneme, start, end) in centiseconds, or None if the text does not fit."""
    words = [_dictionary().get(word, [[ANY]]) for word in words_of(text)]
    states, ends = states_of(words)
    path = best_path(confidences, states, ends)
    if not words or path is None:
        return None
    said = np.array([states[n].phoneme for n in path])
    said = np.where(said == ANY, confidences[:, 1:CLASSES].argmax(1) + 1, said)
    gaps = confidences[:, :CLASSES].max(1) - confidences[np.arange(len(said)), said]
    if gaps.sum() > WORST_FIT * (said != SILENCE).sum():
        return None
    spans: list[list[tuple[int, int, int]]] = [[] for _ in words]
    for (n, phoneme), run in itertools.groupby(range(len(path)), lambda t: (path[t], said[t])):
        frames = list(run)
        if states[n].word >= 0:
            spans[states[n].word].append((phoneme, 2 * frames[0], 2 * frames[-1] + 2))
    return spans


def realign(confidences: Floats, text: str) -> Labels | None:
    spans = timing(confidences, text)
    return None if spans is None else frame_labels(spans, len(confidences))
