import torch

from earmark_training import labels
from earmark_training.alignment import frame_labels


def test_a_certain_teacher_gives_the_contexts_that_an_alignment_does():
    words = [[(3, 4, 10), (7, 10, 12), (9, 12, 20)], [(5, 30, 36)], [(3, 36, 44)]]
    alignment = labels.one_hot(torch.from_numpy(frame_labels(words, 22)))

    assert torch.equal(labels.with_context(alignment[:, : labels.EXPORTED_OUTPUTS]), alignment)


def test_the_sequence_loss_sums_over_every_timing():
    torch.manual_seed(0)
    logits = torch.randn(1, 5, labels.OUTPUTS)
    rows = torch.tensor([[[3, 0, 0, 0]] * 2 + [[0, 0, 0, 0]] * 2 + [[3, 0, 0, 0]]])
    frames = logits[0, :, labels.PHONEME].softmax(-1)
    timings = [[3] * a + [0] * (b - a) + [3] * (5 - b) for b in range(2, 5) for a in range(1, b)]

    expected = -sum(frames[range(5), timing].prod() for timing in timings).log() / 5

    torch.testing.assert_close(labels.sequence_loss(logits, labels.one_hot(rows)), expected)
