"""A formula as a person writes it: the branch that was taken, and no terms that are zero."""

import math
import re
from collections.abc import Iterator, Mapping

from drivewright.note.plan.outline import Line, Placed
from drivewright.sheet import Named, Value
from drivewright.sheet.records import Step
from drivewright.sheet.value import Expression, Operand, as_value, si

_EXTREMES = ("min", "max")


def simplified(operand: Operand) -> Operand:
    if not isinstance(operand, Value) or operand.operator in ("name", "unit", "pi"):
        return operand
    operator, operands = operand.operator, operand.operands
    if operator in _EXTREMES:
        return simplified(min(operands, key=lambda rival: abs(si(rival) - operand.si)))
    if operator in ("+", "-") and si(operands[1]) == 0:
        return simplified(operands[0])
    inner = tuple(map(simplified, operands))
    first = inner[0]
    if operator in ("+", "-") and si(first) == 0:
        return inner[1] if operator == "+" else -inner[1]
    if operator == "root" and isinstance(first, Value) and first.operator == "^":
        base, exponent = first.operands
        if si(exponent) == inner[1]:
            return simplified(abs(base))
    if operator == "abs" and si(first) >= 0:
        return first
    if all(new is old for new, old in zip(inner, operands, strict=True)):
        return operand
    return Expression(operand.si, operand.dimension, operator, inner)


def _rivals(operand: Operand) -> Iterator[Operand]:
    if isinstance(operand, Value) and operand.operator in _EXTREMES:
        for inner in operand.operands:
            yield from _rivals(inner)
    else:
        yield operand


def has_symbols(operand: Operand) -> bool:
    return isinstance(operand, Value) and any(leaf.symbol for leaf in operand.leaves())


def is_formula(operand: Operand) -> bool:
    return has_symbols(operand) and not isinstance(operand, Named)


def primed(value: Named, number: float) -> Named:
    """The figure that is found first, before it is rounded or bounded."""
    base, mark, subscript = value.symbol.partition("_")
    return Named(number, value.unit, f"{base}′{mark}{subscript}", value.name, value)


def line_of(step: Placed[Step]) -> Line:
    value, expression = step.record.value, step.record.expression
    assert expression is not None

    def in_unit(operand: Operand) -> Value:
        is_written = isinstance(operand, Value) and any(operand.leaves())
        return as_value(operand) if is_written else Named(si(operand), value.unit, "")

    taken = in_unit(simplified(expression))
    rivals = list(_rivals(expression))
    formulas = [rival for rival in rivals if is_formula(rival)]
    if formulas and not is_formula(taken) and not math.isclose(si(formulas[0]), taken.si):
        passed = in_unit(simplified(formulas[0]))
        if is_formula(passed):
            return Line(step, primed(value, passed.si), passed, bound=taken)
    if sum(map(has_symbols, rivals)) > 1:
        return Line(step, value, taken, rivals=[in_unit(rival) for rival in rivals])
    return Line(step, value, taken)


def shape_of(operand: Operand, renamed: Mapping[str, str]) -> str:
    """Equal for formulas that differ only in their indices."""
    if isinstance(operand, Named):
        return (
            re.sub(r"_?[\d′]|(?<=^F_[ra])[AB]", "", renamed.get(operand.symbol, operand.symbol))
            or f"{operand.number:.6g}"
        )
    if isinstance(operand, Value):
        operands = ",".join(shape_of(inner, renamed) for inner in operand.operands)
        return f"{operand.operator}({operands})"
    return str(operand)


def identity_of(line: Line) -> tuple[str, str]:
    """A formula is displayed once for each."""
    return line.step.stem, shape_of(line.formula, line.step.scope.renamed)
