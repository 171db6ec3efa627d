import torch

from earmark_training import labels
from earmark_training.alignment import frame_labels


def test_a_certain_teacher_gives_the_contexts_that_an_alignment_does():
    words = [[(3, 4, 10), (7, 10, 12), (9, 12, 20)], [(5, 30, 36)], [(3, 36, 44)]]
    alignment = labels.one_hot(torch.from_numpy(frame_labels(words, 22)))

    assert torch.equal(labels.with_context(alignment[:, : labels.EXPORTED_OUTPUTS]), alignment)
