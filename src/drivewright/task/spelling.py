"""Matching what was typed to a known name, whatever its case and alphabet."""

import unicodedata
from collections.abc import Iterable

_LOOK_ALIKES = str.maketrans("авеёкмнорстухіѕј−–—‑’ʼ`", "abeekmhopctyxisj----'''")
_CAPITAL_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХаеорсухк", "ABEKMHOPCTXaeopcyxk")


def latin(text: str) -> str:
    """Cyrillic look-alikes as Latin letters, keeping the case."""
    return text.translate(_CAPITAL_LOOK_ALIKES)


def folded(text: str) -> str:
    """A key under which all the ways to type one name are equal."""
    letters = unicodedata.normalize("NFKC", text).casefold().translate(_LOOK_ALIKES)
    return "_".join(letters.replace("-", " ").replace("_", " ").split())


def match(typed: str, names: Iterable[str]) -> str | None:
    names = list(names)
    if typed in names:
        return typed
    key = folded(typed)
    return next((name for name in names if folded(name) == key), None)


def nearest(typed: str, names: Iterable[str]) -> str | None:
    """The name that a typo probably meant."""
    import difflib

    by_key = {folded(name): name for name in names}
    close = difflib.get_close_matches(folded(typed[:80]), by_key, n=1, cutoff=0.6)
    return by_key[close[0]] if close else None
