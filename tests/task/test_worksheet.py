"""The user's own formulas."""

import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import example, note, retyped, run

import drivewright
from drivewright.note.document import Equation, Heading, Paragraph, plain
from drivewright.note.maths import linear

MOTOR = ["P = 5,5 кВт", "n = 1445 rpm", "d = 140 mm", "m = 5 kg", "g = 9.81 m/s^2"]
OMEGA = 1445 * math.pi / 30


def last(*lines):
    output = run("worksheet", lines=[*MOTOR, *lines]).to_dict()
    step = output["steps"][-1]
    assert retyped(step["substituted"]) == pytest.approx(step["value"], rel=0.003)
    return step["value"], step["unit"]


def test_results_go_by_the_users_names():
    result = run(
        "worksheet",
        lines=[*MOTOR, "ω = 2*pi*n -> rad/s", "T = P/ω -> N*m  # torque", "check T <= 40 N*m"],
    )
    assert result.ok
    assert (result["P"], result["ω"], result["T"]) == pytest.approx((5.5, OMEGA, 5500 / OMEGA))
    assert not run("worksheet", lines=[*MOTOR, "check 2 kW <= P <= 5 kW"]).ok
    assert run("worksheet", lines=[*MOTOR, "check 0 < n <= 1500 rpm", "check P > 0"]).ok


@pytest.mark.parametrize(
    ("line", "number", "unit"),
    [
        ("T = P/(2*pi*n)", 5500 / OMEGA, "N*m"),
        ("ω = 2·π·n", OMEGA, "rad/s"),
        ("ω = n -> рад/с", OMEGA, "rad/s"),
        ("n2 = 151 rad/s -> об/хв", 151 * 30 / math.pi, "rpm"),
        ("v = pi*d*n", 0.07 * OMEGA, "m/s"),
        ("n2 = 2 m/s/(pi*d) -> rpm", 120 / (math.pi * 0.14), "rpm"),
        ("n2 = n/2,5", 578, "rpm"),
        ("n2 = 2 m/s/(pi*d)", 120 / (math.pi * 0.14), "rpm"),
        ("ω = 2 m/s/(pi*d) -> rad/s", 4 / 0.14, "rad/s"),
        ("f = sqrt(g/d)/(2*pi)", math.sqrt(9.81 / 0.14) / math.tau, "Hz"),
        ("f = sqrt(g/d) -> Hz", math.sqrt(9.81 / 0.14) / math.tau, "Hz"),
        ("l = max(0; d - 1 m) + d", 140, "mm"),
        ("E = 10^5 МПа", 1e5, "MPa"),
        ("l = pi*d*90/180", 70 * math.pi, "mm"),
        ("t = 1/n -> s", 60 / 1445, "s"),
        ("F = 5 kg*g", 49.05, "N"),
        ("M = 40 N*m", 40, "N*m"),
        ("σ_зг = 1 450 Н/d² -> МПа", 1450 / 140**2, "MPa"),
        ("E = 2·10^5 МПа", 2e5, "MPa"),
        ("l = 1 m + 1 mm", 1.001, "m"),
        ("l = 2 in -> mm", 50.8, "mm"),
        ("α = arctg(1)", 45, "deg"),
        ("x = sin(12°30') + cos(60°)", math.sin(math.radians(12.5)) + 0.5, ""),
        ("x = -2^2 + 2^-1 + 2^3^2", 508.5, ""),
        ("x = max(1,5; 2) + min(3, 4) + √4 + round(2.5)", 10, ""),
        ("[σ]_1 = Р/(1 m/s)/(1 mm^2)", 5500, "MPa"),
    ],
)
def test_formulas(line, number, unit):
    assert last(line) == (pytest.approx(number), unit)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("T = P/n -> N*m", "2π"),
        ("T = P/n", "2π"),
        ("check P/n <= 40 N*m", "2π"),
        ("F = m*d*n^2", "2π"),
        ("x = n + 5 rad/s", "2π"),
        ("ω = pi*n/30", "conversion factor"),
        ("T = 9550*P/n", "conversion factor"),
        ("ω = 0,105*n -> rad/s", "conversion factor"),
        ("n2 = 30*(151 rad/s)/pi -> rpm", "conversion factor"),
        ("n2 = 60*(2 m/s)/(pi*d) -> rpm", "conversion factor"),
        ("n2 = 30/pi*sqrt(g/d) -> rpm", "conversion factor"),
        ("α = atan(1)*180/pi", "conversion factor"),
        ("x = sin(30°*pi/180)", "conversion factor"),
        ("α = 180° - 57*d/(300 mm)", "stands for an angle"),
        ("check 25° <= 20", "stands for an angle"),
        ("α = 20 -> deg", "stands for an angle"),
        ("check 100 °C <= 350 K", "scales"),
        ("x = tg(90°)", "no finite"),
        ("x = log(100)", "ln or lg"),
        ("x = max(1e3,100,200)", "part the arguments"),
        ("x = 1e18^17*1 m -> um", "overflow"),
        ("x = 24 1/s", "rad/s"),
        ("x = 1,450 rpm", "comma"),
        ("x = d + m", "unlike dimensions"),
        ("x = d -> kW", "cannot be given in kW"),
        ("x = sin(d)", "pure number"),
        ("x = d/0", "division by zero"),
        ("x = (-8)^0.5", "root of a negative"),
        ("x = 9^9^9^9", "exponent"),
        ("x = " + "(" * 40 + "1" + ")" * 40, "nested"),
        ("x = " + "1+" * 300 + "1", "split it"),
        ("x = 2d", "sign such as"),
        ("x = (1", "unfinished"),
        ("x = dd", "did you mean d?"),
        ("x = max(1,5)", "arguments"),
        ("x = __import__('os')", "cannot stand"),
        ("d = 1", "already has"),
        ("just words", "name = formula"),
    ],
    ids=lambda value: value[:20],
)
def test_an_error_names_the_line_and_the_cause(line, cause):
    with pytest.raises(drivewright.TaskError) as refusal:
        run("worksheet", lines=[*MOTOR, line])
    assert cause in refusal.value.faults["lines.6"]


