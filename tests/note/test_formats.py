"""Every kind in every format, and users' text in each of them."""

import html
import io
import itertools
import re
import zipfile

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml.ns import qn
from docx.shared import Pt
from lxml import etree
from pypdf import PdfReader
from support import example, note
from word_order import out_of_order

import drivewright
from drivewright.note.document import Equation, Picture, Table, plain
from drivewright.note.fitting import NUMBER_WIDTH, POINT, broken, width
from drivewright.note.maths import Fraction, Radical, Token, linear, operator
from drivewright.words import LANGUAGES

MARKUP = '#1 *a* _b_ $x$ <i>&amp; @c // \\ "q" [d] {e}'


def saved(task, path, language=None):
    drivewright.run(task).save(path, language)
    return path.read_bytes()


def pdf_text(data):
    return " ".join(
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages).split()
    )


def word_parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as file:
        return {name: file.read(name) for name in file.namelist()}


@pytest.mark.parametrize(("number", "kind"), list(enumerate(drivewright.kinds())))
def test_every_example_in_every_format(number, kind, tmp_path):
    language, result = LANGUAGES[number % 3], drivewright.run(example(kind))
    blocks = note(example(kind), language).blocks
    equations, pictures = (
        sum(isinstance(block, sort) for block in blocks) for sort in (Equation, Picture)
    )
    files = {}
    for extension in ("html", "md", "docx", "pdf", "json", "toml", "csv"):
        result.save(tmp_path / f"note.{extension}", language)
        files[extension] = (tmp_path / f"note.{extension}").read_bytes()
    assert all(files.values())

    page = files["html"].decode()
    assert page.count('class="equation"') == equations
    assert not re.search(r'(src|href)="(?!#|data:)|url\((?!#|data:)', page)
    etree.fromstring(page[page.index("<article") : page.index("</body>")])
    assert files["md"].decode().count("\n$$\n") == 2 * equations
    assert PdfReader(io.BytesIO(files["pdf"])).outline

    parts = word_parts(files["docx"])
    assert parts["word/document.xml"].count(b"<m:oMathPara>") >= equations
    assert parts["word/document.xml"].count(b"svgBlip") == pictures
    for name, content in parts.items():
        if re.fullmatch(r"word/(document|styles|settings|header\d|footer\d)\.xml", name):
            assert out_of_order(content) == []


def test_markup_prints_as_typed(tmp_path):
    task = example("belt.v", document={"title": MARKUP, "author": "<b>#$", "frame": "eskd"})
    assert f"<h1>{html.escape(MARKUP)}</h1>" in saved(task, tmp_path / "n.html").decode()
    assert MARKUP in pdf_text(saved(task, tmp_path / "n.pdf"))
    assert MARKUP in [
        paragraph.text
        for paragraph in docx.Document(io.BytesIO(saved(task, tmp_path / "n.docx"))).paragraphs
    ]
    heading = saved(task, tmp_path / "n.md").decode().splitlines()[0]
    assert html.unescape(re.sub(r"\\(.)", r"\1", heading)) == f"# {MARKUP}"


@pytest.mark.parametrize(
    ("language", "frame", "framed"),
    [("en", None, False), ("uk", None, True), ("ru", "plain", False), ("en", "eskd", True)],
)
def test_the_frame(language, frame, framed, tmp_path):
    task = example(
        "belt.v", document={"language": language, "frame": frame, "designation": "DM 01.00"}
    )
    assert (pdf_text(saved(task, tmp_path / "n.pdf")).count("DM 01.00") > 3) == framed
    footers = [
        part
        for name, part in word_parts(saved(task, tmp_path / "n.docx")).items()
        if "footer" in name
    ]
    assert sum(b"DM 01.00" in footer for footer in footers) == 2 * framed


def test_decimal_commas_and_unit_names(tmp_path):
    for language, expected in (
        ("en", "5.5\u00a0kW"),
        ("uk", "1445\u00a0об/хв"),
        ("ru", "5,5\u00a0кВт"),
    ):
        assert expected in saved(example("belt.v"), tmp_path / "n.md", language).decode()


def test_a_brief_note_keeps_data_scheme_results_and_checks():
    blocks = note(example("belt.v", document={"detail": "brief"})).blocks
    assert not any(isinstance(block, Equation) for block in blocks)
    assert sum(isinstance(block, Picture) for block in blocks) == 1
    data, results, checks = (
        " ".join(plain(cell) for row in block.rows for cell in row)
        for block in blocks
        if isinstance(block, Table)
    )
    assert "5.5\u00a0kW" in data
    assert "Number of belts" in results
    assert "Belt speed" in checks


