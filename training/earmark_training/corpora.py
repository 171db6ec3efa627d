"""Lists the clips of LibriSpeech and Common Voice folders."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

AUDIO_SUFFIXES = {".flac", ".m4a", ".mp3", ".ogg", ".opus", ".wav"}
RESERVED_PARTS = {"test-clean", "test-other"}


@dataclass(frozen=True)
class Clip:
    path: Path
    text: str | None


def audio_files(folder: Path) -> list[Path]:
    return sorted(p for p in folder.rglob("*") if p.suffix.lower() in AUDIO_SUFFIXES)


def speakers_of(folders: list[Path]) -> set[str]:
    """The speakers of recordings that are named SPEAKER-CHAPTER, as in LibriSpeech."""
    return {p.stem.split("-")[0] for folder in folders for p in audio_files(folder)}


def librispeech(folder: Path, held_out: set[str]) -> list[Clip]:
    """Every transcribed clip, but for the test parts and the held-out speakers."""
    clips = []
    for transcript in sorted(folder.rglob("[!.]*.trans.txt")):
        if RESERVED_PARTS & set(transcript.parts):
            continue
        for line in transcript.read_text(encoding="utf-8").splitlines():
            name, _, text = line.partition(" ")
            path = transcript.with_name(f"{name}.flac")
            if name.split("-")[0] not in held_out and path.exists():
                clips.append(Clip(path, text))
    if not clips:
        raise ValueError(f"{folder} holds no LibriSpeech clips that may be trained on")
    return clips


def common_voice(folder: Path) -> list[Clip]:
    """Every clip that listeners did not reject, with its text where a table gives it."""
    texts: dict[str, str] = {}
    rejected: set[str] = set()
    for table in sorted([*folder.rglob("*.tsv"), *folder.rglob("*.csv")]):
        for name, text in _rows(table):
            if table.stem in ("invalidated", "cv-invalid"):
                rejected.add(name)
            elif text:
                texts[name] = text
    clips = [
        Clip(path, texts.get(path.name))
        for path in sorted(folder.rglob("[!.]*.mp3"))
        if path.name not in rejected
    ]
    if not clips:
        raise ValueError(f"{folder} holds no Common Voice clips (*.mp3)")
    return clips


def _rows(table: Path) -> Iterator[tuple[str, str]]:
    """File names and texts. Release 1 has CSV tables, later releases have TSV."""
    with table.open(encoding="utf-8-sig", newline="") as lines:
        if table.suffix == ".tsv":
            rows = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)
        else:
            rows = csv.DictReader(lines)
        for row in rows:
            name = row.get("path") or row.get("filename")
            if name:
                yield Path(name).name, row.get("sentence") or row.get("text") or ""
