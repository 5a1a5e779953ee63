"""The closed straight bevel pair, shafts at 90°."""

from drivewright.elements.gears.bevel.design import BevelGear, bevel_gear

__all__ = ["BevelGear", "bevel_gear"]
