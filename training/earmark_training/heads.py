"""Stage 2: a phoneme head learns on a frozen Whisper encoder, from clean and degraded speech."""

import functools
import logging
import zlib
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from . import labels, noises
from .blocks import Block
from .degradation import degrade
from .graph import fill, weights_in
from .optimiser import Optimiser
from .shards import Shard
from .whisper import Encoder, EncoderGraph
from .workspace import run_all, whole

WIDTH = 256
TAPS = (7, 11, 11, 7)
CROP_FRAMES = 100
BATCH = 48
EPOCHS = 2.5
ADAPTER_RANK = 32

log = logging.getLogger(__name__)


def adapter(inputs: int, outputs: int) -> nn.Module:
    """A low-rank change to one of the encoder's linear layers. At first it changes nothing."""
    up = nn.Linear(ADAPTER_RANK, outputs)
    nn.init.zeros_(up.weight)
    nn.init.zeros_(up.bias)
    return nn.Sequential(nn.Linear(inputs, ADAPTER_RANK), up)


class Head(nn.Module):
    def __init__(self, inputs: int) -> None:
        super().__init__()
        self.hidden_entry = nn.Linear(inputs, WIDTH)
        self.blocks = nn.Sequential(*(Block(WIDTH, 2 * WIDTH, taps) for taps in TAPS))
        self.norm = nn.LayerNorm(WIDTH)
        self.exit = nn.Linear(WIDTH, labels.OUTPUTS)
        self.adapters = nn.ModuleDict()

    def forward(self, encoded: Tensor) -> Tensor:
        with torch.autocast("cpu", torch.bfloat16):
            logits: Tensor = self.exit(self.norm(self.blocks(self.hidden_entry(encoded))))
        return logits.float()

    @staticmethod
    def shaped(state: dict[str, Tensor]) -> "Head":
        """An untrained head with the inputs and the adapters that those weights are for."""
        head = Head(state["hidden_entry.weight"].shape[1])
        for name in sorted({key.split(".")[1] for key in state if key.startswith("adapters.")}):
            down, up = (state[f"adapters.{name}.{n}.weight"] for n in (0, 1))
            head.adapters[name] = adapter(down.shape[1], len(up))
        return head

    @staticmethod
    def of(state: dict[str, Tensor]) -> "Head":
        head = Head.shaped(state)
        head.load_state_dict(state)
        return head

    @staticmethod
    def load(folder: Path) -> "Head":
        """The adapted head, if there is one."""
        if (folder / "adapted.pt").exists():
            return Head.of(torch.load(folder / "adapted.pt")["head"])
        return Head.of(torch.load(folder / "head.pt"))


def fit(shards: list[Path], whisper: Path, noise: list[Path], folder: Path, workers: int) -> None:
    """Writes `head.pt` in the folder.

    The small corpora are heard clean only: they bring their own poor microphones.
    """
    if not (folder / "head.pt").exists():
        views = [(shard, folder / "clean" / f"{shard.stem}.pt") for shard in shards]
        views += [(s, folder / "degraded" / f"{s.stem}.pt") for s in shards if s.stem[:4] == "text"]
        missing = [view for view in views if not view[1].exists()]
        run_all("encode", functools.partial(_encode, whisper, tuple(noise)), missing, workers)
        with whole(folder / "head.pt") as file:
            torch.save(_train([path for _, path in views]).state_dict(), file)


def restore(exported: Path, folder: Path) -> None:
    """Writes `head.pt` in the folder from a file of `export`, to train on from it."""
    weights = weights_in(exported)
    if "blocks.0.taps" not in weights:
        raise ValueError(f"{exported} is not a phoneme head")
    head = Head.shaped(weights)
    fill(head, weights, exported)
    with whole(folder / "head.pt") as file:
        torch.save(head.state_dict(), file)


def export(whisper: Path, folder: Path) -> None:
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
    return Encoder.of(EncoderGraph(whisper))


@functools.cache
def _sounds(files: tuple[Path, ...]) -> list[noises.Wave]:
    return noises.load(list(files))


def _encode(whisper: Path, noise: tuple[Path, ...], view: tuple[Path, Path]) -> None:
    source, path = view
    shard = Shard.load(source)
    aligned = shard.aligned()
    clips = [samples for samples, _ in aligned]
    if path.parent.name == "degraded":
        random = np.random.default_rng(zlib.crc32(path.name.encode()))
        clips = [degrade(clip, _sounds(noise), shard.clips(), random) for clip in clips]
    content = []
    if clips:
        truth = torch.from_numpy(np.concatenate([rows for _, rows in aligned]))
        content = [(torch.from_numpy(_encoder(whisper).encode(clips)).bfloat16(), truth)]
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
