"""Sheets of a calculation's own figures: a drive's kinematic scheme, and a mechanism's plans and
diagrams.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from drivewright.drawing.figures.tracing import span_texts, traced
from drivewright.drawing.page import Subject
from drivewright.drawing.view import View
from drivewright.sheet import Figure, Message, Sheet, Sketch
from drivewright.sheet.records import Illustration, entries_of
from drivewright.words import Words

_SCHEME_ENLARGEMENT = 1.45
# Each sheet, and the names of its figures in the analysis.
_MECHANISM_SHEETS = {
    "positions": ("scheme", "positions", "group"),
    "plans": ("velocities", "accelerations"),
    "diagrams": ("diagrams",),
    "forces": ("loads", "polygon", "moments"),
    "dynamics": ("dynamics", "energy", "speed"),
}
_MOST_FIGURES = 6  # on a sheet


def _still(figure: Figure) -> Figure:
    """On paper only the first frame of an animation is shown."""
    if isinstance(figure, Sketch) and figure.frames:
        return replace(figure, shapes=[*figure.shapes, *figure.frames[0].shapes], frames=[])
    return figure


def kinematic_scheme(sheet: Sheet, words: Words) -> Iterator[Subject]:
    figures = (
        (owner, entry) for _, owner, entry in entries_of(sheet) if isinstance(entry, Illustration)
    )
    owner, scheme = next(
        found for found in figures if found[1].caption.key.endswith("scheme_figure")
    )
    own = words.of(owner.vocabulary)

    def draw(_: float) -> list[View]:
        figure = scheme.draw()
        assert isinstance(figure, Sketch)
        return [traced(replace(figure, scale=(figure.scale or 1) * _SCHEME_ENLARGEMENT), own)]

    elements = [own.text(item.arguments["element"]) for item in scheme.caption.arguments["legend"]]
    rows = [(words.text("row_motor"), "", str(sheet.get("motor.name") or "–"))]
    for number in range(1, len(elements) + 2):
        for symbol, result in (("n", "speed"), ("T", "torque")):
            if value := sheet.get(f"shaft.{number}.{result}"):
                rows.append(
                    (words.text(f"row_{result}", number=number), symbol, words.value(value))
                )
    legend = [text[0].upper() + text[1:] for text in elements]
    yield Subject(
        "scheme",
        words.text("kinematic_scheme"),
        draw,
        table=rows,
        requirements=legend,
        code=words.text("scheme_code"),
        to_scale=False,
    )


def _captioned(figure: Figure, caption: Message, words: Words) -> View:
    view = traced(_still(figure), words)
    left, _, right, top = view.bounds
    view.add(*span_texts(words.spans(caption), ((left + right) / 2, top + 6), height=3.5))
    return view


def mechanism_sheets(sheet: Sheet, words: Words) -> Iterator[Subject]:
    """The figures keep the scales that their captions state."""
    own, figures = words.of(sheet.vocabulary), sheet.design.figures
    for title, kinds in _MECHANISM_SHEETS.items():
        names = [name for name in figures if name.partition(".")[0] in kinds]
        for start in range(0, len(names), _MOST_FIGURES):

            @cache
            def draw(
                _: float, shown: Sequence[str] = tuple(names[start : start + _MOST_FIGURES])
            ) -> list[View]:
                return [
                    _captioned(figures[name].draw(), figures[name].caption, own) for name in shown
                ]

            name = f"{title}.{start // _MOST_FIGURES + 1}" if start else title
            yield Subject(name, words.text(f"{title}_sheet"), draw, largest="A0", to_scale=False)
