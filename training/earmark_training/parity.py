"""Writes what Python makes of a sample clip, for the Java tests to hold their results against."""

from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from . import audio, features, labels
from .export import restore
from .student import Student

_ROOT = Path(__file__).resolve().parents[2]
CLIP = _ROOT / "samples/austen/sense-and-sensibility-0870.flac"
NETWORK = _ROOT / "acoustics/src/main/resources/org/earmark/acoustics/network.onnx"
FIXTURE = _ROOT / "acoustics/src/test/resources/org/earmark/acoustics/parity.bin"
ROWS = 400


@torch.no_grad()
def confidences(student: Student, mel: Tensor) -> Tensor:
    """What the exported graph should give."""
    logits = student(mel[None])[0]
    boundary = functional.logsigmoid(logits[:, labels.BOUNDARY, None])
    return torch.cat([logits[:, labels.PHONEME].log_softmax(-1), boundary], 1)


def expected() -> NDArray[np.float32]:
    """The normalised mel rows, then the confidences, flat."""
    samples = audio.decode(CLIP)[: ROWS * features.HOP] / 32768
    mel = features.normalise(features.mel_power(samples))
    return torch.cat([mel.flatten(), confidences(restore(NETWORK), mel).flatten()]).numpy()


if __name__ == "__main__":
    expected().astype(">f4").tofile(FIXTURE)
