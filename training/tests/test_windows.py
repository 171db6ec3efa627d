import numpy as np
import pytest
import torch
from conftest import random_encoder
from torch.nn import functional

from earmark_training import audio, parity, whisper, windows


def reference_layers(tensors, mel):
    """Whisper's encoder in floats, from the tensors as OpenAI names them."""

    def pair(name):
        bias = tensors.get(f"{name}.bias")
        return torch.tensor(tensors[f"{name}.weight"]), None if bias is None else torch.tensor(bias)

    x = functional.gelu(functional.conv1d(torch.tensor(mel), *pair("conv1"), padding=1))
    x = functional.gelu(functional.conv1d(x, *pair("conv2"), stride=2, padding=1))
    x = x.T + pair("embed_positions")[0]
    for layer in ("layers.0", "layers.1", "layers.2"):
        y = functional.layer_norm(x, x.shape[1:], *pair(f"{layer}.self_attn_layer_norm"))
        qkv = (functional.linear(y, *pair(f"{layer}.self_attn.{p}_proj")) for p in "qkv")
        split = (part.reshape(1500, -1, 64).transpose(0, 1) for part in qkv)
        y = functional.scaled_dot_product_attention(*split).transpose(0, 1).flatten(1)
        x = x + functional.linear(y, *pair(f"{layer}.self_attn.out_proj"))
        y = functional.layer_norm(x, x.shape[1:], *pair(f"{layer}.final_layer_norm"))
        y = functional.gelu(functional.linear(y, *pair(f"{layer}.fc1")))
        x = x + functional.linear(y, *pair(f"{layer}.fc2"))
        yield x.numpy()


def test_the_encoder_gives_the_raw_layers_of_a_padded_window(wide_whisper):
    clip = audio.decode(parity.CLIP)

    hidden = windows.WindowEncoder(wide_whisper, (0, 2)).run(clip)

    first, _, third = reference_layers(random_encoder(128, 3), windows.log_mel(clip))
    expected = np.hstack([first, third])[: len(clip) // audio.FRAME_SAMPLES]
    assert np.abs(hidden - expected).mean() < 0.05 * np.abs(expected).mean()


def test_a_layer_that_the_encoder_lacks_is_refused(narrow_whisper):
    with pytest.raises(ValueError, match="has the layers 0 to 1, and no layer 2"):
        windows.WindowEncoder(narrow_whisper, (1, 2))


def test_the_log_mel_is_the_first_passes_whatever_the_gain_and_offset():
    clip = audio.decode(parity.CLIP).astype(np.float32)
    expected = whisper.log_mel(torch.from_numpy(clip - clip.mean())[None])[0].numpy()

    mel = windows.log_mel(0.01 * clip + 50)

    assert mel.shape == (80, 3000)
    np.testing.assert_allclose(mel[:, 2 : expected.shape[1]], expected[:, 2:], atol=0.01)
    np.testing.assert_allclose(mel[:, -1], mel.max() - 2, atol=1e-5)


def test_windows_end_at_their_last_pause_or_else_when_full():
    silent = np.zeros(3500, bool)
    silent[700:705] = silent[1200:1205] = silent[1400:1403] = True

    assert [span.stop for span in windows.cut_at_pauses(silent)] == [1202, 2702, 3500]
    assert [span.stop for span in windows.cut_at_pauses(silent, [800])] == [702, 1202, 2702, 3500]


def test_clips_are_packed_whole():
    clips = [np.ones(n * audio.FRAME_SAMPLES, np.int16) for n in (700, 800, 900, 700, 50)]

    assert [len(w) // audio.FRAME_SAMPLES for w in windows.pack(clips)] == [1500, 900, 750]
