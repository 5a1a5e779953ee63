"""Pulleys for V-belts and for flat, ribbed and timing belts."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from drivewright.catalogs import table
from drivewright.drawing import dimensions, symbols
from drivewright.drawing.parts.bodies import CAST_IRON, Body, Spokes, symmetric_body, webbed_body
from drivewright.drawing.parts.gear_data import data_rows, number
from drivewright.drawing.parts.joints import Bore, form_tolerance, size
from drivewright.drawing.parts.wheels import Margins, WheelPart, letter
from drivewright.drawing.view import View, scale_within
from drivewright.elements.belts.pulley import Pulley, pulley
from drivewright.elements.belts.sections import SECTIONS, both_names
from drivewright.geometry.outlines import Loop, fillet, rounded
from drivewright.geometry.plane import Point, arc_points
from drivewright.sheet import Sheet, constant
from drivewright.words import Words

_RIB_FLANK = math.radians(20)


@dataclass(frozen=True)
class Rim:
    """`contour` runs from face to face.

    `groove` draws one enlarged, in a view that shows `groove_size` millimetres.
    """

    contour: Loop
    thickness: float
    rows: Sequence[tuple[str, str, str | float]]
    pitch_diameter: float = 0
    teeth: Sequence[Point] = ()
    groove: Callable[[View], None] | None = None
    groove_size: float = 0
    requirements: Sequence[str] = field(default=())


def _fragment(view: View, contour: Loop, floor: float) -> None:
    """A piece of a rim, broken off below and on the right."""
    edge = [contour[-1], (contour[-1][0], floor), (contour[0][0], floor)]
    view.hatch([*contour, *edge[1:]])
    view.line(edge[-1], *contour)
    view.line(*edge, layer="thin")


def _grooves(count: int, pitch: float, margin: float, top: float, groove: Loop) -> Loop:
    half = (count - 1) * pitch / 2 + margin
    cuts = [(margin - half + n * pitch + x, y) for n in range(count) for x, y in groove]
    return [(-half, top), *cuts, (half, top)]


def v_rim(rim: Sheet) -> Rim:
    """From a sheet of `belt.pulley`."""
    assert isinstance(rim.inputs, Pulley)
    count, datum = int(rim.inputs.groove_count), float(rim.inputs.diameter.to("mm"))
    e, f, depth, width = (
        size(rim, name) for name in ("groove_pitch", "groove_margin", "groove_depth", "datum_width")
    )
    top, mouth = size(rim, "outer_diameter") / 2, size(rim, "groove_top_width") / 2
    slope = math.tan(math.radians(number(rim, "groove_angle", "deg") / 2))
    groove = [
        (-mouth, top),
        (depth * slope - mouth, top - depth),
        (mouth - depth * slope, top - depth),
        (mouth, top),
    ]

    def draw(view: View) -> None:
        shown, pen = min(count, 2), 1 / view.scale
        contour = _grooves(shown, e, f, top, groove)
        _fragment(view, contour, top - depth - 4)
        left, first = contour[0][0], contour[0][0] + f
        last, right = first + (shown - 1) * e, contour[-1][0]
        view.axis((left, datum / 2), (right, datum / 2))
        for x in {first, last}:
            view.axis((x, top - depth), (x, top))
        dimensions.horizontal(view, (left, top), (first, top), top + 22 * pen, "groove_margin")
        dimensions.horizontal(
            view, (first, top), (last, top), top + 22 * pen, "groove_pitch", limits=(0.3, -0.3)
        )
        ends = [(first + side * width / 2, datum / 2) for side in (-1, 1)]
        dimensions.horizontal(
            view, ends[0], ends[1], top + 12 * pen if shown > 1 else top + 32 * pen, "datum_width"
        )
        dimensions.vertical(
            view, (left, datum / 2), (left, top), left - 10 * pen, "groove_addendum"
        )
        dimensions.vertical(
            view, (last, top - depth), (right, top), right + 10 * pen, "groove_depth"
        )
        vertex = (last, top - mouth / slope)
        dimensions.angular(
            view,
            vertex,
            (last + mouth, top),
            (last - mouth, top),
            mouth / slope + 10 * pen,
            "groove_angle",
            "<>±1°",
        )
        symbols.roughness(view, (first - mouth, top), (first + groove[1][0], top - depth), 1.6)

    rows: list[tuple[str, str, str | float]] = [
        ("section", "", both_names(SECTIONS.row(section=rim.inputs.section))),
        ("grooves", "z", count),
    ]
    return Rim(
        _grooves(count, e, f, top, groove),
        size(rim, "rim_thickness"),
        rows,
        datum,
        (),
        draw,
        e + 2 * f,
    )


def _flat_rim(belt: Sheet, diameter: float, words: Words) -> Rim:
    half, crown = size(belt, "rim_width") / 2, min(2.5, max(0.3, round(0.003 * diameter, 1)))
    contour = [(half * n / 8, diameter / 2 - crown * (n / 8) ** 2) for n in range(-8, 9)]
    rows: list[tuple[str, str, str | float]] = [
        ("belt_width", "b", size(belt, "width")),
        ("crown", "h", crown),
    ]
    return Rim(contour, math.ceil(0.005 * diameter + 3), rows, requirements=[words.text("crowned")])


def _ribbed_rim(belt: Sheet, diameter: float, words: Words) -> Rim:
    row = table("drawing/ribbed-grooves").row(section=belt.word("section"))
    tip, bottom, margin = (
        float(row[name].number) for name in ("top_radius", "bottom_radius", "margin")
    )
    count, pitch, top = int(belt["rib_count"]), size(belt, "rib_pitch"), diameter / 2
    # Of a sharp corner's height, for each millimetre of its radius.
    lost = 1 / math.sin(_RIB_FLANK) - 1
    peak = top + tip * lost
    valley = peak - pitch / 2 / math.tan(_RIB_FLANK)
    floor, mouth = valley + bottom * lost, (top - valley) * math.tan(_RIB_FLANK)

    def contour(grooves: int) -> Loop:
        first = -(grooves - 1) * pitch / 2
        zigzag = [
            (first + n * pitch / 2, peak if n % 2 else valley) for n in range(2 * grooves - 1)
        ]
        cut = rounded(
            [(first - mouth, top), *zigzag, (mouth - first, top)], [bottom, tip] * grooves
        )
        return [(first - margin, top), *cut, (margin - first, top)]

    def draw(view: View) -> None:
        pen, piece = 1 / view.scale, contour(3)
        _fragment(view, piece, floor - pitch / 2)
        left, right = piece[0][0], piece[-1][0]
        dimensions.horizontal(view, (left, top), (-pitch, floor), top + 12 * pen, "groove_margin")
        dimensions.horizontal(
            view, (-pitch, floor), (0, floor), top + 12 * pen, "rib_pitch", limits=(0.03, -0.03)
        )
        dimensions.vertical(view, (pitch, floor), (right, top), right + 10 * pen, "groove_depth")
        dimensions.angular(
            view,
            (pitch, valley),
            (pitch + mouth, top),
            (pitch - mouth, top),
            top - valley + 16 * pen,
            "groove_angle",
            "<>±30′",
        )
        dimensions.radius(view, (0, floor + bottom), bottom, 250, "bottom_radius", "R<> max")
        dimensions.radius(view, (pitch / 2, top - tip), tip, 100, "top_radius", "R<> min")

    rows: list[tuple[str, str, str | float]] = [
        ("section", "", belt.word("section")),
        ("grooves", "z", count),
    ]
    thickness = math.ceil(0.005 * diameter + 3 + pitch / 2)
    return Rim(
        contour(count),
        thickness,
        rows,
        0,
        (),
        draw,
        2 * pitch + 2 * margin,
        [words.text("recalled_grooves")],
    )


def _timing_rim(belt: Sheet, wheel: str, diameter: float, words: Words) -> Rim:
    row = table("drawing/timing-grooves").row(section=belt.word("section"))
    names = (
        "bottom_width",
        "depth",
        "flank_angle",
        "bottom_radius",
        "top_radius",
        "pitch_line_differential",
        "margin",
    )
    foot, depth, flank, bottom, tip, differential, margin = (
        float(row[name].number) for name in names
    )
    half, top, pitch = (
        math.ceil(size(belt, "width") + margin) / 2,
        (diameter - differential) / 2,
        size(belt, "pitch"),
    )
    floor, mouth = top - depth, foot / 2 + depth * math.tan(math.radians(flank))

    def draw(view: View) -> None:
        pen, reach = 1 / view.scale, pitch / 2
        sharp = [
            (-reach, top),
            (-mouth, top),
            (-foot / 2, floor),
            (foot / 2, floor),
            (mouth, top),
            (reach, top),
        ]
        _fragment(view, rounded(sharp, (tip, bottom, bottom, tip)), floor - depth / 2)
        view.axis((0, floor), (0, top))
        dimensions.horizontal(view, sharp[2], sharp[3], floor - depth / 2 - 9 * pen, "groove_width")
        dimensions.vertical(view, sharp[3], sharp[5], reach + 10 * pen, "groove_depth")
        vertex = (0, floor - foot / 2 / math.tan(math.radians(flank)))
        dimensions.angular(
            view, vertex, sharp[4], sharp[1], top - vertex[1] + 12 * pen, "groove_angle"
        )
        dimensions.radius(view, fillet(sharp[0], sharp[1], sharp[2], tip)[0], tip, 60, "top_radius")
        dimensions.radius(
            view,
            fillet(sharp[2], sharp[3], sharp[4], bottom)[0],
            bottom,
            305,
            "bottom_radius",
            "R<> max",
        )

    rows: list[tuple[str, str, str | float]] = [
        ("section", "", belt.word("section")),
        ("pitch", "t", pitch),
        ("teeth", "z", number(belt, f"{wheel}_teeth")),
        ("pitch_diameter", "d", diameter),
        ("belt_width", "b", size(belt, "width")),
    ]
    teeth = [(-half, floor), (-half, top), (half, top), (half, floor)]
    requirements = [
        words.text("recalled_grooves"),
        *[words.text("needs_flanges")] * (wheel == "driver"),
    ]
    return Rim(
        [teeth[0], teeth[3]],
        math.ceil(max(6, 0.5 * pitch + 2)),
        rows,
        0,
        teeth,
        draw,
        pitch,
        requirements,
    )


def belt_rim(belt: Sheet, wheel: str, words: Words) -> Rim:
    """Of the `driver` or the `driven` pulley of any belt's sheet."""
    diameter = size(belt, f"{wheel}_diameter")
    if belt.vocabulary == "belt.v":
        sizes = {"diameter": constant(diameter, "mm"), "groove_count": int(belt["belt_count"])}
        return v_rim(pulley(Pulley(section=belt.word("section"), **sizes)))
    if belt.vocabulary == "belt.timing":
        return _timing_rim(belt, wheel, diameter, words)
    return (_flat_rim if belt.vocabulary == "belt.flat" else _ribbed_rim)(belt, diameter, words)


