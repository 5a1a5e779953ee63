"""Reading tables and standard series. A reading goes onto a sheet through `look_up` or `choose`."""

import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from drivewright.sheet.functions import ceil, floor
from drivewright.sheet.units import parse_unit
from drivewright.sheet.value import (
    SLACK,
    Incalculable,
    Named,
    Numeric,
    Operand,
    Value,
    constant,
    is_array,
    lazy_numpy,
)


@dataclass(frozen=True, slots=True)
class Source:
    """Where figures come from: a key of `[tables]`, keys of `[sources]`, and how far they were
    confirmed.
    """

    table: str
    references: tuple[str, ...] = ()
    status: str = ""

    @property
    def is_unverified(self) -> bool:
        return self.status in ("recalled", "mixed")


@dataclass(slots=True)
class Reading:
    """A figure from a table.

    `at` holds what the table was entered with: named values and messages. `between` holds the two
    cells (argument, figure) of an interpolation. For a standard size, `required` is the value
    before rounding and `rule` says how it was rounded. `beyond` says what was done past the table's
    end. `basis` is the series, the curve or the rounding step, with which a person's own figure can
    be read again.
    """

    value: Named
    source: Source | None = None
    at: tuple[Any, ...] = ()
    between: tuple[tuple[Named, Named], ...] = ()
    required: Value | None = None
    rule: Literal["", "up", "down", "nearest"] = ""
    beyond: Literal["", "held", "extended"] = ""
    basis: "Series | Curve | Operand | None" = None


class OutOfTable(Incalculable):
    """No listed size is enough for `operand`."""


class Series:
    """Standard sizes, rising. On arrays, a size past the end of the series is NaN."""

    def __init__(
        self, numbers: Sequence[float], unit: str = "", source: Source | None = None
    ) -> None:
        self.numbers = tuple(sorted(numbers))
        self.unit = unit
        self.source = source

    def __iter__(self) -> Iterator[Named]:
        return (constant(number, self.unit) for number in self.numbers)

    def __len__(self) -> int:
        return len(self.numbers)

    def within(self, low: Value | None = None, high: Value | None = None) -> "Series":
        """The sizes from `low` to `high`, both included."""
        start = 0 if low is None else self._count_below(low.to(self.unit) * (1 - SLACK))
        end = len(self) if high is None else self._count_below(high.to(self.unit) * (1 + SLACK))
        return Series(self.numbers[start:end], self.unit, self.source)

    def above(self, size: Value) -> "Series":
        """The sizes larger than `size`."""
        return Series(
            self.numbers[self._count_below(size.to(self.unit) * (1 + SLACK)) :],
            self.unit,
            self.source,
        )

    def at_least(self, required: Value, or_largest: bool = False) -> Reading:
        """The least size that is enough. Without `or_largest`, raises `OutOfTable` if none is."""
        index = self._count_below(required.to(self.unit) * (1 - SLACK))
        if or_largest and not is_array(index) and index == len(self):
            reading = self._reading(index - 1, required, "nearest")
            reading.beyond = "held"
            return reading
        return self._reading(index - (or_largest & (index == len(self))), required, "up")

    def at_most(self, allowed: Value) -> Reading:
        return self._reading(
            self._count_below(allowed.to(self.unit) * (1 + SLACK)) - 1, allowed, "down"
        )

    def nearest(self, wanted: Value) -> Reading:
        """The nearest size by difference; a tie goes up."""
        middles = [(a + b) / 2 for a, b in zip(self.numbers, self.numbers[1:], strict=False)]
        return self._reading(
            self._count_below(wanted.to(self.unit) * (1 + SLACK), middles), wanted, "nearest"
        )

    def _count_below(self, number: Numeric, numbers: Sequence[float] | None = None) -> Any:
        numbers = self.numbers if numbers is None else numbers
        return (
            lazy_numpy().searchsorted(numbers, number)
            if is_array(number)
            else bisect.bisect_left(numbers, number)
        )

    def _reading(self, index: Any, required: Value, rule: Any) -> Reading:
        if is_array(index):
            number = lazy_numpy().array([*self.numbers, float("nan")])[index]
        elif 0 <= index < len(self):
            number = self.numbers[index]
        else:
            raise OutOfTable(required)
        return Reading(
            constant(number, self.unit), self.source, required=required, rule=rule, basis=self
        )


class Curve:
    """A table of one argument, read by linear interpolation.

    Past its ends it is held, or with `extend` prolonged.
    """

    def __init__(
        self,
        points: Sequence[tuple[float, float]],
        argument_unit: str = "",
        unit: str = "",
        source: Source | None = None,
    ) -> None:
        self.arguments = tuple(x for x, _ in points)
        self.figures = tuple(y for _, y in points)
        self.argument_unit = argument_unit
        self.unit = unit
        self.source = source

    def at(self, argument: Value, *context: Any, extend: bool = False) -> Reading:
        """`context` names the row or column for the note.

        `extend` prolongs the last segment upward.
        """
        x = argument.to(self.argument_unit)
        xs = self.arguments
        ys = self.figures
        entered = (
            *context,
            argument if isinstance(argument, Named) else constant(x, self.argument_unit),
        )
        if is_array(x):
            y = lazy_numpy().interp(x, xs, ys)
            if extend and len(xs) > 1:
                y = y + lazy_numpy().maximum(x - xs[-1], 0) * (ys[-1] - ys[-2]) / (xs[-1] - xs[-2])
            return Reading(constant(y, self.unit), self.source, entered)
        slack = SLACK * abs(x)
        right = bisect.bisect_left(xs, x - slack)
        if right < len(xs) and xs[right] <= x + slack:
            return Reading(self._figure(ys[right], argument), self.source, entered, basis=self)
        past = right == len(xs)
        if right == 0 or (past and not (extend and len(xs) > 1)):
            return Reading(
                self._figure(ys[right - past], argument),
                self.source,
                entered,
                beyond="held",
                basis=self,
            )
        right -= past
        x0 = xs[right - 1]
        x1 = xs[right]
        y0 = ys[right - 1]
        y1 = ys[right]
        cells = tuple(
            (constant(a, self.argument_unit), constant(b, self.unit))
            for a, b in ((x0, y0), (x1, y1))
        )
        figure = self._figure(y0 + (y1 - y0) * (x - x0) / (x1 - x0), argument)
        return Reading(
            figure, self.source, entered, cells, beyond="extended" if past else "", basis=self
        )

    def _figure(self, number: float, argument: Value) -> Named:
        unit = parse_unit(self.unit)
        return Named(number * unit.scale, unit, "", "", argument)


def rounded_up(required: Value, unit: str = "", multiple: Operand = 1) -> Reading:
    """The next multiple of `multiple` in `unit`."""
    return _rounded(
        ceil(constant(required.to(unit)) / multiple) * multiple, unit, required, "up", multiple
    )


def rounded_down(allowed: Value, unit: str = "", multiple: Operand = 1) -> Reading:
    return _rounded(
        floor(constant(allowed.to(unit)) / multiple) * multiple, unit, allowed, "down", multiple
    )


def rounded(wanted: Value, unit: str = "", multiple: Operand = 1) -> Reading:
    """The nearest multiple; a half goes up."""
    return _rounded(
        floor(constant(wanted.to(unit)) / multiple + 0.5) * multiple,
        unit,
        wanted,
        "nearest",
        multiple,
    )


def _rounded(number: Value, unit: str, required: Value, rule: Any, multiple: Operand) -> Reading:
    return Reading(constant(number.si, unit), required=required, rule=rule, basis=multiple)
