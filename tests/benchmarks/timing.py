"""Times whole processes."""

import statistics
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

Command = list[str | Path]


def compare(
    title: str, commands: dict[str, Command], rounds: int, before: Callable[[], None] = lambda: None
) -> list[float]:
    """Takes turns, and prints each median beside that of the first command. Returns the medians."""
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            before()
            start = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True)
            times[name].append(1000 * (time.perf_counter() - start))
    medians = [statistics.median(samples) for samples in times.values()]
    for name, median in zip(commands, medians):
        print(f"{title:28} {name:24} {median:9.1f} ms {medians[0] / median:8.2f} x")
        title = ""
    return medians


def print_peak_memory(name: str, command: Command) -> None:
    """By GNU time, since a child of this process would start with this one's peak."""
    result = subprocess.run(["time", "-f", "%M", *command], check=True, capture_output=True)
    print(f"{'peak memory':28} {name:24} {int(result.stderr.split()[-1]) / 1024:9.1f} MiB")
