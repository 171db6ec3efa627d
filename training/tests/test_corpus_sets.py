import numpy as np
import pytest

from earmark_training import alignment, audio, corpus_sets, parity
from earmark_training.shards import Shard

TEXT = "He was not an ill-disposed young man."


def test_a_set_has_the_clips_that_fit_their_text_and_their_times(tmp_path):
    clip = audio.decode(parity.CLIP.with_name("sense-and-sensibility-0880.flac"))
    frame_labels = np.tile(alignment.Aligner().align(clip, TEXT), (3, 1))
    texts = np.array([TEXT, "Quickly bring seven purple elephants", TEXT])
    shard = Shard(np.tile(clip, 3), frame_labels, np.full(3, len(frame_labels) // 3), texts)
    shard.save(tmp_path / "shards/text-0000.npz")

    (folder,) = corpus_sets.write(tmp_path, tmp_path / "shards", tmp_path / "sets")

    rows = [line.split() for line in (folder / "words.ctm").read_text().splitlines()]
    assert [row[4] for row in rows] == 2 * alignment.tokenise(TEXT)
    seconds = len(audio.decode(folder / "audio/text-0000.wav")) / audio.SAMPLE_RATE
    assert seconds - 0.5 < float(rows[-1][2]) + float(rows[-1][3]) <= seconds
    assert (folder / "phonemes.ctm").read_text().split()[4] == "HH"
    with pytest.raises(ValueError, match="exists already"):
        corpus_sets.write(tmp_path, tmp_path, tmp_path / "sets")


def test_limited_hours_come_from_the_last_shards(tmp_path):
    clip = audio.decode(parity.CLIP.with_name("sense-and-sensibility-0880.flac"))
    frames = len(clip) // audio.FRAME_SAMPLES
    shard = Shard(clip, np.zeros((frames, 4), np.int8), np.array([frames]), np.array([TEXT]))
    for n in range(3):
        shard.save(tmp_path / f"shards/text-{n}.npz")

    (folder,) = corpus_sets.write(tmp_path, tmp_path, tmp_path / "sets", 1.5 * frames / 180_000)

    assert sorted(path.stem for path in (folder / "audio").iterdir()) == ["text-1", "text-2"]


def test_a_folder_without_shards_is_refused(tmp_path):
    with pytest.raises(ValueError, match="holds no transcribed speech"):
        corpus_sets.write(tmp_path, tmp_path, tmp_path / "sets")
