//! Small parts that the pictures share: toolbar buttons and a few ways to touch the document.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlSelectElement};
use yew::prelude::*;

/// The outlines of the icons, on a grid of 16.
pub mod icon {
    pub const ZOOM_IN: &str = "M8 3.5v9M3.5 8h9";
    pub const ZOOM_OUT: &str = "M3.5 8h9";
    pub const FIT: &str = "M2.5 3.5v9M13.5 3.5v9M5 8h6M6.5 6.3 4.8 8l1.7 1.7M9.5 6.3 11.2 8 9.5 9.7";
    pub const TABLE: &str = "M2.5 3.5h11v9h-11zM2.5 6.5h11M2.5 9.5h11M6.5 3.5v9";
    pub const DOWNLOAD: &str = "M8 2.5V10M5 7l3 3 3-3M3 11.5v2h10v-2";
    pub const EXPAND: &str = "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10";
    pub const CLOSE: &str = "M4 4l8 8M12 4l-8 8";
    pub const PLAY: &str = "M5 3.5v9L12.5 8z";
    pub const PAUSE: &str = "M5.5 3.5v9M10.5 3.5v9";
}

/// A button with an icon and no visible text. `pressed` makes it a switch.
pub fn tool(
    label: &'static str,
    outline: &'static str,
    pressed: Option<bool>,
    onclick: Callback<MouseEvent>,
) -> Html {
    let pressed = pressed.map(|pressed| if pressed { "true" } else { "false" });
    html! {
        <button type="button" class="tool" aria-label={label} title={label} aria-pressed={pressed} {onclick}>
            <svg viewBox="0 0 16 16" aria-hidden="true"><path d={outline} /></svg>
        </button>
    }
}

/// A button with a word or two.
pub fn word_tool(label: &'static str, pressed: Option<bool>, onclick: Callback<MouseEvent>) -> Html {
    let pressed = pressed.map(|pressed| if pressed { "true" } else { "false" });
    html! { <button type="button" class="tool worded" aria-pressed={pressed} {onclick}>{label}</button> }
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
    // Once the user has chosen, browsers ignore the `selected` attribute.
    let (select, chosen) = (use_node_ref(), props.chosen as i32);
    let element = select.clone();
    use_effect(move || {
        element.cast::<HtmlSelectElement>().iter().for_each(|select| select.set_selected_index(chosen))
    });
    let onchange = props.on_choose.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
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
