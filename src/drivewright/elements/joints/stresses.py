"""Checking a joint's stresses, and finding the smallest size at which they pass."""

import itertools
from collections.abc import Callable, Sequence
from typing import TypeVar

from drivewright.sheet import Named, Sheet, Value, minimum

Size = TypeVar("Size")


class Stresses:
    """Stresses that grow in proportion to the load, each written and checked against its limit."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._margins: list[Value] = []

    def check(self, name: str, symbol: str, formula: Value, allowable: Value | None) -> Named:
        """With no limit the stress is only reported."""
        stress = self.sheet.step(name, symbol, formula, "MPa")
        if allowable:
            self.sheet.check(name, stress <= allowable)
            if stress > 0:
                self._margins.append(allowable / stress)
        return stress

    def load_margin(self) -> Named:
        return self.sheet.step("load_margin", "n_F", minimum(*self._margins))


def smallest_passing(
    sheet: Sheet, sizes: Sequence[Size], rate: Callable[[Sheet, Size], object], name: str
) -> None:
    """Walk a rising series and keep the first size that passes, or else the last.

    The note names the one below it.
    """
    for end, size in enumerate(sizes[:-1], 1):
        rate(draft := sheet.draft(), size)
        if draft.ok:
            sizes = sizes[:end]
            break
    rank = itertools.count(0, -1)
    sheet.first_passing(sizes[-2:], rate, shown=(name,), fallback=lambda _: next(rank))
