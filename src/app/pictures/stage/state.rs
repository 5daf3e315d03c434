//! What a stage knows, which the pointer, the keys and redrawing all work on.

use std::cell::RefCell;
use std::rc::Weak;

use web_sys::{Element, Event};
use yew::Callback;

use super::camera::Camera;
use super::layer::Layer;
use crate::app::pictures::tools::set;
use crate::app::pictures::{Drawing, spotlight};
use crate::draw::{Point, Subject, View};
use crate::model::TaskId;

/// What the user has done to a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    /// A click, or Enter.
    Pick(Subject),
    /// A drag from one task to another, or Space on each.
    Link(TaskId, TaskId),
}

/// What a figure tells its stage.
#[derive(Clone, PartialEq)]
pub struct Direction {
    pub drawing: Drawing,
    pub title: yew::AttrValue,
    /// Whether a scene larger than the frame is zoomed to fit. If not, it scrolls.
    pub zoomable: bool,
    pub linkable: bool,
    /// Whether a scene that cannot be zoomed grows with its frame, text and all, as for a projector.
    pub enlarged: bool,
    pub on_gesture: Callback<Gesture>,
}

pub(super) struct State {
    pub own: Weak<RefCell<State>>,
    pub frame: Element,
    pub direction: Direction,
    pub overlay: Option<Drawing>,
    /// The scene, then what moves over it.
    pub layers: [Layer; 2],
    /// The line that follows the pointer while an arc is drawn.
    pub thread: Element,
    pub camera: Camera,
    pub partial: bool,
    /// Whether the scene on show is out of date.
    pub stale: bool,
    /// Whether a timer is set.
    pub working: bool,
    /// When it may draw again, so that drawing takes a small share of the time however large the scene.
    pub rested: f64,
    pub grip: Grip,
    /// The key of the item that the arrow keys have reached.
    pub cursor: Option<crate::draw::Key>,
    /// The task from which an arc is being drawn, and its place.
    pub linking: Option<(TaskId, Point)>,
}

pub(super) type Reaction = fn(&mut State, &Event) -> Option<Gesture>;

impl State {
    pub fn view(&self) -> View {
        let zoom = if self.direction.zoomable { 1.0 } else { self.camera.zoom };
        View::new(self.camera.frame[0] / zoom, self.camera.frame[1] / zoom)
    }

    pub fn aim(&mut self, camera: Camera) {
        self.camera = camera;
        let transform =
            format!("translate({:.1} {:.1}) scale({:.5})", camera.offset[0], camera.offset[1], camera.zoom);
        self.layers.iter().for_each(|layer| set(&layer.world, "transform", Some(&transform)));
        set(&self.frame, "data-zoomed", (self.direction.zoomable && camera.is_zoomed()).then_some(""));
    }

    /// Moves the camera at the user's wish.
    pub fn look(&mut self, camera: Camera) {
        if self.direction.zoomable && camera != self.camera {
            self.aim(camera);
            spotlight::hide_tip();
            if self.partial {
                self.draw_soon();
            }
        }
    }

    pub fn zoom(&mut self, factor: f64) {
        self.look(self.camera.zoomed(factor, self.camera.frame.map(|length| length / 2.0)));
    }

    /// Draws the arc in the making as far as a point of the scene.
    pub fn pull_thread(&self, to: Point) {
        let line =
            self.linking.map(|(_, from)| format!("M{:.1} {:.1}L{:.1} {:.1}", from[0], from[1], to[0], to[1]));
        set(&self.thread, "d", line.as_deref());
    }

    /// Ends the arc in the making, at a subject or at nothing.
    pub fn end_link(&mut self, at: Subject) -> Option<Gesture> {
        set(&self.thread, "d", None);
        match (self.linking.take()?.0, at) {
            (from, Subject::Task(to, _)) if from != to => Some(Gesture::Link(from, to)),
            _ => None,
        }
    }
}

/// The pointers that are down.
#[derive(Default)]
pub(super) struct Grip {
    pub pointers: Vec<(i32, Point)>,
    pub start: Point,
    pub moved: bool,
}
