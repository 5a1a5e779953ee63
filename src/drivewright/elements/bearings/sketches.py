"""Figures of rolling bearings. The rings and rolling elements are drawn in usual proportions."""

import math
from collections.abc import Sequence

from drivewright.elements.bearings.selection import Bearing
from drivewright.sheet import Plain, Point, Sheet, Sketch, Value


def add_section_figure(sheet: Sheet, bearing: Bearing) -> None:
    if all(name in sheet.results for name in ("bore", "outer_diameter", "width")):
        sheet.figure("section_figure", lambda: section_sketch(bearing))


def section_sketch(bearing: Bearing) -> Sketch:
    sizes = [bearing.sheet[name] for name in ("bore", "outer_diameter", "width")]
    bore, outer, width = (size.to("mm") for size in sizes)
    half = width / 2
    sketch = Sketch(width=70, height=55)
    sketch.rectangle((-half, -outer / 2), (half, outer / 2))
    for side in (1, -1):
        _draw_section(sketch, bearing, (0, side * bore / 2), width, side * (outer - bore) / 2)
    sketch.line((-half - 0.06 * outer, 0), (half + 0.06 * outer, 0), stroke="axis")
    sketch.dimension((-half, -bore / 2), (-half, bore / 2), sizes[0], 10)
    sketch.dimension((half, -outer / 2), (half, outer / 2), sizes[1], -12)
    sketch.dimension((-half, -outer / 2), (half, -outer / 2), sizes[2].named(""), -8)
    return sketch


def _draw_section(
    sketch: Sketch, bearing: Bearing, origin: Point, width: float, height: float
) -> None:
    """One cut of the rings, from the bore at `origin` out by `height`.

    The outer ring's wide face is at −width/2.
    """

    def ring(fill: str, *corners: Point) -> None:
        sketch.polygon(
            *((origin[0] + u * width, origin[1] + v * height) for u, v in corners), fill=fill
        )

    def balls(size: float, *places: float) -> None:
        for u in places:
            sketch.circle((origin[0] + u * width, origin[1] + height / 2), size, fill="white")

    def roller(u: float, length: float, thin: float, thick: float, rise: float) -> None:
        left, right = u - length / 2, u + length / 2
        low, high = 0.5 - rise, 0.5 + rise
        ring(
            "white",
            (left, low - thin),
            (right, high - thick),
            (right, high + thick),
            (left, low + thin),
        )

    ball = min(0.29 * abs(height), 0.4 * abs(width))
    if bearing.type == "thrust-ball":
        ring("hatch", (-0.5, 0), (-0.2, 0), (-0.2, 1), (-0.5, 1))
        ring("backhatch", (0.2, 0), (0.5, 0), (0.5, 1), (0.2, 1))
        balls(min(0.28 * abs(width), 0.45 * abs(height)), 0)
    elif bearing.type == "tapered-roller":
        ring("hatch", (-0.5, 1), (0.3, 1), (0.3, 0.84), (-0.5, 0.6))
        inner = ((-0.4, 0.3), (-0.33, 0.3), (-0.33, 0.25), (0.27, 0.37), (0.27, 0.5), (0.5, 0.5))
        ring("backhatch", (-0.4, 0), *inner, (0.5, 0))
        ring("white", (-0.33, 0.25), (0.27, 0.37), (0.22, 0.816), (-0.37, 0.639))
    else:
        open_side = 0.82 if bearing.type == "angular-contact" else 0.69
        ring(
            "hatch",
            (-0.5, 1),
            (0.5, 1),
            (0.5, open_side),
            (0, max(open_side - 0.03, 0.69)),
            (0, 0.69),
            (-0.5, 0.69),
        )
        ring("backhatch", (-0.5, 0), (0.5, 0), (0.5, 0.31), (-0.5, 0.31))
        if bearing.type == "cylindrical-roller":
            roller(0, 0.56, 0.25, 0.25, 0)
        elif bearing.type == "double-row-roller":
            roller(-0.23, 0.36, 0.22, 0.22, 0.04)
            roller(0.23, 0.36, 0.22, 0.22, -0.04)
        elif bearing.type == "self-aligning":
            balls(min(0.23 * abs(height), 0.23 * abs(width)), -0.24, 0.24)
        else:
            balls(ball, 0)


def pair_sketch(
    bearings: Sequence[Bearing],
    arrangement: str,
    carrying: int,
    radial_forces: Sequence[Value],
    axial_force: Value,
) -> Sketch:
    """The forces on the shaft. It is a scheme, in millimetres of paper."""
    span = 80
    radius = 5
    height = 11
    width = 10
    sketch = Sketch(scale=1)
    sketch.rectangle((-width, -radius), (span + width, radius), "thin", "light")
    sketch.line((-width - 4, 0), (span + width + 4, 0), stroke="axis")
    for n, (bearing, force) in enumerate(zip(bearings, radial_forces, strict=True)):
        x, inward = n * span, 1 - 2 * n
        # The way that this bearing holds the shaft.
        pushes = -inward if arrangement == "back-to-back" else inward
        held_both_ways = [-1, 1] if n == carrying else []
        stops = held_both_ways if arrangement == "fixed-floating" else [-pushes]
        for side in (1, -1):
            _draw_section(sketch, bearing, (x, side * radius), pushes * width, side * height)
            top = side * (radius + height)
            sketch.line((x - 0.8 * width, top), (x + 0.8 * width, top), stroke="bold")
            for stop in stops:
                face = x + stop * width / 2
                sketch.rectangle((face, top), (face + stop * 3, top - side * 3), fill="solid")
        sketch.label((x, radius + height + 1), Plain(str(n + 1)), "n")
        sketch.arrow((x, -radius - height - 11), (x, -radius - height - 0.5))
        sketch.label((x, -radius - height - 11), force, "s", "accent")
        if bearing.type in ("angular-contact", "tapered-roller"):
            lean = math.tan(bearing.angle.to("rad")) * (radius + height / 2)
            sketch.line(
                (x, radius + height / 2),
                (x + pushes * lean, 0),
                (x, -radius - height / 2),
                stroke="dashed",
            )
            tip = x + pushes * 19
            sketch.arrow(
                (x + pushes * 7, radius + 3), (tip, radius + 3), f"S_{n + 1}", "n", "second"
            )
    if axial_force.si:
        way = 1 if axial_force.si > 0 else -1
        sketch.arrow((span / 2 - way * 9, 0), (span / 2 + way * 9, 0))
        sketch.label((span / 2, -radius), axial_force, "s", "accent")
    return sketch
