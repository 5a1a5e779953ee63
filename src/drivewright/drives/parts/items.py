"""What a reducer is put together from: the lines of its parts list, and their solids."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from drivewright.geometry.plane import Point, shifted
from drivewright.geometry.profiles import rectangle
from drivewright.geometry.solids import (
    HOME,
    Axis,
    Extruded,
    Frame,
    Part,
    Placed,
    Solid,
    cut,
    rod,
    turned,
)
from drivewright.geometry.vectors import Vector, Z
from drivewright.sheet.messages import Message

Group: TypeAlias = Literal["units", "parts", "standard", "bought"]
GROUPS: tuple[Group, ...] = ("units", "parts", "standard", "bought")
Material: TypeAlias = Literal["cast_iron", "steel_45", "mild_steel", "paronite", "rubber"]
_FAR = 2000


@dataclass(frozen=True, slots=True)
class Drilling:
    """Like holes, parallel to Z, right through a part."""

    diameter: float
    places: tuple[Point, ...]

    @staticmethod
    def on_circle(diameter: float, circle: float, count: int) -> "Drilling":
        """The first stands half a pitch off Y, which is level."""
        angles = (90 + 360 * (n + 0.5) / count for n in range(count))
        return Drilling(diameter, tuple(shifted((0, 0), angle, circle / 2) for angle in angles))

    def tools(self, low: float, high: float) -> list[Solid]:
        hole = rod(self.diameter, low - 1, high + 1, coarse=True)
        return [Placed(hole, HOME.moved(*place)) for place in self.places]

    def axes(self, low: float, high: float) -> list[Axis]:
        radius = self.diameter / 2
        return [Axis(Vector(*at, low), Vector(*at, high), radius, True) for at in self.places]


@dataclass(frozen=True, slots=True)
class Turning:
    """A small turned part, by its half-section of (station, radius).

    `fits` are (diameter, class), and `flats` (degrees from X, distance from the axis). Its two
    `parallel` faces, given by their stations, set the place of other parts. The holes pass through
    its widest flange.
    """

    outline: tuple[Point, ...]
    fits: tuple[tuple[float, str], ...] = ()
    holes: Drilling | None = None
    flats: tuple[tuple[float, float], ...] = ()
    parallel: tuple[float, float] | None = None
    chamfer: float = 0  # at both ends of its bore

    @property
    def radius(self) -> float:
        return max(radius for _, radius in self.outline)

    @property
    def flange(self) -> tuple[float, float]:
        stations = [station for station, radius in self.outline if radius == self.radius]
        return min(stations), max(stations)

    def part(self) -> Part:
        stations = [station for station, _ in self.outline]
        low, high = min(stations), max(stations)
        tools = self.holes.tools(*self.flange) if self.holes else []
        for angle, distance in self.flats:
            beyond = Extruded(rectangle(distance, -_FAR, _FAR, _FAR), low - 1, high + 1)
            tools.append(Placed(beyond, HOME.turned(angle)))
        axes = self.holes.axes(*self.flange) if self.holes else []
        axis = Axis(low * Z, high * Z, self.radius)
        return Part(solid=cut(turned(self.outline), *tools), marks=(axis, *axes))


@dataclass(frozen=True, slots=True)
class Plate:
    """A flat part from Z = 0 up, with either an `opening` or a `hole` in its middle."""

    length: float
    width: float
    thickness: float
    corner: float
    holes: Drilling
    opening: tuple[float, float] | None = None
    hole: float = 0

    def part(self) -> Part:
        def sheet(length: float, width: float, radius: float, beyond: float) -> Solid:
            outline = rectangle(-length / 2, -width / 2, length / 2, width / 2, radius)
            return Extruded(outline, -beyond, self.thickness + beyond)

        middle = (
            sheet(*self.opening, self.corner / 2, 1)
            if self.opening
            else rod(self.hole, -1, self.thickness + 1, coarse=True)
        )
        outside = sheet(self.length, self.width, self.corner, 0)
        solid = cut(outside, middle, *self.holes.tools(0, self.thickness))
        return Part(solid=solid, marks=tuple(self.holes.axes(0, self.thickness)))


@dataclass(frozen=True, slots=True)
class Item:
    """A line of the parts list. Equal items share a number.

    `kind` is the key of its name, and `sizes` stand in that name. A shaft, a wheel and a casting
    have a `drawing` of that name; a small part is drawn from how it is `made`. What the note names
    too has the note's `designation`.
    """

    group: Group
    kind: str
    sizes: tuple[float | str, ...] = ()
    material: Material | None = None
    drawing: str = ""
    made: Turning | Plate | None = None
    designation: Message | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Piece:
    """One solid of an item, in its place. `shaft` is the number of the shaft that it turns with.

    A worm wheel's ring is a second piece of one item, and is not `counted`. A bought part may
    have its catalogue's `mass`, in kg.
    """

    item: Item
    part: Part
    shaft: int | None = None
    counted: bool = True
    mass: float = 0


def placed(item: Item, part: Part, frame: Frame, shaft: int | None = None) -> Piece:
    return Piece(item, part.at(frame), shaft)


def made_piece(
    kind: str, material: Material, made: Turning | Plate, frame: Frame, shaft: int | None = None
) -> Piece:
    return placed(Item("parts", kind, material=material, made=made), made.part(), frame, shaft)
