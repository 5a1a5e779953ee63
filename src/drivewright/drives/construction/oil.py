"""The level of the oil: every stage reaches it or is fed another way, and so is every bearing."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from drivewright.drives.construction.sizing import ShaftSizes
from drivewright.drives.construction.walls import Walls
from drivewright.drives.layout import Layout
from drivewright.drives.model.housing import OilFeed
from drivewright.drives.planning.shafts import ShaftDuty
from drivewright.drives.stages.base import DRIVEN, DRIVER
from drivewright.drives.stages.gearing import AnyClosedStage
from drivewright.elements.bearings.section import RING, BearingSize
from drivewright.elements.gears import housings
from drivewright.elements.gears.bevel.wheel import bevel_cone
from drivewright.elements.gears.pairs import BevelPair
from drivewright.geometry.tolerance import exceeds

SPLASHING_SPEED = 2.0  # m/s
# Above each pitch velocity in m/s, the greatest share of a wheel's diameter that may dip.
_DEEPEST_DIPS = ((5.0, 1 / 4), (SPLASHING_SPEED, 1 / 3))
_LEAST_FLINGER_DIP = 3  # mm
FLINGER_GAP = 2  # by which its disc is smaller than the bearing


@dataclass(frozen=True, slots=True, kw_only=True)
class Dipper:
    """The gear of a stage that reaches lowest: a worm below, or else the wheel.

    It is wetted by oil that stands at the radius `wetted`. `velocity` is in m/s.
    """

    shaft: int
    is_worm: bool
    tips: float
    wetted: float
    module: float
    velocity: float

    @property
    def deepest(self) -> float | None:
        """The radius at which the oil may stand at the most."""
        share = next((share for speed, share in _DEEPEST_DIPS if self.velocity > speed), None)
        return None if self.is_worm or share is None else self.tips * (1 - 2 * share)


@dataclass(frozen=True, kw_only=True)
class OilPlan:
    """`level` is a height above the first level shaft. The `dry` shafts get no oil to their
    bearings; of an upright shaft, only the upper bearing is dry.
    """

    level: float
    feeds: Mapping[int, OilFeed]
    is_splashed: bool
    dry: frozenset[int]


def dippers(
    gears: Mapping[int, AnyClosedStage], walls: Walls, duties: Mapping[int, ShaftDuty]
) -> dict[int, Dipper]:
    found = {}
    for number, stage in gears.items():
        pair, heights = stage.design, walls.heights
        is_worm = number + 1 in heights and exceeds(heights[number + 1], heights.get(number, 0))
        gear = stage.envelopes[DRIVER if is_worm else DRIVEN]
        wetted = gear.outer_diameter / 2 - housings.least_dip(pair.module).to("mm")
        if is_worm:
            wetted = gear.root_diameter / 2
        elif isinstance(pair, BevelPair):
            wetted = bevel_cone(pair, pair.wheel, 0).toe_root[1]
        velocity = stage.pitch_velocity(duties[number].speed).to("m/s")
        if number in stage.order.layout.worms and not is_worm:
            velocity *= gear.diameter / stage.envelopes[DRIVER].diameter / float(stage.ratio)
        found[number] = Dipper(
            shaft=number if is_worm else number + 1,
            is_worm=is_worm,
            tips=gear.outer_diameter / 2,
            wetted=wetted,
            module=pair.module.to("mm"),
            velocity=velocity,
        )
    return found


def rolling_radius(bearing: BearingSize) -> float:
    """Of the centres of its rolling bodies."""
    return (bearing.bore + bearing.outer_diameter) / 4


def raceway_radius(bearing: BearingSize) -> float:
    return (bearing.outer_diameter - RING * (bearing.outer_diameter - bearing.bore)) / 2


def plan_oil(
    layout: Layout,
    gears: Mapping[int, AnyClosedStage],
    dipping: Mapping[int, Dipper],
    walls: Walls,
    shafts: Mapping[int, ShaftSizes],
) -> OilPlan:
    heights = walls.heights
    top_speed = housings.TOP_DIP_SPEED.to("m/s")
    fed = {number: gear for number, gear in dipping.items() if gear.velocity <= top_speed}
    if len(heights) < len(layout.reducer_shafts):
        plan = _upright(layout, gears, next(iter(heights)), shafts)
        return replace(plan, feeds={number: "dip" if number in fed else "jet" for number in gears})

    ceiling = min(z - rolling_radius(one) for n, z in heights.items() for one in shafts[n].bearings)

    def least_level(gear: Dipper) -> float:
        radius = gear.wetted
        if gear.is_worm:  # it makes do with flingers
            disc = min(one.outer_diameter for one in shafts[gear.shaft].bearings) - FLINGER_GAP
            radius = max(gear.tips - gear.module, disc / 2 - _LEAST_FLINGER_DIP)
        return heights[gear.shaft] - radius

    while fed:
        limits = (heights[one.shaft] - one.deepest for one in fed.values() if one.deepest)
        top = min([ceiling, *limits])
        highest = max(fed, key=lambda number: least_level(fed[number]))
        if not exceeds(least_level(fed[highest]), top):
            level = min(top, max(heights[one.shaft] - one.wetted for one in fed.values()))
            break
        del fed[highest]
    else:
        lowest = min(heights[gear.shaft] - gear.tips for gear in dipping.values())
        level = min(ceiling, lowest - walls.wheel_gap)

    feeds: dict[int, OilFeed] = dict.fromkeys(dipping, "jet")
    for number, gear in fed.items():
        is_short = exceeds(heights[gear.shaft] - gear.tips + gear.module, level)
        feeds[number] = "flinger" if gear.is_worm and is_short else "dip"
    is_splashed = any(not one.is_worm and one.velocity >= SPLASHING_SPEED for one in fed.values())

    def is_dry(shaft: int) -> bool:
        raceway = min(map(raceway_radius, shafts[shaft].bearings))
        if level >= heights[shaft] - raceway or feeds.get(shaft) == "flinger":
            return False
        is_worm_on_top = shaft in layout.worms and not dipping[shaft].is_worm
        return not is_splashed or is_worm_on_top or shaft in layout.bevels

    dry = frozenset(filter(is_dry, heights))
    return OilPlan(level=level, feeds=feeds, is_splashed=is_splashed, dry=dry)


def _upright(
    layout: Layout,
    gears: Mapping[int, AnyClosedStage],
    level_shaft: int,
    shafts: Mapping[int, ShaftSizes],
) -> OilPlan:
    """The level shaft's gear and bearings dip, and all below them runs under oil."""
    stage = gears[level_shaft]
    teeth = stage.envelopes[DRIVER].outer_diameter / 2 - stage.design.module.to("mm")
    return OilPlan(
        level=-min(teeth, *map(rolling_radius, shafts[level_shaft].bearings)),
        feeds=dict.fromkeys(gears, "dip"),
        is_splashed=False,
        dry=frozenset(layout.reducer_shafts) - {level_shaft},
    )
