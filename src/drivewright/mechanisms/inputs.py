"""What the user types for a linkage."""

from typing import Any, TypeAlias

from drivewright.sheet import (
    Inputs,
    Value,
    count,
    either,
    keyed,
    list_of,
    optional,
    quantity,
    row,
    subtable,
    text,
    word,
)
from drivewright.sheet.inputs import REQUIRED

MOST_LINKS = 100
MOST_POSITIONS = 100_000
_LONGEST = 1e6  # mm
_LARGEST = 1e12  # of a force, moment, mass or inertia

Coordinates: TypeAlias = tuple[Value, Value]
ResistanceLaw: TypeAlias = Value | tuple[tuple[Value, Value], ...]


def _signed(unit: str, symbol: str, bound: float = _LARGEST, default: Any = REQUIRED) -> Any:
    return quantity(unit, symbol, low=-bound, high=bound, default=default)


def _coordinates() -> Any:
    return row(_signed("mm", "x", _LONGEST), _signed("mm", "y", _LONGEST))


def _law() -> Any:
    effort = (_signed("N", ""), _signed("N*m", ""))
    rows = list_of(row(quantity("", "", low=0, high=1), either(*effort)), fewest=2)
    return either(*effort, rows, default=None)


class Place(Inputs):
    distance: Value | None = optional("mm", "r", low=0, high=_LONGEST)
    angle: Value | None = _signed("deg", "β", 360, None)
    distances: tuple[Value, Value] | None = row(
        quantity("mm", "r_1", high=_LONGEST), quantity("mm", "r_2", high=_LONGEST), default=None
    )
    side: str | None = word("left", "right", default=None)


class LinkInputs(Inputs):
    points: tuple[str, ...] = list_of(text(), fewest=1, most=2)
    length: Value | None = optional("mm", "l", low=1e-3, high=_LONGEST)
    extra: dict[str, Coordinates | Place] = keyed(
        either(_coordinates(), subtable(Place)), most=12, default={}
    )
    mass: Value | None = optional("kg", "m", low=0, high=_LARGEST)
    inertia: Value | None = optional("kg*m^2", "J_S", low=0, high=_LARGEST)
    center: str | Coordinates | Place | None = either(
        _coordinates(), subtable(Place), text(), default=None
    )


class SliderInputs(Inputs):
    link: str = text()
    guide: str = either(word("frame"), text())
    through: str | None = text(default=None)
    angle: Value | None = _signed("deg", "β", 360, None)
    offset: Value | None = _signed("mm", "e", _LONGEST, None)


class LoadInputs(Inputs):
    link: str = text()
    point: str | None = text(default=None)
    force: Coordinates | None = row(_signed("N", "F_x"), _signed("N", "F_y"), default=None)
    moment: Value | None = _signed("N*m", "M", default=None)


class ResistanceInputs(Inputs):
    forward: ResistanceLaw | None = _law()
    backward: ResistanceLaw | None = _law()
    point: str | None = text(default=None)


class CrankGear(Inputs):
    teeth: Value = count("z", low=5, high=10_000)
    module: Value = quantity("mm", "m", low=0.01, high=200)
    mesh_angle: Value = _signed("deg", "γ", 360)
    pressure_angle: Value = quantity("deg", "α", default=20, high=45)


class Mechanism(Inputs):
    speed: Value = quantity("rpm", "n_crk", low=1e-4, high=1e6)
    rotation: str = word("counterclockwise", "clockwise", default="counterclockwise")
    crank: str | None = text(default=None)
    crank_angle: Value = _signed("deg", "φ", 720, 0)
    crank_acceleration: Value = _signed("rad/s^2", "ε", 1e9, 0)
    crank_range: Coordinates | None = row(
        _signed("deg", "", 720), _signed("deg", "", 720), default=None
    )
    position_count: Value = count("N", default=360, low=2, high=MOST_POSITIONS)
    output: str | None = text(default=None)
    allowable_pressure_angle: Value | None = optional("deg", "[ϑ]", low=0, high=90)
    gravity: Value = quantity("m/s^2", "g", default=9.81, low=0, high=1e6)
    drive_inertia: Value = quantity("kg*m^2", "J_drive", default=0, low=0, high=_LARGEST)
    allowable_speed_fluctuation: Value | None = optional("", "[δ]", low=1e-6, high=0.5)
    flywheel_inertia: Value | None = optional("kg*m^2", "J_fly", low=0, high=_LARGEST)
    flywheel_ratio: Value = quantity("", "u_fly", default=1, low=1e-4, high=1e4)
    motor_curve: tuple[tuple[Value, Value], ...] | None = list_of(
        row(quantity("rpm", "n", low=0, high=1e6), _signed("N*m", "M")),
        fewest=2,
        most=50,
        default=None,
    )
    gear: CrankGear | None = subtable(CrankGear, default=None)
    frame: dict[str, Coordinates] = keyed(_coordinates(), most=2 * MOST_LINKS)
    links: dict[str, LinkInputs] = keyed(subtable(LinkInputs), most=MOST_LINKS)
    sliders: dict[str, SliderInputs] = keyed(subtable(SliderInputs), most=MOST_LINKS, default={})
    near: dict[str, Coordinates] = keyed(_coordinates(), default={})
    resistance: ResistanceInputs | None = subtable(ResistanceInputs, default=None)
    loads: dict[str, LoadInputs] = keyed(subtable(LoadInputs), most=MOST_LINKS, default={})
