"""The screw pair: formulas shared by threads and worm gears.

Each returns a formula for `sheet.step`.
"""

from drivewright.sheet import Value, atan, cos, maximum, pi, tan
from drivewright.sheet.value import Comparison


def lead_angle(lead: Value, pitch_diameter: Value) -> Value:
    return atan(lead / (pi * pitch_diameter))


def friction_angle(friction_coefficient: Value, flank_angle: Value | None = None) -> Value:
    """A sloping flank wedges, which raises the friction.

    Leave it out if the coefficient allows for that.
    """
    return atan(friction_coefficient / cos(flank_angle) if flank_angle else friction_coefficient)


def efficiency(lead_angle: Value, friction_angle: Value) -> Value:
    """With the screw or worm driving."""
    return tan(lead_angle) / tan(lead_angle + friction_angle)


def reverse_efficiency(lead_angle: Value, friction_angle: Value) -> Value:
    """With the axial force driving; zero for a self-locking pair."""
    return maximum(0, tan(lead_angle - friction_angle) / tan(lead_angle))


def self_locking(lead_angle: Value, friction_angle: Value) -> Comparison:
    """Take `bool()` of it for a result, or pass it to `sheet.check`."""
    return lead_angle < friction_angle
