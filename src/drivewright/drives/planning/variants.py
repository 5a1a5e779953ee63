"""Choosing the motor: one variant for each synchronous speed, with its ratios and its grade."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from drivewright.catalogs import Row, table
from drivewright.catalogs.motors import Motor, find_motor, motors, own_motor
from drivewright.drives.layout import Layout
from drivewright.drives.planning.duty import Duty, speed_error_holds
from drivewright.drives.planning.ratios import GRADES, Span, overall_ratio, share_ratio, spans
from drivewright.elements.efficiencies import usual_efficiency
from drivewright.sheet import (
    Named,
    Refusal,
    Sheet,
    Value,
    constant,
    message,
    product,
)

_OUTLINE = ("mass", "length", "height", "shaft_diameter", "shaft_length", "shaft_height")


@dataclass(frozen=True, kw_only=True)
class Demand:
    """What a motor and its ratios must meet.

    `ratios` and `efficiencies` are those already settled. Trials are worked on children of `scope`.
    """

    scope: Sheet
    duty: Duty
    layout: Layout
    power: Named
    speed: Named
    ratios: Mapping[int, Named]
    efficiencies: Mapping[int, Named]
    allowable_speed_error: Value
    rms_factor: Value | None = None
    starting_factor: Value | None = None
    worm_efficiencies: Mapping[int, Value] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Variant:
    """One motor with its ratios.

    Its steps are on two sheets, so that a note can order them as a handbook does.
    """

    number: int
    motor: Motor
    ratios: dict[int, Named]
    efficiencies: dict[int, Named]
    spans: list[Span]
    ratio_grade: str
    required_ratio: Named
    speed_error: Named
    required_power: Named
    motor_steps: Sheet
    ratio_steps: Sheet

    @property
    def grade(self) -> str:
        return self.ratio_grade if self.motor_steps.ok else "rejected"


def columns(duty: Duty) -> list[list[Motor]]:
    """The motors that each variant may take, smallest first."""
    choice, speeds = duty.motor, table("drives/motor-speeds").rows
    if choice.synchronous_speed:
        listed = [row["synchronous_speed"] for row in speeds]
        speeds = [row for row in speeds if row["synchronous_speed"] == choice.synchronous_speed]
        if not speeds:
            raise Refusal("motor.synchronous_speed", "not_listed", listed=listed)
    if motor := _given_motor(duty):
        if choice.synchronous_speed and motor.speed_class not in speeds:
            raise Refusal("motor.synchronous_speed", "other_speed", speed=motor.speed)
        return [[motor]]
    every = [(motor.speed_class, motor) for motor in motors(choice.series, duty.motor_catalog)]
    if duty.motor_catalog and (stray := [motor for speed, motor in every if speed is None]):
        raise Refusal("motor_catalog", "no_speed_class", name=stray[0].name, speed=stray[0].speed)
    return [[motor for speed, motor in every if speed is row] for row in speeds]


def _given_motor(duty: Duty) -> Motor | None:
    choice = duty.motor
    if choice.power or choice.speed:
        if not (choice.power and choice.speed):
            missing, given = ("speed", "power") if choice.power else ("power", "speed")
            raise Refusal(f"motor.{missing}", "needed_with", inputs=[f"motor.{given}"])
        if other := next((name for name in ("name", "series") if name in choice.given), None):
            raise Refusal(f"motor.{other}", "not_with", inputs=["motor.power", "motor.speed"])
        return own_motor("custom", "custom", choice.power, choice.speed)
    if choice.name is None:
        return None
    if (motor := find_motor(choice.name, choice.series, duty.motor_catalog)) is None:
        raise Refusal("motor.name", "unknown_motor")
    if "series" in choice.given and motor.series != choice.series:
        raise Refusal("motor.series", "other_series", name=motor.name, series=motor.series)
    return motor


def smallest_fit(demand: Demand, number: int, column: Sequence[Motor]) -> Variant | None:
    """The first motor of the column that carries the load.

    A motor that the user named is kept anyway.
    """
    choice = demand.duty.motor
    if choice.name or choice.power:
        return try_motor(demand, number, column[0])
    least = (demand.rms_factor or 1) * demand.power / demand.duty.allowable_motor_load
    trials = (try_motor(demand, number, motor) for motor in column if motor.power >= least)
    return next((variant for variant in trials if variant.motor_steps.ok), None)


def all_variants(demand: Demand, motor_columns: Sequence[Sequence[Motor]]) -> list[Variant | None]:
    found = [smallest_fit(demand, number, column) for number, column in enumerate(motor_columns, 1)]
    if not any(found):
        largest = max(
            (motor.power for column in motor_columns for motor in column),
            key=lambda power: power.si,
        )
        raise Refusal("motor", "no_motor", power=demand.power, largest=largest)
    return found


def try_motor(demand: Demand, number: int, motor: Motor) -> Variant:
    duty, layout = demand.duty, demand.layout
    motor = motor.with_details(duty.motor)
    pins = {f"stage.{n}.ratio": ratio for n, ratio in demand.ratios.items()}
    ratio_steps = demand.scope.child(pins=pins)
    required_ratio = ratio_steps.step("required_ratio", "u_req", motor.speed / demand.speed)
    ratios = share_ratio(ratio_steps, layout, required_ratio, demand.ratios, duty.coaxial)
    error = overall_ratio(ratio_steps, layout, ratios, motor.speed, demand.speed)
    judged = list(spans(layout, ratios))
    speed_grade = "good" if speed_error_holds(error, demand.allowable_speed_error) else "rejected"

    motor_steps = demand.scope.child(pins=_motor_pins(demand, motor))
    efficiencies = _efficiencies(motor_steps, demand, ratios)
    required_power = _required_power(motor_steps, demand, efficiencies)
    _describe_motor(motor_steps, motor)
    _check_motor(motor_steps, demand, motor, required_power)
    return Variant(
        number=number,
        motor=motor,
        ratios=ratios,
        efficiencies=efficiencies,
        spans=judged,
        ratio_grade=max([speed_grade, *(span.grade for span in judged)], key=GRADES.index),
        required_ratio=required_ratio,
        speed_error=error,
        required_power=required_power,
        motor_steps=motor_steps,
        ratio_steps=ratio_steps,
    )


def _motor_pins(demand: Demand, motor: Motor) -> dict[str, object]:
    pins: dict[str, object] = {
        f"stage.{n}.efficiency": pin for n, pin in demand.efficiencies.items()
    }
    if demand.duty.motor.name:
        pins["motor.name"] = motor.name
    return pins


def _efficiencies(sheet: Sheet, demand: Demand, ratios: Mapping[int, Named]) -> dict[int, Named]:
    efficiencies = {}
    for n, element in demand.layout:
        if n in demand.worm_efficiencies:
            efficiencies[n] = demand.worm_efficiencies[n].named(f"η_{n}")
            sheet.say("real_worm_efficiency", number=n, efficiency=efficiencies[n])
        else:
            usual = usual_efficiency(element, ratios.get(n, constant(1)))
            efficiencies[n] = sheet.look_up(f"stage.{n}.efficiency", f"η_{n}", usual)
    return efficiencies


def _required_power(sheet: Sheet, demand: Demand, efficiencies: Mapping[int, Named]) -> Named:
    pairs = len(demand.layout)
    of_a_pair = demand.duty.bearing_efficiency
    sheet.report("bearing_pair_count", pairs)
    sheet.say("bearing_pairs", count=pairs, efficiency=of_a_pair)
    bearings = of_a_pair**pairs if pairs > 1 else of_a_pair
    efficiency = sheet.step("efficiency", "η", product(efficiencies.values()) * bearings)
    return sheet.step("required_power", "P_req", demand.power / efficiency, "kW")


def _describe_motor(sheet: Sheet, motor: Motor) -> None:
    if motor.series == "custom":
        sheet.report("motor.name", motor.name)
        sheet.report("motor.power", motor.power)
        sheet.report("motor.speed", motor.speed)
    else:
        sheet.choose_word("motor.name", motor.name, message("motor_rule"))
        sheet.take(motor.row, **{"motor.power": "power", "motor.speed": "speed"})
    sheet.report("motor.series", motor.series)
    speed_class = motor.speed_class or Row({}, None)
    known = {**speed_class.cells, **motor.details}
    for name in ("synchronous_speed", "relative_cost", *_OUTLINE):
        if name in known:
            sheet.report(f"motor.{name}", known[name])


def _check_motor(sheet: Sheet, demand: Demand, motor: Motor, required: Value) -> None:
    heating = demand.rms_factor * required if demand.rms_factor else required
    load = sheet.step("motor_load", "k_P", heating / motor.power)
    sheet.check("motor_load", load <= demand.duty.allowable_motor_load)
    if demand.starting_factor:
        listed = motor.details.get("starting_torque_ratio")
        ratio = listed or motor.usual_starting_ratio()
        sheet.report("motor.starting_torque_ratio", ratio)
        sheet.say("starting_ratio" if listed else "usual_starting_ratio", ratio=ratio)
        starting = demand.starting_factor * required / (ratio * motor.power)
        sheet.check("starting_load", sheet.step("starting_load", "k_start", starting) <= 1)
