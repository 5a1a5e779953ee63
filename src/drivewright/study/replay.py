"""Working a sheet's recorded formulas again, with some of its figures replaced."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from drivewright.sheet import Curve, Named, Reading, Series, Sheet, Value, constant, functions
from drivewright.sheet.readings import rounded, rounded_down, rounded_up
from drivewright.sheet.records import Check, Step, checks_of, steps_of
from drivewright.sheet.units import DimensionError
from drivewright.sheet.value import Comparison, Expression, is_array

OPERATIONS: dict[str, Callable[..., Value]] = {
    **{
        "+": operator.add,
        "-": operator.sub,
        "*": operator.mul,
        "/": operator.truediv,
        "^": operator.pow,
    },
    **{"neg": operator.neg, "abs": abs, "min": functions.minimum, "max": functions.maximum},
    **{"log": functions.ln, "inv": functions.involute},
    **{
        name: getattr(functions, name)
        for name in ("sin", "cos", "tan", "cot", "asin", "acos", "atan", "atan2")
    },
    **{name: getattr(functions, name) for name in ("exp", "log10", "root", "ceil", "floor")},
}
_ROUNDINGS = {"up": rounded_up, "down": rounded_down, "nearest": rounded}


def rebuilt(
    value: Any, leaf: Callable[[Named], Named], operations: Mapping[str, Any] = OPERATIONS
) -> Any:
    """A formula over other leaves. One that has no real result is NaN."""
    if isinstance(value, Named):
        return leaf(value)
    if not isinstance(value, Value) or value.operator not in operations or is_array(value.si):
        return value
    operands = [rebuilt(operand, leaf, operations) for operand in value.operands]
    if operations is OPERATIONS and all(map(operator.is_, operands, value.operands)):
        return value
    try:
        return operations[value.operator](*operands)
    except (ArithmeticError, DimensionError):
        return Expression(math.nan, value.dimension, value.operator, tuple(operands))


def with_figure(value: Named, si: float) -> Named:
    return value if si == value.si else Named(si, value.unit, value.symbol, value.name, value)


def is_alias(value: Named) -> bool:
    """Whether a value is its origin under a name, rather than something read from a
    table with it.
    """
    origin = value.origin
    return (
        origin is not None
        and not is_array(origin.si)
        and (origin.si, origin.dimension) == (value.si, value.dimension)
    )


class Trace:
    """Which step made each value of a sheet."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.steps = {
            id(step.value): step for _, _, step in steps_of(sheet) if isinstance(step.value, Named)
        }
        self._twins: dict[tuple[Any, ...], list[Named]] = {}
        for step in self.steps.values():
            if isinstance(step.expression, Expression):
                self._twins.setdefault(_fingerprint(step.value), []).append(step.value)

    def recorded(self, value: Named) -> Named:
        """A machine reuses a part from an earlier trial, whose inputs link to that trial's copy of
        a step.
        """
        if id(value) in self.steps or not value.name or not isinstance(value.origin, Expression):
            return value
        twins = self._twins.get(_fingerprint(value), ())
        return twins[0] if len(twins) == 1 else value

    def source(self, value: Named) -> Named:
        """The step that a result only repeats; else the result itself."""
        found = self.recorded(value)
        while id(found) not in self.steps and isinstance(found.origin, Named) and is_alias(found):
            found = self.recorded(found.origin)
        return found if id(found) in self.steps else value


def _fingerprint(value: Named) -> tuple[object, ...]:
    return value.name, value.symbol, value.si, getattr(value.origin, "operator", "")


class Replay:
    """The sheet as a person has it.

    `figures` holds their numbers in SI, by the id of the value that each replaces.

    A size or a table figure that they do not give is read again with their numbers, unless it is
    `held` at ours.
    """

    def __init__(self, trace: Trace, figures: Mapping[int, float], held: bool = False) -> None:
        self._held = held
        self.trace = trace
        self._figures = figures
        self._known: dict[int, Named] = {}
        # In order, so that no chain of steps has to be followed far.
        for step in trace.steps.values():
            self.theirs(step.value)

    def theirs(self, value: Named) -> Named:
        """Their figure; or, where they gave none, what follows from those that they gave."""
        if is_array(value.si):
            return value
        value = self.trace.recorded(value)
        if (key := id(value)) not in self._known:
            self._known[key] = value  # ends a loop, should a twin ever lead back here
            self._known[key] = with_figure(
                value, self._figures[key] if key in self._figures else self.follows(value)
            )
        return self._known[key]

    def formula(self, expression: Value) -> Value:
        result: Value = rebuilt(expression, self.theirs)
        return result

    def follows(self, value: Named) -> float:
        """What this step gives from their earlier figures, in SI."""
        step = self.trace.steps.get(id(value))
        if step and step.reading and (step.reading.rule or isinstance(step.reading.basis, Curve)):
            return float(value.si) if self._held else self._read_again(step, step.reading)
        return float(
            self.formula(value.origin).si if value.origin and is_alias(value) else value.si
        )

    def _read_again(self, step: Step, reading: Reading) -> float:
        old, basis = reading.required or reading.value.origin, reading.basis
        if old is None or basis is None or (new := self.formula(old)).si == old.si:
            return float(step.value.si)
        if not math.isfinite(new.si):
            return math.nan
        try:
            if isinstance(basis, Curve):
                argument = constant(
                    new.si / old.si * old.to(basis.argument_unit), basis.argument_unit
                )
                again = basis.at(argument, extend=reading.beyond == "extended")
            elif not isinstance(basis, Series):
                again = _ROUNDINGS[reading.rule](new, reading.value.unit.name, basis)
            elif reading.rule == "up" or reading.beyond:
                again = basis.at_least(new, or_largest=True)
            else:
                again = basis.at_most(new) if reading.rule == "down" else basis.nearest(new)
        except ArithmeticError:
            return float(step.value.si)
        return float(again.value.si)

    def failed(self) -> list[tuple[str, Sheet, Check]]:
        """The checks that fail by their figures, each with its name and its sheet."""
        checks = []
        for name, owner, check in checks_of(self.trace.sheet):
            old = check.comparison
            new = Comparison(self.formula(old.left), old.relation, rebuilt(old.right, self.theirs))
            if not new:
                checks.append((name, owner, replace(check, comparison=new)))
        return checks


def definition(value: Named, step: Step | None) -> Value | None:
    """The formula that gave a value, if one did."""
    if step:
        return step.expression
    return value.origin if isinstance(value.origin, Expression) and is_alias(value) else None
