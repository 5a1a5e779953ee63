"""Rivets or bolts as an elastic group: where they stand, and which is loaded most."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.elements.joints.group import Pattern, Spread, offset, resultant, write_centroid
from drivewright.elements.joints.sketches.groups import fasteners_sketch
from drivewright.sheet import (
    Column,
    Inputs,
    Refusal,
    Sheet,
    Value,
    constant,
    hypot,
    label,
    polar,
    quantity,
)

_ZERO = constant(0, "mm")


class Place(Inputs):
    x: Value = quantity("mm", "x", signed=True)
    y: Value = quantity("mm", "y", signed=True)


@dataclass(frozen=True)
class Fasteners:
    """`places` are (u, v) from the centroid; there are none when only the count is known."""

    pattern: Pattern
    places: Sequence[tuple[Value, Value]] = ()

    @property
    def reach(self) -> Value:
        """The largest distance from the centroid."""
        return max((hypot(u, v) for u, v in self.places), key=lambda radius: radius.si).named(
            "r_max", "mm"
        )

    @property
    def least_pitch(self) -> Value | None:
        points = [(u.to("mm"), v.to("mm")) for u, v in self.places]
        gaps = [math.dist(point, other) for n, point in enumerate(points) for other in points[:n]]
        return constant(min(gaps), "mm") if gaps else None


def counted(count: Value, noun: str) -> Fasteners:
    """Fasteners whose places do not matter, since the force goes through their centroid."""
    return Fasteners(Pattern(count, (_ZERO, _ZERO), (), (), (), f"{noun}_circle_diameter"))


def place_fasteners(sheet: Sheet, noun: str) -> Fasteners | None:
    """From the inputs `<noun>s`, `<noun>_count` and `<noun>_circle_diameter`; None if none is
    given.
    """
    field = f"{noun}s"
    count_field = f"{noun}_count"
    circle_field = f"{noun}_circle_diameter"
    listed, count, circle = (sheet.pins.get(name) for name in (field, count_field, circle_field))
    if listed and circle:
        raise Refusal(circle_field, "not_with", inputs=[field])
    if listed and count and int(count) != len(listed):
        raise Refusal(count_field, "count_differs", count=len(listed))
    if circle and not count:
        raise Refusal(count_field, "needed_with", inputs=[circle_field])
    if not (listed or count):
        return None
    sheet.report(count_field, z := count or constant(len(listed or ()), "", "z"))
    if listed:
        points = [(place.x, place.y) for place in listed]
        if len({(round(x.to("mm"), 6), round(y.to("mm"), 6)) for x, y in points}) < len(points):
            raise Refusal(field, "same_place")
    elif circle:
        field, radius = circle_field, circle.to("mm") / 2
        turned = (polar((0, 0), 1, 360 * n / int(z)) for n in range(int(z)))
        points = [
            (constant(radius * round(x, 14), "mm"), constant(radius * round(y, 14), "mm"))
            for x, y in turned
        ]
    else:
        return counted(z, noun)
    xs, ys = (
        [point[n].named(f"{axis}_{k}") for k, point in enumerate(points, 1)]
        for n, axis in enumerate("xy")
    )
    centroid = write_centroid(sheet, xs, ys, z)
    places = [
        (offset(x, centroid[0], f"u_{n}"), offset(y, centroid[1], f"v_{n}"))
        for n, (x, y) in enumerate(points, 1)
    ]
    uu = [u**2 for u, _ in places]
    vv = [v**2 for _, v in places]
    uv = [u * v for u, v in places]
    return Fasteners(Pattern(z, centroid, uu, vv, uv, field), places)


def worst_shear(sheet: Sheet, name: str, fasteners: Fasteners, spread: Spread) -> Value:
    """The largest force in the plane of the joint, after a table and a figure of the
    forces on all.
    """
    load, places = spread.load, fasteners.places
    forces = [spread.numbers_at(u, v) for u, v in places]
    shears = [math.hypot(qx, qy) for qx, qy, _ in forces]
    sheared = bool(load.fx or load.fy or load.mz)
    pulled = bool(load.fz or load.bends)
    worst = _largest([(shear, qz) for shear, (_, _, qz) in zip(shears, forces, strict=True)])
    if places:
        columns = [Column(label("member_number")), Column("", "u", "mm"), Column("", "v", "mm")]
        columns += [Column("", symbol, "N") for symbol in ("Q_x", "Q_y", "Q", "Q_z")[: 3 + pulled]]
        noise = 1e-9 * max(abs(part) for force in forces for part in force)
        rows = [
            [
                n,
                u,
                v,
                *(part if abs(part) > noise else 0 for part in (qx, qy, shear, qz)[: 3 + pulled]),
            ]
            for n, ((u, v), (qx, qy, qz), shear) in enumerate(
                zip(places, forces, shears, strict=True), 1
            )
        ]
        sheet.figure("group_figure", lambda: fasteners_sketch(places, forces, worst, load))
        sheet.table("member_forces", columns, rows, marked=[worst])
    if not sheared:
        sheet.report(name, constant(0, "N", "Q"))
        return sheet[name]
    if not load.mz:
        return sheet.step(
            name, "Q", resultant([f for f in (load.fx, load.fy) if f]) / spread.pattern.size, "N"
        )
    sheet.say("worst_member", number=worst + 1)
    return sheet.step(name, "Q", resultant(spread.write_at(sheet, *places[worst], "xy")), "N")


def worst_tension(sheet: Sheet, fasteners: Fasteners, spread: Spread) -> Value | None:
    """The formula of the largest force across the joint, if there is any such force."""
    if not spread.load.bends:
        return spread.at(_ZERO, _ZERO)[2]
    forces = [spread.numbers_at(u, v) for u, v in fasteners.places]
    worst = _largest([(qz, math.hypot(qx, qy)) for qx, qy, qz in forces])
    sheet.say("most_pulled_member", number=worst + 1)
    return spread.at(*fasteners.places[worst])[2]


def _largest(pairs: Sequence[tuple[float, float]]) -> int:
    """The place of the largest first figure; the second figure breaks a tie, and rounding noise
    does not.
    """
    return max(
        range(len(pairs)), key=lambda n: [float(f"{figure:.11g}") for figure in pairs[n]], default=0
    )


def warn_if_crowded(sheet: Sheet, fasteners: Fasteners, least: Value) -> None:
    if (pitch := fasteners.least_pitch) and pitch < least:
        sheet.warn("crowded", pitch=pitch, least=least.named("", "mm"))
