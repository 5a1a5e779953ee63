"""An axle or a plain journal that carries no torque: bending, pressure and heat."""

from dataclasses import dataclass

from drivewright.catalogs import series
from drivewright.elements.shafts.beam import diameter_for_bending
from drivewright.elements.shafts.diagrams import draw_support
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Sketch,
    Value,
    kind,
    maximum,
    optional,
    pi,
    quantity,
    sqrt,
    tan,
    word,
)


class Journal(Inputs):
    type: str = word("end", "axle", default="end")
    force: Value = quantity("N", "F")
    bearing_span: Value = quantity("mm", "L", when={"type": "axle"})
    diameter: Value | None = optional("mm", "d")
    length: Value | None = optional("mm", "l")
    length_ratio: Value | None = optional("", "ψ", low=0.3, high=3, when={"type": "end"})
    allowable_bending_stress: Value | None = optional("MPa", "[σ]", high=2000)
    yield_strength: Value | None = optional("MPa", "σ_yield", high=3000)
    required_safety_factor: Value | None = optional("", "[S]", low=1)
    allowable_pressure: Value | None = optional("MPa", "[p]")
    speed: Value | None = optional("rpm", "n", low=0)
    allowable_pressure_velocity: Value | None = optional("MPa*m/s", "[pv]")
    friction_coefficient: Value | None = optional("", "f", high=1)
    tilt_angle: Value | None = optional("arcmin", "γ", low=0, high=600)


@dataclass(frozen=True)
class JournalSizes:
    diameter: Value
    length: Value


@kind(
    "shaft.journal",
    Journal,
    example={
        "force": "12 kN",
        "speed": "300 rpm",
        "length_ratio": 1.2,
        "allowable_bending_stress": "60 MPa",
        "allowable_pressure": "8 MPa",
        "allowable_pressure_velocity": "6 MPa*m/s",
    },
    headline=("diameter", "length", "bending_stress", "pressure"),
)
def journal(sheet: Sheet, given: Journal) -> JournalSizes:
    """
    Method: the diameter from bending, from the mean pressure and from the product pv.
    Source: a university problem book on applied mechanics.
    Range: an end journal or an axle on two supports, with no torque. The oil film is not
    calculated.
    """
    _refuse_incomplete(given)
    force, n = given.force, given.speed
    sheet.say(f"scheme_{given.type}")
    sheet.say("exact_modulus")
    allowable = given.allowable_bending_stress
    if given.yield_strength and given.required_safety_factor:
        allowable = sheet.step(
            "allowable_bending_stress",
            "[σ]",
            given.yield_strength / given.required_safety_factor,
            "MPa",
        )
    if given.length:
        sheet.report("length", given.length)
        _write_moment(sheet, given, given.length)
    d = _write_diameter(sheet, given, allowable)
    if given.length_ratio:
        _write_moment(sheet, given, sheet.step("length", "l", given.length_ratio * d, "mm"))
    length = sheet["length"]
    sheet.figure("journal_figure", lambda: _sketch(given, d, length))

    stress = sheet.step("bending_stress", "σ", 32 * sheet["bending_moment"] / (pi * d**3), "MPa")
    if allowable:
        sheet.check("bending_stress", stress <= allowable)
    else:
        sheet.warn("no_limit_given", stress=stress, inputs=["allowable_bending_stress"])
        sheet.leave_unchecked("shaft_strength")
    pressure = sheet.step("pressure", "p", force / (d * length), "MPa")
    if given.allowable_pressure:
        sheet.check("pressure", pressure <= given.allowable_pressure)
    else:
        sheet.leave_unchecked("wear")
    if not given.allowable_pressure_velocity:
        sheet.leave_unchecked("heating")
    sheet.leave_unchecked("bearing_lubrication")
    if n:
        v = sheet.step("sliding_speed", "v", pi * d * n, "m/s")
        heat = sheet.step("pressure_velocity", "pv", pressure * v, "MPa*m/s")
        if given.allowable_pressure_velocity:
            sheet.check("pressure_velocity", heat <= given.allowable_pressure_velocity)
        if given.friction_coefficient:
            sheet.step("friction_power", "P_f", given.friction_coefficient * force * v, "W")
    if given.tilt_angle:
        sheet.step("end_gap", "δ", length * tan(given.tilt_angle), "um")
    return JournalSizes(d, length)


