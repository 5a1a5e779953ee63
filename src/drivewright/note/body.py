"""Turning a sheet's entries into numbered blocks of connected text."""

from collections.abc import Iterable, Sequence
from typing import Any

from drivewright.drawing.figures import Rendering, render
from drivewright.note.conclusions import conclusion, section_conclusion
from drivewright.note.document import (
    Block,
    Chosen,
    Document,
    Equation,
    Heading,
    Inline,
    Maths,
    Paragraph,
    Picture,
    Serial,
    Table,
    plain,
)
from drivewright.note.fitting import width
from drivewright.note.inputs import main_items, told
from drivewright.note.legend import Legend
from drivewright.note.maths import symbol_row
from drivewright.note.sources import Sources
from drivewright.note.summary import Summary
from drivewright.note.telling import (
    condition,
    equation,
    inlines,
    name_of,
    own,
    phrase,
    remedy,
    shown_word,
    utilization,
    verdict,
)
from drivewright.sheet import Column, Inputs, Message, Named, Sheet, Source, Value
from drivewright.sheet.digits import DIGITS, typed_digits
from drivewright.sheet.messages import OwnName
from drivewright.sheet.records import (
    Check,
    Entry,
    Illustration,
    Part,
    Properties,
    Rejections,
    Remark,
    Section,
    Step,
    Tabulation,
    headline_of,
)
from drivewright.sheet.value import as_value
from drivewright.task.writing import pin_name, typed_value
from drivewright.words import Span, SymbolSpan
from drivewright.words.wording import lowered

_DEEPEST_HEADING = 4
_MOST_REJECTIONS = 6
_WIDEST_INLINE = 21  # ems


