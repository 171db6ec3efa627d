"""Muon for the hidden matrices and AdamW for the rest, on one schedule."""

from typing import Any

import torch
from torch import nn

WARM_UP = 0.01
DECAY = 0.6


class Optimiser:
    def __init__(self, model: nn.Module, rate: float) -> None:
        """Parameters named hidden* go to Muon."""
        named = list(model.named_parameters())
        hidden = [p for name, p in named if "hidden" in name and p.ndim == 2]
        others = [p for name, p in named if not ("hidden" in name and p.ndim == 2)]
        self._rate = rate
        self._parameters = hidden + others
        self._parts: list[torch.optim.Optimizer] = [
            torch.optim.Muon(hidden, rate, 0.05, adjust_lr_fn="match_rms_adamw"),
            torch.optim.AdamW(others, rate, (0.9, 0.98), weight_decay=0.01, fused=True),
        ]

    def step(self, loss: torch.Tensor, progress: float) -> None:
        """One update, at a point from 0 to 1 in the run: warm up, hold, then fall to zero."""
        share = max(min((progress + 1e-4) / WARM_UP, 1, (1 - progress) / DECAY), 0)
        torch.autograd.backward(loss)
        nn.utils.clip_grad_norm_(self._parameters, 2.0)
        for part in self._parts:
            for group in part.param_groups:
                group["lr"] = self._rate * share
            part.step()
            part.zero_grad()

    def state(self) -> list[dict[str, Any]]:
        return [part.state_dict() for part in self._parts]

    def restore(self, state: list[dict[str, Any]]) -> None:
        for part, saved in zip(self._parts, state, strict=True):
            part.load_state_dict(saved)
