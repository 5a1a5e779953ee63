"""What a belt or chain drive is asked to do."""

from drivewright.catalogs import table
from drivewright.sheet import Inputs, Reading, Refusal, Sheet, Value, count, option, optional, quantity, word

SERVICE_CLASSES = ("light", "medium", "heavy", "very-heavy")
TOP_RATIO = 10


class Duty(Inputs):
    power: Value = quantity("kW", "P")
    driver_speed: Value = quantity("rpm", "n_1")
    ratio: Value | None = optional("", "u")
    driven_speed: Value | None = optional("rpm", "n_2")
    service_class: str = word(*SERVICE_CLASSES, default="light")
    shifts_per_day: Value = count("n_sh", default=1, high=3)
    service_factor: Value | None = optional("", "K", low=0.5, high=5)


def wanted_ratio(sheet: Sheet, duty: Duty) -> Value | None:
    """The ratio asked for, directly or by the driven speed."""
    if duty.ratio and duty.driven_speed:
        raise Refusal("driven_speed", "give_one_of", inputs=["ratio", "driven_speed"])
    u = duty.ratio
    if duty.driven_speed:
        u = sheet.step("required_ratio", "u", duty.driver_speed / duty.driven_speed)
    if u and not 1 <= u <= TOP_RATIO:
        field = "ratio" if duty.ratio else "driven_speed"
        raise Refusal(field, "speed_up" if u < 1 else "ratio_too_high", ratio=u, top=TOP_RATIO)
    return u


def service_factor(duty: Duty) -> Reading:
    factors = table("belts/service-factors").row(service_class=duty.service_class)
    return factors.read(f"shifts_{int(duty.shifts_per_day)}", option(duty.service_class), duty.shifts_per_day)
