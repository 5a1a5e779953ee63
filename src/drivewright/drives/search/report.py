"""The search in the note: what was free, the winner beside the handbook design, and mass against
size.
"""

from collections.abc import Iterator, Sequence

from drivewright.drives.search.trials import Summary, Trials
from drivewright.elements.gears.steels import SOFT
from drivewright.sheet import (
    Axis,
    Column,
    Message,
    Plain,
    Plot,
    Sheet,
    constant,
    label,
    message,
    option,
)

_OF_A_STAGE = (
    *(
        "ratio",
        "center_distance",
        "cone_distance",
        "face_width",
        "module",
        "pinion_teeth",
        "start_count",
    ),
    *(
        "wheel_teeth",
        "diameter_factor",
        "helix_angle",
        "pinion_shift",
        "pinion_material",
        "pinion_treatment",
    ),
    "wheel_material",
    "wheel_treatment",
)
_OF_THE_WHOLE = (
    "speed_error",
    "reducer.length",
    "reducer.width",
    "reducer.height",
    "reducer.mass",
    "total_mass",
)


def write_search(sheet: Sheet, trials: Trials, cut_short: bool) -> None:
    task, usual, (best, winner) = trials.task, trials.usual, trials.winner
    name = "total_mass" if trials.whole else "reducer.mass"
    with sheet.section("search_title"):
        sheet.say("search_total" if trials.whole else "search_reducer")
        sheet.say(f"search_{task.optimize_sizes}_sizes")
        sheet.say("search_any_steel" if task.optimize_materials else "search_same_steels")
        sheet.say("search_rule")
        sheet.report("tried_design_count", tried := trials.budget - trials.left + 1)
        sheet.report("passing_design_count", len(trials.passed))
        sheet.say("search_counts", tried=tried, passed=len(trials.passed))
        if cut_short:
            sheet.warn("search_cut_short")
        if not trials.handbook.counts:
            sheet.warn("handbook_fails" if best.counts else "nothing_passes")
        for mass in ("total_mass", "reducer.mass"):
            if mass in usual:
                sheet.report(f"handbook.{mass}", usual[mass], symbol="m_0")
        if best is not trials.handbook:
            headings = [
                Column(message(title))
                for title in ("quantity", "handbook_design", "lightest_design")
            ]
            sheet.table("comparison_table", headings, lambda: list(_comparison(usual, winner)))
        elif best.counts:
            sheet.say("handbook_is_lightest")
        sheet.step("mass_saving", "Δm", 1 - winner[name].named("m") / sheet[f"handbook.{name}"])
        if _hard_gears(winner) - _hard_gears(usual):
            sheet.say("hard_teeth_cost_more")
        if "reducer.mass" in usual and len(trials.passed) > 1:
            _write_trade_off(sheet, trials, name)
        if best is not trials.handbook:
            sheet.say("winner_follows")


def _hard_gears(sheet: Sheet) -> set[str]:
    names = (
        f"stage.{n}.{gear}_treatment"
        for n in sheet.design.layout.closed
        for gear in ("pinion", "wheel")
    )
    return {name for name in names if name in sheet and sheet.word(name) not in SOFT}


def _comparison(*designs: Sheet) -> Iterator[list[object]]:
    layout = designs[0].design.layout

    def cells(name: str) -> list[object]:
        found = [design.get(name) for design in designs]
        return [option(cell) if isinstance(cell, str) else cell for cell in found]

    yield [label("motor.name"), *(Plain(design.word("motor.name")) for design in designs)]
    for number in sorted(layout.closed + layout.open):
        stage = designs[0].design.stages[number].sheet
        for name in _OF_A_STAGE if number in layout.closed else _OF_A_STAGE[:1]:
            if name in stage:
                title = Message(name, group="names", vocabulary=stage.vocabulary)
                yield [
                    message("of_element", number=number, name=title),
                    *cells(f"stage.{number}.{name}"),
                ]
    yield from ([label(name), *cells(name)] for name in _OF_THE_WHOLE if name in designs[0])


def non_dominated(designs: Sequence[Summary]) -> list[Summary]:
    """Those that no other beats in both mass and length, the lightest first."""
    front: list[Summary] = []
    for design in sorted(designs, key=lambda design: round(design.mass, 6)):
        if not front or design.length < front[-1].length - 0.5:
            front.append(design)
    return front


def _write_trade_off(sheet: Sheet, trials: Trials, name: str) -> None:
    front = non_dominated(trials.passed)
    every, shown = (
        [(design.length, design.mass) for design in some] for some in (trials.passed, front)
    )
    handbook = (trials.usual["reducer.length"].to("mm"), trials.handbook.mass)
    rows = []
    for number, design in enumerate(front, 1):
        sheet.report(f"trade_off.{number}.mass", mass := constant(design.mass, "kg"))
        sheet.report(f"trade_off.{number}.reducer.length", length := constant(design.length, "mm"))
        columns = (
            [constant(size) for size in column] for column in zip(*design.stages, strict=True)
        )
        rows.append([number, mass, length, Plain(design.motor), *columns])

    def plot() -> Plot:
        figure = Plot(Axis(label("reducer.length"), "mm"), Axis(label(name), "kg"), height=80)
        figure.curve(
            [x for x, _ in every], [y for _, y in every], message("passing_designs"), "dots"
        )
        figure.curve([x for x, _ in shown], [y for _, y in shown], message("non_dominated_designs"))
        figure.mark(handbook, message("handbook_design"), "sw")
        for number in sorted({1, len(shown)}):
            figure.mark(shown[number - 1], Plain(str(number)), "sw")
        return figure

    sheet.say("trade_off_lead")
    sheet.figure("trade_off_figure", plot)
    titles = [Column(message("design_number")), Column(label(name), unit="kg")]
    titles += [Column(label("reducer.length"), unit="mm"), Column(label("motor.name"))]
    titles += [Column(message("ratios_column"))]
    titles += [Column(message(title), unit="mm") for title in ("distances_column", "widths_column")]
    sheet.table("trade_off_table", titles, rows, marked=[0])
