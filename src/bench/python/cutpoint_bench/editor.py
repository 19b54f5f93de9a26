"""The editor on a file of synthetic loans: how long a drag in Chromium waits for its answer."""

import statistics
import subprocess
import tempfile
from pathlib import Path

from .harness import ROOT, java, table


def run(quick: bool) -> None:
    rows, drags = (100_000, 4) if quick else (1_000_000, 40)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "loans.csv"
        with file.open("w") as out:
            generator = ROOT / "examples" / "GenerateLoans.java"
            subprocess.run(["java", str(generator), str(rows)], check=True, stdout=out)
        printed = java("io.cutpoint.bench.EditorDrag", file, folder, drags)
    results = []
    for line in printed.splitlines():
        step, *cells = line.split("\t")
        times = sorted(map(float, cells))
        slow = [times[int(0.95 * len(times))], times[-1]] if len(times) > 1 else [None, None]
        results.append([step, len(times), statistics.median(times), *slow])
    header = ["step", "times", "median, ms", "95th percentile", "slowest"]
    table(f"The editor on {rows:,} rows", header, results)
