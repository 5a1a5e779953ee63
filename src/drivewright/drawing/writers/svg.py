"""SVG at true size."""

from collections.abc import Iterable
from html import escape
from itertools import groupby

from drivewright.drawing.lettering import CAPITALS, NARROWING
from drivewright.drawing.model import (
    DASHES,
    LINE_WIDTHS,
    Arc,
    Hatch,
    Layer,
    Line,
    Mark,
    Page,
    Stroke,
    Text,
    section_lines,
    strokes,
)
from drivewright.geometry.plane import Box, Point, shifted

_COLOURS = {"warning": "#b3261e", "accent": "#b3261e", "second": "#1a56a8", "mask": "#fff"}


def page_svg(page: Page) -> str:
    return marks_svg(page.marks, (0, 0, page.width, page.height))


def marks_svg(marks: Iterable[Mark], box: Box, shrink: float = 1) -> str:
    groups = ""
    for layer, run in groupby(strokes(marks), _layer):
        dashes = (
            f' stroke-dasharray="{" ".join(map(str, DASHES[layer]))}"' if layer in DASHES else ""
        )
        look = f'stroke="{_colour(layer)}" stroke-width="{LINE_WIDTHS[layer]}"{dashes}'
        groups += f"<g {look}>{''.join(map(_element, run))}</g>"
    width, height = box[2] - box[0], box[3] - box[1]
    place = f'x="{box[0]:.2f}" y="{-box[3]:.2f}" width="{width:.2f}" height="{height:.2f}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * shrink:.2f}mm" '
        f'height="{height * shrink:.2f}mm" '
        f'viewBox="{box[0]:.2f} {-box[3]:.2f} {width:.2f} {height:.2f}" fill="none" '
        'stroke-linejoin="round" '
        f'font-family="Arial, Liberation Sans, sans-serif" font-style="italic">'
        f'<rect {place} fill="#fff"/>{groups}</svg>'
    )


def _layer(stroke: Stroke) -> Layer:
    return "hatch" if isinstance(stroke, Hatch) else stroke.layer


def _colour(layer: Layer) -> str:
    return _COLOURS.get(layer, "#000")


def _xy(point: Point) -> str:
    return f"{point[0]:.2f},{-point[1]:.2f}"


def _element(stroke: Stroke) -> str:
    match stroke:
        case Line():
            fill = f' fill="{_colour(stroke.layer)}" stroke="none"' if stroke.filled else ""
            return f'<path d="M{" ".join(map(_xy, stroke.points))}{"Z" * stroke.closed}"{fill}/>'
        case Arc(center, radius, start, end):
            first, *rest = (
                _xy(shifted(center, start + (end - start) * n / 4, radius)) for n in range(5)
            )
            return (
                f'<path d="M{first}'
                f'{"".join(f"A{radius:.2f},{radius:.2f} 0 0 0 {point}" for point in rest)}"/>'
            )
        case Hatch(loops, spacing=0):
            path = "".join(f"M{' '.join(map(_xy, loop))}Z" for loop in loops)
            return f'<path d="{path}" fill="#000" fill-rule="evenodd"/>'
        case Hatch():
            path = "".join(f"M{_xy(start)} {_xy(end)}" for start, end in section_lines(stroke))
            return f'<path d="{path}"/>'
        case Text():
            text = "".join(
                letter if letter.isprintable() and letter != " " else "\u00a0"
                for letter in stroke.text
            )
            turn = f" rotate({-stroke.angle:.1f})" if stroke.angle else ""
            return (
                f'<text transform="translate({_xy(stroke.at)}){turn} scale({NARROWING} 1)" '
                'stroke="none" '
                f'fill="{_colour(stroke.layer)}" font-size="{stroke.height / CAPITALS:.2f}" '
                f'text-anchor="{stroke.anchor}">{escape(text)}</text>'
            ) * bool(text.strip())
