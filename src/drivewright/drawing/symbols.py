"""Leaders, and the signs of roughness (GOST 2.309), of form and position (GOST 2.308) and of
cutting planes.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Literal

from drivewright.drawing.dimensions import arrowhead
from drivewright.drawing.lettering import HEIGHT, LARGE, text_width
from drivewright.drawing.model import Arc, Line, Mark, Text
from drivewright.drawing.view import View
from drivewright.geometry.plane import Point, arc_points, corners, direction, shifted

Tolerance = Literal["runout", "cylindricity", "symmetry", "parallelism", "coaxiality"]
_FrameRow = tuple[Tolerance | None, Sequence[str]]
_FRAME = 7.0
_FRAME_DISTANCES = (7, 12, 18, 25, 33, 42, 52, 64)


def leader(
    view: View,
    at: Point,
    text: str,
    angles: Sequence[float] = (60, 120),
    under: str = "",
    dot: bool = False,
    height: float = HEIGHT,
    distant: bool = False,
) -> None:
    """Text on a shelf, with an arrow to an edge or a `dot` on a face.

    It leaves at one of `angles`, and may be `distant`, to clear a large view.
    """
    tip = view.paper(at)
    width = max(text_width(text, height), text_width(under, height)) + 2

    def options() -> Iterator[list[Mark]]:
        for length in (9, 14, 20, 28, 38, 50, 65, *(80, 95, 110, 130) * distant):
            for angle in angles:
                x, y = knee = shifted(tip, angle, length)
                far = x + (width if x >= tip[0] else -width)
                end = (
                    Line(arc_points(tip, 0.6, 0, 360, 45), "dimensions", True, True)
                    if dot
                    else arrowhead(tip, angle + 180)
                )
                lines = ((text, y + 1.1), (under, y - height - 1.1))
                texts = [
                    Text(((x + far) / 2, level), line, height, anchor="middle")
                    for line, level in lines
                    if line
                ]
                # No line may pass between the two rows.
                texts += [_kept_clear((min(x, far) + 1, y - 1), width - 2, 2)] * bool(under)
                yield [Line([tip, knee, (far, y)], "dimensions"), end, *texts]

    view.choose(options())


def _kept_clear(at: Point, width: float, height: float, angle: float = 0) -> Text:
    """Blank text, so that a sign is kept as clear of other marks as words are."""
    return Text(at, " " * max(1, round(width / text_width(" ", height))), height, angle)


def roughness_sign(at: Point, text: str, angle: float = 0, height: float = HEIGHT) -> list[Mark]:
    """On paper, with its point `at` a surface that runs at `angle`."""
    tall = 2.1 * height
    shape = [(-0.58 * height, height), (0, 0), (0.58 * tall, tall)]
    if not text:
        return [Line([shifted(at, angle, *point) for point in shape], "dimensions")]
    shape.append((0.58 * tall + text_width(text, height) + 1, tall))
    words = Text(shifted(at, angle, 0.58 * tall + 0.3, tall - height - 1), text, height, angle)
    return [
        Line([shifted(at, angle, *point) for point in shape], "dimensions"),
        words,
        _kept_clear(shifted(at, angle, -2, 1.8), 6, tall - 1.6, angle),
    ]


def roughness(view: View, start: Point, end: Point, microns: float) -> None:
    """Ra of the surface from `start` to `end`, which has the air on its left.

    The sign stands on the surface where it would read upright and has room, and otherwise on a
    leader.
    """
    text, angle = f"Ra {view.number(microns)}", direction(start, end)
    (x0, y0), (x1, y1) = view.paper(start), view.paper(end)
    places = [
        (x0 + (x1 - x0) * share, y0 + (y1 - y0) * share) for share in (0.3, 0.12, 0.5, 0.7, 0.88)
    ]
    width = text_width(text) + 9

    def options() -> Iterator[list[Mark]]:
        for place in places if -60 < angle < 91 else ():
            yield roughness_sign(place, text, angle)
        for length in (6, 11, 17, 24, 33, 44):
            for place in places[::2]:
                for away in (angle + 60, angle + 120):
                    x, y = knee = shifted(place, away, length)
                    left = x if x >= place[0] else x - width
                    line = Line([place, knee, (x + 7 if left == x else left, y)], "dimensions")
                    yield [
                        line,
                        arrowhead(place, away + 180),
                        *roughness_sign((left + 3.5, y), text),
                    ]

    view.choose(options())


def _sign(kind: Tolerance, x: float, y: float) -> list[Mark]:
    def line(*points: Point) -> Line:
        return Line([(x + u, y + v) for u, v in points], "dimensions")

    def circle(size: float) -> Arc:
        return Arc((x, y), size, layer="dimensions")

    signs: dict[Tolerance, list[Mark]] = {
        "runout": [line((-1.5, -2.2), (1.5, 2.2)), arrowhead((x + 1.5, y + 2.2), 55.7, 2.6)],
        "cylindricity": [
            circle(1.4),
            line((-2.7, -2.2), (-0.4, 2.2)),
            line((0.4, -2.2), (2.7, 2.2)),
        ],
        "symmetry": [
            line((-2.5, 0), (2.5, 0)),
            line((-1.5, 1.3), (1.5, 1.3)),
            line((-1.5, -1.3), (1.5, -1.3)),
        ],
        "parallelism": [line((-2, -2.2), (0, 2.2)), line((0, -2.2), (2, 2.2))],
        "coaxiality": [circle(1.2), circle(2.2)],
    }
    return signs[kind]


def _frames(
    rows: Sequence[_FrameRow], tip: Point, angle: float, length: float, share: float
) -> list[Mark]:
    """Rows of cells on a line that leaves `tip` along `angle`, a multiple of 90°, and meets them at
    `share`.
    """
    widths = [
        [_FRAME] * bool(kind) + [max(_FRAME, text_width(text) + 3) for text in texts]
        for kind, texts in rows
    ]
    tall, wide = _FRAME * len(rows), min(map(sum, widths))
    (dx, dy) = (round(part) for part in shifted((0, 0), angle, 1))
    (x, y) = shifted(tip, angle, length)
    left = x - (wide * share if dy else 0 if dx > 0 else max(map(sum, widths)))
    top = y + (tall * share if dx else tall if dy > 0 else 0)
    marks: list[Mark] = [Line([tip, (x, y)], "dimensions")]
    for row, ((kind, texts), cells) in enumerate(zip(rows, widths, strict=True)):
        edge, low = left, top - _FRAME * (row + 1)
        marks += _sign(kind, left + _FRAME / 2, low + _FRAME / 2) if kind else []
        for text, width in zip([""] * bool(kind) + [*texts], cells, strict=True):
            marks.append(
                Line(corners((edge, low, edge + width, low + _FRAME)), "dimensions", closed=True)
            )
            marks += [Text((edge + width / 2, low + 1.75), text, anchor="middle")] * bool(text)
            edge += width
        marks.append(_kept_clear((left - 0.5, low + 1), edge - left + 1, _FRAME - 1.3))
    return marks


def tolerance(
    view: View,
    at: Point,
    angle: float,
    *rows: tuple[Tolerance, float, str],
    others: Sequence[tuple[Point, float]] = (),
) -> None:
    """Frames of (kind, millimetres, datum), with an arrow to the surface that faces `angle`.

    `others` are further places on the same surface, each with its angle.
    """
    cells = [(kind, [view.number(size, 3), *filter(None, [base])]) for kind, size, base in rows]
    places = [(view.paper(point), way) for point, way in ((at, angle), *others)]
    view.choose(
        [*_frames(cells, tip, way, length, share), arrowhead(tip, way + 180)]
        for length, (tip, way), share in product(_FRAME_DISTANCES, places, (0.5, 0.1, 0.9))
    )


def datum(view: View, at: Point, angle: float, letter: str) -> None:
    foot = view.paper(at)
    triangle = [
        shifted(foot, angle, 0, 1.7),
        shifted(foot, angle, 0, -1.7),
        shifted(foot, angle, 3),
    ]
    base = Line(triangle, "dimensions", closed=True, filled=True)
    view.choose(
        [*_frames([(None, [letter])], foot, angle, length, 0.5), base]
        for length in _FRAME_DISTANCES
    )


def cutting_plane(view: View, x: float, reach: float, letter: str) -> None:
    """The two strokes of a cross-section at `x`, seen from the left, beyond `reach` from the line y
    = 0.
    """
    for side in (1, -1):

        def options(side: int = side) -> Iterator[list[Mark]]:
            for gap in (3, 11, 19, 27):
                across, near = x * view.scale, side * (reach * view.scale + gap)
                level = near + 5 * side
                yield [
                    Line([(across, near), (across, near + 7 * side)]),
                    Line([(across - 7, level), (across, level)], "dimensions"),
                    arrowhead((across, level), 0, 4),
                    Text(
                        (across - 4.5, level + (2 if side > 0 else -2 - LARGE)),
                        letter,
                        LARGE,
                        anchor="middle",
                    ),
                ]

        view.choose(options())
