"""Drivewright: a duty in; a checked machine design and its calculation note out.

These four names are the whole public interface; the packages inside are internal.
"""

from drivewright.api import Result, kinds, run
from drivewright.task.errors import TaskError

__all__ = ["Result", "TaskError", "kinds", "run"]
