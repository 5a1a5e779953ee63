"""A figure's marks as SVG."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape

from drivewright.drawing.figures.canvas import (
    COLOURS,
    FONT_SIZE,
    SUBSCRIPT_SIZE,
    Canvas,
    Circle,
    FigureMark,
    Path,
    SlantedWriting,
    Writing,
    styled,
)
from drivewright.words import Span

_FONTS = "Times New Roman, Liberation Serif, Libertinus Serif, serif"
_STROKES = {
    "main": 'stroke="#000" stroke-width=".4"',
    "thin": 'stroke="#000" stroke-width=".18"',
    "bold": 'stroke="#000" stroke-width=".75"',
    "axis": 'stroke="#000" stroke-width=".18" stroke-dasharray="5 1 .6 1"',
    "dashed": 'stroke="#000" stroke-width=".25" stroke-dasharray="1.8 1"',
    "accent": 'stroke="#b3261e" stroke-width=".45"',
    "second": 'stroke="#1a56a8" stroke-width=".45"',
    "third": 'stroke="#2e7d32" stroke-width=".45" stroke-dasharray="3 1"',
    "grid": 'stroke="#d4d4d4" stroke-width=".15"',
    "none": 'stroke="none"',
}
_FILLS = {"": "none", "white": "#fff", "light": "#ececec", "solid": "#000", "accent": "#f3c9c5"}
_HATCH_ANGLES = {"hatch": 45, "backhatch": -45, "ordinates": 0}
_LOOKS = {
    "plain": "",
    "italic": ' font-style="italic"',
    "subscript": f' font-size="{FONT_SIZE * SUBSCRIPT_SIZE:.1f}"',
}
_MARGIN = 1
_COLOUR = re.compile(r'(?<=")#(?:b3261e|1a56a8|2e7d32|f3c9c5)(?=")')
_GREYS = {"#f3c9c5": "#ccc"}


@dataclass(frozen=True)
class Rendering:
    """A figure and its size in millimetres. `animated` is its moving form, where it has one."""

    svg: str
    width: float
    height: float
    animated: str = ""

    @property
    def in_black(self) -> str:
        """For paper, where a note's figures have no colours."""
        return _COLOUR.sub(lambda found: _GREYS.get(found[0], "#000"), self.svg)


def rendering(canvas: Canvas) -> Rendering:
    left, top, right, bottom = canvas.bounds
    left, top = left - _MARGIN, top - _MARGIN
    width, height = right + _MARGIN - left, bottom + _MARGIN - top
    every = (mark for marks in (canvas.marks, *canvas.frames) for mark in marks)
    fills = {mark.fill for mark in every if isinstance(mark, Path | Circle)}
    patterns = "".join(map(_pattern, sorted(fills & _HATCH_ANGLES.keys())))
    still = _elements(canvas.marks)
    frames = [_elements(frame) for frame in canvas.frames]

    def svg(moving: str) -> str:
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" '
            f'width="{width:.2f}mm" height="{height:.2f}mm" '
            f'viewBox="{left:.2f} {top:.2f} {width:.2f} {height:.2f}" font-family="{_FONTS}" '
            f'font-size="{FONT_SIZE}" text-anchor="middle" stroke-linejoin="round">'
            f"<defs>{patterns}</defs>{still}{moving}</svg>"
        )

    animated = svg(_animation(frames)) if len(frames) > 1 else ""
    return Rendering(svg(frames[0] if frames else ""), width, height, animated)


def _pattern(name: str) -> str:
    return (
        f'<pattern id="{name}" width="1.8" height="1.8" patternUnits="userSpaceOnUse" '
        f'patternTransform="rotate({_HATCH_ANGLES[name]})">'
        f'<path d="M.9,0V1.8" {_STROKES["thin"]}/></pattern>'
    )


def _paint(stroke: str, fill: str) -> str:
    if fill in _HATCH_ANGLES:
        fill = f"url(#{fill})"
    elif not re.fullmatch("#[0-9a-fA-F]{6}", fill):
        fill = _FILLS[fill]
    return f'{_STROKES[stroke]} fill="{fill}"'


def _elements(marks: Iterable[FigureMark]) -> str:
    return "".join(map(_element, marks))


def _element(mark: FigureMark) -> str:
    match mark:
        case Path(points, stroke, fill, closed):
            outline = " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
            return f'<path d="M{outline}{"Z" * closed}" {_paint(stroke, fill)}/>'
        case Circle(center, radius, stroke, fill):
            place = f'cx="{center[0]:.2f}" cy="{center[1]:.2f}" r="{radius:.2f}"'
            return f"<circle {place} {_paint(stroke, fill)}/>"
        case Writing(box, spans, stroke):
            place = f'x="{(box[0] + box[2]) / 2:.2f}" y="{box[3] - 1:.2f}"'
            colour = f' fill="{COLOURS[stroke]}"' if stroke in COLOURS else ""
            return f"<text {place}{colour}>{_markup(spans)}</text>"
        case SlantedWriting(at, spans, angle):
            turn = f"translate({at[0]:.2f} {at[1]:.2f}) rotate({angle:.1f})"
            return f'<text y="-1.3" transform="{turn}">{_markup(spans)}</text>'


def _markup(spans: list[Span]) -> str:
    markup, lowered = "", False
    for text, style in styled(spans):
        below = style == "subscript"
        shift = f' dy="{0.8 if below else -0.8}"' if below != lowered else ""
        markup += f"<tspan{_LOOKS[style]}{shift}>{escape(text.replace(' ', chr(0xA0)))}</tspan>"
        lowered = below
    return markup


def _animation(frames: list[str]) -> str:
    count = len(frames)
    return "".join(
        f'<g visibility="{"hidden" if n else "visible"}">'
        '<animate attributeName="visibility" calcMode="discrete" '
        f'values="hidden;visible;hidden" keyTimes="0;{n / count:.5f};{(n + 1) / count:.5f}" '
        'dur="5s" '
        f'repeatCount="indefinite"/>{frame}</g>'
        for n, frame in enumerate(frames)
    )
