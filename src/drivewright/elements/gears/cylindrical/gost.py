"""Sizing and rating by the simplified procedure of GOST 21354. The rating also runs on arrays."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from drivewright.elements.gears.arrays import insist, surely
from drivewright.elements.gears.cylindrical.inputs import Cylindrical
from drivewright.elements.gears.duty import check_ratio, given_load, pinion_torque
from drivewright.elements.gears.geometry import (
    given_teeth,
    split_teeth,
    write_forces,
    write_quality,
)
from drivewright.elements.gears.involute import Mesh, lay_out
from drivewright.elements.gears.load_factors import (
    check_pitch_velocity,
    choose_grade,
    final_load_factors,
    trial_load_factors,
)
from drivewright.elements.gears.pairs import CylindricalPair, MeshForces
from drivewright.elements.gears.quality import check_mesh
from drivewright.elements.gears.sketches import pair_sketch
from drivewright.elements.gears.standard import CENTER_DISTANCES, PREFERRED_MODULES
from drivewright.elements.gears.steels import (
    Steels,
    allowable_stresses,
    check_blanks,
    check_contact,
    check_peaks,
    form_factor,
)
from drivewright.sheet import (
    Guard,
    Kind,
    MPa,
    Nm,
    Reading,
    Refusal,
    Sheet,
    Value,
    asin,
    cbrt,
    clamp,
    cos,
    deg,
    maximum,
    message,
    mm,
    pi,
    rounded_down,
    rounded_up,
    sin,
    sqrt,
    where,
)

LEAST_OVERLAP = 0.9  # below it the constants for helical teeth understate the stresses
_RACK = (
    "pressure_angle",
    "addendum_coefficient",
    "dedendum_coefficient",
    "root_radius_coefficient",
)


# The constants of the simplified procedure, for spur and for helical teeth. With the torque in N·m
# and stresses in MPa they give millimetres.
_DISTANCE_FACTOR = {"spur": 450, "helical": 410}  # K_a
_MODULE_FACTOR = {"spur": 3400, "helical": 2800}  # K_m
_CONTACT_FACTOR = {"spur": 9600, "helical": 8400}  # Z_σ = Z_E·Z_H·Z_ε·√500
_TRIAL_DISTANCE_FACTOR = (10, 8, 6)  # K, by the number of hardened gears
# The least module over the centre distance.
_SOFT_MODULE_SHARE = {"course": 0.01, "standard": 0.0125}
_HARD_MODULE_SHARE = 0.016
_PINION_EXTRA_WIDTH = 5  # mm, so that the faces meet in full despite errors of assembly


@dataclass(frozen=True, slots=True)
class _Job:
    """What every candidate shares. The ratio is the wanted one."""

    stage: Cylindrical
    helical: bool
    ratio: Value
    torque: Value
    steels: Steels


@dataclass(frozen=True, slots=True)
class _Rated:
    """A candidate whose teeth have been checked."""

    mesh: Mesh
    face_width: Value
    pinion_width: Value
    forces: MeshForces
    grade: Value
    pitch_velocity: Value


def design(sheet: Sheet, stage: Cylindrical) -> CylindricalPair:
    job = _begin(sheet, stage)
    with sheet.section("sizing"):
        required, k_f = _required_distance(sheet, job)
    with sheet.section("sizes_and_strength"):
        if stage.pinion_teeth or stage.wheel_teeth:
            rated = _rate_given(sheet, job, k_f)
        else:
            rated = sheet.first_passing(
                _candidates(sheet, job, required, k_f),
                lambda draft, candidate: _rate_candidate(draft, job, k_f, *candidate),
                shown=("center_distance", "module"),
                fallback=lambda draft: 0,
            )
    pair = write_quality(sheet, rated.mesh)
    _check_making(sheet, job, rated)
    if job.helical and pair.overlap_ratio and surely(pair.overlap_ratio < LEAST_OVERLAP):
        sheet.warn("little_overlap", overlap=pair.overlap_ratio)
    pinion_steel, wheel_steel = job.steels.pinion.material, job.steels.wheel.material
    return replace(
        pair,
        pinion=replace(pair.pinion, face_width=rated.pinion_width, material=pinion_steel),
        wheel=pair.wheel and replace(pair.wheel, material=wheel_steel),
        accuracy_grade=rated.grade,
        pinion_torque=job.torque,
        forces=rated.forces,
    )


def _rate_in_bulk(sheet: Sheet, stage: Cylindrical) -> Mesh:
    """Every check of pairs with given teeth, without the required sizes and the spans.

    The sizes, shifts, load and speed may be NumPy arrays; `sheet.passing` is then the mask. A
    candidate that would be refused fails and may hold NaN, so call this inside
    `numpy.errstate(all="ignore")`.
    """
    job = _begin(sheet, stage)
    rated = _rate_given(sheet, job, None)
    check_mesh(sheet, rated.mesh)
    _check_making(sheet, job, rated)
    # No note is written, and a figure would hold the sheet and its arrays in a cycle.
    sheet.entries.clear()
    return rated.mesh


rate_candidates = Kind("gear.cylindrical", Cylindrical, _rate_in_bulk)


def _begin(sheet: Sheet, stage: Cylindrical) -> _Job:
    helical = stage.type == "helical"
    _refuse_misfits(stage, helical)
    with sheet.section("load"):
        sheet.say("gost_method")
        if stage.ratio:
            u = stage.ratio
        elif stage.pinion_teeth and stage.wheel_teeth:
            u = sheet.step("required_ratio", "u", stage.wheel_teeth / stage.pinion_teeth)
        else:
            raise Refusal("ratio", "is_missing")
        torque = pinion_torque(sheet, stage, u, stage.type)
    return _Job(stage, helical, u, torque, allowable_stresses(sheet, stage, u, helical))


def _refuse_misfits(stage: Cylindrical, helical: bool) -> None:
    for name in _RACK:
        if (
            name in stage.given
            and abs(stage.given[name].number - Cylindrical.fields[name].default) > 1e-9
        ):
            raise Refusal(name, "standard_rack_only")
    if stage.accuracy_grade and not 6 <= stage.accuracy_grade <= 9:
        raise Refusal("accuracy_grade", "gost_grades")
    if not helical and stage.center_distance_adjustment == "helix":
        raise Refusal("center_distance_adjustment", "spur_has_no_helix")
    if not helical and stage.helix_angle and surely(stage.helix_angle > 0):
        raise Refusal("helix_angle", "spur_has_no_helix")


def _required_distance(sheet: Sheet, job: _Job) -> tuple[Value, Value]:
    """The centre distance that contact strength needs, and the trial load factor for bending."""
    stage = job.stage
    u = job.ratio
    torque = job.torque / Nm
    psi = job.stage.width_ratio
    if stage.pinion_teeth or stage.wheel_teeth:
        sheet.say("sizes_are_given")
    factor = _TRIAL_DISTANCE_FACTOR[job.steels.hard_count]
    a = sheet.step("trial_center_distance", "a′_w", factor * (u + 1) * cbrt(torque / u) * mm, "mm")
    v = sheet.step("trial_pitch_velocity", "v′", 2 * pi * a * stage.pinion_speed / (u + 1), "m/s")
    width = sheet.step("trial_width_diameter_ratio", "ψ′_bd", psi * (u + 1) / 2)
    k_h, k_f = trial_load_factors(sheet, stage, job.steels, stage.type, v, width)
    size = (
        _DISTANCE_FACTOR[stage.type]
        * (u + 1)
        * cbrt(k_h * torque / (psi * u * (job.steels.contact / MPa) ** 2))
    )
    return sheet.step("required_center_distance", "a_w.req", size * mm, "mm"), k_f


def _required_module(sheet: Sheet, job: _Job, k_f: Value, a: Value, b: Value) -> Value:
    load = _MODULE_FACTOR[job.stage.type] * k_f * (job.torque / Nm) * (job.ratio + 1)
    size = load / (a / mm * (b / mm) * (job.steels.weaker_bending / MPa))
    return sheet.step("required_module", "m_req", size * mm, "mm")


def least_module(a: Value, hard_wheel: bool, rules: str) -> Value:
    return (_HARD_MODULE_SHARE if hard_wheel else _SOFT_MODULE_SHARE[rules]) * a


def _width_and_module(sheet: Sheet, job: _Job, k_f: Value, a: Value) -> tuple[Value, Reading]:
    """The face width at this centre distance, and the least module to try."""
    b = sheet.choose("face_width", "b", rounded_up(job.stage.width_ratio * a, "mm"))
    floor = least_module(a, job.steels.wheel.hard, job.stage.rules)
    least = maximum(_required_module(sheet, job, k_f, a, b), floor)
    return b, PREFERRED_MODULES.at_least(least, or_largest=True)


def _candidates(
    sheet: Sheet, job: _Job, required: Value, k_f: Value
) -> Iterator[tuple[Reading | Value, Value | None]]:
    """Centre distances, each with its modules. None stands for the least module."""
    stage = job.stage
    distances: list[Reading | Value] = [stage.center_distance] if stage.center_distance else []
    if not distances:
        if not (enough := CENTER_DISTANCES.within(low=required)):
            load = given_load(stage, "power", "pinion_torque", "wheel_torque")
            raise Refusal(load, "beyond_largest_distance", required=required)
        distances = [CENTER_DISTANCES.at_least(required), *list(enough)[1:]]
    for distance in distances:
        yield distance, None
        if not stage.module:
            a = distance.value if isinstance(distance, Reading) else distance
            trial = sheet.draft()
            trial.report("center_distance", a)
            least = _width_and_module(trial, job, k_f, a)[1].value
            for m in PREFERRED_MODULES.above(least).within(high=2 * a / (17 * (job.ratio + 1))):
                yield distance, m


def _rate_candidate(
    sheet: Sheet, job: _Job, k_f: Value, distance: Reading | Value, module: Value | None
) -> _Rated:
    stage, larger = job.stage, message("smaller_fails")
    with sheet.section("main_sizes"):
        a = sheet.choose(
            "center_distance", "a_w", distance, None if isinstance(distance, Reading) else larger
        )
        b, least = _width_and_module(sheet, job, k_f, a)
        m = sheet.choose(
            "module", "m", module or least, larger if module else message("module_floor")
        )
        angle, size = stage.helix_angle, 2 * a
        if job.helical:
            if not angle:
                sine = 4 * m / b
                wanted = 20 * deg if sine >= sin(20 * deg) else clamp(asin(sine), 8 * deg, 20 * deg)
                sheet.say("helix_rule")
                angle = sheet.step("trial_helix_angle", "β′", wanted, "deg")
                if stage.center_distance_adjustment == "shift":
                    angle = sheet.choose("helix_angle", "β", angle)
            size *= cos(angle)
        total = rounded_down(sheet.step("exact_total_teeth", "z′_Σ", size / m))
        z1, z2 = split_teeth(sheet, total, job.ratio)
    with sheet.section("geometry"):
        mesh, pinion_width = _lay_out(sheet, job, m, z1, z2, angle, a, b)
    return _check_strength(sheet, job, mesh, b, pinion_width)


def _rate_given(sheet: Sheet, job: _Job, k_f: Value | None) -> _Rated:
    stage = job.stage
    m = stage.module
    b = stage.face_width
    a = stage.center_distance
    if not m or not b:
        raise Refusal(
            "face_width" if m else "module", "needed_with", inputs=["pinion_teeth", "wheel_teeth"]
        )
    if job.helical and not a and not stage.helix_angle:
        raise Refusal("center_distance", "give_any_of", inputs=["center_distance", "helix_angle"])
    with sheet.section("geometry"):
        sheet.report("module", m)
        mesh, pinion_width = _lay_out(
            sheet, job, m, *given_teeth(sheet, stage), stage.helix_angle, a, b
        )
        if k_f:
            _required_module(sheet, job, k_f, mesh.center_distance, b)
    return _check_strength(sheet, job, mesh, b, pinion_width)


def _lay_out(
    sheet: Sheet,
    job: _Job,
    m: Value,
    z1: Value,
    z2: Value,
    angle: Value | None,
    a: Value | None,
    b: Value,
) -> tuple[Mesh, Value]:
    """The mesh, and the pinion's face width."""
    stage = job.stage
    by_helix = job.helical and stage.center_distance_adjustment != "shift"
    mesh = lay_out(
        sheet,
        stage,
        m,
        z1,
        z2,
        helix_angle=angle,
        center_distance=a,
        by_helix=by_helix,
        width=b,
        balanced=True,
    )
    # The constants of one form would misjudge teeth of the other.
    beta = mesh.helix.angle
    field = "center_distance" if by_helix and a and not stage.helix_angle else "helix_angle"
    insist(sheet, beta > 0 if job.helical else beta == 0, Refusal(field, "helical_needs_helix"))
    pinion_width = sheet.step("pinion_face_width", "b_1", b + _PINION_EXTRA_WIDTH * mm, "mm")
    check_ratio(sheet, mesh.ratio, stage.ratio, stage.allowable_ratio_error)
    sheet.figure("pair_figure", lambda: pair_sketch(mesh, pinion_width))
    return mesh, pinion_width


