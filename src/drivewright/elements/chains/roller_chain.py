"""The roller-chain drive, by the pressure in its joints."""

from drivewright.catalogs import Row, table
from drivewright.elements.belts.duty import refuse_overridden
from drivewright.elements.chains import drive
from drivewright.elements.chains.drive import Chain, ChainLayout
from drivewright.elements.chains.sketches import layout_sketch, roller_link_sketch
from drivewright.elements.chains.sprockets import ChainDrive, RollerLinks, RollerRim
from drivewright.sheet import (
    Refusal,
    Sheet,
    Value,
    constant,
    cot,
    count,
    kind,
    m_per_s,
    maximum,
    message,
    mm,
    option,
    optional,
    rpm,
    sqrt,
    unit,
)

CHAINS = table("chains/roller")
LIMITS = table("chains/roller-limits")
_HORSEPOWER = constant(0.746, "kW")
_TWO_ROWS = 1.7  # of one row's rating


class RollerChain(Chain):
    row_count: Value | None = count("m", default=None, high=2)
    base_pressure: Value | None = optional("MPa", "p_0")
    allowable_pressure: Value | None = optional("MPa", "[p]")


@kind(
    "chain.roller",
    RollerChain,
    example={"power": "4 kW", "driver_speed": "180 rpm", "ratio": 2.8, "service_class": "medium"},
    headline=("designation", "driver_teeth", "driven_teeth", "link_count", "center_distance"),
)
def roller_chain(sheet: Sheet, chain: RollerChain) -> ChainDrive:
    """
    Method: the smallest pitch whose joint pressure, speed, impacts and safety against breaking
    hold; one row, then two.
    Source: a university problem book on applied mechanics; GOST 13568 for the chains.
    Range: two sprockets, the smaller with 9 to 200 teeth, a ratio of 1 to 10.
    """
    refuse_overridden(chain, "allowable_pressure", "base_pressure")
    z1, z2 = drive.choose_teeth(sheet, chain, base=29, fewest=13, most_driven=120)
    rows = drive.with_pitch(CHAINS, chain.pitch)
    if chain.row_count or not chain.power:
        rows = [row for row in rows if row["row_count"] == (chain.row_count or 1)]
    if not rows:
        raise Refusal("row_count", "one_row_only")
    design = sheet.first_passing(
        rows, lambda draft, row: _rate(draft, chain, row, z1, z2), shown=("pitch", "row_count")
    )
    drive.conclude(sheet, chain)
    return design


