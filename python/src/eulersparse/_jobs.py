"""The sparsifier's jobs. Each takes any kind of graph, and answers in kind."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from ._errors import BadInputError
from ._local import LocalCall, local_graph
from ._options import (
    BalanceOptions,
    MethodOptions,
    RankOptions,
    ReadOptions,
    SparsifyOptions,
    checked,
    real,
)
from ._results import Report, Result, SweepPoint
from ._running import Status
from ._spark import SparkCall, is_spark
from ._vertices import text_of
from ._walk import Walk

if TYPE_CHECKING:
    from pyspark.sql import SparkSession
    from typing_extensions import Unpack

G = TypeVar("G")


def sparsify(edges: G, **options: Unpack[SparsifyOptions]) -> Result[G]:
    """Thins a graph, and measures the spectral error.

    The goal is one of ``epsilon`` (about the fewest arcs with at most this error; 0.25 by default),
    ``keep`` (at most this fraction of the arcs) and ``max_arcs``. On Spark, close the result or use
    it under ``with``.
    """
    arguments = checked("sparsify", SparsifyOptions, options)
    goals = [name for name in ("epsilon", "keep", "max_arcs") if name in arguments]
    if len(goals) > 1:
        raise BadInputError(f"Give only one of {' and '.join(goals)}.")
    if is_spark(edges):
        frame: Any = edges
        spark_call = SparkCall(frame.sparkSession)
        try:
            report = Report(spark_call.run("sparsify", arguments, frame))
            return Result(cast(G, spark_call.table()), report, spark_call.close)
        except BaseException:
            spark_call.close()
            raise
    graph, call = local_graph(edges, arguments), LocalCall()
    report = Report(call.run("sparsify", {**arguments, "data": graph.description}, graph))
    return Result(graph.arcs(*call.table()), report)


def inspect(edges: Any, **options: Unpack[BalanceOptions]) -> Report:
    """Describes a graph and predicts its error at a few sizes, without thinning it."""
    return Report(_summarise("inspect", edges, checked("inspect", BalanceOptions, options)))


def sweep(edges: Any, fractions: Iterable[float], **options: Unpack[MethodOptions]) -> list[SweepPoint]:
    """Measures the error at each fraction of the arcs, balancing the graph only once."""
    keeps = [real("Each of the fractions", fraction) for fraction in fractions]
    if not keeps or not all(0 < keep <= 1 for keep in keeps):
        raise BadInputError(f"fractions must list numbers above 0 and at most 1, but is {keeps}.")
    points = _summarise("sweep", edges, checked("sweep", MethodOptions, options, fractions=keeps))["points"]
    return [
        SweepPoint(keep, int(arcs), float(error)) for keep, (arcs, error) in zip(keeps, points, strict=True)
    ]


def verify(
    original: Any, sparsifier: Any, *, epsilon: float | None = None, **options: Unpack[BalanceOptions]
) -> Report:
    """Checks anyone's sparsifier and measures its error: see ``accepted``, ``broken`` and ``error``."""
    arguments = checked("verify", BalanceOptions, options, epsilon=epsilon)
    if is_spark(original) != is_spark(sparsifier):
        raise BadInputError("Either both of original and sparsifier are Spark DataFrames, or neither.")
    if is_spark(original):
        with SparkCall(original.sparkSession) as call:
            call.run("hold", {"progress": False}, sparsifier)
            return Report(call.run("verify", arguments, original))
    graph = local_graph(original, arguments, "original")
    thin = local_graph(sparsifier, graph.options_of_sparsifier(sparsifier, arguments), "sparsifier")
    return Report(LocalCall().run("verify", arguments, graph, thin))


def resistances(edges: G, **options: Unpack[BalanceOptions]) -> G:
    """The graph with each arc's estimated effective ``resistance`` in place of its weight."""
    arguments = checked("resistances", BalanceOptions, options)
    if is_spark(edges):
        return cast(G, _spark_table("resistances", edges, arguments))
    graph, call = local_graph(edges, arguments), LocalCall()
    call.run("resistances", arguments, graph)
    return cast(G, graph.arcs(*call.table(), name="resistance"))


def rank(
    edges: Any,
    source: Hashable | None = None,
    *,
    sources: Any = None,
    top: int | None = None,
    tolerance: float | None = None,
    **options: Unpack[RankOptions],
) -> Any:
    """Weighted PageRank, summing to 1. With a ``source``, every walk restarts there.

    With many ``sources``, the result is that of ``Walk.rank``.
    """
    arguments = checked("rank", RankOptions, options)
    if sources is not None:
        if source is not None:
            raise BadInputError("Give only one of source and sources.")
        with Walk(edges, **checked("rank", RankOptions, options, tolerance=tolerance)) as walk:
            return walk.rank(sources, top=top)
    if top is not None or tolerance is not None:
        raise BadInputError("top and tolerance need sources, a list of ids.")
    if is_spark(edges):
        return _spark_table(
            "rank", edges, arguments if source is None else {**arguments, "source": text_of(source)}
        )
    graph, call = local_graph(edges, arguments), LocalCall()
    if source is not None:
        arguments["source"] = str(graph.vertices.names[int(graph.vertices.find([source], "source")[0])])
    call.run("rank", arguments, graph)
    vertices, _, values = call.table()
    return graph.per_vertex(vertices, values, "rank")


def generate(
    family: str, vertices: int = 1000, degree: int = 50, *, seed: int = 1, spark: SparkSession | None = None
) -> Any:
    """A test graph as ``src``, ``dst`` and ``weight``: in pandas, or in the given Spark session."""
    arguments = checked(
        "generate", ReadOptions, {}, family=family, vertices=vertices, degree=degree, seed=seed
    )
    if spark is not None:
        return _spark_table("generate", spark.range(0), arguments)
    import pandas as pd

    call = LocalCall()
    call.run("generate", arguments)
    src, dst, weight = call.table()
    return pd.DataFrame({"src": src.astype(np.int64), "dst": dst.astype(np.int64), "weight": weight})


def _summarise(job: str, edges: Any, arguments: Mapping[str, Any]) -> Status:
    if is_spark(edges):
        with SparkCall(edges.sparkSession) as call:
            return call.run(job, arguments, edges)
    return LocalCall().run(job, arguments, local_graph(edges, arguments))


def _spark_table(job: str, edges: Any, arguments: Mapping[str, Any]) -> Any:
    with SparkCall(edges.sparkSession) as call:
        call.run(job, arguments, edges)
        return call.detached_table()
