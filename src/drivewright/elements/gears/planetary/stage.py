"""The simple planetary stage of unshifted spur gears: the sun drives, the ring is fixed, the
carrier is driven.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from drivewright.catalogs import table
from drivewright.elements.gears.duty import check_ratio
from drivewright.elements.gears.planetary.sketch import planetary_sketch
from drivewright.elements.gears.steels import form_factor
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    constant,
    cos,
    count,
    hypot,
    kind,
    message,
    minimum,
    optional,
    quantity,
    sin,
)

FEWEST_TEETH = 17
MOST_SUN_TEETH = 100
MOST_PLANET_TEETH = 300
_WIDEST_FACE = 1.6  # over the smaller gear's diameter, where the table of face factors ends


class PlanetaryGear(Inputs):
    ratio: Value | None = optional("", "u", low=2.5, high=12)
    allowable_ratio_error: Value = quantity("", "[Δu]", default=0.02, low=0, high=0.2)
    sun_teeth: Value | None = count("z_a", default=None, low=6, high=3000)
    planet_teeth: Value | None = count("z_g", default=None, low=6, high=1500)
    ring_teeth: Value | None = count("z_b", default=None, low=18, high=3000)
    planet_count: Value = count("n_w", default=3, low=2, high=8)
    basic_efficiency: Value = quantity("", "η_0", default=0.97, low=0.5, high=1)
    sun_speed: Value | None = optional("rpm", "n_a")
    sun_torque: Value | None = optional("N*m", "T_a")
    module: Value | None = optional("mm", "m", low=0.1, high=100)
    load_sharing_factor: Value = quantity("", "K_c", default=1.2, low=1, high=3)


@dataclass(frozen=True)
class PlanetaryStage:
    sun_teeth: Value
    planet_teeth: Value
    ring_teeth: Value
    ratio: Value
    efficiency: Value


@kind(
    "gear.planetary",
    PlanetaryGear,
    example={"ratio": 6, "sun_speed": "1440 rpm", "sun_torque": "36 N*m", "module": "2 mm"},
    headline=("sun_teeth", "planet_teeth", "ring_teeth", "ratio", "efficiency"),
)
def planetary_gear(sheet: Sheet, stage: PlanetaryGear) -> PlanetaryStage:
    """
    Method: the smallest sun that meets the conditions of coaxiality, assembly, adjacency and
    meshing; Willis's formula for the speeds.
    Source: the course-project handbooks on machine elements.
    Range: the sun drives and the ring is fixed; a ratio of 2.5 to 12. No tooth is rated.
    """
    sun, planet = _given_teeth(stage) or _search(sheet, stage)
    with sheet.section("teeth"):
        sheet.say("scheme")
        za = sheet.choose("sun_teeth", "z_a", sun, message("sun_rule"))
        zg = sheet.choose("planet_teeth", "z_g", planet, message("planet_rule"))
        zb = sheet.estimate("ring_teeth", "z_b", za + 2 * zg)
        if zb <= zg:
            raise Refusal("ring_teeth", "must_exceed", other=zg)
        u = sheet.step("ratio", "u_act", 1 + zb / za)
        check_ratio(sheet, u, stage.ratio, stage.allowable_ratio_error)
        sheet.figure("scheme_figure", lambda: planetary_sketch(za, zg, zb, stage.planet_count))
    with sheet.section("conditions"):
        _check_teeth(sheet, za, zg, zb, stage.planet_count)

    with sheet.section("speeds_and_loads"):
        eta = sheet.step("efficiency", "η", 1 - (1 - 1 / u) * (1 - stage.basic_efficiency))
        if stage.sun_speed:
            nh = sheet.step("carrier_speed", "n_h", stage.sun_speed / u, "rpm")
            sheet.step("planet_relative_speed", "n_gh", (stage.sun_speed - nh) * za / zg, "rpm")
        if torque := stage.sun_torque:
            sheet.step("carrier_torque", "T_h", torque * u * eta, "N*m")
            sheet.step("ring_torque", "T_b", torque * (u * eta - 1), "N*m")
        if m := stage.module:
            sheet.step("center_distance", "a_w", m * (za + zg) / 2, "mm")
            if torque:
                force = 2 * torque * stage.load_sharing_factor / (stage.planet_count * m * za)
                sheet.step("tangential_force", "F_t", force, "N")
                _check_room_for_teeth(sheet, sheet["tangential_force"], m, minimum(za, zg))
        if stage.sun_torque:
            sheet.warn("strength_not_checked")
    sheet.leave_unchecked("tooth_strength", "planet_bearings")
    return PlanetaryStage(za, zg, zb, ratio=u, efficiency=eta)


def _check_room_for_teeth(sheet: Sheet, force: Value, m: Value, teeth: Value) -> None:
    """No rating, but a bound: past it the best steel breaks on the widest face."""
    strength = table("gears/treatments").row(group="carburized")["bending_base"]
    strength = constant(strength.number, "MPa", "σ_Flim")
    sheet.say("strength_bound", strength=strength)
    form = form_factor(teeth, constant(0))
    least = sheet.step("min_face_width", "b_min", force * form / (m * strength), "mm")
    sheet.check("min_face_width", least <= _WIDEST_FACE * m * teeth)


def _check_teeth(sheet: Sheet, za: Value, zg: Value, zb: Value, planets: Value) -> None:
    """The four conditions; sizes are in modules."""
    sheet.say("coaxial_rule")
    sheet.report("coaxial", bool(sheet.require("coaxial", int(zb) == int(za + 2 * zg))))
    sheet.step("assembly_number", "γ", (za + zb) / planets)
    sheet.report("assembles", bool(sheet.require("assembles", int(za + zb) % int(planets) == 0)))
    spacing = sheet.step("planet_spacing", "l", (za + zg) * sin(constant(180, "deg") / planets))
    sheet.report("planets_clear", bool(sheet.check("planets_clear", spacing > zg + 2)))
    angle = constant(20, "deg", "α")
    least_tip = sheet.step(
        "required_ring_tip", "z_i", hypot(zb * cos(angle), (zb - zg) * sin(angle))
    )
    sufficient = [
        sheet.check("sun_teeth", za >= FEWEST_TEETH),
        sheet.check("planet_teeth", zg >= FEWEST_TEETH),
        sheet.check("teeth_difference", zb - zg >= 10),
        sheet.check("ring_interference", zb - 2 >= least_tip),
    ]
    sheet.report("teeth_sufficient", bool(sheet.require("teeth_sufficient", all(sufficient))))


def _given_teeth(stage: PlanetaryGear) -> tuple[int, int] | None:
    """The teeth of the sun and a planet, where two of the three numbers are given."""
    za, zg, zb = (z and int(z) for z in (stage.sun_teeth, stage.planet_teeth, stage.ring_teeth))
    if za and zg:
        return za, zg
    if zb and za:
        if zb - za < 12 or (zb - za) % 2:
            raise Refusal("ring_teeth", "no_planet_fits")
        return za, (zb - za) // 2
    if zb and zg:
        if zb - 2 * zg < 6:
            raise Refusal("ring_teeth", "no_sun_fits")
        return zb - 2 * zg, zg
    return None


def _search(sheet: Sheet, stage: PlanetaryGear) -> tuple[int, int]:
    if not stage.ratio:
        raise Refusal("ratio", "give_ratio_or_teeth")
    for za, zg in _candidates(stage, float(stage.ratio)):
        sun, planet = constant(za), constant(zg)
        trial = sheet.child()
        _check_teeth(trial, sun, planet, sun + 2 * planet, stage.planet_count)
        if trial.ok:
            return za, zg
    raise Refusal("ratio", "no_teeth", count=stage.planet_count, error=stage.allowable_ratio_error)


def _candidates(stage: PlanetaryGear, ratio: float) -> Iterator[tuple[int, int]]:
    """Sets within the ratio's tolerance: the smallest sun first, then the nearest ratio, then the
    smallest planet.
    """
    tolerance = float(stage.allowable_ratio_error) + 1e-9
    for za in (
        [int(stage.sun_teeth)] if stage.sun_teeth else range(FEWEST_TEETH, MOST_SUN_TEETH + 1)
    ):
        exact, spread = za * (ratio - 2) / 2, za * ratio * tolerance / 2
        near = range(
            max(FEWEST_TEETH, math.ceil(exact - spread)),
            min(MOST_PLANET_TEETH, int(exact + spread)) + 1,
        )
        for _, zg in sorted((round(abs(zg - exact), 9), zg) for zg in near):
            pins = ((stage.planet_teeth, zg), (stage.ring_teeth, za + 2 * zg))
            if all(pin is None or pin == teeth for pin, teeth in pins):
                yield za, zg
