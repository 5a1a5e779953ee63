"""What parts do to each other: overlaps, contacts and gaps."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from drivewright.geometry import kernel
from drivewright.geometry.kernel import Body
from drivewright.geometry.meshes import Mesher
from drivewright.geometry.solids import Cut, Frame, Part, Solid
from drivewright.geometry.vectors import Vector

LEAST_OVERLAP = 0.02  # mm; fits are modelled at their nominal size, so touching parts give less


@dataclass(frozen=True, slots=True)
class Overlap:
    first: int
    second: int
    depth: float
    at: Vector


def _thickest(common: Body) -> tuple[float, Vector]:
    """Twice the volume over the area, of its thickest piece; and where that is."""
    if common.is_empty() or common.volume() < LEAST_OVERLAP**2:
        return 0.0, Vector()
    depth, piece = max(
        (
            (2 * piece.volume() / max(piece.surface_area(), 1), piece)
            for piece in common.decompose()
        ),
        key=lambda found: found[0],
    )
    return depth, Vector(*kernel.box_of(piece).mean(0).tolist())


class Assembled:
    """Parts in their places, less the threads that lie in tapped holes."""

    def __init__(self, mesher: Mesher, parts: Sequence[Part]) -> None:
        self._mesher = mesher
        self._bodies = [
            mesher.body(Cut(part.body, (part.thread,)), part.frame)
            if part.thread
            else mesher.placed(part)
            for part in parts
        ]
        self._boxes = np.array([kernel.box_of(body) for body in self._bodies])

    def _near(self, body: Body, reach: float) -> list[int]:
        low, high = kernel.box_of(body)
        depths = np.minimum(self._boxes[:, 1], high) - np.maximum(self._boxes[:, 0], low)
        return [int(n) for n in np.flatnonzero((depths > -reach).all(1))]

    def overlaps(self, excused: Callable[[int, int], bool]) -> Iterator[Overlap]:
        for first, body in enumerate(self._bodies):
            for second in self._near(body, -LEAST_OVERLAP):
                if first < second and not excused(first, second):
                    depth, at = _thickest(kernel.shared([body, self._bodies[second]]))
                    if depth > LEAST_OVERLAP:
                        yield Overlap(first, second, depth, at)

    def met_by(self, solid: Solid, frame: Frame, among: Callable[[int], bool]) -> list[int]:
        """The parts that a probe would overlap."""
        body = self._mesher.body(solid, frame)
        return [
            number
            for number in self._near(body, -LEAST_OVERLAP)
            if among(number)
            and _thickest(kernel.shared([body, self._bodies[number]]))[0] > LEAST_OVERLAP
        ]

    def share_within(self, solid: Solid, frame: Frame, parts: Sequence[int]) -> float:
        """How much of a probe's volume lies in these parts."""
        body = self._mesher.body(solid, frame)
        near = set(self._near(body, 0)) & set(parts)
        inside = sum(kernel.shared([body, self._bodies[number]]).volume() for number in near)
        return float(inside / body.volume())

    def nearer_than(
        self, part: int, reach: float, among: Callable[[int], bool]
    ) -> Iterator[tuple[int, float]]:
        """Other parts, with their gaps."""
        body = self._bodies[part]
        for other in self._near(body, reach):
            if other != part and among(other):
                gap = float(body.min_gap(self._bodies[other], reach))
                if gap < reach:
                    yield other, gap

    def pieces(self, part: int) -> int:
        return sum(piece.volume() > 1 for piece in self._bodies[part].decompose())
