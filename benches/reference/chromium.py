"""Taktline in Chromium's workers, through benches/solve.js and the site in dist/."""

import json
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .cases import Answer, Json, Limits
from .command import answer_of

ROOT = Path(__file__).resolve().parents[2]


@contextmanager
def browser() -> Iterator[Callable[[Json, Limits], Answer]]:
    with subprocess.Popen(
        ["node", "benches/solve.js"], cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as driver:

        def solve(problem: Json, limits: Limits) -> Answer:
            assert driver.stdin and driver.stdout
            budget = (
                {"evaluations": limits.evaluations} if limits.evaluations else {"seconds": limits.seconds}
            )
            settings = {"seed": limits.seed, "budget": budget}
            request = {"problem": problem, "settings": settings, "workers": limits.threads}
            print(json.dumps(request), file=driver.stdin, flush=True)
            return answer_of(json.loads(driver.stdout.readline()))

        yield solve
