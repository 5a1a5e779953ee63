"""A screw and its nut: geometry, torque, efficiency and the strength of the turns."""

from dataclasses import dataclass

from drivewright.catalogs import Row, table
from drivewright.elements.joints import screw
from drivewright.elements.joints.buckling import Column, refuse_incomplete_column, write_buckling
from drivewright.elements.joints.duty import BELOW_ONE, restate
from drivewright.elements.joints.sketches.threads import profile_sketch
from drivewright.elements.joints.stresses import Stresses, smallest_passing
from drivewright.elements.joints.thread_sizes import (
    METRIC_THREADS,
    Thread,
    read_thread,
    trapezoidal_threads,
)
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    constant,
    count,
    deg,
    flag,
    kind,
    message,
    minimum,
    optional,
    pi,
    quantity,
    rounded_up,
    sqrt,
    tan,
    text,
    word,
)
from drivewright.sheet.rules import at_most_one, warn_unused

LOADS = ("axial_force", "tightening_torque", "wrench_force", "tensile_stress")
LIMITS = tuple(
    f"allowable_{name}_stress" for name in ("tensile", "bearing", "screw_shear", "nut_shear")
)


_HIGHEST_NUT = 2.5  # over the pitch diameter


class ThreadDuty(Inputs):
    type: str | None = word("trapezoidal", default=None)
    thread: str | None = text(default=None)
    start_count: Value = count("n", default=1, high=20)
    axial_force: Value | None = optional("N", "F")
    tightening_torque: Value | None = optional("N*m", "T")
    wrench_force: Value | None = optional("N", "F_wrench")
    tensile_stress: Value | None = optional("MPa", "σ")
    friction_coefficient: Value = quantity("", "f", default=0.15, high=BELOW_ONE)
    face_friction_coefficient: Value | None = optional("", "f_face", high=BELOW_ONE)
    face_diameter: Value | None = optional("mm", "D_face", low=0)
    wrench_length: Value | None = optional("mm", "L")
    nut_height: Value | None = optional("mm", "H")
    distribution_factor: Value | None = optional("", "K_m", high=1)
    allowable_tensile_stress: Value | None = optional("MPa", "[σ]")
    allowable_bearing_stress: Value | None = optional("MPa", "[σ]_crush")
    allowable_screw_shear_stress: Value | None = optional("MPa", "[τ]_1")
    allowable_nut_shear_stress: Value | None = optional("MPa", "[τ]_2")
    required_self_locking: bool | None = flag(default=None)


class ScrewPair(Column, ThreadDuty):
    pass


@dataclass(frozen=True)
class ScrewAndNut:
    thread: Thread
    nut_height: Value
    efficiency: Value


@kind(
    "joint.thread",
    ScrewPair,
    example={
        "thread": "Tr32x6",
        "axial_force": "20 kN",
        "friction_coefficient": 0.1,
        "nut_height": "50 mm",
        "unsupported_length": "200 mm",
        "yield_strength": "360 MPa",
        "allowable_tensile_stress": "90 MPa",
        "allowable_bearing_stress": "10 MPa",
        "allowable_nut_shear_stress": "25 MPa",
    },
    headline=(
        "thread",
        "lead_angle",
        "efficiency",
        "self_locking",
        "axial_force",
        "tightening_torque",
        "buckling_safety_factor",
    ),
)
def thread(sheet: Sheet, pair: ScrewPair) -> ScrewAndNut:
    """
    Method: the screw as an inclined plane with friction; nominal stresses in the core and the
    turns; the core as a column, by Euler or Johnson.
    Source: a university problem book on applied mechanics; GOST 8724 for metric threads. Buckling
    and the trapezoidal series are recalled.
    Range: the profiles of `joints/thread-profiles`, with up to 20 starts.
    """
    at_most_one(pair, *LOADS)
    refuse_incomplete_column(pair)
    restate(sheet, pair, *_limits(pair))
    if pair.thread:
        size = read_thread(pair.thread)
        if pair.type and size.profile != "Tr":
            raise Refusal("thread", "not_trapezoidal")
        _rate(sheet, pair, size)
    else:
        _need_for_sizing(pair)
        smallest_passing(
            sheet, trapezoidal_threads(), lambda draft, size: _rate(draft, pair, size), "thread"
        )
        size = read_thread(sheet.word("thread"))
    _name_unchecked(sheet, pair, size)
    return ScrewAndNut(size, sheet["nut_height"], sheet["efficiency"])


def _limits(pair: ScrewPair) -> list[str]:
    return [name for name in LIMITS if name in pair.given]


def _is_loaded(pair: ScrewPair) -> bool:
    return any(name in pair.given for name in LOADS)


def _need_for_sizing(pair: ScrewPair) -> None:
    if not pair.type:
        raise Refusal("thread", "give_any_of", inputs=["thread", "type"])
    for name in ("axial_force", "allowable_tensile_stress", "allowable_bearing_stress"):
        if name not in pair.given:
            raise Refusal(name, "needed_with", inputs=["type"])


