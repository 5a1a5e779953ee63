"""A marking as people and programs read it, and the blank sheet that answers are written on."""

import math
from collections import Counter
from dataclasses import replace
from typing import Any, get_args

from drivewright.elements.own_method import OWN_METHOD_WARNINGS
from drivewright.note.compose import compose
from drivewright.note.data import FORMAT, bare
from drivewright.note.document import Block, Equation, Heading, Inline, Paragraph, Table, Verdict
from drivewright.note.formats import write_document
from drivewright.note.maths import linear, symbol_row
from drivewright.note.results import result_label
from drivewright.note.telling import check_figures, equation, inlines, name_of, shown_word
from drivewright.sheet import Message, Named, Sheet
from drivewright.sheet.formula import python_text
from drivewright.sheet.records import Remark, checks_of, entries_of
from drivewright.sheet.typeset import typeset
from drivewright.sheet.value import Value
from drivewright.study.marking import Grade, Mark, Marking
from drivewright.study.replay import definition
from drivewright.study.solution import Question, Solution
from drivewright.study.workbooks import xlsx_bytes
from drivewright.task.task import Task
from drivewright.words import Words, flat

MARKED_EXTENSIONS = (".html", ".htm", ".docx", ".pdf", ".md")
VERDICTS = get_args(Grade)


def _words(marking: Marking) -> Words:
    return Words(marking.task.language, "study")


def _is_real(value: Any) -> bool:
    return isinstance(value, Value) and math.isfinite(value.si)


def _shown(value: object, mark: Mark, words: Words) -> str:
    own = words.of(mark.question.owner.vocabulary)
    return flat(own.show(shown_word(value, own)))


def _has_moved(mark: Mark, tolerance: float) -> bool:
    """Whether their earlier figures matter to this step."""
    return _is_real(mark.follows) and abs(mark.follows.si - mark.right.si) > tolerance * abs(
        mark.right.si
    )


def substitution(mark: Mark, tolerance: float) -> Value | None:
    """The formula of a slip: with their own figures if those matter, and else as the
    note has it.
    """
    if mark.verdict != "slip" or mark.formula is None:
        return None
    if _has_moved(mark, tolerance):
        return mark.formula
    return definition(mark.question.value, mark.question.step)


def comment(mark: Mark, marking: Marking) -> str:
    words = _words(marking)
    if mark.verdict == "right":
        return ""
    sentences = [words.text(f"comment_{mark.verdict}", right=_shown(mark.right, mark, words))]
    if mark.verdict == "slip" and _has_moved(mark, marking.tolerance):
        sentences.append(words.text("comment_follows", follows=mark.follows))
    return " ".join([*sentences, words.text(mark.cause)] if mark.cause else sentences)


def failures(marking: Marking) -> list[str]:
    """The checks that their design fails, each with its figures."""
    words, lines = _words(marking), []
    for name, owner, check in marking.failed:
        own = words.of(owner.vocabulary)
        title = own.text(name_of(check.name, own, "checks")) or name
        title += f" ({name})" if "." in name else ""
        value, limit = (
            check_figures(check, own) if math.isfinite(check.value + check.limit) else ("", "")
        )
        lines.append(
            words.text("failed_check", check=title, value=value, limit=limit) if value else title
        )
    return lines


def doubts(marking: Marking) -> list[str]:
    """Where their sizes pass only by their own allowable stresses, factors or ratings."""
    words = _words(marking)
    return [
        words.of(owner.vocabulary).text(entry.message) + (f" ({prefix[:-1]})" if prefix else "")
        for prefix, owner, entry in entries_of(marking.design)
        if isinstance(entry, Remark) and entry.message.key in OWN_METHOD_WARNINGS
    ]


def conclusion(marking: Marking) -> list[str]:
    words = _words(marking)
    counts = Counter(mark.verdict for mark in marking.marks.values())
    tally = {str(verdict): counts[verdict] for verdict in VERDICTS}
    lines = [
        words.text("marking_tally", total=len(marking.marks), tolerance=marking.tolerance, **tally)
    ]
    if marking.unjudged:
        lines.append(words.text("design_unjudged", names=marking.unjudged))
    elif failed := failures(marking):
        lines.append(words.text("design_fails", checks="; ".join(failed)))
    elif checks_of(marking.design):
        lines.append(words.text("design_doubted" if doubts(marking) else "design_passes"))
    if not marking.unjudged:
        lines += doubts(marking)
    return lines


def _label(question: Question, sheet: Sheet, words: Words) -> str:
    if question.name not in sheet:
        return words.of(question.owner.vocabulary).label(question.label_key)
    return flat(result_label(question.name, sheet, question.owner, words.of(sheet.vocabulary)))


