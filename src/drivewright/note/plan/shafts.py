"""Which of a shaft's bending moments are worth a line."""

import re
from collections.abc import Iterator

from drivewright.geometry.tolerance import same
from drivewright.sheet import Sheet

_MOMENT = re.compile(r"(section\.\d+)\.\w*moment\w*")


def idle_moments(sheet: Sheet) -> Iterator[str]:
    """Those of the sections that are neither dangerous, nor under a load, nor at a support."""
    if sheet.vocabulary != "shaft" or "sections" not in sheet.pins:
        return
    places = [*sheet.pins["supports"], *(load.position for load in sheet.pins.get("loads", ()))]
    wanted = {part.prefix for part in sheet.parts if part.title} | {
        f"section.{n}"
        for n, section in enumerate(sheet.pins["sections"], 1)
        if any(same(section.position.to("mm"), place.to("mm")) for place in places)
    }
    for name in sheet.results:
        if (found := _MOMENT.fullmatch(name)) and found[1] not in wanted:
            yield name
