//! Passing a line on: as a link, as a frame in another page, and by messages to and from that page.

mod clipboard;
mod embed;
mod link;
mod messages;

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

pub use clipboard::copy;
pub use link::address_of;
pub use messages::use_messages;

use super::controls::{Button, Dialog, Icon, download};
use super::state::Dispatcher;
use super::{Action, Notice, pool, use_store};
use crate::draw::text::decimals;
use crate::worker::calls::document::{Content, WriteLink};
use embed::EmbedDialog;
use link::{LONGEST_LINK, selectable};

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

async fn copy_link(content: Content, dispatcher: Dispatcher, opener: UseStateSetter<Option<Open>>) {
    let made = Rc::new(Cell::new(Err(String::new())));
    let keep = Rc::clone(&made);
    let copied = clipboard::copy_when_made(async move {
        let link = pool::ask(WriteLink(content)).await.map(|payload| address_of(&payload).url());
        keep.set(link.clone());
        link.ok().filter(|link| link.len() <= LONGEST_LINK)
    })
    .await;
    let notice = match made.replace(Err(String::new())) {
        // A browser that takes no promise may still take the text, shortly after the click.
        Ok(link) if copied || (link.len() <= LONGEST_LINK && copy(&link).await) => {
            if link.starts_with("file:") {
                let detail =
                    "It points to this file on your disk. Others can paste it onto their own Taktline page.";
                Notice::note("Link copied, for this computer", detail)
            } else {
                Notice::done("Link copied, with the settings and the plan")
            }
        }
        Ok(link) => return opener.set(Some(Open::Link(link.into()))),
        Err(cause) => Notice::error("The link could not be made", cause),
    };
    dispatcher.dispatch(Action::Notify(notice));
}

/// The Copy link and Embed buttons.
#[component]
pub fn Share() -> Html {
    let (store, open) = (use_store(), use_state(|| None));
    let (state, opener) = (store.clone(), open.setter());
    let copy_link = move |()| spawn_local(copy_link(state.content(), state.dispatcher(), opener.clone()));
    let (opener, closer) = (open.setter(), open.setter());
    let on_close = Callback::from(move |()| closer.set(None));
    html! {
        <>
            <Button label="Copy link" icon={Icon::LINK} disabled={!store.offers_line()} on_click={copy_link} />
            <Button label="Embed" icon={Icon::CODE} disabled={!store.offers_line() || store.problem.is_err()}
                on_click={move |()| opener.set(Some(Open::Embed))} />
            {open.as_ref().map_or_else(Html::default, |open| match open {
                Open::Embed => html! { <EmbedDialog {on_close} /> },
                Open::Link(link) => link_dialog(store.title(), link, on_close),
            })}
        </>
    }
}
