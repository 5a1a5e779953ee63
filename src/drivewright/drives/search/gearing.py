"""Free sizes for the cylindrical stages of one setting.

Their ratios and centre distances span a grid. Bulk rating gives each point its narrowest faces, and
so a rough mass. The most promising point is cut into real teeth and designed as a whole drive. The
points round it then take from that design the error of the rough mass, and the room that its shafts
and bearings need.
"""

import math
from collections.abc import Hashable, Sequence

import numpy as np

from drivewright.drives.planning.variants import columns
from drivewright.drives.search.estimate import Gears, estimate
from drivewright.drives.search.grid import Grid, Preference, SearchedStage
from drivewright.drives.search.space import Pins, Setting
from drivewright.drives.search.trials import LaidOut, Trial, Trials
from drivewright.drives.transmission import transmit
from drivewright.elements.gears.fine_sizing import Array
from drivewright.sheet import Guard, Refusal
from drivewright.sheet.records import Check

_FIRST_TRIES = 4
_NEAR = 0.012  # points this close to a designed one, in logarithms, would give it again
# The share of the mass by which a point is favoured, for each unit of its distance from all others.
_CURIOSITY = 0.15
_FAR = 0.12
# Of a pinion's root diameter, after its shaft has failed.
_LEAST_GROWTH = 1.02
_MOST_GROWTH = 1.1
_CROWDED = 0.04  # the least share of the mass that a point pays for lacking room
_PLAIN = Preference(0.004, 0.0)
_OTHER_PREFERENCES = (Preference(0.03, 0.0), Preference(0.004, 0.3), Preference(0.0, 0.0))


