"""Designing candidates as whole drives, judging them against the handbook's, and keeping count."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from drivewright.drives.construction.rules import broken_rules
from drivewright.drives.construction.whole import Construction
from drivewright.drives.inputs import Drive
from drivewright.drives.layout import Layout
from drivewright.drives.model import DriveDesign
from drivewright.drives.planning.ratios import GRADES
from drivewright.drives.procedure import design_drive
from drivewright.drives.running import ElementRunner
from drivewright.drives.stages.gearing import AnyClosedStage, closed_stages
from drivewright.geometry.tolerance import exceeds
from drivewright.sheet import Refusal, Sheet, Value
from drivewright.sheet.progress import report_progress
from drivewright.sheet.records import Remark, Step, entries_of

SEARCH_INPUTS = ("optimize", "optimize_sizes", "optimize_materials")
_REMEMBERED = 5  # designs whose elements stay in memory, to be used again
_PRICE_OF_FAILURE = 1.03  # mending a design that does not count adds about this to its mass


@dataclass(frozen=True)
class LaidOut:
    """A whole design, with the mass that the search is after."""

    sheet: Sheet
    construction: Construction
    mass: Value

    @property
    def design(self) -> DriveDesign:
        return self.construction.design

    @property
    def gears(self) -> dict[int, AnyClosedStage]:
        return closed_stages(self.construction.assembly.stages)


@dataclass(frozen=True)
class Trial:
    """A candidate, which may not have been `laid_out`. It `counts` if it may be the answer."""

    laid_out: LaidOut | None = None
    counts: bool = False

    @property
    def mass(self) -> float:
        return float(self.laid_out.mass.to("kg")) if self.laid_out else math.inf

    @property
    def score(self) -> float:
        return self.mass if self.counts else math.inf

    @property
    def promise(self) -> float:
        """A design that does not count still tells roughly what one near it would weigh."""
        return self.mass if self.counts else _PRICE_OF_FAILURE * self.mass


@dataclass(frozen=True)
class PassedDesign:
    """What is kept of a design that counts, for the trade-off. Each list runs over its reducer."""

    mass: float
    length: float
    motor: str
    ratios: list[float]
    distances: list[float]
    widths: list[float]

    @staticmethod
    def of(found: LaidOut) -> "PassedDesign":
        design, gears = found.design, found.gears.values()
        return PassedDesign(
            mass=found.mass.to("kg"),
            length=design.reducer.length if design.reducer else 0.0,
            motor=design.motor.motor.name,
            ratios=[float(stage.ratio) for stage in gears],
            distances=[stage.distance.to("mm") for stage in gears],
            widths=[stage.face_width.to("mm") for stage in gears],
        )


class Trials:
    """The designs of one task, each on a child of `scope`. The handbook's comes first."""

    def __init__(self, scope: Sheet, task: Drive, per_stage: int) -> None:
        self.scope = scope
        self.task = task
        self.runner = ElementRunner()
        self.drive = task.with_(**dict.fromkeys(SEARCH_INPUTS))
        self.whole = task.optimize == "total-mass"
        layout = Layout(task.layout)
        if not self.whole and not layout.closed:
            raise Refusal("optimize", "no_reducer_to_lighten")

        self.usual = self._lay_out(self.drive)
        self.handbook = Trial(self.usual, self.usual.sheet.ok)
        self.grade = self.usual.design.grade
        if not self.handbook.counts:
            self.grade = max(self.grade, "admissible", key=GRADES.index)
        self.liberties = set(liberties(self.usual.sheet))
        # The lightest that counts, and of equals the first; or else the handbook design.
        self.best = self.handbook
        self.passed = [PassedDesign.of(self.usual)] if self.handbook.counts else []
        stages = layout.stages if self.whole else layout.closed
        self.budget = self.left = per_stage * max(2, len(stages))

    @property
    def winner(self) -> LaidOut:
        assert self.best.laid_out is not None
        return self.best.laid_out

    def design(self, inputs: Drive) -> Trial:
        self.tick()
        self.left -= 1
        if self.left % _REMEMBERED == 0:
            self.runner.forget()
        try:
            found = self._lay_out(inputs)
        except Refusal:
            return Trial()
        trial = Trial(found, found.sheet.ok and self._is_fair(found))
        if trial.counts:
            self.passed.append(PassedDesign.of(found))
        if exceeds(self.best.score, trial.score):
            self.best = trial
        return trial

    def tick(self) -> None:
        report_progress(min(self.budget - self.left, self.budget), self.budget)

    def finish(self) -> None:
        report_progress(self.budget, self.budget)

    def _lay_out(self, inputs: Drive) -> LaidOut:
        sheet = self.scope.child(inputs)
        construction = design_drive(sheet, inputs, self.runner)
        housing = construction.housing
        return LaidOut(
            sheet,
            construction,
            construction.total_mass if self.whole or not housing else housing.mass,
        )

    def _is_fair(self, found: LaidOut) -> bool:
        """Whether it is lighter by its sizes alone, and not by a weak spot of the method."""
        design, usual = found.design, self.usual
        if GRADES.index(design.grade) > GRADES.index(self.grade):
            return False
        if not self.whole and design.motor.motor.name != usual.design.motor.motor.name:
            return False
        if _broken(design) - _broken(usual.design):
            return False
        if _unweighed_cooling(design) > _unweighed_cooling(usual.design):
            return False
        if not all(stage.is_as_sound_as(usual.gears[n]) for n, stage in found.gears.items()):
            return False
        return self.liberties.issuperset(liberties(found.sheet))


def _broken(design: DriveDesign) -> set[tuple[int, int]]:
    return {(rule.number, rule.shaft) for rule in broken_rules(design)}


def _unweighed_cooling(design: DriveDesign) -> int:
    """The mass counts fins, but neither a fan nor a cooler."""
    return {"fan": 1, "cooler": 2}.get(design.reducer.oil.cooling, 0) if design.reducer else 0


def liberties(sheet: Sheet) -> Iterator[Hashable]:
    """The warnings of a design, and the tables that it reads past their ends.

    Using up the allowable stress of the task's own rules is no liberty: that is the search's aim.
    """
    for prefix, _, entry in entries_of(sheet):
        if isinstance(entry, Remark) and entry.warning:
            if entry.message.key != "above_standard_contact":
                yield prefix, entry.message.key
        elif isinstance(entry, Step) and entry.reading and entry.reading.beyond == "extended":
            yield prefix, entry.name
