//! The printable report as HTML: an overview, then a sheet to hang at each station. Its styles are in
//! static/styles/report.css.

mod html;
mod station;

use std::fmt::Write;
use std::rc::Rc;
use std::sync::Arc;

use super::{
    Balance, GraphLayout, GraphStyle, Scene, Table, Theme, View, floor, graph, loads, schedule, text,
};
use crate::evaluate::Violation;
use crate::model::{Layout, Metric, Mix, Problem, ProblemSpec, TaskId, Time};

/// The printable width of A4 and of Letter paper, in pixels.
const WIDTH: f64 = 680.0;
/// With more tasks, the graph could not be read on paper.
const LARGEST_GRAPH: usize = 160;

struct Report<'a> {
    balance: &'a Balance,
    /// Cut short, since every sheet repeats it.
    title: String,
    /// Where the balance went by mean times: the same plan with each model's own, if those fit the limits.
    unaveraged: Option<Balance>,
}

/// `verdict` says what is proved about the plan.
pub fn report(balance: &Balance, title: &str, verdict: &str) -> String {
    let unaveraged = balance.is_averaged().then(|| unaveraged(balance)).flatten();
    let title = title.chars().take(200).collect();
    let (report, mut out) = (Report { balance, title, unaveraged }, String::new());
    report.overview(&mut out, verdict);
    for (index, (slots, violations)) in
        balance.slots(None).iter().zip(violations_by_station(balance)).enumerate()
    {
        report.station(&mut out, index, slots, &violations);
    }
    out
}

fn unaveraged(balance: &Balance) -> Option<Balance> {
    let spec = ProblemSpec { mix: Some(Mix::Each), goal: None, ..balance.problem.spec().clone() };
    Some(Balance::new(Arc::new(Problem::new(spec).ok()?), Rc::clone(&balance.plan)))
}

fn violations_by_station(balance: &Balance) -> Vec<Vec<&Violation>> {
    let mut lists = vec![Vec::new(); balance.plan.stations.len()];
    for violation in &balance.evaluation.violations {
        for same in violation.stations.chunk_by(PartialEq::eq) {
            lists[same[0]].push(violation);
        }
    }
    lists
}

impl Report<'_> {
    /// The plan with a schedule for each of several models.
    fn by_model(&self) -> Option<&Balance> {
        Some(self.unaveraged.as_ref().unwrap_or(self.balance)).filter(|each| each.problem.variants() > 1)
    }

    /// A heading for each of several models.
    fn model_columns(&self) -> Vec<String> {
        let models = self.by_model().into_iter().flat_map(|each| each.problem.models());
        models.map(|model| format!("Model {}", model.id)).collect()
    }

    /// A station's load for each of several models.
    fn model_loads(&self, station: usize) -> Vec<String> {
        let loads = |each: &Balance| {
            each.evaluation.tallies[station].times.iter().map(|&time| each.show(time)).collect()
        };
        self.by_model().map(loads).unwrap_or_default()
    }

    fn overview(&self, out: &mut String, verdict: &str) {
        let balance = self.balance;
        html::open_sheet(out, &self.title, verdict);
        html::facts(out, figures(balance));
        html::warnings(out, balance.evaluation.violations.iter());
        for (title, scene) in pictures(balance) {
            let _ = write!(out, "<figure><h3>{title}</h3>{}</figure>", scene.svg(Theme::Light));
        }
        if self.by_model().is_some() {
            let columns = [vec!["Station".to_owned()], self.model_columns()].concat();
            let row = |(index, label)| [vec![label], self.model_loads(index)].concat();
            out.push_str("<h3>Load by model</h3>");
            html::table(
                out,
                &Table { columns, rows: balance.labels().into_iter().enumerate().map(row).collect() },
            );
        }
        moves(out, balance);
        out.push_str("</section>");
    }
}

fn figures(balance: &Balance) -> Vec<(&'static str, String)> {
    let (problem, mut figures) = (&balance.problem, Vec::new());
    for (metric, value) in balance.evaluation.metrics.iter() {
        let reading = balance.reading(metric, value);
        match (metric, problem.cycle_limit()) {
            (Metric::Positions, _) if problem.layout() != Layout::TwoSided => {}
            (Metric::EfficiencyAtLimit, _)
                if balance.evaluation.metrics.get(Metric::Efficiency) == Some(value) => {}
            (Metric::CycleTime, Some(limit)) => {
                figures.extend([("Cycle time", balance.show(limit)), ("Longest load", reading)]);
            }
            _ => figures.push((metric.label(), reading)),
        }
    }
    let demands: Vec<_> =
        problem.models().iter().map(|model| format!("{}: {}", model.id, model.demand)).collect();
    figures.push(("Demand by model", text::list(demands.iter().map(String::as_str))));
    figures
}

fn pictures(balance: &Balance) -> Vec<(&'static str, Scene)> {
    let (problem, view) = (&balance.problem, |height| View::new(WIDTH, height));
    let mut pictures = vec![
        ("Station loads", loads(balance, Time::ZERO, view(240.0))),
        ("Floor layout", floor::floor(balance, view(420.0))),
    ];
    if problem.tasks().len() <= LARGEST_GRAPH {
        let layout = GraphLayout::of(problem.graph());
        pictures.push(("Precedence graph", graph(balance, &layout, GraphStyle::default(), view(320.0))));
    }
    if problem.variants() == 1 && (problem.features().setups || problem.layout() == Layout::TwoSided) {
        pictures.push(("Schedule", schedule(balance, 0, view(240.0))));
    }
    pictures
}

/// Today's figures beside the plan's, and the tasks that change station. Nothing if none does.
fn moves(out: &mut String, balance: &Balance) {
    let Some(current) = balance.problem.current() else { return };
    let today = Balance::new(Arc::clone(&balance.problem), Rc::new(current.clone()));
    let row = |id: TaskId| {
        let (task, from, to) = (balance.problem.task(id), today.label_of(id)?, balance.label_of(id)?);
        (from != to).then(|| vec![task.id.clone(), task.name.clone().unwrap_or_default(), from, to])
    };
    let rows: Vec<_> = balance.problem.task_ids().filter_map(row).collect();
    if rows.is_empty() {
        return;
    }
    let change = |(name, metric)| {
        let [before, after] = [&today, balance]
            .map(|plan| plan.evaluation.metrics.get(metric).map(|value| plan.reading(metric, value)));
        Some((name, format!("{} → {}", before?, after?)))
    };
    let compared = [
        ("Stations", Metric::Stations),
        ("Longest load", Metric::CycleTime),
        ("Efficiency", Metric::Efficiency),
    ];
    out.push_str("<h3>Moves from today's plan</h3>");
    html::facts(out, compared.into_iter().filter_map(change));
    html::table(out, &Table::new(&["Task", "Name", "From station", "To station"], rows));
}
