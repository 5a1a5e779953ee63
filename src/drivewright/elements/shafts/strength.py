"""One section of a shaft: its diameter, its stresses and its safety against fatigue and yield."""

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
from drivewright.elements.shafts.inputs import Section, Shaft
from drivewright.elements.shafts.materials import Steel
from drivewright.elements.shafts.profile import Profile, bore_of
from drivewright.elements.shafts.statics import carried
from drivewright.sheet import Message, Refusal, Sheet, Value, constant, hypot, message, pi, sqrt

_KEYWAY_ALLOWANCE = 1.04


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


def rate_section(
    sheet: Sheet,
    shaft: Shaft,
    section: Section,
    moment: Value,
    profile: Profile,
    steel: Steel | None,
) -> None:
    x, statics = section.position, profile.statics
    sheet.say("section_place", x=x, moment=moment, features=features(section))
    torque = _step_unless_zero(sheet, "torque", "T", carried(statics.torques, x), "N*m")
    thrust = _step_unless_zero(sheet, "axial_force", "N", carried(statics.thrusts, x), "N")
    equivalent = sheet.step(
        "equivalent_moment", "M_eq", equivalent_moment(moment, torque, shaft.strength_theory), "N*m"
    )

    c, shoulder = shaft.bore_ratio, None
    if segments := profile.segments_at(x.si):
        segment = segments[0]
        sheet.report("diameter", segment.diameter)
        sheet.say("section_diameter", d=sheet["diameter"])
        c = (
            sheet.step("bore_ratio", "c", segment.bore / segment.diameter)
            if segment.bore and bore_of(segment)
            else None
        )
        if segments[-1].diameter > segment.diameter:
            shoulder = segments[-1].diameter.named("D")
        elif section.fillet_radius:
            raise Refusal("fillet_radius", "fillet_needs_step", x=x)
    if shaft.allowable_bending_stress:
        required = diameter_for_bending(equivalent, shaft.allowable_bending_stress, c)
        required = _KEYWAY_ALLOWANCE * required if section.keyway else required
        required = sheet.step("required_diameter", "d_req", required, "mm")
        if not segments and required == 0 and not (section.diameter or section.bearing_seat):
            sheet.say("diameter_is_free")
            return
        if not segments:
            sizes = bearing_seats() if section.bearing_seat else series("normal-sizes")
            sheet.choose("diameter", "d", lambda: sizes.at_least(required))
        sheet.check("diameter", sheet["diameter"] >= required)
    elif section.diameter:
        sheet.choose("diameter", "d", section.diameter)
    if (
        not segments
        and not section.diameter
        and ("diameter" not in sheet or sheet["diameter"].to("mm") < 6)
    ):
        return

    d = sheet["diameter"]
    bending_modulus, polar_modulus = section_modulus(d, c), solid_share(c, pi * d**3) / 16
    if section.keyway:
        try:
            b, t = _keyway(sheet, section, d, c)
        except Refusal as refusal:
            if segments or refusal.field != "keyway":
                raise
            sheet.warn("keyway_does_not_fit", d=d)  # a first sizing still stands
            return
        loss = sheet.step("keyway_modulus", "W_key", b * t * (d - t) ** 2 / (2 * d), "mm^3")
        bending_modulus, polar_modulus = bending_modulus - loss, polar_modulus - loss
    w = sheet.step("section_modulus", "W", bending_modulus, "mm^3")
    if w <= 0:
        raise Refusal("keyway", "keyway_too_large", d=d)
    wp = sheet.step("polar_modulus", "W_p", polar_modulus, "mm^3")
    sigma = _step_unless_zero(sheet, "bending_stress", "σ_a", moment / w, "MPa")
    ring = pi * d**2 * (1 - c**2) if c and c.si else pi * d**2
    mean = _step_unless_zero(sheet, "axial_stress", "σ_m", 4 * thrust / ring, "MPa")
    tau = _step_unless_zero(sheet, "shear_stress", "τ", torque / wp, "MPa")
    if steel:
        reductions = write_reduction_factors(sheet, section, steel, d, shoulder)
        _rate_fatigue(sheet, shaft, steel, reductions, sigma, mean, tau)
        if sigma.si or mean.si or tau.si:
            safety = steel.yield_strength / (
                shaft.overload_factor * sqrt((sigma + mean) ** 2 + 3 * tau**2)
            )
            safety = sheet.step("static_safety_factor", "S_yield", safety)
            sheet.check("static_safety_factor", safety >= shaft.required_static_safety_factor)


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
) -> None:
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
    if factors:
        combined = factors[0] * factors[1] / hypot(*factors) if len(factors) == 2 else factors[0]
        safety = sheet.step("fatigue_safety_factor", "S", combined)
        sheet.check("fatigue_safety_factor", safety >= shaft.required_fatigue_safety_factor)
