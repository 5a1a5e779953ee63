"""Speed, power and drag of a turning tool."""

from drivewright.sheet import Sheet, Value, pi


def angular_velocity(sheet: Sheet, speed: Value) -> Value:
    return sheet.step("angular_velocity", "ω", 2 * pi * speed, "rad/s")


def drive_power(sheet: Sheet, torque: Value, omega: Value, efficiency: Value) -> Value:
    return sheet.step("power", "P", torque * omega / efficiency, "W")


def blade_drag(
    count: Value, drag: Value, density: Value, height: Value, omega: Value, span: Value
) -> Value:
    """The torque of the drag ξρ(ωx)²/2 along radial blades; `span` is R⁴ − r⁴."""
    return count * drag * density * height * omega**2 * span / 8