def _rate(sheet: Sheet, pair: ScrewPair, size: Thread) -> None:
    profile = table("joints/thread-profiles").row(profile=size.profile)
    with sheet.section("thread_geometry"):
        _geometry(sheet, pair, size, profile)
    with sheet.section("friction"):
        _friction(sheet, pair, size)
    if _is_loaded(pair):
        with sheet.section("force_and_torque"):
            _torques(sheet, pair)
    with sheet.section("strength"):
        _areas(sheet, size, profile, _nut_height(sheet, pair, size))
        if _is_loaded(pair):
            _stresses(sheet, pair)
    forces = _strength_limits(sheet, pair)
    if pair.unsupported_length:
        with sheet.section("buckling"):
            core, area = sheet["minor_diameter"], sheet["core_area"]
            forces.append(write_buckling(sheet, pair, core, area, sheet.get("axial_force")))
    if forces:
        with sheet.section("allowable_load"):
            force = sheet.step("allowable_force", "[F]", minimum(*forces), "N")
            sheet.step("allowable_torque", "[T]", force * _torque_arm(sheet), "N*m")


def _name_unchecked(sheet: Sheet, pair: ScrewPair, size: Thread) -> None:
    limits = _limits(pair)
    is_rated = bool(limits) or _is_loaded(pair)
    if not limits:
        if is_rated:
            sheet.warn("no_limits")
        sheet.leave_unchecked("strength")
    elif unset := [name for name in LIMITS if name not in limits]:
        if LIMITS[0] in unset:
            sheet.warn("some_limits", inputs=unset)
        sheet.leave_unchecked(*(name.removeprefix("allowable_") for name in unset))
    if is_rated and size.profile != "M" and not pair.unsupported_length:
        sheet.warn("buckling_not_checked")
        sheet.leave_unchecked("buckling")
    sheet.leave_unchecked("fatigue")


def _geometry(sheet: Sheet, pair: ScrewPair, size: Thread, profile: Row) -> None:
    if not pair.thread:
        sheet.choose_word("thread", size.name, message("screw_rule"))
    sheet.report("thread", size.name)
    listed = METRIC_THREADS.source if "x" not in size.name else None
    sheet.take(
        Row({"nominal_diameter": size.diameter, "pitch": size.pitch}, listed),
        "nominal_diameter",
        "pitch",
    )
    sheet.take(profile, "flank_angle")
    if size.profile == "Tr":
        sheet.take(size.crest_row, "crest_clearance")
    d2 = sheet.step("pitch_diameter", "d_2", size.pitch_diameter, "mm")
    sheet.step("minor_diameter", "d_1", size.minor_diameter, "mm")
    sheet.step("working_height", "h", size.working_height, "mm")
    lead = sheet.step("lead", "P_h", pair.start_count * size.pitch, "mm")
    sheet.step("lead_angle", "λ", screw.lead_angle(lead, d2), "deg")
    sheet.figure("profile_figure", lambda: profile_sketch(sheet, size.profile))


def _friction(sheet: Sheet, pair: ScrewPair, size: Thread) -> None:
    lead_angle, f = sheet["lead_angle"], pair.friction_coefficient
    phi = sheet.step("friction_angle", "φ", screw.friction_angle(f, sheet["flank_angle"]), "deg")
    if lead_angle + phi >= 90 * deg:
        raise Refusal("start_count", "screw_jams")
    sheet.report("self_locking", locks := bool(screw.self_locking(lead_angle, phi)))
    sheet.say("locks" if locks else "runs_back", lead=lead_angle, friction=phi)
    if pair.required_self_locking:
        sheet.check("self_locking", screw.self_locking(lead_angle, phi))
    sheet.step("efficiency", "η", screw.efficiency(lead_angle, phi))
    sheet.step("reverse_efficiency", "η_rev", screw.reverse_efficiency(lead_angle, phi))
    arm: Value = sheet.step(
        "thread_arm", "r_thr", sheet["pitch_diameter"] / 2 * tan(lead_angle + phi), "mm"
    )
    if pair.face_diameter > 0 if pair.face_diameter else size.profile == "M":
        face = sheet.estimate("face_diameter", "D_face", 1.3 * size.diameter, "mm")
        face_friction = sheet.choose("face_friction_coefficient", "f_face", f)
        arm += sheet.step("face_arm", "r_face", face_friction * face / 2, "mm")
    else:
        sheet.report("face_diameter", constant(0, "mm", "D_face"))
        sheet.say("no_face")
        warn_unused(sheet, pair, "face_friction_coefficient")
    sheet.step("overall_efficiency", "η_tot", sheet["lead"] / (2 * pi * arm))
    sheet.estimate("wrench_length", "L", 15 * size.diameter, "mm")


def _torque_arm(sheet: Sheet) -> Value:
    """The tightening torque over the axial force."""
    return sheet["thread_arm"] + sheet["face_arm"] if "face_arm" in sheet else sheet["thread_arm"]


