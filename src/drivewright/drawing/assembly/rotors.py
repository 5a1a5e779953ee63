"""A shaft with its keys, wheel and spacers: along its axis, or cut across."""

import math

from drivewright.drawing.assembly.scene import Lathe, Piece, Scene
from drivewright.drawing.assembly.unit import Unit
from drivewright.drives.construction.mounts import SLEEVE, spacers
from drivewright.elements.gears.bevel.wheel import BevelWheel
from drivewright.elements.gears.cylindrical_wheels import CylindricalWheel
from drivewright.elements.gears.worm.wheel import WormWheel
from drivewright.elements.joints.hubs import Keyway
from drivewright.geometry.outlines import Loop, circle
from drivewright.geometry.plane import Point, corners, shifted
from drivewright.geometry.tolerance import TOLERANCE, same
from drivewright.sheet.value import in_mm

_HAIR = 100 * TOLERANCE  # to each side of a keyway's wall


def add_shaft(scene: Scene, unit: Unit, number: int) -> None:
    """A shaft is not hatched, but for a patch round each key."""
    shaft, part = unit.design.shafts[number], unit.shafts[number]
    lathe = Lathe(scene.plane, shaft.origin, shaft.axis)
    contour = part.outline()
    halves = {side: list(contour) for side in (1, -1)}
    for station, key in part.joints:
        if not isinstance(key, Keyway):
            continue
        r = part.step_at(station).diameter / 2
        start, end = station - key.length / 2, station + key.length / 2
        floor = r - key.shaft_depth
        slot = [(start, r), (start, floor), (end, floor), (end, r)]
        for side in (1, -1)[: key.count]:
            half = halves[side]
            halves[side] = [
                *(at for at in half if at[0] < start),
                *slot,
                *(at for at in half if at[0] > end),
            ]
            body = corners(lathe.box(start, end, floor, floor + key.height, side))
            scene.add(
                Piece(unit.key(key), [body]),
                lathe.at(station + key.length / 4, side * (floor + key.height / 2)),
            )
            wave = [
                (start - 2 + (key.length + 4) * n / 12, 0.62 * floor + 0.04 * r * math.sin(n))
                for n in range(13)
            ]
            edge = [
                (start - 2, r),
                (start - 2, 0.8 * floor),
                *wave[1:-1],
                (end + 2, 0.8 * floor),
                (end + 2, r),
            ]
            scene.patches.append(lathe.loop([*edge, *reversed(slot)], side))
            scene.lines.append((lathe.loop(edge, side), "thin"))
    loop = [*lathe.loop(halves[1]), *reversed(lathe.loop(halves[-1][1:-1], -1))]
    plain = [step for step in part.steps if not step.seat and not step.core] or list(part.steps)
    anchors = [
        lathe.at(step.start + 0.15 * (step.end - step.start), -step.diameter / 4) for step in plain
    ]
    scene.add(Piece(unit.shaft(number), [loop]), *anchors)
    scene.axes.append(
        (
            lathe.at(0),
            lathe.at(part.teeth.cone.apex if part.teeth and part.teeth.cone else shaft.length),
        )
    )

    edges: list[Point] = []
    for step in part.steps:
        r, (left, right) = step.diameter / 2, part.chamfers(step)
        edges += [
            (step.start, r - left),
            (step.start + left, r),
            (step.end - right, r),
            (step.end, r - right),
        ]
        for side in (1, -1) if step.core else ():
            scene.lines.append(
                (lathe.loop([(step.start, step.core / 2), (step.end, step.core / 2)], side), "thin")
            )
    if teeth := part.teeth:
        pitch = unit.design.stages[number].driver.diameter / 2
        line = [(teeth.middle - teeth.width / 2, pitch), (teeth.middle + teeth.width / 2, pitch)]
        if cone := teeth.cone:
            edges += cone.tooth[:3]
            line = [cone.heel, (cone.apex, 0)]
        scene.axes += [(start, end) for start, end in (lathe.loop(line, side) for side in (1, -1))]
    scene.lines += [([lathe.at(x, -r), lathe.at(x, r)], "outline") for x, r in dict.fromkeys(edges)]

    for start, end in spacers(shaft):
        r, cut = shaft.body_diameter / 2, 1.1
        sleeve = [
            (start, r + cut),
            (start + cut, r),
            (end - cut, r),
            (end, r + cut),
            (end, r + SLEEVE),
            (start, r + SLEEVE),
        ]
        for side in (1, -1):
            piece = Piece(unit.spacer(shaft, start, end), [lathe.loop(sleeve, side)], 45, 1)
            scene.add(piece, lathe.at((start + end) / 2, side * (r + SLEEVE / 2)))


