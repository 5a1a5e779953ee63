"""How well an involute pair meshes, and the spans by which its teeth are measured."""

from drivewright.elements.gears.arrays import insist, surely
from drivewright.elements.gears.involute import UNDERCUT_SLACK, Gear, Mesh, tip_thickness
from drivewright.elements.gears.pairs import Span
from drivewright.sheet import (
    Refusal,
    Sheet,
    Value,
    acos,
    atan,
    constant,
    cos,
    hypot,
    involute,
    maximum,
    minimum,
    pi,
    rounded,
    sin,
    sqrt,
    tan,
)


def check_mesh(sheet: Sheet, mesh: Mesh) -> Value | None:
    """Contact ratio, interference, undercut and pointed tips. Returns the overlap ratio."""
    m = mesh.module
    a = mesh.center_distance
    helix = mesh.helix
    internal = mesh.shape.internal
    g1, g2 = (
        sheet.step(
            f"{g.name}_tip_curvature",
            f"ρ_a{g.index}",
            sqrt(g.tip_diameter**2 - g.base_diameter**2) / 2,
            "mm",
        )
        for g in mesh.gears
    )
    line = sheet.step("action_line_length", "g", a * sin(mesh.working_angle), "mm")
    path = g1 - g2 + line if internal else g1 + g2 - line
    transverse = sheet.step(
        "transverse_contact_ratio",
        "ε_α",
        helix.times_cos(path) / (pi * m * cos(helix.pressure_angle)),
    )
    sheet.check(
        "transverse_contact_ratio", transverse >= constant(1.0 + 0.2 * (helix.angle == 0).holds)
    )
    overlap = None
    if helix.straight:
        sheet.report("overlap_ratio", overlap := constant(0.0, "", "ε_β"))
        sheet.report("total_contact_ratio", transverse.named("ε_γ"))
    elif mesh.width:
        overlap = sheet.step("overlap_ratio", "ε_β", mesh.width * sin(helix.angle) / (pi * m))
        sheet.step("total_contact_ratio", "ε_γ", transverse + overlap)

    sheet.say("ring_interference_rule" if internal else "interference_rule")
    clear = sheet.require(
        "interference", (g2 >= line if internal else maximum(g1, g2) <= line).holds
    )
    sheet.report("interference", clear ^ True)
    if internal:
        sheet.check("teeth_difference", mesh.wheel.teeth - mesh.pinion.teeth >= 10)
    _check_clearance(sheet, mesh)

    sheet.say("undercut_rule")
    for gear in mesh.gears:
        whole = True
        if gear.min_shift:
            whole = sheet.require(
                f"{gear.name}_undercut", (gear.shift >= gear.min_shift - UNDERCUT_SLACK).holds
            )
        sheet.report(f"{gear.name}_undercut", whole ^ True)
    for gear in mesh.gears:
        sheet.check(f"{gear.name}_tip_thickness", _tip_thickness(sheet, mesh, gear) >= 0.25 * m)
    return overlap


def _check_clearance(sheet: Sheet, mesh: Mesh) -> None:
    """Shortened tips keep the basic rack's clearance; any others may reach the mate's root."""
    shape = mesh.shape
    pinion = mesh.pinion
    wheel = mesh.wheel
    a = mesh.center_distance
    if shape.internal:
        gap = (
            minimum(
                wheel.root_diameter - pinion.tip_diameter, wheel.tip_diameter - pinion.root_diameter
            )
            / 2
            - a
        )
    elif shape.pinion_tip_diameter or shape.wheel_tip_diameter or not shape.tip_shortening:
        gap = (
            a
            - maximum(
                pinion.tip_diameter + wheel.root_diameter, wheel.tip_diameter + pinion.root_diameter
            )
            / 2
        )
    else:
        return
    sheet.require("tip_clearance", (sheet.step("tip_clearance", "c", gap, "mm") > 0).holds)


def _tip_thickness(sheet: Sheet, mesh: Mesh, gear: Gear) -> Value:
    """In the normal section."""
    i = gear.index
    helix = mesh.helix
    tip = gear.tip_diameter
    alpha_a = sheet.step(
        f"{gear.name}_tip_pressure_angle", f"α_a{i}", acos(gear.base_diameter / tip), "deg"
    )
    outer, inner = (helix.pressure_angle, alpha_a) if gear.ring else (alpha_a, helix.pressure_angle)
    thickness = tip_thickness(tip, gear.teeth, gear.shift, mesh.shape.pressure_angle, inner, outer)
    if not helix.straight:
        beta_a = sheet.step(
            f"{gear.name}_tip_helix_angle",
            f"β_a{i}",
            atan(tip * tan(helix.angle) / gear.diameter),
            "deg",
        )
        thickness *= cos(beta_a)
    return sheet.step(f"{gear.name}_tip_thickness", f"s_a{i}", thickness, "mm")


def span_reach(mesh: Mesh, span: Value) -> Value:
    """How far apart along the face the jaws of the micrometer stand."""
    return span * sin(mesh.helix.base_angle)


def measure(sheet: Sheet, mesh: Mesh) -> list[Span]:
    """The virtual teeth, and the span over several teeth (a ring's: over its gaps)."""
    m = mesh.module
    helix = mesh.helix
    alpha = mesh.shape.pressure_angle
    spans = []
    for gear in mesh.gears:
        i = gear.index
        name = gear.name
        z = gear.teeth
        x = -gear.shift if gear.ring else gear.shift
        if helix.straight:
            sheet.report(f"{name}_virtual_teeth", z.named(f"z_n{i}"))
        else:
            sheet.step(
                f"{name}_virtual_teeth",
                f"z_n{i}",
                z / (cos(helix.base_angle) ** 2 * cos(helix.angle)),
            )
        alpha_x = helix.pressure_angle
        if not surely(gear.shift == 0):
            cosine = gear.base_diameter / maximum(gear.diameter + 2 * m * x, gear.base_diameter)
            alpha_x = sheet.step(f"{name}_span_pressure_angle", f"α_x{i}", acos(cosine), "deg")
        roll = tan(alpha_x) if helix.straight else tan(alpha_x) / cos(helix.base_angle) ** 2
        ideal = z / pi * (roll - 2 * x * tan(alpha) / z - involute(helix.pressure_angle)) + 0.5
        k = sheet.choose(
            f"{name}_span_teeth",
            f"z_W{i}",
            rounded(maximum(ideal, 2) if not surely(ideal >= 2) else ideal),
        )
        insist(sheet, k < z, Refusal(f"{name}_span_teeth", "must_be_below", other=z))
        span = m * cos(alpha) * (
            pi * (k - 0.5) + z * involute(helix.pressure_angle)
        ) + 2 * m * x * sin(alpha)
        span = sheet.step(f"{name}_span", f"W_{i}", span, "mm")
        touching = hypot(gear.base_diameter, span * cos(helix.base_angle))
        low, high = (
            (gear.tip_diameter, gear.root_diameter)
            if gear.ring
            else (gear.root_diameter, gear.tip_diameter)
        )
        if surely(touching > high) or surely(touching < low):
            sheet.warn("span_off_flank", span=span)
        if mesh.width and surely(span_reach(mesh, span) >= mesh.width):
            sheet.warn("span_too_long", span=span, width=mesh.width)
        spans.append(Span(k, span))
    return spans
