"""Copies a set for `earmark train` with noise, rooms and codecs, for the spotters to learn."""

import argparse
import shutil
from pathlib import Path

import numpy as np

from . import audio, corpora, noises
from .degradation import degrade

SEGMENT_SECONDS = 20
REFERENCES = ("words.ctm", "phonemes.ctm", "queries.txt")


def copy(source: Path, noise: Path, target: Path) -> None:
    """Each segment of a recording gets its own degradation. Its words keep their times."""
    recordings = corpora.audio_files(source)
    if not recordings or not (source / REFERENCES[0]).exists():
        raise ValueError(f"{source} must hold recordings and {REFERENCES[0]}")
    if target.exists():
        raise ValueError(f"{target} exists already")
    noise_clips = noises.load(corpora.audio_files(noise))
    random = np.random.default_rng(0)
    for path in recordings:
        samples = audio.decode(path)
        count = len(samples) // (SEGMENT_SECONDS * audio.SAMPLE_RATE) + 1
        segments = np.array_split(samples, count)
        degraded = np.concatenate(
            [degrade(segment, noise_clips, segments, random) for segment in segments]
        )
        audio.write(target / "audio" / f"{path.stem}.wav", degraded)
    for name in REFERENCES:
        if (source / name).exists():
            shutil.copyfile(source / name, target / name)


def main() -> None:
    parser = argparse.ArgumentParser("training/degrade-set", description=__doc__)
    parser.add_argument("set", type=Path, help="a folder with recordings and words.ctm")
    parser.add_argument("noise", type=Path, help="a folder of noise recordings")
    parser.add_argument("out", type=Path, help="a new folder")
    options = parser.parse_args()
    try:
        copy(options.set, options.noise, options.out)
    except ValueError as cause:
        parser.error(str(cause))


if __name__ == "__main__":
    main()
