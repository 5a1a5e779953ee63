"""The kinematic and force calculation of a drive: the motor, the ratios, and what every shaft
carries.
"""

from collections.abc import Sequence

from drivewright.catalogs.motors import Motor
from drivewright.drives.figures.motor_outline import motor_outline
from drivewright.drives.figures.scheme import kinematic_scheme
from drivewright.drives.layout import Layout
from drivewright.drives.planning.duty import (
    MOST_ELEMENTS,
    Duty,
    StageRatio,
    machine_duty,
    need_sound_layout,
    stage_pins,
)
from drivewright.drives.planning.ratios import GRADES, Span
from drivewright.drives.planning.variants import Demand, Variant, all_variants, columns, compare
from drivewright.sheet import (
    Column,
    Inputs,
    Named,
    Sheet,
    kind,
    label,
    message,
    numbered,
    option,
    pi,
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
def kinematics(sheet: Sheet, drive: Kinematics) -> Variant:
    layout = Layout(drive.layout)
    ratios, efficiencies = (
        stage_pins(layout, drive.stage, name) for name in ("ratio", "efficiency")
    )
    need_sound_layout(drive, layout, ratios)
    with sheet.section("duty"):
        show_scheme(sheet, drive, layout)
        power, speed = machine_duty(sheet, drive)
    demand = Demand(drive, layout, power, speed, ratios, efficiencies, drive.allowable_speed_error)
    variants = all_variants(demand, columns(drive))
    chosen = min(
        (variant for variant in variants if variant),
        key=lambda variant: GRADES.index(variant.grade),
    )

    with sheet.section("motor_choice"):
        if len(variants) > 1:
            sheet.say("variant_rule", number=chosen.number)
        compare(sheet, layout, variants, chosen.number)
        sheet.accept(chosen.motor_steps)
        show_motor(sheet, chosen.motor)
    with sheet.section("ratio_split"):
        sheet.accept(chosen.ratio_steps)
        sheet.check(
            "speed_error", abs(sheet["speed_error"]) <= drive.allowable_speed_error.si + 1e-12
        )
        for span in chosen.spans:
            sheet.check(span.name, span.ratio <= span.limits["max_ratio"])
            if span.two_sided:
                sheet.check(
                    span.name.replace("ratio", "min_ratio"), span.ratio >= span.limits["min_ratio"]
                )
        remark_on_ratios(sheet, chosen.spans)

    with sheet.section("shaft_loads"):
        sheet.say("first_shaft")
        n = sheet.step("shaft.1.speed", "n_1", chosen.motor.speed, "rpm")
        p = sheet.step("shaft.1.power", "P_1", sheet["required_power"], "kW")
        shaft_torque(sheet, 1, p, n)
        for stage, element in layout:
            shaft = stage + 1
            if element == "coupling":
                sheet.report(f"stage.{stage}.ratio", 1)
            slowed = n / chosen.ratios[stage] if stage in chosen.ratios else n
            n = sheet.step(f"shaft.{shaft}.speed", f"n_{shaft}", slowed, "rpm")
            passed_on = p * chosen.efficiencies[stage] * drive.bearing_efficiency
            p = sheet.step(f"shaft.{shaft}.power", f"P_{shaft}", passed_on, "kW")
            shaft_torque(sheet, shaft, p, n)
        sheet.say("power_closes", last=p, power=power)
        shaft_table(sheet, layout)
    return chosen


def show_scheme(sheet: Sheet, duty: Duty, layout: Layout, vertical_output: bool = False) -> None:
    machine = "drum" if duty.drum_diameter else "sprocket" if duty.sprocket_pitch else "machine"
    legend = [
        message("legend_item", number=number, element=option(element)) for number, element in layout
    ]
    caption = message("side_scheme_figure" if vertical_output else "scheme_figure", legend=legend)
    sheet.figure(
        caption, lambda: kinematic_scheme(layout.elements, machine, duty.coaxial, vertical_output)
    )


def show_motor(sheet: Sheet, motor: Motor) -> None:
    if "foot_length" in motor.details:
        sheet.figure(message("motor_figure", name=motor.name), lambda: motor_outline(motor.details))


def remark_on_ratios(sheet: Sheet, spans: Sequence[Span]) -> None:
    for span in spans:
        if span.grade == "admissible":
            limits = span.limits
            sheet.warn(
                "unusual_ratio",
                ratio=span.ratio,
                low=limits["min_recommended"],
                high=limits["max_recommended"],
            )


def shaft_torque(sheet: Sheet, shaft: int, power: Named, speed: Named) -> Named:
    omega = sheet.step(f"shaft.{shaft}.angular_velocity", f"ω_{shaft}", 2 * pi * speed, "rad/s")
    return sheet.step(f"shaft.{shaft}.torque", f"T_{shaft}", power / omega, "N*m")


def shaft_table(sheet: Sheet, layout: Layout) -> None:
    shown = {
        "speed": ("n", "rpm"),
        "angular_velocity": ("ω", "rad/s"),
        "power": ("P", "kW"),
        "torque": ("T", "N*m"),
    }
    headings = [
        Column(message("shaft_column")),
        *(Column(label(name), *shown[name]) for name in shown),
    ]
    rows = [
        [shaft, *(sheet[f"shaft.{shaft}.{name}"] for name in shown)]
        for shaft in range(1, len(layout) + 2)
    ]
    sheet.table("shafts_table", headings, rows)
