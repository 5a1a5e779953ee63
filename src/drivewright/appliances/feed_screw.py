"""The feed screw of a mincer or juicer: designed from its sizes, or scaled from a prototype."""

from drivewright.appliances.advice import usual, warn_outside
from drivewright.appliances.rotation import angular_velocity, drive_power
from drivewright.appliances.sketches.rolls import screw_sketch
from drivewright.elements.joints.screw import lead_angle
from drivewright.sheet import (
    Inputs,
    Sheet,
    Value,
    constant,
    cos,
    exp,
    kind,
    ln,
    optional,
    pi,
    quantity,
    sin,
    sqrt,
    tan,
    word,
)
from drivewright.sheet.rules import exactly_one, keep_below, needed, only_with

DESIGN, PROTOTYPE = {"method": "design"}, {"method": "prototype"}
JUICER = {**DESIGN, "type": "juicer"}


class FeedScrew(Inputs):
    method: str = word("design", "prototype", default="design")
    type: str = word("mincer", "juicer", default="mincer", when=DESIGN)
    diameter: Value | None = optional("mm", "D")
    core_diameter: Value = quantity("mm", "d", when=DESIGN)
    pitch: Value = quantity("mm", "H", when=DESIGN)
    flight_thickness: Value = quantity("mm", "δ", when=DESIGN)
    turn_count: Value = quantity("", "z", when=DESIGN)
    speed: Value = quantity("rpm", "n", when=DESIGN)
    allowable_stress: Value = quantity("MPa", "[σ]", when=DESIGN)
    friction_coefficient: Value = quantity("", "f", default=0.25, low=0, when=DESIGN)
    density: Value = quantity("kg/m^3", "ρ", default=1000, when=DESIGN)
    efficiency: Value = quantity("", "η", default=1, high=1, when=DESIGN)
    flight_edge: str = word("clamped", "hinged", default="clamped", when=DESIGN)
    fill_ratio: Value | None = optional("", "φ", high=1, when=DESIGN)
    feed_coefficient: Value | None = optional("", "k", high=1, when=DESIGN)
    lead_angle: Value | None = optional("deg", "α", high=89, when=DESIGN)
    max_pressure: Value | None = optional("kPa", "p", when=DESIGN)
    initial_pressure: Value | None = optional("kPa", "p_0", when=JUICER)
    length: Value | None = optional("mm", "L", when=JUICER)
    filtration_factor: Value = quantity("", "k_f", default=2.5, when=JUICER)
    prototype_diameter: Value = quantity("mm", "D_0", when=PROTOTYPE)
    prototype_power: Value = quantity("W", "P_0", when=PROTOTYPE)
    prototype_capacity: Value = quantity("kg/h", "Π_0", when=PROTOTYPE)
    prototype_groove_depth: Value = quantity("mm", "h_0", when=PROTOTYPE)
    capacity: Value | None = optional("kg/h", "Π", when=PROTOTYPE)
    power_exponent: Value = quantity("", "a", default=3, when=PROTOTYPE)
    capacity_exponent: Value = quantity("", "b", default=3, when=PROTOTYPE)
    depth_exponent: Value = quantity("", "c", default=1, low=0, when=PROTOTYPE)


@kind(
    "appliance.feed-screw",
    FeedScrew,
    example={
        "type": "mincer",
        "diameter": "54 mm",
        "core_diameter": "22 mm",
        "pitch": "30 mm",
        "flight_thickness": "4 mm",
        "turn_count": 4,
        "speed": "110 rpm",
        "allowable_stress": "30 MPa",
        "efficiency": 0.7,
    },
    headline=("diameter", "capacity", "torque", "power"),
)
def feed_screw(sheet: Sheet, screw: FeedScrew) -> None:
    """
    Method: the volume moved in a turn gives the capacity, and the pressure the torque; or
    similarity with a prototype.
    Source: a university textbook on the design of household appliances.
    Range: a screw in a barrel, such as a mincer's.
    """
    sheet.leave_unchecked("jamming", "wear")
    if screw.method == "prototype":
        _scale_prototype(sheet, screw)
        sheet.leave_unchecked("strength")
        return
    outer = needed(screw, "diameter")
    core = screw.core_diameter
    z = screw.turn_count
    keep_below("core_diameter", core, outer)
    keep_below("flight_thickness", screw.flight_thickness, screw.pitch)
    with sheet.section("screw_capacity"):
        sheet.figure(
            "screw_figure",
            lambda: screw_sketch(outer, core, screw.pitch, screw.flight_thickness, z),
        )
        alpha, fill = _capacity(sheet, screw, outer)
    with sheet.section("screw_forces"):
        p = _pressure(sheet, screw, outer, alpha, fill)
        sheet.say("mean_pressure_on_turns")
        warn_outside(sheet, z, 2, 6)
        if z < 2:
            sheet.warn("too_few_turns")
        thrust = sheet.step("axial_force", "S", pi * (outer**2 - core**2) * z * p / 8, "N")
        torque = pi * (outer**3 - core**3) * z * p * (tan(alpha) + screw.friction_coefficient) / 24
        torque = sheet.step("torque", "T", torque, "N*m")
        drive_power(sheet, torque, angular_velocity(sheet, screw.speed), screw.efficiency)
    with sheet.section("screw_core"):
        sigma = sheet.step("compressive_stress", "σ", 4 * thrust / (pi * core**2), "MPa")
        tau = sheet.step("shear_stress", "τ", torque / (0.2 * core**3), "MPa")
        stress = sheet.step("equivalent_stress", "σ_eq", sqrt(sigma**2 + 4 * tau**2), "MPa")
        sheet.check("equivalent_stress", stress <= screw.allowable_stress)
    with sheet.section("screw_flight"):
        _flight(sheet, screw, outer, p)


