"""The figures of the concept tools. Sketches are drawn in millimetres of paper."""

import math
import textwrap
from collections.abc import Sequence
from itertools import accumulate

from drivewright.sheet import Axis, Plain, Plot, Point, Sketch, Value, message, polar
from drivewright.sheet.figure import Label, Path, Stroke

_LETTER, _LINE = 2.0, 4.2
_NAME_WIDTH = 32
_ROW_WIDTH = 128
_TALLEST_BOX = 210
_NODE = 4.5


def box_sketch(features: Sequence[tuple[str, Sequence[str]]], best: Sequence[int]) -> Sketch:
    sketch = Sketch(scale=1)
    room = _TALLEST_BOX / len(features)
    gap = min(6, room / 5)
    most_lines = max(1, min(3, int((room - gap - 2) / _LINE)))
    top, previous = 0.0, None
    for (name, options), chosen in zip(features, best, strict=True):
        widths, cells = _box_row(options, chosen, most_lines)
        edges = list(accumulate(widths, initial=0.0))
        title = textwrap.wrap(
            name, int(_NAME_WIDTH / _LETTER), max_lines=most_lines, placeholder="…"
        )
        bottom = top - min(room - gap, 2 + _LINE * max(map(len, [title, *cells])))
        middle = (top + bottom) / 2
        _write(sketch, (-_NAME_WIDTH / 2 - 1, middle), title)
        for n, lines in enumerate(cells):
            sketch.rectangle(
                (edges[n], top), (edges[n + 1], bottom), "thin", "accent" if n == chosen else ""
            )
            _write(sketch, (edges[n] + widths[n] / 2, middle), lines)
        x = edges[chosen] + widths[chosen] / 2
        if previous:
            sketch.line(previous, (x, top), stroke="accent")
            for end in (previous, (x, top)):
                sketch.dot(end, 0.5)
        top, previous = bottom - gap, (x, bottom)
    return sketch


def _box_row(
    options: Sequence[str], chosen: int, most_lines: int
) -> tuple[list[float], list[list[str]]]:
    """Widths and lines of text.

    Where the words do not fit, only the chosen option is named; the rest are numbered.
    """
    width = _ROW_WIDTH / len(options)
    letters = max(1, int((width - 1) / _LETTER))
    cells = [textwrap.wrap(option, letters, break_long_words=False) for option in options]
    if all(
        len(lines) <= most_lines and all(len(line) <= letters for line in lines) for lines in cells
    ):
        return [width] * len(options), cells
    wide = max(width, _ROW_WIDTH / 3)
    narrow = (_ROW_WIDTH - wide) / max(1, len(options) - 1)
    cells = [[str(n)] if narrow >= 2 * _LETTER else [] for n in range(1, len(options) + 1)]
    cells[chosen] = textwrap.wrap(
        options[chosen], int((wide - 1) / _LETTER), max_lines=most_lines, placeholder="…"
    )
    return [wide if n == chosen else narrow for n in range(len(options))], cells


def _write(sketch: Sketch, center: Point, lines: Sequence[str]) -> None:
    for n, line in enumerate(lines):
        sketch.label((center[0], center[1] + _LINE * ((len(lines) - 1) / 2 - n)), Plain(line))


def value_plot(points: Sequence[Point]) -> Plot:
    end = 10 * math.ceil(max(map(max, points)) / 10 + 0.2)
    across = Axis(message("significance_axis"), "percent", low=0, high=end)
    plot = Plot(across, Axis(message("cost_axis"), "percent", low=0, high=end), width=90, height=55)
    plot.curve((0, end), (0, end), message("balance_line"), "dashed")
    for number, point in enumerate(points, 1):
        plot.mark(point, Plain(str(number)), "nw" if point[1] >= point[0] else "se")
    return plot


