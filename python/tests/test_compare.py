"""Comparing answers, and carrying other columns by each arc's factor."""

import networkx as nx
import numpy as np
import polars as pl
import pytest

import eulersparse as es


def test_compare_gives_the_in_weights_of_numpy(matrix):
    result = es.sparsify(matrix, keep=0.5, effort="fast", compare=True)
    errors = result.edges.sum(0) / matrix.sum(0) - 1
    report = es.compare(matrix, result.edges, answers=["in_weights", "pageRank"])
    assert list(report.answers) == ["inWeights", "pageRank"]
    for answers in (report.answers, result.report.answers):
        assert answers["inWeights"]["p95"] == pytest.approx(np.quantile(abs(errors), 0.95))
        assert answers["inWeights"]["bias"] == pytest.approx(errors.mean())
        assert answers["pageRank"]["worst"] < 1e-6
    assert "How far the answers moved" in report.to_html()


def test_factors_carry_another_column_in_pandas(frame):
    trips = frame.assign(fare=3 * frame.trips)
    thin = es.sparsify(trips, keep=0.5, effort="fast", with_factor=True).edges
    assert list(thin.columns) == ["from", "to", "trips", "factor"]
    carried = trips.merge(thin[["from", "to", "factor"]])
    fares = (carried.fare * carried.factor).groupby(carried["from"]).sum()
    assert fares.to_dict() == pytest.approx(trips.groupby("from").fare.sum().to_dict())


def test_factors_carry_another_column_on_spark(spark, rows):
    trips = spark.createDataFrame(rows, "a string, b string, weight double").selectExpr(
        "*", "3 * weight as fare"
    )
    with es.sparsify(trips, src_col="a", dst_col="b", keep=0.5, effort="fast", with_factor=True) as thin:
        carried = trips.join(thin.edges.select("a", "b", "factor"), ["a", "b"])
        count, fares = carried.selectExpr("count(*)", "sum(fare * factor)").first()
        assert (count, fares) == (thin.report.arcs_out, pytest.approx(3 * sum(row[2] for row in rows)))
        assert (
            es.compare(trips, thin.edges, src_col="a", dst_col="b", answers="pageRank").answers["pageRank"][
                "worst"
            ]
            < 1e-6
        )


def test_every_kind_of_graph_has_factors_or_says_why_not(rows, matrix, frame):
    before = {(u, v): weight for u, v, weight in rows}
    options = {"keep": 0.5, "effort": "fast", "with_factor": True}
    table = es.sparsify(pl.DataFrame(rows, ["src", "dst", "weight"], orient="row"), **options).edges
    assert all(weight / before[u, v] == factor for u, v, weight, factor in table.rows())
    for graph in (nx.DiGraph(), nx.MultiDiGraph()):
        graph.add_weighted_edges_from(rows)
        thin = es.sparsify(graph, **options).edges
        assert all(arc["weight"] / before[u, v] == arc["factor"] for u, v, arc in thin.edges(data=True))
    with pytest.raises(es.BadInputError, match="A matrix has no place"):
        es.sparsify(matrix, **options)
    with pytest.raises(es.BadInputError, match="two columns called factor"):
        es.sparsify(frame.rename(columns={"trips": "factor"}), weight_col="factor", **options)
