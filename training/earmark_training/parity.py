"""Writes Python's outputs for a sample clip, as fixtures that the Java tests compare with."""

import struct
import tempfile
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from . import audio, features, labels
from .export import restore
from .student import Student
from .whisper import EncoderGraph, EncoderSession

_ROOT = Path(__file__).resolve().parents[2]
CLIP = _ROOT / "samples/austen/sense-and-sensibility-0870.flac"
NETWORK = _ROOT / "acoustics/src/main/resources/org/earmark/acoustics/network.onnx"
FIXTURE = _ROOT / "acoustics/src/test/resources/org/earmark/acoustics/parity.bin"
HEAD = NETWORK.parent / "whisper-tiny.en/head.onnx"
WHISPER_FIXTURE = FIXTURE.with_name("whisper-parity.bin")
# Whole pools, since a network that was exported without gates does not pad its input.
ROWS = 384
WHISPER_FRAMES = 300


@torch.no_grad()
def confidences(student: Student, mel: Tensor) -> Tensor:
    """What the exported graph should give."""
    logits = student(mel[None])[0]
    boundary = functional.logsigmoid(logits[:, labels.BOUNDARY, None])
    return torch.cat([logits[:, labels.PHONEME].log_softmax(-1), boundary], 1)


def expected() -> NDArray[np.float32]:
    """The normalised mel rows, then the confidences, flat."""
    samples = audio.decode(CLIP)[: ROWS * features.HOP_SAMPLES] / 32768
    mel = features.normalise(features.mel_power(samples))
    return torch.cat([mel.flatten(), confidences(restore(NETWORK), mel).flatten()]).numpy()


def synthetic_encoder(width: int, layers: int) -> dict[str, NDArray[np.float16]]:
    """The pseudo-random weights that the Java test WhisperTest also makes."""
    shapes: dict[str, tuple[int, ...]] = {"position_encodings/encodings": (1500, width)}
    shapes |= {"conv1/weight": (width, 80, 3), "conv2/weight": (width, width, 3)}
    for n in range(layers):
        for part, inner, last in (("self_attention", 3, 1), ("ffn", 4, 4)):
            shapes[f"layer_{n}/{part}/linear_0/weight"] = (inner * width, width)
            shapes[f"layer_{n}/{part}/linear_1/weight"] = (width, last * width)
            shapes[f"layer_{n}/{part}/layer_norm/gamma"] = (width,)
            shapes[f"layer_{n}/{part}/layer_norm/beta"] = (width,)
    shapes |= {n.replace("weight", "bias"): s[:1] for n, s in shapes.items() if "weight" in n}
    tensors = {}
    for name, shape in shapes.items():
        hashed = (np.arange(np.prod(shape), dtype=np.int64) ** 2 + len(name)) * 2654435761 >> 16
        bits = np.full_like(hashed, 0x3C00) if name.endswith("gamma") else hashed & 0x87FF | 0x2800
        tensors[name] = bits.astype("<u2").view("<f2").reshape(shape)
    return tensors


def write_synthetic_whisper(folder: Path, width: int, layers: int) -> None:
    """Writes those weights as a faster-whisper `model.bin`."""

    def text(name: str) -> bytes:
        return struct.pack("<H", len(name) + 1) + name.encode() + b"\0"

    tensors = synthetic_encoder(width, layers)
    parts = [struct.pack("<I", 6), text("WhisperSpec"), struct.pack("<II", 3, len(tensors))]
    for name, values in tensors.items():
        header = struct.pack(f"<B{values.ndim}IBI", values.ndim, *values.shape, 4, values.nbytes)
        parts += [text(f"encoder/{name}"), header, values.tobytes()]
    (folder / "model.bin").write_bytes(b"".join(parts))


def expected_of_whisper() -> NDArray[np.float32]:
    """The confidences of the shipped head of tiny.en, on synthetic encoder weights."""
    samples = audio.decode(CLIP)[: WHISPER_FRAMES * audio.FRAME_SAMPLES].astype(np.float32)
    with tempfile.TemporaryDirectory() as folder:
        write_synthetic_whisper(Path(folder), 384, 4)
        external_weights = EncoderGraph(Path(folder)).external_weights
    return (
        EncoderSession(HEAD.read_bytes(), external_weights).run(samples - samples.mean()).flatten()
    )


if __name__ == "__main__":
    expected().astype(">f4").tofile(FIXTURE)
    expected_of_whisper().astype(">f4").tofile(WHISPER_FIXTURE)
