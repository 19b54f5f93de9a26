"""PostgreSQL with a leader and one worker, on synthetic tables, beside its peers."""

import io
import time
from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from . import postgres_server
from .harness import medians, table
from .memory import information_value, optbinning_splits
from .postgres_server import Server, Session

HOST_NAMES = {"jni": "JNI", "auto": "PL/Java", "pljava": "PL/Java in the worker too"}
SCAN = "SELECT avg(x), sum(y) FROM {}"
FIT = "SELECT bin_optimal(x, y) FROM {}"
DECILES = "ARRAY[0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]"
NORMAL = "sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random())"
GROUPS = 10_000


def create(session: Session, name: str, select: str) -> None:
    session.run(f"SELECT setseed(0.5); CREATE UNLOGGED TABLE {name} AS {select}")
    session.run(f"VACUUM (FREEZE, ANALYZE) {name}")


def create_narrow(session: Session, rows: int) -> str:
    """A lognormal column, a target that falls with it, and a group."""
    draws = f"SELECT i, {NORMAL} AS z FROM (SELECT generate_series(1, {rows}) AS i) numbers"
    y = "(random() < 1 / (1 + exp(2 + z)))::int"
    columns = f"exp(10 + z / 2) AS x, {y} AS y, i % {GROUPS} AS g"
    create(session, f"t{rows}", f"SELECT {columns} FROM ({draws}) draws")
    return f"t{rows}"


def compare(
    title: str,
    cases: Mapping[str, Callable[[], object]],
    runs: int,
    notes: Mapping[str, object] | None = None,
    heading: str = "",
) -> None:
    """Prints each case's time, and its ratio to the first."""
    seconds = medians(cases, runs)
    base = next(iter(seconds.values()))
    rows = [
        [name, s, s / base, *([notes.get(name)] if notes else [])] for name, s in seconds.items()
    ]
    table(title, ["way", "seconds", "ratio", *([heading] if notes else [])], rows)


def in_new_connection(server: Server, host: str, sql: str) -> None:
    with server.connect(host) as session:
        session.run(sql)


def one_column(server: Server, name: str, rows: int, runs: int) -> None:
    fit = FIT.format(name)
    sessions = {host: server.connect(host) for host in server.hosts}
    plain = sessions["jni"]
    cases = {"avg(x), sum(y)": plain.case(SCAN.format(name))}
    for host, session in sessions.items():
        cases[f"bin_optimal, {HOST_NAMES[host]}"] = session.case(fit)
    for host in server.hosts[:2]:
        cold = partial(in_new_connection, server, host, fit)
        cases[f"bin_optimal, {HOST_NAMES[host]}, new connection"] = cold
    tdigest = f"SELECT tdigest_percentile(x, 100, {DECILES}) FROM {name}"
    cases["tdigest_percentile"] = plain.case(tdigest)
    peak = {"bin_optimal, JNI": server.peak_megabytes(fit)}
    compare(f"One column, {rows:,} rows", cases, runs, peak, "peak MB in a process")
    for session in sessions.values():
        session.connection.close()


def profile(server: Server, name: str, rows: int) -> None:
    """Where the time goes, without workers."""
    threads = {"backend": "scan and buffering", "postgres": "Java", "C1": "JIT", "C2": "JIT"}
    parts = [*dict.fromkeys(threads.values()), "other JVM threads"]
    lines = []
    with server.connect("jni", "SET max_parallel_workers_per_gather = 0") as session:
        for label, sql in (("avg(x), sum(y)", SCAN), ("bin_optimal, new JVM", FIT), ("again", FIT)):
            before = session.cpu_seconds()
            session.run(sql.format(name))
            used = dict.fromkeys(parts, 0.0)
            for thread, seconds in session.cpu_seconds().items():
                used[threads.get(thread, parts[-1])] += seconds - before.get(thread, 0)
            lines.append([label, *used.values()])
    table(f"CPU seconds in one process, {rows:,} rows", ["query", *parts], lines)


def against_optbinning(session: Session, name: str, rows: int) -> None:
    def fetch() -> tuple[np.ndarray, np.ndarray]:
        """The quickest way out that there is: binary COPY, straight into arrays."""
        data = io.BytesIO()
        with session.connection.cursor().copy(
            f"COPY {name} (x, y) TO STDOUT BINARY".encode()
        ) as copy:
            for block in copy:
                data.write(block)
        row = np.dtype([("", "V6"), ("x", ">f8"), ("", "V4"), ("y", ">i4")])
        parsed = np.frombuffer(data.getbuffer(), row, count=rows, offset=19)
        return parsed["x"].astype(float), parsed["y"].astype(int)

    ours = f"SELECT array_agg(lower_bound) FROM bin_table(({FIT.format(name)})) WHERE bin > 1"
    seconds = medians({"ours": session.case(ours)}, 3)["ours"]
    start = time.perf_counter()
    x, y = fetch()
    fetched = time.perf_counter() - start
    optbinning_splits(x[:10_000], y[:10_000])
    start = time.perf_counter()
    splits = optbinning_splits(x, y)
    total = fetched + time.perf_counter() - start
    table(
        f"From the table to bins, {rows:,} rows",
        ["way", "seconds", "ratio", "IV"],
        [
            ["bin_optimal", seconds, 1.0, information_value(x, y, session.run(ours))],
            ["the fetch alone", fetched, fetched / seconds, None],
            ["fetch and OptBinning", total, total / seconds, information_value(x, y, splits)],
        ],
    )


