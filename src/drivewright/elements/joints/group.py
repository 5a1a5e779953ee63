"""The elastic group: how a rigid part spreads its load over rivets, bolts or fillet welds.

The joint lies in the x-y plane, and z points toward the attached part. u and v are measured from
the centroid.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from drivewright.elements.joints.duty import Torque, torque_of
from drivewright.sheet import (
    Named,
    Refusal,
    Sheet,
    Value,
    constant,
    hypot,
    message,
    optional,
    sqrt,
    total,
)
from drivewright.sheet.rules import at_most_one

MOST_WRITTEN_TERMS = 8
_NOISE = 1e-9


class PlaneLoads(Torque):
    torque: Value | None = optional("N*m", "T", signed=True)
    force: Value | None = optional("N", "F", signed=True)
    force_x: Value | None = optional("N", "F_x", signed=True)
    force_y: Value | None = optional("N", "F_y", signed=True)
    load_x: Value | None = optional("mm", "x_F", signed=True)
    load_y: Value | None = optional("mm", "y_F", signed=True)


class Loads(PlaneLoads):
    force_z: Value | None = optional("N", "F_z", signed=True)
    load_z: Value | None = optional("mm", "z_F", signed=True)
    moment_x: Value | None = optional("N*m", "M_x0", signed=True)
    moment_y: Value | None = optional("N*m", "M_y0", signed=True)


OUT_OF_PLANE = tuple(name for name in Loads.fields if name not in PlaneLoads.fields)


@dataclass(frozen=True)
class Pattern:
    """Fasteners or welds: their count or total length, and each member's term in the second
    moments.

    `field` is the input to blame when the pattern cannot take a moment. `is_weld` makes forces per
    length.
    """

    size: Value
    centroid: tuple[Value, Value]
    uu: Sequence[Value]
    vv: Sequence[Value]
    uv: Sequence[Value]
    field: str
    is_weld: bool = False

    @property
    def has_extent(self) -> bool:
        return any(term.si > 1e-20 for term in (*self.uu, *self.vv))


@dataclass(frozen=True)
class CentroidLoad:
    """The load brought to the centroid.

    None stands for zero, and leaves its term out of the formulas.
    """

    fx: Value | None
    fy: Value | None
    fz: Value | None
    mx: Value | None
    my: Value | None
    mz: Value | None

    @property
    def forces(self) -> list[Value]:
        return [force for force in (self.fx, self.fy, self.fz) if force]

    @property
    def bends(self) -> bool:
        return bool(self.mx or self.my)

    def __bool__(self) -> bool:
        return bool(self.forces or self.bends or self.mz)


@dataclass(frozen=True)
class Spread:
    """The force on a member as a function of its place."""

    pattern: Pattern
    load: CentroidLoad
    polar: Value | None
    slope_u: Value | None
    slope_v: Value | None

    def at(self, u: Value, v: Value) -> tuple[Value | None, Value | None, Value | None]:
        load = self.load
        n = self.pattern.size
        mz = self.load.mz
        polar = self.polar
        return (
            _difference(load.fx and load.fx / n, mz * v / polar if mz and polar else None),
            _sum(load.fy and load.fy / n, mz * u / polar if mz and polar else None),
            _sum(load.fz and load.fz / n, _times(self.slope_u, u), _times(self.slope_v, v)),
        )

    def numbers_at(self, u: Value, v: Value) -> tuple[float, ...]:
        """In newtons, or newtons per millimetre of weld."""
        return tuple(part.to(self.unit) if part else 0.0 for part in self.at(u, v))

    def write_at(self, sheet: Sheet, u: Value, v: Value, axes: str) -> list[Value]:
        """The components along `axes` that are not zero throughout, as steps."""
        letter = "q" if self.pattern.is_weld else "Q"
        parts = zip("xyz", self.at(u.named("u", "mm"), v.named("v", "mm")), strict=True)
        return [
            sheet.step(f"member_force_{a}", f"{letter}_{a}", q, self.unit)
            for a, q in parts
            if q and a in axes
        ]

    @property
    def unit(self) -> str:
        return "N/mm" if self.pattern.is_weld else "N"


def resultant(parts: Sequence[Value]) -> Value:
    return hypot(*parts) if len(parts) > 1 else abs(parts[0])


def _sum(*terms: Value | None) -> Value | None:
    present = [term for term in terms if term]
    return total(present) if present else None


def _difference(first: Value | None, second: Value | None) -> Value | None:
    if first and second:
        return first - second
    return -second if second else first


def _times(first: Value | None, second: Value | None) -> Value | None:
    return first * second if first and second else None


def _cancels(terms: Iterable[Value]) -> bool:
    numbers = [term.si for term in terms]
    return bool(abs(sum(numbers)) <= _NOISE * sum(map(abs, numbers)))


def write_sum(
    sheet: Sheet,
    name: str,
    symbol: str,
    terms: Sequence[Value],
    unit: str,
    over: Value | None = None,
) -> Named:
    """A sum over the members: written out if it is short, and only a result if it
    comes to nothing.
    """
    if _cancels(terms):
        sheet.report(name, constant(0, unit, symbol))
        return sheet[name]
    terms = [term for term in terms if term.si]
    if len(terms) <= MOST_WRITTEN_TERMS:
        return sheet.step(name, symbol, total(terms) / over if over else total(terms), unit)
    number = sum((term / over if over else term).to(unit) for term in terms)
    return sheet.solved(name, symbol, constant(number, unit), unit, message("summed_over_members"))


def write_centroid(
    sheet: Sheet, xs: Sequence[Value], ys: Sequence[Value], size: Value
) -> tuple[Value, Value]:
    """`xs` and `ys` are the members' first moments."""
    x = write_sum(sheet, "centroid_x", "x_C", xs, "mm", size)
    y = write_sum(sheet, "centroid_y", "y_C", ys, "mm", size)
    sheet.say("centroid_is", x=x, y=y)
    return x, y


