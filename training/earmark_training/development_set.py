"""Makes a set for choosing between networks: conversation, degraded in ways that training lacks.

It holds three copies of each recording, and its keywords are not those of the given set.
"""

import argparse
import re
from pathlib import Path
from typing import NamedTuple

from . import arguments, audio, corpora, transcoding
from .ctm import read_ctm
from .realignment import pronunciations
from .transcoding import Codec

MIN_PHONEMES = 4


class Condition(NamedTuple):
    filters: str
    codec: Codec
    tempo: float = 1


CONDITIONS = {
    "call": Condition(
        "highpass=250,afftdn=nr=20,dynaudnorm=f=50:g=5",
        Codec("libspeex", "spx", 8000, (8000,), 590),
    ),
    "hall": Condition(
        "aecho=1:0.5:11|23|37|53|79|113|167|241:0.5|0.4|0.35|0.3|0.22|0.16|0.1|0.06,"
        "lowpass=4500:p=1,aeval=val(0)+0.003*(random(0)-0.5):c=same",
        Codec("aac", "m4a", 16000, (14000,)),
    ),
    "fast": Condition("atempo=1.2", Codec("g726", "wav", 8000, (32000,)), 1.2),
}


def keywords(words: set[str], test_queries: str) -> list[str]:
    """The words that are long enough and that sound like no word of a test query."""
    reserved = set(re.findall(r"[\w']+", test_queries.lower()))
    sounds = [sound for word in reserved for sound in pronunciations(word)]
    return sorted(
        word
        for word in words - reserved
        if word.isalpha()
        and not any(sound in sounds for sound in pronunciations(word))
        and min(map(len, pronunciations(word)), default=len(word) - 1) >= MIN_PHONEMES
    )


def write(source: Path, target: Path) -> Path:
    recordings, reference = corpora.audio_files(source), source / "words.ctm"
    if not recordings or not reference.exists():
        raise ValueError(f"{source} must hold recordings and {reference.name}")
    if target.exists():
        raise ValueError(f"{target} exists already")
    transcoding.check_available([condition.codec for condition in CONDITIONS.values()])
    spans = read_ctm(reference)
    lines = []
    for path in recordings:
        wave = audio.decode(path).astype("float32") / 32768
        for name, (filters, codec, tempo) in CONDITIONS.items():
            coded = transcoding.round_trip(wave, codec, codec.bit_rates[0], filters)
            samples = (coded[: int(len(wave) / tempo)] * 32767).astype("int16")
            audio.write(target / "audio" / f"{name}-{path.stem}.wav", samples)
            for word, start, end in spans.get(path.stem, []):
                times = f"{start / 100 / tempo:.2f} {(end - start) / 100 / tempo:.2f}"
                lines.append(f"{name}-{path.stem} 1 {times} {word}\n")
    (target / "words.ctm").write_text("".join(lines), "utf-8")
    queries = source / "queries.txt"
    said = {word.lower() for words in spans.values() for word, _, _ in words}
    chosen = keywords(said, queries.read_text("utf-8") if queries.exists() else "")
    (target / "queries.txt").write_text("".join(f"{word}\n" for word in chosen), "utf-8")
    return target


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("training/development-set", description=__doc__)
    parser.add_argument("set", type=arguments.existing_path, help="recordings and words.ctm")
    parser.add_argument("out", type=Path, help="a new folder")
    return parser


if __name__ == "__main__":
    arguments.run(_parser(), lambda options: write(options.set, options.out))
