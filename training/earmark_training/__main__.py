"""Trains the phoneme network. Run the same command again to carry on after a stop."""

import argparse
import os
from pathlib import Path

import torch

from . import (
    adaptation,
    archive_copies,
    arguments,
    checkpoints,
    corpora,
    distillation,
    heads,
    rooms,
    shards,
    small_corpora,
    standalone_head,
    teacher,
)
from .augmentation import AugmentedBatches, Shares
from .export import restore
from .student import Student
from .whisper import layers_used, read_encoder


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("training/train", description=__doc__)
    arguments.add_corpora(parser)
    add = parser.add_argument
    for flag, text in {
        "--other": "folders of speechocean762, AN4, CMU ARCTIC, Speech Commands and the like",
        "--talk": "folders of long recordings without a text, for the student",
        "--rooms": "folders of real rooms' impulse responses, for the archive copies",
    }.items():
        add(flag, nargs="+", type=arguments.existing_path, default=[], metavar="DIR", help=text)
    text = f"{arguments.WHISPER_HELP}. Each gets a phoneme head, and the first teaches the student"
    add("--whisper", nargs="+", required=True, metavar="NAME|DIR", help=text)
    add("--work", type=Path, required=True, metavar="DIR", help="for caches and checkpoints")
    add("--minutes", type=float, default=100, help="the student's time in all; 0 for none")
    add("--adapt-minutes", type=float, default=0, help="each head's time with adapters, in all")
    add("--threads", type=int, default=os.cpu_count() or 1)
    add(
        "--start-from",
        type=arguments.existing_path,
        metavar="ONNX",
        help="an exported network to train on",
    )
    text = (
        "a trained head of the first --whisper: it aligns and teaches, and adapters start from it"
    )
    add("--teacher", type=arguments.existing_path, metavar="ONNX", help=text)
    add("--no-heads", action="store_true", help="train only the student, with --teacher")
    text = "by default 0.003, or 0.002 with --start-from"
    add("--learning-rate", type=arguments.positive, metavar="RATE", help=text)
    for flag, default, text in (
        ("--archive-share", Shares().archive, "of crops with real codecs and rooms"),
        ("--casual-share", Shares().casual, "of crops with reduced vowels"),
        ("--sequence-weight", 0.0, "of the loss on phoneme sequences"),
    ):
        add(flag, type=arguments.fraction, default=default, metavar="X", help=f"{text} ({default})")
    return parser


def _fits(head: Path, whisper: Path) -> bool:
    """Whether a head reads the two layers that `EncoderGraph` gives. A stand-alone one may not."""
    count = layers_used(read_encoder(whisper))
    return standalone_head.layers_of(head) == (count - 2, count - 1)


def _train_student(
    options: argparse.Namespace, student: Student, targets: list[Path], noise: list[Path]
) -> Path:
    work: Path = options.work
    shares = Shares(options.archive_share, options.casual_share)
    batches = AugmentedBatches(targets, work / "copies", noise, shares)
    rate = distillation.FINE_TUNING_RATE if options.start_from else distillation.LEARNING_RATE
    if options.start_from and not (work / distillation.CHECKPOINT).exists():
        distillation.refit_context_outputs(student, batches, min(int(options.minutes) + 1, 6))
    rate = options.learning_rate or rate
    return distillation.distil(
        student, batches, options.minutes, work, rate, options.sequence_weight
    )


def train(options: argparse.Namespace) -> Path:
    if options.no_heads and not options.teacher:
        raise ValueError("--no-heads needs a --teacher to label the speech")
    clips = arguments.clips(options)
    others = [clip for folder in options.other for clip in small_corpora.clips(folder)]
    noise = arguments.noise_files(options)
    room_files = arguments.audio_files(options.rooms)
    rooms.load(room_files)
    work: Path = options.work
    encoders = [checkpoints.resolve(model, work) for model in options.whisper]
    if options.teacher:
        standalone_head.check_encoder(options.teacher, encoders[0])
    shards.check_clip_list(clips, work / "clips.txt")
    shards.check_clip_list(others, work / "other-clips.txt")
    talk = arguments.audio_files(options.talk)
    shards.check_clip_list([corpora.Clip(path, None) for path in talk], work / "talk-clips.txt")
    torch.set_num_threads(options.threads)
    torch.manual_seed(0)
    student = restore(options.start_from) if options.start_from else Student()
    align = not options.teacher
    prepared = shards.prepare(clips, work / "shards", options.threads, "", align)
    prepared += shards.prepare(others, work / "shards", options.threads, "other-", align)
    transcribed = [shard for shard in prepared if "text" in shard.name]
    teacher_whisper = encoders[0]

    def write_targets(chosen: list[Path]) -> list[Path]:
        head = options.teacher or work / teacher_whisper.name / "head.onnx"
        return teacher.write_targets(
            chosen, teacher_whisper, head, work / "lessons", options.threads
        )

    if options.teacher:
        write_targets(transcribed)
    for whisper in [] if options.no_heads else encoders:
        folder = work / whisper.name
        if options.teacher and whisper == teacher_whisper and _fits(options.teacher, whisper):
            heads.restore(options.teacher, folder)
        heads.fit(transcribed, whisper, noise, folder, options.threads)
        if options.adapt_minutes > 0:
            windows = adaptation.WindowSampler(transcribed, noise)
            adaptation.adapt(windows, whisper, folder, options.adapt_minutes)
        heads.export(whisper, folder)
    if options.minutes == 0:
        return work
    recordings = shards.prepare_recordings(talk, work / "shards", options.threads)
    # Copies come first, since a missing codec should not show only after hours of labelling.
    if options.archive_share:
        copied = transcribed + recordings
        archive_copies.write(copied, noise, room_files, work / "copies", options.threads)
    return _train_student(options, student, write_targets(prepared + recordings), noise)


def main() -> None:
    arguments.run(_parser(), train)


if __name__ == "__main__":
    main()
