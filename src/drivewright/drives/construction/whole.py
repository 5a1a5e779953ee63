"""A settled assembly, finished: every remaining size and check, before anything is written out."""

from collections.abc import Mapping, Sequence

from drivewright.drives.construction.assembly import Assembly
from drivewright.drives.construction.bath import fill_bath
from drivewright.drives.construction.finished_shaft import FinishedShaft
from drivewright.drives.construction.heat import balance_heat
from drivewright.drives.construction.housing import design_housing
from drivewright.drives.construction.masses import total_mass
from drivewright.drives.construction.modelling import model_motor, model_stage
from drivewright.drives.construction.room import (
    check_coupling_bores,
    check_motor_shaft,
    check_open_wheels,
)
from drivewright.drives.construction.rules import broken_rules
from drivewright.drives.model import DriveDesign, KinematicDesign
from drivewright.drives.planning.duty import speed_error_holds
from drivewright.drives.planning.ratios import overall_ratio
from drivewright.drives.remedies import Remedy
from drivewright.drives.stages.cylindrical import CylindricalStage
from drivewright.drives.stages.second_opinion import second_opinion
from drivewright.sheet import constant, minimum

_HOTTEST_BEARING = constant(250, "degC")  # the end of its table; the oil has failed long before


class Construction:
    """`design` is its plain model. Each `_steps` holds the working for one place in the note."""

    def __init__(self, assembly: Assembly, enlargements: Mapping[int, Sequence[Remedy]]) -> None:
        brief, transmission = assembly.brief, assembly.transmission
        layout, plan = brief.layout, transmission.plan
        self.assembly = assembly
        self.enlargements = enlargements
        self.bath = fill_bath(assembly) if layout.closed else None
        self.heat = balance_heat(assembly, self.bath) if self.bath else None
        assembly.stages |= self.heat.worms if self.heat else {}
        warm = constant(round(self.heat.temperature.number), "degC") if self.heat else None
        warm = warm and minimum(warm, _HOTTEST_BEARING).named("t", "degC")
        self.shafts = {number: FinishedShaft(assembly, number, warm) for number in assembly.sizings}
        shafts = {number: shaft.model for number, shaft in self.shafts.items()}
        stages = {number: model_stage(assembly, shafts, number) for number, _ in layout}
        self.second_opinions = {
            number: opinion
            for number, stage in assembly.stages.items()
            if isinstance(stage, CylindricalStage) and (opinion := second_opinion(stage))
        }

        self.speed_steps = brief.sheet.child()
        ratios = {
            number: stage.ratio.named(f"u_{number}") for number, stage in assembly.stages.items()
        }
        self.speed_error = overall_ratio(
            self.speed_steps, layout, ratios, plan.motor.speed, brief.demand.speed
        )
        self.speed_steps.check(
            "speed_error", speed_error_holds(self.speed_error, brief.drive.allowable_speed_error)
        )
        self.open_wheel_steps = check_open_wheels(brief, stages, assembly.end(1))
        self.motor_shaft_steps = check_motor_shaft(brief, transmission.shafts[1].torque)
        self.bore_steps = {
            number: check_coupling_bores(
                brief, number, coupling.least_bore, min(map(assembly.end, (number, number + 1)))
            )
            for number, coupling in assembly.couplings.items()
        }

        self.housing = (
            design_housing(assembly, self.bath, self.heat, stages, self.shafts)
            if self.bath and self.heat
            else None
        )
        self.mass_steps = brief.sheet.child()
        reducer_mass = self.housing.mass if self.housing else None
        self.total_mass = total_mass(self.mass_steps, assembly, stages, self.shafts, reducer_mass)

        self.design = DriveDesign(
            kinematics=KinematicDesign(brief.scheme, plan.motor, transmission.shafts),
            variant=plan.number,
            grade=plan.ratio_grade,
            planned_ratios={number: float(ratio) for number, ratio in plan.ratios.items()},
            absorbing_stage=brief.absorbing,
            motor=model_motor(assembly),
            stages=stages,
            shafts=shafts,
            reducer=self.housing.model if self.housing else None,
            total_mass=self.total_mass.number,
            pinned=any(one.has_pins for one in shafts.values())
            or bool(brief.drive.reducer.axis_height),
        )
        broken = broken_rules(self.design) if self.design.pinned else []
        self.rules_broken_by_pins = [rule for rule in broken if rule.by_pin]
