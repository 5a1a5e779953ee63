"""The reducer's housing: its sizes, and an estimate of its mass for comparing designs."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from drivewright.drives.construction.assembly import Assembly
from drivewright.drives.construction.bath import Bath
from drivewright.drives.construction.cap_screws import check_cap_screws
from drivewright.drives.construction.caps import make_pedestal
from drivewright.drives.construction.finished_shaft import FinishedShaft
from drivewright.drives.construction.heat import Heat
from drivewright.drives.construction.masses import Weighed, add_up, shaft_masses, wheels_mass
from drivewright.drives.construction.outline import Outline
from drivewright.drives.model import Reducer, Shaft, Stage
from drivewright.drives.model.housing import Housing, Oil
from drivewright.drives.model.mounting import bolt_size
from drivewright.elements.masses import CAST_IRON_DENSITY, STEEL_DENSITY, mass_of
from drivewright.geometry.outlines import ring_volume, swept_volume
from drivewright.geometry.tolerance import tidy, whole_up
from drivewright.geometry.vectors import Box, Vector
from drivewright.sheet import Named, Sheet, constant, message

# Allowances on the masses that are worked out.
_RIBS = 1.1
_RIBS_AND_FINS = 1.2
_SMALL_PARTS = 1.03
# Thicknesses over the cast wall's.
FLANGE, FOOT, WELDED_FOOT, RIB = 1.5, 2.35, 2, 0.85


@dataclass(frozen=True)
class HousedReducer:
    model: Reducer
    mass: Named
    steps: Sheet
    screw_steps: Sheet
    mass_steps: Sheet


def _mm(size: float, symbol: str = "") -> Named:
    return constant(tidy(size), "mm", symbol)


def _housing(assembly: Assembly, bath: Bath, shafts: Sequence[Shaft]) -> Housing:
    walls, outline = assembly.walls, assembly.stack.outline
    assert walls and outline
    joints = sorted(set(walls.joints.values()), key=lambda joint: joint.height)
    return Housing(
        welded=walls.welded,
        wall=walls.thickness,
        gap=walls.face_gap,
        inside=bath.inside,
        along=outline.along,
        circles=outline.circles,
        sole=bath.sole,
        joints=tuple(replace(joint, height=joint.height + bath.datum) for joint in joints),
        flange_thickness=whole_up(FLANGE * walls.cast),
        foot_thickness=whole_up((WELDED_FOOT if walls.welded else FOOT) * walls.cast),
        rib_thickness=walls.thickness if walls.welded else whole_up(RIB * walls.cast),
        foundation_bolt=bolt_size(walls.bolts.foundation),
        foundation_bolt_count=round(walls.bolts.count),
        pedestal=make_pedestal(shafts[0], shafts[-1]) if assembly.brief.drive.coaxial else None,
    )


def design_housing(
    assembly: Assembly,
    bath: Bath,
    heat: Heat,
    stages: Mapping[int, Stage],
    shafts: Mapping[int, FinishedShaft],
) -> HousedReducer:
    sheet, layout = assembly.brief.sheet.child(), assembly.brief.layout
    walls, outline = assembly.walls, assembly.stack.outline
    assert walls and outline
    inside = [shafts[number].model for number in layout.reducer_shafts]
    housing = _housing(assembly, bath, inside)

    walls.write(sheet)
    for name, symbol, size in zip(
        ("length", "width", "height"), "XYH", bath.inside.size.xyz, strict=True
    ):
        sheet.report(f"reducer.inner_{name}", _mm(size, symbol))
    sheet.without_pins().accept(bath.height_steps)
    overall = _overall(housing, outline, inside)
    _say_overall(sheet, overall.size)
    if assembly.axes.directions[layout.closed[0]].z:
        sheet.require("upright_input", False)

    weighing = sheet.child()
    casting, bosses = _housing_mass(weighing, housing, outline, inside, heat.cooling != "natural")
    items = [
        item for number in layout.reducer_shafts for item in shaft_masses(shafts[number], layout)
    ]
    for number in layout.closed:
        title = message("wheel_item", element=layout.of_element(number))
        items.append(Weighed(title, constant(wheels_mass(stages[number]), "kg")))
    rings = sum(
        swept_volume(ring.outline) for shaft in inside for ring in shaft.rings if ring.kind != "fan"
    )
    items.append(Weighed(message("rings_item"), constant(mass_of(rings, STEEL_DENSITY), "kg")))
    parts = add_up(weighing, "reducer_masses", items, "reducer.parts_mass", "m_parts")
    mass = weighing.step("reducer.mass", "m_red", _SMALL_PARTS * (casting + parts), "kg")

    oil = Oil(
        level=bath.level,
        volume=bath.volume,
        grade=bath.grade,
        temperature=heat.temperature.number,
        cooling=heat.cooling,
        area=heat.area,
    )
    model = Reducer(
        type=layout.reducer,
        housing=housing,
        oil=oil,
        overall=overall,
        mass=mass.number,
        shell_mass=casting.number - bosses.number,
    )
    screws = check_cap_screws(assembly.brief, shafts.values())
    return HousedReducer(model, mass, sheet, screws, weighing.without_pins())


def _say_overall(sheet: Sheet, size: Vector) -> None:
    sizes = [
        sheet.restate("reducer.length", _mm(whole_up(max(size.x, size.y)), "L")),
        sheet.restate("reducer.width", _mm(whole_up(min(size.x, size.y)), "B")),
        sheet.restate("reducer.height", _mm(whole_up(size.z), "H_0")),
    ]
    sheet.say("overall_sizes", sizes=sizes)


def _housing_mass(
    sheet: Sheet, housing: Housing, outline: Outline, shafts: Sequence[Shaft], is_finned: bool
) -> tuple[Named, Named]:
    """The whole, and that of the bosses in it."""
    density = STEEL_DENSITY if housing.welded else CAST_IRON_DENSITY
    wall, size = housing.wall, housing.inside.size

    def weigh(name: str, symbol: str, volume: float) -> Named:
        mass = constant(mass_of(volume, density), "kg")
        return sheet.choose(f"reducer.{name}_mass", symbol, mass, message("from_layout"))

    sheet.say("mass_is_estimate")
    side, around = outline.figure(housing.inside.low.z - wall)
    depth = outline.end - outline.start
    hollow = (side - around * wall + math.pi * wall**2) * depth
    shell = weigh("wall", "m_1", side * (depth + 2 * wall) - hollow)

    widths = (joint.flange_bolt.flange_width for joint in housing.joints)
    brims = sum(2 * (size.x + size.y + 4 * wall + 2 * width) * width for width in widths)
    length = (max(size.x, size.y) if outline.is_plan else size.dot(outline.across)) + 2 * wall
    feet = 2 * length * (housing.foundation_bolt.flange_width + 2 * wall) * housing.foot_thickness
    flanges = weigh("flange", "m_2", 2 * housing.flange_thickness * brims + feet)
    bosses = weigh("boss", "m_3", sum(_boss_volumes(shafts, wall)))
    allowance = _RIBS_AND_FINS if is_finned else _RIBS
    whole = allowance * (shell + flanges + bosses)
    return sheet.step("reducer.housing_mass", "m_case", whole, "kg"), bosses


def _boss_volumes(shafts: Sequence[Shaft], wall: float) -> Iterator[float]:
    """Of each boss, less the wall that it takes the place of; and of its cap and cartridge."""
    for support in (support for shaft in shafts for support in shaft.supports):
        yield ring_volume(support.boss_diameter, support.bore, abs(support.face - support.inner))
        if support.cap:
            yield swept_volume(support.cap.outline) - ring_volume(support.boss_diameter, 0, wall)
        if support.cartridge:
            yield swept_volume(support.cartridge.outline)


def _overall(housing: Housing, outline: Outline, shafts: Sequence[Shaft]) -> Box:
    wall, inside = housing.wall, housing.inside
    flange = max(joint.flange_bolt.flange_width for joint in housing.joints)
    foot = housing.foundation_bolt.flange_width
    feet_side = outline.along
    if outline.is_plan:
        feet_side = Vector(0, 1, 0) if inside.size.x >= inside.size.y else Vector(1, 0, 0)
    margin = Vector(wall + flange, wall + flange, wall) + (foot - flange) * feet_side
    boxes = [Box(replace(inside.low - margin, z=housing.sole), inside.high + margin)]
    for shaft in shafts:
        middle = shaft.point(shaft.length / 2)
        boxes.append(Box.around(middle, shaft.axis, shaft.seat_diameter, shaft.length))
        for support in shaft.supports:
            if cap := support.cap:
                tip = shaft.point(cap.face + cap.side * cap.reach)
                boxes.append(Box.around(tip, shaft.axis, support.boss_diameter, 0))
    return Box.holding(boxes)
