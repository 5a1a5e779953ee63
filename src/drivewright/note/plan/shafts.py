"""Which of a shaft's sections are worth their lines."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fnmatch import fnmatch

from drivewright.geometry.tolerance import same
from drivewright.note.plan.outline import Chapter, Item, Listed, Pictured, Taken, Worked, flattened
from drivewright.note.plan.steps import lines_of
from drivewright.sheet import Message, Named, Sheet
from drivewright.sheet.records import Part

REACTIONS = (
    *(
        f"support.{n}.{name}"
        for n in (1, 2)
        for name in ("reaction_y", "reaction_z", "undirected", "radial_force")
    ),
    "axial",
)
_STATICS = ("loads_and_reactions", "moments")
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


def scheme_first(statics: Sequence[Item]) -> list[Item]:
    """The table of loads, the scheme with its diagrams, and then the working."""
    order = {Listed: 0, Pictured: 1}
    return sorted(flattened(statics), key=lambda item: order.get(type(item), len(order)))


def captioned(item: Item, caption: Message) -> Item:
    """A diagram may stand a page from its text, so it names its shaft."""
    if isinstance(item, Pictured):
        return Pictured(replace(item.record, caption=caption), item.scope)
    return item


def is_statics(item: Item) -> bool:
    return not isinstance(item, Chapter) or item.title.key in _STATICS


def is_its_own(item: Item, shown: set[str]) -> bool:
    """Of a shaft that is not the worked one: all but the steps, and a reaction of a new kind."""
    if not isinstance(item, Worked | Taken):
        return True
    stems = {line.step.stem for line in lines_of(item)}
    is_new = any(stem.endswith("undirected_reaction") for stem in stems - shown)
    shown |= stems
    return is_new


def reactions_of(shaft: Sheet) -> dict[str, object]:
    """By the names in `REACTIONS`. Those from several undirected forces are added."""
    found: dict[str, object] = {}
    for n, support in enumerate("AB", 1):
        undirected = [
            value
            for name, value in shaft.results.items()
            if fnmatch(name, f"support.{n}.load.*.undirected_reaction") and value.si
        ]
        if undirected:
            total = sum(abs(value.si) for value in undirected)
            found[f"support.{n}.undirected"] = Named(total, undirected[0].unit, f"R_{support}.any")
    if (axial := shaft.get("axial_reaction")) and axial.si:
        found["axial"] = Named(abs(axial.si), axial.unit, "R_x")
    return found
