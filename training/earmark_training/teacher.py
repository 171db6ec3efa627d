"""Stages 2 and 3: a phoneme head on a frozen Whisper encoder learns, then labels every shard."""

import functools
import logging
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from . import features, labels
from .blocks import Block
from .optimiser import Optimiser
from .shards import Shard
from .whisper import Encoder
from .workspace import run_all, whole

WIDTH = 256
CROP_FRAMES = 100
BATCH = 48
EPOCHS = 3
# Where a clip has a text, its alignment makes up this share of the student's target.
ALIGNMENT_SHARE = 0.4

log = logging.getLogger(__name__)


class Head(nn.Module):
    def __init__(self, inputs: int) -> None:
        super().__init__()
        self.hidden_entry = nn.Linear(inputs, WIDTH)
        self.blocks = nn.Sequential(*(Block(WIDTH, 2 * WIDTH, taps) for taps in (7, 11, 7)))
        self.norm = nn.LayerNorm(WIDTH)
        self.exit = nn.Linear(WIDTH, labels.OUTPUTS)

    def forward(self, encoded: Tensor) -> Tensor:
        with torch.autocast("cpu", torch.bfloat16):
            logits: Tensor = self.exit(self.norm(self.blocks(self.hidden_entry(encoded))))
        return logits.float()


def teach(shards: list[Path], whisper: Path, work: Path, workers: int) -> list[Path]:
    """Writes each shard's mel bands and targets, and returns those files."""
    head = work / "teacher-head.pt"
    if not head.exists():
        transcribed = [shard for shard in shards if shard.name.startswith("text")]
        missing = [shard for shard in transcribed if not _encoded_path(shard, work).exists()]
        run_all("encode", functools.partial(_encode, whisper, work), missing, workers)
        with whole(head) as file:
            torch.save(_train_head(transcribed, work).state_dict(), file)
    missing = [shard for shard in shards if not _lesson_path(shard, work).exists()]
    run_all("label", functools.partial(_label, whisper, work, head), missing, workers)
    return [_lesson_path(shard, work) for shard in shards]


def _encoded_path(shard: Path, work: Path) -> Path:
    return work / "encoded" / f"{shard.stem}.pt"


def _lesson_path(shard: Path, work: Path) -> Path:
    return work / "lessons" / shard.name


@functools.cache
def _encoder(whisper: Path) -> Encoder:
    return Encoder(whisper)


def _encode(whisper: Path, work: Path, shard: Path) -> None:
    with whole(_encoded_path(shard, work)) as file:
        torch.save(_encoder(whisper).encode(Shard.load(shard).clips()), file)


def _train_head(shards: list[Path], work: Path) -> Head:
    torch.manual_seed(0)
    random = np.random.default_rng(0)
    encoded = [torch.load(_encoded_path(shard, work), mmap=True) for shard in shards]
    truth = [torch.from_numpy(Shard.load(shard).labels) for shard in shards]
    crops = []
    for n, rows in enumerate(truth):
        gaps = np.concatenate([[0], np.cumsum(rows[:, 0].numpy() == labels.UNLABELLED)])
        starts = np.flatnonzero(gaps[CROP_FRAMES:] == gaps[:-CROP_FRAMES])
        crops.append(np.stack([np.full_like(starts, n), starts], 1))
    choices = np.concatenate(crops)
    if len(choices) == 0:
        raise ValueError("no clip could be aligned with its text, so the teacher cannot learn")
    head = Head(encoded[0].shape[1])
    optimiser = Optimiser(head, 2e-3)
    steps = EPOCHS * len(choices) // (CROP_FRAMES * BATCH) + 1
    for step in range(steps):
        batch = choices[random.integers(len(choices), size=BATCH)]
        inputs = torch.stack([encoded[n][t : t + CROP_FRAMES] for n, t in batch])
        wanted = torch.stack([truth[n][t : t + CROP_FRAMES] for n, t in batch])
        logits = head(inputs)
        optimiser.step(labels.loss(logits, labels.one_hot(wanted)), step / steps)
        if step % 100 == 0:
            right = (logits[..., labels.PHONEME].argmax(-1) == wanted[..., 0]).float().mean()
            log.info("teacher: step %d of %d, frame accuracy %.3f", step, steps, right)
    return head


@torch.no_grad()
def _label(whisper: Path, work: Path, head_path: Path, path: Path) -> None:
    shard = Shard.load(path)
    cached = _encoded_path(path, work)
    encoded = torch.load(cached) if cached.exists() else _encoder(whisper).encode(shard.clips())
    head = Head(encoded.shape[1])
    head.load_state_dict(torch.load(head_path))
    targets = labels.probabilities(head(encoded[None])[0])
    truth = torch.from_numpy(shard.labels)
    share = ALIGNMENT_SHARE * (truth[:, :1] != labels.UNLABELLED)
    targets = torch.lerp(targets, labels.one_hot(truth), share)
    mels = [features.mel_power(clip / 32768) for clip in shard.clips()]
    # One level for all clips, so that a crop across two of them is not a jump in loudness.
    log_mel = torch.cat([(mel / (mel.mean() + 1e-20) + 1e-9).log() for mel in mels])
    with whole(_lesson_path(path, work)) as file:
        np.savez(file, log_mel=log_mel.half().numpy(), targets=labels.pack(targets))
