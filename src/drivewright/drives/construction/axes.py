"""Where each shaft points, which way it turns, and what each element does to it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from drivewright.drives.brief import Brief
from drivewright.drives.stages.base import AnyStage, DriverShaft, Link
from drivewright.geometry.vectors import Vector, X, Y, Z


@dataclass(frozen=True)
class Axes:
    """Shaft N turns about `spins[N] * directions[N]`. `up` is square to every shaft."""

    directions: dict[int, Vector]
    spins: dict[int, int]
    links: dict[int, Link]
    up: Vector


def _first_axis_and_up(brief: Brief, upside_down: bool) -> tuple[Vector, Vector]:
    """A vertical output is the same model, built with its `up` lying level."""
    if not brief.drive.vertical_output:
        axis, up = X, Z
    elif brief.layout.has_two_worms:
        axis, up = Z, -X
    else:
        axis, up = X, Y
    if upside_down:
        return Vector(axis.x, -axis.y, -axis.z), Vector(up.x, -up.y, -up.z)
    return axis, up


def orient(brief: Brief, stages: Mapping[int, AnyStage]) -> Axes:
    """An upright output leaves through the cover, and not through the oil. No load changes."""
    axes, layout = _chained(brief, stages, upside_down=False), brief.layout
    if layout.closed and layout.output_side * axes.directions[layout.reducer_shafts[-1]].z < 0:
        return _chained(brief, stages, upside_down=True)
    return axes


def _chained(brief: Brief, stages: Mapping[int, AnyStage], upside_down: bool) -> Axes:
    layout = brief.layout
    entry = layout.closed[0] if layout.closed else 1
    axis, up = _first_axis_and_up(brief, upside_down)
    # The stated sense is that of the reducer's input; each open pair before it turns it round.
    reversals = sum(number < entry for number in layout.open_spurs)
    spin = (1 if brief.drive.rotation == "forward" else -1) * (-1) ** reversals
    axes = Axes({1: axis}, {1: spin}, {}, up)

    thrust = 0.0
    for number, _ in layout:
        link = Link(driven_axis=axis, driven_spin=spin)
        if stage := stages.get(number):
            across = up.cross(axis)
            if inclination := stage.order.pins.get("inclination"):
                # An open stage rises away from the reducer.
                rise = math.radians(inclination.to("deg")) * (-1 if number < entry else 1)
                across = math.cos(rise) * across + math.sin(rise) * up
            link = stage.link(DriverShaft(axis, spin, up, across, thrust))
        axis, spin = link.driven_axis, link.driven_spin
        thrust = -link.forces[0].dot(axis)
        axes.links[number] = link
        axes.directions[number + 1] = axis
        axes.spins[number + 1] = spin
    return axes
