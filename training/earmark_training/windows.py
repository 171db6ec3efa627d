"""Whisper's 30-second windows, cut, prepared and encoded as the second pass does it."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray

from .audio import FRAME_SAMPLES, Samples
from .whisper import EncoderSession, Floats, WhisperGraph, slaney_filters

WINDOW_FRAMES = 1500
# A window may end in the middle of this many frames of silence.
MIN_PAUSE_FRAMES = 5


def cut_at_pauses(silent: NDArray[np.bool_], max_frames: Iterable[int] = ()) -> list[slice]:
    """Spans of frames that cover the speech. Each ends at the last pause that it can reach.

    `max_frames` limits the first spans to less than a full window.
    """
    in_pause = np.convolve(silent, np.ones(MIN_PAUSE_FRAMES), "same") == MIN_PAUSE_FRAMES
    return _cut(np.flatnonzero(in_pause), len(silent), max_frames)


def pack(clips: list[Samples]) -> list[Floats]:
    """Whole clips end to end, each at the same peak level, in as few windows as keep the order."""
    waves = [clip.astype(np.float32) for clip in clips]
    samples = np.concatenate([wave / max(np.abs(wave).max(), 1) for wave in waves])
    ends = np.cumsum([len(clip) // FRAME_SAMPLES for clip in clips])
    return [samples[samples_of(span)] for span in _cut(ends, int(ends[-1]))]


def _cut(allowed: NDArray[np.int64], frames: int, max_frames: Iterable[int] = ()) -> list[slice]:
    spans, start = [], 0
    limits = iter(max_frames)
    while start < frames:
        end = min(start + next(limits, WINDOW_FRAMES), frames)
        reachable = allowed[(allowed > start) & (allowed <= end)]
        if end < frames and len(reachable):
            end = int(reachable[-1])
        spans.append(slice(start, end))
        start = end
    return spans


def samples_of(frames: slice) -> slice:
    return slice(frames.start * FRAME_SAMPLES, frames.stop * FRAME_SAMPLES)


def log_mel(samples: NDArray[np.number]) -> Floats:
    """Whisper's (80, 3000) input, after the samples lose their offset and get a peak of 0.5."""
    wave = torch.from_numpy(samples.astype(np.float32))
    wave = wave - wave.mean()
    wave = wave / (2 * wave.abs().max().clamp(min=1e-7))
    wave = torch.cat([wave, torch.zeros(WINDOW_FRAMES * FRAME_SAMPLES - len(wave))])
    spectrum = torch.stft(wave, 400, 160, window=torch.hann_window(400), return_complex=True)
    power = spectrum.real.square() + spectrum.imag.square()
    logs = (torch.from_numpy(slaney_filters()) @ power[:, :-1]).clamp(min=1e-10).log10()
    return ((logs.maximum(logs.max() - 8) + 4) / 4).numpy()


class WindowEncoder:
    """The int8 encoder on one zero-padded window at a time. Layers are numbered from zero."""

    def __init__(self, whisper: Path, layers: Sequence[int] | None = None) -> None:
        graph = WhisperGraph(whisper)
        self.layers = tuple(layers or range(graph.depth))
        self.width = graph.width
        graph.check_layers(self.layers)
        outputs = graph.layer_outputs("mel", max(self.layers) + 1)
        hidden = graph.op("Concat", *(outputs[layer] for layer in self.layers), axis=1)
        model = graph.serialise("mel", [1, 80, 2 * WINDOW_FRAMES], hidden)
        self._session = EncoderSession(model, graph.external_weights)

    def run(self, samples: NDArray[np.number]) -> Floats:
        """The layers' raw outputs side by side, for the frames that are not padding."""
        return self._session.run(log_mel(samples)[None])[: len(samples) // FRAME_SAMPLES]

    def normalised(self, samples: NDArray[np.number]) -> torch.Tensor:
        """The same with each layer normalised, as `Head` takes it."""
        layers = torch.from_numpy(self.run(samples)).reshape(-1, len(self.layers), self.width)
        return torch.nn.functional.layer_norm(layers, [self.width]).flatten(1)
