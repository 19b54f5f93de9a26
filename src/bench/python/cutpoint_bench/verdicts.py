"""What `build` keeps and leaves out where the truth is known: noise, weak predictors and leaks."""

import io
import os
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.optimize import brentq

from cutpoint_bench.frames import query
from cutpoint_bench.harness import cutpoint, table

EVENT_RATE = 0.1
WEAK_IV = 0.1
WEAK_ROWS = 5_000
WEAK_LEVELS = 10
SBA_LEAKS = ["MIS_Status", "ChgOffDate", "ChgOffPrinGr"]


def diagnostics(file: Path, target: str) -> pd.DataFrame:
    text = cutpoint("build", file, "--target", target, "--format", "csv")
    return pd.read_csv(io.StringIO(text), index_col="variable")


def normal(random: np.random.Generator, y: NDArray[np.int64], iv: float) -> NDArray[np.float64]:
    """Two unit normals a distance d apart have an IV of d squared."""
    return np.round(random.normal(np.sqrt(iv) * y), 4)


def categorical(random: np.random.Generator, y: NDArray[np.int64], iv: float) -> list[str]:
    """Non-events are spread evenly over the levels, and events are tilted until the IV is right."""

    def shares(tilt: float) -> NDArray[np.float64]:
        odds = np.exp(tilt * np.arange(WEAK_LEVELS))
        return np.asarray(odds / odds.sum())

    def excess(tilt: float) -> float:
        return float((shares(tilt) - shares(0)) @ np.log(shares(tilt) / shares(0))) - iv

    tilted = random.choice(WEAK_LEVELS, len(y), p=shares(brentq(excess, 0, 1)))
    levels = np.where(y == 1, tilted, random.integers(WEAK_LEVELS, size=len(y)))
    return [f"c{level}" for level in random.permutation(WEAK_LEVELS)[levels]]


def noise(random: np.random.Generator, rows: int, each: int) -> dict[str, object]:
    """So many numerical columns, of four shapes, and as many with 5 to 1,000 categories."""
    columns: dict[str, object] = {}
    for i, levels in enumerate(np.geomspace(5, 1000, each).round().astype(int)):
        z = random.normal(size=rows).round(4)
        gaps = np.where(random.random(rows) < 0.1, np.nan, z)
        shapes = (z, np.exp(9 + z).round(2), random.poisson(2, rows), gaps)
        columns[f"numerical_{i}"] = shapes[i % len(shapes)]
        columns[f"categorical_{i}"] = [f"c{level}" for level in random.integers(levels, size=rows)]
    return columns


def noise_rows(rows: int) -> list[list[object]]:
    random = np.random.default_rng(rows)
    y = random.binomial(1, EVENT_RATE, rows)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "synthetic.csv"
        columns = {"y": y, "strong": normal(random, y, 0.5), **noise(random, rows, 100)}
        pd.DataFrame(columns).to_csv(file, index=False)
        found = diagnostics(file, "y").drop("strong")
    return [
        [rows, kind, len(of), int((of.verdict == "sound").sum()), int(of.in_scorecard.sum())]
        for kind, of in found.groupby(lambda name: name.split("_")[0])
    ]


def weak_rows(samples: int) -> list[list[object]]:
    """Each sample is a table and a build of its own. They share a JVM through `bin_build`."""
    random = np.random.default_rng(0)
    frames = []
    for sample in range(samples):
        y = random.binomial(1, EVENT_RATE, WEAK_ROWS)
        columns = {
            "strong": normal(random, y, 0.5),
            "weak_numerical": normal(random, y, WEAK_IV),
            "weak_categorical": categorical(random, y, WEAK_IV),
        }
        frames.append(pd.DataFrame({"sample": sample, "y": y, **columns}))
    scripts = [
        "DROP TABLE IF EXISTS one; CREATE TABLE one AS"
        f" SELECT * EXCEPT (sample) FROM data WHERE sample = {sample};"
        " SET @card = bin_build('one', 'y'); SELECT * FROM bin_diagnostics(@card)"
        for sample in range(samples)
    ]
    found = pd.concat(query(pd.concat(frames), scripts))
    return [
        [name, len(of), int((of.verdict == "sound").sum()), int(of.in_scorecard.sum())]
        for name, of in found.groupby(found.variable.str.lower())
        if name != "strong"
    ]


def run(quick: bool) -> None:
    sizes = [5_000] if quick else [1_000, 5_000, 20_000]
    table(
        f"Synthetic noise beside one true predictor, {EVENT_RATE:.0%} events",
        ["rows", "kind", "columns", "called sound", "in the scorecard"],
        [row for rows in sizes for row in noise_rows(rows)],
    )
    table(
        f"Synthetic predictors with a true IV of {WEAK_IV}, {WEAK_ROWS:,} rows",
        ["predictor", "samples", "called sound", "in the scorecard"],
        weak_rows(10 if quick else 100),
    )
    folder = os.environ.get("CUTPOINT_DATASETS")
    if not folder or not (sba := Path(folder) / "sba.csv").exists():
        print("\nThe check of leaks is skipped: CUTPOINT_DATASETS has no sba.csv.")
        return
    found = diagnostics(sba, "Default")
    shown = found[found.index.isin(SBA_LEAKS) | (found.verdict == "leak")]
    table(
        "Leaks in sba.csv",
        ["column", "known to leak", "verdict", "in the scorecard"],
        [[name, name in SBA_LEAKS, of.verdict, of.in_scorecard] for name, of in shown.iterrows()],
    )
