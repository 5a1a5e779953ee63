"""The silent-chain drive, by the pull that a millimetre of its width may carry."""

from drivewright.catalogs import Row, table
from drivewright.elements.chains import drive
from drivewright.elements.chains.drive import Chain, ChainLayout
from drivewright.elements.chains.sketches import layout_sketch, silent_link_sketch
from drivewright.elements.chains.sprockets import ChainDrive, SilentRim
from drivewright.sheet import (
    Reading,
    Sheet,
    Value,
    cbrt,
    constant,
    kind,
    m_per_s,
    message,
    mm,
    optional,
    unit,
    word,
)

CHAINS = table("chains/silent")
WIDTHS = table("chains/silent-widths")
PRESSURES = table("chains/silent-pressures")


class SilentChain(Chain):
    method: str = word("rated-power", "joint-pressure", default="rated-power")
    width: Value | None = optional("mm", "b", low=0.1, high=5000)
    allowable_pressure: Value | None = optional("MPa", "[p]", when={"method": "joint-pressure"})


@kind(
    "chain.silent",
    SilentChain,
    example={"power": "11 kW", "driver_speed": "1460 rpm", "ratio": 3, "lubrication": "continuous"},
    headline=("pitch", "width", "driver_teeth", "driven_teeth", "link_count", "center_distance"),
)
def silent_chain(sheet: Sheet, chain: SilentChain) -> ChainDrive:
    """
    Method: the allowable pull per width, from the rated power or the joint pressure, gives the
    width for each pitch.
    Source: a university problem book on applied mechanics; GOST 13552 for the chains.
    Range: two sprockets, the smaller with 9 to 200 teeth, a ratio of 1 to 10.
    """
    z1, z2 = drive.choose_teeth(sheet, chain, base=37, fewest=17, most_driven=140)
    rows = drive.with_pitch(CHAINS, chain.pitch)
    design = sheet.first_passing(
        rows, lambda draft, row: _rate(draft, chain, row, z1, z2), shown=("pitch", "width")
    )
    drive.conclude(sheet, chain)
    return design


def _rate(sheet: Sheet, chain: SilentChain, row: Row, z1: Value, z2: Value) -> ChainDrive:
    with sheet.section("geometry"):
        t = sheet.choose("pitch", "t", row.read("pitch"), message("smallest_pitch"))
        sheet.figure("link_figure", lambda: silent_link_sketch(t))
        (top,) = sheet.take(row, "allowable_driver_speed")
        sheet.check("driver_speed", chain.driver_speed <= top)
        layout = drive.lay_out(sheet, chain, t, z1, z2)
        sheet.figure("layout_figure", lambda: layout_sketch(layout, chain.inclination))

    widths = WIDTHS.where(pitch=row["pitch"])
    with sheet.section("capacity"):
        per_width = _pull_per_width(sheet, chain, row, layout)
        if chain.power:
            pull = sheet.step("tangential_force", "F_t", chain.power / layout.chain_speed, "N")
            required = sheet.step("required_width", "b_req", pull / per_width, "mm")
            b = sheet.choose(
                "width", "b", widths.series("width").at_least(required, or_largest=True)
            )
            sheet.check("width", b >= required)
        else:
            b = sheet.choose("width", "b", widths.rows[0].read("width"), message("narrowest"))
        force = sheet.step("allowable_force", "[F_t]", per_width * b, "N")
        sheet.step("allowable_power", "[P]", force * layout.chain_speed, "kW")
        mass = sheet.step("linear_mass", "q", 0.0046 * (t / mm) * (b / mm) * unit("kg/m"), "kg/m")

    load = None
    if chain.power:
        with sheet.section("forces_and_strength"):
            listed = widths.where(width=b).rows
            breaking = sheet.take(listed[0], "breaking_load")[0] if listed else None
            if not breaking:
                sheet.warn("unlisted_width", width=b)
                sheet.leave_unchecked("chain_breaking")
            load = drive.write_forces(
                sheet, chain, layout, mass, breaking, Reading(constant(20), row.source)
            )
    rims = (
        SilentRim(t, z1, layout.driver_diameter, b),
        SilentRim(t, z2, layout.driven_diameter, b),
    )
    return drive.chain_drive(sheet, chain, layout, rims, mass, load)


def _pull_per_width(sheet: Sheet, chain: SilentChain, row: Row, layout: ChainLayout) -> Value:
    k = drive.service_factor(sheet, chain, layout)
    if chain.method == "rated-power":
        sheet.say("rocker_joints")
        pull = 4 * (layout.pitch / mm) / (k * cbrt(layout.chain_speed / m_per_s)) * unit("N/mm")
    else:
        sheet.say("sliding_joints")
        (pin,) = sheet.take(row, "pin_diameter")
        curve = PRESSURES.curve("speed", row.text("pressures"))
        pull = (
            0.76
            * pin
            * drive.base_pressure(
                sheet, "allowable_pressure", "[p]", curve, chain.driver_speed, layout.pitch
            )
            / k
        )
    return sheet.step("pull_per_width", "f", pull, "N/mm")
