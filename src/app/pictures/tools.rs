//! Small parts that the pictures share: toolbar buttons and a few ways to touch the document.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::app::controls::{Icon, selected_index, use_selection};

/// A button with an icon and no visible text. `pressed` makes it a switch.
pub fn tool(label: &'static str, icon: Icon, pressed: Option<bool>, onclick: Callback<MouseEvent>) -> Html {
    let pressed = pressed.map(|pressed| if pressed { "true" } else { "false" });
    html! {
        <button type="button" class="tool" aria-label={label} title={label} aria-pressed={pressed} {onclick}>
            {icon.html()}
        </button>
    }
}

/// A button with a word or two.
pub fn word_tool(label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="tool worded" {onclick}>{label}</button> }
}

#[derive(Properties, PartialEq)]
struct ChoiceProps {
    label: &'static str,
    options: Vec<String>,
    chosen: usize,
    on_choose: Callback<usize>,
}

#[component]
fn Choice(props: &ChoiceProps) -> Html {
    let (select, onchange) = (use_selection(Some(props.chosen)), props.on_choose.reform(selected_index));
    html! {
        <select ref={select} class="tool worded" aria-label={props.label} title={props.label} {onchange}>
            {for props.options.iter().map(|text| html! { <option>{text}</option> })}
        </select>
    }
}

/// A compact list that reports the index of the choice.
pub fn choice(label: &'static str, options: Vec<String>, chosen: usize, on_choose: Callback<usize>) -> Html {
    html! { <Choice {label} {options} {chosen} {on_choose} /> }
}

/// A compact list that keeps the index of the choice in a state.
pub fn chooser(
    label: &'static str,
    options: Vec<String>,
    chosen: usize,
    state: UseStateSetter<usize>,
) -> Html {
    choice(label, options, chosen, Callback::from(move |index| state.set(index)))
}

/// A callback that sets a state to a value.
pub fn setting<T: Clone + 'static, E>(state: &UseStateHandle<T>, value: T) -> Callback<E> {
    let setter = state.setter();
    Callback::from(move |_| setter.set(value.clone()))
}

/// Sets or removes an attribute. That only fails for a malformed name.
pub fn set(element: &Element, name: &str, value: Option<&str>) {
    let _ = match value {
        Some(value) => element.set_attribute(name, value),
        None => element.remove_attribute(name),
    };
}

/// Sets a style through the object model, which the Content-Security-Policy allows. SVG elements have
/// the same `style` as HTML's.
pub fn set_style(element: &Element, name: &str, value: &str) {
    let _ = element.unchecked_ref::<HtmlElement>().style().set_property(name, value);
}

pub fn prefers_stillness() -> bool {
    let query = gloo::utils::window().match_media("(prefers-reduced-motion: reduce)");
    query.ok().flatten().is_some_and(|query| query.matches())
}
