//! The result at a glance: the main metrics, the status and the effort.

use yew::prelude::*;

use super::status;
use crate::app::controls::{Help, Icon};
use crate::app::state::State;
use crate::app::use_store;
use crate::draw::text::{count, decimals};
use crate::evaluate::Metrics;
use crate::model::{Layout, Metric, Problem, Unit};

/// A metric's value and its unit.
fn reading(state: &State, metric: Metric, value: f64) -> (String, &str) {
    let time_unit = state.spec.time_unit.as_deref().unwrap_or_default();
    match metric.unit() {
        Unit::Share => (decimals(100.0 * value, 1), "%"),
        // In full, so that it can be typed in again as a limit, unless it is a mean or a share that never ends.
        Unit::Time if metric == Metric::CycleTime => {
            (decimals(value, if decimals(value, 6) == decimals(value, 9) { 6 } else { 3 }), time_unit)
        }
        Unit::Time => (decimals(value, 2), time_unit),
        Unit::Plain if metric == Metric::Fitness => (decimals(value, 4), ""),
        Unit::Count | Unit::Plain => (decimals(value, 2), ""),
    }
}

fn tile(state: &State, metrics: &Metrics, metric: Metric) -> Html {
    let (value, unit) =
        metrics.get(metric).map_or(("–".to_owned(), ""), |value| reading(state, metric, value));
    let spec = &state.spec;
    let limit = |limit: f64| format!("at most {}", decimals(limit, 9));
    let note = match metric {
        Metric::CycleTime => spec.cycle_time.map(|cycle| limit(cycle.to_f64())),
        Metric::Stations if spec.layout == Layout::TwoSided || spec.max_copies > Some(1) => None,
        Metric::Stations | Metric::Positions => spec.stations.map(|count| limit(count.into())),
        Metric::Efficiency => metrics
            .get(Metric::EfficiencyAtLimit)
            .filter(|&share| Some(share) != metrics.get(Metric::Efficiency))
            .map(|share| format!("{}% at the given cycle", decimals(100.0 * share, 1))),
        _ => None,
    };
    html! {
        <div class="tile">
            <dt>{metric.label()}<Help text={metric.help()} /></dt>
            <dd class="tile-value">{value}<small>{unit}</small></dd>
            <dd class="tile-note">{note}</dd>
        </div>
    }
}

fn main_metrics(state: &State, metrics: &Metrics) -> Vec<Metric> {
    let mut main = vec![Metric::Stations, Metric::CycleTime, Metric::Efficiency];
    if state.spec.layout == Layout::TwoSided || state.spec.max_copies > Some(1) {
        main.insert(0, Metric::Positions);
    }
    let goal = state.problem.iter().flat_map(|problem| problem.goal().minimize.clone());
    for metric in goal.chain(metrics.get(Metric::Fitness).map(|_| Metric::Fitness)) {
        if !main.contains(&metric) {
            main.push(metric);
        }
    }
    main
}

/// The figures that a balance by hand starts from.
fn basics(state: &State, problem: &Problem) -> Html {
    let Some(work) = problem.total_work() else { return Html::default() };
    let (value, unit) = reading(state, Metric::CycleTime, problem.scale().units(work));
    let fewest = problem.theoretical_minimum().and_then(|stations| usize::try_from(stations).ok());
    html! {
        <>
            {minor("Work", format!("{value} {unit}"), "The sum of all task times; with models, their mean by demand.")}
            if let Some(fewest) = fewest {
                {minor("Theoretical minimum", count(fewest, "station"),
                    "The work divided by the given cycle time, rounded up. A line may need more, since tasks cannot be split.")}
            }
        </>
    }
}

fn minor(label: &'static str, reading: String, help: &'static str) -> Html {
    html! { <li>{label}<b>{reading}</b><Help text={help} /></li> }
}

fn effort(state: &State) -> Option<String> {
    let replaced =
        state.chosen.is_none() && state.outcome.as_ref().is_some_and(|outcome| outcome.plan.is_some());
    let progress = state.run.progress.as_ref().filter(|_| !replaced)?;
    let doing = match (state.run.is_running(), state.run.paused) {
        (true, true) => "Paused · ",
        (true, false) => "Solving · ",
        (false, _) if !progress.finished => "Stopped · ",
        _ => "",
    };
    let iteration = if progress.iterations > 0 && state.settings.algorithm != "auto" {
        format!("iteration {} · ", progress.iterations)
    } else {
        String::new()
    };
    let seconds = if progress.seconds < 1.0 {
        format!("{} ms", decimals((progress.seconds * 1000.0).ceil(), 0))
    } else {
        format!("{:.1} s", progress.seconds)
    };
    let plural = if progress.evaluations == 1 { "" } else { "s" };
    Some(format!(
        "{doing}{iteration}{} evaluation{plural} · {seconds}",
        decimals(progress.evaluations as f64, 0)
    ))
}

#[component]
pub fn Summary() -> Html {
    let store = use_store();
    let begun = store.shown.as_ref().filter(|shown| !shown.plan.stations.is_empty());
    let metrics = begun.map(|shown| shown.evaluation.metrics).unwrap_or_default();
    let (running, status) = (store.run.is_running(), status::of(&store));
    let main = main_metrics(&store, &metrics);
    let telling = |&(metric, _): &(Metric, f64)| {
        !main.contains(&metric) && !matches!(metric, Metric::EfficiencyAtLimit | Metric::Positions)
    };
    let two_cycles = metrics
        .get(Metric::EfficiencyAtLimit)
        .is_some_and(|share| Some(share) != metrics.get(Metric::Efficiency));
    let others = metrics.iter().filter(telling).map(|(metric, value)| {
        let (value, unit) = reading(&store, metric, value);
        let label = match metric {
            Metric::IdleTime if two_cycles => "Idle time at the given cycle",
            _ => metric.label(),
        };
        minor(label, format!("{value} {unit}"), metric.help())
    });
    let attribute = |metric| metrics.get(metric).map(|value| value.to_string());
    let spent = store.run.progress.as_ref().map_or(0.0, |progress| progress.share_spent);
    html! {
        <section
            class="summary" aria-label="Result" tabindex="-1" data-testid="result"
            data-status={if running || store.loading.is_some() { "running" } else { store.status().name() }}
            data-stations={attribute(Metric::Stations)} data-cycle-time={attribute(Metric::CycleTime)}
        >
            <div class="summary-main">
                <dl class="tiles">{for main.iter().map(|&metric| tile(&store, &metrics, metric))}</dl>
                <div class={classes!("verdict", status.tone)} role="status" aria-busy={running.to_string()}>
                    <strong>if status.tone == "good" { {Icon::CHECK.html()} }{status.headline}</strong>
                    <span>{status.detail}</span>
                </div>
            </div>
            <div class="summary-foot">
                <ul>{store.problem.as_ref().map(|problem| basics(&store, problem)).unwrap_or_default()}<>{for others}</></ul>
                <span class="effort">{effort(&store)}</span>
            </div>
            if running {
                <progress aria-label="Budget spent" value={spent.to_string()} />
            }
        </section>
    }
}
