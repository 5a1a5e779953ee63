"""A rivet or fitted bolt that fills its hole. With no `thickness` there is no bearing check."""

from drivewright.elements.joints.stresses import Stresses
from drivewright.sheet import Value, maximum, minimum, pi, sqrt


class Shank:
    def __init__(
        self, planes: Value, thickness: Value | None, shear: Value, bearing: Value | None
    ) -> None:
        self._planes, self._shear = planes, shear
        self._plate = (thickness, bearing) if thickness and bearing else None

    def required_diameter(self, force: Value) -> Value:
        in_shear = sqrt(4 * force / (pi * self._planes * self._shear))
        return (
            maximum(in_shear, force / (self._plate[0] * self._plate[1]))
            if self._plate
            else in_shear
        )

    def allowable_force(self, diameter: Value) -> Value:
        in_shear = self._planes * pi * diameter**2 / 4 * self._shear
        return (
            minimum(in_shear, diameter * self._plate[0] * self._plate[1])
            if self._plate
            else in_shear
        )

    def check(self, stresses: Stresses, force: Value, diameter: Value) -> None:
        stresses.check(
            "shear_stress", "τ_shear", 4 * force / (self._planes * pi * diameter**2), self._shear
        )
        if self._plate:
            thickness, allowable = self._plate
            stresses.check("bearing_stress", "σ_crush", force / (diameter * thickness), allowable)
        else:
            stresses.sheet.warn("no_bearing_check")
            stresses.sheet.leave_unchecked("hole_crushing")
