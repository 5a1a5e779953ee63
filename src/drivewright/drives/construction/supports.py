"""Which bearings a shaft may stand on, and how they are rated."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from drivewright.catalogs import Row
from drivewright.catalogs.bearings import TYPES, angle_by_name, bearing_catalog
from drivewright.drives.brief import Brief
from drivewright.drives.layout import Layout
from drivewright.drives.model import Bearing
from drivewright.elements.bearings.design import RatedBearings
from drivewright.elements.bearings.inputs import BearingInputs
from drivewright.elements.bearings.pair import bearing_pair, support_shift
from drivewright.elements.bearings.section import BearingSize
from drivewright.elements.bearings.selection import named_row
from drivewright.elements.masses import STEEL_DENSITY, mass_of
from drivewright.geometry.outlines import ring_volume
from drivewright.geometry.tolerance import same, tidy
from drivewright.sheet import Calculated, Refusal, Value, constant

_BALL = "deep-groove"
_TAPERED = "tapered-roller"
_ANGULAR = "angular-contact"
_ALIGNING = "self-aligning"
_CYLINDRICAL = "cylindrical-roller"
_SPHERICAL = "double-row-roller"
_TYPES = {
    "62": _BALL,
    "63": _BALL,
    "12": _ALIGNING,
    "13": _ALIGNING,
    "222": _SPHERICAL,
    "73": _ANGULAR,
}
# Series, from the lightest and cheapest; those not in `_TYPES` are tapered. Of 73, the 40° bearings
# are meant.
_RADIAL_SERIES = ("62", "63", "302", "322", "303", "323")
_THRUST_SERIES = ("302", "322", "303", "323")
_WORM_SERIES = ("302", "322", "303", "73", "323")
_OUTSIDE_SERIES = ("12", "13", "222")  # two separate housings are never in line
_FLOATING_SERIES = {"62": _BALL, "63": _BALL, "NU2": _CYLINDRICAL, "NU3": _CYLINDRICAL}
# The load ratings of two like bearings side by side, over those of one; recalled.
_PAIR_RATINGS = {"dynamic_load_rating": 1.71, "static_load_rating": 2}
_BEARING_FILL = 0.55  # of a solid ring, where the catalogue gives no mass
SMALLEST_SEAT = 15.0
LARGEST_SEAT = 120.0
# a_23 in ordinary service, recalled from the course handbooks.
_ROLLER_LIFE_FACTOR = 0.65
_BALL_LIFE_FACTOR = 0.75
_STEEP = constant(40, "deg")


@dataclass(frozen=True, kw_only=True)
class Candidate(BearingSize):
    """A catalogue bearing, with its dynamic load `rating` in N.

    `support_shift` leads from its middle to its reaction, toward its mate when face to face.
    """

    rating: float
    support_shift: float
    row: Row

    @property
    def is_tapered(self) -> bool:
        return self.type == _TAPERED

    @property
    def is_one_way(self) -> bool:
        """It takes thrust in one direction, and needs another against it."""
        return self.type in (_TAPERED, _ANGULAR)

    @property
    def is_cylindrical(self) -> bool:
        return self.type == _CYLINDRICAL

    def placed(self, middle: float, support: float, back: int) -> Bearing:
        solid = ring_volume(self.outer_diameter, self.bore, self.width)
        listed = self.row["mass"].to("kg") if "mass" in self.row else None
        return Bearing(
            designation=self.designation,
            gost_designation=self.row.text("gost_designation"),
            type=self.type,
            bore=self.bore,
            outer_diameter=self.outer_diameter,
            width=self.width,
            middle=tidy(middle),
            support=support,
            back=back,
            mass=listed or _BEARING_FILL * mass_of(solid, STEEL_DENSITY),
        )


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
    return Candidate(
        designation=row.text("designation"),
        type=row.text("type"),
        bore=tidy(row["bore"].to("mm")),
        outer_diameter=tidy(row["outer_diameter"].to("mm")),
        width=tidy(row["width"].to("mm")),
        row=Row(cells, row.source),
        rating=row["dynamic_load_rating"].si,
        support_shift=tidy(support_shift(Row(cells, row.source)).to("mm")),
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
    if not SMALLEST_SEAT <= tidy(row["bore"].to("mm")) <= LARGEST_SEAT:
        raise Refusal(f"shaft.{number}.bearings.designation", "bore_out_of_range", bore=row["bore"])
    if "series" in pins and row not in _rows(brief, number, row["bore"]):
        raise Refusal(f"shaft.{number}.bearings.series", "not_with", inputs=["designation"])
    return _candidate(row, pins)


def candidates(brief: Brief, number: int, seat: float, floats: bool) -> list[Candidate]:
    """The bearings to try on this seat, in order.

    The user's own rows of the same types come after the series. A worm that `floats` is held by a
    pair of them.
    """
    if pinned := pinned_bearing(brief, number):
        return [pinned]
    pins = brief.shaft_pins(number).bearings.given
    rows = _rows(brief, number, constant(seat, "mm"))
    if not {"type", "series"} & set(pins):
        if floats:
            rows = [row for row in rows if row.text("type") == _TAPERED]
        elif pins.get("arrangement") == "fixed-floating":
            rows = [row for row in rows if row.text("type") not in (_TAPERED, _ANGULAR)]
    return [_candidate(row, pins) for row in rows]


def pinned_floating(brief: Brief, number: int) -> Candidate | None:
    second = brief.shaft_pins(number).bearings.given.get("second")
    if not second or not second.designation:
        return None
    rows = bearing_catalog(brief.drive.bearing_catalog).named(second.designation)
    for row in rows:
        if row.text("type") in (_BALL, _CYLINDRICAL, _ALIGNING):
            return _candidate(row, {})
    raise Refusal(f"shaft.{number}.bearings.second.designation", "no_floating_bearing")


def floating_candidates(brief: Brief, number: int, seat: float) -> list[Candidate]:
    """For the free end of a worm. A bracket has no cap to hold a roller bearing's outer ring."""
    catalog, bore = bearing_catalog(brief.drive.bearing_catalog), constant(seat, "mm")
    if pinned := pinned_floating(brief, number):
        return [pinned] if same(pinned.bore, seat) else []
    return [
        _candidate(row, {})
        for series, type_ in _FLOATING_SERIES.items()
        if type_ == _BALL or not brief.layout.has_bracket(number)
        for row in catalog.fitting(type_, bore, series)
    ]


