"""Riveted lap and butt joints under a central force, and groups under an eccentric one."""

from dataclasses import dataclass

from drivewright.catalogs import series
from drivewright.elements.joints.duty import MOST_FASTENERS, restate
from drivewright.elements.joints.fasteners import (
    Fasteners,
    Place,
    counted,
    place_fasteners,
    warn_if_crowded,
    worst_shear,
)
from drivewright.elements.joints.group import (
    CentroidLoad,
    PlaneLoads,
    reduce_load,
    resultant,
    spread_load,
)
from drivewright.elements.joints.shank import Shank
from drivewright.elements.joints.sketches.plates import rivet_sketch
from drivewright.elements.joints.stresses import Stresses
from drivewright.sheet import (
    Reading,
    Refusal,
    Sheet,
    Value,
    constant,
    count,
    kind,
    list_of,
    message,
    mm,
    optional,
    quantity,
    rounded_up,
    subtable,
)
from drivewright.sheet.rules import at_most_one, only_with, warn_unused

DIAMETERS = series("joints/rivet-diameters")


class Rivets(PlaneLoads):
    load_ratio: Value = quantity("", "R", default=1, low=-1, high=1)
    rivets: tuple[Place, ...] | None = list_of(
        subtable(Place), fewest=1, most=MOST_FASTENERS, default=None
    )
    rivet_count: Value | None = count("z", default=None, high=MOST_FASTENERS)
    rivet_circle_diameter: Value | None = optional("mm", "D_0")
    thickness: Value | None = optional("mm", "δ")
    shear_plane_count: Value = count("i", default=1, high=10)
    rivet_diameter: Value | None = optional("mm", "d")
    hole_diameter: Value | None = optional("mm", "d_0")
    width: Value | None = optional("mm", "b")
    section_area: Value | None = optional("mm^2", "A")
    row_rivet_count: Value = count("m", default=1, high=MOST_FASTENERS)
    allowable_shear_stress: Value = quantity("MPa", "[τ]_shear", default=140)
    allowable_bearing_stress: Value = quantity("MPa", "[σ]_crush", default=280)
    allowable_tensile_stress: Value = quantity("MPa", "[σ]_ten", default=160)


@dataclass(frozen=True)
class RivetedJoint:
    rivet_diameter: Value
    hole_diameter: Value
    rivet_count: Value


@kind(
    "joint.rivet",
    Rivets,
    example={
        "force_y": "-12 kN",
        "load_x": "250 mm",
        "rivet_count": 6,
        "rivet_circle_diameter": "140 mm",
        "thickness": "8 mm",
    },
    headline=("rivet_diameter", "rivet_count", "shear_stress", "bearing_stress"),
)
def rivet(sheet: Sheet, joint: Rivets) -> RivetedJoint:
    """
    Method: a rigid part on equally stiff rivets; the most loaded is checked in shear and crushing,
    and the plate through its holes.
    Source: a university problem book on applied mechanics.
    Range: loads in the joint's plane. Stresses are nominal, and no fatigue life is found.
    """
    _refuse_conflicts(joint)
    planes, thickness = joint.shear_plane_count, joint.thickness
    with sheet.section("load_and_limits"):
        shear, bearing, tension = _limits(sheet, joint)
        shank = Shank(planes, thickness, shear, bearing)
        group = place_fasteners(sheet, "rivet")
        load = reduce_load(sheet, joint, (group or counted(constant(1), "rivet")).pattern)
        if not load:
            raise Refusal("force", "no_load")
        if group:
            force = worst_shear(
                sheet, "rivet_force", group, spread_load(sheet, group.pattern, load)
            )
        elif load.mz:
            raise Refusal("rivets", "takes_no_moment")
    with sheet.section("rivet_sizes"):
        required = None
        if group:
            required = sheet.step(
                "required_hole_diameter", "d_0req", shank.required_diameter(force), "mm"
            )
        d, hole = _choose_rivet(sheet, joint, required)
        one = sheet.step("allowable_rivet_force", "[Q]", shank.allowable_force(hole), "N")
        if not load.mz:
            needed = sheet.step("required_rivet_count", "z_req", resultant(load.forces) / one)
        if not group:
            group, force = _choose_count(sheet, needed, load)
            sheet.report("required_hole_diameter", shank.required_diameter(force), "mm", "d_0req")
        warn_if_crowded(sheet, group, sheet.step("min_pitch", "t_min", 3 * d, "mm"))
        sheet.step("min_edge_distance", "e_min", 1.5 * d, "mm")
        sheet.figure("rivet_figure", lambda: rivet_sketch(int(planes), hole))
    with sheet.section("strength"):
        stresses = Stresses(sheet)
        shank.check(stresses, force, hole)
        if thickness and tension and not load.mz:
            _net_section(stresses, joint, resultant(load.forces), hole * thickness, tension)
        else:
            sheet.leave_unchecked("joined_parts")
            warn_unused(
                sheet, joint, "width", "section_area", "row_rivet_count", "allowable_tensile_stress"
            )
        stresses.load_margin()
    sheet.leave_unchecked("edge_tearing", "fatigue")
    return RivetedJoint(d, hole, sheet["rivet_count"])


