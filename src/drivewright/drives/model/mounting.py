"""What holds a shaft of the reducer: its bearings, the rings on it, and the caps round it.

Sizes are in mm, and places are stations along the shaft. A `side` is -1 or 1: outward from the
gears is `side * shaft.axis`. An outline is a closed half-section of (station, radius).
"""

from dataclasses import dataclass
from functools import cache
from typing import Literal, TypeAlias

from drivewright.catalogs import table
from drivewright.elements.bearings.section import BearingSize
from drivewright.elements.shafts.turned import SEAT_FIT
from drivewright.geometry.outlines import Loop, distinct
from drivewright.geometry.vectors import Vector

SHIMS = 2.0  # the nominal thickness of the set under every cap and cartridge
CARTRIDGE_FIT, SLEEVE_FIT, LAND_FIT = "H7/js6", "F8/k6", "f9"
SEAL_LIP = 3.0  # of the cap, behind a seal

RingKind: TypeAlias = Literal[
    "sleeve",
    "grease_ring",
    "flinger",
    "spacer",
    "tab_washer",
    "nut",
    "retaining_ring",
    "end_washer",
    "fan",
]


@dataclass(frozen=True, slots=True)
class BoltSize:
    """Its axis stands a `distance` outside the wall, on a flange of `flange_width`."""

    thread: float
    hole: float
    spot_face: float
    distance: float
    flange_width: float
    across_flats: float
    head: float
    nut: float

    @property
    def washer(self) -> float:
        """The thickness of its spring washer."""
        return 0.25 * self.thread


@cache
def bolt_size(thread: float) -> BoltSize:
    row = table("drives/bolts").row(thread=thread)
    return BoltSize(*(row[column].number for column in BoltSize.__slots__))


@dataclass(frozen=True, slots=True, kw_only=True)
class Bearing(BearingSize):
    """`middle` is the station of its mid-plane, and `support` that of its reaction.

    The wide face of a tapered or angular bearing's outer ring looks along `back * shaft.axis`.
    """

    gost_designation: str = ""
    middle: float
    support: float
    back: int = 1
    mass: float = 0  # kg
    shaft_fit: str = SEAT_FIT
    housing_fit: str = "H7"

    def face(self, side: int) -> float:
        return self.middle + side * self.width / 2


@dataclass(frozen=True, slots=True)
class Ring:
    """A loose part that turns with the shaft.

    `rim` is the (start, end, diameter) of a sleeve's rim, or of the disc of a grease ring, a
    flinger or a fan. An end washer's `bore` is the hole for its bolt.
    """

    kind: RingKind
    start: float
    end: float
    bore: float
    outer: float
    rim: tuple[float, float, float] | None = None

    @property
    def outline(self) -> Loop:
        inner, outer = self.bore / 2, self.outer / 2
        top: Loop = [(self.end, outer), (self.start, outer)]
        if self.rim:
            start, end, radius = self.rim[0], self.rim[1], self.rim[2] / 2
            disc = [(end, outer), (end, radius), (start, radius), (start, outer)]
            top = [top[0], *disc, top[1]]
            top = top[2 * (end == self.end) : len(top) - 2 * (start == self.start)]
        return distinct([(self.start, inner), (self.end, inner), *top])


