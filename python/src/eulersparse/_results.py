"""What jobs return."""

from __future__ import annotations

import html
import json
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from ._errors import EulersparseError

G = TypeVar("G")


class SweepPoint(NamedTuple):
    """The measured error of a sparsifier of one size."""

    keep: float
    arcs: int
    error: float


class Report(Mapping[str, Any]):
    """The JSON report of a job. ``report["arcsOut"]`` is also ``report.arcs_out``."""

    def __init__(self, status: Mapping[str, Any]) -> None:
        self._json: str = status["report"]
        self._fields: dict[str, Any] = json.loads(self._json)
        self._summary: str = status["summary"].rstrip()
        self._html: str | None = status.get("html")
        self._inline_html: str | None = status.get("inlineHtml")

    def to_json(self) -> str:
        """The text that the command line writes for ``--report``."""
        return self._json

    def to_html(self) -> str:
        """The self-contained page of a sparsification or a comparison; for other jobs, the summary."""
        return self._html or f"<pre>{html.escape(self._summary)}</pre>"

    def __getattr__(self, name: str) -> Any:
        field = re.sub("_(.)", lambda letter: letter[1].upper(), name)
        if name.startswith("_") or field not in self._fields:
            raise AttributeError(f"The report has no field {name!r}.")
        return self._fields[field]

    def __getitem__(self, field: str) -> Any:
        return self._fields[field]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(re.sub("([A-Z])", r"_\1", field).lower() for field in self)]

    def __repr__(self) -> str:
        return self._summary

    def _repr_html_(self) -> str | None:
        return self._inline_html


class Result(Generic[G]):
    """A sparsifier and its report. On Spark it holds cached data until it is closed."""

    def __init__(self, edges: G, report: Report, release: Callable[[], None] | None = None) -> None:
        self.report = report
        self._edges = edges
        self._release = release
        self._closed = False

    @property
    def edges(self) -> G:
        """The kept arcs with their new weights, in the same kind of object as the input."""
        if self._closed:
            raise EulersparseError(
                "This result is closed, so write or collect its edges before the `with` block ends."
            )
        return self._edges

    def close(self) -> None:
        """Frees what Spark holds. A result in this process holds nothing, and stays usable."""
        if self._release is not None and not self._closed:
            self._closed = True
            self._release()

    def __enter__(self) -> Result[G]:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return repr(self.report)

    def _repr_html_(self) -> str | None:
        return self.report._repr_html_()
