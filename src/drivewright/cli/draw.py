"""`drivewright draw`."""

import sys
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from drivewright.cli.leftovers import name_leftovers
from drivewright.cli.run import Settings, TaskPath, calculate, load_task
from drivewright.cli.terminal import FAILED, PASSED, Language, progress_bar
from drivewright.sheet.progress import watching
from drivewright.task.errors import Unreadable, refuse_plainly
from drivewright.task.files import write_whole
from drivewright.words import Words, system_language

_HELP = Words(system_language(), "drawing-command")


def draw(
    task: TaskPath,
    /,
    *,
    output: Annotated[
        Path, Parameter(name=("--output", "-o"), help=_HELP.text("option_drawings_folder"))
    ],
    formats: Annotated[
        tuple[str, ...],
        Parameter(
            name="--format", help=_HELP.text("option_drawing_format"), consume_multiple=False
        ),
    ] = (),
    lang: Language = None,
    settings: Settings = (),
) -> int:
    from drivewright.drawing.files import FORMATS, USUAL_FORMATS, inspected_drawings

    validated = load_task(task, lang, settings)
    words = Words(validated.language, "drawing-command")
    calculated = calculate(validated)
    with progress_bar(words.text("drawing_progress")) as watcher, watching(watcher):
        drawings = inspected_drawings(validated, calculated, formats or USUAL_FORMATS)
    try:
        for name, content in drawings.files:
            write_whole(output / name, content, validated.files)
    except Unreadable as error:
        raise refuse_plainly(error, words.language) from None
    for name, _ in drawings.files:
        print(words.of("cli").text("written", file=str(output / name)))
    parts = {Path(name).stem for name, _ in drawings.files}
    name_leftovers(
        output, lambda path: path.suffix[1:] in FORMATS and path.stem not in parts, words.language
    )
    if not calculated.ok:
        print(words.text("drawn_but_fails"), file=sys.stderr)
    for rule in drawings.broken_rules:
        key = "rule_broken_by_pin" if rule.by_pin else "rule_broken"
        what = words.text(rule.what).removesuffix(".")
        print(words.text(key, number=rule.number, what=what), file=sys.stderr)
    buildable = all(rule.by_pin for rule in drawings.broken_rules)
    return PASSED if calculated.ok and buildable else FAILED
