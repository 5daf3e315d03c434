//! The stations as cards between which tasks are moved: by dragging, by a click on the task and then on
//! a station, or by keyboard.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::card::{Card, Chip};
use super::drag::{self, index_in};
use super::edit::{Edit, Place, place_of};
use crate::app::Shared;
use crate::app::pictures::spotlight::closest;
use crate::app::pictures::tools::{chooser, setting, word_tool};
use crate::draw::{Balance, text};
use crate::model::{Layout, Side, Station, TaskId, limits};

/// The positions on one page of the board, and the tasks in its tray. More would be slow to show.
const PAGE: usize = 60;
const TRAY: usize = 300;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub balance: Shared<Balance>,
    pub on_edit: Callback<Edit>,
    /// Without it, there are no pins.
    pub on_pin: Option<Callback<TaskId>>,
}

/// Slot 0 is the tray; the places of the line follow in order.
fn place_at(sides: &[Option<Side>], slot: usize) -> Option<Place> {
    let index = slot.checked_sub(1)?;
    Some((((index / sides.len()) as u32 + 1).min(limits::POSITIONS), sides[index % sides.len()]))
}

fn slot_of(balance: &Balance, task: TaskId) -> usize {
    let slot = |station: &Station| {
        (station.position as usize - 1) * balance.problem.sides().len()
            + 1
            + usize::from(station.side == Some(Side::Right))
    };
    balance.station_of(task).map_or(0, |index| slot(&balance.plan.stations[index]))
}

/// The chip that an arrow key leads to: the next or last one, or the first of a neighbouring card.
fn neighbour(board: &Element, chip: &Element, key: &str) -> Option<HtmlElement> {
    let chips = board.query_selector_all(".chip").ok()?;
    let at = (0..chips.length()).find(|&index| chips.get(index).as_ref() == Some(chip))?;
    let chip_at = |index| chips.get(index).map(JsCast::unchecked_into::<HtmlElement>);
    let leads = |other: &HtmlElement| {
        key == "ArrowUp" || key == "ArrowDown" || other.previous_element_sibling().is_none()
    };
    match key {
        "ArrowUp" | "ArrowLeft" => (0..at).rev().filter_map(chip_at).find(leads),
        "ArrowDown" | "ArrowRight" => (at + 1..chips.length()).filter_map(chip_at).find(leads),
        _ => None,
    }
}

