"""The package's exceptions, and its warnings."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class BadInputError(ValueError):
    """The graph or an argument cannot be used. The message names the cause and the place."""


class EulersparseError(RuntimeError):
    """A job could not run or finish, through no fault of its input."""


class EulersparseWarning(UserWarning):
    """Something about the input or the result deserves a look."""


def warn(messages: Iterable[str]) -> None:
    """Issues each message once, at the line that called into the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in dict.fromkeys(messages):
        warnings.warn(message, EulersparseWarning, stacklevel=level)
