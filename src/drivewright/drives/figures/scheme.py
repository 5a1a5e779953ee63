"""The kinematic scheme of any layout, in the symbols of GOST 2.770.

The scheme is a staircase: every shaft runs right or up, and every stage steps the other way, so
nothing overlaps.
"""

from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

from drivewright.drives.figures.scheme_symbols import Pen
from drivewright.drives.layout import Layout, Machine
from drivewright.sheet import Plain, Sketch

# Radii
_PINION = 5.0
_WHEEL = 13.0
_CONE = 7.0
_MARGIN = 14.0  # from a wheel's middle to its bearing
_PLANES_APART = 13.0


@dataclass(frozen=True)
class Scheme:
    """It is seen from above; with a `vertical_output`, from the side."""

    layout: Layout
    machine: Machine = Machine.OTHER
    coaxial: bool = False
    vertical_output: bool = False

    def sketch(self) -> Sketch:
        sketch, layout = Sketch(width=160, height=115), self.layout
        pen = Pen(sketch, (0, 0))
        pen.motor()
        pen.shaft_number(6, 1, 1)
        pen = pen.shaft(3)
        supported = True  # the shaft in hand already has its bearings
        for closed, run in groupby(range(1, len(layout) + 1), key=layout.closed.__contains__):
            if closed:
                pen = _reducer(pen.shaft(14), layout, list(run), self.coaxial)
                supported = True
                continue
            for number in run:
                if not supported:
                    pen = _outside_shaft(pen, number)
                pen = _open_element(pen.shaft(10), layout, number)
                supported = False
        self._add_machine(pen, supported)

        if self.vertical_output:
            sketch.arrow((-12, 26), (-12, 14), "g", "e", "thin")
        (left, bottom), (right, top) = Pen.bounds(sketch.shapes)
        sketch.scale = min(1.0, 155 / (right - left), 150 / (top - bottom))
        return sketch

    def _add_machine(self, pen: Pen, supported: bool) -> None:
        if supported:
            pen = pen.shaft(8)
            pen.shaft(pen.machine(self.machine))
            return
        pen.shaft_number(8, 1, self.layout.machine_shaft)
        pen = pen.shaft(15)
        pen.bearing(0)
        pen = pen.shaft(7)
        pen = pen.shaft(pen.machine(self.machine) + 7)
        pen.bearing(0)
        pen.shaft(3)


def _outside_shaft(pen: Pen, number: int) -> Pen:
    pen.bearing(11)
    pen.bearing(29)
    pen.shaft_number(20, 1, number)
    return pen.shaft(30)


def _open_element(pen: Pen, layout: Layout, number: int) -> Pen:
    """Draw the element at the pen; return the pen on the next shaft."""
    position = Plain(str(number))
    if number in layout.couplings:
        pen.coupling()
        pen.callout(0, -6, -2, -11, position)
        return pen.moved(4, 0)
    if number in layout.open_bevels:
        wheel = pen.bevel_pair(_CONE, _WHEEL)
        pen.callout(0, -_CONE, -3, -_CONE - 6, position)
        return wheel.shaft(2 * _CONE)
    if number in layout.open_spurs:
        pen.wheel(_PINION)
        driven = pen.moved(0, _PINION + _WHEEL)
        driven.wheel(_WHEEL)
    else:
        driven = pen.moved(0, 34)
        if number in layout.chains:
            pen.chain_drive(6, 11, 34)
        else:
            pen.belt_drive(layout[number], 6, 11, 34)
    driven.callout(-2.5, 5, -8, 9, position)
    return driven


class _Callout(NamedTuple):
    """A stage's number, and the point that its leader touches."""

    pen: Pen
    along: float
    across: float
    label_along: float
    label_across: float
    number: int


@dataclass
class _Shaft:
    """A shaft of the reducer. `start` and `end` are its bearings, along the pen."""

    number: int
    pen: Pen
    start: float
    end: float
    row: list["_Shaft"] = field(default_factory=list)  # the parallel shafts that share its walls

    def place(self, other: Pen) -> float:
        return self.pen.along(other.origin)


