"""A mechanism's plans and diagrams as sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from drivewright.drawing.figures.tracing import span_texts, traced
from drivewright.drawing.page import Subject
from drivewright.drawing.view import View
from drivewright.mechanisms.analysis import Analysis
from drivewright.sheet.figure import Figure, Sketch
from drivewright.sheet.messages import Message
from drivewright.words import Words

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


def _captioned(figure: Figure, caption: Message, words: Words) -> View:
    view = traced(_still(figure), words)
    left, _, right, top = view.bounds
    view.add(*span_texts(words.spans(caption), ((left + right) / 2, top + 6), height=3.5))
    return view


def mechanism_sheets(analysis: Analysis, words: Words) -> Iterator[Subject]:
    """The figures keep the scales that their captions state."""
    own, figures = words.of("mechanism"), analysis.figures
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
