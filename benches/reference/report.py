"""Summing up a set, and spotting answers that contradict what is known."""

from dataclasses import dataclass
from statistics import fmean

from .cases import Answer, Case


@dataclass(frozen=True)
class Row:
    case: Case
    answer: Answer
    # As the check found it; None without a plan.
    value: int | None

    @property
    def is_contradiction(self) -> bool:
        too_good = self.value is not None and self.value < (self.case.lower_bound or 0)
        bound = self.value if self.answer.proved else self.answer.bound
        return too_good or (bound is not None and bound > (self.case.best_known or bound))

    def line(self, solver: str) -> str:
        case, answer = self.case, self.answer
        change = f"{self.value - case.best_known:+}" if self.value and case.best_known else "-"
        bound = "proved" if answer.proved else f"bound {answer.bound}"
        return (
            f"{solver:9} {case.name:32} {self.value!s:>6} {change:>7} against {case.best_known!s:<6}"
            f" {bound:14} {answer.seconds:7.3f} s"
        )


def _against(name: str, pairs: list[tuple[int, int]]) -> str:
    better = sum(value < other for value, other in pairs)
    worse = sum(value > other for value, other in pairs)
    gap = fmean(100 * (value - other) / other for value, other in pairs)
    return f"  against {name}: {better} better, {len(pairs) - better - worse} equal, {worse} worse, mean {gap:+.2f}%"


def summary(solver: str, rows: list[Row]) -> str:
    solved = [(row.value, row.case) for row in rows if row.value is not None]
    head = (
        f"{rows[0].case.set}, {solver}: {len(rows)} cases, {len(solved)} plans, "
        f"{sum(row.answer.proved for row in rows)} proved, sum {sum(value for value, _ in solved)}, "
        f"{sum(row.answer.seconds for row in rows):.1f} s"
    )
    yardsticks = {
        "best_known": [(value, case.best_known) for value, case in solved if case.best_known],
        "published": [(value, case.published) for value, case in solved if case.published],
        "lower_bound": [(value, case.lower_bound) for value, case in solved if case.lower_bound],
    }
    return "\n".join([head] + [_against(name, pairs) for name, pairs in yardsticks.items() if pairs])
