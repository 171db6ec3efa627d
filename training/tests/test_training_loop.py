import pytest
import torch

from earmark_training.training_loop import TrainingTask, train_for


def network():
    return torch.nn.ModuleDict({"hidden": torch.nn.Linear(4, 1)})


@pytest.fixture
def three_threads():
    before = torch.get_num_threads()
    torch.set_num_threads(3)
    yield
    torch.set_num_threads(before)


def test_threads_train_one_model_and_none_of_their_steps_is_lost(three_threads, tmp_path):
    model, copies = network(), []

    def loss(replica):
        copies.append(replica)
        return replica.hidden.bias.sum()

    task = TrainingTask("line", model, 0.01, loss, 1)
    before = model.hidden.bias.item()
    train_for(task, 0.002, tmp_path / "line.pt")

    saved = torch.load(tmp_path / "line.pt")
    assert model not in copies
    assert model.hidden.bias.item() < before
    assert saved["line"]["hidden.bias"] == model.hidden.bias
    assert saved["steps"] == len(copies) == saved["optimiser"][1]["state"][0]["step"]
    assert torch.get_num_threads() == 3


def test_a_failing_step_stops_the_training(three_threads, tmp_path):
    def loss(_):
        raise ValueError("no speech")

    with pytest.raises(ValueError, match="no speech"):
        train_for(TrainingTask("line", network(), 0.01, loss, 1), 60, tmp_path / "x")
