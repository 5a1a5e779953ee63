"""A calculation's figure as a view of a drawing, at the size that it has in the note."""

from collections.abc import Iterator, Sequence

from drivewright.drawing.figures.canvas import Canvas, styled
from drivewright.drawing.figures.layout import draw_figure
from drivewright.drawing.lettering import text_width
from drivewright.drawing.model import Layer, Mark, Text
from drivewright.drawing.view import View
from drivewright.geometry.plane import Box, Point, arc_points, shifted
from drivewright.sheet import Figure
from drivewright.sheet.figure import Label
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
        (text, 0.72 * height if style == "subscript" else height) for text, style in styled(spans)
    ]
    along = -sum(text_width(*piece) for piece in pieces) / 2
    texts: list[Mark] = []
    for text, size in pieces:
        texts.append(Text(shifted(middle, angle, along, (size - height) * 1.05), text, size, angle))
        along += text_width(text, size)
    return texts


class _Tracer(Canvas):
    """The canvas has y down, and the view y up."""

    def __init__(self, words: Words) -> None:
        super().__init__(words)
        self.view = View(1, words.language)

    def path(
        self, points: Sequence[Point], stroke: str = "main", fill: str = "", closed: bool = False
    ) -> None:
        super().path(points, stroke, fill, closed)
        flipped, layer = [(x, -y) for x, y in points], _LAYERS.get(stroke, "outline")
        if len(points) < 2:
            return
        if fill in _HATCHES:
            self.view.hatch(flipped, angle=_HATCHES[fill], spacing=1.8)
        elif fill == "white":
            self.view.polygon(flipped, "mask", filled=True)
        elif fill == "solid" or (fill.startswith("#") and stroke == "none"):
            self.view.polygon(flipped, layer, filled=True)
        if stroke != "none":
            self.view.line(*flipped, *flipped[:closed], layer=layer)

    def circle(self, center: Point, radius: float, stroke: str = "main", fill: str = "") -> None:
        super().circle(center, radius, stroke, fill)
        if fill:
            self.path(arc_points(center, radius, 0, 360, 15)[1:], "none", fill)
        if stroke != "none":
            self.view.arc((center[0], -center[1]), radius, layer=_LAYERS.get(stroke, "outline"))

    def write(self, box: Box, spans: list[Span], stroke: str) -> None:
        super().write(box, spans, stroke)
        self._place(spans, ((box[0] + box[2]) / 2, 0.9 - box[3]), 0)

    def text_along(self, at: Point, label: Label, angle: float) -> None:
        super().text_along(at, label, angle)
        self._place(self.spans(label), shifted((at[0], -at[1]), -angle, 0, 1.3), -angle)

    def _place(self, spans: list[Span], middle: Point, angle: float) -> None:
        def options() -> Iterator[list[Mark]]:
            yield span_texts(spans, middle, angle)
            for step in (1.5, 3, 5, 8, 12):
                for way in range(0, 360, 45):
                    yield span_texts(spans, shifted(middle, way, step), angle)

        # The figure chose this place: only other text moves it.
        self.view.choose(options(), tolerated=999)


def traced(figure: Figure, words: Words) -> View:
    draw_figure(tracer := _Tracer(words), figure)
    return tracer.view
