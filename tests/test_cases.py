"""The reference cases: tasks whose answers come from books, other programs or a separate
recomputation.
"""

from functools import cache

import pytest
from support import CASES

import drivewright


@cache
def _units():
    import pint

    return pint.UnitRegistry()


def _split(expected):
    """(number, unit), or None for a word, a flag or a list."""
    if isinstance(expected, str):
        number, _, unit = expected.partition(" ")
        try:
            return (float(number), unit) if unit else None
        except ValueError:
            return None
    return (
        (expected, "")
        if isinstance(expected, int | float) and not isinstance(expected, bool)
        else None
    )


def _in_unit(result, unit):
    return _units().Quantity(result["value"], result["unit"]).to(unit).magnitude


def _compare(name, expected, result, tolerance):
    if isinstance(expected, dict):
        if "min" in expected:
            assert _in_unit(result, _split(expected["min"])[1]) >= _split(expected["min"])[0], name
        if "max" in expected:
            assert _in_unit(result, _split(expected["max"])[1]) <= _split(expected["max"])[0], name
        if "value" in expected:
            _compare(name, expected["value"], result, expected.get("tolerance", tolerance))
    elif _split(expected) is None or isinstance(expected, int):
        assert result["value"] == expected, name
    else:
        number, unit = _split(expected)
        assert _in_unit(result, unit) == pytest.approx(
            number, rel=tolerance, abs=0 if number else 1e-6
        ), name


@pytest.mark.parametrize("name", CASES)
def test_reference_case(name):
    case = CASES[name]
    if "refuse" in case:
        with pytest.raises(drivewright.TaskError) as refusal:
            drivewright.run(case["task"])
        (field,) = refusal.value.faults
        # A case names the input, and may leave out the table or the place in a list.
        assert f".{case['refuse']['field']}." in f".{field}."
        return
    output = drivewright.run(case["task"]).to_dict()
    results = {**output["results"], "ok": {"value": output["ok"]}}
    for result, expected in case["expect"].items():
        _compare(result, expected, results[result], case.get("tolerance", 0.003))
