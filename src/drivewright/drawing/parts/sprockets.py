"""Sprockets for roller chains (GOST 591, 2.408) and silent chains (GOST 13576, 2.425)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from drivewright.catalogs import table
from drivewright.drawing import dimensions, symbols
from drivewright.drawing.dimensions import angle_text
from drivewright.drawing.parts.bodies import STEEL, Body, symmetric_body, webbed_body
from drivewright.drawing.parts.gear_data import data_rows, number
from drivewright.drawing.parts.joints import Bore, form_tolerance, size
from drivewright.drawing.parts.wheels import Margins, WheelPart, letter
from drivewright.drawing.view import View
from drivewright.geometry.outlines import Loop, distinct, symmetric
from drivewright.geometry.plane import arc_points
from drivewright.sheet import Sheet
from drivewright.words import Words

Rows = Iterator[tuple[str, str, str | float]]


@dataclass(frozen=True, slots=True)
class _Teeth:
    """One row's outline about x = 0, the middle of each row, and the diameter of the rim between
    rows.
    """

    outline: Loop
    middles: tuple[float, ...]
    width: float
    root: float
    outer: float
    shroud: float


def _roller_teeth(chain: Sheet, wheel: str) -> _Teeth:
    t, roller, rows = size(chain, "pitch"), size(chain, "roller_diameter"), int(chain["row_count"])
    root, outer = size(chain, f"{wheel}_root_diameter"), size(chain, f"{wheel}_outer_diameter")
    width = math.floor(10 * ((0.93 if rows == 1 else 0.9) * size(chain, "inner_width") - 0.15)) / 10
    spacing = (
        float(
            table("chains/roller").row(pitch=chain["pitch"], row_count=rows)["row_spacing"].number
        )
        if rows > 1
        else 0
    )
    radius, height = 1.7 * roller, min(0.8 * roller, (outer - root) / 2)
    side = arc_points(
        (radius - width / 2, outer / 2 - height),
        radius,
        180,
        180 - math.degrees(math.asin(height / radius)),
    )
    shroud = math.floor(
        t / math.tan(math.pi / number(chain, f"{wheel}_teeth")) - 1.3 * size(chain, "plate_height")
    )
    middles = tuple(spacing * (n - (rows - 1) / 2) for n in range(rows))
    return _Teeth(symmetric([(-width / 2, root / 2), *side]), middles, width, root, outer, shroud)


def _silent_teeth(chain: Sheet, wheel: str) -> _Teeth:
    """Two rows, with the groove for the chain's guide plates between them."""
    t, half_pitch = size(chain, "pitch"), math.pi / number(chain, f"{wheel}_teeth")
    row = table("drawing/silent-sprockets").row(pitch=chain["pitch"])
    reach, plate = float(row["plate_reach"].number), float(row["plate_thickness"].number)
    outer, root = (
        t / math.tan(half_pitch),
        size(chain, f"{wheel}_diameter") - 2 * (reach + 0.1 * t) / math.cos(half_pitch),
    )
    width = size(chain, "width") / 2
    outline = symmetric([(-width / 2, root / 2), (-width / 2, outer / 2)])
    return _Teeth(
        outline,
        (-plate - width / 2, plate + width / 2),
        width,
        root,
        outer,
        min(math.floor(root), round(outer - 1.5 * t)),
    )


def _roller_rows(chain: Sheet, wheel: str, words: Words) -> Rows:
    z, roller = number(chain, f"{wheel}_teeth"), size(chain, "roller_diameter")
    seat, beta, phi = 0.5025 * roller + 0.05, math.radians(18 - 56 / z), math.radians(17 - 64 / z)
    yield (
        "chain",
        "",
        chain.word("designation")
        if words.language == "en"
        else chain.word("designation").replace("PR", "ПР").replace(".", ","),
    )
    yield "teeth", "z", z
    yield "tooth_profile", "", words.word("GOST 591-69")
    yield "seat_radius", "r", round(seat, 2)
    yield "flank_radius", "r_1", round(0.8 * roller + seat, 2)
    yield (
        "head_radius",
        "r_2",
        round(roller * (1.24 * math.cos(phi) + 0.8 * math.cos(beta) - 1.3025) - 0.05, 2),
    )
    yield "seat_angle", "α", angle_text(55 - 60 / z)
    yield "flank_angle", "β", angle_text(18 - 56 / z)
    yield "pitch_diameter", "d", size(chain, f"{wheel}_diameter")


