//! A plan and its metrics as text for people.

use super::failure::Failure;
use super::output::{number, plain, table};
use crate::evaluate::{Evaluation, Outcome, Status, evaluate};
use crate::model::{Method, Metric, Plan, PlanSpec, Problem, StationSpec, Unit};

pub(super) fn outcome(problem: &Problem, outcome: &Outcome) -> Result<String, Failure> {
    let plan = outcome.plan.clone().unwrap_or_default().resolve(problem)?;
    let mut text =
        problem.spec().name.as_ref().map(|name| format!("{}\n\n", plain(name))).unwrap_or_default();
    text += &self::plan(problem, &plan, &evaluate(problem, &plan));
    text.extend(problem.current().map(|current| today(problem, current)));
    if !outcome.front.is_empty() {
        let goal = &problem.goal().minimize;
        let values = outcome.front.iter().map(|point| {
            goal.iter()
                .map(|&metric| value(problem, metric, point.metrics.get(metric).unwrap_or_default()))
                .collect()
        });
        let rows: Vec<Vec<_>> = [goal.iter().map(|metric| metric.label().to_owned()).collect()]
            .into_iter()
            .chain(values)
            .collect();
        text += &format!(
            "\nThe Pareto front, whose first plan is shown above (--json gives all):\n{}",
            table(&rows)
        );
    }
    let Outcome { algorithm, seed, evaluations, seconds, .. } = outcome;
    let verdict = verdict(problem, outcome);
    let plural = if *evaluations == 1 { "" } else { "s" };
    Ok(format!(
        "{text}\n{verdict}\n{algorithm}, seed {seed}, {evaluations} evaluation{plural}, {seconds:.2} s\n"
    ))
}

fn today(problem: &Problem, current: &Plan) -> String {
    let evaluation = evaluate(problem, current);
    let figures = [Metric::Stations, Metric::CycleTime, Metric::Efficiency].map(|metric| {
        let figure = evaluation.metrics.get(metric).unwrap_or_default();
        format!("{} {}", metric.label().to_lowercase(), value(problem, metric, figure))
    });
    let violations = match evaluation.violations.len() {
        0 => String::new(),
        count => format!(", violations {count} (`taktline check` lists them)"),
    };
    format!("\nThe current plan: {}{violations}\n", figures.join(", "))
}

fn verdict(problem: &Problem, outcome: &Outcome) -> String {
    if let Some(error) = &outcome.internal_error {
        return format!("Feasible. Internal error: {error}");
    }
    let goal = problem.goal();
    let Some(first) = goal.first() else { return "This plan keeps within both limits.".to_owned() };
    match (outcome.status, outcome.lower_bound.zip(outcome.metrics.get(first))) {
        (Status::Optimal, _) if goal.method == Method::Pareto => "The front is proved complete.".to_owned(),
        (Status::Optimal, _) => "Proved optimal.".to_owned(),
        (_, Some((bound, reached))) if goal.method == Method::InOrder && bound >= reached => {
            format!("Feasible. No plan is better in {first}; the later objectives are not proved.")
        }
        (_, Some((bound, reached))) if goal.method == Method::InOrder => {
            let gap = 100.0 * (reached - bound) / reached;
            format!(
                "Feasible. The lower bound on {first} is {}, a gap of {gap:.1}%.",
                value(problem, first, bound)
            )
        }
        _ => "Feasible; a better plan may exist.".to_owned(),
    }
}

/// The table of stations, then the metrics.
pub(super) fn plan(problem: &Problem, plan: &Plan, evaluation: &Evaluation) -> String {
    let (features, scale) = (problem.features(), problem.scale());
    let longest = evaluation.tallies.iter().map(|tally| tally.time).max().unwrap_or_default();
    let cycle = problem.cycle_limit().unwrap_or(longest);
    let named = PlanSpec::of(problem, plan);
    let shown = [true, true, true, features.copies, features.robots, features.workers, true];
    let row = |cells: [String; 7]| {
        cells.into_iter().zip(shown).filter(|(_, shown)| *shown).map(|(cell, _)| cell).collect()
    };
    let mut rows =
        vec![row(["Station", "Time", "Idle", "Copies", "Robot", "Workers", "Tasks"].map(str::to_owned))];
    let used = plan.stations.iter().zip(&evaluation.tallies).filter(|(station, _)| !station.tasks.is_empty());
    for ((station, tally), names) in used.zip(&named.stations) {
        rows.push(row([
            station.label(),
            number(scale.units(tally.time)),
            number(scale.units(cycle - tally.time)),
            station.copies.to_string(),
            names.robot.clone().unwrap_or_default(),
            names.workers.join(" "),
            tasks(names),
        ]));
    }
    let metrics = evaluation.metrics.iter().filter(|&(metric, count)| {
        metric != Metric::Positions || evaluation.metrics.get(Metric::Stations) != Some(count)
    });
    let mut metrics: Vec<_> = metrics
        .map(|(metric, number)| vec![metric.label().to_owned(), value(problem, metric, number)])
        .collect();
    let work =
        problem.total_work().map(|work| ("Work", value(problem, Metric::CycleTime, scale.units(work))));
    let fewest = problem
        .theoretical_minimum()
        .map(|stations| ("Theoretical minimum of stations", stations.to_string()));
    metrics.extend(work.into_iter().chain(fewest).map(|(label, figure)| vec![label.to_owned(), figure]));
    let mut text = format!("{}\n{}", table(&rows), table(&metrics));
    let (pattern, repeats) = plan.launch_pattern();
    if !pattern.is_empty() {
        let start: Vec<_> =
            pattern.iter().take(40).map(|model| problem.models()[model.index()].id.as_str()).collect();
        let more = if pattern.len() > start.len() { ", … (--json gives all)" } else { "" };
        let again = if repeats > 1 { format!("; {repeats} times") } else { String::new() };
        text += &format!("\nLaunch sequence: {}{more}{again}\n", plain(&start.join(", ")));
    }
    text
}

fn tasks(station: &StationSpec) -> String {
    let separator = if station.tasks.iter().any(|id| id.contains(' ')) { ", " } else { " " };
    let marked =
        |id: &String| if station.return_tasks.contains(id) { format!("{id}(return)") } else { id.clone() };
    station.tasks.iter().map(marked).collect::<Vec<_>>().join(separator)
}

fn value(problem: &Problem, metric: Metric, value: f64) -> String {
    match (metric.unit(), &problem.spec().time_unit) {
        (Unit::Share, _) => format!("{:.1}%", 100.0 * value),
        (Unit::Time, Some(unit)) => format!("{} {}", number(value), plain(unit)),
        (Unit::Time, None) | (Unit::Count | Unit::Plain, _) => number(value),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_internal_error_takes_the_place_of_the_verdict() {
        let spec = r#"{"version": 1, "cycle_time": 2, "stations": 1, "tasks": [{"id": "a", "time": 1}]}"#;
        let problem = Problem::new(serde_json::from_str(spec).unwrap()).unwrap();
        let outcome = Outcome { internal_error: Some("a plan exists".to_owned()), ..Outcome::default() };
        assert_eq!(verdict(&problem, &outcome), "Feasible. Internal error: a plan exists");
    }
}
