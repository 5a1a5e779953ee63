"""Choosing the motor: one variant for each synchronous speed, with its ratios and its grade."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from drivewright.catalogs import Row, table
from drivewright.catalogs.motors import Motor, find_motor, motors, own_motor
from drivewright.drives.layout import Layout, usual_efficiency
from drivewright.drives.planning.duty import Duty
from drivewright.drives.planning.ratios import GRADES, Span, overall_ratio, share_ratio, spans
from drivewright.sheet import (
    Column,
    Named,
    Plain,
    Refusal,
    Sheet,
    Value,
    constant,
    label,
    message,
    option,
    product,
)

_OUTLINE = ("mass", "length", "height", "shaft_diameter", "shaft_length", "shaft_height")
_COMPARED = (
    "motor_load",
    "efficiency",
    "required_power",
    "required_ratio",
    "ratio",
    "reducer_ratio",
    "speed_error",
)


@dataclass(frozen=True)
class Demand:
    """What a motor and its ratios must meet.

    `ratios` and `efficiencies` are those already settled.
    """

    duty: Duty
    layout: Layout
    power: Named
    speed: Named
    ratios: Mapping[int, Named]
    efficiencies: Mapping[int, Named]
    allowable_speed_error: Value
    rms_factor: Value | None = None
    starting_factor: Value | None = None
    worm_efficiencies: Mapping[int, Named] = field(default_factory=dict)


@dataclass(frozen=True)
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
    sheet = Sheet()
    sheet.pins = {f"stage.{n}.ratio": ratio for n, ratio in demand.ratios.items()}
    required = sheet.step("required_ratio", "u_req", motor.speed / demand.speed)
    ratios = share_ratio(sheet, layout, required, demand.ratios, duty.coaxial)
    error = overall_ratio(sheet, layout, ratios, motor.speed, demand.speed)
    judged = list(spans(layout, ratios))
    grades = ["good" if abs(error) <= demand.allowable_speed_error.si + 1e-12 else "rejected"]
    grade = max(grades + [span.grade for span in judged], key=GRADES.index)
    motor_steps = Sheet()
    efficiencies = _load_motor(motor_steps, demand, motor, ratios)
    return Variant(number, motor, ratios, efficiencies, judged, grade, motor_steps, sheet)


def _load_motor(
    sheet: Sheet, demand: Demand, motor: Motor, ratios: Mapping[int, Named]
) -> dict[int, Named]:
    duty, layout = demand.duty, demand.layout
    sheet.pins = {
        f"stage.{n}.efficiency": efficiency for n, efficiency in demand.efficiencies.items()
    }
    if duty.motor.name:
        sheet.pins["motor.name"] = motor.name
    efficiencies = {}
    for n, element in layout:
        if n in demand.worm_efficiencies:
            efficiencies[n] = demand.worm_efficiencies[n].named(f"η_{n}")
            sheet.say("real_worm_efficiency", number=n, efficiency=efficiencies[n])
        else:
            usual = usual_efficiency(element, ratios.get(n, constant(1)))
            efficiencies[n] = sheet.look_up(f"stage.{n}.efficiency", f"η_{n}", usual)
    sheet.report("bearing_pair_count", len(layout))
    sheet.say("bearing_pairs", count=len(layout), efficiency=duty.bearing_efficiency)
    bearings = (
        duty.bearing_efficiency ** len(layout) if len(layout) > 1 else duty.bearing_efficiency
    )
    efficiency = sheet.step("efficiency", "η", product(efficiencies.values()) * bearings)
    required = sheet.step("required_power", "P_req", demand.power / efficiency, "kW")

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
    heating = demand.rms_factor * required if demand.rms_factor else required
    sheet.check(
        "motor_load",
        sheet.step("motor_load", "k_P", heating / motor.power) <= duty.allowable_motor_load,
    )
    if demand.starting_factor:
        listed = motor.details.get("starting_torque_ratio")
        ratio = listed or motor.usual_starting_ratio()
        sheet.report("motor.starting_torque_ratio", ratio)
        sheet.say("starting_ratio" if listed else "usual_starting_ratio", ratio=ratio)
        starting = sheet.step(
            "starting_load", "k_start", demand.starting_factor * required / (ratio * motor.power)
        )
        sheet.check("starting_load", starting <= 1)
    return efficiencies


def compare(sheet: Sheet, layout: Layout, variants: Sequence[Variant | None], chosen: int) -> None:
    """Report every variant, and set them side by side."""
    sheet.report("chosen_variant", chosen)
    for number, variant in enumerate(variants, 1):
        sheet.report(f"variant.{number}.grade", variant.grade if variant else "no-motor")
        if variant:
            results = variant.motor_steps.results | variant.ratio_steps.results
            results |= {
                f"stage.{n}.ratio": constant(1) for n, element in layout if element == "coupling"
            }
            kept = (
                name
                for name in results
                if name in _COMPARED or name.startswith(("motor.", "stage."))
            )
            sheet.results |= {f"variant.{number}.{name}": results[name] for name in kept}
    if len(variants) == 1:
        return

    def rows() -> list[list[object]]:
        names = [
            "motor.name",
            "motor.power",
            "motor.synchronous_speed",
            "motor.speed",
            "motor.mass",
        ]
        names += [
            "motor.relative_cost",
            "efficiency",
            "motor_load",
            "required_ratio",
            "reducer_ratio",
        ]
        titles = {name: label(name) for name in names}
        titles |= {
            f"stage.{n}.ratio": message("ratio_of", number=n, element=option(layout[n]))
            for n in geared
        }
        titles |= {name: label(name) for name in ("speed_error", "grade")}
        lines = [[title, *(cell(n, name) for n in numbers)] for name, title in titles.items()]
        return [line for line in lines if any(item is not None for item in line[1:])]

    def cell(number: int, name: str) -> object:
        value = sheet.results.get(f"variant.{number}.{name}")
        return (
            option(value)
            if name == "grade" and value
            else Plain(value)
            if isinstance(value, str)
            else value
        )

    numbers, geared = range(1, len(variants) + 1), sorted(layout.closed + layout.open)
    headings = [
        Column(message("quantity")),
        *(Column(message("variant_title", number=n)) for n in numbers),
    ]
    sheet.table("variants_table", headings, rows)
