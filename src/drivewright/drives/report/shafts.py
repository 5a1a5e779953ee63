"""One shaft in the note: its diameters, strength, bearings and keys."""

from collections.abc import Mapping, Sequence
from typing import Any

from drivewright.drives.brief import Brief
from drivewright.drives.construction.finished_shaft import FinishedShaft
from drivewright.drives.layout import Layout
from drivewright.drives.model.designations import bearing_designation, key_designation
from drivewright.drives.remedies import write_remedies
from drivewright.drives.report.parts import as_part
from drivewright.elements.joints.hubs import Splines
from drivewright.elements.shafts.inputs import PointLoad
from drivewright.sheet import Column, Sheet, constant, message, option
from drivewright.sheet.inputs import Quantity


def write_shaft(sheet: Sheet, brief: Brief, shaft: FinishedShaft) -> None:
    with sheet.section(
        "shaft_title", number=shaft.number, name=brief.layout.shaft_title(shaft.number)
    ):
        with sheet.section("diameters_title"):
            sheet.accept(shaft.diameter_steps)
            sheet.accept(shaft.span_steps)
        _write_strength(sheet, brief.layout, shaft)
        _write_bearings(sheet, brief, shaft)
        _write_joints(sheet, brief.layout, shaft)


def _write_strength(sheet: Sheet, layout: Layout, shaft: FinishedShaft) -> None:
    number, lead = shaft.number, sheet.child()
    if shaft.senses_differ:
        lead.say("reverse_is_worse" if shaft.is_worse_in_reverse else "stated_is_worse")
    _write_loads(lead, layout, number, shaft.strength.design.given.loads)
    _report_drum_hubs(lead, shaft)
    if shaft.unlisted_grade:
        lead.warn("unlisted_shaft_steel", grade=shaft.unlisted_grade)
    if shaft.other_pinion_grade:
        lead.warn(
            "other_pinion_steel",
            shaft=option(shaft.grade),
            teeth=option(shaft.other_pinion_grade),
            number=number,
        )
    if any(hub.key_count == 2 for hub in shaft.model.hubs):
        lead.say("two_keyways")
    title = message("strength_title", shaft=layout.of_shaft(number))
    sheet.attach(f"shaft.{number}", as_part(shaft.strength.sheet, lead), title)


def _report_drum_hubs(sheet: Sheet, shaft: FinishedShaft) -> None:
    """Where a drum's pull has a direction, the results of an undirected force are zero."""
    _, *hubs = shaft.model.loads
    if len(hubs) < 2 or any(hub.undirected for hub in hubs):
        return
    for load in (2, 3):
        for n in (1, 2):
            sheet.report(f"support.{n}.load.{load}.undirected_reaction", constant(0, "N"))
        for n in range(1, len(shaft.strength.design.sections) + 1):
            sheet.report(f"section.{n}.load.{load}.undirected_moment", constant(0, "N*m"))


def _write_loads(sheet: Sheet, layout: Layout, number: int, loads: Sequence[PointLoad]) -> None:
    """The first load is that of the element before the shaft."""
    shown = [
        field
        for field in PointLoad.fields.values()
        if isinstance(field, Quantity) and any(field.name in load.given for load in loads)
    ]
    headings = [
        Column(message("load_column")),
        *(Column("", field.symbol, field.unit) for field in shown),
    ]
    rows = []
    for n, load in enumerate(loads, 1):
        title = message(
            "legend_item", number=n, element=layout.word(number - 1 if n == 1 else number)
        )
        rows.append([title, *(load.given.get(field.name) for field in shown)])
    sheet.table("shaft_loads_table", headings, rows)


def _write_bearings(sheet: Sheet, brief: Brief, shaft: FinishedShaft) -> None:
    name, lead = f"shaft.{shaft.number}.bearings", sheet.child()
    if shaft.long_worm_span:
        lead.warn("long_worm_span", span=shaft.long_worm_span)
    if shaft.is_tapered_outside:
        lead.warn("tapered_outside")
    if shaft.bearings_in_other_sense:
        lead.say("other_sense_for_bearings")
    pins = brief.shaft_pins(shaft.number).bearings.given
    chosen = [pin for pin in ("type", "designation") if pin not in pins]
    if shaft.floating:
        chosen = []
        lead.accept(_fixed_pair(lead, pins, shaft))
    names = {bearing.designation: bearing for bearing in shaft.model.bearings}
    taken = [message("takes_bearing", name=bearing_designation(one)) for one in names.values()]
    title = message("bearings_title", shaft=brief.layout.of_shaft(shaft.number))
    sheet.attach(name, as_part(shaft.bearings.sheet, lead, chosen, taken), title)
    sheet.report(f"{name}.arrangement", shaft.model.arrangement)


def _fixed_pair(scope: Sheet, pins: Mapping[str, Any], shaft: FinishedShaft) -> Sheet:
    """The pair was rated as one bearing with no name, so its choices are made here."""
    second = pins.get("second")
    own = {"second.designation": second.designation} if second and second.designation else {}
    sheet = scope.child(pins={**pins, **own})
    fixed, floating = shaft.model.bearings[:: -1 if shaft.is_second_fixed else 1]
    sheet.say("fixed_pair", fixed=1 + shaft.is_second_fixed)
    sheet.choose_word("arrangement", shaft.model.arrangement)
    sheet.choose_word("type", fixed.type)
    sheet.choose_word("designation", fixed.designation)
    sheet.choose_word("second.designation", floating.designation)
    return sheet


def _write_joints(sheet: Sheet, layout: Layout, shaft: FinishedShaft) -> None:
    for n, grip in enumerate(shaft.grips, 1):
        lead, joint, taken = sheet.child(), "key", []
        write_remedies(lead, grip.remedies)
        if isinstance(grip.joint, Splines):
            joint = "spline"
            lead.report("hub_length", constant(grip.length, "mm", "l_hub"))
        else:
            taken.append(message("takes_key", name=key_designation(grip.joint)))
        part = message(f"under_{grip.place.style.form}")
        title = message(f"{joint}_title", shaft=layout.of_shaft(shaft.number), part=part)
        name = f"shaft.{shaft.number}.{joint}.{n}"
        sheet.attach(name, as_part(grip.sheet, lead, grip.chosen, taken), title)
