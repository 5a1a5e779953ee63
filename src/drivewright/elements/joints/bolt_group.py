"""A group of bolts that holds by friction, in clearance holes, or by shear, fitted."""

from dataclasses import dataclass

from drivewright.elements.joints.bolt_sizing import (
    TWIST_FACTOR,
    BoltSizing,
    allowable_tension,
    choose_shank,
    choose_thread,
    threads_to_try,
    write_thread,
    yield_strength,
)
from drivewright.elements.joints.duty import BELOW_ONE, MOST_FASTENERS
from drivewright.elements.joints.fasteners import (
    Fasteners,
    Place,
    place_fasteners,
    warn_if_crowded,
    worst_shear,
    worst_tension,
)
from drivewright.elements.joints.group import (
    OUT_OF_PLANE,
    CentroidLoad,
    Loads,
    Spread,
    reduce_load,
    spread_load,
    write_polar_moment,
)
from drivewright.elements.joints.shank import Shank
from drivewright.elements.joints.sketches.threads import group_bolt_sketch
from drivewright.elements.joints.stresses import Stresses
from drivewright.sheet import (
    Inputs,
    Plain,
    Refusal,
    Sheet,
    Value,
    constant,
    count,
    kind,
    list_of,
    maximum,
    optional,
    quantity,
    subtable,
    total,
    word,
)
from drivewright.sheet.rules import only_when, only_with, together

CLEARANCE, FITTED = {"type": "clearance"}, {"type": "fitted"}
_IN_TENSION = (
    "alloy_steel",
    "tightening",
    "preload_factor",
    "external_load_share",
    "required_safety_factor",
    "allowable_tensile_stress",
    "minor_diameter",
)


class BoltPlaces(Inputs):
    type: str = word("clearance", "fitted")
    bolts: tuple[Place, ...] | None = list_of(
        subtable(Place), fewest=1, most=MOST_FASTENERS, default=None
    )
    bolt_count: Value | None = count("z", default=None, high=MOST_FASTENERS)
    bolt_circle_diameter: Value | None = optional("mm", "D_0")


@only_when(CLEARANCE, *OUT_OF_PLANE, *_IN_TENSION)
class BoltGroup(BoltSizing, Loads, BoltPlaces):
    shear_plane_count: Value = count("i", default=1, high=10)
    friction_coefficient: Value = quantity("", "f", default=0.15, high=BELOW_ONE, when=CLEARANCE)
    required_slip_safety_factor: Value = quantity("", "K_slip", default=1.5, low=1, when=CLEARANCE)
    preload: Value | None = optional("N", "F_pre", when=CLEARANCE)
    face_length: Value | None = optional("mm", "a", when=CLEARANCE)
    face_width: Value | None = optional("mm", "b", when=CLEARANCE)
    face_gap: Value | None = optional("mm", "g", low=0, when=CLEARANCE)
    allowable_face_pressure: Value | None = optional("MPa", "[p]", when=CLEARANCE)
    thickness: Value | None = optional("mm", "δ", when=FITTED)
    shank_diameter: Value | None = optional("mm", "d_0", when=FITTED)
    allowable_shear_stress: Value | None = optional("MPa", "[τ]_shear", when=FITTED)
    allowable_bearing_stress: Value | None = optional("MPa", "[σ]_crush", when=FITTED)


@dataclass(frozen=True)
class BoltGroupJoint:
    """A fitted bolt whose shank alone is given has no `thread`."""

    thread: str | None
    shank_diameter: Value | None
    bolt_count: Value
    allowable_force: Value


