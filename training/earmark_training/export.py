"""Writes the student as int8 ONNX, and reads such a file back to train on from it."""

from pathlib import Path

import numpy as np

from .features import BANDS
from .graph import Graph, load_weights, read_weights
from .student import COARSE_BLOCKS, INPUT_SCALE, WIDTH, Student
from .workspace import atomic_write


def export(student: Student, path: Path) -> None:
    """Input `mel` is (4 n, 80). Output `confidences` is (2 n, 41) natural log-probabilities."""
    g = Graph(student)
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
    load_weights(student, read_weights(path), path)
    return student
