"""Writes recorded.json: seeded samples, with and without ties, and what SciPy and statsmodels make of them.

pip install scipy statsmodels && python tests/statistics/record.py
"""

import json
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import stats
from statsmodels.formula.api import ols
from statsmodels.stats.anova import anova_lm
from statsmodels.stats.multitest import multipletests

RANDOM = np.random.default_rng(1)


def sample(size, centre, places):
    """With no decimal places, most values are tied."""
    return RANDOM.normal(10 + centre, 1.5, size).round(places).tolist()


def describe(size, places):
    values = sample(size, 0, places)
    return {
        "values": values,
        "moments": [np.mean(values), np.std(values, ddof=1)],
        "quartiles": np.percentile(values, [0, 25, 50, 75, 100]).tolist(),
        "ranks": stats.rankdata(values, method="min").astype(int).tolist(),
    }


def one_way(sizes, places):
    groups = [sample(size, index / 2, places) for index, size in enumerate(sizes)]
    rows = [{"group": index, "value": value} for index, group in enumerate(groups) for value in group]
    model = ols("value ~ C(group)", pd.DataFrame(rows)).fit()
    low, high = model.conf_int().loc["C(group)[T.1]"]
    test = stats.f_oneway(*groups)
    return {
        "groups": groups,
        "test": [test.statistic, test.pvalue, model.mse_resid],
        "lsd": [(high - low) / 2],
    }


def two_way(levels, columns, size, places):
    cells = [[sample(size, a / 2 + a * b / 5, places) for b in range(columns)] for a in range(levels)]
    rows = [{"a": a, "b": b, "value": v} for a in range(levels) for b in range(columns) for v in cells[a][b]]
    model = ols("value ~ C(a) * C(b)", pd.DataFrame(rows)).fit()
    table = anova_lm(model, typ=2).iloc[:3]
    error = np.sqrt(model.mse_resid / (columns * size))
    spread = stats.studentized_range(levels, model.df_resid)
    return {
        "cells": cells,
        "squares": table["sum_sq"].tolist(),
        "f": table["F"].tolist(),
        "p": table["PR(>F)"].tolist(),
        "tukey": [spread.sf(abs(np.mean(cells[0]) - np.mean(cells[1])) / error), spread.ppf(0.95) * error],
    }


def studentized_range(groups, freedom):
    spread = stats.studentized_range(groups, freedom or np.inf)
    return {"groups": groups, "freedom": freedom, "values": [spread.sf(3.5), spread.ppf(0.95)]}


def mann_whitney(sizes, places):
    samples = [sample(size, index, places) for index, size in enumerate(sizes)]
    method = stats.PermutationMethod(n_resamples=np.inf) if max(sizes) <= 8 else "asymptotic"
    test = stats.mannwhitneyu(*samples, use_continuity=False, method=method)
    return {"samples": samples, "test": [float(test.statistic), float(test.pvalue)]}


def friedman(count, entrants, places):
    problems = np.array([sample(count, index / 2, places) for index in range(entrants)]).T
    test = stats.friedmanchisquare(*problems.T)
    ranks = stats.rankdata(problems, axis=1).mean(axis=0)
    error = np.sqrt(entrants * (entrants + 1) / (6 * count))
    holm = multipletests(2 * stats.norm.sf(abs(ranks[1:] - ranks[0]) / error), method="holm")[1]
    return {
        "problems": problems.tolist(),
        "test": [test.statistic, test.pvalue],
        "ranks": ranks.tolist(),
        "holm": holm.tolist(),
    }


def main():
    both = (0, 3)
    ranges = [(2, 1), (3, 4), (6, 12), (6, 54), (36, 1000), (200, 20), (6, None)]
    recorded = {
        "describe": [describe(size, places) for size in (3, 10, 13) for places in both],
        "one_way": [one_way(sizes, places) for sizes in ([10] * 6, [3, 7], [4, 9, 2]) for places in both],
        "two_way": [two_way(*shape, places) for shape in ((2, 2, 2), (4, 3, 5)) for places in both],
        "range": [studentized_range(*shape) for shape in ranges],
        "mann_whitney": [
            mann_whitney(sizes, p) for sizes in ((3, 3), (8, 5), (10, 10), (30, 9)) for p in both
        ],
        "friedman": [friedman(*shape, places) for shape in ((4, 3), (20, 6)) for places in both],
    }
    lines = ",\n".join(f"{json.dumps(name)}: {json.dumps(cases)}" for name, cases in recorded.items())
    Path(__file__).with_name("recorded.json").write_text("{\n" + lines + "\n}\n")


if __name__ == "__main__":
    main()
