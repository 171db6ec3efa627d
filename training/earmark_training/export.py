"""Writes the student as int8 ONNX, and reads such a file back to train on from it.

The graph is built by hand so that its weights keep their PyTorch names.
"""

from pathlib import Path
from typing import Any

import numpy as np
import onnx
import torch
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from . import labels
from .features import BANDS
from .student import COARSE_BLOCKS, INPUT_SCALE, WIDTH, Student
from .workspace import whole

# Seven bits: with eight, processors without VNNI saturate and give other results.
LARGEST_WEIGHT = 63


class _Graph:
    def __init__(self, student: Student) -> None:
        self._weights = {k: v.numpy() for k, v in student.state_dict().items()}
        for name in ("exit.weight", "exit.bias"):
            self._weights[name] = self._weights[name][: labels.SHIPPED_OUTPUTS]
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

    def cut(self, x: str, axis: int, start: int, end: int) -> str:
        return self.op("Slice", x, self.integers(start), self.integers(end), self.integers(axis))

    def linear(self, x: str, name: str) -> str:
        matrix = self._weights[f"{name}.weight"].T
        scale = np.maximum(np.abs(matrix).max(0), 1e-12) / LARGEST_WEIGHT
        quantised = self.constant(np.round(matrix / scale).astype(np.int8), f"{name}.weight")
        inputs = (x, quantised, self.constant(scale, f"{name}.weight.scale"), "")
        bias = self.weight(f"{name}.bias")
        return self.op("DynamicQuantizeMatMul", *inputs, bias, domain="com.microsoft")

    def norm(self, x: str, name: str) -> str:
        gain, bias = self.weight(f"{name}.weight"), self.weight(f"{name}.bias")
        return self.op("LayerNormalization", x, gain, bias)

    def block(self, x: str, name: str) -> str:
        taps = self._weights[f"{name}.taps"]
        reach = taps.shape[1] // 2
        kernel = self.constant(taps[:, None, None], f"{name}.taps")
        image = self.op("Reshape", x, self.integers(1, 1, -1, WIDTH))
        image = self.op("Transpose", image, perm=[0, 3, 1, 2])
        image = self.op("Conv", image, kernel, group=WIDTH, pads=[0, reach, 0, reach])
        mixed = self.rows(self.op("Transpose", image, perm=[0, 2, 3, 1]), WIDTH)
        inner = self.linear(self.norm(mixed, f"{name}.norm"), f"{name}.hidden_in")
        return self.op("Add", x, self.linear(self.op("Relu", inner), f"{name}.hidden_out"))


def export(student: Student, path: Path) -> None:
    """Input `mel` is (4 n, 80). Output `confidences` is (2 n, 41) natural log-probabilities."""
    g = _Graph(student)
    mel = g.op("Mul", "mel", g.constant(np.array([INPUT_SCALE], np.float32)))
    pairs = g.rows(g.op("Pad", mel, g.integers(1, 0, 1, 0)), 2 * BANDS)
    stacked = g.op("Concat", g.cut(pairs, 0, 0, -1), g.cut(pairs, 0, 1, 2**62), axis=1)
    fine = g.block(g.linear(stacked, "hidden_entry"), "first")
    coarse = g.linear(g.rows(fine, 2 * WIDTH), "hidden_down")
    for n in range(COARSE_BLOCKS):
        coarse = g.block(coarse, f"coarse.{n}")
    joined = g.op("Add", fine, g.rows(g.linear(coarse, "hidden_up"), WIDTH))
    logits = g.linear(g.norm(g.block(joined, "last"), "norm"), "exit")
    phonemes = g.op("LogSoftmax", g.cut(logits, 1, 0, labels.CLASSES))
    boundary = g.cut(logits, 1, labels.BOUNDARY, labels.BOUNDARY + 1)
    boundary = g.op("Neg", g.op("Softplus", g.op("Neg", boundary)))
    g.op("Concat", phonemes, boundary, axis=1, out="confidences")

    describe = helper.make_tensor_value_info
    graph = helper.make_graph(
        g.nodes,
        "earmark",
        [describe("mel", TensorProto.FLOAT, ["rows", BANDS])],
        [describe("confidences", TensorProto.FLOAT, ["frames", labels.SHIPPED_OUTPUTS])],
        g.constants,
    )
    opsets = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
    with whole(path) as file:
        file.write(helper.make_model(graph, opset_imports=opsets, ir_version=8).SerializeToString())


def restore(path: Path) -> Student:
    """The student that `export` wrote. The outputs that are not shipped start afresh."""
    stored = {t.name: numpy_helper.to_array(t) for t in onnx.load(path).graph.initializer}
    student = Student()
    for name, parameter in student.state_dict().items():
        if name not in stored:
            raise ValueError(f"{path} is not an Earmark network: it has no weight {name}")
        values = stored[name]
        if values.dtype == np.int8:
            values = (values * stored[f"{name}.scale"]).T
        parameter[: len(values)] = torch.tensor(values).reshape(-1, *parameter.shape[1:])
    return student