@kind(
    "joint.bolt-group",
    BoltGroup,
    example={
        "type": "clearance",
        "bolts": [{"x": f"{x} mm", "y": f"{y} mm"} for y in (90, -90) for x in (-60, 60)],
        "force_y": "-4 kN",
        "load_x": "100 mm",
        "load_z": "150 mm",
        "face_length": "170 mm",
        "face_width": "230 mm",
        "material": "45",
        "tightening": "controlled",
    },
    headline=(
        "thread",
        "bolt_count",
        "shank_diameter",
        "bolt_shear_force",
        "preload",
        "design_stress",
        "shear_stress",
    ),
)
def bolt_group(sheet: Sheet, joint: BoltGroup) -> BoltGroupJoint:
    """
    Method: a rigid part on equally stiff bolts. In clearance holes the preload must stop slip and
    opening; fitted bolts work in shear and crushing.
    Source: a university problem book on applied mechanics.
    Range: a steady load and a rectangular face, with no prying.
    """
    with sheet.section("group_forces"):
        group = place_fasteners(sheet, "bolt")
        if group is None:
            raise Refusal("bolts", "give_any_of", inputs=["bolts", "bolt_count"])
        load = reduce_load(sheet, joint, group.pattern)
        if not (load or joint.thread or joint.shank_diameter or joint.minor_diameter):
            raise Refusal("force", "no_load_or_size")
        spread = spread_load(sheet, group.pattern, load)
        if group.pattern.has_extent:
            write_polar_moment(sheet, group.pattern)
        shear = worst_shear(sheet, "bolt_shear_force", group, spread) if load else None
    one = (
        _fitted(sheet, joint, shear)
        if joint.type == "fitted"
        else _clearance(sheet, joint, group, spread, shear)
    )
    with sheet.section("capacity"):
        one = sheet.step("allowable_bolt_shear_force", "[Q]", one, "N")
        sheet.say("capacity_alone")
        allowable_force = sheet.step("allowable_force", "[F]", group.pattern.size * one, "N")
        if group.pattern.has_extent:
            sheet.step("allowable_torque", "[T]", one * sheet["polar_moment"] / group.reach, "N*m")
        warn_if_crowded(
            sheet, group, 2 * (sheet.get("nominal_diameter") or sheet["shank_diameter"])
        )
    sheet.leave_unchecked("bolt_fatigue", "joined_parts")
    if joint.type != "fitted":
        sheet.leave_unchecked("thread_stripping")
    return BoltGroupJoint(
        sheet.get("thread"), sheet.get("shank_diameter"), sheet["bolt_count"], allowable_force
    )


def _fitted(sheet: Sheet, joint: BoltGroup, force: Value | None) -> Value:
    """Returns the shear force that one bolt may take."""
    with sheet.section("bolt_strength"):
        sheet.say("fitted_bolts")
        sheet.figure("bolt_figure", lambda: group_bolt_sketch(True, sheet["shank_diameter"]))
        shear, bearing = joint.allowable_shear_stress, joint.allowable_bearing_stress
        strength = (
            None if shear and (bearing or not joint.thickness) else yield_strength(sheet, joint)
        )

        def limit(name: str, symbol: str, share: float) -> Value:
            return sheet.estimate(
                name, symbol, share * strength if strength else sheet.pins[name], "MPa"
            )

        shear = limit("allowable_shear_stress", "[τ]_shear", 0.25)
        bearing = limit("allowable_bearing_stress", "[σ]_crush", 0.8) if joint.thickness else None
        shank = Shank(joint.shear_plane_count, joint.thickness, shear, bearing)
        required = force and sheet.step(
            "required_shank_diameter", "d_0req", shank.required_diameter(force), "mm"
        )
        diameter = choose_shank(sheet, required, joint.preferred_sizes_only)
        if force:
            shank.check(stresses := Stresses(sheet), force, diameter)
            stresses.load_margin()
    return shank.allowable_force(diameter)


def _clearance(
    sheet: Sheet, joint: BoltGroup, group: Fasteners, spread: Spread, shear: Value | None
) -> Value:
    """Returns the shear force that one bolt may take."""
    design_force = None
    with sheet.section("preload_section"):
        sheet.say("clearance_bolts")
        sheet.figure("bolt_figure", lambda: group_bolt_sketch(False, Plain(sheet.word("thread"))))
        bending = _face(sheet, joint, group, spread.load)
        if shear:
            preload: Value | None = _preload(sheet, joint, spread.load, shear, bending)
        else:
            preload = joint.preload and sheet.choose("preload", "F_pre", joint.preload)
        if preload:
            design_force = _design_force(sheet, joint, preload, worst_tension(sheet, group, spread))
            if "face_area" in sheet:
                _face_pressure(sheet, joint, spread.load, preload, bending)
    with sheet.section("bolt_strength"):
        threads = threads_to_try(sheet, joint.preferred_sizes_only)
        if design_force:
            choose_thread(
                sheet,
                threads,
                design_force,
                lambda draft, thread: allowable_tension(draft, joint, thread),
            )
        else:
            write_thread(sheet, threads[0])
            allowable_tension(sheet, joint, threads[0])
        most = sheet["allowable_tensile_stress"] * sheet["core_area"] / TWIST_FACTOR
        most = sheet.step("allowable_preload", "[F]_pre", most, "N")
    grip = joint.preload or most
    return (
        grip
        * joint.friction_coefficient
        * joint.shear_plane_count
        / joint.required_slip_safety_factor
    )


