"""An axial force that is too large to leave out, as the handbooks do: its stress, and buckling."""

import math

from drivewright.elements.shafts.profile import Profile
from drivewright.sheet import Sheet, Value, constant

_NOTABLE_STRESS = 0.1  # of the allowable one
_BUCKLING_SAFETY = 4
_PASSES = 40  # each leaves at most a third of the error


def diameter_with_thrust(
    bending_diameter: Value, thrust: Value, allowable: Value, bore_ratio: Value | None
) -> Value | None:
    """The root of M_eq/W + N/A = [σ]; None where the moment alone sizes the section well enough."""
    solid_share = 1 - (bore_ratio.si if bore_ratio else 0) ** 2
    for_moment = float(bending_diameter.si)
    for_thrust = math.sqrt(4 * thrust.si / (math.pi * solid_share * allowable.si))
    if for_thrust**2 <= _NOTABLE_STRESS * for_moment**2:
        return None
    diameter = for_moment + for_thrust
    for _ in range(_PASSES):
        diameter = (for_moment**3 + for_thrust**2 * diameter) ** (1 / 3)
    return constant(diameter, "m")


def warn_of_buckling(sheet: Sheet, profile: Profile) -> None:
    """Euler's force of the thinnest segment is a lower bound, so it warns but fails nothing."""
    grid = profile.grid
    forces = [(force.si, at.si) for force, at in profile.statics.thrusts]
    pushes = grid.running_sum(forces)  # forces to the right, left of a piece, compress it
    noise = 1e-9 * sum(abs(force) for force, _ in forces)
    pushed = [piece for piece, push in enumerate(pushes) if push > noise]
    if not pushed:
        return
    left, right = (grid.knot(support.si) for support in profile.shaft.supports)
    first, last = min(left, pushed[0]), max(right, pushed[-1] + 1)
    span = grid.knots[right] - grid.knots[left]
    overhangs = grid.knots[last] - grid.knots[first] - span
    critical = math.pi**2 * min(profile.rigidities[first:last]) / (span + 2 * overhangs) ** 2
    if _BUCKLING_SAFETY * max(pushes) > critical:
        force, critical_force = (
            constant(float(f"{size:.3g}"), "N") for size in (max(pushes), critical)
        )
        sheet.warn("may_buckle", force=force, critical=critical_force)
        sheet.leave_unchecked("shaft_buckling")
