"""The joints of the housing: flanges, the pads of the bearing bolts, bolts, dowels, jack screws."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

from drivewright.drives.model.housing import HousingJoint
from drivewright.drives.model.mounting import BoltSize
from drivewright.drives.parts import fasteners
from drivewright.drives.parts.bosses import has_long_neck, neck_head, neck_radius
from drivewright.drives.parts.mould import LEAST_METAL, SPOT_DEPTH, WRENCH_ROOM, Hole, Mould
from drivewright.drives.parts.shell import Bore
from drivewright.geometry.extents import Room, box_between
from drivewright.geometry.plane import Point, shifted
from drivewright.geometry.solids import Frame, block
from drivewright.geometry.tolerance import same, whole_down, whole_up
from drivewright.geometry.vectors import Vector, X, Y, Z

WIDEST_PITCH = 150
DOWEL_SPARE = 6
_WAYS = (-Y, X, Y, -X)  # anticlockwise
_STEP = 2  # between the places that are tried along a flange


class Flange:
    """One joint. `bolts` are their places in it."""

    def __init__(self, mould: Mould, joint: HousingJoint) -> None:
        self._mould, self.joint = mould, joint
        shell, level = mould.shell, joint.height
        self.thickness = shell.housing.flange_thickness
        self.bores = [
            bore
            for bore in shell.bores
            if bore.in_wall and bore.support.in_joint and same(bore.frame.origin.z, level)
        ]
        self._plain = [bore for bore in self.bores if not has_long_neck(shell, bore)]
        reach = self.thickness + (WRENCH_ROOM + 1) * joint.flange_bolt.thread
        self._walls = shell.plan(level - reach, level + reach)
        corners = [(self._walls.reach(way) + self._width(way)) * way for way in _WAYS]
        self.box = box_between(
            corners[0] + corners[3] + (level - self.thickness) * Z,
            corners[1] + corners[2] + (level + self.thickness) * Z,
        )
        self.bolts: list[Vector] = []
        self.pad_height = self.thickness
        self._free: list[Vector] = []

    def _facing(self, way: Vector) -> list[Bore]:
        facing = (bore for bore in self._plain if bore.frame.axis.points_along(way))
        return sorted(facing, key=lambda bore: bore.frame.origin.dot(Z.cross(way)))

    def _width(self, way: Vector) -> float:
        return (
            self.joint.bearing_bolt if self._facing(way) else self.joint.flange_bolt
        ).flange_width

    def _beside_bores(self, way: Vector) -> list[float]:
        """Along a wall. Two bolts that would crowd give way to one between their bores."""
        size, places = self.joint.bearing_bolt, list[float]()
        edge = -math.inf
        for bore in self._facing(way):
            middle, support = bore.frame.origin.dot(Z.cross(way)), bore.support
            distance = whole_up(support.bolt_distance)
            if places and middle - distance - places[-1] < size.spot_face + 1:
                between = (edge + middle - support.bolt_room) / 2
                whole = round(between)
                places[-1] = whole if edge <= whole <= middle - support.bolt_room else between
            else:
                places.append(middle - distance)
            places.append(middle + distance)
            edge = middle + support.bolt_room
        return places

    def add_bearing_bolts(self) -> None:
        mould, size, level = self._mould, self.joint.bearing_bolt, self.joint.height
        mould.outer.append(
            block(
                self.box, 0 if mould.shell.housing.welded else self.joint.flange_bolt.flange_width
            )
        )
        rows = {way: self._beside_bores(way) for way in _WAYS}
        for way, places in rows.items():
            for bore in self._facing(way):
                nearest = min(abs(at - bore.frame.origin.dot(Z.cross(way))) for at in places)
                rise = math.sqrt(max(0, bore.radius**2 - (nearest - size.spot_face / 2) ** 2))
                self.pad_height = max(self.pad_height, whole_up(rise + 2 + SPOT_DEPTH))
        margin, tall = size.flange_width - size.distance, self.pad_height * Z
        for way, places in rows.items():
            along, wall = Z.cross(way), self._walls.reach(way)
            for first, last in self._pads(way, places, margin):
                near = (wall - margin - 2 * mould.shell.wall) * way + (first - margin) * along
                far = (wall + size.flange_width) * way + (last + margin) * along
                box = box_between(near + level * Z - tall, far + level * Z + tall)
                mould.outer.append(block(box, 0 if mould.shell.housing.welded else margin))
                mould.take(Room(box))
            for place in places:
                at = (wall + size.distance) * way + place * along + level * Z
                self._bolt("bearing_bolt", size, at, self.pad_height)
        for bore in self.bores:
            if bore not in self._plain:
                self._along_neck(bore)

    def _pads(self, way: Vector, places: list[float], margin: float) -> list[tuple[float, float]]:
        """One runs across each bore, and on over any gap too narrow to cast."""
        middles = [bore.frame.origin.dot(Z.cross(way)) for bore in self._facing(way)]
        pads = [(place, place) for place in places[:1]]
        for before, place in pairwise(places):
            across = any(before < middle < place for middle in middles)
            if across or place - before < 2 * margin + 4 * self._mould.shell.wall:
                pads[-1] = pads[-1][0], place
            else:
                pads.append((place, place))
        return pads

    def _along_neck(self, bore: Bore) -> None:
        mould, size, way = self._mould, self.joint.bearing_bolt, bore.frame.axis
        margin, room = size.flange_width - size.distance, size.spot_face / 2 + 2
        offset = whole_up(neck_radius(mould.shell, bore) + room) * Z.cross(way)
        face = bore.frame.origin.dot(way)
        first, last = (
            self._walls.reach(way) + size.distance,
            whole_down(face - neck_head(bore) - room),
        )
        stations = [first, last] if last - first > size.spot_face else [first]
        axis = bore.frame.origin - face * way
        half = offset + margin * Z.cross(way) + self.thickness * Z
        start = self._walls.reach(way) - 2 * margin
        box = box_between(axis + start * way - half, axis + (stations[-1] + margin) * way + half)
        mould.outer.append(block(box, margin))
        for station in stations:
            for side in (-1, 1):
                self._bolt(
                    "bearing_bolt", size, axis + station * way + side * offset, self.thickness
                )

    def _room(self, size: BoltSize, at: Vector, height: float, diameter: float = 0) -> Room:
        reach = height + size.washer + size.nut + WRENCH_ROOM * size.thread
        return Room.round(Frame(at), diameter or size.spot_face + 1, -reach, reach)

    def _bolt(self, use: str, size: BoltSize, at: Vector, height: float) -> None:
        mould, top = self._mould, Frame(at + height * Z)
        mould.holes.append(Hole("plain", use, top, size.hole, 2 * height, size.spot_face))
        seat = mould.spot(top, size.spot_face)
        under = mould.spot(Frame(at - height * Z).reversed(), size.spot_face)
        mould.pieces += fasteners.bolted(size, seat, 2 * (height - SPOT_DEPTH))
        mould.wrench_rooms.append((seat.moved(z=size.head), size))
        mould.wrench_rooms.append((under.moved(z=size.washer + size.nut), size))
        mould.take(self._room(size, at, height))
        self.bolts.append(at)

    def _track(self) -> Iterator[Point]:
        """Places along the flange, anticlockwise, clear of its edge and of the wall."""
        size = self.joint.flange_bolt
        inset, radius = size.flange_width, size.distance
        for way in _WAYS:
            along = Z.cross(way)
            line = (self.box.reach(way) - inset + radius) * way
            first, last = inset - self.box.reach(-along), self.box.reach(along) - inset
            for place in range(whole_up(first / _STEP), whole_down(last / _STEP) + 1):
                at = line + _STEP * place * along
                yield at.x, at.y
            center = line - radius * way + last * along
            x, y = shifted(
                (center.x, center.y), math.degrees(math.atan2(way.y, way.x)) + 45, radius
            )
            yield round(x), round(y)

    def _nearest(
        self, target: Vector, diameter: float = 0, allowed: Callable[[Vector], bool] | None = None
    ) -> Vector | None:
        size = self.joint.flange_bolt
        return next(
            (
                at
                for at in sorted(filter(allowed, self._free), key=lambda at: abs(at - target))
                if self._mould.is_free(self._room(size, at, self.thickness, diameter))
            ),
            None,
        )

    def bearing(self, at: Vector) -> float:
        """The direction of a point from the joint's middle, in radians."""
        middle = 0.5 * (self.box.low + self.box.high)
        return math.atan2(at.y - middle.y, at.x - middle.x)

    def lies_between(self, at: Vector, first: Vector, second: Vector) -> bool:
        start = self.bearing(first)
        return 0 < (self.bearing(at) - start) % math.tau < (self.bearing(second) - start) % math.tau

    def wide_gaps(self) -> list[tuple[Vector, Vector]]:
        """Neighbouring bolts that are too far apart, with no bore between them."""
        ring = sorted(self.bolts, key=self.bearing)
        mouths = [bore.frame.origin for bore in self.bores]
        return [
            (first, second)
            for first, second in pairwise((*ring, *ring[:1]))
            if abs(first - second) > WIDEST_PITCH
            and not any(self._is_across(mouth, first, second) for mouth in mouths)
        ]

    def _is_across(self, mouth: Vector, first: Vector, second: Vector) -> bool:
        bore = next(bore for bore in self.bores if bore.frame.origin == mouth)
        way = bore.frame.axis
        sides = [(at - mouth).dot(Z.cross(way)) for at in (first, second)]
        outside = min(first.dot(way), second.dot(way)) > self._walls.reach(way)
        return outside and sides[0] * sides[1] < 0

    def add_flange_bolts(self) -> None:
        size, level = self.joint.flange_bolt, self.joint.height
        self._free = [Vector(x, y, level) for x, y in self._track()]
        width = self._walls.size.y
        for way in (X, -X):
            if any(bore.frame.axis.points_along(way) for bore in self.bores):
                continue
            for share in (-0.3, 0.3) if width > WIDEST_PITCH else (0,):
                if at := self._nearest(self.box.reach(way) * way + Vector(0, share * width, level)):
                    self._bolt("flange_bolt", size, at, self.thickness)
        for _ in range(12):
            for first, second in self.wide_gaps():
                count = math.ceil(abs(first - second) / WIDEST_PITCH)
                target = first + 1 / count * (second - first)
                between = partial(self.lies_between, first=first, second=second)
                if at := self._nearest(target, allowed=between):
                    self._bolt("flange_bolt", size, at, self.thickness)

    def add_dowels_and_jacks(self) -> None:
        """The dowels are far apart and not symmetric, so the cover goes on only one way."""
        mould, size, level = self._mould, self.joint.flange_bolt, self.joint.height
        low, high, thickness = self.box.low, self.box.high, self.thickness
        length = fasteners.standard_length(2 * thickness + DOWEL_SPARE)
        room = self.joint.dowel + LEAST_METAL
        for x, y in ((low.x + size.flange_width, low.y), (high.x, high.y - size.flange_width)):
            if at := self._nearest(Vector(x, y, level), room):
                mouth = Frame(at + length / 2 * Z)
                mould.holes.append(Hole("taper", "dowel", mouth, self.joint.dowel, length))
                mould.pieces.append(fasteners.dowel(self.joint.dowel, length, Frame(at)))
                mould.take(self._room(size, at, thickness, room))
        length = fasteners.standard_length(thickness + size.thread)
        for x, y in ((low.x, high.y), (high.x, low.y)):
            if at := self._nearest(Vector(x, y, level)):
                mould.holes.append(
                    Hole("tapped", "jack", Frame(at + thickness * Z), size.thread, thickness)
                )
                mould.pieces.append(fasteners.bolt(size, length, Frame(at + length * Z), length))
                mould.take(self._room(size, at, thickness))
        # As a frame: the middle of the joint is open.
        for way in _WAYS:
            side = self._walls.reach(way) * way + self.box.reach(Z.cross(way)) * Z.cross(way)
            edge = self.box.reach(way) * way - self.box.reach(way.cross(Z)) * Z.cross(way)
            mould.take(Room(box_between(side + low.z * Z, edge + high.z * Z)))
