"""The oil bath, and the floor that holds it."""

from collections.abc import Mapping
from dataclasses import dataclass

from drivewright.drives.construction.stack import Stack
from drivewright.drives.construction.stations import Walls
from drivewright.drives.planning.shafts import ShaftDuty
from drivewright.elements.gears import housings
from drivewright.sheet import Sheet, constant, maximum


@dataclass(frozen=True)
class OilBath:
    """The heights of the floor and of the oil in mm, and its volume in litres."""

    floor: float
    level: float
    volume: float


def fill_with_oil(
    sheet: Sheet, stack: Stack, walls: Walls, shafts: Mapping[int, ShaftDuty]
) -> OilBath:
    cavity, tips = stack.least_cavity, list(stack.tips())
    assert cavity is not None
    x = constant(cavity.size.x, "mm", "X")
    y = constant(cavity.size.y, "mm", "Y")
    lowest = min(box.low.z for _, box in tips)
    modules = (stage.design.module for stage in stack.gears.values())
    module = max(modules, key=lambda size: size.si).named("m")

    dip = sheet.step("reducer.dip", "h_dip", housings.least_dip(module), "mm")
    gap = housings.floor_clearance(constant(walls.thickness, "mm", "δ"), module)
    if lowest - cavity.low.z > gap.to("mm"):  # a bearing reaches lower than the tips
        gap = maximum(gap, constant(lowest - cavity.low.z, "mm"))
    gap = sheet.step("reducer.floor_clearance", "h_floor", gap, "mm")
    power = shafts[stack.layout.closed[0]].power
    least = sheet.step("reducer.required_oil_volume", "V_req", housings.OIL_PER_POWER * power, "L")
    depth = sheet.step("reducer.oil_depth", "h_oil", maximum(dip + gap, least / (x * y)), "mm")
    volume = sheet.step("reducer.oil_volume", "V", x * y * depth, "L")

    level = lowest + dip.number
    for number, stage in stack.gears.items():
        if all(box.low.z >= level for own, box in tips if own == number):
            sheet.warn("above_the_oil", number=number)
        speed = stage.pitch_velocity(shafts[number].speed).named("", "m/s")
        if speed > housings.TOP_DIP_SPEED:
            sheet.warn("too_fast_to_dip", number=number, speed=speed)
    return OilBath(level - depth.number, level, volume.number)
