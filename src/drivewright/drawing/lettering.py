"""How much room text takes.

Lettering is Liberation Sans Italic, narrowed; Arial Italic has the same widths.
"""

import struct
from functools import cache, lru_cache

from drivewright.fonts import FOLDER

HEIGHT, SMALL, LARGE = 3.5, 2.5, 5.0  # of capitals, in millimetres of paper
NARROWING = 0.82
CAPITALS = 0.688  # of the font size
_UNITS = 2048


@cache
def _font() -> tuple[bytes, int, int]:
    """The font, and where its advance widths and its Unicode map start."""
    font = (FOLDER / "LiberationSans-Italic.ttf").read_bytes()
    (count,) = struct.unpack_from(">H", font, 4)
    tables = dict(struct.unpack_from(">4s4xI", font, 12 + 16 * n) for n in range(count))
    (maps,) = struct.unpack_from(">H", font, tables[b"cmap"] + 2)
    starts = dict(
        struct.unpack_from(">4sI", font, tables[b"cmap"] + 4 + 8 * n) for n in range(maps)
    )
    return font, tables[b"hmtx"], tables[b"cmap"] + starts[b"\0\3\0\1"]


@cache
def _advance(letter: str) -> float:
    font, widths, start = _font()
    (span,) = struct.unpack_from(">H", font, start + 6)
    code = ord(letter)
    for at in range(start + 14, start + 14 + span, 2):
        if code <= struct.unpack_from(">H", font, at)[0]:
            first, delta, offset = (
                struct.unpack_from(">H", font, at + 2 + n * span)[0] for n in (1, 2, 3)
            )
            if code < first:
                break
            if offset:
                (code,) = struct.unpack_from(
                    ">H", font, at + 2 + 3 * span + offset + 2 * (code - first)
                )
            return float(
                struct.unpack_from(">H", font, widths + 4 * ((code + delta) % 65536))[0] / _UNITS
            )
    return 1.0


@lru_cache(maxsize=4096)
def text_width(text: str, height: float = HEIGHT) -> float:
    return sum(map(_advance, text)) * NARROWING * height / CAPITALS


def wrapped(text: str, width: float, height: float = HEIGHT) -> list[str]:
    """Lines broken at spaces. A word wider than `width` stands alone."""
    lines: list[str] = []
    for word in filter(None, text.replace("\n", " ").split(" ")):
        if lines and text_width(f"{lines[-1]} {word}", height) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def figure(number: float, decimals: int, language: str) -> str:
    """A number with no trailing zeros."""
    text = f"{round(number, decimals) + 0.0:.{decimals}f}"
    text = text.rstrip("0").rstrip(".") if decimals else text
    return text.replace("-", "−").replace(".", "." if language == "en" else ",")