def _refuse_incomplete(given: Journal) -> None:
    named = given.given
    if given.type == "axle" and not given.length:
        raise Refusal("length", "is_missing")
    if ("length" in named) == ("length_ratio" in named):
        raise Refusal("length", "give_one_of", inputs=["length", "length_ratio"])
    if given.type == "axle" and given.length and given.length > given.bearing_span:
        raise Refusal("length", "hub_too_long", span=given.bearing_span)
    strength = ("yield_strength", "required_safety_factor")
    for name in strength:
        if name in named and "allowable_bending_stress" in named:
            raise Refusal(name, "not_with", inputs=["allowable_bending_stress"])
    for name, needed in (
        strength,
        strength[::-1],
        ("allowable_pressure_velocity", "speed"),
        ("friction_coefficient", "speed"),
    ):
        if name in named and needed not in named:
            raise Refusal(needed, "needed_with", inputs=[name])


def _write_moment(sheet: Sheet, given: Journal, length: Value) -> None:
    arm = length / 2 if given.type == "end" else given.bearing_span / 4 - length / 8
    sheet.step("bending_moment", "M", given.force * arm, "N*m")


def _write_diameter(sheet: Sheet, given: Journal, allowable: Value | None) -> Value:
    force = given.force
    ratio = given.length_ratio
    length = given.length
    pressure, heat = given.allowable_pressure, given.allowable_pressure_velocity
    needs = {}
    if ratio:
        needs["bending"] = allowable and sqrt(16 * force * ratio / (pi * allowable))
        needs["pressure"] = pressure and sqrt(force / (ratio * pressure))
        needs["heat"] = heat and given.speed and pi * force * given.speed / (ratio * heat)
    elif length:
        needs["bending"] = allowable and diameter_for_bending(sheet["bending_moment"], allowable)
        needs["pressure"] = pressure and force / (length * pressure)
    symbols = {"bending": "d_σ", "pressure": "d_p", "heat": "d_pv"}
    sizes = [
        sheet.step(f"required_diameter_by_{limit}", symbols[limit], need, "mm")
        for limit, need in needs.items()
        if need and need.si
    ]
    if len(sizes) > 1:
        sheet.step("required_diameter", "d_req", maximum(*sizes), "mm")
    elif sizes:
        sheet.report("required_diameter", sizes[0])
    elif not given.diameter:
        raise Refusal(
            "diameter",
            "give_any_of",
            inputs=["diameter", "allowable_bending_stress", "allowable_pressure"],
        )
    return sheet.choose(
        "diameter", "d", lambda: series("normal-sizes").at_least(sheet["required_diameter"])
    )


def _sketch(given: Journal, diameter: Value, length: Value) -> Sketch:
    r, hub = diameter.to("mm") / 2, length.to("mm")
    sketch = Sketch(width=95, height=50)
    if given.type == "end":
        left = -1.6 * r
        right = hub
        start = 0.0
        sketch.rectangle((left, -1.35 * r), (0, 1.35 * r), fill="light")
        sketch.rectangle((0, -r), (hub, r), fill="light")
        sketch.dimension((hub, -r), (hub, r), diameter, -12)
    else:
        span = given.bearing_span.to("mm")
        left = -0.06 * span
        right = 1.06 * span
        start = (span - hub) / 2
        sketch.rectangle((left, -r), (right, r), fill="light")
        for x in (0, span):
            draw_support(sketch, x, -r, 0.05 * span, "", fixed=x == 0)
        sketch.dimension((0, -r - 0.08 * span), (span, -r - 0.08 * span), given.bearing_span, -13)
        sketch.dimension((right, -r), (right, r), diameter, -9)
    for side in (1, -1):
        sketch.rectangle((start, side * r), (start + hub, side * 1.25 * r), fill="hatch")
    top = 1.25 * r + max(0.5 * r, 0.06 * (right - left))
    for n in range(7):
        sketch.arrow((start + hub * n / 6, top), (start + hub * n / 6, 1.25 * r))
    sketch.line((start, top), (start + hub, top), stroke="accent")
    sketch.label((start + hub / 2, top), given.force, "n", "accent")
    sketch.line((left - 0.2 * r, 0), (right + 0.2 * r, 0), stroke="axis")
    sketch.dimension((start, -1.25 * r), (start + hub, -1.25 * r), length, -8)
    return sketch
