"""DIDP as a peer: complete anytime beam search (CABS) on the model of Kuroiwa and Beck (2023).

A state is the set of unassigned tasks and the time left at the open station. A station is only opened
when no task fits, and the three classic bin-packing bounds are the dual bounds.
"""

import time

import didppy as dp

from .cases import Answer, Json, Limits
from .line import Line


def _model(line: Line, cycle: int) -> dp.Model:
    times = line.times
    model = dp.Model()
    task = model.add_object_type(number=len(times))
    left = model.add_set_var(object_type=task, target=list(range(len(times))))
    idle = model.add_int_resource_var(target=0, less_is_better=False)
    duration = model.add_int_table(times)
    before = model.add_set_table(line.predecessors, object_type=task)
    model.add_base_case([left.is_empty()])

    blocked = []
    # Longest first, which is how the search breaks ties.
    for i in sorted(range(len(times)), key=lambda i: -times[i]):
        ready = left.isdisjoint(before[i])
        effects = [(left, left.remove(i)), (idle, idle - times[i])]
        conditions = [left.contains(i), idle >= times[i], ready]
        model.add_transition(dp.Transition(str(i), dp.IntExpr.state_cost(), conditions, effects))
        blocked.append(~left.contains(i) | (idle < times[i]) | ~ready)
    model.add_transition(
        dp.Transition("open", dp.IntExpr.state_cost() + 1, blocked, [(idle, cycle)]), forced=True
    )

    halves = model.add_int_table([2 if 2 * t > cycle else int(2 * t == cycle) for t in times])
    thirds = model.add_int_table([_sixths(t, cycle) for t in times])
    model.add_dual_bound((duration[left] - idle + cycle - 1) // cycle)
    model.add_dual_bound((halves[left] + 1) // 2 - (2 * idle >= cycle).if_then_else(1, 0))
    model.add_dual_bound((thirds[left] + 5) // 6 - (3 * idle >= cycle).if_then_else(1, 0))
    return model


def _sixths(time: int, cycle: int) -> int:
    if 3 * time >= 2 * cycle:
        return 6 if 3 * time > 2 * cycle else 4
    if 3 * time >= cycle:
        return 3 if 3 * time > cycle else 2
    return 0


def solve(problem: Json, limits: Limits) -> Answer | None:
    """Straight lines of type 1 only."""
    line = Line.of(problem)
    if line.cycle is None or line.sides or line.robots:
        return None
    model = _model(line, line.cycle)
    started = time.perf_counter()
    solution = dp.CABS(model, time_limit=limits.seconds, quiet=True, threads=limits.threads).search()
    seconds = time.perf_counter() - started
    stations: list[Json] = []
    for transition in solution.transitions:
        if transition.name == "open":
            stations.append({"position": len(stations) + 1, "tasks": []})
        else:
            stations[-1]["tasks"].append(line.ids[int(transition.name)])
    return Answer(
        {"stations": stations} if stations else None, solution.is_optimal, seconds, solution.best_bound
    )
