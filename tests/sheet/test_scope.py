"""Pins, replaced steps and slips reach a step only through its sheet."""

import pytest
from support import calculate, example

import drivewright
from drivewright.drives.running import ElementRunner
from drivewright.elements.shafts.torsion import torsion
from drivewright.sheet import Overrides, cbrt, constant
from drivewright.sheet.overrides import NO_OVERRIDES, Slip
from drivewright.task.task import open_task, read_task


def calculated_with(task, overrides):
    return read_task(open_task(task)).calculate(overrides).sheet


def doubled_force(earlier):
    """Twice the true 2·T/d, from an earlier step and an input."""
    return 4 * earlier("pinion_torque") / earlier("pinion_diameter")


LINES = Overrides(lines={"gear.cylindrical": {"tangential_force": doubled_force}})


@pytest.mark.parametrize(("kind", "prefix"), [("gear.cylindrical", ""), ("drive", "stage.2.")])
def test_a_line_replaces_a_step_alone_and_inside_a_drive(kind, prefix):
    def force_over_true_force(overrides):
        sheet = calculated_with(example(kind), overrides)
        true_force = 2 * sheet[f"{prefix}pinion_torque"] / sheet[f"{prefix}pinion_diameter"]
        return (sheet[f"{prefix}tangential_force"] / true_force).si

    assert force_over_true_force(LINES) == pytest.approx(2)
    assert force_over_true_force(NO_OVERRIDES) == pytest.approx(1)


def test_a_runner_does_not_hand_one_runs_overrides_to_the_next():
    def rule_of_thumb(earlier):
        return cbrt(earlier("torque") / (0.2 * earlier("allowable_shear_stress")))

    lines = Overrides(lines={"shaft.torsion": {"required_diameter_by_stress": rule_of_thumb}})
    inputs = {"torque": constant(500, "N*m"), "allowable_shear_stress": constant(20, "MPa")}
    runner = ElementRunner()
    diameters = [
        runner.run(torsion, inputs, {}, overrides).sheet["required_diameter"].to("mm")
        for overrides in (lines, NO_OVERRIDES)
    ]
    assert diameters == pytest.approx([50, 50.308], rel=1e-4)  # ∛(500/4) and ∛(400/π), in cm


def test_a_slip_is_carried_on_and_then_forgotten():
    task = example("shaft.torsion", diameter="50 mm")
    right = calculated_with(task, NO_OVERRIDES)
    torque = right["torque"]
    slips = Overrides(slips={Slip("torque", torque.symbol, torque.si): 3 * torque.si})
    slipped = calculated_with(task, slips)
    assert slipped["shear_stress"].si == pytest.approx(3 * right["shear_stress"].si)
    assert calculated_with(task, NO_OVERRIDES)["torque"].si == torque.si


def test_a_default_that_is_read_after_the_run_does_not_count_as_used():
    _, calculated = calculate(example("joint.bolt", type="untightened"))
    used = dict(calculated.sheet.used())
    assert "material" in used
    assert "preferred_sizes_only" in used
    assert calculated.sheet.inputs.preload_factor.si == 2
    assert calculated.sheet.used() == used
    assert "preload_factor" not in used


@pytest.mark.parametrize("language", ["en", "uk", "ru"])
def test_a_refusal_names_its_inputs_as_data(language):
    with pytest.raises(drivewright.TaskError) as refused:
        drivewright.run(example("shaft.torsion", torque="100 N*m", document={"language": language}))
    assert set(refused.value.inputs) == {"torque", "power"}


def test_a_line_sees_earlier_steps_on_every_candidate():
    lines = {"required_module": lambda earlier: 0.02 * earlier("center_distance")}
    sheet = calculated_with(example("drive"), Overrides(lines={"gear.cylindrical": lines}))
    wanted = 0.02 * sheet["stage.3.center_distance"].to("mm")
    assert sheet["stage.3.required_module"].to("mm") == pytest.approx(wanted)
