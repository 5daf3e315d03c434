//! The controls of this screen as plain functions, so that each one's markup is compiled once.

use yew::prelude::*;

use crate::app::controls::{Button, Choice, NumberField, Panel, Select, TextField};

pub fn panel(title: &'static str, help: &'static str, parts: Vec<Html>) -> Html {
    html! { <Panel {title} {help}>{parts}</Panel> }
}

pub fn select(
    label: &'static str,
    choices: Vec<Choice>,
    chosen: Option<usize>,
    on_change: Callback<usize>,
) -> Html {
    html! { <Select {label} {choices} {chosen} {on_change} /> }
}

/// A list whose entries are actions, so that it always shows its prompt.
pub fn adder(label: &'static str, choices: Vec<Choice>, add: Callback<usize>) -> Html {
    let choices = [Choice::new(format!("{label}…"))].into_iter().chain(choices).collect();
    boxed(
        "unlabelled",
        vec![select(
            label,
            choices,
            Some(0),
            (move |index: usize| index.checked_sub(1).into_iter().for_each(|index| add.emit(index))).into(),
        )],
    )
}

pub fn text_field(
    label: &str,
    help: String,
    [value, placeholder]: [String; 2],
    on_change: Callback<String>,
) -> Html {
    html! { <TextField label={label.to_owned()} {help} {value} {placeholder} {on_change} /> }
}

pub fn count_field(
    label: &'static str,
    help: &'static str,
    [value, min, max]: [u32; 3],
    on_change: Callback<u32>,
) -> Html {
    let [value, min, max] = [value, min, max].map(f64::from);
    let on_change = on_change.reform(move |count: Option<f64>| count.unwrap_or(min) as u32);
    html! { <NumberField {label} {help} {value} {min} {max} whole=true {on_change} /> }
}

pub fn button(label: &'static str, on_click: Callback<()>) -> Html {
    html! { <Button {label} {on_click} /> }
}

pub fn boxed(class: &'static str, parts: Vec<Html>) -> Html {
    html! { <div {class}>{parts}</div> }
}

pub fn hint(text: &str) -> Html {
    html! { <p class="hint">{text}</p> }
}
