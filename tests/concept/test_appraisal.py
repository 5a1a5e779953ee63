import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import curve_fit
from support import note, run

import drivewright
from drivewright.concept.logistic import fit_logistic

YEARS = list(range(1950, 2021, 10))


def _curve(year, limit, rate, midpoint):
    return limit / (1 + math.e ** (-rate * (year - midpoint)))


def _parts(*rows, **more):
    names = ("significance", "labor_share", "material_share", "cost")
    return [
        {"name": f"p{n}", **dict(zip(names, row, strict=False)), **more}
        for n, row in enumerate(rows)
    ]


@given(st.floats(0.01, 1000))
def test_raw_figures_are_scaled_to_per_cent(scale):
    result = run(
        "concept.value-analysis",
        parts=_parts((scale, 2, 3, 30 * scale), (3 * scale, 2, 1, 20 * scale)),
    )
    assert result["part.1.score"] == pytest.approx(25 + 50 + 75)
    assert result["part.1.value_index"] == pytest.approx(25 / 60)


def test_a_column_of_concern_off_100_and_a_free_part_are_warned_of():
    output = run(
        "concept.value-analysis", experts=["shop"], parts=_parts((1, 1, 1), (1, 0, 0), concern=[40])
    ).to_dict()
    assert "80" in output["warnings"][0] and "p1" in output["warnings"][1]
    assert "part.2.value_index" not in output["results"]


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"parts": _parts((1, 1, 1, 5), (1, 1, 1))}, "parts.2.cost"),
        ({"parts": _parts((0, 1, 1))}, "parts.1.significance"),
        ({"parts": _parts((1, 1, 1), concern=[100])}, "experts"),
        ({"parts": _parts((1, 1, 1), concern=[100]), "experts": ["a", "b"]}, "parts.1.concern"),
    ],
)
def test_value_analysis_refusals(inputs, field):
    with pytest.raises(drivewright.TaskError, match=field):
        run("concept.value-analysis", **inputs)


@pytest.mark.parametrize("seed", range(20))
def test_the_fit_is_as_close_as_scipys_started_at_the_truth(seed):
    generator = random.Random(seed)
    truth = (
        10 ** generator.uniform(-3, 6),
        generator.uniform(0.05, 0.25),
        generator.uniform(1960, 2010),
    )
    values = [_curve(year, *truth) * generator.gauss(1, 0.04) for year in YEARS]
    theirs, _ = curve_fit(_curve, YEARS, values, truth)
    ours = fit_logistic(YEARS, values)

    def misfit(*shape):
        return sum(
            (_curve(year, *shape) - value) ** 2 for year, value in zip(YEARS, values, strict=True)
        )

    assert misfit(ours.limit, ours.growth_rate, ours.midpoint) <= misfit(*theirs) * (1 + 1e-6)


@pytest.mark.parametrize(
    ("midpoint", "phase", "warned"),
    [(2060, "infancy", True), (2025, "growth", True), (2010, "growth", False)],
)
def test_phases(midpoint, phase, warned):
    task = {
        "kind": "concept.evolution",
        "years": YEARS[::-1],
        "values": [_curve(y, 500, 0.1, midpoint) for y in YEARS[::-1]],
    }
    result = drivewright.run(task)
    assert result["limit"] == pytest.approx(500, rel=1e-5)
    assert (result["phase"], bool(result.to_dict()["warnings"])) == (phase, warned)
    assert not note(task, "uk").words.missing


@pytest.mark.parametrize(
    ("values", "warning"),
    [
        ([2**n for n in range(8)], "no limit"),
        ([0] * 4 + [9] * 4, "Fewer than two"),
        ([1, 9, 2, 8, 3, 9, 4, 10], "variance"),
    ],
)
def test_doubtful_fits_are_warned_of(values, warning):
    assert warning in " ".join(
        run("concept.evolution", years=YEARS, values=values).to_dict()["warnings"]
    )


@pytest.mark.parametrize("values", [[5] * 8, list(range(8, 0, -1)), [1, 2, 3, 4, 5]])
def test_values_that_make_no_s_curve_are_refused(values):
    with pytest.raises(drivewright.TaskError, match="values"):
        run("concept.evolution", years=YEARS, values=values)


def test_proportions_and_colours():
    colors = [["#000", "FFFFFF"], ["#ff0000", "#ff0000"], ["#0000ff", "#fff"]]
    result = run("concept.form", dimensions=["1 m", "618 mm"], colors=colors)
    assert result["proportion.1.deviation"] == pytest.approx(0, abs=1e-9)
    assert result["golden.2.size"] == pytest.approx(382, abs=0.1)
    assert [result[f"color.{n}.contrast_ratio"] for n in (1, 2)] == pytest.approx([21, 1])
    assert [result[f"color.{n}.complementary_color"] for n in (2, 3)] == ["#00ffff", "#ffff00"]
    assert [result[f"color.{n}.complementary_hue"] for n in (2, 3)] == pytest.approx([180, 60])
    assert not result.ok


def test_a_colour_must_be_a_code():
    with pytest.raises(drivewright.TaskError, match=r"colors\.1\.2"):
        run("concept.form", dimensions=["1 m", "2 m"], colors=[["#000", "white"]])
