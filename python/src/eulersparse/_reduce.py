"""Reduces a graph to chosen vertices."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar, cast

from ._graphs import MatrixGraph, NetworkXGraph
from ._lists import id_list
from ._local import LocalCall, Table
from ._options import ReadOptions, checked
from ._results import Report, Result
from ._running import Listed
from ._spark import SparkCall, is_spark
from ._walk import call_on

if TYPE_CHECKING:
    from typing_extensions import Unpack

G = TypeVar("G")


class ReduceOptions(ReadOptions, total=False):
    epsilon: float
    timed: bool
    rates: bool
    damping: float
    tolerance: float


def reduce(edges: G, onto: Any, **options: Unpack[ReduceOptions]) -> Result[G]:
    """The graph of the random walk as seen only at the vertices ``onto``: the Schur complement.

    It is exact, or with ``epsilon`` sparse, with at most that error. With ``timed=True`` the weights are
    rates that keep hitting times, and with ``damping`` they are the reduced Google matrix; both are
    directed. A matrix keeps its shape, so that ids stay positions. On Spark, close the result or use it
    under ``with``.
    """
    arguments = checked("reduce", ReduceOptions, options)
    listed = onto if is_spark(onto) and is_spark(edges) else Listed(id_list(onto, "onto"))
    call = call_on(edges)
    try:
        report = Report(call.run("reduce", arguments, {"edges": edges}, {"onto": listed}))
        if isinstance(call, SparkCall):
            return Result(cast(G, call.table()), report, call.close)
        return Result(_graph(call, listed.ids, report["undirected"]), report)
    except BaseException:
        call.close()
        raise


def _graph(call: LocalCall, kept: list[Any], undirected: bool) -> Any:
    if isinstance(call.graph, MatrixGraph) and not undirected:
        # As arcs, the entries would be mirrored if the input's were.
        return call.answer(Table.two_way)
    if isinstance(call.graph, NetworkXGraph):
        src, dst, weight = call.columns()
        return call.graph.on_vertices(call.graph.vertices.find(kept, "onto"), src, dst, weight, undirected)
    return call.answer(Table.arcs)
