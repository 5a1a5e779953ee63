"""The flat-belt drive, by its useful stress.

The belt is cut to length, so any centre distance will do.
"""

from drivewright.catalogs import Row, table
from drivewright.elements.belts import layout as belts
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.belts.duty import at_fault, service_factor, wanted_ratio
from drivewright.elements.belts.layout import PULLEY_DIAMETERS, PULLEYS, BeltLayout, FrictionBelt
from drivewright.elements.belts.rims import FlatRim
from drivewright.elements.belts.sketches import flat_section_sketch, layout_sketch
from drivewright.elements.own_method import rate_by_own_method
from drivewright.sheet import (
    Reading,
    Refusal,
    Sheet,
    Value,
    cbrt,
    constant,
    deg,
    kind,
    kW,
    m_per_s,
    maximum,
    mm,
    optional,
    pi,
    quantity,
    rounded_up,
    rpm,
    word,
)

MATERIALS = table("belts/flat-materials")
SIZES = table("belts/flat-sizes")
INITIAL_STRESS = constant(1.8, "MPa", "σ_0")
TOP_FREQUENCY = constant(5, "1/s", "[ν]")
_RATINGS = ("service_factor", "wrap_factor", "speed_factor", "inclination_factor")


class FlatBelt(FrictionBelt):
    material: str = word(*MATERIALS.words("material"), default="rubber-fabric")
    inclination: Value = quantity("deg", "θ", default=0, low=0, high=90)
    center_distance: Value | None = optional("mm", "a", high=100_000)
    thickness: Value | None = optional("mm", "δ", low=0.1, high=50)
    width: Value | None = optional("mm", "b", low=0.1, high=5000)
    rim_width: Value | None = optional("mm", "B", low=0.1, high=5000)
    wrap_factor: Value | None = optional("", "C_α", high=1.1)
    speed_factor: Value | None = optional("", "C_v", high=1.1)
    inclination_factor: Value | None = optional("", "C_θ", high=1)


@kind(
    "belt.flat",
    FlatBelt,
    example={
        "power": "5.5 kW",
        "driver_speed": "1445 rpm",
        "ratio": 2.5,
        "service_class": "medium",
    },
    headline=("thickness", "width", *PULLEYS, "belt_length", "center_distance", "allowable_power"),
)
def flat_belt(sheet: Sheet, belt: FlatBelt) -> BeltDrive:
    """
    Method: the allowable useful stress, with factors for wrap, speed, slope and duty, gives the
    section.
    Source: the course-project handbooks on machine elements.
    Range: an open belt on two pulleys, no idler, a ratio of 1 to 10.
    """
    if not belt.power and not (belt.driver_diameter and belt.width):
        raise Refusal("power", "power_or_sizes", sizes=["driver_diameter", "width"])
    u = wanted_ratio(sheet, belt, *PULLEYS)
    k = sheet.look_up("service_factor", "K", service_factor(belt))
    material = MATERIALS.row(material=belt.material)
    with sheet.section("geometry"):
        advised, least, top_speed = sheet.take(
            material, "advised_bend_ratio", "required_bend_ratio", "allowable_belt_speed"
        )
        layout = _lay_out(sheet, belt, u, least)
        d1, v = layout.driver_diameter, layout.belt_speed
        sheet.check("belt_speed", v <= top_speed)
        sheet.figure("layout_figure", lambda: layout_sketch(layout, belt.inclination))

    with sheet.section("capacity"):
        listed = SIZES.series(belt.material)
        thickest = sheet.step("max_thickness", "δ_max", d1 / advised, "mm")
        fitting = (
            listed.at_most(thickest) if listed.within(high=thickest) else listed.nearest(thickest)
        )
        delta = sheet.choose("thickness", "δ", fitting)
        sheet.check("bend_ratio", d1 / delta >= least)
        useful = _allowable_useful_stress(sheet, belt, k, material, layout, delta)
        pull = belt.power and sheet.step("tangential_force", "F_t", belt.power / v, "N")
        if pull:
            required = sheet.step("required_width", "b_req", pull / (useful * delta), "mm")
            b = sheet.choose(
                "width", "b", SIZES.series("width").at_least(required, or_largest=True)
            )
        else:
            b = sheet.choose("width", "b", belt.given["width"])
        allowable = sheet.step("allowable_power", "[P]", useful * b * delta * v, "kW")
        if belt.power:
            sheet.check("power", belt.power <= allowable)
        widths = SIZES.series("rim_width")
        rim = (
            widths.at_least(1.1 * b)
            if widths.within(low=1.1 * b)
            else rounded_up(1.1 * b, "mm", 10)
        )
        if (rim_width := sheet.choose("rim_width", "B", rim)) < b:
            raise Refusal("rim_width", "must_exceed", other=b)
        sheet.figure("belt_on_rim", lambda: flat_section_sketch(b, delta, rim_width))

    with sheet.section("forces_and_life"):
        sheet.say("initial_stress", stress=INITIAL_STRESS)
        tension = sheet.step("initial_tension", "F_0", INITIAL_STRESS * b * delta, "N")
        load = sheet.step("shaft_load", "F_r", belts.shaft_load(tension, layout.wrap_angle), "N")
        if pull and belt.material == "rubber-fabric":
            modulus = constant(100, "MPa", "E")
            limit = constant(7, "MPa", "σ_y")
            density = constant(1200, "kg/m^3", "ρ")
            sheet.say("life_estimate", modulus=modulus, limit=limit)
            sheet.say("density", density=density)
            peak = INITIAL_STRESS + pull / (2 * b * delta) + modulus * delta / d1 + density * v**2
            peak = sheet.step("max_stress", "σ_max", peak, "MPa")
            relief = sheet.step(
                "life_ratio_factor", "C_u", belts.bend_relief(d1, layout.driven_diameter)
            )
            sheet.step(
                "life", "L_h", belts.fatigue_life(limit, peak, 6, relief, layout.run_frequency), "h"
            )
    rate_by_own_method(sheet, _RATINGS)
    if not belt.power:
        sheet.leave_unchecked("load_capacity")
    belts.leave_belt_unchecked(sheet)
    rims = [FlatRim(d, rim_width, b) for d in (d1, layout.driven_diameter)]
    return belts.belt_drive(sheet, belt, layout, "", rims, load)


