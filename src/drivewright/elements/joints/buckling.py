"""A screw under compression, as a column of its core's diameter."""

from drivewright.sheet import Inputs, Sheet, Value, optional, pi, quantity, sqrt
from drivewright.sheet.rules import needed, only_with


class Column(Inputs):
    unsupported_length: Value | None = optional("mm", "l")
    yield_strength: Value | None = optional("MPa", "σ_yield", high=3000)
    effective_length_factor: Value = quantity("", "μ", default=2, low=0.5, high=4)
    elastic_modulus: Value = quantity("MPa", "E", default=210_000)
    required_buckling_safety_factor: Value = quantity("", "[S]_cr", default=4, low=1)


def refuse_incomplete_column(column: Column) -> None:
    only_with(column, "unsupported_length", *Column.fields)
    only_with(column, "yield_strength", "unsupported_length")


def write_buckling(
    sheet: Sheet, column: Column, core: Value, area: Value, force: Value | None
) -> Value:
    """Euler's formula for a slender screw, and Johnson's parabola for a stocky one.

    Returns the force that buckling allows.
    """
    length, strength = needed(column, "unsupported_length"), needed(column, "yield_strength")
    modulus = column.elastic_modulus
    slenderness = sheet.step(
        "slenderness", "λ_s", 4 * column.effective_length_factor * length / core
    )
    limit = sheet.step("limit_slenderness", "λ_0", pi * sqrt(2 * modulus / strength))
    if slenderness >= limit:
        sheet.say("by_euler", slenderness=slenderness, limit=limit)
        stress = pi**2 * modulus / slenderness**2
    else:
        sheet.say("by_johnson", slenderness=slenderness, limit=limit)
        stress = strength - (strength * slenderness / (2 * pi)) ** 2 / modulus
    stress = sheet.step("buckling_stress", "σ_cr", stress, "MPa")
    critical = sheet.step("buckling_force", "F_cr", stress * area, "N")
    if force:
        safety = sheet.step("buckling_safety_factor", "S_cr", critical / force)
        sheet.check("buckling_safety_factor", safety >= column.required_buckling_safety_factor)
    return critical / column.required_buckling_safety_factor
