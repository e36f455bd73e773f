"""Compares ways to thin a commuting network, for python.ipynb and benchmarks.md.

Usage: python commuting.py FILE KEEP...
FILE has the tab-separated columns home, work and commuters, without a header.

A network is a square SciPy matrix, with the commuters from zone u to zone v at [u, v].
"""

from __future__ import annotations

import sys
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import optimize, sparse

import eulersparse as es

Array = NDArray[np.float64]


def gravity_network(zones: int = 600, towns: int = 12, seed: int = 1) -> tuple[sparse.csr_array, Array]:
    """Commuters and zone positions in km. Trips fall with the square of distance, and are Poisson counts."""
    rng = np.random.default_rng(seed)
    sizes = 1 / np.arange(1, towns + 1)
    town = rng.choice(towns, zones, p=sizes / sizes.sum())
    places = rng.uniform(0, 300, (towns, 2))[town] + rng.normal(0, 9, (zones, 2))
    residents, jobs = rng.lognormal(8.5, 0.3, zones), rng.lognormal(0, 1, zones)
    pull = jobs / (3 + np.linalg.norm(places[:, None] - places, axis=2)) ** 2
    np.fill_diagonal(pull, 0)
    expected = residents[:, None] * pull / pull.sum(axis=1, keepdims=True)
    return sparse.csr_array(rng.poisson(expected).astype(float)), places


def heaviest(network: sparse.csr_array, arcs: int) -> sparse.csr_array:
    """The heaviest arcs, with ties broken at random."""
    ties = np.random.default_rng(1).random(network.nnz)
    kept = np.zeros(network.nnz)
    kept[np.lexsort((ties, -network.data))[:arcs]] = 1
    return _with_out_weights(network, kept)


def sampled(network: sparse.csr_array, arcs: int, seed: int = 1) -> sparse.csr_array:
    """A coin for each arc, by its share of the flow at its ends. A kept arc is divided by its chance."""
    coo = network.tocoo()
    share = coo.data / network.sum(axis=1)[coo.row] + coo.data / network.sum(axis=0)[coo.col]
    scale = optimize.brentq(lambda c: np.minimum(1, c * share).sum() - arcs, 0, 1 / share.min())
    chance = np.minimum(1, scale * share)
    return _with_out_weights(network, (np.random.default_rng(seed).random(network.nnz) < chance) / chance)


def _with_out_weights(network: sparse.csr_array, factors: Array) -> sparse.csr_array:
    """Multiplies each arc, then scales each row back to its commuters, which the sparsifier keeps as well."""
    thin = network.copy()
    thin.data *= factors
    thin.eliminate_zeros()
    left = thin.sum(axis=1)
    scale = np.divide(network.sum(axis=1), left, out=np.zeros_like(left), where=left > 0)
    return sparse.csr_array(sparse.diags_array(scale) @ thin)


def thinned(network: sparse.csr_array, keep: float) -> dict[str, sparse.csr_array]:
    """A sparsifier in each balance, and two rivals with about as many arcs."""
    ours = es.sparsify(network, keep=keep, balance="stationary").edges
    return {
        "stationary": ours,
        "stationary, fast": es.sparsify(network, keep=keep, balance="stationary", effort="fast").edges,
        "pagerank": es.sparsify(network, keep=keep, balance="pagerank").edges,
        "degrees": es.sparsify(network, keep=keep, balance="degrees").edges,
        "heaviest": heaviest(network, ours.nnz),
        "sampled": sampled(network, ours.nnz),
    }


def answers(network: sparse.csr_array, thin: dict[str, sparse.csr_array]) -> pd.DataFrame:
    """The median error of the usual answers, in per cent; NaN for one that cannot be had."""
    names = ["pageRank", "stationary", "hitting", "inWeights", "cuts"]
    found = {name: es.compare(network, other, answers=names).answers for name, other in thin.items()}
    medians = {
        name: [100 * own[answer]["median"] if own[answer] else np.nan for answer in names]
        for name, own in found.items()
    }
    return pd.DataFrame(medians, index=names)


