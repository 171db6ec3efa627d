"""Times `earmark index` as a whole process, beside a loaded faster-whisper on every core.

faster-whisper has one single-threaded process for each core, and runs in int8, batched, greedy and
with word times. Its clock starts once every process has loaded the model and transcribed a clip.
Its speed is the sum of the processes' speeds, so a core that ends early does not count against it.
"""

import argparse
import multiprocessing
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from threading import Barrier
from typing import NamedTuple

import av

SAMPLE_RATE = 16000
WARM_UP_SECONDS = 10
OPTIONS = {"language": "en", "beam_size": 1, "word_timestamps": True, "batch_size": 8}


class Run(NamedTuple):
    audio_seconds: float
    wall_seconds: float
    processor_seconds: float

    @property
    def speed(self) -> float:
        return self.audio_seconds / self.wall_seconds

    @property
    def cores(self) -> float:
        return self.processor_seconds / self.wall_seconds


def duration(file: Path) -> float:
    with av.open(str(file)) as container:
        if container.duration is None:
            raise ValueError(f"{file} does not give its length")
        return container.duration / av.time_base


def shares(lengths: dict[Path, float], cores: int, seconds: float) -> list[list[Path]]:
    """Whole files from all over the list: about so many seconds in all, evenly for each core."""
    files = list(lengths)
    count = round(len(files) * seconds / sum(lengths.values()))
    count = min(max(count, cores), len(files))
    chosen = [files[(2 * n + 1) * len(files) // (2 * count)] for n in range(count)]
    dealt: list[list[Path]] = [[] for _ in range(cores)]
    for file in sorted(chosen, key=lambda file: -lengths[file]):
        min(dealt, key=lambda share: sum(map(lengths.__getitem__, share))).append(file)
    return dealt


def _transcribe(model: Path, files: list[Path], loaded: Barrier) -> Run:
    try:
        from faster_whisper import BatchedInferencePipeline, WhisperModel, decode_audio

        whisper = WhisperModel(str(model), "cpu", compute_type="int8", cpu_threads=1)
        pipeline = BatchedInferencePipeline(whisper)
        clip = decode_audio(str(files[0]))[: WARM_UP_SECONDS * SAMPLE_RATE]
        list(pipeline.transcribe(clip, **OPTIONS)[0])
    finally:
        loaded.wait()
    audio_seconds, began, used = 0.0, time.monotonic(), time.process_time()
    for file in files:
        segments, info = pipeline.transcribe(str(file), **OPTIONS)
        list(segments)
        audio_seconds += info.duration
    return Run(audio_seconds, time.monotonic() - began, time.process_time() - used)


def run_whisper(model: Path, dealt: list[list[Path]]) -> list[Run]:
    """One run for each process."""
    context = multiprocessing.get_context("spawn")
    with context.Manager() as manager, context.Pool(len(dealt)) as pool:
        loaded = manager.Barrier(len(dealt))
        runs = pool.starmap(_transcribe, [(model, share, loaded) for share in dealt], chunksize=1)
        pool.close()
        pool.join()
    return runs


def run_earmark(launcher: str, audio: Path, audio_seconds: float) -> Run:
    with tempfile.TemporaryDirectory() as work:
        command = [launcher, "index", str(audio), "--index", f"{work}/index"]
        began, before = time.monotonic(), os.times()
        result = subprocess.run(command, stderr=subprocess.PIPE, text=True, check=False)
        wall_seconds, after = time.monotonic() - began, os.times()
    if result.returncode:
        raise SystemExit(result.stderr)
    user = after.children_user - before.children_user
    return Run(audio_seconds, wall_seconds, user + after.children_system - before.children_system)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("audio", type=Path, help="a folder that holds only recordings")
    parser.add_argument("whisper", type=Path, help="a whole faster-whisper folder")
    parser.add_argument("--earmark", required=True, help="the launcher")
    parser.add_argument("--runs", type=int, default=3, help="Earmark's; the median counts")
    parser.add_argument("--minutes", type=float, default=20, help="of the audio, for Whisper")
    options = parser.parse_args()
    lengths = {f: duration(f) for f in sorted(options.audio.rglob("[!.]*")) if f.is_file()}
    cores = len(os.sched_getaffinity(0))
    if len(lengths) < cores:
        parser.error(f"{options.audio} needs a recording for each of the {cores} cores")
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    seconds = sum(lengths.values())

    # Earmark runs on both sides of Whisper, so that a drift in the machine's speed shows.
    runs = [run_earmark(options.earmark, options.audio, seconds) for _ in range(options.runs // 2)]
    peers = run_whisper(options.whisper, shares(lengths, cores, 60 * options.minutes))
    while len(runs) < options.runs:
        runs.append(run_earmark(options.earmark, options.audio, seconds))

    peer_speed = sum(run.speed for run in peers)
    speed = statistics.median(run.speed for run in runs)
    print("| | Hours | \N{MULTIPLICATION SIGN} real time | Speed-up | Cores busy |")
    print("|---|---|---|---|---|")
    print(
        f"| faster-whisper, loaded | {sum(run.audio_seconds for run in peers) / 3600:.1f} "
        f"| {peer_speed:.1f} | 1.0 | {sum(run.cores for run in peers):.2f} |"
    )
    print(
        f"| `earmark index`, whole process | {seconds / 3600:.1f} | {speed:.0f} "
        f"| {speed / peer_speed:.1f} | {statistics.median(run.cores for run in runs):.2f} |"
    )
    print("\nEarmark's runs took", ", ".join(f"{run.wall_seconds:.1f} s" for run in runs))


if __name__ == "__main__":
    main()
