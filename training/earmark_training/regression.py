"""Ridge regression in closed form, from batches that need not fit in memory together."""

from collections.abc import Iterable

import torch
from torch import Tensor, nn

# For inputs of unit variance, as a layer norm gives them.
RIDGE = 1e-3


def fit(batches: Iterable[tuple[Tensor, Tensor]]) -> nn.Linear:
    """The linear layer that best maps each batch's (rows, inputs) to its (rows, outputs)."""
    gram, cross, rows = torch.zeros(()), torch.zeros(()), 0
    for inputs, outputs in batches:
        with_bias = nn.functional.pad(inputs.float(), (0, 1), value=1)
        gram = gram + (with_bias.T @ with_bias).double()
        cross = cross + (with_bias.T @ outputs.float()).double()
        rows += len(inputs)
    solution = torch.linalg.solve(gram + RIDGE * rows * torch.eye(len(gram)), cross)
    layer = nn.Linear(len(solution) - 1, solution.shape[1])
    layer.load_state_dict({"weight": solution[:-1].T, "bias": solution[-1]})
    return layer
