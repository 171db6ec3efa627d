"""Stage 2: a phoneme head learns on a frozen Whisper encoder, from clean and degraded speech."""

import functools
import logging
import zlib
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from . import labels, noises
from .audio import Samples
from .blocks import Block
from .degradation import degrade
from .optimiser import Optimiser
from .shards import Shard
from .whisper import Encoder, EncoderGraph
from .workspace import run_all, whole

WIDTH = 256
TAPS = (7, 11, 11, 7)
CROP_FRAMES = 100
BATCH = 48
EPOCHS = 2.5

log = logging.getLogger(__name__)


class Head(nn.Module):
    def __init__(self, inputs: int) -> None:
        super().__init__()
        self.hidden_entry = nn.Linear(inputs, WIDTH)
        self.blocks = nn.Sequential(*(Block(WIDTH, 2 * WIDTH, taps) for taps in TAPS))
        self.norm = nn.LayerNorm(WIDTH)
        self.exit = nn.Linear(WIDTH, labels.OUTPUTS)

    def forward(self, encoded: Tensor) -> Tensor:
        with torch.autocast("cpu", torch.bfloat16):
            logits: Tensor = self.exit(self.norm(self.blocks(self.hidden_entry(encoded))))
        return logits.float()

    @staticmethod
    def load(folder: Path) -> "Head":
        state = torch.load(folder / "head.pt")
        head = Head(state["hidden_entry.weight"].shape[1])
        head.load_state_dict(state)
        return head


def fit(shards: list[Path], whisper: Path, noise: list[Path], folder: Path, workers: int) -> None:
    """Writes `head.pt` and `head.onnx` in the folder.

    The small corpora are heard clean only: they bring their own poor microphones.
    """
    if not (folder / "head.pt").exists():
        views = [(shard, folder / "clean" / f"{shard.stem}.pt") for shard in shards]
        views += [(s, folder / "degraded" / f"{s.stem}.pt") for s in shards if s.stem[:4] == "text"]
        missing = [view for view in views if not view[1].exists()]
        run_all("encode", functools.partial(_encode, whisper, tuple(noise)), missing, workers)
        with whole(folder / "head.pt") as file:
            torch.save(_train([path for _, path in views]).state_dict(), file)
    graph = graph_of(Head.load(folder), whisper)
    with whole(folder / "head.onnx") as file:
        file.write(graph.serialise("samples", ["count"], "confidences"))


def graph_of(head: Head, whisper: Path) -> EncoderGraph:
    """Input `samples` is (320 n) at 16 kHz. Output `confidences` is (n, 41)."""
    graph = EncoderGraph(whisper, head)
    x = graph.linear(graph.encoded, "hidden_entry")
    for n in range(len(TAPS)):
        x = graph.block(x, f"blocks.{n}")
    graph.confidences(x)
    return graph


@functools.cache
def _encoder(whisper: Path) -> Encoder:
    return Encoder(whisper)


def encode(whisper: Path, clips: list[Samples]) -> Tensor:
    return torch.from_numpy(_encoder(whisper).encode(clips)).bfloat16()


@functools.cache
def _sounds(files: tuple[Path, ...]) -> list[noises.Wave]:
    return noises.load(list(files))


def _encode(whisper: Path, noise: tuple[Path, ...], view: tuple[Path, Path]) -> None:
    source, path = view
    shard = Shard.load(source)
    rows = np.split(shard.labels, np.cumsum(shard.clip_frames)[:-1])
    everything = shard.clips()
    aligned = [n for n, part in enumerate(rows) if part[0, 0] != labels.UNLABELLED]
    clips = [everything[n] for n in aligned]
    if path.parent.name == "degraded":
        random = np.random.default_rng(zlib.crc32(path.name.encode()))
        clips = [degrade(clip, _sounds(noise), everything, random) for clip in clips]
    content = []
    if clips:
        truth = torch.from_numpy(np.concatenate([rows[n] for n in aligned]))
        content = [(encode(whisper, clips), truth)]
    with whole(path) as file:
        torch.save(content, file)


def _train(paths: list[Path]) -> Head:
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    random = np.random.default_rng(0)
    views = [view for path in paths for view in torch.load(path, mmap=True)]
    room = np.array([max(len(truth) - CROP_FRAMES, 0) for _, truth in views])
    if not room.sum():
        raise ValueError("no clip could be aligned with its text, so the head cannot learn")
    head = Head(views[0][0].shape[1])
    optimiser = Optimiser(head, 2e-3)
    steps = int(EPOCHS * room.sum() / (CROP_FRAMES * BATCH)) + 1
    for step in range(steps):
        chosen = random.choice(len(views), BATCH, p=room / room.sum())
        crops = list(zip(chosen, random.integers(room[chosen]), strict=True))
        inputs, wanted = (
            torch.stack([views[n][part][t : t + CROP_FRAMES] for n, t in crops]) for part in (0, 1)
        )
        logits = head(inputs)
        optimiser.step(labels.loss(logits, labels.one_hot(wanted)), step / steps)
        if step % 100 == 0:
            right = (logits[..., labels.PHONEME].argmax(-1) == wanted[..., 0]).float().mean()
            log.info("head: step %d of %d, frame accuracy %.3f", step, steps, right)
    return head
