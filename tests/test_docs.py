"""The docs' examples run, their links lead somewhere, and generated pages are current."""

import re
import shlex
import shutil
import tomllib

import pytest
from generate import generated_files
from support import ROOT

import drivewright
from drivewright.cli.app import application, execute

PAGES = sorted(
    path.relative_to(ROOT).as_posix()
    for path in [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]
)
FENCE = re.compile(r"^```(\w*)(?: +(\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(
    r"^(?:(?:python|py) -m uv run (?:--extra cad |--no-dev )*)?drivewright (.*?)(?: > (\S+))?$",
    re.MULTILINE,
)


def _read(page):
    return (ROOT / page).read_text(encoding="utf-8")


@pytest.mark.parametrize("page", [page for page in PAGES if FENCE.search(_read(page))])
def test_examples_run(page, tmp_path, monkeypatch, capsys):
    """In the page's order.

    A block whose fence names a file is saved under that name for the later ones.
    """
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for language, file, code in FENCE.findall(_read(page)):
        if file:
            (tmp_path / file).write_text(code, encoding="utf-8")
        if language == "python":
            exec(code, {"__name__": "__main__"})
        elif language == "toml" and isinstance((task := tomllib.loads(code)).get("kind"), str):
            assert drivewright.run(task).to_dict()["results"]
        elif language == "sh":
            for line, output in COMMAND.findall(code):
                arguments = shlex.split(line, comments=True)
                if arguments[0] in ("serve", "--install-completion") or "step" in arguments:
                    # These have tests of their own.
                    application().parse_args(arguments, exit_on_error=False)
                    continue
                capsys.readouterr()
                assert execute(arguments) in ((0, 1) if arguments[0] == "check" else (0,)), line
                if output:
                    (tmp_path / output).write_text(capsys.readouterr().out, encoding="utf-8")


def test_links_lead_somewhere():
    links = {
        (page, link)
        for page in PAGES
        for link in re.findall(
            r"\]\(([^)#: ]+)(?:#[^)]*)?\)", re.sub(r"`[^`]*`", "", FENCE.sub("", _read(page)))
        )
    }
    assert links
    assert {
        (page, link) for page, link in links if not (ROOT / page).parent.joinpath(link).exists()
    } == set()


def test_generated_pages_and_examples_are_current():
    stale = [
        name
        for name, text in generated_files().items()
        if not (ROOT / name).exists() or _read(name) != text
    ]
    assert stale == [], "run tools/generate.py"
