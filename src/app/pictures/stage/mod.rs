//! The element that a scene lives in: it measures itself, draws in a task of its own, and takes the
//! pointer and the keys. It is outside Yew's tree, so that panning or a new plan renders no component.

mod camera;
mod keys;
mod layer;
mod pointer;
mod redraw;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, ResizeObserver};
use yew::Callback;

use super::tools::set;
use super::{Drawing, spotlight};
use crate::draw::{Point, Subject, View};
use crate::model::TaskId;
use camera::Camera;
use layer::Layer;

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

struct State {
    own: Weak<RefCell<State>>,
    frame: Element,
    direction: Direction,
    overlay: Option<Drawing>,
    /// The scene, then what moves over it.
    layers: [Layer; 2],
    /// The line that follows the pointer while an arc is drawn.
    thread: Element,
    camera: Camera,
    partial: bool,
    /// Whether the scene on show is out of date.
    stale: bool,
    /// Whether a timer is set.
    working: bool,
    /// When it may draw again, so that drawing takes a small share of the time however large the scene.
    rested: f64,
    grip: pointer::Grip,
    /// The key of the item that the arrow keys have reached.
    cursor: Option<crate::draw::Key>,
    /// The task from which an arc is being drawn, and its place.
    linking: Option<(TaskId, Point)>,
}

pub struct Stage {
    state: Rc<RefCell<State>>,
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
    _listeners: Vec<EventListener>,
}

type Reaction = fn(&mut State, &Event) -> Option<Gesture>;

impl Stage {
    pub fn new(frame: Element, direction: Direction) -> Option<Self> {
        spotlight::install();
        let layers = [Layer::new(&frame)?, Layer::new(&frame)?];
        let thread = layer::svg_element(&layers[1].world, "path")?;
        set(&thread, "class", Some("thread"));
        let state = Rc::new_cyclic(|own| {
            RefCell::new(State {
                own: own.clone(),
                frame: frame.clone(),
                direction,
                overlay: None,
                layers,
                thread,
                camera: Camera::fitted([1.0; 2], [1.0; 2]),
                partial: false,
                stale: false,
                working: false,
                rested: 0.0,
                grip: pointer::Grip::default(),
                cursor: None,
                linking: None,
            })
        });
        let listen = |&(name, react): &(&'static str, Reaction)| {
            let (state, options) = (Rc::clone(&state), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&frame, name, options, move |event| {
                // Moving the focus inside a reaction fires another event at once.
                let Ok(mut state) = state.try_borrow_mut() else { return };
                let (gesture, callback) = (react(&mut state, event), state.direction.on_gesture.clone());
                drop(state);
                gesture.into_iter().for_each(|gesture| callback.emit(gesture));
            })
        };
        let listeners = pointer::REACTIONS.iter().chain(keys::REACTIONS).map(listen).collect();
        let resized = Rc::clone(&state);
        let on_resize = Closure::<dyn Fn()>::new(move || resized.borrow_mut().draw_soon());
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(&frame);
        Some(Self { state, observer, _on_resize: on_resize, _listeners: listeners })
    }

    pub fn direct(&self, direction: Direction, overlay: Option<Drawing>) {
        let mut state = self.state.borrow_mut();
        let before = std::mem::replace(&mut state.direction, direction);
        if before.drawing != state.direction.drawing || before.enlarged != state.direction.enlarged {
            state.draw_soon();
        }
        if state.overlay != overlay {
            state.overlay = overlay;
            if !state.stale {
                state.draw_overlay(true);
            }
        }
    }

    /// Zooms about the middle; a factor of 0 shows everything.
    pub fn zoom(&self, factor: f64) {
        self.state.borrow_mut().zoom(factor);
    }

    /// The frame that the scene was last drawn for.
    pub fn view(&self) -> View {
        self.state.borrow().view()
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.observer.disconnect();
        self.state.borrow().frame.set_inner_html("");
        spotlight::refresh();
    }
}

impl State {
    fn view(&self) -> View {
        let zoom = if self.direction.zoomable { 1.0 } else { self.camera.zoom };
        View::new(self.camera.frame[0] / zoom, self.camera.frame[1] / zoom)
    }

    fn aim(&mut self, camera: Camera) {
        self.camera = camera;
        let transform =
            format!("translate({:.1} {:.1}) scale({:.5})", camera.offset[0], camera.offset[1], camera.zoom);
        self.layers.iter().for_each(|layer| set(&layer.world, "transform", Some(&transform)));
        set(&self.frame, "data-zoomed", (self.direction.zoomable && camera.is_zoomed()).then_some(""));
    }

    /// Moves the camera at the user's wish.
    fn look(&mut self, camera: Camera) {
        if self.direction.zoomable && camera != self.camera {
            self.aim(camera);
            spotlight::hide_tip();
            if self.partial {
                self.draw_soon();
            }
        }
    }

    fn zoom(&mut self, factor: f64) {
        self.look(self.camera.zoomed(factor, self.camera.frame.map(|length| length / 2.0)));
    }

    /// Draws the arc in the making as far as a point of the scene.
    fn pull_thread(&self, to: Point) {
        let line =
            self.linking.map(|(_, from)| format!("M{:.1} {:.1}L{:.1} {:.1}", from[0], from[1], to[0], to[1]));
        set(&self.thread, "d", line.as_deref());
    }

    /// Ends the arc in the making, at a subject or at nothing.
    fn end_link(&mut self, at: Subject) -> Option<Gesture> {
        set(&self.thread, "d", None);
        match (self.linking.take()?.0, at) {
            (from, Subject::Task(to, _)) if from != to => Some(Gesture::Link(from, to)),
            _ => None,
        }
    }
}
