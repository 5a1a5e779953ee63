"""The tables and figures of a drive's plan: its scheme, variants, motor and shafts."""

from collections.abc import Mapping, Sequence

from drivewright.catalogs.motors import Motor
from drivewright.drives.figures.motor_outline import motor_outline
from drivewright.drives.figures.scheme import Scheme
from drivewright.drives.layout import Layout
from drivewright.drives.planning.ratios import Span
from drivewright.drives.planning.shafts import ShaftDuty
from drivewright.drives.planning.variants import Variant
from drivewright.drives.transmission import Transmission
from drivewright.sheet import Column, Message, Plain, Sheet, constant, label, message, option

# The results that each variant repeats under its own number, besides its motor's and stages'.
_REPEATED = (
    "motor_load",
    "efficiency",
    "required_power",
    "required_ratio",
    "ratio",
    "reducer_ratio",
    "speed_error",
)
_TABULATED = (
    "motor.name",
    "motor.power",
    "motor.synchronous_speed",
    "motor.speed",
    "motor.mass",
    "motor.relative_cost",
    "efficiency",
    "motor_load",
    "required_ratio",
    "reducer_ratio",
)


def show_scheme(sheet: Sheet, scheme: Scheme) -> None:
    legend = [
        message("legend_item", number=n, element=scheme.layout.title(n)) for n, _ in scheme.layout
    ]
    key = "side_scheme_figure" if scheme.vertical_output else "scheme_figure"
    sheet.figure(message(key, legend=legend), scheme.sketch)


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


def shaft_table(sheet: Sheet, layout: Layout, shafts: Mapping[int, ShaftDuty]) -> None:
    headings = [
        Column(message("shaft_column")),
        Column(label("speed"), "n", "rpm"),
        Column(label("angular_velocity"), "ω", "rad/s"),
        Column(label("power"), "P", "kW"),
        Column(label("torque"), "T", "N*m"),
    ]
    rows = [
        [
            message("numbered_shaft", number=number, element=layout.shaft_title(number)),
            duty.speed,
            duty.angular_velocity,
            duty.power,
            duty.torque,
        ]
        for number, duty in shafts.items()
    ]
    sheet.table("shafts_table", headings, rows)


def compare_ratios(sheet: Sheet, layout: Layout, transmission: Transmission) -> None:
    """The planned ratio of each stage beside that of its real wheels."""
    if not transmission.stages:
        return
    titles = ("stage_column", "planned_column", "actual_column")
    rows = [
        [layout.title(number), transmission.plan.ratios[number], stage.ratio]
        for number, stage in transmission.stages.items()
    ]
    sheet.table("ratios_table", [Column(message(title)) for title in titles], rows)


def compare_variants(
    sheet: Sheet,
    layout: Layout,
    variants: Sequence[Variant | None],
    chosen: int,
    is_plan: bool = False,
) -> None:
    """Report every variant, and set them side by side.

    The ratios of a plan will change with real teeth, and a worm's efficiency too.
    """
    sheet.report("chosen_variant", chosen)
    columns = [_results_of(variant, layout) for variant in variants]
    for number, results in enumerate(columns, 1):
        sheet.results |= {f"variant.{number}.{name}": value for name, value in results.items()}
    if len(variants) > 1:
        titles = [message("variant_title", number=n) for n in range(1, len(variants) + 1)]
        headings = [Column(title) for title in (message("quantity"), *titles)]
        caption = "planned_variants_table" if is_plan else "variants_table"
        sheet.table(caption, headings, lambda: _variant_rows(layout, columns, is_plan))


def _results_of(variant: Variant | None, layout: Layout) -> dict[str, object]:
    if variant is None:
        return {"grade": "no-motor"}
    results = variant.motor_steps.results | variant.ratio_steps.results
    results |= {f"stage.{n}.ratio": constant(1) for n in layout.couplings}
    return {"grade": variant.grade} | {
        name: value
        for name, value in results.items()
        if name in _REPEATED or name.startswith(("motor.", "stage."))
    }


def _variant_rows(
    layout: Layout, columns: Sequence[Mapping[str, object]], is_plan: bool
) -> list[list[object]]:
    titles: dict[str, Message] = {name: label(name) for name in _TABULATED}
    if is_plan and layout.worms:
        titles["efficiency"] = message("planned_efficiency")
        titles["motor_load"] = message("planned_motor_load")
    for n in layout.stages:
        titles[f"stage.{n}.ratio"] = message("ratio_of", element=layout.of_element(n))
    titles["speed_error"] = label("speed_error")

    rows: list[list[object]] = []
    for name, title in titles.items():
        cells = [column.get(name) for column in columns]
        if any(cell is not None for cell in cells):
            rows.append(
                [title, *(Plain(cell) if isinstance(cell, str) else cell for cell in cells)]
            )
    rows.append([label("grade"), *(option(str(column["grade"])) for column in columns)])
    return rows
