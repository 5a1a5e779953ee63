"""The rim and hub of a V-belt pulley."""

from drivewright.elements.belts.designs import HUB_DIAMETER, PulleyHub, VPulley
from drivewright.elements.belts.rims import (
    GROOVES,
    VRim,
    groove_angle,
    groove_top_width,
    outer_diameter,
    rim_width,
)
from drivewright.elements.belts.sections import SECTIONS, latin_name
from drivewright.elements.belts.sketches import rim_sketch
from drivewright.elements.joints.hubs import END_HUB_LENGTH
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    code,
    count,
    kind,
    message,
    mm,
    optional,
    quantity,
    rounded_up,
    word,
)


class Pulley(Inputs):
    section: str = code(*SECTIONS.words("section"), spelling=latin_name)
    diameter: Value = quantity("mm", "d", high=10_000)
    groove_count: Value = count("z", high=20)
    bore: Value | None = optional("mm", "d_b")
    groove_angle: Value | None = optional("deg", "φ", low=30, high=42)
    hub_diameter: Value | None = optional("mm", "d_hub", high=10_000)
    hub_length: Value | None = optional("mm", "l_hub", high=5000)
    type: str | None = word("solid", "web", "spokes", default=None)


@kind(
    "belt.pulley",
    Pulley,
    example={"section": "B", "diameter": "140 mm", "groove_count": 3, "bore": "28 mm"},
    headline=("outer_diameter", "rim_width", "groove_angle", "hub_diameter", "hub_length", "type"),
)
def pulley(sheet: Sheet, pulley: Pulley) -> VPulley:
    """
    Method: the groove from the section's table, and the hub in proportion to the shaft.
    Source: GOST 20889; DIN 2211 for narrow sections.
    Range: up to 20 grooves of 30° to 42°. The rim's strength is not rated.
    """
    d, section = pulley.diameter, SECTIONS.row(section=pulley.section)
    groove = GROOVES.row(section=pulley.section)
    datum_width, least = sheet.take(section, "datum_width", "min_driver_diameter")
    sheet.check("diameter", d >= least)
    b, e, f, depth, s = sheet.take(
        groove, "groove_addendum", "groove_pitch", "groove_margin", "groove_depth", "rim_thickness"
    )
    angle = sheet.look_up("groove_angle", "φ", groove_angle(pulley.section, d))
    outer = sheet.step("outer_diameter", "d_e", outer_diameter(d, b), "mm")
    width = sheet.step("rim_width", "M", rim_width(pulley.groove_count, e, f), "mm")
    sheet.step("groove_top_width", "b_1", groove_top_width(datum_width, b, angle), "mm")
    root = sheet.step("root_diameter", "d_f", outer - 2 * depth, "mm")
    inner = sheet.step("rim_inner_diameter", "d_i", root - 2 * s, "mm")
    if inner <= 0:
        raise Refusal("diameter", "no_room_for_rim", inner=inner)
    sheet.figure("rim_figure", lambda: rim_sketch(sheet, pulley.diameter, int(pulley.groove_count)))

    for name in ("hub_diameter", "hub_length", "type"):
        if name in pulley.given and not pulley.bore:
            raise Refusal("bore", "needed_with", inputs=[name])
    sheet.leave_unchecked("pulley_strength")
    rim = VRim(pulley.section, d, pulley.groove_count, outer, width, angle)
    return VPulley(rim, _hub(sheet, d, inner, pulley.bore) if pulley.bore else None)


def _hub(sheet: Sheet, d: Value, inner: Value, bore: Value) -> PulleyHub:
    if bore >= inner:
        raise Refusal("bore", "bore_too_large", inner=inner)
    hub = sheet.choose("hub_diameter", "d_hub", rounded_up(HUB_DIAMETER * bore, "mm"))
    if hub <= bore:
        raise Refusal("hub_diameter", "must_exceed", other=bore)
    length = sheet.choose("hub_length", "l_hub", rounded_up(END_HUB_LENGTH * bore, "mm"))
    usual = "solid" if d <= 3 * bore else "web" if d <= 400 * mm else "spokes"
    return PulleyHub(
        bore, hub, length, sheet.choose_word("type", usual, message("construction_rule"))
    )
