"""Runs the baselines, Whisper and PocketSphinx, and writes hits for `earmark eval --hits`."""

import argparse
import functools
import json
import math
import os
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from pocketsphinx import Decoder
from rapidfuzz import distance, process

from . import audio, corpora
from .language_keywords import fold
from .workspace import atomic_write, run_parallel

MAX_HITS_PER_QUERY = 200
MAX_NGRAM_WORDS = 4
Hit = dict[str, Any]


class Word(NamedTuple):
    text: str
    start: float
    end: float
    probability: float


@functools.cache
def _whisper(folder: Path) -> Any:
    from faster_whisper import BatchedInferencePipeline, WhisperModel

    model = WhisperModel(str(folder), "cpu", compute_type="int8", cpu_threads=1)
    return BatchedInferencePipeline(model)


def _transcribe(folder: Path, job: tuple[Path, Path]) -> None:
    samples = audio.decode(job[0]).astype(np.float32) / 32768
    options = {"language": "en", "beam_size": 1, "word_timestamps": True, "batch_size": 8}
    segments, _ = _whisper(folder).transcribe(samples, **options)
    words = [(w.word, w.start, w.end, w.probability) for s in segments for w in s.words]
    with atomic_write(job[1]) as file:
        file.write(json.dumps(words).encode())


def read_transcripts(folder: Path) -> dict[str, list[Word]]:
    """Reads what `earmark show --format json` wrote, one file for each recording."""
    return {
        file.stem: [
            Word(word["text"], word["start"], word["end"], word["probability"])
            for word in json.loads(file.read_text(encoding="utf-8"))["words"]
        ]
        for file in sorted(folder.glob("*.json"))
    }


def text_search(
    transcripts: dict[str, list[Word]],
    queries: list[str],
    fuzzy: bool,
    max_words: int = MAX_NGRAM_WORDS,
) -> list[Hit]:
    """Ranks word n-grams by edit distance, which counts less where Whisper's probability is low."""
    ngrams = [
        (name, words[first : first + count])
        for name, words in transcripts.items()
        for count in range(1, max_words + 1)
        for first in range(len(words) - count + 1)
    ]
    texts = ["".join(fold(word.text) for word in ngram) for _, ngram in ngrams]
    min_probability = np.array([min(word.probability for word in ngram) for _, ngram in ngrams])
    sizes = np.array([len(ngram) for _, ngram in ngrams])
    hits = []
    for query in queries:
        scorer = distance.Levenshtein.normalized_distance
        distances = process.cdist([fold(query)], texts, scorer=scorer)[0]
        other_size = sizes != len(query.split())
        scores = (
            1
            - (distances + 0.1 * other_size) * (0.5 + 0.5 * min_probability)
            - 0.01 * (1 - min_probability)
        )
        best = np.argsort(-scores)[: 5 * MAX_HITS_PER_QUERY]
        found = [
            _hit(query, ngrams[n][0], ngrams[n][1][0].start, ngrams[n][1][-1].end, scores[n])
            for n in best
            if fuzzy or (distances[n] == 0 and not other_size[n])
        ]
        hits += list(_suppress_overlaps(found))[:MAX_HITS_PER_QUERY]
    return hits


def _hit(query: str, recording: str, start: float, end: float, confidence: float) -> Hit:
    times = {"start": float(start), "end": float(end), "confidence": float(confidence)}
    return {"query": query, "recording": recording, **times}


def _suppress_overlaps(best_first: list[Hit]) -> Iterator[Hit]:
    kept: dict[str, list[Hit]] = {}
    for hit in best_first:
        others = kept.setdefault(hit["recording"], [])
        if all(hit["end"] <= other["start"] or other["end"] <= hit["start"] for other in others):
            others.append(hit)
            yield hit


def _sphinx_keyword_search(queries: list[str], job: tuple[Path, Path]) -> None:
    """PocketSphinx cannot search for a word that its dictionary lacks."""
    decoder = Decoder(lm=None, loglevel="FATAL")
    known = [query for query in queries if all(map(decoder.lookup_word, query.split()))]
    listing = job[1].with_suffix(".kws")
    listing.parent.mkdir(parents=True, exist_ok=True)
    listing.write_text("".join(f"{query} /1e-30/\n" for query in known), encoding="utf-8")
    decoder.add_kws("keywords", str(listing))
    decoder.activate_search("keywords")
    decoder.start_utt()
    decoder.process_raw(audio.decode(job[0]).tobytes(), full_utt=True)
    decoder.end_utt()
    hits = [
        _hit(s.word.strip(), job[0].name, s.start_frame / 100, s.end_frame / 100, s.prob)
        for s in decoder.seg() or []
        if math.isfinite(s.prob)
    ]
    with atomic_write(job[1]) as file:
        file.write(json.dumps(hits).encode())


def _write(path: Path, hits: list[Hit]) -> None:
    with atomic_write(path) as file:
        file.write("".join(json.dumps(hit) + "\n" for hit in hits).encode())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("audio", type=Path, help="a folder of recordings")
    parser.add_argument("work", type=Path, help="for the hits, and for what a rerun need not redo")
    parser.add_argument("--whisper", type=Path, help="a whole faster-whisper folder")
    parser.add_argument("--transcripts", type=Path, help="a folder of Earmark's, as NAME.json")
    parser.add_argument("--sphinx", action="store_true", help="PocketSphinx's keyword search")
    parser.add_argument("--queries", type=Path, help="without it, Whisper only transcribes")
    options = parser.parse_args()
    lines = options.queries.read_text(encoding="utf-8").splitlines() if options.queries else []
    queries = [line.strip('"') for line in lines if line]
    files = corpora.audio_files(options.audio)

    def results(peer: str, work: Any) -> dict[str, Any]:
        jobs = [(file, options.work / peer / f"{file.stem}.json") for file in files]
        missing = sorted((j for j in jobs if not j[1].exists()), key=lambda j: -j[0].stat().st_size)
        began = time.monotonic()
        run_parallel(peer, work, missing, os.cpu_count() or 1)
        print(f"{peer}: {len(missing)} recordings in {time.monotonic() - began:.1f} s")
        return {file.name: json.loads(result.read_text()) for file, result in jobs}

    if options.whisper:
        found = results("whisper", functools.partial(_transcribe, options.whisper))
        transcripts = {name: [Word(*word) for word in words] for name, words in found.items()}
        for name, fuzzy in (("whisper-exact", False), ("whisper-fuzzy", True)):
            _write(options.work / f"{name}.jsonl", text_search(transcripts, queries, fuzzy))
    if options.transcripts:
        own_text = text_search(read_transcripts(options.transcripts), queries, fuzzy=True)
        _write(options.work / "transcript-fuzzy.jsonl", own_text)
    if options.sphinx:
        found = results("sphinx", functools.partial(_sphinx_keyword_search, queries))
        hits = sorted(
            (h for group in found.values() for h in group), key=lambda h: -h["confidence"]
        )
        by_query = ([hit for hit in hits if hit["query"] == query] for query in queries)
        kept = [
            hit
            for group in by_query
            for hit in list(_suppress_overlaps(group))[:MAX_HITS_PER_QUERY]
        ]
        _write(options.work / "pocketsphinx.jsonl", kept)


if __name__ == "__main__":
    main()
