"""Writes a run's transcribed speech as sets for `earmark train --verifier-sets`."""

import argparse
import functools
import math
from pathlib import Path

import numpy as np
import onnxruntime
from numpy.random import Generator

from . import arguments, audio, corpora, features, labels, noises, parity
from .alignment import tokenise
from .degradation import degrade, resample_to
from .realignment import Floats, force_align
from .shards import Shard, first_hours

# About two hours, like the calibration sets: a larger set has more false alarms for each keyword.
SHARDS_PER_SET = 6
DEGRADED_FRACTION = 0.6


def write(work: Path, noise: Path, target: Path, hours: float = math.inf) -> list[Path]:
    """Each shard of LibriSpeech and Common Voice becomes one recording.

    Limited `hours` are taken from the last shards, since `train-head --hours` takes the first.
    """
    shards = sorted((work / "shards").glob("text-*.npz"))
    shards = sorted(first_hours(shards[::-1], hours))
    if not shards:
        raise ValueError(f"{work} holds no transcribed speech: run training/train with it first")
    if target.exists():
        raise ValueError(f"{target} exists already")
    noise_clips = noises.load(corpora.audio_files(noise))
    random = np.random.default_rng(0)
    count = max(round(len(shards) / SHARDS_PER_SET), 1)
    for n, shard in enumerate(shards):
        _append_recording(shard, noise_clips, random, target / str(n % count))
    return [target / str(n) for n in range(count)]


@functools.cache
def _network() -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    return onnxruntime.InferenceSession(parity.NETWORK, options)


def _confidences(clip: audio.Samples) -> Floats:
    """Uses the embedded network, which is ten times as fast as a head on Whisper."""
    padded = np.pad(clip, (0, len(clip) % (2 * audio.FRAME_SAMPLES)))
    mel = features.normalise(features.mel_power(padded / 32768))
    rows: Floats = _network().run(None, {"mel": mel.numpy()})[0]
    return rows[: len(clip) // audio.FRAME_SAMPLES]


def _append_recording(
    path: Path, noise_clips: list[noises.Wave], random: Generator, folder: Path
) -> None:
    shard = Shard.load(path)
    clips = shard.clips()
    recording: list[audio.Samples] = []
    lines: dict[str, list[str]] = {"words": [], "phonemes": []}
    for clip, text in zip(clips, shard.texts, strict=True):
        confidences = _confidences(clip)
        if (spans := force_align(confidences, text)) is None:
            continue
        speed = np.exp(random.uniform(-0.05, 0.2))
        resampled = resample_to(clip, round(len(confidences) / speed))
        offset = sum(map(len, recording)) / audio.SAMPLE_RATE
        scale = len(resampled) / len(clip) / 100
        for word, phonemes in zip(tokenise(text), spans, strict=True):
            rows = [("phonemes", labels.PHONEMES[p], start, end) for p, start, end in phonemes]
            for kind, name, start, end in [("words", word, phonemes[0][1], phonemes[-1][2]), *rows]:
                times = f"{offset + scale * start:.3f} {scale * (end - start):.3f}"
                lines[kind].append(f"{path.stem} 1 {times} {name}\n")
        degraded = random.random() < DEGRADED_FRACTION
        recording.append(degrade(resampled, noise_clips, clips, random) if degraded else resampled)
    if recording:
        audio.write(folder / "audio" / f"{path.stem}.wav", np.concatenate(recording))
        for kind, ctm_lines in lines.items():
            with (folder / f"{kind}.ctm").open("a", encoding="utf-8") as file:
                file.writelines(ctm_lines)


def main() -> None:
    parser = argparse.ArgumentParser("training/corpus-sets", description=__doc__)
    parser.add_argument("work", type=Path, help="the --work folder of training/train")
    parser.add_argument("noise", type=Path, help="a folder of noise recordings")
    parser.add_argument("out", type=Path, help="a new folder")
    text = "use only about this much of the speech"
    parser.add_argument("--hours", type=arguments.positive, default=math.inf, help=text)
    options = parser.parse_args()
    try:
        print(*write(options.work, options.noise, options.out, options.hours), sep="\n")
    except ValueError as cause:
        parser.error(str(cause))


if __name__ == "__main__":
    main()
