import numpy as np
import pytest
import torch

from earmark_training import adaptation, alignment, audio, degradation, heads, parity, whisper


def test_the_graph_follows_the_encoder_that_the_adapters_learn_in(tmp_path):
    torch.manual_seed(0)
    parity.write_synthetic_whisper(tmp_path, 64, 2)
    encoder, head = adaptation.AdaptedEncoder(tmp_path), heads.Head(128)
    clip = audio.decode(parity.CLIP)[: 100 * audio.FRAME_SAMPLES]
    plain = whisper.EncoderSession.from_graph(whisper.EncoderGraph(tmp_path)).encode([clip])
    head.adapters = encoder.new_adapters()
    for adapter in head.adapters.values():
        torch.nn.init.normal_(adapter[1].weight, std=0.1)

    graph = whisper.EncoderGraph(tmp_path, heads.Head.from_state(head.state_dict()))
    exported = whisper.EncoderSession.from_graph(graph).encode([clip])

    learned = encoder(torch.from_numpy(clip).float()[None], head.adapters)[0].detach().numpy()
    assert np.abs(exported - learned).mean() < 0.2 * np.abs(plain - learned).mean()


@pytest.mark.parametrize("speed", [0.8, 0.93, 1.0, 1.1, 1.25])
def test_labels_follow_a_clip_to_another_speed(speed):
    frame_labels = alignment.frame_labels([[(5, 40, 80)], [(9, 80, 140)]], 100)
    clip = np.zeros(100 * audio.FRAME_SAMPLES, np.int16)
    clip[40 * audio.FRAME_SAMPLES : 70 * audio.FRAME_SAMPLES] = 1000

    perturbed, moved = degradation.perturb_speed(clip, frame_labels, speed)

    loud = perturbed.reshape(len(moved), -1).mean(1) > perturbed.max() / 2.4
    assert (loud != (moved[:, 0] == 9)).sum() <= 1
    changes = np.flatnonzero(np.diff(moved[:, 0]))
    assert list(np.flatnonzero(moved[:, 1])) == [t + step for t in changes for step in (0, 1)]
