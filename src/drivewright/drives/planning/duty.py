"""What the machine asks of its drive, and the inputs that every drive shares."""

from drivewright.catalogs.motors import SERIES, MotorRow, motor_name
from drivewright.drives.layout import Layout, Machine
from drivewright.elements.efficiencies import ELEMENTS
from drivewright.sheet import (
    Inputs,
    Named,
    Refusal,
    Sheet,
    Value,
    catalog,
    code,
    count,
    flag,
    list_of,
    optional,
    pi,
    quantity,
    subtable,
    text,
    word,
)
from drivewright.sheet.value import SLACK, Comparison

MOST_ELEMENTS = 8
_NOISE = SLACK / 1000
_FORMS = (
    ("force", "velocity", "drum_diameter"),
    ("force", "velocity", "sprocket_pitch", "sprocket_teeth"),
    ("power", "speed"),
    ("torque", "speed"),
)


class MotorChoice(Inputs):
    series: str = code(*SERIES, spelling=motor_name, default="4A")
    synchronous_speed: Value | None = optional("rpm", "n_s")
    name: str | None = text(default=None)
    power: Value | None = optional("kW", "P_mot")
    speed: Value | None = optional("rpm", "n_mot")


class StageRatio(Inputs):
    ratio: Value | None = optional("", "u", low=1)
    efficiency: Value | None = optional("", "η", high=1)


class Duty(Inputs):
    force: Value | None = optional("kN", "F")
    velocity: Value | None = optional("m/s", "v")
    drum_diameter: Value | None = optional("mm", "D")
    sprocket_pitch: Value | None = optional("mm", "p")
    sprocket_teeth: Value | None = count("z", low=3, default=None)
    power: Value | None = optional("kW", "P")
    torque: Value | None = optional("N*m", "T")
    speed: Value | None = optional("rpm", "n")
    layout: tuple[str, ...] = list_of(
        word(*ELEMENTS.words("element")), fewest=1, most=MOST_ELEMENTS
    )
    coaxial: bool = flag()
    bearing_efficiency: Value = quantity("", "η_brg", default=0.99, high=1)
    allowable_motor_load: Value = quantity("", "[k_P]", default=1.12, low=0.5, high=1.2)
    allowable_speed_error: Value = quantity("", "[Δn]", default=0.04, low=0, high=0.5)
    motor: MotorChoice = subtable(MotorChoice, default={})
    motor_catalog: tuple[MotorRow, ...] = catalog(MotorRow)

    @property
    def driven_machine(self) -> Machine:
        return Machine.of(drum=bool(self.drum_diameter), sprocket=bool(self.sprocket_pitch))

    @property
    def load_field(self) -> str:
        """The input that states the load."""
        return "force" if self.force else "power" if self.power else "torque"


def machine_duty(sheet: Sheet, duty: Duty) -> tuple[Named, Named]:
    """The power and the speed of the machine's shaft."""
    _need_one_form(duty)
    if duty.force and duty.velocity:
        power = sheet.step("output_power", "P", duty.force * duty.velocity, "kW")
        if duty.drum_diameter:
            turns = duty.velocity / (pi * duty.drum_diameter)
        else:
            assert duty.sprocket_teeth and duty.sprocket_pitch
            turns = duty.velocity / (duty.sprocket_teeth * duty.sprocket_pitch)
        return power, sheet.step("required_output_speed", "n", turns, "rpm")
    assert duty.speed
    speed = sheet.restate("required_output_speed", duty.speed)
    if duty.torque:
        power = sheet.step("output_power", "P", duty.torque * 2 * pi * duty.speed, "kW")
    else:
        power = sheet.restate("output_power", duty.given["power"])
    sheet.say("machine_needs", power=power, speed=duty.speed)
    return power, speed


def _need_one_form(duty: Duty) -> None:
    given = [
        name
        for name in dict.fromkeys(name for form in _FORMS for name in form)
        if name in duty.given
    ]
    form = max(_FORMS, key=lambda form: len(set(form) & set(given)))
    if not given:
        raise Refusal("power", "no_duty")
    if extra := [name for name in given if name not in form]:
        raise Refusal(extra[0], "not_with", inputs=[name for name in given if name in form])
    if missing := [name for name in form if name not in given]:
        raise Refusal(missing[0], "part_of_duty", inputs=given)


def stage_pins(layout: Layout, stages: dict[int, Inputs], name: str) -> dict[int, Named]:
    """The ratios or efficiencies that the user gave, by stage."""
    if beyond := [number for number in stages if number > len(layout)]:
        raise Refusal(f"stage.{beyond[0]}", "no_such_stage", count=len(layout))
    return {number: pins.given[name] for number, pins in stages.items() if name in pins.given}


def need_sound_layout(duty: Duty, layout: Layout, ratios: dict[int, Named]) -> None:
    for number, ratio in ratios.items():
        if number in layout.couplings and not ratio == 1:
            raise Refusal(f"stage.{number}.ratio", "coupling_ratio")
    if not layout.reducer and any(number not in ratios for number in layout.closed):
        raise Refusal("layout", "no_reducer")
    if duty.coaxial and layout.reducer != "CC":
        raise Refusal("coaxial", "not_coaxial")


def speed_error_holds(error: Value, allowable: Value) -> Comparison:
    """An allowance of zero still forgives the noise of arithmetic."""
    return abs(error) <= float(allowable) + _NOISE
