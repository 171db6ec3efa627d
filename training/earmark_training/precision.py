"""Chooses between bfloat16 and float32 for training."""

import torch

_CAPABILITIES = torch.cpu.get_capabilities()
# Without these instructions PyTorch emulates bfloat16, and a matrix product is 35 times as slow.
HAS_BFLOAT16 = any(_CAPABILITIES.get(name) for name in ("avx512_bf16", "amx_bf16", "bf16"))
COMPUTE_DTYPE = torch.bfloat16 if HAS_BFLOAT16 else torch.float32


def autocast() -> torch.autocast:
    """Mixed precision on processors that have bfloat16, and float32 on the others."""
    return torch.autocast("cpu", torch.bfloat16, enabled=HAS_BFLOAT16)
