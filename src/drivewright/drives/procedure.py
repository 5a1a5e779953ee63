"""The order of design: plan, stages, shafts, housing; and the next variant if this one fails."""

from collections.abc import Sequence
from contextlib import nullcontext

from drivewright.catalogs.motors import Motor
from drivewright.drives.brief import Brief, scheme_of
from drivewright.drives.construction.assembly import Assembly, Enlargement
from drivewright.drives.construction.whole import Construction
from drivewright.drives.inputs import Drive
from drivewright.drives.planning.ratios import GRADES, reach
from drivewright.drives.planning.variants import Variant, all_variants, columns
from drivewright.drives.remedies import Cause, Remedy, worst_of
from drivewright.drives.report.plan import compare_variants, show_scheme
from drivewright.drives.report.whole import write_design
from drivewright.drives.running import ElementRunner
from drivewright.drives.stages.gearing import closed_stages
from drivewright.drives.transmission import Transmission, transmit
from drivewright.geometry.tolerance import same, tidy
from drivewright.sheet import Calculated, Message, Refusal, Sheet, constant, message

_MOST_ENLARGEMENTS = 80
# A usual design works out 2 000 figures. Far beyond that the task is hopeless with any motor.
_EFFORT_FOR_NEXT_VARIANT = 50_000
_MOST_EFFORT = 150_000


def design_drive(sheet: Sheet, drive: Drive, runner: ElementRunner | None = None) -> Construction:
    """A search passes one `runner` to all its designs, so that no element is run twice."""
    with sheet.section("duty"):
        show_scheme(sheet, scheme_of(drive))
        brief = Brief(sheet, drive, runner or ElementRunner())
    motors = columns(drive)
    variants = all_variants(brief.demand, motors)
    taken, given_up = _first_passing(brief, _in_order(brief, variants), motors)

    design, number = taken.design.design, taken.design.design.variant
    has_choice = len(variants) > 1
    with sheet.section("variants_title") if has_choice else nullcontext():
        if has_choice:
            sheet.say("worm_variant_rule" if brief.layout.worms else "drive_variant_rule")
        compare_variants(sheet, brief.layout, variants, number, is_plan=True)
        for other, reason in given_up.items():
            if other != number:
                sheet.say("variant_given_up", number=other, reason=reason)
        if has_choice:
            sheet.say("no_variant_passes" if number in given_up else "variant_taken", number=number)
    planned = variants[number - 1]
    if has_choice and planned and planned.motor.name != design.motor.motor.name:
        sheet.say("motor_changed", planned=planned.motor.name, taken=design.motor.motor.name)
    sheet.accept(taken.sheet)
    sheet.leave_unchecked("housing_strength")
    return taken.design


def _first_passing(
    brief: Brief, plans: Sequence[Variant], motors: Sequence[Sequence[Motor]]
) -> tuple[Calculated[Construction], dict[int, Message]]:
    """Or else the first that could be laid out. With it, why each variant was given up."""
    failed: list[Calculated[Construction]] = []
    refusals: list[Refusal] = []
    given_up: dict[int, Message] = {}
    for plan in plans:
        if given_up and brief.effort > _EFFORT_FOR_NEXT_VARIANT:
            given_up[plan.number] = message("not_tried")
            continue
        try:
            construction = _construct(brief, plan, motors[plan.number - 1])
        except Refusal as refusal:
            refusals.append(refusal)
            given_up[plan.number] = refusal.message
            continue
        draft = brief.sheet.draft()
        write_design(draft, construction)
        if (cause := worst_of(draft.faults())) is None:
            return Calculated(draft, construction), given_up
        failed.append(Calculated(draft, construction))
        given_up[plan.number] = message("check_fails", check=cause.what)
    if failed:
        return failed[0], given_up
    of_pins = (refusal for refusal in refusals if refusal.field != brief.drive.load_field)
    raise next(of_pins, refusals[0])


