"""Free sizes for the cylindrical stages of one setting.

Their ratios and centre distances span a grid. Bulk rating gives each point its narrowest faces, and so a rough mass.
The most promising point is cut into real teeth and designed as a whole drive. The points round it then take from that
design the error of the rough mass, and the room that its shafts and bearings need.
"""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from drivewright.drives.search.estimate import Gears, estimate
from drivewright.drives.search.grid import Grid, Stage
from drivewright.drives.search.space import Pins, Setting
from drivewright.drives.search.trials import Trial, Trials
from drivewright.drives.transmission import transmit
from drivewright.drives.variants import columns
from drivewright.elements.gears.fine_sizing import Array
from drivewright.sheet import Refusal, Sheet

_FIRST_TRIES = 4
_NEAR = 0.012  # points this close to a designed one, in logarithms, would give it again
_CURIOSITY = 0.15  # the share of the mass by which a point is favoured, for each unit of its distance from all others
_FAR = 0.12
_CROWDED = 0.04  # the least share of the mass that a point pays for lacking room


@dataclass(frozen=True)
class Taste:
    """Which pair to take among those that are about as narrow: what a degree of helix and a larger module are worth."""

    helix: float
    module: float


_PLAIN = Taste(0.004, 0.0)
_OTHER_TASTES = (Taste(0.03, 0.0), Taste(0.004, 0.3), Taste(0.0, 0.0))


class Gearing:
    def __init__(self, trials: Trials, setting: Setting, grid: Grid, speed: float) -> None:
        self.trials, self.setting, self.grid, self.speed = trials, setting, grid, speed
        self.score, self._best_row = math.inf, -1
        self._scale = trials.handbook.mass
        _, self._model = trials.winner
        self._rough, self._length = estimate(self._model, grid.gears)
        size = len(self._rough)
        self._error, self._distance = np.zeros(size), np.full(size, np.inf)
        self._lack = self._lack_of_room(self._model, np.arange(size))
        self._tried: set[Hashable] = set()

    @staticmethod
    def of(trials: Trials, setting: Setting, numbers: Sequence[int]) -> "Gearing | None":
        """None if no gears can be made for this setting."""
        brief = setting.brief
        try:
            found = transmit(brief, setting.plan, columns(setting.inputs)[0], {})
            stages = [Stage.of(trials, setting, found, number) for number in numbers]
            ratio = math.prod(float(found.stages[number].sheet["ratio"]) for number in numbers)
            ratio *= float(found.speeds[len(brief.layout) + 1] / brief.demand.speed)
            speed = found.speeds[numbers[0]].to("rpm")
            grid = Grid.of(stages, ratio, speed, setting.inputs.coaxial, trials.tick)
        except Refusal:
            return None
        return grid and Gearing(trials, setting, grid, speed)

    def first_passing(self) -> None:
        for _ in range(_FIRST_TRIES):
            if self.score == math.inf:
                self.refine(1)

    def refine(self, designs: int) -> None:
        """Most of the designs go to new points, and the last few to other teeth at the best point."""
        goal, tastes = self.trials.left - designs, _OTHER_TASTES if designs > 12 else ()
        self._explore(designs - len(tastes))
        for taste in tastes if self._best_row >= 0 else ():
            self._design(self._best_row, taste)
        self._explore(self.trials.left - goal)

    def shorten(self, designs: int) -> None:
        for step in range(1, designs + 1):
            self._explore(1, 3 * (step / designs) ** 2)

    def _explore(self, designs: int, shortness: float = 0.0) -> None:
        goal = max(self.trials.left - designs, 0)
        for _ in range(3 * designs):  # some points have no real teeth, or those of another point
            promise = (self._rough + self._error) / min(self._scale, self.score) + self._lack
            promise += shortness * self._length / self._length.min() - _CURIOSITY * np.minimum(self._distance, _FAR)
            promise[self._distance < _NEAR] = np.inf
            row = int(promise.argmin())
            if self.trials.left <= goal or promise[row] == np.inf:
                return
            distance = np.sqrt(sum((place - place[row]) ** 2 for place in self.grid.places))
            if (trial := self._design(row, _PLAIN)) is None:
                self._distance[distance < _NEAR] = 0
                continue
            rows = np.flatnonzero(distance < self._distance)
            self._distance[rows] = distance[rows]
            self._learn(trial, row, rows)

    def _learn(self, trial: Trial, row: int, rows: Array) -> None:
        if trial.sheet is None:
            self._lack[rows] += _CROWDED
            return
        gears = {number: Gears.of(trial.design.stages[number].sheet) for number in self.grid.gears}
        self._error[rows] = trial.mass - estimate(self._model, gears)[0]
        self._lack[rows] = self._lack_of_room(trial.sheet, rows)
        failed = [name for name in trial.sheet.failed() if not name.endswith("_room")]
        weak = [n for n in gears if any(name.startswith(f"shaft.{n}.") for name in failed)]
        for number in weak:  # a thicker pinion stiffens its shaft, and lets the seats grow
            roots = self.grid.gears[number].pinion_root_diameter
            self._lack[rows] += _penalty(1.04 * max(roots[row], gears[number].pinion_root_diameter) / roots[rows])
        if not trial.counts and not weak and (failed or trial.sheet.ok):
            self._lack[rows] += _CROWDED

    def _lack_of_room(self, sheet: Sheet, rows: Array) -> Array:
        """A penalty for each point that would fail a check of room with the shafts of the design on `sheet`."""
        limits = {
            prefix + check.name: check.limit
            for prefix, owner in sheet.walk()
            for check in owner.checks
            if check.name.endswith("_room")
        }
        lack = np.zeros(len(rows))
        for number, gears in self.grid.gears.items():
            needs = {
                name: limits.get(f"stage.{number}.{name}_room", 0.0) for name in ("bearing", "pinion", "hub", "tip")
            }
            tips = needs["tip"]
            if tips and number - 1 in self.grid.gears:
                before = sheet[f"stage.{number - 1}.wheel_tip_diameter"].to("mm")
                tips = tips + (self.grid.gears[number - 1].wheel_tip_diameter[rows] - before) / 2
            lack += _penalty(np.maximum(needs["bearing"], tips) / gears.center_distance[rows])
            lack += _penalty(needs["pinion"] / gears.pinion_root_diameter[rows])
            lack += _penalty(needs["hub"] / gears.wheel_root_diameter[rows])
        return lack

    def _design(self, row: int, taste: Taste) -> Trial | None:
        self.trials.tick()
        pins = self.grid.cut(row, self.speed, taste.helix, taste.module)
        if pins is None or (key := _frozen(pins)) in self._tried:
            return None
        self._tried.add(key)
        trial = self.trials.design(self.setting.with_gears(pins))
        if trial.sheet:  # an earlier stage that had to grow may have other teeth
            self.speed = trial.design.shafts[min(pins)].speed
        if trial.score < self.score:
            self.score, self._best_row = trial.score, row
        return trial


def _penalty(need: Array) -> Array:
    """`need` is the room that is needed over the room that there is."""
    return np.where(need > 1, _CROWDED + 2 * (need - 1), 0)


def _frozen(pins: dict[int, Pins]) -> Hashable:
    return tuple(tuple(own.values()) for own in pins.values())
