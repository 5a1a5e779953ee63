"""Each fault of a linkage is refused at its own input, in words."""

import copy

import pytest
from support import CASES, example

import drivewright
from drivewright.task.writing import set_input

ROD = {"points": ["A", "B"], "length": "100 mm"}
SPARE = {
    "links.4": {"points": ["O1", "B"], "length": "150 mm"},
    "links.5": {"points": ["P", "Q"], "length": "9 mm"},
}
FAULTS = [
    ("four-bar", {"crank": "2"}, "crank", "frame"),
    ("four-bar", {"output": "2"}, "output", "joined to the frame"),
    ("four-bar", {"output": "1"}, "output", "not be the crank"),
    ("four-bar", {"links.2": {"points": ["A", "B"]}}, "links.2.length", "needs a length"),
    ("four-bar", {"links.2.center": "Z"}, "links.2.center", "no point"),
    (
        "four-bar",
        {"links.2.extra.P": {"distances": ["10 mm", "20 mm"]}},
        "links.2.extra.P",
        "no triangle",
    ),
    (
        "four-bar",
        {"links.2.extra.P": {"distances": ["90 mm", "90 mm"]}},
        "links.2.extra.P.side",
        "required",
    ),
    (
        "four-bar",
        {"links.2.extra.P": {"distance": "9 mm"}},
        "links.2.extra.P",
        "distance with angle",
    ),
    ("four-bar", {"links.frame": ROD}, "links.frame", "stands for the frame"),
    (
        "four-bar",
        {"links.4": {"points": ["O1", "B"], "length": "150 mm"}},
        "links",
        "W = 3n − 2p = 0",
    ),
    (
        "four-bar",
        {**SPARE, "links.4.points": ["O4", "B"], "frame.O4": ["9 mm", "0 mm"]},
        "links",
        "a pair too many",
    ),
    ("four-bar", {**SPARE, "links.4": ROD}, "links", "joined by two pairs"),
    ("four-bar", {"near.Z": ["0 mm", "0 mm"]}, "near.Z", "moving points"),
    ("four-bar", {"links.1.length": "60 mm", "crank_angle": "0 deg"}, "crank_angle", "singular"),
    ("four-bar", {"resistance.forward": "5 N"}, "resistance.forward", "give moments"),
    (
        "four-bar",
        {"resistance.forward": [[0, "1 N*m"], [0.5, "1 N*m"]]},
        "resistance.forward",
        "from 0 to 1",
    ),
    ("four-bar", {"allowable_speed_fluctuation": 0.1}, "drive_inertia", "no inertia"),
    ("four-bar", {"flywheel_ratio": 2}, "flywheel_ratio", "flywheel_inertia"),
    (
        "four-bar",
        {"motor_curve": [["9 rpm", "1 N*m"], ["8 rpm", "0 N*m"]]},
        "motor_curve",
        "must rise",
    ),
    ("four-bar", {"loads.w": {"link": "2", "force": ["1 N", "0 N"]}}, "loads.w.point", "force"),
    ("four-bar", {"position_count": 10**6}, "position_count", "100000"),
    (
        "four-bar",
        {"frame.O3": ["10 mm", "0 mm"], "links.2.length": "70 mm", "resistance.forward": "1 N*m"},
        "resistance",
        "no stroke",
    ),
    ("four-bar-no-full-turn", {"crank_angle": "150 deg"}, "links", "from −93.8° to 93.8°"),
    ("four-bar-no-full-turn", {"crank_range": ["0 deg", "100 deg"]}, "crank_range", "93.82°"),
    (
        "four-bar-no-full-turn",
        {"crank_range": ["40 deg", "60 deg"]},
        "crank_range",
        "holding the crank angle",
    ),
    ("four-bar-no-full-turn", {"flywheel_inertia": "1 kg*m^2"}, "flywheel_inertia", "93.82°"),
    ("four-bar-no-full-turn", {"resistance.forward": "1 N*m"}, "resistance", "output"),
    (
        "four-bar-no-full-turn",
        {"allowable_pressure_angle": "30 deg"},
        "output",
        "allowable_pressure_angle",
    ),
    ("refuse-cannot-assemble", {}, "links", "by 77 mm"),
    ("refuse-no-hint", {}, "near", "two ways"),
    ("scotch-yoke", {"sliders.slot.angle": "0 deg"}, "sliders", "always parallel"),
    ("scotch-yoke", {"sliders.way.link": "ram"}, "sliders.way.link", "ram"),
    ("scotch-yoke", {"sliders.way.link": "block"}, "sliders.way.link", "already slides"),
    (
        "scotch-yoke",
        {"links.block.points": ["Z"], "sliders.z": {"link": "crank", "guide": "block"}},
        "links",
        "loop of sliders",
    ),
    ("tangent-mechanism", {"crank_angle": "90 deg"}, "crank_angle", "singular"),
    ("class-three-six-bar", {"near": {}}, "near", "B, C, D"),
    ("class-three-six-bar", {"links.2.length": "2100 mm"}, "links", "no other crank angle"),
]


@pytest.mark.parametrize(("case", "changes", "field", "words"), FAULTS)
def test_a_fault_is_refused_at_its_input(case, changes, field, words):
    task = copy.deepcopy(CASES[f"mechanisms/{case}"]["task"]) | {"document": {"language": "en"}}
    for name, value in changes.items():
        set_input(task, name, copy.deepcopy(value))
    with pytest.raises(drivewright.TaskError) as refusal:
        drivewright.run(task)
    assert list(refusal.value.faults) == [field]
    assert words in str(refusal.value).replace("\u00a0", " ")


def test_a_cycle_too_large_for_a_file_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("drivewright.note.tables._MOST_CELLS", 1000)
    with pytest.raises(drivewright.TaskError, match="position_count may be at most"):
        drivewright.run(example("mechanism")).save(tmp_path / "cycle.csv")
