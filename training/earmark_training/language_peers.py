"""Compares Earmark's hits with an exact and a fuzzy search of the same text, in any language."""

import argparse
import json
from pathlib import Path

from . import language_keywords, peers


def units(word: peers.Word) -> list[peers.Word]:
    """Parts a word as keywords are parted, and Japanese into characters. They share its time."""
    parts = [
        unit
        for part in language_keywords.words(word.text)
        for unit in (part if language_keywords.is_unspaced(part) else [part])
    ]
    step = (word.end - word.start) / max(len(parts), 1)
    return [
        peers.Word(part, word.start + n * step, word.start + (n + 1) * step, word.probability)
        for n, part in enumerate(parts)
    ]


def search(
    transcripts: dict[str, list[peers.Word]], queries: list[str], fuzzy: bool
) -> list[peers.Hit]:
    """Case and accents count for nothing, and a script without spaces matches anywhere."""
    parted = {
        name: [unit for word in words for unit in units(word)]
        for name, words in transcripts.items()
    }
    typed = {
        " ".join(unit.text for unit in units(peers.Word(query, 0, 0, 1))): query
        for query in queries
    }
    longest = max(peers.MAX_NGRAM_WORDS, *(len(query.split()) + 2 for query in typed))
    hits = peers.text_search(parted, list(typed), fuzzy, longest)
    return [hit | {"query": typed[hit["query"]]} for hit in hits]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("queries", type=Path)
    parser.add_argument("transcripts", type=Path, help="a folder of Earmark's, as NAME.json")
    parser.add_argument("out", type=Path, help="a folder for exact.jsonl and fuzzy.jsonl")
    options = parser.parse_args()
    lines = options.queries.read_text(encoding="utf-8").splitlines()
    queries = [line.strip('"') for line in lines if line]
    transcripts = peers.read_transcripts(options.transcripts)
    options.out.mkdir(parents=True, exist_ok=True)
    for name, fuzzy in (("exact", False), ("fuzzy", True)):
        hits = search(transcripts, queries, fuzzy)
        text = "".join(json.dumps(hit) + "\n" for hit in hits)
        (options.out / f"{name}.jsonl").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
