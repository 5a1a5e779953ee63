"""The working drawing of anything that turns on a hub: its axial section, and its bore seen from
the end.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.dimensions import FIRST, NEXT
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.bodies import Body
from drivewright.drawing.parts.gear_data import Involute
from drivewright.drawing.parts.joints import Bore, Joint, Keyway, Splines, bore_view, form_tolerance
from drivewright.drawing.tables import DataRow
from drivewright.drawing.view import View, scale_within
from drivewright.geometry.outlines import mirrored
from drivewright.geometry.plane import Point
from drivewright.words import Words


class Margins:
    """Places for dimension lines round a part, each further out than the last."""

    def __init__(self, view: View, left: float, right: float, radius: float) -> None:
        self._pen = 1 / view.scale
        self._edges = {"left": left, "right": right, "top": radius, "bottom": -radius}
        self._steps = dict.fromkeys(self._edges, FIRST)

    def clear(self, x: float) -> None:
        """Keep later lines on the right beyond x."""
        self._edges["right"] = max(self._edges["right"], x)

    def next(self, side: str, more: float = 0) -> float:
        """`more` is further room, in millimetres of paper."""
        self._edges[side] += (
            (self._steps[side] + more) * self._pen * (1 if side in ("right", "top") else -1)
        )
        self._steps[side] = NEXT
        return self._edges[side]


@dataclass(frozen=True)
class WheelPart:
    """`finish` adds what the rim needs to the section; `details` draws further views for the
    sheet's scale.
    """

    name: str
    title: str
    material: str
    mass: float
    body: Body
    finish: Callable[[View, Margins], None]
    table: Sequence[DataRow] = ()
    requirements: Sequence[str] = ()
    details: Callable[[float], Sequence[View]] = field(default=lambda _: ())
    remark: str = ""  # what was assumed
    warning: str = ""
    involute: Involute | None = None

    @property
    def bore(self) -> Bore:
        return self.body.bore


def letter(words: Words, number: int) -> str:
    """For datums, then for views."""
    letters = words.text("view_letters")
    return letters[number % len(letters)] + (
        str(number // len(letters)) if number >= len(letters) else ""
    )


def part_scale(size: float) -> float:
    return 1 if 80 <= size <= 330 else scale_within(size, 170 if size < 80 else 330)


def general_requirements(
    words: Words, fillet: float = 0, joints: Iterable[Joint | None] = ()
) -> list[str]:
    radii = [words.text("other_radii", radius=fillet)] if fillet else []
    sides = [words.text("joint_sides")] * any(joints)
    return [*sides, *radii, words.text("break_edges"), words.text("general_tolerances")]


def wheel_subject(part: WheelPart, words: Words) -> Subject:
    body = part.body

    def draw(scale: float) -> list[View]:
        view = View(scale, words.language)
        _section(view, body)
        xs = [x for x, _ in (*body.contour, *body.teeth)]
        margins = Margins(view, min(xs), max(xs), body.outer_diameter / 2)
        _hub_sizes(view, body, margins, words)
        part.finish(view, margins)
        small = body.bore.diameter * scale < 22
        opening = View(scale_within(body.bore.diameter, 60) if small else scale, words.language)
        bore_view(opening, body.bore, letter(words, 0))
        if small:
            opening.caption(words.text("bore_view"), scale)
        else:
            view.beside(opening, 8)
        return [view, *[opening] * small, *part.details(scale)]

    requirements = [
        *part.requirements,
        *general_requirements(words, body.fillet, [body.bore.joint]),
        *filter(None, [part.remark]),
    ]
    scale = part_scale(max(body.outer_diameter, 1.5 * body.width, 1.5 * body.bore.length))
    return Subject(
        part.name,
        part.title,
        draw,
        scale,
        part.material,
        part.mass,
        part.table,
        requirements,
        6.3,
        note_scale=min(
            scale_within(body.outer_diameter, 270),
            scale_within(body.bore.length + body.bore.diameter, 110),
        ),
        remark=part.remark,
        warning=part.warning,
        part=part,
    )


def _section(view: View, body: Body) -> None:
    bore, joint = body.bore, body.bore.joint
    r, half, c = bore.diameter / 2, bore.length / 2, body.chamfer
    both = isinstance(joint, Splines) or (joint is not None and joint.count == 2)
    for side, radius in ((1, bore.reach), (-1, bore.reach if both else r)):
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


def _edges_behind(view: View, body: Body) -> None:
    """The faces of the rim, seen across its hollows."""
    half, hub = body.bore.length / 2, body.hub_diameter / 2
    for end in (-1, 1):
        x, level = max(((end * x, -y) for x, y in body.contour if y > hub + 1e-9), default=(0, 0))
        if x > half + 1e-9:
            view.line((end * x, level), (end * x, -level))
        elif body.web:
            for side in (1, -1):
                view.line((end * x, side * hub), (end * x, -side * level))


def _hub_sizes(view: View, body: Body, margins: Margins, words: Words) -> None:
    half, face, hub, r = (
        body.bore.length / 2,
        body.width / 2,
        body.hub_diameter,
        body.bore.diameter / 2,
    )
    if body.web or half > face or not body.width:
        dimensions.diameter(view, hub, -half, margins.next("left"), "hub_diameter")
    if holes := body.holes:
        dimensions.diameter(
            view, holes.circle, -body.web / 2, margins.next("left"), "hole_circle_diameter"
        )
        ends = [(body.web / 2, (holes.circle + side * holes.diameter) / 2) for side in (-1, 1)]
        text = words.text("holes", count=holes.count, size="Ø<>")
        dimensions.vertical(view, ends[0], ends[1], margins.next("right"), "hole_diameter", text)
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
        low = -min(y for x, y in body.contour if abs(x + face) < 1e-9)
        dimensions.horizontal(
            view,
            (-half, -hub / 2),
            (-face, -abs(low)),
            margins.next("bottom"),
            "hub_offset",
            shift=-1,
        )
    if body.width and abs(half - face) > 0.01:
        dimensions.horizontal(
            view, (-half, -hub / 2), (half, -hub / 2), margins.next("bottom"), "hub_length"
        )
    c = body.chamfer
    symbols.roughness(view, (c - half, -r), (half - c, -r), 1.6)
    if c:
        chamfer = f"{view.number(c)}×45°"
        symbols.leader(
            view, (half - c / 2, -r - c / 2), chamfer, (45, 30, 60, 135), words.text("two_chamfers")
        )
    base, level = letter(words, 0), (body.bore.reach + hub / 2) / 2
    symbols.tolerance(view, (half, level), 0, ("runout", form_tolerance(hub, 7), base))
    symbols.roughness(view, (half, -r - c), (half, -hub / 2), 3.2)
