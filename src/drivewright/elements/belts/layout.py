"""Geometry of an open belt drive, and the layout of an endless friction belt."""

from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.catalogs import preferred
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.belts.duty import FlexibleDuty, at_fault, write_ratio
from drivewright.elements.belts.rims import PulleyRim
from drivewright.sheet import (
    Nm,
    Refusal,
    Series,
    Sheet,
    Value,
    asin,
    cbrt,
    constant,
    deg,
    kW,
    message,
    mm,
    optional,
    pi,
    quantity,
    sin,
    sqrt,
)

PULLEY_DIAMETERS = preferred("R20").within(40 * mm, 4000 * mm)
PULLEYS = ("driver_diameter", "driven_diameter")
_TOP_CAST_IRON_SPEED = constant(30, "m/s")  # of a pulley's rim; recalled


class FrictionBelt(FlexibleDuty):
    slip: Value = quantity("", "ε", default=0.01, low=0, high=0.05)
    allowable_ratio_error: Value = quantity("", "[Δu]", default=0.05, low=0, high=1)
    driver_diameter: Value | None = optional("mm", "d_1", high=10_000)
    driven_diameter: Value | None = optional("mm", "d_2", high=10_000)


class EndlessBelt(FrictionBelt):
    power: Value = quantity("kW", "P")
    initial_center_distance: Value | None = optional("mm", "a_0", high=100_000)
    belt_length: Value | None = optional("mm", "L", high=300_000)


@dataclass(frozen=True)
class BeltLayout:
    driver_diameter: Value
    driven_diameter: Value
    belt_length: Value
    center_distance: Value
    wrap_angle: Value
    belt_speed: Value
    run_frequency: Value


def belt_length(a: Value, d1: Value, d2: Value) -> Value:
    return 2 * a + pi * (d1 + d2) / 2 + (d2 - d1) ** 2 / (4 * a)


def straight_length(length: Value, d1: Value, d2: Value) -> Value:
    return length - pi * (d1 + d2) / 2


def center_distance(w: Value, d1: Value, d2: Value) -> Value:
    """From the straight length `w`."""
    return (w + sqrt(w**2 - 2 * (d2 - d1) ** 2)) / 4


def wrap_angle(a: Value, d1: Value, d2: Value) -> Value:
    return 180 * deg - 2 * asin((d2 - d1) / (2 * a))


def shaft_load(tension: Value, wrap: Value) -> Value:
    return 2 * tension * sin(wrap / 2)


def useful_stress_wrap_factor(wrap: Value) -> Value:
    return 1 - 0.003 * (180 * deg - wrap) / deg


def fitted_power(
    x: Value, d: Value, c1: Value, c2: Value, c3: Value, gain: Value | None = None
) -> Value:
    """The rating of one belt or rib at a speed of `x` m/s on a pulley of `d` mm."""
    return (gain * x if gain else x) * (c1 * x**-0.09 - c2 / d - c3 * x**2) * kW


def static_tension(
    k: Value, power: Value, wrap_factor: Value, v: Value, belt_count: Value | None = None
) -> Value:
    """What keeps one belt from slipping, without the centrifugal force."""
    grip = 2 * wrap_factor * belt_count if belt_count else 2 * wrap_factor
    return (2.5 - wrap_factor) * k * power / (grip * v)


def fatigue_life(
    limit: Value, peak: Value, exponent: int, relief: Value, frequency: Value
) -> Value:
    """The belt bends twice in each run."""
    return 1e7 * (limit / peak) ** exponent * relief / (2 * frequency)


def bend_relief(d1: Value, d2: Value) -> Value:
    return 1.5 * cbrt(d2 / d1) - 0.5


def smallest_driver(torque: Value) -> Value:
    return PULLEY_DIAMETERS.at_least(30 * cbrt(torque / Nm) * mm, or_largest=True).value


def at_cord(d: Value, offset: Value | None) -> Value:
    """The diameter at which the belt's cord runs, where it lies `offset` outside the pulley."""
    return d + 2 * offset if offset else d


def need_grip(belt: FlexibleDuty, capacity: Value) -> None:
    if capacity <= 0:
        raise Refusal(at_fault(belt, "driver_diameter", "driver_teeth"), "carries_no_power")


def keep_apart(name: str, a: Value, d1: Value, d2: Value) -> None:
    if a <= (d1 + d2) / 2:
        raise Refusal(name, "pulleys_touch", driver=d1, driven=d2)


