"""The search in the note: what was free, the winner beside the handbook's, and
mass against size.
"""

from collections.abc import Iterator, Sequence

from drivewright.drives.search.trials import LaidOut, PassedDesign, Trials
from drivewright.drives.stages.steel_pair import SteelPairStage
from drivewright.geometry.tolerance import tidy
from drivewright.sheet import (
    Axis,
    Column,
    Message,
    Plain,
    Plot,
    Sheet,
    Value,
    constant,
    label,
    message,
    option,
)

_SHORTER = 0.5  # mm, by which a heavier design must be shorter to be worth listing


def write_search(sheet: Sheet, trials: Trials, cut_short: bool) -> None:
    task = trials.task
    usual = trials.usual
    winner = trials.winner
    with sheet.section("search_title"):
        sheet.say("search_total" if trials.whole else "search_reducer")
        sheet.say(f"search_{task.optimize_sizes}_sizes")
        sheet.say("search_any_steel" if task.optimize_materials else "search_same_steels")
        sheet.say("search_rule")
        tried = trials.budget - trials.left + 1
        sheet.report("tried_design_count", tried)
        sheet.report("passing_design_count", len(trials.passed))
        sheet.say("search_counts", tried=tried, passed=len(trials.passed))
        if cut_short:
            sheet.warn("search_cut_short")
        if not trials.handbook.counts:
            sheet.warn("handbook_fails" if trials.best.counts else "nothing_passes")

        before = sheet.restate("handbook.total_mass", usual.construction.total_mass, "m_0")
        if housing := usual.construction.housing:
            of_reducer = sheet.restate("handbook.reducer.mass", housing.mass, "m_0")
            before = before if trials.whole else of_reducer
        if winner is not usual:
            titles = ("quantity", "handbook_design", "lightest_design")
            headings = [Column(message(title)) for title in titles]
            sheet.table("comparison_table", headings, lambda: _comparison(usual, winner))
        elif trials.best.counts:
            sheet.say("handbook_is_lightest")
        sheet.step("mass_saving", "Δm", 1 - winner.mass.named("m") / before)
        if _hard_gears(winner) - _hard_gears(usual):
            sheet.say("hard_teeth_cost_more")
        if housing and len(trials.passed) > 1:
            _write_trade_off(sheet, trials, housing.model.length)
        if winner is not usual:
            sheet.say("winner_follows")


def _hard_gears(found: LaidOut) -> set[tuple[int, int]]:
    return {
        (number, side)
        for number, stage in found.gears.items()
        if isinstance(stage, SteelPairStage)
        for side, steel in enumerate(stage.materials)
        if not steel.is_soft
    }


def _described(found: LaidOut) -> Iterator[tuple[Message, object]]:
    """The lines of one design's column."""
    construction, gears = found.construction, found.gears
    yield label("motor.name"), option(found.design.motor.motor.name)
    for number, stage in construction.assembly.stages.items():
        results: list[tuple[str, Value | str]] = [("ratio", stage.ratio)]
        results += gears[number].compared() if number in gears else ()
        for name, result in results:
            title = Message(name, group="names", vocabulary=stage.sheet.vocabulary)
            cell = option(result) if isinstance(result, str) else result
            yield message("of_element", element=found.design.layout.title(number), name=title), cell
    yield label("speed_error"), construction.speed_error
    if housing := construction.housing:
        yield label("reducer.length"), constant(housing.model.length, "mm")
        yield label("reducer.width"), constant(housing.model.width, "mm")
        yield label("reducer.height"), constant(housing.model.overall.size.z, "mm")
        yield label("reducer.mass"), housing.mass
    yield label("total_mass"), construction.total_mass


def _comparison(usual: LaidOut, winner: LaidOut) -> list[list[object]]:
    lines = zip(_described(usual), _described(winner), strict=True)
    rows = [[title, before, after] for (title, before), (_, after) in lines]
    return [row for row in rows if not all(isinstance(x, Value) and not x.si for x in row[1:])]


def non_dominated(designs: Sequence[PassedDesign]) -> list[PassedDesign]:
    """Those that no other beats in both mass and length, the lightest first."""
    front: list[PassedDesign] = []
    for design in sorted(designs, key=lambda design: tidy(design.mass)):
        if not front or design.length < front[-1].length - _SHORTER:
            front.append(design)
    return front


def _write_trade_off(sheet: Sheet, trials: Trials, usual_length: float) -> None:
    mass_label = label("total_mass" if trials.whole else "reducer.mass")
    passed, front = trials.passed, non_dominated(trials.passed)
    handbook = (usual_length, trials.handbook.mass)
    rows = []
    for number, design in enumerate(front, 1):
        mass = sheet.restate(f"trade_off.{number}.mass", constant(design.mass, "kg"))
        length = sheet.restate(f"trade_off.{number}.reducer.length", constant(design.length, "mm"))
        lists = (design.ratios, design.distances, design.widths)
        rows.append(
            [
                number,
                mass,
                length,
                option(design.motor),
                *(list(map(constant, sizes)) for sizes in lists),
            ]
        )

    def points(designs: Sequence[PassedDesign]) -> tuple[list[float], list[float]]:
        return [design.length for design in designs], [design.mass for design in designs]

    def plot() -> Plot:
        figure = Plot(Axis(label("reducer.length"), "mm"), Axis(mass_label, "kg"), height=80)
        figure.curve(*points(passed), message("passing_designs"), "dots")
        figure.curve(*points(front), message("non_dominated_designs"))
        figure.mark(handbook, message("handbook_design"), "sw")
        for number in sorted({1, len(front)}):
            figure.mark(
                (front[number - 1].length, front[number - 1].mass), Plain(str(number)), "sw"
            )
        return figure

    sheet.say("trade_off_lead")
    sheet.figure("trade_off_figure", plot)
    columns = [
        Column(message("design_number")),
        Column(mass_label, unit="kg"),
        Column(label("reducer.length"), unit="mm"),
        Column(label("motor.name")),
        Column(message("ratios_column")),
        Column(message("distances_column"), unit="mm"),
        Column(message("widths_column"), unit="mm"),
    ]
    sheet.table("trade_off_table", columns, rows, marked=[0])
