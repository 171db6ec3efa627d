from earmark_training.peers import Word, read_transcripts, text_search

TRANSCRIPTS = {
    "tape.wav": [
        Word(" Kelder", 1.0, 1.3, 0.4),
        Word(" Wick,", 1.3, 1.6, 0.5),
        Word(" and", 1.6, 1.8, 1.0),
        Word(" Kelderwick.", 5.0, 5.6, 0.9),
    ]
}


def test_the_exact_search_wants_the_same_words():
    assert [hit["start"] for hit in text_search(TRANSCRIPTS, ["kelderwick"], fuzzy=False)] == [5.0]


def test_the_fuzzy_search_also_finds_a_name_in_pieces_once():
    hits = text_search(TRANSCRIPTS, ["kelderwick"], fuzzy=True)

    assert [(hit["start"], hit["end"]) for hit in hits[:2]] == [(5.0, 5.6), (1.0, 1.6)]
    assert len(hits) == 3


def test_earmarks_own_transcripts_are_read_by_recording(tmp_path):
    word = '{"text": "Hello,", "start": 1.0, "end": 1.5, "channel": 0, "probability": 0.9}'
    (tmp_path / "tape.wav.json").write_text(f'{{"words": [{word}]}}')

    assert read_transcripts(tmp_path) == {"tape.wav": [Word("Hello,", 1.0, 1.5, 0.9)]}
