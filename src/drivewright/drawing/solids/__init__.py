"""Solids as STEP files.

Everything below this module needs build123d, which the extra `cad` brings.
"""

from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec

from drivewright.drawing.parts.shafts import ShaftPart
from drivewright.drawing.parts.wheels import WheelPart
from drivewright.drawing.subjects import subjects
from drivewright.sheet import Refusal, Sheet
from drivewright.sheet.progress import report_progress
from drivewright.words import Words

Part = ShaftPart | WheelPart


def solid_parts(sheet: Sheet, words: Words) -> list[Part]:
    """The parts of the working drawings, less the sprockets."""
    parts = (subject.part for subject in subjects(sheet, words))
    return [part for part in parts if isinstance(part, Part) and not part.name.endswith("sprocket")]


def step_files(sheet: Sheet, words: Words) -> Iterator[tuple[str, bytes]]:
    """Raises `Refusal` if there is nothing to build, or nothing to build it with."""
    parts = solid_parts(sheet, words)
    if not parts:
        raise Refusal("", "no_solids")
    has_train = sheet.vocabulary == "drive" and sheet.design.reducer is not None
    if find_spec("build123d") is None:
        raise Refusal("", "needs_cad")
    report_progress(0, steps := len(parts) + has_train)
    try:
        import_module("build123d")
    except (ImportError, OSError) as error:  # on Linux it needs the system's graphics libraries
        raise Refusal("", "cad_is_broken", reason=str(error)) from None
    from drivewright.drawing.solids.kernel import step_bytes
    from drivewright.drawing.solids.parts import part_solid
    from drivewright.drawing.solids.train import gear_train

    solids = {}
    for done, part in enumerate(parts, 1):
        solids[part.name] = part_solid(part)
        yield f"{part.name}.step", step_bytes(solids[part.name])
        report_progress(done, steps)
    if has_train:
        yield "reducer.step", step_bytes(gear_train(sheet.design, solids))
        report_progress(steps, steps)
