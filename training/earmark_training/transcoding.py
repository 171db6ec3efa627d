"""Real codecs and filters, through the `ffmpeg` program. PyAV's own build lacks AMR and GSM."""

import functools
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from . import audio
from .noises import Wave

_INSTALL = "on Debian, install ffmpeg and libavcodec-extra"


class Codec(NamedTuple):
    """`delay` is the lag that the container does not undo, in samples at 16 kHz."""

    encoder: str
    suffix: str
    hertz: int
    bit_rates: tuple[int, ...]
    delay: int = 0


AMR = Codec("libopencore_amrnb", "amr", 8000, (4750, 5900, 7400, 12200), 80)
WIDE_AMR = Codec("libvo_amrwbenc", "amr", 16000, (8850, 12650, 15850), 95)
GSM = Codec("libgsm_ms", "wav", 8000, (13000,))
MU_LAW = Codec("pcm_mulaw", "wav", 8000, (64000,))
NARROW_MP3 = Codec("libmp3lame", "mp3", 11025, (8000, 16000))
MP3 = Codec("libmp3lame", "mp3", 16000, (16000, 24000, 32000))
OPUS = Codec("libopus", "opus", 16000, (6000, 9000, 12000, 16000, 24000))


def is_available(codec: Codec) -> bool:
    return codec.encoder in _encoders()


@functools.cache
def _encoders() -> list[str]:
    return _ffmpeg("-encoders").decode().split() if shutil.which("ffmpeg") else []


def check_available(codecs: list[Codec]) -> None:
    if missing := sorted({codec.encoder for codec in codecs if not is_available(codec)}):
        raise ValueError(f"no ffmpeg with {', '.join(missing)} was found: {_INSTALL}")


def round_trip(wave: Wave, codec: Codec, bit_rate: int, filters: str = "anull") -> Wave:
    """Filters, encodes and decodes a wave within -1 to 1. It keeps its length."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"coded.{codec.suffix}"
        source = f"-f f32le -ar {audio.SAMPLE_RATE} -ac 1 -i - -af {filters} -ar {codec.hertz}"
        quick = {"libopus": 2, "libmp3lame": 7}.get(codec.encoder, -1)
        coding = f"-c:a {codec.encoder} -b:a {bit_rate} -compression_level {quick}"
        _ffmpeg(*source.split(), *coding.split(), str(path), given=wave.astype("<f4").tobytes())
        decoded = audio.decode(path)[codec.delay :][: len(wave)]
    return np.asarray(np.pad(decoded, (0, len(wave) - len(decoded))) / 32768, np.float32)


def _ffmpeg(*arguments: str, given: bytes = b"") -> bytes:
    result = subprocess.run(["ffmpeg", "-v", "error", *arguments], input=given, capture_output=True)
    if result.returncode:
        raise ValueError(f"ffmpeg {' '.join(arguments)} failed: {result.stderr.decode().strip()}")
    return result.stdout
