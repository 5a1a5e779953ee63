"""The conveyor's note as it comes out on paper."""

import html
import re
import subprocess

import pytest
from support import example, program

import drivewright

POINTS = 72 / 25.4
WORD = re.compile(
    r'<word xMin="([\d.-]+)" yMin="([\d.-]+)" xMax="([\d.-]+)" yMax="([\d.-]+)">(.*?)</word>'
)


@pytest.fixture(scope="module", params=["pdf", "docx"])
def pages(request, tmp_path_factory):
    """Each page's words, with their boxes in millimetres."""
    folder = tmp_path_factory.mktemp("pages")
    task = example("drive", document={"detail": "full"})
    drivewright.run(task).save(folder / f"note.{request.param}", "uk")
    if request.param == "docx":
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = [
            program("soffice", "libreoffice"),
            profile,
            "--headless",
            "--convert-to",
            "pdf",
            "note.docx",
        ]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
    boxes = subprocess.run(
        [program("pdftotext"), "-bbox", "note.pdf", "-"],
        cwd=folder,
        check=True,
        capture_output=True,
    )
    return [
        [
            (html.unescape(text), *(float(edge) / POINTS for edge in edges))
            for *edges, text in WORD.findall(page)
        ]
        for page in boxes.stdout.decode().split("<page ")[1:]
    ]


def test_no_broken_equation_and_no_text_outside_the_frame(pages):
    assert len(pages) > 20
    words = [(number, *word) for number, page in enumerate(pages, 1) for word in page]
    assert sum(text == "=" for _, text, *_ in words) > 500
    assert [word for word in words if "¿" in word[1]] == []
    # The box of a maths font is far taller than its letters, so a word is placed by its middle.
    outside = [w for w in words if w[2] < 20 or w[4] > 205 or not 5 < (w[3] + w[5]) / 2 < 292]
    assert outside == []
    first_framed = next(
        n for n, page in enumerate(pages, 1) if "Затв." in (word[0] for word in page)
    )
    assert first_framed < 6
    for number, page in enumerate(pages[first_framed:], first_framed + 1):
        block = sorted(text for text, _, top, _, bottom in page if (top + bottom) / 2 > 277)
        assert block == sorted(["Зм.", "Арк.", "№", "докум.", "Підп.", "Дата", "Арк.", str(number)])
