"""Gives shards a copy that sounds like an archive, as mel bands for the student."""

import functools
import zlib
from pathlib import Path

import numpy as np

from . import archive_sound, features, noises, rooms, transcoding
from .audio import FRAME_SAMPLES
from .noises import Wave, unit_power
from .shards import Shard
from .workspace import atomic_write, run_parallel

# So many frames share a room and a codec. Fewer would spend the time on starting ffmpeg.
STRETCH_FRAMES = 2000


def write(
    shards: list[Path], noise_files: list[Path], room_files: list[Path], folder: Path, workers: int
) -> None:
    """A copy has the name of its shard, and shares the shard's targets."""
    missing = [shard for shard in shards if not (folder / shard.name).exists()]
    if missing:
        transcoding.check_available(archive_sound.LINE_CODECS + archive_sound.FILE_CODECS)
    copy = functools.partial(_copy, tuple(noise_files), tuple(room_files), folder)
    run_parallel("copy", copy, missing, workers)


@functools.cache
def _noise_clips(files: tuple[Path, ...]) -> list[Wave]:
    return noises.load(list(files))


@functools.cache
def _rooms(files: tuple[Path, ...]) -> list[Wave]:
    return rooms.load(list(files))


def _copy(
    noise_files: tuple[Path, ...], room_files: tuple[Path, ...], folder: Path, path: Path
) -> None:
    random = np.random.default_rng(zlib.crc32(path.name.encode()))
    speech = np.concatenate([unit_power(c.astype(np.float32)) for c in Shard.load(path).clips()])
    step = STRETCH_FRAMES * FRAME_SAMPLES
    rows = []
    for start in range(0, len(speech), step):
        voices = np.take(speech, np.arange(start + step, start + 2 * step), mode="wrap")
        stretch = speech[start : start + step]
        wave = archive_sound.record(
            stretch, voices, _noise_clips(noise_files), _rooms(room_files), random
        )
        rows.append(features.stored_log_mel(wave))
    with atomic_write(folder / path.name) as file:
        np.savez(file, log_mel=np.concatenate(rows))
