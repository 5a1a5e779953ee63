"""The stages from the motor onward: powers, real speeds, and the motor that a real worm needs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from drivewright.catalogs.motors import Motor
from drivewright.drives.brief import Brief
from drivewright.drives.planning.shafts import ShaftDuty, shaft_duty
from drivewright.drives.planning.variants import Variant, smallest_fit
from drivewright.drives.stages.base import AnyStage, SizedStage
from drivewright.drives.stages.order import StageDuty
from drivewright.drives.stages.worm import WormStage
from drivewright.elements.gears.pairs import WormLoads
from drivewright.sheet import Named, Refusal, Sheet, Value, clamp, product

_MOST_PASSES = 30
_FREE_PASSES = 4  # after these an efficiency may only fall, so that the passes end


@dataclass(frozen=True)
class Transmission:
    """Everything that turns, before the shafts are designed.

    Each sheet holds the steps for one place in the note.
    """

    plan: Variant
    power_steps: Sheet
    shaft_steps: dict[int, Sheet] = field(default_factory=dict)
    aim_steps: dict[int, Sheet] = field(default_factory=dict)
    stages: dict[int, AnyStage] = field(default_factory=dict)
    shafts: dict[int, ShaftDuty] = field(default_factory=dict)


def transmit(
    brief: Brief, plan: Variant, column: Sequence[Motor], least_sizes: Mapping[int, float]
) -> Transmission:
    """Design the stages, and again with each worm's own efficiency, until these stay the same."""
    assumed: dict[int, WormLoads] = {}
    for repeat in range(_MOST_PASSES):
        found = _design_stages(brief, plan, least_sizes)
        real = _worms(found)
        if repeat >= _FREE_PASSES:
            real = {n: _worse(assumed[n], real[n]) for n in real}
        if all(n in assumed and _efficiencies(assumed[n]) == _efficiencies(real[n]) for n in real):
            break
        assumed = real
        motors = [motor for motor in column if repeat == 0 or motor.power >= plan.motor.power]
        again = smallest_fit(replace(brief.demand, worms=assumed), plan.number, motors)
        if again is None:
            raise Refusal("motor", "no_motor", power=brief.demand.power, largest=column[-1].power)
        plan = again
    for number, loads in _worms(found).items():
        taken = plan.efficiencies[number]
        if number not in brief.demand.efficiencies and taken < loads.efficiency:
            found.power_steps.say("lower_worm_efficiency", taken=taken, real=loads.efficiency)
    return found


def _worms(found: Transmission) -> dict[int, WormLoads]:
    stages = found.stages.items()
    return {number: stage.design.loads for number, stage in stages if isinstance(stage, WormStage)}


def _efficiencies(worm: WormLoads) -> tuple[Value, Value]:
    return worm.efficiency, worm.starting_efficiency


def _worse(assumed: WormLoads, real: WormLoads) -> WormLoads:
    running, starting = (
        new if new < old else old
        for old, new in zip(_efficiencies(assumed), _efficiencies(real), strict=True)
    )
    return replace(real, efficiency=running, starting_efficiency=starting)


def _powers(sheet: Sheet, brief: Brief, plan: Variant) -> dict[int, Named]:
    """From the machine back to the motor."""
    last = brief.layout.machine_shaft
    powers = {last: sheet.step(f"shaft.{last}.power", f"P_{last}", brief.demand.power, "kW")}
    for n in range(last - 1, 0, -1):
        bearings = plan.bearing_efficiencies.get(n + 1)
        efficiency = plan.efficiencies[n] * bearings if bearings else plan.efficiencies[n]
        before = powers[n + 1] / efficiency
        powers[n] = sheet.step(f"shaft.{n}.power", f"P_{n}", before, "kW")
    return powers


def _design_stages(brief: Brief, plan: Variant, least_sizes: Mapping[int, float]) -> Transmission:
    found = Transmission(plan, brief.sheet.child())
    powers = _powers(found.power_steps, brief, plan)
    turning: Value = plan.motor.speed
    for n in range(1, brief.layout.machine_shaft + 1):
        sheet = found.shaft_steps[n] = brief.sheet.child()
        turning = speed = sheet.step(f"shaft.{n}.speed", f"n_{n}", turning, "rpm")
        found.shafts[n] = shaft_duty(sheet, n, powers[n], speed)
        if n not in brief.layout.stages:
            continue

        stage_class = brief.element_class(n)
        assert issubclass(stage_class, SizedStage)
        found.aim_steps[n] = brief.sheet.child()
        duty = StageDuty(
            power=powers[n],
            speed=speed,
            output_power=powers[n + 1],
            bearing_efficiency=plan.bearing_efficiencies.get(n + 1),
            ratio=_aim(found.aim_steps[n], brief, plan, n, speed, stage_class.ratio_limits),
            planned_ratio=plan.ratios[n],
            least_size=least_sizes.get(n, 0),
        )
        found.stages[n] = stage_class.designed(brief.order(n), duty)
        turning = speed / found.stages[n].ratio.named(f"u_{n}")
    return found


def _aim(
    sheet: Sheet,
    brief: Brief,
    plan: Variant,
    number: int,
    speed: Named,
    limits: tuple[float, float],
) -> Named | None:
    """The ratio that a stage is asked for; none if its pinned wheels already set it."""
    if number in brief.geared:
        return None
    if number != brief.absorbing:
        return plan.ratios[number]
    if len(plan.ratios) > 1:
        sheet.say("absorbs_error")
    later = (ratio for n, ratio in plan.ratios.items() if n > number)
    wanted = speed / product([brief.demand.speed, *later])
    low, high = limits
    return sheet.step(
        "wanted_ratio",
        f"u_{number}.req",
        wanted if low <= wanted <= high else clamp(wanted, low, high),
    )
