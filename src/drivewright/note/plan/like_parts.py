"""Like parts: one is worked, and all stand in a table."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from drivewright.note.plan.arithmetic import identity_of
from drivewright.note.plan.like_steps import in_tables, quantity_of
from drivewright.note.plan.outline import (
    Chapter,
    Item,
    Judged,
    Listed,
    Quantity,
    Said,
    Scope,
    Tabled,
    Taken,
    Worked,
    flattened,
    own_words,
    stem_of,
)
from drivewright.note.plan.ranks import is_listed, setting
from drivewright.note.plan.steps import Steps, formulas_of, lines_of, steps_of, symbols_in
from drivewright.sheet import Column, Message, Named, Sheet, label, option
from drivewright.sheet.records import Tabulation

_OWNER = re.compile(r"^(?:shaft|stage)\.\d+\.")


@dataclass(eq=False)
class Selection:
    """What would be told of one part alone."""

    title: Message
    sheet: Sheet
    scope: Scope
    items: list[Item]
    genitive: Message | None = None
    cells: dict[str, object] = field(default_factory=dict)  # for a table, in place of its results

    @property
    def checks(self) -> list[Judged]:
        return [item for item in flattened(self.items) if isinstance(item, Judged)]

    @property
    def failures(self) -> list[Item]:
        return [item for item in self.checks if not item.checks[0].record.ok]

    @property
    def ok(self) -> bool:
        return not self.failures

    @property
    def utilization(self) -> float:
        uses = (check.record.utilization for item in self.checks for check in item.checks)
        return max(uses, default=0)


def alike(
    parts: Sequence[Selection],
    steps: Steps,
    load: Callable[[Selection], float] = lambda part: 0,
    caption: Message | None = None,
) -> list[Item]:
    """The part with the largest `load` is worked, or else the tightest; so is any that fails."""
    if len(parts) == 1:
        return parts[0].items
    main = max(parts, key=lambda part: (load(part), part.utilization))
    scope = main.scope
    caption = caption or own_words("compared_table")
    worked = Chapter(main.title, scope, main.items)
    in_tables(worked, steps)
    key = "this_is_worked" if main.genitive else "one_is_worked"
    items = [Said(own_words(key, part=main.genitive or main.title), scope), *worked.items]

    shown = {identity_of(line) for item in flattened(items) for line in lines_of(item)}
    ending: list[Item] = []
    for part in parts:
        if part is not main and part.ok:
            ending += _own_formulas(part, shown)
    if columns := setting(scope.plans, "columns"):
        ending.append(
            Listed(row_for_each(parts, columns, caption), Scope(scope.vocabulary, ("*",)))
        )
    else:
        ending += _column_for_each(parts, main, items, steps, caption)
    has_headings = any(isinstance(item, Chapter) for item in items)
    items += [Chapter(own_words("results_chapter"), scope, ending)] if has_headings else ending
    failing = (part for part in parts if part is not main and not part.ok)
    return [*items, *(Chapter(part.title, part.scope, part.items) for part in failing)]


def _own_formulas(part: Selection, shown: set[tuple[str, str]]) -> list[Item]:
    found: list[Item] = []
    for item in flattened(part.items):
        lines = [
            line
            for line in lines_of(item)
            if identity_of(line) not in shown and _is_compared(line.step.record.name, part.scope)
        ]
        if lines:
            shown.update(map(identity_of, lines))
            found.append(Worked(lines, part=part.title))
    return found


def _words_of(part: Selection) -> dict[str, Quantity]:
    """Choices that the worked part tells in a sentence of its own."""
    names = setting(part.scope.plans, "compared_words") or ()
    words = {name: part.sheet.get(name) or part.sheet.pins.get(name) for name in names}
    return {name: Quantity(name, word, part.scope) for name, word in words.items() if word}


def _quantities(items: Sequence[Item], steps: Steps) -> dict[str, Quantity]:
    """All that the items print or use, in order, by names that like parts share."""
    found: dict[str, Quantity] = {}
    for item in flattened(items):
        told = item.checks if isinstance(item, Judged) else steps_of(item)
        if not told:
            continue
        scope = told[0].scope
        for leaf in symbols_in(formulas_of(item)):
            step = steps.behind(leaf)
            name = step.record.name if step else leaf.name or leaf.symbol
            found.setdefault(_shared(name), Quantity(name, leaf, scope, step=step))
        for line in lines_of(item):
            found[_shared(line.step.record.name)] = quantity_of(line)
        for step in item.steps if isinstance(item, Taken) else ():
            name = step.record.name
            found[_shared(name)] = Quantity(name, step.record.value, step.scope, step=step)
    return found


def _is_compared(name: str, scope: Scope) -> bool:
    if setting(scope.plans, "rows"):
        return is_listed(scope.plans, "rows", _shared(name))
    return not is_listed(scope.plans, "uncompared", _shared(name))


def _shared(name: str) -> str:
    return re.sub(r"^(section|bearing)\.\d+\.|(?<=radial_forces)\.\d$", "", _OWNER.sub("", name))


def _same(first: Named | str, second: Named | str) -> bool:
    if isinstance(first, Named) and isinstance(second, Named):
        return math.isclose(first.si, second.si)
    return first == second


def _column_for_each(
    parts: Sequence[Selection],
    main: Selection,
    worked: Sequence[Item],
    steps: Steps,
    caption: Message,
) -> list[Item]:
    """The worked part's own tables get the others' columns too. What is equal is left out."""
    columns = [_words_of(part) | _quantities(part.items, steps) for part in parts]
    titles = [part.title for part in parts]

    def row(names: Sequence[str]) -> list[list[Quantity]]:
        return [[column[name] for name in names if name in column] for column in columns]

    tabled: set[str] = set()
    for table in flattened(worked):
        if isinstance(table, Tabled) and not table.parts:
            names = [[_shared(quantity.name) for quantity in cells[0]] for cells in table.rows]
            tabled.update(*names)
            table.worked = parts.index(main)
            table.rows = [row(like) for like in names]
            table.parts = titles

    like_names: dict[str, list[str]] = {}
    for column in (columns[parts.index(main)], *columns):
        for name in column:
            like = like_names.setdefault(stem_of(name), [])
            is_wanted = name not in tabled and _is_compared(name, main.scope)
            if is_wanted and name not in like:
                like.append(name)
    rows = [row(names) for names in like_names.values() if names]
    rows = [cells for cells in rows if _differ(cells)]
    return [Tabled(caption, rows, titles)] if rows else []


def _differ(cells: list[list[Quantity]]) -> bool:
    first = cells[0]
    return any(
        len(cell) != len(first)
        or not all(_same(a.value, b.value) for a, b in zip(cell, first, strict=True))
        for cell in cells
    )


def row_for_each(parts: Sequence[Selection], names: Sequence[str], caption: Message) -> Tabulation:
    columns = [Column(Message(f"{caption.key}_first", vocabulary=caption.vocabulary))]
    rows: list[list[object]] = [[part.title] for part in parts]
    for name in names:
        cells = [part.cells.get(name) or _result(part, name) for part in parts]
        sample = next((cell for cell in cells if cell is not None), None)
        if sample is None:
            continue
        columns.append(
            Column("", re.sub(r"(?<=_[ra])\d$", "", sample.symbol), sample.unit.name)
            if isinstance(sample, Named)
            else Column(label(name))
        )
        for row, cell in zip(rows, cells, strict=True):
            row.append(option(cell) if isinstance(cell, str) else cell)
    return Tabulation(caption, columns, rows)


def _result(part: Selection, name: str) -> object:
    """As its formulas use it; or of the part; or what the whole that it is a member of knows of it,
    or of itself.
    """
    sheet = part.sheet
    used = (leaf for item in flattened(part.items) for leaf in symbols_in(formulas_of(item)))
    if leaf := next((leaf for leaf in used if leaf.name == name), None):
        return leaf
    if sheet.kind or not sheet.parent:
        return sheet.get(name) or sheet.pins.get(name)
    member = ".".join(part.scope.prefix.split(".")[-3:])
    return sheet.get(name) or sheet.parent.get(member + name) or sheet.parent.get(name)
