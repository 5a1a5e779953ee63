"""The search for the lightest drive, and the fine sizing of one pair."""

import functools
import itertools
import math
import tomllib

import pytest
from support import calculate, example

import drivewright
from drivewright.drives import search
from drivewright.drives.search.trials import liberties
from drivewright.drives.search.walk import walk
from drivewright.note.compose import compose
from drivewright.note.results import result_label
from drivewright.sheet.progress import watching
from drivewright.sheet.records import results_of
from drivewright.task.writing import pinned_task
from drivewright.words import Words

CONVEYOR = example("drive")
SMALL = {"kind": "drive", "power": "3 kW", "speed": "140 rpm", "required_life": "12000 h"}
SINGLE = {**SMALL, "layout": ["v-belt", "helical"], "motor": {"synchronous_speed": "1000 rpm"}}
FREE = {"optimize": "reducer-mass", "optimize_sizes": "free"}
PAIR = example("gear.cylindrical", width_ratio=None)


@pytest.fixture
def short(monkeypatch):
    monkeypatch.setattr(search, "DESIGNS_PER_STAGE", 2)


@functools.cache
def lightest_conveyor():
    return calculate({**CONVEYOR, **FREE, "optimize_materials": True})


def sheet_of(task):
    return calculate(task)[1]


def kg(sheet, name="reducer.mass"):
    return sheet[name].to("kg")


def warnings(sheet):
    return {key for _, key in liberties(sheet)}


def test_the_search_finds_the_true_optimum_without_trying_everything(monkeypatch):
    handbook, masses = sheet_of(SINGLE), []
    for ratio, width in itertools.product(
        [None, 1.6, 2, 2.5, 3.15, 4], [0.2, 0.25, 0.315, None, 0.5]
    ):
        stages = {
            "1": {"ratio": ratio} if ratio else {},
            "2": {"width_ratio": width} if width else {},
        }
        try:
            sheet = sheet_of({**SINGLE, "stage": stages})
        except drivewright.TaskError:
            continue
        fair = sheet.design.grade == "good" and set(liberties(sheet)) <= set(liberties(handbook))
        if sheet.ok and fair and sheet["stage.2.overlap_ratio"] >= 0.9:
            masses.append(kg(sheet, "total_mass"))
    assert kg(sheet_of({**SINGLE, "optimize": "total-mass"}), "total_mass") == pytest.approx(
        min(masses)
    )
    monkeypatch.setattr(search, "DESIGNS_PER_STAGE", 8)  # about half of the space
    found = sheet_of({**SINGLE, "optimize": "total-mass"})
    assert found["tried_design_count"] < len(masses)
    assert kg(found, "total_mass") == pytest.approx(min(masses))
    assert min(masses) < kg(handbook, "total_mass") == kg(found, "handbook.total_mass")


def test_the_walk_visits_every_point_once_even_past_failures():
    visited = []

    def weigh(point):
        visited.append(point)
        return [math.inf, None, 10 + point[0]][sum(point) % 3]

    walk([3, 4, 2], (0, 0, 0), weigh, lambda: True)
    assert sorted(visited) == list(itertools.product(range(3), range(4), range(2)))


def test_the_conveyor_loses_two_fifths_of_its_reducer_and_keeps_its_duty():
    (_, found), handbook = lightest_conveyor(), sheet_of(CONVEYOR)
    assert found.ok
    assert kg(found, "handbook.reducer.mass") == kg(handbook)
    assert float(found["mass_saving"]) == pytest.approx(1 - kg(found) / kg(handbook))
    assert found["mass_saving"] > 0.4
    assert found["motor.name"] == handbook["motor.name"]
    assert found["stage.1.ratio"] == handbook["stage.1.ratio"]
    assert abs(found["speed_error"]) <= 0.011
    assert warnings(found) <= warnings(handbook)
    for number in (2, 3):
        assert found[f"stage.{number}.overlap_ratio"] >= 0.9
        assert found[f"stage.{number}.face_width"] <= 0.5 * found[f"stage.{number}.center_distance"]


def test_the_trade_off_starts_at_the_winner_and_trades():
    _, found = lightest_conveyor()
    places = itertools.takewhile(lambda n: f"trade_off.{n}.mass" in found, itertools.count(1))
    front = [
        (kg(found, f"trade_off.{n}.mass"), found[f"trade_off.{n}.reducer.length"].number)
        for n in places
    ]
    assert front[0] == pytest.approx((kg(found), found["reducer.length"].number))
    assert all(
        heavy[0] >= light[0] and heavy[1] < light[1] for light, heavy in itertools.pairwise(front)
    )


def assert_written_task_is_the_winner(task, found, name):
    written = tomllib.loads(pinned_task(task, found))
    assert not [key for key in written if key.startswith("optimize")]
    again = sheet_of(written)
    assert again.ok
    assert "mass_saving" not in again
    assert again[name].number == pytest.approx(found[name].number, rel=1e-9)


def test_the_written_conveyor_passes_without_searching():
    assert_written_task_is_the_winner(*lightest_conveyor(), "total_mass")


@pytest.mark.parametrize(
    ("layout", "speed", "options"),
    [
        (["v-belt", "spur", "chain"], 45, {"optimize": "total-mass"}),
        (["coupling", "bevel", "spur"], 70, {**FREE, "optimize_materials": True}),
        (["coupling", "worm"], 50, {**FREE, "optimize_materials": True}),
        (["coupling", "helical", "spur"], 70, {**FREE, "coaxial": True}),
        (["v-belt", "chain"], 130, {"optimize": "total-mass", "optimize_sizes": "free"}),
    ],
)
def test_any_layout_is_no_heavier_and_can_be_written(short, layout, speed, options):
    task, found = calculate({**SMALL, "layout": layout, "speed": f"{speed} rpm", **options})
    assert found.ok
    assert found["mass_saving"] >= 0
    assert_written_task_is_the_winner(task, found, "total_mass")


