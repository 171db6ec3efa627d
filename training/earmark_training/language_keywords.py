"""Chooses keywords from sentences in any language, with no dictionary and no model."""

import itertools
import os
import re
import unicodedata
import zlib

PARTS = ("test", "dev")
MIN_LETTERS = 4
MIN_LONG_LETTERS = 7
MIN_PHRASE_LETTERS = 9
PHRASES_PER_PART = 40
MAX_ENDING_LETTERS = 2

_KANJI, _KATAKANA, _HIRAGANA = "\u4e00-\u9fff\u3005", "\u30a1-\u30fa\u30fc", "\u3041-\u3096"
_UNSPACED = re.compile(f"[{_KANJI}{_KATAKANA}{_HIRAGANA}]")
_WORD = re.compile(
    f"[{_KANJI}]+|[{_KATAKANA}]+|[{_HIRAGANA}]+|[^\\W_{_KANJI}{_KATAKANA}{_HIRAGANA}]+"
)
_ARABIC_VOWELS = re.compile("[\u0640\u064b-\u0652\u0670]")


def plain(sentence: str) -> str:
    """As people type: in lower case, and without Arabic's vowel marks."""
    return _ARABIC_VOWELS.sub("", unicodedata.normalize("NFKC", sentence).lower())


def words(sentence: str) -> list[str]:
    """Elisions and hyphens part words. In Japanese, a word is a run of one script."""
    return _WORD.findall(plain(sentence))


def fold(text: str) -> str:
    """Letters and digits alone, without case or accents. Kana keep their voicing marks."""
    parts = unicodedata.normalize("NFKD", text.casefold())
    kept = "".join(c for c in parts if c.isalnum() or c in "\u3099\u309a")
    return unicodedata.normalize("NFC", kept)


def is_unspaced(text: str) -> bool:
    return bool(_UNSPACED.search(text))


def _size(word: str) -> int:
    """In letters, or about as many as it would take: three for a kanji, and 1.5 for a kana."""
    if re.match(f"[{_HIRAGANA}]", word):
        return 0  # Particles and endings.
    if re.match(f"[{_KANJI}]", word):
        return 3 * len(word)
    return 3 * len(word) // 2 if is_unspaced(word) else len(word)


def _hash(text: str) -> int:
    return zlib.crc32(fold(text).encode()) >> 8


def _part(word: str) -> str:
    return PARTS[_hash(word) % len(PARTS)]


def _phrases(sentence: str) -> list[list[str]]:
    """Two words with only a space between, or two Japanese words and the particle between."""
    text = plain(sentence)
    found = list(_WORD.finditer(text))
    if is_unspaced(text):
        triples = [found[n : n + 3] for n in range(len(found) - 2)]
        return [
            [word[0] for word in triple]
            for triple in triples
            if [_size(word[0]) > 0 for word in triple] == [True, False, True]
            and triple[2].end() - triple[0].start() == sum(len(word[0]) for word in triple)
        ]
    return [
        [first[0], second[0]]
        for first, second in itertools.pairwise(found)
        if text[first.end() : second.start()] == " "
        and min(len(first[0]), len(second[0])) > 1
        and len(first[0] + second[0]) >= MIN_PHRASE_LETTERS
    ]


def choose(sentences: list[str], part: str) -> dict[str, str]:
    """One part's keywords, with their groups. No keyword has a keyword of the other part in it."""
    groups = {
        word: "long" if _size(word) >= MIN_LONG_LETTERS else "short"
        for word in sorted({word for sentence in sentences for word in words(sentence)})
        if _size(word) >= MIN_LETTERS and word.isalpha() and _part(word) == part
    }
    phrases = set()
    for phrase in (phrase for sentence in sentences for phrase in _phrases(sentence)):
        text = ("" if is_unspaced(phrase[0]) else " ").join(phrase)
        parts = {_part(word) for word in phrase if _size(word) >= MIN_LETTERS} or {_part(text)}
        if parts == {part} and all(map(str.isalpha, phrase)):
            phrases.add(text)
    drawn = sorted(phrases, key=lambda text: (_hash(text), text))[:PHRASES_PER_PART]
    return groups | dict.fromkeys(sorted(drawn), "phrase")


def occurrences(keyword: str, sentence: str) -> list[str]:
    """`true` for each time that it is said, and `ignore` for an inflection or a compound."""
    if is_unspaced(keyword):
        return ["true"] * plain(sentence).count(keyword)
    wanted, said = keyword.split(), words(sentence)
    runs = [said[n : n + len(wanted)] for n in range(len(said) - len(wanted) + 1)]
    return [
        "true" if run == wanted else "ignore"
        for run in runs
        if all(map(_is_related, map(fold, wanted), map(fold, run)))
    ]


def _is_related(keyword: str, word: str) -> bool:
    stem = len(os.path.commonprefix([keyword, word]))  # noqa: RUF071
    ending = max(len(keyword), len(word)) - stem
    return (
        keyword == word
        or (len(keyword) >= MIN_LETTERS and keyword in word)
        or (stem >= MIN_LETTERS and ending <= MAX_ENDING_LETTERS)
    )
