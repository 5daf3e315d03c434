"""Comparing two builds that took turns on the same cases."""

from dataclasses import dataclass
from math import inf, isclose

from .cases import Values


@dataclass(frozen=True)
class Result:
    case: str
    # Less is better; None without a plan.
    values: Values | None
    proved: bool
    seconds: float


def change(values: Values | None, other: Values | None) -> float:
    """By what share of the other's value the first objective that differs is worse. No plan is the worst."""
    if values is None or other is None:
        return 0.0 if values == other else inf if values is None else -inf
    for mine, theirs in zip(values, other, strict=True):
        if not isclose(mine, theirs, rel_tol=1e-9, abs_tol=1e-9):
            return (mine - theirs) / abs(theirs) if theirs else (mine - theirs) * inf
    return 0.0


def words(values: Values | None) -> str:
    return "no plan" if values is None else "/".join(f"{value:.7g}" for value in values)


def _times(name: str, pairs: list[tuple[Result, Result]]) -> str:
    ours, theirs = (sum(pair[side].seconds for pair in pairs) for side in (0, 1))
    ratio = f"{ours / theirs:.2f}" if theirs else "-"
    return f"  time {name}: {ours:.2f} s against {theirs:.2f} s, ratio {ratio}"


def summary(name: str, ours: list[Result], theirs: list[Result]) -> str:
    others = {result.case: result for result in theirs}
    pairs = [(result, others[result.case]) for result in ours if result.case in others]
    lines = [f"{name}, against the baseline: {len(pairs)} cases"]
    for title, sign in (("better", -1), ("worse", 1)):
        cases = [
            f"{a.case} ({words(a.values)} for {words(b.values)})"
            for a, b in pairs
            if sign * change(a.values, b.values) > 0
        ]
        lines.append(f"  {len(cases)} {title}{': ' * bool(cases)}{', '.join(cases)}")
    for title, proved in (("gained", True), ("lost", False)):
        cases = [a.case for a, b in pairs if a.proved == proved != b.proved]
        lines.append(f"  {len(cases)} proofs {title}{': ' * bool(cases)}{', '.join(cases)}")
    both = [(a, b) for a, b in pairs if a.proved and b.proved]
    return "\n".join([*lines, _times("in all", pairs), _times(f"on the {len(both)} that both prove", both)])
