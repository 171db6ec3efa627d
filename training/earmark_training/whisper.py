"""A frozen Whisper encoder as an ONNX graph.

The graph only names Whisper's weights, so an exported file holds none of them. Whoever runs it
supplies them, as `EncoderSession` does here and `WhisperWeights` does in Java.
"""

import struct
from collections.abc import Sequence
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import onnxruntime
import torch
from numpy.typing import NDArray
from onnx import TensorProto, helper
from torch import Tensor, nn

from . import checkpoints
from .audio import FRAME_SAMPLES, SAMPLE_RATE, Samples
from .graph import Graph, quantise

Floats = NDArray[np.float32]
ATTENTION_HEAD_SIZE = 64
MIN_WINDOW_FRAMES = 450
MAX_WINDOW_FRAMES = 1500
# For each depth of encoder, the layer whose feed-forward activations have rare, huge outliers.
# They are quantised separately: on one int8 scale with them, the other values would round to zero.
OUTLIER_LAYERS = {6: 3, 12: 6}
OUTLIER_THRESHOLD = 8
_DTYPES = {0: "<f4", 4: "<f2"}


def read_tensors(path: Path, prefix: str) -> dict[str, Floats]:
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
                tensors[name.removeprefix(prefix)] = values
    return tensors


def read_encoder(folder: Path) -> dict[str, Floats]:
    """The encoder's tensors, from a faster-whisper folder or one of OpenAI's checkpoints."""
    if (folder / checkpoints.CTRANSLATE2_FILE).exists():
        return read_tensors(folder / checkpoints.CTRANSLATE2_FILE, "encoder/")
    return checkpoints.read_encoder(folder / checkpoints.WEIGHTS_FILE)


def slaney_filters() -> Floats:
    """Whisper's 80 bands: linear up to 1 kHz, logarithmic above, each of unit area."""
    step = np.log(6.4) / 27
    mels = np.linspace(0, 15 + np.log(SAMPLE_RATE / 2000) / step, 82)
    edges = np.where(mels < 15, mels * 200 / 3, 1000 * np.exp(step * (mels - 15)))
    hertz = np.linspace(0, SAMPLE_RATE / 2, 201)
    rows = [
        np.interp(hertz, edges[i : i + 3], [0, 2 / (edges[i + 2] - edges[i]), 0]) for i in range(80)
    ]
    return np.array(rows, np.float32)


def log_mel(samples: Tensor) -> Tensor:
    """What `EncoderGraph` gives its first layer, for a batch: (batch, 80, rows)."""
    wave = samples / (2 * samples.abs().amax(1, keepdim=True).clamp(min=1e-7))
    wave = nn.functional.pad(wave, (200, 199))
    parts = torch.stft(wave, 400, 160, 400, torch.hann_window(400), False, return_complex=True)
    power = torch.from_numpy(slaney_filters()) @ (parts.real.square() + parts.imag.square())
    floor = (power.amax((1, 2), keepdim=True) * 1e-8).clamp(min=1e-10)
    return power.maximum(floor).log10() / 4 + 1


def layer_count(tensors: dict[str, Floats]) -> int:
    return sum(name.endswith("ffn/linear_0/weight") for name in tensors)


def layers_used(tensors: dict[str, Floats]) -> int:
    """All layers, except that the tiny encoder's fourth is dropped: it helps phonemes little."""
    layers = layer_count(tensors)
    return 3 if layers == 4 else layers


def adapter_name(linear: str) -> str:
    return linear.replace("/", "_")


