"""Which bearings a shaft may stand on, how they are rated, and which steel the shaft is made of."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from drivewright.catalogs import Row
from drivewright.catalogs.bearings import TYPES, angle_by_name, bearing_catalog
from drivewright.drives.design.brief import Brief
from drivewright.drives.design.stages import Sized
from drivewright.elements.bearings.inputs import BearingInputs
from drivewright.elements.bearings.pair import bearing_pair, support_shift
from drivewright.elements.bearings.selection import named_row
from drivewright.elements.gears.steels import SOFT
from drivewright.elements.shafts.materials import steel_row
from drivewright.sheet import Refusal, Sheet, Value, constant

_BALL, _TAPERED, _ANGULAR, _ALIGNING = (
    "deep-groove",
    "tapered-roller",
    "angular-contact",
    "self-aligning",
)
_TYPES = {"62": _BALL, "63": _BALL, "12": _ALIGNING, "13": _ALIGNING, "73": _ANGULAR}
# Series, from the lightest and cheapest; those not in `_TYPES` are tapered. Of 73, the 40° bearings
# are meant.
_SERIES = {
    "cylindrical": ("62", "63", "302", "322", "303", "323"),
    "thrust": ("302", "322", "303", "323"),
    "worm": ("302", "322", "303", "73", "323"),
    "outside": ("12", "13", "322", "323"),
}
_STEEP = constant(40, "deg")


@dataclass(frozen=True)
class Candidate:
    """A catalogue bearing.

    `support_shift` leads from its middle to its reaction, toward its mate when face to face.
    """

    designation: str
    type: str
    bore: float
    outer_diameter: float
    width: float
    rating: float
    support_shift: float


def _candidate(row: Row, pins: Mapping[str, Any]) -> Candidate:
    name = pins.get("designation") or row.text("designation")
    cells = dict(row.cells)
    if row.text("type") == _ANGULAR:
        cells["contact_angle"] = angle_by_name(row, name)
    if "contact_angle" in pins:
        cells["contact_angle"] = pins["contact_angle"]
        cells.pop("load_center", None)
    cells = {column: cell for column, cell in cells.items() if cell is not None}
    if row.text("type") in (_TAPERED, _ANGULAR) and not {
        "load_center",
        "contact_angle",
        "limit_ratio",
    } & set(cells):
        raise Refusal("bearing_catalog", "no_contact_angle", name=name)
    bore, outer, width = (
        round(row[size].to("mm"), 6) for size in ("bore", "outer_diameter", "width")
    )
    shift = round(support_shift(Row(cells, row.source)).to("mm"), 6)
    return Candidate(
        row.text("designation"),
        row.text("type"),
        bore,
        outer,
        width,
        row["dynamic_load_rating"].si,
        shift,
    )


def pinned_bearing(brief: Brief, number: int) -> Candidate | None:
    pins = brief.shaft_pins(number).bearings.given
    if "designation" not in pins:
        if own := [
            name
            for name in ("dynamic_load_rating", "static_load_rating", "allowable_speed")
            if name in pins
        ]:
            raise Refusal(f"shaft.{number}.bearings.designation", "needed_with", inputs=own)
        return None
    named = BearingInputs(
        designation=pins["designation"],
        type=pins.get("type"),
        bearing_catalog=brief.drive.bearing_catalog,
    )
    try:
        row = named_row(named)
    except Refusal as refusal:
        raise refusal.within(f"shaft.{number}.bearings", "bearing.pair") from None
    assert row is not None
    if not 15 <= row["bore"].to("mm") <= 120 + 1e-6:
        raise Refusal(f"shaft.{number}.bearings.designation", "bore_out_of_range", bore=row["bore"])
    if "series" in pins and row not in _rows(brief, number, row["bore"]):
        raise Refusal(f"shaft.{number}.bearings.series", "not_with", inputs=["designation"])
    return _candidate(row, pins)


def candidates(brief: Brief, number: int, seat: float) -> list[Candidate]:
    """The bearings to try on this seat, in order.

    The user's own rows of the same types come after the series.
    """
    if pinned := pinned_bearing(brief, number):
        return [pinned]
    pins, rows = brief.shaft_pins(number).bearings.given, _rows(brief, number, constant(seat, "mm"))
    if pins.get("arrangement") == "fixed-floating" and not {"type", "series"} & set(pins):
        # These cannot float.
        rows = [row for row in rows if row.text("type") not in (_TAPERED, _ANGULAR)]
    return [_candidate(row, pins) for row in rows]


def _rows(brief: Brief, number: int, bore: Value) -> list[Row]:
    pins = brief.shaft_pins(number).bearings.given
    catalog, usual = bearing_catalog(brief.drive.bearing_catalog), _SERIES[_role(brief, number)]
    usual_types = [_TYPES.get(series, _TAPERED) for series in usual]
    types = [pins["type"]] if "type" in pins else TYPES if "series" in pins else usual_types
    if "series" in pins or not set(types) <= set(usual_types):
        angle = pins.get("contact_angle")
        rows = [
            row
            for type_ in types
            for row in catalog.fitting(type_, bore, pins.get("series", ""), angle)
        ]
    else:
        rows = [
            row
            for series, type_ in zip(usual, usual_types, strict=True)
            for row in (catalog.fitting(type_, bore, series, _STEEP) if type_ in types else ())
        ]
        own = (row for type_ in dict.fromkeys(types) for row in catalog.fitting(type_, bore))
        rows += [
            row for row in own if row.source and row.source.status == "user" and row not in rows
        ]
    return rows


def _role(brief: Brief, number: int) -> str:
    before, after = brief.layout[number - 1], brief.layout[number]
    if number not in brief.reducer_shafts:
        return "outside"
    if after == "worm":
        return "worm"
    return "thrust" if after == "bevel" or before in ("bevel", "worm") else "cylindrical"


def arrangement_of(brief: Brief, number: int, bearing: Candidate) -> str:
    if pinned := brief.shaft_pins(number).bearings.given.get("arrangement"):
        return str(pinned)
    if brief.layout[number] == "bevel":
        return "back-to-back"
    floats = number not in brief.reducer_shafts and bearing.type not in (_TAPERED, _ANGULAR)
    return "fixed-floating" if floats else "face-to-face"


def rate_pair(
    brief: Brief, number: int, bearing: Candidate, loads: Mapping[str, Any], span: float
) -> Sheet:
    pins = {
        name: pin
        for name, pin in brief.shaft_pins(number).bearings.given.items()
        if name != "series"
    }
    own = {
        "designation": bearing.designation,
        "type": bearing.type,
        "arrangement": arrangement_of(brief, number, bearing),
        **loads,
        "bearing_span": span if bearing.support_shift else None,
        "required_life": brief.life,
        "load_steps": brief.bearing_steps,
        "service_factor": brief.service_factors["bearing_service_factor"],
        "life_adjustment_factor": 0.65 if bearing.type.endswith("roller") else 0.75,
        "overload_factor": brief.drive.overload_factor,
        "lubrication": "oil" if number in brief.reducer_shafts else "grease",
        "bearing_catalog": brief.drive.bearing_catalog or None,
    }
    try:
        return brief.workshop.run(bearing_pair, own, pins)
    except Refusal as refusal:
        if not pins:
            raise brief.too_much("no_shaft", number=number, reason=refusal.message) from None
        field = refusal.field if refusal.field in pins else next(iter(pins))
        refusal.field = field
        raise refusal.within(f"shaft.{number}.bearings") from None


def shaft_steel(brief: Brief, number: int, stages: Mapping[int, Sized]) -> dict[str, Any]:
    """The `material` and `hardness` of a shaft: as pinned, or its pinion's, or else
    plain steel 45.
    """
    pins = brief.shaft_pins(number)
    if pins.material:
        return {"material": pins.material, "hardness": pins.hardness}
    material, hardness = "45", None
    if number in brief.layout.closed:
        material, hardness = _pinion_steel(stages[number])
        if not _is_listed(brief, material, hardness):
            material, hardness = ("45", 240) if hardness >= 240 else ("St5", 190)
    return {"material": material, "hardness": pins.hardness or hardness}


def unlisted_steel(brief: Brief, number: int, stages: Mapping[int, Sized]) -> str:
    """The grade of a pinion whose shaft had to be checked as another steel."""
    if number not in brief.layout.closed or brief.shaft_pins(number).material:
        return ""
    material, hardness = _pinion_steel(stages[number])
    return "" if _is_listed(brief, material, hardness) else material


def other_pinion_steel(
    brief: Brief, number: int, stages: Mapping[int, Sized], material: str
) -> str:
    """The grade as which a pinion's teeth were rated, if its shaft was pinned to another
    `material`.
    """
    if (
        brief.layout[number] not in ("spur", "helical", "bevel")
        or not brief.shaft_pins(number).material
    ):
        return ""
    grade, _ = _pinion_steel(stages[number])
    return "" if grade == material else grade


def _pinion_steel(stage: Sized) -> tuple[str, int]:
    """The grade, and the hardness of the core in the steps of the table of shaft steels."""
    if stage.element == "worm":
        return "40Kh", 270
    material, treatment = stage.sheet.word("pinion_material"), stage.sheet.word("pinion_treatment")
    core = {"normalized": 190, "improved": 240, "carburized": 200}.get(treatment, 270)
    # A pinned hardness, or the user's own steel, may lie below its treatment's usual one.
    if treatment in SOFT:
        hardness = float(stage.sheet["pinion_hardness"])  # its ranges start at 235 and 269
        core = next((step for step in (270, 240) if step <= min(core, hardness + 5)), 190)
    return material, core


def _is_listed(brief: Brief, material: str, hardness: int) -> bool:
    try:
        steel_row(material, constant(hardness), brief.drive.shaft_steel_catalog)
    except Refusal:
        return False
    return True
