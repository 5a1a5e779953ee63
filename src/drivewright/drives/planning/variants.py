"""Choosing the motor: one variant for each synchronous speed, with its ratios and its grade."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from drivewright.catalogs import Row, table
from drivewright.catalogs.motors import Motor, find_motor, motors, next_larger, own_motor
from drivewright.drives.layout import Layout
from drivewright.drives.planning.duty import Duty, speed_error_holds
from drivewright.drives.planning.ratios import (
    GRADES,
    PLANNED,
    Span,
    overall_ratio,
    share_ratio,
    spans,
)
from drivewright.elements.efficiencies import usual_efficiency
from drivewright.elements.gears.pairs import WormLoads
from drivewright.sheet import (
    Named,
    Refusal,
    Sheet,
    Value,
    constant,
    maximum,
    message,
    product,
)

_OUTLINE = ("mass", "length", "height", "shaft_diameter", "shaft_length", "shaft_height")
# A motor has no lasting overload: 5 % heats it by about 8 K, and each 10 K halves its life.
_STEADY_MOTOR_LOAD = constant(1.05)
_RMS_MOTOR_LOAD = constant(1)


@dataclass(frozen=True, kw_only=True)
class Demand:
    """What a motor and its ratios must meet.

    `ratios` and `efficiencies` are those already settled. Trials are worked on children of `scope`.
    Ratios are `provisional` where real teeth will change them. `worms` are those already designed.
    """

    scope: Sheet
    duty: Duty
    layout: Layout
    power: Named
    speed: Named
    ratios: Mapping[int, Named]
    efficiencies: Mapping[int, Named]
    allowable_speed_error: Value
    provisional: bool = False
    rounds_last_ratio: bool = True
    is_load_steady: bool = True
    is_sized_by_rms: bool = False
    rms_factor: Value | None = None
    starting_factor: Value | None = None
    worms: Mapping[int, WormLoads] = field(default_factory=dict)

    @property
    def allowable_motor_load(self) -> Value:
        """The root-mean-square load already is the heating one, so it leaves no overload."""
        if self.is_sized_by_rms and "allowable_motor_load" not in self.duty.given:
            return _RMS_MOTOR_LOAD
        return self.duty.allowable_motor_load

    @property
    def preferred_motor_load(self) -> Value:
        is_given = "allowable_motor_load" in self.duty.given
        if self.is_load_steady and not self.is_sized_by_rms and not is_given:
            return _STEADY_MOTOR_LOAD
        return self.allowable_motor_load

    def bearing_efficiency_of(self, shaft: int) -> Value | None:
        """None where a worm's own efficiency already holds that pair of bearings."""
        for stage in (shaft - 1, shaft):
            if stage in self.worms and stage not in self.efficiencies:
                return None
        return self.duty.bearing_efficiency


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
    motor_load: Named
    bearing_efficiencies: dict[int, Value]  # by shaft, where they count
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
    """The first motor of the column within the preferred load, or else within the allowable one.

    A motor that the user named is kept anyway.
    """
    choice = demand.duty.motor
    if choice.name or choice.power:
        return try_motor(demand, number, column[0])
    least = (demand.rms_factor or 1) * demand.power / demand.allowable_motor_load
    overloaded = None
    for motor in column:
        if motor.power >= least and (variant := try_motor(demand, number, motor)).motor_steps.ok:
            if variant.motor_load <= demand.preferred_motor_load:
                return variant
            overloaded = overloaded or variant
    return overloaded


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
    mark = PLANNED if demand.provisional else ""
    ratios = share_ratio(
        ratio_steps,
        layout,
        required_ratio,
        demand.ratios,
        duty.coaxial,
        demand.rounds_last_ratio,
        mark,
    )
    error = overall_ratio(ratio_steps, layout, ratios, motor.speed, demand.speed, mark)
    judged = list(spans(layout, ratios))
    speed_grade = "good" if speed_error_holds(error, demand.allowable_speed_error) else "rejected"

    motor_steps = demand.scope.child(pins=_motor_pins(demand, motor))
    efficiencies = _efficiencies(motor_steps, demand, ratios)
    bearings = {n + 1: pair for n, _ in layout if (pair := demand.bearing_efficiency_of(n + 1))}
    required_power = _required_power(motor_steps, demand, efficiencies, len(bearings))
    _describe_motor(motor_steps, demand, motor)
    motor_load = _check_heating(motor_steps, demand, motor, required_power)
    _check_starting(motor_steps, demand, motor, required_power, efficiencies)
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
        motor_load=motor_load,
        bearing_efficiencies=bearings,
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
        if n in demand.worms and n not in demand.efficiencies:
            efficiencies[n] = demand.worms[n].efficiency.named(f"η_{n}")
            sheet.say("real_worm_efficiency", number=n, efficiency=efficiencies[n])
        else:
            usual = usual_efficiency(element, ratios.get(n, constant(1)))
            efficiencies[n] = sheet.look_up(f"stage.{n}.efficiency", f"η_{n}", usual)
    return efficiencies