@dataclass(frozen=True, slots=True)
class Seal:
    """It is pressed in from the inside, up to the cap's lip. Its spring looks toward the oil."""

    shaft: float
    outer: float
    width: float
    start: float
    end: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Cap:
    """Its flange's inner `face` is a station, and lies on shims. Depths run outward from there.

    The spigot, of diameter `bore`, reaches `spigot` inward. The hollow, of diameter `spigot_bore`,
    ends at the depth `hollow`. The middle ends at `top`, and stands proud of the flange with the
    diameter `nose`. `flats` are where the flange is cut away beside a neighbour: a direction, and
    the distance from the axis. The first screw stands 180°/count off the joint.
    """

    side: int
    face: float
    bore: float
    fit: str
    spigot: float
    spigot_bore: float
    flange: float
    thickness: float
    wall: float
    hollow: float
    top: float
    nose: float
    screw: BoltSize
    count: int
    circle: float
    seal: Seal | None = None
    flats: tuple[tuple[Vector, float], ...] = ()

    @property
    def reach(self) -> float:
        """The depth of its outermost point, the heads of its screws included."""
        return max(self.top, self.thickness + self.screw.washer + self.screw.head)

    @property
    def outline(self) -> Loop:
        inside: Loop = [(self.top, 0), (self.hollow, 0)]
        if self.seal:
            hole, seat, lip = self.seal.shaft / 2 + 1, self.seal.outer / 2, self.top - SEAL_LIP
            inside = [(self.top, hole), (lip, hole), (lip, seat), (self.hollow, seat)]
        in_depths = [
            (self.hollow, self.spigot_bore / 2),
            (-self.spigot, self.spigot_bore / 2),
            (-self.spigot, self.bore / 2),
            (0, self.bore / 2),
            (0, self.flange / 2),
            (self.thickness, self.flange / 2),
            (self.thickness, self.nose / 2),
            (self.top, self.nose / 2),
            *inside,
        ]
        return distinct([(self.face + self.side * depth, radius) for depth, radius in in_depths])


@dataclass(frozen=True, slots=True, kw_only=True)
class Cartridge:
    """A cast-iron sleeve, in the fit H7/js6. Its flange has the diameter and the holes of its cap.

    `inner` is the station of its inner end, and `face` that of the flange's inner face, which lies
    on shims. A `rib` stands between two stations, down to `rib_bore`.
    """

    side: int
    outer: float
    bore: float
    inner: float
    face: float
    flange: float
    thickness: float
    rib: tuple[float, float] | None = None
    rib_bore: float = 0

    @property
    def outline(self) -> Loop:
        top, radius = self.face + self.side * self.thickness, self.bore / 2
        inside: Loop = [(top, radius), (self.inner, radius)]
        if self.rib:
            far, near = self.rib[:: -self.side]
            rib = [(far, radius), (far, self.rib_bore / 2), (near, self.rib_bore / 2)]
            inside = [inside[0], *rib, *([(near, radius), inside[1]] * (near != self.inner))]
        outside = [
            (self.inner, self.outer / 2),
            (self.face, self.outer / 2),
            (self.face, self.flange / 2),
            (top, self.flange / 2),
        ]
        return distinct([*outside, *inside])


@dataclass(frozen=True, slots=True, kw_only=True)
class Support:
    """One bore of the housing, with the one or two `bearings` in it.

    A `wall` and a bevel pinion's `neck` have a boss from the station `inner`, at or inside the
    cavity's wall, out to `face`. A `bracket` hangs from the roof between the same two stations, and
    has no cap. The two supports of a `pedestal` meet at their `face`, and share a `Pedestal`. A
    bolt of the joint stands `bolt_distance` from the axis, and may come as near as `bolt_room`.
    A `greased` bearing's cap has a nipple.
    """

    kind: Literal["wall", "neck", "pedestal", "bracket"]
    side: int
    bearings: tuple[Bearing, ...]
    bore: float
    boss_diameter: float
    inner: float
    face: float
    in_joint: bool
    bolt_distance: float
    bolt_room: float
    cap: Cap | None
    cartridge: Cartridge | None
    greased: bool
    floats: bool = False  # its outer ring is free along the axis


@dataclass(frozen=True, slots=True, kw_only=True)
class Pedestal:
    """Of a coaxial reducer, from `start` to `end` along the input shaft, which is number `shaft`.

    A steel sleeve with this `outline` fills its `bore`, and holds both outer rings. The sleeve's
    outer rib sits in the `groove`: (start, end, diameter).
    """

    shaft: int
    start: float
    end: float
    bore: float
    groove: tuple[float, float, float]
    outline: Loop
