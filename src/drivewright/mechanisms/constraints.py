"""The two equations of each pair.

Their matrix gives a group's motion; transposed, it gives its reactions.
"""

import numpy as np

from drivewright.mechanisms.linkage import Linkage
from drivewright.mechanisms.poses import Poses, cross, dot
from drivewright.mechanisms.structure import Group, Pair
from drivewright.sheet.value import Numeric


def pair_place(linkage: Linkage, pair: Pair, poses: Poses, body: str = "") -> Numeric:
    """Where the pair is; a hinge as `body` has it."""
    body = pair.second if pair.slider or not body else body
    return poses[body].place(linkage.bodies[body].points[pair.point])


def unit_reactions(pair: Pair, poses: Poses) -> tuple[tuple[Numeric, float], ...]:
    """The pair's two unknowns, each as the force and the moment that a unit of it puts on the
    second body.
    """
    if pair.slider:
        return (1j * poses[pair.first].axis * pair.slider.direction, 0.0), (0j, 1.0)
    return (1 + 0j, 0.0), (1j, 0.0)


def jacobian(linkage: Linkage, group: Group, poses: Poses, shape: tuple[int, ...]) -> Numeric:
    """A row for each equation; for each link, columns for the x and y of its anchor and for its
    angle.
    """
    order = 3 * len(group.links)
    matrix = np.zeros((*shape, order, order))
    for number, pair in enumerate(group.pairs):
        for body, sign in ((pair.second, 1), (pair.first, -1)):
            if body in group.links:
                column = 3 * group.links.index(body)
                arm = pair_place(linkage, pair, poses, body) - poses[body].motion.r
                for row, (force, moment) in enumerate(unit_reactions(pair, poses), 2 * number):
                    matrix[..., row, column] = sign * force.real
                    matrix[..., row, column + 1] = sign * force.imag
                    matrix[..., row, column + 2] = sign * (cross(arm, force) + moment)
    return matrix


def misfits(
    linkage: Linkage, group: Group, poses: Poses, shape: tuple[int, ...], derivative: int
) -> Numeric:
    """How far the equations, or their first or second derivatives, are from holding."""
    values = np.empty((*shape, 3 * len(group.links)))
    for number, pair in enumerate(group.pairs):
        first, second = poses[pair.first], poses[pair.second]
        point = second.point(linkage.bodies[pair.second].points[pair.point])
        if pair.slider is None:
            gap = (
                point[derivative]
                - first.point(linkage.bodies[pair.first].points[pair.point])[derivative]
            )
            two = gap.real, gap.imag
        else:
            u = first.axis * pair.slider.direction
            carried = first.under(point.r)
            if derivative == 0:
                two = cross(u, point.r - first.place(pair.slider.origin)), np.angle(second.axis / u)
            elif derivative == 1:
                two = cross(u, point.v - carried.v), second.speed - first.speed
            else:
                coriolis = 2 * first.speed * dot(u, point.v - carried.v)
                two = (
                    cross(u, point.a - carried.a) - coriolis,
                    second.acceleration - first.acceleration,
                )
        values[..., 2 * number], values[..., 2 * number + 1] = two
    return values


def solve_linear(matrix: Numeric, right: Numeric) -> Numeric:
    """One system or a stack of them; a singular one gets its least-squares answer."""
    try:
        return np.linalg.solve(matrix, right[..., None])[..., 0]
    except np.linalg.LinAlgError:
        return (np.linalg.pinv(np.nan_to_num(matrix, posinf=0, neginf=0)) @ right[..., None])[
            ..., 0
        ]