def _rate(sheet: Sheet, chain: RollerChain, row: Row, z1: Value, z2: Value) -> ChainDrive:
    with sheet.section("the_chain"):
        t = sheet.choose("pitch", "t", row.read("pitch"), message("smallest_pitch"))
        rows = sheet.choose("row_count", "m", row["row_count"], message("one_row_first"))
        designation = (
            f"{'2' * (int(rows) - 1)}PR-{row['pitch'].number:g}-{row['breaking_load'].number:g}"
        )
        sheet.report("designation", designation)
        sheet.say("chain_designation", designation=option(designation))
        area, mass, breaking, roller = sheet.take(
            row, "bearing_area", "linear_mass", "breaking_load", "roller_diameter"
        )
        _, inner_width, plate_height, *spacing = sheet.take(
            row,
            "pin_diameter",
            "inner_width",
            "plate_height",
            *(["row_spacing"] if rows > 1 else []),
        )
        links = RollerLinks(
            designation=designation,
            row_count=rows,
            row_spacing=spacing[0] if spacing else None,
            roller_diameter=roller,
            inner_width=inner_width,
            plate_height=plate_height,
        )
        sheet.figure("link_figure", lambda: roller_link_sketch(row))

    with sheet.section("geometry"):
        layout = drive.lay_out(sheet, chain, t, z1, z2)
        sheet.figure("layout_figure", lambda: layout_sketch(layout, chain.inclination))
        _check_speeds(sheet, chain, row, layout)

    # 9.525 borrows the next pitch's limits.
    limits = LIMITS.where(pitch=max(12.7, float(f"{row['pitch'].number:g}")))
    with sheet.section("wear"):
        k = drive.service_factor(sheet, chain, layout)
        if chain.allowable_pressure:
            allowable: Value = sheet.choose("allowable_pressure", "[p]", chain.allowable_pressure)
        else:
            p0 = drive.base_pressure(
                sheet,
                "base_pressure",
                "p_0",
                limits.curve("speed", "pressure"),
                chain.driver_speed,
                t,
            )
            by_teeth = 1 + 0.01 * (z1 - 17)
            if rows > 1:
                sheet.say("two_rows")
            allowable = sheet.estimate(
                "allowable_pressure",
                "[p]",
                0.85 * p0 * by_teeth if rows > 1 else p0 * by_teeth,
                "MPa",
            )
        force = sheet.step("allowable_force", "[F_t]", allowable * area / k, "N")
        sheet.step("allowable_power", "[P]", force * layout.chain_speed, "kW")
        if chain.power:
            pull = sheet.step("tangential_force", "F_t", chain.power / layout.chain_speed, "N")
            sheet.check(
                "pressure", sheet.step("pressure", "p", k * pull / area, "MPa") <= allowable
            )
            _warn_of_fatigue(sheet, k * chain.power, layout, chain.driver_speed, rows)

    load = None
    if chain.power:
        with sheet.section("forces_and_strength"):
            least = limits.curve("speed", "safety_factor").at(chain.driver_speed, t, extend=True)
            load = drive.write_forces(sheet, chain, layout, mass, breaking, least)

    rims = []
    with sheet.section("sprockets"):
        for number, wheel, z, d in (
            (1, "driver", z1, layout.driver_diameter),
            (2, "driven", z2, layout.driven_diameter),
        ):
            outer = sheet.step(
                f"{wheel}_outer_diameter",
                f"d_e{number}",
                t * (0.5 + cot(drive.HALF_TURN / z)),
                "mm",
            )
            root = sheet.step(
                f"{wheel}_root_diameter", f"d_f{number}", d - (1.005 * roller + 0.1 * mm), "mm"
            )
            rims.append(RollerRim(links, t, z, d, outer, root))
    return drive.chain_drive(sheet, chain, layout, rims, mass, load)


def _warn_of_fatigue(
    sheet: Sheet, design_power: Value, layout: ChainLayout, speed: Value, rows: Value
) -> None:
    """The joint pressure lets a slow, small chain carry more than its plates do by ANSI B29.1."""
    inches = layout.pitch / unit("in")
    rating = (
        0.004 * layout.driver_teeth**1.08 * (speed / rpm) ** 0.9 * inches ** (3 - 0.07 * inches)
    )
    rating = rating * (_TWO_ROWS if rows > 1 else 1) * _HORSEPOWER
    if design_power > rating:
        sheet.warn(
            "plate_fatigue", power=design_power.named("", "kW"), rating=rating.named("", "kW")
        )


def _check_speeds(sheet: Sheet, chain: RollerChain, row: Row, layout: ChainLayout) -> None:
    t, z1 = layout.pitch / mm, layout.driver_teeth
    listed, top_impacts = sheet.take(row, "listed_driver_speed", "allowable_impact_frequency")
    top = sheet.step(
        "allowable_driver_speed", "[n_1]", maximum(listed, sqrt((4760 / t) ** 3 / z1) * rpm), "rpm"
    )
    sheet.check("driver_speed", chain.driver_speed <= top)
    top = sheet.step("allowable_chain_speed", "[v]", 7.3 * sqrt(z1 / t) * m_per_s, "m/s")
    sheet.check("chain_speed", layout.chain_speed <= top)
    sheet.check("impact_frequency", sheet["impact_frequency"] <= top_impacts)