def _face(sheet: Sheet, joint: BoltGroup, group: Fasteners, load: CentroidLoad) -> Value | None:
    """The joint face. Returns the stress that the overturning moments set up in it."""
    together(joint, "face_length", "face_width")
    only_with(joint, "face_length", "face_gap")
    only_with(joint, "face_length", "allowable_face_pressure")
    a, b = joint.face_length, joint.face_width
    if not (a and b):
        if load.bends:
            raise Refusal("face_length", "face_needed")
        return None
    g = joint.face_gap if joint.face_gap and joint.face_gap > 0 else None
    if g and g >= a:
        raise Refusal("face_gap", "must_be_below", other=a)
    if any(abs(u) > a / 2 or abs(v) > b / 2 for u, v in group.places):
        sheet.warn("bolts_off_face")
    solid, parts = a - g if g else a, []
    sheet.step("face_area", "A", b * solid, "mm^2")
    if load.mx:
        parts.append(abs(load.mx) / sheet.step("face_modulus_x", "W_x", solid * b**2 / 6, "mm^3"))
    if load.my:
        modulus = b * (a**3 - g**3) / (6 * a) if g else b * a**2 / 6
        parts.append(abs(load.my) / sheet.step("face_modulus_y", "W_y", modulus, "mm^3"))
    return sheet.step("face_moment_stress", "σ_M", total(parts), "MPa") if parts else None


def _preload(
    sheet: Sheet, joint: BoltGroup, load: CentroidLoad, shear: Value, bending: Value | None
) -> Value:
    z = sheet["bolt_count"]
    f = joint.friction_coefficient
    fz = load.fz
    slip = joint.required_slip_safety_factor * shear / (f * joint.shear_plane_count)
    if fz and fz > 0:
        slip += (1 - joint.external_load_share) * fz / z
    required = {"slip_preload": sheet.step("slip_preload", "F_pre1", slip, "N")}
    if parting := [force for force in (fz, bending and sheet["face_area"] * bending) if force]:
        opening = joint.preload_factor * (1 - joint.external_load_share) * total(parting) / z
        required["opening_preload"] = sheet.step(
            "opening_preload", "F_pre2", maximum(0, opening), "N"
        )
    else:
        sheet.report("opening_preload", constant(0, "N", "F_pre2"))
    preload = sheet.estimate("preload", "F_pre", maximum(*required.values()), "N")
    for name, least in required.items() if joint.preload else ():
        sheet.check(name, preload >= least)
    return preload


def _design_force(sheet: Sheet, joint: BoltGroup, preload: Value, tension: Value | None) -> Value:
    force = TWIST_FACTOR * preload
    if tension:
        force += joint.external_load_share * sheet.step(
            "bolt_axial_force", "F_a", maximum(0, tension), "N"
        )
    else:
        sheet.report("bolt_axial_force", constant(0, "N", "F_a"))
    return sheet.step("design_force", "F_des", force, "N")


def _face_pressure(
    sheet: Sheet, joint: BoltGroup, load: CentroidLoad, preload: Value, bending: Value | None
) -> None:
    clamp = sheet["bolt_count"] * preload
    area = sheet["face_area"]
    relief = 1 - joint.external_load_share
    mean = sheet.step(
        "mean_face_pressure", "p_0", (clamp - relief * load.fz if load.fz else clamp) / area, "MPa"
    )
    loaded = mean + relief * bending if bending else mean
    most = sheet.step(
        "max_face_pressure", "p_max", maximum(clamp / area, loaded) if load.fz else loaded, "MPa"
    )
    sheet.step("min_face_pressure", "p_min", mean - relief * bending if bending else mean, "MPa")
    if joint.allowable_face_pressure:
        sheet.check("max_face_pressure", most <= joint.allowable_face_pressure)
    else:
        sheet.leave_unchecked("face_crushing")
