"""The reducer's gears, shafts and bearings to scale, seen square to all its shafts."""

from collections.abc import Sequence

from drivewright.drives.model import Shaft, Stage, Wheel
from drivewright.geometry.vectors import Box, Vector
from drivewright.sheet import Plain, Point, Sketch


def layout_sketch(shafts: Sequence[Shaft], stages: Sequence[Stage], cavity: Box | None) -> Sketch:
    sketch = Sketch(width=160, height=125)
    up, right = shafts[0].up, shafts[0].axis
    ahead = up.cross(right)

    def flat(point: Vector) -> Point:
        return point.dot(right), point.dot(ahead)

    def band(
        center: Vector, axis: Vector, length: float, low: float, high: float, fill: str
    ) -> None:
        """A rectangle along `axis`, from `low` to `high` across it."""
        along, across = length / 2 * axis, up.cross(axis)
        sketch.rectangle(
            flat(center - along + low * across), flat(center + along + high * across), fill=fill
        )

    def draw_wheel(wheel: Wheel, mate: Wheel) -> None:
        radius, across = wheel.outer_diameter / 2, up.cross(wheel.axis)
        if wheel.form == "bevel":
            # The pitch cone, from heel to toe.
            share = wheel.width / (wheel.diameter**2 + mate.diameter**2) ** 0.5
            ends = [
                (wheel.center + s * mate.diameter / 2 * wheel.axis, (1 - s) * wheel.diameter / 2)
                for s in (-share, share)
            ]
            corners = [flat(at + size * across) for at, size in ends] + [
                flat(at - size * across) for at, size in ends[::-1]
            ]
            sketch.polygon(*corners, fill="light")
        else:
            band(wheel.center, wheel.axis, wheel.width, -radius, radius, "light")

    if cavity:
        sketch.rectangle(flat(cavity.low), flat(cavity.high), "dashed")
    # From the lowest shaft up, so that what lies on top hides the rest.
    for shaft in sorted(shafts, key=lambda shaft: round(shaft.origin.dot(up))):
        for stage in stages:
            if stage.driven.shaft == shaft.number:
                if stage.driven.hub and stage.driven.blank:
                    hub, radius = stage.driven.hub, stage.driven.blank.hub_diameter.to("mm") / 2
                    band(
                        shaft.point(hub.middle),
                        shaft.axis,
                        hub.end - hub.start,
                        -radius,
                        radius,
                        "light",
                    )
                draw_wheel(stage.driven, stage.driver)
            if stage.driver.shaft == shaft.number:
                draw_wheel(stage.driver, stage.driven)
        conical = any(
            stage.driver.shaft == shaft.number and stage.driver.form == "bevel" for stage in stages
        )
        for segment in shaft.segments[: -1 if conical else None]:
            middle, radius = shaft.point((segment.start + segment.end) / 2), segment.diameter / 2
            band(middle, shaft.axis, segment.end - segment.start, -radius, radius, "white")
        for bearing in shaft.bearings:
            for side in (-0.5, 0.5):
                inner, outer, middle = (
                    side * bearing.bore,
                    side * bearing.outer_diameter,
                    shaft.point(bearing.middle),
                )
                band(middle, shaft.axis, bearing.width, inner, outer, "white")
                ball = min(bearing.width, abs(outer - inner)) / 3
                sketch.circle(
                    flat(middle + (inner + outer) / 2 * up.cross(shaft.axis)), ball, "thin"
                )
        sketch.line(flat(shaft.point(-6)), flat(shaft.point(shaft.length + 6)), stroke="axis")
    for shaft in shafts:
        end = next((segment for segment in shaft.segments if segment.role == "end"), None)
        place = flat(shaft.point((end.start + end.end) / 2 if end else shaft.bearings[0].middle))
        sketch.dot(place, 2.2, "thin", "white")
        sketch.label(place, Plain(str(shaft.number)))
    return sketch
