"""The finished design, written out once and in the order of a course project."""

from drivewright.drives.construction.assembly import Assembly
from drivewright.drives.construction.grips import stress_share
from drivewright.drives.construction.whole import Construction
from drivewright.drives.planning.variants import warn_of_overload
from drivewright.drives.report.assembling import write_assembly
from drivewright.drives.report.fits import write_fits
from drivewright.drives.report.layout_sketch import layout_sketch
from drivewright.drives.report.lubrication import write_lubrication
from drivewright.drives.report.plan import compare_ratios, remark_on_ratios, shaft_table, show_motor
from drivewright.drives.report.proportions import write_housing, write_wheels
from drivewright.drives.report.shafts import write_shaft
from drivewright.drives.report.stages import write_element
from drivewright.sheet import Sheet, constant, option


def write_design(sheet: Sheet, construction: Construction) -> None:
    assembly = construction.assembly
    transmission = assembly.transmission
    _write_plan(sheet, assembly)
    with sheet.section("stages_title"):
        sheet.say("stages_lead")
        for number, steps in transmission.shaft_steps.items():
            sheet.accept(steps)
            if stage := assembly.stages.get(number):
                write_element(sheet, construction, stage)
    with sheet.section("actual_title"):
        compare_ratios(sheet, assembly.brief.layout, transmission)
        sheet.accept(construction.speed_steps)
        shaft_table(sheet, assembly.brief.layout, transmission.shafts)
        sheet.accept(construction.motor_shaft_steps)
    with sheet.section("arrangement_title"):
        _write_arrangement(sheet, construction)
    for shaft in construction.shafts.values():
        write_shaft(sheet, assembly.brief, shaft)
    if assembly.couplings:
        with sheet.section("couplings_title"):
            sheet.say("couplings_lead")
            for number, coupling in assembly.couplings.items():
                sheet.report(f"stage.{number}.ratio", 1)
                write_element(sheet, construction, coupling)
                sheet.accept(construction.bore_steps[number])
    with sheet.section("fits_title"):
        write_fits(sheet, construction.design)
    if housing := construction.housing:
        design = construction.design
        assert construction.bath and construction.heat and assembly.oil
        with sheet.section("wheels_title"):
            write_wheels(sheet, design)
        with sheet.section("housing_title"):
            write_housing(sheet, design, housing.steps)
            sheet.accept(housing.screw_steps)
        with sheet.section("lubrication_title"):
            write_lubrication(
                sheet,
                design,
                construction.bath.steps,
                construction.heat.steps,
                assembly.oil.is_splashed,
            )
        with sheet.section("assembly_title"):
            write_assembly(sheet, design)
            for rule in construction.rules_broken_by_pins:
                sheet.warn(rule.what)
    with sheet.section("mass_title"):
        if housing:
            sheet.accept(housing.mass_steps)
        sheet.accept(construction.mass_steps)


def _write_plan(sheet: Sheet, assembly: Assembly) -> None:
    plan = assembly.transmission.plan
    with sheet.section("motor_choice"):
        sheet.accept(plan.motor_steps)
        sheet.report("motor.mass", assembly.motor.mass)
        sheet.report("motor.shaft_diameter", assembly.motor.shaft_diameter)
        if assembly.motor.lent:
            sheet.warn("lent_by_iec", sizes=assembly.motor.lent, name=plan.motor.nearest_iec().name)
        warn_of_overload(sheet, assembly.brief.drive, plan)
        show_motor(sheet, plan.motor)
    with sheet.section("ratio_split"):
        sheet.say("planned_ratios")
        sheet.report("required_ratio", plan.required_ratio)
        sheet.member("plan").accept(plan.ratio_steps.without_pins())
        remark_on_ratios(sheet, plan.spans)
    with sheet.section("powers_title"):
        sheet.say("powers_lead")
        sheet.accept(assembly.transmission.power_steps)


def _write_arrangement(sheet: Sheet, construction: Construction) -> None:
    assembly = construction.assembly
    drive = assembly.brief.drive
    if walls := assembly.walls:
        sheet.say("stack_rule", face=constant(walls.face_gap, "mm"))
        design = construction.design
        sheet.figure("arrangement_figure", lambda: layout_sketch(design))
    sheet.say("loads_rule")
    sheet.accept(assembly.machine_steps)
    if drive.reversing:
        sheet.say("both_senses")
    if (share := stress_share(assembly.brief)) < 1:
        key = "reversing_key_share" if drive.reversing else "key_share"
        sheet.say(key, share=share.named(""), service=option(drive.service_class))
    sheet.accept(construction.open_wheel_steps)
    if assembly.room.stages:
        sheet.say("room_lead")
        sheet.accept(assembly.room.steps)
