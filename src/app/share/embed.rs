//! The Embed dialog: a choice of pictures and controls, the snippet, and the frame that it gives.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::link::{LONGEST_LINK, selectable};
use super::{address_of, copy};
use crate::app::controls::{Button, Dialog, NumberField, Panel, Toggle, change};
use crate::app::pictures::Kind;
use crate::app::state::{Control, Embed};
use crate::app::{use_call, use_store};
use crate::draw::escape;
use crate::worker::calls::document::{Content, WriteLink};

#[derive(Clone, PartialEq)]
struct Options {
    embed: Embed,
    run: bool,
    height: f64,
}

fn set<T: PartialEq>(list: &mut Vec<T>, item: T, present: bool) {
    list.retain(|other| *other != item);
    list.extend(present.then_some(item));
}

fn form(options: &UseStateHandle<Options>) -> Html {
    let embed = &options.embed;
    let picture = |kind: &Kind| {
        let id = kind.id();
        let on_change =
            change(options, move |options, on| set(&mut options.embed.pictures, id.to_owned(), on));
        html! { <Toggle label={kind.title()} checked={embed.pictures.iter().any(|shown| shown == id)} {on_change} /> }
    };
    let control = |control: Control| {
        let on_change = change(options, move |options, on| set(&mut options.embed.controls, control, on));
        html! { <Toggle label={control.title()} checked={embed.controls.contains(&control)} {on_change} /> }
    };
    html! {
        <div class="embed-options">
            <Toggle label="Exercise" checked={embed.exercise}
                help="Students balance the line by hand, then reveal the optimum."
                on_change={change(options, |options, on| options.embed.exercise = on)} />
            if !embed.exercise {
                <Toggle label="Solve on opening" checked={options.run} help="Otherwise the frame opens with the plan that you see now."
                    on_change={change(options, |options, on| options.run = on)} />
                <Panel title="Pictures" help="Each shows only where it applies to the line. With none chosen, all do.">
                    {for Kind::ALL.iter().map(picture)}
                </Panel>
                <Panel title="Controls">{for Control::ALL.map(control)}</Panel>
            }
            <NumberField label="Height (px)" whole=true min={200.0} max={4000.0} value={options.height}
                on_change={change(options, |options, height: Option<f64>| options.height = height.unwrap_or(options.height))} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct EmbedDialogProps {
    pub on_close: Callback<()>,
}

#[component]
pub fn EmbedDialog(props: &EmbedDialogProps) -> Html {
    let store = use_store();
    let options = use_state(|| Options { embed: Embed::default(), run: true, height: 780.0 });
    // The snippet that was last copied, and whether the browser allowed it.
    let copied = use_state(|| None::<(String, bool)>);
    let (state, with_plan) = (store.clone(), !options.run && !options.embed.exercise);
    let payload = use_call((with_plan, options.embed.exercise), move |&(with_plan, is_exercise)| {
        let mut content = state.content();
        // A start would give the answer away.
        content.settings.iter_mut().filter(|_| is_exercise).for_each(|settings| settings.starts.clear());
        Some(WriteLink(Content { plan: content.plan.filter(|_| with_plan), ..content }))
    });
    let url = payload.value.map(|payload| {
        let mut address = address_of(&payload);
        address.set("run", (options.run && !options.embed.exercise).then_some("1"));
        address.set_embed(&options.embed);
        address.url()
    });
    let snippet = url.as_ref().map_or_else(String::new, |url| {
        let (url, title, height) = (escape(url), escape(store.title()), options.height);
        format!(r#"<iframe src="{url}" title="Taktline: {title}" width="100%" height="{height}" style="border:0" allow="fullscreen" loading="lazy"></iframe>"#)
    });
    let (text, setter) = (snippet.clone(), copied.setter());
    let copy_snippet = move |()| {
        let (text, setter) = (text.clone(), setter.clone());
        spawn_local(async move { setter.set(Some((text.clone(), copy(&text).await))) });
    };
    let local = url.as_ref().is_some_and(|url| url.starts_with("file:"));
    let remark = match copied.as_ref().filter(|(text, _)| *text == snippet) {
        Some((_, true)) => "Copied. Paste it into the HTML of your page.",
        Some((_, false)) => "The browser refused the clipboard: select the snippet and copy it.",
        None if local => {
            "This copy of Taktline is a file on your computer. Upload it, and put its address before the #."
        }
        None if snippet.len() > LONGEST_LINK => {
            "This line is so large that some platforms will cut the snippet off."
        }
        None => {
            payload.error.as_deref().unwrap_or("The line travels inside the snippet; nothing is uploaded.")
        }
    };
    let actions = html! {
        <>
            <p class="hint" role="status">{remark}</p>
            <Button label="Copy snippet" primary=true disabled={url.is_none()} on_click={copy_snippet} />
        </>
    };
    html! {
        <Dialog title="Embed in a page" wide=true on_close={&props.on_close} {actions}>
            <div class="embed">
                {form(&options)}
                <div class="embed-result">
                    <div class="embed-preview" tabindex="0">
                        <>{for url.filter(|_| !local).map(|url| html! {
                            <iframe key={url.as_str()} title="Preview" src={url.clone()} height={options.height.to_string()} />
                        })}</>
                        if local { <p class="hint">{"A file on this computer cannot be shown in a frame. The preview appears once it is uploaded."}</p> }
                    </div>
                    {selectable("Snippet", &snippet)}
                </div>
            </div>
        </Dialog>
    }
}
