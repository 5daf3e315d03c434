//! Mouse, pen and touch: dragging pans, pinching and the wheel zoom, a click picks, and where arcs can
//! be drawn a drag from a task draws one.

use wasm_bindgen::JsCast;
use web_sys::{Event, MouseEvent, PointerEvent, WheelEvent};

use super::Gesture;
use super::state::{Grip, Reaction, State};
use crate::app::pictures::spotlight;
use crate::draw::{Item, Point, Subject};

/// How far a press may stray and still be a click.
const CLICK_RADIUS: f64 = 5.0;

pub(super) const REACTIONS: &[(&str, Reaction)] = &[
    ("pointerdown", press),
    ("pointermove", drag),
    ("pointerup", release),
    ("pointercancel", cancel),
    ("wheel", wheel),
    ("dblclick", double_click),
    ("scroll", scroll),
];

fn distance(one: Point, other: Point) -> f64 {
    ((one[0] - other[0]).powi(2) + (one[1] - other[1]).powi(2)).sqrt()
}

fn in_frame(state: &State, event: &MouseEvent) -> Point {
    let frame = state.frame.get_bounding_client_rect();
    [f64::from(event.client_x()) - frame.left(), f64::from(event.client_y()) - frame.top()]
}

/// The item under the pointer, which lights up. A captured pointer's events have the frame as target.
fn under<'a>(state: &'a State, event: &MouseEvent) -> Option<&'a Item> {
    let found = gloo::utils::document().element_from_point(event.client_x() as f32, event.client_y() as f32);
    let element = found?.closest("[data-tip]").ok()??;
    let index = state.layers[0].item_of(&element)?;
    spotlight::point_at(Some(&element));
    Some(&state.layers[0].shown[index].0)
}

fn press(state: &mut State, event: &Event) -> Option<Gesture> {
    let event = event.dyn_ref::<PointerEvent>().filter(|event| event.button() == 0)?;
    let at = in_frame(state, event);
    if event.is_primary() {
        state.grip = Grip { start: at, ..Grip::default() };
    }
    state.grip.pointers.push((event.pointer_id(), at));
    state.end_link(Subject::Nothing);
    if let Some(&Item { subject: Subject::Task(task, _), at, .. }) = under(state, event)
        && state.direction.linkable
        && event.is_primary()
    {
        state.linking = Some((task, at));
    }
    None
}

fn drag(state: &mut State, event: &Event) -> Option<Gesture> {
    let event = event.dyn_ref::<PointerEvent>()?;
    let index = state.grip.pointers.iter().position(|pointer| pointer.0 == event.pointer_id())?;
    if event.buttons() == 0 {
        return cancel(state, event);
    }
    let at = in_frame(state, event);
    if !state.grip.moved && distance(at, state.grip.start) < CLICK_RADIUS {
        return None;
    }
    state.grip.moved = true;
    let _ = state.frame.set_pointer_capture(event.pointer_id());
    let before = std::mem::replace(&mut state.grip.pointers[index].1, at);
    if state.linking.is_some() {
        under(state, event);
        state.pull_thread(state.camera.in_scene(at));
    } else if let [first, second] = state.grip.pointers[..] {
        let other = if index == 0 { second.1 } else { first.1 };
        state.look(state.camera.zoomed(distance(at, other) / distance(before, other).max(1.0), other));
    } else {
        state.look(state.camera.panned([at[0] - before[0], at[1] - before[1]]));
    }
    None
}

fn release(state: &mut State, event: &Event) -> Option<Gesture> {
    let event = event.dyn_ref::<PointerEvent>()?;
    let index = state.grip.pointers.iter().position(|pointer| pointer.0 == event.pointer_id())?;
    state.grip.pointers.remove(index);
    let subject = under(state, event).map_or(Subject::Nothing, |item| item.subject);
    let clicked = !state.grip.moved && subject != Subject::Nothing;
    state.end_link(subject).or(clicked.then_some(Gesture::Pick(subject)))
}

fn cancel(state: &mut State, _: &Event) -> Option<Gesture> {
    state.grip.pointers.clear();
    state.end_link(Subject::Nothing)
}

/// The wheel scrolls the page until the picture has been clicked or fills the screen. A pinch on a
/// touchpad arrives as the wheel with Control.
fn wheel(state: &mut State, event: &Event) -> Option<Gesture> {
    let event = event.dyn_ref::<WheelEvent>().filter(|_| state.direction.zoomable)?;
    let pinched = event.ctrl_key() || event.meta_key();
    if pinched || state.frame.matches(":focus, .filling .stage") == Ok(true) {
        let pixels =
            event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let factor = 1.0 + pixels.abs().min(40.0) / if pinched { 100.0 } else { 160.0 };
        let camera =
            state.camera.zoomed(if pixels < 0.0 { factor } else { 1.0 / factor }, in_frame(state, event));
        if pinched || camera != state.camera || camera.is_zoomed() {
            event.prevent_default();
        }
        state.look(camera.panned([-event.delta_x(), 0.0]));
    }
    None
}

fn double_click(state: &mut State, event: &Event) -> Option<Gesture> {
    state.look(state.camera.zoomed(2.0, in_frame(state, event.dyn_ref()?)));
    None
}

fn scroll(state: &mut State, _: &Event) -> Option<Gesture> {
    if state.partial {
        state.draw_soon();
    }
    None
}
