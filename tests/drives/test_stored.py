"""Tasks pinned by the first release, each beside the names of the results that it gave then."""

import tomllib
from pathlib import Path

import pytest

import drivewright

STORED = Path(__file__).with_name("stored")


@pytest.mark.parametrize(
    ("name", "failed"),
    [
        ("drive", []),
        ("gear.cylindrical", []),
        ("belt.v", []),
        ("drive-worm", ["starting_load"]),
        ("gear.worm", ["oil_temperature"]),
    ],
)
def test_a_stored_task_opens_and_fails_only_what_it_ought_to(name, failed):
    task = tomllib.loads((STORED / f"{name}.toml").read_text(encoding="utf-8"))
    output = drivewright.run(task).to_dict()
    names = (STORED / f"{name}.txt").read_text(encoding="utf-8").split()
    lost = set(names) - set(output["results"])
    assert lost == set()
    assert [check["name"] for check in output["checks"] if not check["ok"]] == failed
