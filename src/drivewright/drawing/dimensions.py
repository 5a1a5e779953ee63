"""Linear, radial and angular dimensions after GOST 2.307.

A dimension prints what it measures, and nothing else.
"""

import math
from collections.abc import Iterable, Iterator
from itertools import islice

from drivewright.drawing.lettering import HEIGHT, SMALL, text_width
from drivewright.drawing.model import Arc, Dimension, Line, Mark, Stroke, Text
from drivewright.drawing.view import View
from drivewright.elements.joints.limits import deviations as limit_deviations
from drivewright.geometry.plane import Point, direction, shifted
from drivewright.geometry.tolerance import same
from drivewright.sheet import Refusal

ARROW = 3.0
FIRST, NEXT = 11.0, 9.0  # from the outline to a dimension line, and between two lines
DECIMALS = 2
_TRIED_ACROSS = 14  # places for a figure, on each line
Deviations = tuple[float, float]  # upper and lower, in millimetres


def arrowhead(tip: Point, angle: float, length: float = ARROW) -> Line:
    """Pointing along `angle`."""
    wings = [shifted(tip, angle, -length, side * length / 6) for side in (1, -1)]
    return Line([tip, *wings], "dimensions", closed=True, filled=True)


def fit_deviations(size: float, fit: str) -> Deviations | None:
    """Of an ISO 286 class such as `H7`; None for a size beyond the tables."""
    try:
        upper, lower = sorted(limit_deviations(size, fit), reverse=True)
    except Refusal:
        return None
    return upper / 1000, lower / 1000


def _wording(
    view: View, text: str, fit: str, limits: Deviations | None
) -> tuple[str, tuple[str, str] | None]:
    """The text with `<>` for the figure and `[]` for the two deviations, and those."""
    if limits is None:
        return text.replace("<>", f"<>{fit}"), None
    places = 3 if all(same(round(limit, 3), limit) for limit in limits) else 4
    upper, lower = (
        ("+" * (limit > 0) + view.number(limit, places)) if limit else "" for limit in limits
    )
    even = limits[0] == -limits[1]
    shown = f"±{upper[1:]}" if even else "[]"
    return text.replace("<>", f"<>{fit}({shown})" if fit else f"<>{shown}"), None if even else (
        upper,
        lower,
    )


class _Lettering:
    """A figure with its stacked deviations."""

    def __init__(self, text: str, stacked: tuple[str, str] | None) -> None:
        self.before, _, self.after = text.partition("[]")
        self.stacked = stacked or ("", "")
        self.middle = max(text_width(limit, SMALL) for limit in self.stacked)
        self.width = text_width(self.before) + self.middle + text_width(self.after)

    def at(self, middle: Point, angle: float) -> list[Stroke]:
        """Over a line through `middle`."""
        start = -self.width / 2
        stack = start + text_width(self.before)
        pieces = [
            (self.before, start, 1.1, HEIGHT),
            (self.stacked[0], stack, 3.9, SMALL),
            (self.stacked[1], stack, 0.8, SMALL),
            (self.after, stack + self.middle, 1.1, HEIGHT),
        ]
        return [
            Text(shifted(middle, angle, along, across), text, height, angle, layer="dimensions")
            for text, along, across, height in pieces
            if text
        ]


def linear(
    view: View,
    start: Point,
    end: Point,
    through: Point,
    angle: float,
    name: str = "",
    text: str = "<>",
    fit: str = "",
    limits: Deviations | None = None,
    shift: float = 0,
) -> None:
    """The distance from `start` to `end` along `angle`, on a dimension line that passes `through` a
    point.

    `text` has `<>` for the figure. A `fit` of one part (`H7`) brings its deviations; one of two
    (`H7/k6`) does not. `shift` is where the text would rather stand, in millimetres of paper from
    the middle.
    """
    if found := _linear_options(view, start, end, through, angle, name, text, fit, limits, shift):
        view.choose(*found)


def across(view: View, ends: Iterable[tuple[Point, Point]], name: str, text: str) -> None:
    """Straight between one pair of `ends`, whichever leaves its figure the clearest."""
    found = (
        _linear_options(view, start, end, start, direction(start, end), name, text, "", None, 0)
        for start, end in ends
    )
    ranks = zip(*(islice(options[0], _TRIED_ACROSS) for options in found if options), strict=False)
    view.choose(option for rank in ranks for option in rank)


