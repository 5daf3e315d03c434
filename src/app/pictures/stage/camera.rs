//! Which part of a scene its frame shows.

use crate::draw::{Area, Point};

/// A small scene is enlarged to fill its frame, but only this far.
const LARGEST_FIT: f64 = 1.3;
const LARGEST_ZOOM: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Camera {
    pub frame: Point,
    pub scene: Point,
    pub zoom: f64,
    /// Where the scene's origin is in the frame.
    pub offset: Point,
}

impl Camera {
    /// The whole scene, in the middle of the frame.
    pub fn fitted(frame: Point, scene: Point) -> Self {
        Self { frame, scene, zoom: 0.0, offset: [0.0; 2] }.bounded()
    }

    fn fit(self) -> f64 {
        let largest = LARGEST_FIT.max(self.frame[1] / 450.0).min(LARGEST_ZOOM);
        (self.frame[0] / self.scene[0]).min(self.frame[1] / self.scene[1]).min(largest)
    }

    pub fn is_zoomed(self) -> bool {
        self.zoom > 1.001 * self.fit()
    }

    /// Keeps the scene from being lost: it is centred where it fits, and covers the frame where not.
    pub fn bounded(mut self) -> Self {
        self.zoom = self.zoom.min(LARGEST_ZOOM).max(self.fit());
        for axis in 0..2 {
            let spare = self.frame[axis] - self.zoom * self.scene[axis];
            self.offset[axis] =
                if spare >= 0.0 { spare / 2.0 } else { self.offset[axis].max(spare).min(0.0) };
        }
        self
    }

    pub fn panned(self, by: Point) -> Self {
        Self { offset: [self.offset[0] + by[0], self.offset[1] + by[1]], ..self }.bounded()
    }

    /// Zooms by a factor, leaving what is at a point of the frame there.
    pub fn zoomed(self, factor: f64, about: Point) -> Self {
        let (zoom, held) = ((self.zoom * factor).min(LARGEST_ZOOM).max(self.fit()), self.in_scene(about));
        Self { zoom, offset: [0, 1].map(|axis| about[axis] - zoom * held[axis]), ..self }.bounded()
    }

    /// Pans as little as brings a point of the scene well into sight.
    pub fn showing(self, point: Point) -> Self {
        self.panned([0, 1].map(|axis| {
            let (at, margin) = (self.offset[axis] + self.zoom * point[axis], 0.25 * self.frame[axis]);
            at.max(margin).min(self.frame[axis] - margin) - at
        }))
    }

    pub fn in_scene(self, point: Point) -> Point {
        [0, 1].map(|axis| (point[axis] - self.offset[axis]) / self.zoom)
    }

    /// What is in sight, with a margin for what a pan brings in first.
    pub fn window(self) -> Area {
        let [left, top] = self.in_scene(self.frame.map(|length| -0.15 * length - 100.0 * self.zoom));
        let [right, bottom] = self.in_scene(self.frame.map(|length| 1.15 * length + 100.0 * self.zoom));
        Area { left, top, right, bottom }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_holds_the_point_under_the_pointer_and_panning_never_loses_the_scene() {
        let fitted = Camera::fitted([800.0, 400.0], [3_200.0, 1_600.0]);
        let zoomed = fitted.zoomed(4.0, [600.0, 100.0]);
        assert!(!fitted.is_zoomed() && zoomed.is_zoomed());
        assert_eq!(zoomed.in_scene([600.0, 100.0]), fitted.in_scene([600.0, 100.0]));
        assert_eq!(zoomed.panned([-1e6, -1e6]).in_scene(zoomed.frame), zoomed.scene);
        assert_eq!(zoomed.zoomed(0.001, [0.0; 2]), fitted);
    }
}
