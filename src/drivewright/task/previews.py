"""Sketches of tasks that are still being typed. They need no finished calculation."""

from collections.abc import Mapping
from typing import Any

from drivewright.sheet import AnyKind, Inputs, Sketch
from drivewright.task.fields import Reader

_GEOMETRY = ("crank", "crank_angle", "frame", "links", "sliders", "near")


def drive_scheme(kind: AnyKind, table: Mapping[str, object]) -> Sketch | None:
    from drivewright.drives.figures.scheme import Scheme
    from drivewright.drives.layout import Layout, Machine

    duty = Reader(kind.name, None).read(kind.model, {"layout": table.get("layout")})
    if duty is None:
        return None
    return Scheme(
        Layout(duty.given["layout"]),
        Machine.of(drum="drum_diameter" in table, sprocket="sprocket_pitch" in table),
        coaxial=table.get("coaxial") is True,
        vertical_output=table.get("vertical_output") is True,
    ).sketch()


def linkage(kind: AnyKind, table: Mapping[str, Any]) -> Sketch | None:
    from drivewright.mechanisms.inputs import Mechanism
    from drivewright.mechanisms.preview import quick_sketch

    def read(geometry: Mapping[str, Any]) -> Inputs | None:
        return Reader(kind.name, None).read(
            Mechanism, {"speed": "1 rpm", "frame": {}, "links": {}, **geometry}
        )

    # A point or a link that is half typed is left out, and the rest is drawn.
    geometry: dict[str, Any] = {}
    for name in _GEOMETRY:
        if isinstance(typed := table.get(name), dict):
            geometry[name] = {
                key: member for key, member in typed.items() if read({name: {key: member}})
            }
        elif read({name: typed}):
            geometry[name] = typed
    typed_so_far = read({name: typed for name, typed in geometry.items() if typed is not None})
    if isinstance(typed_so_far, Mechanism) and typed_so_far.frame:
        return quick_sketch(typed_so_far)
    return None
