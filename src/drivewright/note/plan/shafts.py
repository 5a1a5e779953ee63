"""Which of a shaft's sections are worth their lines."""

import re
from collections.abc import Iterator

from drivewright.geometry.tolerance import same
from drivewright.sheet import Sheet
from drivewright.sheet.records import Part

_MOMENT = re.compile(r"(section\.\d+)\.[\w.]*moment\w*")


def worked_sections(shaft: Sheet) -> list[Part]:
    """The worst of the dangerous ones, and any that fails."""
    rated = [part for part in shaft.parts if part.title and part.prefix.startswith("section.")]
    if not any(part.sheet.checks for part in rated):
        return rated

    def utilization(part: Part) -> float:
        return max((check.utilization for check in part.sheet.checks), default=0)

    worst = max(rated, key=utilization)
    return [part for part in rated if part is worst or not part.sheet.ok]


def idle_records(sheet: Sheet, in_brief: bool) -> Iterator[str]:
    """The other sections and their moments. Unless `in_brief`, moments under loads and at supports
    are kept.
    """
    if sheet.vocabulary != "shaft" or "sections" not in sheet.pins:
        return
    wanted = {part.prefix for part in worked_sections(sheet)}
    yield from (
        part.prefix
        for part in sheet.parts
        if part.prefix.startswith("section.") and part.prefix not in wanted
    )
    places = [*sheet.pins["supports"], *(load.position for load in sheet.pins.get("loads", ()))]
    for n, section in enumerate(() if in_brief else sheet.pins["sections"], 1):
        if any(same(section.position.to("mm"), place.to("mm")) for place in places):
            wanted.add(f"section.{n}")
    for name in sheet.results:
        if (found := _MOMENT.fullmatch(name)) and found[1] not in wanted:
            yield name
