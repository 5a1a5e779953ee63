"""The half-section of anything that turns on a hub. x = 0 is the middle of the hub."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.drawing.parts.joints import Bore, chamfer_for
from drivewright.geometry.outlines import (
    Loop,
    clipped,
    distinct,
    rounded,
    swept_volume,
    symmetric,
)
from drivewright.geometry.plane import Point

STEEL, CAST_IRON = 7.85e-6, 7.2e-6  # kg/mm³


@dataclass(frozen=True, slots=True)
class Holes:
    count: int
    diameter: float
    circle: float


@dataclass(frozen=True, slots=True)
class Spokes:
    """Elliptical, `width` in the plane of the wheel. They take the place of the web."""

    count: int
    width: float


@dataclass(frozen=True)
class Body:
    """`contour` runs from the hub's left face over the rim, or the teeth's roots, to its right
    face.

    `teeth` is the outline of a tooth, which a section leaves uncut. `ring` is a rim of another
    material. A plain disc has no `web` thickness.
    """

    bore: Bore
    hub_diameter: float
    width: float
    contour: Sequence[Point]
    teeth: Sequence[Point] = ()
    ring: Sequence[Point] = ()
    rim_inner_diameter: float = 0
    web: float = 0
    fillet: float = 0
    holes: Holes | None = None
    spokes: Spokes | None = None

    @property
    def outer_diameter(self) -> float:
        return 2 * max(y for _, y in (*self.contour, *self.teeth, *self.ring))

    @property
    def chamfer(self) -> float:
        """Of the bore."""
        wall = (self.hub_diameter - self.bore.diameter) / 2
        return min(
            chamfer_for(self.bore.diameter), round(wall / 3, 1), round(self.bore.length / 4, 1)
        )

    def loops(self, bore_radius: float | None = None) -> list[Loop]:
        """The body, then any ring. Pass `bore.reach` for a section through the keyway."""
        r, half = self.bore.diameter / 2, self.bore.length / 2
        inner = bore_radius or r
        cut = max(0.0, r + self.chamfer - inner)
        body = [
            (cut - half, inner),
            (-half, inner + cut),
            *self.contour,
            (half, inner + cut),
            (half - cut, inner),
        ]
        return [distinct(loop) for loop in (body, self.ring) if loop]

    def cut_loops(self, bore_radius: float) -> list[Loop]:
        """The body's hatched pieces, in a section through a hole or a spoke."""
        body = self.loops(bore_radius)[0]
        if self.spokes:
            low, high = self.hub_diameter / 2 - 1e-6, self.rim_inner_diameter / 2 + 1e-6
        elif self.holes:
            low, high = ((self.holes.circle + side * self.holes.diameter) / 2 for side in (-1, 1))
        else:
            return [body]
        return [clipped(body, low, above=False), clipped(body, high, above=True)]

    def mass(self, density: float) -> float:
        """In kg, of a body of one material; teeth fill half of their ring."""
        volume = swept_volume(self.loops()[0]) + (swept_volume(self.teeth) / 2 if self.teeth else 0)
        if self.spokes:
            spoke = (
                math.pi
                / 4
                * self.spokes.width
                * self.web
                * (self.rim_inner_diameter - self.hub_diameter)
                / 2
            )
            volume = (
                sum(map(swept_volume, self.cut_loops(self.bore.diameter / 2)))
                + self.spokes.count * spoke
            )
        elif self.holes:
            volume -= self.holes.count * math.pi / 4 * self.holes.diameter**2 * self.web
        return density * volume


def symmetric_body(
    bore: Bore,
    hub: float,
    rim: Sequence[Point],
    inner: float = 0,
    web: float = 0,
    holes: Holes | None = None,
    teeth: Sequence[Point] = (),
    ring: Sequence[Point] = (),
    spokes: Spokes | None = None,
) -> Body:
    """`rim` is the outer contour from face to face, `inner` its inside diameter.

    With no `web` the disc is plain.
    """
    face, half = -rim[0][0], bore.length / 2
    hub = min(hub, math.floor(2 * min(y for _, y in rim)))
    web = min(web, 2 * face, 2 * half)
    radius = 0.0
    if web:
        room = min(half - web / 2, face - web / 2, (inner - hub) / 10, 6)
        radius = math.floor(room) if room >= 1 and not spokes else 0
        corners = [(-half, hub / 2), (-web / 2, hub / 2), (-web / 2, inner / 2), (-face, inner / 2)]
        side = rounded(corners, (radius, radius))
    else:
        # A hub shorter than the rim stands in a recess.
        inner = max(inner, hub) if half < face else hub
        side = [(-half, inner / 2), (-face, inner / 2)]
    contour = distinct([*side, *rim, *symmetric(side)[-len(distinct(side)) :]])
    return Body(
        bore,
        hub,
        2 * face,
        contour,
        teeth,
        ring,
        inner,
        web,
        radius,
        holes if web else None,
        spokes,
    )


def webbed_body(
    bore: Bore,
    hub: float,
    rim: Sequence[Point],
    thickness: float,
    web: float,
    teeth: Sequence[Point] = (),
) -> Body:
    """A pulley or a sprocket: it has a web, and holes in that, where there is room under a rim of
    this `thickness`.
    """
    inner = round(2 * (min(y for _, y in rim) - thickness), 1)
    if inner - hub < 20:
        return symmetric_body(bore, hub, rim, inner, teeth=teeth)
    hole = math.ceil((inner - hub) / 4)
    holes = Holes(4, hole, round((inner + hub) / 2)) if hole >= 15 else None
    return symmetric_body(bore, hub, rim, inner, web, holes, teeth)
