"""The finished design, written out once and in the order of a course project."""

from collections.abc import Mapping, Sequence

from drivewright.drives.design.second_opinion import rate_by_iso
from drivewright.drives.design.stages import Sized
from drivewright.drives.design.workshop import Remedy, presented, settled, write_remedies
from drivewright.drives.figures.layout_sketch import layout_sketch
from drivewright.drives.model import DriveDesign, Shaft, Stage
from drivewright.drives.planning.kinematics import remark_on_ratios, shaft_table, show_motor
from drivewright.drives.planning.ratios import overall_ratio
from drivewright.drives.reducer.assembly import Assembly
from drivewright.drives.reducer.grips import stress_share
from drivewright.drives.reducer.housing import design_housing, total_mass
from drivewright.drives.reducer.modelling import model_motor, model_shaft, model_stage
from drivewright.drives.report.shafts import place_of, write_shaft
from drivewright.elements.joints.limits import deviations
from drivewright.sheet import Column, Message, Plain, Sheet, constant, message, option


def write_design(
    sheet: Sheet, assembly: Assembly, enlargements: Mapping[int, Sequence[Remedy]]
) -> DriveDesign:
    brief, found = assembly.brief, assembly.transmission
    layout, drive, plan = brief.layout, brief.drive, found.plan
    shafts = {number: model_shaft(assembly, number) for number in assembly.steps}
    stages = {number: model_stage(assembly, shafts, number) for number, _ in layout}

    _write_plan(sheet, assembly)
    with sheet.section("stages_title"):
        sheet.say("stages_lead")
        for number, steps in found.shaft_steps.items():
            sheet.accept(steps)
            if stage := assembly.stages.get(number):
                _write_stage(sheet, assembly, stage, enlargements.get(number, ()))
    with sheet.section("actual_title"):
        ratios = {
            number: stage.sheet["ratio"].named(f"u_{number}")
            for number, stage in assembly.stages.items()
        }
        error = overall_ratio(sheet, layout, ratios, plan.motor.speed, brief.demand.speed)
        sheet.check("speed_error", abs(error) <= drive.allowable_speed_error.si + 1e-12)
        shaft_table(sheet, layout)
    with sheet.section("arrangement_title"):
        _write_arrangement(sheet, assembly, stages, shafts)
    for number, shaft in shafts.items():
        with sheet.section("shaft_title", number=number, place=place_of(assembly, number)):
            write_shaft(sheet, assembly, shaft)
    if assembly.couplings:
        with sheet.section("couplings_title"):
            sheet.say("couplings_lead")
            for number, coupling in assembly.couplings.items():
                sheet.report(f"stage.{number}.ratio", 1)
                _write_stage(sheet, assembly, coupling, ())
    with sheet.section("fits_title"):
        _write_fits(sheet, shafts)
    reducer = None
    if layout.closed:
        with sheet.section("housing_title"):
            reducer = design_housing(sheet, assembly, stages, shafts)
    with sheet.section("mass_title"):
        mass = total_mass(sheet, assembly, stages, shafts)
    return DriveDesign(
        layout=layout,
        machine="drum"
        if drive.drum_diameter
        else "sprocket"
        if drive.sprocket_pitch
        else "machine",
        coaxial=drive.coaxial,
        vertical_output=drive.vertical_output,
        variant=plan.number,
        grade=plan.ratio_grade,
        planned_ratios={number: float(ratio) for number, ratio in plan.ratios.items()},
        absorbing_stage=brief.absorbing,
        motor=model_motor(assembly),
        stages=stages,
        shafts=shafts,
        reducer=reducer,
        total_mass=mass,
    )


def _write_plan(sheet: Sheet, assembly: Assembly) -> None:
    found = assembly.transmission
    plan, motor = found.plan, found.plan.motor
    with sheet.section("motor_choice"):
        sheet.accept(plan.motor_steps)
        for name in ("mass", "shaft_diameter"):
            sheet.report(f"motor.{name}", assembly.motor_sizes[name])
        if lent := [
            assembly.motor_sizes[name]
            for name in ("mass", "shaft_diameter")
            if name not in motor.details
        ]:
            sheet.warn("lent_by_iec", sizes=lent, name=motor.nearest_iec().name)
        show_motor(sheet, motor)
    with sheet.section("ratio_split"):
        sheet.say("planned_ratios")
        sheet.report("required_ratio", plan.ratio_steps["required_ratio"])
        planned = sheet.member("plan")
        planned.accept(settled(plan.ratio_steps))
        remark_on_ratios(sheet, plan.spans)
    with sheet.section("powers_title"):
        sheet.say("powers_lead")
        sheet.accept(found.power_steps)


