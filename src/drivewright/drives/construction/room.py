"""Room: bearings, wheels and shafts must not run into each other."""

from collections.abc import Mapping
from dataclasses import dataclass

from drivewright.drives.brief import Brief
from drivewright.drives.construction.bores import Bores
from drivewright.drives.construction.caps import CAP_GAP
from drivewright.drives.construction.sizing import END_STRESS, ShaftSizes
from drivewright.drives.construction.walls import Walls
from drivewright.drives.model import Stage
from drivewright.drives.stages.base import DRIVEN, AnyStage
from drivewright.drives.stages.cylindrical import CylindricalStage
from drivewright.drives.stages.gearing import GearStage
from drivewright.elements.gears import housings
from drivewright.geometry.tolerance import exceeds
from drivewright.sheet import Guard, Named, Sheet, Value, constant, message, mm, pi
from drivewright.sheet.records import Check
from drivewright.sheet.value import Comparison

# The least root diameter: of a pinion over its shaft's seat, and of a gear over its bore.
SUNK_TEETH = 0.8
_GEAR_ON_HUB = 1.6
# Of an open wheel over its bore: below the first it is small, below the second its keyway breaks
# through.
_SMALL_WHEEL = 1.3
_LEAST_WHEEL = 1.1


@dataclass(frozen=True)
class StageRoom:
    """The checks that ask for a larger stage when they fail.

    Of the wheel's hub; of the pinion on its shaft; between the bores of its two shafts; and
    between the wheel before it and its own wheel's shaft.
    """

    hub: Check
    pinion: Check | None = None
    bearings: Check | None = None
    tips: Check | None = None

    @property
    def of_bearings(self) -> list[Check]:
        return [self.bearings] if self.bearings else []

    @property
    def lasting(self) -> list[Check]:
        """A bearing may yet get smaller, on a larger seat; the other sizes cannot."""
        return [check for check in (self.hub, self.pinion, self.tips) if check]


@dataclass(frozen=True)
class Room:
    steps: Sheet
    stages: Mapping[int, StageRoom]


def _mm(size: float, symbol: str) -> Named:
    return constant(size, "mm", symbol)


def _check(sheet: Sheet, name: str, comparison: Comparison) -> Check:
    sheet.check(name, comparison, guards=Guard.CROWDING)
    return sheet.checks[-1]


def check_room(
    brief: Brief,
    stages: Mapping[int, AnyStage],
    shafts: Mapping[int, ShaftSizes],
    walls: Walls | None,
    bores: Bores,
) -> Room:
    steps, found = brief.sheet.child(), {}
    for n, stage in stages.items():
        if isinstance(stage, GearStage):
            part = steps.member(f"stage.{n}", message("room_title", number=n))
            found[n] = _stage_room(part, n, stages, shafts, walls, bores)
    return Room(steps, found)


def _stage_room(
    sheet: Sheet,
    n: int,
    stages: Mapping[int, AnyStage],
    shafts: Mapping[int, ShaftSizes],
    walls: Walls | None,
    bores: Bores,
) -> StageRoom:
    stage, driven = stages[n], shafts[n + 1]
    pinion, wheel = stage.envelopes
    pinion_root = _mm(pinion.root_diameter, "d_f1")
    assert driven.driven
    bore = _mm(driven.driven.bore, f"d_{n + 1}")
    hub = _check(sheet, "hub_room", _mm(wheel.root_diameter, "d_f2") >= _GEAR_ON_HUB * bore)

    layout = stage.order.layout
    if n not in layout.closed:
        if not (grip := shafts[n].driver if n in shafts else None):
            return StageRoom(hub)  # the pinion sits on the motor
        bore = _mm(grip.bore, f"d_{n}")
        return StageRoom(hub, _check(sheet, "pinion_hub_room", pinion_root >= _GEAR_ON_HUB * bore))
    seat = _mm(shafts[n].seat, f"d_seat{n}")
    on_shaft = _check(sheet, "pinion_room", pinion_root >= SUNK_TEETH * seat)
    assert walls is not None
    if not isinstance(stage, CylindricalStage):
        return StageRoom(hub, on_shaft, _joint_room(sheet, n, walls, bores))

    bearings = _bearing_room(sheet, stage, n in walls.joints, bores)
    if n - 1 not in layout.closed or stage.order.coaxial:
        return StageRoom(hub, on_shaft, bearings)
    tips = _mm(stages[n - 1].envelopes[DRIVEN].outer_diameter, "d_a2")
    shoulder = _mm(driven.shoulder(driven.bearing), f"d_{n + 1}")
    needed = (tips + shoulder) / 2 + housings.wheel_clearance(_mm(walls.thickness, "δ"))
    return StageRoom(hub, on_shaft, bearings, _check(sheet, "tip_room", stage.distance >= needed))


