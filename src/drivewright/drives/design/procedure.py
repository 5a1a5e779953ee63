"""The order of design: plan, stages, shafts, room; and the next variant if this one
will not pass.
"""

from collections.abc import Sequence
from contextlib import nullcontext

from drivewright.catalogs.motors import Motor
from drivewright.drives.design.brief import Brief
from drivewright.drives.design.stages import next_size
from drivewright.drives.design.transmission import Transmission, transmit
from drivewright.drives.design.workshop import Cause, Remedy, Workshop, cause_of
from drivewright.drives.inputs import Drive
from drivewright.drives.layout import Layout
from drivewright.drives.model import DriveDesign
from drivewright.drives.planning.kinematics import show_scheme
from drivewright.drives.planning.ratios import GRADES, reach
from drivewright.drives.planning.variants import Variant, all_variants, columns, compare
from drivewright.drives.reducer.assembly import Assembly, Enlargement
from drivewright.drives.report.whole import write_design
from drivewright.sheet import Message, Refusal, Sheet, constant, message, option

_MOST_ENLARGEMENTS = 80
# A usual design works out 2 000 figures. Far beyond that the task is hopeless, whichever motor
# drives it.
_EFFORT_FOR_NEXT_VARIANT = 50_000
_MOST_EFFORT = 150_000


def design_drive(sheet: Sheet, drive: Drive, workshop: Workshop | None = None) -> DriveDesign:
    """Design the drive on `sheet`.

    A search passes one `workshop` to all its runs, so that no element is run twice.
    """
    with sheet.section("duty"):
        show_scheme(sheet, drive, Layout(drive.layout), drive.vertical_output)
        brief = Brief(sheet, drive, workshop or Workshop())
    motor_columns = columns(drive)
    variants = all_variants(brief.demand, motor_columns)

    laid_out: list[tuple[Sheet, DriveDesign]] = []
    passed = None
    refusals: list[Refusal] = []
    given_up: dict[int, Message] = {}
    for plan in _in_order(brief, variants):
        if given_up and brief.effort > _EFFORT_FOR_NEXT_VARIANT:
            given_up[plan.number] = message("not_tried")
            continue
        try:
            assembly, enlargements = _assemble(brief, plan, motor_columns[plan.number - 1])
            draft = sheet.draft()
            laid_out.append((draft, write_design(draft, assembly, enlargements)))
        except Refusal as refusal:
            refusals.append(refusal)
            given_up[plan.number] = refusal.message
            continue
        # A second opinion is given on the design, and takes no part in choosing it.
        faults = [name for name in draft.failed() if ".iso6336." not in name]
        if not faults or (cause := cause_of(draft, *faults)) is None:
            passed = laid_out[-1]
            break
        given_up[plan.number] = message("check_fails", check=cause.what)
    if not laid_out:
        raise next(
            (refusal for refusal in refusals if refusal.field != drive.load_field), refusals[0]
        )

    draft, design = passed or laid_out[0]
    with sheet.section("variants_title") if len(variants) > 1 else nullcontext():
        if len(variants) > 1:
            sheet.say("worm_variant_rule" if "worm" in drive.layout else "drive_variant_rule")
        compare(sheet, brief.layout, variants, design.variant)
        for number, reason in given_up.items():
            if number != design.variant:
                sheet.say("variant_given_up", number=number, reason=reason)
        if len(variants) > 1:
            sheet.say("variant_taken" if passed else "no_variant_passes", number=design.variant)
    planned, taken = sheet.word(f"variant.{design.variant}.motor.name"), draft.word("motor.name")
    if taken != planned and len(variants) > 1:
        sheet.say("motor_changed", planned=planned, taken=taken)
    sheet.accept(draft)
    return design


