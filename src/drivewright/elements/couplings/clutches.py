"""Couplings that let go: jaw, friction-disc and shear-pin."""

from drivewright.elements.couplings.inputs import Coupling
from drivewright.elements.couplings.strength import (
    Rating,
    Stress,
    clear_shaft,
    need_room,
    rate,
    size,
)
from drivewright.sheet import Refusal, Sheet, Value, message, pi, rounded_up, sqrt

MOST_SURFACES = 24


def jaw(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    circle = coupling.mean_diameter
    z = coupling.jaw_count
    b = coupling.jaw_width
    k = coupling.distribution_factor
    crush = coupling.needed("allowable_bearing_stress")
    if b >= circle:
        raise Refusal("jaw_width", "must_be_below", other=circle)
    clear_shaft(sheet, circle - b)
    s = sheet.estimate("jaw_thickness", "s", pi * circle / (2 * z), "mm")
    if s >= pi * circle / z:
        raise Refusal("jaw_thickness", "must_be_below", other=pi * circle / z)
    force = torque and sheet.step("jaw_force", "F", 2 * torque / (k * z * circle), "N")
    h = size(sheet, "jaw_height", "h", force and force / (b * crush))
    crushing = Stress("bearing_stress", 2, k * z * circle * b * h, crush)
    bending = Stress(
        "bending_stress", 12 * h, k * z * circle * b * s**2, coupling.allowable_bending_stress
    )
    if not coupling.allowable_bending_stress:
        sheet.leave_unchecked("jaw_bending")
    return Rating(rate(sheet, torque, crushing, bending))


def friction_disc(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    inner = coupling.needed("inner_diameter")
    force = coupling.axial_force
    limit = coupling.allowable_pressure
    if force and limit:
        outer = size(sheet, "outer_diameter", "D", sqrt(4 * force / (pi * limit) + inner**2))
    elif coupling.outer_diameter:
        outer = coupling.outer_diameter
    else:
        raise Refusal("outer_diameter", "size_or_force")
    if inner >= outer:
        raise Refusal("inner_diameter", "must_be_below", other=outer)
    clear_shaft(sheet, inner)
    radius = sheet.step("mean_radius", "R", (outer + inner) / 4, "mm")
    area = sheet.step("friction_area", "A", pi * (outer**2 - inner**2) / 4, "mm^2")
    greatest = force or (limit and sheet.step("allowable_axial_force", "[Q]", limit * area, "N"))

    f = coupling.friction_coefficient
    if not f and (torque or coupling.surface_count or not force):
        raise Refusal("friction_coefficient", "is_missing")
    if f and torque and greatest:
        required = sheet.step("required_surface_count", "z_req", torque / (f * radius * greatest))
        z = sheet.choose("surface_count", "z", rounded_up(required))
    elif f:
        z = sheet.choose("surface_count", "z", 1)
    if f and z > MOST_SURFACES:
        sheet.warn("many_surfaces", most=MOST_SURFACES)

    if not (pressing := torque / (f * z * radius) if f and torque else greatest):
        raise Refusal(
            "torque", "give_any_of", inputs=["torque", "power", "axial_force", "allowable_pressure"]
        )
    force = sheet.estimate("axial_force", "Q", pressing, "N")
    pressure = sheet.step("pressure", "p", force / area, "MPa")
    if limit:
        sheet.check("pressure", pressure <= limit)
    else:
        sheet.warn("pressure_unchecked")
        sheet.leave_unchecked("load_capacity")
    return Rating(f and f * z * radius * (greatest or force))


def shear_pin(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    circle = coupling.needed("pin_circle_diameter")
    strength = coupling.shear_strength
    z = sheet.choose("pin_count", "z", 1, message("one_pin_trips_truest"))
    least = torque and sqrt(8 * torque / (pi * z * strength * circle))
    pin = size(
        sheet, "pin_diameter", "d_p", least, lambda required: rounded_up(required, "mm", 0.1)
    )
    need_room(sheet, "pin_diameter", "pin_circle_diameter", pin, circle, z)
    breaking = sheet.step("breaking_torque", "T_B", pi * pin**2 * z * strength * circle / 8, "N*m")
    if coupling.allowable_breaking_torque:
        sheet.check("breaking_torque", breaking <= coupling.allowable_breaking_torque)
    return Rating(breaking)
