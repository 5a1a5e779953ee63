"""Linkages whose motion is known in closed form, change points, and jams."""

import math

import numpy as np
import pytest
from support import CASES, calculate

import drivewright


def at(x, y):
    return [f"{x} mm", f"{y} mm"]


def rod(first, second, length, **more):
    return {"points": [first, second], "length": f"{length} mm", **more}


def four_bar(crank, coupler, rocker, base, angle, near, **more):
    return {
        "kind": "mechanism",
        "speed": "10 rad/s",
        "crank_angle": f"{angle} deg",
        "frame": {"O": at(0, 0), "C": at(base, 0)},
        "links": {
            "1": rod("O", "A", crank),
            "2": rod("A", "B", coupler),
            "3": rod("C", "B", rocker),
        },
        "near": {"B": at(*near)},
        **more,
    }


def slider_crank(crank=100, coupler=400, angle=30, offset=0, **more):
    return {
        "kind": "mechanism",
        "speed": "10 rad/s",
        "crank_angle": f"{angle} deg",
        "output": "3",
        "frame": {"O": at(0, 0)},
        "links": {"1": rod("O", "A", crank), "2": rod("A", "B", coupler), "3": {"points": ["B"]}},
        "sliders": {"P": {"link": "3", "guide": "frame", "offset": f"{offset} mm"}},
        "near": {"B": at(crank + coupler, offset)},
        **more,
    }


def assembly_of(task):
    return calculate(task)[1].design.assembly


@pytest.mark.parametrize("angle", [0, 30, 90, 180, 270])
def test_a_slider_level_with_the_crank_axis(angle):
    result = drivewright.run(slider_crank(angle=angle))
    phi, r, l = math.radians(angle), 0.1, 0.4
    reach = math.sqrt(l**2 - (r * math.sin(phi)) ** 2)
    assert result["point.B.x"] == pytest.approx(1000 * (r * math.cos(phi) + reach))
    assert result["point.B.velocity_x"] == pytest.approx(
        -10 * r * math.sin(phi) * (1 + r * math.cos(phi) / reach)
    )
    assert (result["stroke"], result["time_ratio"]) == pytest.approx((200, 1))
    assert (result["forward_start_angle"], result["backward_start_angle"]) == (180, 0)
    assert result["max_output_acceleration"] == pytest.approx(100 * r * (1 + r / l))
    assert result["max_pressure_angle"] == pytest.approx(math.degrees(math.asin(r / l)))


@pytest.mark.parametrize("angle", [60, 0.2, 179.9, 250.37])
@pytest.mark.parametrize("rotation", ["clockwise", "counterclockwise"])
def test_a_parallelogram_stays_one_through_its_flat_positions(angle, rotation):
    near = 200 + 50 * math.cos(math.radians(angle)), 50 * math.sin(math.radians(angle))
    task = four_bar(50, 200, 50, 200, angle, near, output="3", rotation=rotation)
    result = drivewright.run(task)
    assert result.ok and result["change_point_count"] == 2 and "swing_angle" not in result
    assert result["max_output_speed"] == pytest.approx(10)
    assert result["max_output_acceleration"] == 0
    assert "0°, 180°" in result.to_dict()["warnings"][0]
    angles = np.radians(np.arange(-720, 720, 0.25))
    points = assembly_of(task).points(angles)
    for of_b, of_a, shift in zip(points["B"], points["A"], (0.2, 0, 0), strict=True):
        assert abs(of_b - of_a - shift).max() < 1e-7


def level_parallelogram(base=200, near=(), **more):
    task = four_bar(50, abs(base), 50, base, 0, (0, 0), output="3", **more)
    del task["crank_angle"]
    return task | {"near": {point: at(*place) for point, place in dict(near).items()}}


@pytest.mark.parametrize(
    ("base", "near", "angle"),
    [
        (200, {}, 30),
        (200, {"B": (250, 0)}, 30),
        (200, {"B": (200, 50)}, 30),
        (-100, {"B": (-50, 0)}, 30),  # here the crossed assembly lies nearer to the flat position
        (200, {"A": (25, -43), "B": (225, -43)}, -30),
    ],
)
def test_a_level_parallelogram_without_an_angle_is_studied_beside_its_flat_position(
    base, near, angle
):
    result = drivewright.run(level_parallelogram(base, near))
    assert result.ok and result["crank_angle"] == pytest.approx(angle)
    assert result["point.B.x"] == pytest.approx(base + 25 * math.sqrt(3))
    assert result["point.B.y"] == pytest.approx(math.copysign(25, angle))
    assert result["max_output_speed"] == pytest.approx(10)
    assert "30°" in result.to_dict()["warnings"][0]


