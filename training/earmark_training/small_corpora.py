"""Lists the clips of corpora in other layouts than LibriSpeech's and Common Voice's."""

import random
import re
from pathlib import Path

from .corpora import Clip, audio_files, common_voice

MIN_SPEAKER_AGE = 16
# Thousands of takes of a dozen words would bias the networks towards those words.
MAX_CLIPS_PER_WORD = 200


def clips(folder: Path) -> list[Clip]:
    """Tries each layout in turn."""
    for read in (_kaldi, _sphinx, _festival, _text_files, _word_folders):
        if found := read(folder):
            return found
    if any(folder.rglob("*.tsv")):
        return common_voice(folder)
    raise ValueError(f"{folder} holds no transcribed clips in a layout that is known")


def _table(path: Path) -> dict[str, str]:
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return {row[0]: row[1] for line in lines if len(row := line.split(maxsplit=1)) == 2}


def _kaldi(folder: Path) -> list[Clip]:
    """`wav.scp` and `text`, as in speechocean762. Children are left out."""
    found = []
    for listing in sorted(folder.rglob("wav.scp")):
        texts, speakers, ages = (
            _table(listing.with_name(name)) for name in ("text", "utt2spk", "spk2age")
        )
        for name, path in _table(listing).items():
            age = int(ages.get(speakers.get(name, ""), MIN_SPEAKER_AGE))
            if age >= MIN_SPEAKER_AGE and name in texts and (folder / path).exists():
                found.append(Clip(folder / path, texts[name]))
    return found


def _by_stem(folder: Path, tables: str, line: str) -> list[Clip]:
    texts = {
        match["name"]: re.sub("</?s>", "", match["text"]).strip()
        for table in sorted(folder.rglob(tables))
        for match in re.finditer(line, table.read_text(encoding="utf-8"))
    }
    return [Clip(path, texts[path.stem]) for path in audio_files(folder) if path.stem in texts]


def _sphinx(folder: Path) -> list[Clip]:
    """Lines of `TEXT (NAME)`, as in AN4."""
    return _by_stem(folder, "*.transcription", r"(?P<text>.*) \((?P<name>\S+)\)")


def _festival(folder: Path) -> list[Clip]:
    """Lines of `( NAME "TEXT" )`, as in CMU ARCTIC."""
    return _by_stem(folder, "*.data", r'\( (?P<name>\S+) "(?P<text>.*)" \)')


def _text_files(folder: Path) -> list[Clip]:
    """A text file beside each clip."""
    pairs = ((path, path.with_suffix(".txt")) for path in audio_files(folder))
    return [Clip(path, text.read_text(encoding="utf-8")) for path, text in pairs if text.exists()]


def _word_folders(folder: Path) -> list[Clip]:
    """`WORD/SPEAKER_nohash_N.wav`, as in Speech Commands."""
    takes: dict[str, list[Path]] = {}
    for path in audio_files(folder):
        if "_nohash_" in path.name and path.parent.name.isalpha():
            takes.setdefault(path.parent.name, []).append(path)
    return [
        Clip(path, word)
        for word, paths in takes.items()
        for path in random.Random(0).sample(paths, min(len(paths), MAX_CLIPS_PER_WORD))
    ]
