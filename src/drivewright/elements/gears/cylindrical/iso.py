"""Rating a given pair by ISO 6336:2006, and the inputs that rate a GOST design this way."""

from typing import Any

from drivewright.catalogs import table
from drivewright.elements.gears.cylindrical.inputs import Cylindrical
from drivewright.elements.gears.cylindrical.iso_loads import load_factors
from drivewright.elements.gears.cylindrical.iso_strength import check_pitting, check_roots
from drivewright.elements.gears.duty import check_ratio, pinion_torque
from drivewright.elements.gears.geometry import given_mesh, write_forces, write_quality
from drivewright.elements.gears.involute import Mesh
from drivewright.elements.gears.sketches import pair_sketch
from drivewright.elements.gears.steels import MEMBERS, SOFT, check_scale
from drivewright.sheet import Refusal, Sheet, label, pi


def rate(sheet: Sheet, stage: Cylindrical) -> Mesh:
    with sheet.section("geometry"):
        sheet.say("iso_method")
        _check_inputs(sheet, stage)
        mesh = given_mesh(sheet, stage)
        form = "spur" if mesh.helix.straight else "helical"
        if stage.given.get("type", form) != form:
            raise Refusal(
                "helix_angle", "helical_needs_helix" if form == "spur" else "spur_has_no_helix"
            )
        check_ratio(sheet, mesh.ratio, stage.ratio, stage.allowable_ratio_error)
        sheet.figure("pair_figure", lambda: pair_sketch(mesh))
    write_quality(sheet, mesh)
    if not 0 < (overlap := sheet["transverse_contact_ratio"]) <= 2:
        raise Refusal("pinion_teeth", "no_single_contact", overlap=overlap)
    with sheet.section("load_and_cycles"):
        torque = pinion_torque(sheet, stage, mesh.ratio, form)
        sheet.step("pitch_velocity", "v", pi * mesh.pinion.diameter * stage.pinion_speed, "m/s")
        cycles = sheet.step("pinion_cycle_count", "N_L1", stage.pinion_speed * stage.required_life)
        sheet.step("wheel_cycle_count", "N_L2", cycles / mesh.ratio)
    write_forces(sheet, mesh, torque)
    with sheet.section("load_factors"):
        loads = load_factors(sheet, stage, mesh)
    with sheet.section("contact_strength"):
        check_pitting(sheet, stage, mesh, loads)
    with sheet.section("bending_strength"):
        check_roots(sheet, stage, mesh, loads)
    return mesh


def _check_inputs(sheet: Sheet, stage: Cylindrical) -> None:
    if not stage.face_width and not stage.width_diameter_ratio:
        raise Refusal("face_width", "is_missing")
    for _, member in MEMBERS:
        treatment, hardness = f"{member}_treatment", f"{member}_hardness"
        if treatment not in stage.given:
            raise Refusal(treatment, "is_missing")
        if stage.given[treatment] in SOFT:
            if hardness not in stage.given:
                raise Refusal(hardness, "needed_with", inputs=[treatment])
            check_scale(hardness, stage.given[hardness], "HB", 100, 470)
        elif idle := [
            label(name) for name in (hardness, f"{member}_yield_strength") if name in stage.given
        ]:
            sheet.say("hard_gear_ignores", inputs=idle)


def iso_stage(gost: Sheet, **changes: Any) -> Cylindrical:
    """The inputs that rate a finished GOST sheet's pair by ISO 6336, with typical limits for its
    steels.

    The full load acts for the whole life, whatever the spectrum. `changes` are further inputs of
    the ISO method.
    """
    stage = gost.inputs
    assert isinstance(stage, Cylindrical)
    sizes = [
        "module",
        "helix_angle",
        "center_distance",
        "face_width",
        "accuracy_grade",
        "pinion_torque",
    ]
    inputs: dict[str, Any] = {name: gost[name] for name in sizes}
    kept = (
        "pinion_speed",
        "required_life",
        "reversing",
        "tip_shortening",
        "pinion_tip_diameter",
        "wheel_tip_diameter",
    )
    inputs |= {name: stage.given[name] for name in kept if name in stage.given}
    for _, member in MEMBERS:
        treatment = gost.word(f"{member}_treatment")
        soft = treatment in SOFT
        names = ("teeth", "shift", "treatment", *(("hardness", "yield_strength") if soft else ()))
        inputs |= {f"{member}_{name}": gost[f"{member}_{name}"] for name in names}
        steel = "carbon" if gost.word(f"{member}_material").isdigit() else "alloy"
        rows = table("gears/iso-limits").where(treatment=treatment.removesuffix("-hard"))
        row = next(row for row in rows if row.text("steel") in ("", steel))
        for stress in ("contact", "bending"):
            limit = row[f"{stress}_slope"] * gost[f"{member}_hardness"] + row[f"{stress}_base"]
            inputs[f"{member}_{stress}_limit"] = float(limit)
    return Cylindrical(method="iso6336", **inputs | changes)
