from pathlib import Path

import numpy as np
import onnx
import onnxruntime
import pytest
import torch

from earmark_training import audio, blocks, export, features, labels, parity
from earmark_training.student import Student

# PhonemeNetwork.CONTEXT_FRAMES in Java.
CHUNK_CONTEXT = 62
CANDIDATE = Path(__file__).parents[1] / "candidate/network.onnx"


def test_the_fast_gradient_is_autograds():
    torch.manual_seed(0)
    x = torch.randn(2, 9, 4, dtype=torch.double, requires_grad=True)
    taps = torch.randn(4, 5, dtype=torch.double, requires_grad=True)

    assert torch.autograd.gradcheck(blocks._Depthwise.apply, (x, taps))


@pytest.mark.parametrize("rows", [4, 64, 460])
def test_the_exported_graph_and_the_restored_student_follow_the_original(rows, tmp_path):
    torch.manual_seed(0)
    student, mel, path = Student(), torch.randn(rows, features.BANDS), tmp_path / "network.onnx"
    without_gates = parity.confidences(student, mel).numpy()
    for block in student.coarse:
        torch.nn.init.normal_(block.hidden_excite.weight, std=0.3)
    original = parity.confidences(student, mel).numpy()

    export.export(student, path)

    exported = onnxruntime.InferenceSession(path).run(None, {"mel": mel.numpy()})[0]
    assert original.shape == (rows // 2, labels.EXPORTED_OUTPUTS)
    assert np.abs(original - without_gates).max() > 0.2
    np.testing.assert_allclose(exported, original, atol=0.1)
    np.testing.assert_allclose(parity.confidences(export.restore(path), mel), original, atol=0.1)


def test_new_gates_change_nothing():
    torch.manual_seed(0)
    gated, x = blocks.GatedBlock(16, 32, 5), torch.randn(2, 3 * blocks.POOL_FRAMES, 16)
    plain = blocks.Block(16, 32, 5)
    plain.load_state_dict(gated.state_dict(), strict=False)

    torch.testing.assert_close(gated(x), plain(x))


def test_the_convolutions_context_is_no_wider_than_javas_chunks_allow():
    torch.manual_seed(0)
    mel = torch.randn(1, 800, features.BANDS, requires_grad=True)

    Student()(mel)[0, 200:202].sum().backward()

    context = mel.grad[0].abs().sum(1).nonzero()[:, 0] // 2
    assert 200 - CHUNK_CONTEXT <= context.min() < context.max() < 202 + CHUNK_CONTEXT


@pytest.mark.parametrize("network", [parity.NETWORK, CANDIDATE])
def test_trained_gates_hardly_miss_what_lies_beyond_a_chunk(network):
    mel = features.normalise(features.mel_power(audio.decode(parity.CLIP) / 32768))[:704]
    student, edge = export.restore(network), 160

    whole = parity.confidences(student, mel)[edge - 20 : edge].exp()
    cut = parity.confidences(student, mel[: 2 * (edge + CHUNK_CONTEXT)])[edge - 20 : edge].exp()

    assert (whole - cut).abs().max() < 0.05


def test_gain_does_not_change_the_features():
    samples = np.random.default_rng(0).standard_normal(16000)

    loud, quiet = (features.normalise(features.mel_power(g * samples)) for g in (0.5, 0.001))

    np.testing.assert_allclose(loud, quiet, atol=1e-3)


def test_the_java_fixture_is_of_this_front_end_and_the_embedded_network():
    np.testing.assert_allclose(np.fromfile(parity.FIXTURE, ">f4"), parity.expected(), atol=0.01)


def test_the_java_fixture_is_of_the_shipped_head():
    gap = np.fromfile(parity.WHISPER_FIXTURE, ">f4") - parity.expected_of_whisper()

    assert np.abs(gap).mean() < 0.15


def test_a_heads_file_only_names_whispers_weights():
    graph = onnx.load(parity.HEAD, load_external_data=False).graph

    theirs = [tensor for tensor in graph.initializer if tensor.name.startswith("encoder/")]

    assert theirs
    assert not any(tensor.raw_data for tensor in theirs)
