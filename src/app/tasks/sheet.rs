//! The sheets of the line under their tabs, with what is wrong in them.

use std::rc::Rc;

use yew::prelude::*;

use super::{faults, listed_facts};
use crate::app::controls::{Button, Choice, Help, Select};
use crate::app::grid::{Cell, Column, Grid, KEYS, Spot};
use crate::app::notices::sentence;
use crate::app::shortcuts::history_key;
use crate::app::use_store;
use crate::formats::table::editor::{Edit, Field, Part, View, locate};
use crate::model::ProblemSpec;

const TABS: [&str; 6] = ["Tasks", "Models", "Resources", "Robots", "Setups", "Rules"];

/// The sheets under a tab, each with its name.
fn parts(spec: &ProblemSpec, tab: usize) -> Vec<(Part, String)> {
    let named = |parts: &[(Part, &str)]| parts.iter().map(|&(part, name)| (part, name.to_owned())).collect();
    match tab {
        0..4 => named(&[([Part::Tasks, Part::Models, Part::Resources, Part::Robots][tab], "")]),
        4 => {
            let mut parts = Vec::new();
            for robot in 0..spec.robots.len().max(1) {
                let (index, name) =
                    spec.robots.get(robot).map_or((None, "The line"), |found| (Some(robot), &found.id));
                parts.push((Part::Setups(index, None), name.to_owned()));
                for (model, found) in spec.models.iter().enumerate() {
                    parts.push((Part::Setups(index, Some(model)), format!("{name}, {} only", found.id)));
                }
            }
            parts
        }
        _ => named(&[
            (Part::Together, "Together"),
            (Part::Apart, "Apart"),
            (Part::Synchronous, "Synchronous"),
            (Part::Distance, "Distance"),
        ]),
    }
}

fn hint(part: Part) -> &'static str {
    match part {
        Part::Tasks => {
            "Type, or paste a block from a spreadsheet. A table with its header opens in the import preview."
        }
        Part::Models => {
            "Each model gets a time column under Tasks; 0 there skips the task. Write arcs that only one model has as 1 > 2, 2 > 5."
        }
        Part::Resources => {
            "Tasks name their equipment in a column under Tasks. With a power, its idle energy can be minimized."
        }
        Part::Robots => {
            "Each type gets a time column under Tasks; an empty cell there means that it cannot. Leave Available empty for any number."
        }
        Part::Setups(..) => {
            "The time to change from the task of the row to the task of the column, also from a station's last task back to its first."
        }
        Part::Together => "The tasks of a row share one station.",
        Part::Apart => "No two tasks of a row share a station.",
        Part::Synchronous => "The two tasks of a row start together, on opposite sides of a two-sided line.",
        Part::Distance => "The number of positions between the two tasks of a row.",
    }
}

fn column((field, name): &(Field, String)) -> Column {
    let class = match field {
        Field::Name | Field::Tasks | Field::Resources | Field::Workers => "wide",
        Field::Id | Field::Side | Field::Positions => "",
        _ => "number",
    };
    Column { name: name.clone().into(), class, head: None }
}