class WhisperGraph(Graph):
    """Builds the layers of a Whisper encoder, with int8 matrix products.

    Where the head has an adapter for a linear layer, its output is added to that layer's.
    """

    def __init__(self, folder: Path, head: nn.Module | None = None) -> None:
        super().__init__(head or nn.Identity())
        self._folder = folder
        self._tensors = read_encoder(folder)
        self.width = len(self._tensors["conv1/bias"])
        self.depth = layer_count(self._tensors)
        self.external_weights: dict[str, NDArray[Any]] = {}

    def check_layers(self, layers: Sequence[int]) -> None:
        if missing := [layer for layer in layers if not 0 <= layer < self.depth]:
            known = f"the layers 0 to {self.depth - 1}"
            raise ValueError(f"{self._folder} has {known}, and no layer {missing[0]}")

    def layer_outputs(self, mel: str, count: int) -> list[str]:
        """From (1, 80, 2 n) to the (n, width) residual stream after each of the first layers."""
        x = self._embed(mel)
        outputs = []
        for layer in range(count):
            x = self.op("Add", x, self._attention(x, f"layer_{layer}/self_attention"))
            has_outliers = layer == OUTLIER_LAYERS.get(self.depth)
            x = self.op("Add", x, self._feed_forward(x, f"layer_{layer}/ffn", has_outliers))
            outputs.append(x)
        return outputs

    def _scalar(self, value: float) -> str:
        return self.constant(np.array([value], np.float32))

    def _embed(self, x: str) -> str:
        for name, stride in (("conv1", 1), ("conv2", 2)):
            weights = (self._float(f"{name}/{part}") for part in ("weight", "bias"))
            x = self.op("Conv", x, *weights, strides=[stride], pads=[1, 1])
            x = self.op("Gelu", x, domain="com.microsoft")
        x = self.rows(self.op("Transpose", x, perm=[0, 2, 1]), self.width)
        table = self._float("position_encodings/encodings")
        return self.op(
            "Add", x, self.op("Slice", table, self.integers(0), self.op("Shape", x, end=1))
        )

    def _attention(self, x: str, name: str) -> str:
        width = self.width
        qkv = self._linear(self._norm(x, name), f"{name}/linear_0")
        qkv = self.op("Reshape", qkv, self.integers(1, -1, 3 * width))
        parts = [self.slice(qkv, 2, n * width, (n + 1) * width) for n in range(3)]
        heads = width // ATTENTION_HEAD_SIZE
        attended = self.op("MultiHeadAttention", *parts, num_heads=heads, domain="com.microsoft")
        return self._linear(self.rows(attended, width), f"{name}/linear_1")

    def _feed_forward(self, x: str, name: str, has_outliers: bool) -> str:
        inner = self._linear(self._norm(x, name), f"{name}/linear_0")
        inner = self.op("Gelu", inner, domain="com.microsoft")
        if not has_outliers:
            return self._linear(inner, f"{name}/linear_1")
        clipped = self.op("Min", inner, self._scalar(OUTLIER_THRESHOLD))
        outliers = self._matmul(self.op("Sub", inner, clipped), f"{name}/linear_1")
        return self.op("Add", self._linear(clipped, f"{name}/linear_1"), outliers)

    def _linear(self, x: str, name: str) -> str:
        output = self._matmul(x, name, "", self._float(f"{name}/bias"))
        adapter = f"adapters.{adapter_name(name)}"
        if f"{adapter}.0.weight" not in self._weights:
            return output
        return self.op("Add", output, self.linear(self.linear(x, f"{adapter}.0"), f"{adapter}.1"))

    def _matmul(self, x: str, name: str, *offsets: str) -> str:
        matrix, scale = quantise(self._tensors[f"{name}/weight"])
        weights = self._external(f"{name}/weight", matrix), self._external(f"{name}/scale", scale)
        return self.op("DynamicQuantizeMatMul", x, *weights, *offsets, domain="com.microsoft")

    def _norm(self, x: str, name: str) -> str:
        gamma, beta = (self._float(f"{name}/layer_norm/{part}") for part in ("gamma", "beta"))
        return self.op("LayerNormalization", x, gamma, beta)

    def _float(self, name: str) -> str:
        return self._external(name, self._tensors[name])

    def _external(self, name: str, values: NDArray[Any]) -> str:
        name = f"encoder/{name}"
        if name in self.external_weights:
            return name
        kind = helper.np_dtype_to_tensor_dtype(values.dtype)
        tensor = TensorProto(name=name, dims=values.shape, data_type=kind)
        tensor.data_location = TensorProto.EXTERNAL
        tensor.external_data.add(key="location", value="supplied")
        self.constants.append(tensor)
        self.external_weights[name] = values
        return name


