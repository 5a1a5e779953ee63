"""A formula's number, its printed line and its array form."""

import math

import numpy
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import retyped

from drivewright import sheet as s
from drivewright.sheet import Incalculable, Sheet, constant, deg, mm, pi
from drivewright.sheet.formula import python_text
from drivewright.sheet.typeset import typeset
from drivewright.sheet.units import DimensionError, parse_unit

a, b, c, minus = (
    constant(12, "", "a"),
    constant(3, "", "b"),
    constant(2, "", "c"),
    constant(-2, "", "x"),
)
d, n, power = constant(140, "mm", "d"), constant(2800, "rpm", "n"), constant(6, "kW", "P")
torque, stress, angle = constant(50, "N*m", "T"), constant(20, "MPa", "τ"), constant(20, "deg", "α")


def printed(expression, unit=""):
    line = typeset(expression, parse_unit(unit))
    return python_text(line.formula), python_text(line.substitution)


@pytest.mark.parametrize(
    ("expression", "unit", "formula", "substitution"),
    [
        (a / (b * c), "", "a/(b*c)", "12/(3*2)"),
        (a / (b / c), "", "a/(b/c)", "12/(3/2)"),
        (a - (b - c), "", "a-(b-c)", "12-(3-2)"),
        ((a + b) / 2, "", "(a+b)/2", "(12+3)/2"),
        (minus**2, "", "x**2", "(-2)**2"),
        (-(b**2), "", "-b**2", "-3**2"),
        (a - minus, "", "a-x", "12-(-2)"),
        (a * minus, "", "a*x", "12*(-2)"),
        ((b**c) ** c, "", "(b**c)**c", "(3**2)**2"),
        (pi * d * n, "m/s", "pi*d*n/60000", "pi*140*2800/60000"),
        (2 * pi * n, "rad/s", "pi*n/30", "pi*2800/30"),
        (power / (2 * pi * n), "N*m", "30000*P/(pi*n)", "30000*6/(pi*2800)"),
        (2 * torque / d, "N", "2000*T/d", "2000*50/140"),
        (
            s.cbrt(16 * torque / (pi * stress)),
            "mm",
            "cbrt(16000*T/(pi*τ))",
            "cbrt(16000*50/(pi*20))",
        ),
        (constant(1, "m", "l") + constant(1, "mm", "δ"), "mm", "1000*l+δ", "1000*1+1"),
        (d * s.cos(angle), "mm", "d*cos(α*deg)", "140*cos(20*deg)"),
        (d / s.sin(180 * deg / a), "mm", "d/sin(180/a*deg)", "140/sin(180/12*deg)"),
        (d**5 / 2, "m^5", "d**5/2e15", "140**5/2e15"),
        (constant(2, "", "aⁿ") ** 2, "", "(aⁿ)**2", "2**2"),
        (d * angle, "mm", "pi*d*α/180", "pi*140*20/180"),
        (180 * deg - s.asin(c / a), "deg", "180-asin(c/a)/deg", "180-asin(2/12)/deg"),
    ],
)
def test_printed_line(expression, unit, formula, substitution):
    assert printed(expression, unit) == (formula, substitution)
    assert retyped(substitution) == pytest.approx(expression.to(unit))


def test_cancellation_gets_more_digits():
    difference = constant(1000.123456, "mm", "a") - constant(1000.12, "mm", "b")
    assert retyped(printed(difference, "mm")[1]) == pytest.approx(0.003456, rel=0.002)


def _positive(low=0.01, high=1000):
    return st.floats(low, high)


LENGTHS = st.builds(constant, _positive(), st.sampled_from(["mm", "m", "um", "in"]), st.just("l"))
ANGLES = st.builds(
    constant, _positive(0.1, 1.4), st.sampled_from(["deg", "rad", "arcmin"]), st.just("α")
)


