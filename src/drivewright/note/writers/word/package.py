"""Putting the Word file together: title page, sections, pictures and settings."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

import docx
from docx.document import Document as WordFile
from docx.enum.section import WD_ORIENTATION, WD_SECTION
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.section import Section
from docx.shared import Mm
from lxml import etree

from drivewright.fonts import rasterized
from drivewright.note.document import Document, Picture
from drivewright.note.fitting import POINT, picture_size
from drivewright.note.page import HEIGHT, WIDTH, Page, front_and_main, page_of
from drivewright.note.title_page import title_page
from drivewright.note.writers.word import frames
from drivewright.note.writers.word.body import BodyWriter
from drivewright.note.writers.word.markup import NAMESPACES, paragraph, run, twips
from drivewright.note.writers.word.styles import ensure_styles, reset_styles
from drivewright.task.errors import Unreadable

_TITLE_ROOM = 225  # mm, less the heading and a margin for error
_TITLE_LINE = 60  # letters
_PEOPLE_INDENT = 85
_PLACEHOLDER = re.compile(
    r"\{(title|author|checker|organization|designation|ministry|department|work|discipline"
    r"|variant|group|city|year)\}"
)
_AFTER_UPDATE_FIELDS = (
    "hdrShapeDefaults",
    "footnotePr",
    "endnotePr",
    "compat",
    "docVars",
    "rsids",
    "themeFontLang",
)
# Google Docs writes margins such as 1133.858, where the schema wants whole numbers.
_FRACTIONAL_MEASURE = re.compile(
    rb'( w:(?:w|h|top|bottom|left|right|header|footer|gutter)="-?\d+)\.\d+"'
)


def write(document: Document) -> bytes:
    page = page_of(document)
    file = _open_template(document.template) if document.template else docx.Document()
    if not document.template:
        reset_styles(file, document.words.language, page)
        _drop_leftovers(file)
    styles = ensure_styles(file, page)
    body = file.element.body
    own_title_page = not body.xpath(".//w:t[normalize-space()] | .//w:drawing | .//w:pict")
    if own_title_page:
        body.clear_content()
        _append(body, _title_page(document, styles))
    else:
        _fill_placeholders(body, document)
    for link in file.part.rels.values():
        if link.reltype in (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER):
            _fill_placeholders(link.target_part.element, document)
    front = len(front_and_main(document)[0])
    has_cover = document.has_title_page or not own_title_page
    main = file.add_section(WD_SECTION.NEW_PAGE) if has_cover else file.sections[0]
    cover_end = body[-2] if has_cover else None  # the paragraph that closes the first section
    # A department's file keeps its own page, headers and footers, unless our frame is wanted.
    if (
        page.blocks
        or not document.template
        or not (main.page_width and main.left_margin and main.right_margin)
    ):
        _set_up(main, page)
        _decorate(main, page, styles["Title Block"])
        # Or even pages would keep the template's own.
        file.settings.odd_and_even_pages_header_footer = False
        if own_title_page and has_cover:
            _set_up(file.sections[0], page)
            _fill(file.sections[0].header, frames.frame(0) if page.blocks else frames.spacer())
    width = ((main.page_width or 0) - (main.left_margin or 0) - (main.right_margin or 0)) / Mm(1)
    writer = BodyWriter(document, page, width, styles, _images(file, document, width))
    if cover_end is not None and own_title_page:
        for element in _elements(writer.xml(0, front)):
            cover_end.addprevious(element)
        _append(body, writer.xml(front))
    else:
        _append(body, writer.xml(0))
    _describe(file, document)
    output = io.BytesIO()
    file.save(output)
    return output.getvalue()


def _open_template(data: bytes) -> WordFile:
    """A .docx, or a .dotx, which differs from it only in its content type."""
    copy = io.BytesIO()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(copy, "w") as target:
            for name in source.namelist():
                content = source.read(name)
                if name == "[Content_Types].xml":
                    content = content.replace(b".template.main", b".document.main")
                elif name.endswith(".xml"):
                    content = _FRACTIONAL_MEASURE.sub(rb'\1"', content)
                target.writestr(name, content)
        return docx.Document(copy)
    except Exception:  # zipfile, lxml and python-docx each have their own
        raise Unreadable("bad_template") from None


def _drop_leftovers(file: WordFile) -> None:
    """Parts of the library's blank file that describe styles and pages which the note does not
    have.
    """
    package = file.part.package
    assert package is not None
    for links in (file.part.rels, package.rels):
        for key, link in list(links.items()):
            if link.reltype.endswith(
                ("/stylesWithEffects", "/numbering", "/customXml", "/thumbnail")
            ):
                del links[key]


def _elements(xml: str) -> list[object]:
    return list(parse_xml(f"<w:body {NAMESPACES}>{xml}</w:body>"))


def _append(body: Any, xml: str) -> None:
    # Declared on the root, the namespaces need not be repeated in every paragraph.
    declared = dict(re.findall(r'xmlns:(\w+)="([^"]+)"', NAMESPACES))
    root = body.getparent()
    etree.cleanup_namespaces(
        root, top_nsmap=declared, keep_ns_prefixes=[*filter(None, root.nsmap), *declared]
    )
    end = body.get_or_add_sectPr()
    for element in _elements(xml):
        end.addprevious(element)


def _fill(part: Any, xml: str) -> None:
    """Replace the content of a header or footer."""
    part.is_linked_to_previous = False
    part._element[:] = _elements(xml)


def _title_page(document: Document, styles: dict[str, str]) -> str:
    if not document.has_title_page:
        return paragraph(run(document.title), styles["Title"])
    lines, size = title_page(document), page_of(document).size
    texts = [*lines.institution, *lines.subject, *lines.codes, *lines.people]
    wrapped = sum(1 + len(text) // _TITLE_LINE for text in [*texts, lines.theme, lines.theme])
    spare = max(0, _TITLE_ROOM - wrapped * (1.15 * size + 6) * POINT)

    def group(
        texts: list[str],
        share: float = 0,
        layout: str = "",
        look: str = "",
        style: str = "Subtitle",
    ) -> str:
        """`share` of the page's spare height stands above it."""
        gap = f'<w:spacing w:before="{twips(share * spare)}"/>' * bool(share)
        return "".join(
            paragraph(run(text, look), styles[style], gap * (not n) + layout)
            for n, text in enumerate(texts or [""])
        )

    beside = f'<w:ind w:left="{twips(_PEOPLE_INDENT)}"/><w:jc w:val="left"/>'
    return "".join(
        (
            group(lines.institution),
            group([lines.heading], 0.36, look="<w:caps/>", style="Title"),
            group(lines.subject),
            group([lines.theme], style="Title"),
            group(lines.codes),
            group(lines.people, 0.36, beside),
            group([lines.place], 0.28),
        )
    )