def _in_order(brief: Brief, variants: Sequence[Variant | None]) -> list[Variant]:
    """Best grade first, then the fastest motor; but a worm at 3000 rpm runs hot, and goes last."""

    def rank(variant: Variant) -> tuple[int, bool]:
        return GRADES.index(variant.ratio_grade), bool(brief.layout.worms) and variant.number == 1

    found = [variant for variant in variants if variant]
    usable = [variant for variant in found if variant.ratio_grade != "rejected"]
    if not usable and not brief.geared:
        raise _out_of_reach(brief, found)
    # Pinned wheels are rated as they are, whatever speed they give.
    usable = usable or sorted(found, key=lambda variant: abs(variant.speed_error.si))
    return sorted(usable, key=rank)


def _out_of_reach(brief: Brief, variants: Sequence[Variant]) -> Refusal:
    needed = [variant.required_ratio.named("") for variant in variants]
    low, high = reach(brief.layout)
    pins = [f"stage.{n}.ratio" for n in brief.demand.ratios if n in brief.layout.stages]
    if not pins:
        return Refusal("layout", "ratio_out_of_reach", needed=needed, low=low, high=high)
    for span in variants[0].spans:
        if span.grade == "rejected" and span.name in pins:
            least, most = span.limits["min_ratio"], span.limits["max_ratio"]
            return Refusal(span.name, "ratio_beyond_limits", low=least, high=most)
    return Refusal(pins[0], "pins_out_of_reach", needed=needed, low=low, high=high)


def _construct(brief: Brief, plan: Variant, motors: Sequence[Motor]) -> Construction:
    """Whenever a stage is enlarged, the shafts start again from their first diameters."""
    least_sizes: dict[int, float] = {}
    enlargements: dict[int, list[Remedy]] = {}
    for _ in range(_MOST_ENLARGEMENTS):
        transmission = transmit(brief, plan, motors, least_sizes)
        larger = _one_distance(brief, transmission)
        if larger is None:
            try:
                assembly = Assembly(brief, transmission)
                larger = assembly.settle()
                built = None if larger else Construction(assembly, enlargements)
                if built and built.heat and built.heat.cooling == "fan":
                    assembly.has_fan = True  # which lengthens the input shaft
                    larger = assembly.settle()
                    built = None if larger else Construction(assembly, enlargements)
            except Refusal as refusal:
                raise _root_cause(brief, transmission, refusal) from None
            if built:
                return built
        assert larger is not None
        if brief.effort > _MOST_EFFORT:
            break
        least_sizes[larger.stage] = larger.size
        tried = transmission.stages[larger.stage].main_sizes()
        remedy = Remedy(tried, larger.cause, message("enlarge_stage"))
        enlargements.setdefault(larger.stage, []).append(remedy)
    raise brief.too_much("does_not_settle")


def _root_cause(brief: Brief, transmission: Transmission, refusal: Refusal) -> Refusal:
    """An overloaded belt or chain pulls on its shafts without reason, so it is named for them."""
    if refusal.field != brief.drive.load_field:
        return refusal
    for number in brief.layout.open:
        stage = transmission.stages[number]
        if cause := worst_of(stage.sheet.faults()):
            reason = message("check_fails", check=cause.what)
            if cause.check and cause.check.name in stage.order.pins:
                field = f"stage.{number}.{cause.check.name}"
                return Refusal(field, "pin_overloads_shafts", reason=reason)
            return stage.order.overloaded(reason)
    return refusal


def _one_distance(brief: Brief, transmission: Transmission) -> Enlargement | None:
    """The smaller stage of a coaxial reducer takes the other's centre distance."""
    if not brief.drive.coaxial:
        return None
    small, large = sorted(closed_stages(transmission.stages).values(), key=lambda stage: stage.size)
    if same(small.size, large.size):
        return None
    distance = constant(large.size, "mm")
    if small.next_size() is None:
        field = f"stage.{small.number}.center_distance"
        raise Refusal(field, "coaxial_distances", distance=distance)
    return Enlargement(
        small.number, tidy(large.size), Cause(message("coaxial_stage", distance=distance))
    )
