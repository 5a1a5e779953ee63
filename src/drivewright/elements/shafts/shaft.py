"""A straight shaft on two supports: reactions, diagrams, diameters, fatigue, stiffness and critical
speed.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from drivewright.elements.shafts.beam import NEAR
from drivewright.elements.shafts.curves import Grid
from drivewright.elements.shafts.design import RatedSection, ShaftDesign
from drivewright.elements.shafts.inputs import Section, Shaft, refuse_impossible, unused_inputs
from drivewright.elements.shafts.materials import Steel, write_steel
from drivewright.elements.shafts.profile import Profile
from drivewright.elements.shafts.senses import has_two_senses, in_both_senses, need_for_two_senses
from drivewright.elements.shafts.sketches import shaft_figure
from drivewright.elements.shafts.statics import (
    write_bending_moment,
    write_equilibrium,
    write_loads,
    write_reactions,
)
from drivewright.elements.shafts.stiffness import write_critical_speed, write_mass, write_stiffness
from drivewright.elements.shafts.strength import features, rate_section
from drivewright.elements.shafts.thrust import warn_of_buckling
from drivewright.elements.shafts.weak_places import most_loaded_place, section_at, unlisted_sections
from drivewright.sheet import Column, Guard, Refusal, Sheet, constant, kind, message, option
from drivewright.sheet.value import SLACK

_FEW_SECTIONS = 4  # up to this many are all worked through
_SHARPEST_FILLET = 0.01  # over the diameter; the table ends here
_NOTABLY_MORE = 1.05
_SAFETIES = ("fatigue_safety_factor", "static_safety_factor")
_MOMENT_COLUMNS = {
    "bending_moment": Column("", "M", "N*m"),
    "torque": Column("", "T", "N*m"),
    "axial_force": Column("", "N", "N"),
    "equivalent_moment": Column("", "M_eq", "N*m"),
    "required_diameter": Column("", "d_req", "mm"),
    "diameter": Column("", "d", "mm"),
}
_STRESS_COLUMNS = {
    "section_modulus": Column("", "W", "mm^3"),
    "bending_stress": Column("", "σ_a", "MPa"),
    "shear_stress": Column("", "τ", "MPa"),
    "bending_reduction_factor": Column("", "K_σD"),
    "torsion_reduction_factor": Column("", "K_τD"),
    "bending_safety_factor": Column("", "S_σ"),
    "torsion_safety_factor": Column("", "S_τ"),
    "fatigue_safety_factor": Column("", "S"),
    "static_safety_factor": Column("", "S_yield"),
}
_LINE_COLUMNS = {"deflection": Column("", "f", "mm"), "slope": Column("", "θ", "rad")}


@dataclass(frozen=True)
class _Member:
    """A section with its working. A further one brings the working of its `moment` too."""

    sheet: Sheet
    rated: RatedSection
    moment: Sheet | None = None


@kind(
    "shaft",
    Shaft,
    example={
        "supports": ["15 mm", "145 mm"],
        "segments": [
            {"length": "30 mm", "diameter": "50 mm"},
            {"length": "15 mm", "diameter": "62 mm"},
            {"length": "70 mm", "diameter": "56 mm"},
            {"length": "75 mm", "diameter": "50 mm"},
            {"length": "80 mm", "diameter": "45 mm"},
        ],
        "loads": [
            {
                "position": "80 mm",
                "force_x": "900 N",
                "force_y": "-1850 N",
                "force_z": "5000 N",
                "offset_y": "120 mm",
            },
            {"position": "230 mm", "balances_torque": True, "undirected_force": "3060 N"},
        ],
        "sections": [
            {"position": "80 mm", "keyway": "end-mill", "press_fit": True},
            {"position": "145 mm", "bearing_seat": True, "roughness_ra": "0.8 um"},
            {"position": "190 mm", "fillet_radius": "1 mm"},
        ],
        "material": "45",
        "allowable_slope": "0.005 rad",
        "speed": "95 rpm",
    },
    headline=("support.*.radial_force", "max_bending_moment", *_SAFETIES, "max_deflection"),
)
def shaft(sheet: Sheet, shaft: Shaft) -> ShaftDesign:
    """
    Method: statics in two planes; the listed sections, every step and the most stressed place are
    rated for fatigue and overload; the elastic line gives deflections, slopes and the critical
    speed.
    Source: a university problem book on applied mechanics; Dunaev and Lelikov for the fatigue
    factors.
    Range: a straight, round steel shaft, solid or hollow, on two supports.
    """
    if not has_two_senses(shaft):
        return _in_one_sense(sheet, shaft)
    need_for_two_senses(shaft, "opposite_loads", "segments", "sections")
    stated, _ = in_both_senses(sheet, shaft, _in_one_sense)
    return stated


def _in_one_sense(sheet: Sheet, shaft: Shaft) -> ShaftDesign:
    refuse_impossible(shaft)
    if unused := unused_inputs(shaft):
        sheet.warn(
            "unused_without_steel" if shaft.segments else "unused_without_segments", inputs=unused
        )
    with sheet.section("loads_and_reactions"):
        sheet.say("axes")
        statics = write_reactions(sheet, shaft, write_loads(sheet, shaft))
        write_equilibrium(sheet, statics)
    listed = list(shaft.sections or _at_supports_and_loads(shaft))
    profile = Profile(shaft, statics, [section.position.si for section in listed])
    greatest, worst_place = most_loaded_place(profile)
    if not shaft.sections and not _is_listed(worst_place, listed):
        listed.append(section_at(worst_place))
    sections = list(listed)  # further ones join them before the figure is drawn

    with sheet.section("moments"):
        _write_moments(sheet, profile, listed, greatest)
        sheet.figure(
            "shaft_figure",
            lambda: shaft_figure(profile, [section.position for section in sections]),
        )

    with sheet.section("strength"):
        steel = _write_method(sheet, shaft)
        members = [_rate_listed(sheet, profile, steel, *each) for each in enumerate(listed, 1)]
        further = _rate_further(sheet, profile, steel, members)
        sections += [member.rated.given for member in further]
        _write_sections(sheet, shaft, members + further)
        if not shaft.segments and shaft.allowable_bending_stress:
            _name_unrated_place(sheet, members, greatest, worst_place)
            if not shaft.sections:
                sheet.implied_inputs["sections"] = [
                    member.rated.given.with_(diameter=member.sheet.get("diameter"))
                    for member in members
                ]
    mass = None
    if shaft.segments:
        with sheet.section("stiffness"):
            write_stiffness(sheet, shaft, profile, sections)
            mass = write_mass(sheet, shaft)
            write_critical_speed(sheet, shaft, profile)
            warn_of_buckling(sheet, profile)
            _tabulate(sheet, "line_table", sections, _LINE_COLUMNS)
    _name_unchecked(sheet, shaft)
    return ShaftDesign(
        given=shaft,
        profile=profile,
        steel=steel.specified if steel else None,
        sections=[member.rated for member in members],
        further_sections=[member.rated for member in further],
        axial_reaction=sheet["axial_reaction"],
        mass=mass,
    )


def _at_supports_and_loads(shaft: Shaft) -> Sequence[Section]:
    places = [at.si for at in (*shaft.supports, *(load.position for load in shaft.loads))]
    return [section_at(x) for x in Grid(places).knots]


def _is_listed(x: float, sections: Sequence[Section]) -> bool:
    return any(abs(section.position.si - x) <= NEAR for section in sections)


def _write_moments(
    sheet: Sheet, profile: Profile, sections: Sequence[Section], greatest_equivalent: float
) -> None:
    sheet.say("moments_rule")
    for n, section in enumerate(sections, 1):
        write_bending_moment(sheet, profile.statics, n, section.position.named(f"x_{n}"))
    for name, symbol, function in (
        ("max_bending_moment", "M_max", profile.moment),
        ("max_torque", "T_max", profile.torque),
    ):
        peak, _ = profile.grid.peak(function, profile.straight)
        sheet.report(name, constant(peak, "N*m", symbol))
    sheet.report("max_equivalent_moment", constant(greatest_equivalent, "N*m", "M_eq.max"))
    sheet.say("maxima", maxima=[sheet["max_bending_moment"], sheet["max_torque"]])


def _write_method(sheet: Sheet, shaft: Shaft) -> Steel | None:
    """Say how strength is judged. Returns the steel, where fatigue can be rated."""
    steel = None
    if shaft.rates_fatigue:
        steel = write_steel(
            sheet, shaft, max((segment.diameter for segment in shaft.segments), key=lambda d: d.si)
        )
        sheet.say("stress_cycles", cycle=message(f"cycle_{shaft.torque_cycle}"))
        sheet.say("reduction_rule")
        sheet.say("yield_theory", theory=option(shaft.yield_theory))
    if shaft.shows_equivalent_moment:
        sheet.say("theory", theory=option(shaft.strength_theory))
    if shaft.segments or shaft.allowable_bending_stress:
        sheet.say("exact_modulus")
    return steel


def _rate_listed(
    sheet: Sheet, profile: Profile, steel: Steel | None, n: int, section: Section
) -> _Member:
    shaft, member = profile.shaft, sheet.child(section)
    moment = sheet[f"section.{n}.bending_moment"]
    try:
        rated = rate_section(member, shaft, section, moment, profile, steel)
    except Refusal as refusal:
        raise refusal.within(f"sections.{n}") from None
    return _Member(member if shaft.sections else member.without_pins(), rated)


def _rate_further(
    sheet: Sheet, profile: Profile, steel: Steel | None, listed: list[_Member]
) -> list[_Member]:
    """Rate the places that are not listed. Keep those that fail, or are the worst for a check."""
    shaft = profile.shaft
    if not (shaft.segments and (steel or shaft.allowable_bending_stress)):
        return []

    def rate(n: int, section: Section) -> _Member:
        working, member = sheet.draft(), sheet.child(section)
        moment = write_bending_moment(working, profile.statics, n, section.position.named(f"x_{n}"))
        rated = rate_section(member, shaft, section, moment, profile, steel)
        return _Member(member.without_pins(), rated, working)

    first = len(listed) + 1
    sections = unlisted_sections(profile, [member.rated.given for member in listed], bool(steel))
    trials = [rate(first, section) for section in sections]
    worst = _worst_for_each_check([member.sheet for member in listed + trials])
    kept = [
        trial.rated.given
        for n, trial in enumerate(trials, len(listed))
        if n in worst or not trial.sheet.ok
    ]
    return [rate(n, section) for n, section in enumerate(kept, first)]


def _worst_for_each_check(rated: list[Sheet]) -> set[int]:
    """Of equals, the first."""
    worst: dict[str, tuple[float, int]] = {}
    for n, member in enumerate(rated):
        for check in member.checks:
            if check.name not in worst or check.utilization > worst[check.name][0] * (1 + SLACK):
                worst[check.name] = check.utilization, n
    return {n for _, n in worst.values()}


def _write_sections(sheet: Sheet, shaft: Shaft, members: list[_Member]) -> None:
    rated = [member.sheet for member in members]
    worked = _worth_working(shaft, rated)
    if len(worked) < len(rated):
        sheet.say("dangerous_sections", numbers=[n + 1 for n in sorted(worked)])
    for n, member in enumerate(members, 1):
        if member.moment:
            sheet.accept(member.moment)
        if n - 1 in worked:
            sheet.attach(f"section.{n}", member.sheet, message("section_title", number=n))
        else:
            sheet.attach(f"section.{n}", _results_only(member.sheet))
        if "radius_ratio" in member.sheet and member.sheet["radius_ratio"] < _SHARPEST_FILLET:
            sheet.warn("fillet_too_sharp", number=n)

    with sheet.section("all_sections"):
        least = {}
        for name in _SAFETIES:
            if having := [n for n, member in enumerate(rated) if name in member.results]:
                least[name] = min((rated[n][name].si, n) for n in having)[1]
                sheet.report(name, rated[least[name]][name])
        marked = [least[_SAFETIES[0]]] if _SAFETIES[0] in least else []
        sections = [member.rated.given for member in members]
        columns = {
            name: column
            for name, column in _MOMENT_COLUMNS.items()
            if name != "equivalent_moment" or shaft.shows_equivalent_moment
        }
        _tabulate(sheet, "moments_table", sections, columns, marked, described=True)
        _tabulate(sheet, "stresses_table", sections, _STRESS_COLUMNS, marked)
        for name, n in least.items():
            sheet.say(f"least_{name}", number=n + 1, safety=sheet[name])


def _worth_working(shaft: Shaft, rated: list[Sheet]) -> set[int]:
    """The sections to write out: all of a few, else those that fail and the worst
    for each check.
    """
    if len(rated) <= _FEW_SECTIONS or shaft.show_all_sections:
        return set(range(len(rated)))
    worked = _worst_for_each_check(rated) | {n for n, member in enumerate(rated) if not member.ok}
    if not shaft.segments:  # a chosen diameter is a choice that the reader must see
        worked |= {n for n, member in enumerate(rated) if "diameter" in member.results}
    return worked or {max(range(len(rated)), key=lambda n: rated[n]["equivalent_moment"].si)}


def _tabulate(
    sheet: Sheet,
    caption: str,
    sections: Sequence[Section],
    columns: dict[str, Column],
    marked: Sequence[int] = (),
    described: bool = False,
) -> None:
    numbers = range(1, len(sections) + 1)
    held = {name for part in sheet.parts for name in part.sheet.results}
    names = [name for name in columns if name in held or f"section.1.{name}" in sheet.results]
    if not names:
        return
    lead = [Column(message("section_column"))]
    lead += [Column("", "x", "mm"), Column(message("notch_column"))] if described else []
    sheet.table(
        caption,
        [*lead, *(columns[name] for name in names)],
        lambda: [
            [
                n,
                *((section.position, features(section)) if described else ()),
                *(sheet.get(f"section.{n}.{name}") for name in names),
            ]
            for n, section in zip(numbers, sections, strict=True)
        ],
        marked=marked,
    )


def _name_unrated_place(sheet: Sheet, members: list[_Member], greatest: float, x: float) -> None:
    """With no segments, the diameter is known only at the sections."""
    seen = max(member.rated.equivalent_moment.si for member in members)
    if greatest > _NOTABLY_MORE * seen:
        sheet.warn("worst_place_not_listed", x=constant(1000 * x, "mm", "x"))
        sheet.leave_unchecked("strength_between_sections")


def _name_unchecked(sheet: Sheet, shaft: Shaft) -> None:
    if not (shaft.rates_fatigue or shaft.allowable_bending_stress):
        sheet.warn("strength_not_checked")
        sheet.leave_unchecked("shaft_strength")
    elif not shaft.rates_fatigue:
        sheet.leave_unchecked("shaft_fatigue")
    if not any(check.guards is Guard.DEFLECTION for check in sheet.checks):
        sheet.leave_unchecked("shaft_stiffness")
    if not any(check.name == "critical_speed" for check in sheet.checks):
        sheet.leave_unchecked("critical_speed")


def _results_only(member: Sheet) -> Sheet:
    """The results without their working, for a member that a table shows and a worse one speaks
    for.
    """
    quiet = member.child()
    quiet.results = member.results
    return quiet
