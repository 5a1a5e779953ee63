"""Choosing a worm pair: starts and teeth, the rim, then the smallest standard size that carries the
load.
"""

from collections.abc import Iterator
from typing import NamedTuple

from drivewright.catalogs import table
from drivewright.elements.gears.duty import check_ratio, given_load, spectrum_factor
from drivewright.elements.gears.pairs import WormLoads, WormPair, WormSizes
from drivewright.elements.gears.standard import CENTER_DISTANCES
from drivewright.elements.gears.worm import rating
from drivewright.elements.gears.worm.geometry import lay_out, shift
from drivewright.elements.gears.worm.inputs import WormGear
from drivewright.elements.gears.worm.rim import Rim, choose_rim, seizing_stress, wear_factor
from drivewright.elements.gears.worm.sketches import sizes_sketch
from drivewright.elements.own_method import rate_by_own_method
from drivewright.sheet import (
    MPa,
    Nm,
    Reading,
    Refusal,
    Sheet,
    Value,
    cbrt,
    constant,
    kind,
    m_per_s,
    message,
    minimum,
    mm,
    pi,
    rounded,
    rpm,
)

LOADS = ("power", "worm_torque", "wheel_torque")
_PAIRS = table("gears/worm-modules")
_WORM_STEEL = "40Kh"
_RATINGS = (
    "allowable_contact_stress",
    "allowable_bending_stress",
    "wear_factor",
    "face_load_factor",
    "deformation_factor",
    "form_factor",
)
_STARTS = (1, 2, 4)
_WHEEL_TEETH = range(28, 151)


class Size(NamedTuple):
    module: Value | Reading
    diameter_factor: Value
    center_distance: Value | Reading | None = None


@kind(
    "gear.worm",
    WormGear,
    example={
        "wheel_torque": "600 N*m",
        "worm_speed": "1440 rpm",
        "ratio": 20,
        "required_life": "12000 h",
        "load_regime": "heavy",
        "standard_center_distance": True,
        "cooling": "fins",
    },
    headline=(
        "center_distance",
        "module",
        "diameter_factor",
        "start_count",
        "wheel_teeth",
        "wheel_material",
        "efficiency",
    ),
)
def worm_gear(sheet: Sheet, worm: WormGear) -> WormPair:
    """
    Method: the smallest standard pair that holds in contact and bending; then the sliding speed,
    the worm's deflection and the heat balance.
    Source: a university lecture on worm gears; GOST 2144 for the sizes.
    Range: Archimedean steel worms with 1, 2 or 4 starts on bronze or iron, a ratio of 7 to 100.
    """
    with sheet.section("worm_teeth_and_load"):
        z1, z2 = _choose_teeth(sheet, worm)
        u = sheet.step("ratio", "u_act", z2 / z1)
        check_ratio(sheet, u, worm.ratio, worm.allowable_ratio_error)
        n2 = sheet.step("wheel_speed", "n_2", worm.worm_speed / u, "rpm")
        torque = _trial_torque(sheet, worm, z1, u)
        speed = 4.5e-4 * (worm.worm_speed / rpm) * cbrt(torque / Nm) * m_per_s
        speed = sheet.step("trial_sliding_speed", "v′_s", speed, "m/s")
    with sheet.section("rim_and_allowables"):
        rim = choose_rim(sheet, worm, speed, n2)

    usual = next((q for q in (8, 10, 12.5, 16) if q >= 0.22 * float(z2)), 20)
    q = worm.diameter_factor or constant(usual, "", "q′")
    with sheet.section("worm_sizing"):
        mean_load = spectrum_factor(sheet, worm, "mean_load_fraction", "χ", "worm_mean")
        try:
            _required_size(sheet, worm, rim, z1, z2, q, torque, speed, mean_load)
        except Refusal:
            # A given pair is rated at its real sliding speed, whatever the estimate was.
            if not worm.module:
                raise
            sheet.say("no_estimate")

    def rate(draft: Sheet, size: Size) -> tuple[WormSizes, WormLoads, Value]:
        with draft.section("worm_geometry"):
            a = (
                draft.choose("center_distance", "a_w", size.center_distance)
                if size.center_distance
                else None
            )
            why = message("pair_rule") if a and not worm.module else None
            m = draft.choose("module", "m", size.module, why)
            factor = draft.choose(
                "diameter_factor", "q", size.diameter_factor, why or message("factor_rule")
            )
            pair = lay_out(draft, worm, z1, z2, m, factor, a)
            if worm.standard_center_distance and not a:
                draft.warn("distance_follows_module")
            draft.figure("sizes_figure", lambda: sizes_sketch(draft))
        with draft.section("efficiency_and_forces"):
            loads = rating.load_mesh(draft, worm, pair, rim, u)
        with draft.section("wheel_strength"):
            grade = rating.check_teeth(draft, worm, pair, rim, loads, mean_load)
        return pair, loads, grade

    shown = ("center_distance", "module", "diameter_factor")
    pair, loads, grade = sheet.first_passing(
        _sizes(sheet, worm, z1, z2, q), rate, shown, fallback=lambda draft: 0
    )
    with sheet.section("worm_stiffness"):
        sheet.check("sliding_speed", loads.sliding_speed <= rim.top_speed)
        if worm.worm_length:
            sheet.check("worm_length", worm.worm_length >= pair.required_worm_length)
        span = rating.check_stiffness(sheet, pair, loads.forces)
    with sheet.section("heat_balance"):
        rating.check_heat(sheet, worm, pair, loads)
    # Past the table of dynamic factors we have none of our own.
    is_tabulated = loads.sliding_speed <= rating.TOP_TABULATED_SPEED
    ratings = (*_RATINGS, "dynamic_factor") if is_tabulated else _RATINGS
    rate_by_own_method(sheet, ratings, makers=("friction_angle",))
    sheet.leave_unchecked("rim_fastening")
    return WormPair(
        **vars(pair),
        ratio=u,
        loads=loads,
        accuracy_grade=grade,
        worm_steel=_WORM_STEEL,
        is_worm_hardened=worm.hardened_worm,
        rim_material=rim.row.text("material"),
        rim_density=rim.row["density"],
        bearing_span=span,
        cooling=worm.cooling,
    )


