"""The pin-and-bush coupling: a standard size, or one of the user's own."""

from drivewright.catalogs import Row, table
from drivewright.elements.couplings.inputs import Coupling
from drivewright.elements.couplings.strength import (
    PinBushSize,
    Rating,
    Stress,
    need_room,
    rate,
    size,
    standard_pin,
    write_stresses,
)
from drivewright.sheet import Reading, Refusal, Sheet, Value, cbrt, constant, maximum, message, pi

SIZES = table("couplings/pin-bush")
_PIN_SIZES = ("pin_circle_diameter", "pin_count", "pin_diameter", "bush_length")


def pin_bush(sheet: Sheet, coupling: Coupling, torque: Value | None) -> Rating:
    if circle := coupling.pin_circle_diameter:
        return _own_size(sheet, coupling, torque, circle)
    for name in _PIN_SIZES:
        if name in coupling.given:
            raise Refusal("pin_circle_diameter", "needed_with", inputs=[name])
    row = _standard_size(coupling, torque)
    rated = sheet.choose(
        "rated_torque", "T_nom", Reading(row["rated_torque"], row.source), message("size_rule")
    )
    smallest, largest, outer, top_speed = sheet.take(
        row, "min_bore", "max_bore", "outer_diameter", "allowable_speed"
    )
    sheet.say("confirm_size")
    if shaft := coupling.shaft_diameter:
        sheet.check("shaft_diameter", shaft <= largest)
        if shaft < smallest:
            sheet.warn("shaft_below_bores", shaft=shaft, bore=smallest)
    if coupling.speed:
        sheet.check("speed", coupling.speed <= top_speed)
    circle, z, pin, length = sheet.take(row, *_PIN_SIZES)
    if torque:
        allowables = coupling.allowable_bearing_stress, coupling.allowable_bending_stress
        stresses = _stresses(circle, z, pin, _arm(coupling, length), length, *allowables)
        limited = [stress for stress in stresses if stress.allowable]
        # The rated torque decides, so a stress with no limit is a result with no line.
        quiet = sheet.draft()
        _pin_force(sheet if limited else quiet, torque, z, circle)
        write_stresses(quiet, torque, *stresses)
        sheet.results |= quiet.results
        write_stresses(sheet, torque, *limited)
    return Rating(rated, circle, PinBushSize(rated, outer, length))


def _standard_size(coupling: Coupling, torque: Value | None) -> Row:
    if coupling.rated_torque:
        if not (rows := SIZES.where(rated_torque=coupling.rated_torque).rows):
            raise Refusal("rated_torque", "not_listed", listed=list(SIZES.series("rated_torque")))
        return rows[0]
    if torque is None:
        raise Refusal(
            "torque",
            "give_any_of",
            inputs=["torque", "power", "rated_torque", "pin_circle_diameter"],
        )
    rows = SIZES.rows
    demands = (
        ("torque" if coupling.torque else "power", torque, "rated_torque"),
        ("shaft_diameter", coupling.shaft_diameter, "max_bore"),
        ("speed", coupling.speed, "allowable_speed"),
    )
    for field, demand, column in demands:
        if demand:
            best = max((row[column] for row in rows), key=lambda cell: cell.si)
            if not (rows := [row for row in rows if demand <= row[column]]):
                raise Refusal(field, "no_standard_size", demand=demand, best=best)
    return rows[0]


def _own_size(sheet: Sheet, coupling: Coupling, torque: Value | None, circle: Value) -> Rating:
    if coupling.rated_torque:
        raise Refusal("rated_torque", "not_with", inputs=["pin_circle_diameter"])
    z = coupling.needed("pin_count")
    crush = sheet.choose(
        "allowable_bearing_stress", "[σ]_crush", constant(2, "MPa"), message("for_rubber")
    )
    bend = sheet.choose(
        "allowable_bending_stress", "[σ]_bend", constant(80, "MPa"), message("for_steel_pins")
    )
    force = torque and _pin_force(sheet, torque, z, circle)
    if pin := coupling.pin_diameter:
        length = size(sheet, "bush_length", "l", force and force / (pin * crush))
    elif coupling.bush_length:
        length = coupling.bush_length
        least = force and maximum(
            force / (length * crush), cbrt(32 * force * _arm(coupling, length) / (pi * bend))
        )
        pin = size(sheet, "pin_diameter", "d_p", least, standard_pin)
    else:
        raise Refusal("pin_diameter", "give_any_of", inputs=["pin_diameter", "bush_length"])
    need_room(sheet, "pin_diameter", "pin_circle_diameter", pin, circle, z)
    stresses = _stresses(circle, z, pin, _arm(coupling, length), length, crush, bend)
    return Rating(rate(sheet, torque, *stresses), circle)


def _arm(coupling: Coupling, length: Value) -> Value:
    """From a pin's root to the middle of its bush."""
    return length / 2 + coupling.gap if "gap" in coupling.given else length / 2


def _pin_force(sheet: Sheet, torque: Value, z: Value, circle: Value) -> Value:
    return sheet.step("pin_force", "F", 2 * torque / (z * circle), "N")


def _stresses(
    circle: Value,
    z: Value,
    pin: Value,
    arm: Value,
    length: Value,
    crush: Value | None,
    bend: Value | None,
) -> tuple[Stress, Stress]:
    return (
        Stress("bearing_stress", 2, z * circle * pin * length, crush),
        Stress("bending_stress", 64 * arm, pi * z * circle * pin**3, bend),
    )
