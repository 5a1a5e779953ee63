"""The reducer from outside, looking at the end of its output shaft."""

from drivewright.drawing.assembly.beyond import add_bolt, add_cap_from_the_side, add_foundation
from drivewright.drawing.assembly.scene import Plane, Scene
from drivewright.drawing.assembly.shapes import region
from drivewright.drawing.assembly.unit import Unit
from drivewright.drives.construction.casing import JointBolt
from drivewright.drives.construction.mounts import Mount
from drivewright.geometry.outlines import circle
from drivewright.geometry.plane import arc_points, corners
from drivewright.geometry.vectors import Vector, X, Z


def outside_view(unit: Unit) -> Scene:
    toward, is_upright = unit.output.outward, not unit.design.vertical_output
    right, up = (Z.cross(toward), Z) if is_upright else (X, toward.cross(X))
    plane = Plane(unit.output.origin, right, up)
    scene = Scene(plane)
    capped = [mount for mount in unit.mounts if mount.screw]
    facing = [mount for mount in capped if mount.outward.points_along(toward)]

    for mount in facing:
        _cap_from_the_end(scene, unit, mount)
    if is_upright:
        _bolts_from_the_side(scene, unit, capped)
        _housing_from_the_side(scene, unit, facing)
    else:
        _housing_from_above(scene, unit)
    for gear in (gear for stage in unit.stages for gear in (stage.driver, stage.driven)):
        if plane.faces(gear.axis):
            pitch_circle = arc_points(plane.at(gear.center), gear.diameter / 2, 0, 360, 3)
            scene.lines.append((pitch_circle, "axis"))
    start, _, end, top = plane.box(unit.casing.outside)
    scene.point_at(unit.cover, (start + 0.15 * (end - start), top - unit.reducer.wall))
    for mount in capped:
        if not plane.faces(mount.outward):
            add_cap_from_the_side(scene, unit, mount)
    scene.behind.append(region(map(plane.box, unit.casing.feet)))
    add_foundation(scene, unit)
    scene.settle()
    return scene


def _bolts_from_the_side(scene: Scene, unit: Unit, capped: list[Mount]) -> None:
    """The row in front; and of each row that is seen from its end, the nearest bolt."""
    casing, toward = unit.casing, unit.output.outward

    def row(side: Vector) -> list[JointBolt]:
        return [bolt for bolt in casing.bolts if bolt.at.dot(side) > casing.outside.reach(side)]

    for bolt in row(toward):
        add_bolt(scene, unit, bolt, seen=True)
    for side in (scene.plane.right, -scene.plane.right):
        caps = [
            mount
            for mount in capped
            if mount.outward.points_along(side)
            and abs(mount.origin.z - casing.joint) < mount.diameter / 2
        ]
        before_caps = [
            bolt
            for bolt in row(side)
            if all((bolt.at - cap.origin).dot(toward) > 0 for cap in caps)
        ]
        if before_caps:
            add_bolt(scene, unit, max(before_caps, key=lambda bolt: bolt.at.dot(toward)), seen=True)


def _housing_from_the_side(scene: Scene, unit: Unit, facing: list[Mount]) -> None:
    """The flanges, the feet, a rib under each boss that faces the viewer, and the walls."""
    casing, plane = unit.casing, scene.plane
    walls = plane.box(casing.outside)
    start, low, end, high = plane.box(casing.flange)
    scene.behind.append([corners((start, low, end, casing.joint))])
    scene.behind.append([corners((start, casing.joint, end, high))])
    for foot in sorted(casing.feet[:2], key=lambda foot: -foot.reach(unit.output.outward)):
        scene.behind.append([corners(plane.box(foot))])
    half_rib = float(unit.reducer.proportions.rib_thickness.to("mm")) / 2
    for mount in facing:
        x, _ = plane.at(mount.origin)
        scene.behind.append([corners((x - half_rib, walls[1], x + half_rib, casing.joint))])
    scene.behind.append(region([walls, *map(plane.box, casing.feet[2:])]))


def _housing_from_above(scene: Scene, unit: Unit) -> None:
    casing, plane = unit.casing, scene.plane
    for bolt in casing.bolts:
        x, y = center = plane.at(bolt.at)
        hexagon = arc_points(center, 0.87 * bolt.thread, 0, 360, 60)[:-1]
        scene.behind.append([hexagon])
        scene.cross(center, bolt.thread / 2)
        scene.point_at(unit.bolt(bolt), (x + bolt.thread / 3, y + bolt.thread / 3))
    scene.behind += [[corners(plane.box(box))] for box in (casing.outside, casing.flange)]


def _cap_from_the_end(scene: Scene, unit: Unit, mount: Mount) -> None:
    assert mount.screw
    plane, shaft = scene.plane, mount.shaft
    x, y = center = plane.at(mount.origin)
    if mount.seal and shaft.end_diameter:
        scene.behind += [
            [circle(center, size)] for size in (shaft.end_diameter, shaft.seat_diameter)
        ]
    for place in (plane.at(mount.origin + offset) for offset in mount.screw_places()):
        scene.behind.append([circle(place, mount.screw.head_diameter)])
        scene.point_at(unit.fittings(mount)["screw"], place)
    left, right, down, up = map(mount.reach, (-plane.right, plane.right, -plane.up, plane.up))
    rim = circle(center, mount.diameter)
    scene.behind.append(
        [[(min(max(u, x - left), x + right), min(max(v, y - down), y + up)) for u, v in rim]]
    )
    scene.cross(center, mount.diameter / 2)
