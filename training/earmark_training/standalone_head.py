"""A phoneme head as an ONNX file of its own, for an encoder that also feeds Whisper's decoder.

Its input `hidden` is (frames, k * width): the raw outputs of k encoder layers side by side. The
metadata key `layers` lists them from zero, as in `4,5`. Its output `confidences` is (frames, 41).
"""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import onnxruntime

from . import heads
from .graph import Graph, read_model
from .whisper import Floats, WhisperGraph
from .workspace import atomic_write

INPUT = "hidden"
LAYERS_KEY = "layers"


def check_no_adapters(head: heads.Head) -> None:
    if head.adapters:
        raise ValueError("a head with adapters changes the encoder, so it cannot stand alone")


def serialise(head: heads.Head, layers: Sequence[int]) -> bytes:
    check_no_adapters(head)
    graph = Graph(head)
    columns = head.hidden_entry.in_features
    width = columns // len(layers)
    ones = graph.constant(np.ones(width, np.float32))
    normalised = graph.op("LayerNormalization", graph.rows(INPUT, width), ones)
    result = heads.add_to_graph(graph, graph.rows(normalised, columns))
    metadata = {LAYERS_KEY: ",".join(map(str, layers))}
    return graph.serialise(INPUT, ["frames", columns], result, **metadata)


def export(head: heads.Head, layers: Sequence[int], path: Path) -> None:
    with atomic_write(path) as file:
        file.write(serialise(head, layers))


def is_standalone(path: Path) -> bool:
    return any(entry.key == LAYERS_KEY for entry in read_model(path).metadata_props)


def layers_of(path: Path) -> tuple[int, ...]:
    """The layers that a head reads. One that includes the encoder's graph reads its last two."""
    model = read_model(path)
    for entry in model.metadata_props:
        if entry.key == LAYERS_KEY:
            return tuple(map(int, entry.value.split(",")))
    matches = (re.match(r"encoder/layer_(\d+)/", t.name) for t in model.graph.initializer)
    layers = sorted({int(match[1]) for match in matches if match})
    if not layers:
        raise ValueError(f"{path} is not a phoneme head")
    return tuple(layers[-2:])


def check_encoder(path: Path, whisper: Path) -> None:
    """Refuses a head that was trained on an encoder of another size."""
    layers = layers_of(path)
    width = heads.read(path).hidden_entry.in_features // len(layers)
    encoder = WhisperGraph(whisper)
    if width != encoder.width:
        widths = f"it reads layers {width} wide, and those are {encoder.width}"
        raise ValueError(f"{path} is not a head of {whisper}: {widths}")
    encoder.check_layers(layers)


class HeadSession:
    """Runs a head on encoder outputs. A file that includes the encoder's graph is converted."""

    def __init__(self, path: Path) -> None:
        self.layers = layers_of(path)
        standalone = is_standalone(path)
        model = path.read_bytes() if standalone else serialise(heads.read(path), self.layers)
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        self._session = onnxruntime.InferenceSession(model, options)

    def run(self, hidden: Floats) -> Floats:
        return np.asarray(self._session.run(None, {INPUT: hidden})[0])
