"""Slips in a user's catalogue are told."""

from support import run

DUTY = {"designation": "X208", "radial_force": "2 kN", "speed": "900 rpm"}
HEADER = "My bearings\ndesignation;type;d, mm;D, mm;B, mm;C, kN;C_0, kN\n"


def rated(folder, *ratings):
    rows = "".join(f"X208;deep-groove;40;80;18;{rating};19\n" for rating in ratings)
    (folder / "own.csv").write_text(HEADER + rows, encoding="utf-8")
    return run("bearing.life", **DUTY, bearing_catalog=str(folder / "own.csv"))


def test_a_repeated_name_is_told_with_both_rows_and_the_last_wins(tmp_path):
    result = rated(tmp_path, 12, 32)
    (warning,) = result.to_dict()["warnings"]
    assert "rows 3 and 4" in warning and result["dynamic_load_rating"] == 32_000


def test_a_rating_far_from_the_size_is_told(tmp_path):
    (warning,) = rated(tmp_path, 32_000).to_dict()["warnings"]
    assert "check the figure and its unit" in warning
    assert not rated(tmp_path, 32).to_dict()["warnings"]
