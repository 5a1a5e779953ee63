"""The document model: what every writer reads. All words are already in the reader's language."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from drivewright.drawing.figures import Rendering
from drivewright.note.maths import Row, Token, linear
from drivewright.sheet import Named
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
    """The number of a formula, table or figure. `sequence` is `Equation`, `Table` or `Picture`."""

    section: str
    place: int
    sequence: str

    def __new__(cls, section: str, place: int, sequence: str) -> "Serial":
        serial = super().__new__(cls, f"{section}.{place}" if section else place)
        serial.section = section
        serial.place = place
        serial.sequence = sequence
        return serial


class Ref(str):
    """Stands for the number of the block with this `key`, until the note is numbered."""

    key: str

    def __new__(cls, key: str) -> "Ref":
        reference = super().__new__(cls, "?")
        reference.key = key
        return reference


class Cite(str):
    """Stands for the numbers of these works, until the note is numbered."""

    works: list[str]

    def __new__(cls, works: list[str]) -> "Cite":
        citation = super().__new__(cls, "[?]")
        citation.works = works
        return citation


Inline: TypeAlias = str | Maths | Verdict | Chosen
# `centred` is in capitals, and so are `page` and `appendix`, which open a page.
HeadingStyle: TypeAlias = Literal["numbered", "centred", "page", "appendix"]
# A `lead` stays with the equation after it. `where` opens a legend, and `legend` goes on with it.
ParagraphStyle: TypeAlias = Literal[
    "plain", "lead", "where", "legend", "warning", "failure", "conclusion", "source"
]


@dataclass(slots=True)
class Heading:
    """`number` is such as `2.3` or `Appendix A`, or empty."""

    level: int
    number: str
    content: list[Inline]
    anchor: str
    style: HeadingStyle = "numbered"

    @property
    def in_contents(self) -> str:
        return " ".join(filter(None, (self.number, plain(self.content))))


@dataclass(slots=True)
class Paragraph:
    """`anchor` is the name of the step or check."""

    content: list[Inline]
    style: ParagraphStyle = "plain"
    anchor: str = ""


@dataclass(slots=True)
class Equation:
    """A displayed formula.

    Each piece after the first starts with its relation sign; lines may break between them.
    """

    pieces: list[Row]
    number: str = ""
    anchor: str = ""
    key: str = ""  # only one with a key is numbered
    ending: str = ""  # its comma or full stop

    @property
    def punctuated(self) -> list[Row]:
        *first, last = self.pieces
        return [*first, [*last, Token(self.ending, "text")]] if self.ending else self.pieces


@dataclass(slots=True)
class Table:
    """`caption` includes the table's number. `numeric` says which columns hold numbers."""

    caption: list[Inline]
    header: list[list[Inline]]
    rows: list[list[list[Inline]]]
    numeric: list[bool]
    marked: frozenset[int] = frozenset()
    anchors: list[str] = field(default_factory=list)
    key: str = ""
    continued: str = ""  # the caption of its later pages


@dataclass(slots=True)
class Picture:
    caption: list[Inline]
    rendering: Rendering
    key: str = ""
    explained: list[Inline] = field(default_factory=list)  # stands over the caption


@dataclass(slots=True)
class Contents:
    title: str


@dataclass(slots=True)
class Works:
    """The place of the list of sources: those cited, then the user's `own`."""

    heading: Heading
    own: list[str]
    remark: str


Block: TypeAlias = Heading | Paragraph | Equation | Table | Picture | Contents


@dataclass
class Document:
    title: str
    subtitle: str
    words: Words
    settings: DocumentSettings
    template: bytes = b""  # a department's Word file
    blocks: list[Block] = field(default_factory=list)
    # The anchor of the line that defines each value.
    origins: dict[Named, str] = field(default_factory=dict)
    has_title_page: bool = True
    work: str = ""  # what the note belongs to, unless the settings say

    @property
    def contents(self) -> list[Heading]:
        """Two levels of what follows the contents."""
        start = next((n for n, block in enumerate(self.blocks) if isinstance(block, Contents)), 0)
        headings = (block for block in self.blocks[start:] if isinstance(block, Heading))
        return [heading for heading in headings if heading.level <= 2]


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
