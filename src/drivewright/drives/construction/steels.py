"""Which steel a shaft is checked as: a pinned one, its pinion's, or else plain steel 45."""

from dataclasses import dataclass

from drivewright.drives.brief import Brief
from drivewright.drives.stages.base import AnyStage
from drivewright.drives.stages.gearing import ClosedStage, CoreSteel
from drivewright.drives.stages.steel_pair import SteelPairStage
from drivewright.elements.shafts.materials import steel_row
from drivewright.sheet import Refusal, Value, constant

_PLAIN_STEEL = "45"
# In place of a pinion's steel that the table of shaft steels lacks: no stronger than it.
_IMPROVED_STAND_IN = CoreSteel("45", 240)
_SOFT_STAND_IN = CoreSteel("St5", 190)


@dataclass(frozen=True)
class SteelChoice:
    """`unlisted` is the grade of a pinion whose shaft had to be checked as another steel."""

    material: str
    hardness: Value | int | None
    unlisted: str = ""


def shaft_steel(brief: Brief, number: int, driver: AnyStage | None) -> SteelChoice:
    """`driver` is the stage that this shaft drives."""
    pins = brief.shaft_pins(number)
    if pins.material:
        return SteelChoice(pins.material, pins.hardness)
    if not isinstance(driver, ClosedStage):
        return SteelChoice(_PLAIN_STEEL, pins.hardness)
    own = driver.driver_steel
    if _is_listed(brief, own):
        return SteelChoice(own.grade, pins.hardness or own.hardness)
    stand_in = _IMPROVED_STAND_IN if own.hardness >= _IMPROVED_STAND_IN.hardness else _SOFT_STAND_IN
    return SteelChoice(stand_in.grade, pins.hardness or stand_in.hardness, own.grade)


def other_pinion_steel(brief: Brief, number: int, driver: AnyStage | None, grade: str) -> str:
    """The grade as which a pinion's teeth were rated, if its shaft was pinned to another."""
    if not isinstance(driver, SteelPairStage) or not brief.shaft_pins(number).material:
        return ""
    rated = driver.driver_steel.grade
    return "" if rated == grade else rated


def _is_listed(brief: Brief, steel: CoreSteel) -> bool:
    try:
        steel_row(steel.grade, constant(steel.hardness), brief.drive.shaft_steel_catalog)
    except Refusal:
        return False
    return True