def hitting_times(network: sparse.csr_array, targets: list[int]) -> Array:
    """A row for each target: the steps that a walker needs from each zone."""
    with es.Walk(network) as walk:
        return np.array([walk.hitting([target]) for target in targets])


def arrival_days(network: sparse.csr_array, residents: Array, origins: list[int]) -> Array:
    """A row for each origin: the day on which 1% of each zone has been infected, or infinity within a year.

    The model is a deterministic SIR with R0 = 2 and five infectious days, which starts from ten cases.
    People make two thirds of their contacts in their home zone, and one third where they work.
    """
    step, recovery, transmission = 0.25, 0.2, 0.4
    people = np.maximum(residents, 100)[:, None]
    trips = sparse.diags_array(1 / np.maximum(network.sum(axis=1), 1e-300)) @ network
    trips = sparse.csr_array(trips + sparse.diags_array(1.0 * (network.sum(axis=1) == 0)))
    workers = np.maximum(trips.T @ people, 1e-300)
    ill = np.zeros((len(people), len(origins)))
    ill[origins, range(len(origins))] = 10
    ever, days = ill.copy(), np.full(ill.shape, np.inf)
    for day in np.arange(0, 365, step):
        days[np.isinf(days) & (ever >= 0.01 * people)] = day
        if np.isfinite(days).all():
            break
        exposure = 2 / 3 * ill / people + 1 / 3 * (trips @ (trips.T @ ill / workers))
        new = step * transmission * exposure * (people - ever)
        ever, ill = ever + new, ill + new - step * recovery * ill
    return days.T


def compare(
    network: sparse.csr_array,
    thin: dict[str, sparse.csr_array],
    zones: list[int],
    balance: Literal["auto", "stationary"] = "auto",
) -> pd.DataFrame:
    """How far each thinned network is from the whole one, with the zones as targets and as origins."""
    residents = network.sum(axis=1)
    times, days = hitting_times(network, zones), arrival_days(network, residents, zones)
    finite, reached = np.isfinite(times) & (times > 0), np.isfinite(days)
    rows = {}
    for name, other in thin.items():
        slip = np.abs(hitting_times(other, zones)[finite] / times[finite] - 1)
        delay = np.abs(arrival_days(other, residents, zones)[reached] - days[reached])
        rows[name] = {
            "arcs": other.nnz,
            "spectral error": es.verify(network, other, balance=balance).error,
            "hitting: median error, %": 100 * np.median(slip),
            "hitting: never arrives, %": 100 * np.isinf(slip).mean(),
            "arrival: median error, days": np.median(delay),
            "arrival: 95th percentile, days": np.quantile(delay, 0.95, method="higher"),
            "arrival: never, %": 100 * np.isinf(delay).mean(),
        }
    return pd.DataFrame.from_dict(rows, orient="index")


def main(path: str, *keeps: str) -> None:
    table = pd.read_csv(path, sep="\t", header=None, comment="#").to_numpy()
    ids, ends = np.unique(table[:, :2].ravel(), return_inverse=True)
    network = sparse.csr_array((table[:, 2].astype(float), ends.reshape(-1, 2).T), shape=(len(ids),) * 2)
    zones = np.random.default_rng(1).choice(len(ids), 10, replace=False).tolist()
    print(f"{network.nnz:,} arcs on {len(ids):,} zones")
    print("median day of arrival:", np.median(arrival_days(network, network.sum(axis=1), zones)))
    for keep in keeps:
        thin = thinned(network, float(keep))
        print(f"keep {keep}\n{answers(network, thin).round(2).to_string()}", flush=True)
        del thin["pagerank"], thin["degrees"]
        print(compare(network, thin, zones, "stationary").round(3).T.to_string(), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
