"""Running and timing commands."""

import atexit
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

Command = Sequence[str | Path]

SCRATCH = Path(tempfile.mkdtemp(prefix="nencho-bench-"))
atexit.register(shutil.rmtree, SCRATCH)


def run(command: Command, cwd: Path, exit_code: int = 0, /, **variables: str) -> tuple[float, float]:
    """Seconds, and peak memory in MB."""
    start = time.perf_counter()
    child = subprocess.Popen(command, cwd=cwd, env=os.environ | variables, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) != exit_code:
        sys.exit(f"failed in {cwd}: {command}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def medians(rounds: int, *jobs: tuple[Command, Path]) -> list[float]:
    """Each (command, folder) in turn, so that a slow moment hits all alike. The first round warms the disk cache."""
    times = [[run(*job)[0] for job in jobs] for _ in range(rounds + 1)][1:]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def report(work: str, ours: float, peer: float, ratio: float, target: str, unit: str = "s") -> None:
    limit = float(target[2:])
    met = ratio >= limit if target.startswith("≥") else ratio <= limit
    print(f"| {work} | {ours:.3f} {unit} | {peer:.3f} {unit} | {ratio:.2f} | {target} | {'met' if met else 'missed'} |", flush=True)
