"""An interference fit between two elastic thick cylinders.

The inner part is the shaft, the outer one the hub.
"""

from collections.abc import Callable
from dataclasses import dataclass

from drivewright.catalogs import Row
from drivewright.elements.joints.duty import BELOW_ONE, Torque, restate, torque_of
from drivewright.elements.joints.fit import write_deviations
from drivewright.elements.joints.limits import DEVIATIONS, zone, zones
from drivewright.elements.joints.shaft_torsion import ShaftLimit, check_shaft_torsion
from drivewright.elements.joints.sketches.fits import zones_sketch
from drivewright.elements.joints.sketches.hubs import press_fit_sketch
from drivewright.sheet import (
    Column,
    Refusal,
    Sheet,
    Value,
    constant,
    hypot,
    kind,
    label,
    maximum,
    message,
    mm,
    optional,
    pi,
    quantity,
    text,
)
from drivewright.sheet.rules import at_most_one, together

STANDARD_FITS = (
    "H7/p6",
    "H7/r6",
    "H7/s6",
    "H7/s7",
    "H7/t6",
    "H7/u7",
    "H8/s7",
    "H8/u8",
    "H8/x8",
    "H8/z8",
)
TEMPERING = constant(250, "degC")


class PressFit(ShaftLimit, Torque):
    torque: Value | None = optional("N*m", "T", low=0)
    axial_force: Value | None = optional("N", "F_a", low=0)
    diameter: Value = quantity("mm", "d", high=500)
    length: Value = quantity("mm", "l")
    hub_diameter: Value = quantity("mm", "d_2")
    shaft_bore: Value = quantity("mm", "d_1", default=0, low=0)
    friction_coefficient: Value = quantity("", "f", default=0.08, high=BELOW_ONE)
    press_friction_coefficient: Value | None = optional("", "f_press", high=BELOW_ONE)
    required_slip_safety_factor: Value = quantity("", "K", default=2, low=1)
    shaft_elastic_modulus: Value = quantity("MPa", "E_1", default=210_000)
    hub_elastic_modulus: Value = quantity("MPa", "E_2", default=210_000)
    shaft_poisson_ratio: Value = quantity("", "μ_1", default=0.3, low=0, high=0.5)
    hub_poisson_ratio: Value = quantity("", "μ_2", default=0.3, low=0, high=0.5)
    shaft_roughness_rz: Value = quantity("um", "Rz_1", default=6.3, low=0)
    hub_roughness_rz: Value = quantity("um", "Rz_2", default=6.3, low=0)
    shaft_yield_strength: Value | None = optional("MPa", "σ_yield1")
    hub_yield_strength: Value | None = optional("MPa", "σ_yield2")
    fit: str | None = text(default=None)
    min_interference: Value | None = optional("um", "N_min", signed=True)
    max_interference: Value | None = optional("um", "N_max")
    expansion_coefficient: Value = quantity("1/K", "α", default=12e-6, high=1e-3)
    ambient_temperature: Value = quantity("degC", "t_0", default=20, low=-60, high=100)
    assembly_clearance: Value | None = optional("um", "S", low=0)


@dataclass(frozen=True)
class Seat:
    """What every fit tried on this joint shares."""

    joint: PressFit
    torque: Value | None
    force: Value
    compliance: Value
    roughness: Value
    required: Value


@dataclass(frozen=True)
class PressedJoint:
    """There is no `fit` where the interferences were given."""

    fit: str | None
    min_interference: Value
    max_interference: Value


