"""A spring retaining ring in the groove of a shaft or a bore."""

from dataclasses import dataclass

from drivewright.catalogs import table
from drivewright.elements.joints.duty import restate
from drivewright.elements.joints.sketches.pins import ring_sketch
from drivewright.elements.joints.stresses import Stresses
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    constant,
    kind,
    optional,
    pi,
    quantity,
    word,
)
from drivewright.sheet.rules import warn_unused

RINGS = table("joints/retaining-rings")


class RetainingRing(Inputs):
    type: str = word("shaft", "bore", default="shaft")
    diameter: Value = quantity("mm", "d", low=10, high=200)
    axial_force: Value = quantity("N", "F_a")
    speed: Value | None = optional("rpm", "n")
    ring_thickness: Value | None = optional("mm", "s")
    groove_diameter: Value | None = optional("mm", "d_1")
    edge_distance: Value | None = optional("mm", "e")
    allowable_bearing_stress: Value = quantity("MPa", "[σ]_crush", default=120)
    allowable_shear_stress: Value = quantity("MPa", "[τ]_shear", default=60)


@dataclass(frozen=True)
class RingGroove:
    ring_thickness: Value
    groove_diameter: Value
    edge_distance: Value


@kind(
    "joint.retaining-ring",
    RetainingRing,
    example={"diameter": "40 mm", "axial_force": "6 kN", "speed": "1450 rpm"},
    headline=("ring_thickness", "groove_diameter", "edge_distance", "allowable_force"),
)
def retaining_ring(sheet: Sheet, ring: RetainingRing) -> RingGroove:
    """
    Method: the crushing of the groove's wall, and the shear of the ring and of the edge.
    Source: the handbooks' formulas, as recalled; DIN 471 and DIN 472 for the sizes.
    Range: diameters of 10 to 200 mm; the part bears on the ring with a square face.
    """
    d = ring.diameter
    force = ring.axial_force
    on_shaft = ring.type == "shaft"
    with sheet.section("ring_sizes"):
        row = next(row for row in RINGS.where(type=ring.type) if d <= row["to_diameter"])
        s, *_ = sheet.take(
            row, "ring_thickness", *([] if ring.groove_diameter else ["groove_depth"])
        )
        depth = row["groove_depth"]
        groove = sheet.estimate(
            "groove_diameter", "d_1", d - 2 * depth if on_shaft else d + 2 * depth, "mm"
        )
        outer, inner = (d, groove) if on_shaft else (groove, d)
        if outer <= inner:
            raise Refusal(
                "groove_diameter", "must_be_below" if on_shaft else "must_exceed", other=d
            )
        edge = sheet.estimate("edge_distance", "e", 1.5 * (outer - inner), "mm")
        sheet.figure("ring_figure", lambda: ring_sketch(sheet, on_shaft, d))
    with sheet.section("strength"):
        restate(sheet, ring, "allowable_bearing_stress", "allowable_shear_stress")
        stresses, shear = Stresses(sheet), ring.allowable_shear_stress
        bearing = 4 * force / (pi * (outer**2 - inner**2))
        stresses.check("bearing_stress", "σ_crush", bearing, ring.allowable_bearing_stress)
        stresses.check("ring_shear_stress", "τ_1", force / (pi * d * s), shear)
        stresses.check("edge_shear_stress", "τ_2", force / (pi * groove * edge), shear)
        sheet.step("allowable_force", "[F_a]", stresses.load_margin() * force, "N")
        sheet.say("square_face")
        if on_shaft:
            top = sheet.step("allowable_speed", "[n]", constant(150_000, "mm*rpm") / d, "rpm")
            if ring.speed:
                sheet.check("speed", ring.speed <= top)
        else:  # spin only presses a ring deeper into a bore's groove
            warn_unused(sheet, ring, "speed")
    sheet.leave_unchecked("ring_dishing")
    return RingGroove(s, groove, edge)
