"""The two bearings of one shaft: how they share the axial force, and the life of each."""

from collections.abc import Sequence
from dataclasses import replace

from drivewright.catalogs import Row
from drivewright.elements.bearings.design import RatedBearings, rated_bearing
from drivewright.elements.bearings.inputs import BearingInputs, Identity, ScaledStep, Service
from drivewright.elements.bearings.loads import (
    Duty,
    load_curve,
    relative_load,
    write_equivalent_load,
    write_static_factor,
)
from drivewright.elements.bearings.rating import speed_of, write_rating
from drivewright.elements.bearings.selection import (
    Bearing,
    is_chosen,
    named_row,
    with_bearing,
    write_bearing,
)
from drivewright.elements.bearings.sketches import pair_sketch
from drivewright.elements.shafts.senses import has_two_senses, in_both_senses, need_for_two_senses
from drivewright.sheet import (
    Inputs,
    Reading,
    Refusal,
    Sheet,
    Value,
    atan,
    constant,
    count,
    kind,
    list_of,
    maximum,
    message,
    option,
    optional,
    pins_of,
    quantity,
    row,
    subtable,
    tan,
    total,
    word,
)
from drivewright.sheet.rules import warn_unused

_ANGULAR = ("angular-contact", "tapered-roller")
_MOST_ROUNDS = 200


class Mounting(Inputs):
    induced_force_factor: Value | None = optional("", "k_S", low=0, high=2)
    load_center: Value | None = optional("mm", "a")


class OneOfPair(Mounting, BearingInputs):
    pass


SecondBearing = pins_of(Identity, pins_of(Service), Mounting, without=("series",))


class PairLoads(Inputs):
    radial_forces: tuple[Value, Value] = row(
        quantity("N", "F_r1", low=0), quantity("N", "F_r2", low=0)
    )
    axial_force: Value = quantity("N", "A", signed=True, default=0)
    arrangement: str = word("face-to-face", "back-to-back", "fixed-floating")
    fixed_support: Value = count(
        "", low=1, high=2, default=1, when={"arrangement": "fixed-floating"}
    )
    bearing_span: Value | None = optional("mm", "l")


class BearingPair(OneOfPair, PairLoads):
    opposite_radial_forces: tuple[Value, Value] | None = row(
        quantity("N", "F′_r1", low=0), quantity("N", "F′_r2", low=0), default=None
    )
    opposite_axial_force: Value | None = optional("N", "A′", signed=True)
    second: Inputs | None = subtable(SecondBearing, default=None)
    load_steps: tuple[ScaledStep, ...] = list_of(subtable(ScaledStep), most=20, default=())


@kind(
    "bearing.pair",
    BearingPair,
    example={
        "type": "tapered-roller",
        "bore": "40 mm",
        "arrangement": "face-to-face",
        "radial_forces": ["1600 N", "1400 N"],
        "axial_force": "3700 N",
        "speed": "940 rpm",
        "service_factor": 1.3,
        "required_life": "15000 h",
        "bearing_span": "220 mm",
    },
    headline=(
        "designation",
        "second.designation",
        "dynamic_load_rating",
        "life",
        "static_safety_factor",
    ),
)
def bearing_pair(sheet: Sheet, pair: BearingPair) -> RatedBearings:
    """
    Method: the bearings' own axial forces and the outer one are balanced; each bearing is then
    rated as in `bearing.life`.
    Source: ISO 281 and ISO 76; makers' catalogues.
    Range: the two rolling bearings of one shaft.
    """
    if not has_two_senses(pair):
        return _in_one_sense(sheet, pair)
    need_for_two_senses(
        pair,
        *["opposite_axial_force"] * bool(pair.axial_force.si),
        *["designation"] * is_chosen(pair),
    )
    stated, opposite = in_both_senses(sheet, pair, _in_one_sense)
    return replace(stated, opposite=opposite)


def _in_one_sense(sheet: Sheet, pair: BearingPair) -> RatedBearings:
    if pair.second and is_chosen(pair):
        raise Refusal("second", "second_needs_known_bearing")
    return with_bearing(sheet, pair, lambda draft, bearing: _rate(draft, pair, bearing))