def _fill_placeholders(body: Any, document: Document) -> None:
    """Put the task's words in place of `{title}`, `{author}` and the like, even where Word split
    one into runs.
    """
    for block in body.iter(qn("w:p")):
        texts = list(block.iter(qn("w:t")))
        for found in reversed(
            list(_PLACEHOLDER.finditer("".join(text.text or "" for text in texts)))
        ):
            value = (
                document.title
                if found[1] == "title"
                else getattr(document.settings, found[1]) or ""
            )
            offset = 0
            for text in texts:
                old = text.text or ""
                start = found.start() - offset
                end = found.end() - offset
                offset += len(old)
                if start < len(old) and end > 0:
                    text.text = old[: max(start, 0)] + value * (start >= 0) + old[end:]
                    text.set(qn("xml:space"), "preserve")


def _set_up(section: Section, page: Page) -> None:
    section.orientation = WD_ORIENTATION.PORTRAIT
    section.page_width = Mm(WIDTH)
    section.page_height = Mm(HEIGHT)
    section.left_margin = Mm(page.left)
    section.right_margin = Mm(page.right)
    section.gutter = Mm(0)
    section.top_margin = Mm(page.top)
    section.bottom_margin = Mm(page.bottom)
    section.header_distance = Mm(8)
    section.footer_distance = Mm(frames.FOOTER_DISTANCE if page.blocks else 10)


def _decorate(section: Section, page: Page, style: str) -> None:
    section.different_first_page_header_footer = bool(page.blocks)
    if not page.blocks:
        _fill(section.footer, frames.page_number())
        return
    _fill(section.first_page_header, frames.frame(1))
    _fill(section.header, frames.frame(2))
    _fill(section.first_page_footer, frames.title_block(page.blocks[0], page.left, style))
    _fill(section.footer, frames.title_block(page.blocks[1], page.left, style))


def _images(file: WordFile, document: Document, width: float) -> Iterator[tuple[str, str]]:
    renderings = [block.rendering for block in document.blocks if isinstance(block, Picture)]
    fallbacks = rasterized(
        [(rendering.in_black, picture_size(rendering, width)[0]) for rendering in renderings]
    )
    package = file.part.package
    assert package is not None
    for rendering, png in zip(renderings, fallbacks, strict=True):
        vector = Part(
            package.next_partname("/word/media/figure%d.svg"),
            "image/svg+xml",
            rendering.in_black.encode(),
            package,
        )
        yield (
            file.part.get_or_add_image(io.BytesIO(png))[0],
            file.part.relate_to(vector, RELATIONSHIP_TYPE.IMAGE),
        )


def _describe(file: WordFile, document: Document) -> None:
    about = file.core_properties
    about.title, about.author = document.title[:255], (document.settings.author or "")[:255]
    about.comments = about.last_modified_by = ""
    about.created = about.modified = datetime.now(UTC)
    settings = file.settings.element
    for zoom in settings.findall(qn("w:zoom")):
        zoom.set(qn("w:percent"), zoom.get(qn("w:percent"), "100"))  # the schema demands it
    if not document.template:
        for mode in settings.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
            mode.set(qn("w:val"), "15")
    later = settings.xpath(" | ".join(f"w:{name}" for name in _AFTER_UPDATE_FIELDS))
    if later and settings.find(qn("w:updateFields")) is None:
        later[0].addprevious(_elements('<w:updateFields w:val="true"/>')[0])
