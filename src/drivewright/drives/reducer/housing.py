"""The reducer's housing and oil, and an estimate of every mass, for comparing designs."""

from collections.abc import Iterator, Mapping

from drivewright.drives.design.workshop import settled
from drivewright.drives.model import Reducer, Shaft, Stage, Wheel
from drivewright.drives.reducer.assembly import Assembly
from drivewright.drives.reducer.oil import fill_with_oil
from drivewright.drives.reducer.stack import SETBACK
from drivewright.elements.gears.blanks import CAST_IRON_DENSITY, STEEL_DENSITY, ring_mass
from drivewright.elements.gears.housings import boss_diameter
from drivewright.geometry.vectors import Box, Vector
from drivewright.sheet import (
    Column,
    Message,
    Named,
    Sheet,
    Value,
    constant,
    maximum,
    message,
    mm,
    option,
    total,
)

Item = tuple[Message, Value]


def _mm(size: float, symbol: str = "") -> Named:
    return constant(size, "mm", symbol)


def design_housing(
    outer: Sheet, assembly: Assembly, stages: Mapping[int, Stage], shafts: Mapping[int, Shaft]
) -> Reducer:
    sheet, envelope = Sheet(), assembly.stack.envelope
    assert envelope is not None
    inside = [shaft for shaft in shafts.values() if shaft.in_reducer]
    wall = sheet.choose("reducer.wall_thickness", "δ", assembly.wall_reading)
    housing = assembly.housing
    bolts = (housing.foundation_bolt, housing.bearing_bolt, housing.flange_bolt)
    threads = [f"M{bolt.diameter.to('mm'):g}" for bolt in bolts]
    sheet.say(
        "housing_bolts",
        count=housing.foundation_bolt_count,
        feet=threads[0],
        bosses=threads[1],
        flange=threads[2],
    )
    how = message("from_layout")
    x = sheet.choose("reducer.inner_length", "X", _mm(envelope.size.x), how)
    y = sheet.choose("reducer.inner_width", "Y", _mm(envelope.size.y), how)
    floor, level = fill_with_oil(sheet, assembly.stack, assembly.input_power)
    cavity = Box(Vector(envelope.low.x, envelope.low.y, floor), envelope.high)
    h = sheet.choose("reducer.inner_height", "H", _mm(cavity.size.z), how)

    overall = _overall(assembly, cavity, inside)
    sizes = sorted((overall.size.x, overall.size.y), reverse=True)
    for name, symbol, size in zip(
        ("length", "width", "height"), ("L", "B", "H_0"), (*sizes, overall.size.z), strict=True
    ):
        sheet.report(f"reducer.{name}", _mm(size, symbol))
    sheet.say(
        "overall_sizes", sizes=[sheet[f"reducer.{name}"] for name in ("length", "width", "height")]
    )

    sheet.say("mass_is_estimate")
    flange, foot = (
        housing.flange_bolt.flange_width.named("K_3"),
        housing.foundation_bolt.flange_width.named("K_1"),
    )
    walls = (x + 2 * wall) * (y + 2 * wall) * (h + 2 * wall) - x * y * h
    rims = (
        2 * (x + y + 4 * wall + 2 * flange) * flange * 3 * wall
        + 2 * (maximum(x, y) + 2 * wall) * foot * 2.35 * wall
    )
    walls = sheet.step("reducer.wall_mass", "m_1", CAST_IRON_DENSITY * walls, "kg")
    rims = sheet.step("reducer.flange_mass", "m_2", CAST_IRON_DENSITY * rims, "kg")
    bosses = total(mass for shaft in inside for mass in _boss_masses(shaft, assembly, wall))
    bosses = sheet.solved("reducer.boss_mass", "m_3", bosses, "kg", message("as_plain_rings"))
    finned = any(stage.sheet.get("cooling") not in (None, "natural") for stage in stages.values())
    casting = sheet.step(
        "reducer.housing_mass", "m_case", (1.2 if finned else 1.1) * (walls + rims + bosses), "kg"
    )

    items = [item for shaft in inside for item in _shaft_items(shaft, stages, 1)]
    for stage in (stages[number] for number in assembly.brief.layout.closed):
        assert stage.driven.blank
        items.append((message("wheel_item", number=stage.number), stage.driven.blank.mass))
    parts = _mass_table(sheet, "reducer_masses", items, "reducer.parts_mass", "m_parts")
    mass = sheet.step("reducer.mass", "m_red", 1.03 * (casting + parts), "kg")
    outer.accept(settled(sheet))
    oil = sheet["reducer.oil_volume"].to("L")
    return Reducer(
        assembly.brief.layout.reducer,
        cavity,
        overall,
        wall.number,
        housing,
        level,
        oil,
        mass.number,
    )