#[component]
pub fn Board(Props { balance, on_edit, on_pin }: &Props) -> Html {
    let (problem, plan, sides) = (Shared(balance.problem.clone()), &balance.plan, balance.problem.sides());
    let (board, holding, page) = (use_node_ref(), use_state_eq(|| None::<TaskId>), use_state_eq(|| 0_usize));
    let held = holding.filter(|task| task.index() < problem.tasks().len());
    let length = plan.stations.last().map_or(0, |last| last.position as usize);
    let pages = length / PAGE + 1;
    let put = move |task, slot, before| Edit::Move { task, to: place_at(sides, slot), before };

    use_effect_with((board.clone(), on_edit.clone(), sides), move |(board, on_edit, _)| {
        let on_drop = on_edit.reform(move |(task, slot, before)| put(task, slot, before));
        let listeners = board.cast().map(|board| drag::listen(board, on_drop));
        move || drop(listeners)
    });
    // A task that moves is a new element, so the focus and the page have to follow it.
    let (focus, turn_page) = (use_mut_ref(|| None::<TaskId>), page.setter());
    use_effect_with(held.map(|task| slot_of(balance, task)), move |slot| {
        slot.and_then(|slot| place_at(sides, slot))
            .into_iter()
            .for_each(|place| turn_page.set((place.0 as usize - 1) / PAGE));
    });
    use_effect_with((board.clone(), balance.clone(), *page), {
        let focus = focus.clone();
        move |(board, ..)| {
            let find = |task: TaskId| {
                board.cast::<Element>()?.query_selector(&format!(".chip[data-task='{}']", task.0)).ok()?
            };
            let wanted = *focus.borrow();
            if let Some(chip) = wanted.and_then(find) {
                focus.take();
                let _ = chip.unchecked_into::<HtmlElement>().focus();
            }
        }
    });

    let onclick = {
        let (on_edit, holding, focus) = (on_edit.clone(), holding.setter(), focus.clone());
        move |event: MouseEvent| {
            let chip =
                closest(&event, ".chip").and_then(|chip| index_in(&chip, "data-task")).map(TaskId::new);
            let slot = closest(&event, ".station-card-target")
                .and(closest(&event, "[data-slot]"))
                .and_then(|card| index_in(&card, "data-slot"));
            if chip.is_some() {
                holding.set(chip.filter(|_| chip != held));
            } else if let Some((task, slot)) = held.zip(slot) {
                focus.replace(held.filter(|_| event.detail() == 0));
                holding.set(None);
                on_edit.emit(put(task, slot, None));
            }
        }
    };
    let onkeydown = {
        let (balance, on_edit, on_pin, holding, board) =
            (balance.clone(), on_edit.clone(), on_pin.clone(), holding.setter(), board.clone());
        move |event: KeyboardEvent| {
            let key = event.key();
            if key == "Escape" {
                holding.set(None);
            }
            let Some(chip) = closest(&event, ".chip")
                .filter(|_| !(event.ctrl_key() || event.meta_key() || event.alt_key()))
            else {
                return;
            };
            let Some(task) = index_in(&chip, "data-task").map(TaskId::new) else { return };
            let slot = slot_of(&balance, task);
            let station = balance.station_of(task).map(|index| &balance.plan.stations[index]);
            // The right side is drawn below the left, so a task that is pushed past the end crosses over.
            let crosses = |side, end: fn(&[TaskId]) -> Option<&TaskId>| {
                station
                    .is_some_and(|station| station.side == Some(side) && end(&station.tasks) == Some(&task))
            };
            let edit = match (key.as_str(), held == Some(task)) {
                ("p" | "P", _) => return on_pin.iter().for_each(|on_pin| on_pin.emit(task)),
                ("Delete" | "Backspace", _) => put(task, 0, None),
                ("ArrowLeft", true) => put(task, slot.saturating_sub(sides.len()), None),
                ("ArrowRight", true) => put(task, if slot == 0 { 1 } else { slot + sides.len() }, None),
                ("ArrowDown", true) if crosses(Side::Left, <[_]>::last) => put(task, slot + 1, None),
                ("ArrowUp", true) if crosses(Side::Right, <[_]>::first) => put(task, slot - 1, None),
                ("ArrowUp" | "ArrowDown", true) => Edit::Reorder { task, later: key == "ArrowDown" },
                _ => {
                    if let Some(next) = board.cast().and_then(|board| neighbour(&board, &chip, &key)) {
                        event.prevent_default();
                        let _ = next.focus();
                    }
                    return;
                }
            };
            event.prevent_default();
            focus.replace(Some(task));
            on_edit.emit(edit);
        }
    };

    let card = |slot: usize| -> Option<Html> {
        let place = place_at(sides, slot)?;
        let index = plan.stations.binary_search_by_key(&place, place_of).ok();
        let station = index.map_or_else(
            || Station { side: place.1, ..Station::new(place.0, Vec::new()) },
            |index| plan.stations[index].clone(),
        );
        let chips: Rc<[Chip]> =
            station.tasks.iter().map(|&task| Chip::new(balance, task, Some(&station))).collect();
        let time = index.map(|index| balance.evaluation.tallies[index].time);
        let load = time.map_or("Empty".to_owned(), |time| {
            format!(
                "{} of {}",
                text::number(balance.units(time)),
                text::number(balance.units(balance.cycle()))
            )
        });
        let is_gap = (place.0 as usize) < length
            && plan.stations.binary_search_by_key(&place.0, |station| station.position).is_err();
        Some(html! {
            <Card key={slot} problem={problem.clone()} {slot} {index} {chips} {load} {is_gap} {on_edit}
                share={time.unwrap_or_default().0 as f64 / balance.cycle().0.max(1) as f64}
                overloaded={index.is_some_and(|index| balance.is_overloaded(index))}
                held={held.filter(|task| station.tasks.contains(task))} station={station.clone()} />
        })
    };
    let first = PAGE * (*page).min(pages - 1);
    let last = (first + PAGE).min((length + 1).max(3));
    let cards = (first * sides.len() + 1..=last * sides.len()).filter_map(card);
    let waiting: Vec<_> =
        problem.graph().order().iter().copied().filter(|&task| balance.station_of(task).is_none()).collect();
    let tray = waiting
        .iter()
        .take(TRAY)
        .enumerate()
        .map(|(turn, &task)| Chip::new(balance, task, None).html(&problem, turn == 0, held));
    let ranges = (0..pages).map(|page| format!("Positions {} to {}", page * PAGE + 1, (page + 1) * PAGE));

    let actions = held.map(|task| {
        let send = |label, edit: Edit| word_tool(label, on_edit.reform(move |_| edit));
        let mut actions = Vec::new();
        if balance.station_of(task).is_some() {
            actions.extend([send("Earlier", Edit::Reorder { task, later: false }), send("Later", Edit::Reorder { task, later: true })]);
            actions.extend((problem.layout() == Layout::U).then(|| send("Other leg", Edit::SwitchLeg(task))));
            let pin = if problem.task(task).positions.len() == 1 { "Unpin" } else { "Pin" };
            actions.extend(on_pin.as_ref().map(|on_pin| word_tool(pin, on_pin.reform(move |_| task))));
            actions.push(send("Take off", put(task, 0, None)));
        }
        actions.push(word_tool("Done", setting(&holding, None)));
        html! { <div class="replaying" role="group" aria-label="The task picked up"><b>{format!("Task {}", problem.task(task).id)}</b>{actions}</div> }
    });
    html! {
        <section ref={board} class={classes!("board", held.map(|_| "holding"), (sides.len() == 2).then_some("two-sided"))}
            aria-label="Stations" {onclick} {onkeydown}>
            if !waiting.is_empty() {
                <div class="tray" role="group" aria-label="Tasks to place" data-slot="0">
                    <p class="hint">{format!("{} to place. The outlined ones have all their predecessors placed.", text::count(waiting.len(), "task"))}</p>
                    <div>{for tray}</div>
                </div>
            }
            if pages > 1 { {chooser("Positions shown", ranges.collect(), first / PAGE, page.setter())} }
            <div class="station-cards">{for cards}</div>
            // A slot of its own, since a list that changes length would be rebuilt and lose the focus.
            {actions.unwrap_or_default()}
        </section>
    }
}
