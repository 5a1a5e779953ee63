"""The wheel's rim and its allowable stresses. The steel worm is always the stronger."""

from dataclasses import dataclass, replace

from drivewright.catalogs import Row, table
from drivewright.elements.gears.duty import spectrum_factor
from drivewright.elements.gears.worm.inputs import RIMS, WormGear
from drivewright.sheet import (
    MPa,
    Reading,
    Refusal,
    Sheet,
    Value,
    clamp,
    constant,
    m_per_s,
    message,
    minimum,
    option,
    root,
)


@dataclass(frozen=True, slots=True)
class Rim:
    """`base_contact_stress` belongs to tin bronze, which fails by pitting; the other rims fail by
    seizing.
    """

    row: Row
    group: str
    top_speed: Value
    base_contact_stress: Value | None
    bending_stress: Value
    peak_contact_stress: Value
    peak_bending_stress: Value


def choose_rim(sheet: Sheet, worm: WormGear, sliding_speed: Value, wheel_speed: Value) -> Rim:
    usual = (
        "BrA9Zh3L"
        if sliding_speed < 4 * m_per_s
        else "BrO10F1"
        if sliding_speed < 10 * m_per_s
        else "BrO10N1F1"
    )
    row = RIMS.row(material=sheet.choose_word("wheel_material", usual, message("rim_rule")))
    group = row.text("group")
    if worm.wear_factor and (group != "tin-bronze" or worm.allowable_contact_stress):
        raise Refusal("wear_factor", "wear_factor_unused")
    sheet.say(
        "pair_materials",
        worm=option("hardened" if worm.hardened_worm else "unhardened"),
        rim=option(group),
    )
    if group == "cast-iron":
        return _cast_iron(sheet, worm, row)

    ultimate, yielding, top_speed = sheet.take(
        row, "ultimate_strength", "yield_strength", "allowable_sliding_speed"
    )
    cycles = sheet.step("cycle_count", "N", wheel_speed * worm.required_life)
    base = None
    if group == "tin-bronze" and not worm.allowable_contact_stress:
        spectrum = spectrum_factor(sheet, worm, "contact_spectrum_factor", "K_HE", "worm_contact")
        equivalent = minimum(spectrum * cycles, 2.5e8)
        equivalent = sheet.step("contact_cycle_count", "N_HE", equivalent)
        life = sheet.step("contact_life_factor", "K_HL", minimum(root(1e7 / equivalent, 8), 1.15))
        base = (0.9 if worm.hardened_worm else 0.75) * ultimate * life
        base = sheet.step("base_contact_stress", "[σ]_H0", base, "MPa")
    spectrum = spectrum_factor(sheet, worm, "bending_spectrum_factor", "K_FE", "worm_bending")
    equivalent = clamp(spectrum * cycles, 1e6, 2.5e8)
    life = sheet.step(
        "bending_life_factor",
        "K_FL",
        root(1e6 / sheet.step("bending_cycle_count", "N_FE", equivalent), 9),
    )
    endurance = 0.25 * yielding + 0.08 * ultimate
    bending = (0.8 * endurance if worm.reversing else endurance) * life
    peak = (4 if group == "tin-bronze" else 2) * yielding
    return Rim(row, group, top_speed, base, *_limits(sheet, bending, peak, 0.8 * yielding))


def _cast_iron(sheet: Sheet, worm: WormGear, row: Row) -> Rim:
    top_speed, strength = sheet.take(
        row, "allowable_sliding_speed", bending_strength="ultimate_strength"
    )
    bending = (0.075 if worm.reversing else 0.12) * strength
    return Rim(
        row,
        "cast-iron",
        top_speed,
        None,
        *_limits(sheet, bending, 1.65 * strength, 0.75 * strength),
    )


def _limits(
    sheet: Sheet, bending: Value, peak_contact: Value, peak_bending: Value
) -> tuple[Value, Value, Value]:
    return (
        sheet.estimate("allowable_bending_stress", "[σ]_F", bending, "MPa"),
        sheet.step("allowable_peak_contact_stress", "[σ]_Hmax", peak_contact, "MPa"),
        sheet.step("allowable_peak_bending_stress", "[σ]_Fmax", peak_bending, "MPa"),
    )


def wear_factor(sliding_speed: Value) -> Reading:
    return table("gears/worm-wear-factors").curve("sliding_speed", "factor").at(sliding_speed)


def seizing_stress(worm: WormGear, rim: Rim, sliding_speed: Value) -> Value:
    """The allowable contact stress of tin-free bronze and of cast iron."""
    at_rest, slope = (
        (175, 35) if rim.group == "cast-iron" else (300 if worm.hardened_worm else 250, 25)
    )
    stress = (at_rest - slope * (sliding_speed / m_per_s)) * MPa
    if stress <= 0:
        raise Refusal("wheel_material", "rim_seizes", speed=sliding_speed, top=rim.top_speed)
    return stress


def allowable_contact_stress(sheet: Sheet, worm: WormGear, rim: Rim, sliding_speed: Value) -> Value:
    if worm.allowable_contact_stress:
        stress = worm.allowable_contact_stress
    elif rim.base_contact_stress:
        stress = (
            sheet.look_up("wear_factor", "C_v", wear_factor(sliding_speed))
            * rim.base_contact_stress
        )
    else:
        stress = seizing_stress(worm, rim, sliding_speed)
    return sheet.estimate("allowable_contact_stress", "[σ]_H", stress, "MPa")


def friction_angle(rim: Rim, sliding_speed: Value) -> Reading:
    column = "tin_bronze" if rim.group == "tin-bronze" else "other"
    reading = (
        table("gears/worm-friction")
        .curve("sliding_speed", column)
        .at(sliding_speed, option(rim.group))
    )
    return replace(reading, value=reading.value.named("", "deg"))


def friction_angle_at_rest(rim: Rim) -> Value:
    return friction_angle(rim, constant(0.01, "m/s")).value.named("φ_0", "deg")
