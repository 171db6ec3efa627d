"""The whole recipe, on the sample clips and a tiny encoder with random weights."""

import shutil

import numpy as np
import pytest
import torch

from earmark_training import __main__ as recipe
from earmark_training import audio, export, graph, heads, parity, standalone_head, transcoding
from earmark_training.shards import Shard

TEXTS = {"0880": "HE WAS NOT AN ILL DISPOSED YOUNG MAN", "0870": "AND MISTER KELDERWICK"}


def test_the_recipe_trains_resumes_and_refuses_another_corpus(tmp_path):
    for name in TEXTS:
        clip = parity.CLIP.with_name(f"sense-and-sensibility-{name}.flac")
        shutil.copy(clip, tmp_path / f"1-1-{name}.flac")
    transcript = tmp_path / "1-1.trans.txt"
    transcript.write_text("".join(f"1-1-{name} {text}\n" for name, text in TEXTS.items()))
    parity.write_synthetic_whisper(tmp_path, 64, 2)
    work = tmp_path / "work"

    def train(minutes, *more):
        flags = ["--librispeech", tmp_path, "--whisper", tmp_path, "--work", work, "--threads", 1]
        flags += ["--minutes", minutes, "--start-from", parity.NETWORK, "--adapt-minutes", 1e-6]
        flags += ["--archive-share", 0.35 * transcoding.is_available(transcoding.AMR)]
        flags += ["--talk", parity.CLIP.parent.parent / "synthetic"]
        flags += ["--casual-share", 0.5, "--sequence-weight", 0.5]
        return recipe.train(recipe._parser().parse_args(map(str, [*flags, *more])))

    trained = export.restore(train(1e-6))
    embedded = export.restore(parity.NETWORK)
    torch.testing.assert_close(trained.first.taps, embedded.first.taps, atol=0.01, rtol=0)
    assert not torch.equal(trained.first.taps, embedded.first.taps)

    assert (work / "lessons/talk-0000.npz").exists()
    assert b"adapters.layer_1_ffn" in (work / tmp_path.name / "head.onnx").read_bytes()

    first = torch.load(work / "student.pt")
    train(first["seconds"] / 60 + 1e-6)
    assert torch.load(work / "student.pt")["steps"] == first["steps"] + 1

    other, teacher = tmp_path / "other", work / tmp_path.name / "head.onnx"
    train(1e-6, "--work", other, "--teacher", teacher, "--adapt-minutes", 0)
    assert (other / "network.onnx").exists()
    restored = graph.read_weights(other / tmp_path.name / "head.onnx")
    torch.testing.assert_close(restored, graph.read_weights(teacher))
    with pytest.raises(ValueError, match="is not a phoneme head"):
        heads.restore(parity.NETWORK, other)

    silent = tmp_path / "rooms/silent.wav"
    audio.write(silent, np.zeros(1600, np.int16))
    with pytest.raises(ValueError, match="it has no echo"):
        train(1, "--work", tmp_path / "unused", "--rooms", silent.parent)
    assert not (tmp_path / "unused").exists()

    transcript.write_text(f"1-1-0880 {TEXTS['0880']}\n")
    with pytest.raises(ValueError, match="prepared from other clips"):
        train(1)


def test_a_standalone_head_teaches_on_an_openai_checkpoint(librispeech, wide_whisper, tmp_path):
    torch.manual_seed(0)
    head, teacher, work = heads.Head(128), tmp_path / "teacher.onnx", tmp_path / "work"
    head.exit.weight.data *= 0.1
    standalone_head.export(head, (0,), teacher)
    flags = ["--librispeech", librispeech, "--whisper", wide_whisper, "--teacher", teacher]
    flags += ["--work", work, "--minutes", 0, "--threads", 1]

    recipe.train(recipe._parser().parse_args(map(str, flags)))

    assert len(Shard.load(work / "shards/text-0000.npz").aligned()) == 2
    assert standalone_head.layers_of(work / "wide/head.onnx") == (1, 2)
    assert heads.read(work / "wide/head.onnx").hidden_entry.in_features == 256
