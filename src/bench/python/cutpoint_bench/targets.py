"""Continuous and multiclass targets: beside a bare scan on PostgreSQL, and beside OptBinning."""

import tempfile
import time
from pathlib import Path

import numpy as np
from optbinning import ContinuousOptimalBinning, MulticlassOptimalBinning

from . import postgres_server
from .harness import table
from .memory import cutpoint
from .postgres import NORMAL, compare, create


def on_postgres(rows: int, runs: int) -> None:
    draws = f"SELECT {NORMAL} AS z, {NORMAL} AS e FROM generate_series(1, {rows})"
    columns = (
        "exp(10 + z / 2) AS x, (z + e > 1.5)::int AS flag, exp(7 + z / 2 + e) AS amount,"
        " least(4, greatest(0, round(2 + z / 2 + e)))::int AS grade"
    )
    with postgres_server.started() as server, server.connect() as session:
        create(session, "t", f"SELECT {columns} FROM ({draws}) draws")
        for kind, y in (("binary", "flag"), ("continuous", "amount"), ("multiclass", "grade")):
            fit = f"""SELECT bin_optimal(x, {y}, '{{"target_type": "{kind}"}}') FROM t"""
            cases = {
                "avg(x), sum(y)": session.case(f"SELECT avg(x), sum({y}) FROM t"),
                "bin_optimal": session.case(fit),
            }
            compare(f"A {kind} target, {rows:,} rows", cases, runs)


def in_memory(rows: int, runs: int) -> None:
    z, e = np.random.default_rng(1).standard_normal((2, rows))
    x = np.exp(10 + z / 2)
    lines = []
    for kind, y, peer in (
        ("continuous", np.exp(7 + z / 2 + e), ContinuousOptimalBinning),
        ("multiclass", np.round(2 + z / 2 + e).clip(0, 4).astype(int), MulticlassOptimalBinning),
    ):
        with tempfile.TemporaryDirectory() as folder:
            x.astype("<f8").tofile(Path(folder, "x"))
            y.astype("<f8").tofile(Path(folder, "y"))
            ours, _ = cutpoint(Path(folder), 2, runs, kind)
        peer().fit(x[:10_000], y[:10_000])
        start = time.perf_counter()
        peer().fit(x, y)
        theirs = time.perf_counter() - start
        lines.append([kind, ours, theirs, theirs / ours])
    table(f"In memory, {rows:,} rows", ["target", "Cutpoint, s", "OptBinning, s", "ratio"], lines)


def run(quick: bool) -> None:
    rows, runs = (200_000, 1) if quick else (10_000_000, 7)
    on_postgres(rows, runs)
    in_memory(rows, runs)
