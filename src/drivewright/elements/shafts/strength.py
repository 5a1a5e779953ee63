"""One section of a shaft: its diameter, its stresses and its safety against fatigue and yield."""

from dataclasses import dataclass, replace

from drivewright.catalogs import series
from drivewright.elements.joints.key_sizes import parallel_key
from drivewright.elements.shafts.beam import (
    bearing_seats,
    diameter_for_bending,
    equivalent_moment,
    fatigue_factor,
    section_modulus,
    solid_share,
)
from drivewright.elements.shafts.concentration import write_reduction_factors
from drivewright.elements.shafts.design import RatedSection
from drivewright.elements.shafts.inputs import Section, Segment, Shaft
from drivewright.elements.shafts.materials import Steel
from drivewright.elements.shafts.profile import Profile, bore_of
from drivewright.elements.shafts.statics import carried
from drivewright.elements.shafts.thrust import diameter_with_thrust
from drivewright.sheet import (
    Guard,
    Message,
    Refusal,
    Sheet,
    Value,
    constant,
    hypot,
    message,
    pi,
    sqrt,
)

_KEYWAY_ALLOWANCE = 1.04
_SHEAR_WEIGHTS = {"tresca": 4, "von-mises": 3}
_THINNEST_RATED = 6  # mm; the table of keys starts here


def features(section: Section) -> list[Message]:
    """What raises the stress here, in words."""
    present = {
        "has_keyway": section.keyway,
        "has_fillet": section.fillet_radius,
        "has_press_fit": section.press_fit,
        "has_bearing_seat": section.bearing_seat,
        "has_given_notch": section.bending_concentration_factor,
    }
    return [message(key) for key, given in present.items() if given] or [message("has_no_notch")]


@dataclass(frozen=True, slots=True)
class _CrossSection:
    """`shoulder` is the larger diameter, where the section lies at a step."""

    diameter: Value
    bore_ratio: Value | None
    shoulder: Value | None = None


@dataclass(frozen=True, slots=True)
class _Loads:
    equivalent_moment: Value
    thrust: Value


def rate_section(
    sheet: Sheet,
    shaft: Shaft,
    section: Section,
    moment: Value,
    profile: Profile,
    steel: Steel | None,
) -> RatedSection:
    x, statics = section.position, profile.statics
    sheet.say("section_place", x=x, moment=moment, features=features(section))
    torque = _step_unless_zero(sheet, "torque", "T", carried(statics.torques, x), "N*m")
    thrust = _step_unless_zero(sheet, "axial_force", "N", carried(statics.thrusts, x), "N")
    equivalent = _equivalent_moment(sheet, shaft, moment, torque)
    rated = RatedSection(section, equivalent, checks=sheet.checks)

    segments, loads = profile.segments_at(x.si), _Loads(equivalent, thrust)
    if segments:
        cut: _CrossSection | None = _given_size(sheet, shaft, section, segments, loads)
    else:
        cut = _first_size(sheet, shaft, section, loads)
    if cut is None:
        return rated
    d, c = cut.diameter, cut.bore_ratio
    try:
        keyway = _keyway(sheet, section, d, c) if section.keyway else None
    except Refusal as refusal:
        if segments or refusal.field != "keyway":
            raise
        sheet.warn("keyway_does_not_fit", d=d)  # a first sizing still stands
        return rated

    w, wp = _moduli(sheet, d, c, keyway)
    sigma = _step_unless_zero(sheet, "bending_stress", "σ_a", moment / w, "MPa")
    ring = pi * d**2 * (1 - c**2) if c and c.si else pi * d**2
    mean = _step_unless_zero(sheet, "axial_stress", "σ_m", 4 * thrust / ring, "MPa")
    tau = _step_unless_zero(sheet, "shear_stress", "τ", torque / wp, "MPa")
    fatigue = None
    if steel:
        reductions = write_reduction_factors(sheet, section, steel, d, cut.shoulder)
        fatigue = _rate_fatigue(sheet, shaft, steel, reductions, sigma, mean, tau)
        _rate_yield(sheet, shaft, steel, sigma, mean, tau)
    return replace(rated, keyway=keyway, fatigue_safety_factor=fatigue)


def _equivalent_moment(sheet: Sheet, shaft: Shaft, moment: Value, torque: Value) -> Value:
    formula = equivalent_moment(moment, torque, shaft.strength_theory)
    if shaft.shows_equivalent_moment:
        return sheet.step("equivalent_moment", "M_eq", formula, "N*m")
    sheet.report("equivalent_moment", formula, "N*m", "M_eq")
    return sheet["equivalent_moment"]


def _given_size(
    sheet: Sheet, shaft: Shaft, section: Section, segments: list[Segment], loads: _Loads
) -> _CrossSection:
    """`segments` are those that meet here, the thinner first."""
    thin, thick = segments[0], segments[-1]
    sheet.report("diameter", thin.diameter)
    sheet.say("section_diameter", d=(d := sheet["diameter"]))
    c = (
        sheet.step("bore_ratio", "c", thin.bore / thin.diameter)
        if thin.bore and bore_of(thin)
        else None
    )
    shoulder = thick.diameter.named("D") if thick.diameter > thin.diameter else None
    if section.fillet_radius and not shoulder:
        raise Refusal("fillet_radius", "fillet_needs_step", x=section.position)
    if allowable := shaft.allowable_bending_stress:
        sheet.check("diameter", d >= _required_diameter(sheet, section, loads, allowable, c))
    return _CrossSection(d, c, shoulder)


