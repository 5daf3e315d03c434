//! The element that a scene lives in: it measures itself, draws in a task of its own, and takes the
//! pointer and the keys. It is outside Yew's tree, so that panning or a new plan renders no component.

mod camera;
mod keys;
mod layer;
mod pointer;
mod redraw;
mod state;

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};

pub use state::{Direction, Gesture};

use super::tools::set;
use super::{Drawing, spotlight};
use crate::draw::View;
use camera::Camera;
use layer::Layer;
use state::{Grip, Reaction, State};

pub struct Stage {
    state: Rc<RefCell<State>>,
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
    _listeners: Vec<EventListener>,
}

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
                grip: Grip::default(),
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
