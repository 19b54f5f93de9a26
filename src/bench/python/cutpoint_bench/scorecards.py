"""Whole scorecards on unseen rows: `cutpoint build` beside OptBinning and a boosting machine.

CUTPOINT_DATASETS names the folder of the tables; without it, those that ship with scikit-learn are
used. CUTPOINT_CONTENDERS may name some of the contenders.
"""

import random
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import log_loss, roc_auc_score

from cutpoint_bench import contenders, verdicts
from cutpoint_bench.contenders import Scored
from cutpoint_bench.harness import table
from cutpoint_bench.holdout import DataSet, data_sets

# The constants of `build` were chosen with the first in view, and without the others.
DEVELOPMENT = ["german_credit", "credit_data", "breast_cancer", "heloc", "taiwan_default"]
OTHERS = ["hmeq", "lending_2007"]

# Each with the digits to show.
MEASURES = {
    "Test Gini x 100": 2,
    "Variables": 1,
    "Wrong signs on the fitted rows": 1,
    "Wrong signs on the test rows": 1,
    "Test log loss": 4,
    "Test calibration slope": 2,
    "Mean probability less the test event rate, in percentage points": 2,
}


def fitted_rows(events: NDArray[np.int64], seed: int) -> NDArray[np.bool_]:
    """All but the 30% of each class that draw the least keys."""
    generator = random.Random(seed)
    keys = np.array([generator.random() for _ in events])
    fitted = np.ones(len(events), bool)
    for outcome in (0, 1):
        rows = np.flatnonzero(events == outcome)
        fitted[rows[np.argsort(keys[rows])[: 3 * len(rows) // 10]]] = False
    return fitted


def wrong_signs(risks: NDArray[np.float64], events: NDArray[np.int64]) -> int:
    """Variables that rate events safer than non-events: in a WoE regression, the wrong signs."""
    gaps = risks[events == 1].mean(axis=0) - risks[events == 0].mean(axis=0)
    return int(np.sum(gaps < -1e-9))


def measure(scored: Scored, events: NDArray[np.int64], fitted: NDArray[np.bool_]) -> list[float]:
    y, risks = events[~fitted], scored.risks[~fitted]
    p = scored.probabilities[~fitted].clip(1e-15, 1 - 1e-15)
    recalibrated = LogisticRegression(C=np.inf).fit(np.log(p / (1 - p))[:, None], y)
    return [
        100 * (2 * roc_auc_score(y, risks.sum(axis=1)) - 1),
        np.count_nonzero(np.ptp(scored.risks, axis=0)),
        wrong_signs(scored.risks[fitted], events[fitted]),
        wrong_signs(risks, y),
        log_loss(y, p),
        recalibrated.coef_.item(),
        100 * (p.mean() - y.mean()),
    ]


def with_percentages_read(data: DataSet) -> DataSet:
    """Cutpoint reads 83.7% as a number. The peers would take it for a category."""
    columns = data.columns.copy()
    for name, texts in columns.select_dtypes(exclude="number").items():
        if texts.dropna().str.fullmatch(r"[\d.]+%").all():
            columns[name] = pd.to_numeric(texts.str.rstrip("%"))
    return replace(data, columns=columns)


def run(quick: bool) -> None:
    splits = 1 if quick else 5
    tools = contenders.chosen()
    tables = [with_percentages_read(data) for data in data_sets(DEVELOPMENT + OTHERS)]
    means: dict[str, dict[str, NDArray[np.float64]]] = {name: {} for name in tools}
    for name, contender in tools.items():
        for data in tables:
            print(f"{name} on {data.name}", file=sys.stderr, flush=True)
            masks = [fitted_rows(data.events, seed) for seed in range(splits)]
            figures = [measure(contender(data, mask), data.events, mask) for mask in masks]
            means[name][data.name] = np.mean(figures, axis=0)
        if means[name].keys() >= set(DEVELOPMENT):
            five = [means[name][each] for each in DEVELOPMENT]
            means[name]["mean of the first five"] = np.mean(five, axis=0)
    for i, (title, digits) in enumerate(MEASURES.items()):
        table(
            f"{title}, mean of 70/30 splits: {splits}",
            ["contender", *next(iter(means.values()))],
            [[name, *(f"{x[i]:.{digits}f}" for x in row.values())] for name, row in means.items()],
        )
    if "cutpoint" in tools:
        verdicts.run(quick)
