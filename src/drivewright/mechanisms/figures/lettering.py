"""Moving a sketch's labels clear of its lines and of one another."""

import cmath
import math
from dataclasses import replace

import numpy as np

from drivewright.mechanisms.figures.paper import SIDES, xy
from drivewright.sheet import Plain, Sketch
from drivewright.sheet.figure import Caption, Circle, Label, Path
from drivewright.sheet.value import Numeric

_HALF_HEIGHT = 2.1  # mm of paper, as all sizes here
_TURNS = np.array([0, 1, -1, 2, -2, 3, -3, 4, 5, -5, 6, -6, 7, -7, 8]) * math.pi / 8
_GAPS = np.array([0.6, 1.8, 3.2, 5.0])


def _width(label: Label) -> float:
    if isinstance(label, tuple):
        return sum(map(_width, label))
    base, _, subscript = (label.text if isinstance(label, Plain) else label).partition("_")
    return 2.0 * len(base) + 1.6 * len(subscript)


def _ink(sketch: Sketch, scale: float) -> Numeric:
    """Points along everything that is drawn, about a millimetre apart."""
    dots = [np.empty(0, complex)]
    for shape in sketch.shapes:
        if isinstance(shape, Path) and len(shape.points) > 1:
            corners = (
                np.array(
                    [complex(*point) for point in (*shape.points, *shape.points[: shape.closed])]
                )
                * scale
            )
            run = np.concatenate([[0], np.cumsum(abs(np.diff(corners)))])
            dots.append(
                np.interp(np.linspace(0, run[-1], min(int(run[-1]), 500) + 2), run, corners)
            )
        elif isinstance(shape, Circle):
            radius = shape.radius * (1 if shape.on_paper else scale)
            dots.append(complex(*shape.center) * scale + radius * np.exp(2j * _TURNS))
    return np.concatenate(dots)


def clear_places(sketch: Sketch, *beneath: Sketch) -> list[complex]:
    """For each label, the shift from its point to where its middle is best put, on its own side if
    that is free.
    """
    scale = sketch.scale or 1.0
    ink = np.concatenate([_ink(drawn, scale) for drawn in (sketch, *beneath)])
    shifts = []
    for caption in sketch.shapes:
        if not isinstance(caption, Caption):
            continue
        at = complex(*caption.at) * scale
        half = _width(caption.label) / 2 + 0.3
        shift = 0j
        if caption.side != "c":
            ways = np.exp(1j * _TURNS) * cmath.rect(1, SIDES.index(caption.side) * math.pi / 4)
            touching = 1 / np.maximum(abs(ways.real) / half, abs(ways.imag) / _HALF_HEIGHT)
            options = (np.add.outer(touching, _GAPS) * ways[:, None]).ravel()
            apart = ink[abs(ink - at) < 2 * half + 10] - at - options[:, None]
            covered = ((abs(apart.real) < half) & (abs(apart.imag) < _HALF_HEIGHT)).sum(axis=1)
            shift = options[
                np.argmin(covered + np.add.outer(0.3 * abs(_TURNS), 0.35 * _GAPS).ravel())
            ]
        box = np.add.outer(np.linspace(-half, half, int(2 * half) + 2), 1j * np.linspace(-2, 2, 5))
        ink = np.concatenate([ink, at + shift + box.ravel()])
        shifts.append(complex(shift) / scale)
    return shifts


def lettered(sketch: Sketch, shifts: list[complex] | None = None) -> Sketch:
    """The sketch with its labels moved by these shifts, or else to clear places."""
    remaining = iter(clear_places(sketch) if shifts is None else shifts)
    sketch.shapes = [
        replace(shape, at=xy(complex(*shape.at) + next(remaining)), side="c")
        if isinstance(shape, Caption)
        else shape
        for shape in sketch.shapes
    ]
    return sketch
