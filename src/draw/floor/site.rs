//! Where things stand on the floor: the conveyor, its stops, and a card for each station.

use crate::draw::{Balance, Path, Point, View};
use crate::model::{Layout, Side, Station};

const MARGIN: f64 = 34.0;
const GAP: f64 = 10.0;
/// From the middle of the conveyor to the edge of a card.
pub(super) const REACH: f64 = 17.0;

/// The geometry of a line in a frame. Long straight and two-sided lines wind back and forth.
pub struct Site {
    pub size: Point,
    pub(super) card: Point,
    layout: Layout,
    pub(super) positions: usize,
    columns: usize,
}

impl Site {
    pub fn new(balance: &Balance, view: View) -> Self {
        let (features, layout) = (balance.problem.features(), balance.problem.layout());
        let positions = balance.plan.stations.last().map_or(1, |station| station.position.max(1) as usize);
        let lines = [layout == Layout::U, features.resources, features.workers, features.robots];
        let height = 60.0 + 15.0 * lines.iter().filter(|&&shown| shown).count() as f64;
        let with = |columns: usize, width: f64| {
            let mut site = Self { size: [0.0; 2], card: [width, height], layout, positions, columns };
            let rows = positions.div_ceil(columns) as f64;
            site.size =
                [2.0 * MARGIN + columns as f64 * site.pitch()[0] - GAP, rows * site.pitch()[1] + 12.0];
            site
        };
        let zoom = |site: &Self| (view.width / site.size[0]).min(view.height / site.size[1]).min(1.0);
        let fewest = if layout == Layout::U { positions } else { 1 };
        let narrow = (fewest..positions).rev().map(|columns| with(columns, 92.0));
        let best =
            narrow.fold(
                with(positions, 92.0),
                |best, next| if zoom(&next) > 1.001 * zoom(&best) { next } else { best },
            );
        // Rows of equal length look calmer than a full one and a stub, and spare width goes to the cards.
        let columns = positions.div_ceil(positions.div_ceil(best.columns));
        let width = (view.width / zoom(&best) - 2.0 * MARGIN + GAP) / columns as f64 - GAP;
        with(columns, width.clamp(92.0, 168.0))
    }

    fn pitch(&self) -> Point {
        let height = match self.layout {
            Layout::Straight => self.card[1] + REACH + 26.0,
            Layout::U => self.card[1] + 2.0 * REACH + 30.0,
            Layout::TwoSided => 2.0 * (self.card[1] + REACH) + 18.0,
        };
        [self.card[0] + GAP, height]
    }

    /// The point of the conveyor at which a position works, and the direction of travel there: 1 to the
    /// right, −1 to the left.
    pub(super) fn stop(&self, position: u32, returning: bool) -> (Point, f64) {
        let index = (position.max(1) - 1) as usize;
        let (row, mut column, pitch) = (index / self.columns, index % self.columns, self.pitch());
        if row % 2 == 1 {
            column = self.columns - 1 - column;
        }
        let down = match (self.layout, returning) {
            (Layout::U, false) => 21.0,
            (Layout::U, true) => 21.0 + self.card[1] + 2.0 * REACH,
            _ => 14.0 + self.card[1] + REACH,
        };
        let at = [MARGIN + column as f64 * pitch[0] + self.card[0] / 2.0, row as f64 * pitch[1] + down];
        (at, if returning || row % 2 == 1 { -1.0 } else { 1.0 })
    }

    /// Every stop in the order in which a workpiece passes them, as its position and its leg.
    pub(super) fn route(&self) -> impl Iterator<Item = (u32, bool)> + use<> {
        let positions = 1..=self.positions as u32;
        let back = if self.layout == Layout::U { self.positions } else { 0 };
        positions
            .clone()
            .map(|position| (position, false))
            .chain(positions.rev().take(back).map(|position| (position, true)))
    }

    /// The edge of a stop's stretch of conveyor: behind it for −1, ahead of it for 1.
    pub(super) fn beside(&self, ([x, y], direction): (Point, f64), way: f64) -> Point {
        [x + way * direction * self.pitch()[0] / 2.0, y]
    }

    /// Whether a station stands above the conveyor. Left and right are as seen in the direction of travel.
    pub(super) fn is_above(&self, station: &Station) -> bool {
        let rightwards = self.stop(station.position, false).1 > 0.0;
        station.side.map_or(self.layout != Layout::U, |side| (side == Side::Left) == rightwards)
    }

    /// The top left corner of a station's card.
    pub(super) fn corner(&self, station: &Station) -> Point {
        let [x, y] = self.stop(station.position, false).0;
        [x - self.card[0] / 2.0, if self.is_above(station) { y - REACH - self.card[1] } else { y + REACH }]
    }

    pub(super) fn conveyor(&self) -> Path {
        let (mut path, mut last) = (Path::default(), None);
        for stop in self.route().map(|(position, returning)| self.stop(position, returning)) {
            let [x, y] = self.beside(stop, -1.0);
            match last.replace(stop) {
                None => path.move_to([x - 16.0, y]),
                Some(before) if before.1 != stop.1 => {
                    let (top, bend) = (before.0[1], x + 16.0 * before.1);
                    path.line_to([x, top]);
                    path.curve_to([bend, top], [bend, top], [bend, top + 16.0]);
                    path.line_to([bend, y - 16.0]);
                    path.curve_to([bend, y], [bend, y], [x, y]);
                }
                Some(_) => {}
            }
        }
        if let Some(stop) = last {
            let [x, y] = self.beside(stop, 1.0);
            path.line_to([x + 16.0 * stop.1, y]);
        }
        path
    }
}
