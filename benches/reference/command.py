"""The `taktline` command, as a solver, as the reader for the peers, and as the judge of every plan."""

import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .cases import Answer, Case, Json, Limits


@dataclass(frozen=True)
class Command:
    program: Path

    def _json(self, *arguments: str) -> Json:
        done = subprocess.run([self.program, *arguments], capture_output=True, text=True, check=False)
        if done.returncode not in (0, 1):
            raise RuntimeError(f"taktline {' '.join(arguments)} failed: {done.stderr}")
        answer: Json = json.loads(done.stdout)
        return answer

    def problem(self, case: Case) -> Json:
        return self._json("convert", str(case.path), *case.options, "--to", "json")

    def solve(self, case: Case, limits: Limits) -> Answer:
        budget = ["--time-limit", str(limits.seconds)]
        if limits.evaluations:
            budget = ["--evaluations", str(limits.evaluations)]
        run = ["--threads", str(limits.threads), "--seed", str(limits.seed), "--json"]
        return answer_of(self._json("solve", str(case.path), *case.options, *budget, *run))

    def check(self, case: Case, plan: Json) -> int:
        """The plan's value. A plan with violations ends the benchmark."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "plan.json")
            path.write_text(json.dumps(plan), encoding="utf-8")
            verdict = self._json("check", str(case.path), str(path), *case.options, "--json")
        if verdict["violations"]:
            raise RuntimeError(f"{case.name}: {verdict['violations'][0]['message']}")
        return int(verdict["metrics"][case.minimize])


def answer_of(result: Json) -> Answer:
    """Reads Taktline's result JSON."""
    return Answer(result["plan"], result["status"] == "optimal", result["seconds"], result["lower_bound"])
