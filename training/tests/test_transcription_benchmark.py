import pytest

from earmark_training.transcription_benchmark import read_ctm, score


def test_word_error_counts_a_missing_recording_and_edges_only_right_words(tmp_path):
    (tmp_path / "said.ctm").write_text(
        "a 1 1.0 0.5 two\na 1 0.0 0.5 one\na 1 2.0 0.5 three\nb 1 0.0 0.5 four\n"
    )
    (tmp_path / "heard.ctm").write_text("a 1 0.02 0.5 One\na 1 1.3 0.5 to\na 1 2.02 0.5 three\n")

    error, edge = score(
        read_ctm(tmp_path / "said.ctm"), read_ctm(tmp_path / "heard.ctm"), str.lower
    )

    assert error == 0.5
    assert edge == pytest.approx(0.02)
