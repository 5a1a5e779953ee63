"""One shaft in the note: its diameters, strength, bearings and keys."""

from drivewright.drives.design.workshop import presented, write_remedies
from drivewright.drives.layout import Layout
from drivewright.drives.model import Shaft
from drivewright.drives.reducer.assembly import Assembly
from drivewright.drives.reducer.supports import other_pinion_steel, unlisted_steel
from drivewright.sheet import Column, Message, Sheet, constant, message, option
from drivewright.sheet.inputs import Quantity

_LONG_WORM_SPAN = 350  # mm


def place_of(assembly: Assembly, number: int) -> Message:
    inside = assembly.brief.reducer_shafts
    if number in inside:
        return message(
            {inside[0]: "input_shaft", inside[-1]: "output_shaft"}.get(number, "middle_shaft")
        )
    return message(
        "machine_shaft" if assembly.brief.layout[number] == "machine" else "outside_shaft"
    )


def write_shaft(sheet: Sheet, assembly: Assembly, shaft: Shaft) -> None:
    brief, number, name = assembly.brief, shaft.number, f"shaft.{shaft.number}"
    loading, strength = assembly.loadings[number], assembly.strengths[number]
    assembly.steps[number].write(sheet)
    lead = Sheet()
    if "opposite.mass" in shaft.sheet:
        lead.say("reverse_is_worse" if strength.worse_sense else "stated_is_worse")
    _write_loads(lead, brief.layout, shaft)
    if grade := unlisted_steel(brief, number, assembly.stages):
        lead.warn("unlisted_shaft_steel", grade=grade)
    if grade := other_pinion_steel(brief, number, assembly.stages, shaft.material):
        lead.warn(
            "other_pinion_steel", shaft=option(shaft.material), teeth=option(grade), number=number
        )
    if any(hub.key_count == 2 for hub in shaft.hubs):
        lead.say("two_keyways")
    sheet.attach(name, presented(shaft.sheet, (), lead), message("strength_title", number=number))

    lead = Sheet()
    bearing, (first, second) = loading.now.bearing, loading.supports
    if brief.layout[number] == "worm" and second - first > _LONG_WORM_SPAN:
        lead.warn("long_worm_span", span=constant(second - first, "mm"))
    if not shaft.in_reducer and bearing.type == "tapered-roller":
        lead.warn("tapered_outside")
    if loading.bearing_sense != strength.worse_sense and "opposite.life" in shaft.bearing_sheet:
        lead.say("other_sense_for_bearings")
    pins = brief.shaft_pins(number).bearings.given
    chosen = [name for name in ("type", "designation") if name not in pins]
    pair = presented(shaft.bearing_sheet, chosen, lead)
    sheet.attach(f"{name}.bearings", pair, message("bearings_title", number=number))
    sheet.report(f"{name}.bearings.arrangement", shaft.arrangement)

    for n, grip in enumerate((grip for grip, _, carries in loading.grips() if carries), 1):
        write_remedies(lead := Sheet(), grip.remedies)
        if not grip.key_count:
            lead.report("hub_length", constant(grip.length, "mm", "l_hub"))
        joint = "key" if grip.key_count else "spline"
        title = message(f"{joint}_title", number=number, part=message(f"under_{grip.form}"))
        sheet.attach(f"{name}.{joint}.{n}", presented(grip.joint, (), lead), title)


def _write_loads(sheet: Sheet, layout: Layout, shaft: Shaft) -> None:
    assert shaft.sheet.inputs is not None
    loads = shaft.sheet.inputs.given["loads"]
    fields = {name: field for name, field in loads[0].fields.items() if isinstance(field, Quantity)}
    shown = [name for name in fields if any(name in load.given for load in loads)]
    headings = [
        Column(message("load_column")),
        *(Column("", fields[name].symbol, fields[name].unit) for name in shown),
    ]
    rows = [
        [
            message("legend_item", number=n, element=option(layout[shaft.number - (n == 1)])),
            *map(load.given.get, shown),
        ]
        for n, load in enumerate(loads, 1)
    ]
    sheet.table("shaft_loads_table", headings, rows)
