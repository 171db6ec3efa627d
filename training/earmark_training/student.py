"""The small streaming network that Earmark embeds."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from . import labels
from .blocks import POOL_FRAMES, Block, GatedBlock
from .features import BANDS

WIDTH = 256
FEED_FORWARD_WIDTH = 512
STACKED_FRAMES = 4
FINE_KERNEL_SIZE = 5
COARSE_KERNEL_SIZE = 7
COARSE_BLOCKS = 9
INPUT_SCALE = 0.35
# The input is padded to whole pools of the coarse blocks.
POOL_ROWS = 4 * POOL_FRAMES


class Student(nn.Module):
    """One block at 20 ms, nine gated ones at 40 ms, and one more at 20 ms.

    Its convolutions reach 1.2 s each way. The gates read further, but make do with what there is.
    """

    def __init__(self) -> None:
        super().__init__()
        self.hidden_entry = nn.Linear(STACKED_FRAMES * BANDS, WIDTH)
        self.first = Block(WIDTH, FEED_FORWARD_WIDTH, FINE_KERNEL_SIZE)
        self.hidden_down = nn.Linear(2 * WIDTH, WIDTH)
        sizes = WIDTH, FEED_FORWARD_WIDTH, COARSE_KERNEL_SIZE
        self.coarse = nn.Sequential(*(GatedBlock(*sizes) for _ in range(COARSE_BLOCKS)))
        self.hidden_up = nn.Linear(WIDTH, 2 * WIDTH)
        self.last = Block(WIDTH, FEED_FORWARD_WIDTH, FINE_KERNEL_SIZE)
        self.norm = nn.LayerNorm(WIDTH)
        self.exit = nn.Linear(WIDTH, labels.OUTPUTS)

    def forward(self, mel: Tensor) -> Tensor:
        """From (batch, 4 n, bands) at 10 ms to logits (batch, 2 n, outputs) at 20 ms."""
        logits: Tensor = self.exit(self.encode(mel))
        return logits

    def encode(self, mel: Tensor) -> Tensor:
        """What the last layer reads."""
        batch, rows, _ = mel.shape
        padded = functional.pad(mel * INPUT_SCALE, (0, 0, 1, 1 + -rows % POOL_ROWS))
        pairs = padded.reshape(batch, -1, 2 * BANDS)
        entry = self.hidden_entry(torch.cat([pairs[:, :-1], pairs[:, 1:]], -1))
        fine = self.first(entry)
        coarse = self.coarse(self.hidden_down(fine.reshape(batch, -1, 2 * WIDTH)))
        joined = fine + self.hidden_up(coarse).reshape(batch, -1, WIDTH)
        hidden: Tensor = self.norm(self.last(joined))[:, : rows // 2]
        return hidden
