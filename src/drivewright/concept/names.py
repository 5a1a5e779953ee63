"""The user's own names for features, options and parts."""

from collections.abc import Sequence

from drivewright.sheet import Refusal
from drivewright.sheet.messages import OwnName


class OwnWord(OwnName):
    """A user's word as a result.

    It is never translated, and `name` carries the user's label for it.
    """

    name: str = ""


def own_word(word: str, label: str) -> OwnWord:
    own = OwnWord(word)
    own.name = OwnName(label, OwnName(label))  # the label too keeps its capitals
    return own


def require_distinct(names: Sequence[str], field: str) -> None:
    """Refuse a blank or repeated name. `field` has `{}` where the name's number goes."""
    for number, name in enumerate(names, 1):
        if not name:
            raise Refusal(field.format(number), "is_missing")
        if name in names[: number - 1]:
            raise Refusal(field.format(number), "name_repeated", name=name)
