"""The marks that tie a section or a view to the view that it is taken from."""

from drivewright.drawing.dimensions import arrowhead
from drivewright.drawing.lettering import LARGE
from drivewright.drawing.model import Line, Text
from drivewright.drawing.view import View
from drivewright.geometry.plane import Point, direction, shifted


def trace(view: View, through: Point, sight: Point, name: str) -> None:
    """The two strokes of a cutting plane, beyond all else, with arrows along the
    line of `sight`.
    """
    left, bottom, right, top = view.bounds
    ends = [((left, through[1]), 180), ((right, through[1]), 0)]
    if abs(sight[0]) > 0.5:
        ends = [((through[0], bottom), 270), ((through[0], top), 90)]
    look = direction((0, 0), sight)
    for end, away in ends:
        tip = shifted(end, away, 8)
        x, y = shifted(shifted(tip, look, -6), away, 4.5)
        view.add(
            Line([shifted(end, away, 2), shifted(end, away, 10)]),
            Line([shifted(tip, look, -9), tip], "dimensions"),
            arrowhead(tip, look),
            Text((x, y - LARGE / 2), name, LARGE, anchor="middle"),
        )


def sight_arrow(view: View, toward: Point, name: str) -> None:
    """It stands beyond the view in the direction `toward`, and looks back at it."""
    left, bottom, right, top = view.bounds
    away = direction((0, 0), toward)
    tip = shifted(
        (
            (left + right + toward[0] * (right - left)) / 2,
            (bottom + top + toward[1] * (top - bottom)) / 2,
        ),
        away,
        3,
    )
    x, y = shifted(tip, away, 6, 5)
    view.add(Line([tip, shifted(tip, away, 10)], "dimensions"), arrowhead(tip, away + 180))
    view.add(Text((x, y - LARGE / 2), name, LARGE, anchor="middle"))