class Gearing:
    def __init__(self, trials: Trials, setting: Setting, grid: Grid, speed: float) -> None:
        self.trials = trials
        self.setting = setting
        self.speed = speed
        self.powers = {stage.number: stage.sizings[0].stage.given["power"] for stage in grid.stages}
        self.score, self.promise = math.inf, math.inf  # the least of its designs
        self._tried: set[Hashable] = set()
        # The least `_relative_root` that a pinion's shaft may have.
        self._least_roots = dict.fromkeys(grid.gears, 0.0)
        self._take(grid)

    def _take(self, grid: Grid) -> None:
        self.grid, self._best_row = grid, -1
        self._model = self.trials.winner
        self._rough, self._length = estimate(self._model.design, grid.gears)
        size = len(self._rough)
        self._error = np.zeros(size)
        self._distance = np.full(size, np.inf)
        self._lack = self._lack_of_room(self._model, np.arange(size))
        self._relative_roots = {
            number: self._relative_root(number, gears, slice(None))
            for number, gears in grid.gears.items()
        }

    def _relative_root(self, number: int, gears: Gears, rows: int | slice) -> Array:
        """A pinion's root diameter over the cube root of its torque, which is much the same for
        shafts as strong.
        """
        geared = math.prod(
            ratio[rows] for earlier, ratio in self.grid.ratios.items() if earlier < number
        )
        relative: Array = gears.pinion_root_diameter / np.cbrt(geared)
        return relative

    @staticmethod
    def of(
        trials: Trials, setting: Setting, numbers: Sequence[int], coarse: bool
    ) -> "Gearing | None":
        """None if no gears can be made for this setting."""
        brief = setting.brief
        try:
            found = transmit(brief, setting.plan, columns(setting.inputs)[0], {})
            stages = [SearchedStage.of(trials, setting, found, number) for number in numbers]
            ratio = math.prod(float(found.stages[number].ratio) for number in numbers)
            ratio *= float(found.shafts[brief.layout.machine_shaft].speed / brief.demand.speed)
            speed = found.shafts[numbers[0]].speed.to("rpm")
            grid = Grid.of(stages, ratio, speed, setting.inputs.coaxial, coarse, trials.tick)
        except Refusal:
            return None
        return Gearing(trials, setting, grid, speed) if grid else None

    def first_passing(self) -> None:
        for _ in range(_FIRST_TRIES):
            self._explore(1)
            if self.score < math.inf or self.promise > 1.02 * self.trials.best.score:
                return

    def sharpen(self) -> None:
        """Go from the coarse grid to the usual one."""
        old = self.grid
        if grid := Grid.of(old.stages, old.ratio, self.speed, old.coaxial, False, self.trials.tick):
            self._take(grid)

    def refine(self, designs: int) -> None:
        """Most of the designs go to new points, and the last few to other teeth at
        the best point.
        """
        goal = self.trials.left - designs
        preferences = _OTHER_PREFERENCES if designs > 12 else ()
        if len(self.grid.stages) > 2 and preferences:  # the grid of three stages is coarse
            self._explore(designs // 2)
            if self._best_row >= 0 and (
                finer := self.grid.around(self._best_row, self.speed, self.trials.tick)
            ):
                self._take(finer)
        self._explore(self.trials.left - goal - len(preferences))
        for preference in preferences if self._best_row >= 0 else ():
            self._design(self._best_row, preference)
        self._explore(self.trials.left - goal)

    def shorten(self, designs: int) -> None:
        for step in range(1, designs + 1):
            self._explore(1, 3 * (step / designs) ** 2)

    def _explore(self, designs: int, shortness: float = 0.0) -> None:
        goal = max(self.trials.left - designs, 0)
        for _ in range(3 * designs):  # some points have no real teeth, or those of another point
            promise = (self._rough + self._error) / self.trials.best.mass + (
                1 + shortness
            ) * self._penalties()
            promise += shortness * self._length / self._length.min() - _CURIOSITY * np.minimum(
                self._distance, _FAR
            )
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

    def _penalties(self) -> Array:
        return sum(
            (
                _penalty(least / self._relative_roots[n])
                for n, least in self._least_roots.items()
                if least
            ),
            self._lack,
        )

    def _learn(self, trial: Trial, row: int, rows: Array) -> None:
        found = trial.laid_out
        if found is None:
            self._lack[rows] += _CROWDED
            return
        gears = {number: Gears.of(found.design.stages[number]) for number in self.grid.gears}
        self._error[rows] = trial.mass - estimate(self._model.design, gears)[0]
        self._lack[rows] = self._lack_of_room(found, rows)
        explained = bool(found.sheet.faults(Guard.CROWDING))
        for number in gears:  # a thicker pinion stiffens its shaft, and lets the seats grow
            if faults := found.construction.shafts[number].faults:
                worst = max(check.utilization for check in faults)
                growth = min(max(worst ** (1 / 3), _LEAST_GROWTH), _MOST_GROWTH)
                root = float(self._relative_root(number, gears[number], row))
                self._least_roots[number] = max(self._least_roots[number], growth * root)
                explained = True
        if not trial.counts and not explained:
            self._lack[rows] += _CROWDED

    def _lack_of_room(self, found: LaidOut, rows: Array) -> Array:
        """A penalty for each point that would lack room with the shafts of this design."""

        def need(check: Check | None) -> float:
            return check.limit if check else 0.0

        lack = np.zeros(len(rows))
        for number, gears in self.grid.gears.items():
            room = found.construction.assembly.room.stages[number]
            tips = need(room.tips)
            if tips and number - 1 in self.grid.gears:
                before = found.design.stages[number - 1].driven.outer_diameter
                tips = tips + (self.grid.gears[number - 1].wheel_tip_diameter[rows] - before) / 2
            lack += _penalty(np.maximum(need(room.bearings), tips) / gears.center_distance[rows])
            lack += _penalty(need(room.pinion) / gears.pinion_root_diameter[rows])
            lack += _penalty(need(room.hub) / gears.wheel_root_diameter[rows])
        return lack

    def _design(self, row: int, preference: Preference) -> Trial | None:
        self.trials.tick()
        pins = self.grid.cut(row, self.speed, self.powers, preference)
        if pins is None or (key := _frozen(pins)) in self._tried:
            return None
        self._tried.add(key)
        trial = self.trials.design(self.setting.with_gears(pins))
        self.promise = min(self.promise, trial.promise)
        # Another stage may have come out with other teeth, or another efficiency.
        if trial.laid_out:
            design = trial.laid_out.design
            self.speed = design.shafts[min(pins)].speed
            powers = {number: design.kinematics.shafts[number].power for number in pins}
            self.powers |= {
                number: power for number, power in powers.items() if power > self.powers[number]
            }
        if trial.score < self.score:
            self.score, self._best_row = trial.score, row
        return trial


def _penalty(need: Array) -> Array:
    """`need` is the room that is needed over the room that there is."""
    return np.where(need > 1, _CROWDED + 4 * (need - 1), 0)


def _frozen(pins: dict[int, Pins]) -> Hashable:
    return tuple(tuple(own.values()) for own in pins.values())
