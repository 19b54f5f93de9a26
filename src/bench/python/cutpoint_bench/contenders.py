"""The tools that make a scorecard from a raw table, each with its defaults."""

import io
import os
import tempfile
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from optbinning import BinningProcess, Scorecard
from sklearn.linear_model import LogisticRegression

from cutpoint_bench.harness import cutpoint
from cutpoint_bench.holdout import DataSet

TARGET = "is_event"


@dataclass(frozen=True)
class Scored:
    """What a card gives every row of a table.

    `risks` has a column for each variable. Their sum is the score, turned to rise with the risk.
    """

    risks: NDArray[np.float64]
    probabilities: NDArray[np.float64]


# Fits the rows of the mask, and scores all rows.
Contender: TypeAlias = Callable[[DataSet, NDArray[np.bool_]], Scored]


def build(data: DataSet, fitted: NDArray[np.bool_]) -> Scored:
    with tempfile.TemporaryDirectory() as folder:
        train, rows, model = (Path(folder) / name for name in ("train.csv", "all.csv", "card.json"))
        data.columns.assign(**{TARGET: data.events})[fitted].to_csv(train, index=False)
        data.columns.to_csv(rows, index=False)
        cutpoint("build", train, "--target", TARGET, "--out", model)
        text = cutpoint("score", model, rows, "--outputs", "points,probability")
    outputs = pd.read_csv(io.StringIO(text)).iloc[:, data.columns.shape[1] :]
    probabilities = outputs.pop("probability").to_numpy(float)
    return Scored(-outputs.to_numpy(float), probabilities)


def optbinning(data: DataSet, fitted: NDArray[np.bool_], missing: float | str) -> Scored:
    texts = list(data.columns.select_dtypes(exclude="number"))
    x = data.columns.astype(dict.fromkeys(texts, object))
    process = BinningProcess(list(x), categorical_variables=texts)
    card = Scorecard(process, LogisticRegression())
    card.fit(x[fitted], data.events[fitted], metric_missing=missing)
    woe = card.binning_process_.transform(x, metric="woe", metric_missing=missing)
    return Scored(woe.to_numpy(float) * card.estimator_.coef_, card.predict_proba(x)[:, 1])


def boosting(data: DataSet, fitted: NDArray[np.bool_]) -> Scored:
    from interpret.glassbox import ExplainableBoostingClassifier

    warnings.filterwarnings("ignore", "Missing values detected")  # It is about the charts.
    machine = ExplainableBoostingClassifier(interactions=0, outer_bags=3, n_jobs=1)
    machine.fit(data.columns[fitted], data.events[fitted])
    return Scored(machine.eval_terms(data.columns), machine.predict_proba(data.columns)[:, 1])


CONTENDERS: dict[str, Contender] = {
    "cutpoint": build,
    # By default OptBinning's scorecard gives missing values a WoE of 0, whatever their event rate.
    "optbinning": partial(optbinning, missing=0),
    "optbinning-missing": partial(optbinning, missing="empirical"),
    "boosting": boosting,
}


def chosen() -> dict[str, Contender]:
    """Those that CUTPOINT_CONTENDERS lists between commas, or all."""
    names = (os.environ.get("CUTPOINT_CONTENDERS") or ",".join(CONTENDERS)).split(",")
    if unknown := [name for name in names if name not in CONTENDERS]:
        raise SystemExit(f"CUTPOINT_CONTENDERS names {unknown}; choose from {list(CONTENDERS)}")
    return {name: CONTENDERS[name] for name in names}
