"""The package's exceptions, and the library's messages in Python's terms."""

from __future__ import annotations

import re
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


_CHOICES = "auto|none|pagerank|stationary|guided|toggle|colour|fast|normal|high|alternating|any"
_SWITCHES = {"undirected", "rates", "transpose"}
# Quoted text is the user's own, and is matched only to be left alone.
_FLAG = re.compile(
    rf"""(?<!\w)(?:"[^"]*"|'[^']*')"""
    rf"|(?<![\w-])--(?P<name>[a-z]+(?:-[a-z]+)*)"
    rf"""(?: (?:(?P<choice>{_CHOICES})\b|(?P<value>[0-9]+(?:\.[0-9]+)?(?:[eE]-?[0-9]+)?|"[^"]*")))?"""
)


def in_python_terms(message: str) -> str:
    """Rewrites ``--max-arcs 5`` as ``max_arcs=5``, and so on."""

    def argument(flag: re.Match[str]) -> str:
        if flag["name"] is None:
            return flag[0]
        name = flag["name"].replace("-", "_")
        if flag["choice"]:
            return f'{name}="{flag["choice"]}"'
        if flag["value"]:
            return f"{name}={flag['value']}"
        return f"{name}=True" if name in _SWITCHES else name

    message = message.replace("--targets a file whose second column names", "--targets a dict with")
    return _FLAG.sub(argument, message)


def warn(messages: Iterable[str]) -> None:
    """Issues each message once, at the line that called into the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in dict.fromkeys(messages):
        warnings.warn(in_python_terms(message), EulersparseWarning, stacklevel=level)
