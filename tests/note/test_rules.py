"""The rules of a hand-in, on every example and on drives of every layout."""

import math
import re
from collections import Counter
from itertools import pairwise

import pytest
from hand_ins import DRIVES, NOTES, calculated, sections, text_of, written
from support import calculate, example

from drivewright.note.compose import compose
from drivewright.note.document import (
    Chosen,
    Document,
    Equation,
    Maths,
    Paragraph,
    Picture,
    Table,
    plain,
)
from drivewright.note.formats import write_document
from drivewright.note.maths import (
    Fenced,
    Fraction,
    Radical,
    Reference,
    Scripts,
    Token,
    linear,
    symbol_row,
)
from drivewright.note.plan import plan
from drivewright.note.plan.outline import Chapter, Worked, flattened
from drivewright.note.summary import Summary
from drivewright.note.tell import tell
from drivewright.note.tell.draft import Draft
from drivewright.note.tell.numbers import NoteWords
from drivewright.sheet.records import Remark, entries_of
from drivewright.words import LANGUAGES, Words

every_note = pytest.mark.parametrize("name", NOTES)
BANNED = {
    "en": r"textbook|handbooks|verified|drivewright|\b(Give|Confirm|Ask) |by default|numerically"
    r"|[Ee]lement \d|\(as given\)|catalogue has|our own",
    "uk": r"підручник|посібник(?! :)|звірен|звірте|уточніть|задайте|замініть|drivewright|замовчуван"
    r"|чисельно|елемент[аи]? \d|\(задано\)|не засвідчується|Спроби",
    "ru": r"учебник|пособи[ияй]|сверен|сверьте|уточните|задайте|замените|drivewright|умолчани"
    r"|численно\b|элемент[аы]? \d|\(задано\)|не удостоверяется",
}
FUNCTIONS = {"tg": "tan", "arctg": "atan", "arcsin": "asin", "arccos": "acos", "ln": "log"}
FUNCTIONS |= {"lg": "log10", "arctg2": "atan2"}
CALCULATOR = vars(math) | {"ctg": lambda x: 1 / math.tan(x), "inv": lambda x: math.tan(x) - x}


def typed(row, in_degrees):
    """A printed row as a reader would type it into a calculator."""
    text = ""
    for element in row:
        match element:
            case Token("°", _):
                text += "*pi/180" * (not in_degrees)
            case Token(figure, "number"):
                text += figure.replace(",", ".")
            case Token(name, "function"):
                text += f"{'degrees_' * in_degrees}{FUNCTIONS.get(name, name)}"
            case Token(sign):
                text += {"·": "*", "π": "pi", ";": ","}.get(sign, sign)
            case Fraction(top, bottom):
                text += f"(({typed(top, in_degrees)})/({typed(bottom, in_degrees)}))"
            case Scripts([Token(name, "function")], _, above):
                text += (
                    f"power_of({typed([Token(name, 'function')], in_degrees)},{typed(above, 0)})"
                )
            case Scripts(base, _, above):
                text += f"({typed(base, in_degrees)})**({typed(above, in_degrees)})"
            case Radical(body, degree):
                text += f"({typed(body, in_degrees)})**(1/{degree})"
            case Fenced(body, left):
                name = {"|": "abs", "⌈": "ceil", "⌊": "floor"}.get(left, "")
                text += f"{name}({typed(body, in_degrees)})"
    return text.replace("−", "-")


def readings_of(row):
    """A substitution in radians, and on a calculator that is set to degrees."""
    names = CALCULATOR | {"power_of": lambda function, n: lambda x: function(x) ** n}
    for name, function in CALCULATOR.items():
        if name in ("sin", "cos", "tan", "ctg", "inv"):
            names[f"degrees_{name}"] = lambda x, f=function: f(math.radians(x))
        elif name in ("asin", "acos", "atan", "atan2"):
            names[f"degrees_{name}"] = lambda *x, f=function: math.degrees(f(*x))
        else:
            names[f"degrees_{name}"] = function
    return [eval(typed(row, in_degrees), names) for in_degrees in (False, True)]


