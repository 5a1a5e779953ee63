"""Load factors of ISO 6336-1:2006: method B, and method C for the face load."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from drivewright.elements.gears.cylindrical.inputs import Cylindrical
from drivewright.elements.gears.duty import warn_if_overridden
from drivewright.elements.gears.involute import Mesh
from drivewright.elements.gears.pairs import SOFT
from drivewright.sheet import (
    Column,
    MPa,
    Refusal,
    Sheet,
    Value,
    constant,
    cos,
    deg,
    m_per_s,
    maximum,
    message,
    minimum,
    mm,
    pi,
    rounded,
    rpm,
    sin,
    sqrt,
    unit,
    where,
)

STIFFNESS = "N/(mm*um)"
um, N_per_mm = unit("um"), unit("N/mm")
_LEAST_UNIT_LOAD = constant(100, "N/mm")  # for which the standard's load factors are meant
# The share of the misalignment that each modification leaves.
_LEFT_BY_MODIFICATION = {"end-relief": 0.7, "crowning": 0.5}
# ISO 1328-1:1995 gives one tolerance for each of these intervals, in millimetres.
_MODULES = (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70)
_DIAMETERS = (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000)
_WIDTHS = (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000)


@dataclass(frozen=True, slots=True)
class LoadFactors:
    """The factors that multiply the nominal load, and the contact ratio factor."""

    contact: Value
    bending: Value
    contact_ratio: Value
    grade: Value  # of accuracy, for which they hold


@dataclass(frozen=True, slots=True)
class _Errors:
    base_pitch: Value
    profile: Value
    helix: tuple[Value, Value]


def load_factors(sheet: Sheet, stage: Cylindrical, mesh: Mesh) -> LoadFactors:
    """Needs the sheet's geometry, contact ratios, virtual teeth, tangential force and pitch
    velocity.
    """
    k_a = stage.application_factor
    with sheet.section("tolerances"):
        grade = sheet.choose("accuracy_grade", "Q", 7)
        errors = _tolerances(sheet, mesh, grade)
        y_alpha = sheet.step(
            "pitch_run_in", "y_α", _run_in(sheet, stage, errors.base_pitch, 160, 0.075, 3), "um"
        )
        y_f = sheet.step(
            "profile_run_in", "y_f", _run_in(sheet, stage, errors.profile, 160, 0.075, 3), "um"
        )
    with sheet.section("stiffness_and_dynamics"):
        w = sheet.step(
            "unit_load", "w", k_a * sheet["tangential_force"] / sheet["face_width"], "N/mm"
        )
        if w < _LEAST_UNIT_LOAD:
            sheet.warn("lightly_loaded", load=w, least=_LEAST_UNIT_LOAD)
        single, c_gamma = _stiffness(sheet, stage, mesh, w)
        n = _resonance_ratio(sheet, stage, mesh, c_gamma)
        if stage.dynamic_factor:
            warn_if_overridden(sheet, ("dynamic_factor",), "tip_relief")
            k_v = sheet.choose("dynamic_factor", "K_v", stage.dynamic_factor)
        else:
            b_p = sheet.step("pitch_error_term", "B_p", single * (errors.base_pitch - y_alpha) / w)
            b_f = sheet.step("profile_error_term", "B_f", single * (errors.profile - y_f) / w)
            b_k = sheet.step("tip_relief_term", "B_k", _relief_term(sheet, stage, grade, single, w))
            k_v = sheet.estimate("dynamic_factor", "K_v", _dynamic_factor(sheet, n, b_p, b_f, b_k))
    with sheet.section("load_distribution"):
        k_hb = _face_factor(sheet, stage, mesh, errors, w * k_v, c_gamma)
        depths = maximum(*(gear.tip_diameter - gear.root_diameter for gear in mesh.gears))
        r = sheet.step("width_depth_ratio", "r", maximum(2 * sheet["face_width"] / depths, 3))
        k_fb = sheet.step(
            "bending_face_factor",
            "K_Fβ",
            k_hb ** sheet.step("face_exponent", "N_F", r**2 / (1 + r + r**2)),
        )

        e_a, e_b, e_g = (
            sheet[name]
            for name in ("transverse_contact_ratio", "overlap_ratio", "total_contact_ratio")
        )
        partial = (4 - e_a) / 3 if mesh.helix.straight else (4 - e_a) * (1 - e_b) / 3 + e_b / e_a
        z_e = sheet.step("contact_ratio_factor", "Z_ε", sqrt(where(e_b < 1, partial, 1 / e_a)))
        worst = maximum(errors.base_pitch, errors.profile)
        t = sheet.step("transverse_error_term", "t", c_gamma * (worst - y_alpha) / (w * k_v * k_hb))
        k = e_g / 2 * (0.9 + 0.4 * t) if e_g <= 2 else 0.9 + 0.4 * t * sqrt(2 * (e_g - 1) / e_g)
        k = sheet.step("transverse_factor", "K_α", k)
        k_ha = sheet.step(
            "contact_transverse_factor", "K_Hα", _at_least_one(k, e_g / (e_a * z_e**2))
        )
        k_fa = sheet.step(
            "bending_transverse_factor", "K_Fα", _at_least_one(k, e_g / (0.25 * e_a + 0.75))
        )
    return LoadFactors(k_a * k_v * k_hb * k_ha, k_a * k_v * k_fb * k_fa, z_e, grade)


def _at_least_one(factor: Value, top: Value) -> Value:
    return maximum(minimum(factor, top), 1)


def _interval_mean(field: str, size: Value, ends: tuple[float, ...]) -> Value:
    for low, high in pairwise(ends):
        if low * mm <= size <= high * mm:
            return constant(math.sqrt(low * high))
    raise Refusal(field, "no_tolerance", size=size, low=ends[0], high=ends[-1])


def _tolerances(sheet: Sheet, mesh: Mesh, grade: Value) -> _Errors:
    m = _interval_mean("module", mesh.module, _MODULES).named("m′")
    b = _interval_mean("face_width", sheet["face_width"], _WIDTHS).named("b′")
    diameters = [
        _interval_mean(f"{g.name}_teeth", g.diameter, _DIAMETERS).named(f"d′_{g.index}")
        for g in mesh.gears
    ]
    sheet.say("interval_means", sizes=[m, b, *diameters])
    formulas: dict[str, tuple[str, Callable[[Value], Value]]] = {
        "pitch": ("f_pt", lambda d: 0.3 * (m + 0.4 * sqrt(d)) + 4),
        "profile": ("f_fα", lambda d: 2.5 * sqrt(m) + 0.17 * sqrt(d) + 0.5),
        "helix": ("f_Hβ", lambda d: 0.07 * sqrt(d) + 0.45 * sqrt(b) + 3),
    }
    found: dict[str, list[Value]] = {}
    for what, (symbol, formula) in formulas.items():
        for gear, d in zip(mesh.gears, diameters, strict=True):
            size = formula(d) * 2 ** ((grade - 5) / 2) * um
            exact = sheet.step(
                f"{gear.name}_exact_{what}_tolerance", f"f′{symbol[1:]}{gear.index}", size, "um"
            )
            taken = rounded(
                exact, "um", 1 if exact > 10 * um else 0.5 if exact >= 5 * um else 0.1
            ).value
            sheet.report(
                f"{gear.name}_{what}_tolerance", taken := taken.named(f"{symbol}{gear.index}")
            )
            found.setdefault(what, []).append(taken)
    columns = [
        Column(message("gear")),
        *(Column(symbol=symbol, unit="um") for symbol, _ in formulas.values()),
    ]
    rows = [
        [message(gear.name), *(pair[n] for pair in found.values())]
        for n, gear in enumerate(mesh.gears)
    ]
    sheet.table("tolerance_table", columns, rows)
    pitch = sheet.step(
        "base_pitch_error", "f_pb", maximum(*found["pitch"]) * cos(mesh.helix.pressure_angle), "um"
    )
    profile = sheet.step("profile_error", "f_fα", maximum(*found["profile"]), "um")
    return _Errors(pitch, profile, (found["helix"][0], found["helix"][1]))


def _run_in(
    sheet: Sheet, stage: Cylindrical, error: Value, soft: float, hard: float, cap: float
) -> Value:
    """How much of an error wears away: the mean of the two gears."""
    v = sheet["pitch_velocity"] / m_per_s
    wearing = error if v <= 5 else minimum(error, (80 if v <= 10 else 40) * um)
    gears = (
        (stage.pinion_treatment, stage.pinion_contact_limit),
        (stage.wheel_treatment, stage.wheel_contact_limit),
    )
    first, second = (
        minimum(error, soft * wearing / (limit / MPa))
        if treatment in SOFT
        else minimum(hard * error, cap * um)
        for treatment, limit in gears
    )
    return first if first == second else (first + second) / 2


def _stiffness(sheet: Sheet, stage: Cylindrical, mesh: Mesh, w: Value) -> tuple[Value, Value]:
    z1 = sheet["pinion_virtual_teeth"]
    z2 = sheet["wheel_virtual_teeth"]
    x1 = mesh.pinion.shift
    x2 = mesh.wheel.shift
    q = 0.04723 + 0.15551 / z1 + 0.25791 / z2
    if abs(x1) > 0:
        q = q - 0.00635 * x1 - 0.11654 * x1 / z1 + 0.00529 * x1**2
    if abs(x2) > 0:
        q = q - 0.00193 * x2 - 0.24188 * x2 / z2 + 0.00182 * x2**2
    q = sheet.step("tooth_flexibility", "q′", q / unit(STIFFNESS), "mm*um/N")
    rack = (1 + 0.5 * (1.2 - stage.dedendum_coefficient)) * (
        1 - 0.02 * (20 - stage.pressure_angle / deg)
    )
    single = mesh.helix.times_cos(0.8 * stage.blank_factor * sheet.step("rack_factor", "C_B", rack))
    if w < 100 * N_per_mm:
        single *= (w / N_per_mm / 100) ** 0.25
    single = sheet.step("single_stiffness", "c′", single / q, STIFFNESS)
    e_a = sheet["transverse_contact_ratio"]
    whole = single * (0.75 * e_a + 0.25)
    return single, sheet.step(
        "mesh_stiffness",
        "c_γ",
        0.9 * whole if mesh.helix.straight and e_a < 1.2 else whole,
        STIFFNESS,
    )


def _resonance_ratio(sheet: Sheet, stage: Cylindrical, mesh: Mesh, c_gamma: Value) -> Value:
    """The pinion's speed over that of the mesh's main resonance."""
    means, rims = [], []
    for gear, bore in zip(
        mesh.gears, (stage.pinion_inner_diameter, stage.wheel_inner_diameter), strict=True
    ):
        mean = sheet.step(
            f"{gear.name}_mid_diameter",
            f"d_m{gear.index}",
            (gear.tip_diameter + gear.root_diameter) / 2,
            "mm",
        )
        if bore and bore >= gear.root_diameter:
            raise Refusal(f"{gear.name}_inner_diameter", "must_be_below", other=gear.root_diameter)
        means.append(mean)
        rims.append(1 - (bore / mean) ** 4 if bore else None)
    pinion = 1 / rims[0] if rims[0] else constant(1)
    wheel = 1 / (rims[1] * mesh.ratio**2) if rims[1] else 1 / mesh.ratio**2
    density = constant(7.83e-6, "kg/mm^3")
    mass = pi * density * means[0] ** 4 / (8 * mesh.pinion.base_diameter**2 * (pinion + wheel))
    mass = sheet.step("reduced_mass", "m_reduced", mass, "kg/mm")
    root = sqrt(c_gamma / unit(STIFFNESS) / (mass / unit("kg/mm")))
    resonance = sheet.step(
        "resonance_speed", "n_E1", 30000 / (pi * mesh.pinion.teeth) * root * rpm, "rpm"
    )
    n = sheet.step("resonance_ratio", "N", stage.pinion_speed / resonance)
    w = sheet["unit_load"] / N_per_mm
    lowest = sheet.step("resonance_start", "N_S", 0.5 + 0.35 * sqrt(w / 100) if w < 100 else 0.85)
    if lowest < n <= 1.15:
        sheet.warn("resonance", ratio=n)
    return n


def _relief_term(sheet: Sheet, stage: Cylindrical, grade: Value, single: Value, w: Value) -> Value:
    if grade > 5:
        sheet.say("relief_not_counted")
        return constant(1)
    first, second = (
        (limit / MPa / 97 - 18.45) ** 2 / 18 + 1.5
        for limit in (stage.pinion_contact_limit, stage.wheel_contact_limit)
    )
    relief = sheet.estimate(
        "tip_relief", "C_a", (first if first == second else (first + second) / 2) * um, "um"
    )
    return abs(1 - single * relief / w)


def _dynamic_factor(sheet: Sheet, n: Value, b_p: Value, b_f: Value, b_k: Value) -> Value:
    e = sheet["total_contact_ratio"]

    def factor(number: int, up_to_two: float, above: Callable[[], Value]) -> Value:
        return (
            constant(up_to_two)
            if e <= 2
            else sheet.step(f"dynamic_term_{number}", f"C_v{number}", above())
        )

    def at_resonance() -> Value:
        return (
            1 + 0.32 * b_p + c2 * b_f + factor(4, 0.9, lambda: (0.57 - 0.05 * e) / (e - 1.44)) * b_k
        )

    def above_resonance() -> Value:
        c6 = factor(6, 0.47, lambda: 0.12 / (e - 1.74))
        c7 = 0.75 if e <= 1.5 else 0.125 * sin(pi * (e - 2)) + 0.875 if e <= 2.5 else 1
        return 0.47 * b_p + c6 * b_f + c7

    if n >= 1.5:
        return above_resonance()
    c2 = factor(2, 0.34, lambda: 0.57 / (e - 0.3))
    if n <= sheet["resonance_start"]:
        return 1 + n * (0.32 * b_p + c2 * b_f + factor(3, 0.23, lambda: 0.096 / (e - 1.56)) * b_k)
    if n <= 1.15:
        return at_resonance()
    low = sheet.step("resonance_dynamic_factor", "K_v1", at_resonance())
    high = sheet.step("supercritical_dynamic_factor", "K_v2", above_resonance())
    return high + (low - high) * (1.5 - n) / 0.35


def _face_factor(
    sheet: Sheet, stage: Cylindrical, mesh: Mesh, errors: _Errors, load: Value, c_gamma: Value
) -> Value:
    layout = ("pinion_offset", "bearing_span", "shaft_diameter", "offset_constant")
    if given := [name for name in layout if name in stage.given]:
        for name in layout:
            if name not in given:
                raise Refusal(name, "needed_with", inputs=given)
    if stage.contact_face_factor:
        warn_if_overridden(
            sheet, ("contact_face_factor",), "mesh_misalignment", "helix_modification", *layout
        )
        return sheet.choose("contact_face_factor", "K_Hβ", stage.contact_face_factor)
    d1 = mesh.pinion.diameter
    w = sheet.step("mean_unit_load", "w_m", maximum(load, 100 * N_per_mm), "N/mm")
    bend = 0.023 * (w / N_per_mm)
    if given:
        s, span, shaft, k = (stage.given[name] for name in layout)
        bend *= abs(0.7 + k * span * s * d1**2 / shaft**4) + 0.3
    bend = sheet.step(
        "shaft_misalignment", "f_shaft", bend * (sheet["face_width"] / d1) ** 2 * um, "um"
    )
    if stage.helix_modification == "adjusted":
        made = 0.5 * maximum(*errors.helix)
    else:
        made = sqrt(errors.helix[0] ** 2 + errors.helix[1] ** 2)
    made = sheet.estimate("mesh_misalignment", "f_ma", made, "um")
    total = 1.33 * bend + made
    if share := _LEFT_BY_MODIFICATION.get(stage.helix_modification):
        total = share * total
    initial = maximum(total, 0.005 * (w / N_per_mm) * um, 0.5 * maximum(*errors.helix))
    initial = sheet.step("initial_misalignment", "F_βx", initial, "um")
    worn = sheet.step("helix_run_in", "y_β", _run_in(sheet, stage, initial, 320, 0.15, 6), "um")
    c = sheet.step("misalignment_term", "c_β", 0.85 * c_gamma * (initial - worn) / (2 * w))
    return sheet.estimate("contact_face_factor", "K_Hβ", 1 + c if c < 1 else 2 * sqrt(c))
