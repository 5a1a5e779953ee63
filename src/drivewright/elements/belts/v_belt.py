"""The V-belt drive, by the rated power of one belt or by its useful stress."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from drivewright.catalogs import Row, preferred, table
from drivewright.elements.belts import layout as belts
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.belts.duty import (
    driver_torque,
    refuse_overridden,
    service_factor,
    wanted_ratio,
)
from drivewright.elements.belts.layout import (
    PULLEY_DIAMETERS,
    PULLEYS,
    BeltLayout,
    EndlessBelt,
    need_grip,
)
from drivewright.elements.belts.rims import (
    GROOVES,
    VRim,
    outer_diameter,
    rim_width,
)
from drivewright.elements.belts.sections import SECTIONS, both_names, latin_name
from drivewright.elements.belts.sketches import layout_sketch, v_section_sketch
from drivewright.elements.own_method import rate_by_own_method
from drivewright.sheet import (
    Reading,
    Refusal,
    Sheet,
    Value,
    ceil,
    code,
    constant,
    count,
    deg,
    kind,
    ln,
    m_per_s,
    message,
    mm,
    option,
    optional,
    quantity,
    rounded_up,
    word,
)

BY_POWER, BY_STRESS = {"method": "rated-power"}, {"method": "useful-stress"}
_RATINGS = (
    "service_factor",
    "base_useful_stress",
    "speed_factor",
    "ratio_factor",
    "length_factor",
    "distribution_factor",
    "wrap_factor",
)
_USUAL_LIFE_SHARE = 0.5  # of the standard life, which the estimate should reach


class VBelt(EndlessBelt):
    method: str = word("rated-power", "useful-stress", default="rated-power")
    type: str = word("classical", "narrow", default="classical")
    section: str | None = code(*SECTIONS.words("section"), spelling=latin_name, default=None)
    belt_count: Value | None = count("z", default=None, high=100)
    allowable_belt_count: Value = count("[z]", default=6, high=100)
    required_life: Value | None = optional("h", "L_h.req")
    initial_stress: Value = quantity("MPa", "σ_0", default=1.2, when=BY_STRESS)
    base_useful_stress: Value | None = optional("MPa", "σ_t0", when=BY_STRESS)
    speed_factor: Value | None = optional("", "C_v", high=1.1, when=BY_STRESS)
    rated_power: Value | None = optional("kW", "P_0", when=BY_POWER)
    ratio_factor: Value | None = optional("", "K_u", low=1, high=1.3, when=BY_POWER)
    length_factor: Value | None = optional("", "C_L", high=2, when=BY_POWER)
    distribution_factor: Value | None = optional("", "C_z", high=1, when=BY_POWER)
    wrap_factor: Value | None = optional("", "C_α", high=1.1)
    standard_life: Value | None = optional("h", "L_st")


@kind(
    "belt.v",
    VBelt,
    example={
        "power": "5.5 kW",
        "driver_speed": "1445 rpm",
        "ratio": 2.5,
        "service_class": "medium",
    },
    headline=(
        "section",
        "belt_count",
        "driver_diameter",
        "driven_diameter",
        "belt_length",
        "center_distance",
    ),
)
def v_belt(sheet: Sheet, belt: VBelt) -> BeltDrive:
    """
    Method: the power of one belt, or its useful stress, with factors for wrap, length and duty
    gives the number of belts; life follows from the fatigue curve.
    Source: GOST 1284.3; a university guide to V-belt drives.
    Range: an open belt on two pulleys, no idler, a ratio of 1 to 10.
    """
    u = wanted_ratio(sheet, belt, *PULLEYS)
    torque = driver_torque(sheet, belt.power, belt.driver_speed)
    k = sheet.look_up("service_factor", "K", service_factor(belt))
    # First among the belts that last; failing that, among all.
    for must_last in (True, False):
        search = sheet.draft()
        rate = partial(_rate, belt=belt, u=u, k=k, must_last=must_last)
        drive = search.first_passing(
            _candidates(belt, torque), rate, ("section", "driver_diameter")
        )
        if search.ok or "life" not in search:
            break
    sheet.accept(search)
    rate_by_own_method(sheet, _RATINGS, makers=("rated_power",))
    belts.leave_belt_unchecked(sheet, has_life_check=bool(belt.required_life))
    return drive


def _candidates(belt: VBelt, torque: Value) -> Iterator[tuple[Row, Value]]:
    if belt.section:
        sections = [SECTIONS.row(section=belt.section)]
    else:
        family = SECTIONS.where(type=belt.type)
        sections = [row for row in family if "top_torque" not in row or torque <= row["top_torque"]]
    field = "section" if belt.section else "type"
    narrow = sections[0].text("type") == "narrow"
    if (narrow and belt.method == "useful-stress") or (
        belt.method == "rated-power" and belt.section == "EO"
    ):
        raise Refusal(field, "other_method", method=option(belt.method))
    if narrow and belt.required_life:
        raise Refusal("required_life", "no_life_of_narrow")
    for section in sections:
        sizes = PULLEY_DIAMETERS.above(section["min_driver_diameter"]).within(
            low=belts.smallest_driver(torque)
        )
        for d1 in [belt.driver_diameter] if belt.driver_diameter else islice(sizes, 5):
            yield section, d1


def _rate(
    sheet: Sheet,
    candidate: tuple[Row, Value],
    belt: VBelt,
    u: Value | None,
    k: Value,
    must_last: bool,
) -> BeltDrive:
    section, diameter = candidate
    by_power = belt.method == "rated-power"
    with sheet.section("geometry"):
        name = sheet.choose_word("section", section.text("section"), message("section_rule"))
        sheet.say("section_names", names=both_names(section))
        height, area, q, least, top_speed, top_frequency = sheet.take(
            section,
            "height",
            "area",
            "linear_mass",
            "min_driver_diameter",
            "allowable_belt_speed",
            "allowable_run_frequency",
        )
        sheet.figure("section_figure", lambda: v_section_sketch(section))
        d1 = sheet.choose("driver_diameter", "d_1", diameter, message("driver_rule"))
        sheet.check("driver_diameter", d1 >= least)
        d2 = belts.choose_driven_pulley(sheet, belt, u, d1)
        lengths = preferred("R20" if by_power else "R40").within(
            section["shortest"], section["longest"]
        )
        layout = belts.lay_out(sheet, belt, d1, d2, height, lengths, top_frequency)
        v = layout.belt_speed
        sheet.check("belt_speed", v <= top_speed)
        sheet.figure("layout_figure", lambda: layout_sketch(layout))

    with sheet.section("capacity"):
        pull = sheet.step("tangential_force", "F_t", belt.power / v, "N")
        if by_power:
            z, allowable, static = _by_rated_power(sheet, belt, k, section, layout)
        else:
            z, allowable, static = _by_useful_stress(sheet, belt, k, section, layout)
        sheet.check("power", belt.power <= sheet.step("allowable_power", "[P]", allowable, "kW"))
        sheet.check("belt_count", z <= belt.allowable_belt_count)

    with sheet.section("forces_and_life"):
        static = sheet.step("static_tension", "F_s", static, "N")
        tension = sheet.step(
            "initial_tension", "F_0", static + q * v**2 if by_power else static, "N"
        )
        load = sheet.step(
            "shaft_load", "F_r", belts.shaft_load(z * tension, layout.wrap_angle), "N"
        )
        lives = table("belts/service-factors").row(service_class=belt.service_class)
        standard_life = sheet.look_up(
            "standard_life", "L_st", lives.read("standard_life", option(belt.service_class))
        )
        if section.text("type") == "classical":
            modulus = constant(60, "MPa", "E")
            limit = constant(9, "MPa", "σ_y")
            sheet.say("life_estimate", modulus=modulus, limit=limit)
            peak = (static + pull / (2 * z) + q * v**2) / area + modulus * height / d1
            peak = sheet.step("max_stress", "σ_max", peak, "MPa")
            relief = sheet.step("life_ratio_factor", "C_u", belts.bend_relief(d1, d2))
            life = sheet.step(
                "life", "L_h", belts.fatigue_life(limit, peak, 8, relief, layout.run_frequency), "h"
            )
            _judge_life(sheet, belt, life, standard_life, must_last)

    with sheet.section("pulleys"):
        b, e, f = sheet.take(
            GROOVES.row(section=name), "groove_addendum", "groove_pitch", "groove_margin"
        )
        width = sheet.step("rim_width", "M", rim_width(z, e, f), "mm")
        outer1 = sheet.step("driver_outer_diameter", "d_e1", outer_diameter(d1, b), "mm")
        outer2 = sheet.step("driven_outer_diameter", "d_e2", outer_diameter(d2, b), "mm")
        standard = " GOST 1284.1" if section.text("type") == "classical" else ""
        sheet.report(
            "designation", designation := f"{name}-{layout.belt_length.to('mm'):g}{standard}"
        )
        sheet.say("belt_designation", designation=option(designation), count=z)
    rims = (VRim(name, d1, z, outer1, width), VRim(name, d2, z, outer2, width))
    return belts.belt_drive(sheet, belt, layout, name, rims, load)


def _judge_life(sheet: Sheet, belt: VBelt, life: Value, standard: Value, must_last: bool) -> None:
    if belt.required_life:
        sheet.check("life", life >= belt.required_life)
    usual = _USUAL_LIFE_SHARE * standard
    if must_last:
        sheet.check("usual_life", life >= usual)
    elif life < usual:
        sheet.warn("short_life", life=life, standard=standard)


def _by_rated_power(
    sheet: Sheet, belt: VBelt, k: Value, section: Row, layout: BeltLayout
) -> tuple[Value, Value, Value]:
    """The number of belts, the power they may carry, and the static tension of one."""
    d1 = layout.driver_diameter
    v = layout.belt_speed
    narrow = section.text("type") == "narrow"
    refuse_overridden(belt, "rated_power", "ratio_factor")
    if belt.rated_power:
        p0 = sheet.choose("rated_power", "P_0", belt.rated_power)
    else:
        gains = table("belts/v-ratio-factor").curve("diameter_ratio", "factor")
        gain = sheet.look_up(
            "ratio_factor", "K_u", gains.at((layout.driven_diameter / d1).named("d_2/d_1"))
        )
        sheet.say("rating_fit")
        c1, c2, c3 = sheet.take(section, "c1", "c2", "c3")
        x, d = v / m_per_s, d1 / mm
        rating = (
            belts.fitted_power(x, gain * d, c1, c2, c3)
            if narrow
            else belts.fitted_power(x, d, c1, c2, c3, gain)
        )
        p0 = sheet.estimate("rated_power", "P_0", rating, "kW")
    need_grip(belt, p0)
    wrap = sheet.estimate(
        "wrap_factor", "C_α", 1.25 * (1 - 5 ** (-layout.wrap_angle / (180 * deg)))
    )
    relative = layout.belt_length / sheet.take(section, "base_length")[0]
    fit = (
        1 + 0.425 * ln(relative)
        if section.text("section") == "Z"
        else relative ** (0.18 if narrow else 0.21)
    )
    length = sheet.estimate("length_factor", "C_L", fit)

    ideal = k * belt.power / (p0 * wrap * length)
    if narrow:
        z = belt.belt_count or constant(max(1, int(ceil(ideal))))
        sharing = sheet.look_up("distribution_factor", "C_z", Reading(constant(1)))
        sheet.say("narrow_sharing")
    else:
        z = belt.belt_count or _fewest_belts(ideal)
        sharing = sheet.look_up("distribution_factor", "C_z", _sharing(z))
        sheet.say("sharing_edition")
    required = sheet.step(
        "required_belt_count", "z_req", k * belt.power / (p0 * wrap * length * sharing)
    )
    z = sheet.choose(
        "belt_count",
        "z",
        rounded_up(required) if belt.distribution_factor else z,
        message("count_rule"),
    )
    return z, z * sharing * p0 * wrap * length / k, belts.static_tension(k, belt.power, wrap, v, z)


def _sharing(z: Value) -> Reading:
    rows = [row for row in table("belts/v-load-sharing") if z >= row["fewest_belts"]]
    return rows[-1].read("factor", z.named("z"))


def _fewest_belts(ideal: Value) -> Value:
    """Sharing worsens as the set grows, so count again until the set is large enough."""
    z = constant(max(1, int(ceil(ideal))))
    while (needed := ceil(ideal / _sharing(z).value)) > z:
        z = constant(int(needed))
    return z


def _by_useful_stress(
    sheet: Sheet, belt: VBelt, k: Value, section: Row, layout: BeltLayout
) -> tuple[Value, Value, Value]:
    """The number of belts, the power they may carry, and the static tension of one."""
    d1 = layout.driver_diameter
    v = layout.belt_speed
    area = sheet["area"]
    initial = belt.initial_stress
    rows = table("belts/v-useful-stress").where(section=section.text("section")).rows
    row = next((row for row in reversed(rows) if d1 >= row["diameter"]), rows[0])
    if (column := f"at_{initial.to('MPa'):g}") not in row:
        raise Refusal(
            "initial_stress", "not_listed", listed=[constant(n, "MPa") for n in (1.2, 1.4, 1.6)]
        )
    base = sheet.look_up("base_useful_stress", "σ_t0", row.read(column, row["diameter"], initial))
    wrap = sheet.estimate("wrap_factor", "C_α", belts.useful_stress_wrap_factor(layout.wrap_angle))
    speed = sheet.estimate("speed_factor", "C_v", 1.05 - 0.0005 * (v / m_per_s) ** 2)
    need_grip(belt, speed)
    useful = sheet.step("allowable_useful_stress", "[σ_t]", base * wrap * speed / k, "MPa")
    required = sheet.step(
        "required_belt_count", "z_req", sheet["tangential_force"] / (useful * area)
    )
    z = sheet.choose("belt_count", "z", rounded_up(required))
    return z, z * useful * area * v, initial * area
