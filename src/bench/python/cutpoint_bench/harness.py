"""What every benchmark suite shares: timing side by side, and Markdown tables."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[4]
BUILD = ROOT / "target" / "bench"


def medians(
    cases: Mapping[str, Callable[[], object]], runs: int, warmups: int = 1
) -> dict[str, float]:
    """Median seconds of each case. The cases take turns, so that drift affects them alike."""
    seconds: dict[str, list[float]] = {name: [] for name in cases}
    for run in range(warmups + runs):
        for name, case in cases.items():
            start = time.perf_counter()
            case()
            if run >= warmups:
                seconds[name].append(time.perf_counter() - start)
    return {name: statistics.median(times) for name, times in seconds.items()}


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints a table; floats get three significant digits."""
    print(f"\n### {title}\n")
    for cells in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(_cell(cell) for cell in cells) + " |", flush=True)


def java(main_class: str, *arguments: object, heap: str = "4g") -> str:
    """Runs a class of the product, its tests or src/bench/java, and returns what it prints."""
    folders = [str(BUILD / "classes"), str(BUILD / "test-classes")]
    classpath = os.pathsep.join([*folders, (BUILD / "classpath").read_text()])
    command = ["java", f"-Xmx{heap}", "-cp", classpath, main_class, *map(str, arguments)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, cwd=ROOT).stdout


def cutpoint(*arguments: object) -> str:
    """Runs the command line and returns what it prints. Its notes are shown only if it fails."""
    command = [str(ROOT / "cutpoint"), *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, text=True)
    if run.returncode != 0:
        raise SystemExit(run.stderr)
    return run.stdout


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 100 else f"{value:#.3g}".rstrip(".")
    if isinstance(value, int) and not isinstance(value, bool):
        return f"{value:,}"
    return "" if value is None else str(value)
