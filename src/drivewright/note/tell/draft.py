"""A note while it is being worded: its blocks, and what the reader has been told so far."""

import re
from collections.abc import Sequence
from typing import Literal

from drivewright.note.document import (
    Block,
    Cite,
    Document,
    Inline,
    Paragraph,
    ParagraphStyle,
    Works,
)
from drivewright.note.plan import Outline
from drivewright.note.plan.outline import Placed, Scope
from drivewright.note.plan.ranks import setting
from drivewright.note.tell.labels import meaning
from drivewright.note.tell.numbers import NoteWords
from drivewright.note.telling import inlines
from drivewright.sheet import Message, Named, Sheet, Source
from drivewright.sheet.records import Step
from drivewright.words import Span, SymbolSpan

_STANDARD = re.compile(r"((?:GOST|ГОСТ)\s\d+(?:\.\d+)?(?:-\d+)?)")
_OPENED = ("verified", "public", "textbook")  # a recalled figure cites nothing


class Draft:
    def __init__(
        self, document: Document, words: NoteWords, outline: Outline, sheet: Sheet
    ) -> None:
        self.document = document
        self.outline = outline
        self.sheet = sheet
        self.steps = outline.steps
        self.is_full = document.settings.detail == "full"
        self.blocks: list[Block | Works] = []
        self.formulas: dict[tuple[str, str], str] = {}  # the key of each that is displayed
        self.patterns: set[str] = set()  # steps whose formula has been shown in some form
        self.leads: set[str] = set()  # of the section in hand
        self.just_found: tuple[list[Named], int] = [], 0  # and how many blocks there were then
        self.readings: dict[Placed[Step], None] = {}  # the figures from tables that it uses
        self.said_once: set[str] = set()
        self._words = words
        self._told: set[tuple[str, str]] = set()
        self._in_tables: dict[str, set[str]] = {}
        self._keys = 0

    def words(self, scope: Scope | None = None) -> NoteWords:
        return self._words.renaming(scope.vocabulary, scope.renamed) if scope else self._words

    def new_key(self) -> str:
        self._keys += 1
        return str(self._keys)

    def add(self, *blocks: Block | Works) -> None:
        self.blocks += blocks

    def inlines(self, spans: Sequence[Span | Inline]) -> list[Inline]:
        """A symbol that a sentence gives with its value is known from then on."""
        for span in spans:
            if isinstance(span, SymbolSpan) and span.value is not None:
                self.tell(span.text, span.value)
        return inlines(spans)

    def write(
        self, spans: Sequence[Span | Inline], style: ParagraphStyle = "plain", anchor: str = ""
    ) -> None:
        self.add(Paragraph(self.inlines(spans), style, anchor))

    def tell(self, symbol: str, value: Named) -> None:
        self._told.add((symbol, _figure(value.si)))

    def tell_column(self, symbol: str, values: Sequence[float]) -> None:
        """A column `F_y` gives `F_y1`, `F_y2` and so on."""
        for number in values:
            self._in_tables.setdefault(_figure(number), set()).add(symbol)

    def knows(self, symbol: str, value: Named) -> bool:
        figure = _figure(value.si)
        columns = self._in_tables.get(figure, ())
        return (symbol, figure) in self._told or symbol.rstrip("0123456789").removesuffix(
            "_"
        ) in columns

    def voice(
        self,
        group: Literal["remarks", "meanings", "leads", "verdicts", "mentions", "choices"],
        scope: Scope,
        name: str,
        /,
        **arguments: object,
    ) -> Message | None:
        """The sentence that an author would write for this record, where we have one."""
        voice = self._words.of("voice")
        keys = (f"{plan}:{name}" for plan in scope.plans)
        key = next((key for key in keys if voice.find(group, key)), None)
        return Message(key, dict(arguments), group, "voice") if key else None

    def label(self, value: Named, scope: Scope) -> list[Span]:
        """What a value is, in the terms of the place where it stands."""
        step = self.steps.behind(value)
        is_handed_over = step and value.name and value.name != step.record.name
        words = self.words(step.scope if step and not is_handed_over else scope)
        voiced = self.voice("meanings", scope, re.sub(r"\d+$", "", value.symbol))
        letter, _, index = value.symbol.partition("_")
        owned = (setting(scope.plans, "owned") or {}).get(letter)
        if owned and (owner := scope.owners.get(f"stage.{index.partition('.')[0]}")):
            voiced = self.voice("meanings", scope, owned, owner=owner)
        return words.spans(voiced) if voiced else meaning(value, words)

    def cite(self, works: Sequence[str], words: NoteWords) -> list[Span]:
        """A hand-in cites only what it can describe in full."""
        if self.is_full:
            entries = [words.get("sources", work) for work in works]
        else:
            entries = [words.of("bibliography").find("works", work) or "" for work in works]
        return [Cite(entries)] if (entries := list(filter(None, entries))) else []

    def citing_standards(self, spans: Sequence[Span]) -> list[Span]:
        """A standard that a sentence names goes to the list of sources."""
        cited: list[Span] = []
        for span in spans:
            for n, piece in enumerate(_STANDARD.split(span) if type(span) is str else [span]):
                cited.append(piece)
                if n % 2 and not self.is_full and (number := re.search(r"\d+", str(piece))):
                    cited += self.cite([f"gost-{number[0]}"], self._words)
        return cited

    def cite_table(self, source: Source | None, words: NoteWords) -> list[Span]:
        is_citable = source is not None and (self.is_full or source.status in _OPENED)
        return self.cite(source.references, words) if source and is_citable else []


def _figure(number: float) -> str:
    return f"{number:.6g}"
