"""Column headings: an input's name, label or symbol in any language, with an optional unit."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from drivewright.sheet import inputs as declared
from drivewright.sheet.messages import OwnName
from drivewright.task.errors import Unreadable
from drivewright.task.quantities import split_quantity, unit_readings
from drivewright.task.spelling import folded, latin
from drivewright.task.spreadsheets import DASHES, Cell, Grid, cell_text
from drivewright.words import LANGUAGES, Words

HEADER_WITHIN = 50  # rows
_WITH_UNIT = (
    re.compile(r"(.+?),? *[(\[](.+)[)\]]"),
    re.compile(r"(.+), *(.+)"),
    re.compile(r"(.+) (\S+)"),
    re.compile(r"(.{4,})_(\S+)"),  # power_kW; but d_m is a symbol, not a diameter in metres
)
_NO_UNIT = {folded(word) for word in (*DASHES, "pcs", "шт", "шт.", "HB", "HRC")}


@dataclass(frozen=True)
class Heading:
    name: str
    unit: str = ""

    def value(self, cell: Any) -> Any:
        """A cell as it would be typed in a task.

        A unit in the cell itself wins over the heading's.
        """
        if not self.unit or isinstance(cell, bool):
            return cell
        if not isinstance(cell, str):
            return f"{cell!r} {self.unit}"
        try:
            has_unit = bool(split_quantity(cell)[1])
        except Unreadable:
            return cell
        return cell if has_unit else f"{cell} {self.unit}"


def unit_in(cell: Cell) -> str | None:
    """The unit that a cell holds, empty for a mark such as `pcs`; None if it
    holds something else.
    """
    if not isinstance(cell, str) or len(cell) > 40:
        return None
    text = cell[1:-1].strip() if cell[0] + cell[-1] in ("()", "[]") else cell
    if folded(text) in _NO_UNIT:
        return ""
    return text if not text.isdigit() and unit_readings(text) else None


def has_unit(cell: Cell) -> bool:
    """Whether a heading ends in a unit, as `N, kW` does."""
    splits = (pattern.fullmatch(cell_text(cell)[:200]) for pattern in _WITH_UNIT)
    return any(split and unit_in(split[2]) for split in splits)


def _symbol_key(symbol: str) -> str:
    return latin(re.sub(r"[\s_{}$]", "", unicodedata.normalize("NFKC", symbol)))


def _label_key(label: str) -> str:
    return folded(re.sub(r"[,:$'’ʼ]", "", label).replace("ё", "е").replace("Ё", "Е"))


def _with_symbol(label: str | None, symbol: str) -> set[str]:
    return {label, f"{label} {symbol}", f"{label} {_symbol_key(symbol)}"} if label else set()


class Names:
    """Tells which name a heading means.

    Names are tried first, then labels, then symbols as cased, then in any case.

    `otherwise` is asked about a text that none of them fits.
    """

    def __init__(self, otherwise: Callable[[str], list[str]] = lambda text: []) -> None:
        self._levels: list[dict[str, list[str]]] = [{}, {}, {}, {}, {}]
        self._otherwise = otherwise
        self.names: list[str] = []

    def add(self, name: str, vocabulary: str, label_key: str, symbol: str = "") -> None:
        """A dotted name may also be written with its label or symbol after the last dot:
        `stage.2.a_w`.
        """
        self.names.append(name)
        labels = set()
        plain = set()
        symbols = {symbol}
        for language in LANGUAGES:
            words = Words(language, vocabulary)
            label = (
                label_key.label
                if isinstance(label_key, OwnName)
                else words.find("names", label_key)
            )
            symbols.add(printed := words.symbol(symbol))
            labels |= _with_symbol(label, printed)
            # The word that all kinds share.
            plain |= _with_symbol(Words(language).find("names", label_key), printed)
        keys = [(0, folded(name))]
        for start in {"", name[: name.rfind(".") + 1]}:
            keys += [(1, _label_key(start + label)) for label in labels]
            keys += [(4, _label_key(start + label)) for label in plain - labels]
            for key in (_symbol_key(start + symbol) for symbol in symbols if symbol):
                keys += [(2, key), (3, folded(key))]
        for level, key in keys:
            if name not in (names := self._levels[level].setdefault(key, [])):
                names.append(name)

    def meanings(self, text: str) -> list[str]:
        if text in self._levels[0].get(folded(text), ()):
            return [text]
        keys = (
            folded(text),
            _label_key(text),
            _symbol_key(text),
            folded(_symbol_key(text)),
            _label_key(text),
        )
        found = (level[key] for level, key in zip(self._levels, keys, strict=True) if key in level)
        return next(found, None) or self._otherwise(text)

    def _read(self, cell: object) -> tuple[list[str], str]:
        if isinstance(cell, str) and len(cell) <= 200:
            cell = cell.rstrip(" :=")
            if names := self.meanings(cell):
                return names, ""
            for split in filter(None, (pattern.fullmatch(cell) for pattern in _WITH_UNIT)):
                if (names := self.meanings(split[1].strip(" ,"))) and (
                    unit := unit_in(split[2])
                ) is not None:
                    return names, unit
        return [], ""

    def knows(self, cell: object) -> bool:
        return bool(self._read(cell)[0])

    def heading(self, cell: Any) -> Heading | None:
        """None if the cell names nothing; `Unreadable` if it may name several things."""
        names, unit = self._read(cell)
        if len(names) > 1:
            raise Unreadable("ambiguous_heading", heading=cell, names=names[:8])
        return Heading(names[0], unit) if names else None


def names_of(fields: Mapping[str, declared.Field], vocabulary: str, prefix: str = "") -> Names:
    """`prefix` is where the fields stand in a task, for their labels."""
    names = Names()
    for name, field in fields.items():
        names.add(name, vocabulary, prefix + name, getattr(field, "symbol", ""))
    return names


def find_header(grid: Grid, names: Names) -> tuple[tuple[float, int], int] | None:
    """How good the row that looks most like a header is, and its index."""
    found = []
    for start, row in enumerate(grid[:HEADER_WITHIN]):
        known = [place for place, cell in enumerate(row[:500]) if names.knows(cell)]
        if known:
            strange = sum(cell is not None for cell in row[1:]) - sum(place > 0 for place in known)
            below = sum(
                line[place] is not None for line in grid[start + 1 : start + 200] for place in known
            )
            found.append(((len({row[place] for place in known}) - strange / 2, below), -start))
    return (max(found)[0], -max(found)[1]) if found else None


def read_header(grid: Grid, start: int, names: Names) -> tuple[list[Heading | None], int]:
    """The headings of row `start`, with what rows of symbols or units under it add; and where the
    figures begin.
    """
    headings = [names.heading(cell) for cell in grid[start]]
    end = start + 1
    for row in grid[end : end + 2]:
        pairs = [
            (old, cell)
            for old, cell in zip(headings, row, strict=True)
            if old and cell and cell not in DASHES
        ]
        units = {old: _unit_under(old, cell, names) for old, cell in pairs}
        if not units or None in units.values():
            break
        headings = [old and Heading(old.name, units.get(old) or old.unit) for old in headings]
        end += 1
    return headings, end


def _unit_under(heading: Heading, cell: Cell, names: Names) -> str | None:
    """None if the cell neither repeats the heading nor gives its unit."""
    with suppress(Unreadable):
        if (again := names.heading(cell)) and again.name == heading.name:
            return again.unit
    # A lone capital is more likely a belt section than a unit; a newton is the exception.
    return None if isinstance(cell, str) and re.fullmatch("[A-MO-ZА-МО-Я]", cell) else unit_in(cell)


def refuse_repeats(headings: Sequence[Heading | None]) -> None:
    known = [heading.name for heading in headings if heading]
    if repeated := next((name for name in known if known.count(name) > 1), None):
        raise Unreadable("key_twice", key=repeated)


def is_total(row: Sequence[Cell]) -> bool:
    """The row of sums that a spreadsheet adds under a table."""
    first = next((cell for cell in row if cell is not None), "")
    return str(first).casefold().rstrip(":") in (
        "total",
        "разом",
        "усього",
        "всього",
        "итого",
        "всего",
    )


def is_remark(row: Sequence[Cell]) -> bool:
    """An empty row, or one that starts with `# `."""
    first = next((cell for cell in row if cell is not None and cell not in DASHES), "# ")
    return str(first).startswith("# ") or (str(first).startswith("#") and not any(row[1:]))
