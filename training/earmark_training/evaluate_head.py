"""Scores phoneme heads on the first 30-second windows of each recording of a set.

With --noise, each window is also scored through noise, rooms and codecs. A head that includes its
encoder's graph is scored twice: converted, on 30 seconds, and as it is, on half of each window.
"""

import argparse
import functools
import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import torch

from . import arguments, audio, checkpoints, corpora, noises, scoring, standalone_head, windows
from .alignment import frame_labels
from .arguments import existing_path
from .audio import FRAME_SAMPLES, Samples
from .ctm import Span, read_ctm
from .degradation import degrade
from .labels import PHONEMES, SILENCE, Labels
from .whisper import EncoderGraph, EncoderSession, Floats
from .workspace import atomic_write

# As in the Java class PhonemeNetwork, which runs a head that includes its encoder's graph.
OVERLAP_FRAMES = 30


def _labels(words: list[Span], phonemes: list[Span], frames: int) -> Labels:
    """A phoneme belongs to the word in which its middle lies."""
    starts = [start for _, start, _ in words]
    by_word = defaultdict(list)
    for name, start, end in phonemes:
        if name in PHONEMES and name != PHONEMES[SILENCE]:
            word = int(np.searchsorted(starts, (start + end) / 2))
            by_word[word].append((PHONEMES.index(name), start, end))
    return frame_labels(list(by_word.values()), frames)


def reference_windows(folder: Path, count: int) -> Iterator[tuple[Samples, Labels]]:
    """The first `count` windows of each recording that has phoneme times."""
    words, phonemes = (read_ctm(folder / f"{kind}.ctm") for kind in ("words", "phonemes"))
    recordings = [path for path in corpora.audio_files(folder) if path.stem in phonemes]
    if not recordings:
        raise ValueError(f"{folder} holds no recording that its phonemes.ctm names")
    for path in recordings:
        samples = audio.decode(path)
        labels = _labels(words[path.stem], phonemes[path.stem], len(samples) // FRAME_SAMPLES)
        for span in windows.cut_at_pauses(labels[:, 0] == SILENCE)[:count]:
            yield samples[windows.samples_of(span)], labels[span]


def _in_full_windows(whisper: Path, head: Path, cache: Path) -> Callable[[Samples], Floats]:
    session = standalone_head.HeadSession(head)
    encoder = functools.cache(lambda: windows.WindowEncoder(whisper, session.layers))

    def confidences(samples: Samples) -> Floats:
        key = hashlib.sha256(samples.tobytes() + bytes(session.layers)).hexdigest()
        if not (path := cache / f"{key}.npy").exists():
            with atomic_write(path) as file:
                np.save(file, encoder().run(samples))
        return session.run(np.load(path))

    return confidences


def _in_half_windows(whisper: Path, head: Path) -> Callable[[Samples], Floats]:
    session = EncoderSession(head.read_bytes(), EncoderGraph(whisper).external_weights)

    def confidences(samples: Samples) -> Floats:
        frames = len(samples) // FRAME_SAMPLES
        rows = []
        for start, end in ((0, frames // 2), (frames // 2, frames)):
            first = max(start - OVERLAP_FRAMES, 0)
            wave = samples[windows.samples_of(slice(first, end + OVERLAP_FRAMES))]
            rows.append(session.run((wave - wave.mean()).astype(np.float32))[start - first :])
            rows[-1] = rows[-1][: end - start]
        return np.concatenate(rows)

    return confidences


def evaluate(options: argparse.Namespace) -> str:
    """A table with tabs between its columns."""
    if options.windows < 1:
        raise ValueError(f"--windows is {options.windows}, and must be at least 1")
    torch.set_num_threads(1)
    clean, references = map(
        list, zip(*reference_windows(options.set, options.windows), strict=True)
    )
    conditions = {"clean": clean}
    if options.noise:
        noise, random = noises.load(arguments.noise_files(options)), np.random.default_rng(0)
        conditions["degraded"] = [degrade(window, noise, clean, random) for window in clean]
    whisper = checkpoints.resolve(options.whisper, options.work)
    cache = options.work / whisper.resolve().name / "evaluation"
    minutes = f"{sum(map(len, clean)) / audio.SAMPLE_RATE / 60:.1f}"
    table: list[tuple[str, ...]] = [
        ("head", "window", "speech", "minutes", *scoring.Scores._fields)
    ]
    for head in options.heads:
        standalone_head.check_encoder(head, whisper)
        networks = {"30 s": _in_full_windows(whisper, head, cache)}
        if not standalone_head.is_standalone(head):
            networks["15 s"] = _in_half_windows(whisper, head)
        for window, network in networks.items():
            for condition, speech in conditions.items():
                scores = scoring.score([network(samples) for samples in speech], references)
                table.append((str(head), window, condition, minutes, *(f"{x:.4f}" for x in scores)))
    return "\n".join("\t".join(row) for row in table)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("training/evaluate-head", description=__doc__)
    add = parser.add_argument
    add("set", type=existing_path, help="a folder with recordings, words.ctm and phonemes.ctm")
    add("whisper", metavar="NAME|DIR", help=f"the encoder: {arguments.WHISPER_HELP}")
    add("heads", nargs="+", type=existing_path, metavar="ONNX", help="heads of that encoder")
    add("--work", type=Path, required=True, metavar="DIR", help="for downloads and encoder outputs")
    text = "folders of noise recordings"
    add("--noise", nargs="+", type=existing_path, default=[], metavar="DIR", help=text)
    add("--windows", type=int, default=1, help="how many to take from each recording")
    return parser


if __name__ == "__main__":
    arguments.run(_parser(), evaluate)
