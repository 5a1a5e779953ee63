"""What holds each bearing and wheel.

These parts are drawn to usual proportions, and not calculated.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from drivewright.catalogs import table
from drivewright.drawing.parts.shafts import ShaftPart
from drivewright.drives.model import Bearing, DriveDesign, Reducer, Shaft
from drivewright.drives.reducer.stack import SETBACK
from drivewright.elements.gears.housings import boss_diameter
from drivewright.geometry.vectors import Vector
from drivewright.sheet import constant

SHIM = 1.0
SLEEVE = 3.0  # thinner than the gap between a wheel's tips and the next shaft
COLLAR = 7.0
_BOSS_PAST_BEARING = 20 - SETBACK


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
            [self.diameter / 2, *(size for way, size in self.flats if way.dot(toward) > 0.5)]
        )

    def screw_places(self) -> list[Vector]:
        """From the axis.

        They stand clear of the joint and of the flats; a section turns one into its plane.
        """
        if not self.screw:
            return []
        up, count, radius = self.shaft.up, self.screw.count, self.screw.circle / 2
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
        crowded = 0 < abs(apart) < (first.diameter + second.diameter) / 2 + 2
        if first.screw and second.screw and first.outward.dot(second.outward) > 0.5 and crowded:
            land = (abs(apart) - (first.bore + second.bore) / 2) / 2 - 1
            for n, sign in ((i, 1), (j, -1)):
                flat = (sign / abs(apart) * apart, found[n].bore / 2 + land)
                found[n] = replace(found[n], flats=(*found[n].flats, flat))
    return found


def _mount(
    design: DriveDesign, reducer: Reducer, shaft: Shaft, bearing: Bearing, side: int
) -> Mount:
    outer, wall = bearing.outer_diameter, reducer.wall
    boss = float(boss_diameter(constant(outer, "mm")).to("mm"))
    cartridge = design.layout[shaft.number] == "bevel"
    bore = outer + 2 * max(6, math.ceil(0.07 * outer)) if cartridge else outer
    mount = Mount(shaft, bearing, side, wall, bore, boss + bore - outer, None, None, cartridge)
    to_wall = reducer.inside.reach(mount.outward) - mount.origin.dot(mount.outward)
    passes = shaft.segments[-1 if side > 0 else 0].role == "end"
    if not passes and design.coaxial and shaft.end_diameter:
        return replace(mount, face=SETBACK)
    if not passes and (cartridge or to_wall > 0.75 * outer):
        return mount
    land = (boss - outer) / 2
    screws = table("drawing/cap-screws").rows
    row = next(
        (row for row in reversed(screws) if row["head_diameter"].number <= land - 2.4), screws[0]
    )
    thread, head, height = (
        float(row[name].number) for name in ("thread", "head_diameter", "head_height")
    )
    least = wall * (1 + cartridge) - height + SHIM + 1.2 * thread
    length = 16 if least <= 16 else 5 * math.ceil(least / 5)
    screw = Screw(thread, head, height, length, 4 if outer <= 75 else 6, bore + land)
    face = max(_BOSS_PAST_BEARING, to_wall + wall + 2 * SHIM + wall * cartridge)
    return replace(mount, face=face, screw=screw, seal=_seal(bearing) if passes else None)


def _seal(bearing: Bearing) -> tuple[float, float]:
    """A bearing of a very light series leaves room only for a narrower seal than the table's."""
    row = min(table("drawing/lip-seals"), key=lambda row: abs(row["shaft"].number - bearing.bore))
    outer = bearing.bore + row["outer"].number - row["shaft"].number
    return min(outer, bearing.outer_diameter - 4), row["width"].number


def spacers(shaft: Shaft, part: ShaftPart) -> Iterator[tuple[float, float]]:
    """The stations of the sleeves from a wheel's hub to a bearing, or to a pinion that stands proud
    of the shaft.
    """
    first, second = shaft.bearings
    low, high = first.middle + first.width / 2, second.middle - second.width / 2
    for hub in (hub for hub in shaft.hubs if low < hub.middle < high):
        for start, end in ((low, hub.start), (hub.end, high)):
            if (teeth := part.teeth) and start < teeth.middle < end:
                if (
                    teeth.form == "worm"
                    or teeth.tip - 2 * teeth.chamfer < shaft.body_diameter + SLEEVE
                ):
                    continue
                before = teeth.middle < hub.middle
                start, end = (
                    (teeth.middle + teeth.width / 2, end)
                    if before
                    else (start, teeth.middle - teeth.width / 2)
                )
            if end - start > 2.5:
                yield start, end
