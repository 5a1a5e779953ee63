"""The sentences round a drive's calculation, built from its design."""

from collections.abc import Iterator

from drivewright.drives.model import DriveDesign, KinematicDesign
from drivewright.drives.model.designations import bearing_designation
from drivewright.sheet import Calculated, Message, constant, option
from drivewright.sheet.messages import Enumeration, Sentences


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


def bought(design: DriveDesign) -> dict[str, list[Message]]:
    found = {
        f"stage.{number}": [name]
        for number in design.layout.couplings
        if (name := design.coupling_designation(number))
    }
    for number, shaft in design.shafts.items():
        unlike = {bearing.designation: bearing for bearing in shaft.bearings}
        found[f"shaft.{number}"] = [bearing_designation(bearing) for bearing in unlike.values()]
    return found


def bearings(design: DriveDesign, number: int) -> Iterator[Message]:
    """One sentence for a pair of like bearings, or else one for each support."""
    first, second = design.shafts[number].bearings
    is_pair = first.designation == second.designation
    for support, bearing in zip("AB", [first] if is_pair else [first, second], strict=False):
        sizes = {"d": bearing.bore, "D": bearing.outer_diameter, "B": bearing.width}
        yield words(
            "bearings_taken" if is_pair else "bearing_taken",
            support=support,
            shaft=design.layout.of_shaft(number),
            type=words(f"bearings_{bearing.type}"),
            name=bearing_designation(bearing),
            sizes=[constant(size, "mm", symbol) for symbol, size in sizes.items()],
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
