"""Laying figures one under another."""

from drivewright.drawing.figures.canvas import Canvas
from drivewright.drawing.figures.plots import Scale, draw_plot, plotted, scale_for
from drivewright.drawing.figures.sketches import draw_sketch, extent, fitting_scale
from drivewright.drawing.figures.svg import Rendering, rendering
from drivewright.geometry.plane import Point
from drivewright.sheet import Figure, Plot, Sketch, Stack
from drivewright.words import Words


def render(figure: Figure, words: Words) -> Rendering:
    draw_figure(canvas := Canvas(words), figure)
    return rendering(canvas)


def draw_figure(canvas: Canvas, figure: Figure) -> None:
    stack = figure if isinstance(figure, Stack) else Stack([figure])
    plots = [part for part in stack.figures if isinstance(part, Plot)]
    width = max(part.width for part in plots or stack.figures)
    shared = None
    if stack.shared_x and plots:
        xs = [
            x
            for part in stack.figures
            for x in (plotted(part, 0) if isinstance(part, Plot) else extent(part)[::2])
        ]
        shared = scale_for(plots[-1].x, xs, int(width / 14), tight=True)
    for n, part in enumerate(stack.figures):
        top = canvas.bottom + (2 if isinstance(part, Plot) else 12) if n else 0.0
        if isinstance(part, Plot):
            draw_plot(canvas, part, top, width, shared, last=part is plots[-1])
        else:
            _place_sketch(canvas, part, top, width, shared)


def _place_sketch(
    canvas: Canvas, sketch: Sketch, top: float, width: float, shared: Scale | None
) -> None:
    left, _, right, highest = extent(sketch)
    scale = width / (shared.high - shared.low) if shared else fitting_scale(sketch)
    origin = shared.low if shared else (left + right - width / scale) / 2

    def place(point: Point) -> Point:
        return (point[0] - origin) * scale, top + (highest - point[1]) * scale

    draw_sketch(canvas, sketch, place, scale)
