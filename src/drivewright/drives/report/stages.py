"""One stage or coupling in the note, with any second opinion on it."""

from drivewright.drives.construction.whole import Construction
from drivewright.drives.layout import Layout
from drivewright.drives.remedies import write_remedies
from drivewright.drives.report.parts import as_part
from drivewright.drives.stages.base import AnyElement
from drivewright.sheet import Column, Guard, Message, Sheet, label, message


def write_element(sheet: Sheet, construction: Construction, element: AnyElement) -> None:
    assembly, number = construction.assembly, element.number
    pins = element.order.pins
    lead = sheet.child(pins={"helix_hand": pins["helix_hand"]} if "helix_hand" in pins else {})
    if aim := assembly.transmission.aim_steps.get(number):
        lead.accept(aim)
    write_remedies(lead, element.opening(lead, construction.enlargements.get(number, ())))
    element.remarks(lead, assembly.axes.links[number], assembly.axes.up)
    title = assembly.brief.layout.title(number)
    sheet.attach(
        f"stage.{number}",
        as_part(element.sheet, lead, element.chosen, _bought(construction, number)),
        title,
    )
    if opinion := construction.second_opinions.get(number):
        _write_second_opinion(sheet, assembly.brief.layout, number, element.sheet, opinion)


def _bought(construction: Construction, number: int) -> list[Message]:
    name = construction.design.coupling_designation(number)
    return [message("takes_coupling", name=name)] if name else []


def _write_second_opinion(
    sheet: Sheet, layout: Layout, number: int, gost: Sheet, iso: Sheet
) -> None:
    def verdict_row(method: str, rating: Sheet) -> list[object]:
        uses = (
            max(check.utilization for check in rating.checks if check.guards is guard)
            for guard in (Guard.PITTING, Guard.TOOTH_BREAKAGE)
        )
        return [message(method), *uses, message("holds" if rating.ok else "fails")]

    sheet.attach(
        f"stage.{number}.iso6336",
        iso,
        message("iso_title", stage=layout.of_element(number)),
        second_opinion=True,
    )
    with sheet.section("two_verdicts", stage=layout.of_element(number)):
        sheet.say("iso_limits")
        titles = (
            label("method"),
            message("contact_use"),
            message("bending_use"),
            message("verdict_column"),
        )
        rows = [verdict_row("by_gost", gost), verdict_row("by_iso", iso)]
        sheet.table("verdicts_table", [Column(title) for title in titles], rows)
