"""A whole kind's sheet as a part of a machine."""

from collections.abc import Iterable
from copy import copy
from dataclasses import replace

from drivewright.sheet.messages import Message
from drivewright.sheet.records import Entry, Part, Section, Step
from drivewright.sheet.sheet import Sheet
from drivewright.sheet.value import Named


def presented(element: Sheet, lead: Sheet, chosen: Iterable[str], why: Message) -> Sheet:
    """The element's sheet, opened by the machine's own lines on `lead`.

    What the machine has `chosen` reached the element as inputs. Here each becomes a choice again,
    which a task can pin.
    """
    left = list(chosen)

    def as_choices(entries: list[Entry]) -> list[Entry]:
        changed: list[Entry] = []
        for entry in entries:
            if isinstance(entry, Section):
                entry = Section(entry.title, as_choices(entry.entries))
            elif isinstance(entry, Step) and entry.name in left:
                left.remove(entry.name)
                if entry.how == "pin":
                    entry = replace(entry, how="choice", remark=why)
            changed.append(entry)
        return changed

    entries = as_choices(element.entries)
    opening = lead.child()
    opening.accept(lead)
    for name in left:
        value = element.pins.get(name)
        if isinstance(value, Named):
            opening.choose(name, value.symbol, value)
        elif isinstance(value, str):
            opening.choose_word(name, value)

    part, first = copy(element), Part("", opening)
    part.entries = [first, *entries]
    part.parts = [*element.parts, first]
    return part
