"""Time and peak memory of the command's steps on generated lines of 100, 1,000 and 10,000 tasks.

python3 benches/scale.py target/release/taktline
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SIZES = (100, 1_000, 10_000)


def measure(command: list[str], output: Path) -> str:
    """The quickest of three runs, the start of the process included, and its peak resident memory."""
    runs = []
    for _ in range(3):
        with output.open("wb") as sink:
            started = time.perf_counter()
            process = subprocess.Popen(command, stdout=sink, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise SystemExit(f"{' '.join(command)} failed")
        runs.append((time.perf_counter() - started, usage.ru_maxrss))
    seconds, peak = min(runs)
    return f"{seconds * 1000:.0f} ms, {peak / (1 << 20 if sys.platform == 'darwin' else 1 << 10):.0f} MB"


def main(program: str, folder: Path) -> None:
    line, plan, other = folder / "line.json", folder / "plan.json", folder / "other"
    steps = {
        "Reading": (["convert", str(line), "--to", "json"], other),
        "First plan": (["solve", str(line), "--evaluations", "1", "--json"], plan),
        "Evaluation": (["check", str(line), str(plan), "--json"], other),
        "A second of search": (["solve", str(line), "--time-limit", "1", "--json"], other),
    }
    print("| Tasks | " + " | ".join(steps) + " |")
    for size in SIZES:
        line.write_bytes(
            subprocess.check_output([program, "generate", "--tasks", str(size), "--times", "middle"])
        )
        print(
            f"| {size:,} | "
            + " | ".join(measure([program, *args], out) for args, out in steps.values())
            + " |"
        )


with tempfile.TemporaryDirectory() as scratch:
    main(sys.argv[1], Path(scratch))
