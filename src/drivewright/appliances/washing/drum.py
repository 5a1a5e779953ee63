"""The drum of a washing machine: size, speeds and the strength of its shell."""

from drivewright.appliances.advice import warn_outside
from drivewright.appliances.load import ring_inertia
from drivewright.appliances.rotation import angular_velocity
from drivewright.appliances.sheet_metal import SHEET_METAL
from drivewright.appliances.sketches.drums import ring_sketch
from drivewright.appliances.washing.body import (
    DrumBody,
    Laundry,
    drum_radius,
    spinning_load,
    weigh_drum,
)
from drivewright.sheet import (
    Refusal,
    Sheet,
    Value,
    cbrt,
    constant,
    gravity,
    hypot,
    kind,
    message,
    optional,
    pi,
    quantity,
    rounded,
    rounded_up,
    sqrt,
    word,
)
from drivewright.sheet.rules import keep_below

POISSON_RATIO = constant(0.3, "", "ν")


class DrumDuty(Laundry):
    spin_speed: Value = quantity("rpm", "n")
    loading: str | None = word("front", "top", default=None)
    specific_volume: Value = quantity("L/kg", "γ", default=10)
    fill_ratio: Value = quantity("", "k_f", default=0.65, high=1)
    length_ratio: Value = quantity("", "k_L", default=0.55)
    wash_separation_factor: Value = quantity("", "Φ_wash", default=0.8)
    hole_diameter: Value = quantity("mm", "d", default=8)
    hole_pitch: Value = quantity("mm", "a", default=30)
    hole_row_pitch: Value = quantity("mm", "b", default=25)
    yield_strength: Value = quantity("MPa", "σ_yield", default=196)
    required_safety_factor: Value = quantity("", "[S]", default=2, low=1)
    load_inertia: Value | None = optional("kg*m^2", "J_load")


class Drum(DrumBody, DrumDuty):
    # Here the sizes are found, so giving them only pins them.
    drum_diameter: Value = optional("mm", "D")
    drum_length: Value = optional("mm", "L")
    thickness: Value = optional("mm", "δ")
    perforation_ratio: Value = optional("", "k_p", low=0, high=0.9)


@kind(
    "washing-machine.drum",
    Drum,
    example={"load_mass": "5 kg", "spin_speed": "1000 rpm"},
    headline=("drum_diameter", "drum_length", "thickness", "wash_speed", "safety_factor"),
)
def drum(sheet: Sheet, given: Drum) -> None:
    """
    Method: the volume from the load; the speeds from the separation factor; the shell as a spinning
    ring under the load's pressure.
    Source: a university textbook on the design of household appliances.
    Range: a thin, perforated cylinder with an evenly spread load.
    """
    sheet.leave_unchecked("drum_seam")
    with sheet.section("drum_size"):
        warn_outside(sheet, given.length_ratio, 0.4, 0.6 if given.loading == "front" else 0.8)
        if "specific_volume" not in given.given:
            sheet.say("specific_volume_departure")
        required = cbrt(
            4
            * given.specific_volume
            * given.load_mass
            / (pi * given.fill_ratio * given.length_ratio)
        )
        required = sheet.step("required_drum_diameter", "D_req", required, "mm")
        diameter = sheet.choose("drum_diameter", "D", rounded_up(required, "mm", 10))
        length = sheet.choose("drum_length", "L", rounded(given.length_ratio * diameter, "mm", 10))
        radius = drum_radius(sheet, diameter)

    with sheet.section("drum_speed"):
        keep_below("wash_separation_factor", given.wash_separation_factor, constant(1))
        warn_outside(sheet, given.wash_separation_factor, 0.8, 0.83)
        slow = sqrt(given.wash_separation_factor * gravity / radius)
        sheet.step(
            "wash_speed",
            "n_wash",
            sheet.step("wash_angular_velocity", "ω_wash", slow, "rad/s") / (2 * pi),
            "rpm",
        )
        warn_outside(sheet, given.spin_speed, 400, 1200)
        omega = angular_velocity(sheet, given.spin_speed)
        sheet.step("spin_separation_factor", "Φ_spin", omega**2 * radius / gravity)
        sheet.say("usual_speeds")

    with sheet.section("spinning_load"):
        sheet.say("ring_of_load")
        wet, inner, _ = spinning_load(sheet, given.load_mass, given.moisture, radius, length, omega)
        ring_inertia(sheet, wet, radius, inner)
        sheet.step("load_force", "F_load", wet * omega**2 * sheet["ring_centroid_radius"] / 2, "N")
        sheet.figure("ring_figure", lambda: ring_sketch(sheet))

    with sheet.section("shell_strength"):
        _perforation(sheet, given)
        shell = sheet.draft()
        shell.first_passing(
            [given.thickness] if given.thickness else SHEET_METAL,
            lambda draft, thickness: _rate_shell(draft, sheet, given, thickness),
            shown=("thickness",),
        )
        if not shell.ok and not given.thickness:
            raise Refusal("spin_speed", "no_sheet_holds", thickest=max(SHEET_METAL))
        sheet.accept(shell)


def _perforation(sheet: Sheet, given: Drum) -> None:
    d = given.hole_diameter
    a = given.hole_pitch
    b = given.hole_row_pitch
    if a <= d:
        raise Refusal("hole_pitch", "must_exceed", other=d)
    if b <= d or hypot(a, b) / 2 <= d:
        raise Refusal("hole_row_pitch", "holes_overlap", diameter=d)
    sheet.say("holes_departure")
    sheet.estimate("perforation_ratio", "k_p", (pi * d**2 / 4) / (0.5 * a * b))
    sheet.step("perforation_factor", "k_0", (a - d) / a)


def _rate_shell(sheet: Sheet, known: Sheet, given: Drum, thickness: Value) -> None:
    """Rate one thickness; `known` holds the steps before it."""
    radius = known["drum_radius"]
    length = known["drum_length"]
    omega = known["angular_velocity"]
    thickness = sheet.choose("thickness", "δ", thickness, message("thinnest_sheet"))
    weigh_drum(
        sheet, given, known["drum_diameter"], radius, length, thickness, known["perforation_ratio"]
    )
    own = sheet.step("shell_force", "F_shell", sheet["shell_mass"] * omega**2 * radius / pi, "N")
    force = sheet.step(
        "total_force", "F_Σ", own + known["load_force"] + known["unbalance_force"], "N"
    )
    stress = sheet.step(
        "hoop_stress", "σ", force / (2 * thickness * length * known["perforation_factor"]), "MPa"
    )
    sheet.say("yield_departure")
    if "yield_strength" not in given.given:
        sheet.say("stainless_steel")
    safety = sheet.step("safety_factor", "S", given.yield_strength / stress)
    sheet.check("safety_factor", safety >= given.required_safety_factor)
    sheet.say("shell_edge", poisson=POISSON_RATIO)
    edge = sqrt(3 / (1 - POISSON_RATIO**2)) * force / (2 * thickness * length)
    sheet.check(
        "edge_stress", sheet.step("edge_stress", "σ_edge", edge, "MPa") <= given.yield_strength
    )
