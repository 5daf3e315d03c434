//! Lists of tasks as people write them: `4 6`, `[4, 6]`, `d and f`, `4-6`, and the 4.6 that a spreadsheet
//! makes of `4,6`.

use std::collections::BTreeMap;

use super::Dashes;
use super::grid::{Cell, Kind};
use super::vocabulary::{fold, is_conjunction, is_nothing};
use crate::formats::error::quoted;
use crate::model::limits;

/// Finds a task, as its index, by its id or its name.
pub(super) struct Directory {
    exact: BTreeMap<String, usize>,
    /// By ever looser spellings. `None` marks one that several tasks share.
    loose: [BTreeMap<String, Option<usize>>; 3],
    /// How many more tasks ranges may stand for. A few characters can mean ten thousand.
    room: std::cell::Cell<usize>,
}

/// Without case, accents, spaces or leading zeros, but with the marks that tell 1.2 from 1,2 and 12.
fn loosely(text: &str) -> String {
    let text = text.trim().trim_end_matches(['.', ')']);
    let text = text.strip_suffix(".0").unwrap_or(text);
    let marks = text.chars().filter(|c| !c.is_alphanumeric() && !matches!(c, ' ' | '_' | '#'));
    let folded = fold(text);
    let words = folded.split(' ').map(|word| word.trim_start_matches('0'));
    words.collect::<Vec<_>>().join(" ") + &marks.collect::<String>()
}

/// The 4 of "T4" or "Task 4".
fn unprefixed(text: &str) -> Option<String> {
    let digits = text.trim_start_matches(|c: char| !c.is_ascii_digit());
    digits.parse::<u64>().ok().map(|number| number.to_string())
}

impl Directory {
    pub fn new(ids: &[String], names: &[&str]) -> Self {
        let mut exact = BTreeMap::new();
        let mut loose: [BTreeMap<_, _>; 3] = Default::default();
        let mut add = |level: usize, key: String, index| {
            loose[level].entry(key).and_modify(|found| *found = None).or_insert(Some(index));
        };
        for (index, id) in ids.iter().enumerate().filter(|(_, id)| !id.is_empty()) {
            exact.entry(id.clone()).or_insert(index);
            add(0, loosely(id), index);
            unprefixed(id).into_iter().for_each(|number| add(2, number, index));
        }
        names
            .iter()
            .enumerate()
            .filter(|(_, name)| !is_nothing(name))
            .for_each(|(index, name)| add(1, loosely(name), index));
        Self { exact, loose, room: limits::ARCS.into() }
    }

    pub fn find(&self, text: &str) -> Option<usize> {
        self.exact.get(text).copied().or_else(|| {
            let key = Some(loosely(text)).filter(|_| text.contains(char::is_alphanumeric))?;
            self.loose.iter().find_map(|level| *level.get(&key)?)
        })
    }
}

pub(super) fn too_many_arcs() -> String {
    format!("there are more than {} relations; list only direct ones", limits::ARCS)
}

/// What one cell lists.
#[derive(Default)]
pub(super) struct List {
    pub tasks: Vec<usize>,
    /// What is wrong, and what to do.
    pub faults: Vec<String>,
    /// The items among the faults that are simply no task.
    pub unknown: Vec<String>,
    /// Whether part of it was a number or a word that had to be taken apart.
    pub taken_apart: bool,
    /// Whether a dash may mean a range or separate two tasks.
    pub open_dash: bool,
    /// Whether a dash can only be a separator.
    pub listing_dash: bool,
}

/// Where a list stands, which helps to tell what is meant.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// The index of the task whose list it is, and whether those listed come before it.
    pub owner: Option<(usize, bool)>,
    pub dashes: Option<Dashes>,
}

const WRAPPING: [char; 16] =
    ['[', ']', '(', ')', '{', '}', '"', '\'', '“', '”', '‘', '’', '（', '）', ' ', '\t'];
/// More unknown items than this in one cell tell nothing new.
const MOST_FAULTS: usize = 50;
const DASHES: [char; 3] = ['-', '–', '—'];

fn items<'a>(text: &'a str, separators: &'a [char]) -> impl Iterator<Item = &'a str> {
    text.split(separators).map(str::trim).filter(|item| !item.is_empty())
}

const SEPARATORS: [char; 7] = [',', ';', '|', '\n', '、', '，', '；'];

/// Names that are no tasks, such as tools. They may hold spaces, unless all are codes like "T1 T2".
pub(super) fn names(text: &str) -> Vec<String> {
    let bracketed = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let is_code = |word: &str| word.len() <= 6 && word.ends_with(|c: char| c.is_ascii_digit());
    let names = items(bracketed.unwrap_or(text), &SEPARATORS).flat_map(|item| {
        match item.split_whitespace().all(is_code) {
            true => item.split_whitespace().collect(),
            false => vec![if bracketed.is_some() { item.trim_matches(WRAPPING) } else { item }],
        }
    });
    names.filter(|name| name.eq_ignore_ascii_case("x") || !is_nothing(name)).map(str::to_owned).collect()
}

pub(super) fn parse(cell: &Cell, directory: &Directory, context: Context) -> List {
    let mut list = List::default();
    if cell.kind == Kind::Date {
        let remedy = "format the cell as text and type the tasks again";
        list.faults.push(format!(
            "the spreadsheet has turned this list into the date {}; {remedy}",
            quoted(&cell.text)
        ));
    } else if !cell.text.is_empty() {
        list.add(&cell.text, 0, directory, context);
    }
    list
}

