"""PostgreSQL on the work that has many fits: wide tables, scorecards and groups."""

import io
import time
from collections.abc import Callable
from functools import partial

import pandas as pd

from . import postgres_server
from .harness import medians, table
from .postgres import GROUPS, SCAN, compare, create, create_narrow, in_new_connection
from .postgres_server import Server, Session

FIT = "SELECT bin_fit_table('wide', 'y')"
WORK = {
    "bin_fit_table": FIT,
    "the same without exact percentiles": (
        """SELECT bin_fit_table('wide', 'y', '{"exact_percentiles": false}')"""
    ),
    "bin_scorecard": "SELECT bin_scorecard(model, 'wide', 'y') FROM bins",
    "bin_build": "SELECT bin_build('wide', 'y')",
}


def create_wide(session: Session, columns: int, rows: int, mixed: bool = True) -> None:
    """Four columns in five tell of the target. In a mixed table every other one holds integers."""
    draws = []
    for i in range(columns):
        lift = f"(1 + y * {i % 5} / 50.0::float8)"
        if not mixed:
            draws.append(f"random() * {lift} AS x{i}")
        elif i % 2 == 0:
            draws.append(f"exp(10 + (random() + random() + random()) * {lift}) AS x{i}")
        else:
            draws.append(f"(random() * {lift} * {50 if i % 4 == 1 else 1000})::int AS x{i}")
    targets = f"SELECT (random() < 0.2)::int AS y FROM generate_series(1, {rows})"
    session.run("DROP TABLE IF EXISTS wide, bins")
    create(session, "wide", f"SELECT y, {', '.join(draws)} FROM ({targets}) targets")


def measure(server: Server, columns: int, rows: int, names: list[str], mixed: bool = True) -> None:
    with server.connect("jni", "SET jit = off") as session:
        create_wide(session, columns, rows, mixed)
        session.run(f"CREATE TABLE bins AS {FIT} AS model")
        averages = ", ".join(f"avg(x{i})" for i in range(columns))
        cases = {"avg of each": session.case(f"SELECT {averages} FROM wide")}
        cases |= {name: session.case(WORK[name]) for name in names}
        peaks = {name: server.peak_megabytes(WORK[name]) for name in names}
        compare(f"{columns} columns, {rows:,} rows", cases, 3, peaks, "peak MB in a process")


def growth(server: Server, columns: int, rows: int) -> None:
    """Single runs in new connections, so that one run gives both time and memory."""
    lines = []
    for count in (rows, 10 * rows):
        with server.connect("jni", "SET jit = off") as session:
            create_wide(session, columns, count)
            session.run(f"CREATE TABLE bins AS {FIT} AS model")
        for name in ("bin_fit_table", "bin_scorecard", "bin_build"):
            start = time.perf_counter()
            peak = server.peak_megabytes(WORK[name])
            lines.append([name, count, time.perf_counter() - start, peak])
    header = ["work", "rows", "seconds", "peak MB in a process"]
    table(f"Ten times the rows, {columns} columns", header, sorted(lines, key=str))


def optbinning(session: Session) -> None:
    from optbinning import BinningProcess

    data = io.BytesIO()
    with session.connection.cursor().copy(b"COPY wide TO STDOUT (FORMAT csv, HEADER)") as copy:
        for block in copy:
            data.write(block)
    data.seek(0)
    rows = pd.read_csv(data)
    target = rows.pop("y")
    process = BinningProcess(list(rows.columns), n_jobs=-1)
    seconds = medians({"fit": lambda: process.fit(rows, target)}, runs=1, warmups=0)["fit"]
    table("The same table, already in pandas", ["way", "seconds"], [["OptBinning", seconds]])


def groups(server: Server, rows: int) -> None:
    with server.connect() as session:
        name = create_narrow(session, rows)
        each = f"SELECT sum(length(m::text)) FROM (SELECT {{}} m FROM {name} GROUP BY g) models"
        fits = each.format("""bin_optimal(x, y, '{"on_failure": "status"}')""")
        cases: dict[str, Callable[[], object]] = {
            "avg(x), sum(y)": session.case(SCAN.format(name) + " GROUP BY g"),
            "bin_sketch": session.case(each.replace("::text", "").format("bin_sketch(x, y)")),
            "bin_optimal": session.case(fits),
            "the same in a new connection": partial(in_new_connection, server, "jni", fits),
        }
        peak = {"bin_optimal": server.peak_megabytes(fits)}
        compare(f"{GROUPS:,} groups, {rows:,} rows", cases, 3, peak, "peak MB in a process")


def run(quick: bool) -> None:
    rows = 20_000 if quick else 1_000_000
    with postgres_server.started() as server, server.connect() as session:
        groups(server, rows)
        measure(server, 20 if quick else 100, rows, list(WORK))
        optbinning(session)
        measure(server, 500, rows // 10, ["bin_fit_table"], mixed=False)
        growth(server, 20, rows // 2)
