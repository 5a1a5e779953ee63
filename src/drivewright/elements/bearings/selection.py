"""Which bearing is meant: one named in the catalogue, the user's own, or the first of a bore that
will do.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from drivewright.catalogs import Row, table
from drivewright.catalogs.bearings import angle_by_name, bearing_catalog
from drivewright.elements.bearings.inputs import BearingInputs
from drivewright.sheet import Reading, Refusal, Sheet, Value, atan, constant, message, option, tan
from drivewright.sheet.rules import warn_unused

Outcome = TypeVar("Outcome")

WITH_TAPER = ("tapered-roller", "self-aligning", "double-row-roller")  # e = 1.5·tan α
ONE_DIRECTION = ("cylindrical-roller", "thrust-ball")
_USUAL_ANGLE = constant(26, "deg")
_RATING_OVER_AREA = (1.0, 400)  # MPa, over D·B: well beyond both ends of our catalogue
_RATING_OVER_BORE = (0.2, 1000)  # MPa, over d², where the other sizes are not known
_MAKERS_SPREAD = 2  # no maker rates a listed size this much higher
_FACTORS = (
    "limit_ratio",
    "radial_factor",
    "axial_factor",
    "low_axial_factor",
    "static_axial_factor",
)


@dataclass(slots=True)
class Bearing:
    """A known bearing in its service. `sheet` holds its sizes and ratings."""

    given: BearingInputs
    sheet: Sheet
    type: str
    row: Row | None
    contact_angle: Value | None = None

    @property
    def small_angle(self) -> bool:
        """At 12° and 15° the limit ratio depends on the axial load."""
        return self.type == "angular-contact" and self.angle.to("deg") < 19

    @property
    def angle(self) -> Value:
        assert self.contact_angle is not None
        return self.contact_angle

    def listed(self, column: str) -> bool:
        """Whether the catalogue's figure holds; a given contact angle overrides it."""
        return self.row is not None and column in self.row and not self.given.contact_angle


def is_chosen(given: BearingInputs) -> bool:
    return not given.designation and not (given.dynamic_load_rating and given.static_load_rating)


def with_bearing(
    sheet: Sheet, given: BearingInputs, rate: Callable[[Sheet, Bearing], Outcome]
) -> Outcome:
    """Rate the bearing that the task names, or the first of its bore that passes."""
    if not is_chosen(given):
        return rate(sheet, write_bearing(sheet, given, named_row(given)))
    if not given.type:
        raise Refusal(
            "type" if given.bore or given.dynamic_load_rating else "designation",
            "say_which_bearing",
        )
    if not given.bore:
        ratings = ("dynamic_load_rating", "static_load_rating")
        partial = any(name in given.given for name in ratings)
        raise Refusal(
            next(name for name in ratings if name not in given.given) if partial else "bore",
            "say_which_bearing",
        )
    catalog = bearing_catalog(given.bearing_catalog)
    angle = given.contact_angle or _USUAL_ANGLE
    if not (rows := catalog.fitting(given.type, given.bore, given.series or "", angle)):
        if not (bores := catalog.bores(given.type)):
            raise Refusal("bore", "type_not_in_catalog", type=option(given.type))
        if any(bore == given.bore for bore in bores):
            names = [row.text("designation") for row in catalog.fitting(given.type, given.bore)]
            raise Refusal("bore", "no_such_series", listed=names[:20])
        raise Refusal("bore", "not_listed", listed=bores[:40])
    return sheet.first_passing(
        rows,
        lambda draft, row: rate(draft, write_bearing(draft, given, row)),
        shown=("designation",),
        fallback=lambda draft: -draft["dynamic_load_rating"].si,
    )


