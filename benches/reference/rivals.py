"""The algorithms that `auto` meets in a study, and their answers, kept from one benchmark to the next."""

import hashlib
import json
import os
import sys
from itertools import product
from pathlib import Path

from .cases import Json, Limits
from .command import Command

# These meet `auto` in every study, with their default parameters.
ALWAYS = ("ga", "sa", "hga", "mbo")
# A timed run that had less of a core than this would flatter `auto` for as long as it was kept.
FAIR_SHARE = 0.9


def of(experiment: Json) -> list[str]:
    """Each as its id and its settings, such as `ga crossover=ox`."""
    names = []
    for algorithm in experiment["algorithms"]:
        grid = [[f"{name}={v}" for v in values] for name, values in algorithm.get("parameters", {}).items()]
        names += [" ".join([algorithm["id"], *settings]) for settings in product(*grid)]
    return list(dict.fromkeys([*names, *ALWAYS]))


def _processor_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


class Rivals:
    """The file has a line of JSON for each answer, which holds for one problem, rival, budget and seed."""

    def __init__(self, command: Command, file: Path | None) -> None:
        self.command, self.file = command, file
        text = file.read_text(encoding="utf-8") if file and file.exists() else ""
        self.kept = {entry["key"]: entry["metrics"] for entry in map(json.loads, text.splitlines())}

    def metrics(self, path: Path, rival: str, limits: Limits) -> list[Json]:
        """Of its best plan, or of each plan of its front."""
        problem = hashlib.sha256(path.read_bytes()).hexdigest()[:16]
        budget = f"{limits.evaluations} evaluations" if limits.evaluations else f"{limits.seconds:g} s"
        key = f"{problem}, {rival}, {budget}, seed {limits.seed}"
        if key in self.kept:
            return list(self.kept[key])
        algorithm, *settings = rival.split()
        before = _processor_seconds()
        result = self.command.result(
            path, ["--algorithm", algorithm, *(f"--set={s}" for s in settings)], limits
        )
        plans = result.get("front") or ([result] if result["plan"] else [])
        metrics = [plan["metrics"] for plan in plans]
        # The processor's clock ticks in hundredths.
        worked = _processor_seconds() - before + 0.02
        if not limits.evaluations and worked < FAIR_SHARE * result["seconds"]:
            print(f"{path.stem}: {rival} had to share its core, so its answer is not kept", file=sys.stderr)
        elif self.file:
            self.file.parent.mkdir(parents=True, exist_ok=True)
            with self.file.open("a", encoding="utf-8") as file:
                print(json.dumps({"key": key, "case": path.stem, "metrics": metrics}), file=file)
        return metrics
