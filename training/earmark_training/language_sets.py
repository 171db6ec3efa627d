"""Joins one language's Common Voice clips into a speech set, with keywords to test and to fit on.

An occurrence spans its whole clip, so no model has a say in which hits are right. The times in
words.ctm are rough: each clip's speech is shared among its words by their letters.
"""

import argparse
import csv
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from . import audio, language_keywords

MIN_RECORDING_SECONDS = 60
PAUSE_SAMPLES = 15 * audio.FRAME_SAMPLES


class Clip(NamedTuple):
    name: str
    sentence: str
    samples: audio.Samples


class Placed(NamedTuple):
    clip: Clip
    recording: str
    start: float
    end: float

    def span(self) -> tuple[str, str, str]:
        return self.recording, f"{self.start:.3f}", f"{self.end:.3f}"


def read_clips(folder: Path) -> list[Clip]:
    """Each speaker's clips come together."""
    with (folder / "validated.tsv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [
        Clip(Path(row["path"]).stem, row["sentence"], audio.decode(folder / "clips" / row["path"]))
        for row in sorted(rows, key=lambda row: (row["client_id"], row["path"]))
    ]


def into_recordings(clips: list[Clip]) -> list[list[Clip]]:
    """Clips that are too few for a recording of their own go at the end of the last one."""
    recordings: list[list[Clip]] = []
    rest: list[Clip] = []
    for clip in clips:
        rest.append(clip)
        if sum(len(c.samples) for c in rest) >= MIN_RECORDING_SECONDS * audio.SAMPLE_RATE:
            recordings.append(rest)
            rest = []
    return [*recordings[:-1], recordings[-1] + rest] if recordings else [rest]


def write(clips: list[Clip], code: str, target: Path) -> None:
    """The set's `dev` folder is a set too, with the same recordings and other keywords."""
    placed = []
    for n, recording in enumerate(into_recordings(clips)):
        name, start = f"{code}-{n + 1:02}", 0.0
        padded = [np.pad(clip.samples, (0, PAUSE_SAMPLES)) for clip in recording]
        audio.write(target / "audio" / f"{name}.wav", np.concatenate(padded))
        for clip, samples in zip(recording, padded, strict=True):
            end = start + len(samples) / audio.SAMPLE_RATE
            placed.append(Placed(clip, name, start, end))
            start = end
    (target / "dev").mkdir()
    (target / "dev" / "audio").symlink_to("../audio")
    for part, folder in zip(language_keywords.PARTS, (target, target / "dev"), strict=True):
        _write_reference(placed, part, folder)


def _write_reference(placed: list[Placed], part: str, folder: Path) -> None:
    def table(name: str, rows: Iterable[Iterable[str]], separator: str = "\t") -> None:
        text = "".join(separator.join(row) + "\n" for row in rows)
        (folder / name).write_text(text, encoding="utf-8")

    groups = language_keywords.choose([p.clip.sentence for p in placed], part)
    table("keywords.tsv", [("keyword", "group"), *groups.items()])
    table("queries.txt", [[f'"{keyword}"' if " " in keyword else keyword] for keyword in groups])
    found = [
        (keyword, *p.span(), status)
        for keyword in groups
        for p in placed
        for status in language_keywords.occurrences(keyword, p.clip.sentence)
    ]
    table("occurrences.tsv", [("keyword", "recording", "start", "end", "status"), *found])
    texts = [
        (*p.span(), p.clip.name, " ".join(language_keywords.words(p.clip.sentence))) for p in placed
    ]
    table("utterances.tsv", [("recording", "start", "end", "id", "text"), *texts])
    table("words.ctm", [row for p in placed for row in _rough_times(p)], " ")


def _rough_times(placed: Placed) -> Iterable[tuple[str, ...]]:
    words = language_keywords.words(placed.clip.sentence)
    speech = audio.energy_vad(placed.clip.samples)
    frames = np.flatnonzero(speech if speech.any() else ~speech)
    letters = np.cumsum([0, *(len(word) + 1 for word in words)])
    edges = placed.start + np.quantile(frames, letters / max(letters[-1], 1)) / audio.FRAME_RATE
    for word, start, end in zip(words, edges[:-1], edges[1:], strict=True):
        yield placed.recording, "1", f"{start:.2f}", f"{end - start:.2f}", word


def main() -> None:
    parser = argparse.ArgumentParser("training/language-sets", description=__doc__)
    parser.add_argument("corpus", type=Path, help="has CODE/validated.tsv and CODE/clips")
    parser.add_argument("out", type=Path, help="gets a new folder for each language")
    parser.add_argument("codes", nargs="+", metavar="CODE")
    options = parser.parse_args()
    for code in options.codes:
        if not (options.corpus / code / "validated.tsv").is_file():
            parser.error(f"{options.corpus / code} has no validated.tsv")
        if (options.out / code).exists():
            parser.error(f"{options.out / code} exists already")
    for code in options.codes:
        write(read_clips(options.corpus / code), code, options.out / code)
        print(options.out / code)


if __name__ == "__main__":
    main()
