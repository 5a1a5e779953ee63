"""A sketch of each type of coupling.

They are drawn in millimetres of paper, not to scale, and carry the real sizes.
"""

from collections.abc import Callable
from typing import TypeAlias

from drivewright.sheet import Plain, Point, Sheet, Sketch, polar
from drivewright.sheet.figure import Label

# The label of a size, by its name; None if the task has no such size.
Sizes: TypeAlias = Callable[[str], Label]
SHAFT = 6  # its radius


def coupling_sketch(sheet: Sheet, type_: str) -> Sketch:
    def size(name: str) -> Label:
        return sheet.get(name) or sheet.pins.get(name)

    sketch = Sketch(scale=1)
    _DRAWERS[type_](sketch, size)
    return sketch


def _turned(sketch: Sketch, profile: list[Point], fill: str = "hatch") -> None:
    """A body of revolution about the x axis, in section."""
    for side in (1, -1):
        sketch.polygon(*((x, side * y) for x, y in profile), fill=fill)


def _ring(
    sketch: Sketch, left: float, right: float, inner: float, outer: float, fill: str = "hatch"
) -> None:
    _turned(sketch, [(left, inner), (right, inner), (right, outer), (left, outer)], fill)


def _hub(sketch: Sketch, face: float, back: float, end: float, outer: float, fill: str) -> None:
    """A flange from `face` to `back`, on a hub that runs on to `end`."""
    _turned(
        sketch,
        [(face, SHAFT), (face, outer), (back, outer), (back, 11), (end, 11), (end, SHAFT)],
        fill,
    )


def _shafts(sketch: Sketch, gap: float, reach: float, diameter: Label = None) -> None:
    for side in (1, -1):
        sketch.rectangle((side * gap, -SHAFT), (side * reach, SHAFT), fill="white")
    sketch.line((-reach - 3, 0), (reach + 3, 0), stroke="axis")
    if diameter:
        sketch.dimension((-reach, -SHAFT), (-reach, SHAFT), Plain(""), 6)
        sketch.label((-reach - 7, 0), diameter, "w")


def _diameter(sketch: Sketch, start: float, place: float, radius: float, label: Label) -> None:
    """A diameter measured at x = `start`, with its dimension line at x = `place`."""
    if label:
        sketch.dimension((start, -radius), (start, radius), label, start - place)


def _leader(sketch: Sketch, start: Point, end: Point, label: Label) -> None:
    sketch.line(start, end, stroke="thin")
    sketch.label(end, label, "e" if end[0] >= start[0] else "w")


def _axes(sketch: Sketch, center: Point, radius: float) -> None:
    for angle in (0, 90):
        sketch.line(
            polar(center, radius + 3, angle), polar(center, -radius - 3, angle), stroke="axis"
        )


def _sector(
    sketch: Sketch, center: Point, inner: float, outer: float, start: float, end: float, fill: str
) -> None:
    angles = [start + (end - start) * n / 12 for n in range(13)]
    points = [polar(center, outer, angle) for angle in angles] + [
        polar(center, inner, a) for a in reversed(angles)
    ]
    sketch.polygon(*points, fill=fill)


def _bolt(sketch: Sketch, y: float, grip: float, radius: float) -> None:
    sketch.rectangle((-grip - 5, y - radius), (grip + 2, y + radius), fill="white")
    for side in (1, -1):
        sketch.rectangle((side * grip, y - 3.5), (side * (grip + 3), y + 3.5), fill="white")
    sketch.line((-grip - 7, y), (grip + 5, y), stroke="axis")


def _split_muff(sketch: Sketch, size: Sizes) -> None:
    for side, fill in ((1, "hatch"), (-1, "backhatch")):
        sketch.rectangle((-26, side * SHAFT), (26, side * 15), fill=fill)
    _shafts(sketch, 0.5, 34, size("shaft_diameter"))
    center = (66.0, 0.0)
    for side, fill in ((1, "hatch"), (-1, "backhatch")):
        arcs = [polar(center, 15, angle) for angle in range(30, 151, 10)]
        bore = [polar(center, SHAFT, angle) for angle in range(170, 9, -10)]
        outline = [(88, 1), (88, 7.5), *arcs, (44, 7.5), (44, 1), *bore]
        sketch.polygon(*((x, side * y) for x, y in outline), fill=fill)
    sketch.circle(center, SHAFT, fill="white")
    for x in (48.5, 83.5):
        sketch.rectangle((x - 1.5, -12), (x + 1.5, 9), fill="white")
        for side in (1, -1):
            sketch.rectangle((x - 3, side * 7.5), (x + 3, side * 10), fill="white")
        sketch.arrow((x, 20), (x, 10.5), stroke="accent")
        sketch.label((x, 20), "F", "n", "accent")
    _axes(sketch, center, 15)
    _leader(sketch, (83.5, -12), (88, -18), size("minor_diameter"))


