//! `auto` on a sample of the public benchmarks, with counted budgets, against the reference values.

use std::io::Write;
use std::path::PathBuf;

use taktline::{Metric, Problem, Settings, Status};

/// Solves every `step`th case of a set, and returns how many reached `best_known` and how many were
/// proved, of how many; `None` without a mirror.
fn sample(set: &str, step: usize, evaluations: u64) -> Option<[usize; 3]> {
    let mirror =
        std::env::var_os("TAKTLINE_BENCHMARKS").map_or_else(|| "../shared/benchmarks".into(), PathBuf::from);
    let Ok(mut table) = csv::Reader::from_path(mirror.join("reference.csv")) else {
        // The test runner would swallow `eprintln!`.
        _ = writeln!(std::io::stderr(), "skipped {set}: no benchmark mirror with reference.csv");
        return None;
    };
    let mut counts = [0; 3];
    for row in table.records().map(Result::unwrap).filter(|row| &row[0] == set).step_by(step) {
        let (name, metric) = (format!("{} {}", &row[1], &row[2]), row[3].parse::<Metric>().unwrap());
        let [lower_bound, best_known] = [4, 5].map(|column| row[column].parse::<f64>().unwrap());
        let mut problem = Problem::read(std::fs::read(mirror.join(&row[1])).unwrap()).unwrap();
        if let Ok(stations) = row[2].parse() {
            problem = problem.with_limits(None, Some(stations)).unwrap();
        }
        let problem = problem.with_goal(&[metric]).unwrap();
        let mut settings = Settings::default();
        settings.budget.evaluations = Some(evaluations);
        let outcome = problem.solve(&settings).unwrap();
        let check = problem.check(outcome.plan.as_ref().expect(&name)).unwrap();
        let value = check.metrics.get(metric).unwrap();
        assert!(check.violations.is_empty(), "{name}");
        assert!(value >= lower_bound, "{name}: {value} is below the known bound");
        assert!(
            outcome.lower_bound.unwrap() <= best_known.min(value),
            "{name}: the bound cuts off a known plan"
        );
        let found = [value <= best_known, outcome.status == Status::Optimal, true];
        counts.iter_mut().zip(found).for_each(|(count, found)| *count += usize::from(found));
    }
    Some(counts)
}

#[test]
fn these_sets_are_proved_at_their_best_known_values() {
    for (set, step) in [("scholl-1", 5), ("otto-20", 1), ("otto-50", 2), ("two-sided-1", 1)] {
        if let Some([reached, proved, cases]) = sample(set, step, 500_000) {
            assert!(cases > 10);
            assert_eq!((reached, proved), (cases, cases), "{set}");
        }
    }
}

#[test]
fn on_a_short_budget_most_of_these_reach_their_best_known_values_and_none_contradicts_them() {
    for (set, step, evaluations) in [
        ("scholl-2", 6, 20_000),
        ("otto-100", 6, 20_000),
        ("two-sided-2", 3, 20_000),
        ("robotic-small", 4, 60_000),
    ] {
        if let Some([reached, _, cases]) = sample(set, step, evaluations) {
            assert!(cases > 10 && 3 * reached >= 2 * cases, "{set}: {reached} of {cases}");
        }
    }
}