@kind(
    "joint.press-fit",
    PressFit,
    example={
        "diameter": "60 mm",
        "length": "70 mm",
        "hub_diameter": "100 mm",
        "torque": "500 N*m",
        "axial_force": "2 kN",
        "hub_yield_strength": "540 MPa",
        "shaft_yield_strength": "360 MPa",
    },
    headline=(
        "fit",
        "min_interference",
        "max_interference",
        "slip_safety_factor",
        "press_force",
        "heating_temperature",
    ),
)
def press_fit(sheet: Sheet, joint: PressFit) -> PressedJoint:
    """
    Method: Lamé's thick cylinders. The least interference must not slip, and the greatest must not
    yield.
    Source: a university problem book on applied mechanics; ISO 286 for the fits.
    Range: elastic parts up to 500 mm, at rest and at shop temperature.
    """
    d = joint.diameter
    if joint.hub_diameter <= d:
        raise Refusal("hub_diameter", "must_exceed", other=d)
    if joint.shaft_bore >= d:
        raise Refusal("shaft_bore", "must_be_below", other=d)
    at_most_one(joint, "fit", "min_interference")
    at_most_one(joint, "fit", "max_interference")
    together(joint, "min_interference", "max_interference")
    with sheet.section("required_fit"):
        sheet.say("thick_cylinders")
        sheet.figure(
            "seat_figure",
            lambda: press_fit_sketch(d, joint.length, joint.hub_diameter, joint.shaft_bore),
        )
        seat = _seat(sheet, joint)
    with sheet.section("fit_choice"):
        trials = {
            name: _trial(sheet, seat, name)
            for name in STANDARD_FITS
            if d > 24 * mm or name != "H7/t6"
        }
        least, most = _interferences(sheet, seat, trials)
    _rate(sheet, seat, least, most)
    check_shaft_torsion(sheet, joint, seat.torque, d, joint.shaft_bore)
    if sheet["heating_temperature"] > TEMPERING:
        sheet.warn("may_temper", limit=TEMPERING)
    with sheet.section("other_fits"):
        _list_suitable(sheet, trials)
    sheet.leave_unchecked("loosening", "shaft_fatigue")
    return PressedJoint(sheet.get("fit"), least, most)


def _seat(sheet: Sheet, joint: PressFit) -> Seat:
    d, torque = joint.diameter, torque_of(sheet, joint)
    tangential = (
        sheet.step("tangential_force", "F_t", 2 * torque / d, "N")
        if torque and torque > 0
        else None
    )
    parts = [part for part in (tangential, joint.axial_force) if part and part > 0]
    if not parts:
        raise Refusal("torque", "no_load")
    force = sheet.step("slip_force", "F", hypot(*parts) if len(parts) > 1 else parts[0], "N")
    pressure = (
        joint.required_slip_safety_factor
        * force
        / (joint.friction_coefficient * pi * d * joint.length)
    )
    pressure = sheet.step("required_pressure", "p_req", pressure, "MPa")
    qs, qh = _wall_ratios(joint)
    shaft = (1 + qs) / (1 - qs) if joint.shaft_bore > 0 else constant(1)
    shaft = sheet.step("shaft_coefficient", "C_1", shaft - joint.shaft_poisson_ratio)
    hub = sheet.step("hub_coefficient", "C_2", (1 + qh) / (1 - qh) + joint.hub_poisson_ratio)
    compliance = d * (shaft / joint.shaft_elastic_modulus + hub / joint.hub_elastic_modulus)
    compliance = sheet.step("compliance", "c", compliance, "um/MPa")
    roughness = sheet.step(
        "roughness_allowance", "u", 1.2 * (joint.shaft_roughness_rz + joint.hub_roughness_rz), "um"
    )
    required = sheet.step("required_interference", "N_req", compliance * pressure + roughness, "um")
    return Seat(joint, torque, force, compliance, roughness, required)


def _wall_ratios(joint: PressFit) -> tuple[Value, Value]:
    return (joint.shaft_bore / joint.diameter) ** 2, (joint.diameter / joint.hub_diameter) ** 2


def _write_fit(sheet: Sheet, size: Value, name: str) -> tuple[Value, Value]:
    """The least and the greatest interference."""
    (hole_upper, hole_lower), (shaft_upper, shaft_lower) = (
        write_deviations(sheet, part) for part in zones(size, name)
    )
    return (
        sheet.step("min_interference", "N_min", shaft_lower - hole_upper, "um"),
        sheet.step("max_interference", "N_max", shaft_upper - hole_lower, "um"),
    )


def _trial(sheet: Sheet, seat: Seat, name: str) -> Sheet:
    draft = sheet.draft()
    _rate(draft, seat, *_write_fit(draft, seat.joint.diameter, name))
    return draft


