"""The scheme of a washing machine, seen from the side. It is not to scale."""

from drivewright.sheet import Plain, Point, Sketch

_TUB = (62.0, 30.0)  # its length and its radius
_DRUM_RADIUS = 25.0
_PULLEY_X = -24.0
_MOTOR_Y = -42.0


def machine_sketch(is_front_loading: bool) -> Sketch:
    sketch = Sketch(width=110, height=92)
    length, radius = _TUB
    sketch.rectangle((0, -radius), (length, radius))
    sketch.rectangle((6, -_DRUM_RADIUS), (length - 6, _DRUM_RADIUS), fill="light")
    sketch.line((_PULLEY_X - 3, 0), (6, 0), stroke="bold")
    sketch.line((_PULLEY_X - 8, 0), (length + 14, 0), stroke="axis")
    if not is_front_loading:
        sketch.line((length - 6, 0), (length + 9, 0), stroke="bold")
    for x in (-14, -4) if is_front_loading else (-4, length + 4):
        for side in (1, -1):
            sketch.rectangle((x - 2, side), (x + 2, 5 * side), "thin", "white")
            sketch.circle((x, 3 * side), 1.3, "thin")
    _belt_and_motor(sketch)
    for x in (10, length - 10):
        _spring(sketch, (x, radius))
    _damper(sketch, (length - 10, -radius))
    callouts = (
        ((length / 2, 15), (length + 12, 22)),
        ((length, -15), (length + 12, -20)),
        ((-4, 5), (-10, 22)),
        ((_PULLEY_X, -25), (_PULLEY_X - 10, -22)),
        ((4, _MOTOR_Y - 4), (18, _MOTOR_Y - 10)),
        ((length - 7, radius + 9), (length + 12, radius + 9)),
        ((length - 7, -radius - 12), (length + 12, -radius - 12)),
    )
    for number, (at, end) in enumerate(callouts, 1):
        sketch.line(at, end, stroke="thin")
        sketch.label(end, Plain(str(number)), "e" if end[0] > at[0] else "w")
    return sketch


def _belt_and_motor(sketch: Sketch) -> None:
    sketch.line((_PULLEY_X, _MOTOR_Y), (_PULLEY_X, 0))
    for y, radius in ((0, 16), (_MOTOR_Y, 5)):
        sketch.rectangle((_PULLEY_X - 2, y - radius), (_PULLEY_X + 2, y + radius), fill="white")
    sketch.line((_PULLEY_X, _MOTOR_Y), (-14, _MOTOR_Y), stroke="bold")
    sketch.rectangle((-14, _MOTOR_Y - 7), (10, _MOTOR_Y + 7), fill="white")
    sketch.line((5, _MOTOR_Y + 7), (5, -_TUB[1]))


def _ground(sketch: Sketch, at: Point, side: int) -> None:
    x, y = at
    sketch.rectangle((x - 6, y), (x + 6, y + 2 * side), "none", "hatch")
    sketch.line((x - 6, y), (x + 6, y))


def _spring(sketch: Sketch, foot: Point) -> None:
    x, y = foot
    coils = [(x + 3 * (-1) ** n, y + 4 + 2 * n) for n in range(6)]
    sketch.line(foot, (x, y + 3), *coils, (x, y + 15), (x, y + 18))
    _ground(sketch, (x, y + 18), 1)


def _damper(sketch: Sketch, head: Point) -> None:
    x, y = head
    sketch.line(head, (x, y - 11))
    sketch.line((x - 2, y - 11), (x + 2, y - 11), stroke="bold")
    sketch.line((x - 3, y - 7), (x - 3, y - 15), (x + 3, y - 15), (x + 3, y - 7))
    sketch.line((x, y - 15), (x, y - 20))
    _ground(sketch, (x, y - 20), -1)
