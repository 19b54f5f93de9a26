"""The command line on databases without the functions: plain SQL beside streaming."""

import os
import sqlite3
import tempfile
import time
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd

from . import files, postgres_server
from .harness import BUILD, cutpoint, table
from .postgres import create_narrow
from .postgres_server import Session
from .wide import create_wide


def loopback_bytes() -> int:
    return int(Path("/sys/class/net/lo/statistics/rx_bytes").read_text())


def both_ways(case: str, *command: object, target: str = "y") -> list[object]:
    """Single runs of a whole command, with the megabytes that each sent over loopback."""
    figures: dict[str, tuple[float, float]] = {}
    for way in ("sql", "stream"):
        start, sent = time.perf_counter(), loopback_bytes()
        cutpoint(*command, "--target", target, "--scan", way)
        figures[way] = time.perf_counter() - start, (loopback_bytes() - sent) / 1e6
    (pushed, pushed_mb), (streamed, streamed_mb) = figures.values()
    return [case, pushed, streamed, streamed / pushed, pushed_mb, streamed_mb]


def on_postgres(rows: int, columns: int) -> list[list[object]]:
    with postgres_server.started() as server, server.connect() as installed:
        installed.run("CREATE DATABASE plain")
        url = server.url.replace("/postgres?", "/plain?")
        with Session(url, "SET jit = off") as session:
            narrow = create_narrow(session, 10 * rows)
            create_wide(session, columns, rows)
        at = ("--url", f"jdbc:{url}", "--table")
        some = ",".join(f"x{i}" for i in range(20))
        return [
            both_ways(f"PostgreSQL, fit 1 of {10 * rows:,}", "fit", *at, narrow, "--columns", "x"),
            both_ways(f"PostgreSQL, fit {columns} of {rows:,}", "fit", *at, "wide"),
            both_ways(f"PostgreSQL, build 20 of {rows:,}", "build", *at, "wide", "--columns", some),
        ]


def embedded(rows: int) -> list[list[object]]:
    random = np.random.default_rng(1)
    z = random.normal(size=rows)
    data = pd.DataFrame({"x": np.exp(z), "y": (random.logistic(size=rows) > 2 + z).astype(int)})
    jars = (BUILD / "classpath").read_text().split(os.pathsep)
    os.environ["CUTPOINT_CLASSPATH"] = next(jar for jar in jars if "sqlite-jdbc" in jar)
    with tempfile.TemporaryDirectory() as folder:
        urls = {"H2": f"jdbc:h2:{folder}/h2", "SQLite": f"jdbc:sqlite:{folder}/sqlite"}
        data.to_csv(f"{folder}/t.csv", index=False)
        cutpoint("sql", "--url", urls["H2"], "--load", f"t={folder}/t.csv", "SELECT 1")
        with closing(sqlite3.connect(f"{folder}/sqlite")) as connection:
            data.to_sql("t", connection, index=False)
        files.write_wide(Path(folder) / "wide.parquet", rows)
        duckdb = ("--url", "jdbc:duckdb:", "--table", f'"{folder}/wide.parquet"')
        return [
            both_ways(f"DuckDB, fit {files.WIDE} of {rows:,}", "fit", *duckdb, target=files.TARGET),
            *(
                both_ways(f"{name}, fit 1 of {rows:,}", "fit", "--url", url, "--table", "t")
                for name, url in urls.items()
            ),
        ]


def run(quick: bool) -> None:
    rows = 20_000 if quick else 1_000_000
    cutpoint("--version")  # Builds, if need be, outside the timing.
    table(
        "Columns of rows, pushed down and streamed",
        ["case", "sql, s", "stream, s", "ratio", "sql, MB", "stream, MB"],
        on_postgres(rows, 20 if quick else 100) + embedded(rows),
    )
