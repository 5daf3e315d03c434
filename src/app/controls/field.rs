//! What surrounds a control: its label, its explanation, its error, and the panel that groups it.

use std::sync::atomic::{AtomicU32, Ordering};

use wasm_bindgen::JsValue;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

/// An id that no other element has.
#[hook]
pub fn use_id() -> AttrValue {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    AttrValue::clone(&use_memo((), |()| {
        AttrValue::from(format!("control-{}", NEXT.fetch_add(1, Ordering::Relaxed)))
    }))
}

#[derive(PartialEq, Properties)]
pub struct HelpProps {
    pub text: AttrValue,
}

/// Puts a tip under its button, or above it where there is no room, and within the window.
fn show_tip(button: &Element, tip: &HtmlElement) -> Result<(), JsValue> {
    tip.show_popover()?;
    let (anchor, page) = (button.get_bounding_client_rect(), gloo::utils::document_element());
    let (width, height) = (f64::from(tip.offset_width()), f64::from(tip.offset_height()));
    let left = (anchor.left() - width / 3.0).min(f64::from(page.client_width()) - width - 8.0).max(8.0);
    let fits = anchor.bottom() + height < f64::from(page.client_height());
    tip.style().set_property("left", &format!("{left}px"))?;
    tip.style()
        .set_property("top", &format!("{}px", if fits { anchor.bottom() } else { anchor.top() - height }))
}

/// A question mark that shows a sentence on hover, focus or touch. As a popover it is never cut off by
/// a scrolling box, and Escape closes it.
#[component]
pub fn Help(props: &HelpProps) -> Html {
    let (id, button, tip) = (use_id(), use_node_ref(), use_node_ref());
    let nodes = (button.clone(), tip.clone());
    let toggle = Callback::from(move |shown: bool| {
        if let (Some(button), Some(tip)) = (nodes.0.cast::<Element>(), nodes.1.cast::<HtmlElement>()) {
            // Showing what is shown, or hiding what is hidden, is an error in some browsers, and harmless.
            if shown { show_tip(&button, &tip) } else { tip.hide_popover() }.ok();
        }
    });
    html! {
        if !props.text.is_empty() {
            <span class="help">
                <button
                    ref={button} type="button" aria-label="Explain" aria-describedby={&id}
                    onmouseenter={toggle.reform(|_| true)} onmouseleave={toggle.reform(|_| false)}
                    onfocus={toggle.reform(|_| true)} onblur={toggle.reform(|_| false)} onclick={toggle.reform(|_| true)}
                >{"?"}</button>
                <span ref={tip} popover="auto" role="tooltip" {id}>{&props.text}</span>
            </span>
        }
    }
}

pub(super) fn field(
    id: &AttrValue,
    label: &AttrValue,
    help: &AttrValue,
    control: Html,
    error: Option<&str>,
) -> Html {
    html! {
        <div class="field">
            <div class="field-name"><label for={id}>{label}</label><Help text={help} /></div>
            {control}
            if let Some(error) = error {
                <p class="field-error" id={format!("{id}-error")} role="alert">{error}</p>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct PanelProps {
    pub title: AttrValue,
    #[prop_or_default]
    pub help: AttrValue,
    pub children: Html,
}

/// Controls under a heading.
#[component]
pub fn Panel(props: &PanelProps) -> Html {
    html! {
        <section class="panel">
            <div class="panel-name"><h2>{&props.title}</h2><Help text={&props.help} /></div>
            {props.children.clone()}
        </section>
    }
}
