"""The kinematic scheme of a drive as a sheet."""

from collections.abc import Iterator
from dataclasses import replace

from drivewright.drawing.designations import Code
from drivewright.drawing.figures.tracing import traced
from drivewright.drawing.page import Subject
from drivewright.drawing.view import View
from drivewright.drives.model import KinematicDesign
from drivewright.words import Words

_SCHEME_ENLARGEMENT = 1.45


def kinematic_scheme(design: KinematicDesign, words: Words) -> Iterator[Subject]:
    own, layout = words.of("drive.kinematics"), design.scheme.layout

    def draw(_: float) -> list[View]:
        sketch = design.scheme.sketch()
        return [traced(replace(sketch, scale=(sketch.scale or 1) * _SCHEME_ENLARGEMENT), own)]

    rows = [(words.text("row_motor"), "", design.motor.name)]
    for number, shaft in design.shafts.items():
        rows.append((words.text("row_speed", number=number), "n", words.value(shaft.speed)))
        rows.append((words.text("row_torque", number=number), "T", words.value(shaft.torque)))
    elements = (own.text(layout.word(number)) for number, _ in layout)
    yield Subject(
        name="scheme",
        title=words.text("kinematic_scheme"),
        draw=draw,
        table=rows,
        requirements=[text[0].upper() + text[1:] for text in elements],
        code=Code(document=words.text("scheme_code")),
        to_scale=False,
    )
