"""Couplings that carry the torque on sliding or yielding faces: Oldham, spider and gear."""

from drivewright.elements.couplings.inputs import Coupling
from drivewright.elements.couplings.strength import Rating, Stress, clear_shaft, rate, size
from drivewright.sheet import Refusal, Sheet, Value, cbrt, mm, rounded_down


def oldham(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    return _radial_faces(sheet, coupling, torque, 6, None)


def spider(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    if int(coupling.leg_count) % 2:
        raise Refusal("leg_count", "legs_in_pairs")
    return _radial_faces(sheet, coupling, torque, 24, coupling.leg_count)


def _radial_faces(
    sheet: Sheet, coupling: Coupling, torque: Value | None, factor: int, legs: Value | None
) -> Rating:
    """Faces from the inner diameter to the outer, under a pressure that grows with the radius."""

    def on_all_legs(one: Value) -> Value:
        return legs * one if legs else one

    outer = coupling.needed("outer_diameter")
    allowable = coupling.needed("allowable_bearing_stress")
    inner, height = coupling.inner_diameter, coupling.contact_height
    if inner and inner >= outer:
        raise Refusal("inner_diameter", "must_be_below", other=outer)
    if torque and height:
        cube = outer**3 - factor * torque * outer / (on_all_legs(height) * allowable)
        if cube >= mm**3:
            largest = sheet.step("max_inner_diameter", "d_max", cbrt(cube), "mm")
            inner = sheet.choose("inner_diameter", "d", rounded_down(largest, "mm"))
        elif not inner:
            raise Refusal("outer_diameter", "too_small_even_solid")
    if not inner:
        if torque:
            raise Refusal(
                "inner_diameter", "give_any_of", inputs=["inner_diameter", "contact_height"]
            )
        raise Refusal("inner_diameter", "size_or_torque")
    # The shafts end short of the faces, so they may be thicker than the inner diameter.
    clear_shaft(sheet, outer)
    cubes = outer**3 - inner**3
    least = torque and factor * torque * outer / (on_all_legs(allowable) * cubes)
    height = size(sheet, "contact_height", "h", least)
    capacity = rate(
        sheet,
        torque,
        Stress("bearing_stress", factor * outer, on_all_legs(height) * cubes, allowable),
    )
    return Rating(capacity, sheet.step("mean_diameter", "D_mean", (outer + inner) / 2, "mm"))


def gear(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    m = coupling.module
    allowable = coupling.needed("allowable_bearing_stress")
    circle = sheet.step("pitch_diameter", "D_0", m * coupling.teeth, "mm")
    clear_shaft(sheet, circle - 2.5 * m)
    width = size(sheet, "face_width", "b", torque and torque / (0.9 * circle**2 * allowable))
    return Rating(
        rate(sheet, torque, Stress("bearing_stress", 1, 0.9 * circle**2 * width, allowable)), circle
    )
