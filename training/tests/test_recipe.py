"""The whole recipe, on the sample clips and a tiny encoder with random weights."""

import shutil
import struct

import numpy as np
import pytest
import torch

from earmark_training import __main__ as recipe
from earmark_training import export, parity

TEXTS = {"0880": "HE WAS NOT AN ILL DISPOSED YOUNG MAN", "0870": "AND MISTER KELDERWICK"}


def write_whisper(folder, width=64):
    shapes = {"conv1/weight": (width, 80, 3), "conv2/weight": (width, width, 3)}
    shapes["position_encodings/encodings"] = (1500, width)
    for layer in ("layer_0", "layer_1"):
        for part, inner, last in (("self_attention", 3 * width, width), ("ffn", 96, 96)):
            shapes[f"{layer}/{part}/linear_0/weight"] = (inner, width)
            shapes[f"{layer}/{part}/linear_1/weight"] = (width, last)
            shapes[f"{layer}/{part}/layer_norm/gamma"] = (width,)
            shapes[f"{layer}/{part}/layer_norm/beta"] = (width,)
    shapes |= {n.replace("weight", "bias"): s[:1] for n, s in shapes.items() if "weight" in n}

    def text(name):
        return struct.pack("<H", len(name) + 1) + name.encode() + b"\0"

    random = np.random.default_rng(0)
    content = struct.pack("<I", 6) + text("WhisperSpec") + struct.pack("<II", 3, len(shapes))
    for name, shape in shapes.items():
        data = (0.1 * random.standard_normal(shape)).astype("<f2").tobytes()
        header = struct.pack(f"<B{len(shape)}IBI", len(shape), *shape, 4, len(data))
        content += text(f"encoder/{name}") + header + data
    (folder / "model.bin").write_bytes(content)


def test_the_recipe_trains_resumes_and_holds_to_its_corpus(tmp_path):
    for name in TEXTS:
        clip = parity.CLIP.with_name(f"sense-and-sensibility-{name}.flac")
        shutil.copy(clip, tmp_path / f"1-1-{name}.flac")
    transcript = tmp_path / "1-1.trans.txt"
    transcript.write_text("".join(f"1-1-{name} {text}\n" for name, text in TEXTS.items()))
    write_whisper(tmp_path)
    work = tmp_path / "work"

    def train(minutes):
        flags = ["--librispeech", tmp_path, "--whisper", tmp_path, "--work", work, "--threads", 1]
        flags += ["--minutes", minutes, "--start-from", parity.NETWORK]
        return recipe.train(recipe._parser().parse_args(map(str, flags)))

    trained = export.restore(train(1e-6))
    embedded = export.restore(parity.NETWORK)
    torch.testing.assert_close(trained.first.taps, embedded.first.taps, atol=0.01, rtol=0)
    assert not torch.equal(trained.first.taps, embedded.first.taps)

    first = torch.load(work / "student.pt")
    train(first["seconds"] / 60 + 1e-6)
    assert torch.load(work / "student.pt")["steps"] == first["steps"] + 1

    transcript.write_text(f"1-1-0880 {TEXTS['0880']}\n")
    with pytest.raises(ValueError, match="prepared from other clips"):
        train(1)
