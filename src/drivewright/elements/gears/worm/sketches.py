"""Figures of a worm pair: two views, the worm below the wheel."""

from drivewright.sheet import Point, Sheet, Sketch


def _cross(sketch: Sketch, center: Point, across: float, upright: float) -> None:
    x, y = center
    sketch.line((x - across, y), (x + across, y), stroke="axis")
    sketch.line((x, y - upright), (x, y + upright), stroke="axis")


def _worm(sketch: Sketch, sheet: Sheet, y: float) -> float:
    """A right-hand worm seen from the side; returns how far its shaft reaches."""
    length, tip, root = (
        sheet[f"worm_{name}"].to("mm") / 2 for name in ("length", "tip_diameter", "root_diameter")
    )
    reach = max(1.3 * length, 0.4 * sheet["wheel_diameter"].to("mm"))
    sketch.rectangle((-reach, y - root), (reach, y + root), fill="white")
    sketch.rectangle((-length, y - tip), (length, y + tip), fill="light")
    for x in (-0.45 * length, -0.3 * length, -0.15 * length):
        sketch.line((x - 0.3 * tip, y + tip), (x + 0.3 * tip, y - tip), stroke="thin")
    sketch.line((-1.08 * reach, y), (1.08 * reach, y), stroke="axis")
    return float(reach)


def sizes_sketch(sheet: Sheet) -> Sketch:
    a, b1, b2 = (sheet[name].to("mm") for name in ("center_distance", "worm_length", "face_width"))
    r2, outer, r1, tip = (
        sheet[f"{name}_diameter"].to("mm") / 2
        for name in ("wheel", "wheel_outer", "worm", "worm_tip")
    )
    sketch = Sketch(width=140, height=85)
    reach = _worm(sketch, sheet, -a)
    sketch.circle((0, 0), sheet["wheel_tip_diameter"].to("mm") / 2)
    sketch.circle((0, 0), r2, "axis")
    _cross(sketch, (0, 0), 1.08 * outer, 1.08 * outer)
    for y in (-a + r1, -a - r1):
        sketch.line((-b1 / 2, y), (b1 / 2, y), stroke="axis")
    left = -max(reach, outer)
    sketch.line((left, -a), (-reach, -a), stroke="thin")
    sketch.dimension((left, -a), (left, 0), sheet["center_distance"], 8)
    sketch.dimension((-b1 / 2, -a - tip), (b1 / 2, -a - tip), "b_1", -8)
    for side in (-r2, r2):
        sketch.line((side, 0), (side, outer), stroke="thin")
    sketch.dimension((-r2, outer), (r2, outer), sheet["wheel_diameter"], 6)

    x = 1.35 * outer + 1.5 * tip
    sketch.rectangle((x - b2 / 2, -outer), (x + b2 / 2, outer), fill="white")
    sketch.circle((x, -a), tip, fill="light")
    sketch.circle((x, -a), r1, "axis")
    _cross(sketch, (x, -a), 1.25 * tip, 1.25 * tip)
    sketch.line((x - b2, 0), (x + b2, 0), stroke="axis")
    sketch.dimension((x - b2 / 2, outer), (x + b2 / 2, outer), "b_2", 6)
    sketch.dimension((x + b2 / 2, -outer), (x + b2 / 2, outer), sheet["wheel_outer_diameter"], -12)
    sketch.dimension((x - r1, -a), (x + r1, -a), "d_1", -14)
    return sketch


def forces_sketch(sheet: Sheet) -> Sketch:
    """The two members drawn apart, each with the forces that the other puts on it."""
    r2, r1, b2 = (
        sheet[name].to("mm") / 2 for name in ("wheel_diameter", "worm_tip_diameter", "face_width")
    )
    arrow = 0.62 * r2
    contact = -1.35 * r2
    axis, x = contact - r1, 2.5 * r2 + r1
    sketch = Sketch(width=135, height=75)
    _worm(sketch, sheet, axis)
    sketch.circle((0, 0), r2)
    sketch.rectangle((x - b2, -r2), (x + b2, r2))
    sketch.circle((x, axis), r1, fill="light")
    _cross(sketch, (0, 0), 0.15 * r2, 0.15 * r2)
    sketch.line((x - 1.6 * b2, 0), (x + 1.6 * b2, 0), stroke="axis")
    sketch.dot((x, axis))
    sketch.arc((0, 0), 0.7 * r2, 120, 60, "main", arrow=True)
    sketch.label((0, 0.68 * r2), "n_2", "s")
    sketch.arc((x, axis), 1.4 * r1, 25, -45, "main", arrow=True)
    sketch.label((x + 1.45 * r1, axis), "n_1", "e")

    down = max(arrow, 2.5 * r1)
    for middle in (0, x):
        sketch.arrow((middle, -r2), (middle, arrow - r2), "F_r", "n")
        sketch.arrow((middle, contact), (middle, contact - down), "F_r", "s", "second")
    sketch.arrow((0, -r2), (-1.3 * arrow, -r2), "F_t2", "w")
    sketch.arrow((0, contact), (1.5 * arrow, contact), "F_a1", "e", "second")
    sketch.arrow((x, -r2), (x + b2 + 0.6 * arrow, -r2), "F_a2", "e")
    sketch.arrow((x, contact), (x - b2 - 0.6 * arrow, contact), "F_t1", "w", "second")
    return sketch
