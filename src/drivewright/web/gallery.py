"""What the page needs before any task: its words, and the kinds by family."""

from typing import Any

from drivewright.task.kinds import KINDS
from drivewright.words import LANGUAGES, Words, vocabulary

# A kind belongs to the family that has the first word of its name.
_FAMILIES = {
    "drives": ("drive", "worksheet"),
    "belts": ("belt", "chain"),
    "gears": ("gear",),
    "shafts": ("shaft", "bearing", "coupling"),
    "joints": ("joint", "fit", "spring"),
    "mechanisms": ("mechanism",),
    "appliances": ("washing-machine", "appliance"),
    "concepts": ("concept",),
}


def page_words(language: str) -> dict[str, str]:
    """Sentences with their `{places}` still open."""
    words = Words(language, "web")
    return {key: words.get("text", key) for key in vocabulary.load("web")["text"]}


def gallery(language: str) -> list[dict[str, Any]]:
    words = Words(language, "web")
    return [
        {
            "title": words.text(f"family_{family}"),
            "kinds": [
                _card(name, language) for name in KINDS if name.partition(".")[0] in first_words
            ],
        }
        for family, first_words in _FAMILIES.items()
    ]


def _card(name: str, language: str) -> dict[str, str]:
    words = Words(language, name)
    titles = (Words(other, name).find("kind", "title") or "" for other in LANGUAGES)
    return {
        "name": name,
        "title": words.find("kind", "title") or name,
        "summary": words.find("kind", "summary") or "",
        "keywords": " ".join([name, *titles]),
    }
