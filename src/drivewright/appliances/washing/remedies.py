"""The parts that a whole washing machine enlarges until they pass, saying why."""

from itertools import islice
from typing import Any

from drivewright.appliances.washing.duty import WashingMachine, run_part
from drivewright.appliances.washing.shaft import shaft
from drivewright.appliances.washing.suspension import DAMPING_WAYS, suspension
from drivewright.appliances.washing.wall import wall
from drivewright.elements.bearings.design import RatedBearings
from drivewright.elements.bearings.pair import bearing_pair
from drivewright.elements.shafts.beam import bearing_seats
from drivewright.sheet import (
    Calculated,
    Refusal,
    Sheet,
    Value,
    constant,
    maximum,
    message,
    rounded,
    rounded_up,
)

MOST_LARGER_SEATS = 6
SPRING_COUNTS = (2, 4, 6)
MOST_DAMPING = 0.5  # a damping ratio; more would spoil the isolation at full speed
FASTENER_COUNT, FASTENER_STRESS = 6, 80  # MPa
THINNEST_FASTENER = 0.018  # over the flange's diameter: 6 mm on 320 mm; our own proportion


def add_shaft_and_bearings(
    sheet: Sheet, machine: WashingMachine, loads: dict[str, Any]
) -> tuple[Sheet, RatedBearings]:
    """The shaft by strength, made thicker if it or the bearings that fit it would not last."""
    least = run_part(sheet, machine, "shaft", shaft, **loads).sheet
    first = least["diameter"]
    seats: list[Value] = [first]
    if named := "designation" in machine.bearings.given:
        if "diameter" not in machine.shaft.given:
            seats = [_bearings(sheet, machine, least, None).design.first.bore or first]
    elif "diameter" not in machine.shaft.given:
        seats += islice(bearing_seats().above(first), MOST_LARGER_SEATS)
    tried: list[tuple[Sheet, Calculated[RatedBearings]]] = []
    refusals = []
    for seat in seats:
        rod = (
            least
            if seat == first
            else run_part(sheet, machine, "shaft", shaft, {"diameter": seat}, **loads).sheet
        )
        try:
            tried.append((rod, _bearings(sheet, machine, rod, None if named else seat)))
        except Refusal as refusal:
            refusals.append(refusal)
            continue
        if rod.ok and tried[-1][1].ok:
            break
    if not tried:
        raise refusals[0]
    rod, pair = min(tried, key=lambda both: len(both[0].failed() + both[1].sheet.failed()))
    sheet.attach("shaft", rod, message("shaft_part"))
    with sheet.section("bearing_choice"):
        sheet.say("bearing_duty", life=machine.required_life)
        if rod is not least:
            why = "thicker_for_bearings" if least.ok else "thicker_for_fatigue"
            sheet.say("shaft_fits_bearing" if named else why, least=first, taken=rod["diameter"])
        if named and (bore := pair.design.first.bore):
            sheet.require("bearing_seat", bool(bore == rod["diameter"]))
    sheet.attach("bearings", pair.sheet, message("bearings_part"))
    return rod, pair.design


def _bearings(
    sheet: Sheet, machine: WashingMachine, rod: Sheet, bore: Value | None
) -> Calculated[RatedBearings]:
    duty = {
        "radial_forces": (rod["pulley_bearing_force"], rod["drum_bearing_force"]),
        "speed": machine.spin_speed,
        "required_life": machine.required_life,
        "type": "deep-groove" if bore else None,
        "bore": bore,
    }
    try:
        return run_part(
            sheet, machine, "bearings", bearing_pair, **duty, arrangement="fixed-floating"
        )
    except Refusal as refusal:
        if refusal.field != "bearings.arrangement":
            raise
    # Angular bearings.
    return run_part(sheet, machine, "bearings", bearing_pair, **duty, arrangement="back-to-back")


