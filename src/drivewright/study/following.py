"""What follows from a person's slips where no recorded formula leads: through a search, a branch or
a solve.
"""

from collections.abc import Mapping
from typing import Any

from drivewright.sheet import Named, Sheet
from drivewright.sheet.overrides import Overrides, Slip
from drivewright.study.solution import Solution
from drivewright.task.errors import TaskError

MOST_SLIPS = 12  # each costs one more run


class Reruns:
    """Calculates a solution again, making a person's slips one after another."""

    def __init__(self) -> None:
        self._runs: dict[tuple[object, ...], Sheet | None] = {}

    def result(self, solution: Solution, slips: Mapping[str, Any], name: str) -> Any:
        """The result `name` after `slips`, which are in the note's order; None if they stop the
        calculation.
        """
        sheet: Sheet | None = solution.sheet
        made: dict[Slip, float] = {}
        for slip, answer in list(slips.items())[:MOST_SLIPS]:
            if (
                sheet is not None
                and isinstance(value := sheet.get(slip), Named)
                and isinstance(answer, Named)
            ):
                step = solution.questions[slip].value if slip in solution.questions else value
                made[Slip(step.name, step.symbol, value.si)] = answer.si
                sheet = self._run(solution, made)
        return sheet.get(name) if made and sheet is not None else None

    def _run(self, solution: Solution, made: Mapping[Slip, float]) -> Sheet | None:
        if (key := (solution, *made.items())) not in self._runs:
            try:
                self._runs[key] = solution.task.calculate(Overrides(slips=dict(made))).sheet
            except (TaskError, ArithmeticError):  # their figures may contradict the formulas
                self._runs[key] = None
        return self._runs[key]


def restated(solution: Solution, slips: Mapping[str, Any]) -> dict[int, float]:
    """A part of a machine may work out anew what another part has found: a shaft's torque is its
    pinion's.

    A person just copies their figure. This gives their slips by the ids of such steps, too.
    """
    copies = {}
    for name, answer in slips.items():
        first = solution.questions.get(name)
        if (
            first
            and isinstance(answer, Named)
            and f"{first.value.si:.4g}" != f"{first.value.si:.10g}"
        ):
            for other in solution.questions.values():
                value = other.value
                alike = (
                    isinstance(value, Named)
                    and value.dimension == answer.dimension
                    and value == first.value
                )
                if alike and other.owner is not first.owner:
                    copies[id(value)] = answer.si
    return copies
