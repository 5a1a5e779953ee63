"""Pins, retaining rings and cotters."""

from drivewright.elements.joints.sketches.hubs import ORIGIN, cross_axes
from drivewright.sheet import Sheet, Sketch, Value, polar


def pin_sketch(pin_type: str, diameter: Value) -> Sketch:
    sketch = Sketch(scale=1)
    {"radial": _radial, "axial": _axial, "cantilever": _cantilever, "clevis": _clevis}[pin_type](
        sketch, diameter
    )
    return sketch


def _hub_on_shaft(sketch: Sketch) -> None:
    sketch.circle(ORIGIN, 24, fill="backhatch")
    sketch.circle(ORIGIN, 15, fill="white")
    sketch.circle(ORIGIN, 15, fill="hatch")
    sketch.dimension((-15, 0), (15, 0), "d", -32)
    sketch.arc(ORIGIN, 29, 165, 120, "accent", arrow=True)
    sketch.label(polar(ORIGIN, 29, 142), "T", "nw", "accent")


def _radial(sketch: Sketch, diameter: Value) -> None:
    _hub_on_shaft(sketch)
    sketch.rectangle((-4, -25), (4, 25), fill="light")
    cross_axes(sketch, ORIGIN, 27)
    sketch.dimension((-4, 25), (4, 25), diameter, 7)
    sketch.dimension((-24, 0), (24, 0), "D", -39)


def _axial(sketch: Sketch, diameter: Value) -> None:
    _hub_on_shaft(sketch)
    sketch.circle((0, 15), 4, fill="light")
    cross_axes(sketch, ORIGIN, 27)
    sketch.dimension((-4, 15), (4, 15), diameter, 16)
    for side in (1, -1):
        sketch.rectangle((48, side * 15), (84, side * 24), fill="backhatch")
    sketch.rectangle((48, -15), (96, 15), fill="hatch")
    sketch.rectangle((48, 11), (74, 19), fill="light")
    sketch.line((45, 0), (99, 0), stroke="axis")
    sketch.dimension((48, 19), (74, 19), "l", 12)


def _cantilever(sketch: Sketch, diameter: Value) -> None:
    sketch.rectangle((-32, -16), (0, 16), fill="hatch")
    sketch.rectangle((-24, -4.5), (30, 4.5), fill="light")
    sketch.line((-27, 0), (33, 0), stroke="axis")
    sketch.arrow((24, 20), (24, 4.5))
    sketch.label((24, 17), "F", "w", "accent")
    sketch.dimension((-24, -4.5), (0, -4.5), "t", -19)
    sketch.dimension((0, -4.5), (24, -4.5), "h", -19)
    sketch.dimension((30, -4.5), (30, 4.5), diameter, -10)


def _clevis(sketch: Sketch, diameter: Value) -> None:
    fork = [(-20, 13), (-11, 13), (-11, -17), (11, -17), (11, 13), (20, 13), (20, -25), (-20, -25)]
    sketch.polygon(*fork, fill="hatch")
    sketch.rectangle((-10.5, -12), (10.5, 28), fill="white")
    sketch.rectangle((-23, -4.5), (23, 4.5), fill="light")
    sketch.line((-26, 0), (26, 0), stroke="axis")
    sketch.arrow((0, 28), (0, 39), "F", "e")
    sketch.arrow((0, -25), (0, -36), "F", "e")
    sketch.dimension((-10.5, 19), (10.5, 19), "a", 0)
    sketch.dimension((-20, 13), (-11, 13), "b", 6)
    sketch.dimension((11, 13), (20, 13), "b", 6)
    sketch.dimension((23, -4.5), (23, 4.5), diameter, -10)


def ring_sketch(sheet: Sheet, on_shaft: bool, diameter: Value) -> Sketch:
    """A ring in its groove, with the part that leans on it."""
    sketch = Sketch(scale=1)
    seat, groove, rim = (17, 13, 23) if on_shaft else (20, 24, 14)
    back, part = (0, 29) if on_shaft else (31, 8)
    for side in (1, -1):
        outline = [
            (0, seat),
            (32, seat),
            (32, groove),
            (37, groove),
            (37, seat),
            (52, seat),
            (52, back),
            (0, back),
        ]
        sketch.polygon(*((x, side * y) for x, y in outline), stroke="none", fill="hatch")
        sketch.line(
            *((x, side * y) for x, y in (outline[-1], *outline[: -1 if on_shaft else None]))
        )
        sketch.rectangle((12, side * seat), (32, side * part), fill="backhatch")
        sketch.rectangle((32, side * groove), (37, side * rim), fill="solid")
    if not on_shaft:
        for x in (0, 52):
            sketch.line((x, -seat), (x, seat))
    sketch.line((-3, 0), (55, 0), stroke="axis")
    top, middle = max(part, back), (seat + part) / 2
    sketch.arrow((2, middle), (12, middle))
    sketch.label((6, middle), "F_a", "n" if on_shaft else "s", "accent")
    sketch.dimension(
        (32, max(rim, groove)), (37, max(rim, groove)), "s", top + 6 - max(rim, groove)
    )
    sketch.dimension((37, -seat), (52, -seat), "e", seat - top - 8)
    sketch.dimension((0, -seat), (0, seat), diameter, 8)
    sketch.dimension((37, -groove), (37, groove), sheet["groove_diameter"], -25)
    return sketch


def cotter_sketch(sheet: Sheet) -> Sketch:
    """The joint along its axis, and across it through the cotter."""
    sketch = Sketch(scale=1)
    socket = [(0, 20), (62, 20), (62, -20), (0, -20), (0, -10), (52, -10), (52, 10), (0, 10)]
    sketch.polygon(*socket, fill="hatch")
    sketch.rectangle((-14, -10), (49, 10), fill="light")
    sketch.polygon((16, 26), (35, 26), (32, -26), (16, -26), fill="white")
    sketch.line((-16, 0), (64, 0), stroke="axis")
    sketch.arrow((-14, 0), (-27, 0), "F", "n")
    sketch.arrow((62, 0), (73, 0), "F", "n")
    sketch.dimension((16, 0), (33.5, 0), sheet["cotter_height"], 33)
    sketch.dimension((0, -20), (16, -20), "e_2", -13)
    sketch.dimension((33, -10), (49, -10), "e_1", -23)
    center = (100, 0)
    sketch.circle(center, 20, fill="hatch")
    sketch.circle(center, 10, fill="white")
    sketch.circle(center, 10, fill="backhatch")
    sketch.rectangle((97, -26), (103, 26), fill="white")
    cross_axes(sketch, center, 23)
    sketch.dimension((97, 26), (103, 26), "b", 7)
    sketch.dimension((90, 0), (110, 0), "d", -33)
    sketch.dimension((80, 0), (120, 0), "D", -40)
    return sketch
