"""What the page needs before any task: its words, and the kinds by family."""

from drivewright.task.kinds import KINDS, Family
from drivewright.words import LANGUAGES, Words, vocabulary


def page_words(language: str) -> dict[str, str]:
    """Sentences with their `{places}` still open."""
    words = Words(language, "web")
    return {key: words.get("text", key) for key in vocabulary.load("web")["text"]}


def gallery(language: str) -> list[dict[str, object]]:
    words = Words(language, "web")
    return [
        {
            "title": words.text(f"family_{family}"),
            "kinds": [
                _card(name, language) for name, listing in KINDS.items() if listing.family is family
            ],
        }
        for family in Family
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
