"""Densities, and the mass of a plain ring."""

from drivewright.sheet.functions import pi
from drivewright.sheet.value import Value, constant

STEEL_DENSITY = constant(7850, "kg/m^3", "ρ")
CAST_IRON_DENSITY = constant(7200, "kg/m^3", "ρ")
POLYAMIDE_DENSITY = constant(1150, "kg/m^3", "ρ")


def mass_of(volume: float, density: Value) -> float:
    """In kg, of a volume in mm³."""
    return volume * float(density.to("kg/mm^3"))


def ring_mass(outer: Value, inner: Value, width: Value, density: Value = STEEL_DENSITY) -> Value:
    return density * pi * (outer**2 - inner**2) * width / 4
