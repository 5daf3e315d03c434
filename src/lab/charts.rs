//! The lab's pictures, as scenes that the page and the SVG export share.

use super::analysis::{Detail, Intervals, Series};
use crate::draw::chart::{Axis, Chart, Entry, Swatch};
use crate::draw::{Ink, Item, Path, Scene, Shape, Subject, Table, View, text};

/// More lines than this cannot be told apart; the ones that end lowest are drawn.
const MOST_LINES: usize = 7;
/// The height that a row of a box plot or of intervals needs.
const ROW: f64 = 15.0;

fn legend<'a>(shown: &[(usize, &'a Series)], swatch: Swatch) -> Vec<Entry<'a>> {
    shown.iter().map(|(index, series)| (swatch, Ink::Series(*index), series.label.as_str())).collect()
}

/// The series to draw as lines or points, each with the index of its colour.
fn leading(detail: &Detail) -> Vec<(usize, &Series)> {
    let median = |series: &Series| series.quartiles.map_or(f64::MAX, |quartiles| quartiles[2]);
    let ahead = |(index, series): (usize, &Series)| {
        detail
            .series
            .iter()
            .enumerate()
            .filter(|&(at, other)| (median(other), at) < (median(series), index))
            .count()
    };
    detail
        .series
        .iter()
        .enumerate()
        .filter(|&each| ahead(each) < MOST_LINES)
        .map(|(_, series)| series)
        .enumerate()
        .collect()
}

fn row(label: &str, values: impl IntoIterator<Item = f64>) -> Vec<String> {
    [label.to_owned()].into_iter().chain(values.into_iter().map(text::number)).collect()
}

fn rows_scene(rows: usize, view: View, summary: String) -> Scene {
    Scene::new(view.width, view.height.max(70.0 + ROW * rows as f64), summary)
}

/// Each entrant's mean best value over the budget, in a band from its best run to its worst.
pub fn convergence(detail: &Detail, view: View) -> Scene {
    let shown = leading(detail);
    let summary = format!(
        "{} over the budget on {}: the mean of the runs, between the best and the worst.",
        detail.curve_measure, detail.name
    );
    let mut scene = Scene::new(view.width, view.height, summary);
    // The first random plans are so poor that they would flatten all the rest.
    let later = shown.iter().flat_map(|(_, series)| &series.curve).filter(|point| point[0] >= 2.0);
    let y = Axis::around(
        &detail.curve_measure,
        later.flat_map(|point| [point[1], point[if point[0] < 100.0 { 2 } else { 3 }]]),
    );
    let chart =
        Chart::draw(&mut scene, Axis::new("Budget spent (%)", 0.0, 100.0), y, &legend(&shown, Swatch::Line));
    let at = |point: &[f64; 4], level: usize| [chart.x(point[0]), chart.y(point[level]).max(chart.plot.top)];
    let mut rows = Vec::new();
    for &(index, Series { label, curve, .. }) in &shown {
        let Some(last) = curve.last() else { continue };
        let band = Path::through(
            curve.iter().map(|point| at(point, 1)).chain(curve.iter().rev().map(|point| at(point, 3))),
        );
        scene.add(vec![Shape::path(band.closed()).fill(Ink::Series(index)).opacity(0.1)]);
        let out_of_sight = curve.iter().take_while(|point| chart.y(point[2]) < chart.plot.top).count();
        let line = Path::through(curve[out_of_sight.saturating_sub(1)..].iter().map(|point| at(point, 2)));
        let tip = format!("{label}\nEnds at a mean of {}", text::number(last[2]));
        scene.push(
            Item::new(("curve", index), [0.0; 2], vec![Shape::path(line).stroke(Ink::Series(index), 2.0)])
                .about(Subject::Nothing, tip),
        );
        // A cell is empty while a run still has no plan.
        let by =
            |share: f64| curve.iter().rfind(|point| point[0] <= share).map(|point| text::number(point[2]));
        let means = [4.0, 25.0, 49.0, 100.0].map(|share| by(share + 1e-9).unwrap_or_default());
        rows.push([label.clone()].into_iter().chain(means).collect());
    }
    scene.table = Table::new(&["Algorithm", "At 4%", "At 25%", "At 49%", "At the end"], rows);
    scene
}

