"""The note as a Word file.

Word refuses elements out of the schema's order, so each is written in that order.
"""

from drivewright.note.writers.word.package import write

__all__ = ["write"]
