"""Muon for the hidden matrices and AdamW for the rest, on one schedule."""

from typing import Any

import torch
from torch import nn

from .muon import Muon

WARM_UP_FRACTION = 0.01
DECAY_FRACTION = 0.6


class Optimiser:
    def __init__(self, model: nn.Module, learning_rate: float) -> None:
        """Parameters named hidden* go to Muon."""
        named = list(model.named_parameters())
        hidden = [p for name, p in named if "hidden" in name and p.ndim == 2]
        others = [p for name, p in named if not ("hidden" in name and p.ndim == 2)]
        self._learning_rate = learning_rate
        self._parameters = hidden + others
        self._optimisers: list[torch.optim.Optimizer] = [
            Muon(hidden, learning_rate, weight_decay=0.05),
            torch.optim.AdamW(others, learning_rate, (0.9, 0.98), weight_decay=0.01, fused=True),
        ]

    def step(self, progress: float) -> None:
        """Applies the gradients. The rate warms up, holds and decays as `progress` goes to 1."""
        factor = max(
            min((progress + 1e-4) / WARM_UP_FRACTION, 1, (1 - progress) / DECAY_FRACTION), 0
        )
        nn.utils.clip_grad_norm_(self._parameters, 2.0)
        for optimiser in self._optimisers:
            for group in optimiser.param_groups:
                group["lr"] = self._learning_rate * factor
            optimiser.step()
            optimiser.zero_grad()

    def state(self) -> list[dict[str, Any]]:
        return [optimiser.state_dict() for optimiser in self._optimisers]

    def restore(self, state: list[dict[str, Any]]) -> None:
        for optimiser, saved in zip(self._optimisers, state, strict=True):
            optimiser.load_state_dict(saved)
