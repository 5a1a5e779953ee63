"""Loads on the links, and the reactions that hold them in balance.

Poses here hold derivatives by time.
"""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from drivewright.mechanisms.constraints import jacobian, pair_place, solve_linear, unit_reactions
from drivewright.mechanisms.cycle import Output, Resistance
from drivewright.mechanisms.linkage import Linkage
from drivewright.mechanisms.poses import Poses, cross, dot
from drivewright.mechanisms.structure import Group, Pair
from drivewright.sheet.value import Numeric


@dataclass(frozen=True)
class AppliedLoad:
    """A force at a place, with a moment.

    `name` is the user's name of a load, or the name of a pair.
    """

    body: str
    cause: Literal["weight", "inertia", "resistance", "given", "reaction", "mesh"]
    place: Numeric
    force: Numeric = 0j
    moment: Numeric = 0.0
    name: str = ""

    def moment_about(self, point: Numeric) -> Numeric:
        return cross(self.place - point, self.force) + self.moment

    def power(self, poses: Poses) -> Numeric:
        pose = poses[self.body]
        return dot(self.force, pose.under(self.place).v) + self.moment * pose.speed

    def on(self, body: str) -> "AppliedLoad":
        """A reaction as it acts on either of its pair's bodies."""
        return (
            self
            if body == self.body
            else AppliedLoad(body, self.cause, self.place, -self.force, -self.moment, self.name)
        )


@dataclass
class Loading:
    """What acts on a linkage. The `place` of a `constant` load is in its link's axes."""

    linkage: Linkage
    gravity: float
    constant: list[AppliedLoad] = field(default_factory=list)
    resistance: Resistance | None = None

    def steady(self, poses: Poses) -> list[AppliedLoad]:
        """The weights and the loads that never change."""
        weights = [
            AppliedLoad(body.name, "weight", body.center, -1j * body.mass * self.gravity)
            for body in self.linkage.bodies.values()
            if body.mass * self.gravity
        ]
        return [
            AppliedLoad(
                load.body,
                load.cause,
                poses[load.body].place(load.place),
                load.force,
                load.moment,
                load.name,
            )
            for load in weights + self.constant
        ]

    def applied(self, poses: Poses, effort: Numeric) -> list[AppliedLoad]:
        """`effort` is that of the resistance."""
        resisting = (
            [output_load(self.resistance.output, poses, effort, self.resistance.local)]
            if self.resistance
            else []
        )
        return self.steady(poses) + resisting

    def inertial(self, poses: Poses) -> list[AppliedLoad]:
        loads = []
        for body in self.linkage.bodies.values():
            if body.mass or body.inertia:
                pose = poses[body.name]
                center = pose.point(body.center)
                loads.append(
                    AppliedLoad(
                        body.name,
                        "inertia",
                        center.r,
                        -body.mass * center.a,
                        -body.inertia * pose.acceleration,
                    )
                )
        return loads


def output_load(output: Output, poses: Poses, effort: Numeric, local: complex = 0j) -> AppliedLoad:
    """A force along the output's guide, or a moment about its pivot."""
    pose = poses[output.link]
    if output.slides:
        return AppliedLoad(output.link, "resistance", pose.place(local), force=effort * pose.axis)
    return AppliedLoad(output.link, "resistance", pose.place(local), moment=effort)


def group_reactions(
    linkage: Linkage, group: Group, poses: Poses, loads: list[AppliedLoad], shape: tuple[int, ...]
) -> dict[Pair, AppliedLoad]:
    """From the three equations of balance of each link; each reaction as it acts on its pair's
    second body.
    """
    applied = np.zeros((*shape, 3 * len(group.links)))
    for load in loads:
        if load.body in group.links:
            column = 3 * group.links.index(load.body)
            applied[..., column] += load.force.real
            applied[..., column + 1] += load.force.imag
            applied[..., column + 2] += load.moment_about(poses[load.body].motion.r)
    unknowns = solve_linear(jacobian(linkage, group, poses, shape).swapaxes(-1, -2), -applied).T
    reactions = {}
    for n, pair in enumerate(group.pairs):
        (f1, m1), (f2, m2) = unit_reactions(pair, poses)
        x, y = unknowns[2 * n], unknowns[2 * n + 1]
        place = pair_place(linkage, pair, poses)
        reactions[pair] = AppliedLoad(
            pair.second, "reaction", place, x * f1 + y * f2, x * m1 + y * m2, pair.name
        )
    return reactions


def all_reactions(
    linkage: Linkage,
    groups: tuple[Group, ...],
    poses: Poses,
    loads: list[AppliedLoad],
    shape: tuple[int, ...],
) -> tuple[dict[Pair, AppliedLoad], list[AppliedLoad]]:
    """The reactions in the groups, last group first, and everything that then acts on the crank."""
    loads, reactions = list(loads), dict[Pair, AppliedLoad]()
    for group in reversed(groups):
        reactions |= group_reactions(linkage, group, poses, loads, shape)
        loads += [reactions[pair].on(pair.other(group.own(pair))) for pair in group.outer]
    return reactions, [load for load in loads if load.body == linkage.crank]
