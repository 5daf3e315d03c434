//! How the stations spend their time in a simulation.

use super::chart::{Axis, Chart, Swatch};
use super::scene::CROWD;
use super::{Ink, Item, Scene, Shape, Subject, Table, View, text};

const PARTS: [(Ink, &str); 3] =
    [(Ink::Series(5), "Busy"), (Ink::Series(4), "Blocked"), (Ink::Grid, "Starved")];

/// A station's busy, blocked and starved shares.
#[derive(Clone, Debug, PartialEq)]
pub struct Usage {
    pub label: String,
    pub shares: [f64; 3],
    /// Half the widths of their confidence intervals.
    pub margins: Option<[f64; 3]>,
}

pub fn usage(stations: &[Usage], view: View) -> Scene {
    let Some(busiest) = stations.iter().rev().max_by(|one, other| one.shares[0].total_cmp(&other.shares[0]))
    else {
        return Scene::notice(view, "No result yet.");
    };
    let summary = format!(
        "Station {} is the busiest, for {} of the time.",
        busiest.label,
        text::percent(busiest.shares[0])
    );
    let mut scene = Scene::new(view.width, view.height, summary);
    let labels = Axis::names("Station", stations.iter().map(|station| station.label.clone()).collect());
    let legend = PARTS.map(|(ink, name)| (Swatch::Block, ink, name));
    let chart = Chart::draw(&mut scene, labels, Axis::new("Share of the time (%)", 0.0, 100.0), &legend);
    let (width, level) = ((0.8 * chart.band()[0]).min(96.0), |share: f64| chart.y(100.0 * share));

    let mut rows = Vec::new();
    for (index, station) in stations.iter().enumerate() {
        let (mut shapes, mut row, mut below) = (Vec::new(), vec![station.label.clone()], 0.0);
        let mut tip = format!("Station {}", station.label);
        for (part, (share, (ink, name))) in station.shares.into_iter().zip(PARTS).enumerate() {
            let (top, height) = (level(below + share), level(below) - level(below + share));
            shapes.push(Shape::rect([0.0, top], [width, height], 0.0).fill(ink));
            if height >= 14.0 && width >= 30.0 {
                let label = Shape::text([width / 2.0, top + height / 2.0], &text::decimals(100.0 * share, 0));
                shapes.push(label.centred().fill(if ink == Ink::Grid { Ink::Text } else { Ink::OnStation }));
            }
            let margin =
                station.margins.map(|margins| [" ± ", &text::decimals(100.0 * margins[part], 2)].concat());
            row.push(text::percent(share) + &margin.unwrap_or_default());
            tip = format!("{tip}\n{name} {}", row[part + 1]);
            below += share;
        }
        if let Some([margin, ..]) = station.margins {
            let ends = [-margin, margin].map(|off| level((station.shares[0] + off).clamp(0.0, 1.0)));
            let caps = ends.map(|end| Shape::line([0.35 * width, end], [0.65 * width, end]));
            let stem = Shape::line([width / 2.0, ends[0]], [width / 2.0, ends[1]]);
            shapes.extend(caps.into_iter().chain([stem]).map(|line| line.stroke(Ink::Text, 1.0)));
        }
        let item = Item::new(("station", index), [chart.x(index as f64) - width / 2.0, 0.0], shapes);
        scene.push(item.about(Subject::Station(index), tip));
        rows.push(row);
    }
    scene.table = Table::new(&["Station", "Busy", "Blocked", "Starved"], rows);
    scene.thinned(view, CROWD)
}
