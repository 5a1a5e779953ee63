"""The drum's shaft while spinning: its diameter by strength, and its safety against fatigue."""

from drivewright.appliances.advice import warn_outside
from drivewright.appliances.load import ring_inertia
from drivewright.appliances.rotation import angular_velocity
from drivewright.appliances.sketches.shafts import shaft_diagrams
from drivewright.appliances.washing.body import DrumBody, Laundry, given_drum, spinning_load
from drivewright.appliances.washing.pulleys import Pulleys, belt_pull, pulley_inertia
from drivewright.appliances.washing.supports import (
    LoadedShaft,
    Stations,
    Supports,
    load_shaft,
    place_front,
    place_top,
)
from drivewright.elements.shafts.beam import (
    bearing_seats,
    diameter_for_bending,
    diameter_for_torsion,
    equivalent_moment,
    fatigue_factor,
    section_modulus,
)
from drivewright.elements.shafts.materials import endurance_limit
from drivewright.sheet import (
    Sheet,
    Value,
    gravity,
    kind,
    maximum,
    message,
    optional,
    quantity,
    rounded_up,
    total,
)
from drivewright.sheet.rules import warn_unused

SUBSCRIPTS = {"pulley_bearing": "A", "drum_bearing": "B", "wall": "1", "far_wall": "2"}


class ShaftDuty(Laundry):
    speed: Value = quantity("rpm", "n")
    start_time: Value = quantity("s", "t", default=10)
    allowable_shear_stress: Value = quantity("MPa", "[τ]", default=20)
    allowable_bending_stress: Value = quantity("MPa", "[σ]", default=50)
    ultimate_strength: Value = quantity("MPa", "σ_ult", default=598)
    bending_endurance_limit: Value | None = optional("MPa", "σ_−1")
    bending_concentration_factor: Value = quantity("", "K_σ", default=1.6, low=1)
    size_factor: Value = quantity("", "ε", default=0.85, high=1)
    surface_factor: Value = quantity("", "β", default=0.8)
    bending_mean_stress_factor: Value = quantity("", "ψ_σ", default=0.2, low=0, high=1)
    required_fatigue_safety_factor: Value = quantity("", "[S]", default=2, low=1)
    load_inertia: Value | None = optional("kg*m^2", "J_load")
    torque: Value | None = optional("N*m", "T")
    layout_diameter: Value | None = optional("mm", "d_0")
    diameter: Value | None = optional("mm", "d")


class DrumShaft(Supports, Pulleys, DrumBody, ShaftDuty):
    pass


@kind(
    "washing-machine.shaft",
    DrumShaft,
    example={
        "load_mass": "4 kg",
        "speed": "800 rpm",
        "drum_diameter": "520 mm",
        "drum_length": "290 mm",
        "thickness": "0.6 mm",
        "opening_diameter": "300 mm",
        "driven_diameter": "315 mm",
        "bearing_span": "80 mm",
    },
    headline=("diameter", "drum_bearing_force", "pulley_bearing_force", "fatigue_safety_factor"),
)
def shaft(sheet: Sheet, given: DrumShaft) -> None:
    """
    Method: statics under the weight, the belt and the unbalance; the shaft is sized and then rated
    for fatigue.
    Source: a university textbook on the design of household appliances.
    Range: a drum on two rigid bearings, while it spins.
    """
    sheet.leave_unchecked("critical_speed", "shaft_stiffness")
    length = given.drum_length
    with sheet.section("drum_body"):
        radius, body_mass, body_inertia = given_drum(sheet, given)
    with sheet.section("spinning_load"):
        omega = angular_velocity(sheet, given.speed)
        wet, inner, unbalance = spinning_load(
            sheet, given.load_mass, given.moisture, radius, length, omega
        )
        load_inertia = ring_inertia(sheet, wet, radius, inner)

    with sheet.section("shaft_layout"):
        inertia = total([body_inertia, load_inertia, *pulley_inertia(sheet, given, "driven")])
        warn_unused(sheet, given, "driver_pulley_mass", "driver_pulley_inertia")
        if given.torque:
            warn_unused(sheet, given, "start_time")
        torque = sheet.estimate(
            "torque", "T", given.torque or inertia * omega / given.start_time, "N*m"
        )
        sheet.say("rounded_moduli")
        trial = diameter_for_torsion(torque, given.allowable_shear_stress, rounded=True)
        stations = _lay_out(sheet, given, sheet.step("preliminary_diameter", "d_pre", trial, "mm"))

    with sheet.section("bearing_forces"):
        pull = belt_pull(sheet, given, torque)
        weight = sheet.step("weight", "G", (body_mass + wet) * gravity, "N")
        loaded = load_shaft(sheet, stations, weight, pull, unbalance)
    with sheet.section("shaft_strength"):
        sheet.figure("diagrams_figure", lambda: shaft_diagrams(loaded, length, torque))
        d = _diameter(sheet, given, loaded, torque)
    with sheet.section("shaft_fatigue"):
        _fatigue(sheet, given, stations, d)


