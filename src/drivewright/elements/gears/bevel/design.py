"""Sizing and rating a bevel pair, as the spur pair that is equivalent to its mean section."""

from collections.abc import Iterator
from itertools import islice

from drivewright.elements.gears.bevel.geometry import lay_out, mesh_forces
from drivewright.elements.gears.bevel.sketches import forces_sketch, sizes_sketch
from drivewright.elements.gears.duty import PairLoad, check_ratio, given_load, pinion_torque
from drivewright.elements.gears.load_factors import (
    MOUNTINGS,
    RATINGS,
    RatedPair,
    check_pitch_velocity,
    choose_grade,
    final_load_factors,
    trial_load_factors,
)
from drivewright.elements.gears.pairs import BevelPair, BevelSizes
from drivewright.elements.gears.standard import MODULES
from drivewright.elements.gears.steels import (
    MEMBERS,
    Steels,
    allowable_stresses,
    check_blanks,
    check_contact,
    check_peaks,
    form_factor,
)
from drivewright.elements.own_method import rate_by_own_method
from drivewright.sheet import (
    Guard,
    MPa,
    N,
    Nm,
    Reading,
    Refusal,
    Sheet,
    Value,
    cbrt,
    constant,
    count,
    kind,
    maximum,
    message,
    mm,
    optional,
    pi,
    rounded,
    rounded_up,
    sqrt,
    word,
)

TOP_RATIO = 6.3
CAPACITY = constant(0.85, "", "ϑ")  # of the equivalent spur pair's
_MOST_ADDED_TEETH, _MOST_MODULES = 60, 12


_FLANKS = (Guard.PITTING, Guard.PEAK_CONTACT)
_ROOTS = (Guard.TOOTH_BREAKAGE, Guard.PEAK_BENDING)


class BevelGear(RatedPair, PairLoad):
    ratio: Value | None = optional("", "u", low=1, high=TOP_RATIO)
    mounting: str = word(*MOUNTINGS, default="overhung-roller")
    module: Value | None = optional("mm", "m_e", low=0.5, high=100)
    pinion_teeth: Value | None = count("z_1", default=None, low=8, high=1000)
    wheel_teeth: Value | None = count("z_2", default=None, low=8, high=6300)
    face_width: Value | None = optional("mm", "b", low=0.1, high=5000)
    pinion_shift: Value | None = optional("", "x_1", low=-0.9, high=0.9)


@kind(
    "gear.bevel",
    BevelGear,
    example={"power": "4 kW", "pinion_speed": "960 rpm", "ratio": 3.15, "required_life": "12000 h"},
    headline=(
        "module",
        "pinion_teeth",
        "wheel_teeth",
        "wheel_diameter",
        "cone_distance",
        "face_width",
    ),
)
def bevel_gear(sheet: Sheet, pair: BevelGear) -> BevelPair:
    """
    Method: rated as the spur pair equivalent to the mean section, which carries 0.85 of that pair's
    load.
    Source: Dunaev and Lelikov.
    Range: closed steel pairs with straight teeth and shafts at 90°, a ratio of 1 to 6.3.
    """
    u = _wanted_ratio(sheet, pair)
    torque = pinion_torque(sheet, pair, u, "bevel")
    steels = allowable_stresses(sheet, pair, u)
    with sheet.section("bevel_sizing"):
        diameter, least_module = _required_size(sheet, pair, steels, u, torque)
    if pair.module:
        modules: list[Value | Reading] = [pair.module]
    else:
        enough = islice(MODULES.within(low=least_module), _MOST_MODULES)
        modules = [Reading(m, MODULES.source, required=least_module, rule="up") for m in enough]
    if not modules:
        load = given_load(pair, "power", "pinion_torque", "wheel_torque")
        raise Refusal(load, "no_bevel_module", module=least_module)

    drafts: list[Sheet] = []

    def candidates() -> Iterator[tuple[Value | Reading, int]]:
        """Add teeth while the flanks are too weak; take the next module if the roots then are."""
        for module in modules:
            for added in range(1 if pair.pinion_teeth or pair.wheel_teeth else _MOST_ADDED_TEETH):
                yield module, added
                if not drafts[-1].faults(*_FLANKS):
                    break
            if drafts[-1].faults(*_FLANKS) or not drafts[-1].faults(*_ROOTS):
                return

    def rate(draft: Sheet, candidate: tuple[Value | Reading, int]) -> BevelPair:
        drafts.append(draft)
        with draft.section("bevel_geometry"):
            me = draft.choose("module", "m_e", candidate[0])
            z1, z2 = _choose_teeth(draft, pair, u, diameter / me, candidate[1])
            actual = draft.step("ratio", "u_act", z2 / z1)
            check_ratio(draft, actual, pair.ratio, pair.allowable_ratio_error)
            sizes = lay_out(draft, me, z1, z2, actual, steels)
            check_blanks(draft, steels, sizes.pinion.tip_diameter, sizes.face_width, me)
            draft.figure("sizes_figure", lambda: sizes_sketch(draft))
        return _rate(draft, pair, sizes, steels, torque)

    design = sheet.first_passing(
        candidates(),
        rate,
        ("module", "pinion_teeth"),
        lambda draft: len(draft.faults(*_FLANKS, *_ROOTS)),
    )
    rate_by_own_method(sheet, RATINGS)
    sheet.leave_unchecked("scuffing")
    if steels.hard_count:
        sheet.leave_unchecked("case_crushing")
    return design


