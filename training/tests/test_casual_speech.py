import numpy as np
import torch

from earmark_training import augmentation, casual_speech, labels
from earmark_training.features import BANDS


def test_rows_come_from_further_apart_where_the_speech_is_faster():
    speeds = torch.tensor([[1.0, 2, 2, 1, 1]])

    times = casual_speech.source_times(speeds, 6)

    torch.testing.assert_close(times, torch.tensor([[0.25, 0.75, 1.5, 2.5, 3.25, 3.75]]))


def test_centralisation_brings_vowels_together_and_leaves_consonants():
    tilt = torch.cos((torch.arange(BANDS) + 0.5) * torch.pi / BANDS)
    log_mel = torch.stack([tilt, -tilt, 3 * tilt])[None]
    vowel = torch.tensor([1.0, 1, 0])[None, :, None]

    reduced = casual_speech.reduce(log_mel, vowel, torch.tensor(0.5), torch.tensor(0))

    expected = torch.stack([tilt / 2, -tilt / 2, 3 * tilt])[None]
    torch.testing.assert_close(reduced, expected, atol=1e-3, rtol=0)


def test_crops_keep_their_targets_at_every_speed_and_in_copies(tmp_path):
    """Each frame's level is its phoneme's number, and a copy's is a hundred more."""
    files = [tmp_path / "audio.npz", tmp_path / "text.npz"]
    (tmp_path / "copies").mkdir()
    for first, path in zip((0, 20), files, strict=True):
        phonemes = first + torch.arange(1000) // 25 % 20
        targets = labels.pack(labels.one_hot(phonemes[:, None] * torch.tensor([1, 0, 0, 0])))
        log_mel = np.repeat(phonemes.numpy(), 2 * BANDS).reshape(-1, BANDS).astype(np.float16)
        np.savez(path, log_mel=log_mel, targets=targets)
    np.savez(tmp_path / "copies/text.npz", log_mel=log_mel + 100)
    torch.manual_seed(0)
    batches = augmentation.AugmentedBatches(files, tmp_path / "copies", [], augmentation.Shares())
    copied = torch.arange(augmentation.BATCH_SIZE)[:, None, None] % 2 == 0

    log_mel, targets = batches._crop(copied, torch.ones_like(copied))

    levels = (log_mel - 100 * copied).mean(-1)[:, ::2]
    assert ((levels - targets[..., labels.PHONEME].argmax(-1)).abs() < 0.6).float().mean() > 0.97
