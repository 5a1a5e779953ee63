"""The position that is studied: the one given, or one beside 0° where a linkage lies flat there."""

import math

from drivewright.mechanisms.assembly import Assembly
from drivewright.mechanisms.inputs import Mechanism
from drivewright.mechanisms.linkage import Linkage, heading
from drivewright.mechanisms.structure import Structure
from drivewright.sheet import Refusal

_BESIDE = (30, -30, 10, -10)  # degrees


def assemble(
    task: Mechanism, linkage: Linkage, structure: Structure, explore: bool = True
) -> Assembly:
    """A given `crank_angle` is never changed.

    Only the default moves, and only off a change point.
    """
    if "crank_angle" in task.given:
        return Assembly(linkage, structure, task.crank_angle.si, explore)
    try:
        return Assembly(linkage, structure, 0.0, explore)
    except Refusal as refusal:
        if refusal.field != "crank_angle" or not (moved := _beside_flat(task, linkage, structure)):
            raise
        return moved


def _beside_flat(task: Mechanism, linkage: Linkage, structure: Structure) -> Assembly | None:
    pivot, crank = structure.pivot, linkage.bodies[linkage.crank]
    center = linkage.bodies[pivot.first].points[pivot.point]
    hinted = [
        (local, linkage.hints[point])
        for point, local in crank.points.items()
        if point in linkage.hints
    ]

    def from_hints(angle: float) -> float:
        return sum(abs(center + heading(angle) * local - hint) for local, hint in hinted)

    low, high = (end.si for end in task.crank_range) if task.crank_range else (-math.inf, math.inf)
    for angle in sorted(
        (angle for angle in map(math.radians, _BESIDE) if low <= angle <= high), key=from_hints
    ):
        try:
            assembly = Assembly(linkage, structure, angle, flat=0.0)
        except Refusal as refusal:
            if refusal.field == "near":
                raise
            continue
        if any(abs(point) < 1e-3 for point in assembly.change_points):
            return assembly
    return None
