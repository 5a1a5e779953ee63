"""The geometry of a given spur or helical pair."""

from dataclasses import replace

from drivewright.elements.gears.arrays import insist
from drivewright.elements.gears.duty import warn_if_teeth_miss
from drivewright.elements.gears.forces import mesh_forces
from drivewright.elements.gears.involute import (
    FEWEST_TEETH,
    Gear,
    Mesh,
    PairShape,
    lay_out,
    tooth_form,
)
from drivewright.elements.gears.pairs import (
    CylindricalGear,
    CylindricalPair,
    GearMaterial,
    MeshForces,
    Span,
)
from drivewright.elements.gears.quality import check_mesh, measure
from drivewright.elements.gears.sketches import forces_sketch, pair_sketch, teeth_sketch
from drivewright.elements.gears.standard import MODULES
from drivewright.sheet import (
    Column,
    Named,
    Reading,
    Refusal,
    Sheet,
    Value,
    constant,
    cos,
    kind,
    label,
    message,
    optional,
    quantity,
    rounded,
    rounded_down,
)

# The pressure angle, addendum and dedendum of GOST 13755.
_STANDARD_RACK = (constant(20, "deg"), constant(1), constant(1.25))


class Geometry(PairShape):
    helix_angle: Value = quantity("deg", "β", default=0, low=0, high=45)
    pinion_torque: Value | None = optional("N*m", "T_1")


@kind(
    "gear.geometry",
    Geometry,
    example={
        "module": "3 mm",
        "pinion_teeth": 18,
        "wheel_teeth": 45,
        "helix_angle": "12 deg",
        "center_distance": "98 mm",
        "face_width": "48 mm",
        "pinion_torque": "120 N*m",
    },
    headline=(
        "module",
        "pinion_teeth",
        "wheel_teeth",
        "center_distance",
        "pinion_diameter",
        "wheel_diameter",
    ),
)
def gear_geometry(sheet: Sheet, pair: Geometry) -> CylindricalPair:
    """
    Method: the involute function gives the working angle and the centre distance; undercut, pointed
    tips, interference and the contact ratio are checked.
    Source: the involute's geometry, as in any handbook of gears; GOST 9563 for the modules.
    Range: spur and helical pairs with parallel axes, modules of 0.1 to 100 mm, from 6 teeth.
    """
    with sheet.section("geometry"):
        mesh = given_mesh(sheet, pair)
        if pair.ratio:
            sheet.step("ratio_error", "Δu", mesh.ratio / pair.ratio - 1)
            if pair.pinion_teeth and pair.wheel_teeth:
                warn_if_teeth_miss(sheet, pair.pinion_teeth, pair.wheel_teeth, pair.ratio)
        else:
            sheet.report("ratio_error", 0.0)
        sheet.figure("pair_figure", lambda: pair_sketch(mesh))
    design = write_quality(sheet, mesh)
    if pair.pinion_torque:
        _, forces = write_forces(sheet, mesh, pair.pinion_torque)
        design = replace(design, pinion_torque=pair.pinion_torque, forces=forces)
    sheet.leave_unchecked("tooth_strength")
    if pair.internal:
        sheet.leave_unchecked("tip_fouling")
    return design


def given_mesh(sheet: Sheet, shape: PairShape) -> Mesh:
    """Lay out the pair that the inputs describe, finding the module and teeth if they
    are left out.
    """
    by_helix = shape.center_distance_adjustment == "helix"
    if by_helix and not shape.center_distance:
        raise Refusal("center_distance", "needed_with", inputs=["center_distance_adjustment"])
    if shape.face_width and shape.width_diameter_ratio:
        raise Refusal("width_diameter_ratio", "not_with", inputs=["face_width"])
    if shape.internal:
        sheet.say("ring_signs")
    m = _module(sheet, shape)
    if shape.pinion_teeth or shape.wheel_teeth:
        z1, z2 = given_teeth(sheet, shape)
    elif shape.ratio and shape.center_distance:
        size = (
            2 * shape.center_distance * cos(shape.helix_angle)
            if shape.helix_angle
            else 2 * shape.center_distance
        )
        total = rounded(sheet.step("exact_total_teeth", "z′_Σ", size / m))
        z1, z2 = split_teeth(sheet, total, shape.ratio, shape.internal)
    else:
        raise Refusal("center_distance" if shape.ratio else "pinion_teeth", "teeth_or_distance")
    angle = shape.helix_angle
    a = shape.center_distance
    b = shape.face_width
    return lay_out(
        sheet, shape, m, z1, z2, helix_angle=angle, center_distance=a, by_helix=by_helix, width=b
    )


def _module(sheet: Sheet, shape: PairShape) -> Value:
    if not shape.tooth_depth:
        if not shape.module:
            raise Refusal("module", "give_any_of", inputs=["module", "tooth_depth"])
        sheet.report("module", shape.module)
        return shape.module
    measured = shape.tooth_depth / (shape.addendum_coefficient + shape.dedendum_coefficient)
    m = sheet.choose("module", "m", MODULES.nearest(measured))
    refusal = Refusal("tooth_depth", "no_such_module", measured=measured.named("m", "mm"), module=m)
    insist(sheet, abs(measured / m - 1) <= 0.02, refusal)
    return m


