"""No kind passes an overload or ignores an input, tried on its example and its reference cases."""

import copy
import random
import re
import tomllib
from functools import cache

import pytest
from support import CASES, calculate, example

import drivewright
from drivewright.sheet import Named
from drivewright.sheet import inputs as declared
from drivewright.sheet.records import Remark, Step, Unchecked, checks_of, entries_of, results_of
from drivewright.task.writing import pinned_task, set_input, typed_value

_WHOLE_MACHINES = ("drive", "washing-machine", "mechanism")  # slow, so only their examples
TASKS = {f"example/{kind}": example(kind) for kind in drivewright.kinds()} | {
    name: case["task"]
    for name, case in CASES.items()
    if "expect" in case and case["task"]["kind"] not in _WHOLE_MACHINES
}
TASKS["heavy washing machine"] = example(
    "washing-machine", load_mass="10 kg", spin_speed="1400 rpm"
)
TASKS["shaft with no sections"] = example(
    "shaft",
    segments=None,
    sections=None,
    material=None,
    allowable_slope=None,
    speed=None,
    allowable_bending_stress="60 MPa",
)
_LOAD = re.compile(
    r"(?!allowable|required|rated)(\w+_)?(forces?|torque|power|moment|intensity)(_[xyz])?"
    r"|load_mass|pressure|tensile_stress"
)
_LIMIT = re.compile(r"(\w+_)?(allowable|required)_\w+")
# Not sizes of a part: what a load needs of it, what it does to it, and where the laundry lies.
_NO_SIZE = re.compile(
    r"required_|trial_|preliminary_|torsion_diameter|min_(module|face_width)|variant\.\d"
    r"|deflection|amplitude|length_at_|radial_growth"
    r"|eccentricity|(ring_inner|ring_centroid|mean)_radius|centroid_distance|cake_thickness|specific_filtrate"
)


def _outcome(task):
    """The validated task and its sheet, or None if it is refused."""
    try:
        validated, calculated = calculate(task)
    except drivewright.TaskError:
        return None
    return validated, calculated.sheet


@cache
def _pinned(name):
    return _outcome(tomllib.loads(pinned_task(*_outcome(TASKS[name]))))


def _as_task(validated):
    return {"kind": validated.kind.name, **typed_value(validated.inputs)}


def _scaled(value, factor):
    if isinstance(value, Named):
        return typed_value(Named(value.si * factor, value.unit, ""))
    if isinstance(value, tuple):
        return [_scaled(item, factor) for item in value]
    return typed_value(value)


def _changed(validated, changes):
    task = copy.deepcopy(_as_task(validated))
    for name, value in changes.items():
        set_input(task, name, value)
    return _outcome(task)


def _loads(validated, factor):
    return {
        prefix + name: _scaled(value, factor)
        for prefix, table in validated.inputs.tables()
        for name, value in table.given.items()
        if _LOAD.fullmatch(name)
    }


def _sizes(sheet):
    return {
        name: round(value.si, 9) if isinstance(value, Named) else value
        for name, (_, value) in results_of(sheet).items()
        if _is_size(name, value) and not _NO_SIZE.search(name)
    }


def _is_size(name, value):
    """A length, a count or a designation."""
    if isinstance(value, Named):
        return value.unit.name == "mm" or name.endswith(("count", "teeth"))
    return isinstance(value, str)


def _entries(sheet, sort):
    return [entry for _, _, entry in entries_of(sheet) if isinstance(entry, sort)]


def _named_unused(sheet, name):
    warnings = (entry for entry in _entries(sheet, Remark) if entry.warning)
    return any(name.endswith(own) for warning in warnings for own in warning.message.inputs)


def _checks(sheet):
    return [(name, check.value, check.limit) for name, _, check in checks_of(sheet)]


def _effect(sheet):
    """All that a run shows, and the numbers in its formulas."""
    return repr(
        (
            {key: value for key, (_, value) in results_of(sheet).items()},
            _checks(sheet),
            [list(step.expression.leaves()) for step in _entries(sheet, Step) if step.expression],
            [entry.message.key for entry in _entries(sheet, Remark)],
        )
    )


