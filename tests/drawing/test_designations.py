"""A drawing's designation comes from the note's."""

import pytest

from drivewright.drawing.designations import Code, designation

ASSEMBLY = Code(1, document=" СК")


@pytest.mark.parametrize(
    "given, code, expected",
    [
        ("ДМ 12.03.00.000 ПЗ", ASSEMBLY, "ДМ 12.03.01.000 СК"),
        ("ДМ 12.03.00.000 ПЗ", Code(1), "ДМ 12.03.01.000"),
        ("ДМ 12.03.00.000 ПЗ", Code(1, 0, 7), "ДМ 12.03.01.007"),
        ("ДМ 12.03.00.000ПЗ", Code(1, 2, 1), "ДМ 12.03.01.201"),
        ("ДМ 12.03.00.000 РПЗ", Code(0, 0, 2), "ДМ 12.03.00.002"),
        ("ДМ 12.03.00.000 ПЗ", Code(document=" К3"), "ДМ 12.03.00.000 К3"),
        ("КП.15.000", Code(1, 0, 7), "КП.15.107"),
        ("КП.15.000", Code(1, 2, 1), "КП.15.161"),
        ("DM 24", Code(1, 0, 7), "DM 24.01.007"),
        ("DM 24", Code(), "DM 24"),
        ("Завод ПЗ", Code(), "Завод ПЗ"),
        (None, ASSEMBLY, ""),
    ],
)
def test_designations(given, code, expected):
    assert designation(given, code) == expected
