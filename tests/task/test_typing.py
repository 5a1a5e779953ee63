"""Quantities as people type them."""

import math

import pint
import pytest

from drivewright.sheet.units import parse_unit, unit_rows
from drivewright.task.errors import Unreadable
from drivewright.task.quantities import read_quantity

UNITS = pint.UnitRegistry()
RPM_OF_151 = 151 * 30 / math.pi


@pytest.mark.parametrize(
    ("unit", "number", "spellings"),
    [
        (
            "kW",
            1.5,
            [
                "1,5 kW",
                "1.5kW",
                "1,5 кВт",
                "1,5 KW",
                "1.5 квт",
                "1,5 кBт",
                "1500 W",
                "1,500 кВт",
                "0,0015 MW",
            ],
        ),
        (
            "rpm",
            1450,
            [
                "1 450 rpm",
                "1\u00a0450 об/хв",
                "1450 об/мин",
                "1450 min^-1",
                "1450 1/min",
                "1 450 1/min",
            ],
        ),
        (
            "rpm",
            1450,
            [
                "1450 мин⁻¹",
                "1450 хв-1",
                "1450/min",
                "1450 об./хв.",
                "1450 RPM",
                "1450 r/min",
                "1,45e3 rpm",
            ],
        ),
        ("rpm", RPM_OF_151, ["151 rad/s", "151 рад/с", "151 paд/c", UNITS("151 rad/s")]),
        (
            "rad/s",
            2 * math.pi,
            ["60 rpm", "1 rev/s", "1 об/с", "60 1/min", UNITS("60 rpm"), "360 deg/s"],
        ),
        (
            "N*m",
            38,
            [
                "38 Н·м",
                "38 Nm",
                "38 Нм",
                "38 N m",
                "38 H*м",
                "38 N.m",
                "38000 Н·мм",
                "0,038 kNm",
                "38 нм",
            ],
        ),
        (
            "",
            2e5,
            [
                "2·10^5",
                "2*10^5",
                "2×10⁵",
                "2e5",
                "200 000",
                "2 х 10^5",
                "200,000.0",
                "200.000,0",
                200000,
            ],
        ),
        ("", 0.04, ["4 %", "0,04", ",04", "4·10⁻²"]),
        (
            "MPa",
            160,
            [
                "160 N/mm2",
                "160 Н/мм²",
                "160 mpa",
                "160 МПА",
                "160 N/mm**2",
                "1600 bar",
                UNITS("160 MPa"),
            ],
        ),
        ("deg", 12.5, ["12°30'", "12° 30′ 00″", "12,5°", "12.5 град", "750 arcmin"]),
        ("N", 9.80665, ["1 kgf", "1 кгс"]),
        ("N", 4.4482216, ["1 lbf", "1 lb", "4.4482216 H"]),
        ("W", 745.69987, ["1 hp"]),
        ("W", 735.49875, ["1 л.с.", "1 л. с.", "1 к.с.", "1 PS"]),
        ("mm", 38.1, ["1.5 in", "1 1/2 in", '1.5"', "3/2 inch", "0,0381 m", "38,1 MM", "3,81 cм"]),
        ("h", 20000, ["20 000 год", "20000 ч", "20000 H", "2·10^4 hours"]),
        ("m/s", 0.8, ["0,8 м/c", "0,800 m/s", "48 m/min"]),
        ("degC", 20, ["20 °C", "20°С", "293.15 K", "68 °F", UNITS.Quantity(20, "degC")]),
        ("mm", -5, ["−5 mm", "- 5 mm"]),
        ("Pa*s", 0.002, ["2 mPa*s", "2 мПа·с", "2 cP"]),
    ],
)
def test_spellings(unit, number, spellings):
    for typed in spellings:
        assert read_quantity(typed, unit) == pytest.approx(number, rel=1e-7), typed


@pytest.mark.parametrize(
    ("unit", "reason", "spellings"),
    [
        ("rpm", "comma_ambiguous", ["1,450 rpm"]),
        ("rpm", "per_second_ambiguous", ["24 1/s", "24 с⁻¹", "24 Hz", "24 s^-1"]),
        ("kW", "unit_needed", [5.5, "5,5"]),
        ("h", "hour_or_year", ["1 год"]),
        ("kW", "case_ambiguous", ["5 mw"]),
        ("kW", "wrong_dimension", ["5 kN", "5 rpm"]),
        ("1/s", "wrong_dimension", ["5 rpm", "5 rad/s"]),
        ("kW", "unknown_unit", ["5 furlongs", "5 kW/", "5 (kW"]),
        ("", "no_unit_wanted", ["5 mm", "5 deg"]),
        (
            "mm",
            "not_a_number",
            ["mm", "", "nan mm", "1 45 mm", "1,2,3 mm", "1/0 mm", True, math.nan, [1]],
        ),
        ("mm", "too_extreme", ["1e400 mm", "1e-400 mm", math.inf, 10**400]),
    ],
)
def test_refusals(unit, reason, spellings):
    for typed in spellings:
        with pytest.raises(Unreadable, match=reason):
            read_quantity(typed, unit)


@pytest.mark.parametrize("name", unit_rows())
def test_the_unit_table_agrees_with_pint(name):
    row = unit_rows()[name]
    ours = {"degC": "delta_degC", "degF": "delta_degF", "rev": "turn"}.get(name, name)
    theirs = UNITS.Quantity(1, ours).to(row["base"].replace("rev", "revolution"))
    assert parse_unit(name).scale == pytest.approx(theirs.magnitude, rel=1e-9)