def _torques(sheet: Sheet, pair: ScrewPair) -> None:
    length, torque = sheet["wrench_length"], pair.tightening_torque
    if pair.wrench_force:
        torque = sheet.step("tightening_torque", "T", pair.wrench_force * length, "N*m")
    if torque:
        force: Value = sheet.step("axial_force", "F", torque / _torque_arm(sheet), "N")
    elif pair.tensile_stress:
        force = sheet.step(
            "axial_force", "F", pair.tensile_stress * pi * sheet["minor_diameter"] ** 2 / 4, "N"
        )
    elif pair.axial_force:
        force = pair.axial_force
    restate(sheet, pair, *(name for name in LOADS if name in pair.given))
    tightening: Value = sheet.step("thread_torque", "T_thr", force * sheet["thread_arm"], "N*m")
    loosening = (
        force * sheet["pitch_diameter"] * tan(sheet["friction_angle"] - sheet["lead_angle"]) / 2
    )
    if "face_arm" in sheet:
        face = sheet.step("face_torque", "T_face", force * sheet["face_arm"], "N*m")
        torque = torque or sheet.step("tightening_torque", "T", tightening + face, "N*m")
        loosening += face
    else:
        sheet.report("face_torque", constant(0, "N*m", "T_face"))
        sheet.report("tightening_torque", torque := torque or tightening)
    if not pair.wrench_force:
        sheet.step("wrench_force", "F_wrench", torque / length, "N")
    if sheet.step("loosening_torque", "T_loose", loosening, "N*m") < 0:
        sheet.say("needs_holding")


def _nut_height(sheet: Sheet, pair: ScrewPair, size: Thread) -> Value:
    """A power screw's nut is as high as the pressure on its turns needs."""
    d2, pressure = sheet["pitch_diameter"], pair.allowable_bearing_stress
    if not (pair.type and pressure and _is_loaded(pair)):
        usual = 0.8 * size.diameter if size.profile == "M" else 1.5 * d2
        return sheet.estimate("nut_height", "H", usual, "mm")
    required = sheet["axial_force"] * size.pitch / (pi * d2 * sheet["working_height"] * pressure)
    required = sheet.step("required_nut_height", "H_req", required, "mm")
    height = sheet.choose("nut_height", "H", rounded_up(required, "mm"))
    sheet.check("nut_height", height <= _HIGHEST_NUT * d2)
    return height


def _areas(sheet: Sheet, size: Thread, profile: Row, height: Value) -> None:
    d = size.diameter
    d1 = sheet["minor_diameter"]
    d2 = sheet["pitch_diameter"]
    h = sheet["working_height"]
    if height > 10 * size.pitch:
        sheet.say("many_turns")
    in_screw, in_nut, uneven = sheet.take(
        profile, "screw_fullness", "nut_fullness", "distribution_factor"
    )
    sheet.step("core_area", "A_1", pi * d1**2 / 4, "mm^2")
    sheet.step("core_modulus", "W_p", pi * d1**3 / 16, "mm^3")
    sheet.step("bearing_area", "A_crush", pi * d2 * h * height / size.pitch, "mm^2")
    sheet.step(
        "screw_shear_area", "A_shear1", pi * (d - 2 * h) * height * in_screw * uneven, "mm^2"
    )
    sheet.step("nut_shear_area", "A_shear2", pi * d * height * in_nut * uneven, "mm^2")


def _deciding_yield(pair: ScrewPair) -> Value | None:
    """The yield strength, unless an allowable stress already keeps the core below it."""
    strength, allowable = pair.yield_strength, pair.allowable_tensile_stress
    return None if strength and allowable and allowable <= strength else strength


def _stresses(sheet: Sheet, pair: ScrewPair) -> None:
    force, stresses = sheet["axial_force"], Stresses(sheet)
    sigma = pair.tensile_stress or sheet.step(
        "tensile_stress", "σ", force / sheet["core_area"], "MPa"
    )
    tau = sheet.step("shear_stress", "τ", sheet["thread_torque"] / sheet["core_modulus"], "MPa")
    stresses.check(
        "equivalent_stress", "σ_eq", sqrt(sigma**2 + 3 * tau**2), pair.allowable_tensile_stress
    )
    if strength := _deciding_yield(pair):
        sheet.check("screw_yield", sheet["equivalent_stress"] <= strength)
    stresses.check(
        "bearing_stress", "σ_crush", force / sheet["bearing_area"], pair.allowable_bearing_stress
    )
    stresses.check(
        "screw_shear_stress",
        "τ_1",
        force / sheet["screw_shear_area"],
        pair.allowable_screw_shear_stress,
    )
    stresses.check(
        "nut_shear_stress", "τ_2", force / sheet["nut_shear_area"], pair.allowable_nut_shear_stress
    )


def _strength_limits(sheet: Sheet, pair: ScrewPair) -> list[Value]:
    """The loads at which the given limits are reached."""
    core = sheet["core_area"]
    twisted_core = core / sqrt(1 + 3 * (sheet["thread_arm"] * core / sheet["core_modulus"]) ** 2)
    areas = (
        twisted_core,
        sheet["bearing_area"],
        sheet["screw_shear_area"],
        sheet["nut_shear_area"],
    )
    forces = [
        pair.given[name] * area
        for name, area in zip(LIMITS, areas, strict=True)
        if name in pair.given
    ]
    if strength := _deciding_yield(pair):
        forces.append(strength * twisted_core)
    return forces
