//! Energy by station: what is drawn while working against what is drawn on standby.

use super::chart::{Axis, Chart, Swatch};
use super::scene::CROWD;
use super::{Balance, Ink, Item, Scene, Shape, Subject, Table, View, text};
use crate::evaluate::Tally;
use crate::model::Metric;

const WORKING: Ink = Ink::Series(5);
const STANDBY: Ink = Ink::Series(4);

/// Each station's working and standby energy. For `energy`, the robots' per cycle, of which both parts
/// add up to the metric; for `idle_energy`, the equipment's per hour, of which the standby parts do.
pub(super) fn by_station(balance: &Balance, metric: Metric) -> Vec<[f64; 2]> {
    let (problem, tallies) = (&balance.problem, &balance.evaluation.tallies);
    let own_cycle =
        |variant| tallies.iter().map(|tally: &Tally| tally.times[variant]).max().unwrap_or_default();
    let cycles: f64 = (0..problem.variants()).map(|variant| own_cycle(variant).0 as f64).sum();
    let cycle = balance.reached().0 as f64;
    let split = |tally: &Tally| {
        let (working, whole, factor) = if metric == Metric::Energy {
            (tally.robot_power * tally.work_sum, tally.robot_power * cycles, problem.scale().units_of(1.0))
        } else {
            (
                tally.equipment_use,
                f64::from(tally.copies) * tally.equipment_power * cycle,
                3600.0 / cycle.max(1.0),
            )
        };
        [factor * working, factor * problem.standby() * (whole - working).max(0.0)]
    };
    tallies.iter().map(split).collect()
}

/// The energy behind `metric`, which is `Energy` or `IdleEnergy`.
pub fn energy(balance: &Balance, metric: Metric, view: View) -> Scene {
    let energies = by_station(balance, metric);
    let title = if metric == Metric::Energy { "Robot energy per cycle" } else { "Equipment energy per hour" };
    let [working, standby] =
        [0, 1].map(|part| text::number(energies.iter().map(|energy| energy[part]).sum()));
    let mut scene =
        Scene::new(view.width, view.height, format!("{title}: {working} working and {standby} on standby."));
    let highest = energies.iter().map(|[working, standby]| working + standby).fold(0.0, f64::max);
    let labels = [format!("Working {working}"), format!("Standby {standby}")];
    let legend = [(Swatch::Block, WORKING, labels[0].as_str()), (Swatch::Block, STANDBY, labels[1].as_str())];
    let stations = Axis::names("Station", balance.labels());
    let chart = Chart::draw(&mut scene, stations, Axis::new(title, 0.0, 1.04 * highest), &legend);
    let width = (0.72 * chart.band()[0]).min(64.0);

    let mut rows = Vec::new();
    for (index, (&[working, standby], label)) in energies.iter().zip(balance.labels()).enumerate() {
        let bar =
            |from: f64, to: f64| Shape::rect([0.0, chart.y(to)], [width, chart.y(from) - chart.y(to)], 1.0);
        let shapes = vec![bar(0.0, working).fill(WORKING), bar(working, working + standby).fill(STANDBY)];
        let [working, standby] = [working, standby].map(text::number);
        let tip = format!("Station {label}\nWorking {working}\nStandby {standby}");
        let item = Item::new(("station", index), [chart.x(index as f64) - width / 2.0, 0.0], shapes);
        scene.push(item.about(Subject::Station(index), tip));
        rows.push(vec![label, working, standby]);
    }
    scene.table = Table::new(&["Station", "Working", "Standby"], rows);
    scene.thinned(view, CROWD)
}
