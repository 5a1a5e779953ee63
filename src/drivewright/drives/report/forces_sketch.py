"""The forces on all the shafts of a reducer, in one oblique view with the meshes drawn apart."""

import math
from collections.abc import Iterator

from drivewright.drives.model import DriveDesign, Shaft, Stage, Wheel
from drivewright.geometry.tolerance import TOLERANCE
from drivewright.geometry.vectors import Vector
from drivewright.sheet import Point, Sketch
from drivewright.sheet.figure import Side

_DEPTH = (0.5, 0.5)  # on paper, of a unit that runs away from the reader
_STRETCH = 2.6  # of each shaft along its axis, to keep its wheels' arrows apart
_ARROW = 0.12  # of the figure's size
_APART = 3.3  # arrows, between the wheels of a mesh
_LEAST_WHEEL = 0.045  # of the figure's size
_SIDES: tuple[Side, ...] = ("e", "ne", "n", "nw", "w", "sw", "s", "se")


def forces_sketch(design: DriveDesign) -> Sketch:
    return _Drawing(design).sketch


class _Drawing:
    def __init__(self, design: DriveDesign) -> None:
        self.design = design
        self.sketch = Sketch(width=165, height=90)
        shafts = [shaft for shaft in design.shafts.values() if shaft.in_reducer]
        # The last shaft runs away from the reader, so that its wheels are seen whole.
        up = Vector(0, 0, 1)
        self.away = shafts[-1].axis if abs(shafts[-1].axis.dot(up)) < 0.5 else Vector(0, 1, 0)
        self.right = self.away.cross(up)
        ends = [shaft.point(station) for shaft in shafts for station in (0, shaft.length)]
        self.size = max(abs(one - other) for one in ends for other in ends)
        self.shifts = {shafts[0].number: Vector(0, 0, 0)}
        for number in design.layout.closed:
            stage = design.stages[number]
            moved = self._moved(design.shafts[number], stage.driver.center) - stage.driver.center
            self.shifts[number + 1] = moved + self._parting(stage)
        for shaft in shafts:
            self._shaft(shaft)

    def _parting(self, stage: Stage) -> Vector:
        assert stage.pitch_point is not None
        toward = stage.driven.center - stage.pitch_point
        return _APART * _ARROW * self.size / abs(toward) * toward

    def _moved(self, shaft: Shaft, point: Vector) -> Vector:
        along = (point - self.design.stages[shaft.number - 1].driven.center).dot(shaft.axis)
        return point + self.shifts[shaft.number] + (_STRETCH - 1) * along * shaft.axis

    def _paper(self, point: Vector) -> Point:
        depth = point.dot(self.away)
        return point.dot(self.right) + _DEPTH[0] * depth, point.z + _DEPTH[1] * depth

    def _shaft(self, shaft: Shaft) -> None:
        sketch = self.sketch
        ends = [self._paper(self._moved(shaft, shaft.point(at))) for at in (0, shaft.length)]
        for stage, wheel, sign in self._wheels(shaft):
            self._wheel(shaft, stage, wheel, sign)
        sketch.line(*ends, stroke="bold")
        for letter, bearing in zip("AB", shaft.bearings, strict=True):
            at = self._paper(self._moved(shaft, shaft.point(bearing.support)))
            sketch.dot(at, 1.1, fill="white")
            sketch.label(at, f"{letter}_{shaft.number}", "s" if letter == "A" else "se")

    def _wheels(self, shaft: Shaft) -> Iterator[tuple[Stage, Wheel, int]]:
        """With the sign of the stage's force on each."""
        stages = self.design.stages
        yield stages[shaft.number - 1], stages[shaft.number - 1].driven, -1
        if after := stages.get(shaft.number):
            yield after, after.driver, 1

    def _wheel(self, shaft: Shaft, stage: Stage, wheel: Wheel, sign: int) -> None:
        center = self._moved(shaft, wheel.center)
        if stage.number not in self.design.layout.closed:
            self.sketch.dot(self._paper(center), 0.8)
        if stage.pitch_point is None:
            if abs(stage.force) > TOLERANCE:
                self._arrow(center, sign * stage.force, f"F_{stage.number}")
            return
        arm = stage.pitch_point - wheel.center
        arm -= arm.dot(shaft.axis) * shaft.axis
        outward = 1 / abs(arm) * arm
        round_it = shaft.axis.cross(outward)
        radius = max(abs(arm), _LEAST_WHEEL * self.size)
        turns = (math.tau * n / 48 for n in range(48))
        rim = (center + radius * (math.cos(a) * outward + math.sin(a) * round_it) for a in turns)
        self.sketch.polygon(*map(self._paper, rim), stroke="thin")
        pole = center + radius * outward
        self.sketch.line(self._paper(center), self._paper(pole), stroke="thin")
        force = sign * stage.force
        for letter, direction in (("t", round_it), ("r", outward), ("a", shaft.axis)):
            if abs(part := force.dot(direction)) > TOLERANCE * abs(force):
                self._arrow(pole, part * direction, f"F_{letter}", toward=letter == "r")

    def _arrow(self, at: Vector, force: Vector, symbol: str, toward: bool = False) -> None:
        """A radial force comes `toward` its point, and so stays outside its wheel."""
        reach = _ARROW * self.size / abs(force) * force
        near, far = self._paper(at), self._paper(at - reach if toward else at + reach)
        self.sketch.arrow(*((far, near) if toward else (near, far)))
        angle = math.atan2(far[1] - near[1], far[0] - near[0])
        side = _SIDES[round(angle / math.tau * len(_SIDES)) % len(_SIDES)]
        self.sketch.label(far, symbol, "n" if toward and side in ("e", "w") else side, "accent")
