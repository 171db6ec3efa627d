import copy

import torch

from earmark_training.muon import Muon


def test_the_steps_are_pytorchs_and_go_on_from_its_checkpoint():
    torch.manual_seed(0)
    start, gradients = torch.randn(24, 16), torch.randn(4, 24, 16)
    ours, theirs = torch.nn.Parameter(start.clone()), torch.nn.Parameter(start.clone())
    reference = torch.optim.Muon([theirs], 0.1, 0.05, adjust_lr_fn="match_rms_adamw")
    theirs.grad = gradients[0]
    reference.step()
    optimiser = Muon([ours], 0.1, 0.05)
    optimiser.load_state_dict(copy.deepcopy(reference.state_dict()))
    ours.data.copy_(theirs)

    for gradient in gradients[1:]:
        ours.grad = theirs.grad = gradient
        optimiser.step()
        reference.step()

    assert (ours - theirs).norm() < 0.03 * (theirs - start).norm()
