"""The usual causes of a slip."""

import math
import re
from collections.abc import Callable, Iterator

from drivewright.sheet import Message, Named, Value
from drivewright.sheet.units import DEGREE
from drivewright.study.replay import OPERATIONS, rebuilt, with_figure

_ROUND_SIZE = re.compile(r"[dDrR](?![A-Za-z])")
_MOST_LEAVES = 30


def _in_degrees(name: str) -> Callable[[Value], Value]:
    return lambda angle: OPERATIONS[name](angle / DEGREE)


def _in_radians(name: str) -> Callable[[Value], Value]:
    return lambda angle: OPERATIONS[name](angle * DEGREE)


def likely_cause(
    answer: float, expected: Named, formula: Value | None, tolerance: float
) -> Message | None:
    """The known mistake that turns `expected` into `answer` (in SI), if one does.

    The message's key names it.
    """
    if not answer or not expected.si or not math.isfinite(expected.si):
        return None
    misses = [
        (abs(answer / figure - 1), cause)
        for figure, cause in _mistakes(answer, expected, formula)
        if figure != 0
    ]
    fitting = [(round(miss, 6), cause) for miss, cause in misses if miss <= tolerance]
    return min(fitting, key=lambda found: found[0])[1] if fitting else None


def _cause(key: str, **arguments: object) -> Message:
    return Message(key, arguments, vocabulary="study")


def _mistakes(
    answer: float, expected: Named, formula: Value | None
) -> Iterator[tuple[float, Message]]:
    """What each mistake would give; of two that give the same, the first is told."""
    right = expected.si
    yield -right, _cause("wrong_sign")
    if 0 < abs(power := round(math.log10(abs(answer)) - math.log10(abs(right)))) <= 12:
        yield right * 10.0**power, _cause("power_of_ten", factor=10 ** abs(power))
    factors = [
        (math.tau, "two_pi"),
        (60, "sixty"),
        (3600, "sixty"),
        (60 / math.tau, "rpm_for_radians"),
    ]
    factors += [(1 / DEGREE, "degrees_for_radians"), (math.pi, "lost_pi")]
    if _is_round_size(expected):
        factors.append((2, "radius_for_diameter"))
    for factor, key in factors:
        yield right * factor, _cause(key)
        yield right / factor, _cause(key)
    if formula is None:
        return
    for mistaken in (_in_degrees, _in_radians):
        operations = OPERATIONS | {name: mistaken(name) for name in ("sin", "cos", "tan", "cot")}
        if (figure := rebuilt(formula, lambda leaf: leaf, operations).si) != right:
            yield figure, _cause("degrees_for_radians")
    leaves = list({id(leaf): leaf for leaf in formula.leaves()}.values())[:_MOST_LEAVES]
    sizes = [leaf for leaf in leaves if _is_round_size(leaf)]
    changes = [([leaf], 2.0, _cause("radius_for_diameter")) for leaf in sizes]
    changes.append((sizes, 2.0, _cause("radius_for_diameter")))
    changes += [
        ([leaf], 1000.0, _cause("power_of_ten", factor=1000)) for leaf in leaves if leaf.dimension
    ]
    for changed, factor, cause in changes:
        for scale in (factor, 1 / factor):
            if (figure := _scaled(formula, changed, scale)) != right:
                yield figure, cause


def _is_round_size(value: Named) -> bool:
    return value.unit.name in ("mm", "m", "cm") and bool(_ROUND_SIZE.match(value.symbol))


def _scaled(formula: Value, leaves: list[Named], factor: float) -> float:
    changed = {id(leaf): with_figure(leaf, leaf.si * factor) for leaf in leaves}
    return float(rebuilt(formula, lambda leaf: changed.get(id(leaf), leaf)).si)