def named_row(given: BearingInputs) -> Row | None:
    """The catalogue's row of a named bearing; None for the user's own."""
    rows = (
        bearing_catalog(given.bearing_catalog).named(given.designation, given.type)
        if given.designation
        else []
    )
    if len(rows) > 1:
        raise Refusal(
            "type",
            "two_bearings",
            name=given.designation,
            types=[option(row.text("type")) for row in rows],
        )
    if rows:
        if given.bore and not given.bore == rows[0]["bore"]:
            raise Refusal("bore", "other_bore", name=given.designation, bore=rows[0]["bore"])
        return rows[0]
    rated = given.dynamic_load_rating and given.static_load_rating
    if given.designation and not (rated and given.type):
        raise Refusal("designation", "unknown_bearing", name=given.designation)
    if not (rated and given.type):
        raise Refusal("type" if rated else "designation", "say_which_bearing")
    return None


def write_bearing(sheet: Sheet, given: BearingInputs, row: Row | None) -> Bearing:
    """The bearing's name, sizes and ratings, and the factors that its load does not change."""
    bearing = Bearing(given, sheet, row.text("type") if row else str(given.type), row)
    _refuse_foreign_pins(bearing)
    sheet.report("type", bearing.type)
    if row:
        _write_listed(sheet, given, row)
    else:
        sheet.say("own_bearing", type=option(bearing.type))
        for name in (
            "designation",
            "bore",
            "outer_diameter",
            "width",
            "dynamic_load_rating",
            "static_load_rating",
        ):
            if name in given.given:
                sheet.report(name, given.given[name])
    if given.allowable_speed and "allowable_speed" not in sheet.results:
        sheet.report("allowable_speed", given.allowable_speed)
    if given.series and not (
        row and row.text("designation").upper().startswith(given.series.strip().upper())
    ):
        sheet.warn("series_not_used")
    if "bore" in sheet and "outer_diameter" in sheet and sheet["bore"] >= sheet["outer_diameter"]:
        raise Refusal("bore" if given.bore else "outer_diameter", "bore_not_below_outer")
    _warn_of_odd_ratings(sheet, row)
    if bearing.type == "angular-contact":
        _write_contact_angle(sheet, bearing)
    elif bearing.type in WITH_TAPER:
        _write_taper(sheet, bearing)
    _write_service(sheet, bearing)
    return bearing


def _warn_of_odd_ratings(sheet: Sheet, row: Row | None) -> None:
    """Newtons typed for kilonewtons would give an endless life."""
    known = sheet.results
    if "outer_diameter" in known and "width" in known:
        size = sheet["outer_diameter"]
        area, (least, most) = size * sheet["width"], _RATING_OVER_AREA
    elif "bore" in known:
        size = sheet["bore"]
        area, (least, most) = size**2, _RATING_OVER_BORE
    else:
        return
    for name in ("dynamic_load_rating", "static_load_rating"):
        rating = sheet[name]
        is_above_listed = row is not None and rating > _MAKERS_SPREAD * row[name]
        if is_above_listed or not least <= (rating / area).to("MPa") <= most:
            sheet.warn("odd_rating", rating=rating, size=size)


def _refuse_foreign_pins(bearing: Bearing) -> None:
    foreign = ["geometry_factor"] if bearing.type not in ("deep-groove", "angular-contact") else []
    foreign += ["contact_angle"] if bearing.type in ("deep-groove", *ONE_DIRECTION) else []
    foreign += _FACTORS if bearing.type in ONE_DIRECTION else ()
    for name in foreign:
        if name in bearing.given.given:
            raise Refusal(name, "not_for_type", type=option(bearing.type))


def _write_listed(sheet: Sheet, given: BearingInputs, row: Row) -> None:
    name, gost = row.text("designation"), row.text("gost_designation")
    if given.designation:
        sheet.report("designation", name)
    else:
        sheet.choose_word("designation", name, message("selection_rule"))
    if gost:
        sheet.report("gost_designation", gost)
    sheet.say(
        "listed_bearing" if gost else "listed_by_user",
        type=option(row.text("type")),
        name=name,
        gost=gost,
    )
    by_gost = given.ratings == "gost" and "gost_dynamic_load_rating" in row
    is_old_name = bool(given.designation and not given.designation.startswith(name))
    if by_gost:
        sheet.say("gost_ratings")
    elif not given.dynamic_load_rating:
        if (
            row.text("type") == "tapered-roller"
            and gost
            and (is_old_name or given.ratings == "gost")
        ):
            sheet.warn("old_gost_tapered", name=name, gost=gost)
        elif given.ratings == "gost":
            sheet.warn("no_gost_ratings")
    columns = {
        name: f"gost_{name}" if by_gost else name
        for name in ("dynamic_load_rating", "static_load_rating")
    }
    if (speed := f"{given.lubrication}_speed") in row:
        columns["allowable_speed"] = speed
    if "mass" in row:
        columns["mass"] = "mass"
    sheet.take(row, "bore", "outer_diameter", "width", **columns)


