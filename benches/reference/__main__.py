"""The benchmark command. scripts/bench builds what it needs and runs it."""

import argparse
import json
import re
import sys
from collections.abc import Callable
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path

from . import baseline, cases, chromium, studies
from .cases import Answer, Case, Json, Limits
from .command import Command
from .report import Row, summary

# None where a solver has no model for the case.
Solver = Callable[[Case, Limits], Answer | None]
# The planted kinds that need fields which a build may not read.
NEWER_KINDS = ("area", "tools")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("sets", nargs="+", help="sets of reference.csv, such as scholl-1; planted; studies")
    parser.add_argument("--mirror", type=Path, required=True, help="the folder with the benchmark files")
    parser.add_argument("--program", type=Path, required=True, help="the taktline command")
    parser.add_argument(
        "--baseline", type=Path, metavar="PROGRAM", help="another build, which takes turns with this one"
    )
    parser.add_argument("--solvers", default="taktline", help="any of taktline,chromium,didp,cp-sat")
    parser.add_argument("--seconds", type=float, help="a case; 10, or 1 to 5 where the set has its own")
    parser.add_argument("--evaluations", type=int, help="a case, in place of seconds (Taktline only)")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth case")
    parser.add_argument("--match", default="", metavar="REGEX", help="take the cases with such a name")
    parser.add_argument(
        "--records", type=Path, metavar="FOLDER", help="keep plans that beat published values"
    )
    group = parser.add_argument_group("the set studies, whose cases are named STUDY/CASE")
    group.add_argument("--problems", type=Path, metavar="FOLDER", help="keep the cases here, and reuse them")
    group.add_argument(
        "--rivals", type=Path, metavar="FILE", help="keep the rivals' answers here, and reuse them"
    )
    group.add_argument("--rivals-only", action="store_true", help="fill those two, without running auto")
    return parser.parse_args()


def is_readable(case: Case, command: Command) -> bool:
    return case.kind not in NEWER_KINDS or command.reads(case)


def other_build(command: Command) -> Solver:
    return lambda case, limits: command.solve(case, limits) if is_readable(case, command) else None


def solver(name: str, command: Command, stack: ExitStack) -> Solver:
    """Peers are imported on demand, since only they need packages."""
    if name == "taktline":
        return command.solve
    if name == "chromium":
        solve: Callable[[Json, Limits], Answer | None] = stack.enter_context(chromium.browser())
    elif name in ("didp", "cp-sat"):
        solve = import_module(f".{name.replace('-', '_')}", __package__).solve
    else:
        raise SystemExit(f"there is no solver {name}; see --help")
    # The peers' models know none of the planted rules.
    knows_rules = name == "chromium"
    return lambda case, limits: solve(command.problem(case), limits) if knows_rules or not case.kind else None


def keep_record(folder: Path, row: Row, command: Command) -> None:
    case = row.case
    if row.value is None or case.published is None or row.value >= case.published:
        return
    path = folder / case.set / f"{case.name}.json"
    if not path.exists() or row.value < command.check(case, json.loads(path.read_text(encoding="utf-8")))[0]:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(row.answer.plan, separators=(",", ":")) + "\n", encoding="utf-8")


def limits_of(name: str, options: argparse.Namespace) -> Limits:
    seconds = options.seconds or cases.SECONDS.get(name, 10.0)
    return Limits(seconds, options.threads, options.seed, options.evaluations)


def run_set(chosen: list[Case], solvers: dict[str, Solver], options: argparse.Namespace) -> bool:
    """Solvers take turns on each case, so that they meet the same machine. False after a contradiction."""
    command = Command(options.program)
    limits = limits_of(chosen[0].set, options)
    skipped = [case for case in chosen if not is_readable(case, command)]
    rows: dict[str, list[Row]] = {}
    for case in (case for case in chosen if case not in skipped):
        for name, solve in solvers.items():
            answer = solve(case, limits)
            if answer is None:
                continue
            row = Row(case, answer, command.check(case, answer.plan) if answer.plan else None)
            rows.setdefault(name, []).append(row)
            print(row.line(name) + ("  CONTRADICTS THE REFERENCE" * row.is_contradiction), file=sys.stderr)
            if options.records and name == "taktline":
                keep_record(options.records, row, command)
    for name, own in rows.items():
        print(summary(name, own), flush=True)
    if skipped:
        kinds = ", ".join(dict.fromkeys(case.kind for case in skipped))
        print(f"  skipped, since this build cannot read them: {len(skipped)} cases ({kinds})", flush=True)
    if "taktline" in rows and "baseline" in rows:
        ours, theirs = ([row.result for row in rows[name]] for name in ("taktline", "baseline"))
        print(baseline.summary(chosen[0].set, ours, theirs), flush=True)
    return not any(row.is_contradiction for own in rows.values() for row in own)


def main() -> int:
    options = arguments()
    known = cases.read(options.mirror)
    sound = True
    with ExitStack() as stack:
        solvers = {name: solver(name, Command(options.program), stack) for name in options.solvers.split(",")}
        if options.baseline:
            solvers["baseline"] = other_build(Command(options.baseline))
        for name in options.sets:
            if name == "studies":
                sound &= studies.run(options, limits_of(name, options))
                continue
            chosen = [case for case in known if case.set == name and re.search(options.match, case.name)]
            if not chosen:
                sets = ", ".join(dict.fromkeys(case.set for case in known))
                raise SystemExit(f"no case of {name} matches; the sets are {sets}, studies")
            sound &= run_set(chosen[:: options.every], solvers, options)
    return 0 if sound else 1


sys.exit(main())