def _bearing_room(sheet: Sheet, stage: CylindricalStage, in_joint: bool, bores: Bores) -> Check:
    """A bolt stands between two bores in a joint; elsewhere only their caps must not meet."""
    shafts = (stage.number, stage.number + 1)
    if not in_joint:
        first, second = (_mm(max(one.cap.flange for one in bores[n]), f"D_f{n}") for n in shafts)
        return _check(sheet, "bearing_room", stage.distance >= (first + second) / 2 + CAP_GAP * mm)
    walls = zip(*(bores[n] for n in shafts), strict=True)
    capped = (pair for pair in walls if all(bore.has_cap for bore in pair))
    tightest = max(capped, key=lambda pair: sum(bore.bolt_room for bore in pair))
    first, second = (
        _mm(bore.bolt_room, f"s_{n}") for n, bore in zip(shafts, tightest, strict=True)
    )
    return _check(sheet, "bearing_room", stage.distance >= first + second)


def _joint_room(sheet: Sheet, n: int, walls: Walls, bores: Bores) -> Check | None:
    """A worm that lies in no joint keeps its caps off them.

    The first of two worms lies between two joints, and the second stage parts those.
    """
    heights = walls.heights
    worm = next((number for number in heights if number not in walls.joints), None)
    if worm is None or n + 1 not in heights:
        return None
    flange = _mm(max(bore.cap.flange for bore in bores[worm] if bore.has_cap), "D_f")
    above = heights[n + 1] - heights[worm]
    apart = _mm(abs(above) if n == worm else above, "h_joint")
    return _check(sheet, "joint_room", apart >= flange / 2)


def check_coupling_bores(brief: Brief, number: int, least_bore: float, thinner_end: float) -> Sheet:
    """Only a pin can leave an end below the bores of its coupling."""
    sheet = brief.sheet.child()
    if exceeds(least_bore, thinner_end):
        fits = _mm(thinner_end, "d_end") >= _mm(least_bore, "d_min")
        sheet.member(f"stage.{number}").check("coupling_bores", fits)
    return sheet


def check_motor_shaft(brief: Brief, torque: Value) -> Sheet:
    """A catalogue motor's shaft suits its power; a given one may not."""
    sheet = brief.sheet.child()
    if diameter := brief.drive.motor.shaft_diameter:
        stress = sheet.step("motor.shear_stress", "τ", 16 * torque / (pi * diameter**3), "MPa")
        sheet.check("motor.shear_stress", stress <= constant(END_STRESS, "MPa"))
    return sheet


def check_open_wheels(brief: Brief, stages: Mapping[int, Stage], motor_shaft: float) -> Sheet:
    """Only a wheel that is small for its bore is mentioned."""
    sheet = brief.sheet.child()
    for number in brief.layout.open:
        for wheel in (stages[number].driver, stages[number].driven):
            diameter = wheel.hub.bore if wheel.hub else motor_shaft
            if wheel.root_diameter < _SMALL_WHEEL * diameter:
                root = _mm(wheel.root_diameter, "d_f")
                bore = _mm(diameter, f"d_{wheel.shaft}")
                sheet.warn("small_wheel", number=number, root=root, bore=bore)
                part = sheet.member(f"stage.{number}", message("room_title", number=number))
                _check(part, "bore_room", root >= _LEAST_WHEEL * bore)
    return sheet
