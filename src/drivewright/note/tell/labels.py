"""What a symbol stands for, and one label for like quantities."""

import re
from collections.abc import Sequence

from drivewright.sheet import Message, Named, Value
from drivewright.sheet.messages import OwnName
from drivewright.words import Span, Words, flat

_MOST_DIFFERING_WORDS = 2
# Tried in this order. Ukrainian needs only the feminine: the rest take an impersonal verb.
_ENDINGS = {
    "uk": {"n": ("ння", "ття"), "f": ("а", "я", "ість")},
    "ru": {
        "n": ("ние", "тие", "ое", "о", "ьё"),
        "p": ("ы", "и", "ые", "ие", "ния"),
        "f": ("а", "я", "ость"),
    },
}


def meaning(leaf: Named, words: Words) -> list[Span]:
    """The label of its input or result, or else its entry in `[symbols]`."""
    value: Value | None = leaf
    while isinstance(value, Named) and (value.si, value.dimension) == (leaf.si, leaf.dimension):
        name = re.sub(r"\.\d+$", "", value.name)
        if name and not isinstance(value.name, OwnName) and words.find("names", name):
            return words.spans(Message(name, group="names"))
        value = value.origin  # it was merely renamed
    for key in (leaf.symbol, re.sub(r"\d+$", "N", leaf.symbol), re.sub("_.*", "_N", leaf.symbol)):
        if words.find("symbols", key):
            return words.spans(Message(key, group="symbols"))
    if words.vocabulary != "worksheet":  # a user's lines may quote any symbol of any kind
        words.missing.add((words.vocabulary, "symbols", leaf.symbol))
    return []


def joined(labels: Sequence[list[Span]], words: Words) -> list[Span]:
    """`Diameter of the pinion` and `Diameter of the wheel` give `… of the pinion and wheel`."""
    texts = list(dict.fromkeys(map(flat, labels)))
    if len(texts) != 2 or not all(isinstance(span, str) for label in labels for span in label):
        return labels[0]
    first, second = (text.split() for text in texts)
    shortest = min(len(first), len(second))
    start = next((n for n in range(shortest) if first[n] != second[n]), shortest)
    end = next(
        (n for n in range(shortest - start) if first[-1 - n] != second[-1 - n]), shortest - start
    )
    own = [text[start : len(text) - end] for text in (first, second)]
    if not all(own) or max(map(len, own)) > _MOST_DIFFERING_WORDS:
        start = end = 0
        own = [first, second]
    if not start:
        own[1][0] = own[1][0][:1].lower() + own[1][0][1:]
    pair = [*own[0], conjunction(own[0][-1], own[1][0], words), *own[1]]
    return [" ".join([*first[:start], *pair, *first[len(first) - end :]])]


def conjunction(before: str, after: str, words: Words) -> str:
    """Ukrainian avoids `та` beside a word that starts or ends so."""
    is_awkward = after.startswith("т") or before.endswith("та")
    return words.of("note").text("other_and" if is_awkward else "and")


def gender_of(title: str, language: str) -> str:
    """`m`, `f`, `n` or `p` for the plural, by the ending of the first word: a verb must agree."""
    first = title.split()[0].strip(",«»").lower() if title else ""
    endings = _ENDINGS.get(language, {})
    return next((gender for gender, ends in endings.items() if first.endswith(ends)), "m")
