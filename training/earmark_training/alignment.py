"""Frame labels from PocketSphinx's forced alignment of one clip."""

import re

import numpy as np
from pocketsphinx import Decoder

from .audio import FRAME_SAMPLES, Samples
from .labels import PHONEMES, SILENCE, Labels

_INDEX = {name: i for i, name in enumerate(PHONEMES)}


def tokenise(text: str) -> list[str]:
    return re.findall(r"\w+(?:'\w+)*", text.lower().replace("\u2019", "'"))


class Aligner:
    def __init__(self) -> None:
        self._decoder = Decoder(
            lm=None, bestpath=False, loglevel="FATAL", topn=2, beam=1e-36, pbeam=1e-36, wbeam=1e-24
        )

    def align(self, samples: Samples, text: str) -> Labels | None:
        """None if the text has an out-of-vocabulary word or does not fit the audio."""
        words = tokenise(text)
        if not words or not all(self._decoder.lookup_word(word) for word in words):
            return None
        try:
            self._decoder.set_align_text(" ".join(words))
            self._decode(samples)
            self._decoder.set_alignment()
            self._decode(samples)
        except RuntimeError:
            return None
        aligned = [
            [(_INDEX.get(p.name, SILENCE), p.start, p.start + p.duration) for p in word]
            for word in self._decoder.get_alignment() or []
        ]
        spoken = [word for word in aligned if word and word[0][0] != SILENCE]
        if len(spoken) != len(words):
            return None
        return frame_labels(spoken, len(samples) // FRAME_SAMPLES)

    def _decode(self, samples: Samples) -> None:
        self._decoder.start_utt()
        try:
            self._decoder.process_raw(samples.tobytes(), full_utt=True)
        finally:
            self._decoder.end_utt()


def frame_labels(words: list[list[tuple[int, int, int]]], frames: int) -> Labels:
    """Turns each word's (phoneme, start, end), in centiseconds, into 20 ms labels.

    Both frames beside a word's edge count as a boundary.
    """
    labels = np.zeros((frames, 4), np.int8)
    spans = [span for word in words for span in word]
    for i, (phoneme, start, end) in enumerate(spans):
        before = spans[i - 1][0] if i > 0 and spans[i - 1][2] == start else SILENCE
        after = spans[i + 1][0] if i + 1 < len(spans) and spans[i + 1][1] == end else SILENCE
        labels[(start + 1) // 2 : (end + 1) // 2] = (phoneme, 0, before, after)
    for word in words:
        for centiseconds in (word[0][1], word[-1][2]):
            edge = (centiseconds + 1) // 2
            labels[max(edge - 1, 0) : edge + 1, 1] = 1
    return labels
