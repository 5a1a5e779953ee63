"""The forces between involute teeth."""

from drivewright.elements.gears.arrays import surely
from drivewright.elements.gears.involute import Helix, Mesh
from drivewright.elements.gears.pairs import MeshForces
from drivewright.sheet import Sheet, Value, constant, cos, tan


def tangential_force(torque: Value, diameter: Value) -> Value:
    return 2 * torque / diameter


def normal_force(tangential: Value, pressure_angle: Value, helix: Helix | None = None) -> Value:
    """Along the line of action; without a `helix`, of spur teeth."""
    return tangential / (helix.times_cos(cos(pressure_angle)) if helix else cos(pressure_angle))


def mesh_forces(sheet: Sheet, mesh: Mesh, torque: Value) -> tuple[Value, MeshForces]:
    """The tangential force that strength is rated for, and the forces that the shafts carry."""
    pinion, helix = mesh.pinion, mesh.helix
    force = sheet.step("tangential_force", "F_t", tangential_force(torque, pinion.diameter), "N")
    if surely(pinion.working_diameter == pinion.diameter):
        sheet.report("working_tangential_force", working := force)
    else:
        on_working_circle = tangential_force(torque, pinion.working_diameter)
        working = sheet.step("working_tangential_force", "F_tw", on_working_circle, "N")
    radial = sheet.step("radial_force", "F_r", working * tan(mesh.working_angle), "N")
    if helix.straight:
        sheet.report("axial_force", axial := constant(0.0, "N", "F_a"))
    else:
        axial = sheet.step("axial_force", "F_a", force * tan(helix.angle), "N")
    sheet.step("normal_force", "F_n", normal_force(force, mesh.shape.pressure_angle, helix), "N")
    return force, MeshForces(working, radial, axial)
