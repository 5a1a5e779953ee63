"""The true outline of involute teeth in the transverse section, as a rack-shaped tool cuts them."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from drivewright.sheet import Point, polar

Polar = tuple[float, float]  # a radius, and an angle in radians from the middle of the tooth


@dataclass(frozen=True, slots=True)
class ToothForm:
    """Millimetres and degrees; the module and the pressure angle are the normal ones."""

    teeth: int
    module: float
    tip_diameter: float
    shift: float = 0
    helix_angle: float = 0
    pressure_angle: float = 20
    dedendum_coefficient: float = 1.25
    root_radius_coefficient: float = 0.38
    ring: bool = False


def gear_outline(
    form: ToothForm,
    center: Point = (0, 0),
    turn: float = 0,
    teeth: Iterable[int] | None = None,
    steps: int = 8,
) -> list[Point]:
    """The closed outline, anticlockwise, or that of some `teeth`.

    Tooth 0 points `turn` degrees from x.
    """
    fillet, involute = flank(form, steps)
    half = [*fillet[:-1], *involute]
    tooth = [(radius, -angle) for radius, angle in half] + half[::-1]
    points = [
        polar(center, radius, turn + 360 * n / form.teeth + math.degrees(angle))
        for n in (range(form.teeth) if teeth is None else teeth)
        for radius, angle in tooth
    ]
    before = [points[-1], *points]
    return [
        point
        for point, last in zip(points, before, strict=False)
        if math.dist(point, last) > 1e-7 * form.module
    ]


def flank(form: ToothForm, steps: int = 8) -> tuple[list[Polar], list[Polar]]:
    """One side of a tooth: the root fillet, and the involute from the fillet's last point to the
    tip.

    An undercut is part of the fillet. A ring has none: its fillet depends on the shaper cutter.
    """
    z = form.teeth
    m = form.module
    x = form.shift
    hf = form.dedendum_coefficient
    alpha = math.radians(form.pressure_angle)
    cos_beta = math.cos(math.radians(form.helix_angle))
    alpha_t = math.atan(math.tan(alpha) / cos_beta)
    r = m * z / (2 * cos_beta)
    base = r * math.cos(alpha_t)
    tip = form.tip_diameter / 2
    side = -1 if form.ring else 1

    def on_involute(radius: float) -> float:
        alpha_y = math.acos(min(1, base / radius))
        turned = math.tan(alpha_t) - alpha_t - math.tan(alpha_y) + alpha_y
        return (math.pi / 2 + 2 * x * math.tan(alpha)) / z + side * turned

    def involute_between(start: float, end: float) -> list[Polar]:
        if on_involute(end) < 0:  # a pointed tooth ends where its flanks meet
            end = _crossing(lambda radius: on_involute(radius) > 0, start, end)
        first, last = (math.sqrt(max(0, radius**2 - base**2)) for radius in (start, end))
        radii = [
            start,
            *(math.hypot(base, first + (last - first) * n / steps) for n in range(1, steps + 1)),
        ]
        return [(radius, min(on_involute(radius), math.pi / z)) for radius in radii]

    if form.ring:
        return [], involute_between(r + m * (hf - x), tip)

    # The tool's tip is rounded by rho, or by as much as its width has room for.
    land = math.pi / 4 - hf * math.tan(alpha)
    corner = (1 - math.sin(alpha)) / math.cos(alpha)
    rho = max(0, min(form.root_radius_coefficient, land / corner))

    def on_fillet(phi: float) -> Polar:
        """Cut by the point of the rounding whose normal leans by phi, as that normal passes the
        pitch point.
        """
        along = m * (math.pi / 2 - max(0, land - rho * corner) - rho * math.sin(phi)) / cos_beta
        height = m * (x - hf + rho - rho * math.cos(phi))
        across = height * math.tan(phi) * cos_beta
        return math.hypot(across, r + height), math.atan2(across, r + height) + (along - across) / r

    def cuts_deeper(phi: float) -> bool:
        radius, angle = on_fillet(phi)
        return radius < base or angle < on_involute(radius)

    end = math.pi / 2 - alpha
    if m * (hf - x - rho * (1 - math.sin(alpha))) > r * math.sin(alpha_t) ** 2:
        end = _crossing(cuts_deeper, 0, end)
    if on_fillet(end)[0] > tip:
        end = _crossing(lambda phi: on_fillet(phi)[0] < tip, 0, end)
        fillet = [on_fillet(end * n / steps) for n in range(steps + 1)]
        return fillet, fillet[-1:]
    fillet = [on_fillet(end * n / steps) for n in range(steps + 1)]
    return fillet, [fillet[-1], *involute_between(fillet[-1][0], tip)[1:]]


def _crossing(holds: Callable[[float], bool], start: float, end: float) -> float:
    """Where a condition that holds at `start` stops holding, by bisection."""
    for _ in range(45):
        middle = (start + end) / 2
        start, end = (middle, end) if holds(middle) else (start, middle)
    return start
