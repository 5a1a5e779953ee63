"""The kinematic and force calculation of a drive: the motor, the ratios, and what every shaft
carries.
"""

from dataclasses import replace

from drivewright.drives.figures.scheme import Scheme
from drivewright.drives.layout import Layout
from drivewright.drives.model import KinematicDesign
from drivewright.drives.planning.duty import (
    MOST_ELEMENTS,
    Duty,
    StageRatio,
    machine_duty,
    need_sound_layout,
    speed_error_holds,
    stage_pins,
)
from drivewright.drives.planning.ratios import GRADES
from drivewright.drives.planning.shafts import ShaftDuty, shaft_duty
from drivewright.drives.planning.variants import (
    Demand,
    Variant,
    all_variants,
    columns,
    warn_of_overload,
)
from drivewright.drives.report.plan import (
    compare_variants,
    remark_on_ratios,
    shaft_table,
    show_motor,
    show_scheme,
)
from drivewright.sheet import (
    Inputs,
    Sheet,
    Value,
    kind,
    numbered,
)


class Kinematics(Duty):
    stage: dict[int, Inputs] = numbered(StageRatio, most=MOST_ELEMENTS)


@kind(
    "drive.kinematics",
    Kinematics,
    example={
        "force": "6250 N",
        "velocity": "0.8 m/s",
        "drum_diameter": "400 mm",
        "layout": ["v-belt", "helical", "helical", "coupling"],
    },
    headline=(
        "motor.name",
        "required_power",
        "efficiency",
        "ratio",
        "stage.*.ratio",
        "output_speed",
    ),
)
def kinematics(sheet: Sheet, drive: Kinematics) -> KinematicDesign:
    """
    Method: the power over the product of the efficiencies gives the motor; the total ratio is
    shared among the stages; speed, power and torque follow shaft by shaft.
    Source: a university guide to the kinematics of a drive; makers' tables of motors.
    Range: one chain of stages from one induction motor, at steady speed.
    """
    layout = Layout(drive.layout)
    ratios = stage_pins(layout, drive.stage, "ratio")
    need_sound_layout(drive, layout, ratios)
    scheme = Scheme(layout, drive.driven_machine, drive.coaxial)
    with sheet.section("duty"):
        show_scheme(sheet, scheme)
        power, speed = machine_duty(sheet, drive)
    demand = Demand(
        scope=sheet,
        duty=drive,
        layout=layout,
        power=power,
        speed=speed,
        ratios=ratios,
        efficiencies=stage_pins(layout, drive.stage, "efficiency"),
        allowable_speed_error=drive.allowable_speed_error,
    )
    variants = _variants(demand)
    chosen = min(filter(None, variants), key=lambda variant: GRADES.index(variant.grade))

    with sheet.section("motor_choice"):
        if len(variants) > 1:
            sheet.say("variant_rule", number=chosen.number)
        compare_variants(sheet, layout, variants, chosen.number)
        sheet.accept(chosen.motor_steps)
        warn_of_overload(sheet, drive, chosen)
        show_motor(sheet, chosen.motor)
    with sheet.section("ratio_split"):
        sheet.accept(chosen.ratio_steps)
        _check_ratios(sheet, chosen, drive.allowable_speed_error)
        remark_on_ratios(sheet, chosen.spans)
    with sheet.section("shaft_loads"):
        shafts = _shaft_duties(sheet, layout, chosen, drive.bearing_efficiency)
        sheet.say("power_closes", last=shafts[layout.machine_shaft].power, power=power)
        shaft_table(sheet, layout, shafts)
    sheet.leave_unchecked("motor_starting", "parts_strength")
    return KinematicDesign(scheme, chosen.motor, shafts)


def _variants(demand: Demand) -> list[Variant | None]:
    """Standard ratios lie 12 % apart. If none gives the speed, the last stage leaves the series."""
    motors = columns(demand.duty)
    standard = all_variants(demand, motors)
    if _any_admissible(standard):
        return standard
    exact = all_variants(replace(demand, rounds_last_ratio=False), motors)
    return exact if _any_admissible(exact) else standard


def _any_admissible(variants: list[Variant | None]) -> bool:
    return any(variant and variant.grade != "rejected" for variant in variants)


def _check_ratios(sheet: Sheet, variant: Variant, allowable_error: Value) -> None:
    sheet.check("speed_error", speed_error_holds(variant.speed_error, allowable_error))
    for span in variant.spans:
        sheet.check(span.name, span.ratio <= span.limits["max_ratio"])
        if span.two_sided:
            name = span.name.replace("ratio", "min_ratio")
            sheet.check(name, span.ratio >= span.limits["min_ratio"])


def _shaft_duties(
    sheet: Sheet, layout: Layout, variant: Variant, bearing_efficiency: Value
) -> dict[int, ShaftDuty]:
    """From the motor onward."""
    sheet.say("first_shaft")
    speed = sheet.step("shaft.1.speed", "n_1", variant.motor.speed, "rpm")
    power = sheet.step("shaft.1.power", "P_1", variant.required_power, "kW")
    shafts = {1: shaft_duty(sheet, 1, power, speed)}
    for stage, _ in layout:
        shaft = stage + 1
        slowed: Value = speed
        if stage in layout.couplings:
            sheet.report(f"stage.{stage}.ratio", 1)
        else:
            slowed = speed / variant.ratios[stage]
        speed = sheet.step(f"shaft.{shaft}.speed", f"n_{shaft}", slowed, "rpm")
        passed_on = power * variant.efficiencies[stage] * bearing_efficiency
        power = sheet.step(f"shaft.{shaft}.power", f"P_{shaft}", passed_on, "kW")
        shafts[shaft] = shaft_duty(sheet, shaft, power, speed)
    return shafts