class EncoderGraph(WhisperGraph):
    """From `samples`, of any length, to two of the encoder's layers, normalised and joined."""

    def __init__(self, folder: Path, head: nn.Module | None = None) -> None:
        super().__init__(folder, head)
        outputs = self.layer_outputs(self._log_mel(), layers_used(self._tensors))
        ones = self.constant(np.ones(self.width, np.float32))
        kept = (self.op("LayerNormalization", output, ones) for output in outputs[-2:])
        self.encoded = self.op("Concat", *kept, axis=1)

    def _log_mel(self) -> str:
        """Whisper's front end, on samples brought to one peak level: (1, 80, rows)."""
        peak = self.op("Max", self.op("ReduceMax", self.op("Abs", "samples")), self._scalar(1e-7))
        wave = self.op("Div", "samples", self.op("Add", peak, peak))
        wave = self.op("Reshape", wave, self.integers(1, 1, -1))
        radians = 2 * np.pi * np.arange(400) / 400
        angles = np.arange(201)[:, None] * radians
        basis = np.concatenate([np.cos(angles), np.sin(angles)]) * (1 - np.cos(radians)) / 2
        kernel = self.constant(basis[:, None].astype(np.float32))
        parts = self.op("Conv", wave, kernel, strides=[160], pads=[200, 199])
        filters = self.constant(np.tile(slaney_filters(), 2))
        power = self.op("MatMul", filters, self.op("Mul", parts, parts))
        floor = self.op("Mul", self.op("ReduceMax", power), self._scalar(1e-8))
        logs = self.op("Log", self.op("Max", power, self.op("Max", floor, self._scalar(1e-10))))
        return self.op(
            "Add", self.op("Mul", logs, self._scalar(0.25 / np.log(10))), self._scalar(1)
        )


class EncoderSession:
    """Runs a graph that starts with a Whisper encoder, on the weights that are supplied to it."""

    def __init__(self, graph: bytes, external_weights: dict[str, NDArray[Any]]) -> None:
        # ONNX Runtime does not copy these arrays, so they must live as long as the session.
        self._external_weights = external_weights
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        values = [
            onnxruntime.OrtValue.ortvalue_from_numpy(array) for array in external_weights.values()
        ]
        options.add_external_initializers(list(external_weights), values)
        self._session = onnxruntime.InferenceSession(graph, options)

    @staticmethod
    def from_graph(graph: EncoderGraph) -> "EncoderSession":
        """A session whose output is the graph's two encoder layers, without a head."""
        return EncoderSession(
            graph.serialise("samples", ["count"], graph.encoded), graph.external_weights
        )

    def run(self, values: Floats) -> Floats:
        (source,) = self._session.get_inputs()
        return np.asarray(self._session.run(None, {source.name: values})[0])

    def encode(self, clips: list[Samples]) -> Floats:
        """One row for every frame of the clips.

        Whole clips are packed into windows of about ten seconds: the encoder is less accurate on
        much shorter ones, and its usual thirty cost twice as much for each frame.
        """
        windows: list[list[Floats]] = [[]]
        for clip in clips:
            frames = sum(map(len, windows[-1])) // FRAME_SAMPLES
            if (
                frames >= MIN_WINDOW_FRAMES
                or frames + len(clip) // FRAME_SAMPLES > MAX_WINDOW_FRAMES
            ):
                windows.append([])
            wave = clip.astype(np.float32)
            windows[-1].append(wave / max(np.abs(wave).max(), 1))
        return np.concatenate([self.run(np.concatenate(window)) for window in windows])
