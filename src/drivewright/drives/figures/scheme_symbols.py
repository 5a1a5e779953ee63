"""The symbols of GOST 2.770, drawn along a shaft."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from drivewright.drives.layout import Machine
from drivewright.sheet import Plain, Point, Sketch
from drivewright.sheet.figure import Path, Shape, Side, Stroke

# The section of each belt, drawn on its strand.
_BELT_MARKS: dict[str, list[Point]] = {
    "v-belt": [(-2.6, 1.5), (2.6, 1.5), (1.3, -1.5), (-1.3, -1.5)],
    "flat-belt": [(-2.8, 0.7), (2.8, 0.7), (2.8, -0.7), (-2.8, -0.7)],
    "ribbed-belt": [(-3, 1.2), (3, 1.2), *((3 - n, -1.5 * (n % 2)) for n in range(7))],
    "timing-belt": [
        (-3, 1),
        (3, 1),
        (3, 0),
        (1.2, 0),
        (0.8, -1.5),
        (-0.8, -1.5),
        (-1.2, 0),
        (-3, 0),
    ],
}


@dataclass(frozen=True)
class Pen:
    """A place on a shaft that runs right, or up if `upward`.

    Points are (along the shaft, across it).
    """

    sketch: Sketch
    origin: Point
    upward: bool = False

    def at(self, along: float, across: float) -> Point:
        x, y = (across, along) if self.upward else (along, across)
        return self.origin[0] + x, self.origin[1] + y

    def along(self, point: Point) -> float:
        return point[self.upward] - self.origin[self.upward]

    def moved(self, along: float, across: float) -> "Pen":
        return replace(self, origin=self.at(along, across))

    def turned(self) -> "Pen":
        return replace(self, upward=not self.upward)

    @staticmethod
    def bounds(shapes: Iterable[Shape]) -> tuple[Point, Point]:
        xs, ys = zip(
            *(point for shape in shapes if isinstance(shape, Path) for point in shape.points),
            strict=True,
        )
        return (min(xs), min(ys)), (max(xs), max(ys))

    def line(self, *points: Point, stroke: Stroke = "main") -> None:
        self.sketch.line(*(self.at(*point) for point in points), stroke=stroke)

    def outline(self, *points: Point, fill: str = "") -> None:
        self.sketch.polygon(*(self.at(*point) for point in points), fill=fill)

    def box(self, start: float, end: float, radius: float, fill: str = "") -> None:
        self.sketch.rectangle(self.at(start, -radius), self.at(end, radius), fill=fill)

    def label(self, along: float, across: float, text: Plain, side: str) -> None:
        """`left` is the side that the next stage steps to."""
        sides: dict[str, Side] = (
            {"left": "e", "right": "w"} if self.upward else {"left": "n", "right": "s"}
        )
        self.sketch.label(self.at(along, across), text, sides[side])

    def shaft_number(self, along: float, side: int, number: int) -> None:
        self.sketch.dot(self.at(along, 3.8 * side), 2.2, "thin", "white")
        self.sketch.label(self.at(along, 3.8 * side), Plain(str(number)))

    def callout(
        self, along: float, across: float, end_along: float, end_across: float, text: Plain
    ) -> None:
        self.line((along, across), (end_along, end_across), stroke="thin")
        self.label(end_along, end_across, text, "left" if end_across > across else "right")

    def shaft(self, length: float) -> "Pen":
        self.line((0, 0), (length, 0), stroke="bold")
        return self.moved(length, 0)

    def fixed(self, along: float = 0) -> None:
        """The cross of a part that is fixed on its shaft."""
        for side in (-1.4, 1.4):
            self.line((along - 1.4, side), (along + 1.4, -side), stroke="thin")

    def bearing(self, along: float) -> None:
        for side in (-1, 1):
            self.sketch.rectangle(
                self.at(along - 1.9, side * 1.2), self.at(along + 1.9, side * 4.2), "thin", "white"
            )
            self.sketch.circle(self.at(along, side * 2.7), 1.0, "thin")

    def motor(self) -> None:
        self.outline(
            (0, -5),
            (0, 5),
            (-3, 8),
            (-21, 8),
            (-24, 5),
            (-24, -5),
            (-21, -8),
            (-3, -8),
            fill="light",
        )
        self.sketch.label(self.at(-12, 0), Plain("M"))

    def coupling(self) -> None:
        """A flexible coupling, 4 long."""
        for face in (0, 4):
            self.line((face, -6), (face, 6))
        for side in (-1, 1):
            self.line((0, side * 4), (1, side * 5.3), (3, side * 2.7), (4, side * 4), stroke="thin")

    def wheel(self, radius: float, helical: bool = False, hand: int = 1) -> None:
        self.box(-3, 3, radius, "light")
        self.fixed()
        if helical:
            for across in (radius - 0.9, radius - 1.8, radius - 2.7):
                self.line((-3, across - 0.7 * hand), (3, across + 0.7 * hand), stroke="thin")

    def cone(self, radius: float, apex: float, depth: float) -> None:
        """A bevel wheel with its large end at the pen."""
        small = radius * (1 - depth / apex)
        self.outline((0, -radius), (0, radius), (depth, small), (depth, -small), fill="light")
        self.fixed(depth / 2)

    def bevel_pair(self, pinion: float, wheel: float) -> "Pen":
        """Returns the pen at the large end of the wheel, on its shaft."""
        self.cone(pinion, wheel, 0.45 * wheel)
        driven = self.moved(wheel, -pinion).turned()
        driven.cone(wheel, pinion, 0.45 * pinion)
        return driven

    def worm_wheel(self, radius: float) -> None:
        """Seen along the line of centres, the wheel lies under its worm; its rim is hollow."""
        half = [(radius, -4.5), (radius - 1.6, -2), (radius - 1.6, 2), (radius, 4.5)]
        self.outline(*half, *[(-along, -across) for along, across in half], fill="light")

    def worm(self) -> None:
        self.box(-7, 7, 2.8, "white")
        for along in (-5, -2, 1, 4):
            self.line((along - 0.5, -2.8), (along + 1.5, 2.8), stroke="thin")

    def _two_wheels(self, half: float, driver: float, driven: float, distance: float) -> "Pen":
        """Returns the pen in the middle of the strand between them."""
        for pen, radius in ((self, driver), (self.moved(0, distance), driven)):
            pen.box(-half, half, radius, "light")
            pen.fixed()
        return self.moved(0, (driver + distance - driven) / 2)

    def chain_drive(self, driver: float, driven: float, distance: float) -> None:
        middle = self._two_wheels(1.5, driver, driven, distance)
        self.line((0, driver), (0, distance - driven), stroke="axis")
        middle.outline((0, -3), (1.6, 0), (0, 3), (-1.6, 0), fill="white")

    def belt_drive(self, belt: str, driver: float, driven: float, distance: float) -> None:
        middle = self._two_wheels(2.5, driver, driven, distance)
        for side in (-1.5, 1.5):
            self.line((side, driver), (side, distance - driven))
        middle.outline(*_BELT_MARKS[belt], fill="solid")

    def machine(self, machine: Machine) -> float:
        """The driven machine, from the pen onward. Returns its length."""
        if machine is Machine.DRUM:
            self.box(0, 28, 9, "light")
            for edge in (3, 25):
                self.line((edge, -9), (edge, 19), stroke="thin")
            self.line((3, 19), (10, 20.5), (18, 17.5), (25, 19), stroke="thin")
            self.sketch.arrow(self.at(14, 17), self.at(14, 10), "F", "ne")
            length = 28
        elif machine is Machine.SPROCKET:
            self.box(0, 4, 12, "light")
            self.line((2, 12), (2, 24), stroke="axis")
            self.sketch.arrow(self.at(6, 24), self.at(6, 15), "F", "ne")
            length = 4
        else:
            self.box(0, 16, 8, "light")
            length = 16
        self.fixed(length / 2)
        return length