@pytest.mark.parametrize("name", TASKS)
class TestEveryTask:
    def test_a_pinned_task_keeps_its_sizes_under_more_load(self, name):
        validated, sheet = _pinned(name)
        own = _loads(_outcome(TASKS[name])[0], random.Random(name).uniform(1.2, 2))
        if own and (loaded := _changed(validated, own)):
            before, after = _sizes(sheet), _sizes(loaded[1])
            assert {
                key for key in before.keys() & after.keys() if before[key] != after[key]
            } == set()

    def test_an_overload_fails_or_strength_is_said_to_be_unchecked(self, name):
        validated, _ = _pinned(name)
        own = _loads(_outcome(TASKS[name])[0], 1000)
        if own and (loaded := _changed(validated, own)) and loaded[1].ok:
            unchecked = " ".join(entry.what.key for entry in _entries(loaded[1], Unchecked))
            assert re.search("strength|capacity", unchecked)

    def test_a_given_limit_is_checked(self, name):
        validated, sheet = _pinned(name)
        if not (sheet.ok and _loads(validated, 1)):
            return
        passed_over = set()
        for path, field, value in _quantities(validated, sheet):
            if _LIMIT.fullmatch(field.name):
                tries = (_changed(validated, {path: _scaled(value, k)}) for k in (1e-4, 1e4))
                if all(
                    run and _checks(run[1]) == _checks(sheet) and not _named_unused(run[1], path)
                    for run in tries
                ):
                    passed_over.add(path)
        assert passed_over == set()

    def test_no_input_is_ignored(self, name):
        validated, sheet = _outcome(TASKS[name])
        ignored = set()
        for path, _, value in _quantities(validated, sheet):
            tries = (_changed(validated, {path: _scaled(value, k)}) for k in (2, 0.5, 20, 0.01))
            usual = _effect(sheet)
            if all(
                run and _effect(run[1]) == usual and not _named_unused(run[1], path)
                for run in tries
            ):
                ignored.add(path)
        ignored = {path for path in ignored if not _is_times_zero(path, sheet)}
        assert ignored == set()


def _is_times_zero(path, sheet):
    """Whether the physics itself multiplies this input by a load that is absent."""
    table, _, name = path.rpartition(".")
    if name in ("offset_y", "offset_z", "load_x", "load_y"):  # a force slides along its own line
        given = dict(sheet.inputs.tables())[f"{table}." if table else ""].given
        axis = name[-1]
        crossing = [key for key in given if re.fullmatch(f"force_[^{axis}]", key) and given[key].si]
        return not crossing or (given.get("balances_torque") and "force_x" not in crossing)
    if name == "shear_modulus":
        return sheet.get("max_torque") == 0
    return path == "second.axial_factor" and sheet["bearing.2.axial_factor"] == 0


def _quantities(validated, sheet):
    """Each number that the task gives or might give, with a value of its kind."""
    for prefix, table in validated.inputs.tables():
        for name, field in table.fields.items():
            if isinstance(field, declared.Quantity):
                known = (table.given.get(name), sheet.get(prefix + name))
                value = next((one for one in known if isinstance(one, Named) and one.si), None)
                usual = field.default if isinstance(field.default, int | float) else 0
                yield prefix + name, field, value or field.adopt(usual or 10, name)


def test_a_drive_says_that_its_housing_is_not_rated():
    assert "strength of the housing" in drivewright.run(example("drive")).to_dict()["not_checked"]


def test_a_light_regime_does_not_lighten_a_bearing_s_peak_load():
    found = drivewright.run(example("drive", load_regime="light"))
    for n in (1, 2):
        peak = found[f"shaft.5.bearings.bearing.{n}.static_equivalent_load"]
        assert peak == pytest.approx(2.2 * found[f"shaft.5.support.{n}.radial_force"], rel=1e-3)
