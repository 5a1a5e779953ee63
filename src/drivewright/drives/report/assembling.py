"""The order in which a reducer is put together, set and run in; and its guards."""

from drivewright.drives.model import DriveDesign, Shaft
from drivewright.drives.model.designations import GREASE, oil_designation
from drivewright.drives.model.mounting import Support
from drivewright.sheet import Column, Message, Plain, Sheet, constant, message


def _fixed_pair(shaft: Shaft) -> Support | None:
    return next((one for one in shaft.supports if one.cartridge and len(one.bearings) == 2), None)


def _unit(design: DriveDesign, shaft: Shaft) -> Message:
    """What goes onto one shaft, in order."""
    layout, number = design.layout, shaft.number
    kinds = {ring.kind for ring in shaft.rings}
    steps = ["mount_wheel"] * ("sleeve" in kinds)
    steps += ["mount_flingers"] * ("flinger" in kinds) + ["mount_grease_rings"] * (
        "grease_ring" in kinds
    )
    if number in layout.bevels:
        steps.append("mount_bevel_cartridge")
    elif shaft.arrangement == "fixed-floating":
        steps.append("mount_fixed_pair" if _fixed_pair(shaft) else "mount_fixed_bearing")
    elif "nut" in kinds:
        steps.append("mount_with_nuts")
    else:
        steps.append(
            "mount_cones" if shaft.bearings[0].type == "tapered-roller" else "mount_bearings"
        )
    first, *others = map(message, steps)
    for other in others:
        first = message("and_then", first=first, second=other)
    return message("shaft_unit", shaft=layout.of_shaft(number), steps=first)


def _write_closing(sheet: Sheet, design: DriveDesign) -> None:
    assert design.reducer is not None
    housing, layout = design.reducer.housing, design.layout
    for number in layout.worms:
        if not all(support.in_joint for support in design.shafts[number].supports):
            sheet.say("worm_goes_in", shaft=layout.of_shaft(number))
    if design.vertical_output:
        sheet.say("upright_shafts_go_in")
    else:
        sheet.say("shafts_go_in_twice" if len(housing.joints) > 1 else "shafts_go_in")
    if housing.pedestal:
        sheet.say("pedestal_is_closed")
    top = housing.joints[-1]
    sheet.say(
        "cover_goes_on",
        bearing=Plain(f"M{top.bearing_bolt.thread:g}"),
        flange=Plain(f"M{top.flange_bolt.thread:g}"),
    )
    supports = (one for number in layout.reducer_shafts for one in design.shafts[number].supports)
    if any(support.greased for support in supports):
        sheet.say("grease_goes_in", grease=GREASE)
    sheet.say("caps_go_on")


def _play_row(design: DriveDesign, shaft: Shaft) -> list[object]:
    assert shaft.play is not None
    least, most = (constant(play, "mm") for play in shaft.play)
    means = "by_cap_shims"
    if shaft.arrangement == "back-to-back" or shaft.number in design.layout.bevels:
        means = "by_nut"
    elif shaft.arrangement == "fixed-floating":
        means = "by_fixed_shims"
    return [design.layout.shaft_title(shaft.number), least, most, message(means)]


def _write_setting(sheet: Sheet, design: DriveDesign) -> None:
    layout = design.layout
    sheet.say("play_lead")
    columns = [
        Column(message("shaft_column")),
        Column(message("least_play_column"), unit="mm"),
        Column(message("most_play_column"), unit="mm"),
        Column(message("means_column")),
    ]
    rows = [_play_row(design, design.shafts[number]) for number in layout.reducer_shafts]
    sheet.table("play_table", columns, rows)
    sheet.say("contact_wanted")
    if layout.bevels:
        sheet.say("set_bevel_contact")
    if layout.worms:
        sheet.say("set_worm_contact")


def write_assembly(sheet: Sheet, design: DriveDesign) -> None:
    assert design.reducer is not None
    layout, oil = design.layout, design.reducer.oil
    sheet.say("before_assembly")
    for number in layout.reducer_shafts:
        sheet.say(_unit(design, design.shafts[number]))
    _write_closing(sheet, design)
    _write_setting(sheet, design)
    sheet.say(
        "oil_goes_in", oil=oil_designation(oil.grade), volume=constant(round(oil.volume, 1), "L")
    )
    if oil.cooling == "fan":
        sheet.say("fan_goes_on")
    sheet.say("running_in")
    sheet.say("onto_the_frame")
    sheet.say("guards_of_open_stages" if layout.open else "guards_of_couplings")
    sheet.say("safe_service")
