//! A scene as SVG elements, changed item by item.

use std::collections::BTreeMap;

use gloo::utils::document;
use web_sys::Element;

use crate::app::pictures::tools::{set, set_style};
use crate::draw::{Item, Subject, Theme};

/// With more items than this, gliding would drop frames, so they jump.
const MOST_GLIDING: usize = 700;

pub(super) fn svg_element(parent: &Element, name: &str) -> Option<Element> {
    let element = document().create_element_ns(Some("http://www.w3.org/2000/svg"), name).ok()?;
    parent.append_child(&element).ok()?;
    Some(element)
}

pub(super) struct Layer {
    pub svg: Element,
    /// Holds the items, and is moved by the camera.
    pub world: Element,
    pub shown: Vec<(Item, Element)>,
}

impl Layer {
    pub fn new(frame: &Element) -> Option<Self> {
        let svg = svg_element(frame, "svg")?;
        set(&svg, "aria-hidden", Some("true"));
        Some(Self { world: svg_element(&svg, "g")?, svg, shown: Vec::new() })
    }

    /// An item that keeps its key keeps its element, and with it any transition that is under way.
    pub fn show(&mut self, items: Vec<Item>, may_glide: bool) {
        set(&self.world, "class", (may_glide && items.len() <= MOST_GLIDING).then_some("gliding"));
        let mut before = BTreeMap::new();
        for (item, element) in self.shown.drain(..) {
            before.insert(item.key, (item, element)).iter().for_each(|(_, twin)| twin.remove());
        }
        // Backwards, so that a new element can be put in front of the one that follows it.
        for item in items.into_iter().rev() {
            let (old, element) = match before.remove(&item.key) {
                Some(found) => found,
                None => {
                    let Some(element) = svg_element(&self.world, "g") else { continue };
                    let _ = self.world.insert_before(&element, self.shown.last().map(|(_, next)| &**next));
                    (Item::default(), element)
                }
            };
            update(&element, &old, &item);
            self.shown.push((item, element));
        }
        self.shown.reverse();
        before.values().for_each(|(_, element)| element.remove());
    }

    pub fn item_of(&self, element: &Element) -> Option<usize> {
        self.shown.iter().position(|(_, own)| own == element)
    }
}

fn update(element: &Element, old: &Item, new: &Item) {
    if old.shapes != new.shapes {
        // The SVG writer escapes all text.
        element.set_inner_html(&new.markup(Theme::Page));
    }
    if old.at != new.at {
        set_style(element, "transform", &new.translation("px"));
    }
    if old.glides != new.glides {
        set(element, "class", new.glides.then_some("glides"));
    }
    if old.tip != new.tip {
        set(element, "data-tip", Some(new.tip.as_str()).filter(|tip| !tip.is_empty()));
    }
    for ((name, was), (_, index)) in indices(old.subject).into_iter().zip(indices(new.subject)) {
        if was != index {
            set(element, name, index.map(|index| index.to_string()).as_deref());
        }
    }
}

fn indices(subject: Subject) -> [(&'static str, Option<usize>); 5] {
    let [task, station, from, to, choice] = match subject {
        Subject::Nothing => [None; 5],
        Subject::Task(task, station) => [Some(task.index()), station, None, None, None],
        Subject::Station(station) => [None, Some(station), None, None, None],
        Subject::Arc(from, to) => [None, None, Some(from.index()), Some(to.index()), None],
        Subject::Choice(choice) => [None, None, None, None, Some(choice)],
    };
    [
        ("data-task", task),
        ("data-station", station),
        ("data-from", from),
        ("data-to", to),
        ("data-choice", choice),
    ]
}
