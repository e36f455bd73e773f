"""A Polars DataFrame or an Arrow table of arcs. Each needs no library but its own."""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ._errors import BadInputError
from ._graphs import LocalGraph, checked_weights, is_instance, positions
from ._tables import choose_columns, rows_of, sparsifier_options, unify
from ._vertices import Positions, Values, key_of, text_of, time_at

_WITHOUT_VIEW = {"string_view": "large_string", "binary_view": "large_binary"}


class Library(ABC):
    """The few operations on tables and columns in which the two libraries differ."""

    description: str

    @abstractmethod
    def names(self, table: Any) -> list[str]: ...

    @abstractmethod
    def columns(self, table: Any) -> list[Any]: ...

    @abstractmethod
    def table(self, columns: Sequence[Any], names: Sequence[str]) -> Any: ...

    @abstractmethod
    def column(self, values: Sequence[Any] | Values) -> Any: ...

    @abstractmethod
    def joined(self, first: Any, second: Any) -> Any | None:
        """One column after the other, if they have the same type."""

    @abstractmethod
    def take(self, column: Any, rows: Positions) -> Any: ...

    @abstractmethod
    def is_real(self, column: Any) -> bool: ...

    @abstractmethod
    def codes(self, column: Any) -> Positions | None:
        """Numbers the distinct values from 0, if their type can hold ids."""

    @abstractmethod
    def labels(self, column: Any) -> list[Any]:
        """The values in Python, without loss of nanoseconds."""

    def rows(self, table: Any) -> list[Any]:
        return list(zip(*map(self.labels, self.columns(table)), strict=True))


class _Polars(Library):
    description = "a Polars DataFrame"

    def __init__(self) -> None:
        self._pl = sys.modules["polars"]

    def names(self, table: Any) -> list[str]:
        return list(table.columns)

    def columns(self, table: Any) -> list[Any]:
        return list(table.get_columns())

    def table(self, columns: Sequence[Any], names: Sequence[str]) -> Any:
        return self._pl.DataFrame(dict(zip(names, columns, strict=True)))

    def column(self, values: Sequence[Any] | Values) -> Any:
        return self._pl.Series(values)

    def joined(self, first: Any, second: Any) -> Any | None:
        return self._pl.concat([first, second]) if first.dtype == second.dtype else None

    def take(self, column: Any, rows: Positions) -> Any:
        return column.gather(rows)

    def is_real(self, column: Any) -> bool:
        return bool(column.dtype.is_numeric() or column.dtype == self._pl.Boolean)

    def codes(self, column: Any) -> Positions | None:
        if column.dtype.is_nested() or column.dtype == self._pl.Object:
            return None
        return positions(column.to_physical().rank("dense").to_numpy() - 1 if len(column) else ())

    def labels(self, column: Any) -> list[Any]:
        if column.dtype == self._pl.Datetime and column.dtype.time_unit == "ns":
            return _times(column.to_physical().to_list(), column.dtype.time_zone)
        return list(column.to_list())


class _Arrow(Library):
    description = "an Arrow table"

    def __init__(self) -> None:
        self._pa = sys.modules["pyarrow"]

    def names(self, table: Any) -> list[str]:
        return list(table.schema.names)

    def columns(self, table: Any) -> list[Any]:
        return [self._pa.chunked_array(getattr(c, "chunks", [c]), c.type) for c in table.columns]

    def table(self, columns: Sequence[Any], names: Sequence[str]) -> Any:
        return self._pa.table(list(columns), names=list(names))

    def column(self, values: Sequence[Any] | Values) -> Any:
        return self._pa.array(values)

    def joined(self, first: Any, second: Any) -> Any | None:
        alike = first.type == second.type
        return self._pa.chunked_array([*first.chunks, *second.chunks], first.type) if alike else None

    def take(self, column: Any, rows: Positions) -> Any:
        if str(column.type) not in _WITHOUT_VIEW:
            return column.take(rows)
        # Arrow's cast to a view can leave out a buffer, and then crashes when Polars imports it.
        return self._pa.chunked_array([self._plain(column).take(rows).to_pylist()], column.type)

    def is_real(self, column: Any) -> bool:
        types = self._pa.types
        kinds = types.is_integer, types.is_floating, types.is_decimal, types.is_boolean
        return any(is_kind(column.type) for is_kind in kinds)

    def codes(self, column: Any) -> Positions | None:
        try:
            chunks = self._plain(column).dictionary_encode().chunks
        except NotImplementedError:
            return None
        return positions(np.concatenate([[], *(chunk.indices.to_numpy() for chunk in chunks)]))

    def labels(self, column: Any) -> list[Any]:
        column = self._plain(column)
        if self._pa.types.is_timestamp(column.type) and column.type.unit == "ns":
            return _times(column.cast("int64").to_pylist(), column.type.tz)
        return list(column.to_pylist())

    def _plain(self, column: Any) -> Any:
        """Without a dictionary or views, for which Arrow lacks some functions."""
        if self._pa.types.is_dictionary(column.type):
            chunks = getattr(column, "chunks", [column])
            values = self._plain(self._pa.array([], column.type.value_type)).type
            return self._pa.chunked_array([c.dictionary.cast(values).take(c.indices) for c in chunks], values)
        plain = _WITHOUT_VIEW.get(str(column.type))
        return column.cast(plain) if plain else column


def _times(nanos: Sequence[int | None], zone: str | None) -> list[Any]:
    return [None if count is None else time_at(count, zone is not None) for count in nanos]


