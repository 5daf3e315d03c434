"""The `taktline` command, as a solver, as the reader for the peers, and as the judge of every plan."""

import json
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .cases import Answer, Case, Json, Limits, Values


class Refused(RuntimeError):
    """The command did not accept its input."""


@dataclass(frozen=True)
class Command:
    program: Path

    def _json(self, *arguments: str) -> Any:
        done = subprocess.run([self.program, *arguments], capture_output=True, text=True, check=False)
        if done.returncode not in (0, 1):
            error = Refused if done.returncode == 2 else RuntimeError
            raise error(f"{self.program} {' '.join(arguments)} failed: {done.stderr}")
        return json.loads(done.stdout)

    def problem(self, case: Case) -> Json:
        problem: Json = self._json("convert", str(case.path), *case.options, "--to", "json")
        return problem

    def reads(self, case: Case) -> bool:
        try:
            self.problem(case)
        except Refused:
            return False
        return True

    def study(self, name: str) -> Json:
        """Its experiment, at the paper's size."""
        experiment: Json = self._json("compare", "--study", name, "--print-experiment")
        return experiment

    def problems(self, experiment: Json, mirror: Path) -> list[Json]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "experiment.json")
            path.write_text(json.dumps(experiment), encoding="utf-8")
            source = ["--experiment", str(path), "--benchmarks", str(mirror)]
            return list(self._json("compare", *source, "--print-problems"))

    def result(self, path: Path, options: Sequence[str], limits: Limits) -> Json:
        budget = ["--time-limit", str(limits.seconds)]
        if limits.evaluations:
            budget = ["--evaluations", str(limits.evaluations)]
        run = ["--threads", str(limits.threads), "--seed", str(limits.seed), "--json"]
        result: Json = self._json("solve", str(path), *options, *budget, *run)
        return result

    def solve(self, case: Case, limits: Limits) -> Answer:
        return answer_of(self.result(case.path, case.options, limits))

    def metrics(self, problem: Path, options: Sequence[str], plan: Json) -> Json:
        """A plan with violations ends the benchmark."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "plan.json")
            path.write_text(json.dumps(plan), encoding="utf-8")
            verdict = self._json("check", str(problem), str(path), *options, "--json")
        if verdict["violations"]:
            raise RuntimeError(f"{problem}: {verdict['violations'][0]['message']}")
        return dict(verdict["metrics"])

    def check(self, case: Case, plan: Json) -> Values:
        metrics = self.metrics(case.path, case.options, plan)
        return tuple(metrics[name] for name in case.minimize)


def answer_of(result: Json) -> Answer:
    """Reads Taktline's result JSON."""
    return Answer(
        plan=result["plan"],
        proved=result["status"] == "optimal",
        seconds=result["seconds"],
        bound=result["lower_bound"],
        infeasible=result["status"] == "infeasible",
        internal_error=result.get("internal_error"),
    )
