"""Handbook proportions of cast housings, and their oil bath. None of them is a strength check."""

from dataclasses import dataclass
from typing import Literal

from drivewright.catalogs import table
from drivewright.sheet import Named, Reading, Value, constant, maximum, mm, rounded_up

HousingForm = Literal["cylindrical", "multi-stage", "bevel", "worm"]

TOP_DIP_SPEED = constant(12.5, "m/s")
OIL_PER_POWER = constant(0.6, "L/kW")

_FLANGES = table("gears/housing-flanges")
# Per unit of the stage's size: body wall, cover wall, the millimetres added to both, and the
# foundation bolt.
_HOUSINGS = {
    "cylindrical": (0.025, 0.02, 1, 0.033),
    "multi-stage": (0.025, 0.02, 3, 0.033),
    "bevel": (0.05, 0.04, 1, 0.055),
    "worm": (0.04, 0.032, 2, 0.033),
}


@dataclass(frozen=True, slots=True)
class Bolt:
    """A metric bolt, with the flange it needs outside the wall and the distance from the wall to
    its axis.
    """

    diameter: Value
    flange_width: Value
    distance: Value


@dataclass(frozen=True, slots=True)
class Housing:
    wall: Value
    cover_wall: Value
    flange_thickness: Value
    cover_flange_thickness: Value
    foot_thickness: Value
    rib_thickness: Value
    foundation_bolt: Bolt
    foundation_bolt_count: int
    bearing_bolt: Bolt
    flange_bolt: Bolt  # 10 to 15 diameters apart; the two dowel pins have the same diameter


def wall_thickness(form: HousingForm, size: Value) -> Reading:
    """`size` is the centre distance (of the slow stage), or a bevel pair's cone distance."""
    factor, _, added, _ = _HOUSINGS[form]
    return rounded_up(maximum(factor * size + added * mm, 8 * mm), "mm")


def housing(form: HousingForm, size: Value, wall: Value | None = None) -> Housing:
    """`wall` replaces this stage's own wall, where another stage needs a thicker one."""
    _, cover_factor, added, bolt_factor = _HOUSINGS[form]
    wall = wall or wall_thickness(form, size).value.named("δ")
    cover = _whole_size(maximum(cover_factor * size + added * mm, 8 * mm))
    foundation = _bolt(bolt_factor * size + 12 * mm)
    return Housing(
        wall=wall,
        cover_wall=cover.named("δ_1"),
        flange_thickness=_whole_size(1.5 * wall).named("b"),
        cover_flange_thickness=_whole_size(1.5 * cover).named("b_1"),
        foot_thickness=_whole_size(2.35 * wall).named("p"),
        rib_thickness=_whole_size(0.85 * wall).named("δ_r"),
        foundation_bolt=foundation,
        foundation_bolt_count=4 if size <= 250 * mm else 6,
        bearing_bolt=_bolt(0.75 * foundation.diameter),
        flange_bolt=_bolt(0.55 * foundation.diameter),
    )


def _bolt(required: Value) -> Bolt:
    for row in _FLANGES:
        if row["bolt"] >= required:
            return Bolt(row["bolt"], row["width"], row["bolt_distance"])
    # Past the table, threads go in steps of 6 mm and the flange keeps the proportions of the last
    # row.
    last = _FLANGES.rows[-1]
    diameter = rounded_up(required, "mm", 6).value.named("d")
    scale = diameter / last["bolt"]
    return Bolt(
        diameter,
        _whole_size(scale * last["width"]).named("K"),
        _whole_size(scale * last["bolt_distance"]).named("C"),
    )


def boss_diameter(bearing_outer_diameter: Value) -> Value:
    return 1.25 * bearing_outer_diameter + 10 * mm


def face_clearance(wall: Value) -> Value:
    """From a gear's face or hub to the wall. Tips stand one wall thickness from it."""
    return 1.2 * wall


def wheel_clearance(wall: Value) -> Value:
    """Between neighbouring wheels."""
    return 0.5 * wall


def floor_clearance(wall: Value, module: Value) -> Value:
    """From the lowest tips to the floor."""
    return maximum(3 * wall, 5 * module)


def least_dip(module: Value) -> Value:
    """How deep a wheel's tips stand in the oil, at the least."""
    return maximum(2 * module, 10 * mm)


def _whole_size(size: Value) -> Named:
    return rounded_up(size, "mm").value
