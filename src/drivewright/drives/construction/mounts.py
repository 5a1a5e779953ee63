"""What holds each bearing and wheel.

They follow usual proportions and are not calculated, so they are made only when they are asked for.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from drivewright.catalogs import table
from drivewright.drives.model import Bearing, DriveDesign, Reducer, Shaft
from drivewright.elements.gears.housings import boss_diameter
from drivewright.geometry.vectors import Vector
from drivewright.sheet import constant

SETBACK, BOSS_PAST_BEARING = 5.0, 15.0
SHIM = 1.0
SLEEVE = 3.0  # thinner than the gap between a wheel's tips and the next shaft
COLLAR = 7.0
_HEAD_MARGIN = 2.4  # of metal round a screw's sunk head
_ENGAGEMENT = 1.2  # the depth of a screw in the casting, over its thread
_SHORTEST_SCREW = 16
_LARGEST_WITH_FOUR_SCREWS = 75  # a bearing's outer diameter
_SHORTEST_SPACER = 2.5
_CAP_GAP = 2.0  # between neighbouring caps
_THINNEST_CARTRIDGE = 6
_CARTRIDGE_WALL = 0.07  # of the bearing's outer diameter
_DEEPEST_BOSS = 0.75  # of the same; a bearing farther from the wall stands in a pedestal
_SEAL_SEAT = 4  # a seal is this much smaller than its bearing


@dataclass(frozen=True, slots=True)
class Screw:
    thread: float
    head_diameter: float
    head_height: float
    length: float
    count: int
    circle: float


@dataclass(frozen=True)
class Mount:
    """A bearing's place. Depths run `outward` from the bearing's outer face, away from its fellow.

    The cap lies on the boss at `face`. A bearing far from the wall has none, and stands in a
    pedestal. `bore` is that of the housing, and a `cartridge` fills it out where it is larger than
    the bearing. `flats` are where a cap is cut away beside its neighbour: a direction, and the
    distance from the axis.
    """

    shaft: Shaft
    bearing: Bearing
    side: int
    face: float
    bore: float
    diameter: float
    screw: Screw | None
    seal: tuple[float, float] | None  # outer diameter and width
    cartridge: bool
    flats: tuple[tuple[Vector, float], ...] = ()

    @property
    def outward(self) -> Vector:
        return self.side * self.shaft.axis

    @property
    def origin(self) -> Vector:
        return self.shaft.point(self.bearing.middle + self.side * self.bearing.width / 2)

    def reach(self, toward: Vector) -> float:
        """Of the cap, from the axis."""
        return min(
            [self.diameter / 2, *(size for way, size in self.flats if way.points_along(toward))]
        )

    def screw_places(self) -> list[Vector]:
        """From the axis.

        They stand clear of the joint and of the flats; a section turns one into its plane.
        """
        if not self.screw:
            return []
        up = self.shaft.up
        count = self.screw.count
        radius = self.screw.circle / 2
        turns = (math.tau * (n + 0.5) / count for n in range(count))
        return [
            radius * math.sin(turn) * up + radius * math.cos(turn) * up.cross(self.shaft.axis)
            for turn in turns
        ]


def mounts(design: DriveDesign, reducer: Reducer) -> list[Mount]:
    found = [
        _mount(design, reducer, shaft, bearing, side)
        for shaft in design.shafts.values()
        if shaft.in_reducer
        for bearing, side in zip(shaft.bearings, (-1, 1), strict=True)
    ]
    for i, j in combinations(range(len(found)), 2):
        first, second = found[i], found[j]
        apart = second.origin - first.origin
        apart -= apart.dot(first.outward) * first.outward
        crowded = 0 < abs(apart) < (first.diameter + second.diameter) / 2 + _CAP_GAP
        if first.screw and second.screw and first.outward.points_along(second.outward) and crowded:
            land = (abs(apart) - (first.bore + second.bore) / 2 - _CAP_GAP) / 2
            for n, sign in ((i, 1), (j, -1)):
                flat = (sign / abs(apart) * apart, found[n].bore / 2 + land)
                found[n] = replace(found[n], flats=(*found[n].flats, flat))
    return found


def _mount(
    design: DriveDesign, reducer: Reducer, shaft: Shaft, bearing: Bearing, side: int
) -> Mount:
    outer, wall = bearing.outer_diameter, reducer.wall
    boss = float(boss_diameter(constant(outer, "mm")).to("mm"))
    cartridge = shaft.number in design.layout.bevels
    sleeve = max(_THINNEST_CARTRIDGE, math.ceil(_CARTRIDGE_WALL * outer))
    bore = outer + 2 * sleeve if cartridge else outer
    mount = Mount(
        shaft=shaft,
        bearing=bearing,
        side=side,
        face=wall,
        bore=bore,
        diameter=boss + bore - outer,
        screw=None,
        seal=None,
        cartridge=cartridge,
    )
    to_wall = reducer.inside.reach(mount.outward) - mount.origin.dot(mount.outward)
    passes = shaft.segments[-1 if side > 0 else 0].role == "end"
    if not passes and design.coaxial and shaft.end_diameter:
        return replace(mount, face=SETBACK)
    if not passes and (cartridge or to_wall > _DEEPEST_BOSS * outer):
        return mount
    screw = _cap_screw(outer, bore, (boss - outer) / 2, wall * (1 + cartridge))
    face = max(BOSS_PAST_BEARING, to_wall + wall + 2 * SHIM + wall * cartridge)
    return replace(mount, face=face, screw=screw, seal=_seal(bearing) if passes else None)


def _cap_screw(bearing: float, bore: float, land: float, clamped: float) -> Screw:
    """The largest whose head fits the `land` round the bore. It passes through `clamped` mm."""
    screws = table("drives/cap-screws").rows
    fitting = (
        row for row in reversed(screws) if row["head_diameter"].number <= land - _HEAD_MARGIN
    )
    row = next(fitting, screws[0])
    thread, head_height = row["thread"].number, row["head_height"].number
    least = clamped - head_height + SHIM + _ENGAGEMENT * thread
    return Screw(
        thread=thread,
        head_diameter=row["head_diameter"].number,
        head_height=head_height,
        length=_SHORTEST_SCREW if least <= _SHORTEST_SCREW else 5 * math.ceil(least / 5),
        count=4 if bearing <= _LARGEST_WITH_FOUR_SCREWS else 6,
        circle=bore + land,
    )


def _seal(bearing: Bearing) -> tuple[float, float]:
    """A bearing of a very light series leaves room only for a narrower seal than the table's."""
    row = min(table("drives/lip-seals"), key=lambda row: abs(row["shaft"].number - bearing.bore))
    outer = bearing.bore + row["outer"].number - row["shaft"].number
    return min(outer, bearing.outer_diameter - _SEAL_SEAT), row["width"].number


def spacers(shaft: Shaft) -> Iterator[tuple[float, float]]:
    """The stations of the sleeves from a wheel's hub to a bearing, or to a pinion that stands proud
    of the shaft.
    """
    first, second = shaft.bearings
    low, high = first.middle + first.width / 2, second.middle - second.width / 2
    for hub in (hub for hub in shaft.hubs if low < hub.middle < high):
        for start, end in ((low, hub.start), (hub.end, high)):
            if (teeth := shaft.part.teeth) and start < teeth.middle < end:
                if teeth.is_worm or teeth.tip - 2 * teeth.chamfer < shaft.body_diameter + SLEEVE:
                    continue
                before = teeth.middle < hub.middle
                start, end = (
                    (teeth.middle + teeth.width / 2, end)
                    if before
                    else (start, teeth.middle - teeth.width / 2)
                )
            if end - start > _SHORTEST_SPACER:
                yield start, end
