import itertools
from types import SimpleNamespace

import pytest
import torch

from earmark_training import distillation, export, features, labels, training_loop
from earmark_training.student import Student


def test_a_stopped_run_leaves_the_mean_of_its_checkpoints(tmp_path, monkeypatch):
    torch.manual_seed(0)
    student, taps, steps = Student(), [], itertools.count()

    def sample():
        taps.append(student.first.taps.detach().clone())
        if next(steps) == 2:
            raise InterruptedError
        return torch.randn(1, 32, features.BANDS), labels.one_hot(torch.zeros(1, 16, 4))

    monkeypatch.setattr(training_loop, "CHECKPOINT_SECONDS", 1e-9)
    monkeypatch.setattr(torch, "get_num_threads", lambda: 1)
    with pytest.raises(InterruptedError):
        distillation.distil(student, SimpleNamespace(sample=sample, hours=1), 1, tmp_path, 0.1, 0)

    exported = export.restore(tmp_path / "network.onnx").first.taps
    assert (taps[2] - taps[1]).abs().max() > 1e-3
    torch.testing.assert_close(exported, taps[2].lerp(taps[1], distillation.AVERAGE_DECAY))
