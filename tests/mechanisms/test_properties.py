"""What holds for any linkage, tried on random ones built backwards from a position that is known to
close.
"""

import cmath
import random

import numpy as np
import pytest
from support import CASES, calculate, retyped

from drivewright.mechanisms.poses import travel
from drivewright.mechanisms.relief import constraint_rows
from drivewright.note.data import to_dict

PATTERNS = ("RRR", "RRP", "RPR", "PRP", "RPP", "triad")


def at(place, unit="mm"):
    return [f"{place.real} {unit}", f"{place.imag} {unit}"]


class RandomLinkage:
    """Each body has a random origin and axis. Either body of a slider may be its guide."""

    def __init__(self, seed, patterns):
        self.random = random.Random(seed)
        self.axes, self.points, self.sliders, self.places = (
            {"frame": (0j, 1)},
            {"frame": {}},
            {},
            {},
        )
        crank, self.angle = self.body("1"), cmath.phase(self.axes["1"][1])
        self.places["O1"] = self.points["frame"]["O1"] = self.axes[crank][0]
        for pattern in patterns:
            moving = list(self.axes)[-1]
            earlier = [moving, *self.random.choices(list(self.axes)[:-1], k=2)]
            new = [self.body(str(len(self.axes))) for _ in range(4 if pattern == "triad" else 2)]
            if pattern == "triad":
                for leg, holder, letters in zip(
                    new[1:], earlier, ("RR", "RR", self.pick("RR", "RP", "PR")), strict=True
                ):
                    self.join(letters[0], leg, holder)
                    self.join(letters[1], leg, new[0])
            else:
                earlier = self.random.sample(earlier[:2], 2)
                self.join(pattern[0], new[0], earlier[0])
                self.join(pattern[2], new[1], earlier[1])
                self.join(pattern[1], *new)

    def pick(self, *options):
        return self.random.choice(options)

    def place(self, size=200):
        return complex(self.random.uniform(-size, size), self.random.uniform(-size, size))

    def body(self, name):
        self.axes[name] = (self.place(), cmath.rect(1, self.random.uniform(-3, 3)))
        self.points[name] = {}
        self.places[f"O{name}"] = self.axes[name][0]
        return name

    def local(self, body, place):
        return (place - self.axes[body][0]) / self.axes[body][1]

    def join(self, letter, new, other):
        name = f"{letter}{len(self.places)}x{len(self.sliders)}"
        if letter == "R":
            self.places[name] = self.axes["1"][0] + self.place(40) if other == "1" else self.place()
            for body in (new, other):
                self.points[body][name] = self.local(body, self.places[name])
            return
        sliding = {slider["link"] for slider in self.sliders.values()} | {"frame"}
        link = self.pick(*(body for body in (new, other) if body not in sliding))
        guide = other if link == new else new
        direction = self.axes[link][1] / self.axes[guide][1]
        offset = (self.local(guide, self.axes[link][0]) / direction).imag
        angle = f"{cmath.phase(direction)} rad"
        self.sliders[name] = {
            "link": link,
            "guide": guide,
            "angle": angle,
            "offset": f"{offset} mm",
        }

    def task(self):
        links = {
            name: {
                "points": [f"O{name}"],
                "extra": {point: at(local) for point, local in points.items()},
                "mass": f"{self.random.uniform(0, 9)} kg",
                "inertia": f"{self.random.uniform(0, 0.1)} kg*m^2",
                "center": at(self.place(50)),
            }
            for name, points in self.points.items()
            if name != "frame"
        }
        last = list(links)[-1]
        return {
            "kind": "mechanism",
            "speed": "10 rad/s",
            "rotation": self.pick("clockwise", "counterclockwise"),
            "crank_angle": f"{self.angle} rad",
            "crank_acceleration": "30 rad/s^2",
            "frame": {name: at(place) for name, place in self.points["frame"].items()},
            "links": links,
            "sliders": self.sliders,
            "near": {
                name: at(place)
                for name, place in self.places.items()
                if name not in self.points["frame"]
            },
            "loads": {
                "w": {
                    "link": last,
                    "point": f"O{last}",
                    "force": at(self.place(), "N"),
                    "moment": "7 N*m",
                }
            },
        }