def test_a_users_name_after_a_unit_stays_a_name():
    result = run(
        "worksheet",
        lines=[
            "r = 100 mm",
            "m = 2 mm",
            "W = 2 cm^3",
            "F = 40 N*m/r",
            "z = 50 mm/m",
            "σ = 40 N*m/W",
        ],
    )
    assert (result["F"], result["z"], result["σ"]) == pytest.approx((400, 25, 20))


def test_a_factor_that_only_converts_units_is_doubted():
    assert (
        len(
            run(
                "worksheet", lines=[*MOTOR, "T = 36 N*m", "F = 2000*T/d", "N = F*2 m/s/10^3"]
            ).to_dict()["warnings"]
        )
        == 2
    )
    assert not run("worksheet", lines=[*MOTOR, "E = 2*10^6 Pa", "k = 3*1000"]).to_dict()["warnings"]


def test_the_note_keeps_what_was_typed():
    blocks = note({"kind": "worksheet", "lines": ["Fr = 20.12345 kN", "check Fr <= 5 kN"]}).blocks
    texts = [plain(block.content) for block in blocks if isinstance(block, Paragraph)]
    assert any(text.startswith("Check: Fr") for text in texts)
    assert not any("fr <=" in text for text in texts)
    assert "20.12345" in next(
        linear(block.pieces[-1]) for block in blocks if isinstance(block, Equation)
    )


def test_lines_follow_any_kind_and_use_its_results():
    lines = [
        "# My <part>",
        "> Some $words$.",
        "k = center_distance/driver_diameter  # spread",
        "check k >= 100",
    ]
    result = drivewright.run(example("belt.v", lines=lines))
    assert result["k"] == pytest.approx(result["center_distance"] / result["driver_diameter"])
    assert not result.ok
    document = note(example("belt.v", lines=lines), "uk")
    texts = [
        plain(block.content) for block in document.blocks if isinstance(block, Heading | Paragraph)
    ]
    assert {"My <part>", "Some $words$.", "Spread:"} <= set(texts)
    assert document.words.missing == set()


