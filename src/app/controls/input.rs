//! Text fields, lists of choices and check boxes.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::field::{Help, field, use_id};

#[derive(PartialEq, Properties)]
pub struct TextFieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    /// Called on Enter and on leaving the field, unless `check` objects.
    pub on_change: Callback<String>,
    /// What is wrong with a text, if anything.
    #[prop_or_default]
    pub check: Option<Callback<String, Option<String>>>,
    #[prop_or_default]
    pub help: AttrValue,
    #[prop_or_default]
    pub placeholder: AttrValue,
    /// The keyboard that a phone shows.
    #[prop_or_default]
    pub input_mode: Option<AttrValue>,
}

/// A refused text stays in the field with the reason, and keeps the field's form from being submitted.
#[component]
pub fn TextField(props: &TextFieldProps) -> Html {
    let (id, input) = (use_id(), use_node_ref());
    // What has been typed but not taken, and why not.
    let draft = use_state(|| None::<(String, Option<String>)>);
    let error = draft.as_ref().and_then(|(_, error)| error.clone());
    let setter = draft.setter();
    use_effect_with(props.value.clone(), move |_| setter.set(None));
    use_effect_with((error.clone(), input.clone()), |(error, input)| {
        if let Some(input) = input.cast::<HtmlInputElement>() {
            input.set_custom_validity(error.as_deref().unwrap_or_default());
        }
    });
    let typed = |event: &Event| event.target_unchecked_into::<HtmlInputElement>().value();
    let setter = draft.setter();
    let oninput = move |event: InputEvent| setter.set(Some((typed(&event), None)));
    let (setter, check, on_change) = (draft.setter(), props.check.clone(), props.on_change.clone());
    let onchange = move |event: Event| {
        let text = typed(&event);
        match check.as_ref().and_then(|check| check.emit(text.clone())) {
            Some(error) => setter.set(Some((text, Some(error)))),
            None => {
                setter.set(None);
                on_change.emit(text);
            }
        }
    };
    let control = html! {
        <input
            ref={input} id={&id} type="text" autocomplete="off"
            inputmode={props.input_mode.clone()} placeholder={&props.placeholder}
            value={draft.as_ref().map_or_else(|| props.value.clone(), |(text, _)| text.clone().into())}
            aria-invalid={error.is_some().then_some("true")}
            aria-describedby={error.is_some().then(|| format!("{id}-error"))}
            {oninput} {onchange}
        />
    };
    field(&id, &props.label, &props.help, control, error.as_deref())
}

/// One entry of a [`Select`].
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub label: AttrValue,
    /// Neighbours of the same group are listed under its name.
    pub group: &'static str,
}

impl Choice {
    pub fn new(label: impl Into<AttrValue>) -> Self {
        Self { label: label.into(), group: "" }
    }
}

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub label: AttrValue,
    pub choices: Vec<Choice>,
    /// An index into `choices`. With `None`, the field is blank.
    pub chosen: Option<usize>,
    pub on_change: Callback<usize>,
    #[prop_or_default]
    pub help: AttrValue,
}

/// The node of a `select` that shows this entry. Once the user has chosen, browsers ignore the `selected`
/// attribute.
#[hook]
pub fn use_selection(chosen: Option<usize>) -> NodeRef {
    let node = use_node_ref();
    let select = node.clone();
    use_effect(move || {
        if let Some(select) = select.cast::<HtmlSelectElement>() {
            select.set_selected_index(chosen.map_or(-1, |index| index as i32));
        }
    });
    node
}

pub fn selected_index(change: Event) -> usize {
    change.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let (id, select) = (use_id(), use_selection(props.chosen));
    let onchange = props.on_change.reform(selected_index);
    let groups = props.choices.chunk_by(|one, next| one.group == next.group).map(|choices| {
        let options: Html = choices.iter().map(|choice| html! { <option>{&choice.label}</option> }).collect();
        match choices[0].group {
            "" => options,
            label => html! { <optgroup {label}>{options}</optgroup> },
        }
    });
    let control = html! { <select ref={select} id={&id} {onchange}>{for groups}</select> };
    field(&id, &props.label, &props.help, control, None)
}

#[derive(PartialEq, Properties)]
pub struct ToggleProps {
    pub label: AttrValue,
    pub checked: bool,
    pub on_change: Callback<bool>,
    #[prop_or_default]
    pub help: AttrValue,
}

#[component]
pub fn Toggle(props: &ToggleProps) -> Html {
    let onchange =
        props.on_change.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! {
        <div class="toggle">
            <label><input type="checkbox" checked={props.checked} {onchange} />{&props.label}</label>
            <Help text={&props.help} />
        </div>
    }
}

/// A callback that changes a part of a form's state.
pub fn change<S: Clone + 'static, T>(
    state: &UseStateHandle<S>,
    change: impl Fn(&mut S, T) + 'static,
) -> Callback<T> {
    let state = state.clone();
    Callback::from(move |input| {
        let mut changed = S::clone(&state);
        change(&mut changed, input);
        state.set(changed);
    })
}
