"""Writes the student as int8 ONNX, and reads such a file back to train on from it."""

import re
from pathlib import Path

import numpy as np

from .blocks import GATE_RADIUS, POOL_FRAMES
from .features import BANDS
from .graph import Graph, load_weights, read_weights
from .student import COARSE_BLOCKS, INPUT_SCALE, POOL_ROWS, WIDTH, Student
from .workspace import atomic_write


class _StudentGraph(Graph):
    """Normalises by an operator that ONNX Runtime vectorises, unlike LayerNormalization.

    Each norm's gain and bias go into the linear layer after it, so the file has neither.
    """

    def __init__(self, student: Student) -> None:
        super().__init__(student)
        weights = self._weights
        for norm in [name.removesuffix(".bias") for name in weights if name.endswith("norm.bias")]:
            layer = "exit" if norm == "norm" else norm.removesuffix("norm") + "hidden_in"
            matrix, bias = weights[f"{layer}.weight"], weights[f"{layer}.bias"]
            weights[f"{layer}.weight"] = matrix * weights[f"{norm}.weight"]
            weights[f"{layer}.bias"] = bias + matrix @ weights[f"{norm}.bias"]

    def norm(self, x: str, name: str) -> str:
        rows = self.op("Shape", x, end=1)
        gain, bias = (self.op("Expand", self.constant(np.full(1, n, "f")), rows) for n in (1, 0))
        channels = self.op("Unsqueeze", x, self.integers(0))
        normalised = self.op("InstanceNormalization", channels, gain, bias)
        return self.op("Squeeze", normalised, self.integers(0))

    def gated_block(self, x: str, name: str) -> str:
        pools = self.op("Reshape", self.branch(x, name), self.integers(-1, POOL_FRAMES, WIDTH))
        means = self.op("ReduceMean", pools, axes=[1], keepdims=0)
        image = self.op("Unsqueeze", means, self.integers(0, 1))
        window, pads = [2 * GATE_RADIUS + 1, 1], [GATE_RADIUS, 0, GATE_RADIUS, 0]
        image = self.op("AveragePool", image, kernel_shape=window, pads=pads)
        means = self.norm(self.rows(image, WIDTH), name)
        squeezed = self.op("Relu", self.linear(means, f"{name}.hidden_squeeze"))
        gates = self.op("Sigmoid", self.linear(squeezed, f"{name}.hidden_excite"))
        gates = self.op("Unsqueeze", self.op("Add", gates, gates), self.integers(1))
        return self.op("Add", x, self.rows(self.op("Mul", pools, gates), WIDTH))


def export(student: Student, path: Path) -> None:
    """Input `mel` is (4 n, 80). Output `confidences` is (2 n, 41) natural log-probabilities."""
    g = _StudentGraph(student)
    mel = g.op("Mul", "mel", g.constant(np.array([INPUT_SCALE], np.float32)))
    rows = g.op("Shape", mel, end=1)
    missing = g.op("Mod", g.op("Neg", rows), g.integers(POOL_ROWS))
    pads = g.op("Add", g.op("Mul", missing, g.integers(0, 0, 1, 0)), g.integers(1, 0, 1, 0))
    pairs = g.rows(g.op("Pad", mel, pads), 2 * BANDS)
    stacked = g.op("Concat", g.slice(pairs, 0, 0, -1), g.slice(pairs, 0, 1, 2**62), axis=1)
    fine = g.block(g.linear(stacked, "hidden_entry"), "first")
    coarse = g.linear(g.rows(fine, 2 * WIDTH), "hidden_down")
    for n in range(COARSE_BLOCKS):
        coarse = g.gated_block(coarse, f"coarse.{n}")
    joined = g.op("Add", fine, g.rows(g.linear(coarse, "hidden_up"), WIDTH))
    frames = g.op("Div", rows, g.integers(2))
    result = g.confidences(g.op("Slice", g.block(joined, "last"), g.integers(0), frames))
    with atomic_write(path) as file:
        file.write(g.serialise("mel", ["rows", BANDS], result))


def restore(path: Path) -> Student:
    """The student that `export` wrote. A file without gates gets new ones."""
    student = Student()
    optional = re.compile("norm|squeeze|excite")
    initial = {name: w for name, w in student.state_dict().items() if optional.search(name)}
    load_weights(student, initial | read_weights(path), path)
    return student
