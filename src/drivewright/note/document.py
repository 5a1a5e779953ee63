"""The document model: what every writer reads. All words are already in the reader's language."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from drivewright.drawing.figures import Rendering
from drivewright.note.maths import Row, linear
from drivewright.task.document import DocumentSettings
from drivewright.words import Words


@dataclass(slots=True)
class Maths:
    """A symbol or a short formula inside a line of text. `symbol` is a lone symbol's text."""

    row: Row
    symbol: str = ""


@dataclass(slots=True)
class Verdict:
    text: str
    ok: bool


@dataclass(slots=True)
class Chosen:
    """A value that the input `pin` can fix; `typed` is how a task would give it."""

    content: list["Inline"]
    pin: str
    typed: str | float
    pinned: bool


class Serial(str):
    """The number in a caption. `sequence` is `Table` or `Figure`."""

    sequence = ""


Inline: TypeAlias = str | Maths | Verdict | Chosen


@dataclass(slots=True)
class Heading:
    """`number` is such as `2.3`; it is empty for the assignment, the conclusion and the sources."""

    level: int
    number: str
    content: list[Inline]
    anchor: str


@dataclass(slots=True)
class Paragraph:
    """A `lead` stays on the page of the equation after it.

    `anchor` is the name of the step or check.
    """

    content: list[Inline]
    style: Literal["plain", "lead", "warning", "failure", "conclusion", "source"] = "plain"
    anchor: str = ""


@dataclass(slots=True)
class Equation:
    """A displayed formula.

    Each piece after the first starts with its relation sign; lines may break between them.
    """

    pieces: list[Row]
    number: str = ""
    anchor: str = ""


@dataclass(slots=True)
class Table:
    """`caption` includes the table's number. `numeric` says which columns hold numbers."""

    caption: list[Inline]
    header: list[list[Inline]]
    rows: list[list[list[Inline]]]
    numeric: list[bool]
    marked: frozenset[int] = frozenset()
    anchors: list[str] = field(default_factory=list)


@dataclass(slots=True)
class Picture:
    caption: list[Inline]
    rendering: Rendering


@dataclass(slots=True)
class Contents:
    title: str


Block: TypeAlias = Heading | Paragraph | Equation | Table | Picture | Contents


@dataclass
class Document:
    title: str
    subtitle: str
    words: Words
    settings: DocumentSettings
    template: bytes = b""  # a department's Word file
    blocks: list[Block] = field(default_factory=list)
    # Id of a value → anchor of the line that defines it.
    origins: dict[int, str] = field(default_factory=dict)

    def credits(self, *names: str) -> list[str]:
        """`Label: text` for each of these settings that is filled; by default, for all that say
        whose note it is.
        """
        words = self.words.of("document")
        return [
            f"{words.label(name)}: {text}"
            for name in names or ("organization", "designation", "author", "checker")
            if (text := getattr(self.settings, name))
        ]

    @property
    def headings(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading)]


def plain(content: list[Inline]) -> str:
    """Inline content as plain text."""

    def text(inline: Inline) -> str:
        match inline:
            case Maths(row):
                return linear(row)
            case Verdict():
                return inline.text
            case Chosen():
                return plain(inline.content)
        return inline

    return "".join(map(text, content))
