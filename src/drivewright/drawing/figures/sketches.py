"""Putting a sketch on paper."""

import math
from collections.abc import Callable, Iterator

from drivewright.drawing.figures.canvas import Canvas
from drivewright.geometry.plane import Point
from drivewright.geometry.tolerance import TOLERANCE
from drivewright.sheet import Sketch
from drivewright.sheet.figure import Caption, Circle, Dimension, Path


def _points(sketch: Sketch) -> Iterator[Point]:
    for shape in sketch.shapes:
        match shape:
            case Path():
                yield from shape.points
            case Circle((x, y), radius):
                reach = 0 if shape.on_paper else radius
                yield from ((x - reach, y - reach), (x + reach, y + reach))
            case Caption():
                yield shape.at
            case Dimension():
                yield from (shape.start, shape.end)
    for frame in sketch.frames:
        yield from _points(frame)


def extent(sketch: Sketch) -> tuple[float, float, float, float]:
    """Left, bottom, right and top, in the sketch's own units."""
    xs, ys = zip(*(list(_points(sketch)) or [(0, 0)]), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def fitting_scale(sketch: Sketch) -> float:
    left, bottom, right, top = extent(sketch)
    fits = [
        room / size
        for room, size in ((sketch.width, right - left), (sketch.height, top - bottom))
        if size > 0
    ]
    return sketch.scale or min(fits, default=1)


def draw_sketch(
    canvas: Canvas, sketch: Sketch, place: Callable[[Point], Point], scale: float
) -> None:
    _draw_shapes(canvas, sketch, place, scale)
    still, texts = canvas.marks, canvas.texts
    for frame in sketch.frames:
        canvas.marks, canvas.texts = [], []
        _draw_shapes(canvas, frame, place, scale)
        canvas.frames.append(canvas.marks)
    canvas.marks, canvas.texts = still, texts


def _draw_shapes(
    canvas: Canvas, sketch: Sketch, place: Callable[[Point], Point], scale: float
) -> None:
    # Captions go last: they stay on top, and step aside for the dimensions' text.
    for shape in sorted(sketch.shapes, key=lambda shape: isinstance(shape, Caption)):
        match shape:
            case Path():
                points = [place(point) for point in shape.points]
                canvas.path(points, shape.stroke, shape.fill, shape.closed)
                if shape.arrow:
                    canvas.arrowhead(points[-2], points[-1], shape.stroke)
            case Circle():
                radius = shape.radius * (1 if shape.on_paper else scale)
                canvas.circle(place(shape.center), radius, shape.stroke, shape.fill)
            case Caption():
                canvas.text(place(shape.at), shape.label, shape.side, shape.stroke)
            case Dimension():
                _dimension(canvas, place(shape.start), place(shape.end), shape)


def _dimension(canvas: Canvas, start: Point, end: Point, dimension: Dimension) -> None:
    if (length := math.dist(start, end)) < TOLERANCE:
        return
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    offset = dimension.offset

    def at(along: float, across: float = offset) -> Point:
        return start[0] + along * dx + across * dy, start[1] + along * dy - across * dx

    for along in (0, length) if offset else ():
        canvas.path([at(along, 0), at(along, offset + math.copysign(1.5, offset))], "thin")
    width = canvas.text_width(dimension.label)
    outside = 4 * (length < 7)  # no room for the arrowheads between the lines
    beside = width > length + 6
    canvas.path([at(-outside), at(length + (width + 4 if beside else outside))], "thin")
    canvas.arrowhead(at(-1 if outside else 1), at(0))
    canvas.arrowhead(at(length + (1 if outside else -1)), at(length))
    angle = (math.degrees(math.atan2(dy, dx)) + 90.01) % 180 - 90.01
    canvas.text_along(
        at(length + 3.5 + width / 2 if beside else length / 2), dimension.label, angle
    )
