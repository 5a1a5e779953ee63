"""The housing while it is described: what is added to its walls, what is cut from them, and where
there is still room. The joints then part it into castings.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from drivewright.drives.model.mounting import BoltSize
from drivewright.drives.parts.fasteners import MINOR, dowel_cone
from drivewright.drives.parts.items import Item, Piece
from drivewright.drives.parts.shell import Shell
from drivewright.geometry.extents import Room, extent
from drivewright.geometry.profiles import polygon
from drivewright.geometry.solids import (
    Axis,
    Common,
    Frame,
    Part,
    Placed,
    Solid,
    Surface,
    Turned,
    block,
    cut,
    rod,
    union,
)
from drivewright.geometry.tolerance import exceeds
from drivewright.geometry.vectors import Box, Vector, Z

LEAST_METAL = 4  # round a hole
PROUD = 4  # a machined face, of the raw wall
SPOT_DEPTH = 1
FINE_PITCH = 1.5  # of plugs
WRENCH_ROOM = 2  # threads, over a head or a nut
THREAD_DEPTH, HOLE_DEPTH = 2, 2.5  # threads
_DRILL_POINT = 0.3  # diameters
_FAR = 10_000
_NAMES = {1: ("base", "cover"), 2: ("base", "middle", "cover")}


@dataclass(frozen=True, slots=True)
class Hole:
    """It goes `depth` down from the origin of its `frame`. A thread has its own `diameter`.

    `use` tells the holes of one purpose. A `pitch` is given only for a fine thread. A hole
    that passes a joint is in the castings on both sides of it, unless it is `only` in one.
    """

    kind: Literal["bore", "plain", "blind", "tapped", "taper"]
    use: str
    frame: Frame
    diameter: float
    depth: float
    spot_face: float = 0
    pitch: float = 0
    circle: float = 0  # of a cap's screws
    only: str = ""

    @property
    def thread_depth(self) -> float:
        return THREAD_DEPTH * self.diameter if self.kind == "blind" else self.depth

    @property
    def box(self) -> Box:
        return extent(rod(self.diameter, -self.depth, 0), self.frame)

    def tool(self) -> Solid:
        size, depth = self.diameter, self.depth
        minor = MINOR * size / 2
        point = [(-depth - 2 * _DRILL_POINT * minor, 0), (-depth, minor), (1, minor), (1, 0)]
        if self.kind == "taper":
            tool: Solid = Placed(dowel_cone(size, depth), Frame(-depth / 2 * Z))
        elif self.kind == "blind":
            tool = Turned(polygon(point), coarse=True)
        else:
            diameter = 2 * minor if self.kind == "tapped" else size
            tool = rod(diameter, -depth - 1, 1, coarse=self.kind != "bore")
        return Placed(tool, self.frame)

    def marks(self, low: float, high: float) -> Iterator[Axis | Surface]:
        """Of so much of it as lies between two heights."""
        ends = (self.frame.origin, self.frame.origin - self.depth * self.frame.axis)
        start, end = (replace(at, z=min(max(at.z, low), high)) for at in ends)
        yield Axis(start, end, max(self.diameter, self.spot_face) / 2, of_hole=self.kind != "bore")
        if self.kind in ("blind", "tapped"):
            radius = self.diameter / 2
            yield Surface("tapped", (0, radius), (-self.thread_depth, radius), self.frame)


@dataclass(frozen=True, slots=True)
class Casting:
    """It lies between the heights `low` and `high`."""

    name: str
    piece: Piece
    low: float
    high: float
    holes: tuple[Hole, ...]


def _between(box: Box, low: float, high: float) -> bool:
    return exceeds(box.high.z, low) and exceeds(high, box.low.z)


class Mould:
    """`outer` solids lose what the cavity takes; `inner` ones stand in it. `pieces` are the loose
    parts that go with its features.
    """

    def __init__(self, shell: Shell) -> None:
        self.shell = shell
        self.outer: list[Solid] = []
        self.inner: list[Solid] = []
        self.ribs: list[Solid] = []
        self.tools: list[Solid] = []
        self.holes: list[Hole] = []
        self.lugs: list[Hole] = []  # their eyes, which are cut already
        self.pads: dict[Frame, float] = {}  # the diameter of each round one, by its face
        self.foot_ends = shell.outside.low.x, shell.outside.high.x
        self.pieces: list[Piece] = []
        self.wrench_rooms: list[tuple[Frame, BoltSize]] = []
        self._taken: list[Room] = []

    def take(self, *rooms: Room) -> None:
        self._taken += rooms

    def is_free(self, room: Room) -> bool:
        return not any(room.meets(taken) for taken in self._taken)

    def add_rib(self, rib: Solid) -> None:
        self.ribs.append(rib)
        self.take(Room(extent(rib)))

    def tap(self, use: str, mouth: Frame, thread: float, circle: float = 0) -> None:
        self.holes.append(Hole("blind", use, mouth, thread, HOLE_DEPTH * thread, circle=circle))

    def spot(self, face: Frame, diameter: float) -> Frame:
        """Returns the spot face's own plane."""
        self.tools.append(Placed(rod(diameter, -SPOT_DEPTH, 1, coarse=True), face))
        return face.moved(z=-SPOT_DEPTH)

    def castings(self) -> Iterator[Casting]:
        heights = [joint.height for joint in self.shell.housing.joints]
        slabs = pairwise((-_FAR, *heights, _FAR))
        for name, (low, high) in zip(_NAMES[len(heights)], slabs, strict=True):
            yield self._casting(name, low, high)

    def _casting(self, name: str, low: float, high: float) -> Casting:
        def own(solids: Iterable[Solid]) -> list[Solid]:
            return [solid for solid in solids if _between(extent(solid), low, high)]

        shell = self.shell
        holes = tuple(
            hole for hole in self.holes if _between(hole.box, low, high) and hole.only in ("", name)
        )
        slab = block(Box(Vector(-_FAR, -_FAR, low), Vector(_FAR, _FAR, high)))
        hollow = cut(union(shell.body(), *own(self.outer)), shell.cavity())
        drills = [hole.tool() for hole in holes]
        solid = Common((cut(union(hollow, *own(self.inner)), *own(self.tools), *drills), slab))
        bores = [hole.tool() for hole in holes if hole.kind == "bore"]
        ribs = own(self.ribs)
        blank = Common((cut(union(*ribs), shell.cavity(), *bores), slab)) if ribs else None
        holes += tuple(lug for lug in self.lugs if low < lug.frame.origin.z < high)
        marks = tuple(mark for hole in holes for mark in hole.marks(low, high))
        welded = shell.housing.welded
        item = Item(
            "units" if welded else "parts",
            name,
            material="mild_steel" if welded else "cast_iron",
            drawing=f"reducer.{name}",
        )
        part = Part(solid=solid, blank=blank, marks=marks)
        return Casting(name, Piece(item, part), low, high, holes)
