"""The reducer's housing: its sizes, and an estimate of its mass for comparing designs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from drivewright.drives.construction.assembly import Assembly
from drivewright.drives.construction.finished_shaft import FinishedShaft
from drivewright.drives.construction.masses import Weighed, add_up, shaft_masses, wheels_mass
from drivewright.drives.construction.oil import fill_with_oil
from drivewright.drives.construction.stations import BOSS_PAST_BEARING, SETBACK
from drivewright.drives.construction.walls import WallChoice
from drivewright.drives.model import Reducer, Shaft, Stage
from drivewright.elements.gears.housings import Housing, boss_diameter
from drivewright.elements.masses import CAST_IRON_DENSITY, ring_mass
from drivewright.geometry.vectors import Box, Vector
from drivewright.sheet import Named, Sheet, Value, constant, maximum, message, mm, total

# Allowances on the masses that are worked out.
_RIBS = 1.1
_RIBS_AND_FINS = 1.2
_SMALL_PARTS = 1.03
# Thicknesses over the wall's: of both flanges together, and of the feet.
_FLANGES = 3
_FEET = 2.35


@dataclass(frozen=True)
class HousedReducer:
    model: Reducer
    mass: Named
    steps: Sheet


def _mm(size: float, symbol: str = "") -> Named:
    return constant(size, "mm", symbol)


def design_housing(
    assembly: Assembly, stages: Mapping[int, Stage], shafts: Mapping[int, FinishedShaft]
) -> HousedReducer:
    sheet = assembly.brief.sheet.child()
    layout = assembly.brief.layout
    choice, least = assembly.wall, assembly.stack.least_cavity
    assert choice is not None and least is not None
    inside = [shafts[number].model for number in layout.reducer_shafts]

    wall = sheet.choose("reducer.wall_thickness", "δ", choice.thickness)
    _say_bolts(sheet, choice.proportions)
    how = message("from_layout")
    x = sheet.choose("reducer.inner_length", "X", _mm(least.size.x), how)
    y = sheet.choose("reducer.inner_width", "Y", _mm(least.size.y), how)
    bath = fill_with_oil(sheet, assembly.stack, choice.walls, assembly.transmission.shafts)
    cavity = Box(Vector(least.low.x, least.low.y, bath.floor), least.high)
    h = sheet.choose("reducer.inner_height", "H", _mm(cavity.size.z), how)
    overall = _overall(choice, cavity, inside)
    _say_overall(sheet, overall.size)

    sheet.say("mass_is_estimate")
    shell = _shell_mass(sheet, choice.proportions, wall, x, y, h)
    rings = (
        ring for shaft in inside for ring in _boss_rings(shaft, shaft.number in layout.bevels, wall)
    )
    bosses = sheet.solved("reducer.boss_mass", "m_3", total(rings), "kg", message("as_plain_rings"))
    is_finned = any(stage.is_finned for stage in assembly.stack.gears.values())
    allowance = _RIBS_AND_FINS if is_finned else _RIBS
    casting = sheet.step("reducer.housing_mass", "m_case", allowance * (shell + bosses), "kg")

    items = [item for number in layout.reducer_shafts for item in shaft_masses(shafts[number])]
    for number in layout.closed:
        items.append(
            Weighed(
                message("wheel_item", number=number), constant(wheels_mass(stages[number]), "kg")
            )
        )
    parts = add_up(sheet, "reducer_masses", items, "reducer.parts_mass", "m_parts")
    mass = sheet.step("reducer.mass", "m_red", _SMALL_PARTS * (casting + parts), "kg")

    model = Reducer(
        type=layout.reducer,
        inside=cavity,
        overall=overall,
        wall=wall.number,
        proportions=choice.proportions,
        oil_level=bath.level,
        oil_volume=bath.volume,
        mass=mass.number,
        shell_mass=casting.number - bosses.number,
    )
    return HousedReducer(model, mass, sheet.without_pins())


def _say_bolts(sheet: Sheet, housing: Housing) -> None:
    def thread(diameter: Value) -> str:
        return f"M{diameter.to('mm'):g}"

    sheet.say(
        "housing_bolts",
        count=housing.foundation_bolt_count,
        feet=thread(housing.foundation_bolt.diameter),
        bosses=thread(housing.bearing_bolt.diameter),
        flange=thread(housing.flange_bolt.diameter),
    )


def _say_overall(sheet: Sheet, size: Vector) -> None:
    sizes = [
        sheet.restate("reducer.length", _mm(max(size.x, size.y), "L")),
        sheet.restate("reducer.width", _mm(min(size.x, size.y), "B")),
        sheet.restate("reducer.height", _mm(size.z, "H_0")),
    ]
    sheet.say("overall_sizes", sizes=sizes)


def _shell_mass(sheet: Sheet, housing: Housing, wall: Value, x: Value, y: Value, h: Value) -> Value:
    """The walls round the cavity, with the flanges of the joint and the feet."""
    flange = housing.flange_bolt.flange_width.named("K_3")
    foot = housing.foundation_bolt.flange_width.named("K_1")
    walls = (x + 2 * wall) * (y + 2 * wall) * (h + 2 * wall) - x * y * h
    flanges = 2 * (x + y + 4 * wall + 2 * flange) * flange * _FLANGES * wall
    feet = 2 * (maximum(x, y) + 2 * wall) * foot * _FEET * wall
    wall_mass = sheet.step("reducer.wall_mass", "m_1", CAST_IRON_DENSITY * walls, "kg")
    flange_mass = sheet.step(
        "reducer.flange_mass", "m_2", CAST_IRON_DENSITY * (flanges + feet), "kg"
    )
    return wall_mass + flange_mass


def _boss_rings(shaft: Shaft, shares_one_boss: bool, wall: Value) -> Iterator[Value]:
    """The masses of each boss and of its cap."""
    first, second = shaft.bearings
    bore = _mm(first.outer_diameter)
    length = first.width + SETBACK + BOSS_PAST_BEARING
    for boss in [second.middle - first.middle + length] if shares_one_boss else [length, length]:
        yield ring_mass(boss_diameter(bore), bore, _mm(boss), CAST_IRON_DENSITY)
        yield ring_mass(boss_diameter(bore), 0 * mm, wall, CAST_IRON_DENSITY)


def _overall(choice: WallChoice, cavity: Box, shafts: Sequence[Shaft]) -> Box:
    wall, flange = choice.walls.thickness, choice.walls.flange
    foot = choice.proportions.foundation_bolt.flange_width.to("mm")
    # The feet run along the longer side.
    x, y = (flange, foot) if cavity.size.x >= cavity.size.y else (foot, flange)
    margin = Vector(wall + x, wall + y, wall)
    boxes = [Box(cavity.low - margin, cavity.high + margin)]
    for shaft in shafts:
        first, second = shaft.bearings
        boss = boss_diameter(_mm(first.outer_diameter)).to("mm")
        over_caps = second.middle - first.middle + first.width + 2 * (BOSS_PAST_BEARING + wall)
        between = shaft.point((first.middle + second.middle) / 2)
        boxes.append(Box.around(between, shaft.axis, boss, over_caps))
        boxes.append(
            Box.around(shaft.point(shaft.length / 2), shaft.axis, shaft.seat_diameter, shaft.length)
        )
    return Box.holding(boxes)
