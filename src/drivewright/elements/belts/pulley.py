"""The rim and hub of a V-belt pulley."""

from drivewright.catalogs import Row, table
from drivewright.elements.belts.sections import SECTIONS, latin_name
from drivewright.elements.belts.sketches import rim_sketch
from drivewright.sheet import (
    Inputs,
    Reading,
    Refusal,
    Sheet,
    Value,
    code,
    constant,
    count,
    kind,
    message,
    mm,
    optional,
    quantity,
    rounded_up,
    tan,
    word,
)

GROOVES = table("belts/v-grooves")


class Pulley(Inputs):
    section: str = code(*SECTIONS.words("section"), spelling=latin_name)
    diameter: Value = quantity("mm", "d")
    groove_count: Value = count("z", high=20)
    bore: Value | None = optional("mm", "d_b")
    groove_angle: Value | None = optional("deg", "φ", low=30, high=42)
    hub_diameter: Value | None = optional("mm", "d_hub")
    hub_length: Value | None = optional("mm", "l_hub")
    type: str | None = word("solid", "web", "spokes", default=None)


def outer_diameter(d: Value, addendum: Value) -> Value:
    return d + 2 * addendum


def rim_width(z: Value, pitch: Value, margin: Value) -> Value:
    return (z - 1) * pitch + 2 * margin


def _groove_angle(section: Row, groove: Row, d: Value) -> Reading:
    narrow = section.text("type") == "narrow"
    starts = {
        angle: groove[f"from_{angle}"] for angle in (34, 36, 38, 40) if f"from_{angle}" in groove
    }
    angle = max(angle for angle, start in starts.items() if (d > start if narrow else d >= start))
    return Reading(constant(angle, "deg"), groove.source, (d,))


@kind(
    "belt.pulley",
    Pulley,
    example={"section": "B", "diameter": "140 mm", "groove_count": 3, "bore": "28 mm"},
    headline=("outer_diameter", "rim_width", "groove_angle", "hub_diameter", "hub_length", "type"),
)
def pulley(sheet: Sheet, pulley: Pulley) -> None:
    d, section = pulley.diameter, SECTIONS.row(section=pulley.section)
    groove = GROOVES.row(section=pulley.section)
    datum_width, least = sheet.take(section, "datum_width", "min_driver_diameter")
    sheet.check("diameter", d >= least)
    b, e, f, depth, s = sheet.take(
        groove, "groove_addendum", "groove_pitch", "groove_margin", "groove_depth", "rim_thickness"
    )
    angle = sheet.look_up("groove_angle", "φ", _groove_angle(section, groove, d))
    outer = sheet.step("outer_diameter", "d_e", outer_diameter(d, b), "mm")
    sheet.step("rim_width", "M", rim_width(pulley.groove_count, e, f), "mm")
    sheet.step("groove_top_width", "b_1", datum_width + 2 * b * tan(angle / 2), "mm")
    root = sheet.step("root_diameter", "d_f", outer - 2 * depth, "mm")
    inner = sheet.step("rim_inner_diameter", "d_i", root - 2 * s, "mm")
    if inner <= 0:
        raise Refusal("diameter", "no_room_for_rim", inner=inner)
    sheet.figure("rim_figure", lambda: rim_sketch(sheet, pulley.diameter, int(pulley.groove_count)))

    for name in ("hub_diameter", "hub_length", "type"):
        if name in pulley.given and not pulley.bore:
            raise Refusal("bore", "needed_with", inputs=[name])
    if bore := pulley.bore:
        if bore >= inner:
            raise Refusal("bore", "bore_too_large", inner=inner)
        hub = sheet.choose("hub_diameter", "d_hub", rounded_up(1.8 * bore, "mm"))
        if hub <= bore:
            raise Refusal("hub_diameter", "must_exceed", other=bore)
        sheet.choose("hub_length", "l_hub", rounded_up(1.5 * bore, "mm"))
        construction = "solid" if d <= 3 * bore else "web" if d <= 400 * mm else "spokes"
        sheet.choose_word("type", construction, message("construction_rule"))
