"""Drawing on paper, in millimetres with y down."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from drivewright.geometry.plane import Point
from drivewright.sheet.figure import Label
from drivewright.words import Span, SymbolSpan, Words

FONT_SIZE = 3.7
_FONTS = "Times New Roman, Liberation Serif, Libertinus Serif, serif"
_COLOURS = {"accent": "#b3261e", "second": "#1a56a8"}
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
_SIDES = ("n", "ne", "e", "se", "s", "sw", "w", "nw")
Box = tuple[float, float, float, float]


@dataclass(frozen=True)
class Rendering:
    """A figure and its size in millimetres. `animated` is its moving form, where it has one."""

    svg: str
    width: float
    height: float
    animated: str = ""


class Canvas:
    def __init__(self, words: Words) -> None:
        self.words = words
        self.parts: list[str] = []
        self.frames: list[list[str]] = []
        self.texts: list[Box] = []
        self._hatches: set[str] = set()
        self._bounds = [math.inf, math.inf, -math.inf, -math.inf]

    @property
    def bottom(self) -> float:
        return self._bounds[3]

    def _cover(self, left: float, top: float, right: float, bottom: float) -> None:
        old = self._bounds
        self._bounds = [
            min(old[0], left),
            min(old[1], top),
            max(old[2], right),
            max(old[3], bottom),
        ]

    def _paint(self, stroke: str, fill: str) -> str:
        if fill in _HATCH_ANGLES:
            self._hatches.add(fill)
            return f'{_STROKES[stroke]} fill="url(#{fill})"'
        return (
            f"{_STROKES[stroke]} "
            f'fill="{fill if re.fullmatch("#[0-9a-fA-F]{6}", fill) else _FILLS[fill]}"'
        )

    def path(
        self, points: Sequence[Point], stroke: str = "main", fill: str = "", closed: bool = False
    ) -> None:
        if len(points) < 2:
            return
        xs, ys = zip(*points, strict=True)
        self._cover(min(xs), min(ys), max(xs), max(ys))
        outline = " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
        self.parts.append(f'<path d="M{outline}{"Z" * closed}" {self._paint(stroke, fill)}/>')

    def circle(self, center: Point, radius: float, stroke: str = "main", fill: str = "") -> None:
        x, y = center
        self._cover(x - radius, y - radius, x + radius, y + radius)
        self.parts.append(
            f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" {self._paint(stroke, fill)}/>'
        )

    def arrowhead(self, tail: Point, tip: Point, stroke: str = "main") -> None:
        if (length := math.dist(tail, tip)) > 1e-9:
            dx, dy = ((tip[n] - tail[n]) / length for n in (0, 1))
            wings = [
                (tip[0] - 2.6 * dx + side * dy, tip[1] - 2.6 * dy - side * dx)
                for side in (0.55, -0.55)
            ]
            self.path([tip, *wings], "none", _COLOURS.get(stroke, "#000000"), closed=True)

    def spans(self, label: Label) -> list[Span]:
        if isinstance(label, tuple):
            return [span for part in label for span in self.spans(part)]
        if isinstance(label, str):
            is_symbol = any(letter.isalpha() for letter in label)
            return [SymbolSpan(self.words.symbol(label))] if is_symbol else [label]
        return self.words.show(label, "full")

    def text_width(self, label: Label) -> float:
        return _markup(self.spans(label))[1]

    def text(
        self, at: Point, label: Label, side: str = "c", stroke: str = "main", fixed: bool = False
    ) -> None:
        """Text beside a point.

        Unless `fixed` or centred, it moves to another side where that one is taken.
        """
        spans = self.spans(label)
        width = _markup(spans)[1]
        box = _box(at, width, side)
        if not fixed and side != "c":
            start = _SIDES.index(side)
            sides = [_SIDES[(start + turn) % 8] for turn in (0, 1, -1, 2, -2, 3, -3, 4)]
            options = (_box(at, width, other, gap) for gap in (1, 5) for other in sides)
            box = next((option for option in options if not self.is_taken(option)), box)
        self.write(box, spans, stroke)

    def is_taken(self, box: Box) -> bool:
        return any(
            box[0] < b[2] and b[0] < box[2] and box[1] < b[3] and b[1] < box[3] for b in self.texts
        )

    def write(self, box: Box, spans: list[Span], stroke: str) -> None:
        markup = _markup(spans)[0]
        self._cover(*box)
        self.texts.append(box)
        colour = f' fill="{_COLOURS[stroke]}"' if stroke in _COLOURS else ""
        self.parts.append(
            f'<text x="{(box[0] + box[2]) / 2:.2f}" y="{box[3] - 1:.2f}"{colour}>{markup}</text>'
        )

    def text_along(self, at: Point, label: Label, angle: float) -> None:
        """Text above a line through `at` that runs at `angle` degrees, clockwise on the page."""
        markup, width = _markup(self.spans(label))
        (x, y), cos, sin = at, math.cos(math.radians(angle)), math.sin(math.radians(angle))
        corners = [
            (x + u * cos - v * sin, y + u * sin + v * cos)
            for u in (-width / 2, width / 2)
            for v in (-0.5, -4.4)
        ]
        xs, ys = zip(*corners, strict=True)
        self._cover(*(box := (min(xs), min(ys), max(xs), max(ys))))
        self.texts.append(box)
        self.parts.append(
            f'<text y="-1.3" transform="translate({x:.2f} {y:.2f}) rotate({angle:.1f})">'
            f"{markup}</text>"
        )

    def rendering(self) -> Rendering:
        if not math.isfinite(self._bounds[0]):
            self._cover(0, 0, 1, 1)
        left, top, right, bottom = (
            edge + margin for edge, margin in zip(self._bounds, (-1, -1, 1, 1), strict=True)
        )
        width, height = right - left, bottom - top
        patterns = "".join(
            f'<pattern id="{name}" width="1.8" height="1.8" patternUnits="userSpaceOnUse" '
            f'patternTransform="rotate({_HATCH_ANGLES[name]})">'
            f'<path d="M.9,0V1.8" {_STROKES["thin"]}/></pattern>'
            for name in sorted(self._hatches)
        )

        def svg(moving: str) -> str:
            return (
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2f}mm" '
                f'height="{height:.2f}mm" '
                f'viewBox="{left:.2f} {top:.2f} {width:.2f} {height:.2f}" font-family="{_FONTS}" '
                f'font-size="{FONT_SIZE}" text-anchor="middle" stroke-linejoin="round">'
                f"<defs>{patterns}</defs>{''.join(self.parts)}{moving}</svg>"
            )

        still = svg("".join(self.frames[0]) if self.frames else "")
        return Rendering(
            still, width, height, svg(_animation(self.frames)) if len(self.frames) > 1 else ""
        )


def _animation(frames: list[list[str]]) -> str:
    count = len(frames)
    return "".join(
        f'<g visibility="{"hidden" if n else "visible"}">'
        '<animate attributeName="visibility" calcMode="discrete" '
        f'values="hidden;visible;hidden" keyTimes="0;{n / count:.5f};{(n + 1) / count:.5f}" '
        'dur="5s" '
        f'repeatCount="indefinite"/>{"".join(frame)}</g>'
        for n, frame in enumerate(frames)
    )


def _box(at: Point, width: float, side: str, gap: float = 1) -> Box:
    height = FONT_SIZE * 1.1
    x = at[0] + (width / 2 + gap) * (("e" in side) - ("w" in side))
    y = at[1] + (height / 2 + gap * 0.7) * (("s" in side) - ("n" in side))
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def _width(text: str) -> float:
    """Close to Times, and never much short of it."""
    narrow = sum(letter in " \u00a0.,;:·()[]′'|/-iljtfrі°" for letter in text)
    wide = sum(letter.isupper() or letter in "mwмжшщюф%ω—" for letter in text)
    return FONT_SIZE * (0.51 * len(text) - 0.22 * narrow + 0.22 * wide)


def styled(spans: list[Span]) -> list[tuple[str, str]]:
    """Pieces of text, each `plain`, `italic` or a `subscript`."""
    pieces: list[tuple[str, str]] = []
    for span in spans:
        if isinstance(span, str):
            pieces.append((span, "plain"))
            continue
        for piece in re.findall(r"_[^\[\]/·]*|[^_]+", span.text.replace("'", "′")):
            pieces.append((piece[1:], "subscript") if piece[0] == "_" else (piece, "italic"))
    return pieces


def _markup(spans: list[Span]) -> tuple[str, float]:
    markup, width, lowered = "", 0.0, False
    for text, style in styled(spans):
        below = style == "subscript"
        shift = f' dy="{0.8 if below else -0.8}"' if below != lowered else ""
        look = {
            "plain": "",
            "italic": ' font-style="italic"',
            "subscript": f' font-size="{FONT_SIZE * 0.72:.1f}"',
        }
        markup += f"<tspan{look[style]}{shift}>{escape(text.replace(' ', chr(0xA0)))}</tspan>"
        width, lowered = width + _width(text) * (0.72 if below else 1), below
    return markup, width
