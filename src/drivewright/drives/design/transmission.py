"""The stages from the motor onward: powers, real speeds, and the motor that a worm's real
efficiency asks for.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from drivewright.catalogs.motors import Motor
from drivewright.drives.design.brief import Brief
from drivewright.drives.design.stages import Sized, design_stage
from drivewright.drives.planning.kinematics import shaft_torque
from drivewright.drives.planning.variants import Variant, smallest_fit
from drivewright.sheet import Named, Refusal, Sheet, Value, clamp, pi, product

_RATIO_RANGES = {
    "spur": (1, 12.5),
    "helical": (1, 12.5),
    "bevel": (1, 6.3),
    "worm": (7, 100),
    "open-spur": (1, 15),
}
_MOST_PASSES = 30


@dataclass
class Transmission:
    """Everything that turns, before the shafts are designed.

    Each sheet holds the steps for one place in the note.
    """

    plan: Variant
    power_steps: Sheet = field(default_factory=Sheet)
    shaft_steps: dict[int, Sheet] = field(default_factory=dict)
    aim_steps: dict[int, Sheet] = field(default_factory=dict)
    stages: dict[int, Sized] = field(default_factory=dict)
    speeds: dict[int, Named] = field(default_factory=dict)
    torques: dict[int, Named] = field(default_factory=dict)


def transmit(
    brief: Brief, plan: Variant, column: Sequence[Motor], least: Mapping[int, float]
) -> Transmission:
    """Design the stages, and again with each worm's own efficiency, until the motor and the
    efficiencies stay.
    """
    worms = [
        n for n, element in brief.layout if element == "worm" and n not in brief.demand.efficiencies
    ]
    real: dict[int, Named] = {}
    for repeat in range(_MOST_PASSES):
        found = _design_stages(brief, plan, least)
        latest = {n: found.stages[n].sheet["efficiency"] for n in worms}
        if repeat >= 4:  # from here on an efficiency only falls, so the loop ends
            latest = {n: latest[n] if latest[n] < real[n] else real[n] for n in worms}
        if all(n in real and real[n] == latest[n] for n in worms):
            break
        real = latest
        motors = [motor for motor in column if repeat == 0 or motor.power >= plan.motor.power]
        if (
            again := smallest_fit(
                replace(brief.demand, worm_efficiencies=real), plan.number, motors
            )
        ) is None:
            raise Refusal("motor", "no_motor", power=brief.demand.power, largest=column[-1].power)
        plan = again
    return found


def _design_stages(brief: Brief, plan: Variant, least: Mapping[int, float]) -> Transmission:
    layout, bearings = brief.layout, brief.drive.bearing_efficiency
    found, last = Transmission(plan), len(layout) + 1
    powers = {
        last: found.power_steps.step(f"shaft.{last}.power", f"P_{last}", brief.demand.power, "kW")
    }
    for n in range(last - 1, 0, -1):
        before = powers[n + 1] / (plan.efficiencies[n] * bearings)
        powers[n] = found.power_steps.step(f"shaft.{n}.power", f"P_{n}", before, "kW")

    turning: Value = plan.motor.speed
    for n in range(1, last + 1):
        sheet = found.shaft_steps[n] = Sheet()
        turning = speed = found.speeds[n] = sheet.step(f"shaft.{n}.speed", f"n_{n}", turning, "rpm")
        found.torques[n] = shaft_torque(sheet, n, powers[n], speed)
        if layout[n] in ("coupling", "machine"):
            continue
        aim = _aim(found.aim_steps.setdefault(n, Sheet()), brief, plan, n, speed)
        if layout[n] == "worm":
            # The wheel's torque follows the real teeth, which the first run finds.
            ratio: Value = aim or plan.ratios[n]
            for _ in range(3):
                torque = (powers[n + 1] * ratio / (2 * pi * speed * bearings)).named("T_2", "N*m")
                stage = design_stage(brief, n, torque, speed, aim, least.get(n, 0))
                if stage.sheet["ratio"] == ratio:
                    break
                ratio = stage.sheet["ratio"]
            found.aim_steps[n].say("worm_load", torque=torque, number=n + 1)
        else:
            stage = design_stage(brief, n, powers[n], speed, aim, least.get(n, 0))
        found.stages[n] = stage
        turning = speed / stage.sheet["ratio"].named(f"u_{n}")
    return found


def _aim(sheet: Sheet, brief: Brief, plan: Variant, number: int, speed: Named) -> Named | None:
    """The ratio that a stage is asked for; none if its pinned wheels already set it."""
    if number in brief.geared:
        return None
    if number != brief.absorbing:
        return plan.ratios[number]
    if len(plan.ratios) > 1:
        sheet.say("absorbs_error")
    wanted = speed / product(
        [brief.demand.speed, *(ratio for n, ratio in plan.ratios.items() if n > number)]
    )
    low, high = _RATIO_RANGES.get(brief.layout[number], (1, 10))
    return sheet.step(
        "wanted_ratio", "u", wanted if low <= wanted <= high else clamp(wanted, low, high)
    )