def worm_floats(brief: Brief, number: int) -> bool | None:
    """Whether one of its supports floats; None where its span is to decide."""
    pins = brief.shaft_pins(number).bearings.given
    is_worm = number in brief.layout.worms
    if "second" in pins and (
        not is_worm or pins.get("arrangement", "fixed-floating") != "fixed-floating"
    ):
        raise Refusal(f"shaft.{number}.bearings.second", "only_floating_worm")
    if "second" in pins:
        return True
    if not is_worm or {"arrangement", "designation", "type", "series"} & set(pins):
        return is_worm and pins.get("arrangement") == "fixed-floating"
    return brief.layout.has_bracket(number) or None


def _rows(brief: Brief, number: int, bore: Value) -> list[Row]:
    pins = brief.shaft_pins(number).bearings.given
    catalog = bearing_catalog(brief.drive.bearing_catalog)
    usual = {series: _TYPES.get(series, _TAPERED) for series in _usual_series(brief.layout, number)}
    if "type" in pins:
        types = [pins["type"]]
    else:
        types = list(TYPES if "series" in pins else dict.fromkeys(usual.values()))

    if "series" in pins or not set(types) <= set(usual.values()):
        series = pins.get("series", "")
        angle = pins.get("contact_angle")
        return [row for type_ in types for row in catalog.fitting(type_, bore, series, angle)]
    rows = [
        row
        for series, type_ in usual.items()
        if type_ in types
        for row in catalog.fitting(type_, bore, series, _STEEP)
    ]
    others = (row for type_ in types for row in catalog.fitting(type_, bore) if row not in rows)
    return rows + [row for row in others if row.source and row.source.status == "user"]