def su_field_sketch(has_tool: bool, has_field: bool, effect: str, rule: str) -> Sketch:
    """The model as it is, and to its right as the rule leaves it."""
    sketch = Sketch(scale=1)
    product = (0, 0)
    tool = (32, 0)
    field = (16, 22)
    _node(sketch, product, "product")
    if has_tool:
        _node(sketch, tool, "tool")
        if effect != "missing":
            _action(
                sketch,
                tool,
                product,
                "dashed" if effect == "weak" else "main",
                wavy=effect == "harmful",
            )
    if has_field:
        _node(sketch, field, "field")
        _action(sketch, field, tool if has_tool else product, "main" if has_tool else "dashed")
    sketch.polygon(
        (44, 12), (51, 12), (51, 14), (56, 11), (51, 8), (51, 10), (44, 10), stroke="thin"
    )

    product = (68, 0)
    between = (90, 0)
    tool = (112, 0)
    field = (90, 22)
    _node(sketch, product, "product")
    _node(sketch, field, "field", new=not has_field)
    if rule == "measure":
        _node(sketch, between, "third" if has_tool else "tool", new=True)
        _node(sketch, (116, 0), "second_field", new=True)
        sketch.line((product[0] + _NODE, 0), (between[0] - _NODE, 0))
        _action(sketch, field, between)
        _action(sketch, between, (116, 0), "accent")
        return sketch
    _node(sketch, tool, "tool", new=not has_tool)
    _action(sketch, field, tool)
    if rule == "break":
        _node(sketch, between, "third", new=True)
        _action(sketch, tool, between)
        _action(sketch, between, product)
    else:
        _action(sketch, tool, product)
    if rule == "develop":
        _node(sketch, (136, 0), "third", new=True)
        _node(sketch, (124, 22), "second_field", new=True)
        _action(sketch, (124, 22), (136, 0), "accent")
        _action(sketch, (136, 0), tool, "accent")
    return sketch


def _node(sketch: Sketch, center: Point, role: str, new: bool = False) -> None:
    sketch.circle(center, _NODE, "accent" if new else "main", "accent" if new else "")
    sketch.label(center, message(f"node_{role}"))


def _action(
    sketch: Sketch, source: Point, target: Point, stroke: Stroke = "main", wavy: bool = False
) -> None:
    angle = math.degrees(math.atan2(target[1] - source[1], target[0] - source[0]))
    start = polar(source, _NODE + 0.5, angle)
    end = polar(target, -_NODE - 0.5, angle)
    points = [start]
    if wavy:
        length = math.dist(start, end) - 4
        points = [
            polar(polar(start, length * n / 48, angle), math.sin(n * math.pi / 6), angle + 90)
            for n in range(49)
        ]
    sketch.shapes.append(Path([*points, end], stroke, arrow=True))


def proportion_sketch(sizes: Sequence[Value], golden: Sequence[Value]) -> Sketch:
    """Bars, largest first: each size over the golden one of its place."""
    sketch = Sketch(scale=1)

    def bar(size: Value, top: float, fill: str, label: Label) -> None:
        length = 105 * float(size / sizes[0])
        sketch.rectangle((0, top), (length, top - 4.5), "thin", fill)
        sketch.label((length, top - 2.25), label, "e")

    top = 0.0
    for n, ideal in enumerate(golden):
        if n < len(sizes):
            bar(sizes[n], top, "light", sizes[n])
            top -= 4.5
        if n:
            bar(ideal, top, "accent", ideal)
            top -= 4.5
        top -= 3
    return sketch


def swatch_sketch(swatches: Sequence[tuple[str, str, str | None]]) -> Sketch:
    """Each control on its background, and beside it the complementary colour."""
    sketch = Sketch(scale=1)
    for n, (control, background, complement) in enumerate(swatches):
        y = -16 * n
        # In capitals, so that printing in black does not take them for our own accent colours.
        sketch.rectangle((0, y - 7), (34, y + 7), "thin", background.upper())
        sketch.circle((17, y), 4.5, "none", control.upper())
        sketch.label((35, y), Plain(f"{control} / {background}"), "e")
        if complement:
            sketch.rectangle((80, y - 7), (100, y + 7), "thin", complement.upper())
            sketch.label((101, y), Plain(complement), "e")
    return sketch
