"""How much a notch, the size and the surface of a section lower its endurance limit."""

import bisect
from collections.abc import Sequence
from functools import cache

from drivewright.catalogs import table
from drivewright.elements.shafts.inputs import Section
from drivewright.elements.shafts.materials import Steel
from drivewright.sheet import Reading, Sheet, Value, constant, maximum, option

_STRENGTHS = (500.0, 700.0, 900.0)  # MPa: the columns of the tables
_USUAL_ROUGHNESS = constant(1.6, "um", "Ra")
_NOT_HARDENED = constant(1.0, "", "K_v")


def write_reduction_factors(
    sheet: Sheet, section: Section, steel: Steel, d: Value, shoulder: Value | None
) -> list[Value]:
    """K_σD and K_τD. `shoulder` is the larger diameter at a step."""
    strength = steel.ultimate_strength
    ra = section.roughness_ra or _USUAL_ROUGHNESS
    microns = ra.to("um") * (1 - 1e-9)
    finish = "ground" if microns <= 0.4 else "turned" if microns <= 3.2 else "rough"
    surfaces = table("shafts/roughness-factors").curve("ultimate_strength", finish)
    surface = sheet.look_up("roughness_factor", "K_F", surfaces.at(strength, ra, extend=True))
    pinned = section.bending_concentration_factor
    fillet = None
    if section.fillet_radius and shoulder and not pinned:
        r = section.fillet_radius
        sheet.say("fillet_sizes", radius=r, shoulder=shoulder)
        fillet = (
            sheet.step("step_ratio", "t/r", (shoulder - d) / (2 * r)),
            sheet.step("radius_ratio", "ρ", r / d),
        )
    fitted = (section.press_fit or section.bearing_seat) and not pinned

    factors: list[Value] = []
    for stress, letter in (("bending", "σ"), ("torsion", "τ")):
        notches = [_at_fillet(stress, strength, *fillet)] if fillet else []
        if section.keyway:
            keyways = table("shafts/keyways").curve(
                "ultimate_strength", section.keyway if letter == "σ" else stress
            )
            notches.append(keyways.at(strength, option(section.keyway), extend=True))
        ratios = []
        if notches or not fitted or f"{stress}_size_factor" in section.given:
            sizes = table("shafts/size-factors").curve(
                "diameter", "alloy" if steel.alloy or letter == "τ" else "carbon"
            )
            size = sheet.look_up(f"{stress}_size_factor", f"K_d{letter}", sizes.at(d))
            if pinned or notches:
                worst = max(notches, key=lambda reading: reading.value.si, default=Reading(size))
                ratios.append(
                    sheet.look_up(f"{stress}_concentration_factor", f"K_{letter}", worst) / size
                )
            else:
                ratios.append(1 / size)
        if fitted:
            ratios.append(
                sheet.look_up(
                    f"{stress}_fit_factor", f"K_{letter}d", _under_fit(stress, strength, d)
                )
            )
        reduction = (maximum(*ratios) + surface - 1) / (section.hardening_factor or _NOT_HARDENED)
        factors.append(sheet.step(f"{stress}_reduction_factor", f"K_{letter}D", reduction))
    return factors


def _between(xs: Sequence[float], ys: Sequence[float], x: float, extend: bool = False) -> float:
    """Linear interpolation, held at the ends; `extend` prolongs the last line."""
    if x <= xs[0] or (x >= xs[-1] and not extend):
        return ys[0] if x <= xs[0] else ys[-1]
    n = min(bisect.bisect_right(xs, x), len(xs) - 1)
    return ys[n - 1] + (ys[n] - ys[n - 1]) * (x - xs[n - 1]) / (xs[n] - xs[n - 1])


@cache
def _rows(
    name: str, argument: str, stress: str, step_ratio: float = 0
) -> tuple[list[float], list[list[float]]]:
    rows = table(name).where(step_ratio=step_ratio) if step_ratio else table(name)
    cells = [[row[f"{stress}_{strength:g}"].number for strength in _STRENGTHS] for row in rows]
    return [row[argument].number for row in rows], cells


def _in_block(
    block: tuple[list[float], list[list[float]]], strength: float, argument: float
) -> float:
    arguments, cells = block
    return _between(
        arguments, [_between(_STRENGTHS, row, strength, extend=True) for row in cells], argument
    )


def _reading(name: str, figure: float, strength: Value, held: bool, *at: Value) -> Reading:
    reading = Reading(constant(figure), table(name).source, (strength, *at))
    if held or strength.to("MPa") < _STRENGTHS[0] - 1e-6:
        reading.beyond = "held"
    elif strength.to("MPa") > _STRENGTHS[-1] + 1e-6:
        reading.beyond = "extended"
    return reading


def _under_fit(stress: str, strength: Value, d: Value) -> Reading:
    block = _rows("shafts/press-fits", "diameter", stress)
    figure = _in_block(block, strength.to("MPa"), d.to("mm"))
    return _reading("shafts/press-fits", figure, strength, d.to("mm") < block[0][0] - 1e-6, d)


def _at_fillet(stress: str, strength: Value, step_ratio: Value, radius_ratio: Value) -> Reading:
    steps = table("shafts/fillets").series("step_ratio").numbers
    blocks = [_rows("shafts/fillets", "radius_ratio", stress, step) for step in steps]
    height, radius = float(step_ratio), float(radius_ratio)
    figure = _between(
        steps, [_in_block(block, strength.to("MPa"), radius) for block in blocks], height
    )
    radii = blocks[-1 if height > steps[-2] else 0][0]
    held = not (
        steps[0] - 1e-9 <= height <= steps[-1] + 1e-9
        and radii[0] - 1e-9 <= radius <= radii[-1] + 1e-9
    )
    return _reading("shafts/fillets", figure, strength, held, step_ratio, radius_ratio)
