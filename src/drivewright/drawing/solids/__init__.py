"""Solids as STEP files.

Everything below this module needs build123d, which the extra `cad` brings.
"""

from collections.abc import Iterable, Iterator
from importlib import import_module
from importlib.util import find_spec

from drivewright.drawing.page import Subject
from drivewright.drives.model import DriveDesign
from drivewright.elements.chains.sprockets import SprocketPart
from drivewright.sheet import Refusal
from drivewright.sheet.progress import report_progress


def solid_subjects(subjects: Iterable[Subject]) -> list[Subject]:
    """Those that show a shaft or a wheel, less the sprockets."""
    return [
        subject
        for subject in subjects
        if subject.part and not isinstance(subject.part, SprocketPart)
    ]


def step_files(subjects: Iterable[Subject], design: object) -> Iterator[tuple[str, bytes]]:
    """Raises `Refusal` if there is nothing to build, or nothing to build it with."""
    parts = solid_subjects(subjects)
    if not parts:
        raise Refusal("", "no_solids")
    train = design if isinstance(design, DriveDesign) and design.reducer else None
    if find_spec("build123d") is None:
        raise Refusal("", "needs_cad")
    report_progress(0, steps := len(parts) + bool(train))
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
    if train:
        yield "reducer.step", step_bytes(gear_train(train, solids))
        report_progress(steps, steps)
