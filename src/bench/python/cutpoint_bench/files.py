"""CSV and Parquet from start to finish: `cutpoint fit` beside pandas and OptBinning.

Each tool is a fresh process, as a user would start it. Run as a module, this file is the peer.
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from cutpoint_bench.harness import ROOT, java, medians, table

TARGET = "defaulted"
HEAP = "512m"
NUMERICAL = 17
CATEGORICAL = 3
WIDE = 100


def run(quick: bool) -> None:
    rows = 50_000 if quick else 1_000_000
    # Builds, if need be, outside the timing.
    subprocess.run([ROOT / "cutpoint", "--version"], check=True, stdout=subprocess.DEVNULL)
    runs = 1 if quick else 3
    with tempfile.TemporaryDirectory() as folder:
        _csv(Path(folder) / "synthetic.csv", rows, runs)
        _parquet(Path(folder) / "wide.parquet", rows, runs)


def _csv(file: Path, rows: int, runs: int) -> None:
    _synthetic(rows).to_csv(file, index=False)
    _compare(
        f"Synthetic CSV, {rows:,} rows, {NUMERICAL} numerical and {CATEGORICAL} categorical"
        f" columns, {file.stat().st_size / 1e6:.0f} MB",
        {f"`cutpoint fit`, heap {HEAP}": _fit(file), **_peers(file)},
        runs,
    )


def _parquet(file: Path, rows: int, runs: int) -> None:
    write_wide(file, rows)
    seconds = _compare(
        f"Synthetic Parquet, {rows:,} rows, {WIDE // 2} columns of doubles and {WIDE // 2} of"
        f" integers, {file.stat().st_size / 1e6:.0f} MB",
        {
            f"`cutpoint fit`, heap {HEAP}": _fit(file),
            "`--scan sql`": [*_fit(file), "--scan", "sql"],
            **_peers(file),
        },
        runs,
    )
    statements: list[float] = []
    command = medians(
        {"scan": lambda: statements.append(float(java("io.cutpoint.bench.BareScan", file)))},
        runs=runs,
        warmups=0,
    )
    scans = {"whole command": command["scan"], "statement alone": float(np.median(statements))}
    pushed, auto = seconds["`--scan sql`"], next(iter(seconds.values()))
    table(
        "DuckDB's bare scan of that file: the mean of every column",
        ["measured as", "seconds", "`cutpoint fit`, times this", "`--scan sql`, times this"],
        [[name, took, auto / took, pushed / took] for name, took in scans.items()],
    )


def _fit(file: Path) -> list[object]:
    return [ROOT / "cutpoint", "fit", file, "--target", TARGET, "--format", "csv"]


def _peers(file: Path) -> dict[str, list[object]]:
    peer = [sys.executable, "-m", "cutpoint_bench.files", file]
    return {"pandas + OptBinning": [*peer, "1"], "pandas + OptBinning, `n_jobs=-1`": [*peer, "-1"]}


def _compare(title: str, commands: dict[str, list[object]], runs: int) -> dict[str, float]:
    """Prints the commands' figures beside those of the first. The slow peers run only once."""
    os.sync()  # Or the first tool would share the cores with the writing of the file.
    results: dict[str, tuple[float, float]] = {}

    def measure(name: str) -> None:
        results[name] = _execute([str(word) for word in commands[name]])

    seconds: dict[str, float] = {}
    for name in commands:
        seconds |= medians({name: partial(measure, name)}, 1 if "pandas" in name else runs, 0)
    base = next(iter(seconds.values()))
    table(
        title,
        ["tool", "seconds", "times Cutpoint's", "largest process, MB", "total IV"],
        [[name, took, took / base, *results[name]] for name, took in seconds.items()],
    )
    return seconds


def write_wide(file: Path, rows: int) -> None:
    """A Parquet file of measurements in full precision, and of counts."""
    random = np.random.default_rng(2)
    columns: dict[str, object] = {}
    log_odds = np.full(rows, -2.0)
    for i in range(WIDE):
        latent = random.normal(size=rows)
        log_odds += 0.03 * (1 + i % 5) * latent
        columns[f"x{i}"] = np.maximum(0, 40 + 12 * latent).astype(int) if i % 2 else latent
    columns[TARGET] = (random.random(rows) < 1 / (1 + np.exp(-log_odds))).astype(int)
    pd.DataFrame(columns).to_parquet(file, row_group_size=1 << 17)


def _synthetic(rows: int) -> pd.DataFrame:
    """Measurements, skewed amounts with gaps, small counts and categories."""
    random = np.random.default_rng(1)
    columns: dict[str, object] = {}
    log_odds = np.full(rows, -2.0)
    for i in range(NUMERICAL + CATEGORICAL):
        latent = random.normal(size=rows)
        log_odds += 0.05 * (1 + i % 5) * latent
        if i >= NUMERICAL:
            names = np.array([f"group_{letter}" for letter in "abcdefgh"])
            columns[f"x{i}"] = names[np.clip(4 + 1.5 * latent, 0, 7).astype(int)]
        elif i % 3 == 0:
            columns[f"x{i}"] = latent.round(6)
        elif i % 3 == 1:
            amounts = np.exp(9 + latent).round(2)
            columns[f"x{i}"] = np.where(random.random(rows) < 0.05, np.nan, amounts)
        else:
            columns[f"x{i}"] = np.maximum(0, 40 + 12 * latent).astype(int)
    columns[TARGET] = (random.random(rows) < 1 / (1 + np.exp(-log_odds))).astype(int)
    return pd.DataFrame(columns)


def _execute(command: list[str]) -> tuple[float, float]:
    """Runs a tool that prints a CSV with the column iv; gives its peak megabytes and total IV."""
    environment = {**os.environ, "JAVA_OPTS": f"-Xmx{HEAP}"}
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen(command, stdout=output, env=environment)
        peak_kilobytes = 0
        while process.poll() is None:
            peak_kilobytes = max(peak_kilobytes, _peak_kilobytes(process.pid))
            time.sleep(0.02)
        if process.returncode != 0:
            raise subprocess.CalledProcessError(process.returncode, command)
        output.seek(0)
        return peak_kilobytes / 1024, sum(float(row["iv"]) for row in csv.DictReader(output))


def _peak_kilobytes(pid: int) -> int:
    """From Linux's /proc: a child's rusage would start from this process's own size."""
    try:
        status = Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return 0
    return sum(int(line.split()[1]) for line in status.splitlines() if line.startswith("VmHWM"))


def _fit_with_optbinning(file: str, jobs: int) -> None:
    from optbinning import BinningProcess

    data = pd.read_parquet(file) if file.endswith(".parquet") else pd.read_csv(file)
    target = data.pop(TARGET)
    texts = [name for name in data.columns if not pd.api.types.is_numeric_dtype(data[name])]
    process = BinningProcess(list(data.columns), categorical_variables=texts, n_jobs=jobs)
    process.fit(data, target).summary().to_csv(sys.stdout, index=False)


if __name__ == "__main__":
    _fit_with_optbinning(sys.argv[1], int(sys.argv[2]))
