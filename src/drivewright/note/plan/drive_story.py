"""The sentences round a drive's calculation, built from its design."""

from collections.abc import Iterator

from drivewright.drives.model import DriveDesign, KinematicDesign
from drivewright.note.plan.outline import own_words
from drivewright.sheet import Calculated, Column, Message, Sheet, constant, option
from drivewright.sheet.messages import Enumeration, Sentences
from drivewright.sheet.records import Tabulation


def words(key: str, /, **arguments: object) -> Message:
    return Message(key, dict(arguments), vocabulary="drive-story")


def _machine(design: DriveDesign) -> Message:
    return words(f"of_{design.kinematics.scheme.machine.name.lower()}")


def _reducer(design: DriveDesign) -> Message:
    return words("coaxial" if design.coaxial else f"reducer_{design.layout.reducer}")


def owners(design: DriveDesign | KinematicDesign) -> dict[str, Message]:
    layout = design.layout if isinstance(design, DriveDesign) else design.scheme.layout
    stages = {f"stage.{number}": layout.of_element(number) for number, _ in layout}
    return stages | {f"shaft.{number + 1}": layout.of_shaft(number + 1) for number, _ in layout}


def title(design: DriveDesign) -> Message:
    return words("title", machine=_machine(design))


def task(design: DriveDesign) -> Iterator[Message]:
    yield words("task", machine=_machine(design))


def sheets(design: DriveDesign) -> Iterator[Message]:
    yield words("sheets" if design.reducer else "sheets_without_reducer")


def introduction(design: DriveDesign) -> Iterator[Message]:
    layout = design.layout
    yield words(f"purpose_{design.kinematics.scheme.machine.name.lower()}")
    train = [
        words("the_reducer", reducer=_reducer(design))
        if number in layout.closed
        else layout.title(number)
        for number, _ in layout
        if number not in layout.closed[1:]
    ]
    yield words("made_of", train=Enumeration(train))
    about = [layout[number] for number in layout.stages + layout.couplings[:1]]
    yield words(
        "several", sentences=Sentences(words(f"about_{name}") for name in dict.fromkeys(about))
    )
    yield words("aim")


def loads(design: DriveDesign, number: int) -> Message:
    """The first load of a shaft is that of the element before it."""
    layout = design.layout
    after = words("of_the_machine") if number == layout.machine_shaft else layout.of_element(number)
    return words("loads_come_from", before=layout.of_element(number - 1), after=after)


def bearings(design: DriveDesign, number: int, pair: Sheet) -> Message:
    return words(
        "bearings_taken",
        shaft=design.layout.of_shaft(number),
        type=words(f"bearings_{pair.word('type')}"),
        name=pair.word("designation"),
        sizes=[pair[name] for name in ("bore", "outer_diameter", "width")],
        rating=pair["dynamic_load_rating"],
    )


def ratios_table(design: DriveDesign) -> Tabulation | None:
    layout = design.layout
    rows = [
        [layout.title(n), constant(design.planned_ratios[n]), constant(design.stages[n].ratio)]
        for n in layout.stages
    ]
    titles = (own_words("part_column"), words("planned"), words("actual"))
    return (
        Tabulation(words("ratios_table"), [Column(title) for title in titles], rows)
        if rows
        else None
    )


def conclusion(calculated: Calculated[DriveDesign]) -> Iterator[Message]:
    design, sheet = calculated.design, calculated.sheet
    yield words(
        "designed",
        machine=_machine(design),
        motor=option(design.motor.motor.name),
        power=sheet["motor.power"],
        speed=sheet["output_speed"],
        error=abs(sheet["speed_error"]).named(""),
    )
    if design.reducer:
        yield words(
            "reducer_designed",
            reducer=_reducer(design),
            ratio=sheet["reducer_ratio"],
            mass=constant(round(design.reducer.mass), "kg"),
        )
    if calculated.ok:
        yield words("parts_hold", life=sheet.earlier("required_life"))
