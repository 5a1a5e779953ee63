"""The half-section of a rolling bearing, by its type. x = 0 is its mid-plane."""

import math
from dataclasses import dataclass

from drivewright.geometry.outlines import Loop, circle, relieved
from drivewright.geometry.plane import corners

RING = 0.3  # a ring's share of the section's height
_CORNER = 1.2  # clears the shaft's largest usual fillet


@dataclass(frozen=True, slots=True, kw_only=True)
class BearingSize:
    """In millimetres."""

    designation: str
    type: str
    bore: float
    outer_diameter: float
    width: float


def bearing_section(bearing: BearingSize) -> tuple[list[Loop], list[Loop]]:
    """The two rings, and the rolling bodies.

    Of a bearing that takes thrust one way, +x is the outer ring's back.
    """
    r, half = bearing.bore / 2, bearing.width / 2
    height = bearing.outer_diameter / 2 - r

    def sized(*points: tuple[float, float]) -> Loop:
        """From shares of the half-width and of the height."""
        return [(x * half, r + y * height) for x, y in points]

    def inner(*track: tuple[float, float]) -> Loop:
        cut, end = min(_CORNER, 0.2 * height), track[0][0] * half
        return [(-half, r + cut), (cut - half, r), (end - cut, r), (end, r + cut), *sized(*track)]

    def outer(*track: tuple[float, float]) -> Loop:
        return sized((1, 1), (track[0][0], 1), *track)

    if bearing.type == "tapered-roller":
        # So that a wide ring keeps its thin edge.
        lean = math.tan(math.radians(13)) * min(1.0, half / height)
        cup = [(x, 0.73 - lean * x) for x in (-0.65, -0.5, 0.72, 1)]
        cone = [(x, 0.3 - 0.7 * lean * x) for x in (0.6, -0.62)]
        roller = [cone[0], cone[1], cup[1], cup[2]]
        ribs = [
            [a + 0.25 * (b - a) for a, b in zip(*ends, strict=True)]
            for ends in ((cone[0], cup[2]), (cone[1], cup[1]))
        ]
        (x0, y0), (x1, y1) = ribs
        return [inner((1, y0), (x0, y0), *cone, (x1, y1), (-1, y1)), outer(cup[0], cup[3])], [
            sized(*roller)
        ]
    if "roller" in bearing.type:
        rows = [(-0.8, -0.08), (0.08, 0.8)] if "double" in bearing.type else [(-0.55, 0.55)]
        rollers = [sized(*corners((left, RING, right, 1 - RING))) for left, right in rows]
        return [inner((1, RING), (-1, RING)), outer((-1, 1 - RING), (1, 1 - RING))], rollers
    double = "self-aligning" in bearing.type
    radius = min(0.3 * height, (0.4 if double else 0.75) * half)
    centers = [(x * half, r + height / 2) for x in ((-0.45, 0.45) if double else (0,))]
    land = 0.62 * radius / height
    rings = [inner((1, 0.5 - land), (-1, 0.5 - land)), outer((-1, 0.5 + land), (1, 0.5 + land))]
    if bearing.type == "angular-contact":  # one shoulder of the outer ring is cut away
        rings[1] = outer(
            (-1, 0.56 + radius / height),
            (0, 0.5 + 0.98 * radius / height),
            (0, 0.5 + land),
            (1, 0.5 + land),
        )
    for center in centers:
        rings = [relieved(ring, center, radius) for ring in rings]
    return rings, [circle(center, 2 * radius) for center in centers]
