"""What a gear's drawing says: its data table (GOST 2.403, 2.405, 2.406), material and treatment."""

import math
from collections.abc import Iterator
from typing import TypeAlias

from drivewright.drawing.dimensions import angle_text
from drivewright.drawing.lettering import figure
from drivewright.drawing.parts.wording import Datum
from drivewright.elements.gears.pairs import (
    BevelPair,
    ConicalGear,
    CylindricalGear,
    CylindricalPair,
    GearMaterial,
    WormPair,
)
from drivewright.sheet.value import Value, in_mm
from drivewright.words import Words

# The upper and the lower deviation of the teeth's thickness, in µm. Only a reducer has them.
Thinning: TypeAlias = tuple[int, int] | None
_PROFILE_ANGLE = math.radians(20)


def material_text(material: GearMaterial, words: Words) -> str:
    if material.material_class:
        word = words.of("gear.open").word(material.material_class)
        return word[0].upper() + word[1:]
    if material.grade or material.treatment:
        return words.text("steel", grade=words.of("gears").word(material.grade)).strip()
    return ""


def _heat_treatment(material: GearMaterial, words: Words) -> list[str]:
    if material.ultimate_strength:
        return [words.text("least_strength", strength=material.ultimate_strength.to("MPa"))]
    if not material.treatment:
        return []
    name = words.of("gears").word(material.treatment)
    if not material.hardness:
        return [words.text("treatment", treatment=name)]
    span = f"≥ {words.number(float(material.hardness))}"
    if material.hardness_range:
        span = "…".join(words.number(float(end)) for end in material.hardness_range)
    if material.is_soft:
        return [words.text("treated", treatment=name, hardness=f"{span}\u00a0HB")]
    return [words.text("teeth_treated", treatment=name, hardness=f"{span}\u00a0HRC")]


def thickness_requirement(thinning: Thinning, words: Words) -> list[str]:
    return [] if thinning else [words.text("nominal_thickness")]


def tooth_requirements(material: GearMaterial, words: Words, thinning: Thinning) -> list[str]:
    return [*_heat_treatment(material, words), *thickness_requirement(thinning, words)]


def _deviations(thinning: Thinning, words: Words) -> Iterator[Datum]:
    if thinning:
        limits = (figure(microns / 1000, 3, words.language) for microns in thinning)
        yield "thinning", "", "; ".join(limits)


def bevel_chord(pair: BevelPair, gear: ConicalGear) -> tuple[float, float]:
    """The outer chordal thickness and the height to it, on the equivalent spur gear."""
    arc = in_mm(pair.module) * (math.pi / 2 + 2 * float(gear.shift) * math.tan(_PROFILE_ANGLE))
    diameter = in_mm(gear.diameter) / math.cos(math.radians(gear.cone_angle.to("deg")))
    rise = diameter / 2 * (1 - math.cos(arc / diameter))
    return diameter * math.sin(arc / diameter), in_mm(gear.addendum) + rise


def _to_seconds(angle: float) -> str:
    minutes, seconds = divmod(round(angle * 3600), 60)
    degrees, minutes = divmod(minutes, 60)
    return f"{degrees}°{minutes:02}′{seconds:02}″" if minutes or seconds else f"{degrees}°"


def _accuracy(grade: Value) -> str:
    """With the usual backlash, of class B."""
    return f"{float(grade):g}-B"


def cylindrical_data(
    pair: CylindricalPair, gear: CylindricalGear, hand: str, words: Words, thinning: Thinning
) -> Iterator[Datum]:
    yield "module", "m", in_mm(pair.module)
    yield "teeth", "z", float(gear.teeth)
    if helix := pair.helix_angle.to("deg"):
        yield "helix_angle", "β", _to_seconds(helix)
        yield "hand", "", words.text(f"{hand}_hand")
    if pair.has_standard_rack:
        yield "rack", "", words.word("GOST 13755-81")
    else:
        yield "profile_angle", "α", _to_seconds(gear.form.pressure_angle)
    yield "shift", "x", float(gear.shift)
    if pair.accuracy_grade and pair.is_graded_by_iso:
        yield "iso_accuracy", "", float(pair.accuracy_grade)
    elif pair.accuracy_grade:
        yield "accuracy", "", _accuracy(pair.accuracy_grade)
    if gear.span:
        yield "span", "W", in_mm(gear.span.length)
        yield from _deviations(thinning, words)
        yield "span_teeth", "z_w", float(gear.span.teeth)
    yield "pitch_diameter", "d", in_mm(gear.diameter)
    yield "root_diameter", "d_f", in_mm(gear.root_diameter)
    if (mate := pair.mate_of(gear)) and pair.center_distance:
        yield "center_distance", "a_w", in_mm(pair.center_distance)
        yield "mate_teeth", "", float(mate.teeth)


