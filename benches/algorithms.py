"""The metaheuristics' figures in docs/algorithms.md.

    TAKTLINE_BENCHMARKS=FOLDER python3 benches/algorithms.py TAKTLINE sampling [RUNS] | birds [BUDGET FLAGS]

TAKTLINE is an optimised build of the command.
"""

import csv
import io
import json
import os
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from statistics import mean

Row = dict[str, str]


def output(*arguments: str, given: str = "") -> str:
    command = [sys.argv[1], *arguments]
    return subprocess.run(command, input=given, stdout=subprocess.PIPE, text=True, check=True).stdout


def compare(*arguments: str, given: str = "") -> list[Row]:
    return list(csv.DictReader(io.StringIO(output("compare", *arguments, "--csv", given=given))))


def decoder(algorithm: str) -> str:
    if algorithm in ("hga", "vns"):
        return "breakpoints"
    return "fill" if algorithm in ("mbo", "abc", "dcs") else "sequence"


def sampling(count: int) -> None:
    """Each method against random sampling, and its time against the cheapest evaluations of its decoder."""
    listed = json.loads(output("algorithms", "--json"))
    ids = [each["id"] for each in listed if each["family"] in ("metaheuristic", "multi-objective")]
    ids.remove("random")
    decoders = {"decoder": ["sequence", "fill", "breakpoints"]}
    experiment = json.loads(output("compare", "--study", "rashid", "--print-experiment"))
    experiment |= {
        "problems": [case for case in experiment["problems"] if case["name"] == "Tonge 70, cycle 320"],
        "algorithms": [{"id": each} for each in ids]
        + [{"id": "random", "parameters": decoders}]
        # At a temperature of 0, annealing does little but evaluate.
        + [{"id": "sa", "parameters": decoders | {"temperature": [0]}}],
        "budgets": [{"evaluations": 15_000}],
        "runs": count,
    }
    runs: dict[str, list[Row]] = defaultdict(list)
    for row in compare("--experiment", "-", "--threads", "1", given=json.dumps(experiment)):
        runs[row["algorithm"]].append(row)

    def values(name: str, column: str = "value") -> list[float]:
        return [float(row[column]) for row in runs[name]]

    print("| Method | Mean fitness | Random sampling | Pairs of runs won | Time ÷ evaluations alone |")
    print("| --- | --- | --- | --- | --- |")
    for each in ids:
        own, sampled = values(each), values(f"random {decoder(each)}")
        won = mean((mine < theirs) + (mine == theirs) / 2 for mine in own for theirs in sampled)
        # The fastest run is the one that other processes disturbed least.
        peers = [
            f"sa {decoder(each)} temperature=0",
            *(peer for peer in ids if decoder(peer) == decoder(each)),
        ]
        cost = min(values(each, "seconds")) / min(min(values(peer, "seconds")) for peer in peers)
        print(f"| `{each}` | {mean(own):.4f} | {mean(sampled):.4f} | {won:.0%} | {cost:.1f} |")


def birds(budget: list[str]) -> None:
    """The best of five runs of mbo against Table 6 of Janardhanan et al., on up to 35 tasks."""
    mirror = Path(os.environ["TAKTLINE_BENCHMARKS"])
    with (Path(__file__).parent.parent / "src/library/catalogue.csv").open() as catalogue:
        small = [row for row in csv.DictReader(catalogue) if row["set"] == "robotic-small"]
    published = {str(mirror / row["path"]): int(row["published"]) for row in small if int(row["tasks"]) <= 35}
    rows = compare(*published, "--algorithms", "mbo", "--runs", "5", *budget, "--threads", "1")
    best = {file: min(float(row["value"]) for row in rows if row["file"] == file) for file in published}
    gaps = [100 * (best[file] / value - 1) for file, value in published.items()]
    better, worse = sum(gap < 0 for gap in gaps), sum(gap > 0 for gap in gaps)
    print(f"{len(gaps)} cases: {mean(gaps):+.2f}% on average, {max(gaps):+.2f}% at worst")
    print(f"{better} better than the table, {worse} worse")
    allowed = {str(mirror / row["path"]): int(row["tasks"]) ** 2 / 100 for row in small}
    share = mean(float(row["seconds"]) / allowed[row["file"]] for row in rows)
    print(f"a run took {share:.0%} of the paper's time on average")


if __name__ == "__main__":
    match sys.argv[2:]:
        case ["sampling", *count]:
            sampling(int(count[0]) if count else 20)
        case ["birds", *budget]:
            birds(budget or ["--tau", "10"])
        case _:
            sys.exit(__doc__)
