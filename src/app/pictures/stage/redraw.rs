//! When a stage draws: in tasks of its own, a batch of shapes at a time, and the less often the longer
//! it takes.

use gloo::timers::callback::Timeout;

use super::Camera;
use super::state::State;
use crate::app::pictures::spotlight;
use crate::app::pictures::tools::{set, set_style};
use crate::draw::{Area, View};

/// Milliseconds that let the browser paint between two batches of shapes.
const FRAME: f64 = 16.0;
/// An enlarged scene is drawn for at least this width and height, and magnified to fill its frame.
const ENLARGED: [f64; 2] = [640.0, 340.0];

impl State {
    pub(super) fn draw_soon(&mut self) {
        self.stale = true;
        self.work_soon();
    }

    fn work_soon(&mut self) {
        let is_behind = self.layers[0].is_behind();
        if (self.stale || is_behind) && !std::mem::replace(&mut self.working, true) {
            let wait = if is_behind { FRAME } else { (self.rested - js_sys::Date::now()).clamp(0.0, 600.0) };
            let own = self.own.clone();
            Timeout::new(wait as u32, move || {
                own.upgrade().iter().for_each(|state| state.borrow_mut().work())
            })
            .forget();
        }
    }

    fn work(&mut self) {
        self.working = false;
        if !self.layers[0].is_behind() {
            self.draw();
        }
        self.layers[0].catch_up();
        self.work_soon();
    }

    fn draw(&mut self) {
        self.stale = false;
        let frame = [self.frame.client_width(), self.frame.client_height()].map(f64::from);
        if frame.contains(&0.0) {
            return;
        }
        let (started, resized, zoomable) =
            (js_sys::Date::now(), frame != self.camera.frame, self.direction.zoomable);
        let kept = zoomable && !resized && self.camera.is_zoomed();
        let zoom = if self.direction.enlarged && !zoomable {
            (frame[0] / ENLARGED[0]).min(frame[1] / ENLARGED[1]).max(1.0)
        } else {
            1.0
        };
        let [width, height] = frame.map(|length| length / zoom);
        let mut window = Area { left: f64::MIN, top: f64::MIN, right: f64::MAX, bottom: f64::MAX };
        if kept {
            window = self.camera.window();
        } else if !zoomable {
            let top = f64::from(self.frame.scroll_top()) / zoom;
            (window.top, window.bottom) = (top - height, top + 2.0 * height);
        }
        let scene = self.direction.drawing.scene(View { width, height, window: Some(window) });
        let size = [scene.width, scene.height];
        self.partial = scene.partial;
        set(&self.frame, "aria-label", Some(&format!("{}. {}", self.direction.title, scene.summary)));
        self.layers[0].show(scene.items, !resized);
        if zoomable {
            self.aim(if kept {
                Camera { scene: size, ..self.camera }.bounded()
            } else {
                Camera::fitted(frame, size)
            });
        } else {
            self.aim(Camera { frame, scene: size, zoom, offset: [0.0; 2] });
            set_style(&self.layers[0].svg, "height", &format!("{}px", (zoom * size[1]) as u32));
        }
        self.draw_overlay(!resized);
        spotlight::refresh();
        let now = js_sys::Date::now();
        self.rested = now + (10.0 * (now - started)).max(80.0);
    }

    pub(super) fn draw_overlay(&mut self, may_glide: bool) {
        let view = self.view();
        let items = self.overlay.as_ref().map(|overlay| overlay.scene(view).items);
        self.layers[1].show(items.unwrap_or_default(), may_glide);
        while self.layers[1].is_behind() {
            self.layers[1].catch_up();
        }
    }
}
