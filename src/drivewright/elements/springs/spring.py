"""The helical spring of round wire, in extension or compression."""

from drivewright.catalogs import series
from drivewright.elements.springs.design import GroundEnds, HelicalSpring, Hooks, Lengths
from drivewright.elements.springs.sketches import load_diagram, spring_sketch
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    constant,
    kind,
    maximum,
    message,
    optional,
    pi,
    quantity,
    rounded,
    sqrt,
    word,
)

WIRE = series("springs/wire")
EXTENSION, COMPRESSION = {"type": "extension"}, {"type": "compression"}
FEWEST_COILS = 2
MOST_COILS = 1000
NOTABLE_STIFFNESS_ERROR = 0.1


class Coil(Inputs):
    """All of a spring but its duty, which a machine works out for itself."""

    type: str = word("extension", "compression")
    spring_index: Value = quantity("", "c", default=8, high=100)
    mean_diameter: Value | None = optional("mm", "D")
    wire_diameter: Value | None = optional("mm", "d", low=0.01, high=500)
    active_coil_count: Value | None = optional("", "n", high=MOST_COILS)
    allowable_shear_stress: Value = quantity("MPa", "[τ]", default=550)
    shear_modulus: Value = quantity("GPa", "G", default=80)
    density: Value = quantity("kg/m^3", "ρ", default=7850)
    initial_tension: Value = quantity("N", "F_0", default=0, low=0, when=EXTENSION)
    hook_length: Value | None = optional("mm", "l_h", when=EXTENSION)
    free_length: Value | None = optional("mm", "L_0", when=COMPRESSION)
    allowable_slenderness: Value = quantity("", "[λ]", default=5.26, when=COMPRESSION)


class SpringDuty(Inputs):
    max_force: Value = quantity("N", "F_2")
    min_force: Value = quantity("N", "F_1", default=0, low=0)
    stiffness: Value | None = optional("N/mm", "k")
    stroke: Value | None = optional("mm", "h")


class Spring(Coil, SpringDuty):
    pass


@kind(
    "spring",
    Spring,
    example={"type": "compression", "max_force": "400 N", "min_force": "100 N", "stroke": "25 mm"},
    headline=("wire_diameter", "mean_diameter", "active_coil_count", "stiffness", "free_length"),
)
def spring(sheet: Sheet, given: Spring) -> HelicalSpring:
    """
    Method: torsion of the wire, with a factor for its curvature, gives its diameter; the rate gives
    the coils.
    Source: a university textbook on the design of household appliances.
    Range: cylindrical extension and compression springs of round wire.
    """
    if given.min_force >= given.max_force:
        raise Refusal("min_force", "must_be_below", other=given.max_force)
    if given.stiffness and given.stroke:
        raise Refusal("stroke", "give_one_of", inputs=["stiffness", "stroke"])
    if not (given.stiffness or given.stroke or given.active_coil_count):
        raise Refusal(
            "stiffness", "give_any_of", inputs=["stiffness", "stroke", "active_coil_count"]
        )
    wanted = given.stiffness
    if given.stroke:
        with sheet.section("spring_duty"):
            wanted = sheet.step(
                "required_stiffness",
                "k",
                (given.max_force - given.min_force) / given.stroke,
                "N/mm",
            )
    return design_spring(sheet, given, given.min_force, given.max_force, wanted)


def design_spring(
    sheet: Sheet, coil: Coil, min_force: Value, max_force: Value, wanted: Value | None
) -> HelicalSpring:
    """Size and check a spring for these forces and the wanted stiffness."""
    with sheet.section("spring_wire"):
        d, mean, c = _wire(sheet, coil, max_force)
    with sheet.section("spring_coils"):
        n = _coil_count(sheet, coil, d, c, wanted)
        k = sheet.step("stiffness", "k′", coil.shear_modulus * d / (8 * c**3 * n), "N/mm")
        if wanted and abs(k / wanted - 1) > NOTABLE_STIFFNESS_ERROR:
            sheet.warn("stiffness_differs", actual=k, wanted=wanted)
        wave = sheet.step("wave_speed", "v", sqrt(coil.shear_modulus / coil.density), "m/s")
        sheet.step("surge_frequency", "f_1", d * wave / (2 * sqrt(2) * pi * n * mean**2), "1/s")
    with sheet.section("spring_lengths"):
        if coil.type == "extension":
            lengths = _extension_lengths(sheet, coil, min_force, max_force)
        else:
            lengths = _compression_lengths(sheet, coil, min_force, max_force)
        sheet.figure("spring_figure", lambda: spring_sketch(sheet, coil.type))
        preload = coil.initial_tension if coil.type == "extension" else None
        sheet.figure("load_diagram", lambda: load_diagram(sheet, min_force, max_force, preload))
    sheet.leave_unchecked("spring_fatigue")
    return HelicalSpring(
        wire_diameter=d,
        mean_diameter=mean,
        active_coil_count=n,
        stiffness=k,
        min_force=min_force,
        max_force=max_force,
        lengths=lengths,
        allowable_shear_stress=coil.allowable_shear_stress,
        density=coil.density,
    )


def wahl_factor(c: Value) -> Value:
    return (4 * c - 1) / (4 * c - 4) + 0.615 / c


def shear_stress(wahl: Value, force: Value, c: Value, d: Value) -> Value:
    return 8 * wahl * force * c / (pi * d**2)


