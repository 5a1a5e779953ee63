"""Pulleys for V-belts and for flat, ribbed and timing belts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.grooves import draw_rib_grooves, draw_tooth_gap, draw_v_grooves
from drivewright.drawing.parts.joints import form_tolerance
from drivewright.drawing.parts.margins import Margins
from drivewright.drawing.parts.wheels import RimDrawing, wheel_subject
from drivewright.drawing.parts.wording import (
    Datum,
    Wording,
    data_rows,
    letter,
)
from drivewright.drawing.view import View, scale_within
from drivewright.elements.belts.designs import PulleyPart
from drivewright.elements.belts.rims import FlatRim, PulleyRim, RibbedRim, TimingRim, VRim
from drivewright.elements.belts.sections import SECTIONS, both_names
from drivewright.geometry.plane import Point, shifted
from drivewright.geometry.tolerance import exceeds
from drivewright.sheet.messages import Refusal
from drivewright.sheet.value import constant, in_mm
from drivewright.words import Words


@dataclass(frozen=True)
class _RimNotes:
    """`groove` draws one enlarged, in a view that shows `groove_size` millimetres."""

    data: Sequence[Datum]
    requirements: Sequence[str] = ()
    groove: Callable[[View], None] | None = None
    groove_size: float = 0


def _notes(rim: PulleyRim, words: Words) -> _RimNotes:
    match rim:
        case VRim():
            names = both_names(SECTIONS.row(section=rim.section))
            return _RimNotes(
                data=[("section", "", names), ("grooves", "z", int(rim.groove_count))],
                groove=partial(draw_v_grooves, rim=rim),
                groove_size=rim.groove.pitch + 2 * rim.groove.margin,
            )
        case FlatRim():
            return _RimNotes(
                data=[("belt_width", "b", in_mm(rim.belt_width)), ("crown", "h", rim.crown)],
                requirements=[words.text("crowned")],
            )
        case RibbedRim():
            return _RimNotes(
                data=[("section", "", rim.section), ("grooves", "z", int(rim.rib_count))],
                requirements=[words.text("recalled_grooves")],
                groove=partial(draw_rib_grooves, rim=rim),
                groove_size=2 * rim.groove.pitch + 2 * rim.groove.margin,
            )
        case TimingRim():
            flanges = [words.text("needs_flanges")] if rim.needs_flanges else []
            return _RimNotes(
                data=[
                    ("section", "", rim.section),
                    ("pitch", "t", in_mm(rim.pitch)),
                    ("teeth", "z", float(rim.teeth)),
                    ("pitch_diameter", "d", in_mm(rim.diameter)),
                    ("belt_width", "b", in_mm(rim.belt_width)),
                ],
                requirements=[words.text("recalled_grooves"), *flanges],
                groove=partial(draw_tooth_gap, rim=rim),
                groove_size=in_mm(rim.pitch),
            )


def _finish(
    view: View, margins: Margins, pulley: PulleyPart, notes: _RimNotes, words: Words
) -> None:
    rim = pulley.rim
    half = pulley.body.width / 2
    outer = pulley.body.outer_diameter
    edge = rim.tip_radius if isinstance(rim, TimingRim) else rim.contour[0][1]
    above = margins.next("top", max(3, notes.groove_size * view.scale / 4 - 6))
    dimensions.horizontal(view, (-half, edge), (half, edge), above, "rim_width")

    station = 0 if exceeds(outer / 2, edge) else half  # a crown is measured in its middle
    others: list[tuple[Point, float]] = []
    if isinstance(rim, VRim):
        datum = in_mm(rim.diameter)
        for level in (datum / 2, -datum / 2):
            view.axis((-half, level), (half, level))
        dimensions.diameter(view, datum, half, margins.next("right", 27), "datum_diameter", "h11")
        dimensions.diameter(view, outer, station, margins.next("right"), "outer_diameter")
    else:
        fit = "h9" if isinstance(rim, TimingRim) else "h11"
        dimensions.diameter(view, outer, station, margins.next("right", 27), "outer_diameter", fit)
        others = [((half / 3, -outer / 2), 270)]
    runout = form_tolerance(outer, 9)
    symbols.tolerance(
        view, (0.98 * station, -outer / 2), 270, ("runout", runout, letter(words, 0)), others=others
    )

    if isinstance(rim, VRim | RibbedRim):  # ring the groove that is shown enlarged
        center = (notes.groove_size / 3 - half, outer / 2 - notes.groove_size / 6)
        reach = 0.42 * notes.groove_size
        view.arc(center, reach, layer="thin")
        symbols.leader(view, shifted(center, 140, reach), letter(words, 1), (135, 150), height=5)
    if not isinstance(rim, VRim):
        symbols.roughness(view, (0, outer / 2), (half, outer / 2), 1.6)


def pulley_subject(name: str, pulley: PulleyPart, words: Words) -> Subject:
    rim, body = pulley.rim, pulley.body
    if isinstance(rim, VRim) and rim.inner_diameter <= 0:
        refusal = Refusal(
            "diameter", "no_room_for_rim", inner=constant(rim.inner_diameter, "mm", "d_i")
        )
        raise refusal.within(vocabulary="belt.pulley")
    notes = _notes(rim, words)

    def details(scale: float) -> list[View]:
        if not notes.groove:
            return []
        view = View(scale_within(notes.groove_size, 90), words.language)
        notes.groove(view)
        view.caption(
            words.text("groove_view") if isinstance(rim, TimingRim) else letter(words, 1), scale
        )
        return [view]

    requirements = [*notes.requirements, words.text("balance")]
    if spokes := body.spokes:
        requirements.insert(
            0, words.text("spokes", count=spokes.count, width=spokes.width, thickness=body.web)
        )
    wording = Wording(
        words.text("pulley"), words.text("cast_iron"), data_rows(words, notes.data), requirements
    )
    finish = partial(_finish, pulley=pulley, notes=notes, words=words)
    return wheel_subject(name, pulley, wording, RimDrawing(finish, details), words)
