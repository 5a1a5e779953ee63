"""The equivalent loads of one bearing under a radial and an axial force."""

from dataclasses import dataclass

from drivewright.catalogs import table
from drivewright.elements.bearings.selection import ONE_DIRECTION, WITH_TAPER, Bearing
from drivewright.sheet import Curve, Named, Sheet, Value, constant, cot, maximum, option

_USUAL_GEOMETRY = constant(12.3, "", "f_0")
_AT_LIMIT = 1 + 1e-6  # an induced force of exactly e·Fr must not count as above e


@dataclass(slots=True)
class Duty:
    """One step of a bearing's work. `sheet` holds the working of its equivalent load."""

    sheet: Sheet
    radial_force: Value
    axial_force: Value
    speed: Value
    time_share: Value
    equivalent_load: Value


def relative_load(bearing: Bearing, axial_force: Value) -> Value:
    """What the tables of ball bearings are entered with."""
    f0 = bearing.given.geometry_factor or (_USUAL_GEOMETRY if bearing.small_angle else None)
    return (f0 * axial_force if f0 else axial_force) / bearing.sheet["static_load_rating"]


def load_curve(bearing: Bearing, column: str) -> Curve:
    if bearing.small_angle:
        rows = table("bearings/small-angles").where(contact_angle=round(bearing.angle.to("deg")))
        return rows.curve("geometry_load", column)
    argument = "geometry_load" if bearing.given.geometry_factor else "relative_load"
    return table("bearings/deep-groove").curve(argument, column)


def write_equivalent_load(sheet: Sheet, bearing: Bearing, fr: Value, fa: Value) -> Value:
    """`sheet` must carry the bearing's pins."""
    kb = bearing.given.service_factor
    kt = bearing.sheet["temperature_factor"]
    v = bearing.sheet["rotation_factor"]
    if bearing.type in ONE_DIRECTION:
        thrust = bearing.type == "thrust-ball"
        _report_factors(sheet, x=not thrust, y=thrust)
        return sheet.step("equivalent_load", "P", (fa if thrust else v * fr) * kb * kt, "N")

    by_load = bearing.type == "deep-groove" or bearing.small_angle
    if fa.si == 0:
        at_rest = (
            bearing.sheet.results.get("limit_ratio") if not by_load else bearing.given.limit_ratio
        )
        sheet.report(
            "limit_ratio",
            at_rest or constant(load_curve(bearing, "limit_ratio").figures[0], "", "e"),
        )
        two_rows = bearing.type in ("self-aligning", "double-row-roller")
        _report_factors(sheet, x=1, y=_low_factor(sheet.draft(), bearing).si if two_rows else 0)
        sheet.say("no_axial_load")
        return sheet.step("equivalent_load", "P", v * fr * kb * kt, "N")

    relative = None
    if by_load:
        relative = sheet.step("relative_axial_load", "ξ", relative_load(bearing, fa))
        e = sheet.look_up("limit_ratio", "e", load_curve(bearing, "limit_ratio").at(relative))
    else:
        sheet.results["limit_ratio"] = e = bearing.sheet["limit_ratio"]
    ratio = sheet.step("force_ratio", "e′", fa / (v * fr)) if fr.si else None
    if ratio and ratio.si <= e.si * _AT_LIMIT:
        sheet.say("within_limit", e=e)
        sheet.report("radial_factor", x := constant(1.0, "", "X"))
        sheet.report("axial_factor", y := _low_factor(sheet, bearing))
        if y.si == 0:
            return sheet.step("equivalent_load", "P", v * fr * kb * kt, "N")
    else:
        sheet.say("above_limit" if ratio else "only_axial_load", e=e)
        x, y = _factors_above(sheet, bearing, relative)
    return sheet.step("equivalent_load", "P", (x * v * fr + y * fa) * kb * kt, "N")


def _report_factors(sheet: Sheet, x: float, y: float) -> None:
    sheet.report("radial_factor", constant(float(x), "", "X"))
    sheet.report("axial_factor", constant(float(y), "", "Y"))


def _of_taper(sheet: Sheet, bearing: Bearing, name: str, symbol: str) -> Named:
    """The catalogue's factor, or the multiple of cot α that the type has."""
    if bearing.row and bearing.listed(name):
        return sheet.look_up(name, symbol, bearing.row.read(name))
    return sheet.estimate(
        name,
        symbol,
        table("bearings/types").row(type=bearing.type)[f"cot_{name}"] * cot(bearing.angle),
    )


def _low_factor(sheet: Sheet, bearing: Bearing) -> Named:
    if bearing.type in ("self-aligning", "double-row-roller"):
        return _of_taper(sheet, bearing, "low_axial_factor", "Y")
    if pinned := bearing.given.low_axial_factor:
        return sheet.choose("low_axial_factor", "Y", pinned)
    return constant(0.0, "", "Y")


def _factors_above(sheet: Sheet, bearing: Bearing, relative: Value | None) -> tuple[Named, Named]:
    angles = table("bearings/angular-contact")
    if bearing.type == "angular-contact":
        x = sheet.look_up(
            "radial_factor", "X", angles.curve("contact_angle", "radial_factor").at(bearing.angle)
        )
    else:
        row = table("bearings/types").row(type=bearing.type)
        x = sheet.look_up("radial_factor", "X", row.read("radial_factor", option(bearing.type)))
    if relative:
        return x, sheet.look_up(
            "axial_factor", "Y", load_curve(bearing, "axial_factor").at(relative)
        )
    if bearing.type in WITH_TAPER:
        return x, _of_taper(sheet, bearing, "axial_factor", "Y")
    return x, sheet.look_up(
        "axial_factor", "Y", angles.curve("contact_angle", "axial_factor").at(bearing.angle)
    )


def write_static_factor(bearing: Bearing) -> None:
    """Y₀, on the bearing's own sheet."""
    sheet, name = bearing.sheet, "static_axial_factor"
    if bearing.type == "angular-contact":
        sheet.look_up(
            name,
            "Y_0",
            table("bearings/angular-contact").curve("contact_angle", name).at(bearing.angle),
        )
    elif bearing.type in WITH_TAPER:
        _of_taper(sheet, bearing, name, "Y_0")
    elif bearing.type == "deep-groove":
        sheet.look_up(
            name,
            "Y_0",
            table("bearings/types").row(type=bearing.type).read(name, option(bearing.type)),
        )


def static_load(bearing: Bearing, duty: Duty) -> Value:
    fr, fa = duty.radial_force, duty.axial_force
    if bearing.type == "thrust-ball":
        return fa
    if fa.si == 0:
        return fr
    x0 = table("bearings/types").row(type=bearing.type)["static_radial_factor"]
    return maximum(fr, x0 * fr + bearing.sheet["static_axial_factor"] * fa)
