"""What the search may choose.

A point takes one option of each variable, and an option is a set of pins.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeAlias

from drivewright.catalogs import table
from drivewright.drives.brief import Brief
from drivewright.drives.inputs import Drive
from drivewright.drives.planning.ratios import GRADES, standard_ratios
from drivewright.drives.planning.variants import Variant, all_variants, columns
from drivewright.drives.search.trials import Trials
from drivewright.drives.stages.cylindrical import CylindricalStage, usual_width_ratio
from drivewright.drives.stages.steel_pair import SteelPairStage, steel_choices
from drivewright.drives.stages.worm import WormStage
from drivewright.sheet import Inputs, Refusal

Point: TypeAlias = tuple[int, ...]
Pins: TypeAlias = dict[str, Any]

MOTOR = 0  # in place of a stage's number
BELT_RATIOS = (1.6, 2, 2.5, 3.15, 4)
WIDTH_RATIOS = (0.2, 0.25, 0.315, 0.4)
DIAMETER_FACTORS = (8, 10, 12.5, 16)
RIMS = ("BrA9Zh3L", "BrO10F1", "BrO10N1F1")


@dataclass(frozen=True)
class Variable:
    """Like options stand side by side. `usual` is the place of the handbook's."""

    stage: int
    options: Sequence[Pins]
    usual: int = 0


@dataclass(frozen=True)
class Setting:
    """A point as a task, with its plan.

    `steels` lists what each finely sized stage may be made of.
    """

    inputs: Drive
    brief: Brief
    plan: Variant
    steels: dict[int, list[Pins]]
    own_stages: dict[int, Inputs]  # those stages as the user gave them

    def with_gears(self, pins: dict[int, Pins]) -> Drive:
        """The task with sizes and steels for the finely sized stages, in place of the ratios that
        they aimed at.
        """
        return self.inputs.with_(stage=self.inputs.stage | self.own_stages).with_stage_pins(pins)


