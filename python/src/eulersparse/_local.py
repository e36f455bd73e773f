"""Jobs on the JVM inside this process."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ._columnar import ColumnarGraph, library_of
from ._errors import BadInputError
from ._graphs import LocalGraph, MatrixGraph, NetworkXGraph, is_instance
from ._jvm import bridge, enter
from ._running import Listed, Status, message, supervise
from ._vertices import Positions, Vertices


def local_graph(edges: Any, options: Mapping[str, Any], argument: str = "edges") -> LocalGraph:
    if "checkpoint_dir" in options:
        raise BadInputError(f"checkpoint_dir needs {argument} to be a Spark DataFrame.")
    if is_instance(edges, "pandas", "DataFrame") or is_instance(edges, "pandas", "Series"):
        from ._pandas import PandasGraph

        return PandasGraph(edges, argument, options)
    if library := library_of(edges):
        return ColumnarGraph(library, edges, argument, options)
    if is_instance(edges, "networkx", "Graph"):
        return NetworkXGraph(edges, argument, options)
    sparse = sys.modules.get("scipy.sparse")
    if isinstance(edges, np.ndarray) or (sparse is not None and sparse.issparse(edges)):
        return MatrixGraph(edges, argument, options)
    if is_instance(edges, "polars", "LazyFrame"):
        raise BadInputError(f"{argument} is a LazyFrame, so pass {argument}.collect().")
    kind = f"{type(edges).__module__.partition('.')[0]}.{type(edges).__name__}".removeprefix("builtins.")
    raise BadInputError(
        f"{argument} must be a PySpark, pandas or Polars DataFrame, an Arrow table, a SciPy or NumPy matrix,"
        f" or a NetworkX graph, but is of type {kind}."
    )


class Table(NamedTuple):
    """The declared columns of a result, with ids as positions. Each method gives one kind of answer."""

    graph: LocalGraph
    names: list[str]
    columns: list[Any]
    groups: list[Any] | None

    def arcs(self) -> Any:
        src, dst, values, *factors = self.columns
        graph = self.graph.arcs(src, dst, values, None if self.names[2] == "weight" else self.names[2])
        return self.graph.with_factors(graph, src, dst, factors[0]) if factors else graph

    def per_vertex(self) -> Any:
        return self.graph.per_vertex(self.columns[0], self.columns[-1], self.names[-1])

    def per_pair(self) -> Any:
        src, dst, values = self.columns
        return self.graph.per_pair(src, dst, values, self.names[2])

    def two_way(self) -> Any:
        rows, columns, values = self.columns
        return self.graph.table(rows, columns, values, self.names, self.groups)

    def classes(self) -> Any:
        return self.graph.classes(*self.columns)


class LocalCall:
    """Jobs on graphs whose vertices are in one list, and the table that the latest has left."""

    def __init__(self) -> None:
        self._call = bridge("ArrayCall")()
        self.graph: Any = None
        self._java_graphs: list[Any] = []
        self._groups: list[Any] | None = None
        self.closed = False

    @property
    def _java(self) -> Any:
        enter()
        return self._call

    def run(
        self, job: str, options: Mapping[str, Any], graphs: Mapping[str, Any], lists: Mapping[str, Any]
    ) -> Status:
        """Runs a job on graphs and lists, by their arguments' names. A question takes no graph."""
        enter()
        local: list[LocalGraph] = []
        for name, edges in graphs.items():
            is_sparsifier = name.endswith("sparsifier")
            own = local[0].options_of_sparsifier(edges, options) if is_sparsifier else options
            local.append(local_graph(edges, own, name))
            # The answer is of the same kind as the last full graph.
            self.graph = self.graph if is_sparsifier else local[-1]
        if options.get("with_factor") is True:
            self.graph.check_holds_factors()
        if local:
            self._java_graphs = _to_java(local, self.graph)
        if any(graph.undirected for graph in local):
            options = {**options, "undirected": options.get("undirected") or True}
        self._groups = None
        java_lists = [self._list_to_java(name, listed) for name, listed in lists.items()]
        sent = message(options, job=job, data=self.graph.description if local else "")
        return supervise(
            lambda: self._java.send(sent, self._java_graphs, java_lists),
            self._status,
            self.close,
            options.get("progress"),
        )

    def columns(self) -> list[Any]:
        return [_from_java(column) for column in self._java.table()]

    def answer(self, kind: Callable[[Table], Any]) -> Any:
        """The latest table, in the same kind of object as the graph."""
        return kind(Table(self.graph, self._status()["header"], self.columns(), self._groups))

    def close(self) -> None:
        self.closed = True
        self._java.close()

    def _list_to_java(self, name: str, listed: Listed) -> Any:
        ids = self._java_graphs[0].ids()
        ends = [listed.ids] if listed.partners is None else [listed.ids, listed.partners]
        columns = [ids.select(java_array(_find(self.graph, end, name)), 0) for end in ends]
        if listed.groups is not None:
            self._groups = list(dict.fromkeys(listed.groups))
            groups = Vertices(self._groups)
            columns.append(_java_ids(groups).select(java_array(groups.find(listed.groups, name)), 0))
        values = java_array(np.asarray(listed.values or [], dtype=np.float64))
        return bridge("ArrayGraph").list(name, values, columns)

    def _status(self) -> Status:
        status: Status = json.loads(str(self._java.status()))
        return status


def java_array(array: Any) -> Any:
    """Copies a NumPy array in one piece."""
    import jpype

    kinds = {"int32": jpype.JInt, "int64": jpype.JLong, "float64": jpype.JDouble}
    return jpype.JArray(kinds[array.dtype.name])(np.ascontiguousarray(array))


def _from_java(array: Any) -> Any:
    import jpype

    dtype = np.int32 if isinstance(array, jpype.JArray(jpype.JInt)) else np.float64
    return np.array(memoryview(array), dtype=dtype) if len(array) else np.empty(0, dtype=dtype)


def _find(graph: LocalGraph, ids: list[Any], argument: str) -> Positions:
    # True equals 1, so a mask would pass for the vertices 0 and 1.
    if isinstance(ids[0], bool | np.bool_) and isinstance(graph.vertices.names, np.ndarray):
        raise BadInputError(f"{argument} must list ids, but is a mask of booleans.")
    return graph.vertices.find(ids, argument)


def _java_ids(vertices: Vertices) -> Any:
    names, array_graph = vertices.names, bridge("ArrayGraph")
    return array_graph.texts(names) if isinstance(names, list) else array_graph.numbers(java_array(names))


def _to_java(graphs: Sequence[LocalGraph], first: LocalGraph) -> list[Any]:
    """The graphs on one list of vertices, which begins with those of ``first``."""
    array_graph = bridge("ArrayGraph")
    vertices: Vertices = first.vertices
    for other in graphs:
        vertices = vertices if other is first else vertices.extended(other.vertices)
    ids = _java_ids(vertices)
    java = []
    for graph in graphs:
        src, dst = graph.src, graph.dst
        if graph is not first:
            moved = vertices.find(graph.vertices.labels, "sparsifier")
            src, dst = moved[src], moved[dst]
        declared = len(first.vertices) if graph is first and first.declared else 0
        java.append(array_graph(ids, java_array(src), java_array(dst), java_array(graph.weight), declared))
    return java