def _sleeve_pin(sketch: Sketch, size: Sizes) -> None:
    _ring(sketch, -26, 26, SHAFT, 11)
    _shafts(sketch, 0.5, 36, size("shaft_diameter"))
    for x in (-14, 14):
        sketch.rectangle((x - 2, -12), (x + 2, 12), fill="light")
        sketch.line((x, -15), (x, 14), stroke="axis")
    sketch.dimension((12, 12), (16, 12), size("pin_diameter"), 6)


def _sleeve_key(sketch: Sketch, size: Sizes) -> None:
    _ring(sketch, -28, 28, SHAFT, 12)
    _shafts(sketch, 0.5, 36, size("shaft_diameter"))
    for left in (-24, 4):
        sketch.rectangle((left, 3.5), (left + 20, 8), fill="light")
    sketch.dimension((4, 8), (24, 8), size("working_length"), 10)
    center = (60.0, 0.0)
    sketch.circle(center, 12, fill="hatch")
    sketch.circle(center, SHAFT, fill="white")
    sketch.rectangle((57.5, 3.5), (62.5, 8), fill="light")
    _axes(sketch, center, 12)
    sketch.dimension((57.5, 8), (62.5, 8), size("key_width"), 10)
    _leader(sketch, (62.5, 5.5), (76, 8), size("key_height"))


def _flange(sketch: Sketch, size: Sizes) -> None:
    _hub(sketch, 0, -6, -22, 25, "hatch")
    _hub(sketch, 0, 6, 22, 25, "backhatch")
    _shafts(sketch, 0.5, 30)
    shank = size("shank_diameter")
    for y in (18, -18):
        sketch.rectangle((-6, y - 2.5), (6, y + 2.5), fill="white")
        _bolt(sketch, y, 6, 2.5 if shank else 1.6)
    _diameter(sketch, 11, 40, 18, size("bolt_circle_diameter"))
    _leader(sketch, (-3, 19), (-14, 29), shank or size("minor_diameter"))


def _oldham(sketch: Sketch, size: Sizes) -> None:
    _hub(sketch, -4, -14, -26, 20, "hatch")
    _hub(sketch, 4, 14, 26, 20, "hatch")
    _ring(sketch, -10, 4, SHAFT, 20, "light")
    _shafts(sketch, 11, 32)
    sketch.dimension((-10, 20), (-4, 20), size("contact_height"), 6)
    for side in (1, -1):
        sketch.line((-4, side * SHAFT), (-4, side * 20), stroke="dashed")
    center = (64.0, 0.0)
    sketch.circle(center, 20, fill="light")
    for x in (-4, 4):
        sketch.line((64 + x, -19.6), (64 + x, 19.6))
        sketch.line((44.4, x), (83.6, x), stroke="dashed")
    _end_face(sketch, size, center)


def _spider(sketch: Sketch, size: Sizes) -> None:
    _hub(sketch, -5, -11, -26, 20, "hatch")
    _hub(sketch, 5, 11, 26, 20, "backhatch")
    sketch.rectangle((-5, -20), (5, 20), fill="light")
    _shafts(sketch, 6, 32)
    sketch.dimension((-5, 20), (5, 20), size("contact_height"), 6)
    center, legs = (64.0, 0.0), int(size("leg_count"))
    sketch.circle(center, 20, fill="light")
    for n in range(legs):
        start = 360 * (n + 0.2) / legs
        _sector(sketch, center, 8, 20, start, start + 216 / legs, "backhatch" if n % 2 else "hatch")
    _end_face(sketch, size, center, "light")


def _end_face(sketch: Sketch, size: Sizes, center: Point, fill: str = "white") -> None:
    sketch.circle(center, 8, "main" if fill == "white" else "thin", fill)
    _axes(sketch, center, 20)
    x = center[0]
    sketch.dimension((x - 8, 0), (x + 8, 0), size("inner_diameter"), 26)
    _diameter(sketch, x, x + 30, 20, size("outer_diameter"))


def _gear(sketch: Sketch, size: Sizes) -> None:
    _turned(
        sketch,
        [(-24, 12), (-21, 12), (-21, 19), (21, 19), (21, 12), (24, 12), (24, 25), (-24, 25)],
        "backhatch",
    )
    for side in (1, -1):
        _turned(
            sketch,
            [
                (side * x, y)
                for x, y in (
                    (1, SHAFT),
                    (1, 11),
                    (7, 11),
                    (7, 15),
                    (17, 15),
                    (17, 11),
                    (28, 11),
                    (28, SHAFT),
                )
            ],
        )
        _ring(sketch, side * 7, side * 17, 15, 19, "white")
    for y in (17, -17):
        sketch.line((-19, y), (19, y), stroke="axis")
    _shafts(sketch, 1, 35, size("shaft_diameter"))
    sketch.dimension((7, 19), (17, 19), size("face_width"), 12)
    _diameter(sketch, 19, 45, 17, size("pitch_diameter"))


