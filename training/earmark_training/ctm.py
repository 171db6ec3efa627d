"""Reads word and phoneme times in NIST's CTM format."""

from collections import defaultdict
from pathlib import Path

Span = tuple[str, int, int]


def read_ctm(path: Path) -> dict[str, list[Span]]:
    """Each recording's (token, start, end), in centiseconds."""
    if not path.exists():
        raise ValueError(f"{path} does not exist")
    spans = defaultdict(list)
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        try:
            recording, _, start, duration, token = line.split()[:5]
            end = float(start) + float(duration)
            spans[recording].append((token, round(100 * float(start)), round(100 * end)))
        except ValueError as cause:
            form = "RECORDING CHANNEL START DURATION TOKEN"
            raise ValueError(f"{path}:{number} is not of the form {form}") from cause
    return spans