def warn_if_out_of_stock(sheet: Sheet, required: Value, length: Value) -> None:
    """No series has gaps this wide, so the length asked for lies beyond its ends."""
    if "initial_center_distance" in sheet.pins and abs(length / required - 1) > 0.15:
        sheet.warn("length_is_off", required=required, length=length)


def choose_driven_pulley(
    sheet: Sheet, belt: FrictionBelt, u: Value | None, d1: Value, offset: Value | None = None
) -> Value:
    """The driven pulley, with the ratio and speed that it really gives."""
    wanted = at_cord(d1, offset) * (u or 1) * (1 - belt.slip)
    wanted = wanted - 2 * offset if offset else wanted
    standard = PULLEY_DIAMETERS.nearest(wanted)
    if standard.value >= d1:
        d2 = sheet.choose("driven_diameter", "d_2", standard)
    elif wanted > max(PULLEY_DIAMETERS) and not belt.driven_diameter:
        raise Refusal("driver_diameter", "must_be_below", other=max(PULLEY_DIAMETERS))
    else:
        d2 = sheet.choose("driven_diameter", "d_2", d1, message("like_the_driver"))
    if d2 < d1:
        raise Refusal("driven_diameter", "driven_smaller", driver=d1, driven=d2)
    actual = at_cord(d2, offset) / (at_cord(d1, offset) * (1 - belt.slip))
    write_ratio(sheet, belt, u, actual, belt.allowable_ratio_error)
    return d2


def lay_out(
    sheet: Sheet,
    belt: EndlessBelt,
    d1: Value,
    d2: Value,
    height: Value | None,
    lengths: Series,
    top_frequency: Value,
    offset: Value | None = None,
) -> BeltLayout:
    v = sheet.step("belt_speed", "v", pi * at_cord(d1, offset) * belt.driver_speed, "m/s")
    closest = 0.55 * (d1 + d2) + height if height else 0.55 * (d1 + d2)
    a0 = sheet.estimate("initial_center_distance", "a_0", (closest + 2 * (d1 + d2)) / 2, "mm")
    keep_apart("initial_center_distance", a0, d1, d2)
    required = sheet.step("required_belt_length", "L_req", belt_length(a0, d1, d2), "mm")
    standard = lengths.nearest(required)
    too_short = not belt.initial_center_distance and v / standard.value > top_frequency
    if too_short and not belt.belt_length:
        sheet.say("longer_belt", nearest=standard.value, limit=top_frequency)
        standard = lengths.at_least(v / top_frequency, or_largest=True)
    length = sheet.choose("belt_length", "L", standard)
    if length <= belt_length((d1 + d2) / 2, d1, d2):
        field = at_fault(
            belt, "belt_length", "initial_center_distance", *reversed(PULLEYS), "section"
        )
        raise Refusal(field, "belt_too_short", length=length, driver=d1, driven=d2)
    warn_if_out_of_stock(sheet, required, length)

    w = sheet.step("straight_length", "w", straight_length(length, d1, d2), "mm")
    a = sheet.step("center_distance", "a", center_distance(w, d1, d2), "mm")
    sheet.step("min_center_distance", "a_min", a - 0.01 * length, "mm")
    sheet.step("max_center_distance", "a_max", a + 0.025 * length, "mm")
    sheet.say("exact_wrap")
    wrap = sheet.step("wrap_angle", "α", wrap_angle(a, d1, d2), "deg")
    sheet.check("wrap_angle", wrap >= 120 * deg)
    frequency = sheet.step("run_frequency", "ν", v / length, "1/s")
    sheet.check("run_frequency", frequency <= top_frequency)
    return BeltLayout(d1, d2, length, a, wrap, v, frequency)


def leave_belt_unchecked(sheet: Sheet, has_life_check: bool = False) -> None:
    """For the belt that has just been worked out on this sheet."""
    if not has_life_check:
        sheet.leave_unchecked("belt_life")
    if sheet["belt_speed"] > _TOP_CAST_IRON_SPEED:
        sheet.leave_unchecked("pulley_strength")


def belt_drive(
    sheet: Sheet,
    belt: FlexibleDuty,
    layout: BeltLayout,
    section: str,
    rims: Sequence[PulleyRim],
    shaft_load: Value,
) -> BeltDrive:
    """The design of the belt that has just been worked out on this sheet."""
    return BeltDrive(
        section=section,
        belt_length=layout.belt_length,
        center_distance=layout.center_distance,
        ratio=sheet["ratio"],
        power=belt.power,
        driver_speed=belt.driver_speed,
        driven_speed=sheet["driven_speed"],
        shaft_load=shaft_load,
        driver=rims[0],
        driven=rims[1],
    )
