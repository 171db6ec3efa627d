"""`train-head` and `evaluate-head`, on the sample clips and tiny encoders with random weights."""

import shutil

import numpy as np
import pytest
import torch
from conftest import TEXTS

from earmark_training import (
    alignment,
    audio,
    corpora,
    evaluate_head,
    graph,
    head_training,
    heads,
    labels,
    parity,
    probe,
    regression,
    shards,
    standalone_head,
    train_head,
    training_windows,
    windows,
)


def train(*flags):
    return train_head.train_head(train_head._parser().parse_args(map(str, flags)))


def evaluate(*flags):
    table = evaluate_head.evaluate(evaluate_head._parser().parse_args(map(str, flags)))
    header, *rows = (line.split("\t") for line in table.splitlines())
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture
def teacher(tmp_path):
    """A head of `narrow_whisper`. Its confidences are so flat that any text aligns."""
    torch.manual_seed(0)
    head = heads.Head(128)
    head.exit.weight.data *= 0.1
    head.exit.bias.data[labels.BOUNDARY] = -3
    standalone_head.export(head, (0, 1), tmp_path / "teacher.onnx")
    return tmp_path / "teacher.onnx"


@pytest.fixture
def source(tmp_path):
    """Forty clips of a tone between silences, labelled as one phoneme. The last is not aligned."""
    rows = np.tile(alignment.frame_labels([[(5, 60, 140)]], 100), (40, 1))
    loud = np.repeat(rows[:, 0] == 5, audio.FRAME_SAMPLES)
    samples = (9000 * loud * np.sin(np.arange(len(loud)) / 3)).astype(np.int16)
    np.savez(tmp_path / "targets.npz", targets=labels.pack(labels.one_hot(torch.tensor(rows))))
    rows[-100:] = labels.UNLABELLED
    shards.Shard(samples, rows, np.full(40, 100), np.full(40, "ow")).save(tmp_path / "text-0.npz")
    return training_windows.Source(tmp_path / "text-0.npz", tmp_path / "targets.npz", ())


def test_windows_keep_their_targets_in_time_with_their_samples(source, monkeypatch):
    monkeypatch.setattr(training_windows, "DEGRADATION", 0)
    monkeypatch.setattr(training_windows, "NOISE_AFTER_CLIP", 0)

    found = training_windows.windows_of(source)

    samples, targets = (np.concatenate(part) for part in zip(*found, strict=True))
    loud = samples.reshape(len(targets), -1).std(1) > 0.1
    assert (loud == (targets[:, 5] == 255)).mean() > 0.985
    assert np.diff(loud.astype(int)).clip(0).sum() == 39
    assert 3300 < len(targets) < 3900
    assert all(len(window.targets) <= 1500 and window.targets[-1, 0] == 255 for window in found)


def test_the_probe_tells_a_tone_from_silence_in_every_layer(source, narrow_whisper):
    accuracies = probe.frame_accuracies(narrow_whisper, training_windows.windows_of(source))

    assert len(accuracies) == 2
    assert min(accuracies) > 0.8


def test_regression_finds_a_linear_map_from_batches():
    torch.manual_seed(0)
    layer, batches = torch.nn.Linear(6, 3).requires_grad_(False), torch.randn(20, 4, 6)

    fitted = regression.fit((inputs, layer(inputs)) for inputs in batches)

    torch.testing.assert_close(fitted.state_dict(), layer.state_dict(), atol=0.01, rtol=0)


def test_a_stitched_head_follows_its_teacher(source, teacher, narrow_whisper):
    """The new inputs are the same layers in the other order, so an exact map exists."""
    encoded = training_windows.encode([source], narrow_whisper, (1, 0), teacher.parent, 1)

    stitched = head_training.stitch(teacher, narrow_whisper, [source], encoded)

    samples = training_windows.windows_of(source)[0].samples
    hidden = windows.WindowEncoder(narrow_whisper).normalised(samples)
    expected = heads.read(teacher)(hidden[None])[0, :, :41]
    found = stitched(torch.load(encoded[0])[0][0][None])[0, :, :41]
    assert (found - expected).square().mean() < 0.01 * expected.var(0).mean()