def _lay_out(sheet: Sheet, given: DrumShaft, trial: Value) -> Stations:
    """Lengths that were left out go in proportion to the preliminary diameter."""
    front, length = given.loading == "front", given.drum_length
    lengths = (
        "pulley_overhang",
        *(("bearing_span", "load_overhang") if front else ("bearing_gap",)),
    )
    if any(name not in given.given for name in lengths):
        trial = sheet.choose("layout_diameter", "d_0", rounded_up(trial, "mm", 5))
    c = sheet.estimate("pulley_overhang", "c", trial, "mm")
    if not front:
        return place_top(sheet, length, c, sheet.estimate("bearing_gap", "l_0", trial, "mm"))
    span = sheet.estimate("bearing_span", "s", 2 * trial, "mm")
    return place_front(
        sheet, length, c, span, sheet.estimate("load_overhang", "l", length / 2 + trial, "mm")
    )


def _diameter(sheet: Sheet, given: DrumShaft, loaded: LoadedShaft, torque: Value) -> Value:
    assert loaded.rotating is not None
    equivalents = []
    for name, x in loaded.stations.sections.items():
        mark = SUBSCRIPTS[name]
        sheet.say("at_section", section=message(f"{name}_section"))
        fixed = sheet.step(f"{name}.fixed_moment", f"M_{mark}", abs(loaded.fixed.moment(x)), "N*m")
        rotating = sheet.step(
            f"{name}.rotating_moment", f"M′_{mark}", abs(loaded.rotating.moment(x)), "N*m"
        )
        moment = sheet.step(f"{name}_moment", f"M_Σ{mark}", fixed + rotating, "N*m")
        if name != "far_wall":  # no torque passes the drum
            moment = sheet.step(
                f"{name}.equivalent_moment",
                f"M_eq.{mark}",
                equivalent_moment(moment, torque),
                "N*m",
            )
        equivalents.append(moment)
    required = diameter_for_bending(
        maximum(*equivalents), given.allowable_bending_stress, rounded=True
    )
    required = sheet.step("required_diameter", "d_req", required, "mm")
    d = sheet.choose("diameter", "d", lambda: bearing_seats().at_least(required))
    sheet.check("diameter", d >= required)
    if "allowable_shear_stress" in given.given:
        sheet.check("preliminary_diameter", sheet["preliminary_diameter"] <= d)
    return d


def _fatigue(sheet: Sheet, given: DrumShaft, stations: Stations, d: Value) -> None:
    sheet.say("fatigue_cycle")
    limit = sheet.estimate(
        "bending_endurance_limit", "σ_−1", endurance_limit(given.ultimate_strength), "MPa"
    )
    reduction = given.bending_concentration_factor / (given.size_factor * given.surface_factor)
    reduction = sheet.step("bending_reduction_factor", "K_σD", reduction)
    modulus = sheet.step("section_modulus", "W", section_modulus(d, rounded=True), "mm^3")
    psi = given.bending_mean_stress_factor
    drafts = {}
    for name in stations.sections:
        draft = sheet.draft()
        amplitude = draft.step(
            "amplitude_stress", "σ_a", sheet[f"{name}.fixed_moment"] / modulus, "MPa"
        )
        mean = draft.step("mean_stress", "σ_m", sheet[f"{name}.rotating_moment"] / modulus, "MPa")
        if amplitude > 0 or psi * mean > 0:
            draft.step(
                "fatigue_safety_factor", "S", fatigue_factor(limit, reduction, amplitude, psi, mean)
            )
            drafts[name] = draft
    weakest = min(drafts, key=lambda name: float(drafts[name]["fatigue_safety_factor"]))
    sheet.say("weakest_section", section=message(f"{weakest}_section"))
    sheet.accept(drafts[weakest])
    warn_outside(sheet, given.required_fatigue_safety_factor, 2, 3)
    sheet.check(
        "fatigue_safety_factor",
        sheet["fatigue_safety_factor"] >= given.required_fatigue_safety_factor,
    )
