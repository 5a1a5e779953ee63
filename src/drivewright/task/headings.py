"""Column headings: an input's name, label or symbol in any language, with an optional unit."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from drivewright.sheet import inputs as declared
from drivewright.task.errors import Unreadable
from drivewright.task.quantities import split_quantity, unit_readings
from drivewright.task.spelling import folded, latin
from drivewright.words import LANGUAGES, Words

_WITH_UNIT = (re.compile(r"(.+?),? *[(\[](.+)[)\]]"), re.compile(r"(.+), *(.+)"), re.compile(r"(.+)[ _](\S+)"))


@dataclass(frozen=True)
class Heading:
    name: str
    unit: str = ""

    def value(self, cell: Any) -> Any:
        """A cell as it would be typed in a task. A unit in the cell itself wins over the heading's."""
        if not self.unit or isinstance(cell, bool):
            return cell
        if not isinstance(cell, str):
            return f"{cell!r} {self.unit}"
        try:
            has_unit = bool(split_quantity(cell)[1])
        except Unreadable:
            return cell
        return cell if has_unit else f"{cell} {self.unit}"


def _symbol_key(symbol: str) -> str:
    return latin(re.sub(r"[\s_{}]", "", unicodedata.normalize("NFKC", symbol)))


class Names:
    """Tells which name a heading means. Names are tried first, then labels, then symbols as cased, then in any case."""

    def __init__(self) -> None:
        self._levels: list[dict[str, list[str]]] = [{}, {}, {}, {}]

    def add(self, name: str, words: Words, label_key: str, symbol: str = "") -> None:
        keys = [(0, folded(name))]
        for language in LANGUAGES:
            spoken = Words(language, words.vocabulary)
            label, printed = spoken.find("names", label_key) or name, _symbol_key(spoken.symbol(symbol))
            keys += [(1, folded(label)), (1, folded(f"{label} {printed}")), (2, printed), (3, folded(printed))]
        for level, key in [*keys, (2, _symbol_key(symbol))]:
            if key and name not in (names := self._levels[level].setdefault(key, [])):
                names.append(name)

    def meanings(self, text: str) -> list[str]:
        keys = (folded(text), folded(text), _symbol_key(text), folded(_symbol_key(text)))
        return next((level[key] for level, key in zip(self._levels, keys, strict=True) if key in level), [])

    def heading(self, cell: Any) -> Heading | None:
        """None if the cell names nothing; `Unreadable` if it may name several things."""
        if not isinstance(cell, str) or len(cell) > 200:
            return None
        splits = (pattern.fullmatch(cell) for pattern in _WITH_UNIT)
        for text, unit in [(cell, ""), *(split.groups() for split in splits if split)]:
            names = self.meanings(text.strip())
            if names and (not unit or unit == "-" or unit_readings(unit)):
                if len(names) > 1:
                    raise Unreadable("ambiguous_heading", heading=cell, names=names[:8])
                return Heading(names[0], unit.strip("- "))
        return None


def names_of(fields: Mapping[str, declared.Field], vocabulary: str, prefix: str = "") -> Names:
    """`prefix` is where the fields stand in a task, for their labels."""
    names, words = Names(), Words("en", vocabulary)
    for name, field in fields.items():
        names.add(name, words, prefix + name, getattr(field, "symbol", ""))
    return names
