"""The oil bath: the floor and the sole under it, its volume, and the grade of its oil."""

from dataclasses import dataclass, replace

from drivewright.catalogs import Row, table
from drivewright.drives.construction.assembly import Assembly
from drivewright.drives.construction.diameters import NORMAL_SIZES
from drivewright.drives.stages.base import DRIVEN, DRIVER
from drivewright.drives.stages.gearing import AnyClosedStage
from drivewright.elements.gears import housings
from drivewright.elements.gears.pairs import WormPair
from drivewright.geometry.tolerance import tidy, whole_up
from drivewright.geometry.vectors import Box
from drivewright.sheet import Named, Reading, Sheet, Value, constant, message, rounded_up

_OIL_PER_POWER = constant(0.4, "L/kW")
_WORM_OIL_PER_POWER = constant(0.6, "L/kW")
_MOST_LOWERING = 0.25  # of the floor, over the largest wheel's diameter
_FLOOR_FALL = 1 / 50
_UNDER_FLOOR = 4  # mm, down to the sole
_UNDER_CAP = 5
_UNDER_SCREWS = 10  # of an upright shaft's lower cap


@dataclass(frozen=True, kw_only=True)
class Bath:
    """Heights are along Z, in mm. `datum` is that of the first level shaft.

    The axis height is worked out on `height_steps`, and the oil on `steps`.
    """

    inside: Box
    datum: float
    sole: float
    level: float
    volume: float
    grade: int
    height_steps: Sheet
    steps: Sheet


def _mm(size: float, symbol: str = "") -> Named:
    return constant(tidy(size), "mm", symbol)


def _tips(assembly: Assembly) -> list[Box]:
    stack = assembly.stack
    return [
        Box.around(center, stack.axes.directions[number + side], gear.outer_diameter, gear.width)
        for number, stage in stack.gears.items()
        for side, center in (
            (DRIVER, stack.driver_center(number)),
            (DRIVEN, stack.center(number + 1)),
        )
        for gear in [stage.envelopes[side]]
    ]


def _highest_sole(assembly: Assembly) -> float:
    """That leaves the caps and their screws clear of the frame."""
    stack, heights = assembly.stack, []
    for (number, side), boss in stack.bosses.items():
        cap = boss.cap
        if stack.axes.directions[number].z:
            heights.append(stack.point(number, cap.face + side * cap.reach).z - _UNDER_SCREWS)
        else:
            heights.append(stack.point(number, 0).z - cap.flange / 2 - _UNDER_CAP)
    return min(heights)


def _axis_height(sheet: Sheet, assembly: Assembly, least: float, wanted: float) -> float:
    """A pinned one that leaves the wheels no room fails, and the least is built."""
    required = sheet.choose(
        "reducer.required_axis_height", "h_req", _mm(whole_up(wanted)), message("from_layout")
    )
    sheet.without_pins()
    is_listed = required.number <= NORMAL_SIZES.numbers[-1]
    standard = NORMAL_SIZES.at_least(required) if is_listed else rounded_up(required, "mm", 10)
    height = sheet.choose("reducer.axis_height", "h", standard)
    if assembly.brief.drive.reducer.axis_height:
        sheet.check("reducer.axis_height", height >= _mm(whole_up(least), "h_min"))
    return max(tidy(height.to("mm")), whole_up(least))


def _oil_row(stage: AnyClosedStage, driver_speed: Value) -> tuple[Row, Named, Named]:
    pair, stress = stage.design, stage.contact_stress.named("σ_H", "MPa")
    is_worm = isinstance(pair, WormPair)
    speed = stage.pitch_velocity(driver_speed).named("v", "m/s")
    if isinstance(pair, WormPair):
        speed = pair.loads.sliding_speed.named("v_s", "m/s")
    rows = table("drives/oils").where(mesh="screw" if is_worm else "gear").rows
    fitting = (row for row in rows if stress <= row["stress"] and speed <= row["speed"])
    return next(fitting, rows[-1]), stress, speed


