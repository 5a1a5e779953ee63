"""The oil bath, and the floor that holds it."""

from drivewright.drives.reducer.stack import Stack
from drivewright.elements.gears import housings
from drivewright.sheet import Sheet, Value, constant, maximum


def fill_with_oil(sheet: Sheet, stack: Stack, power: Value) -> tuple[float, float]:
    """Returns the heights of the floor and of the oil. `power` enters the reducer."""
    closed, gears, cavity = stack.layout.closed, list(stack.gears()), stack.envelope
    assert cavity is not None
    x, y = constant(cavity.size.x, "mm", "X"), constant(cavity.size.y, "mm", "Y")
    lowest = min(box.low.z for _, _, box in gears)
    module = max(
        (stack.stages[number].sheet["module"] for number in closed), key=lambda size: size.si
    ).named("m")
    dip = sheet.step("reducer.dip", "h_dip", housings.least_dip(module), "mm")
    gap = housings.floor_clearance(constant(stack.walls.thickness, "mm", "δ"), module)
    if lowest - cavity.low.z > gap.to("mm"):  # a bearing reaches lower than the tips
        gap = maximum(gap, constant(lowest - cavity.low.z, "mm"))
    gap = sheet.step("reducer.floor_clearance", "h_floor", gap, "mm")
    least = sheet.step("reducer.required_oil_volume", "V_req", housings.OIL_PER_POWER * power, "L")
    depth = sheet.step("reducer.oil_depth", "h_oil", maximum(dip + gap, least / (x * y)), "mm")
    sheet.step("reducer.oil_volume", "V", x * y * depth, "L")
    level = lowest + dip.number
    for number in closed:
        if all(box.low.z >= level for stage, _, box in gears if stage == number):
            sheet.warn("above_the_oil", number=number)
        if (speed := constant(stack.stages[number].pitch_velocity, "m/s")) > housings.TOP_DIP_SPEED:
            sheet.warn("too_fast_to_dip", number=number, speed=speed)
    return level - depth.number, level
