"""Every word that a user reads, in English, Ukrainian and Russian."""

from drivewright.words.languages import LANGUAGES, system_language
from drivewright.words.wording import Span, SymbolSpan, Words, flat

__all__ = ["LANGUAGES", "Span", "SymbolSpan", "Words", "flat", "system_language"]
