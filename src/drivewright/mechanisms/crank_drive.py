"""The balance of the crank, driven through a coupling or by a pinion."""

import numpy as np

from drivewright.elements.gears.forces import normal_force, tangential_force
from drivewright.mechanisms.analysis import Analysis
from drivewright.mechanisms.inputs import CrankGear
from drivewright.mechanisms.linkage import FRAME, heading
from drivewright.mechanisms.poses import Poses, spread
from drivewright.mechanisms.statics import AppliedLoad, all_reactions
from drivewright.sheet import Value, constant
from drivewright.sheet.value import Numeric


def mesh_force(gear: CrankGear, moment: Value) -> Value:
    """Along the line of action."""
    return normal_force(
        tangential_force(abs(moment), gear.module * gear.teeth), gear.pressure_angle
    )


def balance_crank(analysis: Analysis, loads: list[AppliedLoad]) -> tuple[AppliedLoad, AppliedLoad]:
    """What the drive puts on the crank to balance its loads, and the reaction of its pivot."""
    pair, gear = analysis.structure.pivot, analysis.task.gear
    pivot = analysis.linkage.bodies[FRAME].points[pair.point]
    moment = -sum(load.moment_about(pivot) for load in loads)
    drive = AppliedLoad(pair.second, "mesh", pivot, moment=moment)
    if gear:
        outward = heading(gear.mesh_angle.si)
        alpha = gear.pressure_angle.si
        direction = outward * (1j * np.sign(moment) * np.cos(alpha) - np.sin(alpha))
        pitch_point = pivot + outward * (gear.module * gear.teeth).si / 2
        drive = AppliedLoad(
            pair.second,
            "mesh",
            pitch_point,
            mesh_force(gear, constant(moment, "N*m")).si * direction,
        )
    return drive, AppliedLoad(
        pair.second, "reaction", pivot, -sum(load.force for load in (*loads, drive)), name=pair.name
    )


def reactions_over(analysis: Analysis, angles: Numeric, poses: Poses) -> dict[str, Numeric]:
    """The force in each pair, at constant crank speed."""
    moving, applied, inertial = analysis.running(angles, poses)
    structure = analysis.structure
    reactions, on_crank = all_reactions(
        analysis.linkage, structure.groups, moving, applied + inertial, angles.shape
    )
    reactions[structure.pivot] = balance_crank(analysis, on_crank)[1]
    return {pair.name: spread(abs(reactions[pair].force), angles) for pair in structure.pairs}
