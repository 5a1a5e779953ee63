"""The strength of a cutting edge: how sharp it may be without breaking off."""

from drivewright.appliances.sketches.edges import wedge_sketch
from drivewright.sheet import (
    Inputs,
    Sheet,
    Value,
    constant,
    cos,
    deg,
    kind,
    optional,
    quantity,
    sin,
    tan,
)
from drivewright.sheet.rules import keep_below


class Blade(Inputs):
    force: Value = quantity("N", "Q")
    length: Value = quantity("mm", "b")
    wedge_angle: Value = quantity("deg", "β")
    force_angle: Value = quantity("deg", "γ", default=0, low=0, high=90)
    allowable_bending_stress: Value = quantity("MPa", "[σ]")
    edge_radius: Value | None = optional("um", "r")


@kind(
    "appliance.blade",
    Blade,
    example={
        "force": "120 N",
        "length": "70 mm",
        "wedge_angle": "20 deg",
        "force_angle": "5 deg",
        "allowable_bending_stress": "600 MPa",
        "edge_radius": "10 um",
    },
    headline=("required_edge_radius", "sharpness", "bending_stress"),
)
def blade(sheet: Sheet, edge: Blade) -> None:
    """
    Method: the edge as a wedge in bending.
    Source: a university textbook on the design of household appliances.
    Range: a force at 0° to 90° to the wedge's axis.
    """
    sheet.leave_unchecked("wear")
    beta = edge.wedge_angle
    gamma = edge.force_angle
    allowable = edge.allowable_bending_stress
    keep_below("wedge_angle", beta, constant(180, "deg"))
    sheet.figure("wedge_figure", lambda: wedge_sketch(beta, gamma))
    sheet.check("wedge_angle", beta >= 10 * deg)
    across = sheet.step("transverse_force", "Q_t", edge.force * sin(gamma + beta / 2), "N")
    sheet.step("axial_force", "Q_a", edge.force * cos(gamma + beta / 2), "N")
    sheet.say("wedge_bends")
    sheet.step(
        "break_distance", "y_0", 1.5 * across / (allowable * edge.length * tan(beta / 2) ** 2), "um"
    )
    required = 1.5 * across * (1 + 1 / sin(beta / 2)) / (allowable * edge.length)
    required = sheet.step("required_edge_radius", "r_req", required, "um")
    radius = sheet.choose("edge_radius", "r", required)
    sheet.check("edge_radius", radius >= required)
    sheet.step("bending_stress", "σ", allowable * required / radius, "MPa")
    sheet.step("sharpness", "δ", 2 * radius, "um")
