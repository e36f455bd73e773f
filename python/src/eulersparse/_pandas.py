"""A pandas DataFrame of arcs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

import numpy as np
import pandas as pd

from ._errors import BadInputError
from ._graphs import LocalGraph, checked_weights, positions
from ._options import COLUMNS
from ._tables import CLEAR, choose_columns, directions, rows_of, sparsifier_options, unify
from ._vertices import Positions, Values, Vertices, key_of


class PandasGraph(LocalGraph):
    description = "a pandas DataFrame"
    declared = False

    def __init__(self, edges: Any, argument: str, options: Mapping[str, Any]) -> None:
        self._is_series = isinstance(edges, pd.Series)
        frame = _frame_of(edges, argument) if self._is_series else edges
        if self._is_series:
            options = {"weight_col": frame.columns[0], **options}
        levels = _id_levels(frame, options)
        columns = [*levels, *(frame.iloc[:, column] for column in range(frame.shape[1]))]
        src, dst, weight = _choose_columns(frame, columns, argument, options)
        self._ends = columns[src], columns[dst]
        self._in_index = [columns[end].name for end in sorted((src, dst)) if end < len(levels)]
        self._weight_name = "weight" if weight < 0 else columns[weight].name
        self._number_ids(frame.index, argument)
        if weight < 0:
            self.weight = np.ones(len(frame))
        else:
            column = columns[weight]
            self.weight = checked_weights(
                column.to_numpy(dtype=np.float64, na_value=np.nan) if _is_real(column) else column.to_numpy(),
                f"The column {self._weight_name!r} of {argument}",
                lambda row: f"Row {frame.index[row]} of {argument}",
            )

    def _number_ids(self, rows: pd.Index[Any], argument: str) -> None:
        # Columns of different types would be rounded to a common one.
        alike = self._ends[0].dtype == self._ends[1].dtype
        both = pd.concat([end if alike else end.astype(object) for end in self._ends], ignore_index=True)
        if (missing := both.isna().to_numpy()).any():
            end, row = divmod(int(np.argmax(missing)), len(rows))
            raise BadInputError(f"Row {rows[row]} of {argument} has no {self._ends[end].name!r}.")
        try:
            codes = _codes(both)
        except TypeError as failure:
            raise BadInputError(f"The ids of {argument} must be hashable ({failure}).") from None
        self._ids = both.iloc[rows_of(codes, int(codes.max(initial=-1)) + 1)]
        if pd.api.types.is_signed_integer_dtype(self._ids.dtype):
            self.vertices = Vertices(self._ids.to_numpy(dtype=np.int64))
        else:
            self.vertices, codes = unify(self._ids.tolist(), codes, argument)
            if len(self.vertices) < len(self._ids):
                self._ids = pd.Series(self.vertices.labels)
        self.src, self.dst = codes[: len(rows)], codes[len(rows) :]

    def arcs(self, src: Positions, dst: Positions, values: Values, name: str | None = None) -> Any:
        order = np.lexsort((dst, src))
        ends = [
            self._column_like(end, codes, kept[order]).reset_index(drop=True)
            for end, codes, kept in zip(self._ends, (self.src, self.dst), (src, dst), strict=True)
        ]
        weights = pd.Series(values[order], name=name or self._weight_name)
        frame = pd.concat([*ends, weights], axis=1)
        if self._in_index:
            frame = frame.set_index(self._in_index)
        return frame.iloc[:, 0] if self._is_series else frame

    def names(self) -> Sequence[Any]:
        return [*(end.name for end in self._ends), self._weight_name]

    def with_factors(self, graph: Any, src: Positions, dst: Positions, factors: Values) -> Any:
        return pd.DataFrame(graph).assign(factor=factors[np.lexsort((dst, src))])

    def _column_like(self, end: pd.Series[Any], codes: Positions, wanted: Positions) -> pd.Series[Any]:
        """Ids as a column of the input has them. If it lacks one, they get the type of both columns."""
        if np.isin(wanted, codes).all():
            return end.iloc[rows_of(codes, len(self.vertices))[wanted]]
        return pd.Series(self._ids.iloc[wanted], name=end.name)

    def per_vertex(self, vertices: Positions, values: Values, name: str) -> Any:
        return _by_id(pd.Series(values, index=self._index(vertices, "id"), name=name))

    def classes(self, vertices: Positions, classes: Positions) -> Any:
        inside = classes >= 0
        return _by_id(
            self._ids.iloc[classes[inside]].set_axis(self._index(vertices[inside], "id")).rename("class")
        )

    def table(
        self,
        rows: Positions,
        columns: Positions,
        values: Values,
        names: Sequence[str],
        groups: Sequence[Any] | None = None,
    ) -> Any:
        second = self._ids if groups is None else pd.Series(groups)
        cells = self._ids.iloc[rows].array, second.iloc[columns].array, values
        return pd.DataFrame(dict(zip(names, cells, strict=True)))

    def per_pair(self, src: Positions, dst: Positions, values: Values, name: str) -> Any:
        # From positions, since pandas would compare the ids only up to a NUL.
        levels, codes = zip(*(np.unique(end, return_inverse=True) for end in (src, dst)), strict=True)
        ids = [self._index(level, "id") for level in levels]
        pairs = pd.MultiIndex(ids, codes, names=["src", "dst"], verify_integrity=False)
        return pd.Series(values, index=pairs, name=name)

    def options_of_sparsifier(self, sparsifier: Any, options: Mapping[str, Any]) -> Mapping[str, Any]:
        names = [self._ends[0].name, self._ends[1].name, self._weight_name]
        known = isinstance(sparsifier, pd.DataFrame) and {*names} <= {*sparsifier, *sparsifier.index.names}
        return sparsifier_options(options, names if known else ())

    def _index(self, vertices: Positions, name: str) -> Any:
        return pd.Index(self._ids.iloc[vertices], name=name, tupleize_cols=False)


def _by_id(series: pd.Series[Any]) -> pd.Series[Any]:
    try:
        return series.sort_index()
    except TypeError:
        return series


def _codes(ids: pd.Series[Any]) -> Positions:
    """Numbers the distinct ids from 0."""
    if ids.dtype != object and getattr(ids.dtype, "storage", None) != "python":
        return positions(ids.factorize()[0])
    objects = ids.to_numpy(dtype=object)
    if any(issubclass(kind, datetime | np.datetime64) for kind in set(map(type, objects))):
        objects = np.fromiter(map(key_of, objects), dtype=object, count=len(objects))
    # If it finds nothing but strings, pandas compares them only up to a NUL.
    return positions(pd.factorize(np.append(objects, np.array([None])))[0][:-1])


def _is_real(column: pd.Series[Any]) -> bool:
    return pd.api.types.is_numeric_dtype(column) and not pd.api.types.is_complex_dtype(column)


def _frame_of(series: pd.Series[Any], argument: str) -> pd.DataFrame:
    if series.index.nlevels < 2:
        raise BadInputError(f"{argument} is a Series, so it needs a MultiIndex of sources and targets.")
    return series.to_frame("weight" if series.name in (None, *series.index.names) else series.name)


def _id_levels(frame: pd.DataFrame, options: Mapping[str, Any]) -> list[pd.Series[Any]]:
    """The levels of the index as columns, unless the index only labels the rows."""
    index, names = frame.index, list(frame.columns)
    levels = {
        f"level_{level}" if name is None else name: level
        for level, name in enumerate(index.names)
        if (index.nlevels > 1 if name is None else name not in names)
    }
    named = any(options.get(option) in levels for option in COLUMNS)
    if levels and not named and (index.nlevels == 1 or None in index.names):
        of_columns = directions(names)
        if all(option in options for option in COLUMNS[:2]):
            return []
        if max(of_columns, default=0) > 0 > min(of_columns, default=0):
            return []
        if index.nlevels == 1 and len(names) > 1 and abs(directions(list(levels))[0]) < CLEAR:
            return []
    return [pd.Series(index.get_level_values(level), name=name) for name, level in levels.items()]


def _choose_columns(
    frame: pd.DataFrame, columns: Sequence[pd.Series[Any]], argument: str, options: Mapping[str, Any]
) -> list[int]:
    """Columns named 0, 1, 2 are taken in that order. Levels of the index come first, and are no weights."""
    names: list[Any] = [column.name for column in columns]
    own = names[len(columns) - frame.shape[1] :]
    if len(frame) == len(own) > 1 and own == list(frame.index):
        if own != list(range(len(frame))):
            raise BadInputError(
                f"{argument} looks like a matrix, so pass {argument}.to_numpy() or list its arcs."
            )
        if not any(name in options for name in COLUMNS):
            raise BadInputError(
                f"{argument} could be a matrix or a list of arcs, so pass {argument}.to_numpy()"
                " or give src_col and dst_col."
            )
    if names == [0, 1, 2] and not any(name in options for name in COLUMNS):
        return [0, 1, 2]
    levels = len(columns) - len(own)
    numeric = [place >= levels and _is_real(column) for place, column in enumerate(columns)]
    return choose_columns(names, numeric, argument, options)
