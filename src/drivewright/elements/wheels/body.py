"""The half-section of anything that turns on a hub. x = 0 is the middle of the hub."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.elements.joints.hubs import Bore, chamfer_for
from drivewright.elements.joints.shaft_ends import ENDS, standard_end
from drivewright.geometry.outlines import (
    Loop,
    clipped,
    distinct,
    ring_volume,
    rounded,
    swept_volume,
    symmetric,
)
from drivewright.geometry.plane import Point
from drivewright.geometry.tolerance import TOLERANCE

HOLE_COUNT = 4
LEAST_WEB_SPAN = 20  # the rim's inner diameter less the hub's; with less, the disc is plain
LEAST_HOLE = 15
_LARGEST_FILLET = 6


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
class WheelBody:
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
        """Of the bore: it clears the fillet of the shaft.

        It takes no more than a third of the hub's wall, or a quarter of its length.
        """
        wall = (self.hub_diameter - self.bore.diameter) / 2
        bore = self.bore.diameter
        usual = standard_end(bore).hub_chamfer if bore >= ENDS.numbers[0] else chamfer_for(bore)
        return min(usual, round(wall / 3, 1), round(self.bore.length / 4, 1))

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
            low = self.hub_diameter / 2 - TOLERANCE
            high = self.rim_inner_diameter / 2 + TOLERANCE
        elif self.holes:
            low = (self.holes.circle - self.holes.diameter) / 2
            high = (self.holes.circle + self.holes.diameter) / 2
        else:
            return [body]
        return [clipped(body, low, above=False), clipped(body, high, above=True)]

    @property
    def center_volume(self) -> float:
        """Of the hub, the web or spokes and the rim: without teeth, and without a separate ring."""
        if self.spokes:
            hub_and_rim = sum(map(swept_volume, self.cut_loops(self.bore.diameter / 2)))
            section = math.pi / 4 * self.spokes.width * self.web
            length = (self.rim_inner_diameter - self.hub_diameter) / 2
            return hub_and_rim + self.spokes.count * section * length
        volume = swept_volume(self.loops()[0])
        if self.holes:
            volume -= self.holes.count * ring_volume(self.holes.diameter, 0, self.web)
        return volume

    @property
    def crown_volume(self) -> float:
        """Of the teeth, which fill half of their ring, and of a separate ring under them."""
        teeth = swept_volume(self.teeth) / 2 if self.teeth else 0
        return teeth + (swept_volume(self.ring) if self.ring else 0)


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
) -> WheelBody:
    """`rim` is the outer contour from face to face, `inner` its inside diameter.

    With no `web` the disc is plain.
    """
    face = -rim[0][0]
    half = bore.length / 2
    hub = min(hub, math.floor(2 * min(y for _, y in rim)))
    web = min(web, 2 * face, 2 * half)
    radius = 0.0
    if web:
        room = min(half - web / 2, face - web / 2, (inner - hub) / 10, _LARGEST_FILLET)
        radius = math.floor(room) if room >= 1 and not spokes else 0
        corners = [(-half, hub / 2), (-web / 2, hub / 2), (-web / 2, inner / 2), (-face, inner / 2)]
        side = rounded(corners, (radius, radius))
    else:
        # A hub shorter than the rim stands in a recess.
        inner = max(inner, hub) if half < face else hub
        side = [(-half, inner / 2), (-face, inner / 2)]
    contour = distinct([*side, *rim, *symmetric(side)[-len(distinct(side)) :]])
    return WheelBody(
        bore=bore,
        hub_diameter=hub,
        width=2 * face,
        contour=contour,
        teeth=teeth,
        ring=ring,
        rim_inner_diameter=inner,
        web=web,
        fillet=radius,
        holes=holes if web else None,
        spokes=spokes,
    )


def webbed_body(
    bore: Bore,
    hub: float,
    rim: Sequence[Point],
    thickness: float,
    web: float,
    teeth: Sequence[Point] = (),
) -> WheelBody:
    """A pulley or a sprocket: it has a web, and holes in that, where there is room under a rim of
    this `thickness`.
    """
    inner = round(2 * (min(y for _, y in rim) - thickness), 1)
    if inner - hub < LEAST_WEB_SPAN:
        return symmetric_body(bore, hub, rim, inner, teeth=teeth)
    hole = math.ceil((inner - hub) / 4)
    holes = Holes(HOLE_COUNT, hole, round((inner + hub) / 2)) if hole >= LEAST_HOLE else None
    return symmetric_body(bore, hub, rim, inner, web, holes, teeth)
