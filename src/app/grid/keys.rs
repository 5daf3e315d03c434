//! The keys of a spreadsheet.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Spot;
use super::cursor::Typing;

/// Rows that Page Up and Page Down move.
const LEAP: usize = 10;

/// Where a key moves the cursor. While a cell is being edited, sideways keys belong to its text.
fn target(
    event: &KeyboardEvent,
    ((row, column), (rows, columns)): (Spot, Spot),
    editing: bool,
) -> Option<Spot> {
    let (far, back) = (event.ctrl_key() || event.meta_key(), event.shift_key());
    let spot = match event.key().as_str() {
        "Tab" => {
            let at = row * columns + column;
            let next = if back { at.checked_sub(1)? } else { at + 1 };
            // Typing into the last cell adds a row to go on to; otherwise Tab leaves the table there.
            return (next < rows * columns || editing).then_some((next / columns, next % columns));
        }
        "Enter" if back => (row.saturating_sub(1), column),
        "Enter" => (row + 1, column),
        "ArrowUp" => (if far { 0 } else { row.saturating_sub(1) }, column),
        "ArrowDown" => (if far { rows - 1 } else { row + 1 }, column),
        "PageUp" => (row.saturating_sub(LEAP), column),
        "PageDown" => (row + LEAP, column),
        _ if editing || back => return None,
        "ArrowLeft" => (row, column.saturating_sub(1)),
        "ArrowRight" => (row, column + 1),
        "Home" => (if far { 0 } else { row }, 0),
        "End" => (if far { rows - 1 } else { row }, columns - 1),
        _ => return None,
    };
    Some((spot.0.min(rows - usize::from(!editing)), spot.1.min(columns - 1)))
}

pub(super) fn handler(
    typing: Rc<RefCell<Typing>>,
    place: (Spot, Spot),
    commit: Callback<Option<Spot>>,
    on_key: Callback<KeyboardEvent>,
) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        let (key, editing) = (event.key(), typing.borrow().draft.is_some());
        if event.is_composing() || key == "Shift" {
            return;
        }
        let place = (typing.borrow().heading.unwrap_or(place.0), place.1);
        let leaving = std::mem::replace(&mut typing.borrow_mut().leaving, key == "Escape");
        if !editing {
            on_key.emit(event.clone());
        }
        match key.as_str() {
            _ if event.default_prevented() => {}
            // A second Escape closes the dialog that the table may be in.
            "Tab" | "Escape" if leaving => return,
            "Escape" => {
                typing.borrow_mut().draft = None;
                commit.emit(Some(place.0));
            }
            "F2" => {
                let field: HtmlInputElement = event.target_unchecked_into();
                field.set_selection_range(u32::MAX >> 1, u32::MAX >> 1).ok();
                typing.borrow_mut().draft = Some(field.value());
            }
            _ => match target(&event, place, editing) {
                Some((row, column)) => {
                    let (margin, from) = (typing.borrow().margin, place.0);
                    commit.emit(Some((row, margin.filter(|_| key == "Enter").unwrap_or(column))));
                    if key == "Tab" && row == from.0 {
                        typing.borrow_mut().margin = margin.or(Some(from.1));
                    }
                }
                None => return,
            },
        }
        event.prevent_default();
    })
}
