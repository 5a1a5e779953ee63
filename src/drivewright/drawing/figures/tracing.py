"""A calculation's figure as a view of a drawing, at the size that it has in the note."""

from collections.abc import Iterator

from drivewright.drawing.figures.canvas import (
    SUBSCRIPT_SIZE,
    Canvas,
    Circle,
    Path,
    SlantedWriting,
    Writing,
    styled,
)
from drivewright.drawing.figures.layout import draw_figure
from drivewright.drawing.lettering import text_width
from drivewright.drawing.model import Layer, Mark, Text
from drivewright.drawing.view import View
from drivewright.geometry.outlines import mirrored
from drivewright.geometry.plane import Point, arc_points, shifted
from drivewright.sheet import Figure
from drivewright.words import Span, Words

_HEIGHT = 2.7  # as wide as the figure's own type
_LAYERS: dict[str, Layer] = {
    "thin": "thin",
    "grid": "hatch",
    "axis": "axis",
    "dashed": "hidden",
    "second": "second",
    "third": "hidden",
    "accent": "accent",
}
_HATCHES = {"hatch": 45, "backhatch": 135, "ordinates": 90}


def span_texts(
    spans: list[Span], middle: Point, angle: float = 0, height: float = _HEIGHT
) -> list[Mark]:
    """Words and symbols in a line, centred on a point of their baseline."""
    pieces = [
        (text, SUBSCRIPT_SIZE * height if style == "subscript" else height)
        for text, style in styled(spans)
    ]
    along = -sum(text_width(*piece) for piece in pieces) / 2
    texts: list[Mark] = []
    for text, size in pieces:
        texts.append(Text(shifted(middle, angle, along, (size - height) * 1.05), text, size, angle))
        along += text_width(text, size)
    return texts


def _trace_path(view: View, path: Path) -> None:
    points = mirrored(path.points)
    layer = _LAYERS.get(path.stroke, "outline")
    if path.fill in _HATCHES:
        view.hatch(points, angle=_HATCHES[path.fill], spacing=1.8)
    elif path.fill == "white":
        view.polygon(points, "mask", filled=True)
    elif path.fill == "solid" or (path.fill.startswith("#") and path.stroke == "none"):
        view.polygon(points, layer, filled=True)
    if path.stroke != "none":
        view.line(*points, *points[: path.closed], layer=layer)


def _trace_circle(view: View, circle: Circle) -> None:
    x, y = circle.center
    if circle.fill:
        outline = arc_points(circle.center, circle.radius, 0, 360, 15)[1:]
        _trace_path(view, Path(outline, "none", circle.fill, closed=False))
    if circle.stroke != "none":
        view.arc((x, -y), circle.radius, layer=_LAYERS.get(circle.stroke, "outline"))


def _place_text(view: View, spans: list[Span], middle: Point, angle: float) -> None:
    def options() -> Iterator[list[Mark]]:
        yield span_texts(spans, middle, angle)
        for step in (1.5, 3, 5, 8, 12):
            for way in range(0, 360, 45):
                yield span_texts(spans, shifted(middle, way, step), angle)

    # The figure chose this place: only other text moves it.
    view.choose(options(), tolerated=999)


def traced(figure: Figure, words: Words) -> View:
    """The canvas has y down, and the view y up. Paper shows an animation's first frame."""
    canvas, view = Canvas(words), View(1, words.language)
    draw_figure(canvas, figure)
    for mark in canvas.marks + (canvas.frames[0] if canvas.frames else []):
        match mark:
            case Path():
                _trace_path(view, mark)
            case Circle():
                _trace_circle(view, mark)
            case Writing(box, spans):
                _place_text(view, spans, ((box[0] + box[2]) / 2, 0.9 - box[3]), 0)
            case SlantedWriting(at, spans, angle):
                _place_text(view, spans, shifted((at[0], -at[1]), -angle, 0, 1.3), -angle)
    return view
