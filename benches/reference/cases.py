"""The benchmark cases, and what a solver answers to one."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]

# Seconds a case, where a set's limit is not the usual 10.
SECONDS = {"robotic-small": 3.0, "two-sided-1": 5.0, "two-sided-2": 5.0}


@dataclass(frozen=True)
class Case:
    set: str
    file: str
    path: Path
    # Replaces the file's cycle time.
    stations: int | None
    minimize: str
    lower_bound: int
    best_known: int
    published: int | None

    @property
    def name(self) -> str:
        """Short, but different for every case of a set."""
        folder = self.path.parent.name.removeprefix("Instances").removeprefix("_with_").lower()
        limit = f"on_{self.stations}" if self.stations else ""
        return "_".join(part for part in (self.path.stem, folder, limit) if part)

    @property
    def options(self) -> list[str]:
        """What turns the file into this case on the command line."""
        limit = ["--stations", str(self.stations)] if self.stations else []
        return [*limit, "--minimize", self.minimize]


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


def read(mirror: Path) -> list[Case]:
    with (mirror / "reference.csv").open(newline="", encoding="utf-8") as table:
        return [
            Case(
                set=row["set"],
                file=row["file"],
                path=mirror / row["file"],
                stations=int(row["stations"]) if row["stations"] else None,
                minimize=row["minimize"],
                lower_bound=int(row["lower_bound"]),
                best_known=int(row["best_known"]),
                published=int(row["published"]) if row["published"] else None,
            )
            for row in csv.DictReader(table)
        ]
