"""Diagrams over the cycle."""

import math
from collections.abc import Sequence

import numpy as np

from drivewright.mechanisms.analysis import Analysis
from drivewright.mechanisms.flywheel import OneMass
from drivewright.mechanisms.tabulation import main_quantities
from drivewright.sheet import Axis, Plot, Stack, message
from drivewright.sheet.value import Numeric

_POINTS = 720


def _abscissa(analysis: Analysis) -> tuple[Numeric, Numeric, Axis]:
    """Crank angles, what is plotted for them, and its axis.

    A closed cycle starts at position 0 of the plan.
    """
    cycle = analysis.cycle
    assert cycle is not None
    if not cycle.closed:
        angles = cycle.positions(_POINTS)
        return angles, np.degrees(angles), Axis("φ", "deg")
    turned = np.linspace(0, cycle.length, _POINTS + 1)
    ticks = [(n * round(math.degrees(cycle.length)) / 12,) * 2 for n in range(13)]
    axis = Axis(message("turned_axis"), "deg", ticks=ticks)
    return analysis.plan_angles()[0] + cycle.sense * turned, np.degrees(turned), axis


def over_cycle(
    analysis: Analysis, names: Sequence[str], rules: dict[str, tuple[float, str]] | None = None
) -> Stack:
    """A plot for each of the main quantities named; `rules` adds a labelled level to some."""
    angles, xs, axis = _abscissa(analysis)
    quantities, plots = main_quantities(analysis, angles), []
    for name in names:
        column, numbers = quantities[name]
        plots.append(
            plot := Plot(
                axis, Axis(column.symbol, column.unit), height=38 if len(names) > 2 else 48
            )
        )
        plot.curve(xs, numbers)
        if rules and name in rules:
            plot.rule("y", *rules[name])
    return Stack(plots, shared_x=True)


def energy_diagram(model: OneMass, speeds: Sequence[tuple[float, str]]) -> Plot:
    """Wittenbauer's loop, with its upper and lower tangents for the greatest and
    the least speed.
    """
    plot = Plot(Axis("J_rdc", "kg*m^2"), Axis("ΔE", "J"), height=80)
    plot.curve(model.inertia[::5], model.energy[::5])
    ends = np.array([model.inertia.min(), model.inertia.max()])
    for (speed, symbol), extreme in zip(speeds, (np.max, np.min), strict=False):
        slope = speed**2 / 2
        plot.curve(ends, extreme(model.energy - slope * model.inertia) + slope * ends, symbol)
    return plot
