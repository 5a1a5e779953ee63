"""Finding the step behind a symbol."""

from collections.abc import Iterable, Iterator

from drivewright.note.plan.arithmetic import is_formula, line_of, simplified
from drivewright.note.plan.outline import Item, Judged, Line, Placed, Tabled, Taken, Worked
from drivewright.sheet import Named, Value
from drivewright.sheet.records import Step
from drivewright.sheet.value import as_value


class Steps:
    """Every step of a calculation, printed or not."""

    def __init__(self) -> None:
        self._by_value: dict[Named, Placed[Step]] = {}
        self._in_passing: set[Placed[Step]] = set()
        self._lines: dict[Placed[Step], Line] = {}

    def add(self, step: Placed[Step], in_passing: bool = False) -> None:
        """A step `in_passing` is not printed, but a legend may give its formula."""
        if isinstance(step.record.value, Named):
            self._by_value[step.record.value] = step
        if in_passing and step.record.expression is not None:
            self._in_passing.add(step)

    def behind(self, leaf: Named) -> Placed[Step] | None:
        value: Value | None = leaf
        while isinstance(value, Named) and value.si == leaf.si:  # merely renamed
            if step := self._by_value.get(value):
                return step
            value = value.origin
        return None

    def line(self, step: Placed[Step]) -> Line:
        if step not in self._lines:
            self._lines[step] = line_of(step)
        return self._lines[step]

    def line_in_passing(self, leaf: Named) -> Line | None:
        step = self.behind(leaf)
        if step is None or step not in self._in_passing:
            return None
        line = self.line(step)
        return line if line.bound is None and is_formula(line.formula) else None

    def used_by(self, item: Item) -> Iterator[Placed[Step]]:
        """The steps that its formulas name, and those that their legend names in turn."""
        queue = list(symbols_in(formulas_of(item)))
        for leaf in queue:
            if step := self.behind(leaf):
                yield step
            if line := self.line_in_passing(leaf):
                queue += symbols_in([line.formula])


def symbols_in(formulas: Iterable[Value]) -> Iterator[Named]:
    return (leaf for formula in formulas for leaf in formula.leaves() if leaf.symbol)


def lines_of(item: Item) -> list[Line]:
    """Those whose formulas it prints."""
    if isinstance(item, Tabled) and item.with_formulas:
        return [
            quantity.line for row in item.rows for quantity in row[item.worked] if quantity.line
        ]
    return item.lines if isinstance(item, Worked) else []


def formulas_of(item: Item) -> list[Value]:
    if isinstance(item, Judged):
        comparisons = [check.record.comparison for check in item.checks if not check.record.plain]
        return [as_value(simplified(side)) for c in comparisons for side in (c.left, c.right)]
    return [part for line in lines_of(item) for part in (line.formula, line.bound) if part]


def steps_of(item: Item) -> list[Placed[Step]]:
    return item.steps if isinstance(item, Taken) else [line.step for line in lines_of(item)]
