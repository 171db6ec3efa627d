"""Writes the student as int8 ONNX, and reads such a file back to train on from it."""

from pathlib import Path

import numpy as np

from .features import BANDS
from .graph import Graph, load_weights, read_weights
from .student import COARSE_BLOCKS, INPUT_SCALE, WIDTH, Student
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


def export(student: Student, path: Path) -> None:
    """Input `mel` is (4 n, 80). Output `confidences` is (2 n, 41) natural log-probabilities."""
    g = _StudentGraph(student)
    mel = g.op("Mul", "mel", g.constant(np.array([INPUT_SCALE], np.float32)))
    pairs = g.rows(g.op("Pad", mel, g.integers(1, 0, 1, 0)), 2 * BANDS)
    stacked = g.op("Concat", g.slice(pairs, 0, 0, -1), g.slice(pairs, 0, 1, 2**62), axis=1)
    fine = g.block(g.linear(stacked, "hidden_entry"), "first")
    coarse = g.linear(g.rows(fine, 2 * WIDTH), "hidden_down")
    for n in range(COARSE_BLOCKS):
        coarse = g.block(coarse, f"coarse.{n}")
    joined = g.op("Add", fine, g.rows(g.linear(coarse, "hidden_up"), WIDTH))
    result = g.confidences(g.block(joined, "last"))
    with atomic_write(path) as file:
        file.write(g.serialise("mel", ["rows", BANDS], result))


def restore(path: Path) -> Student:
    """The student that `export` wrote."""
    student = Student()
    plain_norms = {name: w for name, w in student.state_dict().items() if "norm." in name}
    load_weights(student, plain_norms | read_weights(path), path)
    return student
