"""Putting a plot on paper."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby

from drivewright.drawing.figures.canvas import Canvas
from drivewright.geometry.plane import Point
from drivewright.sheet import Axis, Plain, Plot
from drivewright.sheet.figure import Label, Trace
from drivewright.sheet.value import SLACK

_LINES = ("main", "accent", "second", "third", "dashed", "axis")
_MOST_POINTS = 1500


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    log: bool
    ticks: list[tuple[float, Label]]

    def share(self, number: float) -> float:
        """How far along the axis a number lies, held at its ends."""
        number = min(max(number, self.low), self.high)
        if self.log:
            return math.log(number / self.low) / math.log(self.high / self.low)
        return (number - self.low) / (self.high - self.low)


def scale_for(axis: Axis, numbers: Iterable[float], most_ticks: int, tight: bool = False) -> Scale:
    """With `tight` the axis ends at the data, not at the next round number."""
    data = [n for n in numbers if math.isfinite(n) and (n > 0 or not axis.log)] or [1.0]
    low = min(data) if axis.low is None else axis.low
    high = max(data) if axis.high is None else axis.high
    if axis.log:
        first = math.floor(math.log10(low))
        last = math.floor(math.log10(high) - SLACK) + 1
        low = axis.low or 10.0**first
        high = axis.high or 10.0 ** max(last, first + 1)
        places = [10.0**power for power in range(first, last + 1, 1 + (last - first) // most_ticks)]
    else:
        if high - low <= SLACK * max(abs(low), abs(high), 0.001):
            low = low - (abs(low) or 1) / 2
            high = high + (abs(high) or 1) / 2
        rough = (high - low) / most_ticks
        decade = 10 ** math.floor(math.log10(rough))
        step = next(size * decade for size in (1, 2, 5, 10) if size * decade >= rough * (1 - SLACK))
        first = math.floor(low / step + SLACK)
        last = math.ceil(high / step - SLACK)
        if not tight:
            low = first * step if axis.low is None else low
            high = last * step if axis.high is None else high
        places = [n * step for n in range(first, last + 1)]
    slack = SLACK * (high - low)
    ticks = list(axis.ticks) or [(place, float(f"{place:.10g}")) for place in places]
    return Scale(
        low, high, axis.log, [tick for tick in ticks if low - slack <= tick[0] <= high + slack]
    )


def plotted(plot: Plot, axis: int) -> list[float]:
    """Every x (0) or y (1) that the plot must show."""
    numbers = [point[axis] for trace in plot.traces for point in trace.points]
    numbers += [mark.at[axis] for mark in plot.marks] + [
        place for name, place, _ in plot.rules if name == "xy"[axis]
    ]
    return (
        [*numbers, 0.0] if axis and any(trace.style == "area" for trace in plot.traces) else numbers
    )


def _title(canvas: Canvas, axis: Axis) -> Label:
    return (axis.label, Plain(f", {canvas.words.unit(axis.unit)}")) if axis.unit else axis.label


def draw_plot(
    canvas: Canvas, plot: Plot, top: float, width: float, x: Scale | None, last: bool
) -> None:
    """In a stack with one x scale, only the `last` plot numbers it."""
    smooth = all(trace.style != "dots" for trace in plot.traces)
    across = x or scale_for(plot.x, plotted(plot, 0), int(width / 14), tight=smooth)
    up = scale_for(plot.y, plotted(plot, 1), max(2, int(plot.height / 8)))
    top += 6
    bottom = top + plot.height

    def place(point: Point) -> Point:
        return width * across.share(point[0]), bottom - plot.height * up.share(point[1])

    for number, label in across.ticks:
        at = width * across.share(number)
        canvas.path([(at, top), (at, bottom)], "grid")
        if last or x is None:
            canvas.text((at, bottom), label, "s", fixed=True)
    for number, label in up.ticks:
        at = bottom - plot.height * up.share(number)
        canvas.path([(0, at), (width, at)], "grid" if number else "thin")
        canvas.text((0, at), label, "w", fixed=True)
    canvas.path([(0, top), (width, top), (width, bottom), (0, bottom)], "thin", closed=True)
    canvas.text((-1, top - 0.5), _title(canvas, plot.y), "ne", fixed=True)
    if last or x is None:
        canvas.text((width + 1, bottom + 4.5), _title(canvas, plot.x), "sw", fixed=True)

    legend = []
    for n, trace in enumerate(plot.traces):
        stroke = "dashed" if trace.style == "dashed" else _LINES[n % len(_LINES)]
        _draw_trace(canvas, trace, stroke, place)
        if trace.label is not None:
            legend.append((stroke, trace.style == "dots", trace.label))
    for name, number, label in plot.rules:
        ends = (
            [(number, up.low), (number, up.high)]
            if name == "x"
            else [(across.low, number), (across.high, number)]
        )
        canvas.path([*map(place, ends)], "dashed")
        if label is not None:
            canvas.text(place(ends[1]), label, "se" if name == "x" else "nw")
    for mark in plot.marks:
        canvas.circle(place(mark.at), 0.7, "main", "solid")
        canvas.text(place(mark.at), mark.label, mark.side)
    _legend(canvas, legend, width)


def _draw_trace(canvas: Canvas, trace: Trace, stroke: str, place: Callable[[Point], Point]) -> None:
    """A curve breaks off where its points are not finite."""
    points = trace.points if trace.style == "dots" else _thinned(trace.points)
    for finite, group in groupby(points, lambda point: math.isfinite(point[0] + point[1])):
        if not finite:
            continue
        run = list(group)
        if trace.style == "dots":
            for point in run:
                canvas.circle(place(point), 0.7, stroke, "white")
        elif trace.style == "area":
            outline = [(run[0][0], 0), *run, (run[-1][0], 0)]
            canvas.path([*map(place, outline)], stroke, "ordinates", closed=True)
        else:
            canvas.path([*map(place, run)], stroke)


def _thinned(points: list[Point]) -> list[Point]:
    """Fewer points, keeping each stretch's peaks and breaks."""
    if (stride := len(points) // (_MOST_POINTS // 2)) < 3:
        return points
    kept = {0, len(points) - 1}
    for start in range(0, len(points), stride):
        stretch = range(start, min(start + stride, len(points)))
        breaks = [n for n in stretch if math.isnan(points[n][1])][:1]
        kept |= {
            *breaks,
            min(stretch, key=lambda n: points[n][1]),
            max(stretch, key=lambda n: points[n][1]),
        }
    return [points[n] for n in sorted(kept)]


def _legend(canvas: Canvas, entries: list[tuple[str, bool, Label]], width: float) -> None:
    x, y = 0.0, canvas.bottom + 3
    for stroke, dots, label in entries:
        room = 14 + canvas.text_width(label)
        if x and x + room > width:
            x, y = 0, y + 5
        if dots:
            canvas.circle((x + 5, y), 0.7, stroke, "white")
        else:
            canvas.path([(x, y), (x + 8, y)], stroke)
        canvas.text((x + 8, y), label, "e", fixed=True)
        x += room
