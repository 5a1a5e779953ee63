"""A straight shaft on two supports: reactions, diagrams, diameters, fatigue, stiffness and critical
speed.
"""

import math
from collections.abc import Sequence

from drivewright.elements.shafts.curves import Grid
from drivewright.elements.shafts.design import RatedSection, ShaftDesign
from drivewright.elements.shafts.inputs import Section, Shaft, refuse_impossible, unused_inputs
from drivewright.elements.shafts.materials import Steel, write_steel
from drivewright.elements.shafts.profile import Profile, inertia_of
from drivewright.elements.shafts.senses import has_two_senses, in_both_senses, need_for_two_senses
from drivewright.elements.shafts.sketches import shaft_figure
from drivewright.elements.shafts.statics import write_bending_moment, write_loads, write_reactions
from drivewright.elements.shafts.stiffness import write_critical_speed, write_mass, write_stiffness
from drivewright.elements.shafts.strength import features, rate_section
from drivewright.sheet import Column, Refusal, Sheet, constant, kind, message, option

_FEW_SECTIONS = 4  # up to this many are all worked through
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
    headline=("support.*.radial_force", "max_equivalent_moment", *_SAFETIES, "max_deflection"),
)
def shaft(sheet: Sheet, shaft: Shaft) -> ShaftDesign:
    """
    Method: statics in two planes; each section is rated for fatigue and overload; the elastic line
    gives deflections, slopes and the critical speed.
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
    sections = shaft.sections or _at_supports_and_loads(shaft)

    with sheet.section("loads_and_reactions"):
        sheet.say("axes")
        statics = write_reactions(sheet, shaft, write_loads(sheet, shaft))
    profile = Profile(shaft, statics, [section.position.si for section in sections])

    with sheet.section("moments"):
        sheet.say("moments_rule")
        for n, section in enumerate(sections, 1):
            write_bending_moment(sheet, statics, n, section.position.named(f"x_{n}"))
        for name, symbol, function in (
            ("max_bending_moment", "M_max", profile.moment),
            ("max_torque", "T_max", profile.torque),
            ("max_equivalent_moment", "M_eq.max", profile.equivalent_moment),
        ):
            sheet.report(
                name, constant(profile.grid.peak(function, profile.straight)[0], "N*m", symbol)
            )
        sheet.say(
            "maxima",
            maxima=[
                sheet[f"max_{name}"] for name in ("bending_moment", "torque", "equivalent_moment")
            ],
        )
        sheet.figure(
            "shaft_figure",
            lambda: shaft_figure(profile, [section.position for section in sections]),
        )

    with sheet.section("strength"):
        steel = _write_method(sheet, shaft)
        rated = _write_sections(sheet, shaft, profile, sections, steel)
    mass = None
    if shaft.segments:
        with sheet.section("stiffness"):
            write_stiffness(sheet, shaft, profile, sections)
            mass = write_mass(sheet, shaft)
            write_critical_speed(sheet, shaft, profile)
            _tabulate(sheet, "line_table", sections, _LINE_COLUMNS)
    return ShaftDesign(
        given=shaft,
        profile=profile,
        steel=steel.specified if steel else None,
        sections=rated,
        axial_reaction=sheet["axial_reaction"],
        mass=mass,
    )


def _at_supports_and_loads(shaft: Shaft) -> Sequence[Section]:
    places = [at.si for at in (*shaft.supports, *(load.position for load in shaft.loads))]
    return [Section(position=constant(x, "m")) for x in Grid(places).knots]


def _write_method(sheet: Sheet, shaft: Shaft) -> Steel | None:
    """Say how strength is judged. Returns the steel, where fatigue can be rated."""
    steel = None
    if shaft.segments and shaft.has_steel:
        steel = write_steel(
            sheet, shaft, max((segment.diameter for segment in shaft.segments), key=lambda d: d.si)
        )
        sheet.say("stress_cycles", cycle=message(f"cycle_{shaft.torque_cycle}"))
        sheet.say("reduction_rule")
    sheet.say("theory", theory=option(shaft.strength_theory))
    if shaft.segments or shaft.allowable_bending_stress:
        sheet.say("exact_modulus")
    if not steel and not shaft.allowable_bending_stress:
        sheet.say("strength_not_checked")
    return steel


def _write_sections(
    sheet: Sheet, shaft: Shaft, profile: Profile, sections: Sequence[Section], steel: Steel | None
) -> list[RatedSection]:
    found, rated = [], []
    for n, section in enumerate(sections, 1):
        member = sheet.child(section)
        moment = sheet[f"section.{n}.bending_moment"]
        try:
            found.append(rate_section(member, shaft, section, moment, profile, steel))
        except Refusal as refusal:
            raise refusal.within(f"sections.{n}") from None
        rated.append(member if shaft.sections else member.without_pins())

    worked = _worth_working(shaft, rated)
    if len(worked) < len(rated):
        sheet.say("dangerous_sections", numbers=[n + 1 for n in sorted(worked)])
    for n, member in enumerate(rated):
        if n in worked:
            sheet.attach(f"section.{n + 1}", member, message("section_title", number=n + 1))
        else:
            sheet.attach(f"section.{n + 1}", _results_only(member))

    with sheet.section("all_sections"):
        least = {}
        for name in _SAFETIES:
            if having := [n for n, member in enumerate(rated) if name in member.results]:
                least[name] = min((rated[n][name].si, n) for n in having)[1]
                sheet.report(name, rated[least[name]][name])
        marked = [least[_SAFETIES[0]]] if _SAFETIES[0] in least else []
        _tabulate(sheet, "moments_table", sections, _MOMENT_COLUMNS, marked, described=True)
        _tabulate(sheet, "stresses_table", sections, _STRESS_COLUMNS, marked)
        for name, n in least.items():
            sheet.say(f"least_{name}", number=n + 1, safety=sheet[name])
        if steel or shaft.allowable_bending_stress:
            _warn_of_blind_spots(sheet, profile, sections, rated, bool(steel))
    return found


def _worth_working(shaft: Shaft, rated: list[Sheet]) -> set[int]:
    """The sections to write out: all of a few, else those that fail and the worst
    for each check.
    """
    if len(rated) <= _FEW_SECTIONS or shaft.show_all_sections:
        return set(range(len(rated)))
    worst: dict[str, tuple[float, int]] = {}
    for n, member in enumerate(rated):
        for check in member.checks:
            worst[check.name] = max(worst.get(check.name, (-1.0, 0)), (check.utilization, n))
    worked = {n for _, n in worst.values()} | {n for n, member in enumerate(rated) if not member.ok}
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


def _warn_of_blind_spots(
    sheet: Sheet, profile: Profile, sections: Sequence[Section], rated: list[Sheet], fatigue: bool
) -> None:
    """The checks see only the listed sections and their listed notches; say where
    that may mislead.
    """

    def severity(moment: float, piece: int | None = None, x: float = 0) -> float:
        if not profile.segments:
            return moment
        segment = profile.segments_at(x)[0] if piece is None else profile.segments[piece]
        return float(moment * segment.diameter.si / inertia_of(segment))

    worst, place = profile.grid.peak(
        lambda piece, t: severity(profile.equivalent_moment(piece, t), piece), profile.straight
    )
    pairs = list(zip(sections, rated, strict=True))
    seen = max(
        severity(member["equivalent_moment"].si, x=section.position.si) for section, member in pairs
    )
    if worst > 1.05 * seen and math.isfinite(worst):
        sheet.warn("worst_place_not_listed", x=constant(1000 * place, "mm", "x"))
    for n, (section, member) in enumerate(pairs if fatigue else (), 1):
        if "radius_ratio" in member.results and member["radius_ratio"] < 0.01:
            sheet.warn("fillet_too_sharp", number=n)
        segments = profile.segments_at(section.position.si)
        stepped = (
            segments[-1].diameter > segments[0].diameter
            and "fatigue_safety_factor" in member.results
        )
        if stepped and features(section)[0].key == "has_no_notch":
            sheet.warn("step_without_fillet", number=n)


def _results_only(member: Sheet) -> Sheet:
    """The results without their working, for a member that a table shows and a worse one speaks
    for.
    """
    quiet = member.child()
    quiet.results = member.results
    return quiet
