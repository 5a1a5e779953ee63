"""The sketch beside the form, which needs no finished calculation."""

from collections.abc import Mapping
from typing import Any

from drivewright.drawing.figures import render
from drivewright.sheet import Inputs, Kind, Sketch
from drivewright.task.fields import Reader
from drivewright.web.tables import layout_of
from drivewright.words import Words

_GEOMETRY = ("crank", "crank_angle", "frame", "links", "sliders", "near")


def sketch_of(kind: Kind[Any], table: Mapping[str, Any], language: str) -> str:
    """SVG; empty where the kind has no such sketch, or too little is typed."""
    draw = {"drive": _scheme, "drive.kinematics": _scheme, "mechanism": _linkage}.get(kind.name)
    sketch = draw and draw(kind, table)
    return render(sketch, Words(language, kind.name)).svg if sketch else ""


def _scheme(kind: Kind[Any], table: Mapping[str, Any]) -> Sketch | None:
    from drivewright.drives.figures.scheme import kinematic_scheme

    if Reader(kind.name, None).read(kind.model, {"layout": table.get("layout")}) is None:
        return None
    machine = (
        "drum"
        if "drum_diameter" in table
        else "sprocket"
        if "sprocket_pitch" in table
        else "machine"
    )
    return kinematic_scheme(
        layout_of(table),
        machine,
        table.get("coaxial") is True,
        table.get("vertical_output") is True,
    )


def _linkage(kind: Kind[Any], table: Mapping[str, Any]) -> Sketch | None:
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
    linkage = read({name: typed for name, typed in geometry.items() if typed is not None})
    return quick_sketch(linkage) if isinstance(linkage, Mechanism) and linkage.frame else None
