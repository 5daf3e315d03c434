//! The floor layout of a straight, U or two-sided line, and the workpieces that move over it. They are
//! a scene of their own, so that animating them leaves the floor alone.

mod card;
mod site;

pub use site::Site;

use super::{Balance, Ink, Item, Path, Scene, Shape, Subject, Table, View, text};
use crate::model::{Layout, ModelId, Station};

/// The most stations drawn as cards at once, and the most workpieces.
const CARDS: usize = 320;

pub fn floor(balance: &Balance, view: View) -> Scene {
    let (site, stations) = (Site::new(balance, view), &balance.plan.stations);
    let shape = match balance.problem.layout() {
        Layout::Straight => "straight",
        Layout::U => "U-shaped",
        Layout::TwoSided => "two-sided",
    };
    let count = stations.iter().map(|station| station.copies as usize).sum();
    let summary = format!(
        "A {shape} line of {} on {}.",
        text::count(count, "station"),
        text::count(site.positions, "position")
    );
    let mut scene = Scene::new(site.size[0], site.size[1], summary);
    let mut arrows = Path::default();
    for stop in site.route().map(|(position, returning)| site.stop(position, returning)) {
        let [x, y] = site.beside(stop, -1.0);
        arrows.move_to([x - 2.0 * stop.1, y - 4.0]);
        arrows.line_to([x + 2.0 * stop.1, y]);
        arrows.line_to([x - 2.0 * stop.1, y + 4.0]);
    }
    scene.add(vec![
        Shape::path(site.conveyor()).stroke(Ink::Grid, 16.0),
        Shape::path(arrows).stroke(Ink::Muted, 1.25),
    ]);

    let in_sight =
        |station: &&Station| view.window.is_none_or(|window| window.contains(site.corner(station)));
    let crowded = view.window.is_some() && stations.iter().filter(in_sight).count() > CARDS;
    for ((index, station), slots) in stations.iter().enumerate().zip(balance.slots(None)) {
        let (shapes, tip) = if crowded || (stations.len() > CARDS && !in_sight(&station)) {
            (vec![Shape::rect([0.0; 2], site.card, 0.0).fill(Ink::Station(index))], String::new())
        } else {
            (card::card(balance, &site, index, &slots), balance.station_tip(index))
        };
        scene.push(
            Item::new(("station", index), site.corner(station), shapes).about(Subject::Station(index), tip),
        );
    }
    let rows = stations.iter().map(|station| {
        let (tasks, returning) = (balance.ids(&station.tasks), balance.ids(&station.return_tasks));
        let copies = if station.copies > 1 { station.copies.to_string() } else { String::new() };
        vec![
            station.label(),
            copies,
            tasks,
            returning,
            balance.robot(station),
            balance.crew(station),
            balance.equipment(station),
        ]
    });
    scene.table = Table::new(
        &["Station", "Copies", "Tasks", "On the return leg", "Robot", "Crew", "Resources"],
        rows.collect(),
    );
    scene.thinned(view, CARDS)
}

/// What is happening to a workpiece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// It waits before its stop, behind this many others.
    Queued(usize),
    Worked,
    /// It is finished at its stop, but the next one has no room.
    Blocked,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Workpiece {
    /// Its number in launch order.
    pub unit: usize,
    pub model: Option<ModelId>,
    pub position: u32,
    pub returning: bool,
    /// Which copy of the station has it.
    pub copy: usize,
    pub progress: Progress,
}

/// A paced line after some cycles: a workpiece at every stop, each one stop further with each cycle.
pub fn paced(balance: &Balance, site: &Site, cycles: usize) -> Vec<Workpiece> {
    let (sequence, stops) = (&balance.plan.model_sequence, site.route().count());
    let at_stop = |(step, (position, returning)): (usize, _)| {
        let unit = cycles + stops - 1 - step;
        let model = unit.checked_rem(sequence.len()).map(|turn| sequence[turn]);
        Workpiece { unit, model, position, returning, copy: 0, progress: Progress::Worked }
    };
    site.route().enumerate().map(at_stop).collect()
}

pub fn workpieces(balance: &Balance, site: &Site, pieces: &[Workpiece]) -> Scene {
    let mut scene = Scene::new(site.size[0], site.size[1], String::new());
    for piece in pieces.iter().filter(|_| pieces.len() <= CARDS) {
        let ([x, y], direction) = site.stop(piece.position, piece.returning);
        let (behind, size) = match piece.progress {
            Progress::Queued(ahead) => (22.0 + (9.0 * ahead as f64).min(site.card[0] - 34.0), [7.0, 10.0]),
            _ => (-(9.0 * piece.copy as f64).min(36.0), [24.0, 13.0]),
        };
        let body = Shape::rect(size.map(|length| -length / 2.0), size, 3.0);
        let (body, ink) = match piece.progress {
            Progress::Blocked => (body.fill(Ink::Paper).stroke(Ink::Danger, 2.0), Ink::Text),
            _ => (
                body.fill(piece.model.map_or(Ink::Muted, |model| Ink::Series(model.index())))
                    .stroke(Ink::Paper, 1.0),
                Ink::Paper,
            ),
        };
        let mut shapes = vec![body];
        if let Some(model) = piece.model.filter(|_| size[0] > 20.0) {
            let label: String = balance.problem.models()[model.index()].id.chars().take(3).collect();
            shapes.push(Shape::text([0.0; 2], &label).centred().size(9.0).bold().fill(ink));
        }
        scene.push(Item::new(("unit", piece.unit), [x - direction * behind, y], shapes).gliding());
    }
    scene
}