def test_a_departments_template(tmp_path):
    template = docx.Document()
    template.styles["Heading 1"].font.size = Pt(21)
    line = template.add_paragraph("Chair of machine design: {ti")
    line.add_run("tle}, by {author}")
    template.save(tmp_path / "chair.docx")
    settings = {
        "template": str(tmp_path / "chair.docx"),
        "title": "Belt",
        "author": "a student",
        "language": "uk",
    }
    written = docx.Document(
        io.BytesIO(saved(example("belt.v", document=settings), tmp_path / "n.docx"))
    )
    assert written.paragraphs[0].text == "Chair of machine design: Belt, by a student"
    assert next(p for p in written.paragraphs if p.text == "Завдання").style.font.size == Pt(21)
    with pytest.raises(drivewright.TaskError, match=r"chair\.docx"):
        saved(example("belt.v", document=settings), tmp_path / "chair.docx")
    (tmp_path / "chair.docx").write_text("no Word file")
    with pytest.raises(drivewright.TaskError, match=r"document\.template"):
        saved(example("belt.v", document=settings), tmp_path / "n.docx")


def test_a_long_formula_breaks_at_its_signs():
    long_sum = [
        part for n in range(40) for part in (operator("+"), Token(f"{1000 + n}", "number"))
    ][1:]
    lines = broken(
        [[Token("x", "variable")], [operator("="), Radical([Fraction(long_sum, long_sum)], 2)]],
        175,
        14,
    )
    assert all(width(line) * 14 * POINT <= 175 - NUMBER_WIDTH for line in lines)
    assert all(line[-1] == following[0] for line, following in itertools.pairwise(lines))
    assert (
        re.findall(r"\d{4}", "".join(map(linear, lines))) == [str(1000 + n) for n in range(40)] * 2
    )


def test_a_symbol_is_explained_under_the_first_formula_that_uses_it():
    def legends(kind, language):
        blocks = note(example(kind, document={"detail": "full"}), language).blocks
        lines = (block for block in blocks if getattr(block, "style", "") in ("where", "legend"))
        return [plain(block.content).replace("\u00a0", " ") for block in lines]

    gravity = [text for text in legends("chain.roller", "uk") if "g = " in text]
    assert gravity == ["де g = 9,81 м/с² — прискорення вільного падіння."]
    assert any("p = 3 — exponent" in text for text in legends("bearing.life", "en"))
    assert legends("worksheet", "en") == []


def test_a_users_text_is_no_markdown_list(tmp_path):
    task = {"kind": "worksheet", "lines": ["> - a", "> 1. b", "> ---", "x = 1"]}
    assert {r"\- a", r"1\. b", r"\---"} <= set(saved(task, tmp_path / "n.md").decode().splitlines())


def test_a_word_file_has_one_set_of_styles(tmp_path):
    parts = word_parts(saved(example("worksheet"), tmp_path / "n.docx"))
    assert not [
        name for name in parts if re.search("stylesWithEffects|numbering|customXml|thumbnail", name)
    ]


def test_a_template_from_another_editor(tmp_path):
    template = docx.Document()
    template.add_paragraph("Кафедра")
    template.sections[0].footer.paragraphs[0].text = "{author}"
    template.sections[0]._sectPr.pgMar.set(qn("w:left"), "1133.858")
    template.settings.odd_and_even_pages_header_footer = True
    template.styles["Heading 1"].style_id = "Заголовок1"
    template.styles.add_style("Formula", WD_STYLE_TYPE.CHARACTER)
    template.styles.add_style("Текст таблиці", WD_STYLE_TYPE.PARAGRAPH).style_id = "TableText"
    template.save(tmp_path / "chair.docx")
    for frame in ("plain", "eskd"):
        settings = {"template": tmp_path / "chair.docx", "author": "a student", "frame": frame}
        written = docx.Document(
            io.BytesIO(saved(example("worksheet", document=settings), tmp_path / "n.docx", "uk"))
        )
        ids = [style.style_id for style in written.styles]
        assert len(ids) == len(set(ids))
        assert (
            next(p for p in written.paragraphs if p.text == "Завдання").style.style_id
            == "Заголовок1"
        )
        assert written.sections[0].footer.paragraphs[0].text == "a student"
        assert written.settings.odd_and_even_pages_header_footer == (frame == "plain")
