"""A bearing in section, with its boss, cap, shims, screws and seal, and a
bevel pinion's cartridge.
"""

from dataclasses import dataclass, field

from drivewright.drawing.assembly.scene import Lathe, Piece, Scene
from drivewright.drawing.assembly.shapes import region
from drivewright.drawing.assembly.unit import Unit
from drivewright.drives.construction.mounts import COLLAR, SETBACK, SHIM, Mount
from drivewright.elements.bearings.section import RING, bearing_section
from drivewright.geometry.plane import Box, corners

FAR = 1e4
_LIP = 3.0  # of a cap, outside its seal
# A seal's section, in shares of its width and of its depth.
_SEAL_OUTLINE = [
    (0, 1),
    (1, 1),
    (1, 0),
    (0.72, 0),
    (0.72, 0.12),
    (0.3, 0),
    (0.1, 0),
    (0.1, 0.3),
    (0.7, 0.36),
    (0.7, 0.72),
    (0, 0.72),
]
# The angle and the spacing of each part's hatching.
_SEAL_HATCH = (45, 1)
_CAP_HATCH = (135, 1.8)
_CARTRIDGE_HATCH = (135, 1.3)
_COLLAR_HATCH = (135, 0.9)
_SPIGOT = 8  # of a cap on a cartridge
_NOTCH_GAP = 0.9  # round a cap that is let into the wall


@dataclass
class Bosses:
    """What the supports add to the housing's section and take out of it.

    `notches` are in the flange too.
    """

    metal: list[Box] = field(default_factory=list)
    bores: list[Box] = field(default_factory=list)
    notches: list[Box] = field(default_factory=list)


def add_support(scene: Scene, unit: Unit, mount: Mount, bosses: Bosses) -> None:
    lathe = Lathe(scene.plane, mount.origin, mount.outward)
    _bearing(scene, unit, mount, lathe)
    if mount.screw:
        _capped(scene, unit, mount, lathe, bosses)
    elif not mount.cartridge:
        _pedestal(unit, mount, lathe, bosses)


def _shoulder(mount: Mount) -> float:
    """The radius down to which the back of an outer ring is held."""
    bearing = mount.bearing
    return bearing.outer_diameter / 2 - 0.9 * RING * (bearing.outer_diameter - bearing.bore) / 2


def _bearing(scene: Scene, unit: Unit, mount: Mount, lathe: Lathe) -> None:
    bearing, item = mount.bearing, unit.fittings(mount)["bearing"]
    way = -1 if mount.shaft.arrangement == "back-to-back" else 1
    half = bearing.width / 2
    rings, bodies = (
        [[(way * x - half, r) for x, r in loop] for loop in loops]
        for loops in bearing_section(bearing)
    )
    for side in (1, -1):
        for ring in rings:
            scene.add(Piece(item, [lathe.loop(ring, side)], 45, 1.1))
        for body in bodies:
            middle = [sum(values) / len(body) for values in zip(*body, strict=True)]
            scene.add(Piece(item, [lathe.loop(body, side)]), lathe.at(middle[0], side * middle[1]))
    scene.behind.append(
        [
            corners(
                lathe.box(
                    -bearing.width, 0, -bearing.outer_diameter / 2, bearing.outer_diameter / 2
                )
            )
        ]
    )


def _pedestal(unit: Unit, mount: Mount, lathe: Lathe, bosses: Bosses) -> None:
    """It hangs on a web from the wall on the side away from the other shafts."""
    start = -mount.bearing.width - SETBACK
    radius = mount.diameter / 2
    inside = unit.reducer.inside
    others = sum((stage.driven.center - mount.origin).dot(lathe.across) for stage in unit.stages)
    side = -1 if others > 0 else 1
    to_wall = inside.reach(side * lathe.across) - side * mount.origin.dot(lathe.across)
    bosses.metal.append(lathe.box(start, mount.face, -radius, radius))
    bosses.metal.append(lathe.box(0, mount.face, 0, to_wall, side))
    bosses.bores.append(lathe.box(start, 0, -mount.bore / 2, mount.bore / 2))
    bosses.bores.append(lathe.box(0, mount.face, -_shoulder(mount), _shoulder(mount)))


