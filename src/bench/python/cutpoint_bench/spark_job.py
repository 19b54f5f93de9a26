"""The measurements of the suite spark, on synthetic rows: spark-submit spark_job.py ROWS RUNS."""

import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from pyspark.ml.feature import QuantileDiscretizer
from pyspark.sql import SparkSession

from cutpoint_bench.harness import medians, table

BINS = 20
GROUPS = (50, 10_000)
WIDE_COLUMNS = 20
WIDE_FILES = 100


def value(spark: SparkSession, query: str) -> Any:
    return spark.sql(query).collect()[-1][-1]


def compare(spark: SparkSession, title: str, queries: dict[str, str], runs: int) -> None:
    """Times queries against the first of them."""
    cases = {name: partial(value, spark, query) for name, query in queries.items()}
    seconds = medians(cases, runs, warmups=1 + runs // 5)
    floor = next(iter(seconds.values()))
    table(title, ["query", "seconds", "ratio"], [[k, s, s / floor] for k, s in seconds.items()])


def write_rows(spark: SparkSession, folder: str, rows: int) -> None:
    spark.sql(f"""
        SELECT x, CAST(rand(2) < 1 / (1 + exp(2 + ln(x))) AS INT) AS y,
               CAST(id % {GROUPS[0]} AS INT) AS g{GROUPS[0]},
               CAST(id % {GROUPS[1]} AS INT) AS g{GROUPS[1]}
        FROM (SELECT id, exp(randn(1)) AS x FROM range(0, {rows}, 1, 2))
    """).write.parquet(folder)
    spark.read.parquet(folder).createOrReplaceTempView("t")


def fitting(spark: SparkSession, rows: int, runs: int) -> None:
    queries = {
        "avg(x), sum(y)": "SELECT avg(x), sum(y) FROM t",
        "bin_optimal(x, y)": "SELECT bin_optimal(x, y) FROM t",
        "bin_fit_table of x": """SELECT bin_fit_table('t', 'y', '{"columns": ["x"]}')""",
    }
    compare(spark, f"Fitting {rows:,} rows of Parquet", queries, runs)
    queries = {
        "avg(x), sum(y)": "SELECT avg(x), sum(y) FROM t WHERE x > 0",
        "bin_optimal(x, y)": "SELECT bin_optimal(x, y) FROM t WHERE x > 0",
    }
    compare(spark, "The same with a WHERE that keeps every row", queries, runs)


def many_tasks(spark: SparkSession, folder: str, rows: int, runs: int) -> None:
    """Every task leaves a state for each column, so merging is much of the work."""
    names = [f"x{i}" for i in range(WIDE_COLUMNS)]
    draws = ", ".join(f"randn({i}) + y * {i % 5} / 10 AS {x}" for i, x in enumerate(names))
    targets = f"SELECT CAST(rand(-1) < 0.2 AS INT) AS y FROM range(0, {rows}, 1, {WIDE_FILES})"
    spark.sql(f"SELECT y, {draws} FROM ({targets})").write.parquet(folder)
    # A file that costs this much to open gets a task of its own.
    session = spark.newSession()
    session.conf.set("spark.sql.files.openCostInBytes", str(128 << 20))
    session.read.parquet(folder).createOrReplaceTempView("wide")
    tasks = session.table("wide").rdd.getNumPartitions()
    queries = {
        "avg of each": f"SELECT {', '.join(f'avg({x})' for x in names)} FROM wide",
        "bin_fit_table": "SELECT bin_fit_table('wide', 'y')",
    }
    compare(session, f"{WIDE_COLUMNS} columns of {rows:,} rows in {tasks} tasks", queries, runs)


def grouping(spark: SparkSession, rows: int, runs: int) -> None:
    for groups in GROUPS:
        each = f"SELECT max(a) FROM (SELECT {{}} AS a FROM t GROUP BY g{groups})"
        queries = {
            "avg(x), sum(y)": each.format("avg(x) + sum(y)"),
            "bin_sketch(x, y)": each.format("length(bin_sketch(x, y))"),
        }
        compare(spark, f"{rows:,} rows in {groups:,} groups", queries, runs)


def rank_error(spark: SparkSession, splits: Sequence[float]) -> float:
    """The furthest that a split's true rank is from its quantile, as a percentage of the rows."""
    if len(splits) != BINS - 1:
        raise ValueError(f"{len(splits)} splits for {BINS} bins")
    shares = ", ".join(f"avg(CAST(x < {split!r}D AS INT))" for split in splits)
    ranks = spark.sql(f"SELECT {shares} FROM t").collect()[0]
    return 100 * max(abs(float(rank) - (i + 1) / BINS) for i, rank in enumerate(ranks))


def quantiles(spark: SparkSession, rows: int, runs: int) -> None:
    def cutpoint(model: str) -> list[float]:
        bins = spark.sql(f"SELECT lower_bound FROM bin_table((SELECT {model}))").collect()
        return [row[0] for row in bins if row[0] is not None]

    def percentiles(accuracy: int) -> list[float]:
        shares = ", ".join(str(i / BINS) for i in range(1, BINS))
        return list(
            value(spark, f"SELECT approx_percentile(x, array({shares}), {accuracy}) FROM t")
        )

    def discretizer(error: float) -> list[float]:
        fitter = QuantileDiscretizer(numBuckets=BINS, inputCol="x", relativeError=error)
        return list(fitter.fit(spark.table("t")).getSplits()[1:-1])

    exact = f"""bin_fit_table('t', NULL, '{{"columns": ["x"], "bins": {BINS}}}')"""
    ways: dict[str, Callable[[], list[float]]] = {
        "bin_quantile": partial(cutpoint, f"bin_quantile(x, {BINS}) FROM t"),
        "bin_fit_table (exact)": partial(cutpoint, exact),
        "approx_percentile, accuracy 1,000": partial(percentiles, 1_000),
        "approx_percentile, accuracy 10,000": partial(percentiles, 10_000),
        "QuantileDiscretizer, relativeError 0.001": partial(discretizer, 0.001),
    }
    errors = {name: rank_error(spark, way()) for name, way in ways.items()}
    seconds = medians(ways, runs, warmups=0)
    table(
        f"{BINS} quantile bins of {rows:,} rows",
        ["way", "seconds", "ratio", "worst rank error, %"],
        [[name, s, s / seconds["bin_quantile"], errors[name]] for name, s in seconds.items()],
    )


def scoring(spark: SparkSession, rows: int, runs: int) -> None:
    key = f"g{GROUPS[0]}"
    fitted = spark.sql(f"SELECT {key}, bin_optimal(x, y) AS model FROM t GROUP BY {key}")
    spark.createDataFrame(fitted.collect(), fitted.schema).createOrReplaceTempView("models")
    model = f"(SELECT model FROM models WHERE {key} = 0)"
    case = value(spark, f"SELECT bin_sql({model}, 'x', 'woe')")
    queries = {
        "the CASE from bin_sql": f"SELECT sum({case}) FROM t",
        "bin_woe, model from a subquery": f"SELECT sum(bin_woe({model}, x)) FROM t",
        "bin_woe, model from a join": "SELECT /*+ BROADCAST(models) */ sum(bin_woe(model, x))"
        f" FROM t JOIN models USING ({key})",
    }
    compare(spark, f"Scoring {rows:,} rows", queries, runs)


def main() -> None:
    rows, runs = map(int, sys.argv[1:])
    spark = SparkSession.builder.config("spark.log.level", "ERROR").getOrCreate()
    print(f"\nSpark {spark.version}, {spark.sparkContext.defaultParallelism} local threads")
    with tempfile.TemporaryDirectory() as folder:
        write_rows(spark, f"{folder}/rows", rows)
        fitting(spark, rows, runs)
        # Spark's own quantiles and its sorting fallback would take minutes on all the rows.
        rows, runs = rows // 4, min(3, runs)
        write_rows(spark, f"{folder}/fewer", rows)
        quantiles(spark, rows, runs)
        grouping(spark, rows, runs)
        scoring(spark, rows, runs)
        many_tasks(spark, f"{folder}/wide", rows, runs)


if __name__ == "__main__":
    main()