def deciles(session: Session, name: str, rows: int, runs: int) -> None:
    options = '{"columns": ["x"], "method": "quantile", "bins": 10}'
    tiles = f"SELECT x, ntile(10) OVER (ORDER BY x) AS tile FROM {name}"
    cases = {
        "bin_fit_table, with counts": f"SELECT bin_fit_table('{name}', NULL, '{options}')",
        "bin_quantile, one pass, approximate": f"SELECT bin_quantile(x, 10) FROM {name}",
        "percentile_disc, without counts": (
            f"SELECT percentile_disc({DECILES}) WITHIN GROUP (ORDER BY x) FROM {name}"
        ),
        "ntile, with counts": f"SELECT max(x), count(*) FROM ({tiles}) tiles GROUP BY tile",
    }
    compare(f"Exact deciles, {rows:,} rows", {k: session.case(q) for k, q in cases.items()}, runs)


def scoring(session: Session, name: str, rows: int, runs: int) -> None:
    session.run(f"CREATE TABLE fitted AS SELECT bin_optimal(x, y) AS model FROM {name}")
    session.run(
        f"CREATE TABLE by_y AS SELECT y, bin_count(model, x, g % 2) AS model"
        f" FROM {name}, fitted GROUP BY y; ANALYZE by_y, fitted"
    )
    model = "(SELECT model FROM fitted)"
    session.run(
        f"""SELECT bin_create_view('scored', {model}, '{name}', '{{"outputs": ["woe"]}}')"""
    )
    by_hand = session.run(
        "SELECT 'CASE WHEN x IS NULL THEN 0 ' || string_agg("
        " coalesce('WHEN x < ' || upper_bound || ' THEN ', 'ELSE ') || woe || '::float8', ' '"
        f" ORDER BY bin) || ' END' FROM bin_table({model}) WHERE bin > 0"
    )
    cases = {
        "hand-written CASE": f"SELECT sum({by_hand}) FROM {name}",
        "view": "SELECT sum(x_woe) FROM scored",
        "bin_woe, stored model": f"SELECT sum(bin_woe({model}, x)) FROM {name}",
        "with bin_variable": f"SELECT sum(bin_woe(bin_variable({model}, 'x'), x)) FROM {name}",
        "bin_woe, joined models": f"SELECT sum(bin_woe(model, x)) FROM {name} JOIN by_y USING (y)",
        "the same join with CASE": f"SELECT sum({by_hand}) FROM {name} JOIN by_y USING (y)",
    }
    compare(f"Scoring {rows:,} rows", {k: session.case(q) for k, q in cases.items()}, runs)


def first_call(server: Server, name: str, rows: int, runs: int) -> None:
    fit = FIT.format(name)
    cases: dict[str, Callable[[], object]] = {
        "connect and avg(x), sum(y)": partial(in_new_connection, server, "jni", SCAN.format(name))
    }
    for host in server.hosts[:2]:
        cases[f"connect and bin_optimal, {HOST_NAMES[host]}"] = partial(
            in_new_connection, server, host, fit
        )
    with server.connect() as session:
        cases["bin_optimal in an open connection"] = session.case(fit)
        compare(f"The first call, {rows:,} rows", cases, runs)


def run(quick: bool) -> None:
    small, usual = (20_000, 200_000) if quick else (1_000_000, 10_000_000)
    runs = 1 if quick else 5
    with postgres_server.started() as server, server.connect() as session:
        if server.hosts == ("jni",):
            print("\nPL/Java is not installed, so only the JNI host is measured.")
        first_call(server, create_narrow(session, 5000), 5000, runs)
        small_table, usual_table = create_narrow(session, small), create_narrow(session, usual)
        if not quick:
            one_column(server, small_table, small, runs)
        one_column(server, usual_table, usual, 1 if quick else 21)
        profile(server, usual_table, usual)
        deciles(session, usual_table, usual, min(runs, 3))
        scoring(session, usual_table, usual, runs)
        against_optbinning(session, usual_table, usual)
