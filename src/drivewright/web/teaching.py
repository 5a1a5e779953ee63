"""Tables of variants, and marking a person's own figures."""

import base64
from contextlib import closing, suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from drivewright.sheet.progress import report_progress
from drivewright.study import report
from drivewright.study.batch import run_variants
from drivewright.study.marking import Marking, mark
from drivewright.study.tally import Tally
from drivewright.study.variants import read_variants
from drivewright.task.errors import TaskError
from drivewright.web.asking import Malformed, Question
from drivewright.web.downloads import zipped
from drivewright.web.tables import document_setting, form_table
from drivewright.words import LANGUAGES

_NOTE_FORMATS = ("", "docx", "pdf", "html")
_MOST_ROWS_SHOWN = 200
_MOST_NOTES = 300  # they wait in memory, and then in the browser's


def batch(question: Question) -> dict[str, object]:
    """The summary's first rows to show, and all the files.

    A stopped batch keeps its finished rows.
    """
    if (note := question.get("format", str)) not in _NOTE_FORMATS:
        raise Malformed
    source, _ = question.source()
    own_language = document_setting(form_table(source.table), "language")
    language = own_language if own_language in LANGUAGES else question.language
    variants = read_variants(source, question.file, language, question.get("name", str))
    if note and len(variants) > _MOST_NOTES:
        raise TaskError(question.words.text("too_many_notes", most=_MOST_NOTES))
    notes, verdicts = {}, []
    with Tally(language) as summary:
        with suppress(KeyboardInterrupt), closing(run_variants(variants, note or None)) as outcomes:
            for outcome in outcomes:
                summary.add(outcome)
                verdicts.append(outcome.verdict)
                if outcome.note:
                    notes[outcome.file_name(note, len(variants))] = outcome.note
                report_progress(outcome.number, len(variants))
        header, *rows = islice(summary.rows(), _MOST_ROWS_SHOWN + 1)
        summary.add_unfinished(variants)
        files = {"summary.xlsx": summary.xlsx(), "summary.csv": summary.csv(), **notes}
        return {
            "tally": summary.tally(),
            "remarks": [summary.words.text(remark) for remark in variants.remarks],
            "header": header,
            "rows": [[_cell(cell, question) for cell in row] for row in rows],
            "verdicts": verdicts[:_MOST_ROWS_SHOWN],
            "archive": base64.b64encode(zipped(files)).decode(),
        }


def _cell(cell: object, question: Question) -> str:
    return (
        question.words.number(cell)
        if isinstance(cell, float)
        else ""
        if cell is None
        else str(cell)
    )


def blank_sheet(question: Question) -> bytes:
    return report.blank_sheet(question.task())


def _marking(question: Question) -> Marking:
    task = question.task()
    spoken = replace(task, language=question.note_language(task))
    return mark(
        spoken, question.file, question.get("tolerance", str) or None, question.get("name", str)
    )


def marks(question: Question) -> dict[str, Any]:
    page = report.marked_note(_marking(question), ".html").decode()
    return {"note": page[page.index("<article") : page.rindex("</body>")]}


def marked_file(question: Question) -> bytes:
    if (extension := f".{question.get('format', str)}") not in report.MARKED_EXTENSIONS:
        raise Malformed
    return report.marked_note(_marking(question), extension)
