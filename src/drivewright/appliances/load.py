"""The laundry in a drum: a ring when it spins, a segment when it turns slowly."""

import math

from drivewright.sheet import Refusal, Sheet, Value, constant, message, pi, sin, sqrt

FIBRE = constant(1500, "kg/m^3", "ρ_fibre")
WATER = constant(1000, "kg/m^3", "ρ_water")


def wet_load(sheet: Sheet, mass: Value, moisture: Value) -> tuple[Value, Value]:
    """The mass and the volume of fibre and water together."""
    sheet.say("load_densities", fibre=FIBRE, water=WATER)
    wet = sheet.step("wet_mass", "m_wet", mass * (1 + moisture), "kg")
    return wet, sheet.step("load_volume", "V_load", mass / FIBRE + mass * moisture / WATER, "L")


def ring(
    sheet: Sheet, mass: Value, moisture: Value, radius: Value, length: Value
) -> tuple[Value, Value]:
    """The wet mass, and the inner radius of the ring that it forms."""
    wet, volume = wet_load(sheet, mass, moisture)
    if volume >= pi * radius**2 * length:
        raise Refusal("load_mass", "overfilled", volume=volume)
    return wet, sheet.step("ring_inner_radius", "r", sqrt(radius**2 - volume / (pi * length)), "mm")


def ring_inertia(sheet: Sheet, wet: Value, radius: Value, inner: Value) -> Value:
    return sheet.estimate("load_inertia", "J_load", wet * (radius**2 + inner**2) / 2, "kg*m^2")


def unbalance(sheet: Sheet, wet: Value, radius: Value, inner: Value, omega: Value) -> Value:
    """The force of a ring that lies unevenly."""
    centroid = 4 * (radius**3 - inner**3) / (3 * pi * (radius**2 - inner**2))
    centroid = sheet.step("ring_centroid_radius", "r_c", centroid, "mm")
    eccentricity = sheet.estimate("eccentricity", "e", 0.08 * centroid, "mm")
    if eccentricity >= radius:
        raise Refusal("eccentricity", "must_be_below", other=radius)
    return sheet.step("unbalance_force", "F_unb", wet * omega**2 * eccentricity, "N")


def fill_ratio(sheet: Sheet, volume: Value, radius: Value, length: Value) -> Value:
    share = sheet.step("fill_ratio", "k", volume / (pi * radius**2 * length))
    if share >= 1:
        raise Refusal("load_mass", "overfilled", volume=volume.named("", "L"))
    return share


def segment(sheet: Sheet, share: Value, radius: Value) -> tuple[Value, Value]:
    """The central angle of a segment that fills this share of the drum, and its centroid's distance
    from the axis.
    """
    low, high = 0.0, math.tau
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (
            (middle, high) if middle - math.sin(middle) < math.tau * float(share) else (low, middle)
        )
    alpha = sheet.solved(
        "segment_angle", "α", constant(high, "rad"), "rad", message("segment_equation")
    )
    distance = 4 * radius * sin(alpha / 2) ** 3 / (3 * (alpha - sin(alpha)))
    return alpha, sheet.step("centroid_distance", "a", distance, "mm")


def segment_inertia(mass: Value, radius: Value, alpha: Value) -> Value:
    """About the drum's axis."""
    return (
        mass * radius**2 / 2 * (1 + (2 * sin(alpha) - sin(2 * alpha)) / (6 * (alpha - sin(alpha))))
    )
