"""The whole note: assignment, summary of checks, contents, calculation, conclusion, sources."""

from drivewright.note.body import Body
from drivewright.note.document import Contents, Document, Inline, Paragraph
from drivewright.note.drawings import add_drawings
from drivewright.note.inputs import given_items, shown
from drivewright.note.outline import places
from drivewright.note.results import conclusion, main_results
from drivewright.note.telling import (
    check_figures,
    inlines,
    name_of,
    own,
    phrase,
    remedy,
    shown_word,
    utilization,
    verdict,
)
from drivewright.sheet import Inputs, Message, Named, Sheet
from drivewright.sheet.records import Remark, checks_of, entries_of
from drivewright.task.task import Task
from drivewright.words import Words

_MOST_IN_A_SENTENCE = 8


def compose(task: Task, sheet: Sheet, language: str, with_drawings: bool = True) -> Document:
    words = Words(language, task.kind.name)
    title = task.document.title or words.get("kind", "title")
    body = Body(Document(title, words.text(phrase("note")), words, task.document))

    body.heading(phrase("assignment"), numbered=False)
    body.add(
        Paragraph(
            inlines([*words.spans(Message("summary", group="kind")), *body.sources.method(words)])
        )
    )
    _given(body, task.inputs)
    _summary(body, sheet)
    body.add(Contents(words.text(phrase("contents"))))
    body.calculation(sheet)
    if with_drawings:
        add_drawings(body, sheet)

    _conclusion(body, sheet)
    _sources(body)
    return body.document


def _given(body: Body, inputs: Inputs) -> None:
    words = body.words
    rows: list[list[list[Inline]]] = []
    anchors: list[str] = []
    marked: list[int] = []
    for name, label, value, by_default in sorted(
        given_items(inputs, words), key=lambda item: item[3]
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


def _summary(body: Body, sheet: Sheet) -> None:
    checks = checks_of(sheet)
    if not checks:
        return
    body.heading(phrase("summary"), numbered=False)
    body.add(*conclusion("main_results", [], sheet, body.words))
    where = places(sheet, body.words)
    rows: list[list[list[Inline]]] = []
    headings, last = set(), ""
    for _, owner, check in checks:
        words = body.words.of(owner.vocabulary)
        title, place = name_of(check.name, words, "checks"), where[id(check)]
        if not check.ok:
            failure = words.spans(
                phrase("failure", check=title, place=f" ({place})" if place else "")
            )
            body.add(Paragraph(inlines([*failure, " ", *remedy(check, words)]), "failure"))
        if place != last:
            headings.add(len(rows))
            rows.append([[(last := place) or body.document.title], [], [], [], []])
        figures: list[list[Inline]] = [
            [text] for text in (*check_figures(check, words), utilization(check, words))
        ]
        rows.append([inlines(words.spans(title)), *figures, [verdict(check.ok, words)]])
    header = [
        [body.words.text(phrase(key))]
        for key in ("check", "value", "limit", "utilization", "verdict")
    ]
    body.table(phrase("checks"), header, rows, [False, True, True, True, False], headings)


def _conclusion(body: Body, sheet: Sheet) -> None:
    words, results = body.words, main_results(sheet, body.words)
    body.heading(phrase("conclusion"), numbered=False)
    tabulated = len(results) > _MOST_IN_A_SENTENCE
    body.add(*conclusion("main_results", [] if tabulated else results, sheet, words))
    if tabulated:
        rows = [
            [inlines(label), inlines(spoken.show(shown_word(value, spoken), "full"))]
            for label, value, spoken in results
        ]
        body.table(
            phrase("results"),
            [[words.text(phrase(key))] for key in ("quantity", "value")],
            rows,
            [False, True],
        )
    for _, owner, entry in entries_of(sheet):
        if isinstance(entry, Remark) and entry.warning:
            body.say(
                phrase("warning", text=own(entry.message, words.of(owner.vocabulary))),
                style="warning",
            )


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