def offset(place: Value, centre: Value, symbol: str) -> Named:
    """A coordinate from the centroid, free of rounding noise."""
    return constant(0 if place == centre else (place - centre).to("mm"), "mm", symbol)


def reduce_load(sheet: Sheet, loads: PlaneLoads, pattern: Pattern) -> CentroidLoad:
    for other in ("force_x", "load_x", "load_y", "load_z"):
        at_most_one(loads, "force", other)
    torque = torque_of(sheet, loads)
    given = {
        name: value for name, value in loads.given.items() if name in Loads.fields and value.si
    }
    fx = given.get("force") or given.get("force_x")
    fy = given.get("force_y")
    fz = given.get("force_z")
    if not (fx or fy or fz) and (point := [name for name in given if name.startswith("load_")]):
        raise Refusal(point[0], "needed_force")
    eu = _arm(sheet, "load_offset_x", "e_x", loads.load_x, pattern.centroid[0])
    ev = _arm(sheet, "load_offset_y", "e_y", loads.load_y, pattern.centroid[1])
    ez = given.get("load_z")
    mx = _moment(
        sheet, "group_moment_x", "M_x", given.get("moment_x"), _times(ev, fz), _times(ez, fy)
    )
    my = _moment(
        sheet, "group_moment_y", "M_y", given.get("moment_y"), _times(ez, fx), _times(eu, fz)
    )
    mz = _moment(
        sheet,
        "group_moment_z",
        "M_z",
        torque if torque and torque.si else None,
        _times(eu, fy),
        _times(ev, fx),
    )
    sheet.report("group_torque", abs(mz) if mz else constant(0, "N*m"), "N*m", "|M_z|")
    return CentroidLoad(fx, fy, fz, mx, my, mz)


def _arm(sheet: Sheet, name: str, symbol: str, place: Value | None, centre: Value) -> Value | None:
    if place is None or place == centre:
        return None
    return sheet.step(name, symbol, place - centre, "mm") if centre.si else place


def _moment(
    sheet: Sheet, name: str, symbol: str, own: Value | None, plus: Value | None, minus: Value | None
) -> Value | None:
    formula = _difference(_sum(own, plus), minus)
    if formula is None or _cancels(term for term in (own, plus, minus and -minus) if term):
        return None
    return sheet.step(name, symbol, formula, "N*m")


def write_polar_moment(sheet: Sheet, pattern: Pattern) -> Value:
    if "polar_moment" not in sheet:
        unit = "mm^3" if pattern.is_weld else "mm^2"
        uu = write_sum(sheet, "second_moment_u", "I_u", pattern.uu, unit)
        vv = write_sum(sheet, "second_moment_v", "I_v", pattern.vv, unit)
        sheet.step("polar_moment", "J", uu + vv, unit)
    return sheet["polar_moment"]


def spread_load(sheet: Sheet, pattern: Pattern, load: CentroidLoad) -> Spread:
    if not (load.mz or load.bends):
        return Spread(pattern, load, None, None, None)
    if not pattern.has_extent:
        raise Refusal(pattern.field, "takes_no_moment")
    polar = write_polar_moment(sheet, pattern)
    if not load.bends:
        return Spread(pattern, load, polar, None, None)
    a, b = _slopes(sheet, pattern, load, polar)
    unit = "N/mm^2" if pattern.is_weld else "N/mm"
    return Spread(
        pattern,
        load,
        polar,
        a and sheet.step("slope_u", "k_u", a, unit),
        b and sheet.step("slope_v", "k_v", b, unit),
    )


def _slopes(
    sheet: Sheet, pattern: Pattern, load: CentroidLoad, polar: Value
) -> tuple[Value | None, Value | None]:
    """How the force across the joint grows along u and along v."""
    uu = sheet["second_moment_u"]
    vv = sheet["second_moment_v"]
    mx = load.mx
    my = load.my
    skew = abs(sum(term.si for term in pattern.uv)) > _NOISE * polar.si
    uv = write_sum(sheet, "product_moment", "I_uv", pattern.uv, uu.unit.name) if skew else None
    determinant = uu * vv - uv**2 if uv else uu * vv
    if determinant <= _NOISE * polar**2:
        along = (float(sqrt(uu / polar)), float(sqrt(vv / polar)) * (-1 if uv and uv < 0 else 1))
        moments = [moment.si if moment else 0.0 for moment in (mx, my)]
        if abs(moments[0] * along[0] + moments[1] * along[1]) > 1e-4 * max(map(abs, moments)):
            raise Refusal(pattern.field, "moment_about_line")
        return my and -my / polar, mx and mx / polar
    if uv is None:
        return my and -my / uu, mx and mx / vv
    determinant = sheet.step("determinant", "Δ", determinant, "mm^6" if pattern.is_weld else "mm^4")
    a = _sum(_times(my, vv), _times(mx, uv))
    b = _sum(_times(mx, uu), _times(my, uv))
    return a and -a / determinant, b and b / determinant
