"""Updating a sparsifier."""

import networkx as nx
import pandas as pd
import pytest

import eulersparse as es


def pairs(frame):
    return set(zip(frame["from"], frame["to"], strict=True))


def test_pandas_follows_vertices_that_come_and_go(frame):
    thin = es.sparsify(frame, keep=0.5, effort="fast").edges
    first = frame["from"].iloc[0]
    new = frame.replace({"from": {first: "newcomer"}, "to": {first: "newcomer"}})
    result = es.update(frame, thin, new, keep=0.5, effort="fast", with_factor=True)
    assert list(result.edges.columns) == ["from", "to", "trips", "factor"]
    assert pairs(result.edges) <= pairs(new)
    assert result.report.arcs_added == len(pairs(result.edges) - pairs(thin)) < len(thin) / 4
    assert not result.report.started_afresh
    pd.testing.assert_series_equal(
        result.edges.groupby("from").trips.sum(), new.groupby("from").trips.sum(), check_dtype=False
    )


def test_networkx_answers_with_the_new_graphs_vertices():
    old = nx.complete_graph(30)
    new = nx.complete_graph(range(1, 31))
    new.add_node("alone")
    thin = es.update(old, es.sparsify(old, keep=0.5).edges, new, keep=0.5).edges
    assert set(thin) == set(new)
    assert dict(thin.degree(weight="weight")) == pytest.approx(dict(new.degree))


def test_swapped_arguments_are_refused(matrix):
    thin = es.sparsify(matrix, keep=0.5, effort="fast").edges
    with pytest.raises(es.BadInputError, match="does not belong"):
        es.update(thin, matrix, matrix, keep=0.5)
