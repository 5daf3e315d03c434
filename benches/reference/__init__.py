"""Runs solvers over the benchmark cases, rechecks every plan, and sums up each set."""