def _write_stage(
    sheet: Sheet, assembly: Assembly, stage: Sized, enlargements: Sequence[Remedy]
) -> None:
    brief, number, lead = assembly.brief, stage.number, Sheet()
    pins = brief.pins(number)
    lead.pins = {name: pins[name] for name in ("helix_hand",) if name in pins}
    if aim := assembly.transmission.aim_steps.get(number):
        lead.accept(aim)
    steels_first = [remedy for remedy in stage.remedies if remedy.action.key != "cool_with"]
    write_remedies(lead, [*steels_first, *enlargements, *stage.remedies[len(steels_first) :]])
    if hand := assembly.axes.links[number].hand:
        lead.choose_word("helix_hand", hand, message(f"{stage.element}_hand_rule"))
    if stage.element == "worm":
        lead.say(
            "worm_on_top"
            if assembly.axes.links[number].offset.dot(assembly.axes.up) < 0
            else "worm_below"
        )
        if "efficiency" in pins and pins["efficiency"] > stage.sheet["efficiency"]:
            lead.warn(
                "worm_less_efficient", pinned=pins["efficiency"], real=stage.sheet["efficiency"]
            )
    if stage.element == "coupling":
        lead.results |= {name: pins[name] for name in ("module", "teeth") if name in pins}
    if stage.element == "chain":
        lead.report("type", pins.get("type", "roller"))
    sheet.attach(
        f"stage.{number}", presented(stage.sheet, stage.chosen, lead), brief.layout.title(number)
    )
    if pins.get("method") == "iso6336":
        rate_by_iso(sheet, brief, stage)


def _write_arrangement(
    sheet: Sheet, assembly: Assembly, stages: Mapping[int, Stage], shafts: Mapping[int, Shaft]
) -> None:
    brief, walls = assembly.brief, assembly.walls
    if walls:
        wall, face, wheel = (
            constant(size, "mm") for size in (walls.thickness, walls.face_gap, walls.wheel_gap)
        )
        sheet.say("stack_rule", wall=wall, face=face, wheel=wheel)
        inside = [shaft for shaft in shafts.values() if shaft.in_reducer]
        gears = [stages[number] for number in brief.layout.closed]
        sheet.figure(
            "arrangement_figure", lambda: layout_sketch(inside, gears, assembly.stack.envelope)
        )
    sheet.say("loads_rule")
    sheet.accept(assembly.machine_steps)
    if brief.drive.reversing:
        sheet.say("both_senses")
    if (share := stress_share(brief)) < 1:
        key = "reversing_key_share" if brief.drive.reversing else "key_share"
        sheet.say(key, share=share.named(""), service=option(brief.drive.service_class))
    for stage in stages.values():
        for wheel_ in (stage.driver, stage.driven):
            bore = wheel_.hub.bore if wheel_.hub else assembly.end(1)
            if stage.number in brief.layout.open and wheel_.root_diameter < 1.3 * bore:
                root, hole = (
                    constant(wheel_.root_diameter, "mm", "d_f"),
                    constant(bore, "mm", f"d_{wheel_.shaft}"),
                )
                sheet.warn("small_wheel", number=stage.number, root=root, bore=hole)
                part = sheet.member(
                    f"stage.{stage.number}", message("room_title", number=stage.number)
                )
                # Any less, and the keyway breaks through.
                part.check("bore_room", root >= 1.1 * hole)
    if assembly.room.parts:
        sheet.say("room_lead")
        sheet.accept(assembly.room)


def _write_fits(sheet: Sheet, shafts: Mapping[int, Shaft]) -> None:
    joints: list[tuple[int, Message, float, str]] = []
    for number, shaft in shafts.items():
        bearing = shaft.bearings[0]
        hubs = [hub for hub in shaft.hubs if hub.joint]
        joints += [(number, message(f"under_{hub.form}"), hub.bore, hub.fit) for hub in hubs]
        joints += [(number, message("inner_ring"), bearing.bore, bearing.shaft_fit)]
        joints += [(number, message("outer_ring"), bearing.outer_diameter, bearing.housing_fit)]
        sheet.report(f"shaft.{number}.seat_fit", bearing.shaft_fit)
        sheet.report(f"shaft.{number}.housing_fit", bearing.housing_fit)
        sheet.results |= {f"shaft.{number}.hub.{n}.fit": hub.fit for n, hub in enumerate(hubs, 1)}

    def limits(size: float, fit: str, of_hole: bool) -> Message | None:
        name = next((name for name in fit.split("/") if name[0].isupper() == of_hole), None)
        if name is None:
            return None
        upper, lower = (
            f"{deviation:+g}".replace("-", "−") if deviation else "0"
            for deviation in deviations(size, name)
        )
        return message("deviations", upper=upper, lower=lower)

    def rows() -> list[list[object]]:
        return [
            [
                number,
                joint,
                constant(size, "mm"),
                Plain(fit),
                limits(size, fit, True),
                limits(size, fit, False),
            ]
            for number, joint, size, fit in joints
        ]

    sheet.say("fits_lead")
    titles = {"shaft_column": "", "joint_column": "", "size_column": "mm", "fit_column": ""}
    titles |= {"hole_column": "um", "journal_column": "um"}
    sheet.table(
        "fits_table", [Column(message(title), unit=unit) for title, unit in titles.items()], rows
    )