def _overall(assembly: Assembly, cavity: Box, shafts: list[Shaft]) -> Box:
    walls = assembly.walls
    assert walls is not None
    wall, foot = walls.thickness, float(assembly.housing.foundation_bolt.flange_width.to("mm"))
    feet_across_y = cavity.size.x >= cavity.size.y
    x, y = (walls.flange, foot) if feet_across_y else (foot, walls.flange)
    margin = Vector(wall + x, wall + y, wall)
    boxes = [Box(cavity.low - margin, cavity.high + margin)]
    for shaft in shafts:
        first, second = shaft.bearings
        boss = float(boss_diameter(_mm(first.outer_diameter)).to("mm"))
        capped = second.middle - first.middle + first.width + 2 * (20 - SETBACK + wall)
        boxes.append(
            Box.around(shaft.point((first.middle + second.middle) / 2), shaft.axis, boss, capped)
        )
        boxes.append(
            Box.around(shaft.point(shaft.length / 2), shaft.axis, shaft.seat_diameter, shaft.length)
        )
    return Box.holding(boxes)


def _boss_masses(shaft: Shaft, assembly: Assembly, wall: Value) -> Iterator[Value]:
    first, second = shaft.bearings
    bore = _mm(first.outer_diameter)
    cartridge = assembly.brief.layout[shaft.number] == "bevel"
    for length in (
        [second.middle - first.middle + first.width + 20] if cartridge else [first.width + 20] * 2
    ):
        yield ring_mass(boss_diameter(bore), bore, _mm(length), CAST_IRON_DENSITY)
        yield ring_mass(boss_diameter(bore), 0 * mm, wall, CAST_IRON_DENSITY)


def _shaft_items(shaft: Shaft, stages: Mapping[int, Stage], housings: int) -> Iterator[Item]:
    """A shaft with the teeth cut on it, and its bearings, each `housings` times for
    what holds it.
    """
    mass: Value = shaft.sheet["mass"]
    if (stage := stages.get(shaft.number)) and stage.driver.hub is None:
        mass += ring_mass(
            _mm(stage.driver.diameter), _mm(stage.driver.root_diameter), _mm(stage.driver.width)
        )
    yield message("shaft_item", number=shaft.number), mass
    bearing = shaft.bearings[0]
    solid = ring_mass(_mm(bearing.outer_diameter), _mm(bearing.bore), _mm(bearing.width))
    item = message(
        "bearings_item" if housings == 1 else "housed_bearings_item", number=shaft.number
    )
    yield item, 2 * housings * (shaft.bearing_sheet.get("mass") or 0.55 * solid)


def _mass_table(sheet: Sheet, caption: str, items: list[Item], name: str, symbol: str) -> Named:
    rows = [[title, mass.named("", "kg")] for title, mass in items]
    sheet.table(
        caption, [Column(message("part_column")), Column(message("mass_column"), unit="kg")], rows
    )
    return sheet.step(name, symbol, total(mass.named("", "kg") for _, mass in items), "kg")


def total_mass(
    sheet: Sheet, assembly: Assembly, stages: Mapping[int, Stage], shafts: Mapping[int, Shaft]
) -> float:
    sheet.say("total_mass_holds")
    items: list[Item] = [(message("motor_item"), assembly.motor_sizes["mass"])]
    if "reducer.mass" in sheet:
        items.append((message("reducer_item"), sheet["reducer.mass"]))
    for number, stage in stages.items():
        if number not in assembly.brief.layout.closed:
            motor = (assembly.end(1), assembly.motor_end)
            mass = total(_wheel_mass(wheel, *motor) for wheel in (stage.driver, stage.driven))
            if stage.element == "chain":
                mass += stage.sheet["linear_mass"] * stage.sheet["chain_length"]
            items.append(
                (message("element_item", number=number, element=option(stage.element)), mass)
            )
    items += [
        item
        for shaft in shafts.values()
        if not shaft.in_reducer
        for item in _shaft_items(shaft, stages, 3)
    ]
    return float(_mass_table(sheet, "drive_masses", items, "total_mass", "m_tot").number)


def _wheel_mass(wheel: Wheel, motor_shaft: float, motor_end: float) -> Value:
    """An open wheel or a coupling's half, as plain solids."""
    if wheel.blank:
        return wheel.blank.mass
    bore, length = (
        (wheel.hub.bore, wheel.hub.end - wheel.hub.start) if wheel.hub else (motor_shaft, motor_end)
    )
    hub, outer = 1.7 * bore, wheel.diameter
    density = CAST_IRON_DENSITY if wheel.form == "pulley" else STEEL_DENSITY
    rings = [(hub, bore, length), (outer, hub, wheel.width)]
    if wheel.form == "pulley":
        rim = max(hub, outer - 30)
        rings[1:] = [(outer, rim, wheel.width), (rim, hub, max(8, 0.15 * wheel.width))]
    return total(
        ring_mass(_mm(large), _mm(small), _mm(width), density)
        for large, small, width in rings
        if large > small
    )