def test_a_hint_across_the_frame_crosses_a_level_parallelogram():
    result = drivewright.run(level_parallelogram(near={"B": (225, -43)}))
    assert result["max_output_speed"] == pytest.approx(10 * 250 / 150)


def test_a_given_flat_angle_is_not_moved():
    with pytest.raises(drivewright.TaskError, match="crank_angle"):
        drivewright.run(level_parallelogram() | {"crank_angle": "0 deg"})


def test_the_studied_angle_stays_within_the_range():
    result = drivewright.run(level_parallelogram(crank_range=["-20 deg", "5 deg"]))
    assert result["crank_angle"] == pytest.approx(-10) and result["swing_angle"] == pytest.approx(
        25
    )


def test_a_crossed_parallelogram_stays_crossed():
    result = drivewright.run(four_bar(50, 200, 50, 200, 90, (176, -44), output="3"))
    # The cranks roll as two ellipses: the ratio swings up to (d + r)/(d − r).
    assert result["link.3.speed"] < 0
    assert result["max_output_speed"] == pytest.approx(10 * 250 / 150)


def test_a_loaded_parallelogram_has_a_moment_but_no_greatest_reactions():
    loads = {"work": {"link": "3", "moment": "-20 N*m"}}
    result = drivewright.run(four_bar(50, 200, 50, 200, 60, (225, 43), loads=loads))
    assert (result["balancing_moment"], result["max_balancing_moment"]) == pytest.approx((20, 20))
    assert result["cycle_work"] == pytest.approx(40 * math.pi)
    assert "pair.A.max_force" not in result and len(result.to_dict()["warnings"]) == 2


def test_a_rod_as_long_as_the_crank_gives_a_stroke_of_four_cranks():
    result = drivewright.run(slider_crank(100, 100))
    assert (result["stroke"], result["max_output_velocity"]) == pytest.approx((400, 2))


@pytest.mark.parametrize(
    "task",
    [four_bar(40, 120, 80, 160, 60, (130, 70)), four_bar(100, 200, 200, 100, 60, (240, 140))],
)
def test_one_change_point_in_a_turn_makes_a_cycle_of_two_turns(task):
    assert drivewright.run(task)["cycle_turn_count"] == 2
    angles = np.linspace(-7, 14, 4001)
    r, v, a = assembly_of(task).points(angles)["B"]
    assert abs(np.gradient(r, angles) - v)[1:-1].max() < 1e-4
    assert abs(np.gradient(v, angles) - a)[1:-1].max() < 1e-3


def triad(crank, **more):
    task = CASES["mechanisms/class-three-six-bar"]["task"]
    return {**task, "links": {**task["links"], "1": rod("O1", "A", crank)}, **more}


def test_a_class_three_group_passes_its_change_points():
    # Two equal parallel rockers carry the triangle in translation, and the rod completes a
    # parallelogram with them.
    task = {
        "kind": "mechanism",
        "speed": "10 rad/s",
        "crank_angle": "50 deg",
        "frame": {"O": at(0, 0), "E": at(200, 0), "F": at(260, 150)},
        "links": {
            "1": rod("O", "A", 50),
            "2": rod("A", "B", 120),
            "3": rod("B", "C", 80, extra={"D": at(140, 150)}),
            "4": rod("E", "C", 50),
            "5": rod("F", "D", 50),
        },
        "near": {"B": at(152, 38), "C": at(232, 38), "D": at(292, 188)},
    }
    assembly = assembly_of(task)
    assert assembly.full_rotation and assembly.change_points
    points = assembly.points(np.radians(np.arange(0, 360, 0.5)))
    for of_c, of_a, shift in zip(points["C"], points["A"], (0.2, 0, 0), strict=True):
        assert abs(of_c - of_a - shift).max() < 1e-6