def _reducer(entry: Pen, layout: Layout, stages: list[int], coaxial: bool) -> Pen:
    """Draw the closed stages in their housing; return the pen on the output shaft, outside it."""
    first_shape = len(entry.sketch.shapes)
    shafts = [shaft := _Shaft(stages[0], entry, 0, 0)]
    shaft.row = [shaft]
    # `free` is the first place along the pen that is clear of the last wheel.
    # The fast pinion of a plain cylindrical reducer stands at the far bearing.
    steps_back = not coaxial and set(stages) <= set(layout.cylindrical)
    pen, free = entry, _MARGIN + _PLANES_APART * (len(stages) - 1) * steps_back
    callouts: list[_Callout] = []
    for place, number in enumerate(stages):
        if number in layout.bevels:
            pen = pen.moved(free + 7, 0)
            shaft.end = shaft.place(pen) - 8
            shaft.pen.moved(shaft.end, 0).shaft(8)
            callouts.append(_Callout(pen, 0, -_CONE, -4, -_CONE - 5, number))
            pen, free = pen.bevel_pair(_CONE, _WHEEL), 2 * _CONE + 7
            shaft = _Shaft(number + 1, pen, -_MARGIN, 2 * _CONE + 6)
            shaft.row = [shaft]
        elif number in layout.worms:
            pen = pen.moved(free + _WHEEL + 4 * place - 3, 0)
            shaft.end = shaft.place(pen) + _WHEEL + 7
            callouts.append(_Callout(pen, _WHEEL - 4, -4.5, _WHEEL - 2, -8, number))
            shaft = _Shaft(number + 1, pen.turned(), -16, 16)
            shaft.row = []
            pen, free = shaft.pen, 24
        else:
            back = coaxial and place == 1
            pen = pen.moved(free + 23 * back, 0)
            side = -1 if back else 1
            pen.wheel(_PINION, number in layout.helical, 1)
            driven = pen.moved(0, side * (_PINION + _WHEEL))
            driven.wheel(_WHEEL, number in layout.helical, -1)
            callouts.append(_Callout(pen, 2, -side * _PINION, 5, -side * (_PINION + 2.5), number))
            for member in [shaft] if coaxial else [shaft, *shaft.row]:
                member.end = max(member.end, member.place(pen) + _MARGIN)
            shares_wall = shaft.row and not back
            start = shaft.row[0].start - shaft.row[0].place(driven) if shares_wall else -_MARGIN
            row = shaft.row
            end = row[0].end - row[0].place(driven) if steps_back else _MARGIN
            shaft = _Shaft(number + 1, driven, start, end)
            shaft.row = row
            row.append(shaft)
            pen, free = driven, -_PLANES_APART if steps_back else _PLANES_APART
        shafts.append(shaft)
    return _house(shafts, layout, callouts, first_shape)


def _house(shafts: list[_Shaft], layout: Layout, callouts: list[_Callout], first_shape: int) -> Pen:
    sketch = shafts[0].pen.sketch
    for shaft, follower in pairwise(shafts):
        if shaft.number in layout.worms:
            shaft.pen.moved(shaft.place(follower.pen), 0).worm_wheel(_WHEEL)
    for shaft in shafts:
        shaft.pen.moved(shaft.start - 2, 0).shaft(shaft.end - shaft.start + 4)
        shaft.pen.bearing(shaft.start)
        shaft.pen.bearing(shaft.end)
    for shaft, follower in pairwise(shafts):
        if shaft.number in layout.worms:
            shaft.pen.moved(shaft.place(follower.pen), 0).worm()
    for at in callouts:
        at.pen.callout(at.along, at.across, at.label_along, at.label_across, Plain(str(at.number)))
    (left, bottom), (right, top) = Pen.bounds(sketch.shapes[first_shape:])
    sketch.rectangle((left - 2.5, bottom - 7), (right + 5, top + 5), "dashed")
    for shaft in shafts:
        if shaft.number > 1:  # the motor's has its number already
            shaft.pen.shaft_number(shaft.start + 6.3, -1, shaft.number)
    last = shafts[-1]
    return last.pen.moved(last.end, 0).shaft(last.pen.along((right + 5, top + 5)) - last.end)
