"""The timing-belt drive with trapezoidal teeth."""

import math

from drivewright.catalogs import Row, table
from drivewright.elements.belts import layout as belts
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.belts.duty import (
    ToothedDuty,
    at_fault,
    choose_driven_teeth,
    refuse_overridden,
    service_factor,
    wanted_ratio,
)
from drivewright.elements.belts.layout import BeltLayout
from drivewright.elements.belts.rims import TimingRim
from drivewright.elements.belts.sketches import layout_sketch, timing_teeth_sketch
from drivewright.elements.own_method import rate_by_own_method
from drivewright.sheet import (
    Reading,
    Refusal,
    Series,
    Sheet,
    Value,
    asin,
    code,
    constant,
    count,
    deg,
    floor,
    kind,
    message,
    minimum,
    option,
    optional,
    pi,
    quantity,
    sqrt,
)

SECTIONS = table("belts/timing-sections")
LEAST_TEETH = table("belts/timing-least-teeth")
WIDTH_EXPONENT = 1.14
_RATINGS = ("service_factor", "base_service_factor", "mesh_factor", "min_driver_teeth")


class TimingBelt(ToothedDuty):
    power: Value = quantity("kW", "P")
    section: str | None = code(*SECTIONS.words("section"), default=None)
    belt_teeth: Value | None = count("z_p", default=None, high=10_000)
    width: Value | None = optional("mm", "b", low=0.1, high=5000)
    min_driver_teeth: Value | None = count("z_min", default=None, low=9, high=100)
    base_service_factor: Value | None = optional("", "K_0", low=0.5, high=4.7)
    mesh_factor: Value | None = optional("", "K_z", high=1)


@kind(
    "belt.timing",
    TimingBelt,
    example={"power": "4 kW", "driver_speed": "1445 rpm", "ratio": 2.5, "service_class": "medium"},
    headline=("section", "width", "driver_teeth", "driven_teeth", "belt_teeth", "center_distance"),
)
def timing_belt(sheet: Sheet, belt: TimingBelt) -> BeltDrive:
    """
    Method: the allowable tension less the centrifugal one gives the rated power, and that the
    width.
    Source: GB/T 11362, after ISO 5295; ISO 5294 for the pulleys.
    Range: trapezoidal teeth XL to XXH, below 4800 rpm, a ratio of 1 to 10.
    """
    u = wanted_ratio(sheet, belt, "driver_teeth", "driven_teeth")
    refuse_overridden(belt, "service_factor", "base_service_factor")
    if belt.service_factor:
        k = sheet.choose("service_factor", "K", belt.service_factor)
    else:
        base = sheet.look_up("base_service_factor", "K_0", service_factor(belt))
        sheet.say("cannot_slip")
        k = sheet.estimate("service_factor", "K", base + 0.3)
    drive = sheet.first_passing(
        _candidates(belt),
        lambda draft, candidate: _rate(draft, belt, u, k, *candidate),
        shown=("section", "driver_teeth"),
    )
    rate_by_own_method(sheet, _RATINGS)
    belts.leave_belt_unchecked(sheet)
    return drive


def _candidates(belt: TimingBelt) -> list[tuple[Row, Reading, int]]:
    """A section, its least number of teeth at this speed, and the teeth of the driver."""
    band = next((row for row in LEAST_TEETH if belt.driver_speed < row["below"]), None)
    if band is None:
        raise Refusal("driver_speed", "must_be_below", other=LEAST_TEETH.rows[-1]["below"])
    candidates = []
    for section in SECTIONS.where(section=belt.section) if belt.section else SECTIONS:
        if (name := section.text("section")) in band:
            least = band.read(name, belt.driver_speed)
            fewest = int(belt.min_driver_teeth or least.value)
            for z1 in (
                [int(belt.driver_teeth)] if belt.driver_teeth else range(fewest, fewest + 9, 2)
            ):
                candidates.append((section, least, z1))
    if not candidates:
        raise Refusal("section", "too_fast_for_section", speed=belt.driver_speed)
    return candidates