def _capped(scene: Scene, unit: Unit, mount: Mount, lathe: Lathe, bosses: Bosses) -> None:
    items = unit.fittings(mount)
    bearing = mount.bearing
    wall = unit.reducer.wall
    face = mount.face
    top = mount.face + wall
    outer = bearing.outer_diameter / 2
    seat = face - SHIM - wall * mount.cartridge  # the end of the boss
    start = -bearing.width - SETBACK
    if mount.cartridge:
        span = mount.shaft.bearings[1].middle - mount.shaft.bearings[0].middle
        start = -span - bearing.width
    to_wall = unit.reducer.inside.reach(mount.outward) - mount.origin.dot(mount.outward)
    low, high = -mount.reach(-lathe.across), mount.reach(lathe.across)
    bosses.metal.append(
        lathe.box(min(start, to_wall), seat, -mount.diameter / 2, mount.diameter / 2)
    )
    bosses.bores.append(lathe.box(min(start, to_wall), seat, -mount.bore / 2, mount.bore / 2))
    bosses.notches.append(lathe.box(seat, FAR, low - _NOTCH_GAP, high + _NOTCH_GAP))

    holes = _screws(scene, unit, mount, lathe)
    bosses.bores += holes

    shims = region(
        [lathe.box(seat, seat + SHIM, low, high)],
        [_around(lathe, seat, face, mount.bore / 2), *holes],
    )
    scene.add(
        Piece(items["shim"], shims, black=True),
        *(lathe.at(seat + SHIM / 2, r) for r in (low + 1, high - 1)),
    )
    # Back to back, the outer rings bear on the cartridge, and the cap only centres itself.
    spigot = face - _SPIGOT if mount.cartridge else 0
    hollow = _shoulder(mount)
    bottom = top - _LIP - mount.seal[1] if mount.seal else face
    cuts = [_around(lathe, spigot, max(spigot, bottom), hollow), *holes]
    if mount.seal:
        shaft, seal = bearing.bore / 2, mount.seal[0] / 2
        cuts += [
            _around(lathe, min(spigot, bottom) if seal > hollow else bottom, top - _LIP, seal),
            _around(lathe, 0, top, shaft + 1),
        ]
        _seal(scene, unit, mount, lathe, bottom)
    cap = region([lathe.box(face, top, low, high), _around(lathe, spigot, face, outer)], cuts)
    anchors = [lathe.at(top - _LIP / 2, side * (outer - 1)) for side in (1, -1)]
    scene.add(Piece(items["cap"], cap, *_CAP_HATCH), *anchors)
    scene.behind.append([corners(_around(lathe, spigot, top, outer))])
    if mount.cartridge:
        _cartridge(scene, unit, mount, lathe, start, holes)


def _screws(scene: Scene, unit: Unit, mount: Mount, lathe: Lathe) -> list[Box]:
    """Returns their holes."""
    assert mount.screw
    screw = mount.screw
    items = unit.fittings(mount)
    top = mount.face + unit.reducer.wall
    low, high = -mount.reach(-lathe.across), mount.reach(lathe.across)
    holes: list[Box] = []
    sides = [side for side, reach in ((1, high), (-1, -low)) if reach == mount.diameter / 2]
    radius, under = screw.circle / 2, top - screw.head_height
    for side in sides:
        head = lathe.box(
            under, top, radius - screw.head_diameter / 2, radius + screw.head_diameter / 2, side
        )
        shank = lathe.box(
            under - screw.length, under, radius - screw.thread / 2, radius + screw.thread / 2, side
        )
        holes += [head, shank]
        scene.add(Piece(items["screw"], [corners(shank)]))
        scene.add(
            Piece(items["screw"], [corners(head)]),
            lathe.at(top - screw.head_height / 2, side * radius),
        )
        scene.axes.append(
            (lathe.at(under - screw.length, side * radius), lathe.at(top, side * radius))
        )
    return holes


def _seal(scene: Scene, unit: Unit, mount: Mount, lathe: Lathe, bottom: float) -> None:
    assert mount.seal
    diameter, width = mount.seal
    shaft = mount.bearing.bore / 2
    depth = diameter / 2 - shaft
    outline = [(bottom + x * width, shaft + y * depth) for x, y in _SEAL_OUTLINE]
    item = unit.fittings(mount)["seal"]
    for side in (1, -1):
        in_its_back = lathe.at(bottom + 0.85 * width, side * (shaft + 0.6 * depth))
        scene.add(Piece(item, [lathe.loop(outline, side)], *_SEAL_HATCH, crossed=True), in_its_back)


def _cartridge(
    scene: Scene, unit: Unit, mount: Mount, lathe: Lathe, start: float, holes: list[Box]
) -> None:
    items = unit.fittings(mount)
    bearing = mount.bearing
    face = mount.face
    wall = unit.reducer.wall
    outer = bearing.outer_diameter / 2
    hollow = _shoulder(mount)
    low, high = -mount.reach(-lathe.across), mount.reach(lathe.across)
    sleeve = [_around(lathe, start, face, mount.bore / 2), lathe.box(face - wall, face, low, high)]
    bores = [
        _around(lathe, start, start + bearing.width, outer),
        _around(lathe, -bearing.width, face, outer),
        _around(lathe, start, 0, hollow),
    ]
    anchors = [lathe.at(start / 2, side * (outer + 1)) for side in (1, -1)]
    scene.add(
        Piece(items["cartridge"], region(sleeve, [*bores, *holes]), *_CARTRIDGE_HATCH), *anchors
    )
    inner, rim = bearing.bore / 2, bearing.bore / 2 + outer - hollow + 1
    for side in (1, -1):
        collar = corners(lathe.box(0, COLLAR, inner, rim, side))
        scene.add(
            Piece(items["collar"], [collar], *_COLLAR_HATCH),
            lathe.at(COLLAR / 2, side * (inner + rim) / 2),
        )


def _around(lathe: Lathe, start: float, end: float, radius: float) -> Box:
    return lathe.box(start, end, -radius, radius)
