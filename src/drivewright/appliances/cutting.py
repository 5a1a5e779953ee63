"""Force and power of cutting: a knife, a sliding cut, shears, a mincer's knife and a shaver."""

from drivewright.appliances.advice import usual, warn_outside
from drivewright.appliances.sketches.edges import knife_sketch, shears_sketch, spiral_sketch
from drivewright.sheet import (
    Column,
    Inputs,
    Sheet,
    Value,
    atan,
    constant,
    cos,
    count,
    exp,
    kind,
    label,
    ln,
    message,
    minimum,
    optional,
    pi,
    quantity,
    sin,
    tan,
    word,
)
from drivewright.sheet.rules import (
    exactly_one,
    keep_below,
    needed,
    only_with,
    together,
    warn_unused,
)

KNIFE = {"type": "knife"}
SLICE = {"type": "slice"}
SHEARS = {"type": "shears"}
MINCER, SHAVER = {"type": "mincer"}, {"type": "shaver"}
SPIRAL_ROWS, SPIRAL_POINTS = 8, 240


class Cutting(Inputs):
    type: str = word("knife", "slice", "shears", "mincer", "shaver")
    efficiency: Value = quantity("", "η", default=1, high=1)
    specific_force: Value = quantity("N/mm", "q", when=KNIFE)
    length: Value = quantity("mm", "L", when=KNIFE)
    thickness: Value = quantity("mm", "δ", when={"type": ("knife", "shears")})
    time: Value = quantity("s", "t", when=KNIFE)
    angle_factor: Value = quantity("", "k_1", default=1, when=KNIFE)
    sharpness_factor: Value = quantity("", "k_2", default=1, when=KNIFE)
    velocity_factor: Value = quantity("", "k_3", default=1, when=KNIFE)
    flank_force: Value | None = optional("N", "N", when=KNIFE)
    wedge_angle: Value | None = optional("deg", "β", when={"type": ("knife", "slice")})
    friction_coefficient: Value | None = optional(
        "", "f", low=0, high=1, when={"type": ("knife", "shaver")}
    )
    sliding_angle: Value | None = optional("deg", "α", when=SLICE)
    tangential_velocity: Value | None = optional("m/s", "v_t", when=SLICE)
    normal_velocity: Value | None = optional("m/s", "v_n", when=SLICE)
    inner_radius: Value | None = optional("mm", "r_0", when=SLICE)
    outer_radius: Value | None = optional("mm", "r_1", when=SLICE)
    capacity: Value | None = optional("kg/h", "Π", when=SLICE)
    specific_work: Value | None = optional("J/m^2", "A", when={"type": ("slice", "mincer")})
    specific_area: Value | None = optional("m^2/kg", "F", when=SLICE)
    slice_thickness: Value | None = optional("mm", "s", when=SLICE)
    density: Value = quantity("kg/m^3", "ρ", default=1000, when=SLICE)
    width: Value = quantity("mm", "B", when=SHEARS)
    shear_strength: Value = quantity("MPa", "τ_ult", when=SHEARS)
    velocity: Value | None = optional("m/s", "v", when={"type": ("shears", "shaver")})
    blade_angle: Value = quantity("deg", "φ", default=0, low=0, when=SHEARS)
    speed: Value = quantity("rpm", "n", when=MINCER)
    edge_count: Value = count("z", when=MINCER)
    hole_count: Value = count("z_0", when=MINCER)
    hole_diameter: Value = quantity("mm", "d_0", when=MINCER)
    hair_count: Value = quantity("", "z", when=SHAVER)
    hair_force: Value = quantity("N", "F_1", default=5.3, when=SHAVER)
    contact_area: Value = quantity("mm^2", "S", when=SHAVER)
    contact_pressure: Value = quantity("kPa", "p", default=40, when=SHAVER)


@kind(
    "appliance.cutting",
    Cutting,
    example={
        "type": "slice",
        "wedge_angle": "18 deg",
        "sliding_angle": "45 deg",
        "inner_radius": "20 mm",
        "outer_radius": "80 mm",
        "capacity": "50 kg/h",
        "specific_work": "900 J/m^2",
        "slice_thickness": "2 mm",
        "efficiency": 0.7,
    },
    headline=("force", "kinematic_angle", "edge_length", "torque", "power"),
)
def cutting(sheet: Sheet, cut: Cutting) -> None:
    """
    Method: the specific cutting force times the edge or the area in the cut.
    Source: a university textbook on the design of household appliances.
    Range: the tools that `type` lists. The specific force must be measured.
    """
    sheet.leave_unchecked("tool_strength", "jamming")
    if cut.wedge_angle:
        keep_below("wedge_angle", cut.wedge_angle, constant(90, "deg"))
    {"knife": _knife, "slice": _slice, "shears": _shears, "mincer": _mincer, "shaver": _shaver}[
        cut.type
    ](sheet, cut)


def _knife(sheet: Sheet, cut: Cutting) -> None:
    together(cut, "flank_force", "wedge_angle", "friction_coefficient")
    force = (
        cut.specific_force
        * cut.length
        * cut.angle_factor
        * cut.sharpness_factor
        * cut.velocity_factor
    )
    if (flank := cut.flank_force) and (beta := cut.wedge_angle) and (f := cut.friction_coefficient):
        sheet.say("bevel_friction")
        sheet.figure("knife_figure", lambda: knife_sketch(beta))
        force += flank * (sin(beta) + f * cos(beta) + f * (cos(beta) - f * sin(beta)))
    force = sheet.step("force", "Q", force, "N")
    work = sheet.step("work", "A", force * cut.thickness / 2, "J")
    sheet.step("power", "P", work / (cut.time * cut.efficiency), "W")


