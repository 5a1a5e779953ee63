"""Rigid couplings: split muff, sleeves with pins or keys, and flanges."""

from drivewright.elements.couplings.inputs import Coupling
from drivewright.elements.couplings.strength import (
    Rating,
    Stress,
    need_room,
    rate,
    size,
    standard_pin,
)
from drivewright.elements.joints.bolt_sizing import (
    TWIST_FACTOR,
    choose_shank,
    choose_thread,
    threads_to_try,
    write_thread,
)
from drivewright.elements.joints.key import PAIR_OF_KEYS
from drivewright.elements.joints.key_sizes import parallel_key
from drivewright.sheet import Refusal, Sheet, Value, constant, maximum, message, option, pi, sqrt

_UNUSED_WITH = {
    "fitted": ("friction_coefficient", "allowable_tensile_stress", "minor_diameter"),
    "clearance": ("allowable_shear_stress", "shank_diameter"),
}


def split_muff(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    f = coupling.needed("friction_coefficient")
    d = coupling.needed("shaft_diameter")
    return _tightened_bolts(sheet, coupling, torque, f * d * coupling.bolt_count)


def sleeve_pin(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    d = coupling.needed("shaft_diameter")
    allowable = coupling.needed("allowable_shear_stress")
    z = sheet.choose("pin_count", "z", 1)
    least = torque and sqrt(4 * torque / (pi * d * z * allowable))
    pin = size(sheet, "pin_diameter", "d_p", least, standard_pin)
    if pin >= d:
        raise Refusal(
            "pin_diameter" if coupling.pin_diameter else "shaft_diameter",
            "pin_cuts_shaft",
            pin=pin,
            shaft=d,
        )
    if pin > d / 3:
        sheet.warn("pin_weakens_shaft")
    return Rating(rate(sheet, torque, Stress("shear_stress", 4, pi * pin**2 * d * z, allowable)))


def sleeve_key(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    d = coupling.needed("shaft_diameter")
    shear = coupling.needed("allowable_shear_stress")
    crush = sheet.choose(
        "allowable_bearing_stress", "[σ]_crush", constant(100, "MPa"), message("for_sleeve")
    )
    b, h, depth = _key_section(sheet, d)
    z = coupling.key_count
    if z > 1:
        sheet.say("two_keys", share=(z := constant(PAIR_OF_KEYS, "", "z_eq")))
    least = torque and maximum(
        2 * torque / (z * d * b * shear), 2 * torque / (z * d * (h - depth) * crush)
    )
    length = size(sheet, "working_length", "l", least)
    if length > 2 * d:
        sheet.warn("long_key")
    shearing = Stress("shear_stress", 2, z * d * b * length, shear)
    return Rating(
        rate(
            sheet,
            torque,
            shearing,
            Stress("bearing_stress", 2, z * d * (h - depth) * length, crush),
        )
    )


def _key_section(sheet: Sheet, d: Value) -> list[Value]:
    names = ("key_width", "key_height", "shaft_keyway_depth")
    b, h, depth = sheet.take(parallel_key(d), *names)
    if b >= d or depth >= h or depth >= d / 2:
        field = (
            "key_width"
            if b >= d
            else "shaft_keyway_depth"
            if "shaft_keyway_depth" in sheet.pins
            else "key_height"
        )
        raise Refusal(field, "key_does_not_fit", width=b, height=h, depth=depth, shaft=d)
    return [b, h, depth]


def flange(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    circle, z = coupling.bolt_circle_diameter, coupling.bolt_count
    for name in _UNUSED_WITH[coupling.bolt_fit]:
        if name in coupling.given:
            raise Refusal(name, "other_bolt_fit", fit=option(coupling.bolt_fit))
    if coupling.bolt_fit == "clearance":
        rating = _tightened_bolts(
            sheet, coupling, torque, coupling.needed("friction_coefficient") * z * circle / 2
        )
        need_room(sheet, "thread", "bolt_circle_diameter", sheet["nominal_diameter"], circle, z)
        return rating
    allowable = coupling.needed("allowable_shear_stress")
    if not (torque or coupling.shank_diameter or coupling.thread):
        raise Refusal("shank_diameter", "size_or_torque")
    least = torque and sqrt(8 * torque / (pi * circle * z * allowable))
    least = least and sheet.step("required_shank_diameter", "d_0.req", least, "mm")
    shank = choose_shank(sheet, least, coupling.preferred_sizes_only)
    need_room(sheet, "shank_diameter", "bolt_circle_diameter", shank, circle, z)
    return Rating(
        rate(sheet, torque, Stress("shear_stress", 8, pi * shank**2 * circle * z, allowable))
    )


def _tightened_bolts(
    sheet: Sheet, coupling: Coupling, torque: Value | None, lever: Value
) -> Rating:
    """Friction holds a torque of `lever` times the force of one bolt."""
    allowable = coupling.needed("allowable_tensile_stress")
    threads = threads_to_try(sheet, coupling.preferred_sizes_only, smallest=6)
    sheet.say("twist_allowance")
    if torque:
        force = sheet.step("bolt_force", "F", torque / lever, "N")
        choose_thread(sheet, threads, TWIST_FACTOR * force, lambda *_: allowable)
    elif coupling.thread or coupling.minor_diameter:
        write_thread(sheet, threads[0])
    else:
        raise Refusal("thread", "size_or_torque")
    return Rating(lever * sheet["core_area"] * allowable / TWIST_FACTOR)
