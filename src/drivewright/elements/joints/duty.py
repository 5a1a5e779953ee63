"""What the joints share: a torque given directly or by power, rules between inputs, and checked stresses."""

import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from drivewright.sheet import Inputs, Named, Refusal, Sheet, Value, minimum, optional, pi

Model = TypeVar("Model", bound=type[Inputs])
Size = TypeVar("Size")

BELOW_ONE = 0.99  # the top of a friction coefficient or a share
MOST_FASTENERS = 1000


class Torque(Inputs):
    torque: Value | None = optional("N*m", "T")
    power: Value | None = optional("kW", "P")
    speed: Value | None = optional("rpm", "n")


def torque_of(sheet: Sheet, duty: Torque) -> Value | None:
    at_most_one(duty, "torque", "power")
    together(duty, "power", "speed")
    if duty.power and duty.speed:
        return sheet.step("torque", "T", duty.power / (2 * pi * duty.speed), "N*m")
    if duty.torque:
        sheet.report("torque", duty.torque)
    return duty.torque


def only_with(condition: Mapping[str, Any], *names: str) -> Callable[[Model], Model]:
    """Tie inherited inputs to a word, as `when` does for a model's own."""

    def restrict(model: Model) -> Model:
        model.fields |= {name: replace(model.fields[name], when=condition) for name in names}
        return model

    return restrict


def at_most_one(inputs: Inputs, *names: str) -> None:
    given = [name for name in names if name in inputs.given]
    if len(given) > 1:
        raise Refusal(given[1], "not_with", inputs=given[:1])


def needs(inputs: Inputs, name: str, *others: str) -> None:
    """If `name` is given, so must the others be."""
    for other in others if name in inputs.given else ():
        if other not in inputs.given:
            raise Refusal(other, "needed_with", inputs=[name])


def together(inputs: Inputs, first: str, second: str) -> None:
    needs(inputs, first, second)
    needs(inputs, second, first)


def warn_overridden(sheet: Sheet, pin: str, *names: str) -> None:
    """Inputs that only lead to a pinned value have no effect, and the user should know."""
    if pin in sheet.pins and (idle := [name for name in names if name in sheet.pins]):
        sheet.warn("overridden", pin=pin, inputs=idle)


def restate(sheet: Sheet, inputs: Inputs, *names: str) -> None:
    """Inputs that are results too."""
    for name in names:
        sheet.report(name, getattr(inputs, name))


def smallest_passing(sheet: Sheet, sizes: Sequence[Size], rate: Callable[[Sheet, Size], object], name: str) -> None:
    """Walk a rising series and keep the first size that passes, or else the last. The note names the one below it."""
    for end, size in enumerate(sizes[:-1], 1):
        rate(draft := sheet.draft(), size)
        if draft.ok:
            sizes = sizes[:end]
            break
    rank = itertools.count(0, -1)
    sheet.first_passing(sizes[-2:], rate, shown=(name,), fallback=lambda _: next(rank))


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
