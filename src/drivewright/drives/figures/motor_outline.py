"""The outline of a motor on feet, with its mounting sizes."""

from collections.abc import Mapping

from drivewright.sheet import Named, Plain, Sketch


def motor_outline(sizes: Mapping[str, Named]) -> Sketch:
    """The side and the end view; y = 0 is the frame that the motor stands on."""
    mm = {name: size.number for name, size in sizes.items()}
    text = {name: Plain(f"{size:g}") for name, size in mm.items()}
    length = mm["length"]
    top = mm["height"]
    axis = mm["shaft_height"]
    radius = mm["body_diameter"] / 2
    shoulder = mm["shaft_length"]
    journal = mm["shaft_diameter"] / 2
    foot = mm["foot_thickness"]
    # The listed body diameter is over the fins, which stop short of the feet.
    body = min(radius, axis - 0.6 * foot)
    first = shoulder + mm["shoulder_to_foot"]
    second, rim = first + mm["foot_length"], 1.6 * mm["foot_hole"]
    sketch = Sketch(width=150, height=62)

    sketch.rectangle((0, axis - journal), (shoulder, axis + journal))
    front, back = shoulder + 0.25 * body, length - 0.25 * body
    half = [(shoulder, 0.45 * body), (front, body), (back, body), (length, 0.7 * body)]
    sketch.polygon(
        *[(x, axis + y) for x, y in half], *[(x, axis - y) for x, y in half[::-1]], fill="light"
    )
    for share in (-0.7, -0.35, 0.35, 0.7):
        sketch.line(
            (first - rim, axis + share * body), (second + rim, axis + share * body), stroke="thin"
        )
    sketch.rectangle((first, axis + body), (first + 0.7 * body, top))
    sketch.rectangle((first - rim, 0), (second + rim, foot), fill="white")
    sketch.line((-8, axis), (length + 8, axis), stroke="axis")
    for x in (first, second):
        sketch.line((x, -4), (x, 2 * foot), stroke="axis")
    sketch.dimension((0, top), (length, top), text["length"], 6)
    sketch.dimension((first, 0), (second, 0), text["foot_length"], -7)
    sketch.dimension((shoulder, 0), (first, 0), text["shoulder_to_foot"], -15)
    sketch.dimension((0, axis + body), (shoulder, axis + body), text["shaft_length"], 3)
    for x, y in ((0, journal), (shoulder, 0.45 * body)):
        sketch.line((x, axis + y), (x, axis + body), stroke="thin")
    sketch.line((shoulder, axis - 0.45 * body), (shoulder, 0), stroke="thin")
    sketch.dimension(
        (0, axis - journal), (0, axis + journal), Plain(f"Ø{mm['shaft_diameter']:g}"), 6
    )

    middle, across = length + 2.1 * radius, mm["foot_width"] / 2
    sketch.rectangle((middle - 0.35 * body, axis), (middle + 0.35 * body, top))
    for side in (-1, 1):
        hole = middle + side * across
        sketch.polygon(
            (hole + side * rim, 0),
            (hole + side * rim, foot),
            (hole - side * rim, foot),
            (hole - side * rim, axis),
            (hole - 2.2 * side * rim, axis),
            (hole - 2.2 * side * rim, 0),
        )
    sketch.circle((middle, axis), body, fill="light")
    sketch.circle((middle, axis), journal, fill="white")
    sketch.line((middle - 1.1 * body, axis), (middle + 1.1 * body, axis), stroke="axis")
    sketch.line((middle, -4), (middle, top + 6), stroke="axis")
    sketch.dimension((middle - across, 0), (middle + across, 0), text["foot_width"], -7)
    edge = middle + max(body, across + rim)
    sketch.line((middle + 0.35 * body, top), (edge, top), stroke="thin")
    sketch.dimension((edge, 0), (edge, axis), text["shaft_height"], -7)
    sketch.dimension((edge, 0), (edge, top), text["height"], -15)
    return sketch