def _capacity(sheet: Sheet, screw: FeedScrew, outer: Value) -> tuple[Value, Value]:
    """Returns the lead angle and the fill ratio."""
    core, mincer = screw.core_diameter, screw.type == "mincer"
    warn_outside(sheet, screw.pitch, 0.5 * outer.to("mm"), 0.7 * outer.to("mm"))
    mean = sheet.step("mean_diameter", "D_mean", (outer + core) / 2, "mm")
    alpha = sheet.estimate("lead_angle", "α", lead_angle(screw.pitch, mean), "deg")
    warn_outside(sheet, alpha, 7, 30)
    bound = cos(alpha) ** 2 - 0.5 * screw.friction_coefficient * sin(2 * alpha)
    bound = sheet.step("theoretical_feed_coefficient", "k_0", bound)
    sheet.say("feed_departure")
    k = usual(sheet, "feed_coefficient", "k", 0.35 if mincer else 0.5)
    warn_outside(sheet, k, *((0.3, 0.4) if mincer else (0.4, 0.6)))
    if k > bound:
        sheet.warn("feed_above_bound", taken=k, bound=bound)
    fill = usual(sheet, "fill_ratio", "φ", 0.7 if mincer else 0.2)
    if mincer:
        warn_outside(sheet, fill, 0.6, 0.8)
    width = sheet.step(
        "groove_width", "u", (screw.pitch - screw.flight_thickness) * cos(alpha), "mm"
    )
    area = sheet.step("groove_area", "A", 2 * width * ((outer - core) / 2) / 3, "mm^2")
    velocity = sheet.step("groove_velocity", "v", pi * mean * screw.speed * k / cos(alpha), "m/s")
    sheet.step("capacity", "Π", screw.density * fill * area * velocity, "kg/h")
    return alpha, fill


def _pressure(sheet: Sheet, screw: FeedScrew, outer: Value, alpha: Value, fill: Value) -> Value:
    if screw.type == "mincer":
        warn_outside(sheet, taken := usual(sheet, "max_pressure", "p", 60, "kPa"), 50, 60)
        return taken
    exactly_one(screw, "initial_pressure", "max_pressure")
    only_with(screw, "initial_pressure", "length", "filtration_factor")
    if screw.max_pressure:
        return sheet.choose("max_pressure", "p", screw.max_pressure)
    warn_outside(sheet, screw.filtration_factor, 2, 3)
    length = sheet.estimate("length", "L", screw.turn_count * screw.pitch, "mm")
    growth = sheet.step(
        "pressure_growth",
        "β",
        4 * outer * fill * tan(alpha) / (outer**2 - screw.core_diameter**2),
        "1/m",
    )
    sheet.say("juicer_reading")
    pressure = needed(screw, "initial_pressure") * screw.filtration_factor * exp(growth * length)
    return sheet.step("max_pressure", "p", pressure, "kPa")


def _flight(sheet: Sheet, screw: FeedScrew, outer: Value, p: Value) -> None:
    nu = constant(0.3, "", "ν")
    clamped = screw.flight_edge == "clamped"
    sheet.say("clamped_flight" if clamped else "hinged_flight", poisson=nu)
    b = sheet.step("diameter_ratio", "b", screw.core_diameter / outer)
    edge = 1 + nu + (1 - nu) * b**2 if clamped else 1 - b**2
    k = 3 * (4 * (1 + nu) * ln(1 / b) - 1 - 3 * nu + 4 * nu * b**2 + (1 - nu) * b**4) / (4 * edge)
    k = sheet.step("plate_coefficient", "K", k)
    sheet.step(
        "required_flight_thickness", "δ_req", outer / 2 * sqrt(k * p / screw.allowable_stress), "mm"
    )
    stress = sheet.step(
        "flight_stress", "σ_bend", k * p * (outer / 2) ** 2 / screw.flight_thickness**2, "MPa"
    )
    sheet.check("flight_stress", stress <= screw.allowable_stress)


def _scale_prototype(sheet: Sheet, screw: FeedScrew) -> None:
    exactly_one(screw, "diameter", "capacity")
    sheet.say("similar_screws")
    if screw.diameter:
        sheet.report("diameter", screw.diameter)
        x = sheet.step("scale", "x", screw.diameter / screw.prototype_diameter)
        sheet.step("capacity", "Π", screw.prototype_capacity * x**screw.capacity_exponent, "kg/h")
    else:
        sheet.report("capacity", capacity := needed(screw, "capacity"))
        x = sheet.step(
            "scale", "x", (capacity / screw.prototype_capacity) ** (1 / screw.capacity_exponent)
        )
        sheet.step("diameter", "D", screw.prototype_diameter * x, "mm")
    sheet.step("power", "P", screw.prototype_power * x**screw.power_exponent, "W")
    sheet.step("groove_depth", "h", screw.prototype_groove_depth * x**screw.depth_exponent, "mm")
