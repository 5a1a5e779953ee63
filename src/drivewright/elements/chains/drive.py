"""The steps that roller and silent chains share: sprockets, length, service factor and forces."""

from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.catalogs import Row, Table, table
from drivewright.elements.belts.duty import (
    ToothedDuty,
    at_fault,
    choose_driven_teeth,
    refuse_overridden,
    wanted_ratio,
)
from drivewright.elements.chains.sprockets import ChainDrive, SprocketRim
from drivewright.elements.own_method import rate_by_own_method
from drivewright.sheet import (
    Curve,
    Reading,
    Refusal,
    Series,
    Sheet,
    Value,
    cbrt,
    constant,
    count,
    deg,
    gravity,
    m_per_s,
    maximum,
    message,
    option,
    optional,
    pi,
    product,
    quantity,
    rounded,
    sin,
    sqrt,
    word,
)

FACTORS = table("chains/service-factors")
INCLINATIONS = table("chains/inclination")
HALF_TURN = constant(180, "deg")
_ODD = Series(range(9, 38, 2))
_LESSER_FACTORS = (
    "distance_factor",
    "inclination_factor",
    "tensioning_factor",
    "lubrication_factor",
    "shift_factor",
)
_RATINGS = (
    "service_factor",
    "dynamic_factor",
    *_LESSER_FACTORS,
    "sag_factor",
    "required_safety_factor",
    "base_pressure",
    "allowable_pressure",
)


class Chain(ToothedDuty):
    inclination: Value = quantity("deg", "θ", default=0, low=0, high=90)
    tensioning: str = word("movable-shaft", "idler", "none", default="movable-shaft")
    lubrication: str = word("continuous", "drip", "periodic", default="drip")
    pitch: Value | None = optional("mm", "t")
    link_count: Value | None = count("N", default=None, high=10_000)
    dynamic_factor: Value | None = optional("", "k_1", low=1, high=3)
    distance_factor: Value | None = optional("", "k_2", low=0.5, high=2)
    inclination_factor: Value | None = optional("", "k_3", low=1, high=2)
    tensioning_factor: Value | None = optional("", "k_4", low=1, high=2)
    lubrication_factor: Value | None = optional("", "k_5", low=0.5, high=3)
    shift_factor: Value | None = optional("", "k_6", low=1, high=2)
    sag_factor: Value | None = optional("", "k_f", low=1, high=10)
    shaft_load_factor: Value | None = optional("", "k_B", low=1, high=2)
    required_safety_factor: Value | None = optional("", "[S]", low=1)


@dataclass(frozen=True)
class ChainLayout:
    pitch: Value
    driver_teeth: Value
    driven_teeth: Value
    driver_diameter: Value
    driven_diameter: Value
    link_count: Value
    length: Value
    center_distance: Value
    chain_speed: Value


def choose_teeth(
    sheet: Sheet, chain: Chain, base: int, fewest: int, most_driven: int
) -> tuple[Value, Value]:
    """The driver has about `base` − 2u teeth."""
    if not chain.power and not (chain.pitch and chain.driver_teeth):
        raise Refusal("power", "power_or_sizes", sizes=["pitch", "driver_teeth"])
    for name in ("sag_factor", "shaft_load_factor", "required_safety_factor"):
        if name in chain.given and not chain.power:
            raise Refusal("power", "needed_with", inputs=[name])
    u = wanted_ratio(sheet, chain, *(("driver_teeth", "driven_teeth") if chain.power else ()))
    if u and not chain.driver_teeth:
        sheet.say("odd_teeth")
        advised = sheet.step("advised_driver_teeth", "z′_1", maximum(base - 2 * u, fewest))
    z1 = sheet.choose("driver_teeth", "z_1", lambda: _ODD.nearest(advised), message("to_odd"))
    z2 = choose_driven_teeth(sheet, chain, u, z1)
    sheet.check("driven_teeth", z2 <= most_driven)
    return z1, z2


def with_pitch(chains: Table, pitch: Value | None) -> list[Row]:
    rows = [row for row in chains if not pitch or abs(pitch / row["pitch"] - 1) <= 0.001]
    if not rows:
        raise Refusal(
            "pitch",
            "pitch_not_listed",
            listed=[f"{number:g}" for number in chains.series("pitch").numbers],
        )
    return rows


def lay_out(sheet: Sheet, chain: Chain, t: Value, z1: Value, z2: Value) -> ChainLayout:
    d1 = sheet.step("driver_diameter", "d_1", t / sin(HALF_TURN / z1), "mm")
    d2 = sheet.step("driven_diameter", "d_2", t / sin(HALF_TURN / z2), "mm")
    # The teeth stand about a quarter of a pitch above each pitch circle.
    touching = (d1 + d2 + t) / 2
    a0 = sheet.estimate("initial_center_distance", "a_0", 40 * t, "mm")
    if a0 <= touching and not chain.link_count:
        field = at_fault(chain, "initial_center_distance", "driven_teeth", "driver_teeth")
        raise Refusal(field, "sprockets_touch", driver=d1, driven=d2)
    mean = sheet.step("mean_teeth", "z_mean", (z1 + z2) / 2)
    spread = sheet.step("teeth_correction", "Δ", ((z2 - z1) / (2 * pi)) ** 2)
    required = sheet.step("required_link_count", "N_req", 2 * a0 / t + mean + spread * t / a0)
    links = sheet.choose("link_count", "N", rounded(required, multiple=2), message("to_even"))
    if int(links) % 2:
        sheet.warn("cranked_link")
    if links <= 2 * touching / t + mean + spread * t / touching:
        field = at_fault(
            chain, "link_count", "initial_center_distance", "driven_teeth", "driver_teeth"
        )
        raise Refusal(field, "chain_too_short", links=links, driver=d1, driven=d2)
    a = sheet.step(
        "center_distance",
        "a",
        t / 4 * (links - mean + sqrt((links - mean) ** 2 - 8 * spread)),
        "mm",
    )
    if a > 80 * t:
        sheet.warn("long_span")
    sheet.step("mounting_center_distance", "a_m", 0.997 * a, "mm")
    length = sheet.step("chain_length", "L", links * t, "mm")
    v = sheet.step("chain_speed", "v", z1 * t * chain.driver_speed, "m/s")
    sheet.step("impact_frequency", "ν", 4 * z1 * chain.driver_speed / links, "1/s")
    return ChainLayout(t, z1, z2, d1, d2, links, length, a, v)


