"""Sizes and forces of a straight bevel pair.

The module and the plain diameters are those of the outer cone.
"""

from drivewright.elements.gears.forces import tangential_force
from drivewright.elements.gears.involute import tip_thickness
from drivewright.elements.gears.pairs import BevelSizes, ConicalGear, MeshForces
from drivewright.elements.gears.steels import MEMBERS, Steels
from drivewright.sheet import (
    Refusal,
    Sheet,
    Value,
    acos,
    atan,
    constant,
    cos,
    deg,
    hypot,
    minimum,
    rounded,
    rounded_down,
    sin,
    sqrt,
    tan,
)

_PRESSURE_ANGLE = constant(20, "deg", "α")


def lay_out(sheet: Sheet, me: Value, z1: Value, z2: Value, u: Value, steels: Steels) -> BevelSizes:
    cone = sheet.step("cone_distance", "R_e", me * hypot(z1, z2) / 2, "mm")
    b = sheet.choose("face_width", "b", rounded_down(minimum(0.285 * cone, 10 * me), "mm"))
    if b >= cone:
        raise Refusal("face_width", "must_be_below", other=cone)
    sheet.check("face_width", b <= 0.3 * cone)
    mean = sheet.step("mean_module", "m_m", me * (1 - b / (2 * cone)), "mm")
    delta1 = sheet.step("pinion_cone_angle", "δ_1", atan(1 / u), "deg")
    delta2 = sheet.step("wheel_cone_angle", "δ_2", 90 * deg - delta1, "deg")
    sheet.say("bevel_shift")
    x1 = sheet.choose("pinion_shift", "x_1", rounded(2 * (1 - 1 / u**2) / sqrt(z1), "", 0.01))
    x2 = sheet.step("wheel_shift", "x_2", x1 if x1 == 0 else -x1)

    materials = (steels.pinion.material, steels.wheel.material)
    gears = []
    for (i, member), z, x, delta, material in zip(
        MEMBERS, (z1, z2), (x1, x2), (delta1, delta2), materials, strict=True
    ):
        outer = sheet.step(f"{member}_diameter", f"d_e{i}", me * z, "mm")
        middle = sheet.step(f"{member}_mean_diameter", f"d_m{i}", mean * z, "mm")
        addendum = sheet.step(f"{member}_addendum", f"h_ae{i}", (1 + x) * me, "mm")
        dedendum = sheet.step(f"{member}_dedendum", f"h_fe{i}", (1.2 - x) * me, "mm")
        tip = sheet.step(
            f"{member}_tip_diameter", f"d_ae{i}", outer + 2 * addendum * cos(delta), "mm"
        )
        root = sheet.step(
            f"{member}_root_diameter", f"d_fe{i}", outer - 2 * dedendum * cos(delta), "mm"
        )
        mean_root = sheet.step(
            f"{member}_mean_root_diameter", f"d_fm{i}", root * middle / outer, "mm"
        )
        root_angle = sheet.step(
            f"{member}_root_angle", f"δ_f{i}", delta - atan(dedendum / cone), "deg"
        )
        # The face cone runs parallel to the mate's root cone, which keeps the clearance constant.
        face_angle = sheet.step(
            f"{member}_face_angle", f"δ_a{i}", delta + atan((1.2 + x) * me / cone), "deg"
        )
        virtual = sheet.step(f"{member}_virtual_teeth", f"z_v{i}", z / cos(delta))
        least = sheet.step(f"{member}_min_shift", f"x_min{i}", 0.99 - virtual / 17.1)
        sheet.report(f"{member}_undercut", not sheet.check(f"{member}_undercut", x >= least))
        # Our own never give a thin tip.
        if sheet.pins.keys() & {"pinion_shift", "pinion_teeth", "wheel_teeth"}:
            _check_tip(sheet, i, member, me, virtual, x)
        gears.append(
            ConicalGear(
                teeth=z,
                shift=x,
                virtual_teeth=virtual,
                diameter=outer,
                mean_diameter=middle,
                tip_diameter=tip,
                root_diameter=root,
                mean_root_diameter=mean_root,
                addendum=addendum,
                dedendum=dedendum,
                cone_angle=delta,
                face_angle=face_angle,
                root_angle=root_angle,
                material=material,
            )
        )
    return BevelSizes(
        module=me,
        mean_module=mean,
        cone_distance=cone,
        face_width=b,
        ratio=u,
        pinion=gears[0],
        wheel=gears[1],
    )


def _check_tip(sheet: Sheet, i: int, member: str, me: Value, z: Value, x: Value) -> None:
    """The tip of the equivalent spur gear at the outer cone: a pointed one fails, a thin one earns
    a warning.
    """
    tip = z + 2 * (1 + x)
    cosine = z * cos(_PRESSURE_ANGLE) / tip
    angle = sheet.step(f"{member}_tip_pressure_angle", f"α_a{i}", acos(cosine), "deg")
    thickness = tip_thickness(me * tip, z, x, _PRESSURE_ANGLE, _PRESSURE_ANGLE, angle)
    thickness = sheet.step(f"{member}_tip_thickness", f"s_a{i}", thickness, "mm")
    if sheet.require(f"{member}_tip_thickness", bool(thickness > 0)) and thickness < 0.25 * me:
        sheet.warn("thin_tip", thickness=thickness)


def mesh_forces(sheet: Sheet, pinion: ConicalGear, torque: Value) -> MeshForces:
    """The forces at the mean section."""
    delta, slope = pinion.cone_angle, tan(_PRESSURE_ANGLE)
    ft = sheet.step("tangential_force", "F_t", tangential_force(torque, pinion.mean_diameter), "N")
    radial = sheet.step("pinion_radial_force", "F_r1", ft * slope * cos(delta), "N")
    axial = sheet.step("pinion_axial_force", "F_a1", ft * slope * sin(delta), "N")
    sheet.step("wheel_radial_force", "F_r2", axial, "N")
    sheet.step("wheel_axial_force", "F_a2", radial, "N")
    return MeshForces(ft, radial, axial)
