"""Builds int8 ONNX graphs node by node, so that their weights keep their PyTorch names."""

from pathlib import Path
from typing import Any

import numpy as np
import onnx
import torch
from google.protobuf.message import DecodeError
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper
from torch import Tensor, nn

from . import labels

# Seven bits: with eight, processors without VNNI saturate and give other results.
MAX_WEIGHT = 63


def quantise(weight: NDArray[np.float32]) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    """From (outputs, inputs) to int8 (inputs, outputs) and a scale for each output."""
    scale = np.maximum(np.abs(weight).max(1), 1e-12) / MAX_WEIGHT
    return np.ascontiguousarray(np.round(weight.T / scale).astype(np.int8)), scale


def read_model(path: Path) -> onnx.ModelProto:
    try:
        return onnx.load(path, "protobuf", load_external_data=False)
    except DecodeError as cause:
        raise ValueError(f"{path} is not an ONNX file") from cause


def read_weights(path: Path) -> dict[str, Tensor]:
    """The weights of a file that a `Graph` wrote, dequantised. External ones are left out."""
    tensors = read_model(path).graph.initializer
    stored = {t.name: numpy_helper.to_array(t) for t in tensors if not t.external_data}
    for name, values in stored.items():
        if values.dtype == np.int8:
            stored[name] = (values * stored[f"{name}.scale"]).T
    return {name: torch.tensor(values) for name, values in stored.items()}


def load_weights(network: nn.Module, weights: dict[str, Tensor], source: Path) -> None:
    """Copies the weights in. The output rows that are not exported keep their current values."""
    for name, parameter in network.state_dict().items():
        if name not in weights:
            raise ValueError(f"{source} is not an Earmark network: it has no weight {name}")
        parameter[: len(weights[name])] = weights[name].reshape(-1, *parameter.shape[1:])


class Graph:
    def __init__(self, network: nn.Module) -> None:
        self._weights = {k: v.numpy() for k, v in network.state_dict().items()}
        for name in {"exit.weight", "exit.bias"} & self._weights.keys():
            self._weights[name] = self._weights[name][: labels.EXPORTED_OUTPUTS]
        self.nodes: list[onnx.NodeProto] = []
        self.constants: list[TensorProto] = []

    def op(self, kind: str, *inputs: str, out: str = "", **attributes: Any) -> str:
        out = out or f"{kind}{len(self.nodes)}"
        self.nodes.append(helper.make_node(kind, inputs, [out], **attributes))
        return out

    def constant(self, values: NDArray[Any], name: str = "") -> str:
        name = name or f"constant{len(self.constants)}"
        self.constants.append(numpy_helper.from_array(np.ascontiguousarray(values), name))
        return name

    def integers(self, *values: int) -> str:
        return self.constant(np.array(values, np.int64))

    def weight(self, name: str) -> str:
        return self.constant(self._weights[name], name)

    def rows(self, x: str, width: int) -> str:
        return self.op("Reshape", x, self.integers(-1, width))

    def slice(self, x: str, axis: int, start: int, end: int) -> str:
        return self.op("Slice", x, self.integers(start), self.integers(end), self.integers(axis))

    def linear(self, x: str, name: str) -> str:
        matrix, scale = quantise(self._weights[f"{name}.weight"])
        quantised = self.constant(matrix, f"{name}.weight")
        inputs = (x, quantised, self.constant(scale, f"{name}.weight.scale"), "")
        bias = self.weight(f"{name}.bias")
        return self.op("DynamicQuantizeMatMul", *inputs, bias, domain="com.microsoft")

    def norm(self, x: str, name: str) -> str:
        gain, bias = self.weight(f"{name}.weight"), self.weight(f"{name}.bias")
        return self.op("LayerNormalization", x, gain, bias)

    def block(self, x: str, name: str) -> str:
        return self.op("Add", x, self.branch(x, name))

    def branch(self, x: str, name: str) -> str:
        taps = self._weights[f"{name}.taps"]
        padding = taps.shape[1] // 2
        kernel = self.constant(taps[:, None, None], f"{name}.taps")
        image = self.op("Reshape", x, self.integers(1, 1, -1, len(taps)))
        image = self.op("Transpose", image, perm=[0, 3, 1, 2])
        image = self.op("Conv", image, kernel, group=len(taps), pads=[0, padding, 0, padding])
        convolved = self.rows(self.op("Transpose", image, perm=[0, 2, 3, 1]), len(taps))
        inner = self.linear(self.norm(convolved, f"{name}.norm"), f"{name}.hidden_in")
        return self.linear(self.op("Relu", inner), f"{name}.hidden_out")

    def confidences(self, hidden: str) -> str:
        """The last layer: 41 natural log-probabilities a frame."""
        logits = self.linear(self.norm(hidden, "norm"), "exit")
        phonemes = self.op("LogSoftmax", self.slice(logits, 1, 0, labels.CLASSES))
        boundary = self.slice(logits, 1, labels.BOUNDARY, labels.BOUNDARY + 1)
        boundary = self.op("Neg", self.op("Softplus", self.op("Neg", boundary)))
        return self.op("Concat", phonemes, boundary, axis=1, out="confidences")

    def serialise(self, source: str, shape: list[str | int], result: str, **metadata: str) -> bytes:
        describe = helper.make_tensor_value_info
        graph = helper.make_graph(
            self.nodes,
            "earmark",
            [describe(source, TensorProto.FLOAT, shape)],
            [describe(result, TensorProto.FLOAT, ["frames", "columns"])],
            self.constants,
        )
        opsets = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
        model = helper.make_model(graph, opset_imports=opsets, ir_version=8)
        helper.set_model_props(model, metadata)
        return bytes(model.SerializeToString())
