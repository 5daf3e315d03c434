"""Summing up a set, and spotting answers that contradict what is known."""

from dataclasses import dataclass
from statistics import fmean

from .baseline import Result, change
from .cases import Answer, Case, Values


@dataclass(frozen=True)
class Row:
    case: Case
    answer: Answer
    # As the check found them; None without a plan.
    values: Values | None

    @property
    def value(self) -> int | None:
        return int(self.values[0]) if self.values else None

    @property
    def result(self) -> Result:
        return Result(self.case.name, self.values, self.answer.proved, self.answer.seconds)

    @property
    def is_at_optimum(self) -> bool:
        return self.values is not None and change(self.values, self.case.optimum) == 0

    @property
    def is_far_off(self) -> bool:
        """By more than 2% and one unit, in the first objective."""
        best = self.case.optimum[0]
        return self.values is not None and self.values[0] > max(1.02 * best, best + 1)

    @property
    def is_contradiction(self) -> bool:
        if self.answer.internal_error or (self.answer.infeasible and self.case.best_known is not None):
            return True
        if self.case.optimum and self.values:
            off = change(self.values, self.case.optimum)
            if off < 0 or (off > 0 and self.answer.proved):
                return True
        too_good = self.value is not None and self.value < (self.case.lower_bound or 0)
        bound = self.value if self.answer.proved else self.answer.bound
        return too_good or (bound is not None and bound > (self.case.best_known or bound))

    def line(self, solver: str) -> str:
        case, answer = self.case, self.answer
        later = "".join(f"  then {value:g}" for value in (self.values or ())[1:])
        off = f"{self.value - case.best_known:+}" if self.value and case.best_known else "-"
        bound = "proved" if answer.proved else f"bound {answer.bound}"
        return (
            f"{solver:9} {case.name:32} {self.value!s:>6} {off:>7} against {case.best_known!s:<6}"
            f" {bound:14} {answer.seconds:7.3f} s{later}"
        )


def _against(name: str, pairs: list[tuple[int, int]]) -> str:
    better = sum(value < other for value, other in pairs)
    worse = sum(value > other for value, other in pairs)
    gap = fmean(100 * (value - other) / other for value, other in pairs)
    return f"  against {name}: {better} better, {len(pairs) - better - worse} equal, {worse} worse, mean {gap:+.2f}%"


def _planted(solver: str, rows: list[Row]) -> str:
    kinds = {row.case.kind: [other for other in rows if other.case.kind == row.case.kind] for row in rows}
    lines = [f"planted, {solver}:", "  kind       cases  optimum   proved  no plan  far off  seconds"]
    for kind, own in (kinds | {"in all": rows}).items():
        counts = (
            len(own),
            sum(row.is_at_optimum for row in own),
            sum(row.answer.proved for row in own),
            sum(row.values is None for row in own),
            sum(row.is_far_off for row in own),
        )
        seconds = sum(row.answer.seconds for row in own)
        lines.append(f"  {kind:8}{' '.join(f'{count:8}' for count in counts)} {seconds:8.1f}")
    return "\n".join(lines)


def summary(solver: str, rows: list[Row]) -> str:
    if rows[0].case.kind:
        return _planted(solver, rows)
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
