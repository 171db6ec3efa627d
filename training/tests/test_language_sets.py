from pathlib import Path

import numpy as np

from earmark_training import audio, language_keywords, language_peers, language_sets
from earmark_training.peers import Word

SENTENCES = [
    "L'école ferme pendant les vacances scolaires.",
    "Les écoles du village rouvrent demain matin.",
    "Chaque enfant retrouve son école préférée.",
]


def test_no_word_is_in_a_keyword_of_both_parts() -> None:
    test, dev = (
        {word for keyword in language_keywords.choose(SENTENCES, part) for word in keyword.split()}
        for part in language_keywords.PARTS
    )
    assert "école" in test | dev
    assert test and dev
    assert all(len(word) < language_keywords.MIN_LETTERS for word in test & dev)


def test_an_elided_word_is_true_and_an_inflection_is_ignored() -> None:
    found = [language_keywords.occurrences("école", sentence) for sentence in SENTENCES]
    assert found == [["true"], ["ignore"], ["true"]]
    assert language_keywords.occurrences("日本", "日本人は日本が好き") == ["true", "true"]


def test_every_recording_lasts_a_minute_and_an_occurrence_spans_its_clip(tmp_path: Path) -> None:
    samples = np.random.default_rng(0).integers(-99, 99, 25 * audio.SAMPLE_RATE, np.int16)
    clips = [language_sets.Clip(str(n), SENTENCES[n % 3], samples) for n in range(7)]

    language_sets.write(clips, "fr", tmp_path)

    assert [len(recording) for recording in language_sets.into_recordings(clips)] == [3, 4]
    rows = "".join(path.read_text("utf-8") for path in tmp_path.rglob("occurrences.tsv"))
    assert "village\tfr-02\t25.300\t50.600\ttrue" in rows


def test_the_peer_finds_words_across_accents_elisions_and_unspaced_text() -> None:
    words = [Word("L'Ecole,", 0, 1, 1), Word("東", 1, 2, 1), Word("京都に", 2, 5, 1)]

    hits = language_peers.search({"a": words}, ["école", "東京", "москва"], fuzzy=False)

    assert [(h["query"], h["start"], h["end"]) for h in hits] == [("école", 0.5, 1), ("東京", 1, 3)]
