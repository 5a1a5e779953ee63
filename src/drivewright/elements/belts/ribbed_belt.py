"""The V-ribbed belt drive, by the rated power of one rib."""

from itertools import islice

from drivewright.catalogs import Row, preferred, table
from drivewright.elements.belts import layout as belts
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.belts.duty import driver_torque, service_factor, wanted_ratio
from drivewright.elements.belts.layout import PULLEY_DIAMETERS, PULLEYS, EndlessBelt
from drivewright.elements.belts.rims import RibbedRim
from drivewright.elements.belts.sketches import layout_sketch, ribbed_section_sketch
from drivewright.elements.own_method import rate_by_own_method
from drivewright.sheet import (
    Series,
    Sheet,
    Value,
    code,
    count,
    deg,
    kind,
    m_per_s,
    message,
    mm,
    option,
    optional,
    pi,
)

SECTIONS = table("belts/ribbed-sections")
CHOSEN_SECTIONS = ("PJ", "PL", "PM")
_RATINGS = ("service_factor", "wrap_factor", "length_factor")


class RibbedBelt(EndlessBelt):
    section: str | None = code(*SECTIONS.words("section"), default=None)
    rib_count: Value | None = count("z", default=None, low=2, high=100)
    rated_power: Value | None = optional("kW", "P_0")
    wrap_factor: Value | None = optional("", "C_α", high=1.1)
    length_factor: Value | None = optional("", "C_L", high=2)


@kind(
    "belt.ribbed",
    RibbedBelt,
    example={
        "power": "5.5 kW",
        "driver_speed": "1445 rpm",
        "ratio": 2.5,
        "service_class": "medium",
    },
    headline=("section", "rib_count", *PULLEYS, "belt_length", "center_distance"),
)
def ribbed_belt(sheet: Sheet, belt: RibbedBelt) -> BeltDrive:
    """
    Method: the power of one rib, with factors for wrap and length, gives the number of ribs.
    Source: JB/T 5983; ISO 9982 for the pulleys.
    Range: sections PJ to PM on two pulleys, a ratio of 1 to 10.
    """
    u = wanted_ratio(sheet, belt, *PULLEYS)
    torque = driver_torque(sheet, belt.power, belt.driver_speed)
    k = sheet.look_up("service_factor", "K", service_factor(belt))
    drive = sheet.first_passing(
        _candidates(belt, torque),
        lambda draft, candidate: _rate(draft, belt, u, k, *candidate),
        shown=("section", "driver_diameter"),
    )
    rate_by_own_method(sheet, _RATINGS, makers=("rated_power",))
    belts.leave_belt_unchecked(sheet)
    return drive


def _candidates(belt: RibbedBelt, torque: Value) -> list[tuple[Row, Value]]:
    sections = [
        SECTIONS.row(section=name) for name in ([belt.section] if belt.section else CHOSEN_SECTIONS)
    ]
    if belt.driver_diameter:
        return [(section, belt.driver_diameter) for section in sections]
    candidates: list[tuple[Row, Value]] = []
    for section in sections:
        sizes = PULLEY_DIAMETERS.within(section["min_driver_diameter"], section["largest_driver"])
        candidates += [
            (section, d1) for d1 in islice(sizes.within(low=belts.smallest_driver(torque)), 3)
        ]
    # A torque beyond every pulley is still rated, on the largest, so that the note shows what
    # fails.
    return candidates or [(sections[-1], list(sizes)[-1])]


def _rate(
    sheet: Sheet, belt: RibbedBelt, u: Value | None, k: Value, section: Row, diameter: Value
) -> BeltDrive:
    with sheet.section("geometry"):
        name = sheet.choose_word("section", section.text("section"), message("smallest_section"))
        sheet.say("gost_sections")
        pitch, offset, least, top_speed, top_frequency = sheet.take(
            section,
            "rib_pitch",
            "cord_offset",
            "min_driver_diameter",
            "allowable_belt_speed",
            "allowable_run_frequency",
        )
        d1 = sheet.choose("driver_diameter", "d_1", diameter, message("driver_rule"))
        sheet.check("driver_diameter", d1 >= least)
        sheet.say("cord_outside")
        d2 = belts.choose_driven_pulley(sheet, belt, u, d1, offset)
        lengths = preferred("R40").within(section["shortest"], section["longest"])
        layout = belts.lay_out(sheet, belt, d1, d2, None, lengths, top_frequency, offset)
        v = layout.belt_speed
        sheet.check("belt_speed", v <= top_speed)
        sheet.figure("layout_figure", lambda: layout_sketch(layout))

    with sheet.section("capacity"):
        sheet.step("tangential_force", "F_t", belt.power / v, "N")
        p0 = _rated_power(sheet, belt, section, d1)
        belts.need_grip(belt, p0)
        wrap = sheet.estimate("wrap_factor", "C_α", 1 - (180 * deg - layout.wrap_angle) / deg / 300)
        (base_length,) = sheet.take(section, "base_length")
        length = sheet.estimate("length_factor", "C_L", (layout.belt_length / base_length) ** 0.17)
        required = sheet.step("required_rib_count", "z_req", k * belt.power / (p0 * wrap * length))
        counts = Series([int(n) for n in section.text("rib_counts").split()], "", section.source)
        z = sheet.choose("rib_count", "z", counts.at_least(required, or_largest=True))
        sheet.check("rib_count", z >= required)
        width = sheet.step("width", "b", z * pitch, "mm")
        sheet.step("allowable_power", "[P]", z * p0 * wrap * length / k, "kW")
        sheet.report("designation", designation := f"{int(z)}{name}{layout.belt_length.to('mm'):g}")
        sheet.say("belt_designation", designation=option(designation))
        sheet.figure("section_figure", lambda: ribbed_section_sketch(pitch, offset, width, int(z)))

    with sheet.section("forces"):
        tension = sheet.step(
            "initial_tension", "F_0", belts.static_tension(k, belt.power, wrap, v), "N"
        )
        load = sheet.step("shaft_load", "F_r", belts.shaft_load(tension, layout.wrap_angle), "N")
    rims = [RibbedRim(name, d, z, pitch, width) for d in (d1, d2)]
    return belts.belt_drive(sheet, belt, layout, name, rims, load)


def _rated_power(sheet: Sheet, belt: RibbedBelt, section: Row, d1: Value) -> Value:
    if belt.rated_power:
        return sheet.choose("rated_power", "P_0", belt.rated_power)
    sheet.say("rating_fit")
    if d1 > section["largest_driver"]:
        sheet.warn("beyond_ratings", largest=section["largest_driver"])
    c1, c2, c3 = sheet.take(section, "c1", "c2", "c3")
    x = sheet.step("rim_speed", "v_0", pi * d1 * belt.driver_speed, "m/s") / m_per_s
    return sheet.estimate("rated_power", "P_0", belts.fitted_power(x, d1 / mm, c1, c2, c3), "kW")
