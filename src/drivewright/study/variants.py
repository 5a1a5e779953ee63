"""A table of variants: which inputs it gives, and the task of each variant."""

import copy
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import islice
from pathlib import Path
from typing import Any

from drivewright.sheet import AnyKind, Inputs, Message
from drivewright.sheet import inputs as declared
from drivewright.task.document import DocumentSettings
from drivewright.task.errors import Fault, TaskError, Unreadable, refuse, refuse_plainly
from drivewright.task.files import parse_table
from drivewright.task.headings import (
    HEADER_WITHIN,
    Heading,
    Names,
    find_header,
    has_unit,
    is_remark,
    is_total,
    read_header,
    refuse_repeats,
    unit_in,
)
from drivewright.task.kinds import KINDS, load_kind
from drivewright.task.spelling import folded, match, nearest
from drivewright.task.spreadsheets import DASHES, BadTable, Cell, Grid, cell_text, read_grid
from drivewright.task.task import Task, TaskFile, read_task
from drivewright.task.writing import set_input
from drivewright.words import LANGUAGES, system_language

# These head a column of labels, even where an input has a like name or symbol.
_LABELS = {folded(word) for word in ("№", "No.", "#", "variant", "варіант", "вариант")}
_MOST_NAMED = 10


@dataclass(frozen=True)
class Variant:
    number: int
    label: str
    values: dict[str, Any]  # by dotted input name, as typed


@dataclass(frozen=True)
class Assignment:
    """The task that the variants share. It may lack what they give."""

    source: TaskFile
    kind: str
    language: str

    def task(self, variant: Variant) -> Task:
        table = copy.deepcopy(dict(self.source.table))
        model = load_kind(self.kind).model
        try:
            if not variant.values:
                raise BadTable("empty_variant")
            for name, typed in variant.values.items():
                set_input(table, name, _as_input(typed, model.fields.get(name)))
        except Unreadable as error:
            raise refuse_plainly(error, self.language) from None
        return read_task(replace(self.source, table=table, text=""), self.language)


@dataclass(frozen=True)
class Variants:
    assignment: Assignment
    rows: Grid
    headings: list[Heading | None]
    label_column: int | None
    remarks: list[Message]  # on how the table was read

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[Variant]:
        for number, row in enumerate(self.rows, 1):
            label = "" if self.label_column is None else cell_text(row[self.label_column])[:200]
            cells = zip(self.headings, row, strict=True)
            values = {
                h.name: h.value(cell)
                for h, cell in cells
                if h and cell is not None and cell not in DASHES
            }
            yield Variant(number, label or str(number), values)

    def files(self) -> tuple[Path, ...]:
        """What the task reads, and so must never be overwritten."""
        for variant in islice(self, 20):
            with suppress(TaskError):
                return self.assignment.task(variant).files
        return ()


def read_variants(
    source: TaskFile, data: bytes, language: str | None = None, file: str = ""
) -> Variants:
    """`data` is a CSV or XLSX file, and `file` its name in refusals.

    A bad table or task raises `TaskError`.
    """
    language = language or _own_language(source.table)
    kind = match(str(_entry(source.table, "kind")), KINDS)
    if kind is None:
        read_task(source, language)  # refuses it, in the usual words
    assert kind is not None
    try:
        variants = _read(Assignment(source, kind, language), read_grid(data), file)
    except Unreadable as error:
        raise refuse([Fault("", error.message)], language, file) from None
    _refuse_common_faults(variants)
    return variants


def _entry(table: object, name: str) -> object:
    return table.get(match(name, map(str, table))) if isinstance(table, Mapping) else None


def _own_language(table: Mapping[str, object]) -> str:
    typed = _entry(_entry(table, "document"), "language") or _entry(table, "document.language")
    return match(str(typed), LANGUAGES) or system_language()


def _read(assignment: Assignment, grid: Grid, file: str) -> Variants:
    names = _input_names(load_kind(assignment.kind))
    down = find_header(grid, names)
    across = find_header(_turned(grid[: 10 * HEADER_WITHIN]), names)
    if turned := across is not None and (down is None or across[0] > down[0]):
        first_row = next((row for row in grid if sum(cell is not None for cell in row) > 1), None)
        grid = [
            [None] * len(row) if row == first_row and row is not first_row else row for row in grid
        ]
        grid, down = _turned(grid), across
    if down is None:
        raise Unreadable("no_header", names=names.names[:40])
    titles = grid[down[1]]
    if (first := next(cell for cell in titles if cell is not None)) and folded(
        str(first)
    ) in _LABELS:
        grid[down[1]] = [None if cell is first else cell for cell in titles]
    headings, start = read_header(grid, down[1], names)
    refuse_repeats(headings)
    rows = [
        row for row in grid[start:] if row != titles and not is_remark(row) and not is_total(row)
    ]
    if not rows or not any(headings):
        raise BadTable("no_rows")

    filled = [sum(row[place] is not None for row in rows) for place in range(len(titles))]
    strange = [
        n
        for n, title in enumerate(titles)
        if not headings[n] and (filled[n] or (title and not turned))
    ]
    leading = [place for place in strange if not any(headings[:place])]
    while turned and len(leading) > 1 and filled[leading[0]] < filled[leading[-1]]:
        strange.remove(leading.pop(0))  # a title above the table
    label = leading[0] if leading else None
    if label is not None and _heads_figures([row[label] for row in grid[down[1] : start]], names):
        label = None
    if faults := [
        _unknown(titles[place], place + 1, turned, names) for place in strange if place != label
    ]:
        raise refuse(faults[:20], assignment.language, file)
    remarks = _remarks(None if label is None else titles[label], grid[start:], headings)
    return Variants(assignment, rows, headings, label, remarks)


