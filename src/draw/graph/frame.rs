//! Fitting a layout to a frame: how much a task's box says, how far apart the boxes are, and whether a
//! long graph is broken into several bands, like the lines of a text.

use super::GraphLayout;
use crate::draw::{Point, View, text};
use crate::model::Problem;

const MARGIN: f64 = 14.0;
const BETWEEN_BANDS: f64 = 22.0;

/// What a task's box shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Detail {
    /// Its name on this many lines.
    Name(usize),
    Time,
    Id,
}

pub(super) struct Frame {
    pub detail: Detail,
    pub node: Point,
    pub size: Point,
    pitch: Point,
    per_band: usize,
    /// The height of row 0 in each band.
    origins: Vec<f64>,
}

impl Frame {
    /// The most detailed arrangement that is legible as a whole, else the one that comes out largest.
    pub fn choose(problem: &Problem, layout: &GraphLayout, view: View) -> Self {
        let id = problem.tasks().iter().map(|task| text::width(&task.id, 12.0)).fold(0.0, f64::max).min(84.0);
        let names = problem.tasks().iter().filter_map(|task| task.name.as_deref());
        let longest = names.map(|name| text::width(name, 10.5)).fold(0.0, f64::max);
        let best = |detail, node: Point, gaps: Point| {
            let arrange =
                |bands| Self::arrange(layout, detail, node, [node[0] + gaps[0], node[1] + gaps[1]], bands);
            // A break is harder to follow than a smaller box, so it has to gain a good deal.
            let worth =
                |frame: &Self| frame.zoom(view).min(1.0) * if frame.origins.len() > 1 { 0.75 } else { 1.0 };
            let options = (0..13)
                .map(|power| 1 + (1 << power) / 2)
                .chain([4, 6])
                .filter(|&bands| 3 * bands <= layout.depth());
            options
                .map(arrange)
                .fold(arrange(1), |best, next| if worth(&next) > worth(&best) { next } else { best })
        };
        let legible = |frame: &Self| frame.zoom(view) >= 0.76;
        let with_names = |lines: usize| {
            let node = [(longest + 13.0).clamp(64.0, 104.0), 21.0 + 12.0 * lines as f64];
            (longest > 95.0 * (lines - 1) as f64)
                .then(|| best(Detail::Name(lines), node, [32.0, 8.0]))
                .filter(legible)
        };
        let frame = with_names(2)
            .or_else(|| with_names(1))
            .or_else(|| Some(best(Detail::Time, [(id + 12.0).max(42.0), 34.0], [22.0, 9.0])).filter(legible))
            .unwrap_or_else(|| best(Detail::Id, [(id + 4.0).max(22.0), 16.0], [10.0, 3.0]));

        // Spare room goes into the gaps, where it makes the arcs easier to follow.
        let zoom = frame.zoom(view).min(1.0);
        let spare = [view.width / zoom / frame.size[0], view.height / zoom / frame.size[1]];
        let pitch = [
            frame.pitch[0] * spare[0].min(if zoom < 1.0 { 4.0 } else { 1.7 }),
            frame.pitch[1] * spare[1].min(1.6),
        ];
        let stretched = Self::arrange(layout, frame.detail, frame.node, pitch, frame.origins.len());
        if stretched.zoom(view) >= 0.95 * zoom { stretched } else { frame }
    }

    fn arrange(layout: &GraphLayout, detail: Detail, node: Point, pitch: Point, bands: usize) -> Self {
        let per_band = layout.depth().div_ceil(bands.max(1)).max(1);
        let (mut origins, mut top) = (Vec::new(), MARGIN);
        for band in layout.extents.chunks(2 * per_band) {
            let (first, last) =
                band.iter().fold((f32::MAX, f32::MIN), |(first, last), &row| (row.min(first), row.max(last)));
            origins.push(top + node[1] / 2.0 - f64::from(first) * pitch[1]);
            top += f64::from(last - first) * pitch[1] + node[1] + BETWEEN_BANDS;
        }
        let mut frame = Self { detail, node, size: [0.0; 2], pitch, per_band, origins };
        frame.size = [2.0 * frame.inset() + (per_band - 1) as f64 * pitch[0], top - BETWEEN_BANDS + MARGIN];
        frame
    }

    fn zoom(&self, view: View) -> f64 {
        (view.width / self.size[0]).min(view.height / self.size[1])
    }

    fn inset(&self) -> f64 {
        MARGIN + self.node[0] / 2.0 + if self.origins.len() > 1 { 12.0 } else { 0.0 }
    }

    pub fn band(&self, layer: usize) -> usize {
        layer / self.per_band
    }

    /// The middle of a box in this layer and row.
    pub fn at(&self, layer: usize, row: f32) -> Point {
        let across = self.inset() + (layer % self.per_band) as f64 * self.pitch[0];
        [across, self.origins[self.band(layer)] + f64::from(row) * self.pitch[1]]
    }
}
