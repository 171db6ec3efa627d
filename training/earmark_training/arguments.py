"""Command-line options that the training commands share."""

import argparse
import logging
from collections.abc import Callable
from pathlib import Path

from . import checkpoints, corpora

WHISPER_HELP = (
    f"{', '.join(checkpoints.RELEASES)}, or a folder with {checkpoints.WEIGHTS_FILE} "
    f"or faster-whisper's {checkpoints.CTRANSLATE2_FILE}"
)


def existing_path(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text)


def positive(text: str) -> float:
    if not float(text) > 0:
        raise argparse.ArgumentTypeError(f"{text} is not above zero")
    return float(text)


def fraction(text: str) -> float:
    if not 0 <= float(text) <= 1:
        raise argparse.ArgumentTypeError(f"{text} is not between 0 and 1")
    return float(text)


def add_corpora(parser: argparse.ArgumentParser) -> None:
    for flag, text in {
        "--librispeech": "LibriSpeech folders",
        "--common-voice": "Common Voice folders, of any release",
        "--noise": "folders of noise recordings",
        "--held-out": "folders of SPEAKER-CHAPTER recordings whose speakers are left out",
    }.items():
        parser.add_argument(
            flag, nargs="+", type=existing_path, default=[], metavar="DIR", help=text
        )


def clips(options: argparse.Namespace) -> list[corpora.Clip]:
    """The LibriSpeech and Common Voice clips that may be trained on."""
    held_out = corpora.speakers_of(options.held_out)
    found = [clip for f in options.librispeech for clip in corpora.librispeech(f, held_out)]
    found += [clip for f in options.common_voice for clip in corpora.common_voice(f)]
    if not found:
        raise ValueError("no speech to train on: give --librispeech or --common-voice")
    return found


def noise_files(options: argparse.Namespace) -> list[Path]:
    return [path for folder in options.noise for path in corpora.audio_files(folder)]


def audio_files(folders: list[Path]) -> list[Path]:
    files = []
    for folder in folders:
        if not (found := corpora.audio_files(folder)):
            raise ValueError(f"{folder} holds no recordings")
        files += found
    return files


def run(parser: argparse.ArgumentParser, command: Callable[[argparse.Namespace], object]) -> None:
    """Prints the command's result. A ValueError is reported as wrong use, with exit code 2."""
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    try:
        print(command(parser.parse_args()))
    except ValueError as cause:
        parser.error(str(cause))
