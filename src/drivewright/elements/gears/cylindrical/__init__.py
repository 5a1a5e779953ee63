"""A closed spur or helical stage: sized and rated by GOST 21354, or rated by ISO 6336."""

from drivewright.elements.gears.cylindrical import gost, iso
from drivewright.elements.gears.cylindrical.gost import rate_candidates
from drivewright.elements.gears.cylindrical.inputs import Cylindrical
from drivewright.elements.gears.load_factors import RATINGS
from drivewright.elements.gears.pairs import CylindricalPair
from drivewright.elements.own_method import rate_by_own_method
from drivewright.sheet import Refusal, Sheet, kind

__all__ = ["Cylindrical", "cylindrical_gear", "rate_candidates"]

_RATINGS = (*RATINGS, "run_in_factor", "dynamic_factor", "contact_face_factor")


@kind(
    "gear.cylindrical",
    Cylindrical,
    example={
        "power": "7.5 kW",
        "pinion_speed": "970 rpm",
        "ratio": 4,
        "required_life": "20000 h",
        "width_ratio": 0.4,
    },
    headline=(
        "center_distance",
        "module",
        "pinion_teeth",
        "wheel_teeth",
        "helix_angle",
        "face_width",
    ),
)
def cylindrical_gear(sheet: Sheet, stage: Cylindrical) -> CylindricalPair:
    """
    Method: the centre distance from the contact stress, and the module from bending; the pair is
    then rated for pitting, breakage and overload.
    Source: GOST 21354 as Dunaev and Lelikov simplify it; ISO 6336:2006 on request.
    Range: closed, oiled steel pairs, spur or helical, with a ratio of 1 to 12.5.
    """
    if stage.given.get("internal"):
        raise Refusal("internal", "external_only")
    if stage.optimize not in (None, "none"):
        from drivewright.elements.gears.cylindrical.ranking import best_pair

        pair = best_pair(sheet, stage)
    else:
        pair = gost.design(sheet, stage) if stage.method == "gost" else iso.rate(sheet, stage)
    rate_by_own_method(sheet, _RATINGS)
    sheet.leave_unchecked("scuffing")
    if not all(gear.material.is_soft for gear in pair.gears):
        sheet.leave_unchecked("case_crushing")
    return pair
