//! A scene as SVG elements, changed item by item.

use std::collections::{BTreeMap, VecDeque};

use gloo::utils::document;
use web_sys::Element;

use crate::app::pictures::tools::{set, set_style};
use crate::draw::{Item, Shape, Subject, Theme};

/// With more items than this, gliding would drop frames, so they jump.
const MOST_GLIDING: usize = 700;
/// The shapes made in one task: a browser parses and lays out about that many in two frames.
const BATCH: usize = 700;

/// A shape still to be made, for an item's element, in place of another shape or after all.
type Pending = (Shape, Element, Option<Element>);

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
    pending: VecDeque<Pending>,
    /// Outside the document, for parsing.
    scratch: Element,
}

impl Layer {
    pub fn new(frame: &Element) -> Option<Self> {
        let svg = svg_element(frame, "svg")?;
        set(&svg, "aria-hidden", Some("true"));
        let scratch = svg_element(&svg, "g")?;
        scratch.remove();
        Some(Self {
            scratch,
            world: svg_element(&svg, "g")?,
            svg,
            shown: Vec::new(),
            pending: VecDeque::new(),
        })
    }

    /// An item that keeps its key keeps its element, and with it any transition that is under way. Shapes
    /// that differ are left to [`Self::catch_up`], which must have ended before the next call.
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
            self.reshape(&element, &old.shapes, &item.shapes);
            self.shown.push((item, element));
        }
        self.shown.reverse();
        before.values().for_each(|(_, element)| element.remove());
    }

    fn reshape(&mut self, element: &Element, old: &[Shape], new: &[Shape]) {
        if old == new {
            return;
        }
        let mut children =
            std::iter::successors(element.first_element_child(), Element::next_element_sibling);
        for (index, shape) in new.iter().enumerate() {
            let child = children.next();
            if old.get(index) != Some(shape) {
                self.pending.push_back((shape.clone(), element.clone(), child));
            }
        }
        children.for_each(|surplus| surplus.remove());
    }

    pub fn is_behind(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Makes a batch of the pending shapes, in one run of the browser's parser, which is costly to start.
    pub fn catch_up(&mut self) {
        let (count, mut markup, scratch) = (self.pending.len().min(BATCH), String::new(), &self.scratch);
        self.pending.iter().take(count).for_each(|(shape, ..)| shape.write(&mut markup, Theme::Page));
        // The SVG writer escapes all text.
        scratch.set_inner_html(&markup);
        for (_, element, old) in self.pending.drain(..count) {
            let _ = scratch.first_child().map(|made| match old {
                Some(old) => element.replace_child(&made, &old),
                None => element.append_child(&made),
            });
        }
    }

    pub fn item_of(&self, element: &Element) -> Option<usize> {
        self.shown.iter().position(|(_, own)| own == element)
    }
}

fn update(element: &Element, old: &Item, new: &Item) {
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
