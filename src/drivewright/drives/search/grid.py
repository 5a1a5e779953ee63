"""The grid of ratios and centre distances of a reducer's cylindrical stages, and real teeth for any
point of it.
"""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from operator import itemgetter

import numpy as np

from drivewright.drives.search.estimate import Gears
from drivewright.drives.search.space import Pins, Setting
from drivewright.drives.search.trials import Trials
from drivewright.drives.stages.cylindrical import CylindricalStage
from drivewright.drives.transmission import Transmission
from drivewright.elements.gears.cylindrical import Cylindrical
from drivewright.elements.gears.fine_sizing import CLOSE_RATIO, Array, FineSizing, Pairs
from drivewright.sheet import Value
from drivewright.sheet.value import SLACK

# By the number of stages: the step of a ratio, and the number of centre distances of each stage.
_FINENESS = {1: (1.0, 90), 2: (0.04, 44), 3: (0.11, 17)}
_COARSE = {1: (1.0, 40), 2: (0.12, 22), 3: (0.22, 14)}  # enough to tell one setting from another
# Of the centre distances, round the one that the handbook gives for the same load.
_SPAN = (0.62, 1.35)
_HARDEST_SPAN = 0.4  # the lower end, where harder steels may be taken
_NEAR_SPAN = (0.88, 1.12, 13)


@dataclass(frozen=True)
class Preference:
    """Which to take of pairs that are about as narrow: what a degree of helix costs, and a larger
    module is worth.
    """

    helix: float
    module: float


@dataclass(frozen=True)
class SearchedStage:
    """A stage with a sizing for each of its steels.

    `ratio` is None where the search may choose it.
    """

    number: int
    steels: Sequence[Pins]
    sizings: Sequence[FineSizing]
    ratio: float | None
    limits: tuple[float, float]
    # The centre distance, ratio and speed as the handbook sizes it.
    usual: tuple[float, float, float]

    @staticmethod
    def of(trials: Trials, setting: Setting, found: Transmission, number: int) -> "SearchedStage":
        brief, sized = setting.brief, found.stages[number]
        assert isinstance(sized, CylindricalStage)
        pins = sized.kind_pins(sized.order.pins)
        own = {
            name: value for name, value in sized.own.items() if name not in ("ratio", "width_ratio")
        }
        fast = (f"stage.{number}.", "contact_dynamic_factor") in trials.liberties
        steels = setting.steels[number]
        sizings = [
            FineSizing(Cylindrical(**own | pins | steel), brief.sheet.overrides, fast)
            for steel in steels
        ]
        is_free = number not in brief.demand.ratios and brief.absorbing in setting.steels
        limits = brief.layout.ratio_range(number)
        top = float(limits["max_recommended" if trials.grade == "good" else "max_ratio"])
        usual = (sized.size, float(sized.ratio), found.shafts[number].speed.to("rpm"))
        ratio = None if is_free else float(setting.plan.ratios[number])
        return SearchedStage(
            number, steels, sizings, ratio, (float(limits["min_ratio"]), top), usual
        )

    def distances(self, ratios: Array, speeds: Array, count: int) -> Array:
        """A row of centre distances for each ratio and speed."""
        if pinned := self.sizings[0].stage.center_distance:
            return np.full((len(ratios), 1), pinned.to("mm"))
        a, u, n = self.usual
        middle = a * (ratios + 1) / (u + 1) * np.cbrt(u * n / (ratios * speeds))
        span = np.geomspace(_HARDEST_SPAN if len(self.steels) > 1 else _SPAN[0], _SPAN[1], count)
        return np.round(np.outer(middle, span))

    def forecast(
        self, distances: Array, ratios: Array, speeds: Array, tick: Callable[[], None]
    ) -> tuple[Gears, Array]:
        """The narrowest pair for each question, or NaN; and its steel, the plainest of those that
        do as well.
        """
        questions, back = np.unique(
            np.stack([distances, ratios.round(9), speeds.round(6)]), axis=1, return_inverse=True
        )
        parts = []
        for sizing in self.sizings:
            tick()
            parts.append(sizing.forecast(*questions))
        pairs = Pairs.joined(parts)
        steel = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
        best = pairs.firsts(pairs.request, pairs.face_width, steel, pairs.module)

        def spread(column: Array) -> Array:
            answers = np.full(questions.shape[1], np.nan)
            answers[pairs.request[best]] = column[best]
            return answers[back.ravel()]

        return Gears.each(pairs, spread), spread(steel)


