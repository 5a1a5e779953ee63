"""The working drawing of anything that turns on a hub: its axial section, and its bore seen from
the end.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.joints import bore_view, form_tolerance
from drivewright.drawing.parts.margins import Margins
from drivewright.drawing.parts.wording import Wording, general_requirements, letter
from drivewright.drawing.view import View, scale_within
from drivewright.drives.parts.wheels import wheel_parts
from drivewright.elements.joints.hubs import Keyway
from drivewright.elements.wheels.body import WheelBody
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.outlines import mirrored
from drivewright.geometry.plane import Point
from drivewright.geometry.tolerance import exceeds, same
from drivewright.words import Words

OTHER_ROUGHNESS = 6.3  # Ra of the surfaces that carry no sign, µm
_SMALLEST_BORE_VIEW = 22  # mm of paper; a smaller bore is drawn enlarged, apart


@dataclass(frozen=True)
class RimDrawing:
    """`finish` adds what a rim needs to the section; `details` gives further views for a scale."""

    finish: Callable[[View, Margins], None]
    details: Callable[[float], Sequence[View]] = field(default=lambda _: ())


def part_scale(size: float) -> float:
    return 1 if 80 <= size <= 330 else scale_within(size, 170 if size < 80 else 330)


def wheel_subject(
    name: str, part: WheelPart, wording: Wording, rim: RimDrawing, words: Words
) -> Subject:
    body, bore = part.body, part.body.bore

    def draw(scale: float) -> list[View]:
        view = View(scale, words.language)
        _section(view, body)
        xs = [x for x, _ in (*body.contour, *body.teeth)]
        margins = Margins(view, min(xs), max(xs), body.outer_diameter / 2)
        _body_sizes(view, body, margins, words)
        _hub_signs(view, body, words)
        rim.finish(view, margins)

        is_small = bore.diameter * scale < _SMALLEST_BORE_VIEW
        opening = View(scale_within(bore.diameter, 60) if is_small else scale, words.language)
        bore_view(opening, bore, letter(words, 0))
        if is_small:
            opening.caption(words.text("bore_view"), scale)
            return [view, opening, *rim.details(scale)]
        view.beside(opening, 8)
        return [view, *rim.details(scale)]

    return Subject(
        name=name,
        title=wording.title,
        draw=draw,
        scale=part_scale(max(body.outer_diameter, 1.5 * body.width, 1.5 * bore.length)),
        material=wording.material,
        mass=part.mass,
        table=wording.table,
        requirements=[
            *wording.requirements,
            *general_requirements(words, body.fillet, [bore.joint]),
        ],
        roughness=OTHER_ROUGHNESS,
        note_scale=min(
            scale_within(body.outer_diameter, 270), scale_within(bore.length + bore.diameter, 110)
        ),
        warning=words.text("bore_too_large", bore=part.unmet_bore) if part.unmet_bore else "",
        solids=lambda: [(name, solid) for solid in wheel_parts(part)],
    )


def _section(view: View, body: WheelBody) -> None:
    bore, joint = body.bore, body.bore.joint
    r, half = bore.diameter / 2, bore.length / 2
    c = body.chamfer
    for side, radius in ((1, bore.reach), (-1, bore.reach if bore.is_cut_on_both_sides else r)):
        flip: Callable[[Sequence[Point]], Sequence[Point]] = list if side > 0 else mirrored
        for piece in body.cut_loops(radius):
            view.section(flip(piece))
        if body.ring:
            view.section(flip(body.ring), angle=135)
        if body.teeth:
            view.polygon(flip(body.teeth))
        view.polygon(flip(body.loops(radius)[0]))
        if body.holes:
            level = side * body.holes.circle / 2
            view.axis((-body.web / 2, level), (body.web / 2, level))
        edge = r
        if radius > r:  # where the keyway's side meets the bore
            edge = (r**2 - (joint.width / 2) ** 2) ** 0.5 if isinstance(joint, Keyway) else r
            view.line(
                *flip([(-half, edge + c), (c - half, edge), (half - c, edge), (half, edge + c)])
            )
        for end in (-1, 1):
            view.line((end * half, 0), (end * half, side * max(radius, r + c)))
            view.line((end * (half - c), 0), (end * (half - c), side * edge))
    _edges_behind(view, body)
    xs = [x for x, _ in body.contour]
    view.axis((min(xs), 0), (max(xs), 0))


def _edges_behind(view: View, body: WheelBody) -> None:
    """The faces of the rim, seen across its hollows."""
    half, hub = body.bore.length / 2, body.hub_diameter / 2
    for end in (-1, 1):
        x, level = max(((end * x, -y) for x, y in body.contour if exceeds(y, hub)), default=(0, 0))
        if exceeds(x, half):
            view.line((end * x, level), (end * x, -level))
        elif body.web:
            for side in (1, -1):
                view.line((end * x, side * hub), (end * x, -side * level))


def _body_sizes(view: View, body: WheelBody, margins: Margins, words: Words) -> None:
    half, face = body.bore.length / 2, body.width / 2
    hub, holes = body.hub_diameter, body.holes
    if body.web or half > face or not body.width:
        dimensions.diameter(view, hub, -half, margins.next("left"), "hub_diameter")
    if holes:
        dimensions.diameter(
            view, holes.circle, -body.web / 2, margins.next("left"), "hole_circle_diameter"
        )
        low, high = ((body.web / 2, (holes.circle + side * holes.diameter) / 2) for side in (-1, 1))
        text = words.text("holes", count=holes.count, size="Ø<>")
        dimensions.vertical(view, low, high, margins.next("right"), "hole_diameter", text)
    if body.web or half < face:
        dimensions.diameter(
            view, body.rim_inner_diameter, -face, margins.next("left"), "rim_inner_diameter"
        )
    if body.web:
        outermost = (holes.circle + holes.diameter) / 2 if holes else hub / 2
        level = -(outermost + body.rim_inner_diameter / 2) / 2
        dimensions.horizontal(
            view, (-body.web / 2, level), (body.web / 2, level), level, "web_thickness"
        )
    if body.width and abs(half - face) > 0.01:
        corner = (-half, -hub / 2)
        on_face = (-face, -abs(min(y for x, y in body.contour if same(x, -face))))
        dimensions.horizontal(view, corner, on_face, margins.next("bottom"), "hub_offset", shift=-1)
        dimensions.horizontal(view, corner, (half, -hub / 2), margins.next("bottom"), "hub_length")


def _hub_signs(view: View, body: WheelBody, words: Words) -> None:
    half, r = body.bore.length / 2, body.bore.diameter / 2
    hub, c = body.hub_diameter, body.chamfer
    symbols.roughness(view, (c - half, -r), (half - c, -r), 1.6)
    if c:
        at = (half - c / 2, -r - c / 2)
        chamfer = f"{view.number(c)}×45°"
        symbols.leader(view, at, chamfer, (45, 30, 60, 135), words.text("two_chamfers"))
    level = (body.bore.reach + hub / 2) / 2
    symbols.tolerance(view, (half, level), 0, ("runout", form_tolerance(hub, 7), letter(words, 0)))
    symbols.roughness(view, (half, -r - c), (half, -hub / 2), 3.2)
