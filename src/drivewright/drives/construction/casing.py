"""The housing round the cavity: its joint, flange, feet and bolts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from drivewright.drives.construction.mounts import Mount
from drivewright.drives.model import DriveDesign, Reducer
from drivewright.geometry.tolerance import same
from drivewright.geometry.vectors import Box, Vector, X, Y, Z
from drivewright.sheet import Value


def _mm(size: Value) -> float:
    return float(size.to("mm"))


@dataclass(frozen=True, slots=True)
class JointBolt:
    """`at` lies in the joint."""

    at: Vector
    thread: float
    length: float


@dataclass(frozen=True)
class Casing:
    """The cover parts from the body at the height `joint`.

    `holes` are those of the foundation bolts, in the sole.
    """

    inside: Box
    outside: Box
    joint: float
    flange: Box
    feet: Sequence[Box]
    holes: Sequence[Vector]
    hole_diameter: float
    bolts: Sequence[JointBolt] = ()


def casing(design: DriveDesign, reducer: Reducer, mounts: Sequence[Mount]) -> Casing:
    sizes, inside = reducer.proportions, reducer.inside
    wall = reducer.wall * Vector(1, 1, 1)
    outside = Box(inside.low - wall, inside.high + wall)
    under = _mm(sizes.flange_thickness)
    over = _mm(sizes.cover_flange_thickness)
    joint = inside.high.z - over if design.vertical_output else mounts[-1].origin.z
    brim = _mm(sizes.flange_bolt.flange_width) * (X + Y)
    flange = Box(
        replace(outside.low - brim, z=joint - under), replace(outside.high + brim, z=joint + over)
    )

    # The sole is the lowest thing, so that a cap under a vertical shaft clears the frame.
    along, across = (X, Y) if inside.size.x >= inside.size.y else (Y, X)
    bolt, sole = sizes.foundation_bolt, reducer.overall.low.z
    start, end = outside.low.dot(along), outside.high.dot(along)
    thread = _mm(bolt.diameter)
    middle = (outside.low + outside.high).dot(across) / 2
    half = outside.size.dot(across) / 2

    def block(side: int, reach: float, top: float) -> Box:
        near, far = sorted(middle + side * size for size in (half - reducer.wall, half + reach))
        return Box(start * along + near * across + sole * Z, end * along + far * across + top * Z)

    feet = [
        block(side, _mm(bolt.flange_width), sole + _mm(sizes.foot_thickness)) for side in (-1, 1)
    ]
    feet += [block(side, 0, inside.low.z) for side in (-1, 1)]
    count = sizes.foundation_bolt_count // 2
    length = 10 * math.floor((end - start - 3 * thread) / 10)
    width = round(2 * (half + _mm(bolt.distance)))
    holes = [
        ((start + end) / 2 + length * (n / (count - 1) - 0.5)) * along
        + (middle + side * width / 2) * across
        + sole * Z
        for side in (-1, 1)
        for n in range(count)
    ]
    bare = Casing(inside, outside, joint, flange, feet, holes, thread + 2)
    bolts: list[JointBolt] = []
    for new in _bolts(bare, reducer, mounts):
        if all(abs(new.at - old.at) > 1.5 * (new.thread + old.thread) for old in bolts):
            bolts.append(new)
    return replace(bare, bolts=bolts)


def _bolts(casing: Casing, reducer: Reducer, mounts: Sequence[Mount]) -> Iterator[JointBolt]:
    """One on each side of a boss that the joint cuts, then the rest along the flange; none where a
    boss is.
    """
    sizes, outside = reducer.proportions, casing.outside
    large = _mm(sizes.bearing_bolt.diameter)
    small = _mm(sizes.flange_bolt.diameter)
    wanted = []
    for outward, along in ((X, Y), (-X, Y), (Y, X), (-Y, X)):
        line = (
            outside.reach(outward) + _mm(sizes.flange_bolt.distance)
        ) * outward + casing.joint * Z
        facing = [mount for mount in mounts if mount.screw and mount.outward.points_along(outward)]
        near = [
            mount
            for mount in facing
            if abs(mount.origin.z - casing.joint) < mount.diameter / 2 + 3 * large
        ]
        bosses = [(mount.origin.dot(along), mount.diameter / 2) for mount in near]
        start, end = outside.low.dot(along), outside.high.dot(along)
        gaps = math.ceil((end - start) / (13 * small))
        beside = large if any(same(mount.origin.z, casing.joint) for mount in near) else small
        places = [
            (beside, middle + side * (radius + 1.2 * beside))
            for middle, radius in bosses
            for side in (-1, 1)
        ]
        places += [
            (small, start + small + (end - start - 2 * small) * n / gaps) for n in range(gaps + 1)
        ]
        for thread, place in places:
            clear = all(abs(place - middle) > radius + thread for middle, radius in bosses)
            if clear and start - small <= place <= end + small:
                length = 5 * math.ceil((casing.flange.size.z + 1.3 * thread) / 5)
                wanted.append(JointBolt(line + place * along, thread, length))
    yield from sorted(wanted, key=lambda bolt: -bolt.thread)