def _remarks(label_title: Cell, rows: Grid, headings: list[Heading | None]) -> list[Message]:
    """What gave the labels, and which rows with figures were passed over."""
    remarks = []
    if label_title is not None:
        remarks.append(Message("labels_from", {"heading": cell_text(label_title)[:80]}))
    skipped = [
        cell_text(next(cell for cell in row if cell is not None))[:40]
        for row in rows
        if (is_remark(row) or is_total(row))
        and any(
            heading and re.match(r"[# ]*[-+]?\d", cell_text(cell))
            for heading, cell in zip(headings, row, strict=True)
        )
    ]
    if skipped:
        remarks.append(
            Message("rows_skipped", {"count": len(skipped), "rows": skipped[:_MOST_NAMED]})
        )
    return remarks


def _turned(grid: Grid) -> Grid:
    return [list(column) for column in zip(*grid, strict=True)]


def _without_unit(title: Cell) -> str:
    return re.split(r" ?[,(\[]", cell_text(title))[0]


def _heads_figures(header: list[Cell], names: Names) -> bool:
    """Whether a column's header has a unit, or is a mistyped input.

    Taken for labels, such a column would leave every variant with the task's own figure.
    """
    title, *under = header
    text = _without_unit(title)
    if folded(text.partition(" ")[0]) in _LABELS:
        return False
    if has_unit(title) or any(unit_in(cell) or has_unit(cell) for cell in under):
        return True
    guess = nearest(text, names.names)
    return names.knows(text) or (
        guess is not None and SequenceMatcher(None, folded(text), guess).ratio() >= 0.8
    )


def _unknown(title: Cell, place: int, turned: bool, names: Names) -> Fault:
    if title is None and not turned:
        return Fault("", BadTable("no_heading", place=place).message)
    hint = suggestion(_without_unit(title), names)
    key = "row_is_no_input" if turned else "column_is_no_input"
    return Fault("", BadTable(key, place=place, heading=cell_text(title)[:80], hint=hint).message)


def suggestion(typed: str, names: Names) -> Message | str:
    guess = next(iter(names.meanings(typed)), None) or nearest(typed, names.names)
    return Message("did_you_mean", {"name": guess}, vocabulary="reading") if guess else ""


def _input_names(kind: AnyKind) -> Names:
    """The kind's own inputs come first, then those of its subtables, then any dotted name."""

    def dotted(text: str) -> list[str]:
        path = (
            _path(kind.model, text.split("."))
            if re.fullmatch(r"[\w-]+(\.[\w-]+){1,8}", text)
            else None
        )
        return [".".join(path)] if path else []

    inner = Names(dotted)
    names = Names(inner.meanings)
    for name, field in kind.model.fields.items():
        if isinstance(field, declared.Subtable):
            for own, member in field.model.fields.items():
                inner.add(
                    f"{name}.{own}", kind.name, f"{name}.{own}", getattr(member, "symbol", "")
                )
        if not isinstance(field, declared.Numbered | declared.Keyed | declared.Subtable):
            names.add(name, kind.name, name, getattr(field, "symbol", ""))
    for name in DocumentSettings.fields:
        inner.add(f"document.{name}", "", "")
    return names


def _path(model: type[Inputs], typed: list[str]) -> list[str] | None:
    """A dotted name as the model spells it.

    Where a member's model depends on the variant, the reader will tell.
    """
    name = match(typed[0], model.fields)
    if name is None or len(typed) == 1:
        return [name] if name else None
    field, rest = model.fields[name], typed[1:]
    if isinstance(field, declared.Subtable):
        member = []
    elif isinstance(field, declared.Keyed) or (
        rest[0].isdigit() and not isinstance(field, declared.Quantity)
    ):
        member, rest = rest[:1], rest[1:]
    else:
        return None
    inner = getattr(getattr(field, "item", field), "model", None)
    tail = _path(inner, rest) if rest and isinstance(inner, type) else rest
    return None if tail is None else [name, *member, *tail]


def _as_input(typed: Any, field: declared.Field | None) -> Any:
    """A list is written in its cell as in a task, or plainly: `v-belt, helical, coupling`."""
    if not isinstance(typed, str):
        return typed
    if typed.startswith("{") or (
        typed.startswith("[") and re.search(r"""["']|^[^A-Za-z]*$""", typed)
    ):
        return parse_table(f"value = {typed}")["value"]
    if isinstance(field, declared.ListOf | declared.Row) and not getattr(field, "from_file", False):
        return re.split(r" ?(?:;|, |,(?!\d)| \+ ) ?", typed.strip("[]"))
    return typed


def _refuse_common_faults(variants: Variants) -> None:
    """What is wrong in every variant, and is in no column, is a fault of the task: say it once."""
    assignment = variants.assignment
    given = {heading.name.partition(".")[0] for heading in variants.headings if heading}
    common: dict[str, str] | None = None
    for variant in (variant for variant in variants if variant.values):
        try:
            assignment.task(variant)
            return
        except TaskError as error:
            own = {
                field: why
                for field, why in error.faults.items()
                if field.partition(".")[0] not in given
            }
            common = own if common is None else dict(common.items() & own.items())
            last = error
        if not common:
            return
    if common:
        raise last
