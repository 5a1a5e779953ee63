"""The reducer from outside, looking at the end of its output shaft."""

from drivewright.drawing.assembly.beyond import add_bolt, add_cap_from_the_side, add_foundation
from drivewright.drawing.assembly.mounts import Mount
from drivewright.drawing.assembly.scene import Plane, Scene
from drivewright.drawing.assembly.shapes import region
from drivewright.drawing.assembly.unit import Unit
from drivewright.geometry.outlines import circle
from drivewright.geometry.plane import arc_points, corners
from drivewright.geometry.vectors import X, Z


def outside_view(unit: Unit) -> Scene:
    casing, toward = unit.casing, unit.output.outward
    upright = not unit.design.vertical_output
    plane = Plane(unit.output.origin, *((Z.cross(toward), Z) if upright else (X, toward.cross(X))))
    scene, capped = Scene(plane), [mount for mount in unit.mounts if mount.screw]
    for mount in capped:
        if mount.outward.dot(toward) > 0.5:
            _cap_from_the_end(scene, unit, mount)
    left, bottom, right, top = plane.box(casing.outside)
    if upright:
        for bolt in casing.bolts:
            if bolt.at.dot(toward) > casing.outside.reach(toward):
                add_bolt(scene, unit, bolt, seen=True)
        for side in (plane.right, -plane.right):  # of a row seen from its end, the nearest bolt
            row = [bolt for bolt in casing.bolts if bolt.at.dot(side) > casing.outside.reach(side)]
            caps = [mount for mount in capped if mount.outward.dot(side) > 0.5]
            caps = [
                mount for mount in caps if abs(mount.origin.z - casing.joint) < mount.diameter / 2
            ]
            if row := [
                bolt
                for bolt in row
                if all((bolt.at - mount.origin).dot(toward) > 0 for mount in caps)
            ]:
                add_bolt(scene, unit, max(row, key=lambda bolt: bolt.at.dot(toward)), seen=True)
        start, low, end, high = plane.box(casing.flange)
        scene.behind += [
            [corners((start, low, end, casing.joint))],
            [corners((start, casing.joint, end, high))],
        ]
        feet = sorted(casing.feet[:2], key=lambda foot: -foot.reach(toward))
        scene.behind += [[corners(plane.box(foot))] for foot in feet]
        rib = float(unit.reducer.proportions.rib_thickness.to("mm")) / 2
        for x in (plane.at(mount.origin)[0] for mount in capped if mount.outward.dot(toward) > 0.5):
            scene.behind.append([corners((x - rib, bottom, x + rib, casing.joint))])
        scene.behind.append(region([(left, bottom, right, top), *map(plane.box, casing.feet[2:])]))
    else:
        for bolt in casing.bolts:
            at = plane.at(bolt.at)
            scene.behind.append([arc_points(at, 0.87 * bolt.thread, 0, 360, 60)[:-1]])
            scene.cross(at, bolt.thread / 2)
            scene.point_at(unit.bolt(bolt), (at[0] + bolt.thread / 3, at[1] + bolt.thread / 3))
        scene.behind += [[corners(plane.box(box))] for box in (casing.outside, casing.flange)]
    for gear in (
        gear
        for stage in unit.stages
        for gear in (stage.driver, stage.driven)
        if plane.faces(gear.axis)
    ):
        scene.lines.append(
            (arc_points(plane.at(gear.center), gear.diameter / 2, 0, 360, 3), "axis")
        )
    scene.point_at(unit.cover, (left + 0.15 * (right - left), top - unit.reducer.wall))
    for mount in capped:
        if not plane.faces(mount.outward):
            add_cap_from_the_side(scene, unit, mount)
    scene.behind.append(region(map(plane.box, casing.feet)))
    add_foundation(scene, unit)
    scene.settle()
    return scene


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
