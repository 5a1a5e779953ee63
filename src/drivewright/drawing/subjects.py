"""What each kind has to draw."""

from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module

from drivewright.drawing.page import Subject
from drivewright.sheet import Sheet
from drivewright.words import Words

# The function that yields a kind's subjects. Its module is imported only when it is asked for.
DRAWN = {
    "drive": "subjects:_drive",
    "drive.kinematics": "schemes:kinematic_scheme",
    **dict.fromkeys(
        ("belt.v", "belt.flat", "belt.ribbed", "belt.timing"), "parts.of_element:belt_or_chain"
    ),
    "belt.pulley": "parts.of_element:v_pulley",
    **dict.fromkeys(("chain.roller", "chain.silent"), "parts.of_element:belt_or_chain"),
    **dict.fromkeys(
        ("gear.geometry", "gear.cylindrical", "gear.open", "gear.bevel"),
        "parts.of_element:gear_pair",
    ),
    "gear.worm": "parts.of_element:worm_pair",
    "shaft": "parts.of_element:stepped_shaft",
    "spring": "parts.springs:spring",
    "mechanism": "schemes:mechanism_sheets",
}


def subjects(sheet: Sheet, words: Words) -> list[Subject]:
    """Of a kind in `DRAWN`. Raises `Refusal` where the task lacks a size that a drawing needs."""
    module, _, function = DRAWN[sheet.vocabulary].partition(":")
    found: Iterator[Subject] = getattr(import_module(f"drivewright.drawing.{module}"), function)(
        sheet, words
    )
    return (
        [replace(subject, in_note=True) for subject in found]
        if module.startswith("parts")
        else list(found)
    )


def _drive(sheet: Sheet, words: Words) -> Iterator[Subject]:
    from drivewright.drawing.assembly.sheet import reducer_subject
    from drivewright.drawing.parts.of_drive import part_subjects
    from drivewright.drawing.schemes import kinematic_scheme

    if sheet.design.reducer:
        yield reducer_subject(sheet.design, words)
    yield from kinematic_scheme(sheet, words)
    yield from part_subjects(sheet.design, words)
