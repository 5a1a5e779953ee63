"""Where in a whole machine an entry stands."""

from drivewright.sheet import Sheet
from drivewright.sheet.records import Entry, Part, Section
from drivewright.words import Words


def places(sheet: Sheet, words: Words) -> dict[int, str]:
    """The titles of the parts around each entry, by the entry's id."""
    found: dict[int, str] = {}

    def walk(entries: list[Entry], owner: Sheet, titles: tuple[str, ...]) -> None:
        for entry in entries:
            found[id(entry)] = ". ".join(titles)
            if isinstance(entry, Section):
                walk(entry.entries, owner, titles)
            elif isinstance(entry, Part):
                title = (words.of(owner.vocabulary).text(entry.title),) if entry.title else ()
                walk(entry.sheet.entries, entry.sheet, (*titles, *title))

    walk(sheet.entries, sheet, ())
    return found