def symbols(row):
    for element in row:
        match element:
            case Reference():
                yield element.symbol
            case Fraction(top, bottom):
                yield from symbols([*top, *bottom])
            case Scripts(base, _, above):
                yield from symbols([*base, *(above or [])])
            case Radical(body) | Fenced(body):
                yield from symbols(body)


def named_in(content):
    for inline in content:
        if isinstance(inline, Maths) and inline.symbol:
            yield inline.symbol
        elif isinstance(inline, Chosen):
            yield from named_in(inline.content)


def paragraphs(document, *styles):
    blocks = (block for block in document.blocks if isinstance(block, Paragraph))
    return [plain(block.content) for block in blocks if block.style in styles]


def equations(document):
    return [block for block in document.blocks if isinstance(block, Equation)]


@every_note
def test_every_text_has_its_words_and_none_gives_the_program_away(name):
    for language in LANGUAGES:
        document = written(name, language)
        assert document.words.missing == set()
        texts = [
            text_of(block) for block in document.blocks if getattr(block, "style", "") != "source"
        ]
        assert [text for text in texts if re.search(BANNED[language], text)] == []


@every_note
def test_a_formula_is_displayed_once(name):
    numbered = [block for block in equations(written(name)) if block.number]
    shown = Counter(linear([*block.pieces[0], *block.pieces[1]]) for block in numbered)
    assert [formula for formula, count in shown.items() if count > 1] == []


@every_note
def test_no_lead_in_occurs_twice_in_a_section(name):
    for section in sections(written(name)):
        leads = Counter(
            text_of(block) for block in section if getattr(block, "style", "") == "lead"
        )
        assert [lead for lead, count in leads.items() if count > 1] == []


@every_note
def test_every_symbol_is_introduced_before_or_under_its_formula(name):
    known, waiting = set(), set()
    for block in written(name).blocks:
        is_legend = getattr(block, "style", "") in ("where", "legend")
        if not is_legend and not isinstance(block, Equation):
            assert {
                symbol
                for symbol in waiting
                if not {symbol, symbol.rstrip("0123456789").rstrip("_")} & known
            } == set()
            waiting = set()
        if isinstance(block, Equation):
            known.add(linear(block.pieces[0]))
            waiting.update(symbols([part for piece in block.pieces[1:] for part in piece]))
            known |= {symbol for symbol in waiting if linear_of(symbol) in known}
        elif isinstance(block, Paragraph):
            known.update(named_in(block.content))
        elif isinstance(block, Table):
            cells = (cell for row in (block.header, *block.rows) for cell in row)
            for symbol in (symbol for cell in cells for symbol in named_in(cell)):
                known |= {symbol, symbol.removesuffix(",2"), symbol.replace("1,2", "2")}


def linear_of(symbol):
    return linear(symbol_row(symbol))


@every_note
def test_every_printed_line_retypes(name):
    for block in equations(written(name)):
        pieces = [piece[1:] for piece in block.pieces[1:]]
        if pieces and len(pieces[-1]) == 1 and getattr(pieces[-1][0], "role", "") == "text":
            pieces.pop()  # the same in per cent, or in minutes
        if len(pieces) < 2 or any(symbols(pieces[-2])):
            continue
        result = [part for part in pieces[-1] if getattr(part, "role", "") != "text"]
        printed = eval(typed(result, False))
        found = readings_of(pieces[-2])
        assert any(one == pytest.approx(printed, rel=0.005, abs=1e-6) for one in found), text_of(
            block
        )


@every_note
def test_arithmetic_is_written_as_a_person_does(name):
    if name != "worksheet":  # a user's own lines are printed as typed
        for text in map(text_of, equations(written(name))):
            assert not re.search(r"\b(min|max)\(", text)
            assert not re.search(r"[+−] 0( |$)|= 0 [+−] ", text)


