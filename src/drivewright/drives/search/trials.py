"""Designing candidates as whole drives, judging them against the handbook design, and keeping the
count.
"""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from drivewright.drives.design.procedure import design_drive
from drivewright.drives.design.workshop import Workshop
from drivewright.drives.inputs import Drive
from drivewright.drives.layout import Layout
from drivewright.drives.model import DriveDesign, Stage
from drivewright.drives.planning.ratios import GRADES
from drivewright.elements.gears.cylindrical.gost import LEAST_OVERLAP
from drivewright.sheet import Refusal, Sheet
from drivewright.sheet.progress import report_progress
from drivewright.sheet.records import Remark, Step, entries_of

SEARCH_INPUTS = ("optimize", "optimize_sizes", "optimize_materials")
_REMEMBERED = 5  # designs whose elements stay in memory, to be used again
_COOLING = {"fan": 1, "cooler": 2}  # the mass model weighs fins, but neither of these


@dataclass(frozen=True)
class Trial:
    """A candidate.

    One that could not be laid out has no sheet. It `counts` if it may be the answer.
    """

    inputs: Drive
    sheet: Sheet | None = None
    mass: float = math.inf
    counts: bool = False

    @property
    def score(self) -> float:
        return self.mass if self.counts else math.inf

    @property
    def promise(self) -> float:
        """A design that does not count still tells roughly what one near it would weigh."""
        return self.mass if self.counts else 1.03 * self.mass

    @property
    def design(self) -> DriveDesign:
        assert self.sheet is not None
        design: DriveDesign = self.sheet.design
        return design


@dataclass(frozen=True)
class Summary:
    """What is kept of a design that counts, for the trade-off.

    A row of `stages` is a ratio, a distance and a width.
    """

    mass: float
    length: float
    motor: str
    stages: list[tuple[float, float, float]]

    @staticmethod
    def of(sheet: Sheet, mass: float) -> "Summary":
        stages = []
        for number in sheet.design.layout.closed:
            stage = sheet.design.stages[number].sheet
            size = stage.get("center_distance") or stage["cone_distance"]
            stages.append((float(stage["ratio"]), size.to("mm"), stage["face_width"].to("mm")))
        return Summary(
            mass,
            sheet["reducer.length"].to("mm") if stages else 0.0,
            sheet.word("motor.name"),
            stages,
        )


class Trials:
    """The designs of one task. The handbook's comes first."""

    def __init__(self, task: Drive, per_stage: int) -> None:
        self.task, self.workshop = task, Workshop()
        self.drive = task.with_(**dict.fromkeys(SEARCH_INPUTS))
        self.whole = task.optimize == "total-mass"
        if not self.whole and not Layout(task.layout).closed:
            raise Refusal("optimize", "no_reducer_to_lighten")
        self.usual = self._run(self.drive)
        self.handbook = Trial(self.drive, self.usual, self._mass(self.usual.design), self.usual.ok)
        design = self.handbook.design
        self.grade = (
            design.grade
            if self.handbook.counts
            else max(design.grade, "admissible", key=GRADES.index)
        )
        self.liberties = set(liberties(self.usual))
        # The lightest that counts, and of equals the first; or else the handbook design.
        self.best = self.handbook
        self.passed = [Summary.of(self.usual, self.handbook.mass)] if self.handbook.counts else []
        stages = len(design.layout.closed) + self.whole * len(design.layout.open)
        self.budget = self.left = per_stage * max(2, stages)

    @property
    def winner(self) -> tuple[Trial, Sheet]:
        assert self.best.sheet is not None
        return self.best, self.best.sheet

    def design(self, inputs: Drive) -> Trial:
        self.tick()
        self.left -= 1
        if self.left % _REMEMBERED == 0:
            self.workshop.forget()
        try:
            sheet = self._run(inputs)
        except Refusal:
            return Trial(inputs)
        trial = Trial(inputs, sheet, self._mass(sheet.design), sheet.ok and self._is_fair(sheet))
        if trial.counts:
            self.passed.append(Summary.of(sheet, trial.mass))
        if trial.score < self.best.score - 1e-6:
            self.best = trial
        return trial

    def tick(self) -> None:
        report_progress(min(self.budget - self.left, self.budget), self.budget)

    def finish(self) -> None:
        report_progress(self.budget, self.budget)

    def _run(self, inputs: Drive) -> Sheet:
        sheet = Sheet(inputs, vocabulary="drive")
        sheet.design = design_drive(sheet, inputs, self.workshop)
        return sheet

    def _mass(self, design: DriveDesign) -> float:
        return design.total_mass if self.whole or not design.reducer else design.reducer.mass

    def _is_fair(self, sheet: Sheet) -> bool:
        """Whether a design that passes is lighter by its sizes alone, and not by a weak spot of the
        method.
        """
        design, usual = sheet.design, self.handbook.design
        if GRADES.index(design.grade) > GRADES.index(self.grade):
            return False
        if not self.whole and design.motor.motor.name != usual.motor.motor.name:
            return False
        if not all(
            _is_sound(stage, usual.stages[number]) for number, stage in design.stages.items()
        ):
            return False
        return self.liberties.issuperset(liberties(sheet))


def _is_sound(stage: Stage, usual: Stage) -> bool:
    if stage.element == "worm":
        own, allowed = (_COOLING.get(one.sheet.word("cooling"), 0) for one in (stage, usual))
        return own <= allowed
    if stage.element != "helical" or stage.sheet["overlap_ratio"] >= LEAST_OVERLAP:
        return True
    return all(
        stage.sheet[name] == usual.sheet[name]
        for name in ("center_distance", "face_width", "overlap_ratio")
    )


def liberties(sheet: Sheet) -> Iterator[Hashable]:
    """The warnings of a design, and the tables that it reads past their ends."""
    for prefix, _, entry in entries_of(sheet):
        if isinstance(entry, Remark) and entry.warning:
            yield prefix, entry.message.key
        elif isinstance(entry, Step) and entry.reading and entry.reading.beyond == "extended":
            yield prefix, entry.name
