"""Trains the phoneme network. Run the same command again to carry on after a stop."""

import argparse
import logging
import os
from pathlib import Path

import torch

from . import adaptation, corpora, heads, shards, small_corpora, teacher
from .augmentation import AugmentedBatches
from .distillation import FINE_TUNING_RATE, LEARNING_RATE, distil
from .export import export, restore
from .student import Student
from .workspace import atomic_write


def _existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("training/train", description=__doc__)
    for flag, text in {
        "--librispeech": "LibriSpeech folders",
        "--common-voice": "Common Voice folders, of any release",
        "--other": "folders of speechocean762, AN4, CMU ARCTIC, Speech Commands and the like",
        "--noise": "folders of noise recordings",
        "--held-out": "folders of SPEAKER-CHAPTER recordings whose speakers are left out",
    }.items():
        parser.add_argument(flag, nargs="+", type=_existing, default=[], metavar="DIR", help=text)
    add = parser.add_argument
    text = "faster-whisper models: each gets a phoneme head, and the first teaches the student"
    add("--whisper", nargs="+", type=_existing, required=True, metavar="DIR", help=text)
    add("--work", type=Path, required=True, metavar="DIR", help="for caches and checkpoints")
    add("--minutes", type=float, default=100, help="the student's time in all; 0 for none")
    add("--adapt-minutes", type=float, default=0, help="each head's time with adapters, in all")
    add("--threads", type=int, default=os.cpu_count() or 1)
    add("--start-from", type=_existing, metavar="ONNX", help="an exported network to train on")
    text = (
        "a trained head of the first --whisper: it aligns and teaches, and adapters start from it"
    )
    add("--teacher", type=_existing, metavar="ONNX", help=text)
    return parser


def _check_clip_list(clips: list[corpora.Clip], path: Path) -> None:
    """Shards are found by number, so another list of clips must not reuse them."""
    listing = "".join(f"{clip.path.name}\n" for clip in clips).encode()
    if path.exists() and path.read_bytes() != listing:
        raise ValueError(f"{path.parent} was prepared from other clips: give a new --work folder")
    with atomic_write(path) as file:
        file.write(listing)


def train(options: argparse.Namespace) -> Path:
    held_out = corpora.speakers_of(options.held_out)
    clips = [clip for f in options.librispeech for clip in corpora.librispeech(f, held_out)]
    clips += [clip for f in options.common_voice for clip in corpora.common_voice(f)]
    if not clips:
        raise ValueError("no speech to train on: give --librispeech or --common-voice")
    others = [clip for folder in options.other for clip in small_corpora.clips(folder)]
    noise = [path for folder in options.noise for path in corpora.audio_files(folder)]
    work: Path = options.work
    _check_clip_list(clips, work / "clips.txt")
    _check_clip_list(others, work / "other-clips.txt")
    torch.set_num_threads(options.threads)
    torch.manual_seed(0)
    student = restore(options.start_from) if options.start_from else Student()
    align = not options.teacher
    prepared = shards.prepare(clips, work / "shards", options.threads, "", align)
    prepared += shards.prepare(others, work / "shards", options.threads, "other-", align)
    transcribed = [shard for shard in prepared if "text" in shard.name]
    teacher_whisper = options.whisper[0]

    def write_targets(chosen: list[Path]) -> list[Path]:
        head = options.teacher or work / teacher_whisper.name / "head.onnx"
        return teacher.write_targets(
            chosen, teacher_whisper, head, work / "lessons", options.threads
        )

    if options.teacher:
        write_targets(transcribed)
    for whisper in options.whisper:
        folder = work / whisper.name
        if options.teacher and whisper == teacher_whisper:
            heads.restore(options.teacher, folder)
        heads.fit(transcribed, whisper, noise, folder, options.threads)
        if options.adapt_minutes > 0:
            windows = adaptation.WindowSampler(transcribed, noise)
            adaptation.adapt(windows, whisper, folder, options.adapt_minutes)
        heads.export(whisper, folder)
    if options.minutes == 0:
        return work
    target_files = write_targets(prepared)
    learning_rate = FINE_TUNING_RATE if options.start_from else LEARNING_RATE
    distil(
        student,
        AugmentedBatches(target_files, noise),
        options.minutes,
        work / "student.pt",
        learning_rate,
    )
    network = work / "network.onnx"
    export(student, network)
    return network


def main() -> None:
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    parser = _parser()
    try:
        print(train(parser.parse_args()))
    except ValueError as cause:
        parser.error(str(cause))


if __name__ == "__main__":
    main()
