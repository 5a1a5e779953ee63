"""Solids as STEP files. OpenCascade, which the extra `cad` brings, is loaded only here."""

from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from importlib.util import find_spec

from drivewright.drawing.page import Subject
from drivewright.geometry.solids import Frame, Part
from drivewright.sheet.messages import Refusal
from drivewright.sheet.progress import report_progress


def _load_kernel() -> None:
    if find_spec("OCP") is None:
        raise Refusal("", "needs_cad")
    try:
        import_module("drivewright.geometry.step")
    except (ImportError, OSError) as error:  # on Linux it needs the system's graphics libraries
        raise Refusal("", "cad_is_broken", reason=str(error)) from None


def step_files(subjects: Iterable[Subject]) -> Iterator[tuple[str, bytes]]:
    """Raises `Refusal` if there is nothing to build, or nothing to build it with."""
    shown = [(subject.name, subject.solids) for subject in subjects if subject.solids]
    if not shown:
        raise Refusal("", "no_solids")
    report_progress(0, len(shown))
    _load_kernel()
    from drivewright.geometry.step import Exact, Shape, is_valid, step_file

    exact = Exact()
    checked: dict[tuple[object, ...], Shape] = {}

    def shape(title: str, part: Part) -> Shape:
        if (key := part.exact or (part.body,)) not in checked:
            checked[key] = exact.part(part)
            if not is_valid(checked[key]):
                raise Refusal("", "solid_failed", title=title)
        return checked[key]

    # Assemblies come last, when their parts are built, so that the progress is even.
    named: list[tuple[str, Sequence[tuple[str, Part]]]] = [(name, made()) for name, made in shown]
    for done, (name, parts) in enumerate(sorted(named, key=lambda file: len(file[1])), 1):
        members: dict[tuple[str, int], tuple[str, Shape, list[Frame]]] = {}
        for title, part in parts:
            made = shape(title, part)
            frames = members.setdefault((title, id(made)), (title, made, []))[2]
            frames += [part.frame] if len(parts) > 1 else []
        yield f"{name}.step", step_file(name, list(members.values()))
        report_progress(done, len(named))
