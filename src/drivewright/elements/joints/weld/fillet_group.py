"""Any pattern of straight and ring fillets under any load, as an elastic group of lines."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from drivewright.elements.joints.group import (
    Pattern,
    Spread,
    offset,
    reduce_load,
    resultant,
    spread_load,
    write_centroid,
    write_sum,
)
from drivewright.elements.joints.sketches.groups import welds_sketch
from drivewright.elements.joints.stresses import Stresses
from drivewright.elements.joints.weld.inputs import THROAT, Seam, Weld, WeldSizes, fillet_limit
from drivewright.sheet import (
    Column,
    Point,
    Refusal,
    Sheet,
    Value,
    constant,
    hypot,
    label,
    message,
    mm,
    pi,
    polar,
    rounded_up,
)

_ENDS = ("x1", "y1", "x2", "y2")
_ZERO = constant(0, "mm")


@dataclass(frozen=True)
class Fillet:
    """Its middle is at (x, y). A line has the projections (dx, dy); a ring has a diameter."""

    length: Value
    x: Value
    y: Value
    dx: Value | None = None
    dy: Value | None = None
    diameter: Value | None = None

    def second_moment(self, middle: Value, projection: Value | None) -> Value:
        own = (
            self.diameter**2 / 8
            if self.diameter
            else projection**2 / 12
            if projection and projection.si
            else None
        )
        if own and middle.si:
            return self.length * (middle**2 + own)
        return self.length * (own or middle**2)

    def product_moment(self, u: Value, v: Value) -> Value:
        if self.dx and self.dy and self.dx.si and self.dy.si:
            return self.length * (u * v + self.dx * self.dy / 12)
        return self.length * u * v

    def point(self, middle: Point, share: float) -> Point:
        """The point at this share of the way along the line or round the ring, in millimetres."""
        if self.dx and self.dy:
            return middle[0] + (share - 0.5) * self.dx.to("mm"), middle[1] + (
                share - 0.5
            ) * self.dy.to("mm")
        return polar(middle, self.length.to("mm") / (2 * math.pi), 360 * share)

    def outline(self, middle: Point) -> list[Point]:
        steps = 48 if self.diameter else 1
        return [self.point(middle, n / steps) for n in range(steps + 1)]


def fillet_group(sheet: Sheet, joint: Weld) -> WeldSizes:
    with sheet.section("weld_pattern"):
        fillets = [_fillet(seam, n) for n, seam in enumerate(joint.welds, 1)]
        pattern, middles = _pattern(sheet, fillets)
    with sheet.section("group_forces"):
        load = reduce_load(sheet, joint, pattern)
        if not load:
            raise Refusal("force", "no_load")
        spread = spread_load(sheet, pattern, load)
        q = _worst_force(sheet, fillets, middles, spread)
    with sheet.section("strength"):
        allowable = fillet_limit(sheet, joint)
        w = joint.working_fraction
        throat = THROAT if w == 1 else THROAT * w
        required = sheet.step("required_leg", "k_req", q / (throat * allowable), "mm")
        if required > 3 * mm:
            k = sheet.choose("leg", "k", rounded_up(required, "mm"))
        else:
            k = sheet.choose("leg", "k", constant(3, "mm"), message("least_leg"))
        sheet.step("weld_area", "A", throat * k * pattern.size, "mm^2")
        stresses = Stresses(sheet)
        stresses.check("shear_stress", "τ", q / (throat * k), allowable)
        margin = stresses.load_margin()
        if load.forces:
            sheet.step("allowable_force", "[F]", margin * resultant(load.forces), "N")
        else:
            sheet.report("allowable_force", constant(0, "N", "[F]"))
        sheet.step(
            "required_length",
            "L_req",
            (pattern.size if w == 1 else w * pattern.size) / margin,
            "mm",
        )
    return WeldSizes(leg=k)


def _fillet(seam: Seam, n: int) -> Fillet:
    if seam.diameter:
        if ends := [name for name in _ENDS if name in seam.given]:
            raise Refusal(f"welds.{n}.{ends[0]}", "line_or_ring")
        length = (pi * seam.diameter).named(f"L_{n}", "mm")
        return Fillet(
            length, seam.x or _ZERO, seam.y or _ZERO, diameter=seam.diameter.named(f"d_{n}")
        )
    if wrong := [name for name in Seam.fields if (name in _ENDS) != (name in seam.given)]:
        raise Refusal(f"welds.{n}.{wrong[0]}", "line_or_ring")
    x1, y1, x2, y2 = (seam.given[name] for name in _ENDS)
    dx, dy = offset(x2, x1, f"a_{n}"), offset(y2, y1, f"b_{n}")
    if not (dx.si or dy.si):
        raise Refusal(f"welds.{n}", "no_length")
    return Fillet(
        hypot(dx, dy).named(f"L_{n}", "mm"),
        offset(x1 / 2, -x2 / 2, ""),
        offset(y1 / 2, -y2 / 2, ""),
        dx,
        dy,
    )


def _pattern(sheet: Sheet, fillets: Sequence[Fillet]) -> tuple[Pattern, list[Point]]:
    """The pattern, and the middle of each fillet from its centroid."""
    middles: list[tuple[Value, Value]] = []
    columns = [Column(label("member_number"))]
    columns += [Column("", symbol, "mm") for symbol in ("L", "x", "y", "a", "b", "d", "u", "v")]
    sheet.say("weld_table_symbols")
    sheet.table(
        "weld_table",
        columns,
        lambda: [
            [n + 1, f.length, f.x, f.y, f.dx, f.dy, f.diameter, *middles[n]]
            for n, f in enumerate(fillets)
        ],
    )
    length = write_sum(sheet, "weld_length", "L", [fillet.length for fillet in fillets], "mm")
    xs = [fillet.length * fillet.x.named(f"x_{n}") for n, fillet in enumerate(fillets, 1)]
    ys = [fillet.length * fillet.y.named(f"y_{n}") for n, fillet in enumerate(fillets, 1)]
    x, y = write_centroid(sheet, xs, ys, length)
    middles += [
        (offset(f.x, x, f"u_{n}"), offset(f.y, y, f"v_{n}")) for n, f in enumerate(fillets, 1)
    ]
    placed = list(zip(fillets, middles, strict=True))
    uu = [fillet.second_moment(u, fillet.dx) for fillet, (u, _) in placed]
    vv = [fillet.second_moment(v, fillet.dy) for fillet, (_, v) in placed]
    uv = [fillet.product_moment(u, v) for fillet, (u, v) in placed]
    pattern = Pattern(length, (x, y), uu, vv, uv, "welds", is_weld=True)
    return pattern, [(u.to("mm"), v.to("mm")) for u, v in middles]


def _worst_force(
    sheet: Sheet, fillets: Sequence[Fillet], middles: Sequence[Point], spread: Spread
) -> Value:
    def force_at(point: Point) -> tuple[float, ...]:
        return spread.numbers_at(constant(point[0], "mm"), constant(point[1], "mm"))

    def worst_of(fillet: Fillet, middle: Point) -> Point:
        def worst_share(shares: Iterable[float]) -> float:
            return max(shares, key=lambda share: math.hypot(*force_at(fillet.point(middle, share))))

        if not fillet.diameter:
            return fillet.point(middle, worst_share((0, 1)))
        rough = worst_share(n / 360 for n in range(360))
        return fillet.point(
            middle, worst_share(rough + n / 7200 for n in sorted(range(-20, 21), key=abs))
        )

    placed = list(zip(fillets, middles, strict=True))
    worst = max(
        (worst_of(*pair) for pair in placed), key=lambda point: math.hypot(*force_at(point))
    )
    u, v = (
        constant(round(place, 9), "mm", symbol) for place, symbol in zip(worst, "uv", strict=True)
    )
    sheet.say("worst_point", u=u, v=v)
    q = sheet.step("line_force", "q", resultant(spread.write_at(sheet, u, v, "xyz")), "N/mm")
    outlines = [fillet.outline(middle) for fillet, middle in placed]
    sheet.figure("welds_figure", lambda: welds_sketch(outlines, force_at, worst, q, spread.load))
    return q
