"""Which other figures a person may choose."""

import math

from drivewright.catalogs import preferred
from drivewright.sheet import Named, Series
from drivewright.study.solution import Question, Solution

# How many times larger or smaller than ours a figure may be, and still be a choice rather than a
# mistake.
OTHER_SIZE = 4.0
OTHER_TABLE = 2.0
OTHER_FIT = 1.2


def reach(question: Question, solution: Solution) -> float | None:
    """How far from ours another admissible figure may lie; None where there is no other."""
    step = question.step
    if step is None:
        return OTHER_SIZE if question.default else None
    if question.of_catalog:
        return OTHER_FIT if solution.pin_of(question) else None
    if step.how == "formula" and step.pinnable:  # a trial size, or a formula fitted to a table
        return OTHER_TABLE if question.value.unit.name == "mm" else OTHER_FIT
    return {"choice": OTHER_SIZE, "look-up": OTHER_TABLE}.get(step.how)


def within(answer: float, ours: float, times: float) -> bool:
    """Anything may be chosen in place of a zero, such as a profile shift."""
    return not ours or 1 / times <= answer / ours <= times


def is_standard(answer: Named, question: Question) -> bool:
    """Books differ in which preferred numbers they list, so a length may be any of R40."""
    reading = question.step.reading if question.step else None
    if reading is None or not reading.rule or reading.basis is None:
        return True
    if not isinstance(reading.basis, Series):
        is_count = not answer.unit.name and reading.basis == 1
        return not is_count or math.isclose(answer.number, round(answer.number))
    sizes = list(reading.basis)
    if reading.source == preferred("R40").source and answer.unit.name == "mm":
        sizes += preferred("R40")
    return any(math.isclose(answer.si, size.si, rel_tol=0.001) for size in sizes)