def _body(rim: Rim, bore: Bore, hub: float, construction: str) -> Body:
    web = math.ceil(max(8, 1.25 * rim.thickness, 0.15 * 2 * rim.contour[-1][0]))
    inner = round(2 * (min(y for _, y in rim.contour) - rim.thickness), 6)
    if construction == "spokes" and inner > hub:
        # A third of the spokes carry, at 30 MPa, the torque that the shaft carries at 20 MPa.
        count = 4 if inner < 500 else 6
        width = math.ceil(min(bore.diameter * (10 / count) ** (1 / 3), 0.9 * hub))
        return symmetric_body(
            bore, hub, rim.contour, inner, math.ceil(0.4 * width), spokes=Spokes(count, width)
        )
    if construction == "solid":
        return symmetric_body(bore, hub, rim.contour, inner)
    return webbed_body(bore, hub, rim.contour, rim.thickness, web, rim.teeth)


def pulley_part(
    name: str, rim: Rim, bore: Bore, words: Words, hub: float = 0, construction: str = ""
) -> WheelPart:
    """`hub` and `construction` are those of a `belt.pulley` task."""
    body = _body(rim, bore, hub or math.ceil(1.8 * bore.diameter), construction)
    half, outer = body.width / 2, body.outer_diameter

    def finish(view: View, margins: Margins) -> None:
        edge = (rim.teeth or rim.contour)[bool(rim.teeth)][1]
        dimensions.horizontal(
            view,
            (-half, edge),
            (half, edge),
            margins.next("top", max(3, rim.groove_size * view.scale / 4 - 6)),
            "rim_width",
        )
        room = 27
        if rim.pitch_diameter:
            for side in (1, -1):
                view.axis(
                    (-half, side * rim.pitch_diameter / 2), (half, side * rim.pitch_diameter / 2)
                )
            dimensions.diameter(
                view, rim.pitch_diameter, half, margins.next("right", room), "datum_diameter", "h11"
            )
            room = 0
        station = half if edge > outer / 2 - 1e-6 else 0
        fit = "" if rim.pitch_diameter else "h9" if rim.teeth else "h11"
        dimensions.diameter(
            view, outer, station, margins.next("right", room), "outer_diameter", fit
        )
        symbols.tolerance(
            view,
            (0.98 * station, -outer / 2),
            270,
            ("runout", form_tolerance(outer, 9), letter(words, 0)),
            others=[((half / 3, -outer / 2), 270)] * (not rim.pitch_diameter),
        )
        if rim.groove and not rim.teeth:
            center, reach = (
                (rim.groove_size / 3 - half, outer / 2 - rim.groove_size / 6),
                0.42 * rim.groove_size,
            )
            view.arc(center, reach, layer="thin")
            symbols.leader(
                view, arc_points(center, reach, 140, 150)[0], letter(words, 1), (135, 150), height=5
            )
        if not rim.pitch_diameter:
            symbols.roughness(view, (0, outer / 2), (half, outer / 2), 1.6)

    def details(scale: float) -> list[View]:
        if not rim.groove:
            return []
        view = View(scale_within(rim.groove_size, 90), words.language)
        rim.groove(view)
        view.caption(words.text("groove_view") if rim.teeth else letter(words, 1), scale)
        return [view]

    spokes = body.spokes
    spoked = (
        [words.text("spokes", count=spokes.count, width=spokes.width, thickness=body.web)]
        if spokes
        else []
    )
    requirements = [*spoked, *rim.requirements, words.text("balance")]
    table_rows = data_rows(words, iter(rim.rows))
    return WheelPart(
        name,
        words.text("pulley"),
        words.text("cast_iron"),
        body.mass(CAST_IRON),
        body,
        finish,
        table_rows,
        requirements,
        details,
    )
