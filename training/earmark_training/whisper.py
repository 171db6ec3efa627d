"""A frozen Whisper encoder, read from a faster-whisper folder."""

import struct
from pathlib import Path
from typing import BinaryIO

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from .audio import FRAME_SAMPLES, SAMPLE_RATE, Samples

HEAD_SIZE = 64
SHORTEST_WINDOW = 450
LONGEST_WINDOW = 1500
_DTYPES = {0: "<f4", 4: "<f2"}


def read_tensors(path: Path, prefix: str) -> dict[str, Tensor]:
    """The float tensors under a prefix in CTranslate2's model.bin."""

    def number(file: BinaryIO, layout: str) -> int:
        return int(struct.unpack(layout, file.read(struct.calcsize(layout)))[0])

    def text(file: BinaryIO) -> str:
        return file.read(number(file, "<H")).rstrip(b"\0").decode(errors="replace")

    tensors = {}
    with path.open("rb") as file:
        number(file, "<I")
        if text(file) != "WhisperSpec":
            raise ValueError(f"{path} is not a faster-whisper model")
        number(file, "<I")
        for _ in range(number(file, "<I")):
            name = text(file)
            shape = [number(file, "<I") for _ in range(number(file, "<B"))]
            dtype = _DTYPES.get(number(file, "<B"))
            data = file.read(number(file, "<I"))
            if name.startswith(prefix) and dtype:
                values = np.frombuffer(data, dtype).reshape(shape).astype(np.float32)
                tensors[name.removeprefix(prefix)] = torch.from_numpy(values)
    return tensors


def _slaney_filters() -> Tensor:
    """Whisper's 80 bands: linear up to 1 kHz, logarithmic above, each of unit area."""
    step = np.log(6.4) / 27
    mels = np.linspace(0, 15 + np.log(SAMPLE_RATE / 2000) / step, 82)
    edges = np.where(mels < 15, mels * 200 / 3, 1000 * np.exp(step * (mels - 15)))
    hertz = np.linspace(0, SAMPLE_RATE / 2, 201)
    rows = [
        np.interp(hertz, edges[i : i + 3], [0, 2 / (edges[i + 2] - edges[i]), 0]) for i in range(80)
    ]
    return torch.tensor(np.array(rows), dtype=torch.float32)


class Encoder:
    def __init__(self, folder: Path) -> None:
        tensors = read_tensors(folder / "model.bin", "encoder/")
        self._weights = {name: value.bfloat16() for name, value in tensors.items()}
        self._layers = sum(name.endswith("ffn/linear_0/weight") for name in tensors)
        self._filters = _slaney_filters()

    @torch.no_grad()
    def encode(self, clips: list[Samples]) -> Tensor:
        """The last two layers, normalised and side by side, for every frame of the clips.

        Whole clips share a window of ten seconds or so: much shorter windows confuse the
        encoder, and its usual thirty cost twice as much.
        """
        windows: list[list[Tensor]] = [[]]
        for clip in clips:
            held = sum(mel.shape[1] for mel in windows[-1]) // 2
            if held >= SHORTEST_WINDOW or held + len(clip) // FRAME_SAMPLES > LONGEST_WINDOW:
                windows.append([])
            windows[-1].append(self._log_mel(clip))
        return torch.cat([self._window(torch.cat(window, 1)) for window in windows])

    def _log_mel(self, clip: Samples) -> Tensor:
        wave = torch.from_numpy(clip.astype(np.float32))
        wave = 0.5 * wave / wave.abs().max().clamp(min=1)
        spectrum = torch.stft(wave, 400, 160, window=torch.hann_window(400), return_complex=True)
        power = torch.view_as_real(spectrum[:, :-1]).square().sum(-1)
        mel = (self._filters @ power).clamp(min=1e-10).log10()
        return (torch.maximum(mel, mel.max() - 8) + 4) / 4

    def _window(self, mel: Tensor) -> Tensor:
        frames = mel.shape[1] // 2
        # Few distinct shapes keep oneDNN's kernel cache warm.
        x = functional.pad(mel, (0, -mel.shape[1] % 100), value=float(mel.min())).bfloat16()[None]
        for name, stride in (("conv1", 1), ("conv2", 2)):
            weight, bias = self._weights[f"{name}/weight"], self._weights[f"{name}/bias"]
            x = functional.gelu(functional.conv1d(x, weight, bias, stride, 1))
        x = x[0].T + self._weights["position_encodings/encodings"][: x.shape[2]]
        x = x.contiguous()
        outputs = []
        for layer in range(self._layers):
            x = x + self._attention(x, f"layer_{layer}/self_attention")
            x = x + self._feed_forward(x, f"layer_{layer}/ffn")
            outputs.append(x)
        return torch.cat([functional.layer_norm(o, o.shape[-1:]) for o in outputs[-2:]], 1)[:frames]

    def _attention(self, x: Tensor, name: str) -> Tensor:
        projected = self._linear(self._norm(x, name), f"{name}/linear_0")
        heads = projected.view(len(x), 3, -1, HEAD_SIZE).permute(2, 1, 0, 3).contiguous()
        # Head by head stays in the cache, and beats PyTorch's fused attention on a CPU.
        mixed = [(q / HEAD_SIZE**0.5 @ k.T).softmax(-1) @ v for q, k, v in heads]
        return self._linear(torch.cat(mixed, 1), f"{name}/linear_1")

    def _feed_forward(self, x: Tensor, name: str) -> Tensor:
        hidden = functional.gelu(self._linear(self._norm(x, name), f"{name}/linear_0"))
        return self._linear(hidden, f"{name}/linear_1")

    def _linear(self, x: Tensor, name: str) -> Tensor:
        return functional.linear(x, self._weights[f"{name}/weight"], self._weights[f"{name}/bias"])

    def _norm(self, x: Tensor, name: str) -> Tensor:
        gamma, beta = (self._weights[f"{name}/layer_norm/{part}"] for part in ("gamma", "beta"))
        return functional.layer_norm(x, x.shape[-1:], gamma, beta)
