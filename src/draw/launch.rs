//! The launch sequence: which model goes onto the line at each step, one lane for each model.

use super::chart::{Axis, Chart};
use super::{Balance, Ink, Item, Scene, Shape, Subject, Table, View, text};
use crate::model::ModelId;

/// The most steps drawn; the table lists as many as `LISTED`.
const DRAWN: usize = 120;
const LISTED: usize = 2_000;

pub fn launch(balance: &Balance, view: View) -> Scene {
    let (models, sequence) = (balance.problem.models(), &balance.plan.model_sequence);
    if sequence.is_empty() {
        return Scene::notice(view, "This plan has no launch sequence.");
    }
    let (pattern, repeats) = balance.plan.launch_pattern();
    let drawn = &pattern[..pattern.len().min(DRAWN)];
    let mut title = format!("Launch step, of {}", text::count(pattern.len(), "unit"));
    if repeats > 1 {
        title = format!("{title} repeated {repeats} times");
    }
    let id = |model: &ModelId| models[model.index()].id.as_str();
    let summary = format!(
        "The models are launched in the order {}.",
        text::fit(&text::list(drawn.iter().map(id)), 1.0, 80.0)
    );
    let mut scene = Scene::new(view.width, view.height.max(70.0 + 15.0 * models.len() as f64), summary);
    let steps = Axis::names(&title, (1..=drawn.len()).map(|step| step.to_string()).collect());
    let lanes = models.iter().map(|model| format!("{} × {}", model.id, model.demand));
    let chart = Chart::draw(&mut scene, steps, Axis::names("Model and demand", lanes.collect()), &[]);
    let size = [(0.86 * chart.band()[0]).min(72.0), (0.72 * chart.band()[1]).min(32.0)];
    let lane = |index: usize| {
        let y = chart.y(index as f64);
        Shape::line([chart.plot.left, y], [chart.plot.right, y]).stroke(Ink::Grid, 1.0)
    };
    scene.add((0..models.len()).map(lane).collect());

    for (step, model) in drawn.iter().enumerate() {
        let unit = Shape::rect([-size[0] / 2.0, -size[1] / 2.0], size, 4.0).fill(Ink::Series(model.index()));
        let fits = text::width(id(model), 11.0) < size[0];
        let label = Shape::text([0.0; 2], if fits { id(model) } else { "" }).centred().fill(Ink::Paper);
        let item = Item::new(("unit", step), chart.at(step as f64, model.index() as f64), vec![unit, label]);
        scene.push(item.about(Subject::Nothing, format!("Step {}\nModel {}", step + 1, id(model))));
    }
    let rows = pattern
        .iter()
        .take(LISTED)
        .zip(1_usize..)
        .map(|(model, step)| vec![step.to_string(), id(model).to_owned()]);
    scene.table = Table::new(&["Step", "Model"], rows.collect());
    scene
}
