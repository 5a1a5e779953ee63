"""Which language to speak."""

import os
import sys

LANGUAGES = ("en", "uk", "ru")


def system_language() -> str:
    """The user's interface language, where it is one of ours; else English."""
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if setting := os.environ.get(variable):
            return next(
                (name[:2] for name in setting.lower().split(":") if name[:2] in LANGUAGES), "en"
            )
    if sys.platform == "win32":
        import ctypes

        return {0x22: "uk", 0x19: "ru"}.get(
            ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF, "en"
        )
    return "en"