def _usual_series(layout: Layout, number: int) -> tuple[str, ...]:
    if number not in layout.reducer_shafts:
        return _OUTSIDE_SERIES
    if number in layout.worms:
        return _WORM_SERIES
    if number in layout.bevels or number - 1 in layout.bevels + layout.worms:
        return _THRUST_SERIES
    return _RADIAL_SERIES


def arrangement_of(brief: Brief, number: int, bearing: Candidate, floats: bool) -> str:
    if pinned := brief.shaft_pins(number).bearings.given.get("arrangement"):
        return str(pinned)
    if number in brief.layout.bevels:
        return "back-to-back"
    floats = floats or (number not in brief.layout.reducer_shafts and not bearing.is_one_way)
    return "fixed-floating" if floats else "face-to-face"


def _life_factor(bearing: Candidate) -> float:
    return _ROLLER_LIFE_FACTOR if bearing.type.endswith("roller") else _BALL_LIFE_FACTOR


def _as_double_row(one: Candidate, pins: dict[str, Any], lubrication: str) -> dict[str, object]:
    """Two like bearings, face to face, are rated as one. Takes the `pins` that it uses."""
    row, own = one.row, dict[str, object]()
    for name in ("designation", "type", "ratings", "induced_force_factor"):
        pins.pop(name, None)
    for name, factor in _PAIR_RATINGS.items():
        own[name] = (factor * (pins.pop(name, None) or row[name])).named("", "N")
    for name in ("limit_ratio", "contact_angle"):
        if name in row and not {"limit_ratio", "contact_angle"} & {*own, *pins}:
            own[name] = row[name]
    if (speed := f"{lubrication}_speed") in row:
        own["allowable_speed"] = row[speed]
    sizes = {"bore": one.bore, "outer_diameter": one.outer_diameter, "width": 2 * one.width}
    return own | {"type": _SPHERICAL, "designation": None, **sizes}


def rate_pair(
    brief: Brief,
    number: int,
    bearing: Candidate,
    floating: Candidate | None,
    arrangement: str,
    duty: Mapping[str, object],
) -> Calculated[RatedBearings]:
    """`duty` holds the loads, the speed, the span and the lubrication. With a `floating` bearing
    the first load is the fixed pair's.
    """
    given = brief.shaft_pins(number).bearings.given
    pins = {name: pin for name, pin in given.items() if name not in ("series", "second")}
    own = {
        "designation": bearing.designation,
        "type": bearing.type,
        "arrangement": arrangement,
        **duty,
        "required_life": brief.service.life,
        "load_steps": brief.bearing_steps,
        "service_factor": brief.service_factors["bearing_service_factor"],
        "life_adjustment_factor": _life_factor(bearing),
        "overload_factor": brief.drive.overload_factor,
        "bearing_catalog": brief.drive.bearing_catalog or None,
    }
    if floating or not bearing.support_shift:
        own["bearing_span"] = None
    if floating:
        own |= _as_double_row(bearing, pins, str(duty["lubrication"]))
        factor = pins.get("life_adjustment_factor", _life_factor(floating))
        own["second"] = {
            "designation": floating.designation,
            "type": floating.type,
            "life_adjustment_factor": factor,
        }
    try:
        return brief.run(bearing_pair, own, pins)
    except Refusal as refusal:
        if not pins:
            raise brief.too_much("no_shaft", number=number, reason=refusal.message) from None
        if refusal.field not in pins:
            refusal.field = next(iter(pins))
        raise refusal.within(f"shaft.{number}.bearings") from None
