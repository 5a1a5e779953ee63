"""The page of the paged formats, in millimetres."""

from dataclasses import dataclass

from drivewright.drawing.title_blocks import TitleBlock, form_2, form_2a
from drivewright.note.document import Block, Contents, Document

WIDTH, HEIGHT = 210, 297
BLOCK_GAP = 6  # between the text and a title block
_SMALL_TYPE = 12
_DEPARTMENTS_TYPE = 14


@dataclass(frozen=True)
class Page:
    """`blocks` are the title blocks of the first sheet and of the later ones; a plain page has
    none.
    """

    left: float
    right: float
    top: float
    bottom: float
    blocks: tuple[TitleBlock, TitleBlock] | None
    size: float  # of the text, in points
    spacing: float  # of its lines

    @property
    def text_width(self) -> float:
        return WIDTH - self.left - self.right


def page_of(document: Document) -> Page:
    words, settings = document.words, document.settings
    is_plain = (settings.frame or ("plain" if words.language == "en" else "eskd")) == "plain"
    usual_size = _SMALL_TYPE if is_plain or settings.detail == "full" else _DEPARTMENTS_TYPE
    size = float(settings.font_size or usual_size)
    spacing = float(settings.line_spacing or 1)
    if is_plain:
        return Page(22, 15, 20, 20, None, size, spacing)
    title = f"{document.title}. {document.subtitle}"
    blocks = form_2(words, settings, title), form_2a(words, settings)
    return Page(25, 10, 15, 20 + BLOCK_GAP, blocks, size, spacing)


def front_and_main(document: Document) -> tuple[list[Block], list[Block]]:
    """What stands before the contents has no title block."""
    blocks = document.blocks
    start = next((n for n, block in enumerate(blocks) if isinstance(block, Contents)), 0)
    return blocks[:start], blocks[start:]