def to_dict(marking: Marking) -> dict[str, Any]:
    words = _words(marking)
    answers = {}
    for name, mark in marking.marks.items():
        formula = substitution(mark, marking.tolerance)
        printed = typeset(formula, mark.right.unit) if formula else None
        answers[str(name)] = {
            "verdict": mark.verdict,
            "label": _label(mark.question, marking.design, words),
            "value": bare(mark.answer)
            if isinstance(mark.answer, Named)
            else _shown(mark.answer, mark, Words("en")),
            "unit": mark.right.unit.name if isinstance(mark.right, Named) else "",
            "expected": bare(mark.right),
            "follows": bare(mark.follows) if _is_real(mark.follows) else None,
            "formula": python_text(printed.formula) if printed else None,
            "substituted": python_text(printed.substitution) if printed else None,
            "cause": mark.cause.key if mark.cause else None,
            "comment": comment(mark, marking),
        }
    return {
        "format": FORMAT,
        "kind": marking.task.kind.name,
        "ok": marking.ok,
        "tolerance": marking.tolerance,
        "answers": answers,
        "design_ok": None if marking.unjudged else not marking.failed,
        "doubts": doubts(marking),
        "failed_checks": [name for name, _, _ in marking.failed],
        "conclusion": conclusion(marking),
    }


def _verdict(mark: Mark, words: Words) -> Verdict:
    return Verdict(words.text(f"verdict_{mark.verdict}"), mark.verdict in ("right", "choice"))


def _equation(mark: Mark, marking: Marking) -> Equation | None:
    if (formula := substitution(mark, marking.tolerance)) is None:
        return None
    words = _words(marking).of(mark.question.owner.vocabulary)
    symbol = symbol_row(words.symbol(mark.right.symbol)) if mark.right.symbol else []
    return Equation(equation(symbol, formula, mark.right.unit, words))


def as_lines(marking: Marking) -> list[str]:
    """Plain text, for a terminal."""
    words, lines = _words(marking), []
    width = max(len(words.text(f"verdict_{verdict}")) for verdict in VERDICTS) + 2
    for name, mark in marking.marks.items():
        label = _label(mark.question, marking.design, words)
        lines.append(
            f"{_verdict(mark, words).text:{width}}{label} ({name}): "
            f"{_shown(mark.answer, mark, words)}"
        )
        details = [comment(mark, marking)]
        if printed := _equation(mark, marking):
            details.append(linear([part for piece in printed.pieces for part in piece]))
        lines += [" " * width + detail for detail in details if detail]
    return [*lines, "", *conclusion(marking)]


def marked_note(marking: Marking, extension: str) -> bytes:
    """The note of the task with their choices: the marks at its head, and each again under its own
    step.
    """
    words = _words(marking)
    in_full = replace(marking.task, document=marking.task.document.with_(detail="full"))
    document = compose(in_full, marking.calculated, words.language)
    document.subtitle = words.text("marked_note")
    under: dict[str, list[Block]] = {}
    rows: list[list[list[Inline]]] = []
    for name, mark in marking.marks.items():
        answer = _shown(mark.answer, mark, words)
        verdict = _verdict(mark, words)
        label = _label(mark.question, marking.design, words)
        rows.append([[label], [answer], [_shown(mark.right, mark, words)], [verdict]])
        content = [
            *inlines(words.spans(Message("your_answer", {"label": label, "answer": answer}))),
            " ",
            verdict,
            ".",
        ]
        blocks: list[Block] = [
            Paragraph(
                [*content, f" {comment(mark, marking)}".rstrip()],
                "conclusion" if verdict.ok else "failure",
            )
        ]
        if _has_moved(mark, marking.tolerance) and (printed := _equation(mark, marking)):
            blocks.append(printed)
        anchor = document.origins.get(mark.right, "") if isinstance(mark.right, Named) else ""
        under.setdefault(anchor or name, []).extend(blocks)

    body: list[Block] = []
    for block in document.blocks:
        body += [block, *under.pop(getattr(block, "anchor", ""), ())]
    header: list[list[Inline]] = [
        [words.text(key)] for key in ("quantity", "answer", "right_figure", "mark")
    ]
    tally, *design = conclusion(marking)
    document.blocks = [
        Heading(1, "", [words.text("marked_note")], "marks"),
        Paragraph([tally], "conclusion" if marking.ok else "failure"),
        *(Paragraph([line], "failure" if marking.failed else "conclusion") for line in design),
        Table([words.text("marks_table")], header, rows, [False, True, True, False]),
        # Those with no line of their own in the note.
        *(block for blocks in under.values() for block in blocks),
        *body,
    ]
    return write_document(marking.task, document, extension)


def blank_sheet(task: Task) -> bytes:
    """An XLSX sheet with a row for each step that the task does not state, and no figure of the
    solution.
    """
    solution, words = Solution(task), Words(task.language, "study")
    rows: list[list[Any]] = [
        [words.text(key) for key in ("quantity", "symbol", "answer", "unit", "result_name")]
    ]
    asked = [
        question
        for question in solution.questions.values()
        if not question.given and not question.default
    ]
    seen = set()
    for question in [question for question in asked if question.step] or asked:
        if (key := id(question.step or question)) not in seen:
            seen.add(key)
            own = words.of(question.owner.vocabulary)
            value = question.value
            symbol, unit = (
                (own.symbol(value.symbol), value.unit.name)
                if isinstance(value, Named)
                else ("", "")
            )
            rows.append(
                [
                    _label(question, solution.sheet, words),
                    symbol,
                    None,
                    words.unit(unit),
                    question.name,
                ]
            )
    return xlsx_bytes(words.text("answers_sheet"), rows, [70, 12, 16, 12, 40], entry=2)