def _interferences(sheet: Sheet, seat: Seat, trials: dict[str, Sheet]) -> tuple[Value, Value]:
    joint = seat.joint
    if joint.min_interference and joint.max_interference:
        if joint.max_interference < joint.min_interference:
            raise Refusal("max_interference", "must_exceed", other=joint.min_interference)
        restate(sheet, joint, "min_interference", "max_interference")
        sheet.say("own_interferences", least=joint.min_interference, most=joint.max_interference)
        return joint.min_interference, joint.max_interference

    def end(which: str) -> Callable[[str], float]:
        return lambda name: round(trials[name][f"{which}_interference"].to("um"), 6)

    if holding := [
        name for name, trial in trials.items() if trial["min_interference"] >= seat.required
    ]:
        name = sheet.choose_word("fit", min(holding, key=end("max")), message("fit_rule"))
    else:
        name = sheet.choose_word("fit", max(trials, key=end("min")), message("tightest_fit"))
    parts = zones(joint.diameter, name)
    if len(parts) < 2:
        raise Refusal("fit", "pair_needed")
    sheet.report("fit", "/".join(part.name for part in parts))
    ends = _write_fit(sheet, joint.diameter, name)
    sheet.figure("zones_figure", lambda: zones_sketch(joint.diameter, parts))
    return ends


def _rate(sheet: Sheet, seat: Seat, least: Value, most: Value) -> None:
    joint = seat.joint
    d = joint.diameter
    length = joint.length
    f = joint.friction_coefficient
    with sheet.section("grip"):
        sheet.check("min_interference", least >= seat.required)
        p = sheet.step(
            "min_pressure", "p_min", maximum(0, least - seat.roughness) / seat.compliance, "MPa"
        )
        sheet.step("slip_torque", "T_slip", p * f * pi * d**2 * length / 2, "N*m")
        sheet.step("slip_safety_factor", "S_slip", p * f * pi * d * length / seat.force)
    with sheet.section("strength"):
        p = sheet.step(
            "max_pressure", "p_max", maximum(0, most - seat.roughness) / seat.compliance, "MPa"
        )
        _strength(sheet, joint, p)
    with sheet.section("assembly"):
        pressing = sheet.choose("press_friction_coefficient", "f_press", f)
        sheet.step("press_force", "F_press", pressing * p * pi * d * length, "kN")
        sliding = Row({"gap": (-zone(d, "g6").upper).named("", "um")}, DEVIATIONS.source)
        gap = sheet.look_up("assembly_clearance", "S", sliding.read("gap", message("sliding_fit")))
        heating = joint.ambient_temperature + (most + gap) / (joint.expansion_coefficient * d)
        sheet.step("heating_temperature", "t", heating, "degC")


def _strength(sheet: Sheet, joint: PressFit, p: Value) -> None:
    qs, qh = _wall_ratios(joint)
    sheet.step("hub_hoop_stress", "σ_t2", p * (1 + qh) / (1 - qh), "MPa")
    in_hub = sheet.step("hub_equivalent_stress", "σ_eq2", 2 * p / (1 - qh), "MPa")
    in_shaft = sheet.step(
        "shaft_equivalent_stress", "σ_eq1", 2 * p / (1 - qs) if joint.shaft_bore > 0 else p, "MPa"
    )
    for name, symbol, strength, stress in (
        ("hub_safety_factor", "S_2", joint.hub_yield_strength, in_hub),
        ("shaft_safety_factor", "S_1", joint.shaft_yield_strength, in_shaft),
    ):
        if strength and stress > 0:
            sheet.check(name, sheet.step(name, symbol, strength / stress) >= 1)
    if not (joint.hub_yield_strength and joint.shaft_yield_strength):
        sheet.warn("yield_not_checked")
        sheet.leave_unchecked("strength")


def _list_suitable(sheet: Sheet, trials: dict[str, Sheet]) -> None:
    suitable = [name for name, trial in trials.items() if trial.ok]
    sheet.report("suitable_fits", suitable)
    if not suitable:
        sheet.say("no_suitable_fit")
        return
    shown = (
        "min_interference",
        "max_interference",
        "slip_safety_factor",
        "hub_equivalent_stress",
        "press_force",
        "heating_temperature",
    )
    first = trials[suitable[0]]
    columns = [
        Column(label("fit")),
        *(Column("", first[name].symbol, first[name].unit.name) for name in shown),
    ]
    rows = [[fit, *(trials[fit][name].number for name in shown)] for fit in suitable]
    sheet.table(
        "suitable_table",
        columns,
        rows,
        marked=[n for n, fit in enumerate(suitable) if fit == sheet.get("fit")],
    )
