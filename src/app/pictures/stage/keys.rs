//! The keyboard: arrows go from item to item, or pan with Shift; +, − and 0 zoom; Enter picks; Space on
//! two tasks in turn links them.

use wasm_bindgen::JsCast;
use web_sys::{Event, KeyboardEvent};

use super::Gesture;
use super::state::{Reaction, State};
use crate::app::pictures::spotlight;
use crate::draw::{Item, Point, Subject};

pub(super) const REACTIONS: &[(&str, Reaction)] = &[("keydown", key), ("blur", leave)];

fn key(state: &mut State, event: &Event) -> Option<Gesture> {
    let event = event
        .dyn_ref::<KeyboardEvent>()
        .filter(|key| !(key.ctrl_key() || key.meta_key() || key.alt_key()))?;
    let reached =
        state.layers[0].shown.iter().map(|(item, _)| item).find(|item| Some(item.key) == state.cursor);
    let reached = reached.map(|item| (item.subject, item.at));
    let mut gesture = None;
    match (event.key().as_str(), reached) {
        ("ArrowLeft", _) => go(state, [-1.0, 0.0], event.shift_key()),
        ("ArrowRight", _) => go(state, [1.0, 0.0], event.shift_key()),
        ("ArrowUp", _) => go(state, [0.0, -1.0], event.shift_key()),
        ("ArrowDown", _) => go(state, [0.0, 1.0], event.shift_key()),
        ("+" | "=", _) => state.zoom(1.5),
        ("-", _) => state.zoom(1.0 / 1.5),
        ("0", _) => state.zoom(0.0),
        ("Escape", _) => return leave(state, event),
        (" " | "Enter", Some((subject, _))) if state.linking.is_some() => gesture = state.end_link(subject),
        (" ", Some((Subject::Task(task, _), at))) if state.direction.linkable => {
            state.linking = Some((task, at));
            state.pull_thread(at);
        }
        (" " | "Enter", Some((subject, _))) => gesture = Some(Gesture::Pick(subject)),
        _ => return None,
    }
    event.prevent_default();
    gesture
}

fn leave(state: &mut State, _: &Event) -> Option<Gesture> {
    if state.cursor.take().is_some() {
        spotlight::point_at(None);
        state.end_link(Subject::Nothing);
    }
    None
}

/// Goes to the nearest item in a direction, or to the first.
fn go(state: &mut State, direction: Point, pans: bool) {
    if pans {
        return state.look(state.camera.panned(direction.map(|step| -80.0 * step)));
    }
    let shown = &state.layers[0].shown;
    let has_tasks = shown.iter().any(|(item, _)| matches!(item.subject, Subject::Task(..)));
    let is_stop = |item: &Item| {
        if has_tasks { matches!(item.subject, Subject::Task(..)) } else { !item.tip.is_empty() }
    };
    let from = shown.iter().position(|(item, _)| Some(item.key) == state.cursor);
    let cost = |index: usize| {
        let Some(from) = from else { return Some(shown[index].0.at[0].max(0.0).to_bits()) };
        let [across, down] = [0, 1].map(|axis| shown[index].0.at[axis] - shown[from].0.at[axis]);
        let (ahead, aside) = (
            across * direction[0] + down * direction[1],
            (across * direction[1] + down * direction[0]).abs(),
        );
        // Up and down stay in a column, so that all of it can be reached. Items in one place go in order.
        let weight = if direction[0] == 0.0 { 50.0 } else { 0.3 };
        let stacked =
            across == 0.0 && down == 0.0 && index as f64 - from as f64 == direction[0] + direction[1];
        (ahead > 0.0 || stacked).then(|| (ahead.abs() + weight * aside).to_bits())
    };
    let stops = (0..shown.len()).filter(|&index| is_stop(&shown[index].0));
    let Some((_, next)) = stops.filter_map(|index| Some((cost(index)?, index))).min() else { return };
    let (key, at, element) = (shown[next].0.key, shown[next].0.at, shown[next].1.clone());
    state.cursor = Some(key);
    state.pull_thread(at);
    state.look(state.camera.showing(at));
    let down = state.camera.zoom * at[1];
    let below = down - f64::from(state.frame.scroll_top());
    if !state.direction.zoomable && !(0.0..state.camera.frame[1] - 20.0).contains(&below) {
        state.frame.set_scroll_top((down - state.camera.frame[1] / 2.0) as i32);
    }
    spotlight::point_at(Some(&element));
}
