"""A pandas DataFrame of arcs."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._errors import BadInputError
from ._graphs import LocalGraph, checked_weights, positions
from ._jvm import bridge
from ._options import COLUMNS, column_positions
from ._running import outcome, request
from ._vertices import Positions, Values, Vertices


class PandasGraph(LocalGraph):
    description = "a pandas DataFrame"
    declared = False

    def __init__(self, frame: pd.DataFrame, argument: str, options: Mapping[str, Any]) -> None:
        src, dst, weight = _choose_columns(frame, argument, options)
        self._ends = frame.iloc[:, src], frame.iloc[:, dst]
        self._weight_name = "weight" if weight < 0 else frame.columns[weight]
        # Columns of different types would be rounded to a common one.
        alike = self._ends[0].dtype == self._ends[1].dtype
        both = pd.concat([end if alike else end.astype(object) for end in self._ends], ignore_index=True)
        try:
            codes, _ = both.factorize()
        except TypeError as failure:
            raise BadInputError(f"The ids of {argument} must be hashable ({failure}).") from None
        if (codes < 0).any():
            end, row = divmod(int(np.argmin(codes)), len(frame))
            raise BadInputError(f"Row {frame.index[row]} of {argument} has no {self._ends[end].name!r}.")
        self.src, self.dst = positions(codes[: len(frame)]), positions(codes[len(frame) :])
        self._ids = both.iloc[_rows_of(positions(codes), int(codes.max(initial=-1)) + 1)]
        signed = pd.api.types.is_signed_integer_dtype(self._ids.dtype)
        self.vertices = Vertices(self._ids.to_numpy(dtype=np.int64) if signed else self._ids.tolist())
        if weight < 0:
            self.weight = np.ones(len(frame))
        else:
            column = frame.iloc[:, weight]
            self.weight = checked_weights(
                column.to_numpy(dtype=np.float64, na_value=np.nan) if _is_real(column) else column.to_numpy(),
                f"The column {self._weight_name!r} of {argument}",
                lambda row: f"Row {frame.index[row]} of {argument}",
            )

    def arcs(self, src: Positions, dst: Positions, values: Values, name: str | None = None) -> Any:
        order = np.lexsort((dst, src))
        columns = [
            end.iloc[_rows_of(codes, len(self.vertices))[kept[order]]].reset_index(drop=True)
            for end, codes, kept in zip(self._ends, (self.src, self.dst), (src, dst), strict=True)
        ]
        return pd.concat([*columns, pd.Series(values[order], name=name or self._weight_name)], axis=1)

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
        pairs = pd.MultiIndex.from_arrays([self._index(src, "src"), self._index(dst, "dst")])
        return pd.Series(values, index=pairs, name=name)

    def options_of_sparsifier(self, sparsifier: Any, options: Mapping[str, Any]) -> Mapping[str, Any]:
        names = [self._ends[0].name, self._ends[1].name, self._weight_name]
        known = isinstance(sparsifier, pd.DataFrame) and all(name in sparsifier.columns for name in names)
        others = {name: value for name, value in options.items() if name not in COLUMNS}
        return {**others, **dict(zip(COLUMNS, names, strict=True))} if known else others

    def _index(self, vertices: Positions, name: str) -> Any:
        return pd.Index(self._ids.iloc[vertices], name=name, tupleize_cols=False)


def _by_id(series: pd.Series[Any]) -> pd.Series[Any]:
    try:
        return series.sort_index()
    except TypeError:
        return series


def _rows_of(codes: Positions, count: int) -> Positions:
    """For each code that occurs, a row that has it."""
    rows = np.zeros(count, dtype=np.int32)
    rows[codes] = np.arange(len(codes), dtype=np.int32)
    return rows


def _is_real(column: pd.Series[Any]) -> bool:
    return pd.api.types.is_numeric_dtype(column) and not pd.api.types.is_complex_dtype(column)


def _choose_columns(frame: pd.DataFrame, argument: str, options: Mapping[str, Any]) -> list[int]:
    """Lets the library choose, as for any other table. Columns named 0, 1, 2 are taken in that order."""
    names: list[Any] = list(frame.columns)
    if len(names) > 1 and names == list(frame.index):
        if names != list(range(len(names))):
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
    arguments = {
        **column_positions(names, options),
        "names": [str(name) for name in names],
        "numeric": [_is_real(frame.iloc[:, column]) for column in range(len(names))],
    }
    call = bridge("ArrayCall")()
    call.run(request("columns", arguments), [])
    status = json.loads(str(call.status()))
    if "refused" in status:
        status["refused"] = f"In {argument}, {status['refused']}"
    return list(outcome(status)["columns"])