def _write_contact_angle(sheet: Sheet, bearing: Bearing) -> None:
    given, row = bearing.given, bearing.row
    listed = angle_by_name(row, given.designation or "") if row else None
    if is_chosen(given) and row and row.source is table("bearings/catalog").source:
        angle = sheet.choose("contact_angle", "α", _USUAL_ANGLE)
    elif source := given.contact_angle or listed:
        angle = sheet.look_up(
            "contact_angle", "α", Reading(source.named("α"), at=(message("by_designation"),))
        )
    else:
        raise Refusal("contact_angle", "is_missing")
    if not (angle >= constant(20, "deg") or any(angle == constant(n, "deg") for n in (12, 15))):
        raise Refusal("contact_angle", "angle_not_covered")
    bearing.contact_angle = angle
    if not bearing.small_angle:
        if given.geometry_factor:
            raise Refusal("geometry_factor", "not_for_angle")
        if angle == _USUAL_ANGLE:
            sheet.say("old_26_degrees")
        sheet.look_up(
            "limit_ratio",
            "e",
            table("bearings/angular-contact").curve("contact_angle", "limit_ratio").at(angle),
        )


def _write_taper(sheet: Sheet, bearing: Bearing) -> None:
    given, row = bearing.given, bearing.row
    angle = given.contact_angle or (
        row["contact_angle"] if row and "contact_angle" in row else None
    )
    if row and bearing.listed("limit_ratio"):
        e = sheet.look_up("limit_ratio", "e", row.read("limit_ratio"))
    elif angle:
        e = sheet.estimate("limit_ratio", "e", 1.5 * tan(angle))
    elif given.limit_ratio:
        e = sheet.choose("limit_ratio", "e", given.limit_ratio)
    else:
        raise Refusal("limit_ratio", "give_any_of", inputs=["limit_ratio", "contact_angle"])
    if angle:
        bearing.contact_angle = angle
    elif row and all(column in row for column in _listed_columns(bearing.type)):
        # No formula needs it; the sketch does.
        bearing.contact_angle = atan(e / 1.5).named("α", "deg")
    else:
        bearing.contact_angle = sheet.step("contact_angle", "α", atan(e / 1.5), "deg")


def _listed_columns(type: str) -> tuple[str, ...]:
    return (
        "axial_factor",
        "static_axial_factor",
        "load_center" if type == "tapered-roller" else "low_axial_factor",
    )


def _write_service(sheet: Sheet, bearing: Bearing) -> None:
    given = bearing.given
    turns_outside = given.rotating_ring == "outer" and bearing.type not in (
        "self-aligning",
        "thrust-ball",
    )
    sheet.report("rotation_factor", constant(1.2 if turns_outside else 1.0, "", "V"))
    sheet.say("rotation", ring=option(given.rotating_ring), factor=sheet["rotation_factor"])
    heat = table("bearings/temperature").curve("temperature", "factor").at(given.temperature)
    heat.beyond = ""  # the first row holds for every lower temperature
    sheet.look_up("temperature_factor", "K_T", heat)
    if given.temperature_factor:
        warn_unused(sheet, given, "temperature")
    sheet.look_up("reliability_factor", "a_1", lambda: _reliability(given.reliability))


def _reliability(reliability: Value) -> Reading:
    factors = table("bearings/reliability")
    for row in factors:
        if row["reliability"] == reliability:
            return row.read("factor", reliability)
    raise Refusal("reliability", "not_listed", listed=[row["reliability"] for row in factors])
