//! A button.

use yew::prelude::*;

use super::Icon;

#[derive(PartialEq, Properties)]
pub struct ButtonProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub on_click: Callback<()>,
    #[prop_or_default]
    pub icon: Option<Icon>,
    /// Shows the icon alone; the label is then its tooltip and its spoken name.
    #[prop_or_default]
    pub compact: bool,
    #[prop_or_default]
    pub primary: bool,
    /// Submits its form.
    #[prop_or_default]
    pub submit: bool,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Button(props: &ButtonProps) -> Html {
    let ButtonProps { label, on_click, icon, compact, primary, submit, disabled } = props;
    html! {
        <button
            type={if *submit { "submit" } else { "button" }}
            class={classes!("button", primary.then_some("primary"), compact.then_some("compact"))}
            title={compact.then(|| label.clone())}
            disabled={*disabled}
            onclick={on_click.reform(|_| ())}
        >
            {icon.map(Icon::html)}
            <span class={if *compact { "unseen" } else { "label" }}>{label}</span>
        </button>
    }
}
