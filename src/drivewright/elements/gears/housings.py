"""Handbook proportions of cast housings, and their oil bath. None of them is a strength check."""

from typing import Literal

from drivewright.sheet import Reading, Value, constant, maximum, mm, rounded_up

HousingForm = Literal["cylindrical", "multi-stage", "bevel", "worm"]

TOP_DIP_SPEED = constant(12.5, "m/s")

# The wall: per unit of the stage's size, and the millimetres added to that.
_WALLS = {
    "cylindrical": (0.025, 1),
    "multi-stage": (0.025, 3),
    "bevel": (0.05, 1),
    "worm": (0.04, 2),
}


def wall_thickness(form: HousingForm, size: Value) -> Reading:
    """`size` is the centre distance (of the slow stage), or a bevel pair's cone distance."""
    factor, added = _WALLS[form]
    return rounded_up(maximum(factor * size + added * mm, 8 * mm), "mm")


def face_clearance(wall: Value) -> Value:
    """From a gear's face, hub or tips to the wall."""
    return 1.2 * wall


def wheel_clearance(wall: Value) -> Value:
    """Between neighbouring wheels."""
    return 0.5 * wall


def floor_clearance(wall: Value, module: Value) -> Value:
    """From the lowest tips to the floor."""
    return maximum(3 * wall, 5 * module)


def least_dip(module: Value) -> Value:
    """How deep a wheel's tips stand in the oil, at the least."""
    return maximum(2 * module, 10 * mm)
