"""Compares the second pass with faster-whisper: word error, word edges and processor time.

Both run at once on one thread each, so that they meet the same load. faster-whisper runs in int8,
batched, greedy and with word times, on OpenAI's weights, which are converted on the first run.
"""

import argparse
import re
import statistics
import subprocess
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from rapidfuzz.distance import Levenshtein

RUN_JAVA = Path(__file__).resolve().parents[2] / "benchmarks" / "run-java"


class Word(NamedTuple):
    start: float
    end: float
    text: str


Transcripts = dict[str, list[Word]]


def read_ctm(path: Path) -> Transcripts:
    """Each recording's words, in the order of their starts."""
    words = defaultdict(list)
    for line in path.read_text(encoding="utf-8").splitlines():
        name, _, start, length, text = line.split(maxsplit=4)
        words[name].append(Word(float(start), float(start) + float(length), text))
    return {name: sorted(own, key=lambda word: word.start) for name, own in words.items()}


def score(
    reference: Transcripts, hypothesis: Transcripts, normalise: Callable[[str], str]
) -> tuple[float, float]:
    """The word error rate, and the median error of the edges of the words that are right."""

    def tokens(words: list[Word]) -> list[str]:
        text = normalise(" ".join(word.text for word in words))
        return ["okay" if token == "ok" else token for token in text.split()]

    def letters(words: list[Word]) -> list[str]:
        return [re.sub("[^a-z']", "", word.text.lower()) for word in words]

    errors, count = 0, 0
    edges: list[float] = []
    for name, said in reference.items():
        heard = hypothesis.get(name, [])
        errors += Levenshtein.distance(tokens(said), tokens(heard))
        count += len(tokens(said))
        for block in Levenshtein.opcodes(letters(said), letters(heard)):
            if block.tag == "equal":
                right = said[block.src_start : block.src_end]
                for true, found in zip(right, heard[block.dest_start :], strict=False):
                    edges += [abs(true.start - found.start), abs(true.end - found.end)]
    return errors / count, statistics.median(edges)


def _load_peer(recogniser: str, work: Path) -> Any:
    from ctranslate2.converters import TransformersConverter
    from faster_whisper import BatchedInferencePipeline, WhisperModel

    converted = work / recogniser
    if not (converted / "model.bin").exists():
        converter = TransformersConverter(f"openai/{recogniser}", copy_files=["tokenizer.json"])
        converter.convert(str(converted), quantization="float16", force=True)
    model = WhisperModel(str(converted), "cpu", compute_type="int8", cpu_threads=1)
    return BatchedInferencePipeline(model)


def _run_peer(model: Any, recordings: list[Path]) -> tuple[Transcripts, float, float]:
    """Returns the words, the seconds of audio, and the processor seconds."""
    words, audio_seconds, start = {}, 0.0, time.process_time()
    for path in recordings:
        segments, info = model.transcribe(
            str(path), language="en", beam_size=1, word_timestamps=True, batch_size=8
        )
        words[path.stem] = [Word(w.start, w.end, w.word.strip()) for s in segments for w in s.words]
        audio_seconds += info.duration
    return words, audio_seconds, time.process_time() - start


def main() -> None:
    from transformers.models.whisper.english_normalizer import EnglishTextNormalizer

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reference", type=Path, help="a CTM file of the words that were said")
    parser.add_argument("recordings", type=Path, nargs="+")
    parser.add_argument("--recogniser", default="whisper-base")
    parser.add_argument("--work", type=Path, default=Path("target/transcription"))
    args = parser.parse_args()
    everything, names = read_ctm(args.reference), [path.stem for path in args.recordings]
    if missing := [name for name in names if name not in everything]:
        parser.error(f"{args.reference} has no words for {', '.join(missing)}")
    reference = {name: everything[name] for name in names}

    peer = _load_peer(args.recogniser, args.work)
    ctm = args.work / "earmark.ctm"
    command = [str(RUN_JAVA), "SecondPassBenchmark", args.recogniser, "1", str(ctm)]
    with subprocess.Popen(command + args.recordings, stdout=subprocess.PIPE) as earmark:
        words, audio_seconds, peer_seconds = _run_peer(peer, args.recordings)
        output = earmark.communicate()[0]
    if earmark.returncode:
        raise SystemExit("the second pass failed")
    load_seconds, own_seconds = map(float, output.split())

    print(f"{audio_seconds / 60:.1f} minutes. Earmark loads in {load_seconds:.1f} CPU seconds.")
    print("system          word error  median edge error  processor seconds  times real time")
    for system, heard, seconds in (
        ("Earmark", read_ctm(ctm), own_seconds),
        ("faster-whisper", words, peer_seconds),
    ):
        error, edge = score(reference, heard, EnglishTextNormalizer({}))
        speed = audio_seconds / seconds
        print(f"{system:14}  {error:10.2%}  {1000 * edge:14.0f} ms  {seconds:17.1f}  {speed:15.1f}")


if __name__ == "__main__":
    main()
