"""Stage 4: pseudo-labelling. A Whisper encoder and its head give each shard soft targets."""

import dataclasses
import functools
from collections.abc import Callable
from pathlib import Path

import numpy as np
import torch

from . import features, labels, standalone_head, windows
from .audio import Samples
from .realignment import Floats, realign
from .shards import Shard
from .whisper import EncoderGraph, EncoderSession
from .workspace import atomic_write, run_parallel

# Where a clip has a text, its alignment has this weight in the target.
ALIGNMENT_WEIGHT = 0.4


def write_targets(
    shards: list[Path], whisper: Path, head: Path, folder: Path, workers: int
) -> list[Path]:
    """Writes each shard's mel bands and targets, and returns those files. `head` is ONNX.

    Clips with a text and no labels are aligned on the way, and their shards keep those labels.
    """
    missing = [shard for shard in shards if not (folder / shard.name).exists()]
    run_parallel("label", functools.partial(_label, whisper, head, folder), missing, workers)
    return [folder / shard.name for shard in shards]


@functools.cache
def _teacher(whisper: Path, head: Path) -> Callable[[list[Samples]], Floats]:
    """From clips to the confidences of all their frames, in the windows that the head expects."""
    if not standalone_head.is_standalone(head):
        return EncoderSession(head.read_bytes(), EncoderGraph(whisper).external_weights).encode
    session = standalone_head.HeadSession(head)
    encoder = windows.WindowEncoder(whisper, session.layers)
    return lambda clips: np.concatenate(
        [session.run(encoder.run(window)) for window in windows.pack(clips)]
    )


def _label(whisper: Path, head: Path, folder: Path, path: Path) -> None:
    shard = Shard.load(path)
    confidences = _teacher(whisper, head)(shard.clips())
    shard = _realigned(shard, confidences)
    shard.save(path)
    targets = labels.with_context(torch.from_numpy(confidences).exp())
    alignment = torch.from_numpy(shard.labels)
    weight = ALIGNMENT_WEIGHT * (alignment[:, :1] != labels.UNLABELLED)
    targets = torch.lerp(targets, labels.one_hot(alignment), weight)
    log_mel = np.concatenate([features.stored_log_mel(clip / 32768) for clip in shard.clips()])
    with atomic_write(folder / path.name) as file:
        np.savez(file, log_mel=log_mel, targets=labels.pack(targets))


def _realigned(shard: Shard, confidences: Floats) -> Shard:
    rows = shard.labels.copy()
    ends = np.cumsum(shard.clip_frames)
    for start, end, text in zip(ends - shard.clip_frames, ends, shard.texts, strict=True):
        if text and rows[start, 0] == labels.UNLABELLED:
            aligned = realign(confidences[start:end], text)
            rows[start:end] = labels.UNLABELLED if aligned is None else aligned
    return dataclasses.replace(shard, labels=rows)
