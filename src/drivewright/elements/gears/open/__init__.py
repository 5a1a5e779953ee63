"""Open spur gears of steel or polymer."""

from drivewright.elements.gears.open.design import OpenGear, open_gear

__all__ = ["OpenGear", "open_gear"]
