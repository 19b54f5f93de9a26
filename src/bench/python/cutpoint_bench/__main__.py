"""Runs the chosen suites, or all of them."""

import argparse
import importlib
import os
import platform
import time

SUITES = (
    "kernels",
    "memory",
    "h2",
    "postgres",
    "wide",
    "pushdown",
    "targets",
    "files",
    "editor",
    "spark",
    "accuracy",
    "holdout",
    "scorecards",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="fewer rows and runs")
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=", ".join(SUITES))
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(SUITES):
        parser.error(f"no suite named {', '.join(sorted(unknown))}")
    print(f"{os.cpu_count()} cores, {platform.system()} {platform.machine()}")
    for name in arguments.suites or SUITES:
        print(f"\n## {name}", flush=True)
        start = time.perf_counter()
        importlib.import_module(f"cutpoint_bench.{name}").run(arguments.quick)
        print(f"\n({name} took {time.perf_counter() - start:.0f} s)", flush=True)


if __name__ == "__main__":
    main()