@every_note
def test_no_sentence_is_a_dump(name):
    for text in paragraphs(written(name), "plain"):
        assert all(sentence.count(";") <= 4 for sentence in text.split(". ")), text


@every_note
def test_each_table_and_figure_is_named_before_it_stands(name):
    before = ""
    for block in written(name).blocks:
        if isinstance(block, Table | Picture):
            what = "таблиці" if isinstance(block, Table) else "рисунку"
            assert re.search(rf"{what} {re.escape(block.caption[2])}(?!\d)", before), text_of(block)
        before = text_of(block)


@every_note
def test_a_formula_ends_in_a_comma_only_before_its_legend(name):
    blocks = written(name).blocks
    for block, after in pairwise(blocks):
        if isinstance(block, Equation):
            has_legend = getattr(after, "style", "") == "where"
            assert block.ending in ((",",) if has_legend else (".", ";"))
            assert not has_legend or text_of(after).startswith("де ")


@pytest.mark.parametrize("name", ["drive", "washing-machine", *DRIVES])
def test_no_latin_word_stands_in_a_ukrainian_note(name):
    def words_of(content):
        return " ".join(inline for inline in content if isinstance(inline, str))

    blocks = (block for block in written(name).blocks if isinstance(block, Paragraph))
    texts = (words_of(block.content) for block in blocks if block.style != "source")
    assert [text for text in texts if re.search(r"\b[a-z_]{4,}\b", text)] == []


@pytest.mark.parametrize("name", ["drive", *DRIVES])
def test_each_check_belongs_to_one_row_of_the_appendix(name):
    summary = Summary(calculated(name)[1].sheet, Words("uk", "drive"))
    grouped = [placed.name for group in summary.groups for placed in group.checks]
    assert sorted(grouped) == sorted(placed.name for placed in summary.checks)


@pytest.mark.parametrize("name", ["drive", "washing-machine", "gear.worm", "appliance.centrifuge"])
def test_the_full_note_keeps_every_remark(name):
    _, design = calculated(name, "full")
    full = " ".join(map(text_of, written(name, "en", "full").blocks))
    remarks = [
        (owner, entry) for _, owner, entry in entries_of(design.sheet) if isinstance(entry, Remark)
    ]
    assert remarks
    for owner, remark in remarks:
        template = Words("en", remark.message.vocabulary or owner.vocabulary).get(
            "text", remark.message.key
        )
        assert max(re.split(r"\{[^}]*\}|\$[^$]*\$", template), key=len) in full


def test_a_failed_check_stands_in_the_text_the_appendix_and_the_conclusion():
    pins = {"2": {"center_distance": "100 mm", "module": "1.5 mm", "pinion_material": "45"}}
    task, drive = calculate(example("drive", stage=pins))
    assert "stage.2.contact_stress" in drive.failed()
    found = sections(compose(task, drive, "en"))
    by_title = {text_of(section[0]): section for section in found if section}
    failures = [
        block for section in found for block in section if getattr(block, "style", "") == "failure"
    ]
    assert {f"check.{name}" for name in drive.failed()} <= {block.anchor for block in failures}
    conclusion = " ".join(map(text_of, by_title["Conclusion"]))
    assert "not acceptable" in conclusion and "(fast stage)" in conclusion
    (table,) = [block for block in by_title["Summary of checks"] if isinstance(block, Table)]
    assert sum(not row[-1][0].ok for row in table.rows) == len(drive.failed())


def test_the_plan_works_the_slow_stage_alone_and_needs_no_language():
    outline = plan(calculated("drive")[1], "hand-in")
    worked = {
        line.step.key
        for item in flattened(outline.items)
        if isinstance(item, Worked)
        for line in item.lines
    }
    assert {"stage.3.contact_stress", "stage.3.required_center_distance"} <= worked
    assert not {"stage.2.contact_stress", "stage.3.pinion_base_diameter"} & worked
    assert any(isinstance(item, Chapter) for item in outline.items)


