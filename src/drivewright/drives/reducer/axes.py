"""One model for every reducer: where each shaft points, which way it turns, and what each stage
does to it.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from drivewright.drives.design.brief import Brief
from drivewright.drives.design.stages import Sized
from drivewright.geometry.vectors import ZERO, Vector, X, Y, Z

WORM_ON_TOP_SPEED = 5.0  # m/s; a faster worm would churn the oil


@dataclass(frozen=True)
class Link:
    """How a stage joins its two shafts.

    The arms lead from each wheel's centre to where the force acts.

    `forces` act on the driver: in the stated sense of rotation, and in the opposite one.
    """

    offset: Vector = ZERO  # from the driver's centre to the driven one
    driver_arm: Vector = ZERO
    driven_arm: Vector = ZERO
    forces: tuple[Vector, Vector] = (ZERO, ZERO)
    hand: str = ""  # the driver's


@dataclass(frozen=True)
class Axes:
    """Shaft N turns about `spins[N] * directions[N]`. `up` is square to every shaft."""

    directions: dict[int, Vector]
    spins: dict[int, int]
    links: dict[int, Link]
    up: Vector


def orient(brief: Brief, stages: Mapping[int, Sized], upside_down: bool = False) -> Axes:
    layout = brief.layout
    entry = layout.closed[0] if layout.closed else 1
    # A vertical output is the same model, built with its `up` lying level.
    up = Z if not brief.drive.vertical_output else -X if layout.reducer == "WW" else Y
    axis = Z if up == -X else X
    if upside_down:
        up, axis = (Vector(v.x, -v.y, -v.z) for v in (up, axis))
    flips = sum(layout[number] == "open-spur" for number in range(1, entry))
    spin = (1 if brief.drive.rotation == "forward" else -1) * (-1) ** flips
    axes = Axes({1: axis}, {1: spin}, {}, up)
    thrust = 0.0  # of the wheel on the shaft in hand, along its axis
    for number, element in layout:
        link, across = Link(), up.cross(axis)
        if number in layout.open:
            rise = math.radians(brief.inclination(number)) * (-1 if number < entry else 1)
            across = math.cos(rise) * across + math.sin(rise) * up
        if element in ("spur", "helical", "open-spur", "bevel", "worm"):
            hand = brief.pins(number).get("helix_hand") or _hand(element, spin * thrust)
            second_coaxial = brief.drive.coaxial and number == layout.closed[1]
            link, axis = _mesh(
                stages[number], axis, spin, -across if second_coaxial else across, up, hand
            )
            # The driven shaft spins the way that the mesh force turns it.
            spin = 1 if link.driven_arm.cross(-link.forces[0]).dot(axis) > 0 else -1
        elif element != "coupling":
            sheet = stages[number].sheet
            pull = sheet["shaft_load"].to("N") * across
            link = Link(sheet["center_distance"].to("mm") * across, forces=(pull, pull))
        thrust = -link.forces[0].dot(axis)
        axes.links[number], axes.directions[number + 1], axes.spins[number + 1] = link, axis, spin
    return axes


def _hand(element: str, thrust_along_spin: float) -> str:
    """A right-hand driver is pushed along its spin; a helical pinion opposes the wheel on its
    shaft.
    """
    if element == "helical":
        return "right" if thrust_along_spin < -1e-6 else "left"
    return "right" if element == "worm" else ""


def _mesh(
    stage: Sized, axis: Vector, spin: int, across: Vector, up: Vector, hand: str
) -> tuple[Link, Vector]:
    """The link of a gear stage, and the direction of its driven shaft."""
    sheet, turning = stage.sheet, spin * axis
    driver, driven = (wheel.diameter / 2 for wheel in stage.wheels)
    thrust = {"right": turning, "left": -turning, "": ZERO}[hand]
    if stage.element == "bevel":
        names = ("tangential_force", "pinion_radial_force", "pinion_axial_force")
        toward, driven_arm, driven_axis = across, -driven * axis, axis.cross(up)
    elif stage.element == "worm":
        names = ("worm_tangential_force", "radial_force", "wheel_tangential_force")
        toward = -up if stage.pitch_velocity > WORM_ON_TOP_SPEED else up
        driven_arm, driven_axis = -driven * toward, axis.cross(up)
    else:
        tangential = (
            "tangential_force" if stage.element == "open-spur" else "working_tangential_force"
        )
        names = (tangential, "radial_force", "axial_force")
        toward, driven_arm, driven_axis = across, -driven * across, axis
    ft, fr, fa = (abs(sheet[name].to("N")) if name in sheet else 0.0 for name in names)
    # Reversing turns the tangential force and a helix's thrust round; a cone is always pushed from
    # its apex.
    reversible = -ft * turning.cross(toward) + fa * thrust
    steady = -fr * toward - (fa * axis if stage.element == "bevel" else ZERO)
    forces = (steady + reversible, steady - reversible)
    return Link(
        driver * toward - driven_arm, driver * toward, driven_arm, forces, hand
    ), driven_axis