def _pin_bush(sketch: Sketch, size: Sizes) -> None:
    _hub(sketch, -1, -9, -26, 28, "hatch")
    _hub(sketch, 1, 15, 28, 28, "backhatch")
    _shafts(sketch, 1, 34, size("shaft_diameter"))
    for y in (19.5, -19.5):
        sketch.rectangle((1, y - 5), (15, y + 5), fill="white")
        sketch.rectangle((1, y - 5), (13, y + 5), fill="light")
        sketch.rectangle((-14, y - 2.2), (13, y + 2.2), fill="white")
        sketch.rectangle((13, y - 3.8), (14.5, y + 3.8), fill="white")
        sketch.rectangle((-12, y - 3.8), (-9, y + 3.8), fill="white")
        sketch.line((-16, y), (18, y), stroke="axis")
    sketch.dimension((1, 24.5), (13, 24.5), size("bush_length"), 10)
    sketch.dimension((-1, -28), (1, -28), Plain(""), -5)
    sketch.label((6, -33), "c", "e")
    _leader(sketch, (-5, 20.5), (-16, 32), size("pin_diameter"))
    _diameter(sketch, 18, 43, 19.5, size("pin_circle_diameter"))
    _diameter(sketch, 15, 52, 28, size("outer_diameter"))


def _jaw(sketch: Sketch, size: Sizes) -> None:
    _shafts(sketch, 4, 32)
    mesh = [
        (-4, 20),
        (-4, 13),
        (4, 13),
        (4, 4),
        (-4, 4),
        (-4, -4),
        (4, -4),
        (4, -13),
        (-4, -13),
        (-4, -20),
    ]
    for side, fill in ((-1, "light"), (1, "white")):
        back = [
            (side * x, y)
            for x, y in ((11, -20), (11, -11), (25, -11), (25, 11), (11, 11), (11, 20))
        ]
        sketch.polygon(*mesh, *back, fill=fill)
    sketch.line((-35, 0), (35, 0), stroke="axis")
    sketch.dimension((-4, 13), (4, 13), size("jaw_height"), 13)
    center, count = (64.0, 0.0), int(size("jaw_count"))
    sketch.circle(center, 20)
    sketch.circle(center, 12)
    for n in range(count):
        _sector(
            sketch,
            center,
            12,
            20,
            90 + 360 * (n - 0.25) / count,
            90 + 360 * (n + 0.25) / count,
            "light",
        )
    sketch.circle(center, 16, "axis")
    _axes(sketch, center, 20)
    _diameter(sketch, 64, 94, 16, size("mean_diameter"))
    sketch.dimension((76, 0), (84, 0), size("jaw_width"), -27)
    sketch.dimension(
        polar(center, 16, 90 + min(90 / count, 45)),
        polar(center, 16, 90 - min(90 / count, 45)),
        size("jaw_thickness"),
        11,
    )


def _friction_disc(sketch: Sketch, size: Sizes) -> None:
    """Up to seven rubbing pairs are drawn; the discs of the two shafts alternate."""
    pairs = min(int(size("surface_count") or 1), 7)
    reach = 1.25 * (pairs - 1)
    _hub(sketch, -reach, -reach - 5, -reach - 16, 23, "hatch")
    _hub(sketch, reach, reach + 5, reach + 16, 23, "backhatch")
    _shafts(sketch, 0.5, reach + 22)
    for n in range(pairs - 1):
        inner, outer = (SHAFT, 23.0) if n % 2 else (12, 25.5)
        _ring(sketch, 2.5 * n - reach, 2.5 * (n + 1) - reach, inner, outer, "light")
    for n in range(pairs):
        for side in (1, -1):
            sketch.line((2.5 * n - reach, side * 12), (2.5 * n - reach, side * 23), stroke="accent")
    _diameter(sketch, -reach, -reach - 30, 12, size("inner_diameter"))
    _diameter(sketch, -reach - 5, -reach - 39, 23, size("outer_diameter"))
    for y in (17, -17):
        sketch.arrow((reach + 18, y), (reach + 5, y))
    sketch.label((reach + 18, 17), size("axial_force"), "e", "accent")


def _shear_pin(sketch: Sketch, size: Sizes) -> None:
    _hub(sketch, 0, -9, -22, 25, "hatch")
    _hub(sketch, 0, 9, 22, 25, "backhatch")
    _shafts(sketch, 0.5, 30)
    for y in (18, -18) if size("pin_count") > 1 else (18,):
        for side in (1, -1):
            sketch.rectangle((0, y - 4), (side * 9, y + 4), fill="white")
        sketch.rectangle((-9, y - 1.5), (9, y + 1.5), fill="light")
    for y in (18, -18):
        sketch.line((-12, y), (12, y), stroke="axis")
    _diameter(sketch, 12, 40, 18, size("pin_circle_diameter"))
    _leader(sketch, (-5, 18.7), (-15, 29), size("pin_diameter"))


_DRAWERS = {
    "split-muff": _split_muff,
    "sleeve-pin": _sleeve_pin,
    "sleeve-key": _sleeve_key,
    "flange": _flange,
    "oldham": _oldham,
    "spider": _spider,
    "gear": _gear,
    "pin-bush": _pin_bush,
    "jaw": _jaw,
    "friction-disc": _friction_disc,
    "shear-pin": _shear_pin,
}
