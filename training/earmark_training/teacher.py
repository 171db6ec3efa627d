"""Stage 4: a Whisper encoder and its phoneme head label every shard for the student."""

import functools
from pathlib import Path

import numpy as np
import torch
from torch import nn

from . import features, labels
from .shards import Shard
from .whisper import Encoder
from .workspace import run_all, whole

# Where a clip has a text, its alignment makes up this share of the student's target.
ALIGNMENT_SHARE = 0.4


def teach(shards: list[Path], whisper: Path, head: Path, folder: Path, workers: int) -> list[Path]:
    """Writes each shard's mel bands and targets, and returns those files. `head` is ONNX."""
    missing = [shard for shard in shards if not (folder / shard.name).exists()]
    run_all("label", functools.partial(_label, whisper, head, folder), missing, workers)
    return [folder / shard.name for shard in shards]


@functools.cache
def _teacher(whisper: Path, head: Path) -> Encoder:
    return Encoder(whisper, nn.Identity(), head.read_bytes())


def _label(whisper: Path, head: Path, folder: Path, path: Path) -> None:
    shard = Shard.load(path)
    confidences = torch.from_numpy(_teacher(whisper, head).encode(shard.clips()))
    targets = labels.with_neighbours(confidences.exp())
    truth = torch.from_numpy(shard.labels)
    share = ALIGNMENT_SHARE * (truth[:, :1] != labels.UNLABELLED)
    targets = torch.lerp(targets, labels.one_hot(truth), share)
    mels = [features.mel_power(clip / 32768) for clip in shard.clips()]
    # One level for all clips, so that a crop across two of them is not a jump in loudness.
    log_mel = torch.cat([(mel / (mel.mean() + 1e-20) + 1e-9).log() for mel in mels])
    with whole(folder / path.name) as file:
        np.savez(file, log_mel=log_mel.half().numpy(), targets=labels.pack(targets))
