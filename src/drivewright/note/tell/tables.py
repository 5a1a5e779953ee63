"""Tables and figures, each named in the text before it stands."""

import math
import re
from collections.abc import Iterable, Sequence

from drivewright.drawing.figures import Rendering, render
from drivewright.note.document import Inline, Paragraph, Picture, Ref, Table
from drivewright.note.plan.arithmetic import identity_of
from drivewright.note.plan.outline import Listed, Pictured, Quantity, Scope, Tabled
from drivewright.note.tell.choices import described
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.labels import gender_of, joined
from drivewright.note.tell.legend import formula_in_line, legend, write_legend
from drivewright.note.tell.numbers import NoteWords, is_deviation
from drivewright.note.tell.pins import chosen
from drivewright.note.telling import name_of, phrase, shown_word
from drivewright.sheet import Column, Message, Named, Value
from drivewright.sheet.digits import DIGITS, number_text
from drivewright.sheet.units import parse_unit
from drivewright.words import Span, SymbolSpan, flat
from drivewright.words.wording import NO_BREAK, capitalized, lowered

Cell = list[Inline]
_MOST_DECIMALS = 4
_KEY_MARK = re.compile("[:;] ")
_OWN_INDEX = re.compile(r"(?<=^[nTM])′?_\d+$|(?<=^P)_[1-9]$|(?<=^F_[ra])\d$")


def mention(draft: Draft, what: str, caption: Message, scope: Scope) -> str:
    """Returns the key of the table or figure that must follow."""
    key, words = draft.new_key(), draft.words(scope)
    voiced = draft.voice("mentions", scope, caption.key, **caption.arguments | {"number": Ref(key)})
    if voiced is None:
        title = flat(words.spans(caption))
        short = _KEY_MARK.split(title)[0]
        sentence = f"in_{what}_{gender_of(short, words.language)}"
        voiced = phrase(
            sentence, caption=flat(lowered([short])).removeprefix("the "), number=Ref(key)
        )
    last = draft.blocks[-1] if draft.blocks else None
    if isinstance(last, Paragraph) and last.style == "plain" and not last.anchor:
        last.content += draft.inlines([" ", *words.spans(voiced)])
    else:
        draft.write(words.spans(voiced))
    return key


def add_table(
    draft: Draft,
    caption: Message,
    scope: Scope,
    header: Sequence[Sequence[Span | Inline]],
    rows: list[list[Cell]],
    numeric: list[bool],
    marked: Iterable[int] = (),
) -> Table:
    key = mention(draft, "table", caption, scope)
    title = draft.inlines(capitalized(draft.words(scope).spans(caption)))
    headings = [draft.inlines(cell) for cell in header]
    draft.add(table := Table(title, headings, rows, numeric, frozenset(marked), key=key))
    return table


def add_picture(draft: Draft, caption: Message, scope: Scope, rendering: Rendering) -> None:
    """What follows a colon or a semicolon in the caption is the key, which stands
    over the title.
    """
    key = mention(draft, "figure", caption, scope)
    spans = draft.words(scope).spans(caption)
    for n, span in enumerate(spans):
        if isinstance(span, str) and _KEY_MARK.search(span):
            title, rest = _KEY_MARK.split(span, maxsplit=1)
            explained = draft.inlines(capitalized([rest, *spans[n + 1 :]]))
            draft.add(Picture(draft.inlines([*spans[:n], title]), rendering, key, explained))
            return
    draft.add(Picture(draft.inlines(spans), rendering, key))


def tell_pictured(draft: Draft, item: Pictured) -> None:
    words = draft.words(item.scope)
    add_picture(draft, item.record.caption, item.scope, render(item.record.draw(), words))


def tell_listed(draft: Draft, item: Listed) -> None:
    record, words = item.record, draft.words(item.scope)
    rows = record.filled_rows()
    columns = [
        _column(draft, [row[n] for row in rows], column, words)
        for n, column in enumerate(record.columns)
    ]
    numeric = [
        any(isinstance(row[n], Value | int | float) for row in rows) for n in range(len(columns))
    ]
    header = [_heading(column, words) for column in record.columns]
    cells = [list(row) for row in zip(*columns, strict=True)]
    table = add_table(draft, record.caption, item.scope, header, cells, numeric, record.marked)
    if record.source and draft.is_full:
        table.caption += draft.inlines([" (", *described(draft, record.source, words), ")"])
    else:
        table.caption += draft.inlines(draft.cite_table(record.source, words))


def _heading(column: Column, words: NoteWords) -> list[Span]:
    content = words.show(column.title) if column.title else []
    if column.symbol:
        content = [*content, " " * bool(content), SymbolSpan(words.symbol(column.symbol))]
    return [*content, f", {words.unit(column.unit)}"] if column.unit else content


def _column(draft: Draft, cells: list[object], column: Column, words: NoteWords) -> list[Cell]:
    """Figures in one unit get one count of decimals."""
    is_uniform = bool(column.unit or column.symbol) or all(
        isinstance(cell, Value) and not cell.dimension for cell in cells
    )
    numbers = {
        n: float(cell.to(column.unit)) if isinstance(cell, Value) else cell
        for n, cell in enumerate(cells)
        if is_uniform
        and isinstance(cell, Value | float)
        and (column.unit or not getattr(cell, "dimension", 0))
    }
    if column.symbol:
        scale = parse_unit(column.unit).scale
        told = [
            cell.si if isinstance(cell, Value) else cell * scale
            for cell in cells
            if isinstance(cell, Value | int | float)
        ]
        draft.tell_column(words.symbol(column.symbol), told)
    texts = dict(zip(numbers, _with_like_decimals(list(numbers.values()), words), strict=True))
    return [
        [texts[n]] if n in texts else ["—"] if cell is None else draft.inlines(words.show(cell))
        for n, cell in enumerate(cells)
    ]