def _rate(sheet: Sheet, pair: BearingPair, first: Bearing) -> RatedBearings:
    _mount(pair, first)
    bearings = [first, _second_bearing(sheet, pair, first) if pair.second else first]
    carrying = _carrying_support(pair)
    if pair.axial_force.si and bearings[carrying].type == "cylindrical-roller":
        raise Refusal("axial_force", "cannot_carry", type=option("cylindrical-roller"))
    if pair.bearing_span:
        _write_span(sheet, pair, pair.bearing_span, bearings)
    else:
        warn_unused(sheet, pair, "load_center")
        if pair.second and "load_center" in pair.second.given:
            sheet.warn("not_used", inputs=["second.load_center"])
    if pair.axial_force.si:
        sheet.say(f"arranged_{pair.arrangement.replace('-', '_')}", number=carrying + 1)
    else:
        sheet.say("no_outer_axial_force", arrangement=option(pair.arrangement))
    sheet.figure(
        "pair_figure",
        lambda: pair_sketch(
            bearings, pair.arrangement, carrying, pair.radial_forces, pair.axial_force
        ),
    )

    members = [sheet.child(bearing.given) for bearing in bearings]
    steps: Sequence[ScaledStep | None] = pair.load_steps or (None,)
    duties = [_duties(sheet, members, pair, bearings, carrying, step) for step in steps]
    if not any(duty.equivalent_load.si for both in duties for duty in both):
        raise Refusal("radial_forces", "no_load")
    peaks = _full_load(sheet, members, pair, bearings, carrying)
    rated = []
    for n, (member, bearing) in enumerate(zip(members, bearings, strict=True)):
        own = [both[n] for both in duties]
        endurance = write_rating(member, bearing, own, bool(pair.load_steps), peaks[n : n + 1])
        rated.append(rated_bearing(bearing, endurance))
        for name in ("temperature_factor", "reliability_factor"):
            member.results[name] = bearing.sheet[name]
        sheet.attach(
            f"bearing.{n + 1}", member.without_pins(), message("bearing_title", number=n + 1)
        )
    design = RatedBearings(rated[0], rated[1])
    if design.life:
        sheet.report("life", design.life)
    if design.static_safety_factor:
        sheet.report("static_safety_factor", design.static_safety_factor)
    return design


def _mount(pair: BearingPair, bearing: Bearing) -> None:
    if bearing.type == "thrust-ball":
        raise Refusal("type", "no_thrust_pair")
    if bearing.type in _ANGULAR and pair.arrangement == "fixed-floating":
        raise Refusal("arrangement", "must_oppose", type=option(bearing.type))
    for name in Mounting.fields:
        if name in bearing.given.given and bearing.type not in _ANGULAR:
            raise Refusal(name, "not_for_type", type=option(bearing.type))
    write_static_factor(bearing)


def _second_bearing(sheet: Sheet, pair: BearingPair, first: Bearing) -> Bearing:
    """It is the first one with the differences; a bearing of another name or type inherits only the
    service.
    """
    assert pair.second is not None
    changes = pair.second.given
    other = "designation" in changes or changes.get("type", first.type) != first.type
    own = (*Identity.fields, *Mounting.fields) if other else ()
    kept = {
        name: value
        for name, value in pair.given.items()
        if name in OneOfPair.fields and name not in own
    }
    given = OneOfPair(**{**kept, **changes})
    if "type" not in given.given and (same := given.with_(type=first.type)) and _is_known(same):
        given = same
    member = sheet.member("second", message("second_title"), given)
    try:
        second = write_bearing(member, given, named_row(given))
        _mount(pair, second)
    except Refusal as refusal:
        raise (refusal if refusal.field == "arrangement" else refusal.within("second")) from None
    if "cylindrical-roller" in (first.type, second.type) and {first.type, second.type} & set(
        _ANGULAR
    ):
        raise Refusal("second", "nothing_opposes")
    return second


def _is_known(given: BearingInputs) -> bool:
    try:
        named_row(given)
    except Refusal:
        return False
    return True


def _carrying_support(pair: BearingPair) -> int:
    """The one that takes the external force, from 0."""
    if pair.arrangement == "fixed-floating":
        return int(pair.fixed_support) - 1
    return int((pair.axial_force.si >= 0) == (pair.arrangement == "face-to-face"))


def _duties(
    sheet: Sheet,
    members: list[Sheet],
    pair: BearingPair,
    bearings: list[Bearing],
    carrying: int,
    step: ScaledStep | None,
) -> list[Duty]:
    """Both bearings' loads at one step.

    A steady load is shared on `sheet`; a step's, on sheets of its own.
    """
    radial = list(pair.radial_forces)
    external = abs(pair.axial_force) if pair.axial_force.si < 0 else pair.axial_force
    if step:
        members = [member.draft() for member in members]
        sheet = sheet.draft()
        if step.load_fraction:
            radial = [
                sheet.step(
                    f"bearing.{n}.radial_force",
                    f"F_r{n}",
                    step.load_fraction * force.named(f"F_r{n}.nom"),
                    "N",
                )
                for n, force in enumerate(radial, 1)
            ]
            external = step.load_fraction * external
    induced = [
        _induced_force(sheet, bearing, radial[n], n + 1) for n, bearing in enumerate(bearings)
    ]
    k, j = carrying, 1 - carrying
    axial = list(induced)
    if any(force.si for force in induced):
        taken = maximum(induced[k], induced[j] + external)
        axial[k] = sheet.step(f"bearing.{k + 1}.axial_force", f"F_a{k + 1}", taken, "N")
        axial[j] = sheet.step(
            f"bearing.{j + 1}.axial_force", f"F_a{j + 1}", axial[k] - external, "N"
        )
    else:
        for n in (k, j):
            name, symbol = f"bearing.{n + 1}.axial_force", f"F_a{n + 1}"
            if n == k and external.si:
                sheet.step(name, symbol, external, "N")
            else:
                sheet.report(name, constant(0.0, "N", symbol))
            axial[n] = sheet[name]
    duties = []
    for n, (member, bearing, fr, fa) in enumerate(
        zip(members, bearings, radial, axial, strict=True)
    ):
        if step and n == 0:
            member.accept(sheet)
        member.say("bearing_loads", loads=[fr, fa])
        load = write_equivalent_load(member, bearing, fr, fa)
        duties.append(
            Duty(
                member, fr, fa, speed_of(pair, step), step.time_share if step else constant(1), load
            )
        )
    return duties


