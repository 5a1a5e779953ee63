"""Gear steels and their allowable stresses, by the simplified procedure of GOST 21354."""

from dataclasses import dataclass

from drivewright.catalogs import Row, table
from drivewright.catalogs.steels import steel_name
from drivewright.elements.gears.arrays import surely
from drivewright.elements.gears.duty import Service, spectrum_factor
from drivewright.elements.gears.pairs import SOFT, GearMaterial
from drivewright.sheet import (
    Guard,
    Inputs,
    MPa,
    Refusal,
    Sheet,
    Source,
    Value,
    catalog,
    clamp,
    constant,
    maximum,
    minimum,
    mm,
    option,
    optional,
    quantity,
    root,
    sqrt,
    text,
    where,
    word,
)

STEELS = table("gears/steels")
TREATMENTS = (*SOFT, "induction", "carburized", "nitrided")
MEMBERS = ((1, "pinion"), (2, "wheel"))
_SCALES = ("HB", "HRC")
CONTACT_OVERLOAD = 1.05  # the handbooks let the contact stress pass its limit by 5 %
RULES = ("course", "standard")
# What the full GOST 21354 counts, and the course handbooks leave out.
_ROUGHNESS_FACTOR = constant(0.95, "", "Z_R")
_LEAST_LIFE_FACTOR = 0.75
_PEAK_BENDING_SAFETY = 1.75
_BENDING_BASE_CYCLES = 4e6
_MOST_CONTACT_BASE_CYCLES = 1.2e8


class OwnSteel(Inputs):
    """A row of the user's own catalogue; it hides our row of the same material and treatment."""

    vocabulary = "gear.cylindrical"
    material: str = text()
    treatment: str = word(*TREATMENTS)
    hardness: Value = quantity("", "H", suffixes=_SCALES)
    yield_strength: Value = quantity("MPa", "σ_yield", high=2500)
    blank_diameter: Value | None = optional("mm", "D_max")
    blank_thickness: Value | None = optional("mm", "S_max")


class SteelPair(Service):
    pinion_speed: Value = quantity("rpm", "n_1")
    rules: str = word(*RULES, default="course")
    pinion_material: str = text(default="40Kh")
    pinion_treatment: str = word(*TREATMENTS, default="improved-hard")
    pinion_hardness: Value | None = optional("", "H_1", suffixes=_SCALES)
    wheel_material: str = text(default="40Kh")
    wheel_treatment: str = word(*TREATMENTS, default="improved")
    wheel_hardness: Value | None = optional("", "H_2", suffixes=_SCALES)
    gear_steel_catalog: tuple[OwnSteel, ...] = catalog(OwnSteel)
    allowable_contact_stress: Value | None = optional("MPa", "[σ]_H", high=3000)
    pinion_allowable_bending_stress: Value | None = optional("MPa", "[σ]_F1", high=2000)
    wheel_allowable_bending_stress: Value | None = optional("MPa", "[σ]_F2", high=2000)


@dataclass(frozen=True, slots=True)
class Steel:
    """One gear's steel, and the stresses that it allows at that gear's speed."""

    row: Row
    material: GearMaterial
    hard: bool
    brinell: Value
    contact: Value
    standard_contact: Value
    bending: Value
    peak_contact: Value
    peak_bending: Value


@dataclass(frozen=True, slots=True)
class Steels:
    pinion: Steel
    wheel: Steel
    contact: Value  # the allowable contact stress of the pair
    standard_contact: Value | None  # the same by the `standard` rules, unless they are in use

    @property
    def hard_count(self) -> int:
        return self.pinion.hard + self.wheel.hard

    @property
    def weaker_bending(self) -> Value:
        return minimum(self.pinion.bending, self.wheel.bending)


def steel_row(pair: SteelPair, member: str) -> Row:
    typed = getattr(pair, f"{member}_material")
    treatment = getattr(pair, f"{member}_treatment")
    name = steel_name(typed)
    own = [steel for steel in pair.gear_steel_catalog if steel_name(steel.material) == name]
    rows = [
        Row(steel.given, Source("own-gear-steels", (), "user")) for steel in own
    ] + STEELS.where(material=name).rows
    if not rows:
        listed = [
            *map(option, STEELS.words("material")),
            *(steel.material for steel in pair.gear_steel_catalog[:10]),
        ]
        raise Refusal(f"{member}_material", "unknown_steel", listed=listed)
    for row in rows:
        if row.text("treatment") == treatment:
            return row
    raise Refusal(
        f"{member}_treatment", "no_such_treatment", listed=[row.text("treatment") for row in rows]
    )


