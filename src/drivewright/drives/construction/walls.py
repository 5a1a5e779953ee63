"""The wall of the housing, the joints that cut it, and the proportions that go with them."""

from collections.abc import Mapping
from dataclasses import dataclass

from drivewright.drives.construction.axes import Axes
from drivewright.drives.construction.proportions import HousingBolts, housing_bolts
from drivewright.drives.layout import Layout
from drivewright.drives.model.housing import BOSS_PAST_FLANGE, HousingJoint
from drivewright.drives.model.mounting import bolt_size
from drivewright.drives.stages.gearing import AnyClosedStage
from drivewright.elements.gears import housings
from drivewright.geometry.tolerance import same, tidy, whole_up
from drivewright.sheet import Reading, Series, Sheet, Value

_WELDED_SHARE = 0.8  # of the cast wall
_PLATES = Series((6, 8, 10, 12, 14, 16, 20, 25), "mm")
_BEVEL_SIZE = 1.5  # a cone distance counts as a centre distance this much larger


@dataclass(frozen=True, kw_only=True)
class Walls:
    """`heights` are those of the level shafts, above the first of them.

    `joints` holds the joint of each shaft that lies in one. The bosses stand `boss_depth` out of
    the walls' inner faces, at the least.
    """

    welded: bool
    reading: Reading  # of a cast wall, which the gaps and flanges follow in any housing
    thickness: float
    face_gap: float
    wheel_gap: float
    heights: Mapping[int, float]
    joints: Mapping[int, HousingJoint]
    bolts: HousingBolts
    boss_depth: float

    @property
    def cast(self) -> float:
        return float(round(self.reading.value.to("mm")))

    def write(self, sheet: Sheet) -> None:
        if not self.welded:
            sheet.choose("reducer.wall_thickness", "δ", self.reading)
            return
        cast = sheet.choose("reducer.cast_wall_thickness", "δ_0", self.reading)
        sheet.choose("reducer.wall_thickness", "δ", _plate(cast))

    @property
    def top_joint(self) -> HousingJoint:
        return max(self.joints.values(), key=lambda joint: joint.height)


def _plate(cast_wall: Value) -> Reading:
    return _PLATES.at_least(_WELDED_SHARE * cast_wall, or_largest=True)


def _heights(layout: Layout, axes: Axes) -> dict[int, float]:
    level = [number for number in layout.reducer_shafts if not axes.directions[number].z]
    heights = {level[0]: 0.0}
    for number in level[1:]:
        heights[number] = tidy(heights[number - 1] + axes.links[number - 1].offset.z)
    return heights


def design_walls(
    layout: Layout, gears: Mapping[int, AnyClosedStage], axes: Axes, welded: bool
) -> Walls:
    """The wall is that of the stage which asks most. A level shaft with a wheel lies in a joint."""
    readings = (housings.wall_thickness(one.housing_form, one.distance) for one in gears.values())
    reading = max(readings, key=lambda reading: reading.value.si)
    wall = reading.value.named("δ")
    sizes = {
        number: stage.distance.to("mm") * (_BEVEL_SIZE if number in layout.bevels else 1)
        for number, stage in gears.items()
    }
    bolts = housing_bolts(max(sizes.values()))

    heights = _heights(layout, axes)
    parted = {height for number, height in heights.items() if number - 1 in gears} or {0.0}
    joints: dict[int, HousingJoint] = {}
    for height in parted:
        lying = [number for number in heights if same(heights[number], height)]
        own = bolts
        if len(parted) > 1:
            own = housing_bolts(max(sizes[number - 1] for number in lying if number - 1 in sizes))
        joint = HousingJoint(height, bolt_size(own.bearing), bolt_size(own.flange), own.dowel)
        joints |= dict.fromkeys(lying, joint)

    thickness = round((_plate(wall).value if welded else wall).number)
    return Walls(
        welded=welded,
        reading=reading,
        thickness=thickness,
        face_gap=whole_up(housings.face_clearance(wall).to("mm")),
        wheel_gap=whole_up(housings.wheel_clearance(wall).to("mm")),
        heights=heights,
        joints=joints,
        bolts=bolts,
        boss_depth=thickness + bolt_size(bolts.bearing).flange_width + BOSS_PAST_FLANGE,
    )