def _in_order(brief: Brief, variants: Sequence[Variant | None]) -> list[Variant]:
    """Best grade first, then the fastest motor; but a worm at 3000 rpm runs hot, and goes last."""
    found, worm = [variant for variant in variants if variant], "worm" in brief.layout.elements
    usable = [variant for variant in found if variant.ratio_grade != "rejected"]
    if not usable and brief.geared:  # pinned wheels are rated as they are, whatever speed they give
        usable = sorted(found, key=lambda variant: abs(variant.ratio_steps["speed_error"].si))
    elif not usable:
        raise _out_of_reach(brief, found)
    return sorted(usable, key=lambda v: (GRADES.index(v.ratio_grade), worm and v.number == 1))


def _out_of_reach(brief: Brief, variants: Sequence[Variant]) -> Refusal:
    needed = [variant.ratio_steps["required_ratio"].named("") for variant in variants]
    low, high = reach(brief.layout)
    pinned = [number for number in brief.demand.ratios if brief.layout[number] != "coupling"]
    if not pinned:
        return Refusal("layout", "ratio_out_of_reach", needed=needed, low=low, high=high)
    for span in variants[0].spans:
        if span.grade == "rejected" and span.name in (f"stage.{number}.ratio" for number in pinned):
            return Refusal(
                span.name,
                "ratio_beyond_limits",
                low=span.limits["min_ratio"],
                high=span.limits["max_ratio"],
            )
    return Refusal(
        f"stage.{pinned[0]}.ratio", "pins_out_of_reach", needed=needed, low=low, high=high
    )


def _assemble(
    brief: Brief, plan: Variant, column: Sequence[Motor]
) -> tuple[Assembly, dict[int, list[Remedy]]]:
    """Stages and shafts.

    Whenever a stage is enlarged, the shafts start again from their first diameters.
    """
    least: dict[int, float] = {}
    enlargements: dict[int, list[Remedy]] = {}
    for _ in range(_MOST_ENLARGEMENTS):
        transmission = transmit(brief, plan, column, least)
        if (larger := _one_distance(brief, transmission)) is None:
            try:
                assembly = Assembly(brief, transmission)
                if (larger := assembly.settle()) is None:
                    return assembly, enlargements
            except Refusal as refusal:
                raise _root_cause(brief, transmission, refusal) from None
        if brief.effort > _MOST_EFFORT:
            break
        least[larger.stage] = larger.size
        remedy = Remedy(
            transmission.stages[larger.stage].sizes(), larger.cause, message("enlarge_stage")
        )
        enlargements.setdefault(larger.stage, []).append(remedy)
    raise brief.too_much("does_not_settle")


def _root_cause(brief: Brief, transmission: Transmission, refusal: Refusal) -> Refusal:
    """An overloaded belt or chain pulls on its shafts without reason, so it is named in their
    place.
    """
    for number in brief.layout.open if refusal.field == brief.drive.load_field else ():
        if cause := cause_of(transmission.stages[number].sheet):
            reason = message("check_fails", check=cause.what)
            if cause.check and cause.check.name in brief.pins(number):
                return Refusal(
                    f"stage.{number}.{cause.check.name}", "pin_overloads_shafts", reason=reason
                )
            return brief.too_much(
                "no_stage_size", number=number, element=option(brief.layout[number]), reason=reason
            )
    return refusal


def _one_distance(brief: Brief, transmission: Transmission) -> Enlargement | None:
    """The smaller stage of a coaxial reducer takes the other's centre distance."""
    if not brief.drive.coaxial:
        return None
    small, large = sorted(
        (transmission.stages[number] for number in brief.layout.closed),
        key=lambda stage: stage.size,
    )
    if large.size - small.size < 1e-6:
        return None
    distance = constant(large.size, "mm")
    if next_size(brief, small) is None:
        raise Refusal(
            f"stage.{small.number}.center_distance", "coaxial_distances", distance=distance
        )
    return Enlargement(
        small.number, round(large.size, 6), Cause(message("coaxial_stage", distance=distance))
    )