def bevel_data(
    pair: BevelPair, gear: ConicalGear, words: Words, thinning: Thinning
) -> Iterator[Datum]:
    yield "outer_module", "m_e", in_mm(pair.module)
    yield "teeth", "z", float(gear.teeth)
    yield "tooth_type", "", words.text("straight")
    yield "rack", "", words.word("GOST 13754-81")
    yield "shift", "x_e", float(gear.shift)
    yield "cone_angle", "δ", angle_text(gear.cone_angle.to("deg"))
    yield "bevel_accuracy", "", _accuracy(pair.accuracy_grade)
    chord, height = bevel_chord(pair, gear)
    yield "outer_chord", "s_e", chord
    yield from _deviations(thinning, words)
    yield "chord_height", "h_ae", height
    yield "shaft_angle", "Σ", "90°"
    yield "cone_distance", "R_e", in_mm(pair.cone_distance)
    yield "outer_pitch_diameter", "d_e", in_mm(gear.diameter)
    yield "root_angle", "δ_f", angle_text(gear.root_angle.to("deg"))
    yield "tooth_depth", "h_e", in_mm(gear.addendum) + in_mm(gear.dedendum)
    yield "mate_teeth", "", float(pair.mate_of(gear).teeth)


def worm_data(pair: WormPair, hand: str, words: Words, thinning: Thinning) -> Iterator[Datum]:
    pitch = math.pi * in_mm(pair.module)
    lead_angle = pair.lead_angle.to("deg")
    yield "module", "m", in_mm(pair.module)
    yield "starts", "z_1", float(pair.start_count)
    yield "worm_type", "", "ZI"
    yield "lead_angle", "γ", _to_seconds(lead_angle)
    yield "thread_hand", "", words.text(f"{hand}_hand")
    yield "basic_worm", "", words.word("GOST 19036-94")
    yield "worm_accuracy", "", _accuracy(pair.accuracy_grade)
    chord = pitch / 2 * math.cos(math.radians(lead_angle))
    turn = math.asin(chord * math.sin(math.radians(lead_angle)) ** 2 / in_mm(pair.worm_diameter))
    addendum = (in_mm(pair.worm_tip_diameter) - in_mm(pair.worm_diameter)) / 2
    yield "thread_chord", "s_a1", chord
    yield from _deviations(thinning, words)
    yield "chord_height", "h_a1", addendum + chord / 2 * math.tan(turn / 2)
    yield "pitch_diameter", "d_1", in_mm(pair.worm_diameter)
    yield "root_diameter", "d_f1", in_mm(pair.worm_root_diameter)
    yield "lead", "p_z1", pitch * float(pair.start_count)
    yield "center_distance", "a_w", in_mm(pair.center_distance)
    yield "mate_teeth", "z_2", float(pair.wheel_teeth)


def worm_wheel_data(pair: WormPair, hand: str, words: Words) -> Iterator[Datum]:
    yield "module", "m", in_mm(pair.module)
    yield "teeth", "z_2", float(pair.wheel_teeth)
    yield "hand", "", words.text(f"{hand}_hand")
    yield "shift", "x", float(pair.wheel_shift)
    yield "generating_worm", "", words.word("GOST 19036-94")
    yield "worm_accuracy", "", _accuracy(pair.accuracy_grade)
    yield "center_distance", "a_w", in_mm(pair.center_distance)
    yield "pitch_diameter", "d_2", in_mm(pair.wheel_diameter)
    yield "mate_worm", "", "ZI"
    yield "mate_starts", "z_1", float(pair.start_count)
    yield "diameter_factor", "q", float(pair.diameter_factor)