def larger_center_distance(worm: WormGear, pair: WormPair) -> Value | None:
    """For the pair that these inputs gave, the next standard distance that its teeth can meet."""
    for a in CENTER_DISTANCES.above(pair.center_distance):
        if worm.module:
            if abs(shift(a, worm.module, pair.diameter_factor, pair.wheel_teeth)) <= 1:
                return a
        elif _nearest_pair(worm, pair.start_count, pair.wheel_teeth, a):
            return a
    return None


def _choose_teeth(sheet: Sheet, worm: WormGear) -> tuple[Value, Value]:
    if worm.start_count and worm.start_count == 3:
        raise Refusal("start_count", "not_listed", listed=list(_STARTS))
    if u := worm.ratio:
        starts = 4 if u <= 14 else 2 if u <= 30 else 1
        if teeth := worm.wheel_teeth:
            starts = min(_STARTS, key=lambda z1: abs(float(teeth / (z1 * u)) - 1))
        if other := _teeth_for_distance(worm, u, int(worm.start_count or starts)):
            why = message("teeth_for_distance")
            return (
                sheet.choose("start_count", "z_1", other[0], why),
                sheet.choose("wheel_teeth", "z_2", other[1], why),
            )
        z1 = sheet.choose(
            "start_count",
            "z_1",
            starts,
            message("starts_by_teeth" if worm.wheel_teeth else "starts_rule"),
        )
        z2 = sheet.choose("wheel_teeth", "z_2", rounded(z1 * u))
        if int(z2) not in _WHEEL_TEETH:
            raise Refusal("start_count", "teeth_out_of_range", teeth=z2)
        return z1, z2
    if not (worm.start_count and worm.wheel_teeth):
        raise Refusal("ratio", "give_ratio_or_starts")
    return sheet.choose("start_count", "z_1", worm.start_count), sheet.choose(
        "wheel_teeth", "z_2", worm.wheel_teeth
    )


def _teeth_for_distance(worm: WormGear, u: Value, usual_starts: int) -> tuple[int, int] | None:
    """Other starts and teeth, where no standard pair with the usual ones meets a given distance."""
    a = worm.center_distance
    if not a or worm.module or worm.wheel_teeth:
        return None
    usual_teeth = int(rounded(usual_starts * u).value)
    if _nearest_pair(worm, constant(usual_starts), constant(usual_teeth), a):
        return None
    starts = [usual_starts] if worm.start_count else _STARTS
    for z1 in sorted(starts, key=lambda count: abs(count - usual_starts)):
        exact = z1 * float(u)
        for error, z2 in sorted((abs(z2 / exact - 1), z2) for z2 in _WHEEL_TEETH):
            if error > worm.allowable_ratio_error:
                break
            if _nearest_pair(worm, constant(z1), constant(z2), a):
                return z1, z2
    return None


