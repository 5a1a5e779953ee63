"""The user's own formulas: the kind `worksheet`, and the `lines` of any other kind.

Nothing here calls `eval`.
"""

from drivewright.task.worksheet.lines import append_lines, worksheet

__all__ = ["append_lines", "worksheet"]
