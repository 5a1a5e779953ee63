"""The plan of a note: what is told, in what order and how fully. It holds no words or numbering."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Generic, TypeAlias, TypeVar

from drivewright.sheet import Message, Named, Sheet, Value
from drivewright.sheet.records import Check, Illustration, Rejections, Step, Tabulation

Record = TypeVar("Record", Step, Check)
_MEMBER = re.compile(r"(?<![a-z])(?:pinion|wheel|driver|driven)_|(?<=\.)\d+\.|(?<=_sum)_[yz]$")


def stem_of(name: str) -> str:
    """What like steps share: `pinion_diameter` and `wheel_diameter` are both `diameter`."""
    return _MEMBER.sub("", name)


@dataclass(frozen=True)
class Scope:
    """Where a record stands.

    `plans` names its ranks and its sentences, nearest first. `renamed` gives the symbols that a
    machine prints in place of the part's own. `owners` names, in the genitive, what a prefix such
    as `stage.2` stands for.
    """

    vocabulary: str
    plans: tuple[str, ...]
    prefix: str = ""
    renamed: Mapping[str, str] = field(default_factory=dict)
    owners: Mapping[str, Message] = field(default_factory=dict)

    @property
    def is_users(self) -> bool:
        """The user's own lines are told as they were typed."""
        return self.vocabulary == "worksheet"

    @property
    def owner(self) -> Message | None:
        return self.owners.get(".".join(self.prefix.split(".")[:2]))


@dataclass(frozen=True, eq=False)
class Placed(Generic[Record]):
    record: Record
    scope: Scope

    @property
    def key(self) -> str:
        """The full name, as the JSON has it."""
        return self.scope.prefix + self.record.name

    @property
    def is_of_member(self) -> bool:
        return self.stem != self.record.name

    @property
    def stem(self) -> str:
        return stem_of(self.record.name)


@dataclass(frozen=True, eq=False)
class Line:
    """`value = formula`, as a person would write it.

    Where a step is rounded or bounded, `value` is the figure before that, and `bound` is the limit
    that it passed. `rivals` are what the greatest or the least was taken from.
    """

    step: Placed[Step]
    value: Named
    formula: Value
    bound: Value | None = None
    rivals: Sequence[Value] = ()


@dataclass(frozen=True, eq=False)
class Quantity:
    """A figure or a word in a table, with the line that it follows from."""

    name: str
    value: Named | str
    scope: Scope
    line: Line | None = None
    step: Placed[Step] | None = None


@dataclass(eq=False)
class Worked:
    """Like steps under one lead-in. `part` names a part that is not the one being worked."""

    lines: list[Line]
    is_tabled: bool = False
    part: Message | None = None


@dataclass(eq=False)
class Taken:
    """Figures that no formula gives. One that `follows` its own sizing needs no label."""

    steps: list[Placed[Step]]
    follows: bool = False
    may_wait: bool = False  # for the legend of the first formula that uses it


@dataclass(eq=False)
class Judged:
    checks: list[Placed[Check]]
    part: Message | None = None


@dataclass(eq=False)
class Said:
    message: Message
    scope: Scope
    is_warning: bool = False


@dataclass(eq=False)
class Rejected:
    record: Rejections
    scope: Scope


@dataclass(eq=False)
class Tabled:
    """Rows of like quantities; each row has a cell for each of the `parts`, or just one."""

    caption: Message
    rows: list[list[list[Quantity]]]
    parts: Sequence[Message] = ()
    with_formulas: bool = False
    worked: int = 0  # the column whose formulas are shown


@dataclass(eq=False)
class Listed:
    record: Tabulation
    scope: Scope


@dataclass(eq=False)
class Pictured:
    record: Illustration
    scope: Scope


@dataclass(eq=False)
class Opening:
    """What a part is given: these `values`, or with none all its inputs."""

    sheet: Sheet
    scope: Scope
    values: Sequence[Named] = ()


class Whole(Enum):
    """Matter that is drawn from the whole calculation."""

    GIVEN = auto()
    CONTENTS = auto()
    METHOD = auto()
    VERDICT = auto()
    RESULTS = auto()
    CHECKS = auto()
    READINGS = auto()
    DRAWINGS = auto()
    PARTS = auto()
    SOURCES = auto()


class Standing(Enum):
    NUMBERED = auto()
    UNNUMBERED = auto()
    APPENDIX = auto()


@dataclass(eq=False)
class Chapter:
    title: Message
    scope: Scope
    items: list[Item]
    standing: Standing = Standing.NUMBERED


Item: TypeAlias = (
    Worked
    | Taken
    | Judged
    | Said
    | Rejected
    | Tabled
    | Listed
    | Pictured
    | Opening
    | Whole
    | Chapter
)


def flattened(items: Iterable[Item]) -> Iterator[Item]:
    """Everything but the headings."""
    for item in items:
        if isinstance(item, Chapter):
            yield from flattened(item.items)
        else:
            yield item


def own_words(key: str, /, **arguments: object) -> Message:
    """One of the note's own sentences."""
    return Message(key, dict(arguments), vocabulary="note")
