"""A guided worksheet after ARIZ: it lays out what is known, and asks about what is not."""

from drivewright.concept.contradiction import (
    Conflict,
    Parameters,
    contradiction,
    parameters,
    say_separations,
)
from drivewright.concept.su_field import EFFECTS, FIELDS, Interaction, su_field
from drivewright.sheet import (
    Column,
    Inputs,
    Refusal,
    Sheet,
    either,
    kind,
    label,
    list_of,
    message,
    option,
    subtable,
    text,
    word,
)

_PARTS = ("engine", "transmission", "working_element", "control")
_LEVELS = ("supersystem", "system", "subsystems")
_TIMES = ("past", "present", "future")
# Each step, with its inputs and the aid to thought that suits it while it is open.
_STEPS = {
    "main_function": (("main_function",), "check_list"),
    "system_parts": (_PARTS, ""),
    "nine_screens": (_LEVELS, ""),
    "conflicting_pair": (("product", "tool"), ""),
    "technical_contradiction": (
        ("technical_contradiction", "inverse_contradiction"),
        "size_time_cost",
    ),
    "resources": (("resources",), "brainstorming"),
    "ideal_result": (("ideal_result",), "analogies"),
    "physical_contradiction": (("physical_contradiction",), "little_people"),
}


class Screens(Inputs):
    past: str | None = text(default=None)
    present: str | None = text(default=None)
    future: str | None = text(default=None)


class Problem(Inputs):
    main_function: str | None = text(default=None)
    engine: str | None = text(default=None)
    transmission: str | None = text(default=None)
    working_element: str | None = text(default=None)
    control: str | None = text(default=None)
    supersystem: Screens = subtable(Screens, default={})
    system: Screens = subtable(Screens, default={})
    subsystems: Screens = subtable(Screens, default={})
    product: str | None = text(default=None)
    tool: str | None = text(default=None)
    field: str | None = either(word(*FIELDS), text(), default=None)
    effect: str | None = word(*EFFECTS, default=None)
    technical_contradiction: str | None = text(default=None)
    inverse_contradiction: str | None = text(default=None)
    improving: Parameters | None = parameters(default=None)
    worsening: Parameters | None = parameters(default=None)
    resources: tuple[str, ...] = list_of(text(), most=100, default=())
    ideal_result: str | None = text(default=None)
    physical_contradiction: str | None = text(default=None)


EXAMPLE = {
    "main_function": "remove water from laundry",
    "engine": "electric motor",
    "transmission": "belt drive",
    "working_element": "perforated drum",
    "control": "timer",
    "supersystem": {"past": "wash-house", "present": "bathroom", "future": "shared laundry"},
    "system": {"past": "mangle", "present": "spin dryer"},
    "subsystems": {"past": "rollers, crank", "present": "drum, springs, counterweight"},
    "product": "laundry",
    "tool": "drum",
    "field": "mechanical",
    "effect": "weak",
    "technical_contradiction": "a fast drum dries well, but shakes the machine",
    "inverse_contradiction": "a slow drum runs quietly, but leaves the laundry wet",
    "improving": "speed",
    "worsening": "generated-harm",
    "resources": ["drained water", "rotation of the drum", "time of run-up"],
}


@kind(
    "concept.problem",
    Problem,
    example=EXAMPLE,
    headline=("open_steps", "missing_parts", "contradiction.principles", "su_field.rule"),
)
def problem(sheet: Sheet, known: Problem) -> None:
    """
    Method: the user's statements are laid out in the steps of ARIZ.
    Source: a university textbook on the design of household appliances, after Altshuller.
    Range: it asks questions, and solves nothing.
    """
    _validate(known)
    open_steps = []
    for step, (names, aid) in _STEPS.items():
        with sheet.section(f"step_{step}"):
            empty = (
                _nine_screens(sheet, known)
                if step == "nine_screens"
                else _lay_out(sheet, known, names)
            )
            if empty:
                open_steps.append(step)
                sheet.say(f"ask_{step}")
                if aid:
                    sheet.say(aid)
            _draw_in(sheet, known, step, empty)
    sheet.report("open_steps", open_steps)
    if not open_steps:
        with sheet.section("next_heading"):
            sheet.say("all_steps_done")
            sheet.say("check_list")


def _validate(known: Problem) -> None:
    needs = (
        ("improving", "worsening"),
        ("worsening", "improving"),
        ("field", "effect"),
        ("effect", "product"),
    )
    for given, needed in needs:
        if getattr(known, given) and not getattr(known, needed):
            raise Refusal(needed, "needed_with", inputs=[given])


def _lay_out(sheet: Sheet, known: Problem, names: tuple[str, ...]) -> list[str]:
    """Returns the inputs that are still empty."""
    empty = []
    for name in names:
        answer = getattr(known, name)
        if isinstance(answer, tuple):
            answer = "; ".join(filter(None, answer))
        if answer:
            sheet.say("answer", label=label(name), answer=answer.removesuffix("."))
        else:
            empty.append(name)
    return empty


def _nine_screens(sheet: Sheet, known: Problem) -> list[str]:
    """Returns the levels that have an empty screen."""
    screens = {
        level: [getattr(getattr(known, level), time) for time in _TIMES] for level in _LEVELS
    }
    rows = [(label(level), *(screen or "?" for screen in screens[level])) for level in _LEVELS]
    sheet.table(
        "screen_table", [Column(message("level")), *(Column(label(time)) for time in _TIMES)], rows
    )
    return [level for level in _LEVELS if not all(screens[level])]


def _draw_in(sheet: Sheet, known: Problem, step: str, empty: list[str]) -> None:
    """What follows from the answers of a step."""
    if step == "system_parts":
        sheet.report("missing_parts", empty)
        if empty:
            sheet.warn("incomplete_system", parts=[option(name) for name in empty])
    elif step == "conflicting_pair" and known.effect:
        model = Interaction(
            product=known.product, tool=known.tool, field=known.field, effect=known.effect
        )
        sheet.attach(
            "su_field", su_field(model, sheet.overrides).sheet, message("su_field_heading")
        )
    elif step == "technical_contradiction" and known.improving:
        conflict = Conflict(improving=known.improving, worsening=known.worsening)
        sheet.attach(
            "contradiction",
            contradiction(conflict, sheet.overrides).sheet,
            message("contradiction_heading"),
        )
    elif step == "physical_contradiction" and not empty:
        say_separations(sheet)
