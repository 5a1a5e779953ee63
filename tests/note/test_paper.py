"""The hand-in on paper: its length, and the inspector's rules."""

import html
import re
import subprocess
from functools import cache
from itertools import pairwise

import pytest
from hand_ins import DRIVES, calculated, written
from support import program

from drivewright.note.document import Heading, Picture, Table, plain
from drivewright.note.formats import write_document

POINTS = 72 / 25.4
LINE = re.compile(r'<line xMin="[\d.-]+" yMin="([\d.-]+)"[^>]*>(.*?)</line>', re.DOTALL)
TITLE_BLOCK = 277  # mm from the top
TWO_STAGES = ("drive", *(name for name in DRIVES if len(name) == len("drive/CC")))
# The review's budgets. Those of a worm drive and a machine are without four pages of appendices.
BUDGETS = {name: 46 if name in TWO_STAGES else 55 for name in ("drive", *DRIVES)}
BUDGETS |= {"drive/W": 39, "mechanism": 25, "washing-machine": 25}
BUDGETS |= dict.fromkeys(("gear.cylindrical", "gear.bevel", "gear.worm"), 6)
BUDGETS |= dict.fromkeys(("joint.thread", "joint.bolt-group", "joint.weld", "joint.cotter"), 3)
READ = ("drive", "drive/W", "mechanism", "washing-machine")


@cache
def pdf(name, language="uk", detail="hand-in"):
    return write_document(calculated(name, detail)[0], written(name, language, detail), ".pdf")


def page_count(content):
    return len(re.findall(rb"/Type\s*/Page\b", content))


def pages_of(content):
    """Each page's lines above its title block, as their height and their text."""
    command = [program("pdftotext"), "-bbox-layout", "-", "-"]
    boxes = subprocess.run(command, input=content, check=True, capture_output=True).stdout.decode()
    pages = []
    for page in boxes.split("<page ")[1:]:
        lines = [
            (float(top) / POINTS, html.unescape(" ".join(re.findall(r">([^<]*)</word>", words))))
            for top, words in LINE.findall(page)
        ]
        pages.append(sorted(line for line in lines if line[0] < TITLE_BLOCK))
    return pages


@pytest.mark.parametrize("name", BUDGETS)
def test_a_hand_in_keeps_its_budget_of_pages(name):
    for language in ("uk", "ru") if name in READ else ("uk",):
        assert page_count(pdf(name, language)) <= BUDGETS[name]


@pytest.mark.parametrize("name", [*READ, "drive/BCC", "drive/WW"])
def test_a_brief_note_has_at_most_three_pages(name):
    assert page_count(pdf(name, "ru", "brief")) <= 3


@pytest.mark.parametrize("name", READ)
def test_each_caption_stands_after_its_mention_on_paper(name):
    text = " ".join(line for page in pages_of(pdf(name)) for _, line in page)
    forms = {Table: ("таблиці", "Таблиця"), Picture: ("рисунку", "Рисунок")}
    for block in written(name).blocks:
        if type(block) in forms:
            number = re.escape(block.caption[2])
            named, caption = (rf"{form}\s{number}(?!\.?\d)" for form in forms[type(block)])
            assert re.search(named, text).start() < re.search(caption, text).start()


@pytest.mark.parametrize("name", READ)
def test_no_page_inside_a_section_is_a_quarter_empty(name):
    openers = {
        plain(block.content).upper()
        for block in written(name).blocks
        if isinstance(block, Heading) and block.style != "numbered"
    }
    pages = pages_of(pdf(name))
    for number, (page, following) in enumerate(pairwise(pages), 1):
        opening = following[0][1]
        if opening not in (*openers, "ЗМІСТ") and not opening.startswith("ДОДАТОК"):
            assert page[-1][0] > 0.75 * TITLE_BLOCK, number


def test_the_page_numbers_settle(monkeypatch):
    import typst

    def strictly(*arguments, **options):
        content, warnings = typst.compile_with_warnings(*arguments, **options)
        assert [str(warning) for warning in warnings] == []
        return content

    monkeypatch.setattr(typst, "compile", strictly)
    assert page_count(pdf.__wrapped__("drive/BCC", "ru")) > 30


@pytest.mark.parametrize("name", READ)
def test_no_line_opens_with_a_dash(name):
    lines = (line for page in pages_of(pdf(name)) for _, line in page)
    assert [line for line in lines if re.match(r"—\s\w{3}", line)] == []


def test_word_is_about_as_long_and_its_contents_have_page_numbers(tmp_path):
    task, document = calculated("drive")[0], written("drive")
    (tmp_path / "note.docx").write_bytes(write_document(task, document, ".docx"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [program("soffice", "libreoffice"), profile, "--headless", "--convert-to", "pdf"]
    subprocess.run([*command, "note.docx"], cwd=tmp_path, check=True, capture_output=True)
    pages = pages_of((tmp_path / "note.pdf").read_bytes())
    assert len(pages) == pytest.approx(page_count(pdf("drive")), rel=0.1)
    contents = " ".join(line for _, line in pages[2])
    listed = int(re.search(r"Висновки[. ]+(\d+)", contents)[1])
    assert pages[listed - 1][0][1] == "ВИСНОВКИ"