def _solved(seed):
    patterns = PATTERNS[seed % 5], PATTERNS[seed // 5 % 6]
    built = RandomLinkage(seed, patterns)
    return built, calculate(built.task())[1]


@pytest.fixture(scope="module", params=range(30))
def solved(request):
    return _solved(request.param)


def _inner_angles(assembly):
    low, high = assembly.reach()
    return np.linspace(low, high, 41)[4:-4]


def test_the_hinted_assembly_is_found(solved):
    built, sheet = solved
    for name, place in built.places.items():
        assert complex(
            sheet[f"point.{name}.x"].number, sheet[f"point.{name}.y"].number
        ) == pytest.approx(place)


def test_lengths_hinges_and_guides_hold_over_the_cycle(solved):
    analysis = solved[1].design
    linkage, poses = analysis.linkage, analysis.assembly.poses(_inner_angles(analysis.assembly))
    for pose in poses.values():
        assert abs(pose.axis) == pytest.approx(1)
    for point, holders in linkage.holders().items():
        first, *others = (poses[body].place(linkage.bodies[body].points[point]) for body in holders)
        assert all(np.max(abs(other - first)) < 1e-9 for other in others)
    for slider in linkage.sliders.values():
        guide, link = poses[slider.guide], poses[slider.link]
        u = guide.axis * slider.direction
        assert (
            np.max(abs(guide.place(slider.origin) + travel(slider, poses).r * u - link.place(0j)))
            < 1e-9
        )
        assert np.max(abs(link.axis - u)) < 1e-9


def test_velocities_and_accelerations_agree_with_differenced_positions(solved):
    assembly, step = solved[1].design.assembly, 1e-6
    angles = _inner_angles(assembly)
    before, now, after = (assembly.points(angles + shift) for shift in (-step, 0, step))
    for point, motion in now.items():
        for n in (0, 1):
            differenced = (after[point][n] - before[point][n]) / (2 * step)
            assert differenced == pytest.approx(motion[n + 1], rel=1e-4, abs=1e-6)


def test_three_ways_to_the_balancing_moment_agree(solved):
    figure = {name: value.si for name, value in solved[1].results.items() if hasattr(value, "si")}
    by_energy = (
        figure["reduced_inertia"] * 30
        + figure["reduced_inertia_slope"] * 100 / 2
        - figure["reduced_moment"]
    )
    assert figure["lever_moment"] == pytest.approx(figure["balancing_moment"])
    assert by_energy == pytest.approx(figure["balancing_moment"])
    assert "lever_moment" not in solved[1].failed()


def test_the_printed_steps_give_the_solved_motion(solved):
    sheet = solved[1]
    for link in sheet.design.linkage.links:
        pose = sheet.design.now[link]
        printed = sheet[f"link.{link}.speed"].si, sheet[f"link.{link}.angular_acceleration"].si
        assert printed == pytest.approx((pose.speed, pose.acceleration), abs=1e-7)
    steps = to_dict(sheet, "en")["steps"]
    assert len({step["name"] for step in steps}) == len(steps)
    for step in steps:
        assert not step["substituted"] or retyped(step["substituted"]) == pytest.approx(
            step["value"], 0.003, 1e-8
        )


def test_the_relieved_pairs_repeat_no_constraint(solved):
    sheet = solved[1]
    linkage, now = sheet.design.linkage, sheet.design.now
    rows = np.vstack(
        [
            constraint_rows(
                linkage, linkage.links, pair, int(sheet[f"pair.{pair.name}.relieved_class"]), now
            )
            for pair in sheet.design.structure.pairs
        ]
    )
    assert len(rows) == np.linalg.matrix_rank(rows) == 3 * len(linkage.links)


@pytest.mark.parametrize(
    "name", ["shaper-flywheel", "compressor-flywheel-too-small", "slider-crank-motor-curve"]
)
def test_the_cycle_does_not_depend_on_the_positions_tabulated(name):
    task = CASES[f"mechanisms/{name}"]["task"]
    coarse, usual = (
        to_dict(calculate({**task, "position_count": n})[1], "en")["results"] for n in (3, 360)
    )
    assert coarse == usual
