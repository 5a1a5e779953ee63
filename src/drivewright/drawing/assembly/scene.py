"""What one view shows, in the reducer's millimetres."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from drivewright.drawing.assembly.items import Item
from drivewright.drawing.assembly.shapes import Screen, Shape
from drivewright.drawing.model import Layer
from drivewright.drawing.view import View
from drivewright.geometry import vectors
from drivewright.geometry.outlines import Loop
from drivewright.geometry.plane import Box, Point, box_round
from drivewright.geometry.vectors import Vector


@dataclass(frozen=True, slots=True)
class Plane:
    """It passes `through` a point, and is seen with these directions to the right and up."""

    through: Vector
    right: Vector
    up: Vector

    @property
    def normal(self) -> Vector:
        """Toward the viewer."""
        return self.right.cross(self.up)

    def at(self, point: Vector) -> Point:
        return point.dot(self.right), point.dot(self.up)

    def box(self, box: vectors.Box) -> Box:
        return box_round((self.at(box.low), self.at(box.high)))

    def faces(self, direction: Vector) -> bool:
        return abs(direction.dot(self.normal)) > 0.5 * abs(direction)

    def cuts(self, box: vectors.Box) -> bool:
        return -box.reach(-self.normal) < self.through.dot(self.normal) < box.reach(self.normal)


@dataclass(frozen=True, slots=True)
class Lathe:
    """Turns (distance along an axis, radius) into points of a plane.

    A negative radius lies on the other side.
    """

    plane: Plane
    origin: Vector
    axis: Vector

    @property
    def across(self) -> Vector:
        """Up or to the right, whichever way the axis points."""
        return self.plane.up if self.axis.is_parallel_to(self.plane.right) else self.plane.right

    def at(self, along: float, radius: float = 0) -> Point:
        return self.plane.at(self.origin + along * self.axis + radius * self.across)

    def loop(self, points: Iterable[Point], side: int = 1) -> Loop:
        (x, y), (ax, ay), (bx, by) = map(
            self.plane.at, (self.origin, self.axis, side * self.across)
        )
        return [
            (x + along * ax + radius * bx, y + along * ay + radius * by) for along, radius in points
        ]

    def box(self, start: float, end: float, inner: float, outer: float, side: int = 1) -> Box:
        return box_round(self.loop(((start, inner), (end, outer)), side))


@dataclass(frozen=True, slots=True)
class Piece:
    """Metal in the plane of a section.

    With no `hatch` angle it is left uncut, as a shaft or a ball is.
    """

    item: Item
    loops: Shape
    hatch: float | None = None
    spacing: float = 2.5
    crossed: bool = False
    black: bool = False


@dataclass
class Scene:
    """`shafts` have their axes in the plane.

    `behind` are shapes seen past the pieces, the nearest first.
    """

    plane: Plane
    shafts: Sequence[int] = ()
    pieces: list[Piece] = field(default_factory=list)
    behind: list[Shape] = field(default_factory=list)
    lines: list[tuple[Sequence[Point], Layer]] = field(default_factory=list)
    axes: list[tuple[Point, Point]] = field(default_factory=list)
    patches: list[Loop] = field(default_factory=list)  # local sections of a shaft
    # Where an item's leader may start.
    anchors: dict[Item, list[Point]] = field(default_factory=dict)

    def add(self, piece: Piece, *anchors: Point) -> None:
        if piece.loops:
            self.pieces.append(piece)
            self.point_at(piece.item, *anchors)

    def point_at(self, item: Item, *anchors: Point) -> None:
        if anchors:
            self.anchors.setdefault(item, []).extend(anchors)

    def cross(self, center: Point, radius: float) -> None:
        x, y = center
        self.axes += [((x - radius, y), (x + radius, y)), ((x, y - radius), (x, y + radius))]

    def points(self) -> list[Point]:
        lines = [
            *(loop for piece in self.pieces for loop in piece.loops),
            *(line for line, _ in self.lines),
            *self.axes,
        ]
        return [point for line in lines for point in line]

    def settle(self) -> None:
        """Turn what is behind into the lines that can be seen of it."""
        screen = Screen(piece.loops for piece in self.pieces)
        for shape in self.behind:
            self.lines += [(line, "outline") for loop in shape for line in screen.visible(loop)]
            screen.add(shape)
        self.behind = []

    def draw(self, view: View) -> None:
        fineness = max(0.6, min(1.0, 1.6 * view.scale))
        for piece in self.pieces:
            if piece.hatch is not None:
                view.hatch(
                    *piece.loops,
                    angle=piece.hatch,
                    spacing=piece.spacing * fineness,
                    crossed=piece.crossed,
                )
            for loop in piece.loops:
                view.polygon(loop, filled=piece.black)
        for patch in self.patches:
            view.hatch(patch, spacing=1.2 * fineness)
        for points, layer in self.lines:
            view.line(*points, layer=layer)
        for start, end in self.axes:
            view.axis(start, end, 2)
