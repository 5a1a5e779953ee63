"""Equal bolts that share an axial load."""

from dataclasses import dataclass

from drivewright.elements.joints.bolt_sizing import (
    TWIST_FACTOR,
    BoltSizing,
    allowable_tension,
    check_core,
    choose_thread,
    threads_to_try,
    write_thread,
)
from drivewright.elements.joints.duty import MOST_FASTENERS
from drivewright.elements.joints.sketches.threads import bolt_sketch
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    count,
    kind,
    optional,
    pi,
    rounded_up,
    word,
)
from drivewright.sheet.rules import at_most_one, only_when, together


class AxialLoad(Inputs):
    type: str = word("untightened", "tightened", "preloaded")
    force: Value | None = optional("N", "F_Σ")
    pressure: Value | None = optional("MPa", "p")
    sealed_diameter: Value | None = optional("mm", "D")
    bolt_count: Value | None = count("z", default=None, high=MOST_FASTENERS)


@only_when({"type": "preloaded"}, "preload_factor", "external_load_share")
@only_when({"type": ("tightened", "preloaded")}, "tightening")
class Bolt(BoltSizing, AxialLoad):
    pass


@dataclass(frozen=True)
class BoltedJoint:
    thread: str
    bolt_count: Value
    allowable_force: Value


@kind(
    "joint.bolt",
    Bolt,
    example={
        "type": "preloaded",
        "pressure": "1.2 MPa",
        "sealed_diameter": "250 mm",
        "bolt_count": 12,
        "material": "45",
    },
    headline=("thread", "bolt_count", "preload", "design_stress", "allowable_force"),
)
def bolt(sheet: Sheet, joint: Bolt) -> BoltedJoint:
    """
    Method: tension in the core, times 1.3 for the torsion of tightening; a preloaded bolt takes a
    share of the outer load.
    Source: a university problem book on applied mechanics.
    Range: equal bolts under a central, steady force, with no prying.
    """
    sheet.leave_unchecked("bolt_fatigue", "thread_stripping")
    threads = threads_to_try(sheet, joint.preferred_sizes_only)
    tightened = joint.type != "untightened"
    with sheet.section("bolt_load"):
        sheet.say(f"{joint.type}_bolts")
        sheet.figure("bolt_figure", lambda: bolt_sketch(joint.type, sheet.word("thread")))
        force = _total_force(sheet, joint)
        factor = _design_factor(sheet, joint)
        count_is_sized = joint.thread and not joint.bolt_count
        if not count_is_sized:
            design_force = _share(sheet, joint, force, factor, sheet.choose("bolt_count", "z", 1))
    with sheet.section("bolt_strength"):
        if count_is_sized:
            area = write_thread(sheet, threads[0])
            allowable = allowable_tension(sheet, joint, threads[0], tightened)
            needed = (factor * force if factor else force) / (allowable * area)
            required = sheet.step("required_bolt_count", "z_req", needed)
            if required > MOST_FASTENERS:
                raise Refusal("thread", "too_many", most=MOST_FASTENERS)
            z = sheet.choose("bolt_count", "z", rounded_up(required) if required > 1 else 1)
            check_core(sheet, _share(sheet, joint, force, factor, z), area, allowable)
        else:
            choose_thread(
                sheet,
                threads,
                design_force,
                lambda draft, t: allowable_tension(draft, joint, t, tightened),
            )
        capacity = sheet["bolt_count"] * sheet["allowable_tensile_stress"] * sheet["core_area"]
        allowable_force = sheet.step(
            "allowable_force", "[F_Σ]", capacity / factor if factor else capacity, "N"
        )
    return BoltedJoint(sheet.word("thread"), sheet["bolt_count"], allowable_force)


def _total_force(sheet: Sheet, joint: Bolt) -> Value:
    at_most_one(joint, "force", "pressure")
    together(joint, "pressure", "sealed_diameter")
    if joint.pressure and joint.sealed_diameter:
        return sheet.step("force", "F_Σ", joint.pressure * pi * joint.sealed_diameter**2 / 4, "N")
    if not joint.force:
        raise Refusal("force", "give_one_of", inputs=["force", "pressure"])
    sheet.report("force", joint.force)
    return joint.force


def _design_factor(sheet: Sheet, joint: Bolt) -> Value | float | None:
    """The design force of a bolt over its share of the load; None where they are equal."""
    if joint.type != "preloaded":
        return TWIST_FACTOR if joint.type == "tightened" else None
    k, chi = joint.preload_factor, joint.external_load_share
    return sheet.step("design_factor", "c", TWIST_FACTOR * k * (1 - chi) + chi)


def _share(
    sheet: Sheet, joint: Bolt, total: Value, factor: Value | float | None, z: Value
) -> Value:
    """The forces in one bolt. Returns the design force."""
    force = sheet.step("bolt_force", "F", total / z, "N")
    if joint.type == "preloaded":
        chi = joint.external_load_share
        preload = sheet.step("preload", "F_pre", joint.preload_factor * (1 - chi) * force, "N")
        sheet.step("max_bolt_force", "F_max", preload + chi * force, "N")
        sheet.step("residual_clamp_force", "F_res", preload - (1 - chi) * force, "N")
    if factor is None:
        sheet.report("design_force", force)
        return force
    return sheet.step("design_force", "F_des", factor * force, "N")
