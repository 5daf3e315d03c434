//! Dragging a task with a mouse, a pen or a finger. Until the drop, only a copy of its chip moves and no
//! component renders.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::{body, document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, PointerEvent};
use yew::Callback;

use crate::app::pictures::spotlight::{closest, hide_tip};
use crate::app::pictures::tools::{set, set_style};
use crate::model::TaskId;

/// How far a press must move to be a drag, and how near the window's edge a drag scrolls.
const SLACK: i32 = 6;
const EDGE: i32 = 56;

/// A task let go over the card with this `data-slot`, in front of another task or after all.
pub type Dropped = (TaskId, usize, Option<TaskId>);

pub fn index_in(element: &Element, attribute: &str) -> Option<usize> {
    element.get_attribute(attribute)?.parse().ok()
}

struct Drag {
    chip: Element,
    start: [i32; 2],
    ghost: Option<Element>,
    /// The card under the pointer, and the chip in front of which the task would go.
    over: [Option<Element>; 2],
}

impl Drag {
    fn follow(&mut self, board: &Element, event: &PointerEvent) -> Option<()> {
        let [x, y] = [event.client_x(), event.client_y()];
        if self.ghost.is_none() {
            if (x - self.start[0]).abs().max((y - self.start[1]).abs()) < SLACK {
                return None;
            }
            let ghost: Element = self.chip.clone_node_with_deep(true).ok()?.unchecked_into();
            ghost.set_class_name("chip ghost");
            set_style(&ghost, "width", &format!("{}px", self.chip.client_width()));
            body().append_child(&ghost).ok()?;
            set(&self.chip, "data-dragged", Some(""));
            // Captured, the pointer raises no tips on its way and its release is no click.
            let _ = board.set_pointer_capture(event.pointer_id());
            hide_tip();
            self.ghost = Some(ghost);
        }
        set_style(self.ghost.as_ref()?, "transform", &format!("translate({}px,{}px)", x - 16, y - 14));
        scroll_at_edge(board, y);
        let under = document().element_from_point(x as f32, y as f32);
        let within = |selector| under.as_ref()?.closest(selector).ok()?;
        let before = within(".station-card .chip").and_then(|chip| {
            let area = chip.get_bounding_client_rect();
            if f64::from(y) < area.top() + area.height() / 2.0 {
                Some(chip)
            } else {
                chip.next_element_sibling()
            }
        });
        self.mark([within("[data-slot]"), before]);
        Some(())
    }

    fn mark(&mut self, over: [Option<Element>; 2]) {
        if over != self.over {
            self.over.iter().flatten().for_each(|element| set(element, "data-over", None));
            over.iter().flatten().for_each(|element| set(element, "data-over", Some("")));
            self.over = over;
        }
    }

    fn dropped(&self) -> Option<Dropped> {
        let task = |chip: &Element| index_in(chip, "data-task").map(TaskId::new);
        Some((
            task(&self.chip)?,
            index_in(self.over[0].as_ref()?, "data-slot")?,
            self.over[1].as_ref().and_then(task),
        ))
    }
}

impl Drop for Drag {
    fn drop(&mut self) {
        self.mark([None, None]);
        set(&self.chip, "data-dragged", None);
        self.ghost.iter().for_each(Element::remove);
    }
}

fn scroll_at_edge(board: &Element, y: i32) {
    let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0) as i32;
    let by = f64::from((y - EDGE).min(0) + (y - height + EDGE).max(0)) / 3.0;
    if by != 0.0 {
        window().scroll_by_with_x_and_y(0.0, by);
        board
            .closest(".workspace")
            .ok()
            .flatten()
            .iter()
            .for_each(|pane| pane.scroll_by_with_x_and_y(0.0, by));
    }
}

/// Lets the chips inside `board` be dragged for as long as the listeners live.
pub fn listen(board: Element, on_drop: Callback<Dropped>) -> Vec<EventListener> {
    let drag = Rc::new(RefCell::new(None::<Drag>));
    let react = Rc::new(move |event: &Event| -> Option<()> {
        let pointer = event.dyn_ref::<PointerEvent>();
        match (event.type_().as_str(), pointer) {
            (_, Some(pointer)) if !pointer.is_primary() => {}
            ("pointerdown", Some(pointer)) if pointer.button() == 0 => {
                let (chip, start) =
                    (closest(event, ".board .chip")?, [pointer.client_x(), pointer.client_y()]);
                drag.replace(Some(Drag { chip, start, ghost: None, over: [None, None] }));
            }
            ("pointermove", Some(pointer)) => drag.borrow_mut().as_mut()?.follow(&board, pointer)?,
            ("pointerup", _) => {
                let dropped = drag.take()?.dropped()?;
                on_drop.emit(dropped);
            }
            _ => drop(drag.take()),
        }
        None
    });
    let on = |name: &'static str| {
        let react = Rc::clone(&react);
        EventListener::new(&document(), name, move |event| _ = react(event))
    };
    ["pointerdown", "pointermove", "pointerup", "pointercancel", "keydown"].map(on).into()
}
