"""The whole note: assignment, summary of checks, contents, calculation, conclusion, sources."""

from drivewright.note.body import Body
from drivewright.note.conclusions import conclusion
from drivewright.note.document import Contents, Document, Inline, Paragraph
from drivewright.note.drawings import add_drawings
from drivewright.note.inputs import given_items, shown
from drivewright.note.summary import Summary
from drivewright.note.telling import (
    check_figures,
    inlines,
    phrase,
    utilization,
    verdict,
)
from drivewright.sheet import Calculated, Message, Named, Sheet
from drivewright.task.task import Task
from drivewright.words import Words

_MOST_IN_A_SENTENCE = 8


def compose(
    task: Task, calculated: Calculated[object], language: str, with_drawings: bool = True
) -> Document:
    words, sheet = Words(language, task.kind.name), calculated.sheet
    summary = Summary(sheet, words)
    title = task.document.title or words.get("kind", "title")
    body = Body(Document(title, words.text(phrase("note")), words, task.document))

    body.heading(phrase("assignment"), numbered=False)
    purpose = [*words.spans(Message("summary", group="kind")), *body.sources.method(words)]
    body.add(Paragraph(inlines(purpose)))
    _given(body, sheet)
    _summary(body, summary)
    body.add(Contents(words.text(phrase("contents"))))
    body.calculation(sheet)
    if with_drawings:
        add_drawings(body, task.kind, calculated.design)
    _conclusion(body, summary)
    _sources(body)
    return body.document


def _given(body: Body, sheet: Sheet) -> None:
    words = body.words
    rows: list[list[list[Inline]]] = []
    anchors: list[str] = []
    marked: list[int] = []
    for name, label, value, by_default in sorted(
        given_items(sheet, words), key=lambda item: item[3]
    ):
        if by_default and not marked:
            marked.append(len(rows))
            rows.append([[words.text(phrase("by_default"))], [], []])
            anchors.append("")
        symbol = words.show(value, "symbol") if isinstance(value, Named) and value.symbol else []
        rows.append([inlines(label), inlines(symbol), inlines(shown(value, words))])
        anchors.append(f"input.{name}")
        body.document.origins[id(value)] = anchors[-1]
    if rows:
        header = [[words.text(phrase(key))] for key in ("quantity", "symbol", "value")]
        body.table(phrase("given"), header, rows, [False, True, True], marked).anchors = anchors


def _summary(body: Body, summary: Summary) -> None:
    if not summary.checks:
        return
    body.heading(phrase("summary"), numbered=False)
    body.add(*conclusion("main_results", summary, with_results=False))
    for placed in summary.failed:
        place = f" ({placed.place})" if placed.place else ""
        failure = placed.words.spans(phrase("failure", check=placed.check.title, place=place))
        body.add(Paragraph(inlines([*failure, " ", *placed.advice]), "failure"))

    rows: list[list[list[Inline]]] = []
    headings, last_place = set(), ""
    for placed in summary.checks:
        check, words = placed.check, placed.words
        if placed.place != last_place:
            headings.add(len(rows))
            rows.append([[placed.place or body.document.title], [], [], [], []])
            last_place = placed.place
        value, limit = check_figures(check, words)
        title = inlines(words.spans(check.title))
        rows.append(
            [title, [value], [limit], [utilization(check, words)], [verdict(check.ok, words)]]
        )
    columns = ("check", "value", "limit", "utilization", "verdict")
    header = [[body.words.text(phrase(key))] for key in columns]
    body.table(phrase("checks"), header, rows, [False, True, True, True, False], headings)


def _conclusion(body: Body, summary: Summary) -> None:
    body.heading(phrase("conclusion"), numbered=False)
    tabulated = len(summary.results) > _MOST_IN_A_SENTENCE
    body.add(*conclusion("main_results", summary, with_results=not tabulated))
    if tabulated:
        header = [[body.words.text(phrase(key))] for key in ("quantity", "value")]
        rows = [
            [inlines(result.label), inlines(result.shown("full"))]
            for result in summary.results.values()
        ]
        body.table(phrase("results"), header, rows, [False, True])
    if summary.unchecked:
        body.say(Message("not_checked", {"what": "; ".join(summary.unchecked)}, vocabulary="cli"))
    for warning in summary.warnings:
        body.say(phrase("warning", text=warning.message), style="warning")


def _sources(body: Body) -> None:
    if body.sources.works:
        body.heading(phrase("sources"), numbered=False)
        body.add(
            *(
                Paragraph([f"{n}. {work}"], "source")
                for n, work in enumerate(body.sources.works.values(), 1)
            )
        )
        body.say(phrase("no_conformity"))
