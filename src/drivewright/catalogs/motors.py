"""Induction motors of the series 4A, AIR and IEC, with the user's own rows."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from drivewright.catalogs.table import Row, table
from drivewright.sheet import Inputs, Named, Source, Value, code, constant, optional, quantity, text

_FILES = {"4A": "drives/motors-4a", "AIR": "drives/motors-air", "IEC": "drives/motors-iec"}
SERIES = tuple(_FILES)
_LOOK_ALIKES = str.maketrans("АВМСЕИР", "ABMSEIR")
_USER = Source("own-motors", status="user")


def motor_name(typed: str) -> str:
    """`4А112М4У3` is `4A112M4`, and `АИР 100 L4` is `AIR100L4`."""
    name = re.sub(r"[УYU][3З]$", "", re.sub(r"\s", "", typed.upper()))
    return name.translate(_LOOK_ALIKES)


class MotorRow(Inputs):
    """A row of the user's catalogue.

    It replaces the motor of that name, or joins the series in use.
    """

    name: str = text()
    power: Value = quantity("kW", "P_mot")
    speed: Value = quantity("rpm", "n_mot", high=3000)
    series: str | None = code(*SERIES, spelling=motor_name, default=None)
    starting_torque_ratio: Value | None = optional("", "λ", low=0.3, high=5)
    shaft_diameter: Value | None = optional("mm", "d_1", low=6, high=200)
    mass: Value | None = optional("kg", "m_mot")


@dataclass(frozen=True, eq=False)
class Motor:
    """`row` holds `power` and `speed`; `details` what else is known: outline, mass, shaft, starting
    torque.
    """

    name: str
    series: str
    row: Row
    details: Mapping[str, Named]
    frame: str = ""

    @property
    def power(self) -> Named:
        return self.row["power"]

    @property
    def speed(self) -> Named:
        return self.row["speed"]

    @property
    def speed_class(self) -> Row | None:
        """Poles, synchronous speed and relative cost; None for a motor that no 50
        Hz field drives.
        """
        rpm = self.speed.number
        fields = table("drives/motor-speeds").rows[::-1]
        return next(
            (row for row in fields if 0.8 <= rpm / row["synchronous_speed"].number <= 1 + 1e-9),
            None,
        )

    def with_details(self, given: Inputs) -> "Motor":
        """The motor with the figures that the user gave for it."""
        names = ("starting_torque_ratio", "shaft_diameter", "mass")
        own = {name: given.given[name] for name in names if name in given.given}
        return replace(self, details={**self.details, **own}) if own else self

    def usual_starting_ratio(self) -> Named:
        """Starting over rated torque, at the low end of what such motors give; recalled."""
        height = re.match(r"\d+", self.frame)
        if not height or int(height[0]) > 132:
            return constant(1.2, "", "λ")
        return constant(1.6 if self.speed.number <= 750 else 2.0, "", "λ")

    def nearest_iec(self) -> "Motor":
        """The IEC motor of like speed and power, which lends the figures that this one lacks."""
        poles = min(
            table("drives/motor-speeds"),
            key=lambda row: abs(row["synchronous_speed"].si - self.speed.si),
        )
        alike = [motor for motor in _series("IEC") if motor.speed_class is poles]
        return min(alike, key=lambda motor: abs(motor.power.si - self.power.si))


def own_motor(name: str, series: str, power: Value, speed: Value) -> Motor:
    cells = {"power": power.named("P_mot", "kW"), "speed": speed.named("n_mot", "rpm")}
    return Motor(name, series, Row(cells, _USER), {})


@cache
def _series(series: str) -> tuple[Motor, ...]:
    motors = []
    for row in table(_FILES[series]):
        frame, poles = row.text("frame"), f"{row['poles'].number:g}"
        # AIR motors share the 4A frames; IEC frames of the same name are other sizes.
        outlines = [] if series == "IEC" else table("drives/motor-frames").where(frame=frame).rows
        outline = next((o.cells for o in outlines if poles in (o.text("poles") or poles)), {})
        cells = {**outline, **row.cells}
        details = {name: cell for name, cell in cells.items() if isinstance(cell, Named)}
        motors.append(Motor(row.text("name"), series, row, details, frame))
    return tuple(motors)


def motors(
    series: str, own_rows: Sequence[MotorRow] = (), joined: str | None = None
) -> list[Motor]:
    """A series with the user's rows, smallest first.

    A new name that states no series joins `joined`.
    """
    found = {motor.name: motor for motor in _series(series)}
    for row in own_rows:
        name = motor_name(row.name)
        listed = next(
            (other for other in SERIES if any(motor.name == name for motor in _series(other))), None
        )
        found.pop(name, None)
        if (row.series or listed or joined or series) == series:
            found[name] = own_motor(
                name if listed else row.name, series, row.power, row.speed
            ).with_details(row)
    # Among motors of one power, the user's own is preferred.
    return sorted(found.values(), key=lambda motor: (motor.power.si, motor.row.source is not _USER))


def next_larger(motor: Motor, own_rows: Sequence[MotorRow] = ()) -> Motor | None:
    """Of the same series and speed."""
    if motor.series not in SERIES:
        return None
    larger = (other for other in motors(motor.series, own_rows) if other.power > motor.power)
    return next((other for other in larger if other.speed_class is motor.speed_class), None)


def find_motor(name: str, series: str, own_rows: Sequence[MotorRow] = ()) -> Motor | None:
    """A motor of any series, by its name as typed."""
    wanted = motor_name(name)
    every = (motor for other in SERIES for motor in motors(other, own_rows, series))
    return next((motor for motor in every if motor_name(motor.name) == wanted), None)
