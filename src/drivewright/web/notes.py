"""The note for the page, block by block, so that only what changed is sent and laid out again."""

import re
from html import escape

from drivewright.note.compose import compose
from drivewright.note.document import Document
from drivewright.note.summary import Summary
from drivewright.note.writers.html import article
from drivewright.web.asking import Question
from drivewright.web.editing import fingerprint

# The user's own text may hold a line break, but never a tag.
_BETWEEN_BLOCKS = re.compile(r"\n(?=<(?:header|h\d|p|div|figure|nav|/article)\b)")


def blocks_of(document: Document) -> list[str]:
    return _BETWEEN_BLOCKS.split(article(document))[1:-1]


def _before_handing_in(summary: Summary) -> list[str]:
    """What the user must see, though it is no part of the note."""
    words = summary.words.of("cli")
    lines = [f'<p class="warning">{escape(text)}</p>' for text in summary.cautions]
    if tables := summary.unverified:
        listed = (
            f"{title} ({', '.join(symbols)})" if symbols else title
            for title, symbols in tables.items()
        )
        opening = escape(words.text("unverified_tables", count=len(tables)))
        items = "".join(f"<li>{escape(one)}</li>" for one in listed)
        lines.append(f"<details><summary>{opening}</summary><ul>{items}</ul></details>")
    title = f"<b>{escape(words.text('before_handing_in'))}</b>"
    return [f'<div class="advice">{title}{"".join(lines)}</div>'] if lines else []


def note(question: Question) -> dict[str, object]:
    """A `quick` note has no drawings. The page asks `again` for them when the typing pauses."""
    if question.get("again", bool):
        task, calculated = question.calculated()
    else:
        task = question.task()
        calculated = task.calculate()
    question.job.end_if_abandoned()
    question.desk.shown = question.text, task, calculated
    language = question.note_language(task)
    document = compose(task, calculated, language, with_drawings=not question.get("quick", bool))
    question.job.end_if_abandoned()
    summary = Summary(calculated.sheet, question.words.of(task.kind.name))
    header, *body = blocks_of(document)
    shown = [header, *_before_handing_in(summary), *body]
    blocks = [(fingerprint(block), block) for block in shown]
    known = set(question.get("known", str).split())
    return {
        "order": [key for key, _ in blocks],
        "blocks": {key: block for key, block in blocks if key not in known},
        "language": language,
        "ok": summary.ok,
        "verdict": summary.outcome,
        "unchecked": summary.reservation,
        "warnings": len(summary.cautions),
    }
