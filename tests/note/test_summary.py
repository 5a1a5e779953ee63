"""The terminal, the note and the page print one summary."""

import pytest
from support import calculate, example

from drivewright.cli.summary import print_summary
from drivewright.note.compose import compose
from drivewright.note.document import plain
from drivewright.note.summary import Summary


@pytest.fixture
def overloaded(monkeypatch):
    """A shaft that fails two checks, of which the summary is made to tell only the second."""
    task = example("shaft.torsion", diameter="20 mm", allowable_twist_rate="0.5 deg/m")
    both = Summary.checks.func
    monkeypatch.setattr(Summary, "checks", property(lambda summary: both(summary)[1:]))
    return calculate(task)


def test_the_terminal_prints_the_summary(overloaded, capsys):
    task, calculated = overloaded
    print_summary(task, calculated.sheet)
    printed = capsys.readouterr().out
    assert calculated.sheet.failed() == ["shear_stress", "twist_rate"]
    assert "(twist_rate)" in printed
    assert "(shear_stress)" not in printed


def test_the_note_prints_the_summary(overloaded):
    blocks = compose(*overloaded, "en").blocks
    failures = [
        plain(block.content) for block in blocks if getattr(block, "style", "") == "failure"
    ]
    assert "The design is not acceptable. Conditions that fail: 1." in failures


@pytest.mark.parametrize("language", ["en", "uk", "ru"])
def test_the_conveyor_s_summary_fits_one_screen(language, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")
    task, calculated = calculate(example("drive", document={"language": language}))
    print_summary(task, calculated.sheet, with_hint=True)
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) <= 25
    assert max(map(len, lines)) <= 100
