"""A benchmark problem in the plain terms that the peers' models use. Its times are whole numbers."""

from dataclasses import dataclass
from graphlib import TopologicalSorter

from .cases import Json


@dataclass(frozen=True)
class Robot:
    id: str
    count: int | None
    times: list[int]
    setups: list[list[int]] | None


@dataclass(frozen=True)
class Line:
    ids: list[str]
    # With robots, the fastest one's.
    times: list[int]
    predecessors: list[list[int]]
    cycle: int | None
    positions: int | None
    # Empty unless the line is two-sided.
    sides: list[str]
    robots: list[Robot]

    @staticmethod
    def of(problem: Json) -> "Line":
        tasks = problem["tasks"]
        ids = [task["id"] for task in tasks]
        number = {name: index for index, name in enumerate(ids)}
        robots = [
            Robot(
                robot["id"], robot.get("count"), [robot["times"][name] for name in ids], robot.get("setups")
            )
            for robot in problem.get("robots", [])
        ]
        return Line(
            ids=ids,
            times=[
                min(r.times[i] for r in robots) if robots else task["time"] for i, task in enumerate(tasks)
            ],
            predecessors=[[number[name] for name in task.get("predecessors", [])] for task in tasks],
            cycle=problem.get("cycle_time"),
            positions=problem.get("stations"),
            sides=[task.get("side", "either") for task in tasks] if problem["layout"] == "two-sided" else [],
            robots=robots,
        )

    @property
    def arcs(self) -> list[tuple[int, int]]:
        return [
            (before, after) for after, all_before in enumerate(self.predecessors) for before in all_before
        ]

    @property
    def order(self) -> list[int]:
        return list(TopologicalSorter(dict(enumerate(self.predecessors))).static_order())

    @property
    def ancestors(self) -> list[set[int]]:
        found: list[set[int]] = [set() for _ in self.ids]
        for task in self.order:
            for before in self.predecessors[task]:
                found[task] |= found[before] | {before}
        return found

    def greedy(self, cycle: int) -> list[int]:
        """Each task's position from 0, when the longest ready task that fits always goes next."""
        places: dict[int, int] = {}
        position, gap = 0, cycle
        waiting = sorted(range(len(self.ids)), key=lambda task: -self.times[task])
        while waiting:
            fitting = (
                t for t in waiting if self.times[t] <= gap and all(p in places for p in self.predecessors[t])
            )
            task = next(fitting, None)
            if task is None:
                position, gap = position + 1, cycle
            else:
                places[task], gap = position, gap - self.times[task]
                waiting.remove(task)
        return [places[task] for task in range(len(self.ids))]
