"""Figures of a bevel pair.

The apex is the origin; the pinion's axis points left and the wheel's down.
"""

import math

from drivewright.sheet import Point, Sheet, Sketch


def _place(member: str, along: float, across: float, moved: Point = (0, 0)) -> Point:
    """A point `along` a gear's axis from the apex, and `across` it toward the mesh."""
    x, y = (-along, -across) if member == "pinion" else (-across, -along)
    return x + moved[0], y + moved[1]


def _pitch_cone(
    sketch: Sketch, sheet: Sheet, member: str, moved: Point = (0, 0)
) -> tuple[float, float, float]:
    """The toothed part of a pitch cone with its axis; returns the cone's height, radius and inner
    fraction.
    """
    mate = "wheel" if member == "pinion" else "pinion"
    radius, height = (sheet[f"{gear}_diameter"].to("mm") / 2 for gear in (member, mate))
    inner = 1 - float(sheet["face_width"] / sheet["cone_distance"])
    corners = ((1, 1), (1, -1), (inner, -inner), (inner, inner))
    sketch.polygon(
        *(_place(member, k * height, n * radius, moved) for k, n in corners), fill="light"
    )
    reach = 0.16 * math.hypot(radius, height)
    sketch.line(
        _place(member, -0.3 * reach, 0, moved),
        _place(member, height + reach, 0, moved),
        stroke="axis",
    )
    return height, radius, inner


def sizes_sketch(sheet: Sheet) -> Sketch:
    sketch = Sketch(width=140, height=80)
    r2, r1, inner = _pitch_cone(sketch, sheet, "pinion")
    _pitch_cone(sketch, sheet, "wheel")
    for corner in ((-r2, r1), (-r2, -r1), (r2, -r1)):
        sketch.line((0, 0), corner, stroke="thin")
    sketch.dimension(
        (-r2, -r1), (-r2, r1), sheet["pinion_diameter"] if r1 > 0.25 * r2 else "d_e1", 16
    )
    sketch.dimension((-r2, -r1), (r2, -r1), sheet["wheel_diameter"], -16)
    sketch.dimension((0, 0), (r2, -r1), sheet["cone_distance"], 8)
    sketch.dimension((-r2, r1), (-inner * r2, inner * r1), "b", 8)
    delta = sheet["pinion_cone_angle"].to("deg")
    pinion_arc, wheel_arc = 0.5 * inner * r2, 0.5 * inner * r1
    sketch.arc((0, 0), pinion_arc, 180 - delta, 180, "thin")
    sketch.label((-pinion_arc, 0.5 * pinion_arc * math.tan(math.radians(delta))), "δ_1", "w")
    sketch.arc((0, 0), wheel_arc, 270, 360 - delta, "thin")
    sketch.label((0.6 * wheel_arc, -0.75 * wheel_arc), "δ_2", "se")
    return sketch


def forces_sketch(sheet: Sheet) -> Sketch:
    """The gears drawn apart. The tangential forces are normal to the page."""
    size = sheet["cone_distance"].to("mm")
    apart, arrow = (0.3 * size, -0.35 * size), 0.3 * size
    sketch = Sketch(width=120, height=70)
    r2, r1, inner = _pitch_cone(sketch, sheet, "pinion")
    _pitch_cone(sketch, sheet, "wheel", apart)
    x, y = -r2 * (1 + inner) / 2, -r1 * (1 + inner) / 2
    sketch.arrow((x, y), (x, y + arrow), "F_r1", "n", "second")
    sketch.arrow((x, y), (x - arrow, y), "F_a1", "w", "second")
    sketch.dot((x, y), 1.7, "second", "white")
    sketch.dot((x, y), 0.5, "second")
    sketch.label((x, y - 0.03 * size), "F_t", "se", "second")
    x, y = x + apart[0], y + apart[1]
    sketch.arrow((x, y), (x + arrow, y))
    sketch.label((x + arrow, apart[1] - inner * r1), "F_r2", "n", "accent")
    sketch.arrow((x, y), (x, y - arrow), "F_a2", "s")
    sketch.dot((x, y), 1.7, "accent", "white")
    sketch.label((x, y), "×", "c", "accent")
    sketch.label((x - 0.03 * size, y), "F_t", "nw", "accent")
    return sketch
