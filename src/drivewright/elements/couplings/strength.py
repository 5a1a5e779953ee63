"""What the types share: a stress that grows with the torque, and a size that follows from it."""

from collections.abc import Callable
from dataclasses import dataclass

from drivewright.elements.joints.pin import PIN_DIAMETERS
from drivewright.sheet import Reading, Refusal, Sheet, Value, deg, minimum, rounded_up, sin

_SYMBOLS = {"bearing_stress": "σ_crush", "bending_stress": "σ_bend", "shear_stress": "τ_shear"}


@dataclass(frozen=True, slots=True)
class PinBushSize:
    """A standard pin-and-bush coupling."""

    rated_torque: Value
    outer_diameter: Value
    bush_length: Value


@dataclass(frozen=True)
class Rating:
    """The greatest design torque, and the diameter at which a compensating coupling passes its
    force.
    """

    capacity: Value | None
    circle: Value | None = None
    standard_size: PinBushSize | None = None


@dataclass(frozen=True)
class Stress:
    """The stress is `factor · torque / resistance`.

    Read backwards, the same formula gives the torque it allows.
    """

    name: str
    factor: Value | int
    resistance: Value
    allowable: Value | None

    def under(self, torque: Value) -> Value:
        return (torque if self._bare else self.factor * torque) / self.resistance

    def capacity(self, allowable: Value) -> Value:
        return (
            self.resistance * allowable if self._bare else self.resistance * allowable / self.factor
        )

    @property
    def _bare(self) -> bool:
        return isinstance(self.factor, int) and self.factor == 1


def write_stresses(sheet: Sheet, torque: Value | None, *stresses: Stress) -> None:
    if torque is None:
        return
    for stress in stresses:
        value = sheet.step(stress.name, _SYMBOLS[stress.name], stress.under(torque), "MPa")
        if stress.allowable:
            sheet.check(stress.name, value <= stress.allowable)


def rate(sheet: Sheet, torque: Value | None, *stresses: Stress) -> Value:
    """Check the stresses, and return the least torque at which one of them
    reaches its allowable.
    """
    write_stresses(sheet, torque, *stresses)
    limits = {
        stress.name: stress.capacity(stress.allowable) for stress in stresses if stress.allowable
    }
    if len(limits) == 1:
        return next(iter(limits.values()))
    torques = [
        sheet.step(name.replace("stress", "torque"), "T" + _SYMBOLS[name][1:], limit, "N*m")
        for name, limit in limits.items()
    ]
    return minimum(*torques)


def size(
    sheet: Sheet,
    name: str,
    symbol: str,
    required: Value | None,
    rounding: Callable[[Value], Reading] = lambda required: rounded_up(required, "mm"),
) -> Value:
    """A size that is given or else rounded up.

    Without a torque nothing is `required`, so it must be given.
    """
    if required is None:
        if name not in sheet.pins:
            raise Refusal(name, "size_or_torque")
        return sheet.choose(name, symbol, sheet.pins[name])
    least = sheet.step(
        f"required_{name}", f"{symbol}.req" if "_" in symbol else f"{symbol}_req", required, "mm"
    )
    return sheet.choose(name, symbol, lambda: rounding(least))


def standard_pin(required: Value) -> Reading:
    return PIN_DIAMETERS.at_least(required, or_largest=True)


def clear_shaft(sheet: Sheet, room: Value) -> None:
    """Refuse a given shaft that would reach the working parts, which leave this diameter free."""
    if (shaft := sheet.pins.get("shaft_diameter")) and shaft > room:
        raise Refusal("shaft_diameter", "no_room_for_shaft", room=room.named("", "mm"))


def need_room(
    sheet: Sheet, name: str, circle_name: str, diameter: Value, circle: Value, count: Value
) -> None:
    """Refuse pins or bolts that would run into each other or the shaft.

    A size that we chose is the circle's fault.
    """
    if diameter >= (circle if count < 2 else circle * sin(180 * deg / count)):
        field = name if name in sheet.pins else circle_name
        raise Refusal(field, "no_room_on_circle", count=count, diameter=diameter, circle=circle)
    clear_shaft(sheet, circle - diameter)