def _trial_torque(sheet: Sheet, worm: WormGear, z1: Value, u: Value) -> Value:
    """The wheel's torque: as given, or with the efficiency usual for this number of starts."""
    load = given_load(worm, *LOADS)
    sheet.report(load, worm.given[load])
    if worm.wheel_torque:
        return worm.wheel_torque
    if worm.power:
        sheet.step("worm_torque", "T_1", worm.power / (2 * pi * worm.worm_speed), "N*m")
    else:
        sheet.step("power", "P_1", 2 * pi * worm.worm_speed * sheet["worm_torque"], "kW")
    efficiency = constant({1: 0.7, 2: 0.8, 4: 0.9}[int(z1)], "", "η′")
    sheet.say("trial_efficiency", efficiency=efficiency)
    return sheet.step("trial_wheel_torque", "T′_2", sheet["worm_torque"] * u * efficiency, "N*m")


def _required_size(
    sheet: Sheet,
    worm: WormGear,
    rim: Rim,
    z1: Value,
    z2: Value,
    q: Value,
    torque: Value,
    speed: Value,
    mean: Value,
) -> None:
    if not (allowable := worm.allowable_contact_stress):
        if rim.base_contact_stress:
            wear = worm.wear_factor or wear_factor(speed).value.named("C′_v")
            sheet.say("trial_wear", factor=wear)
            allowable = wear * rim.base_contact_stress
        else:
            allowable = seizing_stress(worm, rim, speed)
        allowable = sheet.step("trial_allowable_contact_stress", "[σ]′_H", allowable, "MPa")
    if not worm.diameter_factor:
        sheet.say("trial_factor", factor=q)
    if not (concentration := worm.face_load_factor):
        theta = worm.deformation_factor or rating.deformation_factor(z1, q).value.named("θ")
        sheet.say("trial_deformation", factor=theta)
        concentration = sheet.step(
            "trial_face_load_factor", "K′_β", rating.face_load_factor(z2, theta, mean)
        )
    load = torque / Nm * concentration
    if worm.dynamic_factor:
        load = load * worm.dynamic_factor / 1.1
    factor = constant(315 if rim.group == "cast-iron" else 310, "", "K_a")
    sheet.say("distance_factor", factor=factor)
    a = factor * (z2 / q + 1) * cbrt(load / (z2 / q * (allowable / MPa)) ** 2) * mm
    a = sheet.step("required_center_distance", "a_req", a, "mm")
    sheet.step("required_module", "m_req", 2 * a / (q + z2), "mm")


def _sizes(sheet: Sheet, worm: WormGear, z1: Value, z2: Value, q: Value) -> Iterator[Size]:
    """The candidates, smallest first; a refusal if there are none."""
    if worm.module:
        yield Size(worm.module, q, worm.center_distance)
        return
    listed = _PAIRS.where(diameter_factor=float(q))
    modules = [row["module"] for row in listed if z1 <= row["most_starts"]]
    if not modules:
        factors = sorted(
            {float(row["diameter_factor"]) for row in _PAIRS if z1 <= row["most_starts"]}
        )
        raise Refusal("diameter_factor", "not_listed", listed=factors)
    if worm.center_distance:
        if not (pair := _nearest_pair(worm, z1, z2, worm.center_distance)):
            raise Refusal("center_distance", "no_pair_fits", teeth=z2)
        yield Size(*pair, worm.center_distance)
        return

    found, required = False, sheet["required_center_distance"]
    if worm.standard_center_distance:
        for a in CENTER_DISTANCES.within(low=required):
            if pair := _nearest_pair(worm, z1, z2, a):
                found = True
                yield Size(*pair, Reading(a, CENTER_DISTANCES.source, required=required, rule="up"))
    else:
        for m in modules:
            if m >= sheet["required_module"]:
                found = True
                yield Size(
                    Reading(m, _PAIRS.source, required=sheet["required_module"], rule="up"), q
                )
    if not found:
        load = given_load(worm, *LOADS)
        if modules[-1] >= sheet["required_module"]:
            raise Refusal(load, "no_standard_distance", distance=required, teeth=z2)
        raise Refusal(load, "no_worm_size", distance=required)


def _nearest_pair(worm: WormGear, z1: Value, z2: Value, a: Value) -> tuple[Reading, Value] | None:
    """The standard module and diameter factor that meet `a` with the least shift, if that is within
    ±1.
    """
    low, high = (
        (worm.diameter_factor,) * 2 if worm.diameter_factor else (minimum(0.22 * z2, 20), 0.4 * z2)
    )
    fitting = [
        (round(abs(float(shift(a, row["module"], row["diameter_factor"], z2))), 9), number)
        for number, row in enumerate(_PAIRS)
        if low <= row["diameter_factor"] <= high and z1 <= row["most_starts"]
    ]
    if not fitting or min(fitting)[0] > 1:
        return None
    row = _PAIRS.rows[min(fitting)[1]]
    return row.read("module"), row["diameter_factor"]
