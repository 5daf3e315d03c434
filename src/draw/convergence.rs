//! Convergence: the best value, the population's mean and the lower bound as a run goes on.

use super::chart::{Axis, Chart, Swatch};
use super::{Ink, Item, Path, Point, Scene, Shape, Table, View, text};
use crate::model::Metric;

/// An axis of iterations starts this long, so that the first steps do not each rescale it.
const FEWEST_ITERATIONS: f64 = 10.0;

/// A run at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sample {
    pub seconds: f64,
    pub evaluations: u64,
    pub iterations: u64,
    pub best: Option<f64>,
    pub mean: Option<f64>,
    pub bound: Option<f64>,
}

/// A run from its start.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Course {
    pub label: String,
    pub samples: Vec<Sample>,
}

/// What a run's progress is measured in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    Seconds,
    Evaluations,
    /// One method's are no measure for another's, so the axis ends where the last run does.
    Iterations,
}

/// The last of `runs` in full, over the best values of the earlier ones. `cursor` marks one of its
/// samples, for a replay.
pub fn convergence(
    runs: &[&Course],
    objective: Metric,
    clock: Clock,
    cursor: Option<usize>,
    view: View,
) -> Scene {
    let Some((current, earlier)) = runs.split_last() else {
        return Scene::notice(view, "Solve to watch the search close in.");
    };
    let samples = || runs.iter().flat_map(|run| &run.samples);
    let Some(last) =
        current.samples.last().filter(|_| samples().any(|sample| sample.best.or(sample.bound).is_some()))
    else {
        return Scene::notice(view, "No value to plot yet.");
    };
    let longest = samples().map(|sample| sample.seconds).fold(0.0, f64::max);
    let (title, per_second) = if longest < 1.0 { ("Milliseconds", 1e3) } else { ("Seconds", 1.0) };
    let moment = |sample: &Sample| match clock {
        Clock::Seconds => sample.seconds * per_second,
        Clock::Evaluations => sample.evaluations as f64,
        Clock::Iterations => sample.iterations as f64,
    };
    let end = if clock == Clock::Iterations {
        moment(last).max(FEWEST_ITERATIONS)
    } else {
        samples().map(moment).fold(0.0, f64::max)
    };
    let series = |run: &Course, value: fn(&Sample) -> Option<f64>| -> Vec<Point> {
        let known = |sample| Some([moment(sample), value(sample).filter(|value| value.is_finite())?]);
        until(end, run.samples.iter().filter_map(known).collect())
    };
    let (best, mean, bound) =
        (series(current, |s| s.best), series(current, |s| s.mean), series(current, |s| s.bound));
    let overlays: Vec<_> = earlier.iter().map(|run| series(run, |sample| sample.best)).collect();

    let show = |value: Option<f64>| value.map_or_else(|| "none".to_owned(), text::number);
    let summary = format!(
        "{} over {} s and {} evaluation{}: best {}, lower bound {}.",
        objective.label(),
        text::number(last.seconds),
        text::decimals(last.evaluations as f64, 0),
        if last.evaluations == 1 { "" } else { "s" },
        show(last.best),
        show(last.bound)
    );
    let mut scene = Scene::new(view.width, view.height, summary);
    let mut legend =
        vec![(Swatch::Line, Ink::Accent, if earlier.is_empty() { "Best" } else { &current.label })];
    legend.extend((!mean.is_empty()).then_some((Swatch::Line, Ink::Line, "Population mean")));
    legend.extend((!bound.is_empty()).then_some((Swatch::Dashes, Ink::Text, "Lower bound")));
    legend.extend(
        earlier.iter().zip(1..).map(|(run, index)| (Swatch::Line, Ink::Series(index), run.label.as_str())),
    );
    let values = [&best, &mean, &bound].into_iter().chain(&overlays).flatten().map(|point| point[1]);
    let values = Axis::around(objective.label(), values);
    let moments = match clock {
        Clock::Seconds => Axis::new(title, 0.0, 1.02 * end),
        Clock::Evaluations => Axis::new("Evaluations", 0.0, 1.02 * end).whole(),
        Clock::Iterations => Axis::new("Iterations", 0.0, 1.02 * end).whole(),
    };
    let chart =
        Chart::draw(&mut scene, moments, if objective.is_count() { values.whole() } else { values }, &legend);

    let mut lines = Vec::new();
    for (points, index) in overlays.into_iter().zip(1..) {
        lines
            .extend(points.last().map(|&[x, y]| Shape::circle(chart.at(x, y), 2.5).fill(Ink::Series(index))));
        lines.push(Shape::path(chart.steps(points)).stroke(Ink::Series(index), 1.5));
    }
    lines.push(Shape::path(Path::through(mean.iter().map(|&[x, y]| chart.at(x, y)))).stroke(Ink::Line, 1.5));
    // A bound holds from the start, whenever it was first reported.
    let from_start = bound.first().map(|first| [0.0, first[1]]);
    lines
        .push(Shape::path(chart.steps(from_start.into_iter().chain(bound))).stroke(Ink::Text, 1.25).dashed());
    lines.push(Shape::path(chart.steps(best)).stroke(Ink::Accent, 2.25));
    scene.add(lines);

    let marked = cursor.and_then(|cursor| current.samples.get(cursor)).unwrap_or(last);
    let (across, mut shapes) = (chart.x(moment(marked)), Vec::new());
    if cursor.is_some() {
        shapes.push(Shape::line([0.0, chart.plot.top], [0.0, chart.plot.bottom]).stroke(Ink::Accent, 1.0));
    }
    if let Some(value) = marked.best {
        let aside = if across > view.width / 2.0 { -6.0 } else { 6.0 };
        let label =
            Shape::text([aside, chart.y(value) - 10.0], &text::number(value)).bold().fill(Ink::Accent);
        shapes.push(Shape::circle([0.0, chart.y(value)], 4.0).fill(Ink::Accent).stroke(Ink::Paper, 1.5));
        shapes.push(if aside < 0.0 { label.ending() } else { label }.stroke(Ink::Paper, 3.0));
    }
    scene.push(Item::new(("cursor", 0), [across, 0.0], shapes));
    scene.table = table(runs);
    scene
}

/// Cuts a series off at `end`, up to which its last value before that holds.
fn until(end: f64, mut points: Vec<Point>) -> Vec<Point> {
    if let Some(beyond) = points.iter().position(|point| point[0] > end) {
        points.truncate(beyond);
        points.extend(points.last().map(|last| [end, last[1]]));
    }
    points
}

/// The moments at which a best value or a bound changed.
fn table(runs: &[&Course]) -> Table {
    let mut rows = Vec::new();
    for run in runs {
        let mut before = (None, None);
        for sample in &run.samples {
            if std::mem::replace(&mut before, (sample.best, sample.bound)) != (sample.best, sample.bound) {
                let values = [
                    Some(sample.seconds),
                    Some(sample.evaluations as f64),
                    Some(sample.iterations as f64),
                    sample.best,
                    sample.mean,
                    sample.bound,
                ];
                let cells = values.map(|value| value.map(text::number).unwrap_or_default());
                rows.push([run.label.clone()].into_iter().chain(cells).collect());
            }
        }
    }
    Table::new(
        &["Run", "Seconds", "Evaluations", "Iterations", "Best", "Population mean", "Lower bound"],
        rows,
    )
}
