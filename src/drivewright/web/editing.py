"""The page's quick questions: none of them calculates."""

import json
from collections.abc import Mapping
from hashlib import blake2b
from typing import Any

from drivewright.drawing.figures import render
from drivewright.sheet import AnyKind
from drivewright.sheet import inputs as declared
from drivewright.task.catalog_files import catalog_rows
from drivewright.task.description import template
from drivewright.task.files import TASK_BYTES, decode, parse_table
from drivewright.task.kinds import KINDS, preview_of
from drivewright.web.asking import Malformed, Question
from drivewright.web.form import form_of, unit_names
from drivewright.web.gallery import gallery, page_words
from drivewright.web.guards import TooLarge
from drivewright.web.tables import form_table, kind_of, rewritten
from drivewright.words import Words


def fingerprint(text: str) -> str:
    return blake2b(text.encode(errors="replace"), digest_size=8).hexdigest()


def start(question: Question) -> dict[str, Any]:
    opened, language = question.desk.opened, question.language
    return {
        "language": language,
        "words": page_words(language),
        "gallery": gallery(language),
        "opened": opened
        and {
            "key": fingerprint(opened.name + opened.text),
            "name": opened.name,
            "text": opened.text,
        },
    }


def example(question: Question) -> dict[str, Any]:
    if (kind := kind_of({"kind": question.get("kind", str)})) is None:
        raise Malformed
    return {"text": template(kind, question.language, with_optional=False)}


def read_file(question: Question) -> dict[str, object]:
    if len(data := question.file) > TASK_BYTES:
        raise TooLarge(TASK_BYTES)
    return {"text": decode(data)}


def read_rows(question: Question) -> dict[str, Any]:
    kind = kind_of({"kind": question.get("kind", str)})
    field = kind.model.fields.get(question.get("name", str)) if kind else None
    if not (
        kind and isinstance(field, declared.ListOf) and isinstance(field.item, declared.Subtable)
    ):
        raise Malformed
    return form_table(
        {"rows": catalog_rows(question.file, field.item.model, kind.name, field.name)}
    )


def edit(question: Question) -> dict[str, object]:
    """Bring the text and the form's table into step.

    The page sends a table only when that is the newer.
    """
    text = rewritten(question.text, question.table) if question.table else question.text
    table = form_table(parse_table(text))
    answer = {"text": text, "table": table, "units": unit_names(table, question.language)}
    if (kind := kind_of(table)) is None:
        return {**answer, "title": "", "form": [], "formKey": "", "sketch": ""}
    form = form_of(kind, table, question.language)
    key = fingerprint(json.dumps(form))
    return {
        **answer,
        "title": question.words.of(kind.name).get("kind", "title"),
        "form": None if key == question.get("formKey", str) else form,
        "formKey": key,
        "drawn": bool(KINDS[kind.name].drawings),
        "sketch": _preview(kind, table, question.language),
    }


def _preview(kind: AnyKind, table: Mapping[str, object], language: str) -> str:
    sketch = preview_of(kind, table)
    return render(sketch, Words(language, kind.name)).svg if sketch else ""
