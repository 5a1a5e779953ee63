"""Pins: across a shaft, along it as a round key, standing out of a part, or in a clevis."""

from dataclasses import dataclass

from drivewright.catalogs import series
from drivewright.elements.joints.duty import (
    MOST_FASTENERS,
    Torque,
    restate,
    torque_of,
    warn_overridden,
)
from drivewright.elements.joints.shaft_torsion import ShaftLimit, check_shaft_torsion
from drivewright.elements.joints.sketches.pins import pin_sketch
from drivewright.elements.joints.stresses import Stresses, smallest_passing
from drivewright.sheet import (
    Inputs,
    Reading,
    Refusal,
    Sheet,
    Value,
    constant,
    count,
    kind,
    message,
    optional,
    pi,
    quantity,
    sqrt,
    word,
)
from drivewright.sheet.rules import only_when

PIN_DIAMETERS = series("joints/pin-diameters")
ON_SHAFT, BENT = {"type": ("radial", "axial")}, {"type": ("cantilever", "clevis")}


class PinType(Inputs):
    type: str = word("radial", "axial", "cantilever", "clevis")


@only_when(ON_SHAFT, "torque", "power", "speed", "allowable_shaft_shear_stress")
class Pin(ShaftLimit, Torque, PinType):
    force: Value = quantity("N", "F", when=BENT)
    shaft_diameter: Value = quantity("mm", "d", when=ON_SHAFT)
    hub_diameter: Value | None = optional("mm", "D", when={"type": "radial"})
    pin_count: Value = count("z", default=1, high=MOST_FASTENERS, when=ON_SHAFT)
    pin_length: Value = quantity("mm", "l", when={"type": "axial"})
    lever: Value = quantity("mm", "h", when={"type": "cantilever"})
    embedded_length: Value = quantity("mm", "t", when={"type": "cantilever"})
    rod_width: Value = quantity("mm", "a", when={"type": "clevis"})
    fork_width: Value = quantity("mm", "b", when={"type": "clevis"})
    pin_diameter: Value | None = optional("mm", "d_pin")
    yield_strength: Value | None = optional("MPa", "σ_yield")
    allowable_shear_stress: Value | None = optional("MPa", "[τ]_shear")
    allowable_bearing_stress: Value | None = optional("MPa", "[σ]_crush")
    allowable_bending_stress: Value = quantity("MPa", "[σ]_bend", default=100, when=BENT)
    bearing_concentration_factor: Value = quantity("", "K", default=1, low=1, high=5)
    bending_concentration_factor: Value = quantity(
        "", "K_bend", default=1, low=1, high=5, when=BENT
    )


def cross_pin_shear_stress(
    torque: Value, shaft_diameter: Value, pin_diameter: Value, pin_count: Value
) -> Value:
    """A pin across a shaft shears in two planes."""
    return 4 * torque / (pin_count * pi * shaft_diameter * pin_diameter**2)


@dataclass(frozen=True)
class PinJoint:
    pin_diameter: Value


