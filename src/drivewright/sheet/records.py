"""What a sheet records, in the order in which the note tells it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from drivewright.sheet.figure import Figure
from drivewright.sheet.messages import Message
from drivewright.sheet.readings import Reading, Source
from drivewright.sheet.units import Unit
from drivewright.sheet.value import Comparison, Value, si

if TYPE_CHECKING:
    from drivewright.sheet.sheet import Sheet


@dataclass(slots=True)
class Step:
    """One named result and how it was found. `value` is a `Named`, or a word."""

    name: str
    value: Any
    how: Literal["formula", "look-up", "choice", "solve", "pin"]
    expression: Value | None = None
    reading: Reading | None = None
    remark: Message | None = None
    pinnable: bool = False


class Guard(Enum):
    """What a check guards against, where a machine or a search must know it to choose a remedy."""

    PITTING = auto()
    TOOTH_BREAKAGE = auto()
    PEAK_CONTACT = auto()
    PEAK_BENDING = auto()
    SOFT_CORE = auto()  # a blank too large to harden through
    OVERHEATING = auto()
    WEAKNESS = auto()  # too low a safety factor of a shaft or a bearing
    DEFLECTION = auto()
    CROWDING = auto()


@dataclass(slots=True)
class Check:
    """A limit.

    With `plain` it is a yes-or-no condition, held as a count of faults that must be 0.
    """

    name: str
    comparison: Comparison
    unit: Unit
    vocabulary: str
    guards: Guard | None = None
    plain: bool = False

    @property
    def title(self) -> Message:
        return Message(self.name, group="checks", vocabulary=self.vocabulary)

    @property
    def advice(self) -> Message:
        """What to change when it fails."""
        return Message(self.name, group="advice", vocabulary=self.vocabulary)

    @property
    def ok(self) -> bool:
        return bool(self.comparison.holds)

    @property
    def value(self) -> float:
        return float(self.comparison.left.si / self.unit.scale)

    @property
    def limit(self) -> float:
        return float(si(self.comparison.right) / self.unit.scale)

    @property
    def utilization(self) -> float:
        """Demand over capacity: 1 at the limit, more when the check fails."""
        demand, capacity = self.value, self.limit
        if self.comparison.relation in (">=", ">"):
            demand, capacity = capacity, demand
        if demand >= 0 and capacity > 0:
            return demand / capacity
        size = max(abs(demand), abs(capacity))
        return max(0.0, 1 + (demand - capacity) / size) if size else 0.0


@dataclass(slots=True)
class Remark:
    message: Message
    warning: bool = False


@dataclass(slots=True)
class Unchecked:
    """A way in which the part may fail that was not checked. `what` is from `[unchecked]`."""

    what: Message


@dataclass(slots=True)
class Properties:
    """Figures from one catalogue row, told in one sentence."""

    steps: list[Step]
    source: Source | None


@dataclass(slots=True)
class Rejections:
    """Candidates that failed: each with its choices, and its failed checks or the reason it has no
    layout.
    """

    candidates: list[tuple[list[Step], list[Check] | Message]]
    none_passed: bool


@dataclass(frozen=True, slots=True)
class Column:
    """A table heading. Values under it are printed as bare numbers in `unit`."""

    title: Message | str = ""
    symbol: str = ""
    unit: str = ""


@dataclass(slots=True)
class Tabulation:
    """A table of the note. Rows may be a function, called only when the table is printed."""

    caption: Message
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]] | Callable[[], Sequence[Sequence[Any]]]
    source: Source | None = None
    marked: Sequence[int] = ()

    def filled_rows(self) -> Sequence[Sequence[Any]]:
        return self.rows() if callable(self.rows) else self.rows


@dataclass(slots=True)
class Illustration:
    caption: Message
    draw: Callable[[], Figure]


@dataclass(slots=True)
class Section:
    title: Message
    entries: list[Entry] = field(default_factory=list)


@dataclass(slots=True)
class Part:
    """Another sheet whose names continue `prefix`. With no title it has no heading of its own."""

    prefix: str
    sheet: Sheet
    title: Message | None = None
    second_opinion: bool = False  # given on a finished design, with no part in choosing it

    @property
    def entries(self) -> list[Entry]:
        return self.sheet.entries


Entry: TypeAlias = (
    Step
    | Check
    | Remark
    | Unchecked
    | Properties
    | Rejections
    | Tabulation
    | Illustration
    | Section
    | Part
)


def entries_of(
    sheet: Sheet, prefix: str = "", section: Section | None = None
) -> Iterator[tuple[str, Sheet, Entry]]:
    """Every entry in the note's order, with the prefix of its name and the sheet that it is on.

    With a `section` of the sheet, only those inside it.
    """
    for entry in (section or sheet).entries:
        yield prefix, sheet, entry
        if isinstance(entry, Section):
            yield from entries_of(sheet, prefix, entry)
        elif isinstance(entry, Part):
            inner = f"{prefix}{entry.prefix}." if entry.prefix else prefix
            yield from entries_of(entry.sheet, inner)


def steps_of(sheet: Sheet, section: Section | None = None) -> Iterator[tuple[str, Sheet, Step]]:
    """Every step in order, with its full name and the sheet that it is on."""
    for prefix, owner, entry in entries_of(sheet, section=section):
        for step in entry.steps if isinstance(entry, Properties) else (entry,):
            if isinstance(step, Step):
                yield prefix + step.name, owner, step


def checks_of(sheet: Sheet) -> list[tuple[str, Sheet, Check]]:
    """Every check in order, with its full name and the sheet that it is on."""
    return [
        (prefix + e.name, owner, e)
        for prefix, owner, e in entries_of(sheet)
        if isinstance(e, Check)
    ]


def results_of(sheet: Sheet) -> dict[str, tuple[Sheet, Any]]:
    """Every result by its full name, with the sheet that it is on."""
    results: dict[str, tuple[Sheet, Any]] = {}
    for prefix, owner in sheet.walk():
        for name, value in owner.results.items():
            results.setdefault(prefix + name, (owner, value))
    return results


def headline_of(sheet: Sheet) -> dict[str, tuple[Sheet, Any]]:
    """The main results of a whole kind's sheet."""
    patterns = sheet.kind.headline if sheet.kind else ()
    ends = tuple(pattern.rpartition("*")[2] for pattern in patterns)
    results = [(name, result) for name, result in results_of(sheet).items() if name.endswith(ends)]
    chosen: dict[str, tuple[Sheet, Any]] = {}
    for pattern in patterns:
        wanted = re.compile(re.escape(pattern).replace(r"\*\*", ".+").replace(r"\*", "[^.]+"))
        chosen |= {name: result for name, result in results if wanted.fullmatch(name)}
    return chosen
