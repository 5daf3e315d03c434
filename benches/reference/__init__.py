"""Runs solvers over the cases of reference.csv, rechecks every plan, and sums up each set."""