def add_wall(
    sheet: Sheet, machine: WashingMachine, shell: Sheet, rod: Sheet, least_thickness: float
) -> Sheet:
    """A plate no thinner than the shell, nor than `least_thickness` mm; or spokes, if their number
    is pinned.
    """
    diameter, pins = shell["drum_diameter"], machine.wall.given
    with sheet.section("wall_duty"):
        sheet.say("spider_not_weighed" if "spoke_count" in pins else "flange_not_weighed")
        moment: Value = rod["wall_moment"]
        if "far_wall_moment" in rod:
            moment = sheet.step("wall_moment", "M", maximum(moment, rod["far_wall_moment"]), "N*m")
        flange = sheet.choose("flange_diameter", "D_f", rounded(0.6 * diameter, "mm", 10))
        duty: dict[str, Any] = {
            "bending_moment": moment,
            "torque": rod["torque"],
            "drum_diameter": diameter,
            "flange_diameter": flange,
            "bolt_circle_diameter": sheet.choose(
                "bolt_circle_diameter", "D_b", rounded(0.85 * flange, "mm", 5)
            ),
            "fastener_count": FASTENER_COUNT,
            "allowable_fastener_stress": FASTENER_STRESS,
        }
        if "allowable_stress" not in pins:
            steel = shell.used()
            allowable = steel["yield_strength"] / steel["required_safety_factor"]
            duty["allowable_stress"] = sheet.step("allowable_stress", "[σ]", allowable, "MPa")
        plate = run_part(sheet, machine, "wall", wall, **duty).sheet
        sizes: dict[str, Value] = {}
        thinnest = rounded_up(THINNEST_FASTENER * flange, "mm").value
        if "fastener_diameter" not in pins and plate["fastener_diameter"] < thinnest:
            sheet.say("fasteners_by_design", required=plate["fastener_diameter"], taken=thinnest)
            sizes["fastener_diameter"] = thinnest
            plate = run_part(sheet, machine, "wall", wall, sizes, **duty).sheet
        for floor, why in (
            (shell["thickness"], "wall_as_shell"),
            (constant(least_thickness, "mm"), "wall_kept"),
        ):
            if "thickness" in plate and "thickness" not in pins and plate["thickness"] < floor:
                sheet.say(why, thickness=floor)
                sizes["thickness"] = floor
                plate = run_part(sheet, machine, "wall", wall, sizes, **duty).sheet
    return sheet.attach("wall", plate, message("wall_part"))


def add_suspension(
    sheet: Sheet, machine: WashingMachine, shell: Sheet, duty: dict[str, Any]
) -> None:
    """Two springs, or more where no standard wire carries half the load; damped enough to stay
    loaded.
    """
    with sheet.section("suspension_duty"):
        sheet.say("suspended_mass_rule")
        mass = sheet.choose(
            "suspended_mass", "m_0", rounded_up(shell["drum_mass"] + 7 * machine.load_mass, "kg")
        )
        if mass < shell["drum_mass"]:
            raise Refusal("suspended_mass", "must_exceed", other=shell["drum_mass"])
        duty = {
            **duty,
            "suspended_mass": mass,
            **{name: shell[name] for name in ("drum_diameter", "drum_length")},
        }
        counts = (
            [machine.suspension.given["spring_count"]]
            if "spring_count" in machine.suspension.given
            else SPRING_COUNTS
        )
        for count in counts:
            try:
                hung = run_part(
                    sheet, machine, "suspension", suspension, **duty, spring_count=count
                ).sheet
                break
            except Refusal as refusal:
                if count is counts[-1] or refusal.message.key not in ("beyond_series", "no_wire"):
                    raise
        sheet.report("spring_count", count, "", "z")
        if counts is SPRING_COUNTS:
            sheet.choose("suspension.spring_count", "z", count)
        if count is not counts[0]:
            sheet.say("more_springs", count=count)
        if ratio := _more_damping(sheet, machine, hung):
            hung = run_part(
                sheet,
                machine,
                "suspension",
                suspension,
                **duty,
                spring_count=count,
                damping_ratio=ratio,
            ).sheet
    sheet.attach("suspension", hung, message("suspension_part"))


def _more_damping(sheet: Sheet, machine: WashingMachine, hung: Sheet) -> Value | None:
    """The damping ratio that keeps the springs from going slack in resonance, if the usual one does
    not.
    """
    swing = hung["resonance_amplitude"]
    sag = hung["static_deflection"]
    usual = hung["damping_ratio"]
    if swing <= sag or any(name in machine.suspension.given for name in DAMPING_WAYS):
        return None
    sheet.say("springs_would_unload", usual=usual, swing=swing, sag=sag)
    required = sheet.step("required_damping_ratio", "ζ_req", usual * swing / sag)
    taken = constant(min(float(rounded_up(required, "", 0.05).value), MOST_DAMPING), "", "ζ")
    sheet.say("damping_raised", taken=taken, most=MOST_DAMPING)
    return taken