def _wanted_ratio(sheet: Sheet, pair: BevelGear) -> Value:
    z1, z2 = pair.pinion_teeth, pair.wheel_teeth
    if (z1 or z2) and not pair.module:
        raise Refusal("module", "needed_with", inputs=["pinion_teeth" if z1 else "wheel_teeth"])
    if z1 and z2 and (z2 < z1 or (not pair.ratio and z2 > TOP_RATIO * z1)):
        raise Refusal("wheel_teeth", "bevel_ratio_range", top=TOP_RATIO)
    if pair.ratio:
        return pair.ratio
    if not (z1 and z2):
        raise Refusal("ratio", "give_ratio_or_both_teeth")
    return sheet.step("required_ratio", "u", z2 / z1)


def _required_size(
    sheet: Sheet, pair: BevelGear, steels: Steels, u: Value, torque: Value
) -> tuple[Value, Value]:
    """The pinion's outer diameter for contact strength, and the least module."""
    t1 = torque / Nm
    factor = constant((30, 25, 22)[steels.hard_count], "", "K")
    sheet.say("bevel_capacity", share=CAPACITY, factor=factor)
    trial = sheet.step(
        "trial_pinion_diameter", "d′_e1", factor * cbrt(t1 / (CAPACITY * u)) * mm, "mm"
    )
    v = sheet.step("trial_pitch_velocity", "v′", 0.857 * pi * trial * pair.pinion_speed, "m/s")
    width = sheet.step("trial_width_diameter_ratio", "ψ′_bd", 0.166 * sqrt(u**2 + 1))
    kh, kf = trial_load_factors(sheet, pair, steels, "bevel", v, width)
    diameter = 1650 * cbrt(kh * t1 / (CAPACITY * u * (steels.contact / MPa) ** 2)) * mm
    diameter = sheet.step("required_pinion_diameter", "d_req", diameter, "mm")
    b = sheet.step("trial_face_width", "b_0", 0.1425 * diameter * sqrt(u**2 + 1), "mm")
    module = 14 * kf * torque / (CAPACITY * diameter * b * steels.weaker_bending)
    module = sheet.step("required_module", "m_req", module, "mm")
    return diameter, sheet.step("min_module", "m_min", maximum(module, b / 10, 1.5 * mm), "mm")


def _choose_teeth(
    sheet: Sheet, pair: BevelGear, u: Value, required: Value, added: int
) -> tuple[Value, Value]:
    fewest = rounded_up(maximum(required, 13))
    if pair.wheel_teeth:
        z1 = sheet.choose("pinion_teeth", "z_1", rounded(pair.wheel_teeth / u))
        if z1 < 8:
            raise Refusal("wheel_teeth", "too_few_pinion_teeth", teeth=z1)
    elif added:
        z1 = sheet.choose("pinion_teeth", "z_1", int(fewest.value) + added, message("teeth_added"))
    else:
        z1 = sheet.choose("pinion_teeth", "z_1", fewest)
    return z1, sheet.choose("wheel_teeth", "z_2", rounded(u * z1))


def _rate(
    sheet: Sheet, pair: BevelGear, sizes: BevelSizes, steels: Steels, torque: Value
) -> BevelPair:
    u = sizes.ratio
    b = sizes.face_width
    d1 = sizes.pinion.mean_diameter
    with sheet.section("bevel_forces"):
        forces = mesh_forces(sheet, sizes.pinion, torque)
        ft = forces.tangential
        sheet.figure("forces_figure", lambda: forces_sketch(sheet))
    with sheet.section("bevel_strength"):
        v = sheet.step("pitch_velocity", "v", pi * d1 * pair.pinion_speed, "m/s")
        width = sheet.step("width_diameter_ratio", "ψ_bd", b / d1)
        sheet.say("one_grade_coarser")
        grade = choose_grade(sheet, "bevel", v)
        check_pitch_velocity(sheet, "bevel", grade, v)
        kh, kf = final_load_factors(sheet, pair, steels, "bevel", grade, v, width)
        load = kh * (ft / N) * sqrt(u**2 + 1) / (CAPACITY * (b / mm) * (d1 / mm) * u)
        contact = sheet.step("contact_stress", "σ_H", 485 * sqrt(load) * MPa, "MPa")
        check_contact(sheet, steels, contact)
        bending = []
        for (i, member), gear, steel in zip(
            MEMBERS, (sizes.pinion, sizes.wheel), (steels.pinion, steels.wheel), strict=True
        ):
            form = form_factor(gear.virtual_teeth, gear.shift)
            form = sheet.step(f"{member}_form_factor", f"Y_FS{i}", form)
            stress = kf * ft * form / (CAPACITY * b * sizes.mean_module)
            bending.append(sheet.step(f"{member}_bending_stress", f"σ_F{i}", stress, "MPa"))
            sheet.check(
                f"{member}_bending_stress",
                bending[-1] <= steel.bending,
                guards=Guard.TOOTH_BREAKAGE,
            )
    check_peaks(sheet, steels, pair.overload_factor, contact, *bending)
    return BevelPair(**vars(sizes), accuracy_grade=grade, pinion_torque=torque, forces=forces)