def _full_load(
    sheet: Sheet, members: list[Sheet], pair: BearingPair, bearings: list[Bearing], carrying: int
) -> list[Duty]:
    """A lone step under the full load is a regime's equivalent, and the full load still occurs."""
    fractions = [step.load_fraction for step in pair.load_steps or ()]
    if len(fractions) != 1 or not fractions[0] or fractions[0] >= 1:
        return []
    duties = _duties(sheet, members, pair, bearings, carrying, ScaledStep(time_share=1))
    return [
        replace(
            duty,
            radial_force=duty.radial_force.named(f"F_r{n}.nom"),
            axial_force=duty.axial_force.named(f"F_a{n}.nom"),
        )
        for n, duty in enumerate(duties, 1)
    ]


def _induced_force(sheet: Sheet, bearing: Bearing, fr: Value, n: int) -> Value:
    """The axial force that a bearing's radial load makes through its contact angle."""
    name, symbol = f"bearing.{n}.induced_force", f"S_{n}"
    if bearing.type not in _ANGULAR:
        sheet.report(name, constant(0.0, "N", symbol))
        return sheet[name]
    if factor := bearing.given.given.get("induced_force_factor"):
        return sheet.step(name, symbol, factor * fr, "N")
    if e := bearing.given.limit_ratio if bearing.small_angle else bearing.sheet["limit_ratio"]:
        return sheet.step(
            name, symbol, 0.83 * e * fr if bearing.type == "tapered-roller" else e * fr, "N"
        )
    ratios, force = load_curve(bearing, "limit_ratio"), 0 * fr
    for _ in range(_MOST_ROUNDS):
        before = force
        force = constant(ratios.at(relative_load(bearing, force)).value.si * fr.si, "N")
        if force == before:
            break
    return sheet.solved(name, symbol, force, "N", message("induced_by_iteration"))


def _load_center(bore: Value, outer_diameter: Value, width: Value, angle: Value) -> Value:
    return width / 2 + (bore + outer_diameter) / 4 * tan(angle)


def support_shift(bearing: Row) -> Value:
    """How far a catalogue bearing's load centre lies from its mid-plane: toward the other bearing,
    face to face.
    """
    if bearing.text("type") not in _ANGULAR:
        return constant(0.0, "mm")
    if "load_center" in bearing:
        return bearing["load_center"] - bearing["width"] / 2
    angle = (
        bearing["contact_angle"]
        if "contact_angle" in bearing
        else atan(bearing["limit_ratio"] / 1.5)
    )
    return (
        _load_center(bearing["bore"], bearing["outer_diameter"], bearing["width"], angle)
        - bearing["width"] / 2
    )


def _write_span(sheet: Sheet, pair: BearingPair, span: Value, bearings: list[Bearing]) -> None:
    shifts = []
    for n, bearing in enumerate(bearings[: 1 + bool(pair.second)]):
        if bearing.type not in _ANGULAR:
            continue
        own = bearing.sheet
        listed = bearing.row if bearing.listed("load_center") else None
        known = listed or "load_center" in bearing.given.given
        for name in ("width",) if known else ("bore", "outer_diameter", "width"):
            if name not in own.results:
                raise Refusal(
                    f"second.{name}" if n else name, "needed_with", inputs=["bearing_span"]
                )
        if known:
            a = own.look_up(
                "load_center", "a", listed.read("load_center") if listed else Reading(own["width"])
            )
        else:
            center = _load_center(own["bore"], own["outer_diameter"], own["width"], bearing.angle)
            a = own.estimate("load_center", "a", center, "mm")
        b = own["width"]
        shifts.append(
            a.named(f"a_{n + 1}") - b.named(f"B_{n + 1}") / 2 if pair.second else 2 * a - b
        )
    if not shifts:
        sheet.report("effective_span", span)
        return
    shift = total(shifts)
    effective = span - shift if pair.arrangement == "face-to-face" else span + shift
    if sheet.step("effective_span", "l_eff", effective, "mm") <= 0:
        raise Refusal("bearing_span", "load_centers_cross")
    sheet.say("use_effective_span")
