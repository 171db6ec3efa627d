import numpy as np
import onnx
import onnxruntime
import torch

from earmark_training import blocks, export, features, parity
from earmark_training.student import Student


def test_the_fast_gradient_is_autograds():
    torch.manual_seed(0)
    x = torch.randn(2, 9, 4, dtype=torch.double, requires_grad=True)
    taps = torch.randn(4, 5, dtype=torch.double, requires_grad=True)

    assert torch.autograd.gradcheck(blocks._Depthwise.apply, (x, taps))


def test_the_exported_graph_and_the_restored_student_follow_the_original(tmp_path):
    torch.manual_seed(0)
    student, mel, path = Student(), torch.randn(200, features.BANDS), tmp_path / "network.onnx"
    original = parity.confidences(student, mel).numpy()

    export.export(student, path)

    exported = onnxruntime.InferenceSession(path).run(None, {"mel": mel.numpy()})[0]
    np.testing.assert_allclose(exported, original, atol=0.1)
    np.testing.assert_allclose(parity.confidences(export.restore(path), mel), original, atol=0.1)


def test_the_students_context_is_no_wider_than_javas_chunks_allow():
    torch.manual_seed(0)
    mel = torch.randn(1, 800, features.BANDS, requires_grad=True)

    Student()(mel)[0, 200:202].sum().backward()

    context = mel.grad[0].abs().sum(1).nonzero()[:, 0] // 2
    assert 200 - 62 <= context.min() < context.max() < 202 + 62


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