def _slice(sheet: Sheet, cut: Cutting) -> None:
    together(cut, "tangential_velocity", "normal_velocity")
    exactly_one(cut, "sliding_angle", "tangential_velocity")
    together(cut, "inner_radius", "outer_radius")
    together(cut, "capacity", "specific_work")
    only_with(cut, "capacity", "specific_area", "slice_thickness")
    if not cut.capacity:
        warn_unused(sheet, cut, "density", "efficiency")
    with sheet.section("sliding_cut"):
        if cut.tangential_velocity and cut.normal_velocity:
            alpha = sheet.step(
                "sliding_angle", "α", atan(cut.tangential_velocity / cut.normal_velocity), "deg"
            )
        else:
            sheet.report("sliding_angle", needed(cut, "sliding_angle"))
            alpha = sheet["sliding_angle"]
            keep_below("sliding_angle", alpha, constant(90, "deg"))
        warn_outside(sheet, alpha, 30, 50)
        sliding = sheet.step("sliding_coefficient", "K", tan(alpha))
        sheet.step(
            "kinematic_angle", "β_k", atan(tan(needed(cut, "wedge_angle")) * cos(alpha)), "deg"
        )
        sheet.say("tangent_relation")
    if cut.inner_radius and cut.outer_radius:
        with sheet.section("knife_edge"):
            _spiral(sheet, cut.inner_radius, cut.outer_radius, alpha, sliding)
    if cut.capacity and cut.specific_work:
        with sheet.section("cutting_power"):
            exactly_one(cut, "specific_area", "slice_thickness")
            if cut.slice_thickness:
                sheet.step("specific_area", "F", 1 / (cut.density * cut.slice_thickness), "m^2/kg")
            else:
                sheet.report("specific_area", cut.specific_area)
                warn_unused(sheet, cut, "density")
            sheet.step(
                "power",
                "P",
                cut.specific_work * cut.capacity * sheet["specific_area"] / cut.efficiency,
                "W",
            )


def _spiral(sheet: Sheet, inner: Value, outer: Value, alpha: Value, sliding: Value) -> None:
    keep_below("inner_radius", inner, outer)
    sheet.say("logarithmic_spiral")
    m = sheet.step("spiral_exponent", "m", 1 / sliding)
    sweep = sheet.step("edge_angle", "φ_1", ln(outer / inner) / m, "deg")
    sheet.step("edge_length", "l", (outer - inner) / cos(alpha), "mm")

    def points(intervals: int) -> list[tuple[Value, Value]]:
        angles = [sweep * (n / intervals) for n in range(intervals + 1)]
        return [(angle, inner * exp(m * angle)) for angle in angles]

    columns = [Column(message("polar_angle"), "φ", "deg"), Column(label("radius"), "r", "mm")]
    sheet.table("spiral_table", columns, lambda: points(SPIRAL_ROWS))
    sheet.figure("spiral_figure", lambda: spiral_sketch(points(SPIRAL_POINTS), inner, outer, sweep))


def _shears(sheet: Sheet, cut: Cutting) -> None:
    rake = cut.blade_angle
    thickness = cut.thickness
    velocity = needed(cut, "velocity")
    keep_below("blade_angle", rake, constant(90, "deg"))
    if rake == 0:
        sheet.say("parallel_blades")
        width = sheet.step("engaged_width", "b", cut.width, "mm")
        area = thickness * width
    else:
        sheet.say("raked_blades")
        width = sheet.step("engaged_width", "b", minimum(cut.width, thickness / tan(rake)), "mm")
        sheet.figure("shears_figure", lambda: shears_sketch(thickness, cut.width, width, rake))
        area = thickness * width - width**2 * tan(rake) / 2
    force = sheet.step("force", "Q", cut.shear_strength * area, "N")
    sheet.step("power", "P", force * velocity / cut.efficiency, "W")


def _mincer(sheet: Sheet, cut: Cutting) -> None:
    sheet.say("mincer_cut")
    work = usual(sheet, "specific_work", "A", 3500, "J/m^2")
    warn_outside(sheet, work, 2500, 4500)
    area = sheet.step("hole_area", "S", cut.hole_count * pi * cut.hole_diameter**2 / 4, "mm^2")
    sheet.step("torque", "T", work * cut.edge_count * area / (2 * pi), "N*m")
    sheet.step("power", "P", work * cut.speed * cut.edge_count * area / cut.efficiency, "W")


def _shaver(sheet: Sheet, cut: Cutting) -> None:
    sheet.say("shaver_cut")
    warn_outside(sheet, cut.hair_force, 4.6, 6)
    velocity = usual(sheet, "velocity", "v", 2, "m/s")
    hairs = sheet.step("cutting_force", "Q", cut.hair_count * cut.hair_force, "N")
    friction = needed(cut, "friction_coefficient") * cut.contact_pressure * cut.contact_area
    friction = sheet.step("friction_force", "F_fr", friction, "N")
    sheet.step("power", "P", (hairs + friction) * velocity / cut.efficiency, "W")
