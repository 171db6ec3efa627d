"""The residual block of both the phoneme heads and the student."""

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

from .features import sliding_mean

# A gate holds for one pool of frames, and reads this many pools to each side.
POOL_FRAMES = 8
GATE_RADIUS = 4
GATE_WIDTH = 48


def depthwise_convolution(x: Tensor, taps: Tensor) -> Tensor:
    """Filters each channel of (batch, time, width) with its own row of taps."""
    width, count = taps.shape
    # As an image one row high, the tensor is already channels-last: no copy is made.
    image = x.transpose(1, 2)[:, :, None]
    convolved = functional.conv2d(image, taps[:, None, None], padding=(0, count // 2), groups=width)
    return convolved[:, :, 0].transpose(1, 2)


class _Depthwise(torch.autograd.Function):
    """`depthwise_convolution` with a backward pass several times as fast as PyTorch's on a CPU."""

    @staticmethod
    def forward(ctx: Any, x: Tensor, taps: Tensor) -> Tensor:
        ctx.save_for_backward(x, taps)
        return depthwise_convolution(x, taps)

    @staticmethod
    def backward(ctx: Any, gradient: Tensor) -> tuple[Tensor, Tensor]:
        x, taps = ctx.saved_tensors
        count, frames = taps.shape[1], x.shape[1]
        padded = functional.pad(x, (0, 0, count // 2, count // 2))
        columns = [(gradient * padded[:, k : k + frames]).sum((0, 1)) for k in range(count)]
        return depthwise_convolution(gradient, taps.flip(1)), torch.stack(columns, 1)


class Block(nn.Module):
    """A depthwise convolution over time, then a feed-forward layer. Takes (batch, time, width)."""

    def __init__(self, width: int, inner: int, taps: int) -> None:
        super().__init__()
        self.taps = nn.Parameter(torch.randn(width, taps) * 0.5 / taps**0.5)
        self.norm = nn.LayerNorm(width)
        self.hidden_in = nn.Linear(width, inner)
        self.hidden_out = nn.Linear(inner, width)
        with torch.no_grad():
            self.taps[:, taps // 2] += 1
            self.hidden_out.weight *= 0.5

    def forward(self, x: Tensor) -> Tensor:
        return x + self.branch(x)

    def branch(self, x: Tensor) -> Tensor:
        """What the block adds to its input."""
        convolved = _Depthwise.apply(x, self.taps.to(x.dtype))
        output: Tensor = self.hidden_out(functional.relu(self.hidden_in(self.norm(convolved))))
        return output


class GatedBlock(Block):
    """A block with squeeze-and-excitation (Hu et al. 2018) over a sliding window.

    Each channel of the branch is scaled by a gate that reads the branch's mean over the pools
    nearby, which tells it about the room, the line and the voice. A new gate scales by one.
    """

    def __init__(self, width: int, inner: int, taps: int) -> None:
        super().__init__(width, inner, taps)
        self.hidden_squeeze = nn.Linear(width, GATE_WIDTH)
        self.hidden_excite = nn.Linear(GATE_WIDTH, width)
        nn.init.zeros_(self.hidden_excite.weight)
        nn.init.zeros_(self.hidden_excite.bias)

    def branch(self, x: Tensor) -> Tensor:
        """The frames must fill whole pools."""
        pools = super().branch(x).reshape(len(x), -1, POOL_FRAMES, x.shape[-1])
        means = functional.layer_norm(sliding_mean(pools.mean(2), GATE_RADIUS), x.shape[-1:])
        gates = 2 * self.hidden_excite(functional.relu(self.hidden_squeeze(means))).sigmoid()
        gated: Tensor = (pools * gates[:, :, None]).flatten(1, 2)
        return gated
