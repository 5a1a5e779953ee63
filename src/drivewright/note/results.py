"""Results by their labels."""

from drivewright.sheet import Message, Sheet
from drivewright.sheet.messages import OwnName
from drivewright.words import Span, Words
from drivewright.words.wording import lowered


def own_name(name: str, owner: Sheet) -> str:
    """A result's name on its own sheet, without the prefix of its part."""
    while name not in owner.results and "." in name:
        name = name.partition(".")[2]
    own = getattr(owner.results.get(name), "name", "")
    return own if isinstance(own, OwnName) else name


def result_label(name: str, sheet: Sheet, owner: Sheet, words: Words) -> list[Span]:
    """A result's label, with the part or number that it belongs to."""
    label = words.of(owner.vocabulary).spans(Message(own_name(name, owner), group="names"))
    for _, holder in sheet.walk():
        for part in holder.parts:
            if part.sheet is owner and part.title and part.prefix:
                return [*label, " (", *lowered(words.of(holder.vocabulary).spans(part.title)), ")"]
    pieces = name.split(".")
    return [*label, f" ({pieces[1]})"] if len(pieces) > 2 else label