def _required_power(
    sheet: Sheet, demand: Demand, efficiencies: Mapping[int, Named], pairs: int
) -> Named:
    of_a_pair = demand.duty.bearing_efficiency
    sheet.report("bearing_pair_count", pairs)
    key = "bearing_pairs" if pairs == len(demand.layout) else "bearing_pairs_beside_worm"
    sheet.say(key, count=pairs, efficiency=of_a_pair)
    whole = product(efficiencies.values())
    if pairs:
        whole = whole * (of_a_pair**pairs if pairs > 1 else of_a_pair)
    efficiency = sheet.step("efficiency", "η", whole)
    return sheet.step("required_power", "P_req", demand.power / efficiency, "kW")


def _describe_motor(sheet: Sheet, demand: Demand, motor: Motor) -> None:
    if motor.series == "custom":
        sheet.report("motor.name", motor.name)
        sheet.report("motor.power", motor.power)
        sheet.report("motor.speed", motor.speed)
    else:
        rule = "starting_motor_rule" if demand.starting_factor else "motor_rule"
        why = message(rule, load=demand.preferred_motor_load)
        sheet.choose_word("motor.name", motor.name, why)
        sheet.take(motor.row, **{"motor.power": "power", "motor.speed": "speed"})
    sheet.report("motor.series", motor.series)
    speed_class = motor.speed_class or Row({}, None)
    known = {**speed_class.cells, **motor.details}
    for name in ("synchronous_speed", "relative_cost", *_OUTLINE):
        if name in known:
            sheet.report(f"motor.{name}", known[name])


def _check_heating(sheet: Sheet, demand: Demand, motor: Motor, required: Value) -> Named:
    heating = demand.rms_factor * required if demand.rms_factor else required
    load = sheet.step("motor_load", "k_P", heating / motor.power)
    sheet.check("motor_load", load <= demand.allowable_motor_load)
    return load


def warn_of_overload(sheet: Sheet, duty: Duty, variant: Variant) -> None:
    """For the variant that is taken. Past the allowable load its check speaks instead."""
    if variant.motor_load <= 1 or "motor_load" in variant.motor_steps.failed():
        return
    load = variant.motor_load
    if larger := next_larger(variant.motor, duty.motor_catalog):
        relieved = load * variant.motor.power / larger.power
        sheet.warn("motor_overloaded_take", load=load, name=larger.name, relieved=relieved)
    else:
        sheet.warn("motor_overloaded", load=load)


def _check_starting(
    sheet: Sheet, demand: Demand, motor: Motor, required: Value, efficiencies: Mapping[int, Named]
) -> None:
    if not demand.starting_factor:
        return
    listed = motor.details.get("starting_torque_ratio")
    ratio = listed or motor.usual_starting_ratio()
    sheet.report("motor.starting_torque_ratio", ratio)
    sheet.say("starting_ratio" if listed else "usual_starting_ratio", ratio=ratio)
    needed = demand.starting_factor * required
    if demand.worms:
        losses = (
            maximum(efficiencies[n] / worm.starting_efficiency.named(f"η_start{n}"), 1)
            for n, worm in demand.worms.items()
        )
        needed = needed * sheet.step("worm_starting_factor", "k_w", product(losses))
    load = sheet.step("starting_load", "k_start", needed / (ratio * motor.power))
    sheet.check("starting_load", load <= 1)