def library_of(table: object) -> Library | None:
    if is_instance(table, "polars", "DataFrame"):
        return _Polars()
    if is_instance(table, "pyarrow", "Table") or is_instance(table, "pyarrow", "RecordBatch"):
        return _Arrow()
    return None


def listed_ids(listed: Any, argument: str) -> Any:
    """The values of a column or of a table with one column. Anything else stays as it is."""
    if library := library_of(listed):
        if len(names := library.names(listed)) != 1:
            raise BadInputError(f"{argument} must have one column, but has {names}.")
        return library.labels(library.columns(listed)[0])
    if is_instance(listed, "polars", "Series"):
        return _Polars().labels(listed)
    if is_instance(listed, "pyarrow", "Array") or is_instance(listed, "pyarrow", "ChunkedArray"):
        return _Arrow().labels(listed)
    return listed


class ColumnarGraph(LocalGraph):
    """Answers are tables of the same library, with the columns of the command line."""

    declared = False

    def __init__(self, library: Library, table: Any, argument: str, options: Mapping[str, Any]) -> None:
        self._library, self.description = library, library.description
        names, columns = library.names(table), library.columns(table)
        numeric = [library.is_real(column) for column in columns]
        src, dst, weight = choose_columns(names, numeric, argument, options)
        self._names = names[src], names[dst], "weight" if weight < 0 else names[weight]
        self._ends = columns[src], columns[dst]
        self._number_ids(argument)
        self.weight = checked_weights(
            np.ones(len(self.src)) if weight < 0 else columns[weight].to_numpy(),
            f"The column {self._names[2]!r} of {argument}",
            lambda row: f"Row {row} of {argument}",
        )

    def _number_ids(self, argument: str) -> None:
        library, size = self._library, len(self._ends[0])
        for end, name in zip(self._ends, self._names, strict=False):
            if (missing := np.asarray(end.is_null().to_numpy(), dtype=bool)).any():
                raise BadInputError(f"Row {np.argmax(missing)} of {argument} has no {name!r}.")
        both = library.joined(*self._ends)
        found: dict[Hashable, int] = {}
        labels: list[Any] = []
        parts = []
        for column in self._ends if both is None else [both]:
            if (codes := library.codes(column)) is None:
                raise BadInputError(f"The ids of {argument} must be plain values, not lists or records.")
            self._ids = library.take(column, rows_of(codes, int(codes.max(initial=-1)) + 1))
            own = library.labels(self._ids)
            places = positions([found.setdefault(key_of(label), len(found)) for label in own])
            if any(label != label for label in own):
                raise BadInputError(f"An id of {argument} is NaN.")
            if len(np.unique(places)) < len(own):
                raise BadInputError(f"Python cannot tell some ids of {argument} apart, so cast them to text.")
            labels += [own[code] for code in np.flatnonzero(places >= len(labels)).tolist()]
            parts.append(places[codes])
        self.vertices, codes = unify(labels, np.concatenate(parts), argument)
        self.src, self.dst = codes[:size], codes[size:]
        if both is None:
            self._ids = self._column_of(self.vertices.labels)

    def _column_of(self, labels: Sequence[Any]) -> Any:
        """Values of several types become text, as on Spark."""
        alike = len(set(map(type, labels))) < 2
        return self._library.column(labels if alike else [text_of(label) for label in labels])

    def _with_ids(self, ids: Sequence[Positions], values: Sequence[Values], names: Sequence[str]) -> Any:
        library = self._library
        return library.table(
            [*(library.take(self._ids, v) for v in ids), *map(library.column, values)], names
        )

    def arcs(self, src: Positions, dst: Positions, values: Values, name: str | None = None) -> Any:
        order, library = np.lexsort((dst, src)), self._library
        ends = [
            library.take(end, rows_of(codes, len(self.vertices))[kept[order]])
            # A column that lacks one of the ids gives way to the type of both columns.
            if np.isin(kept, codes).all()
            else library.take(self._ids, kept[order])
            for end, codes, kept in zip(self._ends, (self.src, self.dst), (src, dst), strict=True)
        ]
        names = [*self._names[:2], name or self._names[2]]
        return library.table([*ends, library.column(values[order])], names)

    def names(self) -> Sequence[Any]:
        return self._names

    def with_factors(self, graph: Any, src: Positions, dst: Positions, factors: Values) -> Any:
        library = self._library
        column = library.column(factors[np.lexsort((dst, src))])
        return library.table([*library.columns(graph), column], [*self._names, "factor"])

    def per_vertex(self, vertices: Positions, values: Values, name: str) -> Any:
        order = np.argsort(vertices)
        return self._with_ids([vertices[order]], [values[order]], ("id", name))

    def classes(self, vertices: Positions, classes: Positions) -> Any:
        inside = classes >= 0
        return self._with_ids([vertices[inside], classes[inside]], [], ("id", "class"))

    def table(
        self,
        rows: Positions,
        columns: Positions,
        values: Values,
        names: Sequence[str],
        groups: Sequence[Any] | None = None,
    ) -> Any:
        library = self._library
        second = self._ids if groups is None else self._column_of(groups)
        cells = library.take(self._ids, rows), library.take(second, columns), library.column(values)
        return library.table(cells, names)

    def per_pair(self, src: Positions, dst: Positions, values: Values, name: str) -> Any:
        return self._with_ids([src, dst], [values], ("src", "dst", name))

    def options_of_sparsifier(self, sparsifier: Any, options: Mapping[str, Any]) -> Mapping[str, Any]:
        library = library_of(sparsifier)
        known = library is not None and {*self._names} <= {*library.names(sparsifier)}
        return sparsifier_options(options, self._names if known else ())
