"""Keys, splines and press fits."""

import math

from drivewright.sheet import Point, Sheet, Sketch, Value, polar

ORIGIN = (0.0, 0.0)


def arc_points(center: Point, radius: float, start: float, end: float) -> list[Point]:
    steps = max(2, math.ceil(abs(end - start) / 4))
    return [polar(center, radius, start + (end - start) * n / steps) for n in range(steps + 1)]


def cross_axes(sketch: Sketch, center: Point, reach: float) -> None:
    sketch.line(polar(center, reach, 180), polar(center, reach, 0), stroke="axis")
    sketch.line(polar(center, reach, 270), polar(center, reach, 90), stroke="axis")


def key_sketch(sheet: Sheet, key_type: str, diameter: Value) -> Sketch:
    """A cross-section, and the key from above or from the side."""
    sketch = Sketch(scale=1)
    radius = 17
    hub = 27
    half = 5
    bottom = 11
    top = 21
    sketch.circle(ORIGIN, hub, fill="backhatch")
    sketch.circle(ORIGIN, radius, fill="white")
    sketch.circle(ORIGIN, radius, fill="hatch")
    sketch.rectangle((-half, bottom), (half, top + (key_type != "taper")), fill="white")
    sketch.rectangle((-half, bottom), (half, top), fill="light")
    cross_axes(sketch, ORIGIN, hub + 2)
    sketch.dimension((-half, top), (half, top), "b", 12)
    sketch.dimension((-radius, 0), (radius, 0), diameter, -34)
    sketch.dimension((half, bottom), (half, top), "h", -28)
    sketch.dimension((-half, bottom), (-half, radius), "t_1", 25)
    if key_type != "taper":
        sketch.dimension((-half, radius), (-half, top), "K", 32)
    left, right = 52, 102
    if key_type == "woodruff":
        center, reach = (77, 12), math.hypot(25, 7)
        turn = math.degrees(math.atan2(7, 25))
        sketch.polygon(*arc_points(center, reach, 180 + turn, 360 - turn), fill="light")
        sketch.dimension((left, 5), (right, 5), sheet["key_length"], 7)
        sketch.dimension((right, 12 - reach), (right, 5), sheet["key_height"], -8)
        sketch.line((77, 12 - reach), (right, 12 - reach), stroke="thin")
        sketch.label((77, 10 - reach), (sheet["key_width"], ";  ", sheet["key_diameter"]), "s")
        return sketch
    rounded = {"rounded": 2, "one-rounded": 1, "flat": 0}[sheet.word("ends")]
    start = (
        arc_points((left + half, -8), half, 90, 270)
        if rounded
        else [(left, half - 8), (left, -half - 8)]
    )
    end = (
        arc_points((right - half, -8), half, -90, 90)
        if rounded == 2
        else [(right, -half - 8), (right, half - 8)]
    )
    sketch.polygon(*start, *end, fill="light")
    sketch.line((left - 2, -8), (right + 2, -8), stroke="axis")
    sketch.polygon(
        (left, bottom),
        (right, bottom),
        (right, top - 2 * (key_type == "taper")),
        (left, top),
        fill="light",
    )
    sketch.dimension((left, top), (right, top), sheet["key_length"], 7)
    sketch.dimension((right, -half - 8), (right, half - 8), "b", -7)
    sketch.dimension((right, bottom), (right, top), "h", -7)
    sketch.label((77, 4), (sheet["key_width"], ";  ", sheet["key_height"]))
    if key_type == "taper":
        sketch.label((77, 15), "1:100")
    if rounded:
        sketch.dimension(
            (left + half, -13), (right - half * (rounded == 2), -13), sheet["working_length"], -9
        )
    return sketch


def spline_sketch(sheet: Sheet, spline_type: str) -> Sketch:
    """The shaft's section, to scale, and its side view."""
    straight, teeth = spline_type == "straight", int(sheet["teeth"])
    outer, scale = 22, 44 / sheet["outer_diameter"].to("mm")
    if straight:
        inner = scale * sheet["inner_diameter"].to("mm") / 2
        half = scale * sheet["tooth_width"].to("mm") / 2
        root, tip = (math.degrees(math.asin(half / radius)) for radius in (inner, outer))
    else:
        inner = outer - 1.1 * scale * sheet["module"].to("mm")
        root = 130 / teeth
        tip = 50 / teeth
    outline: list[Point] = []
    for middle in (90 + 360 * n / teeth for n in range(teeth)):
        outline += arc_points(ORIGIN, outer, middle - tip, middle + tip)
        outline += arc_points(ORIGIN, inner, middle + root, middle + 360 / teeth - root)
    sketch = Sketch(scale=1)
    sketch.polygon(*outline, fill="hatch")
    sketch.circle(ORIGIN, scale * sheet["mean_diameter"].to("mm") / 2, "axis")
    cross_axes(sketch, ORIGIN, outer + 3)
    sketch.label((0, -outer - 3), (sheet["teeth"], ";  ", sheet["contact_height"]), "s")
    left = 48
    right = 92
    mean = scale * sheet["mean_diameter"].to("mm") / 2
    sketch.rectangle((left, -outer), (right, outer), fill="light")
    sketch.line((left - 3, 0), (right + 3, 0), stroke="axis")
    for side in (1, -1):
        sketch.line((left, side * inner), (right, side * inner), stroke="thin")
    sketch.dimension((left, outer), (right, outer), sheet["length"], 7)
    sketch.dimension((right, -outer), (right, outer), sheet["outer_diameter"], -16)
    sketch.dimension((left, -mean), (left, mean), sheet["mean_diameter"], 8)
    if straight:
        sketch.dimension((right, -inner), (right, inner), sheet["inner_diameter"], -8)
        sketch.dimension((-half, outer), (half, outer), sheet["tooth_width"], 7)
    else:
        sketch.label((0, outer + 3), sheet["module"], "n")
    return sketch


def press_fit_sketch(diameter: Value, length: Value, hub_diameter: Value, bore: Value) -> Sketch:
    sketch = Sketch(scale=1)
    radius = 15
    hub = 26
    hole = 7 * bool(bore > 0)
    width = 40
    end = 12
    for side in (1, -1):
        sketch.rectangle((0, side * radius), (width, side * hub), fill="backhatch")
        if hole:
            sketch.rectangle((-end, side * hole), (width + end, side * radius), fill="hatch")
    sketch.rectangle((-end, -radius), (width + end, radius), fill="" if hole else "light")
    for x in range(4, width, 8):
        sketch.arrow((x, radius), (x, radius - 6))
        sketch.arrow((x, -radius), (x, 6 - radius))
    sketch.label((width / 2 + 4, 4), "p", stroke="accent")
    sketch.line((-end - 3, 0), (width + end + 3, 0), stroke="axis")
    sketch.dimension((0, hub), (width, hub), length, 7)
    sketch.dimension((width + end, -radius), (width + end, radius), diameter, -9)
    sketch.dimension((width, -hub), (width, hub), hub_diameter, -end - 18)
    if hole:
        sketch.dimension((-end, -hole), (-end, hole), "d_1", 8)
    return sketch
