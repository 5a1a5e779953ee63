"""What stands outside the walls, seen from the side: bolts, caps, shaft ends and the holes in the
feet.
"""

from drivewright.drawing.assembly.scene import Lathe, Scene
from drivewright.drawing.assembly.shapes import Screen
from drivewright.drawing.assembly.unit import Unit
from drivewright.drives.construction.casing import JointBolt
from drivewright.drives.construction.mounts import Mount
from drivewright.geometry.outlines import circle, mirrored
from drivewright.geometry.plane import corners
from drivewright.geometry.vectors import Z


def add_bolt(scene: Scene, unit: Unit, bolt: JointBolt, seen: bool) -> None:
    """From the side. Leaders may point at one that is sure to be `seen`."""
    x = scene.plane.at(bolt.at)[0]
    d = bolt.thread
    low = unit.casing.flange.low.z
    high = unit.casing.flange.high.z
    tip = high - bolt.length
    for bottom, top in ((high, high + 0.65 * d), (low - 0.8 * d, low)):
        scene.behind += [
            [corners((x - half * d, bottom, x + half * d, top))] for half in (0.43, 0.87)
        ]
    scene.behind.append([corners((x - d / 2, tip, x + d / 2, low - 0.8 * d))])
    if seen:
        scene.axes.append(((x, tip), (x, high + 0.65 * d)))
        scene.point_at(unit.bolt(bolt), (x + 0.2 * d, high + 0.3 * d))
        scene.point_at(unit.nut(bolt), (x + 0.2 * d, low - 0.4 * d))


def add_foundation(scene: Scene, unit: Unit) -> None:
    casing = unit.casing
    for x, y in dict.fromkeys(map(scene.plane.at, casing.holes)):
        if scene.plane.faces(Z):
            hole = circle((x, y), casing.hole_diameter)
            # It would only confuse.
            if not any(map(Screen(piece.loops for piece in scene.pieces).hides, hole)):
                scene.lines.append(([*hole, hole[0]], "hidden"))
            scene.cross((x, y), casing.hole_diameter / 2)
        else:
            scene.axes.append(((x, y), (x, casing.feet[0].high.z)))


def add_cap_from_the_side(scene: Scene, unit: Unit, mount: Mount) -> None:
    lathe = Lathe(scene.plane, mount.origin, mount.outward)
    radius = mount.diameter / 2
    wall = unit.reducer.wall
    start = unit.casing.outside.reach(mount.outward) - mount.origin.dot(mount.outward)
    for end in (*[mount.face - wall] * mount.cartridge, mount.face, mount.face + wall):
        scene.behind.append([corners(lathe.box(start, end, -radius, radius))])
    tip = mount.face + wall
    if mount.seal:
        shaft = mount.shaft
        contour = unit.shafts[shaft.number].outline()
        half = [((shaft.point(x) - mount.origin).dot(mount.outward), r) for x, r in contour][
            :: mount.side
        ]
        half = [(tip, shaft.seat_diameter / 2), *(point for point in half if point[0] > tip)]
        shoulder = max(x for x, r in half if r == shaft.seat_diameter / 2)
        scene.behind.append(
            [corners(lathe.box(tip, shoulder, -shaft.seat_diameter / 2, shaft.seat_diameter / 2))]
        )
        scene.behind.append([lathe.loop([*half, *reversed(mirrored(half[:-1]))])])
        tip = half[-1][0]
    if not scene.shafts:
        scene.axes.append((lathe.at(start), lathe.at(tip)))
