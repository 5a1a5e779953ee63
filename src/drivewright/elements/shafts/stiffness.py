"""Deflection, slope, twist and the critical speed of a stepped shaft."""

from collections.abc import Sequence
from itertools import accumulate

from drivewright.elements.shafts.critical_speed import lowest_frequency
from drivewright.elements.shafts.design import plain_part
from drivewright.elements.shafts.inputs import Section, Shaft
from drivewright.elements.shafts.profile import Profile, inertia_of
from drivewright.sheet import Guard, Sheet, Value, constant, message


def write_stiffness(
    sheet: Sheet, shaft: Shaft, profile: Profile, sections: Sequence[Section]
) -> None:
    how = message("elastic_line")
    sheet.say("stiffness_rule", modulus=shaft.elastic_modulus)
    largest, place = profile.grid.peak(profile.deflection)
    at = message("elastic_line_at", x=constant(1000 * place, "mm", "x"))
    deflection = sheet.solved("max_deflection", "f_max", constant(largest, "m"), "mm", at)
    if shaft.allowable_deflection:
        sheet.check(
            "max_deflection", deflection <= shaft.allowable_deflection, guards=Guard.DEFLECTION
        )
    for n, (letter, support) in enumerate(zip("AB", shaft.supports, strict=True), 1):
        slope = constant(profile.slope_at(support.si), "rad")
        slope = sheet.solved(f"support.{n}.slope", f"θ_{letter}", slope, "rad", how)
        if shaft.allowable_slope:
            sheet.check(
                f"support.{n}.slope", slope <= shaft.allowable_slope, guards=Guard.DEFLECTION
            )
    for n, section in enumerate(sections, 1):
        x, name = section.position.si, f"section.{n}.deflection"
        sheet.report(f"section.{n}.slope", constant(profile.slope_at(x), "rad", f"θ_{n}"))
        here = profile.deflection_at(x)
        deflection = constant(1000 * here if here > 1e-9 * largest else 0.0, "mm", f"f_{n}")
        if section.allowable_deflection:
            at = message("elastic_line_at", x=section.position)
            deflection = sheet.solved(name, f"f_{n}", deflection, "mm", at)
            sheet.check(name, deflection <= section.allowable_deflection, guards=Guard.DEFLECTION)
        else:
            sheet.report(name, deflection)

    pieces = zip(profile.torques, profile.grid.lengths, profile.segments, strict=True)
    turns = (
        torque * length / (2 * shaft.shear_modulus.si * inertia_of(segment))
        for torque, length, segment in pieces
    )
    angles = list(accumulate(turns, initial=0.0))
    twist = sheet.solved(
        "twist_angle", "φ", constant(max(angles) - min(angles), "rad"), "deg", message("twist_sum")
    )
    if shaft.allowable_twist_angle:
        sheet.check("twist_angle", twist <= shaft.allowable_twist_angle)
    if not (shaft.allowable_deflection or shaft.allowable_slope):
        sheet.say("usual_limits")


def write_mass(sheet: Sheet, shaft: Shaft) -> Value:
    mass = constant(plain_part(shaft).mass, "kg")
    how = message("mass_with_teeth" if shaft.teeth_mass else "mass_sum")
    return sheet.solved("mass", "m", mass, "kg", how)


def write_critical_speed(sheet: Sheet, shaft: Shaft, profile: Profile) -> None:
    if (frequency := lowest_frequency(profile)) is None:
        if shaft.speed:
            sheet.warn("no_critical_speed")
        return
    critical = sheet.solved(
        "critical_speed", "n_cr", constant(frequency, "rps"), "rpm", message("first_mode")
    )
    if shaft.speed and shaft.speed <= critical:
        sheet.check("critical_speed", shaft.speed <= 0.7 * critical)
    elif shaft.speed:
        sheet.check("critical_speed", shaft.speed >= 1.3 * critical)
        sheet.warn("above_critical_speed")
        sheet.leave_unchecked("higher_critical_speeds")