def test_a_head_trains_resumes_and_starts_from_its_export(
    librispeech, teacher, narrow_whisper, wide_whisper, tmp_path
):
    common = [wide_whisper, "--librispeech", librispeech, "--threads", 1]
    flags = [*common, "--work", tmp_path / "a", "--teacher", teacher]
    flags += ["--teacher-whisper", narrow_whisper]

    exported = train(*flags, "--layers", 2, 0, "--minutes", 1e-6)
    first = torch.load(exported.with_name("checkpoint.pt"))
    train(*flags, "--layers", 0, 2, "--minutes", first["seconds"] / 60 + 1e-6)

    assert standalone_head.layers_of(exported) == (0, 2)
    assert torch.load(exported.with_name("checkpoint.pt"))["steps"] == first["steps"] + 1
    with pytest.raises(ValueError, match="holds a head on the layers 0 2"):
        train(*flags, "--layers", 0, 1)

    further = train(*common, "--work", tmp_path / "b", "--start-from", exported, "--minutes", 1e-6)

    before, after = (graph.read_weights(path) for path in (exported, further))
    torch.testing.assert_close(after, before, atol=0.01, rtol=0)
    assert not torch.equal(after["blocks.0.taps"], before["blocks.0.taps"])


def test_converting_a_released_head_needs_no_speech_and_keeps_its_weights(tmp_path):
    converted = train(
        "whisper-tiny.en", "--start-from", parity.HEAD, "--minutes", 0, "--work", tmp_path
    )

    assert standalone_head.is_standalone(converted)
    assert standalone_head.layers_of(converted) == (1, 2)
    torch.testing.assert_close(
        *(graph.read_weights(p)["exit.weight"] for p in (converted, parity.HEAD))
    )


def test_a_new_head_needs_a_teacher(narrow_whisper, tmp_path):
    with pytest.raises(ValueError, match="need a --teacher"):
        train(narrow_whisper, "--layers", 1, "--work", tmp_path)


def test_limited_hours_take_the_first_shards(librispeech, tmp_path, monkeypatch):
    monkeypatch.setattr(shards, "CLIPS_PER_SHARD", 1)
    clips = corpora.librispeech(librispeech, set())

    prepared = shards.prepare(clips, tmp_path, workers=2, align=False)

    assert len(prepared) == len(TEXTS)
    assert shards.first_hours(prepared, 1 / 3600) == prepared[:1]
    assert shards.first_hours(prepared, 1) == prepared


def test_heads_are_scored_against_a_sets_times(narrow_whisper, tmp_path):
    folder, head = tmp_path / "set", heads.Head(128)
    folder.mkdir()
    shutil.copy(parity.CLIP, folder / "tape.flac")
    (folder / "words.ctm").write_text("tape 1 1.0 2.0 ow\n")
    (folder / "phonemes.ctm").write_text("tape 1 0 1.0 SIL\ntape 1 1.0 2.0 AW\n")
    head.exit.bias.data[labels.PHONEMES.index("AW")] = 20
    model = heads.build_graph(head, narrow_whisper).serialise("samples", ["count"], "confidences")
    (tmp_path / "head.onnx").write_bytes(model)
    flags = [folder, narrow_whisper, tmp_path / "head.onnx", "--work", tmp_path]

    rows = evaluate(*flags, "--noise", folder)

    frames = len(audio.decode(parity.CLIP)) // audio.FRAME_SAMPLES
    kinds = [(window, speech) for window in ("30 s", "15 s") for speech in ("clean", "degraded")]
    assert [(row["window"], row["speech"]) for row in rows] == kinds
    assert {row["frame_accuracy"] for row in rows} == {f"{100 / frames:.4f}"}
    assert {row["phoneme_error_rate"] for row in rows} == {"0.0000"}
    assert len({row["cross_entropy"] for row in rows}) == 4
    (folder / "phonemes.ctm").write_text("tape 1 soon 2.0 AW\n")
    with pytest.raises(ValueError, match=r"phonemes\.ctm:1 is not of the form"):
        evaluate(*flags)
