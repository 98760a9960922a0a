"""Which of the catalogue's two languages the user reads."""

from __future__ import annotations

import locale
import os
import sys


def language(tag: str) -> str:
    """`zh` or `en`, for a tag such as `zh_CN.GBK` or `de-AT`."""
    return "zh" if tag.lower().startswith("zh") else "en"


def system_language() -> str:
    for variable in ("UCG_LOCALE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if tag := os.environ.get(variable):
            return language(tag)
    if sys.platform == "win32":
        import ctypes

        identifier = ctypes.windll.kernel32.GetUserDefaultUILanguage()
        return language(locale.windows_locale.get(identifier, "en"))
    return "en"
