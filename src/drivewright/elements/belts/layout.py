"""Geometry of an open belt drive, and the layout of an endless friction belt."""

from dataclasses import dataclass

from drivewright.catalogs import preferred
from drivewright.elements.belts.duty import Duty
from drivewright.sheet import Refusal, Series, Sheet, Value, asin, deg, mm, optional, pi, quantity, sin, sqrt

PULLEY_DIAMETERS = preferred("R20").within(40 * mm, 4000 * mm)


class FrictionBelt(Duty):
    slip: Value = quantity("", "ε", default=0.01, low=0, high=0.05)
    allowable_ratio_error: Value = quantity("", "[Δu]", default=0.05, low=0, high=1)
    driver_diameter: Value | None = optional("mm", "d_1")
    driven_diameter: Value | None = optional("mm", "d_2")


class EndlessBelt(FrictionBelt):
    initial_center_distance: Value | None = optional("mm", "a_0")
    belt_length: Value | None = optional("mm", "L")


@dataclass(frozen=True)
class Layout:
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


def choose_driven_pulley(sheet: Sheet, belt: FrictionBelt, u: Value | None, d1: Value) -> Value:
    """The driven pulley, with the ratio and speed that it really gives."""
    if u is None and not belt.driven_diameter:
        raise Refusal("ratio", "give_one_of", inputs=["ratio", "driven_speed", "driven_diameter"])
    sizes = PULLEY_DIAMETERS.within(low=d1)
    d2 = sheet.choose("driven_diameter", "d_2", lambda: sizes.nearest(d1 * (u or 1) * (1 - belt.slip)))
    if d2 < d1:
        raise Refusal("driven_diameter", "driven_smaller", driver=d1, driven=d2)
    actual = sheet.step("ratio", "u_f", d2 / (d1 * (1 - belt.slip)))
    sheet.step("driven_speed", "n_2f", belt.driver_speed / actual, "rpm")
    if u is None:
        sheet.report("ratio_error", 0)
    else:
        error = sheet.step("ratio_error", "Δu", actual / u - 1)
        sheet.check("ratio_error", abs(error) <= belt.allowable_ratio_error)
    return d2


def lay_out(
    sheet: Sheet, belt: EndlessBelt, d1: Value, d2: Value, height: Value, lengths: Series, top_frequency: Value
) -> Layout:
    v = sheet.step("belt_speed", "v", pi * d1 * belt.driver_speed, "m/s")
    a0 = sheet.estimate("initial_center_distance", "a_0", (0.55 * (d1 + d2) + height + 2 * (d1 + d2)) / 2, "mm")
    if a0 <= (d1 + d2) / 2:
        raise Refusal("initial_center_distance", "pulleys_touch", driver=d1, driven=d2)
    required = sheet.step("required_belt_length", "L_req", belt_length(a0, d1, d2), "mm")
    standard = lengths.nearest(required)
    too_short = not belt.initial_center_distance and v / standard.value > top_frequency
    if too_short and not belt.belt_length:
        sheet.say("longer_belt", nearest=standard.value, limit=top_frequency)
        standard = lengths.at_least(v / top_frequency, or_largest=True)
    length = sheet.choose("belt_length", "L", standard)
    if length <= belt_length((d1 + d2) / 2, d1, d2):
        at_fault = ("belt_length", "initial_center_distance", "driven_diameter", "driver_diameter", "section")
        field = next((name for name in at_fault if name in belt.given), "driver_speed")
        raise Refusal(field, "belt_too_short", length=length, driver=d1, driven=d2)

    w = sheet.step("straight_length", "w", straight_length(length, d1, d2), "mm")
    a = sheet.step("center_distance", "a", center_distance(w, d1, d2), "mm")
    sheet.step("min_center_distance", "a_min", a - 0.01 * length, "mm")
    sheet.step("max_center_distance", "a_max", a + 0.025 * length, "mm")
    wrap = sheet.step("wrap_angle", "α", wrap_angle(a, d1, d2), "deg")
    sheet.check("wrap_angle", wrap >= 120 * deg)
    frequency = sheet.step("run_frequency", "ν", v / length, "1/s")
    sheet.check("run_frequency", frequency <= top_frequency)
    return Layout(d1, d2, length, a, wrap, v, frequency)
