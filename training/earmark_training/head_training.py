"""Trains a stand-alone head on the cached encoder outputs of 30-second windows."""

import logging
from pathlib import Path

import torch
from torch import Tensor

from . import heads, labels, regression, standalone_head
from .audio import FRAME_RATE, FRAMES_PER_HOUR
from .heads import Head
from .training_loop import TrainingTask, train_for
from .training_windows import Source, windows_of
from .windows import WindowEncoder

BATCH_SIZE = 32
CROP_FRAMES = 128
LEARNING_RATE = 1e-3
# About 20 minutes, which is over 25 frames for each input of the regression.
STITCHING_SHARDS = 1

log = logging.getLogger(__name__)


def read_for_training(path: Path) -> Head:
    """An exported head lacks the context outputs. They start at zero, and so disturb nothing."""
    head = heads.read(path)
    with torch.no_grad():
        head.exit.weight[labels.EXPORTED_OUTPUTS :] = 0
        head.exit.bias[labels.EXPORTED_OUTPUTS :] = 0
    return head


@torch.no_grad()
def stitch(teacher: Path, whisper: Path, sources: list[Source], encoded: list[Path]) -> Head:
    """Moves the teacher, a head of `whisper`, onto the encoder whose outputs `encoded` holds.

    This is model stitching: the head keeps its blocks, and gets a new first layer that is fitted
    by least squares to give what its old one gives on the same windows.
    """
    head = read_for_training(teacher)
    encoder = WindowEncoder(whisper, standalone_head.layers_of(teacher))
    head.hidden_entry = regression.fit(
        (hidden, head.hidden_entry(encoder.normalised(window.samples)))
        for source, path in zip(sources[:STITCHING_SHARDS], encoded, strict=False)
        for window, (hidden, _) in zip(windows_of(source), torch.load(path, mmap=True), strict=True)
    )
    return head


class CropSampler:
    """Random crops of the encoded windows, which stay on disk."""

    def __init__(self, encoded: list[Path]) -> None:
        loaded = (window for path in encoded for window in torch.load(path, mmap=True))
        self._windows = [window for window in loaded if len(window[0]) >= CROP_FRAMES]
        if not self._windows:
            raise ValueError("too few clips could be aligned with their text to train a head")
        self._frames = torch.tensor([float(len(hidden)) for hidden, _ in self._windows])
        self.hours = float(self._frames.sum()) / FRAMES_PER_HOUR
        self.columns: int = self._windows[0][0].shape[1]

    def sample(self) -> tuple[Tensor, Tensor]:
        inputs, targets = [], []
        for n in torch.multinomial(self._frames, BATCH_SIZE, replacement=True).tolist():
            hidden, packed = self._windows[n]
            # Crops that would overhang are moved inside, so a window's edges are sampled as well.
            centre = int(torch.randint(len(hidden), ()))
            start = min(max(centre - CROP_FRAMES // 2, 0), len(hidden) - CROP_FRAMES)
            inputs.append(hidden[start : start + CROP_FRAMES])
            targets.append(packed[start : start + CROP_FRAMES])
        return torch.stack(inputs), labels.unpack(torch.stack(targets))


def train(head: Head, crops: CropSampler, minutes: float, checkpoint: Path) -> None:
    def loss(model: Head) -> Tensor:
        inputs, targets = crops.sample()
        return labels.loss(model(inputs), targets)

    log.info("head: %.2f hours of windows", crops.hours)
    task = TrainingTask("head", head, LEARNING_RATE, loss, BATCH_SIZE * CROP_FRAMES / FRAME_RATE)
    train_for(task, minutes, checkpoint)
