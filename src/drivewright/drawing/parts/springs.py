"""Helical springs after GOST 2.401: a section under the diagram of its forces."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.margins import Margins
from drivewright.drawing.parts.wording import (
    Datum,
    data_rows,
)
from drivewright.drawing.view import View, scale_within
from drivewright.elements.springs.design import GroundEnds, HelicalSpring, Hooks
from drivewright.geometry.plane import Point, arc_points, direction, shifted
from drivewright.geometry.tolerance import same
from drivewright.sheet.value import in_mm
from drivewright.words import Words

_DIAGRAM_HEIGHT = 35  # mm of paper, at the greatest force
_SHOWN = 6  # half turns at each end; the middle of a long spring is left out


def _coils(
    view: View, centers: Sequence[Point | None], wire: float, ends: tuple[float, float]
) -> None:
    """Wire sections on alternate sides of the axis, and the far half of each turn.

    `ends` are the ground faces.
    """

    def ground(points: Sequence[Point]) -> list[Point]:
        return [(min(max(x, ends[0]), ends[1]), y) for x, y in points]

    for center in filter(None, centers):
        loop = ground(arc_points(center, wire / 2, 0, 360, 12)[1:])
        if wire * view.scale < 2.5:
            view.polygon(loop, filled=True)
        else:
            view.section(loop, spacing=1.2)
    for low, high in pairwise(centers):
        if low and high and low[1] < high[1]:
            for side in (wire / 2, -wire / 2):
                view.line(
                    *ground(
                        [shifted(point, direction(low, high), 0, side) for point in (low, high)]
                    )
                )


def _half_turns(turns: float) -> list[int | None]:
    count = round(2 * turns)
    return (
        [*range(count + 1)]
        if count <= 2 * _SHOWN + 2
        else [*range(_SHOWN), None, *range(count - _SHOWN + 1, count + 1)]
    )


def _wire(view: View, center: Point, wire: float, margins: Margins) -> None:
    x, y = center
    dimensions.horizontal(
        view, (x - wire / 2, y), (x + wire / 2, y), margins.next("top"), "wire_diameter", "Ø<>*"
    )


def _side(half_turn: int) -> int:
    return 1 if half_turn % 2 else -1


def _compression(view: View, spring: HelicalSpring, ends: GroundEnds, margins: Margins) -> None:
    wire = in_mm(spring.wire_diameter)
    r = in_mm(spring.mean_diameter) / 2
    free = in_mm(spring.lengths.free)
    active = float(spring.active_coil_count)

    def center(half_turn: int) -> Point:
        turns = half_turn / 2
        open_turns = min(max(turns - 1, 0), active)
        return open_turns * in_mm(ends.pitch) + (turns - open_turns) * wire, r * _side(half_turn)

    centers = [None if n is None else center(n) for n in _half_turns(float(ends.total_coil_count))]
    _coils(view, centers, wire, (0, free))
    for x in (0, free):
        view.line((x, -r), (x, r))
    for level in (-r, 0, r):
        view.axis((0, level), (free, level))
    if active >= 1:
        dimensions.horizontal(view, center(2), center(4), margins.next("bottom"), "pitch", "<>*")
    dimensions.horizontal(view, (0, -r), (free, -r), margins.next("bottom"), "free_length", "<>*")
    dimensions.diameter(
        view, 2 * r + wire, free - wire, margins.next("right"), "outer_diameter", "js14"
    )
    symbols.roughness(view, (0, -r), (0, r), 3.2)
    _wire(view, center(3), wire, margins)


def _extension(view: View, spring: HelicalSpring, hooks: Hooks, margins: Margins) -> None:
    wire = in_mm(spring.wire_diameter)
    r = in_mm(spring.mean_diameter) / 2
    free, hook = in_mm(spring.lengths.free), in_mm(hooks.length)
    centers = [
        None if n is None else (hook + wire * (1 + n) / 2, r * _side(n))
        for n in _half_turns(float(spring.active_coil_count))
    ]
    _coils(view, centers, wire, (0, free))
    eye = min(r, (hook + wire) / 2)
    for end, inward in ((0.0, 1), (free, -1)):
        middle = end + inward * (eye - wire / 2)
        root = end + inward * (hook + wire / 2)
        edges = []
        for radius in (eye + wire / 2, eye - wire / 2):
            bend = [
                (middle + inward * x, inward * y) for x, y in arc_points((0, 0), radius, 270, 60)
            ]
            edges.append([(root, bend[0][1]), *bend])
        view.line(*edges[0], *reversed(edges[1]))
    for level in (-r, r):
        view.axis((hook, level), (free - hook, level))
    view.axis((-wire, 0), (free + wire, 0))
    dimensions.horizontal(
        view, (hook, -r), (free - hook, -r), margins.next("bottom"), "body_length", "<>*"
    )
    dimensions.horizontal(view, (0, 0), (free, 0), margins.next("bottom"), "free_length")
    dimensions.diameter(
        view, 2 * r + wire, free - hook - wire, margins.next("right"), "outer_diameter", "js14"
    )
    _wire(view, (hook + 2 * wire, r), wire, margins)


@dataclass(frozen=True)
class _WorkingPoint:
    symbol: str
    name: str  # of its length
    length: float
    force: float


def _diagram(view: View, spring: HelicalSpring, margins: Margins, words: Words) -> None:
    """Each force stands at the length that the spring has under it."""
    lengths, free = spring.lengths, in_mm(spring.lengths.free)
    both = (
        _WorkingPoint(
            "F1", "length_at_min_force", in_mm(lengths.at_min_force), spring.min_force.to("N")
        ),
        _WorkingPoint(
            "F2", "length_at_max_force", in_mm(lengths.at_max_force), spring.max_force.to("N")
        ),
    )
    points = [point for point in both if point.force and not same(point.length, free)]
    levels = [margins.next("top") for _ in points]
    floor = margins.next("top")
    radius = in_mm(spring.mean_diameter + spring.wire_diameter) / 2

    def height(force: float) -> float:
        return floor + _DIAGRAM_HEIGHT / view.scale * force / both[-1].force

    for level, point in zip(levels, sorted(points, key=lambda point: point.length), strict=True):
        dimensions.horizontal(view, (0, radius), (point.length, floor), level, point.name)
    view.line((free, radius), (free, floor), layer="thin")
    start = lengths.ends.initial_tension.to("N") if isinstance(lengths.ends, Hooks) else 0
    farthest = points[-1].length if points else free
    view.line(
        (farthest, floor), (free, floor), (free, height(start)), (farthest, height(both[-1].force))
    )
    for point in points:
        top = (point.length, height(point.force))
        view.line((point.length, floor), top, layer="thin")
        text = f"{point.symbol} = {words.with_unit(words.number(point.force), 'N')} ± 10 %"
        symbols.leader(view, top, text, (50, 70) if farthest < free else (130, 110))


def _data(spring: HelicalSpring, words: Words) -> Iterator[Datum]:
    yield "active_coils", "n", float(spring.active_coil_count)
    if isinstance(spring.lengths.ends, GroundEnds):
        yield "total_coils", "n_1", float(spring.lengths.ends.total_coil_count)
    yield "winding", "", words.text("right_winding")
    yield "developed_length", "L", math.ceil(spring.developed_length)
    yield "stiffness", "k", words.number(spring.stiffness.to("N/mm"))


def spring(spring: HelicalSpring, words: Words) -> Iterator[Subject]:
    ends, free = spring.lengths.ends, in_mm(spring.lengths.free)
    wire = in_mm(spring.wire_diameter)
    outer = in_mm(spring.mean_diameter) + wire

    def draw(scale: float) -> list[View]:
        view = View(scale, words.language)
        if isinstance(ends, GroundEnds):
            margins = Margins(view, 0, free, outer / 2)
            _compression(view, spring, ends, margins)
        else:
            margins = Margins(view, 0, free + wire, outer / 2)
            _extension(view, spring, ends, margins)
        _diagram(view, spring, margins, words)
        return [view]

    stress = words.text("wire_stress", stress=spring.allowable_shear_stress.to("MPa"))
    grinding = [words.text("ground_ends")] if isinstance(ends, GroundEnds) else []
    longest = max(free, in_mm(spring.lengths.at_max_force))
    yield Subject(
        name="spring",
        title=words.text("spring"),
        draw=draw,
        scale=min(scale_within(longest, 190), scale_within(outer, 95)),
        material=words.text("spring_wire", diameter=wire),
        mass=spring.mass,
        table=data_rows(words, _data(spring, words)),
        requirements=[stress, *grinding, words.text("reference_sizes")],
        in_note=True,
    )