def _wire(sheet: Sheet, coil: Coil, force: Value) -> tuple[Value, Value, Value]:
    """The wire's diameter, the coil's mean diameter and the spring index."""
    allowable, d = coil.allowable_shear_stress, None
    c: Value
    if mean := coil.mean_diameter:
        if "spring_index" in coil.given:
            raise Refusal("spring_index", "not_with", inputs=["mean_diameter"])
        sheet.report("mean_diameter", mean)
        wire = coil.wire_diameter or _thinnest_wire(mean, force, allowable)
        d = sheet.choose("wire_diameter", "d", wire, message("thinnest_wire"))
        if mean <= d:
            raise Refusal("mean_diameter", "must_exceed", other=d)
        c = sheet.step("spring_index", "c", mean / d)
    else:
        if (c := coil.spring_index) <= 1:
            raise Refusal("spring_index", "must_exceed", other=1)
        sheet.report("spring_index", c)
    sheet.check("min_spring_index", c >= 4)
    sheet.check("max_spring_index", c <= 12)
    wahl = sheet.step("wahl_factor", "K", wahl_factor(c))
    sheet.say("wahl_departure")
    required = sheet.step(
        "required_wire_diameter", "d_req", sqrt(8 * wahl * force * c / (pi * allowable)), "mm"
    )
    d = d or sheet.choose("wire_diameter", "d", lambda: WIRE.at_least(required))
    stress = sheet.step("shear_stress", "τ", shear_stress(wahl, force, c, d), "MPa")
    sheet.check("shear_stress", stress <= allowable)
    mean = mean or sheet.step("mean_diameter", "D", c * d, "mm")
    sheet.step("outer_diameter", "D_e", mean + d, "mm")
    return d, mean, c


def _thinnest_wire(mean: Value, force: Value, allowable: Value) -> Value:
    for d in WIRE:
        if d < mean and shear_stress(wahl_factor(mean / d), force, mean / d, d) <= allowable:
            return d
    raise Refusal("mean_diameter", "no_wire", force=force)


def _coil_count(sheet: Sheet, coil: Coil, d: Value, c: Value, wanted: Value | None) -> Value:
    count = constant(FEWEST_COILS)
    if wanted:
        required = sheet.step(
            "required_active_coil_count", "n_req", coil.shear_modulus * d / (8 * c**3 * wanted)
        )
        if required > MOST_COILS and not coil.active_coil_count:
            raise Refusal(
                "wire_diameter" if coil.wire_diameter else "spring_index",
                "too_many_coils",
                count=required,
                most=MOST_COILS,
            )
        if (nearest := rounded(required, "", 0.5)).value >= count:
            return sheet.choose("active_coil_count", "n", nearest)
    return sheet.choose("active_coil_count", "n", count, message("fewest_coils"))


def _extension_lengths(sheet: Sheet, coil: Coil, min_force: Value, max_force: Value) -> Lengths:
    d = sheet["wire_diameter"]
    n = sheet["active_coil_count"]
    k = sheet["stiffness"]
    preload = coil.initial_tension
    if preload >= max_force:
        raise Refusal("initial_tension", "must_be_below", other=max_force)
    sheet.say("extension_lengths")
    hook = sheet.estimate("hook_length", "l_h", sheet["mean_diameter"] - d, "mm")
    body = sheet.step("body_length", "L_b", (n + 1) * d, "mm")
    free = sheet.step("free_length", "L_0", body + 2 * hook, "mm")
    deflection = sheet.step("max_deflection", "s_2", (max_force - preload) / k, "mm")
    first = sheet.step(
        "length_at_min_force", "L_1", free + maximum(min_force - preload, 0) / k, "mm"
    )
    second = sheet.step("length_at_max_force", "L_2", free + deflection, "mm")
    if preload > min_force:
        sheet.warn("stays_closed", preload=preload, force=min_force)
    sheet.leave_unchecked("spring_hooks")
    return Lengths(Hooks(hook, preload), free, first, second)


def _compression_lengths(sheet: Sheet, coil: Coil, min_force: Value, max_force: Value) -> Lengths:
    d = sheet["wire_diameter"]
    n = sheet["active_coil_count"]
    k = sheet["stiffness"]
    sheet.say("compression_lengths")
    coils = sheet.step("total_coil_count", "n_1", n + 2)
    solid = sheet.step("solid_length", "L_3", coils * d, "mm")
    deflection = sheet.step("max_deflection", "s_2", max_force / k, "mm")
    needed = sheet.step("required_free_length", "L_0.req", solid + 1.15 * deflection, "mm")
    free = sheet.choose("free_length", "L_0", needed)
    if free <= solid:
        raise Refusal("free_length", "must_exceed", other=solid)
    pitch = sheet.step("pitch", "t", (free - 2 * d) / n, "mm")
    first = sheet.step("length_at_min_force", "L_1", free - min_force / k, "mm")
    second = sheet.step("length_at_max_force", "L_2", free - deflection, "mm")
    sheet.check("length_at_max_force", second >= solid)
    stress = sheet.step(
        "solid_stress", "τ_3", sheet["shear_stress"] * k * (free - solid) / max_force, "MPa"
    )
    if stress > coil.allowable_shear_stress:
        sheet.say("never_solid")
    slenderness = sheet.step("slenderness", "λ", free / sheet["mean_diameter"])
    if "allowable_slenderness" not in coil.given:
        sheet.say("slenderness_limit")
    sheet.check("slenderness", slenderness <= coil.allowable_slenderness)
    return Lengths(GroundEnds(pitch, coils), free, first, second)
