"""The drum itself, and the ring of laundry in it: what several parts of the machine start from."""

from drivewright.appliances.advice import warn_outside
from drivewright.appliances.load import ring, unbalance
from drivewright.sheet import Inputs, Sheet, Value, cos, count, optional, pi, quantity, tan
from drivewright.sheet.rules import keep_below, warn_unused


class Laundry(Inputs):
    load_mass: Value = quantity("kg", "m")
    moisture: Value = quantity("", "W", default=2.05, low=0)
    eccentricity: Value | None = optional("mm", "e", low=0)


class DrumBody(Inputs):
    drum_diameter: Value = quantity("mm", "D")
    drum_length: Value = quantity("mm", "L")
    thickness: Value = quantity("mm", "δ")
    front_wall_thickness: Value | None = optional("mm", "δ_1")
    rear_wall_thickness: Value | None = optional("mm", "δ_2")
    density: Value = quantity("kg/m^3", "ρ", default=7800)
    opening_diameter: Value = quantity("mm", "D_0", default=0, low=0)
    perforation_ratio: Value = quantity("", "k_p", default=0, low=0, high=0.9)
    rib_count: Value = count("z", default=0, low=0)
    rib_height: Value | None = optional("mm", "h")
    rib_angle: Value = quantity("deg", "θ", default=30, high=150)
    drum_mass: Value | None = optional("kg", "m_drum")
    drum_inertia: Value | None = optional("kg*m^2", "J_drum")


def drum_radius(sheet: Sheet, diameter: Value) -> Value:
    return sheet.step("drum_radius", "R", diameter / 2, "mm")


def spinning_load(
    sheet: Sheet, mass: Value, moisture: Value, radius: Value, length: Value, omega: Value
) -> tuple[Value, Value, Value]:
    """The wet mass, the inner radius of its ring, and the unbalance force."""
    wet, inner = ring(sheet, mass, moisture, radius, length)
    return wet, inner, unbalance(sheet, wet, radius, inner, omega)


def given_drum(sheet: Sheet, body: DrumBody) -> tuple[Value, Value, Value]:
    """The radius, mass and moment of inertia of a drum whose sizes are inputs."""
    radius = drum_radius(sheet, body.drum_diameter)
    if body.drum_mass and body.drum_inertia:
        sizes = ("drum_diameter", "drum_length", "thickness", "drum_mass", "drum_inertia")
        warn_unused(sheet, body, *(name for name in DrumBody.fields if name not in sizes))
        mass = sheet.choose("drum_mass", "m_drum", body.drum_mass)
        return radius, mass, sheet.choose("drum_inertia", "J_drum", body.drum_inertia)
    return radius, *weigh_drum(
        sheet,
        body,
        body.drum_diameter,
        radius,
        body.drum_length,
        body.thickness,
        body.perforation_ratio,
    )


def weigh_drum(
    sheet: Sheet,
    body: DrumBody,
    diameter: Value,
    radius: Value,
    length: Value,
    thickness: Value,
    perforation: Value,
) -> tuple[Value, Value]:
    """The drum's mass and moment of inertia.

    Its sizes come apart from `body`, since a caller may have chosen them.
    """
    rho = body.density
    keep_below("opening_diameter", body.opening_diameter, diameter)
    keep_below("thickness", thickness, radius)
    girth = pi * diameter
    if body.rib_count > 0:
        height = sheet.estimate("rib_height", "h", 0.15 * diameter, "mm")
        half = body.rib_angle / 2
        keep_below("rib_height", height, radius)
        warn_outside(sheet, height, 0.12 * diameter.to("mm"), 0.15 * diameter.to("mm"))
        sheet.say("rib_departure")
        girth += 2 * body.rib_count * height * (1 / cos(half) - tan(half))
    else:
        warn_unused(sheet, body, "rib_height", "rib_angle")
    shell = sheet.step(
        "shell_mass", "m_shell", rho * thickness * length * (1 - perforation) * girth, "kg"
    )
    opening = body.opening_diameter / 2
    front = rho * (body.front_wall_thickness or thickness) * pi * (radius**2 - opening**2)
    front = sheet.step("front_wall_mass", "m_1", front, "kg")
    rear = sheet.step(
        "rear_wall_mass",
        "m_2",
        rho * (body.rear_wall_thickness or thickness) * pi * radius**2,
        "kg",
    )
    mass = sheet.estimate("drum_mass", "m_drum", shell + front + rear, "kg")
    if body.opening_diameter > 0:
        sheet.say("ring_departure")
    inertia = shell * radius**2 + front * (radius**2 + opening**2) / 2 + rear * radius**2 / 2
    return mass, sheet.estimate("drum_inertia", "J_drum", inertia, "kg*m^2")
