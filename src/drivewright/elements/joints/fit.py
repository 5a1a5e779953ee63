"""The limits of a hole, a shaft or both, and the clearances or interferences of the pair."""

from dataclasses import dataclass

from drivewright.catalogs import Row
from drivewright.elements.joints.limits import DEVIATIONS, GRADES, Zone, zones
from drivewright.elements.joints.sketches.fits import zones_sketch
from drivewright.sheet import Inputs, Named, Refusal, Sheet, Value, kind, option, quantity, text


class Fit(Inputs):
    diameter: Value = quantity("mm", "d", high=500)
    fit: str = text()


@dataclass(frozen=True)
class FitZones:
    """The hole's zone comes first, where there are two."""

    diameter: Value
    zones: tuple[Zone, ...]


@kind(
    "fit",
    Fit,
    example={"diameter": "40 mm", "fit": "H7/k6"},
    headline=(
        "fit_type",
        "hole_upper_deviation",
        "hole_lower_deviation",
        "shaft_upper_deviation",
        "shaft_lower_deviation",
    ),
)
def fit(sheet: Sheet, joint: Fit) -> FitZones:
    """
    Method: the fundamental deviation and the standard tolerance give each zone; their differences
    give the fit.
    Source: ISO 286-1.
    Range: sizes to 500 mm and grades 5 to 16; letters a to z but cd, ef, fg, j and za to zc.
    """
    parts = zones(joint.diameter, joint.fit)
    sheet.report("fit", "/".join(zone.name for zone in parts))
    for zone in parts:
        with sheet.section("hole_limits" if zone.is_hole else "shaft_limits", name=zone.name):
            _limit_sizes(sheet, joint.diameter, zone)
    with sheet.section("fit_character" if len(parts) == 2 else "zone_scheme"):
        if len(parts) == 2:
            _character(sheet)
        sheet.figure("zones_figure", lambda: zones_sketch(joint.diameter, parts))
    return FitZones(joint.diameter, tuple(parts))


def write_deviations(sheet: Sheet, zone: Zone) -> tuple[Value, Value]:
    """The tolerance, then the upper and the lower deviation, as the tables give them."""
    part, symbols = ("hole", ("ES", "EI")) if zone.is_hole else ("shaft", ("es", "ei"))
    ends = list(zip((f"{part}_upper_deviation", f"{part}_lower_deviation"), symbols, strict=True))
    (near, near_symbol), (far, far_symbol) = ends if zone.from_upper else reversed(ends)
    sheet.take(Row({f"{part}_tolerance": zone.tolerance}, GRADES.source), f"{part}_tolerance")
    if cells := dict(zip(("mirrored_deviation", "grade_correction"), zone.cells, strict=False)):
        sheet.take(Row(cells, DEVIATIONS.source), *cells)
    if isinstance(zone.fundamental, Named):
        (fundamental,) = sheet.take(
            Row({near: zone.fundamental.named(near_symbol)}, DEVIATIONS.source), near
        )
    else:
        fundamental = sheet.step(near, near_symbol, zone.fundamental, "um")
    sheet.step(far, far_symbol, zone.opposite(fundamental), "um")
    return sheet[ends[0][0]], sheet[ends[1][0]]


def _limit_sizes(sheet: Sheet, size: Value, zone: Zone) -> None:
    upper, lower = write_deviations(sheet, zone)
    if size <= -lower:
        raise Refusal("fit", "no_such_class", name=zone.name, size=size)
    part, symbol = ("hole", "D") if zone.is_hole else ("shaft", "d")
    sheet.step(f"{part}_max_diameter", f"{symbol}_max", size + upper, "mm")
    sheet.step(f"{part}_min_diameter", f"{symbol}_min", size + lower, "mm")


def _character(sheet: Sheet) -> None:
    hole_upper, hole_lower = sheet["hole_upper_deviation"], sheet["hole_lower_deviation"]
    shaft_upper, shaft_lower = sheet["shaft_upper_deviation"], sheet["shaft_lower_deviation"]
    ends = {
        "max_clearance": ("S_max", hole_upper - shaft_lower),
        "min_clearance": ("S_min", hole_lower - shaft_upper),
        "max_interference": ("N_max", shaft_upper - hole_lower),
        "min_interference": ("N_min", shaft_lower - hole_upper),
    }
    if hole_lower >= shaft_upper:
        character, told = "clearance", ("max_clearance", "min_clearance")
    elif shaft_lower >= hole_upper:
        character, told = "interference", ("max_interference", "min_interference")
    else:
        character, told = "transition", ("max_clearance", "max_interference")
    sheet.report("fit_type", character)
    sheet.say("fit_is", character=option(character))
    # The other two ends are the same figures with a minus sign: results, but not worth a line.
    for name, (symbol, formula) in ends.items():
        if name in told:
            sheet.step(name, symbol, formula, "um")
        else:
            sheet.report(name, formula, "um", symbol)
    sheet.step("fit_tolerance", "T_fit", sheet["hole_tolerance"] + sheet["shaft_tolerance"], "um")
