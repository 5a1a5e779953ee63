"""Supports that stand inside the cavity: a coaxial reducer's pedestal, and a worm's bracket."""

import math
from dataclasses import replace

from drivewright.drives.model.mounting import Pedestal
from drivewright.drives.parts import fasteners
from drivewright.drives.parts.items import Item, Piece, Turning, made_piece
from drivewright.drives.parts.mould import HOLE_DEPTH, LEAST_METAL, Casting, Hole, Mould
from drivewright.drives.parts.shell import Bore
from drivewright.geometry.extents import Room, box_between
from drivewright.geometry.solids import Common, Frame, Part, Placed, block, cut, rod, union
from drivewright.geometry.tolerance import tidy, whole_up
from drivewright.geometry.vectors import Vector, X, Y, Z

_WEB = 1.5  # walls
_OIL_WAY = 30
_DOWEL = 6


def add_bracket(mould: Mould, bore: Bore) -> None:
    """It hangs from the roof, or in an upright reducer stands out of the nearest wall."""
    shell, frame = mould.shell, bore.frame
    way = Z
    if shell.upright:
        ways = (frame.aside, -frame.aside)
        way = min(ways, key=lambda way: shell.inside.reach(way) - frame.origin.dot(way))
    beside = round(0.7 * bore.radius) * way.cross(frame.axis)
    far = frame.origin - bore.depth * frame.axis + abs(shell.outside.size) * way
    hanger = block(box_between(frame.origin - beside, far + beside))
    mould.take(Room.round(frame, 2 * bore.radius, -bore.depth, 0))
    boss = Placed(rod(2 * bore.radius, -bore.depth, 0), frame)
    mould.inner.append(Common((union(boss, hanger), shell.body())))
    mould.holes.append(
        Hole("bore", f"shaft.{bore.shaft.number}", frame, bore.support.bore, bore.depth)
    )


def add_pedestal(mould: Mould, pedestal: Pedestal) -> Casting:
    """Its lower half joins the base. Returns its cap."""
    shell = mould.shell
    bore = next(
        bore
        for bore in shell.bores
        if bore.support.kind == "pedestal" and bore.shaft.number == pedestal.shaft
    )
    size = shell.housing.joints[0].bearing_bolt
    middle, half = (pedestal.start + pedestal.end) / 2, (pedestal.end - pedestal.start) / 2
    frame = shell.along(bore.shaft, middle)
    center, radius = frame.origin, whole_up(pedestal.groove[2] / 2 + shell.wall)
    distance = whole_up(pedestal.groove[2] / 2 + size.hole / 2 + LEAST_METAL)
    reach = distance + whole_up(size.spot_face / 2)
    height = whole_up(max(radius**2 - (distance - size.spot_face / 2) ** 2, 100) ** 0.5) + 1
    depth = whole_up((HOLE_DEPTH + 0.5) * size.thread + LEAST_METAL)

    def slab(length: float, width: float, low: float, high: float) -> Placed:
        box = box_between(Vector(-length, -width, low), Vector(length, width, high))
        return Placed(block(box), Frame(center))

    ring = Placed(rod(2 * radius, -half, half), frame)
    floor = shell.outside.low.z + shell.wall / 2 - shell.fall - center.z
    lower = union(
        Common((ring, slab(reach, half, -radius - 1, 0))),
        slab(reach, half, -depth, 0),
        Common((slab(radius, _WEB * shell.wall / 2, floor, -depth / 2), shell.body())),
    )
    oil_way = min(_OIL_WAY, -radius - floor - 2 * shell.wall)
    way = Common((slab(radius / 2, half, floor, floor + shell.wall + oil_way), shell.cavity()))
    mould.inner.append(cut(lower, way))
    start, end, groove = pedestal.groove
    groove_tool = Placed(rod(groove, start - middle, end - middle), frame)
    mould.tools.append(groove_tool)
    holes = [Hole("bore", "pedestal", frame.moved(z=half), pedestal.bore, 2 * half)]
    mould.holes.append(replace(holes[0], only="base"))
    length = fasteners.standard_length(height + 2 * _DOWEL)
    for side in (-1, 1):
        at = center + side * distance * X
        mould.tap("pedestal_screw", Frame(at), size.thread)
        holes.append(Hole("plain", "pedestal_screw", Frame(at + height * Z), size.hole, height))
        mould.pieces += fasteners.screwed(size, Frame(at + height * Z), height)
        pin = at + side * (half - _DOWEL - 1) * Y + (height + 3) * Z
        holes.append(Hole("taper", "pedestal_dowel", Frame(pin), _DOWEL, length))
        mould.holes.append(replace(holes[-1], only="base"))
        mould.pieces.append(fasteners.dowel(_DOWEL, length, Frame(pin - length / 2 * Z)))
    outline = tuple((tidy(station - pedestal.start), size) for station, size in pedestal.outline)
    bores = {2 * size for _, size in outline}
    rings = [
        b.outer_diameter for one in shell.bores if not one.in_wall for b in one.support.bearings
    ]
    fits = (
        (pedestal.bore, "h6"),
        *((size, "H7") for size in sorted(bores & set(rings) - {pedestal.bore})),
    )
    mould.pieces.append(
        made_piece("bearing_sleeve", "steel_45", Turning(outline, fits), frame.moved(z=-half))
    )

    upper = union(Common((ring, slab(reach, half, 0, radius + 1))), slab(reach, half, 0, height))
    solid = cut(upper, groove_tool, *(hole.tool() for hole in holes))
    marks = tuple(mark for hole in holes for mark in hole.marks(center.z, center.z + radius))
    item = Item("parts", "pedestal_cap", material="cast_iron", drawing="reducer.pedestal-cap")
    piece = Piece(item, Part(solid=solid, marks=marks))
    return Casting("pedestal_cap", piece, center.z, math.inf, tuple(holes))
