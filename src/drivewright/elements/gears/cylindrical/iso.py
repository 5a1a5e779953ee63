"""Rating a given pair by ISO 6336:2006."""

from dataclasses import replace

from drivewright.elements.gears.cylindrical.inputs import Cylindrical
from drivewright.elements.gears.cylindrical.iso_loads import load_factors
from drivewright.elements.gears.cylindrical.iso_strength import check_pitting, check_roots
from drivewright.elements.gears.duty import check_ratio, pinion_torque, spectrum_factor
from drivewright.elements.gears.geometry import given_mesh, write_forces, write_quality
from drivewright.elements.gears.pairs import SOFT, CylindricalPair, GearMaterial
from drivewright.elements.gears.sketches import pair_sketch
from drivewright.elements.gears.steels import MEMBERS, check_scale
from drivewright.sheet import Refusal, Sheet, label, pi


def rate(sheet: Sheet, stage: Cylindrical) -> CylindricalPair:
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
    pair = write_quality(sheet, mesh)
    if not 0 < (overlap := sheet["transverse_contact_ratio"]) <= 2:
        raise Refusal("pinion_teeth", "no_single_contact", overlap=overlap)
    with sheet.section("load_and_cycles"):
        torque = pinion_torque(sheet, stage, mesh.ratio, form)
        sheet.step("pitch_velocity", "v", pi * mesh.pinion.diameter * stage.pinion_speed, "m/s")
        cycles = sheet.step("pinion_cycle_count", "N_L1", stage.pinion_speed * stage.required_life)
        sheet.step("wheel_cycle_count", "N_L2", cycles / mesh.ratio)
        if stage.load_steps or stage.load_regime != "constant":
            _count_equivalent_cycles(sheet, stage)
    _, forces = write_forces(sheet, mesh, torque)
    with sheet.section("load_factors"):
        loads = load_factors(sheet, stage, mesh)
    with sheet.section("contact_strength"):
        check_pitting(sheet, stage, mesh, loads)
    with sheet.section("bending_strength"):
        check_roots(sheet, stage, mesh, loads)
    sheet.leave_unchecked("tooth_overload")
    pinion_steel = GearMaterial(treatment=stage.pinion_treatment, hardness=stage.pinion_hardness)
    wheel_steel = GearMaterial(treatment=stage.wheel_treatment, hardness=stage.wheel_hardness)
    return replace(
        pair,
        pinion=replace(pair.pinion, material=pinion_steel),
        wheel=pair.wheel and replace(pair.wheel, material=wheel_steel),
        accuracy_grade=loads.grade,
        is_graded_by_iso=True,
        pinion_torque=torque,
        forces=forces,
    )


def _count_equivalent_cycles(sheet: Sheet, stage: Cylindrical) -> None:
    """So many cycles at the full load do the damage of the whole spectrum."""
    for_contact = spectrum_factor(sheet, stage, "contact_spectrum_factor", "μ_H", "contact")
    for i, member in MEMBERS:
        column = "bending_6" if stage.given[f"{member}_treatment"] in SOFT else "bending_9"
        name = f"{member}_bending_spectrum_factor"
        for_bending = spectrum_factor(sheet, stage, name, f"μ_F{i}", column)
        cycles = sheet[f"{member}_cycle_count"]
        sheet.step(f"{member}_contact_cycle_count", f"N_HE{i}", for_contact * cycles)
        sheet.step(f"{member}_bending_cycle_count", f"N_FE{i}", for_bending * cycles)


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