def test_a_rounding_is_true_of_the_printed_digits():
    """∛(16·848.4/(π·20)) cm is 60.004 mm, which must not read 60 beside the 63 taken."""
    task = {"kind": "shaft.torsion", "torque": "848.4 N*m", "allowable_shear_stress": "20 MPa"}
    text = " ".join(map(text_of, compose(*calculate(task), "en").blocks))
    assert "60.004\u00a0mm" in text and "63\u00a0mm" in text


@pytest.mark.parametrize("name", ["drive", *DRIVES[:-1]])
def test_each_bought_part_has_one_designation_in_the_text_and_the_parts_list(name):
    *before, parts_list = map(text_of, written(name).blocks)
    text = " ".join(before).lower()
    listed = re.findall(r"(?:Підшипник|Шпонка|Манжета) \S+ ГОСТ [\d-]+", parts_list)
    assert len(listed) >= 5
    assert [part for part in listed if part.lower() not in text] == []


@pytest.mark.parametrize("name", ["drive", *DRIVES])
def test_each_bearing_s_row_holds_its_support_s_reaction_and_its_own_life(name):
    sheet = calculated(name)[1].sheet
    tables = (block for block in written(name, "en").blocks if isinstance(block, Table))
    table = next(one for one in tables if plain(one.caption).endswith("Results for the bearings"))
    header = [plain(cell).partition(",")[0] for cell in table.header]
    shafts = calculated(name)[1].design.shafts
    supports = [(shaft, n) for shaft in shafts.values() for n in (1, 2)]
    for row, (shaft, n) in zip(table.rows, supports, strict=True):
        cells = dict(zip(header, map(plain, row), strict=True))
        reaction = sheet[f"shaft.{shaft.number}.support.{n}.radial_force"].to("N")
        if not calculated(name)[0].inputs.reversing:  # else each is rated in its worse sense
            share = 0.18 ** (1 / 3) if name == "drive/CC" else 1  # its regime's ∛μ_H
            assert float(cells["F_r"]) == pytest.approx(share * reaction, rel=0.005, abs=0.5)
        if "·" not in cells["L_h"]:
            speed = max(shaft.speed, 10)  # a slower bearing is rated at 10 rpm
            exponent = 10 / 3 if "roller" in shaft.bearings[n - 1].type else 3
            hours = (
                (float(cells["C"]) / float(cells.get("P_eq") or cells["P"])) ** exponent
                * 1e6
                / (60 * speed)
            )
            assert 0.49 < float(cells["L_h"]) / hours < 0.81  # a_23


def test_the_department_s_fields_and_own_sources_are_printed():
    fields = {"ministry": "Міністерство", "department": "механіки", "group": "МТ-7", "city": "Суми"}
    task = example("drive", document={**fields, "sources": ["Мій посібник. Суми, 2020."]})
    page = " ".join(write_document(*composed(task), ".html").decode().split())
    for text in (*fields.values(), "Мій посібник"):
        assert text in page


def test_one_chapter_is_told_alone():
    task, found = calculated("drive")
    outline = plan(found, "hand-in")
    chapter = next(item for item in outline.items if is_chapter(item, "bearings_chapter"))
    words = NoteWords.begin("en", "drive")
    draft = Draft(Document("", "", words, task.document), words, outline, found.sheet)
    tell(draft, [chapter], Summary(found.sheet, words))
    assert plain(draft.blocks[0].content) == "Choice and check of the bearings"
    assert any(isinstance(block, Equation) for block in draft.blocks)


def composed(task):
    task, found = calculate(task)
    return task, compose(task, found, "uk")


def is_chapter(item, key):
    return isinstance(item, Chapter) and item.title.key == key
