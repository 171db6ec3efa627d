"""Trains a stand-alone phoneme head for the second pass, on 30-second windows.

Run the same command again to carry on after a stop.
"""

import argparse
import math
import os
from pathlib import Path

import torch

from . import arguments, checkpoints, head_training, heads, probe, shards, standalone_head, teacher
from .arguments import existing_path
from .heads import Head
from .training_windows import Source, encode, windows_of
from .whisper import WhisperGraph
from .workspace import atomic_write


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("training/train-head", description=__doc__)
    add = parser.add_argument
    add("whisper", metavar="NAME|DIR", help=f"the encoder: {arguments.WHISPER_HELP}")
    arguments.add_corpora(parser)
    add("--work", type=Path, required=True, metavar="DIR", help="for caches and checkpoints")
    text = "a trained head that aligns the texts and gives soft targets; by default, --start-from"
    add("--teacher", type=existing_path, metavar="ONNX", help=text)
    text = "the teacher's encoder, if it is another"
    add("--teacher-whisper", metavar="NAME|DIR", help=text)
    start = parser.add_mutually_exclusive_group(required=True).add_argument
    text = "a head of this encoder to train on; with --minutes 0 it is only converted"
    start("--start-from", type=existing_path, metavar="ONNX", help=text)
    text = "start a head on these layers, numbered from 0, with the teacher's blocks"
    start("--layers", nargs="+", type=int, metavar="N", help=text)
    start("--probe", action="store_true", help="only print each layer's linear-probe accuracy")
    text = "use only about this much of the transcribed speech"
    add("--hours", type=arguments.positive, default=math.inf, help=text)
    add("--minutes", type=float, default=15, help="the head's training time in all")
    add("--threads", type=int, default=os.cpu_count() or 1)
    return parser


def _encoders(options: argparse.Namespace) -> tuple[Path, Path]:
    """The folders of the head's encoder and of the teacher's."""
    whisper = checkpoints.resolve(options.whisper, options.work)
    teacher_whisper = checkpoints.resolve(options.teacher_whisper or options.whisper, options.work)
    standalone_head.check_encoder(options.teacher, teacher_whisper)
    if options.start_from:
        standalone_head.check_encoder(options.start_from, whisper)
    return whisper, teacher_whisper


def _sources(options: argparse.Namespace, teacher_whisper: Path) -> list[Source]:
    """Prepares the transcribed clips, and has the teacher label as many as are needed."""
    work, clips = options.work, arguments.clips(options)
    shards.check_clip_list(clips, work / "clips.txt")
    transcribed = [clip for clip in clips if clip.text]
    if not transcribed:
        raise ValueError("none of the clips has a text")
    prepared = shards.prepare(transcribed, work / "shards", options.threads, align=False)
    chosen = prepared[:1] if options.probe else shards.first_hours(prepared, options.hours)
    targets = teacher.write_targets(
        chosen, teacher_whisper, options.teacher, work / "lessons", options.threads
    )
    noise = tuple(arguments.noise_files(options))
    return [Source(shard, path, noise) for shard, path in zip(chosen, targets, strict=True)]


def _check_checkpoint(checkpoint: Path, layers: tuple[int, ...]) -> None:
    """Refuses to resume on other layers, which the checkpoint's weights would fit unnoticed."""
    path, listing = checkpoint.with_name("layers.txt"), " ".join(map(str, layers))
    if checkpoint.exists() and path.exists() and (earlier := path.read_text()) != listing:
        raise ValueError(f"{path.parent} holds a head on the layers {earlier}: move it away first")
    with atomic_write(path) as file:
        file.write(listing.encode())


def _probe(options: argparse.Namespace) -> str:
    whisper, teacher_whisper = _encoders(options)
    (source,) = _sources(options, teacher_whisper)
    accuracies = probe.frame_accuracies(whisper, windows_of(source))
    return "\n".join(f"layer {n}\t{accuracy:.3f}" for n, accuracy in enumerate(accuracies))


def _train(options: argparse.Namespace, layers: tuple[int, ...], folder: Path) -> Head:
    whisper, teacher_whisper = _encoders(options)
    WhisperGraph(whisper).check_layers(layers)
    checkpoint = folder / "checkpoint.pt"
    _check_checkpoint(checkpoint, layers)
    sources = _sources(options, teacher_whisper)
    encoded = encode(sources, whisper, layers, folder.parent / "windows", options.threads)
    crops = head_training.CropSampler(encoded)
    if checkpoint.exists():
        head = Head(crops.columns)
    elif options.start_from:
        head = head_training.read_for_training(options.start_from)
    else:
        head = head_training.stitch(options.teacher, teacher_whisper, sources, encoded)
    head_training.train(head, crops, options.minutes, checkpoint)
    return head


def train_head(options: argparse.Namespace) -> Path | str:
    """Returns the exported head, or the probe's table."""
    options.teacher = options.teacher or options.start_from
    if not options.teacher:
        raise ValueError("--layers and --probe need a --teacher to label the speech")
    torch.set_num_threads(options.threads)
    torch.manual_seed(0)
    if options.probe:
        return _probe(options)
    folder: Path = options.work / Path(options.whisper).resolve().name / "standalone"
    if options.start_from:
        layers = standalone_head.layers_of(options.start_from)
        standalone_head.check_no_adapters(heads.read(options.start_from))
    else:
        layers = tuple(sorted(set(options.layers)))
    only_convert = options.start_from and options.minutes <= 0
    head = heads.read(options.start_from) if only_convert else _train(options, layers, folder)
    standalone_head.export(head, layers, folder / "head.onnx")
    return folder / "head.onnx"


if __name__ == "__main__":
    arguments.run(_parser(), train_head)
