"""Stage 2: a phoneme head learns on a frozen Whisper encoder, from clean and degraded speech."""

import functools
import logging
import zlib
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from . import labels, noises, precision
from .blocks import Block
from .degradation import degrade
from .graph import Graph, load_weights, read_weights
from .optimiser import Optimiser
from .shards import Shard
from .whisper import EncoderGraph, EncoderSession
from .workspace import atomic_write, run_parallel

WIDTH = 256
KERNEL_SIZES = (7, 11, 11, 7)
CROP_FRAMES = 100
BATCH_SIZE = 48
EPOCHS = 2.5
ADAPTER_RANK = 32

log = logging.getLogger(__name__)


def adapter(inputs: int, outputs: int) -> nn.Module:
    """A LoRA adapter for one of the encoder's linear layers. Its output starts at zero."""
    up = nn.Linear(ADAPTER_RANK, outputs)
    nn.init.zeros_(up.weight)
    nn.init.zeros_(up.bias)
    return nn.Sequential(nn.Linear(inputs, ADAPTER_RANK), up)


class Head(nn.Module):
    def __init__(self, inputs: int) -> None:
        super().__init__()
        self.hidden_entry = nn.Linear(inputs, WIDTH)
        self.blocks = nn.Sequential(*(Block(WIDTH, 2 * WIDTH, taps) for taps in KERNEL_SIZES))
        self.norm = nn.LayerNorm(WIDTH)
        self.exit = nn.Linear(WIDTH, labels.OUTPUTS)
        self.adapters = nn.ModuleDict()

    def forward(self, encoded: Tensor) -> Tensor:
        encoded = encoded.to(precision.COMPUTE_DTYPE)
        with precision.autocast():
            logits: Tensor = self.exit(self.norm(self.blocks(self.hidden_entry(encoded))))
        return logits.float()

    @staticmethod
    def empty_like(state: dict[str, Tensor]) -> "Head":
        """An untrained head with the inputs and the adapters that those weights are for."""
        head = Head(state["hidden_entry.weight"].shape[1])
        for name in sorted({key.split(".")[1] for key in state if key.startswith("adapters.")}):
            down, up = (state[f"adapters.{name}.{n}.weight"] for n in (0, 1))
            head.adapters[name] = adapter(down.shape[1], len(up))
        return head

    @staticmethod
    def from_state(state: dict[str, Tensor]) -> "Head":
        head = Head.empty_like(state)
        head.load_state_dict(state)
        return head

    @staticmethod
    def load(folder: Path) -> "Head":
        """The folder's head with adapters if it has one, and otherwise its plain head."""
        if (folder / "adapted.pt").exists():
            return Head.from_state(torch.load(folder / "adapted.pt")["head"])
        return Head.from_state(torch.load(folder / "head.pt"))


def fit(shards: list[Path], whisper: Path, noise: list[Path], folder: Path, workers: int) -> None:
    """Writes `head.pt` in the folder.

    The small corpora get no degraded copy, since their recordings are of poor quality already.
    """
    if not (folder / "head.pt").exists():
        jobs = [(shard, folder / "clean" / f"{shard.stem}.pt") for shard in shards]
        jobs += [(s, folder / "degraded" / f"{s.stem}.pt") for s in shards if s.stem[:4] == "text"]
        missing = [job for job in jobs if not job[1].exists()]
        run_parallel("encode", functools.partial(_encode, whisper, tuple(noise)), missing, workers)
        with atomic_write(folder / "head.pt") as file:
            torch.save(_train([path for _, path in jobs]).state_dict(), file)


def read(exported: Path) -> Head:
    """The head in an ONNX file, whether that stands alone or includes the encoder's graph."""
    weights = read_weights(exported)
    if "blocks.0.taps" not in weights:
        raise ValueError(f"{exported} is not a phoneme head")
    head = Head.empty_like(weights)
    load_weights(head, weights, exported)
    return head


def restore(exported: Path, folder: Path) -> None:
    """Writes `head.pt` in the folder from an exported head, to train on from it."""
    head = read(exported)
    with atomic_write(folder / "head.pt") as file:
        torch.save(head.state_dict(), file)


def export(whisper: Path, folder: Path) -> None:
    graph = build_graph(Head.load(folder), whisper)
    with atomic_write(folder / "head.onnx") as file:
        file.write(graph.serialise("samples", ["count"], "confidences"))


def build_graph(head: Head, whisper: Path) -> EncoderGraph:
    """Input `samples` is (320 n) at 16 kHz. Output `confidences` is (n, 41)."""
    graph = EncoderGraph(whisper, head)
    add_to_graph(graph, graph.encoded)
    return graph


def add_to_graph(graph: Graph, encoded: str) -> str:
    """Appends the head that the graph was made with, from normalised encoder layers."""
    x = graph.linear(encoded, "hidden_entry")
    for n in range(len(KERNEL_SIZES)):
        x = graph.block(x, f"blocks.{n}")
    return graph.confidences(x)


@functools.cache
def _encoder(whisper: Path) -> EncoderSession:
    return EncoderSession.from_graph(EncoderGraph(whisper))


@functools.cache
def _noise_clips(files: tuple[Path, ...]) -> list[noises.Wave]:
    return noises.load(list(files))


def _encode(whisper: Path, noise: tuple[Path, ...], job: tuple[Path, Path]) -> None:
    source, path = job
    shard = Shard.load(source)
    aligned = shard.aligned()
    clips = [samples for samples, _ in aligned]
    if path.parent.name == "degraded":
        random = np.random.default_rng(zlib.crc32(path.name.encode()))
        clips = [degrade(clip, _noise_clips(noise), shard.clips(), random) for clip in clips]
    content = []
    if clips:
        alignment = torch.from_numpy(np.concatenate([rows for _, rows in aligned]))
        content = [(torch.from_numpy(_encoder(whisper).encode(clips)).bfloat16(), alignment)]
    with atomic_write(path) as file:
        torch.save(content, file)


def _train(paths: list[Path]) -> Head:
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    random = np.random.default_rng(0)
    encoded = [pair for path in paths for pair in torch.load(path, mmap=True)]
    positions = np.array([max(len(alignment) - CROP_FRAMES, 0) for _, alignment in encoded])
    if not positions.sum():
        raise ValueError("no clip could be aligned with its text, so the head cannot learn")
    head = Head(encoded[0][0].shape[1])
    optimiser = Optimiser(head, 2e-3)
    steps = int(EPOCHS * positions.sum() / (CROP_FRAMES * BATCH_SIZE)) + 1
    for step in range(steps):
        chosen = random.choice(len(encoded), BATCH_SIZE, p=positions / positions.sum())
        crops = list(zip(chosen, random.integers(positions[chosen]), strict=True))
        inputs, targets = (
            torch.stack([encoded[n][part][t : t + CROP_FRAMES] for n, t in crops])
            for part in (0, 1)
        )
        logits = head(inputs)
        torch.autograd.backward(labels.loss(logits, labels.one_hot(targets)))
        optimiser.step(step / steps)
        if step % 100 == 0:
            accuracy = (logits[..., labels.PHONEME].argmax(-1) == targets[..., 0]).float().mean()
            log.info("head: step %d of %d, frame accuracy %.3f", step, steps, accuracy)
    return head
