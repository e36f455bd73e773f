"""Random walks on graphs in this process, against dense solves."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import linalg, sparse

import eulersparse as es

# From start to the sink with chance 1/4, else to a class of two, where soho has a self-loop.
CITY = [
    ("start", "sink", 1),
    ("start", "park", 3),
    ("park", "soho", 2),
    ("soho", "park", 1),
    ("soho", "soho", 4),
]


@pytest.fixture(scope="module")
def chain():
    """An irreducible chain with weights over six orders of magnitude."""
    rng = np.random.default_rng(2)
    return 10 ** rng.uniform(-3, 3, (30, 30)) * (rng.random((30, 30)) < 0.2) + np.roll(np.eye(30), 1, axis=1)


def dense_hitting(weights, targets):
    others = np.setdiff1d(np.arange(len(weights)), targets)
    laplacian = np.diag(weights.sum(axis=1)) - weights
    times = np.zeros(len(weights))
    times[others] = np.linalg.solve(laplacian[np.ix_(others, others)], weights.sum(axis=1)[others])
    return times


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array])
def test_a_matrix_gets_arrays(chain, kind):
    laplacian = np.diag(chain.sum(axis=1)) - chain
    shares = linalg.null_space(laplacian.T)[:, 0] * chain.sum(axis=1)
    with es.Walk(kind(chain)) as walk:
        assert walk.stationary() == pytest.approx(shares / shares.sum(), rel=1e-6)
        assert walk.hitting(np.array([3, 9])) == pytest.approx(dense_hitting(chain, [3, 9]), rel=1e-7)
        there_and_back = dense_hitting(chain, [4])[20] + dense_hitting(chain, [20])[4]
        assert walk.commute([(4, 20), (5, 5)]) == pytest.approx([there_and_back, 0], rel=1e-7)
        x = np.arange(30.0) - 14.5
        assert walk.solve(laplacian @ x) == pytest.approx(x, abs=1e-6)
        assert walk.solve(laplacian.T @ x, transpose=True).sum() == pytest.approx(0, abs=1e-6)
        chances = walk.absorption({3: 0, 9: 1, 11: 1})
        assert (type(chances), chances.shape) == (type(kind(chain)), (30, 2))
        assert np.delete(laplacian @ chances, [3, 9, 11], axis=0) == pytest.approx(0, abs=1e-5)
        assert walk.absorption([3, 9])[[3, 9]][:, [3, 9]].sum() == 2
        assert len(set(walk.classes())) == 1
        assert walk.report.questions[:2] == ["stationary", "hitting"]
        assert walk.report.passes > 0
    near = es.rank(kind(chain), sources=[7], damping=0.6)
    assert near.sum(axis=0) == pytest.approx(es.rank(chain, source=7, damping=0.6), abs=1e-8)


def test_a_generator_matrix_is_read_as_rates():
    generator = np.array([[-2.0, 2], [1, -1]])
    assert es.stationary(generator, rates=True) == pytest.approx([1 / 3, 2 / 3])
    assert es.hitting(sparse.csr_array(generator), [1], rates=True) == pytest.approx([0.5, 0])
    with pytest.raises(es.BadInputError, match="its row 1 sums to -2, not to 0"):
        es.stationary(np.array([[-2.0, 2], [1, -3]]), rates=True)


def test_a_frame_gets_series_and_frames():
    edges = pd.DataFrame(CITY, columns=["src", "dst", "weight"])
    shares = es.stationary(edges)
    assert shares.name == "probability"
    assert shares.to_dict() == pytest.approx({"park": 1 / 6, "sink": 1, "soho": 5 / 6, "start": 0})
    assert es.hitting(edges, targets=["park"]).tolist() == pytest.approx([0, np.inf, 5, np.inf])
    assert es.commute(edges, edges[["src", "dst"]])["park", "soho"] == pytest.approx(6)
    assert es.solve(edges, pd.Series({"start": 2}))["start"] == pytest.approx(0.5)
    ends = es.absorption(edges, {"sink": ("a", 1), "soho": "town"})
    assert list(ends.columns) == ["id", "target", "probability"]
    assert dict(ends[ends.id == "start"].to_numpy()[:, 1:]) == pytest.approx({("a", 1): 0.25, "town": 0.75})
    top = es.rank(edges, sources=["park", "sink"], top=1, damping=0.5)
    assert top[["source", "id"]].to_numpy().tolist() == [["park", "park"], ["sink", "sink"]]
    with es.Walk(edges) as walk:
        classes = walk.classes()
    assert list(classes.index) == ["park", "sink", "soho"]
    assert classes["park"] == classes["soho"] != classes["sink"]


def test_networkx_gets_dicts():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(CITY)
    graph.add_node((0, 0))
    with es.Walk(graph) as walk:
        town = walk.classes()["soho"]
        assert walk.stationary()[0, 0] == 1
        assert walk.absorption()["start"] == pytest.approx({"sink": 0.25, town: 0.75})
        assert walk.commute([("park", "soho")]) == pytest.approx({("park", "soho"): 6})
        assert walk.rank([(0, 0)], top=5) == {(0, 0): {(0, 0): pytest.approx(1)}}
    assert es.hitting(nx.path_graph(6), [5])[0] == pytest.approx(25)


def test_bad_questions_leave_the_walk_usable_until_it_is_closed(chain):
    refusals = [
        (lambda: walk.hitting([30]), "targets: 30 is not a vertex"),
        (lambda: walk.hitting([]), "targets must not be empty"),
        (lambda: walk.hitting(3), "targets must be a list"),
        (lambda: walk.hitting(chain[0] > 0), "mask of booleans"),
        (lambda: walk.absorption({3: "left"}), "number them from 0"),
        (lambda: walk.absorption(pd.Series([3])), r"tolist\(\)"),
        (lambda: walk.commute([(1, 2, 3)]), "two ids"),
        (lambda: walk.solve(np.ones(3)), "a vector of its size"),
        (lambda: walk.solve({1: np.nan}), r"rhs\[1\] must be a finite number"),
        (lambda: walk.solve({1: 1}), "class"),
        (lambda: walk.rank([1], top=0), "^top must be at least 1"),
        (lambda: es.stationary(chain, tolerance=1), "^tolerance must lie between"),
        (lambda: es.rank(chain, top=3), "need sources"),
    ]
    with es.Walk(chain) as walk:
        for question, message in refusals:
            with pytest.raises(es.BadInputError, match=message):
                question()
        assert walk.hitting({3})[3] == 0
    with pytest.raises(es.EulersparseError, match="This walk was closed"):
        walk.stationary()
