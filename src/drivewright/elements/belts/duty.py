"""What a belt or chain drive is asked to do."""

from drivewright.catalogs import table
from drivewright.sheet import (
    Inputs,
    Reading,
    Refusal,
    Sheet,
    Value,
    count,
    option,
    optional,
    pi,
    quantity,
    rounded,
    word,
)

SERVICE_CLASSES = ("light", "medium", "heavy", "very-heavy")
TOP_RATIO = 10
USUAL_RATIO_ERROR = 0.05


class FlexibleDuty(Inputs):
    power: Value | None = optional("kW", "P")
    driver_speed: Value = quantity("rpm", "n_1")
    ratio: Value | None = optional("", "u")
    driven_speed: Value | None = optional("rpm", "n_2")
    service_class: str = word(*SERVICE_CLASSES, default="light")
    shifts_per_day: Value = count("n_sh", default=1, high=3)
    service_factor: Value | None = optional("", "K", low=0.5, high=5)


class ToothedDuty(FlexibleDuty):
    allowable_ratio_error: Value | None = optional("", "[Δu]", low=0, high=1)
    driver_teeth: Value | None = count("z_1", default=None, low=9, high=200)
    driven_teeth: Value | None = count("z_2", default=None, low=9, high=2000)
    initial_center_distance: Value | None = optional("mm", "a_0", high=100_000)


def wanted_ratio(sheet: Sheet, duty: FlexibleDuty, *wheels: str) -> Value | None:
    """The ratio asked for, directly or by the driven speed.

    It may be left out if the inputs `wheels` are given.
    """
    if duty.ratio and duty.driven_speed:
        raise Refusal("driven_speed", "give_one_of", inputs=["ratio", "driven_speed"])
    u = duty.ratio
    if duty.driven_speed:
        u = sheet.step("required_ratio", "u", duty.driver_speed / duty.driven_speed)
    if not u and not all(name in duty.given for name in wheels):
        raise Refusal("ratio", "ratio_or_wheels", wheels=list(wheels))
    if u and not 1 <= u <= TOP_RATIO:
        field = "ratio" if duty.ratio else "driven_speed"
        raise Refusal(field, "speed_up" if u < 1 else "ratio_too_high", ratio=u, top=TOP_RATIO)
    return u


def driver_torque(sheet: Sheet, power: Value, speed: Value) -> Value:
    return sheet.step("driver_torque", "T_1", power / (2 * pi * speed), "N*m")


def write_ratio(
    sheet: Sheet, duty: FlexibleDuty, u: Value | None, actual: Value, allowable_error: Value | None
) -> None:
    """The ratio and speed that the wheels really give."""
    actual = sheet.step("ratio", "u_f", actual)
    sheet.step("driven_speed", "n_2f", duty.driver_speed / actual, "rpm")
    if u is None:
        sheet.report("ratio_error", 0)
        return
    error = sheet.step("ratio_error", "Δu", actual / u - 1)
    if allowable_error:
        sheet.check("ratio_error", abs(error) <= allowable_error)
    elif abs(error) > USUAL_RATIO_ERROR:
        sheet.warn("ratio_is_off", error=abs(error))


def choose_driven_teeth(sheet: Sheet, duty: ToothedDuty, u: Value | None, z1: Value) -> Value:
    z2 = sheet.choose("driven_teeth", "z_2", rounded(z1 * u) if u else z1)
    if z2 < z1:
        raise Refusal("driven_teeth", "fewer_driven_teeth", driver=z1)
    write_ratio(sheet, duty, u, z2 / z1, duty.allowable_ratio_error)
    return z2


def at_fault(duty: FlexibleDuty, *names: str) -> str:
    """The first of these inputs that was given; with none, it is the speed that rules the design
    out.
    """
    return next((name for name in names if name in duty.given), "driver_speed")


def refuse_overridden(duty: FlexibleDuty, pin: str, *factors: str) -> None:
    """A pinned result leaves no use for pins of its own factors."""
    for name in factors:
        if pin in duty.given and name in duty.given:
            raise Refusal(name, "not_with", inputs=[pin])


def service_factor(duty: FlexibleDuty) -> Reading:
    factors = table("belts/service-factors").row(service_class=duty.service_class)
    return factors.read(
        f"shifts_{int(duty.shifts_per_day)}", option(duty.service_class), duty.shifts_per_day
    )
