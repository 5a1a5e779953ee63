"""The hand-ins of one joint, one stage and the concept tools."""

import subprocess

import pytest
from hand_ins import sections, text_of
from support import example, note, program

import drivewright

TITLE_PAGE = {"organization": "Університет", "author": "Студент", "designation": "ДМ 07.00.00 ПЗ"}
BUDGETS = {
    **dict.fromkeys(("joint.key", "joint.spline", "joint.pin", "joint.bolt", "fit"), 3),
    **dict.fromkeys(("belt.v", "belt.flat", "chain.roller", "gear.open"), 6),
}


@pytest.mark.parametrize(("kind", "budget"), BUDGETS.items())
def test_a_short_note_keeps_to_its_pages(kind, budget, tmp_path):
    drivewright.run(example(kind, document=TITLE_PAGE)).save(tmp_path / "note.pdf", "uk")
    command = [program("pdftotext"), tmp_path / "note.pdf", "-"]
    assert subprocess.run(command, check=True, capture_output=True).stdout.count(b"\f") <= budget


@pytest.mark.parametrize(
    ("kind", "changes", "own_words"),
    [
        ("concept.contradiction", {"improving": "reliability"}, "Reliability"),
        ("concept.contradiction", {"improving": "speed", "worsening": "speed"}, "Speed"),
        ("concept.su-field", {"product": "wet coal"}, "wet coal"),
        ("concept.su-field", {"product": "wet coal", "tool": None}, "wet coal"),
        ("concept.problem", {"tool": "basket"}, "basket"),
        ("concept.morphology", {}, "brushless"),
        ("concept.value-analysis", {}, "housing"),
    ],
)
def test_a_concept_note_concludes_on_the_users_own_problem(kind, changes, own_words):
    parts = sections(note(example(kind, **changes)))
    conclusion = next(part for part in parts if part and text_of(part[0]).startswith("Conclusion"))
    assert own_words in " ".join(map(text_of, conclusion))