def _linear_options(
    view: View,
    start: Point,
    end: Point,
    through: Point,
    angle: float,
    name: str,
    text: str,
    fit: str,
    limits: Deviations | None,
    shift: float,
) -> tuple[Iterator[list[Mark]], list[Mark]] | None:
    """The ways to draw it, the best first; and what all of them have."""
    angle = (angle + 89.99) % 180 - 89.99  # so that text reads from below or from the right
    points = [view.paper(point) for point in (start, end, through)]
    cos = math.cos(math.radians(angle))
    sin = math.sin(math.radians(angle))
    local = [
        (
            (x - points[2][0]) * cos + (y - points[2][1]) * sin,
            (y - points[2][1]) * cos - (x - points[2][0]) * sin,
        )
        for x, y in points[:2]
    ]
    low, high = sorted(along for along, _ in local)
    value = (high - low) / view.scale
    if round(value, DECIMALS) == 0:
        return None
    if fit and limits is None and "/" not in fit:
        limits = fit_deviations(round(value, DECIMALS), fit)
    text, stacked = _wording(view, text, fit, limits)
    lettering = _Lettering(text.replace("<>", view.number(value, DECIMALS)), stacked)

    def at(along: float, across: float = 0) -> Point:
        return shifted(points[2], angle, along, across)

    tight = high - low < 2 * ARROW + 1.5
    fixed: list[Stroke] = [
        Line([at(along, across), at(along, -math.copysign(2, across))], "dimensions")
        for along, across in local
        if abs(across) > 0.01
    ]
    fixed += [
        arrowhead(at(low), angle + 180 * (not tight)),
        arrowhead(at(high), angle + 180 * tight),
    ]
    stub = (ARROW + 2) * tight
    half = lettering.width / 2
    middle = (low + high) / 2

    def options() -> Iterator[list[Mark]]:
        room = (high - low) / 2 - half - 0.6
        steps = [
            shift,
            0,
            *(
                side * step
                for step in (half + 2, half + 8, half + 16, room / 2, room)
                for side in (1, -1)
            ),
        ]
        inside = [middle + step for step in steps if abs(step) <= room]
        gaps = (ARROW + 1 if tight else 2, 8, 15, 24, 36)
        outside = [
            place
            for gap in gaps
            for place in (high + gap + half, low - gap - half)[:: -1 if shift < 0 else 1]
        ]
        for place in (*inside, *outside):
            line = Line(
                [at(min(low - stub, place - half)), at(max(high + stub, place + half))],
                "dimensions",
            )
            drawn = [*fixed, line, *lettering.at(at(place), angle)]
            yield [
                Dimension("linear", name, points, angle, view.scale, value, text, stacked, drawn)
            ]

    return options(), [*fixed, Line([at(low), at(high)])]


def horizontal(
    view: View,
    start: Point,
    end: Point,
    y: float,
    name: str = "",
    text: str = "<>",
    fit: str = "",
    limits: Deviations | None = None,
    shift: float = 0,
) -> None:
    linear(view, start, end, (start[0], y), 0, name, text, fit, limits, shift)


def vertical(
    view: View,
    start: Point,
    end: Point,
    x: float,
    name: str = "",
    text: str = "<>",
    fit: str = "",
    limits: Deviations | None = None,
    shift: float = 0,
) -> None:
    linear(view, start, end, (x, start[1]), 90, name, text, fit, limits, shift)


def diameter(
    view: View,
    size: float,
    station: float,
    x: float,
    name: str = "",
    fit: str = "",
    text: str = "Ø<>",
) -> None:
    """Of a surface round the line y = 0, taken at `station` and written at `x`."""
    vertical(view, (station, -size / 2), (station, size / 2), x, name, text, fit)


def radius(
    view: View, center: Point, size: float, angle: float, name: str = "", text: str = "R<>"
) -> None:
    """An arrow to the arc at `angle` from its centre, from whichever side is clear."""
    middle = view.paper(center)
    tip = shifted(middle, angle, size * view.scale)
    lettering = _Lettering(text.replace("<>", view.number(size, DECIMALS)), None)

    def options() -> Iterator[list[Mark]]:
        for turn in (180, 0):  # from the centre's side, if it can be
            for gap in (4, 9, 15, 23, 32):
                away = angle + turn
                line = Line([tip, shifted(tip, away, gap + lettering.width)], "dimensions")
                words = lettering.at(
                    shifted(tip, away, gap + lettering.width / 2), (angle + 89.99) % 180 - 89.99
                )
                drawn = [line, arrowhead(tip, away + 180), *words]
                yield [
                    Dimension(
                        "radius", name, [middle, tip], angle, view.scale, size, text, None, drawn
                    )
                ]

    view.choose(options())


def angle_text(degrees: float) -> str:
    whole, minutes = divmod(round(degrees * 60), 60)
    return f"{whole}°{minutes:02}′" if minutes else f"{whole}°"


def angular(
    view: View,
    vertex: Point,
    first: Point,
    second: Point,
    reach: float,
    name: str = "",
    text: str = "<>",
) -> None:
    """The angle anticlockwise from `first` to `second`, on an arc of radius `reach` in the part's
    millimetres.
    """
    center, size = view.paper(vertex), reach * view.scale
    start = direction(vertex, first)
    value = (direction(vertex, second) - start) % 360
    end = start + value
    lettering = _Lettering(text.replace("<>", angle_text(value)), None)
    per_mm = math.degrees(1 / size)
    tight = value < (2 * ARROW + 1.5) * per_mm
    tips = [shifted(center, side, size) for side in (start, end)]
    fixed: list[Stroke] = [
        arrowhead(tips[0], start - 90 + 180 * tight),
        arrowhead(tips[1], end + 90 + 180 * tight),
    ]
    for point, side in ((first, start), (second, end)):
        beyond = math.copysign(2, reach - math.dist(vertex, point))
        fixed.append(Line([view.paper(point), shifted(center, side, size + beyond)], "dimensions"))
    half, stub = lettering.width / 2 * per_mm, (ARROW + 2) * tight * per_mm

    def options() -> Iterator[list[Mark]]:
        inside = [
            start + value * share
            for share in (0.5, 0.27, 0.73)
            if value * min(share, 1 - share) > half
        ]
        outside = [
            place
            for gap in (4, 10, 18)
            for place in (end + half + gap * per_mm, start - half - gap * per_mm)
        ]
        for place in (*inside, *outside):
            arc = Arc(
                center,
                size,
                min(start - stub, place - half),
                max(end + stub, place + half),
                "dimensions",
            )
            words = lettering.at(shifted(center, place, size), (place + 179.99) % 180 - 89.99)
            yield [
                Dimension(
                    "angular",
                    name,
                    [center, *tips],
                    0,
                    view.scale,
                    value,
                    text,
                    None,
                    [*fixed, arc, *words],
                )
            ]

    view.choose(options(), fixed)