def _check_strength(sheet: Sheet, job: _Job, mesh: Mesh, b: Value, pinion_width: Value) -> _Rated:
    stage = job.stage
    steels = job.steels
    u = mesh.ratio
    d1 = mesh.pinion.diameter
    beta = mesh.helix.angle
    force, forces = write_forces(sheet, mesh, job.torque)
    with sheet.section("load_factors"):
        v = sheet.step("pitch_velocity", "v", pi * d1 * stage.pinion_speed, "m/s")
        width = sheet.step("width_diameter_ratio", "ψ_bd", b / d1)
        grade = choose_grade(sheet, stage.type, v)
        k_h, k_f = final_load_factors(sheet, stage, steels, stage.type, grade, v, width)

    with sheet.section("contact_strength"):
        load = sqrt(k_h * (job.torque / Nm) * (u + 1) ** 3 / (b / mm * u))
        contact = _CONTACT_FACTOR[stage.type] / (mesh.center_distance / mm) * load * MPa
        check_contact(sheet, steels, contact := sheet.step("contact_stress", "σ_H", contact, "MPa"))

    with sheet.section("bending_strength"):
        relief = (
            0.65 * maximum(1 - beta / deg / 100, 0.7)
            if job.helical
            else where(grade >= 8, 1.0, 0.8)
        )
        relief = sheet.step("helix_overlap_factor", "Y", relief)
        bending = []
        for gear, steel in zip(mesh.gears, (steels.pinion, steels.wheel), strict=True):
            i, z = gear.index, gear.teeth
            if job.helical:
                z = sheet.step(f"{gear.name}_equivalent_teeth", f"z_v{i}", z / cos(beta) ** 3)
            form = sheet.step(f"{gear.name}_form_factor", f"Y_FS{i}", form_factor(z, gear.shift))
            stress = sheet.step(
                f"{gear.name}_bending_stress",
                f"σ_F{i}",
                k_f * force * form * relief / (b * mesh.module),
                "MPa",
            )
            sheet.check(
                f"{gear.name}_bending_stress", stress <= steel.bending, guards=Guard.TOOTH_BREAKAGE
            )
            bending.append(stress)
    check_peaks(sheet, steels, stage.overload_factor, contact, *bending)
    return _Rated(mesh, b, pinion_width, forces, grade, v)


def _check_making(sheet: Sheet, job: _Job, rated: _Rated) -> None:
    """Checks that a larger pair would not mend, so they take no part in the search."""
    with sheet.section("making"):
        check_pitch_velocity(sheet, job.stage.type, rated.grade, rated.pitch_velocity)
        mesh = rated.mesh
        check_blanks(sheet, job.steels, mesh.pinion.tip_diameter, rated.face_width, mesh.module)