def _combined(inner):
    return st.one_of(
        st.tuples(inner, st.sampled_from("+-*/"), inner).map(" ".join),
        inner.map("({})".format),
        inner.map("-{}".format),
        inner.map("abs({})**2".format),
        st.tuples(inner, inner).map(lambda pair: "max({}, {})".format(*pair)),
    )


@settings(max_examples=150)
@given(st.recursive(st.sampled_from(["2", "7.5", "0.25", "1e3", "pi"]), _combined, max_leaves=10))
def test_arithmetic_agrees_with_python(formula):
    try:
        expected = retyped(formula)
    except ZeroDivisionError:
        with pytest.raises(drivewright.TaskError):
            run("worksheet", lines=[f"x = {formula}"])
    else:
        assert run("worksheet", lines=[f"x = {formula}"])["x"] == pytest.approx(expected, abs=1e-6)


PIECES = [
    *"()+-*/^,;#<>=.°%[]'_√² ",
    "->",
    "1",
    "0",
    "2,5",
    "1e308",
    " mm",
    " rpm",
    " °C",
    "d",
    "n",
    "P",
    "sqrt(",
    "max(",
    "ceil(",
]


@settings(max_examples=400)
@given(
    st.sampled_from(["x = ", "check ", ""]),
    st.lists(st.sampled_from(PIECES), max_size=9).map("".join),
)
def test_any_line_gives_a_result_or_names_itself(start, rest):
    try:
        output = run("worksheet", lines=[*MOTOR, start + rest]).to_dict()
    except drivewright.TaskError as refusal:
        assert list(refusal.faults) == ["lines.6"]
    else:
        assert json.dumps(output, allow_nan=False)


@pytest.mark.parametrize(
    ("lines", "ok"),
    [
        (["m = 2.5 mm", "d = 47.5 mm", "d_a = d + 2 m"], False),
        (["h = 10 mm", "x = 1", "b = 2 h"], True),
        (["g = 9.81 m/s^2", "m = 5 kg", "F = 1.25 g*m"], True),
        (["L = 1000 h", "n = 100 rpm", "N = 60*L*n"], False),
        (["γ = 5", "x = 1", "c = cos(γ)"], True),
        (["T = 300 K", "t = 20 °C", "d = T - t"], False),
        (["T = 300 K", "t = 20 °C", "d = max(T; t)"], False),
        (["T = 300 K", "t = 20 °C", "check T > t + 5 K"], False),
    ],
)
def test_a_doubtful_reading_names_its_line(lines, ok):
    output = run("worksheet", lines=lines).to_dict()
    assert output["ok"] == ok
    assert ["line 3" in warning.lower() for warning in output["warnings"]] == [True]


@pytest.mark.parametrize(
    "line", ["d = t + 5 K", "N = L*n", "c = cos(l/(2*l))", "x = 2 metres", "a = 3 m/s^2"]
)
def test_a_plain_reading_is_not_doubted(line):
    lines = ["t = 20 °C", "L = 1000 h", "n = 100 rpm", "l = 1 mm", "m = 2 mm", line]
    output = run("worksheet", lines=lines).to_dict()
    assert output["ok"] and not output["warnings"]


@pytest.mark.parametrize(
    ("formula", "unit"),
    [
        ("P*t", "J"),
        ("m*v^2/2", "J"),
        ("I*ω^2/2", "J"),
        ("P/ω", "N*m"),
        ("I*ω/t", "N*m"),
        ("m*g*d", "N*m"),
    ],
)
def test_energy_is_told_from_torque(formula, unit):
    given = ["t = 3 s", "v = 2 m/s", "I = 2 kg*m^2", "ω = 5 rad/s"]
    assert last(*given, f"E = {formula}")[1] == unit


def test_a_rounding_prints_no_noise():
    step = run("worksheet", lines=["b = 0.07 m", "z = ceil(b/(1 cm))"]).to_dict()["steps"][-1]
    assert step["value"] == 7 and "0000" not in step["substituted"]
