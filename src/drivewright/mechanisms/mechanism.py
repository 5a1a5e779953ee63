"""The kind `mechanism`: a planar linkage driven by one crank."""

import numpy as np

from drivewright.mechanisms.analysis import Analysis
from drivewright.mechanisms.inputs import Mechanism
from drivewright.mechanisms.report.dynamics import write_model, write_motion
from drivewright.mechanisms.report.forces import ForceWriter
from drivewright.mechanisms.report.plans import (
    ACCELERATION,
    VELOCITY,
    PlanWriter,
    write_links_table,
)
from drivewright.mechanisms.report.positions import (
    show_scheme,
    swept_scheme,
    write_output,
    write_positions,
)
from drivewright.mechanisms.report.structure import write_structure
from drivewright.mechanisms.tabulation import CycleTable
from drivewright.sheet import Sheet, kind

_PRESS = {
    "speed": "40 rpm",
    "crank_angle": "140 deg",
    "output": "5",
    "allowable_speed_fluctuation": 0.05,
    "frame": {"O1": ["0 mm", "230 mm"], "O3": ["0 mm", "0 mm"]},
    "links": {
        "1": {"points": ["O1", "A"], "length": "80 mm"},
        "2": {"points": ["A"]},
        "3": {"points": ["O3", "C"], "length": "420 mm", "mass": "14 kg", "inertia": "0.22 kg*m^2"},
        "4": {"points": ["C", "D"], "length": "140 mm"},
        "5": {"points": ["D"], "mass": "30 kg"},
    },
    "sliders": {
        "B": {"link": "2", "guide": "3"},
        "D1": {"link": "5", "guide": "frame", "offset": "410 mm"},
    },
    "near": {"C": ["-90 mm", "400 mm"], "D": ["-230 mm", "410 mm"]},
    "resistance": {"backward": [[0, "0 kN"], [0.4, "0.5 kN"], [1, "12 kN"]]},
}
_HEADLINE = (
    "structural_formula",
    "min_crank_angle",
    "max_crank_angle",
    "stroke",
    "swing_angle",
    "time_ratio",
    "max_pressure_angle",
    "balancing_moment",
    "mean_power",
    "required_flywheel_inertia",
    "speed_fluctuation",
)


@kind("mechanism", Mechanism, example=_PRESS, headline=_HEADLINE)
@np.errstate(all="ignore")  # a figure that is not finite is refused where the sheet records it
def mechanism(sheet: Sheet, task: Mechanism) -> Analysis:
    """
    Method: Assur groups are solved in turn, dyads in closed form and higher groups by Newton's
    method; then kinetostatics, and the flywheel from the energy.
    Source: a university problem book on applied mechanics.
    Range: planar linkages of rigid links, hinges and sliders, with one crank.
    """
    analysis = Analysis(task)
    scheme = swept_scheme(analysis)
    with sheet.section("structure"):
        if analysis.assembly.flat is not None:
            sheet.report("crank_angle", analysis.crank_angle)
            sheet.warn("studied_beside_flat", angle=analysis.crank_angle)
        show_scheme(sheet, analysis, scheme)
        write_structure(sheet, analysis, scheme)
    with sheet.section("kinematics"):
        with sheet.section("positions"):
            write_positions(sheet, analysis, scheme)
            if "position_count" in task.given:
                sheet.say("positions_exported", count=task.position_count)
        with sheet.section("velocities"):
            sheet.say("plans_lead", angle=analysis.crank_angle)
            PlanWriter(sheet, analysis, VELOCITY).write()
        with sheet.section("accelerations"):
            PlanWriter(sheet, analysis, ACCELERATION).write()
            write_links_table(sheet, analysis)
        if analysis.output:
            with sheet.section("output_motion"):
                write_output(sheet, analysis, analysis.output)
    if analysis.loading:
        with sheet.section("forces"):
            powers = ForceWriter(sheet, analysis, analysis.loading, scheme).write()
        with sheet.section("dynamics"):
            with sheet.section("model"):
                write_model(sheet, analysis, powers)
            if analysis.model and analysis.finds_motion:
                with sheet.section("flywheel"):
                    write_motion(sheet, analysis, analysis.model)
    if analysis.loading:
        sheet.leave_unchecked("link_strength", "pair_friction")
    sheet.leave_unchecked("link_collisions")
    if "max_pressure_angle" in sheet and not task.allowable_pressure_angle:
        sheet.leave_unchecked("pressure_angle")
    table = CycleTable(analysis, int(task.position_count))
    sheet.export_table(table.columns, lambda: table)
    return analysis
