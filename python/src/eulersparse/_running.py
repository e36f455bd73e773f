"""Waits for a job in the JVM, shows its progress, and cancels it on an interrupt."""

from __future__ import annotations

import json
import sys
import threading
import time
from collections.abc import Callable, Mapping
from typing import Any

from ._errors import BadInputError, EulersparseError, in_python_terms, warn
from ._options import Progress

PROTOCOL = 1
"""The version of what this package and the jar send each other."""

Status = dict[str, Any]

_POLL_SECONDS = 0.25


def supervise(
    work: Callable[[], object],
    status: Callable[[], Status],
    cancel: Callable[[], object],
    progress: Progress,
) -> Status:
    """Runs ``work`` on another thread, since Python sees no interrupt while it is inside Java."""
    failures: list[BaseException] = []
    done = threading.Event()

    def guarded() -> None:
        try:
            work()
        except BaseException as failure:
            failures.append(failure)
        finally:
            done.set()

    line = _Line() if progress is True or (progress is None and _Line.is_watched()) else None
    listener = progress if callable(progress) else line
    threading.Thread(target=guarded, daemon=True).start()
    try:
        heard = None
        while not done.wait(_POLL_SECONDS):
            stage = status().get("progress") if listener else None
            if listener and stage and (stage != heard or listener is line):
                listener(*stage)
            heard = stage
    except BaseException:
        cancel()
        done.wait()
        raise
    finally:
        if line:
            line.clear()
    if failures:
        raise failures[0]
    return outcome(status())


def outcome(status: Status) -> Status:
    """Raises the failure that a final status records, or issues its warnings."""
    if "refused" in status:
        raise BadInputError(in_python_terms(status["refused"]))
    if "failed" in status:
        raise EulersparseError(in_python_terms(status["failed"]))
    if "heapMegabytes" in status:
        raise MemoryError(
            f"Java ran out of its {status['heapMegabytes']:,} MB, so start Python again with more in"
            " EULERSPARSE_MEMORY (such as 16g) or, on Spark, in spark.driver.memory."
        )
    report = json.loads(status.get("report", "{}"))
    # A walk's report comes with every answer, and holds only the warnings from its start.
    warn([*status.get("warnings", []), *(report.get("warnings", []) if report.get("kind") != "walk" else [])])
    return status


def request(job: str, arguments: Mapping[str, Any]) -> str:
    """The arguments as the library reads them."""
    return json.dumps({"job": job, **{name: v for name, v in arguments.items() if name != "progress"}})


class _Line:
    """One line that is rewritten in place: a display in a notebook, else on standard error."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._handle: Any = None
        self._text = ""

    @staticmethod
    def in_notebook() -> bool:
        ipython = sys.modules.get("IPython")
        return ipython is not None and hasattr(ipython.get_ipython(), "kernel")

    @staticmethod
    def is_watched() -> bool:
        return _Line.in_notebook() or (sys.stderr is not None and sys.stderr.isatty())

    def __call__(self, stage: str, detail: str) -> None:
        seconds = time.monotonic() - self._start
        self._show(f"eulersparse, {seconds:.0f} s: {stage}" + (f", {detail}" if detail else ""))

    def clear(self) -> None:
        if self._text:
            self._show("")

    def _show(self, text: str) -> None:
        if text == self._text:
            return
        if not self.in_notebook():
            print(f"\r{text.ljust(len(self._text))}\r", end="", file=sys.stderr, flush=True)
        elif self._handle is None:
            display = sys.modules["IPython"].display.display
            self._handle = display({"text/plain": text}, raw=True, display_id=True)
        else:
            self._handle.update({"text/plain": text}, raw=True)
        self._text = text
