//! Linked highlighting and tooltips for the whole document. Whatever carries `data-task` or
//! `data-station` gets `data-lit` while anything with the same index is pointed at. No component renders.

use std::cell::RefCell;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{body, document, document_element, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use super::tools::{set, set_style};
use crate::draw::Ink;

struct Spotlight {
    tip: Element,
    pointed: Option<Element>,
    lit: Vec<Element>,
}

thread_local! {
    static SPOTLIGHT: RefCell<Option<Spotlight>> = const { RefCell::new(None) };
}

/// Starts listening and defines the pictures' colours, the first time that it is called.
pub fn install() {
    if SPOTLIGHT.with_borrow(Option::is_some) {
        return;
    }
    let Ok(tip) = document().create_element("div") else { return };
    tip.set_class_name("picture-tip");
    set(&tip, "role", Some("status"));
    let _ = body().append_child(&tip);
    SPOTLIGHT.set(Some(Spotlight { tip, pointed: None, lit: Vec::new() }));
    Ink::variables().for_each(|(name, value)| set_style(&document_element(), &name, &value));

    let listen = |name: &'static str, react: fn(&Event)| {
        EventListener::new_with_options(
            &document(),
            name,
            EventListenerOptions::run_in_capture_phase(),
            react,
        )
        .forget();
    };
    let follow = |event: &Event| point_at(closest(event, "[data-task],[data-station],[data-tip]").as_ref());
    listen("pointerover", follow);
    listen("focusin", follow);
    listen("scroll", |_| hide_tip());
    listen("keydown", |event| {
        if event.dyn_ref::<KeyboardEvent>().is_some_and(|event| event.key() == "Escape") {
            point_at(None);
        }
    });
    EventListener::new(&document_element(), "mouseleave", |_| point_at(None)).forget();
}

/// The nearest element around an event's target that matches a selector.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub fn hide_tip() {
    SPOTLIGHT
        .with_borrow(|spotlight| spotlight.iter().for_each(|spotlight| spotlight.tip.set_text_content(None)));
}

/// Lights an element and all that stands for the same thing, and shows its tip.
pub fn point_at(element: Option<&Element>) {
    SPOTLIGHT.with_borrow_mut(|spotlight| {
        if let Some(spotlight) = spotlight.as_mut().filter(|spotlight| spotlight.pointed.as_ref() != element)
        {
            spotlight.pointed = element.cloned();
            spotlight.light();
            spotlight.show_tip();
        }
    });
}

/// Follows a picture that has changed under the pointer.
pub fn refresh() {
    SPOTLIGHT.with_borrow_mut(|spotlight| {
        if let Some(spotlight) = spotlight.as_mut().filter(|spotlight| spotlight.pointed.is_some()) {
            spotlight.pointed.take_if(|pointed| !pointed.is_connected());
            spotlight.light();
            if spotlight.tip.has_child_nodes() {
                spotlight.show_tip();
            }
        }
    });
}

impl Spotlight {
    fn light(&mut self) {
        self.lit.drain(..).for_each(|element| set(&element, "data-lit", None));
        let Some(pointed) = &self.pointed else { return };
        let index = |name| pointed.get_attribute(name).and_then(|index| index.parse::<usize>().ok());
        let (task, station) = (index("data-task"), index("data-station"));
        let mut selectors = Vec::new();
        selectors
            .extend(task.map(|task| format!("[data-task='{task}'],[data-from='{task}'],[data-to='{task}']")));
        selectors.extend(
            ["data-from", "data-to"].into_iter().filter_map(index).map(|end| format!("[data-task='{end}']")),
        );
        let without_tasks = if task.is_some() { ":not([data-task])" } else { "" };
        selectors.extend(station.map(|station| format!("[data-station='{station}']{without_tasks}")));
        // Two plans side by side share their tasks, but not their stations.
        let apart =
            |element: &Element| element.closest("[data-other-plan]").is_ok_and(|found| found.is_some());
        if let Some(found) = (!selectors.is_empty())
            .then(|| document().query_selector_all(&selectors.join(",")).ok())
            .flatten()
        {
            let found = (0..found.length())
                .filter_map(|index| found.get(index))
                .map(JsCast::unchecked_into::<Element>);
            self.lit.extend(found.filter(|other| {
                (task.is_some() && other.has_attribute("data-task")) || apart(other) == apart(pointed)
            }));
        }
        self.lit.push(pointed.clone());
        self.lit.iter().for_each(|element| set(element, "data-lit", Some("")));
    }

    fn show_tip(&self) {
        let text = self.pointed.as_ref().and_then(|pointed| pointed.get_attribute("data-tip"));
        self.tip.set_text_content(text.as_deref());
        let Some(pointed) = self.pointed.as_ref().filter(|_| text.is_some()) else { return };
        let (around, own) = (pointed.get_bounding_client_rect(), self.tip.get_bounding_client_rect());
        let room = window().inner_width().ok().and_then(|width| width.as_f64()).unwrap_or(0.0);
        let left =
            (around.left() + (around.width() - own.width()) / 2.0).min(room - own.width() - 6.0).max(6.0);
        let top =
            Some(around.top() - own.height() - 8.0).filter(|&top| top > 4.0).unwrap_or(around.bottom() + 8.0);
        set_style(&self.tip, "transform", &format!("translate({}px,{}px)", left as i32, top as i32));
    }
}
