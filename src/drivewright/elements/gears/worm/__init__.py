"""The cylindrical worm pair with an Archimedean worm, the worm driving."""

from drivewright.elements.gears.worm.design import larger_center_distance, worm_gear
from drivewright.elements.gears.worm.inputs import WormGear

__all__ = ["WormGear", "larger_center_distance", "worm_gear"]