def allowable_stresses(sheet: Sheet, pair: SteelPair, u: Value, helical: bool = False) -> Steels:
    """Write the section on materials. `u` is the wanted ratio."""
    with sheet.section("allowable_stresses"):
        by_course = pair.rules == "course"
        if by_course:
            sheet.say("no_surface_factors")
        else:
            sheet.say("standard_factors", roughness=_ROUGHNESS_FACTOR)
        wheel_speed = sheet.step("wheel_speed", "n_2", pair.pinion_speed / u, "rpm")
        mu = spectrum_factor(sheet, pair, "contact_spectrum_factor", "μ_H", "contact")
        pinion = _steel(sheet, pair, 1, "pinion", pair.pinion_speed, mu)
        wheel = _steel(sheet, pair, 2, "wheel", wheel_speed, mu)
        allowable = lower = minimum(pinion.contact, wheel.contact)
        if helical and not pair.allowable_contact_stress:
            sheet.say("helical_allowable")
            lower = sheet.step("lower_allowable_contact_stress", "[σ]_Hmin", lower, "MPa")
            allowable = _helical_allowable(pinion.contact, wheel.contact, lower)
        allowable = sheet.estimate("allowable_contact_stress", "[σ]_H", allowable, "MPa")
    standard = minimum(pinion.standard_contact, wheel.standard_contact)
    if helical:
        standard = _helical_allowable(pinion.standard_contact, wheel.standard_contact, standard)
    return Steels(pinion, wheel, allowable, standard if by_course else None)


def _helical_allowable(pinion: Value, wheel: Value, lower: Value) -> Value:
    return clamp(0.45 * (pinion + wheel), lower, 1.25 * lower)


def _steel(sheet: Sheet, pair: SteelPair, i: int, member: str, speed: Value, mu_h: Value) -> Steel:
    row = steel_row(pair, member)
    material, treatment = row.text("material"), row.text("treatment")
    hard = treatment not in SOFT
    sheet.report(f"{member}_material", material)
    sheet.report(f"{member}_treatment", treatment)
    named = option(material) if "min_hardness" in row else material
    sheet.say(f"{member}_steel", material=named, treatment=option(treatment))
    hardness, brinell = _hardness(sheet, row, i, member, hard)
    rules = table("gears/treatments").row(group=treatment if hard else "soft")
    columns = (
        "contact_safety",
        "top_contact_life",
        "bending_safety",
        "exponent",
        "top_bending_life",
        "impact",
    )
    s_h, z_top, s_f, q, y_top, impact = sheet.take(
        rules, **{f"{member}_{column}": column for column in columns}
    )

    cycles = sheet.step(f"{member}_cycle_count", f"N_{i}", speed * pair.required_life)
    limit = sheet.step(
        f"{member}_contact_limit", f"σ_Hlim{i}", _limit(rules, "contact", hardness), "MPa"
    )
    base = sheet.step(
        f"{member}_base_cycle_count",
        f"N_HG{i}",
        minimum(30 * brinell**2.4, _MOST_CONTACT_BASE_CYCLES),
    )
    spare = base / (mu_h * cycles)
    z_n = clamp(root(spare, 6), 1, z_top)
    standard_z_n = where(spare >= 1, z_n, maximum(root(spare, 20), _LEAST_LIFE_FACTOR))
    by_course = pair.rules == "course"
    z_n = sheet.step(f"{member}_contact_life_factor", f"Z_N{i}", z_n if by_course else standard_z_n)
    standard = limit * (standard_z_n if by_course else z_n) * _ROUGHNESS_FACTOR / s_h
    contact = limit * z_n / s_h if by_course else standard
    contact = sheet.step(f"{member}_allowable_contact_stress", f"[σ]_H{i}", contact, "MPa")

    limit = sheet.step(
        f"{member}_bending_limit", f"σ_Flim{i}", _limit(rules, "bending", hardness), "MPa"
    )
    mu_f = spectrum_factor(
        sheet, pair, f"{member}_bending_spectrum_factor", f"μ_F{i}", f"bending_{int(q)}"
    )
    y_n = sheet.step(
        f"{member}_bending_life_factor",
        f"Y_N{i}",
        clamp(root(_BENDING_BASE_CYCLES / (mu_f * cycles), int(q)), 1, y_top),
    )
    strength = limit * y_n
    if pair.reversing:
        strength *= sheet.take(rules, **{f"{member}_reversing_factor": "reversing"})[0]
    bending = sheet.estimate(
        f"{member}_allowable_bending_stress", f"[σ]_F{i}", strength / s_f, "MPa"
    )

    yield_strength = None
    if not hard:
        name = f"{member}_yield_strength"
        listed = Row({name: row["yield_strength"].named(f"σ_yield{i}")}, row.source)
        (yield_strength,) = sheet.take(listed, name)
    has_range = "min_hardness" in row and f"{member}_hardness" not in sheet.pins
    return Steel(
        row=row,
        material=GearMaterial(
            grade=material,
            treatment=treatment,
            hardness=hardness,
            hardness_range=(row["min_hardness"], row["max_hardness"]) if has_range else None,
            yield_strength=yield_strength,
        ),
        hard=hard,
        brinell=brinell,
        contact=contact,
        standard_contact=standard,
        bending=bending,
        peak_contact=rules["peak_contact"] * (yield_strength or hardness * MPa),
        peak_bending=limit * y_top * impact / _PEAK_BENDING_SAFETY,
    )