def _grow(lengths):
    return st.one_of(
        st.builds(lambda x, y: x + y, lengths, lengths),
        st.builds(lambda x, y: abs(x - y) + 3 * mm, lengths, lengths),
        st.builds(lambda x, y, z: x * y / z, lengths, lengths, lengths),
        st.builds(lambda x, y, z: x / (y / z), lengths, lengths, lengths),
        st.builds(lambda x, y: 2 * s.sqrt(x * y), lengths, lengths),
        st.builds(lambda x, y: s.cbrt(x**2 * y / 7), lengths, lengths),
        st.builds(lambda x, y: x * s.atan(x / y), lengths, lengths),
        st.builds(lambda x: (x / mm) ** 0.3 * mm, lengths),
        st.builds(s.maximum, lengths, lengths),
        st.builds(lambda x, t: x * s.tan(t) / s.cos(t + 2 * deg) ** 2, lengths, ANGLES),
        st.builds(lambda x, t: x * t + x * s.involute(t), lengths, ANGLES),
    )


@given(
    st.lists(st.recursive(LENGTHS, _grow, max_leaves=8), min_size=10, max_size=10),
    st.sampled_from(["mm", "m"]),
)
def test_any_substitution_retypes(expressions, unit):
    for expression in expressions:
        assume(expression.si)
        assert retyped(printed(expression, unit)[1]) == pytest.approx(
            expression.to(unit), rel=0.002
        )


def test_units_are_added_as_what_they_are():
    assert (constant(1, "m") + constant(1, "mm")).to("m") == pytest.approx(1.001)
    for wrong in (
        lambda: d + power,
        lambda: d + 1,
        lambda: d <= torque,
        lambda: s.sin(d),
        lambda: n.to("rad/s"),
    ):
        with pytest.raises(DimensionError):
            wrong()


@pytest.mark.parametrize(
    "formula",
    [
        lambda: a / (b - 3),
        lambda: s.sqrt(minus),
        lambda: minus**0.3,
        lambda: s.acos(a),
        lambda: a**1000,
    ],
)
def test_no_real_result_is_an_error(formula):
    with pytest.raises(Incalculable):
        formula()


def test_conversion_noise_never_changes_a_size():
    noisy = constant(0.1 * 1.12, "m")
    assert noisy.to("mm") > 112
    assert s.Series([100, 112, 125], "mm").at_least(noisy).value.number == pytest.approx(112)
    assert s.rounded_up(noisy, "mm").value.number == pytest.approx(112)
    assert noisy <= 112 * mm


def test_series_and_curves():
    sizes = s.Series([100, 120], "mm")
    assert sizes.nearest(110 * mm).value == 120 * mm
    with pytest.raises(s.OutOfTable):
        sizes.at_least(121 * mm)
    curve = s.Curve([(0, 1), (10, 2)])
    assert [curve.at(constant(x)).value.si for x in (-1, 5, 20)] == [1, 1.5, 2]
    assert curve.at(constant(20)).beyond == "held"
    assert curve.at(constant(20), extend=True).value.si == 3


def test_a_check_keeps_its_sides():
    sheet = Sheet()
    sheet.check("size", abs(b - c) <= a)
    assert (sheet.checks[0].value, sheet.checks[0].limit) == (1, 12)
    assert sheet.checks[0].utilization == pytest.approx(1 / 12)


def test_the_same_formula_rates_arrays():
    def rate(diameter):
        sheet = Sheet()
        size = sheet.choose("size", "d", s.Series([100, 200, 300], "mm").at_least(diameter))
        speed = sheet.step(
            "speed", "v", s.where(size > 150 * mm, 1, 2) * s.sqrt((pi * size * n) ** 2), "m/s"
        )
        sheet.check("speed", speed <= constant(30, "m/s"))
        return speed.number, sheet.passing

    speeds, passing = rate(constant(numpy.array([90, 200, 250]), "mm"))
    assert list(speeds) == pytest.approx(
        [math.pi * size * 2800 / 60000 for size in (200, 200, 300)]
    )
    assert list(passing) == [rate(size * mm)[1] for size in (90, 200, 250)] == [True, True, False]
