"""What the joints' inputs share: their bounds, and a torque given directly or by power."""

from drivewright.sheet import Inputs, Sheet, Value, optional, pi
from drivewright.sheet.rules import at_most_one, together

BELOW_ONE = 0.99  # the top of a friction coefficient or a share
MOST_FASTENERS = 1000


class Torque(Inputs):
    torque: Value | None = optional("N*m", "T")
    power: Value | None = optional("kW", "P")
    speed: Value | None = optional("rpm", "n")


def torque_of(sheet: Sheet, duty: Torque) -> Value | None:
    at_most_one(duty, "torque", "power")
    together(duty, "power", "speed")
    if duty.power and duty.speed:
        return sheet.step("torque", "T", duty.power / (2 * pi * duty.speed), "N*m")
    if duty.torque:
        sheet.report("torque", duty.torque)
    return duty.torque


def warn_overridden(sheet: Sheet, pin: str, *names: str) -> None:
    """Inputs that only lead to a pinned value have no effect, and the user should know."""
    if pin in sheet.pins and (idle := [name for name in names if name in sheet.pins]):
        sheet.warn("overridden", pin=pin, inputs=idle)


def restate(sheet: Sheet, inputs: Inputs, *names: str) -> None:
    """Inputs that are results too."""
    for name in names:
        sheet.report(name, getattr(inputs, name))
