//! A modal dialog. The browser keeps the focus inside it, and closes it on Escape.

use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement};
use yew::prelude::*;

use super::{Button, Icon};

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    pub title: AttrValue,
    /// The dialog is open for as long as it is rendered, so this should stop rendering it.
    pub on_close: Callback<()>,
    #[prop_or_default]
    pub wide: bool,
    /// Whether closing loses work, so that it takes the Close button and not a stray Escape.
    #[prop_or_default]
    pub holds_work: bool,
    /// The buttons at its foot.
    #[prop_or_default]
    pub actions: Option<Html>,
    pub children: Html,
}

#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let (dialog, opener) = (node.cast::<HtmlDialogElement>(), gloo::utils::document().active_element());
        dialog.as_ref().and_then(|dialog| dialog.show_modal().ok());
        // The browser returns the focus from a dialog that is closed, but not from one that is removed.
        move || {
            if let Some(dialog) = dialog.filter(HtmlDialogElement::open) {
                dialog.close();
                opener.and_then(|opener| opener.unchecked_into::<HtmlElement>().focus().ok());
            }
        }
    });
    let dialog = node.clone();
    let close = move |()| dialog.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close);
    let holds_work = props.holds_work;
    let onkeydown = move |event: KeyboardEvent| {
        if holds_work && event.key() == "Escape" {
            event.prevent_default();
        }
    };
    html! {
        <dialog
            ref={node} class={classes!("dialog", props.wide.then_some("wide"))}
            aria-label={&props.title} onclose={props.on_close.reform(|_| ())} {onkeydown}
        >
            <div class="dialog-head">
                <h2>{&props.title}</h2>
                <Button label="Close" icon={Icon::CLOSE} compact=true on_click={close} />
            </div>
            <div class="dialog-body">{props.children.clone()}</div>
            if let Some(actions) = &props.actions {
                <div class="dialog-foot">{actions.clone()}</div>
            }
        </dialog>
    }
}
