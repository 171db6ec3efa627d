"""Tiny Whisper checkpoints with random weights, and a corpus of the sample clips."""

import json
import shutil

import numpy as np
import pytest
import torch

from earmark_training import parity

TEXTS = {
    "0870": "AND MISTER JOHN DASHWOOD HAD THEN LEISURE TO CONSIDER HOW MUCH THERE MIGHT BE "
    "PRUDENTLY IN HIS POWER TO DO FOR THEM",
    "0880": "HE WAS NOT AN ILL DISPOSED YOUNG MAN",
}

# On tensors this small, threads spend more time waiting for each other than working.
torch.set_num_threads(1)


def random_encoder(width, layers):
    """An encoder's tensors under the names of OpenAI's checkpoints."""
    shapes = {"conv1": (width, 80, 3), "conv2": (width, width, 3)}
    for n in range(layers):
        shapes |= {f"layers.{n}.self_attn.{p}_proj": (width, width) for p in ("q", "k", "v", "out")}
        shapes |= {f"layers.{n}.fc1": (4 * width, width), f"layers.{n}.fc2": (width, 4 * width)}
        shapes |= {f"layers.{n}.{norm}_layer_norm": (width,) for norm in ("self_attn", "final")}
    random = np.random.default_rng(width)
    tensors = {"embed_positions.weight": random.normal(0, 0.1, (1500, width))}
    for name, shape in shapes.items():
        mean, deviation = (1, 0.2) if len(shape) == 1 else (0, np.prod(shape[1:]) ** -0.5)
        tensors[f"{name}.weight"] = random.normal(mean, deviation, shape)
        if "k_proj" not in name:
            tensors[f"{name}.bias"] = random.normal(0, 0.2, shape[0])
    return {name: values.astype(np.float32) for name, values in tensors.items()}


def write_checkpoint(folder, tensors):
    header, data = {"__metadata__": {"format": "pt"}}, b""
    for name, values in tensors.items():
        dtype = f"{values.dtype.kind.upper()}{8 * values.itemsize}"
        offsets = [len(data), len(data) + values.nbytes]
        entry = {"dtype": dtype, "shape": values.shape, "data_offsets": offsets}
        header[f"model.encoder.{name}"] = entry
        data += values.tobytes()
    text = json.dumps(header).encode()
    folder.mkdir(exist_ok=True)
    (folder / "model.safetensors").write_bytes(len(text).to_bytes(8, "little") + text + data)
    return folder


@pytest.fixture
def narrow_whisper(tmp_path):
    return write_checkpoint(tmp_path / "narrow", random_encoder(64, 2))


@pytest.fixture
def wide_whisper(tmp_path):
    return write_checkpoint(tmp_path / "wide", random_encoder(128, 3))


@pytest.fixture
def librispeech(tmp_path):
    folder = tmp_path / "corpus"
    folder.mkdir()
    for name in TEXTS:
        clip = parity.CLIP.with_name(f"sense-and-sensibility-{name}.flac")
        shutil.copy(clip, folder / f"1-1-{name}.flac")
    (folder / "1-1.trans.txt").write_text("".join(f"1-1-{n} {t}\n" for n, t in TEXTS.items()))
    return folder
