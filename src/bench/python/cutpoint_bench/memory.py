"""One column that is already in memory: Cutpoint's Java API, OptBinning and fastbinning."""

import json
import os
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import fastbinning
import numpy as np
from optbinning import OptimalBinning, OptimalBinningSketch

from .harness import java, medians, table

Peer = Callable[[Any, Any], Sequence[float]]


def optbinning_splits(x: Any, y: Any) -> Sequence[float]:
    return list(OptimalBinning().fit(x, y).splits)


def optbinning_sketch_splits(x: Any, y: Any) -> Sequence[float]:
    sketch = OptimalBinningSketch()
    sketch.add(x, y)
    return list(sketch.solve().splits)


def fastbinning_splits(x: Any, y: Any) -> Sequence[float]:
    # It has no defaults, and its IV falls quickly with a larger max_bin_pct.
    bins = fastbinning.NumericalBinning(max_bins=20, min_bin_pct=0.05, max_bin_pct=0.1).fit(x, y)
    # Its bins are closed on the right.
    return [np.nextafter(b.range[1], np.inf) for b in bins if not b.is_missing][:-1]


def information_value(x: Any, y: Any, splits: Sequence[float]) -> str:
    """Counted here from the rows, the same way for every tool."""
    bins = np.searchsorted(splits, x, side="right")
    events = np.bincount(bins, weights=y)
    non_events = np.bincount(bins) - events
    p, q = non_events / non_events.sum(), events / events.sum()
    return f"{np.sum((p - q) * np.log(p / q)):.4f}"


def cutpoint(folder: Path, threads: int, runs: int, *kind: str) -> tuple[float, Sequence[float]]:
    output = java("io.cutpoint.bench.InProcess", folder / "x", folder / "y", threads, runs, *kind)
    seconds, model = output.split("\n", 1)
    bins = json.loads(model)["variables"][0]["bins"]
    return float(seconds), [b["lower_bound"] for b in bins if "lower_bound" in b]


def time_peer(peer: Peer, x: Any, y: Any, runs: int) -> tuple[float, Sequence[float]]:
    found: list[Sequence[float]] = []
    peer(x[:10_000], y[:10_000])
    seconds = medians({"fit": lambda: found.append(peer(x, y))}, runs, warmups=0)["fit"]
    return seconds, found[-1]


def measure(rows: int, runs: int) -> list[list[object]]:
    random = np.random.default_rng(1)
    z = random.standard_normal(rows)
    x = np.exp(10 + z / 2)
    # Half the rows are events: with 15%, fastbinning 0.0.3 returns a single bin.
    y = (random.random(rows) < 1 / (1 + np.exp(2 * z))).astype(np.int32)
    cores = os.cpu_count() or 1
    peers: list[tuple[str, Peer, int, int]] = [
        (f"fastbinning, {cores} threads", fastbinning_splits, 100_000_000, min(runs, 3)),
        ("OptBinning", optbinning_splits, 10_000_000, min(runs, 3)),
        ("OptBinning's sketch", optbinning_sketch_splits, 1_000_000, 1),
    ]
    with tempfile.TemporaryDirectory() as folder:
        x.astype("<f8").tofile(Path(folder, "x"))
        y.astype("<f8").tofile(Path(folder, "y"))
        ours = partial(cutpoint, Path(folder), runs=runs)
        results = {f"Cutpoint, {cores} threads": ours(cores), "Cutpoint, 1 thread": ours(1)}
    for name, peer, most_rows, peer_runs in peers:
        if rows <= most_rows:
            results[name] = time_peer(peer, x, y, peer_runs)
    base = next(iter(results.values()))[0]
    return [
        [rows, name, seconds, seconds / base, information_value(x, y, splits)]
        for name, (seconds, splits) in results.items()
    ]


def run(quick: bool) -> None:
    sizes = [200_000] if quick else [1_000_000, 10_000_000, 100_000_000]
    rows = [row for size in sizes for row in measure(size, 3 if quick else 7)]
    table("One column in memory", ["rows", "tool", "seconds", "ratio", "IV"], rows)