def _lay_out(sheet: Sheet, belt: FlatBelt, u: Value | None, least_bend_ratio: Value) -> BeltLayout:
    if belt.power:
        thinnest = next(iter(SIZES.series(belt.material))).named("δ_min")
        advised = maximum(
            1100 * cbrt((belt.power / kW) / (belt.driver_speed / rpm)) * mm,
            least_bend_ratio * thinnest,
        )
        required = sheet.step("required_driver_diameter", "d_1.req", advised, "mm")
    d1 = sheet.choose("driver_diameter", "d_1", lambda: PULLEY_DIAMETERS.at_least(required))
    d2 = belts.choose_driven_pulley(sheet, belt, u, d1)
    v = sheet.step("belt_speed", "v", pi * d1 * belt.driver_speed, "m/s")

    shortest = 2 * (d1 + d2)
    if v / TOP_FREQUENCY > belts.belt_length(shortest, d1, d2):
        sheet.say("frequency_governs", limit=TOP_FREQUENCY)
        w = sheet.step(
            "straight_length", "w", belts.straight_length(v / TOP_FREQUENCY, d1, d2), "mm"
        )
        shortest = belts.center_distance(w, d1, d2)
    shortest = sheet.step("required_center_distance", "a_req", shortest, "mm")
    a = sheet.choose("center_distance", "a", rounded_up(shortest, "mm", 10))
    belts.keep_apart("center_distance", a, d1, d2)
    length = sheet.step("belt_length", "L", belts.belt_length(a, d1, d2), "mm")
    sheet.say("exact_wrap")
    wrap = sheet.step("wrap_angle", "α", belts.wrap_angle(a, d1, d2), "deg")
    sheet.check("wrap_angle", wrap >= 150 * deg)
    frequency = sheet.step("run_frequency", "ν", v / length, "1/s")
    sheet.check("run_frequency", frequency <= TOP_FREQUENCY)
    return BeltLayout(d1, d2, length, a, wrap, v, frequency)


def _allowable_useful_stress(
    sheet: Sheet, belt: FlatBelt, k: Value, material: Row, layout: BeltLayout, delta: Value
) -> Value:
    s, w = sheet.take(material, "traction_stress", "bending_loss")
    base = sheet.step("base_useful_stress", "σ_t0", s - w * delta / layout.driver_diameter, "MPa")
    if base <= 0:
        raise Refusal(at_fault(belt, "thickness", "driver_diameter"), "carries_no_power")
    wrap = sheet.estimate("wrap_factor", "C_α", belts.useful_stress_wrap_factor(layout.wrap_angle))
    speed = sheet.estimate(
        "speed_factor", "C_v", 1.04 - 0.0004 * (layout.belt_speed / m_per_s) ** 2
    )
    belts.need_grip(belt, speed)
    steep = sheet.look_up("inclination_factor", "C_θ", _inclination_factor(belt.inclination))
    return sheet.step("allowable_useful_stress", "[σ_t]", base * wrap * speed * steep / k, "MPa")


def _inclination_factor(inclination: Value) -> Reading:
    return next(row for row in table("belts/flat-inclination") if inclination <= row["up_to"]).read(
        "factor", inclination
    )