def test_pins_and_steels_stay_and_the_answer_repeats(short):
    pins = {"2": {"module": "2 mm", "ratio": 4.5}, "3": {"center_distance": "220 mm"}}
    task = {**CONVEYOR, **FREE, "stage": pins, "shaft": {"3": {"seat_diameter": "45 mm"}}}
    found = sheet_of(task)
    assert found.ok
    assert found["mass_saving"] > 0
    sizes = [
        found[name].number
        for name in ("stage.2.module", "stage.3.center_distance", "shaft.3.seat_diameter")
    ]
    assert sizes == pytest.approx([2, 220, 45])
    assert float(found["stage.2.ratio"]) == pytest.approx(4.5, rel=0.011)
    assert {found[f"stage.{n}.wheel_treatment"] for n in (2, 3)} == {"improved"}
    assert kg(sheet_of(task)) == kg(found)


@pytest.mark.parametrize("designs", [0, 3])
def test_an_interrupted_search_gives_its_best_so_far(designs):
    reports = []

    def watcher(done, total):
        reports.append(done)
        if done >= designs:
            raise KeyboardInterrupt

    with watching(watcher):
        found = sheet_of({**SINGLE, **FREE})
    assert found.ok
    assert reports == sorted(reports)
    assert "search_cut_short" in warnings(found)
    assert found["tried_design_count"] == designs + 1
    assert bool(found["mass_saving"] > 0) == (designs > 0)


@pytest.mark.parametrize(("share", "warning"), [(0.92, "handbook_fails"), (0.6, "nothing_passes")])
def test_a_failing_handbook_design_is_mended_by_a_wider_face_or_reported(short, share, warning):
    distance = round(share * sheet_of(SINGLE)["stage.2.required_center_distance"].to("mm"))
    pins = {
        "center_distance": f"{distance} mm",
        "pinion_treatment": "improved-hard",
        "wheel_treatment": "improved",
    }
    task = {**SINGLE, "stage": {"2": pins}}
    assert not sheet_of(task).ok
    found = sheet_of({**task, **FREE})
    assert warning in warnings(found)
    assert found.ok == (warning == "handbook_fails")


def test_the_notes_have_all_their_words():
    for task, found in (lightest_conveyor(), calculate({**PAIR, "optimize": "mass"})):
        assert compose(task, found, "uk").words.missing == set()
        words = Words("uk", found.vocabulary)
        for name, (owner, _) in results_of(found).items():
            result_label(name, found, owner, words)
        assert words.missing == set()


@pytest.mark.parametrize(
    ("task", "field"),
    [
        ({**SMALL, "layout": ["v-belt", "chain"], "optimize": "reducer-mass"}, "optimize"),
        ({**SINGLE, "optimize_sizes": "free"}, "optimize_sizes"),
        ({**SINGLE, "stage": {"2": {"optimize": "mass"}}}, "stage.2.optimize"),
        ({**PAIR, "optimize": "mass", "pinion_teeth": 20, "wheel_teeth": 80}, "optimize"),
    ],
)
def test_a_search_that_means_nothing_is_refused(task, field):
    with pytest.raises(drivewright.TaskError) as refused:
        drivewright.run(task)
    assert list(refused.value.faults) == [field]


def test_fine_sizing_finds_the_lightest_pair_that_one_at_a_time_finds():
    room = {
        **PAIR,
        "type": "spur",
        "center_distance": "170 mm",
        "module": "2.5 mm",
        "pinion_shift": 0.3,
    }
    passing = []
    for total, width in itertools.product((134, 135, 136), range(17, 50)):
        teeth = {"pinion_teeth": round(total / 5), "wheel_teeth": total - round(total / 5)}
        if (sheet := sheet_of({**room, **teeth, "face_width": f"{width} mm"})).ok:
            squares = sum(
                sheet[f"{gear}_working_diameter"].to("m") ** 2 for gear in ("pinion", "wheel")
            )
            passing.append(7850 * math.pi / 4 * squares * width / 1000)
    assert kg(sheet_of({**room, "optimize": "mass"}), "best.1.pair_mass") == pytest.approx(
        min(passing)
    )


@pytest.mark.parametrize(("goal", "figure"), [("mass", "pair_mass"), ("strength", "load_share")])
def test_every_ranked_pair_passes_as_an_ordinary_run(goal, figure):
    task, found = calculate({**PAIR, "optimize": goal})
    figures = [found[f"best.{n}.{figure}"].number for n in range(1, 11)]
    assert figures == pytest.approx(sorted(figures), rel=1e-5)
    assert found["center_distance"] <= sheet_of(PAIR)["center_distance"]
    for n in range(1, 11):
        sizes = {
            name: f"{found[f'best.{n}.{name}'].number} mm"
            for name in ("center_distance", "face_width", "module")
        }
        teeth = {
            name: found[f"best.{n}.{name}"].number
            for name in ("pinion_teeth", "wheel_teeth", "pinion_shift")
        }
        alone = sheet_of({**PAIR, **sizes, **teeth})
        assert alone.ok
        assert not warnings(alone)
        assert alone["helix_angle"].number == pytest.approx(found[f"best.{n}.helix_angle"].number)
    assert_written_task_is_the_winner(task, found, "contact_stress")


def test_a_room_too_small_is_reported():
    found = sheet_of({**PAIR, "optimize": "mass", "center_distance": "80 mm"})
    assert not found.ok
    assert "no_pair_in_room" in warnings(found)
