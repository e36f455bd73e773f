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


def test_visits_are_a_row_of_the_fundamental_matrix(chain):
    steps = chain / chain.sum(axis=1, keepdims=True)
    fundamental = np.linalg.inv(np.eye(29) - steps[:29, :29])
    start = np.append(np.arange(29.0), 0)
    with es.Walk(chain) as walk:
        assert walk.visits(4, targets=[29])[:29] == pytest.approx(fundamental[4], rel=1e-7)
        assert walk.visits(start=[4, 5], targets=[29])[:29] == pytest.approx(fundamental[4:6].mean(axis=0))
        expected = start[:29] @ fundamental / start.sum()
        assert walk.visits(start=start, targets=[29])[:29] == pytest.approx(expected, rel=1e-7)


def test_costs_and_the_time_of_those_that_arrive():
    path = nx.path_graph(11)
    assert es.hitting(path, [10], costs={0: 1})[0] == pytest.approx(10)
    assert es.hitting(path, [10], given_arrival=True, avoid=[0])[4] == pytest.approx((100 - 16) / 3)
    with pytest.raises(es.BadInputError, match=r"^avoid needs given_arrival=True"):
        es.hitting(path, [10], avoid=[0])


def test_transient_agrees_with_the_matrix_exponential(chain):
    generator = chain - np.diag(chain.sum(axis=1))
    found = es.transient(sparse.csr_array(chain), 3, time=[50, 0.01, 50], rates=True)
    expected = np.transpose([linalg.expm(generator * time)[3] for time in (50, 0.01, 50)])
    assert np.abs(found - expected).sum(axis=0).max() < 1e-8
    edges = pd.DataFrame(CITY, columns=["src", "dst", "weight"])
    later = es.transient(edges, "start", time=3, targets=["soho"])
    assert list(later.columns) == ["id", "time", "probability"]
    assert dict(zip(later.id, later.probability, strict=True)) == {
        "start": 0,
        "sink": 0.25,
        "park": 0,
        "soho": 0.75,
    }
    assert es.transient(nx.cycle_graph(3, nx.DiGraph), start={0: 2}, time=range(2))[1] == {0: 0, 1: 1}


@pytest.mark.parametrize("left", [False, True])
def test_modes_are_the_eigenvectors_nearest_one(chain, left):
    steps = chain / chain.sum(axis=1, keepdims=True)
    nearest = sorted(np.linalg.eigvals(steps), key=lambda value: (round(abs(value - 1), 10), -value.imag))[
        :12
    ]
    values, timescales, vectors = es.modes(chain, 12, left=left)
    assert values == pytest.approx(nearest, abs=1e-9)
    assert timescales == pytest.approx([np.inf, *-1 / np.log(np.abs(nearest[1:]))], rel=1e-6)
    assert (steps.T if left else steps) @ vectors == pytest.approx(vectors * values, abs=1e-8)
    assert np.linalg.norm(vectors, 1 if left else np.inf, axis=0) == pytest.approx(1)


def test_modes_of_a_frame_and_of_networkx():
    ring = nx.cycle_graph(4, nx.DiGraph)
    assert es.modes(ring, 2).vectors[1] == pytest.approx({0: 1, 1: 1j})
    table = es.modes(nx.to_pandas_edgelist(ring), 2).vectors
    assert list(table.columns) == ["id", "mode", "real", "imaginary"]
    assert table.to_numpy()[4:6] == pytest.approx(np.array([[0, 1, 1, 0], [1, 1, 0, 1]]))


def test_many_right_hand_sides_share_their_passes(chain):
    laplacian = np.diag(chain.sum(axis=1)) - chain
    x = np.random.default_rng(3).normal(size=(30, 20))
    x -= x.mean(axis=0)
    with es.Walk(chain) as walk:
        walk.solve(laplacian @ x[:, 0])
        one = walk.report.passes
        assert walk.solve(laplacian @ x) == pytest.approx(x, abs=1e-6)
        assert walk.report.passes < 4 * one
    edges = pd.DataFrame(CITY, columns=["src", "dst", "weight"])
    first, second = es.solve(edges, [{"start": 2}, pd.Series({"park": 2, "soho": -1})])
    assert (first["start"], second["park"]) == pytest.approx((0.5, 0.5))
    both = es.solve(edges, pd.DataFrame({"a": [2, 0, 0], "b": [0, 2, -1]}, index=["start", "park", "soho"]))
    pd.testing.assert_frame_equal(both, pd.DataFrame({"a": first, "b": second}))


def test_rank_restarts_at_a_seed_set(chain):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(CITY)
    seeds = {"start": 3, "soho": 1}
    expected = nx.pagerank(graph, personalization=seeds, tol=1e-13, max_iter=1000)
    assert es.rank(graph, restart=seeds) == pytest.approx(expected, abs=1e-8)
    assert es.rank(chain, restart=np.eye(30)[[3, 4]].sum(axis=0)) == pytest.approx(
        es.rank(chain, restart=[3, 4])
    )
    with pytest.raises(es.BadInputError, match="pass several as restart"):
        es.rank(graph, source=["start", "soho"])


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
        (lambda: walk.visits(), "either source or start"),
        (lambda: walk.visits([1, 2]), "pass several as start"),
        (lambda: walk.visits(start=np.eye(30, dtype=int)[3]), "ids or a weight for each vertex"),
        (lambda: walk.visits(start={3: -1}), "negative weight"),
        (lambda: walk.transient(1, time=0.5), "^time=0.5 is no whole number of steps"),
        (lambda: walk.transient(1, time=[]), "time must not be empty"),
        (lambda: walk.transient(1, time=[-1]), "^time must list finite times"),
        (lambda: walk.absorption({3: "left"}), "number them from 0"),
        (lambda: walk.absorption(pd.Series([3])), r"tolist\(\)"),
        (lambda: walk.commute([(1, 2, 3)]), "two ids"),
        (lambda: walk.solve(np.ones(3)), "a vector of its size"),
        (lambda: walk.solve({1: np.nan}), r"rhs\[1\] must be a finite number"),
        (lambda: walk.solve(np.ones((2, 30))), "a row for each vertex"),
        (lambda: walk.solve(pd.DataFrame({"id": [1], "value": [2]})), "set_index"),
        (lambda: walk.solve({1: 1}), "class"),
        (lambda: walk.rank([1], top=0), "^top must be at least 1"),
        (lambda: es.stationary(chain, tolerance=1), "^tolerance must lie between"),
        (lambda: es.stationary(chain, floor=0), "^floor must lie between"),
        (lambda: es.rank(chain, top=3), "need sources"),
    ]
    with es.Walk(chain) as walk:
        for question, message in refusals:
            with pytest.raises(es.BadInputError, match=message):
                question()
        assert walk.hitting({3})[3] == 0
    with pytest.raises(es.EulersparseError, match="This walk was closed"):
        walk.stationary()


def test_a_matrix_stored_by_columns_gets_one_warning():
    with pytest.warns(es.EulersparseWarning, match="transpose the matrix") as heard:
        es.stationary(np.array([[0.5, 0.25], [0.5, 0.75]]))
    assert len(heard) == 1


def test_a_group_that_looks_missing_gets_a_warning():
    edges = pd.DataFrame(CITY, columns=["src", "dst", "weight"])
    with pytest.warns(es.EulersparseWarning, match='The group "NA" usually marks a missing value'):
        es.absorption(edges, {"sink": "NA", "soho": "town"})
