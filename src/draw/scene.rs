//! What a picture is made of: items that keep their key from one drawing to the next, so that the page
//! changes only what differs and can let a task glide to its new place.

use std::collections::BTreeMap;

use super::geometry::{Area, Point};
use super::shape::Form;
use super::{Ink, Path, Shape};
use crate::model::TaskId;

/// The most items that a browser updates and pans without stalling.
pub(super) const CROWD: usize = 2_600;

/// The frame that a picture is drawn for. A scene may come out larger, to be zoomed or scrolled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub width: f64,
    pub height: f64,
    /// The part of the scene in sight. With `None`, as for an export, nothing is left out.
    pub window: Option<Area>,
}

impl View {
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, window: None }
    }
}

/// A kind of item and a number within that kind.
pub type Key = (&'static str, usize);

/// What pointing at an item means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Subject {
    #[default]
    Nothing,
    /// A task, and the index of its station if it has one.
    Task(TaskId, Option<usize>),
    /// A station, by its index in the plan.
    Station(usize),
    Arc(TaskId, TaskId),
    /// Something that a click chooses, such as a plan of a front.
    Choice(usize),
}

/// Shapes that move and light up together.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Item {
    pub key: Key,
    /// The origin of its shapes.
    pub at: Point,
    pub shapes: Vec<Shape>,
    pub subject: Subject,
    /// Shown on pointing: a heading, then details, a line each.
    pub tip: String,
    /// Whether a change of place is animated.
    pub glides: bool,
}

impl Item {
    pub fn new(key: Key, at: Point, shapes: Vec<Shape>) -> Self {
        Self { key, at, shapes, ..Self::default() }
    }

    pub fn about(self, subject: Subject, tip: String) -> Self {
        Self { subject, tip, ..self }
    }

    pub fn gliding(self) -> Self {
        Self { glides: true, ..self }
    }
}

/// A picture's content as text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(columns: &[&str], rows: Vec<Vec<String>>) -> Self {
        Self { columns: columns.iter().map(|&column| column.to_owned()).collect(), rows }
    }

    /// The columns that have something in them.
    pub fn filled_columns(&self) -> Vec<usize> {
        let is_filled = |&column: &usize| {
            self.rows.iter().any(|row| row.get(column).is_some_and(|cell| !cell.is_empty()))
        };
        (0..self.columns.len()).filter(is_filled).collect()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub width: f64,
    pub height: f64,
    /// Back to front.
    pub items: Vec<Item>,
    /// What the picture shows, in a sentence.
    pub summary: String,
    pub table: Table,
    /// Whether it leaves out detail, and so must be drawn again for another window.
    pub partial: bool,
    backdrops: usize,
}

impl Scene {
    pub fn new(width: f64, height: f64, summary: String) -> Self {
        Self { width, height, summary, ..Self::default() }
    }

    /// A frame with nothing to show yet but a sentence.
    pub fn notice(view: View, sentence: &str) -> Self {
        let mut scene = Self::new(view.width, view.height, sentence.to_owned());
        scene.add(vec![
            Shape::text([view.width / 2.0, view.height / 2.0], sentence).centred().fill(Ink::Muted),
        ]);
        scene
    }

    /// Adds shapes that nobody points at, such as axes.
    pub fn add(&mut self, shapes: Vec<Shape>) {
        self.backdrops += 1;
        self.items.push(Item::new(("", self.backdrops), [0.0; 2], shapes));
    }

    pub fn push(&mut self, item: Item) {
        self.items.push(item);
    }

    /// Makes a crowded scene cheap: it drops the items out of sight and, if too many are left, merges
    /// the first rectangle of each into one path per colour.
    pub(super) fn thinned(mut self, view: View, most: usize) -> Self {
        let Some(window) = view.window.filter(|_| self.items.len() > most) else { return self };
        self.partial = true;
        self.items.retain(|item| item.subject == Subject::Nothing || window.contains(item.at));
        if self.items.len() > most {
            let mut merged: BTreeMap<Ink, Path> = BTreeMap::new();
            self.items.retain(|item| {
                if let Some(&Shape { form: Form::Rect { at, size, .. }, fill: Some(ink), .. }) =
                    item.shapes.first()
                    && item.subject != Subject::Nothing
                {
                    merged.entry(ink).or_default().rect([item.at[0] + at[0], item.at[1] + at[1]], size);
                }
                item.subject == Subject::Nothing
            });
            let shapes = merged.into_iter().map(|(ink, path)| Shape::path(path).fill(ink)).collect();
            self.push(Item::new(("merged", 0), [0.0; 2], shapes));
        }
        self
    }
}
