"""Writes a run's transcribed speech as sets for `earmark train --verifier-sets`."""

import argparse
import functools
from pathlib import Path

import numpy as np
import onnxruntime
from numpy.random import Generator

from . import audio, corpora, features, labels, noises, parity
from .alignment import words_of
from .degradation import degrade, stretched
from .realignment import Floats, timing
from .shards import Shard

# Two hours or so, as the calibration's sets are: more speech has more that mimics a keyword.
SHARDS_A_SET = 6
DEGRADED_SHARE = 0.6


def write(work: Path, noise: Path, target: Path) -> list[Path]:
    """Each shard of LibriSpeech and Common Voice becomes one recording."""
    shards = sorted((work / "shards").glob("text-*.npz"))
    if not shards:
        raise ValueError(f"{work} holds no transcribed speech: run training/train with it first")
    if target.exists():
        raise ValueError(f"{target} exists already")
    sounds = noises.load(corpora.audio_files(noise))
    random = np.random.default_rng(0)
    count = max(round(len(shards) / SHARDS_A_SET), 1)
    for n, shard in enumerate(shards):
        _add(shard, sounds, random, target / str(n % count))
    return [target / str(n) for n in range(count)]


@functools.cache
def _network() -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    return onnxruntime.InferenceSession(parity.NETWORK, options)


def _confidences(clip: audio.Samples) -> Floats:
    """The embedded network's, which is ten times as fast as a teacher."""
    padded = np.pad(clip, (0, len(clip) % (2 * audio.FRAME_SAMPLES)))
    mel = features.normalise(features.mel_power(padded / 32768))
    rows: Floats = _network().run(None, {"mel": mel.numpy()})[0]
    return rows[: len(clip) // audio.FRAME_SAMPLES]


def _add(path: Path, sounds: list[noises.Wave], random: Generator, folder: Path) -> None:
    shard = Shard.load(path)
    clips = shard.clips()
    heard: list[audio.Samples] = []
    lines: dict[str, list[str]] = {"words": [], "phonemes": []}
    for clip, text in zip(clips, shard.texts, strict=True):
        own = _confidences(clip)
        if (spans := timing(own, text)) is None:
            continue
        speed = np.exp(random.uniform(-0.05, 0.2))
        played = stretched(clip, round(len(own) / speed))
        origin, unit = sum(map(len, heard)) / audio.SAMPLE_RATE, len(played) / len(clip) / 100
        for word, said in zip(words_of(text), spans, strict=True):
            rows = [("phonemes", labels.PHONEMES[p], start, end) for p, start, end in said]
            for kind, name, start, end in [("words", word, said[0][1], said[-1][2]), *rows]:
                times = f"{origin + unit * start:.3f} {unit * (end - start):.3f}"
                lines[kind].append(f"{path.stem} 1 {times} {name}\n")
        degraded = random.random() < DEGRADED_SHARE
        heard.append(degrade(played, sounds, clips, random) if degraded else played)
    if heard:
        audio.write(folder / "audio" / f"{path.stem}.wav", np.concatenate(heard))
        for kind, own_lines in lines.items():
            with (folder / f"{kind}.ctm").open("a", encoding="utf-8") as file:
                file.writelines(own_lines)


def main() -> None:
    parser = argparse.ArgumentParser("training/corpus-sets", description=__doc__)
    parser.add_argument("work", type=Path, help="the --work folder of training/train")
    parser.add_argument("noise", type=Path, help="a folder of noise recordings")
    parser.add_argument("out", type=Path, help="a new folder")
    options = parser.parse_args()
    try:
        print(*write(options.work, options.noise, options.out), sep="\n")
    except ValueError as cause:
        parser.error(str(cause))


if __name__ == "__main__":
    main()
