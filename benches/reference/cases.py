"""The benchmark cases, and what a solver answers to one."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]
# A plan's objectives, in the order of the goal.
Values = tuple[float, ...]

CATALOGUE = Path(__file__).resolve().parents[2] / "src/library/catalogue.csv"
# Seconds a case, where a set's limit is not the usual 10.
SECONDS = {"robotic-small": 3.0, "two-sided-1": 5.0, "two-sided-2": 5.0, "planted": 5.0, "studies": 1.0}


@dataclass(frozen=True)
class Case:
    set: str
    path: Path
    # Replaces the file's cycle time.
    stations: int | None
    minimize: tuple[str, ...]
    # These three are of the first objective.
    lower_bound: int | None
    best_known: int | None
    published: int | None
    # Of a planted case: what was added to the line, and the best values of all objectives.
    kind: str = ""
    optimum: Values = ()

    @property
    def name(self) -> str:
        """Short, but different for every case of a set."""
        if self.kind:
            return self.path.stem
        folder = self.path.parent.name.removeprefix("Instances").removeprefix("_with_").lower()
        limit = f"on_{self.stations}" if self.stations else ""
        return "_".join(part for part in (self.path.stem, folder, limit) if part)

    @property
    def options(self) -> list[str]:
        """What turns the file into this case on the command line."""
        if self.kind:
            return []
        limit = ["--stations", str(self.stations)] if self.stations else []
        return [*limit, "--minimize", ",".join(self.minimize)]


@dataclass(frozen=True)
class Limits:
    seconds: float
    threads: int
    seed: int
    evaluations: int | None = None


@dataclass(frozen=True)
class Answer:
    """A solver's claim. Its value is whatever the check finds for the plan."""

    plan: Json | None
    proved: bool
    seconds: float
    bound: float | None = None
    infeasible: bool = False
    # The solver found one of its own claims to be false.
    internal_error: str | None = None


def read(mirror: Path) -> list[Case]:
    """From the mirror's reference.csv or, without one, from the catalogue, which knows fewer values."""
    source = mirror / "reference.csv"
    with (source if source.exists() else CATALOGUE).open(newline="", encoding="utf-8") as table:
        return [_case(mirror, row) for row in csv.DictReader(table)] + _planted(mirror / "planted")


def _planted(folder: Path) -> list[Case]:
    def case(row: dict[str, str]) -> Case:
        optimum = tuple(map(int, row["optimum"].split()))
        goal = tuple(row["minimize"].split())
        first = optimum[0]
        return Case("planted", folder / row["file"], None, goal, first, first, None, row["kind"], optimum)

    if not (folder / "optima.csv").exists():
        return []
    with (folder / "optima.csv").open(newline="", encoding="utf-8") as table:
        return [case(row) for row in csv.DictReader(table)]


def _case(mirror: Path, row: dict[str, str]) -> Case:
    def number(*columns: str) -> int | None:
        return next((int(row[column]) for column in columns if row.get(column)), None)

    counted = "positions" if row["set"].startswith("two-sided") else "stations"
    return Case(
        set=row["set"],
        path=mirror / (row.get("file") or row["path"]),
        stations=number("stations") if row["set"] == "scholl-2" or "file" in row else None,
        minimize=(row.get("minimize") or (counted if row["cycle_time"] else "cycle_time"),),
        lower_bound=number("lower_bound", "proved"),
        best_known=number("best_known", "proved", "published"),
        published=number("published"),
    )
