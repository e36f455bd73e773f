"""Waits for a job in the JVM, shows its progress, and cancels it on an interrupt."""

from __future__ import annotations

import json
import sys
import threading
import time
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ._errors import BadInputError, EulersparseError, warn
from ._options import COLUMNS, Progress, column_positions, plain

PROTOCOL = 2
"""The version of what this package and the jar send each other."""

Status = dict[str, Any]

_POLL_SECONDS = 0.25


class Listed(NamedTuple):
    """A list that goes with a job: ids of the graph, and at most one more column."""

    ids: list[Any]
    partners: list[Any] | None = None
    groups: list[Any] | None = None
    values: list[float] | None = None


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
    worker = threading.Thread(target=guarded, daemon=True)
    worker.start()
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
    # The thread leaves the JVM only as it ends.
    worker.join()
    if failures:
        raise failures[0]
    return outcome(status())


def outcome(status: Status) -> Status:
    """Raises the failure that a final status records, or issues its warnings."""
    if "refused" in status:
        raise BadInputError(status["refused"])
    if "failed" in status:
        raise EulersparseError(status["failed"])
    if "heapMegabytes" in status:
        raise MemoryError(
            f"Java ran out of its {status['heapMegabytes']:,} MB, so start Python again with more in"
            " EULERSPARSE_MEMORY (such as 16g) or, on Spark, in spark.driver.memory."
        )
    warn(status.get("warnings", []))
    return status


def message(options: Mapping[str, Any], columns: list[Any] | None = None, **fields: object) -> str:
    """A call as the library reads it. The options on columns count only if the table's are given."""
    sent = {name: value for name, value in options.items() if name not in (*COLUMNS, "progress")}
    if columns is not None:
        sent.update(column_positions(columns, options))
    return json.dumps({"options": sent, **fields}, default=plain)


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
