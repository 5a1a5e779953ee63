"""Figures of a spur or helical pair."""

import math

from drivewright.elements.gears.involute import Mesh, tooth_form
from drivewright.elements.gears.outline import gear_outline
from drivewright.sheet import Point, Sheet, Sketch, Value, polar
from drivewright.sheet.figure import Side, Stroke


def pair_sketch(mesh: Mesh, pinion_width: Value | None = None) -> Sketch:
    """The pair along its axes and, if the width is known, from above."""
    a, internal = mesh.center_distance.to("mm"), mesh.shape.internal
    sketch = Sketch(width=150, height=80)
    middles = (0.0, a)
    r1, r2 = (
        max(gear.tip_diameter.to("mm"), gear.root_diameter.to("mm")) / 2 for gear in mesh.gears
    )
    edges = (min(-r1, a - r2), a + r2)
    for gear, x, edge, side in zip(mesh.gears, middles, edges, (1, -1), strict=True):
        circles: list[tuple[Value, Stroke]] = [
            (gear.root_diameter, "thin"),
            (gear.diameter, "axis"),
            (gear.tip_diameter, "main"),
        ]
        for n, (diameter, stroke) in enumerate(circles[::-1] if gear.ring else circles):
            radius = diameter.to("mm") / 2
            sketch.circle((x, 0), radius, stroke)
            for y in (-radius, radius):
                sketch.line((x, y), (edge, y), stroke="thin")
            sketch.dimension((edge, -radius), (edge, radius), _symbol(diameter), side * (7 + 7 * n))
    sketch.line((edges[0] - 0.03 * r2, 0), (edges[1] + 0.03 * r2, 0), stroke="axis")
    top = max(r1, r2)
    sketch.dimension((0, top), (a, top), mesh.center_distance, 6)
    bottom = -1.03 * top
    if mesh.width and not internal:
        widths = (pinion_width or mesh.width, mesh.width)
        half = widths[0].to("mm") / 2
        level = -1.15 * top - half
        bottom = level - half - 0.05 * top
        for gear, x, edge, width, side in zip(
            mesh.gears, middles, edges, widths, (1, -1), strict=True
        ):
            r = gear.tip_diameter.to("mm") / 2
            b = width.to("mm") / 2
            pitch = gear.diameter.to("mm") / 2
            sketch.rectangle((x - r, level - b), (x + r, level + b))
            for place in (x - pitch, x + pitch):
                sketch.line((place, level - 1.1 * b), (place, level + 1.1 * b), stroke="axis")
            sketch.dimension((edge, level - b), (edge, level + b), _symbol(width), side * 7)
    for x in middles:
        sketch.line((x, top), (x, bottom), stroke="axis")
    return sketch


def _symbol(size: Value) -> str:
    return next(size.leaves()).symbol


def teeth_sketch(mesh: Mesh) -> Sketch:
    """A few true teeth about the pitch point, which is the origin. The pinion is below."""
    m, angle = mesh.module.to("mm"), mesh.working_angle.to("deg")
    sketch = Sketch(width=125, height=55)
    reach = 0.0
    for gear in mesh.gears:
        form = tooth_form(mesh, gear)
        radius = gear.working_diameter.to("mm") / 2
        above = gear.index == 2 and not gear.ring
        center, toward = ((0.0, radius), -90) if above else ((0.0, -radius), 90)
        pitch = 360 / form.teeth
        # A tooth of the pinion stands in a gap of the wheel.
        shown, turn = (
            (range(-1, 2), toward) if gear.index == 1 else (range(-2, 2), toward + pitch / 2)
        )
        sketch.line(
            *gear_outline(form, center, turn, shown), stroke="main" if gear.index == 1 else "second"
        )
        sweep = min(2.1 * pitch, 80)
        sketch.arc(center, radius, toward - sweep, toward + sweep, "axis")
        end = polar(center, radius, toward + (sweep if above else -sweep))
        reach = max(reach, end[0])
        sketch.label(end, gear.working_diameter, "ne" if gear.index == 2 else "se")
        root = gear.root_diameter.to("mm") / 2 + (0.3 if gear.ring else -0.3) * m
        sketch.label(polar(center, root, toward), gear.teeth, "s" if gear.index == 1 else "n")
    far = 1.3 * reach
    sketch.line(polar((0, 0), 0.6 * far, -angle), polar((0, 0), far, 180 - angle), stroke="accent")
    sketch.line((0, 0), (-far, 0), stroke="thin")
    sketch.arc((0, 0), 0.93 * far, 180, 180 - angle, "thin")
    sketch.label(polar((0, 0), 0.95 * far, 180 - angle / 2), mesh.working_angle, "w")
    sketch.dot((0, 0), stroke="accent")
    return sketch


def forces_sketch(sheet: Sheet, mesh: Mesh) -> Sketch:
    """The gears drawn apart, not to scale, each with the forces that act on it.

    The pinion drives.
    """
    sketch = Sketch(width=135, height=52)
    internal = mesh.shape.internal
    large = 20.0 if mesh.ratio == 1 else 27.0
    lean = 15 * math.tan(mesh.working_angle.to("rad")) + 6
    wheel_x = 34 + large
    for gear, x, radius, sense in ((mesh.pinion, -20.0, 20.0, -1), (mesh.wheel, wheel_x, large, 1)):
        center: Point = (x, 0.0)
        contact = x + radius if sense < 0 or internal else x - radius
        sketch.circle(center, radius, "thin", "light")
        sketch.dot(center)
        start, end = (150, 210) if sense < 0 else (120, 180) if internal else (30, -30)
        sketch.arc(center, 0.55 * radius, start, end, arrow=True)
        sketch.label(polar(center, 0.55 * radius, start), f"n_{gear.index}", "n")
        force = sheet["working_tangential_force"]
        sketch.arrow((contact, 0), (contact, sense * 26), force, "se" if sense < 0 else "nw")
        sketch.arrow((contact, 0), (contact + sense * lean, 0))
        sketch.label((contact + sense * lean, 0), "F_r", "n", "accent")
        if not mesh.helix.straight:
            _end_on(sketch, (contact, 0), toward_reader=sense < 0)
            outside: Side = "ne" if contact > x else "sw"
            sketch.label(
                (contact, 1.5 if contact > x else -1.5), sheet["axial_force"], outside, "accent"
            )
    sketch.label((-20, 21), sheet["radial_force"], "n", "accent")
    return sketch


def _end_on(sketch: Sketch, at: Point, toward_reader: bool) -> None:
    """A vector along the line of sight: a dot or a cross in a circle."""
    sketch.circle(at, 1.8, "accent", "white")
    if toward_reader:
        sketch.dot(at, 0.5, "accent", "accent")
    else:
        for angle in (45, 135):
            sketch.line(polar(at, 1.8, angle), polar(at, -1.8, angle), stroke="accent")