def _silent_rows(chain: Sheet, wheel: str, words: Words) -> Rows:
    z = number(chain, f"{wheel}_teeth")
    yield "pitch", "t", size(chain, "pitch")
    yield "chain_width", "b", size(chain, "width")
    yield "teeth", "z", z
    yield "tooth_profile", "", words.word("GOST 13576-81")
    yield "gap_angle", "2β", angle_text(60 - 360 / z)
    yield "pitch_diameter", "d", size(chain, f"{wheel}_diameter")


def _body(teeth: _Teeth, bore: Bore, pitch: float) -> Body:
    half, root = teeth.width / 2, teeth.root / 2
    hub = min(
        math.ceil(1.6 * bore.diameter), max(teeth.shroud, math.ceil(2 * bore.reach + 2))
    )  # the plates must clear it
    rows = [[(middle + x, y) for x, y in teeth.outline] for middle in teeth.middles]
    if len(rows) == 1:
        rim = [(-half, root), (half, root)]
        return symmetric_body(bore, hub, rim, teeth=rows[0])
    floor, rim = teeth.shroud / 2, []
    for middle in teeth.middles:
        rim += [
            (middle - half, floor),
            (middle - half, root),
            (middle + half, root),
            (middle + half, floor),
        ]
    outline = distinct(point for row in rows for point in row)
    return webbed_body(
        bore, hub, rim[1:-1], math.ceil(0.4 * pitch), math.ceil(max(8, 0.6 * pitch)), outline
    )


def sprocket_part(name: str, chain: Sheet, wheel: str, bore: Bore, words: Words) -> WheelPart:
    roller = "roller_diameter" in chain
    teeth = (_roller_teeth if roller else _silent_teeth)(chain, wheel)
    body, pitch = _body(teeth, bore, size(chain, "pitch")), size(chain, f"{wheel}_diameter")
    half, top = body.width / 2, teeth.outer / 2

    def finish(view: View, margins: Margins) -> None:
        for side in (1, -1):
            view.axis((-half, side * pitch / 2), (half, side * pitch / 2))
        level = teeth.root / 2
        line = margins.next("top")
        for middle in teeth.middles:
            ends = [(middle + side * teeth.width / 2, level) for side in (-1, 1)]
            dimensions.horizontal(
                view, ends[0], ends[1], line, "tooth_width", fit="h12", shift=middle * view.scale
            )
        if len(teeth.middles) > 1:
            dimensions.horizontal(
                view, (-half, level), (half, level), margins.next("top"), "rim_width", fit="h12"
            )
            dimensions.diameter(view, teeth.shroud, 0, margins.next("left"), "shroud_diameter")
        dimensions.diameter(
            view, teeth.root, half, margins.next("right", 27), "root_diameter", "h11"
        )
        dimensions.diameter(
            view, teeth.outer, teeth.middles[-1], margins.next("right"), "outer_diameter", "h12"
        )
        if roller:
            radius, start = 1.7 * size(chain, "roller_diameter"), teeth.outline[1][1]
            dimensions.vertical(
                view,
                (-half, start),
                (teeth.middles[0], top),
                margins.next("left"),
                "rounding_height",
            )
            dimensions.radius(view, (half - radius, start), radius, 14, "rounding_radius")
        symbols.tolerance(
            view,
            (teeth.middles[-1], -top),
            270,
            ("runout", form_tolerance(teeth.outer, 10), letter(words, 0)),
        )

    rows = data_rows(words, (_roller_rows if roller else _silent_rows)(chain, wheel, words))
    requirements = [words.text("sprocket_treated"), *[words.text("recalled_teeth")] * (not roller)]
    return WheelPart(
        name,
        words.text("sprocket"),
        words.text("steel", grade="45"),
        body.mass(STEEL),
        body,
        finish,
        rows,
        requirements,
    )
