"""The sections through the shafts' axes.

A worm stage parts the shafts into sets, and each set has its own plane.
"""

from drivewright.drawing.assembly.beyond import add_bolt, add_cap_from_the_side, add_foundation
from drivewright.drawing.assembly.rotors import add_crossing, add_shaft, add_wheel
from drivewright.drawing.assembly.scene import Piece, Plane, Scene
from drivewright.drawing.assembly.shapes import Screen, region
from drivewright.drawing.assembly.supports import FAR, Bosses, add_support
from drivewright.drawing.assembly.unit import Unit
from drivewright.geometry.outlines import circle, relieved
from drivewright.geometry.plane import Box, Point, corners, shifted
from drivewright.geometry.tolerance import exceeds
from drivewright.geometry.vectors import X, Y, Z

_RELIEF = 2.0  # between a worm wheel and the bosses of its worm


def sections(unit: Unit) -> list[Scene]:
    sets = [[unit.stages[0].number]]
    for stage in unit.stages:
        if stage.number in unit.design.layout.worms:
            sets.append([])
        sets[-1].append(stage.number + 1)
    return [_section(unit, numbers) for numbers in sets]


def _plane(unit: Unit, numbers: list[int]) -> Plane:
    shaft = unit.design.shafts[numbers[0]]
    normal = shaft.up if len(numbers) > 1 else shaft.up.cross(shaft.axis)
    if abs(normal.z) < 0.5:
        return Plane(shaft.origin, X if abs(normal.y) > 0.5 else Y, Z)
    right = X if unit.design.vertical_output else Z.cross(unit.output.outward)
    return Plane(shaft.origin, right, Z.cross(right))


def _section(unit: Unit, numbers: list[int]) -> Scene:
    scene = Scene(_plane(unit, numbers), numbers)
    bosses = Bosses()
    wheels = []
    for number in unit.shafts:
        if number in numbers:
            add_shaft(scene, unit, number)
            if number in unit.wheels:
                add_wheel(scene, unit, number)
        elif scene.plane.faces(unit.design.shafts[number].axis):
            wheels += add_crossing(scene, unit, number)
    for mount in unit.mounts:
        if mount.shaft.number in numbers:
            add_support(scene, unit, mount, bosses)
    (_level_housing if scene.plane.faces(Z) else _upright_housing)(scene, unit, bosses, wheels)
    scene.settle()
    return scene


def _add_walls(
    scene: Scene,
    unit: Unit,
    bosses: Bosses,
    wheels: list[tuple[Point, float]],
    more: list[Box],
    gone: list[Box],
    cover: bool,
) -> None:
    """The body or the cover: the walls with `more` metal, and without what is `gone`."""
    outside = scene.plane.box(unit.casing.outside)
    inside = scene.plane.box(unit.casing.inside)
    loops = region(
        [outside, *more], [inside], bosses.metal, [*bosses.bores, *bosses.notches, *gone]
    )
    for center, radius in wheels:
        loops = [kept for loop in loops if (kept := relieved(loop, center, radius + _RELIEF))]
    left, bottom, right, top = (
        (one + other) / 2 for one, other in zip(outside, inside, strict=True)
    )
    places = [
        (left + share * (right - left), y)
        for share in (0.04, 0.3, 0.7, 0.96)
        for y in (bottom, top)
    ]
    scene.add(
        Piece(unit.cover if cover else unit.body, loops, 135 if cover else 45, 3),
        *filter(Screen([loops]).hides, places),
    )


def _level_housing(
    scene: Scene, unit: Unit, bosses: Bosses, wheels: list[tuple[Point, float]]
) -> None:
    """Seen from above, with the flange and the feet beyond the walls."""
    casing, plane = unit.casing, scene.plane
    _add_walls(scene, unit, bosses, wheels, [], [], cover=exceeds(plane.through.z, casing.joint))
    if not exceeds(casing.joint, plane.through.z):
        for bolt in casing.bolts:
            scene.behind.append([circle(plane.at(bolt.at), bolt.thread)])
            scene.patches.append(circle(plane.at(bolt.at), bolt.thread))
            scene.cross(plane.at(bolt.at), bolt.thread / 2)
        scene.behind.append(
            region([plane.box(casing.flange)], bosses.notches, [plane.box(casing.outside)])
        )
    scene.behind.append(region([plane.box(casing.outside), *map(plane.box, casing.feet)]))
    add_foundation(scene, unit)


def _upright_housing(
    scene: Scene, unit: Unit, bosses: Bosses, wheels: list[tuple[Point, float]]
) -> None:
    casing, plane = unit.casing, scene.plane
    more = [plane.box(box) for box in (casing.flange, *casing.feet) if plane.cuts(box)]
    _add_walls(scene, unit, bosses, wheels, more, [(-FAR, casing.joint, FAR, FAR)], cover=False)
    _add_walls(scene, unit, bosses, wheels, more, [(-FAR, -FAR, FAR, casing.joint)], cover=True)
    left, _, right, _ = plane.box(casing.inside)
    level = unit.reducer.oil_level
    metal = Screen(piece.loops for piece in scene.pieces)
    scene.lines += [(line, "thin") for line in metal.visible([(left, level), (right, level)])]
    places = ((left + (right - left) * n / 20, level) for n in range(19, 0, -1))
    signs = ([at, shifted(at, 60, 9), shifted(at, 120, 9), at] for at in places)
    scene.lines += [(sign, "thin") for sign in signs if not any(map(metal.hides, sign))][:1]
    scene.behind.append([corners(plane.box(casing.outside))])
    for bolt in casing.bolts:
        if not left - unit.reducer.wall < plane.at(bolt.at)[0] < right + unit.reducer.wall:
            add_bolt(scene, unit, bolt, seen=False)
            nut = (plane.at(bolt.at)[0], casing.flange.low.z - 0.4 * bolt.thread)
            # The view from above shows none.
            if unit.design.vertical_output and not metal.hides(nut):
                scene.point_at(unit.nut(bolt), nut)
    for mount in unit.mounts:
        beyond = exceeds((plane.through - mount.origin).dot(plane.normal), 0)
        if mount.screw and beyond and not plane.faces(mount.outward):
            add_cap_from_the_side(scene, unit, mount)
    scene.behind += [[corners(plane.box(casing.flange))], region(map(plane.box, casing.feet))]
    add_foundation(scene, unit)