def _hardness(sheet: Sheet, row: Row, i: int, member: str, hard: bool) -> tuple[Value, Value]:
    """The hardness on the treatment's own scale, and in HB."""
    name = f"{member}_hardness"
    scale, low, high = ("HRC", 40, 65) if hard else ("HB", 150, 350)
    hardness = sheet.look_up(name, f"{scale}_{i}", row.read("hardness"))
    check_scale(name if name in sheet.pins else "gear_steel_catalog", hardness, scale, low, high)
    if "min_hardness" in row and not row["min_hardness"] <= hardness <= row["max_hardness"]:
        sheet.warn(
            "unusual_hardness", hardness=hardness, low=row["min_hardness"], high=row["max_hardness"]
        )
    if not hard:
        return hardness, hardness
    scales = table("gears/hardness")
    brinell = scales.curve("rockwell", "brinell").at(hardness).value.named(f"HB_{i}")
    return hardness, sheet.take(
        Row({f"{member}_brinell": brinell}, scales.source), f"{member}_brinell"
    )[0]


def check_scale(field: str, hardness: Value, scale: str, low: int, high: int) -> None:
    if not low <= hardness <= high:
        raise Refusal(field, "hardness_scale", scale=scale, low=low, high=high)


def _limit(rules: Row, stress: str, hardness: Value) -> Value:
    slope, base = rules[f"{stress}_slope"], rules[f"{stress}_base"]
    if slope == 0:
        return constant(base.number, "MPa")
    return (slope * hardness if base == 0 else slope * hardness + base) * MPa


def check_contact(sheet: Sheet, steels: Steels, stress: Value) -> None:
    if steels.standard_contact is None:
        sheet.check("contact_stress", stress <= steels.contact, guards=Guard.PITTING)
        return
    sheet.say("contact_overload")
    limit = CONTACT_OVERLOAD * steels.contact
    sheet.check("contact_stress", stress <= limit, guards=Guard.PITTING)
    sheet.report("standard_contact_use", use := stress / steels.standard_contact, "", "k_H")
    if surely(use > CONTACT_OVERLOAD) and surely(stress <= limit):
        sheet.warn("above_standard_contact", use=use)


def form_factor(virtual_teeth: Value, shift: Value) -> Value:
    """The factor of tooth form and stress concentration."""
    return 3.47 + 13.2 / virtual_teeth - 29.7 * shift / virtual_teeth + 0.092 * shift**2


def check_peaks(
    sheet: Sheet, steels: Steels, overload: Value, contact: Value, *bending: Value
) -> None:
    """Static strength under the peak torque.

    `bending` holds the pinion's stress and the wheel's.
    """
    with sheet.section("peak_load"):
        peak = sheet.step("peak_contact_stress", "σ_Hmax", contact * sqrt(overload), "MPa")
        limit = minimum(steels.pinion.peak_contact, steels.wheel.peak_contact)
        limit = sheet.step("allowable_peak_contact_stress", "[σ]_Hmax", limit, "MPa")
        sheet.check("peak_contact_stress", peak <= limit, guards=Guard.PEAK_CONTACT)
        for (i, member), steel, stress in zip(
            MEMBERS, (steels.pinion, steels.wheel), bending, strict=True
        ):
            peak = sheet.step(
                f"{member}_peak_bending_stress", f"σ_Fmax{i}", stress * overload, "MPa"
            )
            limit = sheet.step(
                f"{member}_allowable_peak_bending_stress", f"[σ]_Fmax{i}", steel.peak_bending, "MPa"
            )
            sheet.check(f"{member}_peak_bending_stress", peak <= limit, guards=Guard.PEAK_BENDING)


def check_blanks(
    sheet: Sheet, steels: Steels, pinion_tip: Value, width: Value, module: Value
) -> None:
    """A larger blank does not harden to the table's figures.

    The checks are `pinion_blank` and `wheel_blank`.
    """
    if "blank_diameter" in steels.pinion.row:
        (limit,) = sheet.take(steels.pinion.row, allowable_blank_diameter="blank_diameter")
        sheet.check("pinion_blank", pinion_tip + 6 * mm <= limit, guards=Guard.SOFT_CORE)
    if "blank_thickness" in steels.wheel.row:
        (limit,) = sheet.take(steels.wheel.row, allowable_blank_thickness="blank_thickness")
        sheet.check("wheel_blank", maximum(width / 2, 8 * module) <= limit, guards=Guard.SOFT_CORE)
