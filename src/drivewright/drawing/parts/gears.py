"""Spur and helical gears."""

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.page import Subject
from drivewright.drawing.parts import gear_data
from drivewright.drawing.parts.gear_data import Thinning
from drivewright.drawing.parts.joints import form_tolerance
from drivewright.drawing.parts.margins import Margins
from drivewright.drawing.parts.wheels import OTHER_ROUGHNESS, RimDrawing, part_scale, wheel_subject
from drivewright.drawing.parts.wording import (
    Wording,
    data_rows,
    general_requirements,
    letter,
)
from drivewright.drawing.view import View
from drivewright.drives.parts.wheels import wheel_parts
from drivewright.elements.gears.cylindrical_wheels import CylindricalWheel, RingGear
from drivewright.geometry.outlines import mirrored
from drivewright.sheet.value import in_mm
from drivewright.words import Words


def finish_teeth(
    view: View,
    middle: float,
    width: float,
    pitch: float,
    tip: float,
    chamfer: float,
    base: str,
    words: Words,
) -> None:
    """The pitch lines, and the signs that cylindrical teeth carry."""
    left, right = middle - width / 2, middle + width / 2
    for side in (1, -1):
        view.axis((left, side * pitch / 2), (right, side * pitch / 2), 2)
    symbols.tolerance(
        view, (middle - width / 4, -tip / 2), 270, ("runout", form_tolerance(tip, 7), base)
    )
    if chamfer:
        at = (left + chamfer / 2, (tip - chamfer) / 2)
        symbols.leader(
            view, at, f"{view.number(chamfer)}×45°", (135, 150, 115), words.text("two_chamfers")
        )
    symbols.roughness(view, (middle, pitch / 2), (right, pitch / 2), 1.6)


def _wording(
    title: str, wheel: CylindricalWheel, words: Words, thinning: Thinning = None
) -> Wording:
    material = wheel.gear.material
    return Wording(
        words.text(title),
        gear_data.material_text(material, words),
        data_rows(
            words, gear_data.cylindrical_data(wheel.pair, wheel.gear, wheel.hand, words, thinning)
        ),
        gear_data.tooth_requirements(material, words, thinning),
    )


def gear_subject(name: str, wheel: CylindricalWheel, words: Words, thinning: Thinning) -> Subject:
    width, chamfer = wheel.body.width, wheel.chamfer
    pitch = in_mm(wheel.gear.diameter)
    tip = in_mm(wheel.gear.tip_diameter)

    def finish(view: View, margins: Margins) -> None:
        half, edge = width / 2, tip / 2 - chamfer
        dimensions.horizontal(
            view, (-half, edge), (half, edge), margins.next("top", 3), "face_width"
        )
        dimensions.diameter(
            view, tip, half - chamfer, margins.next("right", 27), "tip_diameter", "h9"
        )
        finish_teeth(view, 0, width, pitch, tip, chamfer, letter(words, 0), words)

    title = "pinion" if wheel.gear is wheel.pair.pinion else "gear_wheel"
    return wheel_subject(
        name, wheel, _wording(title, wheel, words, thinning), RimDrawing(finish), words
    )


def ring_gear_subject(name: str, ring: RingGear, words: Words) -> Subject:
    half, outer = ring.body.width / 2, ring.body.outer_diameter
    pitch = in_mm(ring.gear.diameter)
    root = in_mm(ring.gear.root_diameter)
    tip = in_mm(ring.gear.tip_diameter)

    def draw(scale: float) -> list[View]:
        view = View(scale, words.language)
        for loop in (ring.body.contour, mirrored(ring.body.contour)):
            view.section(loop)
        view.rectangle((-half, -root / 2), (half, root / 2))
        view.rectangle((-half, -tip / 2), (half, tip / 2))
        for level in (-pitch / 2, 0, pitch / 2):
            view.axis((-half, level), (half, level))
        margins = Margins(view, -half, half, outer / 2)
        dimensions.horizontal(
            view, (-half, outer / 2), (half, outer / 2), margins.next("top"), "face_width"
        )
        dimensions.diameter(view, tip, half, margins.next("right"), "tip_diameter", "H9")
        dimensions.diameter(view, outer, half, margins.next("right", 2), "outer_diameter", "h7")
        symbols.roughness(view, (-half, -pitch / 2), (half, -pitch / 2), 1.6)
        return [view]

    wording = _wording("ring_gear", ring, words)
    return Subject(
        name=name,
        title=wording.title,
        draw=draw,
        scale=part_scale(outer),
        material=wording.material,
        mass=ring.mass,
        table=wording.table,
        requirements=[*wording.requirements, *general_requirements(words)],
        roughness=OTHER_ROUGHNESS,
        solids=lambda: [(name, solid) for solid in wheel_parts(ring)],
    )