def _with_like_decimals(numbers: list[float], words: NoteWords) -> list[str]:
    """As many as the largest needs for four digits, and the smallest for three."""
    sizes = [abs(number) for number in numbers if number]
    literals = [number_text(number) for number in numbers]
    if not sizes or any("e" in literal for literal in literals) or max(sizes) > 1e4 * min(sizes):
        return [words.digits(literal) for literal in literals]
    wanted = max(
        DIGITS - 1 - math.floor(math.log10(max(sizes))), 2 - math.floor(math.log10(min(sizes)))
    )
    needed = max(len(literal.partition(".")[2]) for literal in literals)
    decimals = max(0, min(wanted, needed))
    if decimals > _MOST_DECIMALS + 1:
        return [words.digits(literal) for literal in literals]
    return [words.digits(f"{number + 0.0:.{decimals}f}") for number in numbers]


def tell_tabled(draft: Draft, item: Tabled) -> None:
    shown = [cells[item.worked] or next(filter(None, cells)) for cells in item.rows]
    scope = shown[0][0].scope
    note = draft.words().of("note")
    rows = []
    for like, cells in zip(shown, item.rows, strict=True):
        words = draft.words(like[0].scope)
        label, unit = _label(draft, like, words)
        if item.with_formulas:
            start = [draft.inlines([*label, unit]), _formula(draft, like, words)]
        else:
            start = [draft.inlines([*label, *_symbols(like, words), unit, *_numbers(draft, cells)])]
        rows.append([*start, *(_values(draft, cell) for cell in cells)])
    keys = ("parameter", "formula") if item.with_formulas else ("parameter_and_formula",)
    header: list[list[Span]] = [[note.text(key)] for key in keys]
    header += [capitalized(note.spans(title)) for title in item.parts] or [[note.text("value")]]
    add_table(draft, item.caption, scope, header, rows, [False, *[True] * (len(header) - 1)])
    if item.with_formulas:
        formulas = [[one.line.formula for one in like if one.line] for like in shown]
        write_legend(draft, legend(draft, formulas, scope), "here")


def _label(draft: Draft, like: list[Quantity], words: NoteWords) -> tuple[list[Span], str]:
    """With what follows it: the unit."""
    labels = [
        draft.label(one.value, one.scope)
        if isinstance(one.value, Named)
        else words.spans(name_of(one.name, words))
        for one in like
    ]
    value = like[0].value
    unit = words.unit(value.unit.name) if isinstance(value, Named) else ""
    unit = "%" if is_deviation(like[0].name) else unit if unit != "°" else ""
    return capitalized(joined(labels, words)), f", {unit}" * bool(unit)


def _in_index_form(like: list[Quantity], words: NoteWords) -> NoteWords:
    """`d_1,2 = m·z_1,2` stands for the pinion's formula and the wheel's."""
    lines = [one.line for one in like if one.line]
    if len(lines) != 2 or identity_of(lines[0]) != identity_of(lines[1]):
        return words
    symbols = [[leaf.symbol for leaf in (line.value, *line.formula.leaves())] for line in lines]
    both = {a: f"{a},{b[-1]}" for a, b in zip(*symbols, strict=True) if a != b}
    return words.renaming(words.vocabulary, {**words.renamed, **both})


def _formula(draft: Draft, like: list[Quantity], words: NoteWords) -> Cell:
    indexed = _in_index_form(like, words)
    content: list[Span | Inline] = []
    for one in like if indexed is words else like[:1]:
        assert one.line is not None
        assert isinstance(one.value, Named)
        symbol = SymbolSpan(indexed.symbol(one.value.symbol))
        sign = "=" if one.line.value is one.value else "≈"  # it is then rounded
        formula = formula_in_line(one.line.formula, one.line.value, indexed)
        content += ["; ", symbol, f"{NO_BREAK}{sign} ", formula]
    return draft.inlines(content[1:])


def _symbols(like: list[Quantity], words: NoteWords) -> list[Span]:
    """Without the index of a shaft or a section, which differs from column to column."""
    values = [one.value for one in like if isinstance(one.value, Named) and one.value.symbol]
    symbols = [SymbolSpan(_OWN_INDEX.sub("", words.symbol(value.symbol))) for value in values]
    return [span for n, symbol in enumerate(symbols) for span in (", " if n else " ", symbol)]


def _numbers(draft: Draft, cells: list[list[Quantity]]) -> list[Span]:
    """Of every formula that the row follows."""
    lines = (one.line for cell in cells for one in cell if one.line)
    keys = dict.fromkeys(filter(None, (draft.formulas.get(identity_of(line)) for line in lines)))
    cited = [span for key in sorted(keys, key=int) for span in (", (", Ref(key), ")")]
    return [" (", *cited[1:]] if cited else []


def _values(draft: Draft, cell: list[Quantity]) -> Cell:
    content: Cell = []
    for one in cell:
        words, value = draft.words(one.scope), one.value
        if not isinstance(value, Named):
            text = flat(words.show(shown_word(value, words)))
        elif other := words.other_form(value):
            text = other.removesuffix(f"{NO_BREAK}%")
        else:
            text = words.number(value.number, words.digits_of(value)) + "°" * (
                value.unit.name == "deg"
            )
        if isinstance(value, Named):
            draft.tell(words.symbol(value.symbol), value)
        if one.step and one.step.record.reading and one.step.record.how == "look-up":
            draft.readings[one.step] = None
        content += ["; ", chosen(draft, one.step, [text]) if one.step else text]
    return content[1:] or ["—"]