/// A box from quartile to quartile for each entrant, with a dot for each run. A dot's choice is its run.
pub fn boxes(detail: &Detail, view: View) -> Scene {
    let summary = format!("{} of every run on {}, with medians and quartiles.", detail.measure, detail.name);
    let mut scene = rows_scene(detail.series.len(), view, summary);
    let x = Axis::around(&detail.measure, detail.series.iter().flat_map(|series| series.quartiles).flatten());
    let names = detail.series.iter().map(|series| series.label.clone()).collect();
    let chart = Chart::draw(&mut scene, x, Axis::names("", names), &[]);
    let (half, dots) = ((0.32 * chart.band()[1]).min(12.0), 1_500 / detail.series.len().max(1));
    let mut rows = Vec::new();
    for (index, series) in detail.series.iter().enumerate() {
        let Some(quartiles) = series.quartiles else { continue };
        let ([low, first, median, third, high], y) =
            (quartiles.map(|value| chart.x(value)), chart.y(index as f64));
        let ink = if detail.series.len() > MOST_LINES { Ink::Accent } else { Ink::Series(index) };
        scene.add(vec![
            Shape::line([low, y], [high, y]).stroke(ink, 1.0),
            Shape::rect([first, y - half], [third - first, 2.0 * half], 2.0).fill(ink).opacity(0.22),
            Shape::line([median, y - half], [median, y + half]).stroke(ink, 2.5),
        ]);
        for (turn, &(run, seed, value)) in series.runs.iter().take(dots).enumerate() {
            // Steps of the golden ratio spread equal values evenly across the box.
            let at = [chart.x(value), y + 1.5 * half * ((turn as f64 * 0.618 + 0.5).fract() - 0.5)];
            let tip = format!("{}, seed {seed}\n{} {}", series.label, detail.measure, text::number(value));
            let dot = Shape::circle([0.0; 2], 3.0).fill(Ink::Paper).stroke(ink, 1.25);
            scene.push(Item::new(("run", run), at, vec![dot]).about(Subject::Choice(run), tip));
        }
        rows.push(row(&series.label, quartiles));
    }
    scene.table =
        Table::new(&["Algorithm", "Min", "Lower quartile", "Median", "Upper quartile", "Max"], rows);
    scene
}

/// Each entrant's mean with its interval, cut off at what is possible. That hides no overlap.
pub fn intervals(Intervals { measure, names, means, margin, possible }: &Intervals, view: View) -> Scene {
    let summary =
        format!("{measure} of each algorithm. Two differ significantly if their intervals do not overlap.");
    let mut scene = rows_scene(names.len(), view, summary);
    let ends = |mean: f64| [(mean - margin).max(possible[0]), (mean + margin).min(possible[1])];
    let x = Axis::around(measure, means.iter().copied().flat_map(ends));
    let chart = Chart::draw(&mut scene, x, Axis::names("", names.clone()), &[]);
    let edge = chart.x(ends(means.iter().copied().fold(f64::MAX, f64::min))[1]);
    scene.add(vec![
        Shape::line([edge, chart.plot.top], [edge, chart.plot.bottom]).stroke(Ink::Line, 1.0).dashed(),
    ]);
    let mut rows = Vec::new();
    for (index, (name, &mean)) in names.iter().zip(means).enumerate() {
        let ink = if names.len() > MOST_LINES { Ink::Accent } else { Ink::Series(index) };
        let [from, to] = ends(mean).map(|end| chart.x(end) - chart.x(mean));
        let mut shapes = vec![
            Shape::line([from, 0.0], [to, 0.0]).stroke(ink, 2.0),
            Shape::circle([0.0; 2], 4.5).fill(ink),
        ];
        shapes.extend([from, to].map(|end| Shape::line([end, -4.0], [end, 4.0]).stroke(ink, 2.0)));
        let tip = format!("{name}\n{} ± {}", text::number(mean), text::number(*margin));
        scene.push(
            Item::new(("mean", index), chart.at(mean, index as f64), shapes).about(Subject::Nothing, tip),
        );
        rows.push(row(name, [mean, mean - margin, mean + margin]));
    }
    scene.table = Table::new(&["Algorithm", measure, "From", "To"], rows);
    scene
}

/// The entrants' fronts over two objectives, as rings of different sizes so that shared points show.
pub fn fronts(detail: &Detail, axes: [usize; 2], view: View) -> Scene {
    let shown = leading(detail);
    let mut scene = Scene::new(
        view.width,
        view.height,
        format!("The front of each algorithm's runs on {}.", detail.name),
    );
    let points = || shown.iter().flat_map(|(_, series)| &series.front);
    let [x, y] = axes.map(|axis| {
        let values = Axis::around(&detail.objectives[axis], points().map(|point| point[axis]));
        if points().all(|point| point[axis].fract() == 0.0) { values.whole() } else { values }
    });
    let chart = Chart::draw(&mut scene, x, y, &legend(&shown, Swatch::Block));
    let mut rows = Vec::new();
    for &(index, series) in shown.iter().rev() {
        for point in series.front.iter().take(2_000 / shown.len()) {
            let values = detail
                .objectives
                .iter()
                .zip(point)
                .map(|(name, &value)| format!("\n{name} {}", text::number(value)));
            let ring = Shape::circle([0.0; 2], 2.0 + 2.0 * index as f64).stroke(Ink::Series(index), 1.5);
            let item = Item::new(("point", rows.len()), chart.at(point[axes[0]], point[axes[1]]), vec![ring]);
            scene.push(item.about(Subject::Nothing, series.label.clone() + &values.collect::<String>()));
            rows.push(row(&series.label, point.iter().copied()));
        }
    }
    scene.table = Table { columns: [&["Algorithm".to_owned()], &detail.objectives[..]].concat(), rows };
    scene
}
