"""What each shaft of a drive carries."""

from dataclasses import dataclass

from drivewright.sheet import Named, Sheet, pi


@dataclass(frozen=True, slots=True)
class ShaftDuty:
    speed: Named
    angular_velocity: Named
    power: Named
    torque: Named


def shaft_duty(sheet: Sheet, shaft: int, power: Named, speed: Named) -> ShaftDuty:
    omega = sheet.step(f"shaft.{shaft}.angular_velocity", f"ω_{shaft}", 2 * pi * speed, "rad/s")
    torque = sheet.step(f"shaft.{shaft}.torque", f"T_{shaft}", power / omega, "N*m")
    return ShaftDuty(speed, omega, power, torque)