@kind(
    "joint.pin",
    Pin,
    example={
        "type": "radial",
        "torque": "120 N*m",
        "shaft_diameter": "35 mm",
        "hub_diameter": "60 mm",
    },
    headline=("pin_diameter", "shear_stress", "bearing_stress", "load_margin"),
)
def pin(sheet: Sheet, joint: Pin) -> PinJoint:
    """
    Method: the smallest standard pin that holds in shear and crushing, and in bending where it
    arises.
    Source: a university problem book on applied mechanics.
    Range: radial, axial, cantilever and clevis pins under a steady load.
    """
    on_shaft = joint.type in ON_SHAFT["type"]
    with sheet.section("load_and_limits"):
        sheet.say(f"{joint.type}_pin")
        sheet.figure("pin_figure", lambda: pin_sketch(joint.type, sheet["pin_diameter"]))
        load = torque_of(sheet, joint) if on_shaft else joint.force
        if not load:
            raise Refusal("torque", "give_one_of", inputs=["torque", "power"])
        warn_overridden(sheet, "allowable_shear_stress", "yield_strength")
        if joint.yield_strength:
            shear = sheet.estimate(
                "allowable_shear_stress", "[τ]_shear", 0.25 * joint.yield_strength, "MPa"
            )
        else:
            shear = sheet.choose("allowable_shear_stress", "[τ]_shear", constant(60, "MPa"))
        bearing = sheet.choose(
            "allowable_bearing_stress", "[σ]_crush", constant(150 if on_shaft else 80, "MPa")
        )
        if not on_shaft:
            restate(sheet, joint, "allowable_bending_stress")

    def rate(draft: Sheet, diameter: Value) -> None:
        listed = Reading(diameter.named(""), PIN_DIAMETERS.source)
        p = draft.choose("pin_diameter", "d_pin", listed, message("pin_rule"))
        stresses = Stresses(draft)
        (_under_torque if on_shaft else _under_force)(stresses, joint, load, p, shear, bearing)
        stresses.load_margin()

    with sheet.section("strength"):
        smallest_passing(sheet, _sizes(joint, on_shaft), rate, "pin_diameter")
        if on_shaft and sheet["pin_diameter"] > joint.shaft_diameter / 3:
            sheet.warn("weakens_shaft")
        if on_shaft:
            check_shaft_torsion(sheet, joint, load, joint.shaft_diameter)
    if joint.yield_strength and shear > (in_shear := joint.yield_strength / sqrt(constant(3))):
        sheet.check("pin_yield", sheet["shear_stress"] <= in_shear, "MPa")
    sheet.leave_unchecked("drilled_parts", "fatigue")
    return PinJoint(sheet["pin_diameter"])


def _sizes(joint: Pin, on_shaft: bool) -> list[Value]:
    sizes: list[Value] = [joint.pin_diameter] if joint.pin_diameter else list(PIN_DIAMETERS)
    if not on_shaft:
        return sizes
    d = joint.shaft_diameter
    if joint.hub_diameter and joint.hub_diameter <= d:
        raise Refusal("hub_diameter", "must_exceed", other=d)
    if sizes[0] < d:
        return [size for size in sizes if size < d]
    if joint.pin_diameter:
        raise Refusal("pin_diameter", "must_be_below", other=d)
    raise Refusal("shaft_diameter", "must_exceed", other=sizes[0])


def _under_torque(
    stresses: Stresses, joint: Pin, torque: Value, p: Value, shear: Value, bearing: Value
) -> None:
    d = joint.shaft_diameter
    z = joint.pin_count
    k = joint.bearing_concentration_factor
    if joint.type == "axial":
        stresses.check(
            "shear_stress", "τ_shear", 2 * torque / (z * d * p * joint.pin_length), shear
        )
        stresses.check(
            "bearing_stress", "σ_crush", 4 * k * torque / (z * d * p * joint.pin_length), bearing
        )
        return
    stresses.check("shear_stress", "τ_shear", cross_pin_shear_stress(torque, d, p, z), shear)
    stresses.check("bearing_stress", "σ_crush", 6 * k * torque / (z * p * d**2), bearing)
    if hub := joint.hub_diameter:
        stresses.check(
            "hub_bearing_stress", "σ_crush.hub", 4 * k * torque / (z * p * (hub**2 - d**2)), bearing
        )


def _under_force(
    stresses: Stresses, joint: Pin, force: Value, p: Value, shear: Value, bearing: Value
) -> None:
    sheet, k = stresses.sheet, joint.bearing_concentration_factor
    if joint.type == "cantilever":
        h, t = joint.lever, joint.embedded_length
        stresses.check("shear_stress", "τ_shear", 4 * force / (pi * p**2), shear)
        sheet.say("seat_pressure")
        stresses.check(
            "bearing_stress", "σ_crush", k * force * (6 * h + 4 * t) / (p * t**2), bearing
        )
        moment = force * h
    else:
        a, b = joint.rod_width, joint.fork_width
        stresses.check("shear_stress", "τ_shear", 2 * force / (pi * p**2), shear)
        stresses.check("bearing_stress", "σ_crush", k * force / (p * a), bearing)
        stresses.check("fork_bearing_stress", "σ_crush.fork", k * force / (2 * p * b), bearing)
        moment = force * (a + 2 * b) / 8
    moment = sheet.step("bending_moment", "M", moment, "N*m")
    modulus = sheet.step("section_modulus", "W", pi * p**3 / 32, "mm^3")
    bending = joint.bending_concentration_factor * moment / modulus
    stresses.check("bending_stress", "σ_bend", bending, joint.allowable_bending_stress)
