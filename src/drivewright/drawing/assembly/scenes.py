"""Which views and sections show a reducer, and where its local sections are."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.overlaps import boxes_meet
from drivewright.drives.model import Shaft
from drivewright.drives.parts.items import Piece
from drivewright.drives.parts.mould import Hole
from drivewright.drives.parts.reducer import Built
from drivewright.drives.parts.roof import Hatch
from drivewright.geometry.pictures import Picture, Section
from drivewright.geometry.pictures import eye as eye_at
from drivewright.geometry.plane import Box, Point, box_round, corners, direction, shifted
from drivewright.geometry.solids import Frame
from drivewright.geometry.tolerance import same
from drivewright.geometry.vectors import Vector, X, Y, Z

FRONT, TOP, SIDE = eye_at(-Y, Z), eye_at(Z, Y), eye_at(-X, Z)
_WAVE, _WAVE_LENGTH = 1.2, 22
# They cannot be seen from outside, so leaving them out saves time.
_INNER = ("bearing", "sleeve", "spacer", "grease_ring", "flinger", "slotted_nut", "tab_washer")


@dataclass(frozen=True, eq=False)
class Scene:
    """A view from outside, with its `local` sections; or a section `through` a point, which gives
    the fits of these `shafts`.
    """

    unit: Unit
    eye: Frame
    through: Vector | None = None
    shafts: Sequence[Shaft] = ()
    local: Sequence[Section] = field(default_factory=tuple)

    @cached_property
    def pieces(self) -> list[Piece]:
        hidden = () if self.through else _INNER if self.local else (*_INNER, "wheel")
        return [piece for piece in self.unit.pieces if piece.item.kind not in hidden]

    @cached_property
    def picture(self) -> Picture:
        from drivewright.geometry.views import view

        sections = [Section(self.through)] if self.through else self.local
        return view(self.unit.mesher, [piece.part for piece in self.pieces], self.eye, sections)

    def shows(self, along: Vector) -> bool:
        return not along.is_parallel_to(self.eye.axis)


def _wavy(outline: Sequence[Point]) -> list[Point]:
    points = []
    for start, end in zip(outline, (*outline[1:], outline[0]), strict=True):
        length, angle = math.dist(start, end), direction(start, end)
        count = 6 * max(1, round(length / _WAVE_LENGTH))
        points += [
            shifted(start, angle, length * n / count, _WAVE * math.sin(math.tau * n / 6))
            for n in range(1, count)
        ]
    return points


def _round_hole(hole: Hole, eye: Frame, before: float, after: float) -> Section:
    """It shows the hole's length, with `before` its mouth and `after` its end."""
    beside = (hole.diameter / 2 + (6 if hole.use.endswith("bolt") else 11)) * hole.frame.axis.cross(
        eye.axis
    )
    mouth = hole.frame.origin + before * hole.frame.axis
    end = hole.frame.origin - (hole.depth + after) * hole.frame.axis
    points = map(eye.local, (mouth + beside, mouth - beside, end + beside, end - beside))
    box = box_round((at.x, at.y) for at in points)
    return Section(hole.frame.origin, _wavy(corners(box)))


def _round_hatch(hatch: Hatch, wall: float) -> Section:
    frame = hatch.frame
    reach = hatch.length / 2 + 28
    outline = corners((-reach, -2.5 * wall - 14, reach, 45))
    points = (FRONT.local(frame.point(Vector(x, 0, z))) for x, z in outline)
    return Section(frame.origin, _wavy([(at.x, at.y) for at in points]))


def _section_of(hole: Hole, eye: Frame) -> Section:
    if hole.use.endswith("bolt"):
        return _round_hole(hole, eye, 4, 4)
    return _round_hole(hole, eye, 45 if hole.kind == "blind" else 16, 12)


