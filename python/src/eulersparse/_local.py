"""Jobs on the JVM inside this process."""

from __future__ import annotations

import json
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._errors import BadInputError
from ._graphs import LocalGraph, MatrixGraph, NetworkXGraph, is_instance, positions
from ._jvm import bridge
from ._options import COLUMNS
from ._running import Status, request, supervise
from ._vertices import Positions, Values, Vertices


def local_graph(edges: Any, options: Mapping[str, Any], argument: str = "edges") -> LocalGraph:
    if "checkpoint_dir" in options:
        raise BadInputError(f"checkpoint_dir needs {argument} to be a Spark DataFrame.")
    if is_instance(edges, "pandas", "DataFrame"):
        from ._pandas import PandasGraph

        return PandasGraph(edges, argument, options)
    if is_instance(edges, "networkx", "Graph"):
        return NetworkXGraph(edges, argument, options)
    sparse = sys.modules.get("scipy.sparse")
    if isinstance(edges, np.ndarray) or (sparse is not None and sparse.issparse(edges)):
        return MatrixGraph(edges, argument, options)
    raise BadInputError(
        f"{argument} must be a PySpark or pandas DataFrame, a SciPy or NumPy matrix, or a NetworkX graph,"
        f" but is of type {type(edges).__name__}."
    )


class LocalCall:
    """A job on graphs whose vertices are in one list, and the table that it leaves."""

    def __init__(self) -> None:
        self._java = bridge("ArrayCall")()
        self.closed = False

    def run(self, job: str, arguments: Mapping[str, Any], *graphs: LocalGraph) -> Status:
        sent = {name: value for name, value in arguments.items() if name not in COLUMNS}
        if any(graph.undirected for graph in graphs):
            sent["undirected"] = True
        java = _to_java(graphs) if graphs else []
        return supervise(
            lambda: self._java.run(request(job, sent), java),
            self._status,
            self.close,
            arguments.get("progress"),
        )

    def ask(
        self, job: str, arguments: Mapping[str, Any], listed: Any = (), partners: Any = (), numbers: Any = ()
    ) -> Status:
        """A question about the graph of an earlier job "walk"."""
        lists = (
            java_array(positions(listed)),
            java_array(positions(partners)),
            java_array(np.asarray(numbers, dtype=np.float64)),
        )
        return supervise(
            lambda: self._java.ask(request(job, arguments), *lists),
            self._status,
            self.close,
            arguments.get("progress"),
        )

    def close(self) -> None:
        self.closed = True
        self._java.close()

    def table(self) -> tuple[Positions, Positions, Values]:
        first, second, values = self._java.first(), self._java.second(), self._java.values()
        return _from_java(first, np.int32), _from_java(second, np.int32), _from_java(values, np.float64)

    def _status(self) -> Status:
        status: Status = json.loads(str(self._java.status()))
        return status


def java_array(array: Any) -> Any:
    """Copies a NumPy array in one piece."""
    import jpype

    kinds = {"int32": jpype.JInt, "int64": jpype.JLong, "float64": jpype.JDouble}
    return jpype.JArray(kinds[array.dtype.name])(np.ascontiguousarray(array))


def _from_java(array: Any, dtype: type) -> Any:
    return np.array(memoryview(array), dtype=dtype) if len(array) else np.empty(0, dtype=dtype)


def _to_java(graphs: Sequence[LocalGraph]) -> list[Any]:
    first, array_graph = graphs[0], bridge("ArrayGraph")
    vertices: Vertices = first.vertices
    for other in graphs[1:]:
        vertices = vertices.extended(other.vertices)
    names = vertices.names
    ids = array_graph.texts(names) if isinstance(names, list) else array_graph.numbers(java_array(names))
    java = []
    for graph in graphs:
        src, dst = graph.src, graph.dst
        if graph is not first:
            moved = vertices.find(graph.vertices.labels, "sparsifier")
            src, dst = moved[src], moved[dst]
        declared = len(first.vertices) if graph is first and first.declared else 0
        java.append(array_graph(ids, java_array(src), java_array(dst), java_array(graph.weight), declared))
    return java