@dataclass(frozen=True)
class Grid:
    """Each array has a row for every point.

    `places` are logarithms, by which points are near or far.
    """

    stages: Sequence[SearchedStage]
    ratio: float
    coaxial: bool
    gears: dict[int, Gears]
    ratios: dict[int, Array]
    steels: dict[int, Array]
    places: list[Array]
    _cut: dict[Hashable, Pairs] = field(default_factory=dict)

    @staticmethod
    def of(
        stages: Sequence[SearchedStage],
        ratio: float,
        speed: float,
        coaxial: bool,
        coarse: bool,
        tick: Callable[[], None],
    ) -> "Grid | None":
        step, count = (_COARSE if coarse else _FINENESS)[len(stages)]
        spans = [
            high * np.exp(-np.arange(0, math.log(high / low), step))
            for low, high in (s.limits for s in stages)
        ]
        splits = _splits(stages, ratio, spans)
        speeds = _speeds(speed, splits)
        rows = [
            stage.distances(splits[:, n], speeds[:, n], count) for n, stage in enumerate(stages)
        ]
        return Grid._filled(
            stages,
            ratio,
            speeds,
            splits,
            [rows[-1]] * len(rows) if coaxial else rows,
            coaxial,
            tick,
        )

    def around(self, row: int, speed: float, tick: Callable[[], None]) -> "Grid | None":
        """A finer grid round one point."""
        step, _ = _FINENESS[len(self.stages)]
        centre = [self.ratios[stage.number][row] for stage in self.stages]
        splits = _splits(
            self.stages,
            self.ratio,
            [ratio * np.exp(step * np.linspace(-0.8, 0.8, 5)) for ratio in centre],
        )
        rows = []
        for stage in self.stages:
            span = [1] if stage.sizings[0].stage.center_distance else np.geomspace(*_NEAR_SPAN)
            rows.append(
                np.round(
                    np.outer(
                        np.full(len(splits), self.gears[stage.number].center_distance[row]), span
                    )
                )
            )
        return Grid._filled(
            self.stages, self.ratio, _speeds(speed, splits), splits, rows, self.coaxial, tick
        )

    @staticmethod
    def _filled(
        stages: Sequence[SearchedStage],
        ratio: float,
        speeds: Array,
        splits: Array,
        rows: Sequence[Array],
        coaxial: bool,
        tick: Callable[[], None],
    ) -> "Grid | None":
        """`splits` and `speeds` have a column for each stage; `rows` holds each stage's distances
        for every split.
        """
        tables = []
        for n, (stage, distances) in enumerate(zip(stages, rows, strict=True)):
            u, pinion_speed = (
                np.repeat(column[:, n], distances.shape[1]) for column in (splits, speeds)
            )
            tables.append(stage.forecast(distances.ravel(), u, pinion_speed, tick))

        # Join the stages one by one, each only with the distances at which it has a pair.
        split, cells = np.arange(len(splits)), list[Array]()
        for (gears, _), distances in zip(tables, rows, strict=True):
            if coaxial and cells:
                point = np.flatnonzero(np.isfinite(gears.face_width[cells[0]]))
                cell = cells[0][point]
            else:
                point, column = np.nonzero(
                    np.isfinite(gears.face_width).reshape(distances.shape)[split]
                )
                cell = split[point] * distances.shape[1] + column
            split, cells = split[point], [*(earlier[point] for earlier in cells), cell]
        if not len(split):
            return None
        grid = Grid(stages, ratio, coaxial, {}, {}, {}, [])
        for n, (stage, (gears, steel), cell) in enumerate(zip(stages, tables, cells, strict=True)):
            grid.gears[stage.number] = Gears.each(gears, itemgetter(cell))
            grid.ratios[stage.number], grid.steels[stage.number] = splits[split, n], steel[cell]
            grid.places.extend([np.log(gears.center_distance[cell]), np.log(splits[split, n]) / 3])
        return grid

    def cut(
        self, row: int, speed: float, powers: Mapping[int, Value], preference: Preference
    ) -> dict[int, Pins] | None:
        """Real teeth for a point, stage after stage; the last free stage makes up the ratio."""
        pins: dict[int, Pins] = {}
        free = [stage.number for stage in self.stages if stage.ratio is None]
        left = self.ratio
        for stage in self.stages:
            number = stage.number
            steel = int(self.steels[stage.number][row])
            ratio = self.ratios[number][row]
            if free and number == free[-1]:
                later = math.prod(
                    other.ratio or 1 for other in self.stages if other.number > number
                )
                ratio = min(left / later, stage.limits[1])
            sizing, a = stage.sizings[steel], self.gears[number].center_distance[row]
            # A millimetre or two more may be what whole teeth need.
            distances = a + np.arange(1 if self.coaxial or sizing.stage.center_distance else 3)
            if (
                pairs := self._cut.get(key := (number, steel, a, ratio, speed, powers[number].si))
            ) is None:
                loaded = replace(sizing, stage=sizing.stage.with_(power=powers[number]))
                pairs = loaded.pairs(
                    distances, np.full(len(distances), ratio), np.full(len(distances), speed)
                )
                self._cut[key] = pairs
            if stage.ratio is None:
                pairs = pairs[pairs.wheel_teeth / pairs.pinion_teeth <= stage.limits[1]]
            if not len(pairs):
                return None
            miss = np.abs(pairs.wheel_teeth / pairs.pinion_teeth / ratio - 1)
            size = (
                np.log(pairs.face_width)
                + 4 * np.log(pairs.center_distance)
                + 0.01 * pairs.pinion_shift
            )
            cost = (
                size
                + preference.helix * pairs.helix_angle
                - preference.module * np.log(pairs.module)
                + miss
            )
            cost += 3 * np.maximum(
                0, 1 - pairs.pinion_root_diameter / self.gears[number].pinion_root_diameter[row]
            )
            best = int(np.lexsort((cost, np.maximum(miss, CLOSE_RATIO)))[0])
            pins[number] = stage.steels[steel] | pairs.pins(best, sizing.stage)
            actual = pairs.wheel_teeth[best] / pairs.pinion_teeth[best]
            speed, left = speed / actual, left / actual
        return pins


def _speeds(speed: float, splits: Array) -> Array:
    speeds: Array = speed * splits / np.cumprod(splits, axis=1)
    return speeds


def _splits(stages: Sequence[SearchedStage], ratio: float, spans: Sequence[Array]) -> Array:
    """Ways to share the ratio: a row for each, with a column for each stage."""
    free = [n for n, stage in enumerate(stages) if stage.ratio is None]
    options = [
        list(np.unique(np.clip(span, *stage.limits))) if n in free[:-1] else [stage.ratio or 1.0]
        for n, (stage, span) in enumerate(zip(stages, spans, strict=True))
    ]
    splits = np.array(list(product(*options)))
    if not free:
        return splits
    low, high = stages[free[-1]].limits
    wanted = ratio / splits.prod(axis=1)
    splits[:, free[-1]] = np.clip(wanted, low, high)
    miss = np.abs(np.log(splits[:, free[-1]] / wanted))
    kept: Array = splits[miss <= miss.min() + SLACK]
    return kept
