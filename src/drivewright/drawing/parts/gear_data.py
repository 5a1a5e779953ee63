"""What a gear's drawing says in words: its data table (GOST 2.403, 2.405, 2.406), material and heat
treatment.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from drivewright.drawing.dimensions import angle_text
from drivewright.drawing.lettering import figure
from drivewright.drawing.parts.joints import size
from drivewright.drawing.tables import DataRow
from drivewright.elements.gears.involute import Mesh
from drivewright.elements.gears.outline import ToothForm, tooth_form
from drivewright.elements.gears.steels import SteelPair, steel_row
from drivewright.sheet import Sheet
from drivewright.words import Words

_SOFT = ("normalized", "improved", "improved-hard")


def given(sheet: Sheet, name: str) -> object:
    """A result, or else an input."""
    return sheet[name] if name in sheet else getattr(sheet.inputs, name, None)


def number(sheet: Sheet, name: str, unit: str = "", default: float = 0) -> float:
    found = sheet.get(name) or getattr(sheet.inputs, name, None)
    return default if found is None else float(found.to(unit))


@dataclass(frozen=True, slots=True)
class Involute:
    """The teeth of a cylindrical gear. `hand` matters only with a helix."""

    form: ToothForm
    hand: str


def involute(pair: Sheet, gear: str, hand: str) -> Involute:
    if isinstance(mesh := pair.design, Mesh):
        return Involute(tooth_form(mesh, mesh.pinion if gear == "pinion" else mesh.wheel), hand)
    module, pitch, root, tip = (
        size(pair, name)
        for name in ("module", *(f"{gear}_{n}diameter" for n in ("", "root_", "tip_")))
    )
    angle, depth = number(pair, "pressure_angle", "deg", 20), (pitch - root) / 2 / module
    return Involute(
        ToothForm(
            int(pair[f"{gear}_teeth"]),
            module,
            tip,
            pressure_angle=angle,
            dedendum_coefficient=depth,
        ),
        hand,
    )


def gear_material(pair: Sheet, gear: str, words: Words) -> str:
    grade = given(pair, f"{gear}_material")
    if grade is None:
        return words.text("steel", grade="").strip() if given(pair, f"{gear}_treatment") else ""
    word = words.of(pair.vocabulary).word(str(grade))
    return (
        word[0].upper() + word[1:]
        if pair.vocabulary == "gear.open"
        else words.text("steel", grade=word)
    )


def heat_treatment(pair: Sheet, gear: str, words: Words) -> list[str]:
    if strength := number(pair, f"{gear}_ultimate_strength", "MPa"):
        return [words.text("least_strength", strength=strength)]
    if not (treatment := given(pair, f"{gear}_treatment")):
        return []
    scale, hardness = "HB" if treatment in _SOFT else "HRC", number(pair, f"{gear}_hardness")
    span = f"≥ {words.number(hardness)}"
    if f"{gear}_material" in pair and isinstance(pair.inputs, SteelPair):
        row = steel_row(pair.inputs, gear)
        if "min_hardness" in row and f"{gear}_hardness" not in pair.pins:
            span = "…".join(
                words.number(row[end].number) for end in ("min_hardness", "max_hardness")
            )
    name = words.of("gears").word(str(treatment))
    key = "treated" if treatment in _SOFT else "teeth_treated"
    return [
        words.text(key, treatment=name, hardness=f"{span}\u00a0{scale}")
        if hardness
        else words.text("treatment", treatment=name)
    ]


def _degrees(angle: float) -> str:
    minutes, seconds = divmod(round(angle * 3600), 60)
    return (
        f"{minutes // 60}°{minutes % 60:02}′{seconds:02}″"
        if minutes % 60 or seconds
        else f"{minutes // 60}°"
    )


def data_rows(words: Words, rows: Iterator[tuple[str, str, str | float]]) -> list[DataRow]:
    """From (key of the label, symbol, value)."""
    return [
        (
            words.text(f"row_{key}"),
            symbol,
            value if isinstance(value, str) else figure(value, 3, words.language),
        )
        for key, symbol, value in rows
    ]


def _mate(gear: str) -> str:
    return "wheel" if gear == "pinion" else "pinion"


def cylindrical_rows(
    pair: Sheet, gear: str, hand: str, words: Words
) -> Iterator[tuple[str, str, str | float]]:
    yield "module", "m", size(pair, "module")
    yield "teeth", "z", number(pair, f"{gear}_teeth")
    if helix := number(pair, "helix_angle", "deg"):
        yield "helix_angle", "β", _degrees(helix)
        yield "hand", "", words.text(f"{hand}_hand")
    rack = [
        ("pressure_angle", "deg", 20),
        ("addendum_coefficient", "", 1),
        ("dedendum_coefficient", "", 1.25),
    ]
    angle, addendum, dedendum = (number(pair, *entry) for entry in rack)
    if (
        math.isclose(angle, 20)
        and (addendum, dedendum) == (1, 1.25)
        and given(pair, "tooth_depth") != "stub"
    ):
        yield "rack", "", words.word("GOST 13755-81")
    else:
        yield "profile_angle", "α", _degrees(angle)
    yield "shift", "x", number(pair, f"{gear}_shift")
    if grade := number(pair, "accuracy_grade"):
        iso = getattr(pair.inputs, "method", "").startswith("iso")
        yield ("iso_accuracy", "", grade) if iso else ("accuracy", "", f"{grade:g}-B")
    if f"{gear}_span" in pair:
        yield "span", "W", size(pair, f"{gear}_span")
        yield "span_teeth", "z_w", number(pair, f"{gear}_span_teeth")
    yield "pitch_diameter", "d", size(pair, f"{gear}_diameter")
    yield "root_diameter", "d_f", size(pair, f"{gear}_root_diameter")
    if "center_distance" in pair:  # an open pinion may be rated with no wheel
        yield "center_distance", "a_w", size(pair, "center_distance")
        yield "mate_teeth", "", number(pair, f"{_mate(gear)}_teeth")


def bevel_rows(pair: Sheet, gear: str, words: Words) -> Iterator[tuple[str, str, str | float]]:
    yield "outer_module", "m_e", size(pair, "module")
    yield "teeth", "z", number(pair, f"{gear}_teeth")
    yield "tooth_type", "", words.text("straight")
    yield "rack", "", words.word("GOST 13754-81")
    yield "shift", "x_e", number(pair, f"{gear}_shift")
    yield "cone_angle", "δ", angle_text(number(pair, f"{gear}_cone_angle", "deg"))
    yield "bevel_accuracy", "", f"{number(pair, 'accuracy_grade'):g}-B"
    yield "shaft_angle", "Σ", "90°"
    yield "cone_distance", "R_e", size(pair, "cone_distance")
    yield "outer_pitch_diameter", "d_e", size(pair, f"{gear}_diameter")
    yield "root_angle", "δ_f", angle_text(number(pair, f"{gear}_root_angle", "deg"))
    yield "tooth_depth", "h_e", size(pair, f"{gear}_addendum") + size(pair, f"{gear}_dedendum")
    yield "mate_teeth", "", number(pair, f"{_mate(gear)}_teeth")


def worm_rows(pair: Sheet, hand: str, words: Words) -> Iterator[tuple[str, str, str | float]]:
    m, starts, lead = (
        size(pair, "module"),
        number(pair, "start_count"),
        number(pair, "lead_angle", "deg"),
    )
    yield "module", "m", m
    yield "starts", "z_1", starts
    yield "worm_type", "", "ZI"
    yield "lead_angle", "γ", _degrees(lead)
    yield "thread_hand", "", words.text(f"{hand}_hand")
    yield "basic_worm", "", words.word("GOST 19036-94")
    yield "worm_accuracy", "", f"{number(pair, 'accuracy_grade'):g}-B"
    yield "thread_chord", "s_a1", math.pi * m / 2 * math.cos(math.radians(lead))
    yield "pitch_diameter", "d_1", size(pair, "worm_diameter")
    yield "root_diameter", "d_f1", size(pair, "worm_root_diameter")
    yield "lead", "p_z1", math.pi * m * starts
    yield "center_distance", "a_w", size(pair, "center_distance")
    yield "mate_teeth", "z_2", number(pair, "wheel_teeth")


def worm_wheel_rows(pair: Sheet, hand: str, words: Words) -> Iterator[tuple[str, str, str | float]]:
    yield "module", "m", size(pair, "module")
    yield "teeth", "z_2", number(pair, "wheel_teeth")
    yield "hand", "", words.text(f"{hand}_hand")
    yield "shift", "x", number(pair, "wheel_shift")
    yield "generating_worm", "", words.word("GOST 19036-94")
    yield "worm_accuracy", "", f"{number(pair, 'accuracy_grade'):g}-B"
    yield "center_distance", "a_w", size(pair, "center_distance")
    yield "pitch_diameter", "d_2", size(pair, "wheel_diameter")
    yield "mate_worm", "", "ZI"
    yield "mate_starts", "z_1", number(pair, "start_count")
    yield "diameter_factor", "q", size(pair, "worm_diameter") / size(pair, "module")