class Space:
    """`fine` lists the cylindrical stages with free sizes: their steels and teeth are no variables
    of this space.
    """

    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self.usual = trials.usual.design
        self.free = trials.task.optimize_sizes == "free"
        self.brief = self._brief(trials.drive)
        layout, settled = self.brief.layout, self.brief.demand.ratios
        self.fine = list(layout.cylindrical) if self.free else []
        # With the open stages held, the last free stage of the reducer takes up the error of the
        # others.
        self.holds_open = self.free or not trials.whole
        last = max((n for n in layout.closed if n not in settled), default=None)
        self.absorbing = (self.holds_open and last) or self.brief.absorbing
        self.variables = list(self._variables())
        self.sizes = [len(variable.options) for variable in self.variables]
        self.start = tuple(variable.usual for variable in self.variables)
        self._seen: set[Hashable] = set()

    def setting(self, point: Point) -> Setting | None:
        """None if the plan alone rules the point out, or if an earlier point came to
        the same task.
        """
        self.trials.tick()
        pins: dict[int, Pins] = {}
        for variable, place in zip(self.variables, point, strict=True):
            pins.setdefault(variable.stage, {}).update(variable.options[place])
        try:
            inputs, brief, plan = self._planned(pins)
            held = [
                n for n in brief.layout.open if n not in brief.demand.ratios and n != self.absorbing
            ]
            if plan and held and self.holds_open:
                ratios = plan.ratios if self.trials.whole else self.usual.planned_ratios
                pins |= {n: {**pins.get(n, {}), "ratio": float(ratios[n])} for n in held}
                inputs, brief, plan = self._planned(pins)
        except Refusal:
            return None
        if plan is None or GRADES.index(plan.ratio_grade) > GRADES.index(self.trials.grade):
            return None
        others = tuple(
            (n, name, pin)
            for n, own in pins.items()
            for name, pin in own.items()
            if name != "ratio"
        )
        key = (others, brief.absorbing, *(round(float(ratio), 9) for ratio in plan.ratios.values()))
        if key in self._seen:
            return None
        self._seen.add(key)
        own = self.trials.drive.with_stage_pins({n: {} for n in self.fine}).stage
        steels = {n: _worth_trying(self._steels(n)) for n in self.fine}
        return Setting(inputs, brief, plan, steels, {n: own[n] for n in self.fine})

    def _planned(self, pins: dict[int, Pins]) -> tuple[Drive, Brief, Variant | None]:
        inputs = self.trials.drive.with_stage_pins(
            {n: own for n, own in pins.items() if n != MOTOR and own}
        )
        if MOTOR in pins:
            inputs = inputs.with_(motor=inputs.motor.with_(**pins[MOTOR]))
        brief = self._brief(inputs)
        return inputs, brief, all_variants(brief.demand, columns(inputs))[0]

    def _brief(self, inputs: Drive) -> Brief:
        return Brief(self.trials.scope.child(inputs), inputs, self.trials.runner)

    def _variables(self) -> Iterator[Variable]:
        if len(columns(self.trials.drive)) > 1:
            speeds = [
                {"synchronous_speed": row["synchronous_speed"].number}
                for row in table("drives/motor-speeds")
            ]
            usual = self.usual.variant - 1
            yield (
                Variable(MOTOR, speeds, usual)
                if self.trials.whole
                else Variable(MOTOR, [speeds[usual]])
            )
        for number, _ in self.brief.layout:
            if number in self.brief.layout.closed:
                yield from self._closed(number)
            if (
                number != self.absorbing
                and number not in self.brief.demand.ratios
                and (ratios := self._ratios(number))
            ):
                yield _beside_usual(number, "ratio", ratios, self.usual.planned_ratios[number])

    def _ratios(self, number: int) -> list[float]:
        layout = self.brief.layout
        if number in layout.closed:
            if number in self.fine and self.absorbing in self.fine:
                return []
        elif not self.trials.whole or number in layout.couplings:
            return []
        elif not self.free:
            return list(BELT_RATIOS) if number in layout.belts else []
        ratios = list(standard_ratios(layout, number).numbers)
        if self.free and number in layout.cylindrical + layout.bevels:
            between = [round((low * high) ** 0.5, 2) for low, high in pairwise(ratios)]
            ratios = sorted(ratios + between)
        limits = layout.ratio_range(number)
        return [ratio for ratio in ratios if limits["min_ratio"] <= ratio <= limits["max_ratio"]]

    def _closed(self, number: int) -> Iterator[Variable]:
        stage = self.trials.usual.gears[number]
        if isinstance(stage, WormStage):
            yield from self._of_worm(stage)
            return
        steels = self._steels(number)
        if number in self.fine:
            yield Variable(number, [steels.options[steels.usual]])
            return
        yield steels
        if isinstance(stage, CylindricalStage) and not {"width_ratio", "face_width"} & set(
            stage.order.pins
        ):
            widths = [*WIDTH_RATIOS, 0.5] if len(self.brief.layout.closed) == 1 else WIDTH_RATIOS
            usual = usual_width_ratio(stage.order)
            # The usual one is left unpinned, so that a stage which is enlarged still narrows.
            options = [{} if width == usual else {"width_ratio": width} for width in widths]
            yield Variable(number, options, widths.index(usual))

    def _of_worm(self, stage: WormStage) -> Iterator[Variable]:
        number = stage.number
        pins = stage.order.pins
        pair = stage.design
        if "wheel_material" not in pins:
            others = RIMS if self.trials.task.optimize_materials else ()
            rims = dict.fromkeys([pair.rim_material, *others])
            yield Variable(number, [{"wheel_material": rim} for rim in rims])
        if "diameter_factor" not in pins:
            yield _beside_usual(
                number, "diameter_factor", DIAMETER_FACTORS, float(pair.diameter_factor)
            )
        if self.free and not {"standard_center_distance", "center_distance", "module"} & set(pins):
            yield Variable(number, [{}, {"standard_center_distance": False}])

    def _steels(self, number: int) -> Variable:
        stage = self.trials.usual.gears[number]
        assert isinstance(stage, SteelPairStage)
        choices = list(steel_choices(stage.order.pins))
        usual = {name: stage.steel_inputs[name] for name in choices[0]}
        if not self.trials.task.optimize_materials or usual not in choices:
            return Variable(number, [usual])
        return Variable(number, choices, choices.index(usual))


def _worth_trying(steels: Variable) -> list[Pins]:
    """Carburizing beats induction hardening in every allowable stress, in the same blanks."""
    usual = steels.options[steels.usual]
    return [
        steel
        for steel in steels.options
        if steel is usual or steel.get("pinion_treatment") != "induction"
    ]


def _beside_usual(stage: int, name: str, values: Sequence[float], usual: float) -> Variable:
    """These values, and among them the option of leaving the choice to the drive."""
    options: list[Pins] = [{name: value} for value in values]
    place = sum(value < usual for value in values)
    return Variable(stage, [*options[:place], {}, *options[place:]], place)
