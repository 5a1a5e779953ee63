"""A linkage's quantities over many crank positions, for tables, diagrams and the exported file."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from drivewright.mechanisms.analysis import Analysis
from drivewright.mechanisms.crank_drive import reactions_over
from drivewright.mechanisms.flywheel import links_inertia
from drivewright.mechanisms.linkage import FRAME
from drivewright.mechanisms.poses import Poses, spread, timed, travel
from drivewright.sheet import Column
from drivewright.sheet.value import Numeric

Quantities = dict[str, tuple[Column, Numeric]]
_BLOCK = 4096


def _entry(symbol: str, unit: str, numbers: Numeric, angles: Numeric) -> tuple[Column, Numeric]:
    return Column("", symbol, unit), spread(numbers, angles)


def _without_noise(numbers: Numeric, typical: Numeric) -> Numeric:
    """A parallelogram's zero acceleration must not be plotted as its rounding errors."""
    return np.where(abs(numbers) > 1e-7 * typical, numbers, 0.0)


def main_quantities(analysis: Analysis, angles: Numeric, poses: Poses | None = None) -> Quantities:
    """Those of the output and of the crank shaft, at constant speed.

    A stroke is measured from its start.
    """
    cycle = analysis.cycle
    output = analysis.output
    speed = analysis.sense * analysis.speed
    poses = poses or analysis.assembly.poses(angles)
    found = {"angle": ("φ", "deg", np.degrees(angles))}
    if cycle and output:
        q, rate, acceleration = cycle.output_motion(angles, poses)
        q = q - (cycle.extremes[0] if cycle.extremes else 0)
        link = output.link
        size = analysis.linkage.size if output.slides else 1
        rate = _without_noise(rate, 0.01 * size)
        acceleration = _without_noise(acceleration, size)
        found["travel"] = (
            (f"S_{link}", "mm", 1000 * q) if output.slides else (f"ψ_{link}", "deg", np.degrees(q))
        )
        symbols, units = ("va", ("m/s", "m/s^2")) if output.slides else ("ωε", ("rad/s", "rad/s^2"))
        found["velocity"] = (f"{symbols[0]}_{link}", units[0], speed * rate)
        found["acceleration"] = (f"{symbols[1]}_{link}", units[1], speed**2 * acceleration)
        found["pressure"] = ("ϑ", "deg", np.degrees(analysis.pressure_angles(angles, poses)))
    if cycle and analysis.loading:
        reduced, balancing = analysis.moments(angles, poses)
        inertia = analysis.task.drive_inertia.si + links_inertia(analysis.linkage, poses)[0]
        balancing = _without_noise(balancing, inertia * speed**2)
        found["balancing"] = ("M_bal", "N*m", balancing)
        found["moment"] = ("M_rdc", "N*m", reduced)
        found["inertia"] = ("J_rdc", "kg*m^2", inertia)
    if cycle and (model := analysis.model):
        found["energy"] = ("ΔE", "J", np.interp(cycle.turned(angles), model.turned, model.energy))
        if analysis.true_speeds is not None:
            found["speed"] = (
                "ω_true",
                "rad/s",
                np.interp(cycle.turned(angles), model.turned, analysis.true_speeds),
            )
    return {name: _entry(*parts, angles) for name, parts in found.items()}


def _everything(analysis: Analysis, angles: Numeric) -> list[tuple[Column, Numeric]]:
    linkage, poses = analysis.linkage, analysis.assembly.poses(angles)
    moving, found = timed(poses, analysis.sense * analysis.speed), []
    for point, (body, *_) in linkage.holders().items():
        if body != FRAME:
            r, v, a = moving[body].point(linkage.bodies[body].points[point])
            found += [(f"x_{point}", "mm", 1000 * r.real), (f"y_{point}", "mm", 1000 * r.imag)]
            found += [(f"vx_{point}", "m/s", v.real), (f"vy_{point}", "m/s", v.imag)]
            found += [(f"ax_{point}", "m/s^2", a.real), (f"ay_{point}", "m/s^2", a.imag)]
    for link in linkage.links:
        pose = moving[link]
        found += [
            (f"φ_{link}", "deg", np.angle(pose.axis, deg=True)),
            (f"ω_{link}", "rad/s", pose.speed),
        ]
        found += [(f"ε_{link}", "rad/s^2", pose.acceleration)]
    for name, slider in linkage.sliders.items():
        found += [(f"s_{name}", "mm", 1000 * travel(slider, moving).r)]
    if analysis.loading and analysis.cycle and not analysis.cycle.change_points:
        found += [
            (f"R_{name}", "N", force)
            for name, force in reactions_over(analysis, angles, poses).items()
        ]
    main = list(main_quantities(analysis, angles, poses).values())
    taken = {column.symbol for column, _ in main}
    return main + [_entry(*parts, angles) for parts in found if parts[0] not in taken]


class CycleTable(Sequence[list[float]]):
    """A row for each position, computed a block at a time.

    A linkage that jams is tabulated between its limits.
    """

    def __init__(self, analysis: Analysis, count: int) -> None:
        self._analysis = analysis
        cycle = analysis.cycle
        self._angles = (
            cycle.positions(count)
            if cycle
            else np.linspace(*analysis.assembly.reach(), count + 2)[1:-1]
        )
        self.columns = [column for column, _ in _everything(analysis, self._angles[:1])]

    def __len__(self) -> int:
        return len(self._angles)

    def __getitem__(self, index: Any) -> Any:
        rows = np.array(
            [
                numbers
                for _, numbers in _everything(self._analysis, np.atleast_1d(self._angles[index]))
            ]
        )
        return (rows.T if isinstance(index, slice) else rows[:, 0]).tolist()

    def __iter__(self) -> Iterator[list[float]]:
        for start in range(0, len(self), _BLOCK):
            yield from self[start : start + _BLOCK]
