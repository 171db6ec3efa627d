import pytest

from earmark_training import corpora, small_corpora


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def chapter(root, part, speaker):
    folder = root / part / speaker / "1"
    write(folder / f"{speaker}-1.trans.txt", f"{speaker}-1-0000 GOOD MORNING\n")
    write(folder / f"{speaker}-1-0000.flac")
    return folder


def test_librispeech_leaves_out_test_parts_and_held_out_speakers(tmp_path):
    kept = chapter(tmp_path, "dev-clean", "10")
    chapter(tmp_path, "dev-clean", "20")
    chapter(tmp_path, "test-other", "30")
    (kept / "._10-1.trans.txt").write_bytes(b"\x00\xb0")
    write(tmp_path / "held/20-7.opus")

    clips = corpora.librispeech(tmp_path, corpora.speakers_of([tmp_path / "held"]))

    assert clips == [corpora.Clip(kept / "10-1-0000.flac", "GOOD MORNING")]


def test_common_voice_reads_both_layouts_and_drops_rejected_clips(tmp_path):
    for name in "abcd":
        write(tmp_path / f"clips/{name}.mp3")
    write(tmp_path / "validated.tsv", 'path\tsentence\na.mp3\t"Well, then.\n')
    write(tmp_path / "invalidated.tsv", "path\tsentence\nb.mp3\tNo.\n")
    write(tmp_path / "cv-valid-dev.csv", "filename,text\ncv-valid-dev/c.mp3,be careful\n")

    found = {clip.path.name: clip.text for clip in corpora.common_voice(tmp_path)}

    assert found == {"a.mp3": '"Well, then.', "c.mp3": "be careful", "d.mp3": None}


def test_a_folder_without_clips_is_named(tmp_path):
    with pytest.raises(ValueError, match="holds no LibriSpeech clips"):
        corpora.librispeech(tmp_path, set())


def test_small_corpora_are_told_by_their_layout(tmp_path):
    for name in ("kaldi/1.wav", "kaldi/2.wav", "an4/an1.wav", "arctic/a1.wav", "own/x.wav"):
        write(tmp_path / name)
    write(tmp_path / "kaldi/train/wav.scp", "one\t1.wav\ntwo\t2.wav\n")
    write(tmp_path / "kaldi/train/text", "one\tAN ADULT\ntwo\tA CHILD\n")
    write(tmp_path / "kaldi/train/utt2spk", "one a\ntwo b\n")
    write(tmp_path / "kaldi/train/spk2age", "a\t30\nb\t7\n")
    write(tmp_path / "an4/etc/an4.transcription", "<s> GO </s> (an1)\n")
    write(tmp_path / "arctic/cmuarctic.data", '( a1 "Not at all." )\n')
    write(tmp_path / "own/x.txt", "Beside it.")
    write(tmp_path / "commands/yes/1_nohash_0.wav")
    write(tmp_path / "commands/_unknown_/2_nohash_0.wav")

    folders = ("kaldi", "an4", "arctic", "own", "commands")
    texts = [clip.text for name in folders for clip in small_corpora.clips(tmp_path / name)]

    assert texts == ["AN ADULT", "GO", "Not at all.", "Beside it.", "yes"]
