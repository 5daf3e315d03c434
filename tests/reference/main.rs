//! `auto` on a sample of the public benchmarks, with counted budgets, against the reference values.

use std::io::Write;
use std::path::{Path, PathBuf};

use csv::StringRecord;
use taktline::{Metric, Plan, Problem, Settings, Status};

/// The rows of a set in the mirror's reference.csv, and the mirror; `None` without one.
fn cases(set: &str) -> Option<(Vec<StringRecord>, PathBuf)> {
    let mirror =
        std::env::var_os("TAKTLINE_BENCHMARKS").map_or_else(|| "../shared/benchmarks".into(), PathBuf::from);
    let Ok(mut table) = csv::Reader::from_path(mirror.join("reference.csv")) else {
        // The test runner would swallow `eprintln!`.
        _ = writeln!(std::io::stderr(), "skipped {set}: no benchmark mirror with reference.csv");
        return None;
    };
    Some((table.records().map(Result::unwrap).filter(|row| &row[0] == set).collect(), mirror))
}

/// A row's problem, and the metric that it minimizes.
fn problem(mirror: &Path, row: &StringRecord) -> (Problem, Metric) {
    let mut problem = Problem::read(std::fs::read(mirror.join(&row[1])).unwrap()).unwrap();
    if let Ok(stations) = row[2].parse() {
        problem = problem.with_limits(None, Some(stations)).unwrap();
    }
    let metric = row[3].parse().unwrap();
    (problem.with_goal(&[metric]).unwrap(), metric)
}

/// Solves every `step`th case of a set, and returns how many reached `best_known` and how many were
/// proved, of how many; `None` without a mirror.
fn sample(set: &str, step: usize, evaluations: u64) -> Option<[usize; 3]> {
    let (rows, mirror) = cases(set)?;
    let mut counts = [0; 3];
    for row in rows.iter().step_by(step) {
        let (name, (problem, metric)) = (format!("{} {}", &row[1], &row[2]), problem(&mirror, row));
        let [lower_bound, best_known] = [4, 5].map(|column| row[column].parse::<f64>().unwrap());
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

/// The robotic files with setups share their names with those without.
fn record_name(file: &str) -> String {
    let level = file.split_once("_with_").and_then(|(_, rest)| rest.split_once('/'));
    let level = level.map(|(level, _)| format!("_{}", level.to_lowercase())).unwrap_or_default();
    format!("{}{level}.json", Path::new(file).file_stem().unwrap().display())
}

#[test]
fn the_kept_plans_are_feasible_and_beat_the_published_values() {
    for set in ["otto-50", "otto-100", "otto-1000", "robotic-small"] {
        let Some((rows, mirror)) = cases(set) else { return };
        for record in Path::new("benches/records").join(set).read_dir().unwrap() {
            let path = record.unwrap().path();
            let row = rows.iter().find(|row| path.ends_with(record_name(&row[1]))).unwrap();
            let plan: Plan = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
            let (problem, metric) = problem(&mirror, row);
            let check = problem.check(&plan).unwrap();
            assert_eq!(check.violations, [], "{}", path.display());
            assert!(check.metrics.get(metric).unwrap() < row[7].parse().unwrap(), "{}", path.display());
        }
    }
}
