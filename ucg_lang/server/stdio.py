"""Standard streams that only the protocol can reach."""

from __future__ import annotations

import os
from typing import BinaryIO


def claim() -> tuple[BinaryIO, BinaryIO]:
    """Take stdin and stdout for ourselves.

    A stray `print` then goes to stderr, and a thread that waits for input holds up neither the
    interpreter's exit nor, on Windows, the loading of a library.
    """
    reader, writer = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    return reader, writer