def service_factor(sheet: Sheet, chain: Chain, layout: ChainLayout) -> Value:
    refuse_overridden(chain, "service_factor", *_LESSER_FACTORS)
    dynamic = sheet.look_up("dynamic_factor", "k_1", _factor("service_class", chain.service_class))
    if chain.service_factor:
        return sheet.choose("service_factor", "K", chain.service_factor)
    pitches = (layout.center_distance / layout.pitch).named("a/t")
    span = FACTORS.row(
        of="span", case="short" if pitches < 30 else "usual" if pitches <= 60 else "long"
    )
    shifts = FACTORS.row(of="shifts_per_day", case=str(int(chain.shifts_per_day)))
    factors = (
        dynamic,
        sheet.look_up("distance_factor", "k_2", span.read("factor", pitches)),
        sheet.look_up("inclination_factor", "k_3", _by_inclination(chain, "inclination_factor")),
        sheet.look_up("tensioning_factor", "k_4", _factor("tensioning", chain.tensioning)),
        sheet.look_up("lubrication_factor", "k_5", _factor("lubrication", chain.lubrication)),
        sheet.look_up("shift_factor", "k_6", shifts.read("factor", chain.shifts_per_day)),
    )
    return sheet.estimate("service_factor", "K", product(factors))


def base_pressure(
    sheet: Sheet, name: str, symbol: str, pressures: Curve, speed: Value, pitch: Value
) -> Value:
    """The joint pressure of a table.

    Past its last speed it falls as the cube root, as the table itself does.
    """
    last_speed = constant(pressures.arguments[-1], "rpm")
    if speed <= last_speed or name in sheet.pins:
        return sheet.look_up(name, symbol, pressures.at(speed, pitch))
    last = constant(pressures.figures[-1], "MPa")
    sheet.say("beyond_pressures", speed=last_speed, pressure=last)
    return sheet.estimate(name, symbol, last * cbrt(last_speed / speed), "MPa")


def write_forces(
    sheet: Sheet,
    chain: Chain,
    layout: ChainLayout,
    mass: Value,
    breaking: Value | None,
    least_safety: Reading,
) -> Value:
    """The tensions, the safety against breaking and the load on the shafts, which is returned."""
    pull = sheet["tangential_force"]
    if layout.chain_speed < 5 * m_per_s:
        sheet.say("centrifugal_kept")
    centrifugal = sheet.step("centrifugal_tension", "F_v", mass * layout.chain_speed**2, "N")
    sagging = sheet.look_up("sag_factor", "k_f", _by_inclination(chain, "sag_factor"))
    sag = sheet.step("sag_tension", "F_f", sagging * mass * gravity * layout.center_distance, "N")
    if breaking:
        safety = sheet.step(
            "safety_factor", "S", breaking / (sheet["dynamic_factor"] * pull + centrifugal + sag)
        )
        sheet.check(
            "safety_factor", safety >= sheet.look_up("required_safety_factor", "[S]", least_safety)
        )
    column = "calm_shaft_load" if chain.service_class == "light" else "shock_shaft_load"
    factor = sheet.look_up(
        "shaft_load_factor", "k_B", _by_inclination(chain, column, option(chain.service_class))
    )
    return sheet.step("shaft_load", "F_r", factor * pull, "N")


def conclude(sheet: Sheet, chain: Chain) -> None:
    """What follows the rating of the chain that was taken."""
    rate_by_own_method(sheet, _RATINGS)
    if not chain.power:
        sheet.leave_unchecked("load_capacity")
    sheet.leave_unchecked("chain_life")


def _factor(of: str, case: str) -> Reading:
    return FACTORS.row(of=of, case=case).read("factor", option(case))


def _by_inclination(chain: Chain, column: str, *context: object) -> Reading:
    angle = chain.inclination
    row = (
        INCLINATIONS.rows[-1]
        if angle >= 90 * deg
        else next(row for row in INCLINATIONS if angle <= row["up_to"])
    )
    return row.read(column, angle, *context)


def chain_drive(
    sheet: Sheet,
    chain: Chain,
    layout: ChainLayout,
    rims: Sequence[SprocketRim],
    linear_mass: Value,
    shaft_load: Value | None,
) -> ChainDrive:
    """The design of the chain that has just been worked out on this sheet."""
    return ChainDrive(
        pitch=layout.pitch,
        length=layout.length,
        linear_mass=linear_mass,
        center_distance=layout.center_distance,
        ratio=sheet.earlier("ratio"),
        power=chain.power,
        driver_speed=chain.driver_speed,
        driven_speed=sheet.earlier("driven_speed"),
        shaft_load=shaft_load,
        driver=rims[0],
        driven=rims[1],
    )
