"""Shaft steels and their endurance limits."""

from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.catalogs import Row, table
from drivewright.catalogs.steels import steel_name
from drivewright.elements.shafts.turned import ShaftSteel
from drivewright.sheet import (
    Inputs,
    MPa,
    Refusal,
    Sheet,
    Source,
    Value,
    catalog,
    flag,
    option,
    optional,
    quantity,
    text,
)

_OWN_STEELS = Source("shafts/own-steels", (), "user")


def endurance_limit(ultimate_strength: Value, alloy: bool = False) -> Value:
    """σ₋₁ of a polished specimen in reversed bending."""
    return 0.35 * ultimate_strength + 90 * MPa if alloy else 0.43 * ultimate_strength


class ShaftSteelRow(Inputs):
    vocabulary = "shaft"
    name: str = text()
    hardness: Value | None = optional("", "HB", suffixes=("HB",))
    blank_diameter: Value | None = optional("mm", "")
    ultimate_strength: Value = quantity("MPa", "σ_ult", high=3000)
    yield_strength: Value = quantity("MPa", "σ_yield", high=3000)
    bending_endurance_limit: Value | None = optional("MPa", "σ_−1")
    torsion_endurance_limit: Value | None = optional("MPa", "τ_−1")
    alloy_steel: bool = flag()


class SteelInputs(Inputs):
    material: str | None = text(default=None)
    hardness: Value | None = optional("", "HB", high=700, suffixes=("HB",))
    ultimate_strength: Value | None = optional("MPa", "σ_ult", high=3000)
    yield_strength: Value | None = optional("MPa", "σ_yield", high=3000)
    alloy_steel: bool | None = flag(default=None)
    bending_endurance_limit: Value | None = optional("MPa", "σ_−1")
    torsion_endurance_limit: Value | None = optional("MPa", "τ_−1")
    bending_mean_stress_factor: Value | None = optional("", "ψ_σ", low=0, high=1)
    torsion_mean_stress_factor: Value | None = optional("", "ψ_τ", low=0, high=1)
    shaft_steel_catalog: tuple[ShaftSteelRow, ...] = catalog(ShaftSteelRow)


@dataclass(slots=True)
class Steel:
    ultimate_strength: Value
    yield_strength: Value
    bending_limit: Value
    torsion_limit: Value
    bending_mean_factor: Value
    torsion_mean_factor: Value
    alloy: bool
    specified: ShaftSteel


def steel_row(
    material: str, hardness: Value | None = None, own: Sequence[ShaftSteelRow] = ()
) -> Row:
    """The grade's first row, or its hardest that `hardness` reaches.

    The user's rows replace a grade's.
    """
    grade, listed = steel_name(material), table("shafts/steels")
    rows = [
        Row({**row.given, "name": grade}, _OWN_STEELS)
        for row in own
        if steel_name(row.name) == grade
    ]
    rows = rows or listed.where(name=grade).rows
    if not rows:
        grades = dict.fromkeys([*listed.words("name"), *(steel_name(row.name) for row in own[:20])])
        raise Refusal("material", "unknown_steel", listed=[option(name) for name in grades])
    graded = [row for row in rows if "hardness" in row]
    if hardness is None or not graded:
        return rows[0]
    if not (reached := [row for row in graded if hardness >= row["hardness"]]):
        raise Refusal("hardness", "not_listed", listed=[row["hardness"] for row in graded])
    return max(reached, key=lambda row: float(row["hardness"]))


def write_steel(sheet: Sheet, given: SteelInputs, largest_diameter: Value) -> Steel:
    """The steel's strengths, from the table or as given, and what follows from them."""
    strength = given.ultimate_strength.to("MPa") if given.ultimate_strength else 0
    specified = ShaftSteel(least_strength=strength)
    if given.material:
        row = steel_row(given.material, given.hardness, given.shaft_steel_catalog)
        sheet.report("material", row.text("name"))
        hardness = row["hardness"].number if "hardness" in row else 0
        specified = ShaftSteel(row.text("name"), hardness, strength)
        state = "steel_state" if "hardness" in row else "steel_grade"
        sheet.say(state, grade=option(row.text("name")), hardness=row.cells.get("hardness"))
        limits = [
            name for name in ("bending_endurance_limit", "torsion_endurance_limit") if name in row
        ]
        ultimate, yielding, *_ = sheet.take(row, "ultimate_strength", "yield_strength", *limits)
        if "blank_diameter" in row and largest_diameter > row["blank_diameter"]:
            sheet.warn("blank_too_large", diameter=largest_diameter, blank=row["blank_diameter"])
        alloy = (
            bool(row.cells.get("alloy_steel")) if given.alloy_steel is None else given.alloy_steel
        )
    elif given.hardness:
        raise Refusal("material", "needed_with", inputs=["hardness"])
    elif given.ultimate_strength and given.yield_strength:
        alloy = bool(given.alloy_steel)
        sheet.report("ultimate_strength", given.ultimate_strength)
        sheet.report("yield_strength", given.yield_strength)
        ultimate, yielding = sheet["ultimate_strength"], sheet["yield_strength"]
    else:
        raise Refusal(
            "yield_strength" if given.ultimate_strength else "ultimate_strength", "strengths_needed"
        )

    if "bending_endurance_limit" not in sheet:
        sheet.estimate("bending_endurance_limit", "σ_−1", endurance_limit(ultimate, alloy), "MPa")
    if "torsion_endurance_limit" not in sheet:
        sheet.estimate(
            "torsion_endurance_limit", "τ_−1", 0.58 * sheet["bending_endurance_limit"], "MPa"
        )
    for name in ("yield_strength", "bending_endurance_limit", "torsion_endurance_limit"):
        if sheet[name] > ultimate:
            if name not in given.given and given.ultimate_strength:
                raise Refusal("ultimate_strength", "must_exceed", other=sheet[name])
            raise Refusal(name, "must_be_below", other=ultimate)
    psi = sheet.estimate("bending_mean_stress_factor", "ψ_σ", 0.02 + 0.0002 * (ultimate / MPa))
    psi_torsion = sheet.estimate("torsion_mean_stress_factor", "ψ_τ", psi / 2)
    bending, torsion = sheet["bending_endurance_limit"], sheet["torsion_endurance_limit"]
    return Steel(ultimate, yielding, bending, torsion, psi, psi_torsion, alloy, specified)