/// The 4 of a project planner's `4FS`, or of a whole arc `4→7` in the row of task 7.
fn annotated(text: &str, directory: &Directory, context: Context) -> Option<usize> {
    if let Some(id) = text.strip_suffix("FS") {
        return directory.find(id);
    }
    let (before, after) = text.split_once("->").or_else(|| text.split_once(['→', '>']))?;
    let ((owner, lists_earlier), before, after) =
        (context.owner?, directory.find(before)?, directory.find(after)?);
    if lists_earlier { (after == owner).then_some(before) } else { (before == owner).then_some(after) }
}

impl List {
    /// Takes text as one task if it can, and otherwise splits it at ever weaker separators.
    fn add(&mut self, text: &str, depth: usize, directory: &Directory, context: Context) {
        if self.faults.len() >= MOST_FAULTS {
            return;
        }
        let bare = text.trim_matches(WRAPPING);
        if let Some(task) = directory.find(text).or_else(|| directory.find(bare)) {
            // Where a task is called 0, its own row still says 0 for none.
            if !(is_nothing(bare) && context.owner.is_some_and(|(owner, _)| owner == task)) {
                self.tasks.push(task);
            }
            return;
        }
        if is_nothing(bare) || (depth == 0 && bare == "-1") || (depth > 0 && is_conjunction(bare)) {
            return;
        }
        if let Some(task) = annotated(bare, directory, context) {
            return self.tasks.push(task);
        }
        let separators: &[char] = match depth {
            0 => &SEPARATORS,
            1 if self.add_dashed(bare, directory, context) => return,
            1 => &['&', '+', '/', '・'],
            2 => &[' ', '\t', '\u{3000}'],
            _ if self.add_dashed(bare, directory, context) || self.add_joined(bare, directory, context) => {
                return;
            }
            _ => {
                self.unknown.push(bare.to_owned());
                return self.faults.push(format!("{} is no task; correct it or add that task", quoted(bare)));
            }
        };
        // Between words, a dash is a range that could not be read, and must not pass for "none".
        let stray = |item: &&str| depth == 2 && item.starts_with(DASHES);
        if items(bare, separators).any(|item| stray(&item)) {
            return self.faults.push(format!(
                "{} is no list of tasks; name each task, with commas between them",
                quoted(bare)
            ));
        }
        items(bare, separators).for_each(|item| self.add(item, depth + 1, directory, context));
    }

    fn add_dashed(&mut self, text: &str, directory: &Directory, context: Context) -> bool {
        let find = |text: &str| directory.find(text.trim());
        let spans = ["...", "..", "…", "~", "～", " to ", " bis "];
        let span = spans
            .iter()
            .find_map(|span| text.split_once(span).and_then(|(first, last)| find(first).zip(find(last))));
        if let Some((first, last)) = span {
            self.add_range(first.min(last), first.max(last), directory);
            return true;
        }
        match text.split(DASHES).map(find).collect::<Option<Vec<_>>>().as_deref() {
            Some(&[first, last]) if first + 1 < last && context.dashes == Some(Dashes::Range) => {
                self.add_range(first, last, directory)
            }
            Some(tasks) => {
                let could_span = matches!(tasks, [first, last] if first < last);
                self.open_dash |= could_span && tasks[0] + 1 < tasks[1] && context.dashes.is_none();
                self.listing_dash |= !could_span;
                self.tasks.extend(tasks);
            }
            None => return false,
        }
        true
    }

    fn add_range(&mut self, first: usize, last: usize, directory: &Directory) {
        match directory.room.get().checked_sub(last - first + 1) {
            Some(room) => {
                directory.room.set(room);
                self.tasks.extend(first..=last);
            }
            None => self.faults.push(too_many_arcs()),
        }
    }

    /// `4.6` for 4 and 6, or `DF` for D and F.
    fn add_joined(&mut self, text: &str, directory: &Directory, context: Context) -> bool {
        let parts: Vec<_> = match text.contains('.') {
            true => items(text, &['.']).collect(),
            false if text.len() <= 4 && text.bytes().all(|byte| byte.is_ascii_uppercase()) => {
                text.split_inclusive(|_| true).collect()
            }
            false => return false,
        };
        let Some((last, first)) = parts.split_last() else { return false };
        let Some(first) = first.iter().map(|part| directory.find(part)).collect::<Option<Vec<_>>>() else {
            return false;
        };
        // As a number, 4,10 loses its zero.
        let zeros = if first.len() == 1 && text.parse::<f64>().is_ok() { 0..4 } else { 0..1 };
        let mut readings: Vec<_> =
            zeros.filter_map(|zeros| directory.find(&format!("{last}{}", "0".repeat(zeros)))).collect();
        let plausible = |task: &usize| {
            !first.contains(task)
                && context.owner.is_none_or(|(owner, before)| *task != owner && (*task < owner) == before)
        };
        if readings.iter().any(plausible) {
            readings.retain(plausible);
        }
        match readings[..] {
            [] => return false,
            [task] => self.tasks.extend(first.into_iter().chain([task])),
            _ => self.faults.push(format!(
                "{} is a list that was stored as a number, and may end in task {last} or {last}0; type it again with a semicolon",
                quoted(text)
            )),
        }
        self.taken_apart = true;
        true
    }
}