def local_sections(built: Built, holes: Iterable[Hole], eye: Frame, hatch: bool) -> list[Section]:
    """Through one hole of each use and size: the nearest that has no other before it, and is
    clear of the other sections.
    """

    def blockers(hole: Hole, box: Box) -> int:
        others = (
            eye.local(other.frame.origin)
            for other in built.mould.holes
            if other.use in ("jack", "dowel", "flange_bolt", "bearing_bolt")
        )
        depth = eye.local(hole.frame.origin).z
        return sum(
            at.z > depth + 1 and boxes_meet(box, (at.x - 9, at.y, at.x + 9, at.y)) for at in others
        )

    options = [
        (hole, section, box_round(section.outline))
        for hole in holes
        if not hole.frame.axis.is_parallel_to(eye.axis)
        for section in [_section_of(hole, eye)]
    ]
    options.sort(
        key=lambda one: (
            one[0].kind != "tapped",
            blockers(one[0], one[2]),
            -one[0].frame.origin.dot(eye.axis),
        )
    )
    sections = (
        {"hatch": _round_hatch(built.hatch, built.shell.wall)} if hatch and built.hatch else {}
    )
    for hole, section, box in options:
        taken = (box_round(other.outline) for other in sections.values())
        name = f"{hole.use} {hole.diameter}"
        if name not in sections and not any(boxes_meet(box, other) for other in taken):
            sections[name] = section
    return list(sections.values())


def _outside(unit: Unit, eye: Frame) -> Scene:
    holes, output = unit.built.mould.holes, unit.shell.shafts[-1].number
    uses = {
        FRONT: ("drain", "gauge", "filler", "bearing_bolt", "flange_bolt", "dowel", "foundation"),
        SIDE: (f"cap.{output}",),
        TOP: (),
    }[eye]
    shown = [hole for hole in holes if hole.use in uses]
    return Scene(unit, eye, local=local_sections(unit.built, shown, eye, eye == FRONT))


def _planes(unit: Unit) -> Iterator[tuple[Frame, Vector]]:
    """A section through each worm's mesh; then as few as pass through all the other shafts."""
    shell, left = unit.shell, list(unit.shell.shafts)
    used = []
    for stage in unit.stages:
        if stage.number in unit.design.layout.worms:
            normal = shell.direction(stage.driven.axis)
            used.append(next(eye for eye in (FRONT, TOP, SIDE) if eye.axis.is_parallel_to(normal)))
            yield used[-1], (through := shell.point(stage.driven.center))
            left = [shaft for shaft in left if not _lies_in(unit, shaft, used[-1], through)]
    while left:
        order = (SIDE, FRONT, TOP) if used else (TOP, FRONT, SIDE)
        eye, through = max(
            ((eye, shell.point(shaft.origin)) for eye in order for shaft in left),
            key=lambda plane: (
                sum(_lies_in(unit, shaft, *plane) for shaft in left),
                plane[0] not in used,
            ),
        )
        yield eye, through
        used.append(eye)
        left = [shaft for shaft in left if not _lies_in(unit, shaft, eye, through)]
    if shell.housing.pedestal:  # no other view would show its cap
        yield SIDE, shell.point(shell.shafts[-1].origin)


def _lies_in(unit: Unit, shaft: Shaft, eye: Frame, through: Vector) -> bool:
    frame = unit.shell.along(shaft)
    offset = round((frame.origin - through).dot(eye.axis), 3)
    return not frame.axis.is_parallel_to(eye.axis) and same(offset, 0)


def scenes(unit: Unit) -> list[Scene]:
    """The front, the top and the side; then any that find no place among those three."""
    main: dict[Frame, Scene] = {}
    left = list(unit.shell.shafts)
    more = []
    for eye, through in _planes(unit):
        shafts = [shaft for shaft in left if _lies_in(unit, shaft, eye, through)]
        left = [shaft for shaft in left if not _lies_in(unit, shaft, eye, through)]
        scene = Scene(unit, eye, through, shafts)
        if main.setdefault(eye, scene) is not scene:
            more.append(scene)
    if FRONT in main:
        more.append(_outside(unit, FRONT))
    return [*(main.get(eye) or _outside(unit, eye) for eye in (FRONT, TOP, SIDE)), *more]
