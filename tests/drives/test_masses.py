"""A part has one mass: the note adds up what the drawings' title blocks say."""

import pytest
from support import calculate, example

from drivewright.drawing.parts.of_drive import part_subjects
from drivewright.elements.chains.sprockets import ChainDrive
from drivewright.sheet.records import Tabulation, entries_of
from drivewright.words import Words

LAYOUTS = [
    ["v-belt", "helical", "helical", "coupling"],
    ["flat-belt", "bevel", "spur", "coupling"],
    ["coupling", "worm", "chain"],
]


@pytest.mark.parametrize("layout", LAYOUTS, ids="+".join)
def test_the_note_and_the_drawings_give_a_part_one_mass(layout):
    _, drive = calculate(example("drive", layout=layout))
    drawn = {one.name: one.mass for one in part_subjects(drive.design, Words("en", "drawing"))}
    tables = [entry for _, _, entry in entries_of(drive.sheet) if isinstance(entry, Tabulation)]
    listed = [
        mass.to("kg")
        for table in tables
        if table.caption.key.endswith("_masses")
        for _, mass in table.rows
    ]

    for number in drive.design.shafts:
        assert drive[f"shaft.{number}.mass"].to("kg") == pytest.approx(drawn[f"shaft.{number}"])
        assert pytest.approx(drawn[f"shaft.{number}"]) in listed
    for number, stage in drive.design.stages.items():
        wheels = sum(mass for name, mass in drawn.items() if name.startswith(f"stage.{number}."))
        if isinstance(stage.design, ChainDrive):
            wheels += (stage.design.linear_mass * stage.design.length).to("kg")
        assert not wheels or pytest.approx(wheels) in listed