def _grade(sheet: Sheet, assembly: Assembly) -> int:
    """The thickest oil that any stage asks for."""
    duties = assembly.transmission.shafts
    rows = {n: _oil_row(stage, duties[n].speed) for n, stage in assembly.stack.gears.items()}
    number = max(rows, key=lambda number: rows[number][0]["grade"].number)
    row, stress, speed = rows[number]
    layout = assembly.brief.layout
    sheet.say(
        "oil_viscosity",
        stage=layout.of_element(number),
        stress=stress,
        speed=speed,
        viscosity=row["viscosity"].named(""),
        temperature=100 if number in layout.worms else 50,
    )
    sheet.report("reducer.oil_viscosity", row["viscosity"])
    grade = sheet.look_up("reducer.oil_grade", "VG", Reading(row["grade"], row.source))
    return int(grade.number)


def fill_bath(assembly: Assembly) -> Bath:
    brief, stack, walls, oil = assembly.brief, assembly.stack, assembly.walls, assembly.oil
    assert walls and oil and stack.outline
    layout, cavity, sheet = brief.layout, stack.outline.cavity, brief.sheet.child()
    datum = stack.point(next(iter(walls.heights)), 0).z
    level, joint = datum + oil.level, datum + walls.top_joint.height
    tips = _tips(assembly)
    lowest = min(box.low.z for box in tips)
    grade = _grade(sheet, assembly)

    x, y = _mm(cavity.size.x, "X"), _mm(cavity.size.y, "Y")
    power = assembly.transmission.shafts[layout.closed[0]].power
    per_power = _WORM_OIL_PER_POWER if layout.worms else _OIL_PER_POWER
    required = sheet.step("reducer.required_oil_volume", "V_req", per_power * power, "L")

    pinned = brief.drive.reducer.axis_height
    height_steps = brief.sheet.child(pins={"reducer.axis_height": pinned} if pinned else {})
    least = joint - _highest_sole(assembly)
    if stack.outline.is_plan:
        floor = cavity.low.z
        sole = joint - _axis_height(height_steps, assembly, least, least)
    else:
        modules = (stage.design.module for stage in stack.gears.values())
        module = max(modules, key=lambda size: size.si)
        floor = lowest - housings.floor_clearance(_mm(walls.thickness), module).to("mm")
        bores = (walls.heights[n] - one.diameter / 2 for n in stack.bores for one in stack.bores[n])
        floor = min(floor, min(bores) - walls.wheel_gap)
        length = cavity.size.dot(stack.outline.across)
        under = walls.thickness + whole_up(_FLOOR_FALL * length) + _UNDER_FLOOR
        least = max(least, joint - floor + under)
        for_volume = level - (required / (x * y)).to("mm")
        largest = max(max(box.size.xyz) for box in tips)
        wanted = joint - max(for_volume, floor - _MOST_LOWERING * largest) + under
        sole = joint - _axis_height(height_steps, assembly, least, max(least, wanted))
        floor = sole + under

    how = message("from_layout")
    dip = sheet.choose("reducer.dip", "h_dip", _mm(level - lowest), how)
    gap = sheet.choose("reducer.floor_clearance", "h_floor", _mm(lowest - floor), how)
    depth = sheet.step("reducer.oil_depth", "h_oil", dip + gap, "mm")
    volume = sheet.step("reducer.oil_volume", "V", x * y * depth, "L")
    sheet.step("reducer.oil_per_power", "q", volume / power, "L/kW")
    sheet.report("reducer.oil_level", _mm(level - sole))
    return Bath(
        inside=Box(replace(cavity.low, z=floor), cavity.high),
        datum=datum,
        sole=sole,
        level=level,
        volume=volume.number,
        grade=grade,
        height_steps=height_steps,
        steps=sheet.without_pins(),
    )
