//! A station on the floor: its load, its tasks, and who and what stands there.

use super::site::{REACH, Site};
use crate::draw::{Balance, Ink, Path, Point, Shape, text};
use crate::evaluate::Slot;
use crate::model::Layout;

const PADDING: f64 = 8.0;

pub(super) fn card(balance: &Balance, site: &Site, index: usize, slots: &[Slot]) -> Vec<Shape> {
    let (station, [width, height]) = (&balance.plan.stations[index], site.card);
    let (time, over) = (balance.evaluation.tallies[index].time, balance.is_overloaded(index));
    let outline = |at: Point| {
        Shape::rect(at, site.card, 7.0)
            .fill(Ink::Paper)
            .stroke(if over { Ink::Danger } else { Ink::Line }, 1.0)
    };
    let room = width - 2.0 * PADDING;
    let mut shapes: Vec<_> = (1..station.copies.min(3))
        .rev()
        .map(|copy| outline([3.0, -3.0].map(|step| step * f64::from(copy))))
        .collect();
    shapes.push(outline([0.0; 2]));

    // A bar towards the conveyor shows where the station works: on a U, at either leg or at both.
    let (outgoing, returning): (Vec<_>, Vec<_>) =
        station.tasks.iter().partition(|task| !station.return_tasks.contains(task));
    for (tasks, below) in [(&outgoing, site.is_above(station)), (&returning, true)] {
        if !tasks.is_empty() {
            let top = if below { height } else { 8.0 - REACH };
            shapes.push(
                Shape::rect([width / 2.0 - 2.0, top], [4.0, REACH - 8.0], 0.0).fill(Ink::Station(index)),
            );
        }
    }

    let label = if station.copies > 1 {
        format!("{} × {}", station.label(), station.copies)
    } else {
        station.label()
    };
    let badge = (text::width(&label, 11.0) + 9.0).max(18.0);
    shapes.push(Shape::rect([PADDING, 7.0], [badge, 18.0], 5.0).fill(Ink::Station(index)));
    shapes.push(Shape::text([PADDING + badge / 2.0, 16.0], &label).centred().bold().fill(Ink::OnStation));
    let cycle = balance.cycle().0.max(1) as f64;
    // Only a station that is exactly full reads 100%.
    let share = 100.0 * time.0 as f64 / cycle;
    let share = format!(
        "{}%",
        if over {
            share.ceil()
        } else if share < 100.0 {
            share.round().min(99.0)
        } else {
            share.round()
        }
    );
    // All cards say the same: the time too, if the longest has room for it.
    let roomy = text::width(&balance.show(balance.reached()), 11.0) + 64.0 <= room;
    let load = format!("{} · {share}", balance.show(time));
    let load = if roomy && text::width(&load, 11.0) + badge <= room { load } else { share };
    shapes.push(Shape::text([width - PADDING, 16.0], &load).ending().fill(if over {
        Ink::Danger
    } else {
        Ink::Text
    }));

    let per_tick = room / cycle.max(time.0 as f64) / f64::from(station.copies);
    let mut bar = Path::default();
    for slot in slots {
        let length = (slot.finish - slot.start).0 as f64 * per_tick;
        bar.rect([PADDING + slot.start.0 as f64 * per_tick, 30.0], [(length - 1.0).max(0.6 * length), 6.0]);
    }
    shapes.push(Shape::rect([PADDING, 30.0], [room, 6.0], 0.0).fill(Ink::Grid));
    shapes.push(Shape::path(bar).fill(Ink::Station(index)));

    let (features, is_u) = (balance.problem.features(), balance.problem.layout() == Layout::U);
    let lines: [(bool, Option<Icon>, String); 5] = [
        (true, is_u.then_some(Icon::Outgoing), balance.ids(&outgoing)),
        (is_u, Some(Icon::Returning), balance.ids(&returning)),
        (features.robots, Some(Icon::Robot), balance.robot(station)),
        (features.workers, Some(Icon::Worker), balance.crew(station)),
        (features.resources, Some(Icon::Tool), balance.equipment(station)),
    ];
    for (line, (_, icon, words)) in
        lines.iter().filter(|line| line.0).enumerate().filter(|(_, line)| !line.2.is_empty())
    {
        let (y, indent) = (48.0 + 15.0 * line as f64, if icon.is_some() { 15.0 } else { 0.0 });
        shapes.extend(icon.map(|icon| icon.shape([PADDING + 5.0, y])));
        let words = text::fit_list(words, 10.5, room - indent + 3.0);
        shapes.push(Shape::text([PADDING + indent, y], &words).size(10.5).fill(Ink::Muted));
    }
    shapes
}

#[derive(Clone, Copy)]
enum Icon {
    Outgoing,
    Returning,
    Robot,
    Worker,
    Tool,
}

impl Icon {
    fn shape(self, [x, y]: Point) -> Shape {
        let strokes: &[&[[i8; 2]]] = match self {
            Self::Outgoing => &[&[[-9, 0], [9, 0]], &[[2, -6], [9, 0], [2, 6]]],
            Self::Returning => &[&[[-9, 0], [9, 0]], &[[-2, -6], [-9, 0], [-2, 6]]],
            Self::Robot => &[
                &[[-10, 9], [2, 9]],
                &[[-4, 9], [-8, -3], [3, -9], [7, -3]],
                &[[3, 2], [3, -1], [10, -4], [12, -1]],
            ],
            Self::Worker => &[
                &[[0, -10], [3, -9], [4, -6], [3, -3], [0, -2], [-3, -3], [-4, -6], [-3, -9], [0, -10]],
                &[[-8, 10], [-7, 5], [-3, 2], [3, 2], [7, 5], [8, 10]],
            ],
            Self::Tool => {
                &[&[[-9, 9], [0, 0]], &[[5, -10], [0, -8], [-2, -4], [0, 0], [4, 2], [8, 0], [10, -5]]]
            }
        };
        let mut path = Path::default();
        for stroke in strokes {
            let mut points =
                stroke.iter().map(|point| [x + f64::from(point[0]) / 2.0, y + f64::from(point[1]) / 2.0]);
            points.next().into_iter().for_each(|start| path.move_to(start));
            points.for_each(|point| path.line_to(point));
        }
        Shape::path(path).stroke(Ink::Muted, 1.2)
    }
}
