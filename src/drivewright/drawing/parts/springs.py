"""Helical springs after GOST 2.401: a section under the diagram of its forces."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.gear_data import data_rows, given, number
from drivewright.drawing.parts.joints import size
from drivewright.drawing.parts.wheels import Margins
from drivewright.drawing.view import View, scale_within
from drivewright.geometry.plane import Point, arc_points, direction, shifted
from drivewright.sheet import Sheet
from drivewright.words import Words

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


def _compression(view: View, sheet: Sheet, margins: Margins) -> None:
    wire, r, free, pitch = (
        size(sheet, name) for name in ("wire_diameter", "mean_diameter", "free_length", "pitch")
    )
    r, active = r / 2, number(sheet, "active_coil_count")

    def center(half_turn: int) -> Point:
        turns = half_turn / 2
        open_turns = min(max(turns - 1, 0), active)
        return open_turns * pitch + (turns - open_turns) * wire, r * (1 if half_turn % 2 else -1)

    _coils(
        view, [None if n is None else center(n) for n in _half_turns(active + 2)], wire, (0, free)
    )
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


def _wire(view: View, center: Point, wire: float, margins: Margins) -> None:
    x, y = center
    dimensions.horizontal(
        view, (x - wire / 2, y), (x + wire / 2, y), margins.next("top"), "wire_diameter", "Ø<>*"
    )


def _extension(view: View, sheet: Sheet, margins: Margins) -> None:
    wire, r, free, hook = (
        size(sheet, name)
        for name in ("wire_diameter", "mean_diameter", "free_length", "hook_length")
    )
    r, turns = r / 2, number(sheet, "active_coil_count")
    centers = [
        None if n is None else (hook + wire * (1 + n) / 2, r * (1 if n % 2 else -1))
        for n in _half_turns(turns)
    ]
    _coils(view, centers, wire, (0, free))
    for end, inward in ((0.0, 1), (free, -1)):
        eye = min(r, (hook + wire) / 2)
        middle, root = end + inward * (eye - wire / 2), end + inward * (hook + wire / 2)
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


def _diagram(view: View, sheet: Sheet, margins: Margins, words: Words) -> None:
    """Each force stands at the length that the spring has under it."""
    free, top, pen = size(sheet, "free_length"), number(sheet, "max_force", "N"), 1 / view.scale
    loads = [
        (n, size(sheet, f"length_at_{end}_force"), number(sheet, f"{end}_force", "N"), end)
        for n, end in ((1, "min"), (2, "max"))
    ]
    loads = [load for load in loads if load[2] and abs(load[1] - free) > 1e-6]
    levels = [margins.next("top") for _ in loads]
    floor, radius = margins.next("top"), size(sheet, "outer_diameter") / 2
    for level, (_, length, _, end) in zip(
        levels, sorted(loads, key=lambda load: load[1]), strict=True
    ):
        dimensions.horizontal(view, (0, radius), (length, floor), level, f"length_at_{end}_force")
    view.line((free, radius), (free, floor), layer="thin")
    start = number(sheet, "initial_tension", "N") if "hook_length" in sheet else 0
    farthest = loads[-1][1] if loads else free
    view.line(
        (farthest, floor),
        (free, floor),
        (free, floor + 35 * pen * start / top),
        (farthest, floor + 35 * pen),
    )
    for n, length, force, _ in loads:
        view.line((length, floor), (length, floor + 35 * pen * force / top), layer="thin")
        text = f"F{n} = {words.with_unit(words.number(force), 'N')} ± 10 %"
        symbols.leader(
            view,
            (length, floor + 35 * pen * force / top),
            text,
            (50, 70) if farthest < free else (130, 110),
        )


def spring(sheet: Sheet, words: Words) -> Iterator[Subject]:
    wire, mean, free = (
        size(sheet, name) for name in ("wire_diameter", "mean_diameter", "free_length")
    )
    compression, active = given(sheet, "type") == "compression", number(sheet, "active_coil_count")
    reach = max(free, size(sheet, "length_at_max_force"))

    def draw(scale: float) -> list[View]:
        view = View(scale, words.language)
        margins = Margins(view, 0, free + wire * (not compression), (mean + wire) / 2)
        (_compression if compression else _extension)(view, sheet, margins)
        _diagram(view, sheet, margins, words)
        return [view]

    if compression:
        developed = active * math.hypot(math.pi * mean, size(sheet, "pitch")) + 2 * math.pi * mean
    else:
        developed = (active + 1.5) * math.pi * mean + 2 * max(
            0, size(sheet, "hook_length") - mean + wire
        )
    rows: list[tuple[str, str, str | float]] = [("active_coils", "n", active)]
    rows += [("total_coils", "n_1", number(sheet, "total_coil_count"))] if compression else []
    rows += [
        ("winding", "", words.text("right_winding")),
        ("developed_length", "L", math.ceil(developed)),
    ]
    rows += [("stiffness", "k", words.number(number(sheet, "stiffness", "N/mm")))]
    stress = words.text("wire_stress", stress=number(sheet, "allowable_shear_stress", "MPa"))
    requirements = [
        stress,
        *[words.text("ground_ends")] * compression,
        words.text("reference_sizes"),
    ]
    mass = number(sheet, "density", "kg/m^3") * 1e-9 * developed * math.pi / 4 * wire**2
    scale = min(scale_within(reach, 190), scale_within(mean + wire, 95))
    material = words.text("spring_wire", diameter=wire)
    yield Subject(
        "spring",
        words.text("spring"),
        draw,
        scale,
        material,
        mass,
        data_rows(words, iter(rows)),
        requirements,
    )
