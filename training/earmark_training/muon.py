"""The Muon optimiser: Nesterov momentum whose update of each matrix is orthogonalised.

It takes the steps of `torch.optim.Muon` with `adjust_lr_fn="match_rms_adamw"`, and reads its
checkpoints. That class always computes in bfloat16, which is slow on most processors.
"""

from typing import Any

import torch
from torch import Tensor, nn

from .precision import COMPUTE_DTYPE

MOMENTUM = 0.95
NEWTON_SCHULZ_STEPS = 5
NEWTON_SCHULZ_COEFFICIENTS = (3.4445, -4.775, 2.0315)
# The root mean square of a typical AdamW update, so that both optimisers share a learning rate.
UPDATE_RMS = 0.2


def orthogonalise(matrix: Tensor) -> Tensor:
    """Keeps the singular vectors, and brings the singular values near one."""
    if len(matrix) > matrix.shape[1]:
        return orthogonalise(matrix.T).T
    linear, cubic, quintic = NEWTON_SCHULZ_COEFFICIENTS
    x: Tensor = (matrix / matrix.norm().clamp(min=1e-7)).to(COMPUTE_DTYPE)
    for _ in range(NEWTON_SCHULZ_STEPS):
        gram = x @ x.T
        x = torch.addmm(x, torch.addmm(gram, gram, gram, beta=cubic, alpha=quintic), x, beta=linear)
    return x


class Muon(torch.optim.Optimizer):
    def __init__(
        self, matrices: list[nn.Parameter], learning_rate: float, weight_decay: float
    ) -> None:
        super().__init__(matrices, {"lr": learning_rate, "weight_decay": weight_decay})

    @torch.no_grad()
    def step(self, closure: Any = None) -> Any:
        for group in self.param_groups:
            for matrix in group["params"]:
                if matrix.grad is None:
                    continue
                state = self.state[matrix]
                momentum = state.setdefault("momentum_buffer", torch.zeros_like(matrix))
                momentum.lerp_(matrix.grad, 1 - MOMENTUM)
                update = orthogonalise(matrix.grad.lerp(momentum, MOMENTUM))
                matrix.mul_(1 - group["lr"] * group["weight_decay"])
                matrix.add_(update, alpha=-group["lr"] * UPDATE_RMS * max(matrix.shape) ** 0.5)
