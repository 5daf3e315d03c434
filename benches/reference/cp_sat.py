"""OR-Tools CP-SAT as a peer, with one model for each family.

Straight: positions as unit intervals on a cumulative resource, within heads and tails, from a greedy hint.
Two-sided: optional intervals on the two sides of one time line that runs through all positions.
Robotic: the same cumulative, with times that follow the robot; with setups, a route for each station.
"""

import time
from collections.abc import Callable

from ortools.sat.python import cp_model as cp

from .cases import Answer, Json, Limits
from .line import Line

# Reads the stations out of a solution.
Reader = Callable[[cp.CpSolver], list[Json]]


def _straight(model: cp.CpModel, line: Line) -> Reader:
    times, work, ancestors = line.times, sum(line.times), line.ancestors
    tasks = range(len(times))
    longest = line.cycle or max(times) + work // (line.positions or 1)
    hint = line.greedy(longest)
    most = line.positions or max(hint) + 1
    length = model.new_int_var(-(-work // longest), most, "")
    cycle = model.new_int_var(line.cycle or max(*times, -(-work // most)), longest, "")
    places = []
    for i in tasks:
        head = (times[i] + sum(times[j] for j in ancestors[i]) - 1) // longest
        tail = (times[i] + sum(times[j] for j in tasks if i in ancestors[j]) - 1) // longest
        places.append(model.new_int_var(head, most - 1 - tail, ""))
        model.add(places[i] + 1 + tail <= length)
        model.add_hint(places[i], hint[i])
    for before, after in line.arcs:
        model.add(places[before] <= places[after])
    model.add_cumulative([model.new_fixed_size_interval_var(place, 1, "") for place in places], times, cycle)
    model.minimize(length if line.cycle else cycle)
    return lambda solver: [
        {"position": k + 1, "tasks": [line.ids[i] for i in line.order if solver.value(places[i]) == k]}
        for k in range(most)
    ]


def _two_sided(model: cp.CpModel, line: Line) -> Reader:
    times, work = line.times, sum(line.times)
    longest = line.cycle or max(times) + work // (line.positions or 1)
    most = line.positions or max(line.greedy(longest)) + 1
    length = model.new_int_var(-(-work // (2 * longest)), most, "")
    cycle = model.new_int_var(line.cycle or max(*times, -(-work // (2 * most))), longest, "")
    places = [model.new_int_var(0, most - 1, "") for _ in times]
    starts = [model.new_int_var(0, most * longest, "") for _ in times]
    rights = [model.new_bool_var("") for _ in times]
    for i, side in enumerate(line.sides):
        if side != "either":
            model.add(rights[i] == int(side == "right"))
        model.add(places[i] < length)
        model.add(starts[i] >= places[i] * longest)
        model.add(starts[i] + times[i] <= places[i] * longest + cycle)
    for before, after in line.arcs:
        model.add(starts[before] + times[before] <= starts[after])
    for present in (rights, [~right for right in rights]):
        spans = zip(starts, times, present, strict=True)
        model.add_no_overlap([model.new_optional_fixed_size_interval_var(*span, "") for span in spans])
    model.add_cumulative(
        [model.new_fixed_size_interval_var(place, 1, "") for place in places], times, 2 * cycle
    )
    model.minimize(length if line.cycle else cycle)

    def read(solver: cp.CpSolver) -> list[Json]:
        order = sorted(line.order, key=lambda i: solver.value(starts[i]))
        where = {i: (solver.value(places[i]), solver.value(rights[i])) for i in order}
        return [
            {"position": k + 1, "side": side, "tasks": [line.ids[i] for i in order if where[i] == (k, right)]}
            for k in range(most)
            for right, side in enumerate(("left", "right"))
        ]

    return read


def _successors(
    model: cp.CpModel, line: Line, places: list[cp.IntVar], ranks: list[cp.IntVar]
) -> list[cp.IntVar]:
    """Each task's successor in its station's round: one route for each station, closed on its first task."""
    tasks, ancestors = range(len(places)), line.ancestors
    heads = [model.new_int_var(0, len(tasks) - 1, "") for _ in range(line.positions or 1)]
    successors = [model.new_int_var(0, len(tasks) - 1, "") for _ in tasks]
    arcs = []
    for i in tasks:
        head, first, last = (
            model.new_int_var(0, len(tasks) - 1, ""),
            model.new_bool_var(""),
            model.new_bool_var(""),
        )
        model.add_element(places[i], heads, head)
        model.add(head == i).only_enforce_if(first)
        model.add(head != i).only_enforce_if(~first)
        model.add(successors[i] == head).only_enforce_if(last)
        arcs += [(0, i + 1, first), (i + 1, 0, last)]
        for j in (j for j in tasks if j != i and j not in ancestors[i]):
            arcs.append((i + 1, j + 1, model.new_bool_var("")))
            for holds in (successors[i] == j, places[i] == places[j], ranks[i] < ranks[j]):
                model.add(holds).only_enforce_if(arcs[-1][2])
    model.add_multiple_circuit(arcs)
    return successors


def _robotic(model: cp.CpModel, line: Line) -> Reader:
    tasks, stations = range(len(line.ids)), range(line.positions or 1)
    slowest = [max(r.times[i] + max(r.setups[i] if r.setups else [0]) for r in line.robots) for i in tasks]
    longest = sum(slowest) // len(stations) + max(slowest)
    cycle = model.new_int_var(max(*line.times, sum(line.times) // len(stations)), longest, "")
    at = [[model.new_bool_var("") for _ in stations] for _ in tasks]
    by = [[model.new_bool_var("") for _ in line.robots] for _ in tasks]
    installed = [[model.new_bool_var("") for _ in line.robots] for _ in stations]
    places = [model.new_int_var(0, len(stations) - 1, "") for _ in tasks]
    ranks = [model.new_int_var(0, len(tasks), "") for _ in tasks]
    spans = [model.new_int_var(line.times[i], slowest[i], "") for i in tasks]
    successors = _successors(model, line, places, ranks) if line.robots[0].setups else []
    for i in tasks:
        model.add_map_domain(places[i], at[i])
        model.add_exactly_one(by[i])
        for r, robot in enumerate(line.robots):
            for k in stations:
                model.add_bool_or([~at[i][k], ~installed[k][r], by[i][r]])
                model.add_bool_or([~at[i][k], installed[k][r], ~by[i][r]])
            setup = model.new_int_var(0, max(robot.setups[i]) if robot.setups else 0, "")
            if robot.setups:
                model.add_element(successors[i], robot.setups[i], setup)
            model.add(spans[i] == robot.times[i] + setup).only_enforce_if(by[i][r])
    for before, after in line.arcs:
        model.add(places[before] <= places[after])
        model.add(ranks[before] < ranks[after])
    for k in stations:
        model.add_exactly_one(installed[k])
    for r, robot in enumerate(line.robots):
        count = robot.count or len(stations)
        model.add(sum(installed[k][r] for k in stations) <= count)
        model.add(cp.LinearExpr.weighted_sum([by[i][r] for i in tasks], robot.times) <= count * cycle)
    model.add_cumulative([model.new_fixed_size_interval_var(place, 1, "") for place in places], spans, cycle)
    model.minimize(cycle)

    def read(solver: cp.CpSolver) -> list[Json]:
        order = sorted(tasks, key=lambda i: solver.value(ranks[i]))
        return [
            {
                "position": k + 1,
                "robot": line.robots[[solver.value(here) for here in installed[k]].index(1)].id,
                "tasks": [line.ids[i] for i in order if solver.value(places[i]) == k],
            }
            for k in stations
        ]

    return read


def solve(problem: Json, limits: Limits) -> Answer | None:
    """The time to build a model does not count against it."""
    line, model = Line.of(problem), cp.CpModel()
    read = (_robotic if line.robots else _two_sided if line.sides else _straight)(model, line)
    solver = cp.CpSolver()
    solver.parameters.max_time_in_seconds = limits.seconds
    solver.parameters.num_workers = limits.threads
    solver.parameters.random_seed = limits.seed
    started = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - started
    if status not in (cp.OPTIMAL, cp.FEASIBLE):
        return Answer(None, False, seconds)
    stations = [station for station in read(solver) if station["tasks"]]
    return Answer({"stations": stations}, status == cp.OPTIMAL, seconds, solver.best_objective_bound)
