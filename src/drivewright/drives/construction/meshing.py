"""Backlash of class B, the thinning of the teeth that gives it, and the contact pattern."""

from functools import cache

from drivewright.drives.construction.proportions import backlash
from drivewright.drives.model.housing import Meshing, OilFeed
from drivewright.elements.gears.pairs import BevelPair, CylindricalPair, GearPair
from drivewright.elements.joints.limits import deviations
from drivewright.geometry.tolerance import whole_up
from drivewright.sheet import in_mm

# In % of the teeth's height and length, by the accuracy grade; recalled.
_CYLINDRICAL_CONTACT = {7: (45, 60), 8: (40, 50), 9: (30, 40)}
_LOST_TO_DISTANCE = 0.35  # of its tolerance: the backlash that a short centre distance takes


def _up_to_five(microns: float) -> int:
    return 5 * whole_up(microns / 5)


@cache
def _grade_8_tolerance(size: float) -> float:
    return deviations(min(size, 500), "H8")[0]


def meshing(pair: GearPair, oil_feed: OilFeed) -> Meshing:
    size = pair.cone_distance if isinstance(pair, BevelPair) else pair.center_distance
    assert size is not None and pair.accuracy_grade is not None
    distance, grade = in_mm(size), int(pair.accuracy_grade)
    by_iso = 2 / 3 * (60 + 0.5 * distance + 30 * in_mm(pair.module))
    least = _up_to_five(max(backlash(distance).backlash, by_iso))
    tolerance = _grade_8_tolerance(distance)

    def thinned(upper: float, band: float) -> tuple[int, int]:
        return -_up_to_five(upper), -_up_to_five(upper) - _up_to_five(band)

    contact = (60, 60) if grade <= 7 else (50, 50)
    thinning: tuple[tuple[int, int], tuple[int, int] | None]
    if isinstance(pair, CylindricalPair):
        pinion, wheel = (backlash(in_mm(gear.diameter)) for gear in pair.gears)
        rest = least + _LOST_TO_DISTANCE * tolerance - pinion.thinning
        thinning = (
            thinned(pinion.thinning, pinion.tolerance),
            thinned(max(wheel.thinning, rest), wheel.tolerance),
        )
        contact = _CYLINDRICAL_CONTACT[min(max(grade, 7), 9)]
    elif isinstance(pair, BevelPair):
        thinning = (thinned(0.8 * least, 0.7 * least),) * 2
    else:
        thinning = (thinned(1.6 * least, 0.5 * least), None)
    return Meshing(
        backlash=least,
        thinning=thinning,
        distance_tolerance=int(tolerance // 2),
        contact=contact,
        oil_feed=oil_feed,
    )
