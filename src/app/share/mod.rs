//! Passing a line on: as a link, as a frame in another page, and by messages to and from that page.

mod embed;
mod messages;

use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

pub use messages::use_messages;

use super::address::Address;
use super::controls::{Button, Dialog, Icon, download};
use super::{Action, Notice, pool, use_store};
use crate::draw::text::decimals;
use crate::worker::calls::document::WriteLink;
use embed::EmbedDialog;

/// Browsers take far more, but mail programs, chats and course platforms cut addresses around here.
const LONGEST_LINK: usize = 16_000;

/// False where the browser has no clipboard for pages, as on plain HTTP, or refuses it.
pub async fn copy(text: &str) -> bool {
    let clipboard = gloo::utils::window().navigator().clipboard();
    !JsValue::from(&clipboard).is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// Text to be copied by hand.
fn selectable(label: &'static str, text: &str) -> Html {
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
    html! { <textarea class="code" rows="4" readonly=true aria-label={label} value={text.to_owned()} {onfocus} /> }
}

#[derive(Clone, PartialEq)]
enum Open {
    Embed,
    /// A link that did not get to the clipboard.
    Link(AttrValue),
}

fn link_dialog(title: &str, link: &AttrValue, on_close: Callback<()>) -> Html {
    if link.len() <= LONGEST_LINK {
        return html! {
            <Dialog title="Copy this link" {on_close}>
                <p>{"The browser does not let this page write to the clipboard, so select the link and copy it."}</p>
                {selectable("Link", link)}
            </Dialog>
        };
    }
    let (name, text) = (format!("{title}.taktline"), link.clone());
    let save = move |()| download(&name, "application/octet-stream", text.as_bytes());
    html! {
        <Dialog title="Too long for a link" {on_close} actions={html! { <Button label="Download the file" primary=true on_click={save} /> }}>
            <p>{format!(
                "A link to this line would have {} characters, and would be cut off on its way. Send it as a file \
                 instead: opened in Taktline, it restores the line, the settings and the plan.",
                decimals(link.len() as f64, 0),
            )}</p>
        </Dialog>
    }
}

/// The Copy link and Embed buttons.
#[component]
pub fn Share() -> Html {
    let (store, open) = (use_store(), use_state(|| None));
    let (state, opener) = (store.clone(), open.setter());
    let copy_link = move |()| {
        let (content, dispatcher, opener) = (state.content(), state.dispatcher(), opener.clone());
        spawn_local(async move {
            match pool::ask(WriteLink(content))
                .await
                .map(|payload| Address::parse(&format!("p={payload}")).url())
            {
                Ok(link) if link.len() > LONGEST_LINK || !copy(&link).await => {
                    opener.set(Some(Open::Link(link.into())))
                }
                Ok(_) => dispatcher
                    .dispatch(Action::Notify(Notice::done("Link copied, with the settings and the plan"))),
                Err(cause) => {
                    dispatcher.dispatch(Action::Notify(Notice::error("The link could not be made", cause)))
                }
            }
        });
    };
    let (opener, closer) = (open.setter(), open.setter());
    let on_close = Callback::from(move |()| closer.set(None));
    html! {
        <>
            <Button label="Copy link" icon={Icon::LINK} disabled={store.opened == 0} on_click={copy_link} />
            <Button label="Embed" icon={Icon::CODE} disabled={store.opened == 0 || store.problem.is_err()}
                on_click={move |()| opener.set(Some(Open::Embed))} />
            {open.as_ref().map(|open| match open {
                Open::Embed => html! { <EmbedDialog {on_close} /> },
                Open::Link(link) => link_dialog(store.title(), link, on_close),
            })}
        </>
    }
}
