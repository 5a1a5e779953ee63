import itertools
import math
import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import example, note, run

import drivewright
from drivewright.concept import combinations
from drivewright.concept.combinations import Combinations

KIND = "concept.morphology"


@st.composite
def boxes(draw):
    gains = draw(
        st.lists(st.lists(st.integers(-2, 4), min_size=1, max_size=4), min_size=1, max_size=5)
    )
    place = st.sampled_from([(f, n) for f, row in enumerate(gains) for n in range(len(row))])
    return [[Fraction(gain, 10) for gain in row] for row in gains], draw(
        st.lists(st.tuples(place, place), max_size=14)
    )


@given(boxes(), st.sampled_from([1, 3, 10, 2000]))
def test_count_and_ranking_agree_with_listing_everything(box, wanted):
    gains, exclusions = box
    consistent = [
        chosen
        for chosen in itertools.product(*(range(len(row)) for row in gains))
        if not any(f != g and chosen[f] == m and chosen[g] == n for (f, m), (g, n) in exclusions)
    ]
    consistent.sort(key=lambda chosen: -sum(row[n] for row, n in zip(gains, chosen, strict=True)))
    found = Combinations(gains, exclusions)
    assert found.count == len(consistent)
    assert found.best(wanted) == consistent[:wanted]


def _features(count, size):
    return [{"name": f"f{n}", "options": [f"o{m}" for m in range(size)]} for n in range(count)]


def test_a_large_box_agrees_with_inclusion_and_exclusion():
    generator = random.Random(3)
    pairs = [
        [(f, generator.randrange(8)) for f in generator.sample(range(12), 2)] for _ in range(14)
    ]
    expected = 0
    for size in range(len(pairs) + 1):
        for subset in itertools.combinations(pairs, size):
            fixed = {place for pair in subset for place in pair}
            if len(dict(fixed)) == len(fixed):
                expected += (-1) ** size * 8 ** (12 - len(fixed))
    result = run(
        KIND,
        features=_features(12, 8),
        exclude=[[f"f{f}: o{n}" for f, n in pair] for pair in pairs],
    )
    assert result["consistent_count"] == expected


def test_counts_beyond_a_float_stay_exact():
    task = {"kind": KIND, "features": _features(25, 7), "exclude": [["f0: o0", "f1: o0"]]}
    results = drivewright.run(task).to_dict()["results"]
    assert results["combination_count"]["value"] == 7**25
    assert results["consistent_count"]["value"] == 48 * 7**23
    assert not note(task).words.missing


def test_decimal_scores_tie_as_they_were_typed():
    features = [
        {"name": "a", "options": ["x", "y"], "scores": [0.3, 0.1]},
        {"name": "b", "options": ["u", "v"], "scores": [0, 0.2]},
    ]
    assert 0.1 + 0.2 > 0.3 and math.isclose(0.1 + 0.2, 0.3)
    result = run(KIND, features=features, exclude=[["a: x", "b: v"]])
    assert (result["best.1.a"], result["best.2.a"]) == ("x", "y")


def test_names_are_kept_as_typed(tmp_path):
    name, choice = "No. 1: <b>{x}$a$", "1:2 *#_"
    features = [{"name": name, "options": ["light", choice]}, {"name": "b", "options": ["light"]}]
    result = run(KIND, features=features, exclude=[[f"{name}: light", "B:light"]])
    assert result[f"best.1.{name}"] == choice
    result.save(tmp_path / "note.html", language="uk")
    page = (tmp_path / "note.html").read_text(encoding="utf-8")
    assert (
        "No. 1: &lt;b&gt;{x}$a$ — 1:2 *#_" in page and "<b>{x}" not in page and "легкий" not in page
    )


def test_a_box_with_no_way_through_says_so():
    output = run(KIND, features=_features(2, 1), exclude=[["f0: o0", "f1: o0"]]).to_dict()
    assert output["results"]["consistent_count"]["value"] == 0
    assert "best.1.score" not in output["results"] and output["warnings"]


def test_a_box_past_the_effort_bound_is_refused(monkeypatch):
    monkeypatch.setattr(combinations, "MOST_TRIALS", 5)
    with pytest.raises(drivewright.TaskError, match="exclude"):
        drivewright.run(example(KIND))


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"features": _features(1, 2) * 2}, "features.2.name"),
        ({"features": [{"name": "score", "options": ["a"]}]}, "features.1.name"),
        ({"features": [{"name": "a", "options": ["x", "x"]}]}, "features.1.options.2"),
        ({"features": [{"name": "a", "options": ["x"], "scores": [1, 2]}]}, "features.1.scores"),
        ({"features": _features(2, 2), "exclude": [["f0: o0", "f1: o7"]]}, "exclude.1.2"),
    ],
)
def test_refusals_name_the_field(inputs, field):
    with pytest.raises(drivewright.TaskError, match=field):
        run(KIND, **inputs)