def test_a_class_three_group_jams_where_its_three_rods_meet_in_a_point():
    task = triad(150, crank_angle="80 deg")
    result = drivewright.run(task)
    assert not result.ok and not result["full_rotation"]
    assembly = assembly_of(task)
    for limit in assembly.reach():
        place = {name: motion.r[0] for name, motion in assembly.points(np.array([limit])).items()}
        rods = [(place["A"], place["B"]), (0.3 + 0.36j, place["C"]), (0.38 - 0.16j, place["D"])]
        lines = [
            [(b - a).real, (b - a).imag, (a.conjugate() * b).imag] / abs(np.array(b - a))
            for a, b in rods
        ]
        assert abs(np.linalg.det(lines)) < 2e-3


def test_a_jam_is_reported_with_its_angles():
    result = drivewright.run(slider_crank(100, 80, angle=10))
    limit = math.degrees(math.asin(0.8))
    assert not result.ok and "stroke" not in result
    assert (result["min_crank_angle"], result["max_crank_angle"]) == pytest.approx((-limit, limit))
    assert "53.13°" in result.to_dict()["warnings"][0]


@pytest.mark.parametrize("positions", [2, 360])
def test_a_jam_narrower_than_any_grid_step_is_found(positions):
    result = drivewright.run(slider_crank(100, 99.999999, angle=10.03, position_count=positions))
    assert result["max_crank_angle"] == pytest.approx(math.degrees(math.asin(0.99999999)))


def test_crossing_guides_limit_the_turn():
    task = {**CASES["mechanisms/tangent-mechanism"]["task"], "crank_range": None}
    result = drivewright.run(task)
    assert (result["min_crank_angle"], result["max_crank_angle"]) == pytest.approx((-90, 90))


def test_a_nearly_exact_parallelogram_is_warned_of():
    warnings = drivewright.run(four_bar(50, 200, 50.001, 200, 60, (225, 43))).to_dict()["warnings"]
    assert len(warnings) == 1 and "exactly equal" in warnings[0]


def test_at_a_dead_point_the_resistance_is_that_of_the_next_stroke():
    task = slider_crank(
        angle=0, resistance={"forward": "100 N", "backward": [[0, "700 N"], [1, "0 N"]]}
    )
    assert drivewright.run(task)["pair.B.force"] == pytest.approx(700)
    assert drivewright.run({**task, "crank_angle": "180 deg"})["pair.B.force"] == pytest.approx(100)
    assert drivewright.run(task)["cycle_work"] == pytest.approx(0.2 * (100 + 350))


def test_a_hundred_links_split_into_their_dyads():
    links, frame, near = {"1": rod("O0", "A0", 20)}, {"O0": at(0, 0)}, {}
    for n in range(1, 50):
        links |= {f"r{n}": rod(f"O{n}", f"A{n}", 60), f"c{n}": rod(f"A{n - 1}", f"A{n}", 100)}
        frame[f"O{n}"], near[f"A{n}"] = at(100 * n, -60), at(100 * n, 0)
    listed = dict(reversed(links.items()))
    task = {
        "kind": "mechanism",
        "speed": "1 rpm",
        "crank": "1",
        "frame": frame,
        "links": listed,
        "near": near,
    }
    result = drivewright.run(task)
    assert result.ok and result["group_count"] == 49 and result["group.49.links"] == "c49,r49"


def test_a_four_link_loop_is_of_class_four():
    places = {
        "O": 0j,
        "A": 10j,
        "B": 100 + 80j,
        "C": 110 - 40j,
        "D": 220 + 110j,
        "E": 200 - 60j,
        "F": 330 + 120j,
    }

    def link(first, second, third=None):
        side = places[second] - places[first]
        local = (places[third] - places[first]) * abs(side) / side if third else None
        return rod(
            first,
            second,
            abs(side),
            **({"extra": {third: at(local.real, local.imag)}} if third else {}),
        )

    members = ("OA", "ABC", "BD", "CE", "FDE")
    result = drivewright.run(
        {
            "kind": "mechanism",
            "speed": "60 rpm",
            "crank_angle": "90 deg",
            "frame": {"O": at(0, 0), "F": at(330, 120)},
            "links": {str(n): link(*points) for n, points in enumerate(members, 1)},
            "near": {name: at(places[name].real + 4, places[name].imag - 3) for name in "BCDE"},
        }
    )
    assert result["structural_formula"] == "I(0,1) -> IV(2,3,4,5)" and result["group.1.order"] == 2
    assert (result["point.D.x"], result["point.D.y"]) == pytest.approx((220, 110))
    assert sum(result[f"pair.{name}.relieved_class"] for name in "OABCDEF") == 6 * 5 - 1
    assert result["pair.F.relieved_class"] == 5