def add_wheel(scene: Scene, unit: Unit, number: int) -> None:
    """In a mesh the driver's tooth is drawn in front."""
    shaft, item = unit.design.shafts[number], unit.wheel(number)
    body = unit.wheels[number].body
    wheel = unit.design.stages[number - 1].driven
    assert wheel.hub
    lathe = Lathe(scene.plane, shaft.point(wheel.hub.middle), wheel.axis)
    both = body.bore.is_cut_on_both_sides
    for side in (1, -1):
        radius = body.bore.reach if side > 0 or both else body.bore.diameter / 2
        anchor = lathe.at(-body.bore.length / 4, side * (radius + body.hub_diameter / 2) / 2)
        scene.add(
            Piece(item, [lathe.loop(loop, side) for loop in body.cut_loops(radius)], 135), anchor
        )
        if body.ring:
            scene.add(Piece(item, [lathe.loop(body.ring, side)], 45, 1.5))
        scene.behind += [[lathe.loop(body.teeth, side)], [lathe.loop(body.loops(radius)[0], side)]]
        if body.holes:
            start, end = lathe.loop(
                [(x * body.web / 2, body.holes.circle / 2) for x in (-1, 1)], side
            )
            scene.axes.append((start, end))
        if isinstance(wheel.part, CylindricalWheel):
            start, end = lathe.loop(
                [(x * wheel.width / 2, wheel.diameter / 2) for x in (-1, 1)], side
            )
            scene.axes.append((start, end))
    # The rim, seen past the web; and the hub's faces, past the keyway.
    rim: Loop = [body.teeth[1], body.teeth[2]] if isinstance(wheel.part, BevelWheel) else []
    if not rim:
        rim = [(x * body.width / 2, wheel.root_diameter / 2) for x in (-1, 1)]
    hub = [(x * body.bore.length / 2, body.hub_diameter / 2) for x in (-1, 1)]
    for band in (hub, rim):
        scene.behind.append([[*lathe.loop(band), *reversed(lathe.loop(band, -1))]])


def add_crossing(scene: Scene, unit: Unit, number: int) -> list[tuple[Point, float]]:
    """A shaft square to the plane.

    Returns the centre and the radius of a worm wheel that the plane cuts.
    """
    shaft, plane = unit.design.shafts[number], scene.plane
    station = (plane.through - shaft.origin).dot(shaft.axis)
    center = plane.at(shaft.origin)
    if not 0 < station < shaft.length:
        return []

    def ring(diameter: float) -> Loop:
        return circle(center, diameter)

    gears = [
        gear
        for stage in unit.stages
        for gear in (stage.driver, stage.driven)
        if gear.shaft == number
    ]
    scene.lines += [([*ring(gear.diameter), ring(gear.diameter)[0]], "axis") for gear in gears]
    scene.cross(center, max(gear.outer_diameter for gear in gears) / 2)
    step = shaft.part.step_at(station)
    cut = [gear.part for gear in gears if same((gear.center - plane.through).dot(gear.axis), 0)]
    core = ring(step.core or step.diameter)
    if step.core:
        scene.pieces.append(Piece(unit.shaft(number), [ring(step.diameter), core]))
    wheel = next((part for part in cut if isinstance(part, WormWheel)), None)
    body = wheel.body if wheel else None
    if body and isinstance(key := body.bore.joint, Keyway):
        x, y = center
        floor, half = step.diameter / 2 - key.shaft_depth, key.width / 2
        for side in (1, -1)[: key.count]:
            core = [
                (u, y + side * floor) if abs(u - x) < half and side * (v - y) > 0 else (u, v)
                for u, v in _through(core, x, half)
            ]
            bar = corners((x - half, y + side * floor, x + half, y + side * (floor + key.height)))
            scene.add(Piece(unit.key(key), [bar], 135, 1))
    scene.add(Piece(unit.shaft(number), [core], 45, 1.8))
    if not wheel or not body:
        return []
    seat = 2 * body.ring[0][1] if body.ring else body.hub_diameter
    scene.add(
        Piece(unit.wheel(number), [ring(in_mm(wheel.pair.wheel_root_diameter)), ring(seat)], 135, 2)
    )
    if holes := body.holes:
        places = (
            shifted(center, 45 + 360 * n / holes.count, holes.circle / 2)
            for n in range(holes.count)
        )
        scene.behind += [[circle(place, holes.diameter)] for place in places]
        scene.lines.append(([*ring(holes.circle), ring(holes.circle)[0]], "axis"))
    throat = in_mm(wheel.pair.wheel_tip_diameter)
    outer = in_mm(wheel.pair.wheel_outer_diameter)
    diameters = {body.hub_diameter, body.rim_inner_diameter, throat, outer}
    scene.behind += [[ring(diameter)] for diameter in sorted(diameters)]
    return [(center, outer / 2)]


def _through(loop: Loop, x: float, half: float) -> Loop:
    """A loop with points added on both sides of where it crosses the walls of a keyway."""
    points: Loop = []
    for (x0, y0), (x1, y1) in zip(loop, (*loop[1:], loop[0]), strict=True):
        points.append((x0, y0))
        walls = sorted(
            (x + side * (half + hair) for side in (-1, 1) for hair in (-_HAIR, _HAIR)),
            reverse=x1 < x0,
        )
        points += [
            (u, y0 + (y1 - y0) * (u - x0) / (x1 - x0))
            for u in walls
            if min(x0, x1) < u < max(x0, x1)
        ]
    return points