def _first_size(
    sheet: Sheet, shaft: Shaft, section: Section, loads: _Loads
) -> _CrossSection | None:
    """Of a shaft with no segments yet; None where there is no diameter worth rating."""
    c = shaft.bore_ratio
    if not (allowable := shaft.allowable_bending_stress):
        given = section.diameter
        return _CrossSection(sheet.choose("diameter", "d", given), c) if given else None
    required = _required_diameter(sheet, section, loads, allowable, c)
    if required == 0 and not (section.diameter or section.bearing_seat):
        sheet.say("diameter_is_free")
        return None
    sizes = bearing_seats() if section.bearing_seat else series("normal-sizes")
    d = sheet.choose("diameter", "d", lambda: sizes.at_least(required))
    sheet.check("diameter", d >= required)
    return _CrossSection(d, c) if section.diameter or d.to("mm") >= _THINNEST_RATED else None


def _required_diameter(
    sheet: Sheet, section: Section, loads: _Loads, allowable: Value, c: Value | None
) -> Value:
    required = diameter_for_bending(loads.equivalent_moment, allowable, c)
    if thicker := diameter_with_thrust(required, loads.thrust, allowable, c):
        d = sheet.solved("required_thrust_diameter", "d_N", thicker, "mm", message("thrust_rule"))
        core_radius = d * (1 + c**2) / 8 if c else d / 8  # W over A
        moment = loads.equivalent_moment + loads.thrust * core_radius
        required = diameter_for_bending(moment, allowable, c)
    if section.keyway:
        required = _KEYWAY_ALLOWANCE * required
    return sheet.step("required_diameter", "d_req", required, "mm")


def _moduli(
    sheet: Sheet, d: Value, c: Value | None, keyway: tuple[Value, Value] | None
) -> tuple[Value, Value]:
    """The section moduli in bending and in torsion."""
    bending = section_modulus(d, c)
    polar = solid_share(c, pi * d**3) / 16
    if keyway:
        b, t = keyway
        loss = sheet.step("keyway_modulus", "W_key", b * t * (d - t) ** 2 / (2 * d), "mm^3")
        bending, polar = bending - loss, polar - loss
    w = sheet.step("section_modulus", "W", bending, "mm^3")
    if w <= 0:
        raise Refusal("keyway", "keyway_too_large", d=d)
    return w, sheet.step("polar_modulus", "W_p", polar, "mm^3")


def _rate_yield(
    sheet: Sheet, shaft: Shaft, steel: Steel, sigma: Value, mean: Value, tau: Value
) -> None:
    if sigma.si or mean.si or tau.si:
        weight = _SHEAR_WEIGHTS[shaft.yield_theory]
        peak = shaft.overload_factor * sqrt((sigma + mean) ** 2 + weight * tau**2)
        safety = sheet.step("static_safety_factor", "S_yield", steel.yield_strength / peak)
        required = shaft.required_static_safety_factor
        sheet.check("static_safety_factor", safety >= required, guards=Guard.WEAKNESS)


def _step_unless_zero(
    sheet: Sheet, name: str, symbol: str, formula: Value | None, unit: str
) -> Value:
    if formula and formula.si:
        return sheet.step(name, symbol, formula, unit)
    sheet.report(name, constant(0.0, unit, symbol))
    return sheet[name]


def _keyway(sheet: Sheet, section: Section, d: Value, c: Value | None) -> tuple[Value, Value]:
    b, t = section.keyway_width, section.keyway_depth
    if not (b and t):
        b, t = sheet.take(
            parallel_key(d, "keyway"), keyway_width="key_width", keyway_depth="shaft_keyway_depth"
        )
    if b >= d:
        raise Refusal("keyway_width", "must_be_below", other=d)
    if t >= (d * (1 - c) if c else d) / 2:
        raise Refusal("keyway_depth" if section.keyway_depth else "keyway", "keyway_too_large", d=d)
    return b, t


def _rate_fatigue(
    sheet: Sheet,
    shaft: Shaft,
    steel: Steel,
    reductions: list[Value],
    sigma: Value,
    mean: Value,
    tau: Value,
) -> Value | None:
    swing = {"pulsating": tau / 2, "reversed": tau, "steady": None}[shaft.torque_cycle]
    tau_a = _step_unless_zero(sheet, "shear_amplitude", "τ_a", swing, "MPa")
    tau_m = (tau - tau_a).named("τ_m", "MPa")
    factors = []
    for name, symbol, limit, reduction, amplitude, psi, steady in (
        (
            "bending_safety_factor",
            "S_σ",
            steel.bending_limit,
            reductions[0],
            sigma,
            steel.bending_mean_factor,
            mean,
        ),
        (
            "torsion_safety_factor",
            "S_τ",
            steel.torsion_limit,
            reductions[1],
            tau_a,
            steel.torsion_mean_factor,
            tau_m,
        ),
    ):
        if amplitude.si or psi.si * steady.si:
            factors.append(
                sheet.step(name, symbol, fatigue_factor(limit, reduction, amplitude, psi, steady))
            )
    if not factors:
        return None
    combined = factors[0] * factors[1] / hypot(*factors) if len(factors) == 2 else factors[0]
    safety = sheet.step("fatigue_safety_factor", "S", combined)
    required = shaft.required_fatigue_safety_factor
    sheet.check("fatigue_safety_factor", safety >= required, guards=Guard.WEAKNESS)
    return safety
