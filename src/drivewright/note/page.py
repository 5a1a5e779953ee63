"""The page of the paged formats, in millimetres."""

from dataclasses import dataclass

from drivewright.drawing.title_blocks import TitleBlock, form_2, form_2a
from drivewright.note.document import Document

WIDTH, HEIGHT = 210, 297
BLOCK_GAP = 6  # between the text and a title block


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

    @property
    def text_width(self) -> float:
        return WIDTH - self.left - self.right


def page_of(document: Document) -> Page:
    words, settings = document.words, document.settings
    if (settings.frame or ("plain" if words.language == "en" else "eskd")) == "plain":
        return Page(22, 15, 20, 20, None)
    title = f"{document.title}. {document.subtitle}"
    return Page(
        25, 10, 15, 20 + BLOCK_GAP, (form_2(words, settings, title), form_2a(words, settings))
    )


def signatories(document: Document) -> list[str]:
    """The lines of the title page that name people."""
    return document.credits("author", "checker")