def given_teeth(sheet: Sheet, shape: PairShape) -> tuple[Value, Value]:
    """Both numbers of teeth, when at least one is given; the ratio supplies the other."""
    z1 = shape.pinion_teeth
    z2 = shape.wheel_teeth
    u = shape.ratio
    if z1 and z2:
        sheet.report("pinion_teeth", z1)
        sheet.report("wheel_teeth", z2)
    elif z1 and u:
        sheet.report("pinion_teeth", z1)
        z2 = sheet.choose("wheel_teeth", "z_2", rounded(u * z1))
    elif z2 and u:
        sheet.report("wheel_teeth", z2)
        z1 = sheet.choose("pinion_teeth", "z_1", rounded(z2 / u))
        insist(sheet, z1 >= FEWEST_TEETH, Refusal("wheel_teeth", "too_few_teeth", teeth=z1))
    else:
        missing = "wheel_teeth" if z1 else "pinion_teeth"
        raise Refusal(missing, "give_any_of", inputs=[missing, "ratio"])
    return z1, z2


def split_teeth(
    sheet: Sheet, rounding: Reading, u: Value, internal: bool = False
) -> tuple[Value, Value]:
    """Share the sum of the teeth (for a ring, their difference) out by the ratio."""
    sheet.report("total_teeth", total := rounding.value.named("z_Σ"))
    sheet.say("total_teeth_taken", teeth=total)
    if internal and u <= 1:
        raise Refusal("ratio", "ring_ratio")
    share = rounded(total / (u - 1 if internal else u + 1))
    # An odd sum at a ratio of 1: the spare tooth is the wheel's.
    if not internal and 2 * share.value > total:
        share = rounded_down(total / (u + 1))
    z1 = sheet.choose("pinion_teeth", "z_1", share)
    if z1 < FEWEST_TEETH:
        raise Refusal(
            "module" if "module" in sheet.pins else "center_distance", "too_few_teeth", teeth=z1
        )
    rest = total + z1 if internal else total - z1
    return z1, sheet.choose("wheel_teeth", "z_2", Reading(rest.named(""), required=rest))


def write_quality(sheet: Sheet, mesh: Mesh) -> CylindricalPair:
    """Check and measure the mesh. Returns the pair, as yet with no material and no load."""
    with sheet.section("mesh_quality"):
        overlap = check_mesh(sheet, mesh)
        sheet.figure("teeth_figure", lambda: teeth_sketch(mesh))
    with sheet.section("measurement"):
        pinion_span, wheel_span = measure(sheet, mesh)
        columns = [Column(message("size")), Column(message("pinion")), Column(message("wheel"))]
        sheet.table("drawing_sizes", columns, lambda: _drawing_sizes(sheet))
    shape = mesh.shape
    rack = (shape.pressure_angle, shape.addendum_coefficient, shape.dedendum_coefficient)
    return CylindricalPair(
        module=mesh.module,
        helix_angle=mesh.helix.angle,
        has_standard_rack=rack == _STANDARD_RACK,
        pinion=_finished(mesh, mesh.pinion, pinion_span),
        wheel=_finished(mesh, mesh.wheel, wheel_span),
        center_distance=mesh.center_distance,
        ratio=mesh.ratio,
        face_width=mesh.width,
        overlap_ratio=overlap,
    )


def _finished(mesh: Mesh, gear: Gear, span: Span) -> CylindricalGear:
    return CylindricalGear(
        teeth=gear.teeth,
        shift=gear.shift,
        diameter=gear.diameter,
        working_diameter=gear.working_diameter,
        tip_diameter=gear.tip_diameter,
        root_diameter=gear.root_diameter,
        face_width=mesh.width,
        span=span,
        find_form=lambda: tooth_form(mesh, gear),
        material=GearMaterial(),
    )


def _drawing_sizes(sheet: Sheet) -> list[list[object]]:
    """To the places that a drawing needs; the formulas above print fewer."""

    def fine(size: Named) -> Value:
        return constant(
            float(f"{round(size.number, 4 if size.unit.name == 'deg' else 3):.6g}"), size.unit.name
        )

    shared: list[list[object]] = [
        [label(name), *[fine(sheet[name])] * 2]
        for name in ("module", "helix_angle", "center_distance")
    ]
    own = ("teeth", "shift", "diameter", "tip_diameter", "root_diameter", "span_teeth", "span")
    return [
        *shared,
        *(
            [message(f"row_{n}"), fine(sheet[f"pinion_{n}"]), fine(sheet[f"wheel_{n}"])]
            for n in own
        ),
    ]


def write_forces(sheet: Sheet, mesh: Mesh, torque: Value) -> tuple[Value, MeshForces]:
    with sheet.section("mesh_forces"):
        forces = mesh_forces(sheet, mesh, torque)
        sheet.figure("forces_figure", lambda: forces_sketch(sheet, mesh))
    return forces
