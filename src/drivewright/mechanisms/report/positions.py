"""The plan of positions, and what the cycle shows of the motion."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from drivewright.mechanisms.analysis import PLAN_POSITIONS, Analysis, cleaned
from drivewright.mechanisms.assembly import TURN, degrees
from drivewright.mechanisms.cycle import Cycle, Output
from drivewright.mechanisms.figures.diagrams import over_cycle
from drivewright.mechanisms.figures.scheme import ROOM, Scheme
from drivewright.mechanisms.report.structure import group_name
from drivewright.mechanisms.search import peaks
from drivewright.mechanisms.tabulation import main_quantities
from drivewright.sheet import Column, Named, Sheet, Sketch, constant, deg, maximum, message, minimum
from drivewright.sheet.value import Numeric

_FRAMES = 48


def swept_scheme(analysis: Analysis) -> Scheme:
    """A scheme whose scale holds the whole motion.

    Where a slider runs off to infinity, it holds the first part.
    """
    assembly, cycle = analysis.assembly, analysis.cycle
    low, high = (cycle.start, cycle.end) if cycle else analysis.drawn_reach()
    return Scheme(analysis.linkage, assembly.poses(np.linspace(low, high, 181)))


def show_scheme(sheet: Sheet, analysis: Analysis, scheme: Scheme) -> None:
    def draw() -> Sketch:
        start, cycle = analysis.assembly.angle, analysis.cycle
        count = _FRAMES if len(analysis.linkage.links) < 20 else _FRAMES // 4
        if cycle and cycle.closed:
            angles = cycle.positions(count)
        else:  # to and fro, from the studied position
            low, high = sorted((cycle.start, cycle.end)) if cycle else analysis.drawn_reach()
            phase = math.acos(np.clip(1 - 2 * (start - low) / (high - low or 1), -1, 1))
            angles = (
                low
                + (high - low)
                * (1 - np.cos(phase + analysis.sense * TURN * np.arange(count) / count))
                / 2
            )
        return scheme.moving(
            analysis.structure.pairs, analysis.assembly.poses(angles), count, analysis.sense
        )

    caption = message("scheme_figure", angle=analysis.crank_angle, scale=scheme.stated_scale)
    analysis.show(sheet, "scheme", caption, draw)


def write_positions(sheet: Sheet, analysis: Analysis, scheme: Scheme) -> None:
    assembly, cycle = analysis.assembly, analysis.cycle
    if analysis.task.crank_range is None:
        sheet.report("full_rotation", assembly.full_rotation)
        if not assembly.full_rotation:
            low, high = (group_name(assembly.jammed[side]) for side in ("low", "high"))
            sheet.solved(
                "min_crank_angle",
                "φ_min",
                degrees(assembly.low),
                "deg",
                message("limit_of", name=low),
            )
            sheet.solved(
                "max_crank_angle",
                "φ_max",
                degrees(assembly.high),
                "deg",
                message("limit_of", name=high),
            )
            sheet.warn("jams", low=sheet["min_crank_angle"], high=sheet["max_crank_angle"])
        sheet.require("full_rotation", assembly.full_rotation)
    _change_points(sheet, analysis)

    extent = constant(scheme.span, "m", "L")
    room = constant(ROOM, "mm", "l_paper")
    sheet.step("required_length_scale", "μ_l.min", extent / room, "m/mm")
    sheet.report("length_scale", scale := scheme.stated_scale)
    sheet.say("scale_taken", scale=scale)
    angles = analysis.plan_angles()
    start = "from_dead_position" if cycle and cycle.dead_angles else "from_position"
    sheet.say(start, angle=degrees(angles[0] % TURN if cycle and cycle.closed else angles[0]))
    output = analysis.output.link if analysis.output else None
    analysis.show(
        sheet,
        "positions",
        message("positions_figure", scale=scale),
        lambda: scheme.positions(
            analysis.structure.pairs, assembly.poses(angles), len(angles), analysis.now, output
        ),
    )
    if cycle:
        _paths(sheet, analysis, cycle)


def _change_points(sheet: Sheet, analysis: Analysis) -> None:
    assembly, cycle = analysis.assembly, analysis.cycle
    low, high = sorted((cycle.start, cycle.end)) if cycle else assembly.reach()

    def listed(angles: list[float]) -> list[Named]:
        wrapped = {
            round(math.degrees(a), 4) % 360 if assembly.full_rotation else math.degrees(a)
            for a in angles
        }
        return [constant(round(angle, 4) + 0.0, "deg") for angle in sorted(wrapped)]

    if passed := [angle for angle in assembly.change_points if low - 1e-7 <= angle <= high + 1e-7]:
        sheet.report("change_point_count", len(listed(passed)))
        sheet.warn("change_points", angles=listed(passed))
    if sharp := [a for a in assembly.nearly_flat if low + (a - low) % assembly.period <= high]:
        sheet.warn("nearly_flat", angles=listed(sharp))
    if cycle and cycle.closed and assembly.period > TURN:
        sheet.report("cycle_turn_count", turns := round(assembly.period / TURN))
        sheet.warn("long_cycle", turns=turns)


def _paths(sheet: Sheet, analysis: Analysis, cycle: Cycle) -> None:
    linkage = analysis.linkage
    for point, (body, *_) in linkage.holders().items():
        path = cycle.poses[body].place(linkage.bodies[body].points[point])
        for name, part in (("path_width", np.real(path)), ("path_height", np.imag(path))):
            sheet.report(
                f"point.{point}.{name}", constant(cleaned(np.ptp(part), linkage.size), "m"), "mm"
            )


def write_output(sheet: Sheet, analysis: Analysis, output: Output) -> None:
    cycle, link = analysis.cycle, output.link
    now = analysis.pressure_angles(analysis.angle, analysis.assembly.poses(analysis.angle))[0]
    if cycle:
        _stroke(sheet, cycle, output)

        def magnitudes(angles: Numeric) -> Numeric:
            quantities = main_quantities(analysis, angles)
            return [abs(quantities[name][1]) for name in ("velocity", "acceleration", "pressure")]

        velocity, acceleration, pressure = peaks(magnitudes, cycle.angles)
        how = message("over_the_cycle")
        if output.slides:
            sheet.solved(
                "max_output_velocity", f"v_{link}.max", constant(velocity, "m/s"), "m/s", how
            )
            sheet.solved(
                "max_output_acceleration",
                f"a_{link}.max",
                constant(acceleration, "m/s^2"),
                "m/s^2",
                how,
            )
        else:
            sheet.solved(
                "max_output_speed", f"ω_{link}.max", constant(velocity, "rad/s"), "rad/s", how
            )
            sheet.solved(
                "max_output_acceleration",
                f"ε_{link}.max",
                constant(acceleration, "rad/s^2"),
                "rad/s^2",
                how,
            )
    sheet.solved("pressure_angle", "ϑ", degrees(now), "deg", message("pressure_how"))
    if cycle:
        greatest = sheet.solved(
            "max_pressure_angle", "ϑ_max", degrees(math.radians(pressure)), "deg", how
        )
        rules = {}
        if allowed := analysis.task.allowable_pressure_angle:
            sheet.check("max_pressure_angle", greatest <= allowed)
            rules["pressure"] = (allowed.to("deg"), "[ϑ]")
        names = ("travel", "velocity", "acceleration", "pressure")
        plan_table(sheet, analysis, "output_table", names)
        analysis.show(
            sheet,
            "diagrams",
            message("diagrams_figure", link=link),
            lambda: over_cycle(analysis, names, rules),
        )


def _stroke(sheet: Sheet, cycle: Cycle, output: Output) -> None:
    if cycle.extremes is None:
        sheet.say("output_turns", link=output.link)
        return
    unit, symbol, size = (
        ("mm", "s", cycle.assembly.linkage.size) if output.slides else ("deg", "φ", 1)
    )
    ends = [constant(cleaned(end, size), "m" if output.slides else "rad") for end in cycle.extremes]
    low = ends[0].named(f"{symbol}_{output.link}.min", unit)
    high = ends[1].named(f"{symbol}_{output.link}.max", unit)
    sheet.say("extremes", link=output.link, low=low, high=high)
    if output.slides:
        sheet.step("stroke", "H", high - low, "mm")
    else:
        sheet.step("swing_angle", "ψ", high - low, "deg")
    if cycle.dead_angles is None:
        return
    whole = round(math.degrees(cycle.length))
    begins, returns = (
        constant(round(math.degrees(angle), 6) % whole, "deg") for angle in cycle.dead_angles
    )
    begins = sheet.solved("forward_start_angle", "φ_I", begins, "deg", message("dead_position"))
    returns = sheet.solved("backward_start_angle", "φ_II", returns, "deg", message("dead_position"))
    forward = returns - begins if cycle.sense > 0 else begins - returns
    forward = sheet.step(
        "forward_angle", "φ_fwd", forward + whole * deg if forward < 0 else forward, "deg"
    )
    backward = sheet.step("backward_angle", "φ_back", whole * deg - forward, "deg")
    sheet.step("time_ratio", "K", maximum(forward, backward) / minimum(forward, backward))


def plan_table(sheet: Sheet, analysis: Analysis, caption: str, names: Sequence[str]) -> None:
    """Some of the main quantities at the positions of the plan."""
    quantities = main_quantities(analysis, analysis.plan_angles())
    chosen = [quantities[name] for name in ("angle", *names) if name in quantities]
    closed = analysis.cycle is not None and analysis.cycle.closed
    cells: list[list[Any]] = [
        [cleaned(x, 1e3 * abs(numbers).max()) for x in numbers] for _, numbers in chosen
    ]
    cells[0] = [round(angle, 6) % 360 if closed else angle for angle in cells[0]]
    columns = [Column(message("position_heading")), *(column for column, _ in chosen)]
    sheet.table(caption, columns, list(zip(range(PLAN_POSITIONS), *cells, strict=True)))
