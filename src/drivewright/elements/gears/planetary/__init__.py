"""The simple planetary stage."""

from drivewright.elements.gears.planetary.stage import PlanetaryGear, planetary_gear

__all__ = ["PlanetaryGear", "planetary_gear"]
