"""How a reducer's meshes and bearings are oiled, cooled and sealed."""

from drivewright.drives.model import DriveDesign
from drivewright.drives.model.designations import GREASE, oil_designation, seal_designation
from drivewright.sheet import Sheet, constant, message
from drivewright.sheet.messages import Enumeration

_PUMP_PER_FACE = 0.1  # L/min for each mm of a jetted face; recalled


def _write_feeds(sheet: Sheet, design: DriveDesign) -> None:
    layout, dipped = design.layout, []
    for number in layout.closed:
        stage = design.stages[number]
        assert stage.meshing is not None
        sheet.report(f"stage.{number}.oil_feed", stage.meshing.oil_feed)
        if stage.meshing.oil_feed == "dip":
            dipped.append(number)
    if dipped and design.vertical_output:
        sheet.say("upright_bath")
    elif len(dipped) == len(layout.closed):
        sheet.say("all_dip" if len(dipped) > 1 else "one_dips")
    for number in layout.closed if len(dipped) < len(layout.closed) else ():
        stage = design.stages[number]
        assert stage.meshing is not None
        flow = round(_PUMP_PER_FACE * stage.driven.width + 0.5)
        sheet.say(f"fed_by_{stage.meshing.oil_feed}", element=layout.of_element(number), flow=flow)


def _write_bearings(sheet: Sheet, design: DriveDesign, is_splashed: bool) -> None:
    layout = design.layout
    greased, oiled = [], []
    for number in layout.reducer_shafts:
        supports = design.shafts[number].supports
        if any(support.greased for support in supports):
            greased.append(layout.of_shaft(number))
        if not all(support.greased for support in supports):
            oiled.append(layout.of_shaft(number))
    if design.vertical_output and greased:
        sheet.say("upright_bearings", grease=GREASE)
    elif not greased:
        sheet.say("bearings_splashed" if is_splashed else "bearings_in_oil")
    elif not oiled:
        sheet.say("bearings_greased", grease=GREASE)
    else:
        shafts = {"oiled": Enumeration(oiled), "greased": Enumeration(greased)}
        sheet.say("some_bearings_greased", **shafts, grease=GREASE)


def write_lubrication(
    sheet: Sheet, design: DriveDesign, oil_steps: Sheet, heat_steps: Sheet, is_splashed: bool
) -> None:
    assert design.reducer is not None
    oil, layout = design.reducer.oil, design.layout
    _write_feeds(sheet, design)
    sheet.accept(oil_steps)
    sheet.say(
        "oil_taken",
        oil=oil_designation(oil.grade),
        volume=constant(round(oil.volume, 1), "L"),
        level=constant(round(oil.level - design.reducer.housing.sole), "mm"),
    )
    sheet.say("heat_lead")
    sheet.accept(heat_steps)
    _write_bearings(sheet, design, is_splashed)
    seals = [
        message("seal_of", shaft=layout.of_shaft(number), seal=seal_designation(support.cap.seal))
        for number in layout.reducer_shafts
        for support in design.shafts[number].supports
        if support.cap and support.cap.seal
    ]
    sheet.say("seals_taken", first=seals[0], second=seals[-1])
    sheet.say("oil_fittings")
