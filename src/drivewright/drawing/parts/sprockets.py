"""Sprockets for roller chains (GOST 2.408) and silent chains (GOST 2.425)."""

from collections.abc import Iterator
from dataclasses import replace

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.dimensions import angle_text
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.joints import form_tolerance
from drivewright.drawing.parts.margins import Margins
from drivewright.drawing.parts.wheels import RimDrawing, wheel_subject
from drivewright.drawing.parts.wording import (
    Datum,
    Wording,
    data_rows,
    letter,
)
from drivewright.drawing.view import View
from drivewright.elements.chains.sprockets import RollerRim, SilentRim, SprocketPart
from drivewright.sheet.value import in_mm
from drivewright.words import Words


def _roller_data(rim: RollerRim, words: Words) -> Iterator[Datum]:
    chain, profile = rim.links.designation, rim.profile
    if words.language != "en":
        chain = chain.replace("PR", "ПР").replace(".", ",")
    yield "chain", "", chain
    yield "teeth", "z", float(rim.teeth)
    yield "tooth_profile", "", words.word("GOST 591-69")
    yield "seat_radius", "r", round(profile.seat_radius, 2)
    yield "flank_radius", "r_1", round(profile.flank_radius, 2)
    yield "head_radius", "r_2", round(profile.head_radius, 2)
    yield "seat_angle", "α", angle_text(profile.seat_angle)
    yield "flank_angle", "β", angle_text(profile.flank_angle)
    yield "pitch_diameter", "d", in_mm(rim.diameter)


def _silent_data(rim: SilentRim, words: Words) -> Iterator[Datum]:
    yield "pitch", "t", in_mm(rim.pitch)
    yield "chain_width", "b", in_mm(rim.chain_width)
    yield "teeth", "z", float(rim.teeth)
    yield "tooth_profile", "", words.word("GOST 13576-81")
    yield "gap_angle", "2β", angle_text(rim.gap_angle)
    yield "pitch_diameter", "d", in_mm(rim.diameter)


def sprocket_subject(name: str, sprocket: SprocketPart, words: Words) -> Subject:
    rim, rows = sprocket.rim, sprocket.rim.rows
    half, pitch = sprocket.body.width / 2, in_mm(rim.diameter) / 2
    root, top = rows.root / 2, rows.outer / 2

    def finish(view: View, margins: Margins) -> None:
        for level in (pitch, -pitch):
            view.axis((-half, level), (half, level))
        line = margins.next("top")
        for middle in rows.middles:
            left, right = ((middle + side * rows.width / 2, root) for side in (-1, 1))
            dimensions.horizontal(
                view, left, right, line, "tooth_width", fit="h12", shift=middle * view.scale
            )
        if len(rows.middles) > 1:
            dimensions.horizontal(
                view, (-half, root), (half, root), margins.next("top"), "rim_width", fit="h12"
            )
            dimensions.diameter(view, rows.shroud, 0, margins.next("left"), "shroud_diameter")
        dimensions.diameter(
            view, rows.root, half, margins.next("right", 27), "root_diameter", "h11"
        )
        dimensions.diameter(
            view, rows.outer, rows.middles[-1], margins.next("right"), "outer_diameter", "h12"
        )
        if isinstance(rim, RollerRim):
            radius, start = rim.rounding_radius, rows.outline[1][1]
            dimensions.vertical(
                view,
                (-half, start),
                (rows.middles[0], top),
                margins.next("left"),
                "rounding_height",
            )
            dimensions.radius(view, (half - radius, start), radius, 14, "rounding_radius")
        runout = form_tolerance(rows.outer, 10)
        symbols.tolerance(view, (rows.middles[-1], -top), 270, ("runout", runout, letter(words, 0)))

    requirements = [words.text("sprocket_treated")]
    if isinstance(rim, RollerRim):
        data = _roller_data(rim, words)
    else:
        data = _silent_data(rim, words)
        requirements.append(words.text("recalled_teeth"))
    material = words.text("steel", grade=sprocket.steel)
    wording = Wording(words.text("sprocket"), material, data_rows(words, data), requirements)
    # A solid without its teeth would mislead.
    return replace(wheel_subject(name, sprocket, wording, RimDrawing(finish), words), solids=None)
