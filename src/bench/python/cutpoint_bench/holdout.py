"""Bins fitted on one half of real data sets and judged on the other, against OptBinning.

The environment variable CUTPOINT_DATASETS may name a folder of CSV files. A file that is not in
KNOWN has its target in the last column, and the rarer of its two values is the event. Without the
variable, the data sets that ship with scikit-learn are used.
"""

import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from optbinning import OptimalBinning
from sklearn import datasets

from cutpoint_bench.frames import query
from cutpoint_bench.harness import table

# Public data sets by file name: the target, its event, and the special codes.
KNOWN: dict[str, tuple[str, object, list[int]]] = {
    "breast_cancer": ("target", 1, []),
    "credit_data": ("Status", "bad", []),
    "german_credit": ("class", 2, []),
    "heloc": ("RiskPerformance", "Bad", [-9, -8, -7]),
    "hmeq": ("BAD", 1, []),
    "lending_2007": ("loan_status", "Charged Off", []),
    "taiwan_default": ("default_payment_next_month", 1, []),
}

# Each with the digits to show. The first IV is bin_table's; the second is OptBinning's, to which a
# bin that holds one class adds nothing. Gini ranks the bins by their fitted rates.
MEASURES = {"IV": 4, "Gini": 4, "IV without one-class bins": 4, "bins": 1}
WOE_ADJUST = 0.5

# A row for each bin: non-events and events among the fitted rows, then among the held-back rows.
Counts: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True)
class DataSet:
    name: str
    columns: pd.DataFrame
    events: NDArray[np.int64]
    special_codes: list[int]


def from_file(path: Path) -> DataSet:
    frame = pd.read_csv(path, keep_default_na=False, na_values=[""])
    last = frame.columns[-1]
    target, event, codes = KNOWN.get(path.stem, (last, frame[last].value_counts().index[-1], []))
    if frame[target].nunique(dropna=False) != 2:
        raise SystemExit(f"{path}: the target {target} must have exactly two values")
    events = (frame.pop(target) == event).to_numpy(np.int64)
    return DataSet(path.stem, frame, events, codes)


def data_sets(names: Sequence[str] = ()) -> list[DataSet]:
    """Those of the folder's files that have these names, or without names all of them."""
    folder = os.environ.get("CUTPOINT_DATASETS")
    if folder:
        paths = sorted(Path(folder).glob("*.csv"))
        if names:
            paths = [path for name in names for path in paths if path.stem == name]
        if not paths:
            wanted = f" among {', '.join(names)}" if names else ""
            raise SystemExit(f"CUTPOINT_DATASETS names {folder}, which holds no CSV file{wanted}")
        return [from_file(path) for path in paths]
    cancer, benign = datasets.load_breast_cancer(return_X_y=True, as_frame=True)
    diabetes, progress = datasets.load_diabetes(return_X_y=True, as_frame=True, scaled=False)
    above_median = progress > progress.median()
    return [
        DataSet("breast_cancer", cancer, benign.to_numpy(np.int64), []),
        DataSet("diabetes, above the median", diabetes, above_median.to_numpy(np.int64), []),
    ]


def fitted_half(rows: int, seed: int) -> NDArray[np.bool_]:
    return np.random.default_rng(seed).permutation(rows) < rows // 2


def optbinning_counts(data: DataSet, fitted: NDArray[np.bool_]) -> Iterator[Counts]:
    for _, column in data.columns.items():
        numerical = pd.api.types.is_numeric_dtype(column)
        x = column.to_numpy(float if numerical else object)
        binning = OptimalBinning(
            dtype="numerical" if numerical else "categorical",
            special_codes=data.special_codes or None,
        ).fit(x[fitted], data.events[fitted])
        # Unseen categories get the index -1.
        bins = 1 + binning.transform(
            x, metric="indices", metric_special="empirical", metric_missing="empirical"
        ).astype(int)
        counts = np.zeros((bins.max() + 1, 4))
        np.add.at(counts, (bins, data.events + 2 * ~fitted), 1)
        yield counts


def cutpoint_counts(data: DataSet, halves: list[NDArray[np.bool_]]) -> Iterator[Counts]:
    names = [f"x{i}" for i in range(data.columns.shape[1])]
    frame = data.columns.set_axis(names, axis="columns").assign(y=data.events)
    options = json.dumps({"special_codes": data.special_codes} if data.special_codes else {})
    statements = []
    for i, fitted in enumerate(halves):
        frame[f"half{i}"] = fitted.astype(int)
        statements += [
            f"SET @model = (SELECT bin_optimal({x}, y, '{options}') FROM data WHERE half{i} = 1);"
            " SELECT SUM(f * (1 - y)), SUM(f * y), SUM((1 - f) * (1 - y)), SUM((1 - f) * y)"
            f" FROM (SELECT bin_index(@model, {x}) bin, half{i} f, y FROM data) GROUP BY bin"
            for x in names
        ]
    for result in query(frame, statements):
        yield result.to_numpy(float)


def gini(scores: NDArray[np.float64], p: NDArray[np.float64], q: NDArray[np.float64]) -> float:
    """How much more often an event outscores a non-event than the reverse."""
    return float(q @ np.sign(scores[:, None] - scores[None, :]) @ p)


def measure(counts: Counts) -> list[float]:
    fitted, held = counts[:, :2], counts[:, 2:]
    p, q = (held / held.sum(axis=0)).T
    one_class = held.min(axis=1) == 0
    adjusted = (held + WOE_ADJUST * one_class[:, None]) / held.sum(axis=0)
    iv = (p - q) * np.log(adjusted[:, 0] / adjusted[:, 1])
    sizes = fitted.sum(axis=1)
    rates = np.where(sizes > 0, fitted[:, 1] / sizes.clip(1), fitted[:, 1].sum() / sizes.sum())
    return [iv.sum(), gini(rates, p, q), iv[~one_class].sum(), float(np.count_nonzero(sizes))]


def row(name: str, ours: NDArray[np.float64], theirs: NDArray[np.float64]) -> list[str]:
    pairs = zip(ours.mean(axis=0), theirs.mean(axis=0), MEASURES.values(), strict=True)
    return [name, str(len(ours)), *(f"{a:.{digits}f} / {b:.{digits}f}" for a, b, digits in pairs)]


def run(quick: bool) -> None:
    halvings = 1 if quick else 10
    rows, all_ours, all_theirs = [], [], []
    for data in data_sets():
        halves = [fitted_half(len(data.events), seed) for seed in range(halvings)]
        ours = [measure(counts) for counts in cutpoint_counts(data, halves)]
        theirs = [measure(counts) for half in halves for counts in optbinning_counts(data, half)]
        rows.append(row(data.name, np.array(ours), np.array(theirs)))
        all_ours += ours
        all_theirs += theirs
    rows.append(row("all", np.array(all_ours), np.array(all_theirs)))
    table(
        f"Means on held-back halves, Cutpoint / OptBinning, all defaults, halvings: {halvings}",
        ["data set", "fits", *MEASURES],
        rows,
    )