def _refuse_conflicts(joint: Rivets) -> None:
    at_most_one(joint, "width", "section_area")
    only_with(joint, "thickness", "width", "section_area")
    if "row_rivet_count" in joint.given and not (joint.width or joint.section_area):
        raise Refusal("width", "needed_with", inputs=["row_rivet_count"])


def _limits(sheet: Sheet, joint: Rivets) -> tuple[Value, Value, Value | None]:
    """In shear, in bearing and, if the net section is checked, in tension."""
    names = ["shear", "bearing", "tensile"]
    restate(sheet, joint, *(f"allowable_{name}_stress" for name in names))
    limits: list[Value] = [sheet[f"allowable_{name}_stress"] for name in names]
    checked = [True, bool(joint.thickness), bool(joint.width or joint.section_area)]
    if joint.load_ratio >= 0:
        sheet.report("reduction_factor", 1, "", "γ")
    else:
        gamma = sheet.step("reduction_factor", "γ", 1 / (1 - joint.load_ratio / 3))
        for n, symbol in enumerate(("[τ]_shear.R", "[σ]_crush.R", "[σ]_ten.R")):
            if checked[n]:
                limits[n] = sheet.step(
                    f"allowable_cyclic_{names[n]}_stress", symbol, gamma * limits[n], "MPa"
                )
    return limits[0], limits[1], limits[2] if checked[2] else None


def _hole_for(diameter: Value) -> Value:
    return diameter + constant(
        0.2 if diameter <= 4 * mm else 0.5 if diameter <= 10 * mm else 1, "mm"
    )


def _choose_rivet(sheet: Sheet, joint: Rivets, required_hole: Value | None) -> tuple[Value, Value]:
    sizes, pinned_hole = list(DIAMETERS), joint.hole_diameter
    if joint.rivet_diameter:
        size, rule = joint.rivet_diameter, None
    elif pinned_hole:
        size = next((d for d in reversed(sizes) if d < pinned_hole), sizes[0])
        rule = message("rivet_for_hole")
    elif required_hole:
        size = next((d for d in sizes if _hole_for(d) >= required_hole), sizes[-1])
        rule = message("rivet_for_force")
    elif joint.thickness:
        size = next((d for d in reversed(sizes) if d <= 2 * joint.thickness), sizes[0])
        rule = message("rivet_for_plate")
    else:
        raise Refusal(
            "thickness",
            "give_any_of",
            inputs=["thickness", "rivet_diameter", "rivet_count", "rivets"],
        )
    d = sheet.choose("rivet_diameter", "d", Reading(size.named(""), DIAMETERS.source), rule)
    hole = sheet.estimate("hole_diameter", "d_0", _hole_for(d), "mm")
    if hole < d:
        raise Refusal("hole_diameter", "must_exceed", other=d)
    if hole > 1.25 * d and hole > _hole_for(d):
        sheet.warn("loose_hole")
    return d, hole


def _choose_count(sheet: Sheet, required: Value, load: CentroidLoad) -> tuple[Fasteners, Value]:
    if required > MOST_FASTENERS:
        raise Refusal("force", "too_many", most=MOST_FASTENERS)
    if required > 2:
        z = sheet.choose("rivet_count", "z", rounded_up(required))
    else:
        z = sheet.choose("rivet_count", "z", 2, message("two_at_least"))
    group = counted(z, "rivet")
    return group, worst_shear(sheet, "rivet_force", group, spread_load(sheet, group.pattern, load))


def _net_section(
    stresses: Stresses, joint: Rivets, force: Value, hole_area: Value, allowable: Value
) -> None:
    sheet, holes = stresses.sheet, joint.row_rivet_count
    if holes > sheet["rivet_count"]:
        raise Refusal("row_rivet_count", "more_than_all", count=sheet["rivet_count"])
    if joint.width and joint.thickness:
        sheet.step("section_area", "A", joint.width * joint.thickness, "mm^2")
    else:
        restate(sheet, joint, "section_area")
    area = sheet["section_area"]
    if area <= holes * hole_area:
        raise Refusal("width" if joint.width else "section_area", "holes_take_all")
    net = sheet.step("net_area", "A_net", area - holes * hole_area, "mm^2")
    stresses.check("tensile_stress", "σ_ten", force / net, allowable)
    sheet.step("strength_ratio", "φ", net / area)