/// A fault that names no field is about a time.
fn column_of(view: &View, field: Option<Field>) -> usize {
    view.columns
        .iter()
        .position(|(other, _)| field.map_or(matches!(other, Field::Time(..)), |field| field == *other))
        .unwrap_or(0)
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Place {
    tab: usize,
    part: Part,
    cursor: Spot,
    summons: u32,
}

#[derive(PartialEq, Properties)]
pub struct SheetProps {
    pub wanted: Vec<Field>,
    pub on_edit: Callback<Edit>,
    pub busy: bool,
    pub refusal: AttrValue,
}

#[component]
pub fn Sheet(props: &SheetProps) -> Html {
    let (store, state) = (use_store(), use_state(Place::default));
    let (place, setter, spec) = (*state, state.setter(), store.spec.clone());
    let go = Callback::from(move |place| setter.set(place));
    let (begin, is_blank) = (go.clone(), spec.tasks.is_empty());
    use_effect_with(store.opened, move |&opened| {
        if opened > 0 && is_blank {
            begin.emit(Place { summons: place.summons + 1, ..Place::default() });
        }
    });
    let choices = parts(&spec, place.tab);
    let chosen = choices.iter().position(|(part, _)| *part == place.part).unwrap_or(0);
    let (part, row) = (choices[chosen].0, place.cursor.0);
    let view = use_memo((spec.clone(), part, props.wanted.clone()), |(spec, part, wanted)| {
        View::new(spec, *part, wanted)
    });
    let is_matrix = matches!(part, Part::Setups(..));

    let found = store
        .problem
        .as_ref()
        .err()
        .filter(|_| !spec.tasks.is_empty())
        .map_or(&[][..], |error| &error.faults);
    let mut marks = Vec::new();
    let entries = found.iter().map(|fault| {
        let target = locate(&fault.place).map(|(there, row, field)| {
            let column = if there == part { column_of(&view, field) } else { 0 };
            marks.extend((there == part).then(|| ((row, column), fault.message.clone())));
            let tab = (0..5).find(|&tab| parts(&spec, tab)[0].0 == there).unwrap_or(5);
            go.reform(move |_| Place { tab, part: there, cursor: (row, column), summons: place.summons + 1 })
        });
        (fault.message.clone(), target)
    });
    let entries = entries.collect();
    let (shown, line) = (Rc::clone(&view), spec.clone());
    let cell = move |spot: Spot| Cell {
        text: shown.text(&line, spot.0, spot.1),
        class: if is_matrix && spot.0 == spot.1 { "unused" } else { "" },
        fault: marks.iter().find(|(at, _)| *at == spot).map(|(_, message)| message.clone()),
    };
    let line = spec.clone();
    let row_name = move |row: usize| {
        line.tasks
            .get(row)
            .filter(|_| is_matrix)
            .map_or_else(|| (row + 1).to_string(), |task| task.id.clone())
    };
    let written = Rc::clone(&view);
    let on_text = props.on_edit.reform(move |((row, column), text, block): (Spot, String, bool)| {
        let fields = written
            .columns
            .iter()
            .skip(column)
            .take(if block { usize::MAX } else { 1 })
            .map(|(field, _)| *field);
        Edit::Write { part, row, fields: fields.collect(), text, block }
    });

    // Each command: its name, its key with Alt, whether it applies, its edit, and the row that the cursor goes to.
    let is_task = part == Part::Tasks && row < view.rows;
    let commands = [
        ("Insert row", "Enter", !is_matrix, Edit::Insert(part, row + 1), (row + 1).min(view.rows)),
        (
            if is_matrix { "Clear setups" } else { "Remove row" },
            "Backspace",
            row < view.rows,
            Edit::Remove(part, row),
            row,
        ),
        ("Move up", "ArrowUp", is_task && row > 0, Edit::Swap(row.saturating_sub(1)), row.saturating_sub(1)),
        ("Move down", "ArrowDown", is_task && row + 1 < view.rows, Edit::Swap(row), row + 1),
    ]
    .map(|(label, key, applies, edit, row)| {
        let (on_edit, go) = (props.on_edit.clone(), go.clone());
        let run = Callback::from(move |()| {
            on_edit.emit(edit.clone());
            go.emit(Place { cursor: (row, place.cursor.1), summons: place.summons + 1, ..place });
        });
        (label, key, applies, run)
    });
    let buttons = commands.iter().take(if part == Part::Tasks { 4 } else { 2 }).skip(usize::from(is_matrix));
    let buttons: Html = buttons
        .map(
            |(label, _, applies, run)| html! { <Button label={*label} disabled={!applies} on_click={run} /> },
        )
        .collect();
    let dispatcher = store.dispatcher();
    let on_key = move |event: KeyboardEvent| {
        let command =
            commands.iter().find(|(_, key, applies, _)| event.alt_key() && *key == event.key() && *applies);
        match (command, history_key(&event)) {
            (Some((.., run)), _) => run.emit(()),
            (None, Some(action)) => dispatcher.dispatch(action),
            (None, None) => return,
        }
        event.prevent_default();
    };

    let features = spec.features();
    let used = [
        false,
        features.mix.is_some(),
        features.resources,
        features.robots,
        features.setups,
        spec.rules != Default::default(),
    ];
    let tabs = TABS.into_iter().enumerate().map(|(tab, name)| {
        let onclick = go.reform(move |_| Place { tab, cursor: (0, 0), ..place });
        html! { <button type="button" class={used[tab].then_some("used")} aria-current={(tab == place.tab).then_some("true")} {onclick}>{name}</button> }
    });
    let options: Vec<_> = choices.iter().map(|(_, name)| Choice::new(name.clone())).collect();
    html! {
        <section class="sheets">
            <div class="sheets-bar"><nav class="tabs" aria-label="Parts of the line">{for tabs}</nav><span class="hint">{listed_facts(&spec)}</span></div>
            <div class="sheets-bar unlabelled">
                if options.len() > 1 {
                    <Select label="Sheet" choices={options} chosen={Some(chosen)}
                        on_change={go.reform(move |index: usize| Place { part: choices[index].0, cursor: (0, 0), ..place })} />
                }
                <p class="hint">{hint(part)}<Help text={format!("{KEYS} With Alt: Enter inserts a row, Backspace removes it, ↑ and ↓ move it.")} /></p>
            </div>
            <Grid label={TABS[place.tab]} columns={view.columns.iter().map(column).collect::<Vec<_>>()} rows={view.rows} growing={!is_matrix}
                {row_name} {cell} cursor={place.cursor} summons={place.summons} on_cursor={go.reform(move |cursor| Place { cursor, ..place })}
                {on_text} {on_key} busy={props.busy}
            >{buttons}</Grid>
            <div role="alert">if !props.refusal.is_empty() { <p class="remark bad"><strong>{"Not changed. "}</strong>{sentence(&props.refusal)}</p> }</div>
            {faults("Still to complete", entries)}
        </section>
    }
}
