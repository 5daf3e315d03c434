"""The set `studies`: `auto` against the papers' algorithms, on the papers' cases, on equal terms."""

import argparse
import json
import re
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from . import baseline, rivals
from .baseline import Result, change, words
from .cases import Json, Limits, Values
from .command import Command
from .fronts import hypervolumes

STUDIES = (
    "rashid",
    "razali",
    "janardhanan",
    "aslan-time",
    "aslan-energy",
    "nsga2",
    "crossovers",
    "two-sided",
)
# A smaller loss counts as a tie.
TOLERANCE = 0.002


@dataclass(frozen=True)
class Case:
    study: str
    # The study's experiment, with this case as its only problem.
    experiment: Json

    @property
    def name(self) -> str:
        return self.study + "/" + re.sub(r"[^\w-]+", "_", self.experiment["problems"][0]["name"]).strip("_")

    def is_in(self, mirror: Path) -> bool:
        return Path(mirror, self.experiment["problems"][0]["from"]["benchmark"]).exists()

    def write(self, folder: Path, command: Command, mirror: Path) -> Path:
        path = folder / f"{self.name}.json"
        if not path.exists():
            [problem] = command.problems(self.experiment, mirror)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(problem, separators=(",", ":")) + "\n", encoding="utf-8")
        return path


@dataclass(frozen=True)
class Goal:
    minimize: list[str]
    method: str

    @staticmethod
    def of(problem: Json) -> "Goal":
        goal = problem.get("goal", {})
        usual = "stations" if "cycle_time" in problem else "cycle_time"
        return Goal(goal.get("minimize") or [usual], goal.get("method", "in-order"))

    def values(self, metrics: Json) -> Values:
        return tuple(metrics[name] for name in (["fitness"] if self.method == "weighted" else self.minimize))

    def ranks(self, answers: dict[str, list[Json]]) -> dict[str, Values | None]:
        """What each answer is compared by. Less is better, so hypervolumes are negative."""
        points = [[self.values(metrics) for metrics in plans] for plans in answers.values()]
        if self.method == "pareto":
            points = [[(-volume,)] if volume else [] for volume in hypervolumes(points)]
        return {name: own[0] if own else None for name, own in zip(answers, points, strict=True)}

    def refutes(self, metrics: Json, result: Json) -> bool:
        """Whether a checked plan with these metrics shows a claim of the result to be false."""
        bound = result["lower_bound"]
        if bound is not None and change((metrics[self.minimize[0]],), (bound,)) < 0:
            return True
        if result["status"] != "optimal":
            return bool(result["status"] == "infeasible")
        values = self.values(metrics)
        if self.method != "pareto":
            return change(values, self.values(result["metrics"])) < 0
        front = [self.values(point["metrics"]) for point in result["front"]]
        return not any(
            all(change((a,), (b,)) <= 0 for a, b in zip(held, values, strict=True)) for held in front
        )


@dataclass(frozen=True)
class Meeting:
    """What came of one case."""

    # Ours and, if there is one, the baseline's.
    builds: dict[str, Result]
    best_rival: str
    rival_values: Values | None
    is_contradiction: bool

    @property
    def loss(self) -> float:
        return change(self.builds["taktline"].values, self.rival_values)

    @property
    def line(self) -> str:
        ours = self.builds["taktline"]
        return (
            f"{ours.case:44} {words(ours.values):>18} {self.loss:+8.2%} against {words(self.rival_values)}"
            f" of {self.best_rival.split()[0]}{', proved' * ours.proved}"
            + "  CONTRADICTS A PLAN"
            * self.is_contradiction
        )


def _meet(
    case: Case, path: Path, answers: dict[str, list[Json]], builds: dict[str, Command], limits: Limits
) -> Meeting:
    goal = Goal.of(json.loads(path.read_text(encoding="utf-8")))
    results = {name: command.result(path, [], limits) for name, command in builds.items()}
    checked = {
        name: [
            builds["taktline"].metrics(path, [], point["plan"])
            for point in result.get("front") or [result]
            if point["plan"]
        ]
        for name, result in results.items()
    }
    ranks = goal.ranks(answers | checked)
    best = next(iter(answers))
    for rival in answers:
        if change(ranks[rival], ranks[best]) < 0:
            best = rival
    plans = [metrics for own in (answers | checked).values() for metrics in own]
    ours = results["taktline"]
    return Meeting(
        builds={
            name: Result(case.name, ranks[name], result["status"] == "optimal", result["seconds"])
            for name, result in results.items()
        },
        best_rival=best,
        rival_values=ranks[best],
        is_contradiction="internal_error" in ours or any(goal.refutes(metrics, ours) for metrics in plans),
    )


def _summary(name: str, meetings: list[Meeting]) -> str:
    lost, won = (sum(sign * meeting.loss > TOLERANCE for meeting in meetings) for sign in (1, -1))
    proved = sum(meeting.builds["taktline"].proved for meeting in meetings)
    return (
        f"{name}: {len(meetings)} cases, {proved} proved; against the best rival, "
        f"{won} won, {len(meetings) - won - lost} within {TOLERANCE:.1%}, {lost} lost"
    )


def _report(studies: dict[str, list[Meeting]]) -> None:
    for study, meetings in studies.items():
        print(_summary(f"studies, {study}", meetings))
        for meeting in meetings:
            if meeting.loss > TOLERANCE or meeting.is_contradiction:
                print(f"  {meeting.line}")
    meetings = [meeting for own in studies.values() for meeting in own]
    print(_summary("studies, in all", meetings), flush=True)
    if "baseline" in meetings[0].builds:
        ours, theirs = ([meeting.builds[name] for meeting in meetings] for name in ("taktline", "baseline"))
        print(baseline.summary("studies", ours, theirs), flush=True)


def _choose(command: Command, options: argparse.Namespace) -> list[Case]:
    experiments = {study: command.study(study) for study in STUDIES}
    known = [
        Case(study, experiment | {"problems": [problem]})
        for study, experiment in experiments.items()
        for problem in experiment["problems"]
    ]
    if len({case.name for case in known}) < len(known):
        raise SystemExit("two cases of a study have one name, and would share a file")
    matching = [case for case in known if re.search(options.match, case.name)]
    if absent := [case.name for case in matching if not case.is_in(options.mirror)]:
        print(f"studies: skipped, since the mirror lacks their files: {', '.join(absent)}", flush=True)
    chosen = [case for case in matching if case.is_in(options.mirror)][:: options.every]
    if not chosen:
        raise SystemExit(f"no case of studies matches; their names are like {known[0].name}")
    return chosen


def run(options: argparse.Namespace, limits: Limits) -> bool:
    """False after a contradiction."""
    command, limits = Command(options.program), replace(limits, threads=1)
    builds = {"taktline": command} | ({"baseline": Command(options.baseline)} if options.baseline else {})
    others = rivals.Rivals(command, options.rivals)
    studies: dict[str, list[Meeting]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.problems or Path(scratch)
        paths = [(case, case.write(folder, command, options.mirror)) for case in _choose(command, options)]
        for case, path in paths:
            answers = {rival: others.metrics(path, rival, limits) for rival in rivals.of(case.experiment)}
            if options.rivals_only:
                print(f"{case.name}: {len(answers)} rivals", file=sys.stderr)
                continue
            meeting = _meet(case, path, answers, builds, limits)
            studies.setdefault(case.study, []).append(meeting)
            print(meeting.line, file=sys.stderr)
    if studies:
        _report(studies)
    return not any(meeting.is_contradiction for own in studies.values() for meeting in own)