class Body:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.words = document.words
        self.sources = Sources()
        self.brief = document.settings.detail == "brief"
        self._legend = Legend(document.blocks)
        self._inputs: Inputs | None = None  # of the whole calculation
        self._prefix = ""
        self._depth = 0
        self._numbers: list[int] = []
        self._counts = {"formula": 0, "table": 0, "figure": 0, "heading": 0}

    # Blocks

    def add(self, *blocks: Block) -> None:
        self.document.blocks.extend(blocks)

    def _count(self, what: str) -> int:
        self._counts[what] += 1
        return self._counts[what]

    def say(self, message: Message, style: Any = "plain") -> None:
        content = inlines(self.words.spans(message))
        self.add(
            Paragraph(
                content, "lead" if style == "plain" and plain(content[-1:]).endswith(":") else style
            )
        )

    def heading(self, title: Message, numbered: bool = True) -> None:
        level = min(self._depth + 1, _DEEPEST_HEADING)
        if numbered:
            self._numbers = [*self._numbers, 0, 0, 0, 0][:level]
            self._numbers[-1] += 1
        number = ".".join(map(str, self._numbers)) if numbered else ""
        self.add(
            Heading(
                level, number, inlines(self.words.spans(title)), f"heading-{self._count('heading')}"
            )
        )

    def table(
        self,
        caption: Message,
        header: Sequence[Sequence[Inline]],
        rows: list[list[list[Inline]]],
        numeric: list[bool],
        marked: Iterable[int] = (),
        source: Source | None = None,
    ) -> Table:
        title = self._caption("table", caption)
        cited = [" (", *self.sources.table(source, self.words), ")"] if source else []
        self.add(
            table := Table(
                inlines(title + cited), [list(c) for c in header], rows, numeric, frozenset(marked)
            )
        )
        return table

    def picture(self, caption: Message, rendering: Rendering) -> None:
        self.add(Picture(inlines(self._caption("figure", caption)), rendering))

    def _caption(self, what: str, caption: Message) -> list[Span]:
        number = Serial(self._count(what))
        number.sequence = what.title()
        return [self.words.text(phrase(what)), " ", number, " – ", *self.words.spans(caption)]

    # The calculation

    def calculation(self, sheet: Sheet) -> None:
        """Entries before the first section get a heading of their own."""
        self._inputs, started = sheet.inputs, False
        main = {id(value) for _, value in headline_of(sheet).values()}
        for entry in sheet.entries:
            titled = isinstance(entry, Section) or (
                isinstance(entry, Part) and entry.title is not None
            )
            if not titled and not started:
                self.heading(phrase("calculation"))
            started = True
            self._depth = int(not titled)
            self._entry(entry)
            if isinstance(entry, Section) and not self.brief:
                self.add(*section_conclusion(sheet, entry, main, self.words))
        self._depth = 0

    def _entry(self, entry: Entry) -> None:
        match entry:
            case Section():
                self._under(entry.title, entry.entries)
            case Part(sheet=sheet) if sheet.kind:
                with self._legend.within(sheet.kind.name):
                    self._part(entry)
            case Part():
                self._part(entry)
            case Check():
                self._check(entry)
            case Step():
                self._step(entry)
            case Remark(message, warning) if warning:
                self.say(phrase("warning", text=own(message, self.words)), "warning")
            case Tabulation():
                self._tabulation(entry)
            case Properties():
                self._properties(entry)
            case _ if not self.brief:
                self._explanation(entry)

    def _explanation(self, entry: Entry) -> None:
        """What a brief note leaves out."""
        match entry:
            case Remark():
                self.say(entry.message)
            case Rejections():
                self._rejections(entry)
            case Illustration(caption, draw):
                self.picture(caption, render(draw(), self.words))

    def _under(self, title: Message, entries: list[Entry]) -> None:
        self.heading(title)
        self._depth += 1
        for entry in entries:
            self._entry(entry)
        self._depth -= 1

    def _part(self, part: Part) -> None:
        outer = self.words, self._prefix, self._depth
        if part.title:
            self.heading(part.title)
            self._depth += 1
        self.words = self.words.of(part.sheet.vocabulary)
        self._prefix += f"{part.prefix}." if part.prefix else ""
        whole = part.sheet.kind is not None
        if whole and (items := main_items(part.sheet, self.words)):
            self._sentence(
                [
                    *self.words.spans(phrase("given_for_part")),
                    " ",
                    *told(items, self.words),
                    ".",
                    *self.sources.method(self.words),
                ],
                "given",
            )
            self.document.origins |= {id(value): f"{self._prefix}given" for _, _, value, _ in items}
        for entry in part.sheet.entries:
            self._entry(entry)
        if whole and part.title:
            self.add(*conclusion("part_conclusion", Summary(part.sheet, self.words)))
        self.words, self._prefix, self._depth = outer

    def _sentence(self, spans: list[Span], name: str = "", style: Any = "plain") -> None:
        self.add(Paragraph(inlines(spans), style, self._prefix + name if name else ""))

    def _step(self, step: Step) -> None:
        words = self.words
        value = step.value
        reading = step.reading
        self.document.origins[id(value)] = anchor = self._prefix + step.name
        label = words.spans(name_of(step.name, words))
        if step.expression is not None and not self.brief:
            if label:
                self._sentence([*label, ":"], "", "lead")
            self._equation(value.symbol, step.expression, value, anchor)
            return
        required = reading.required if reading else None
        content: list[Inline] = [*inlines(label), ": "] if label else []
        if (
            required is not None
            and not self.brief
            and not isinstance(required, Named)
            and any(required.leaves())
        ):
            self._sentence([*label, *words.spans(phrase("before_rounding"))], "", "lead")
            self._equation(_primed(value.symbol), required, value)
            content = [words.text(phrase("we_take")), " "]
        elif step.how == "choice":
            content += [words.text(phrase("we_take")).lower(), " "]
        content.append(self._chosen(step, words.show(shown_word(value, words), "full")))
        if details := [] if self.brief else self._details(step):
            content += inlines(
                [" (", *[span for detail in details for span in ("; ", *detail)][1:], ")"]
            )
        self.add(Paragraph([*content, "."], anchor=anchor))

    def _equation(self, symbol: str, expression: Value, value: Named, anchor: str = "") -> None:
        is_typed = (
            isinstance(value.name, OwnName)
            and isinstance(expression, Named)
            and not expression.symbol
        )
        digits = typed_digits(value.number) if is_typed else DIGITS
        pieces = equation(
            symbol_row(self.words.symbol(symbol)), expression, value.unit, self.words, digits
        )
        self.add(Equation(pieces, str(self._count("formula")), anchor))
        self.add(*self._legend.under([expression], self.words))

    def _chosen(self, step: Step, spans: list[Span]) -> Inline:
        inputs = self._inputs
        pin = pin_name(inputs, self._prefix + step.name) if inputs and step.pinnable else None
        return Chosen(inlines(spans), pin or "", typed_value(step.value), step.how == "pin")

    def _details(self, step: Step) -> list[list[Span]]:
        """How a value that is no formula was found."""
        words, reading = self.words, step.reading
        details = [words.spans(phrase("pinned"))] if step.how == "pin" else []
        if reading and reading.rule and (reading.source or reading.required != step.value):
            required = reading.required
            assert required is not None
            size = required
            if not isinstance(size, Named):
                size = Named(required.si, step.value.unit, "")
            key = f"{'series' if reading.source else 'rounded'}_{reading.rule}"
            details.append(words.spans(phrase(key, required=size)))
        if step.remark:
            remark = own(step.remark, words)
            details.append(
                words.spans(phrase("solved", how=remark) if step.how == "solve" else remark)
            )
        if reading and reading.source:
            details.append(self.sources.table(reading.source, self.words))
        if reading and reading.at:
            details.append(words.spans(phrase("entered_with", at=reading.at)))
        if reading and reading.between:
            (x0, y0), (x1, y1) = reading.between
            details.append(words.spans(phrase("between", x0=x0, y0=y0, x1=x1, y1=y1)))
        if reading and reading.beyond:
            details.append(words.spans(phrase(f"table_{reading.beyond}")))
        return details

    def _properties(self, properties: Properties) -> None:
        words = self.words
        anchor = self._prefix + properties.steps[0].name
        items: list[Span] = []
        for step in properties.steps:
            self.document.origins[id(step.value)] = anchor
            pinned = [" (", *words.spans(phrase("pinned")), ")"] if step.how == "pin" else []
            items += [
                "; ",
                *words.show(name_of(step.name, words), "lower"),
                " ",
                *words.show(step.value, "full"),
                *pinned,
            ]
        lead = (
            self.sources.table(properties.source, self.words)
            if properties.source
            else words.spans(phrase("we_take"))
        )
        first = str(lead[0])
        self.add(
            Paragraph(
                inlines([first[0].upper() + first[1:], *lead[1:], ": ", *items[1:], "."]),
                anchor=anchor,
            )
        )

    def _rejections(self, rejections: Rejections) -> None:
        words = self.words
        spans = words.spans(phrase("none_passed" if rejections.none_passed else "rejected"))
        candidates = rejections.candidates
        if (left_out := len(candidates) - _MOST_REJECTIONS) > 0:
            spans += [" ", *words.spans(phrase("earlier_candidates", count=left_out))]
        for choices, why in candidates[-_MOST_REJECTIONS:]:
            spans.append(" ")
            for n, step in enumerate(choices):
                named = (
                    []
                    if isinstance(step.value, Named)
                    else [*words.show(name_of(step.name, words), "lower"), " "]
                )
                spans += [
                    ", " * bool(n),
                    *named,
                    *words.show(shown_word(step.value, words), "full"),
                ]
            spans.append(" — ")
            reasons: Sequence[Check | Message] = [why] if isinstance(why, Message) else why[:3]
            for n, reason in enumerate(reasons):
                if isinstance(reason, Check):
                    load = f" ({utilization(reason, words)})" if not reason.plain else ""
                    spans += [
                        ", " * bool(n),
                        *lowered(words.spans(name_of(reason.name, words, "checks"))),
                        load,
                    ]
                else:
                    spans += words.spans(reason)
            spans.append(";")
        self._sentence([*spans[:-1], "."])

    def _check(self, check: Check) -> None:
        words = self.words
        content = inlines(
            words.spans(phrase("checking", check=name_of(check.name, words, "checks")))
        )
        # Its only title is the condition itself.
        if isinstance(getattr(check.name, "label", ""), OwnName):
            content = [words.text(phrase("check"))]
        pieces = [] if check.plain else condition(check, words)
        anchor = f"check.{self._prefix}{check.name}"
        style = "plain" if check.ok else "failure"
        if len(pieces) > 4 or sum(map(width, pieces)) > _WIDEST_INLINE:
            self.add(Paragraph([*content, ":"], "lead"))
            self.add(Equation(pieces))
            content = [words.text(phrase("condition")), " "]
        else:
            content += (
                [": ", Maths([part for piece in pieces for part in piece]), " — "]
                if pieces
                else [" — "]
            )
            content += [words.text(phrase("condition")).lower(), " "]
        content += [verdict(check.ok, words), "."]
        if not check.ok:
            content += inlines([" ", *remedy(check, words)])
        else:
            words.spans(
                name_of(check.name, words, "advice")
            )  # so that missing advice is found before the check ever fails
        sides = (
            []
            if check.plain
            else [as_value(check.comparison.left), as_value(check.comparison.right)]
        )
        legend = self._legend.under(sides, words)
        self.add(Paragraph(content, style, anchor), *legend)  # type: ignore[arg-type]

    def _tabulation(self, table: Tabulation) -> None:
        rows = table.filled_rows()
        cells = [
            [self._cell(cell, column) for cell, column in zip(row, table.columns, strict=True)]
            for row in rows
        ]
        numeric = [
            any(isinstance(row[n], Value | int | float) for row in rows)
            for n in range(len(table.columns))
        ]
        header = [self._column_heading(column) for column in table.columns]
        self.table(table.caption, header, cells, numeric, table.marked, table.source)

    def _column_heading(self, column: Column) -> list[Inline]:
        content = inlines(self.words.show(column.title)) if column.title else []
        if column.symbol:
            content += [
                " " * bool(content),
                *inlines([SymbolSpan(self.words.symbol(column.symbol))]),
            ]
        return [*content, f", {self.words.unit(column.unit)}"] if column.unit else content

    def _cell(self, cell: object, column: Column) -> list[Inline]:
        if isinstance(cell, Value) and column.unit:
            cell = cell.to(column.unit)
        return ["—"] if cell is None else inlines(self.words.show(cell))


def _primed(symbol: str) -> str:
    base, mark, subscript = symbol.partition("_")
    return f"{base}′{mark}{subscript}"