def _rate(
    sheet: Sheet,
    belt: TimingBelt,
    u: Value | None,
    k: Value,
    section: Row,
    least: Reading,
    teeth: int,
) -> BeltDrive:
    with sheet.section("geometry"):
        name = sheet.choose_word("section", section.text("section"), message("smallest_section"))
        t, top_speed = sheet.take(section, "pitch", "allowable_belt_speed")
        sheet.figure("teeth_figure", lambda: timing_teeth_sketch(t))
        fewest = sheet.look_up("min_driver_teeth", "z_min", least)
        z1 = sheet.choose("driver_teeth", "z_1", teeth, message("teeth_rule"))
        sheet.check("driver_teeth", z1 >= fewest)
        z2 = choose_driven_teeth(sheet, belt, u, z1)
        layout = _lay_out(sheet, belt, section, z1, z2)
        v = layout.belt_speed
        sheet.check("belt_speed", v <= top_speed)
        sheet.figure("layout_figure", lambda: layout_sketch(layout))

    with sheet.section("capacity"):
        meshing = sheet.step("meshing_teeth", "z_m", floor(z1 * layout.wrap_angle / (360 * deg)))
        mesh = sheet.estimate("mesh_factor", "K_z", minimum(1 - 0.2 * (6 - meshing), 1))
        b0, tension, m = sheet.take(section, "base_width", "allowable_tension", "linear_mass")
        p0 = sheet.step("rated_power", "P_0", (tension - m * v**2) * v, "kW")
        belts.need_grip(belt, p0)
        belts.need_grip(belt, mesh)
        sheet.step(
            "required_width",
            "b_req",
            b0 * (k * belt.power / (mesh * p0)) ** (1 / constant(WIDTH_EXPONENT)),
            "mm",
        )

        def allowable_power(b: Value) -> Value:
            return (mesh * (b / b0) ** WIDTH_EXPONENT * tension - b / b0 * m * v**2) * v / k

        widths = list(_listed(section, "widths", "mm"))
        enough = next((b for b in widths if belt.power <= allowable_power(b)), widths[-1])
        b = sheet.choose("width", "b", Reading(enough, section.source), message("width_rule"))
        allowable = sheet.step("allowable_power", "[P]", allowable_power(b), "kW")
        if allowable <= 0:
            raise Refusal(at_fault(belt, "width", "driver_teeth"), "carries_no_power")
        sheet.check("power", belt.power <= allowable)
        # ISO 5296 names a belt by its length in tenths of an inch (a half goes down) and its width
        # in hundredths.
        designation = (
            f"{layout.belt_length.to('in') * 10 - 1e-6:.0f} {name} {b.to('in') * 100:03.0f}"
        )
        sheet.report("designation", designation)
        sheet.say("belt_designation", designation=option(designation))

    with sheet.section("forces"):
        pull = sheet.step("tangential_force", "F_t", belt.power / v, "N")
        load = sheet.step("shaft_load", "F_r", k * pull, "N")
    driver = TimingRim(name, layout.driver_diameter, z1, t, b, needs_flanges=True)
    driven = TimingRim(name, layout.driven_diameter, z2, t, b, needs_flanges=False)
    return belts.belt_drive(sheet, belt, layout, name, (driver, driven), load)


def _lay_out(sheet: Sheet, belt: TimingBelt, section: Row, z1: Value, z2: Value) -> BeltLayout:
    t = sheet["pitch"]
    d1 = sheet.step("driver_diameter", "d_1", z1 * t / pi, "mm")
    d2 = sheet.step("driven_diameter", "d_2", z2 * t / pi, "mm")
    v = sheet.step("belt_speed", "v", z1 * t * belt.driver_speed, "m/s")
    a0 = sheet.estimate("initial_center_distance", "a_0", 1.35 * (d1 + d2), "mm")
    belts.keep_apart("initial_center_distance", a0, d1, d2)
    required = sheet.step("required_belt_length", "L_req", belts.belt_length(a0, d1, d2), "mm")
    teeth = sheet.choose("belt_teeth", "z_p", _listed(section, "belt_teeth").nearest(required / t))
    length = sheet.step("belt_length", "L", teeth * t, "mm")
    if length <= exact_length((d1 + d2) / 2, d1, d2):
        field = at_fault(
            belt, "belt_teeth", "initial_center_distance", "driven_teeth", "driver_teeth", "section"
        )
        raise Refusal(field, "belt_too_short", length=length, driver=d1, driven=d2)
    belts.warn_if_out_of_stock(sheet, required, length)
    sheet.say("exact_length")
    a = sheet.solved(
        "center_distance", "a", _center_distance(length, d1, d2), "mm", message("by_newton")
    )
    sheet.step("exact_belt_length", "L(a)", exact_length(a, d1, d2), "mm")
    wrap = sheet.step("wrap_angle", "α", belts.wrap_angle(a, d1, d2), "deg")
    return BeltLayout(
        d1, d2, length, a, wrap, v, sheet.step("run_frequency", "ν", v / length, "1/s")
    )


def exact_length(a: Value, d1: Value, d2: Value) -> Value:
    return (
        sqrt(4 * a**2 - (d2 - d1) ** 2) + pi * (d1 + d2) / 2 + (d2 - d1) * asin((d2 - d1) / (2 * a))
    )


def _center_distance(length: Value, d1: Value, d2: Value) -> Value:
    """Newton's method.

    The length is convex in the distance, so from above it closes in without overshooting.
    """
    a = length.to("mm") / 2
    for _ in range(50):
        excess = (exact_length(constant(a, "mm"), d1, d2) - length).to("mm")
        if excess < 1e-12 * a:
            break
        a -= excess / math.sqrt(4 - ((d2 - d1).to("mm") / a) ** 2)
    return constant(a, "mm")


def _listed(section: Row, column: str, unit: str = "") -> Series:
    return Series([float(size) for size in section.text(column).split()], unit, section.source)
