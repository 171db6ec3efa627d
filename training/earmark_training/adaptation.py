"""Stage 3: low-rank adapters in the encoder's upper layers learn together with the head.

This is LoRA: Whisper's own weights stay frozen, and the adapters are exported in the head's file.
"""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from . import heads, labels, noises, precision
from .audio import FRAME_RATE, FRAME_SAMPLES, Samples
from .degradation import degrade, perturb_speed
from .labels import Labels
from .shards import Shard
from .training_loop import TrainingTask, train_for
from .whisper import ATTENTION_HEAD_SIZE, adapter_name, layers_used, log_mel, read_encoder

# Only the top layers are adapted, so backpropagation stops early and saves a third of the time.
ADAPTED_LAYERS = 3
# The second feed-forward projection has no adapter: its inputs have outliers that int8 cannot hold.
ADAPTED_PARTS = ("self_attention/linear_0", "self_attention/linear_1", "ffn/linear_0")
LEARNING_RATE = 6e-4
BATCH_SIZE = 4
WINDOW_FRAMES = 500
# The small corpora repeat few texts, so a clip of theirs has this sampling weight.
OTHER_CORPUS_WEIGHT = 0.25


class AdaptedEncoder:
    """The computation of `EncoderGraph` in PyTorch, so that the adapters get gradients."""

    def __init__(self, folder: Path) -> None:
        tensors = read_encoder(folder)
        self._layers = layers_used(tensors)
        self._tensors = {name: torch.from_numpy(values) for name, values in tensors.items()}
        for name in self._tensors:
            if "layer_norm" not in name and "position" not in name:
                self._tensors[name] = self._tensors[name].to(precision.COMPUTE_DTYPE)

    def new_adapters(self) -> nn.ModuleDict:
        upper = range(self._layers)[-ADAPTED_LAYERS:]
        names = [f"layer_{layer}/{part}" for layer in upper for part in ADAPTED_PARTS]
        shapes = {adapter_name(name): self._tensors[f"{name}/weight"].shape for name in names}
        return nn.ModuleDict({n: heads.adapter(shape[1], shape[0]) for n, shape in shapes.items()})

    def __call__(self, samples: Tensor, adapters: nn.ModuleDict) -> Tensor:
        """From (batch, 320 n) to (batch, n, twice the width)."""
        x = log_mel(samples)
        with precision.autocast():
            for name, stride in (("conv1", 1), ("conv2", 2)):
                x = functional.gelu(functional.conv1d(x, *self._weight_and_bias(name), stride, 1))
            x = x.mT.float() + self._tensors["position_encodings/encodings"][: x.shape[2]]
            outputs = []
            for layer in range(self._layers):
                x = x + self._attention(x, f"layer_{layer}/self_attention", adapters)
                name = f"layer_{layer}/ffn"
                inner = self._linear(self._norm(x, name), f"{name}/linear_0", adapters)
                x = x + self._linear(functional.gelu(inner), f"{name}/linear_1", adapters)
                outputs.append(x)
        return torch.cat([functional.layer_norm(x, x.shape[-1:]) for x in outputs[-2:]], -1)

    def _attention(self, x: Tensor, name: str, adapters: nn.ModuleDict) -> Tensor:
        qkv = self._linear(self._norm(x, name), f"{name}/linear_0", adapters)
        parts = torch.unflatten(qkv, -1, (3, -1, ATTENTION_HEAD_SIZE)).permute(2, 0, 3, 1, 4)
        attended = functional.scaled_dot_product_attention(parts[0], parts[1], parts[2])
        return self._linear(attended.transpose(1, 2).flatten(2), f"{name}/linear_1", adapters)

    def _linear(self, x: Tensor, name: str, adapters: nn.ModuleDict) -> Tensor:
        x = x.to(precision.COMPUTE_DTYPE)
        output = functional.linear(x, *self._weight_and_bias(name))
        if adapter_name(name) in adapters:
            output = output + adapters[adapter_name(name)](x)
        return output

    def _norm(self, x: Tensor, name: str) -> Tensor:
        gamma, beta = (self._tensors[f"{name}/layer_norm/{part}"] for part in ("gamma", "beta"))
        return functional.layer_norm(x, x.shape[-1:], gamma, beta)

    def _weight_and_bias(self, name: str) -> tuple[Tensor, Tensor]:
        return self._tensors[f"{name}/weight"], self._tensors[f"{name}/bias"]


class WindowSampler:
    """Samples windows of aligned clips end to end, speed-perturbed and mostly degraded."""

    def __init__(self, shards: list[Path], noise: list[Path]) -> None:
        self._clips: list[tuple[Samples, Labels]] = []
        weights = []
        for path in shards:
            aligned = Shard.load(path).aligned()
            self._clips += aligned
            weights += [1 if path.stem[:4] == "text" else OTHER_CORPUS_WEIGHT] * len(aligned)
        self._probabilities = np.array(weights) / sum(weights)
        self._babble_clips = [samples for samples, _ in self._clips]
        self._noise_clips = noises.load(noise)

    def sample(self) -> tuple[Tensor, Tensor]:
        random = np.random.default_rng(int(torch.randint(2**62, ())))
        waves, alignments = zip(*(self._window(random) for _ in range(BATCH_SIZE)), strict=True)
        return torch.stack(waves), torch.stack(alignments)

    def _window(self, random: np.random.Generator) -> tuple[Tensor, Tensor]:
        waves: list[Tensor] = []
        alignments: list[Tensor] = []
        while (remaining := WINDOW_FRAMES - sum(map(len, alignments))) > 0:
            samples, alignment = self._clips[random.choice(len(self._clips), p=self._probabilities)]
            samples, alignment = perturb_speed(
                samples, alignment, np.exp(random.uniform(-0.08, 0.2))
            )
            if random.random() < 0.8:
                samples = degrade(samples, self._noise_clips, self._babble_clips, random)
            start = random.integers(max(len(alignment) - WINDOW_FRAMES, 0) + 1)
            wave = torch.from_numpy(samples[start * FRAME_SAMPLES :][: remaining * FRAME_SAMPLES])
            waves.append(wave / wave.float().abs().max().clamp(min=1))
            alignments.append(torch.from_numpy(alignment[start:][:remaining]))
        return torch.cat(waves), torch.cat(alignments)


def adapt(windows: WindowSampler, whisper: Path, folder: Path, minutes: float) -> None:
    """Trains on from the folder's `head.pt`, and writes `adapted.pt`."""
    torch.manual_seed(0)
    encoder = AdaptedEncoder(whisper)
    head = heads.Head.from_state(torch.load(folder / "head.pt"))
    head.adapters = head.adapters or encoder.new_adapters()

    def loss(model: heads.Head) -> Tensor:
        samples, alignment = windows.sample()
        return labels.loss(model(encoder(samples, model.adapters)), labels.one_hot(alignment))

    task = TrainingTask("head", head, LEARNING_RATE, loss, BATCH_SIZE * WINDOW_FRAMES / FRAME_RATE)
    train_for(task, minutes, folder / "adapted.pt")
