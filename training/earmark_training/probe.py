"""A linear probe of each encoder layer, to choose the layers that a head reads."""

from pathlib import Path

import torch

from . import labels, regression
from .training_windows import Window
from .windows import WindowEncoder

MAX_WINDOWS = 24
TEST_FRACTION = 0.25


@torch.no_grad()
def frame_accuracies(whisper: Path, windows: list[Window]) -> list[float]:
    """For each layer, the share of frames whose phoneme a linear map finds, in windows held out."""
    windows = windows[:MAX_WINDOWS]
    if len(windows) < 2:
        raise ValueError("the probe needs two windows of aligned speech: one to fit, one to test")
    encoder = WindowEncoder(whisper)
    hidden = [torch.split(encoder.normalised(w.samples), encoder.width, 1) for w in windows]
    targets = [labels.unpack(torch.from_numpy(w.targets[:, labels.PHONEME])) for w in windows]
    split = int((1 - TEST_FRACTION) * len(windows))
    expected = torch.cat(targets[split:]).argmax(1)
    accuracies = []
    for inputs in zip(*hidden, strict=True):
        classifier = regression.fit(zip(inputs[:split], targets[:split], strict=True))
        predicted = classifier(torch.cat(inputs[split:])).argmax(1)
        accuracies.append(float((predicted == expected).float().mean()))
    return accuracies
