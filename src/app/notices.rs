//! The notices, in a corner above every screen, and the remarks that stand within one.

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::controls::{Button, Icon};
use super::state::{Tone, send};
use super::{Action, Notice, use_store};

const DONE_MILLISECONDS: u32 = 4000;

/// Errors are written to follow a place, as in "line 3: …"; standing alone they become sentences.
pub fn sentence(text: &str) -> String {
    let mut letters = text.chars();
    // The name of a field keeps its spelling.
    let is_word =
        text.split(' ').next().is_some_and(|word| word.bytes().all(|byte| byte.is_ascii_alphabetic()));
    let start = letters.next().map(|first| if is_word { first.to_ascii_uppercase() } else { first });
    let end = if text.ends_with(['.', '?', '!']) { "" } else { "." };
    start.into_iter().chain(letters).chain(end.chars()).collect()
}

#[derive(PartialEq, Properties)]
struct CardProps {
    notice: Notice,
    on_dismiss: Callback<Notice>,
}

#[component]
fn Card(CardProps { notice, on_dismiss }: &CardProps) -> Html {
    let dismissed = notice.clone();
    let dismiss = on_dismiss.reform(move |()| dismissed.clone());
    let (expire, tone) = (dismiss.clone(), notice.tone);
    use_effect_with(notice.clone(), move |_| {
        let timer = (tone == Tone::Done).then(|| Timeout::new(DONE_MILLISECONDS, move || expire.emit(())));
        move || drop(timer)
    });
    let (class, role) = match tone {
        Tone::Done => ("notice done", "status"),
        Tone::Note => ("notice", "status"),
        Tone::Error => ("notice error", "alert"),
    };
    html! {
        <div {class} {role}>
            <strong>{&notice.title}</strong>
            <Button label="Dismiss" icon={Icon::CLOSE} compact=true on_click={dismiss} />
            if !notice.detail.is_empty() {
                <div class="notice-detail" tabindex="0">
                    {for notice.detail.lines().map(|line| html! { <p>{sentence(line)}</p> })}
                </div>
            }
        </div>
    }
}

#[component]
pub fn Notices() -> Html {
    let store = use_store();
    use_effect_with(store.dispatcher(), |dispatcher| {
        let dispatcher = dispatcher.clone();
        // Raised by static/offline.js.
        let listener = EventListener::new(&gloo::utils::window(), "taktline-update", move |_| {
            let detail = "Reload the page to use it. Until then, this one goes on working.";
            dispatcher.dispatch(Action::Notify(Notice::note("A new release of Taktline is ready", detail)));
        });
        move || drop(listener)
    });
    let on_dismiss = send(&store, Action::Dismiss);
    let card = |notice: &Notice| html! { <Card key={notice.title.as_str()} notice={notice.clone()} on_dismiss={&on_dismiss} /> };
    html! { <div class="notices" aria-live="polite">{for store.notices.iter().map(card)}</div> }
}

/// After a panic nothing renders any more, so this writes to the document itself.
pub fn show_crash(cause: &str) {
    let document = gloo::utils::document();
    if let (Ok(banner), Some(body)) = (document.create_element("p"), document.body()) {
        banner.set_class_name("crash");
        banner.set_attribute("role", "alert").ok();
        banner.set_text_content(Some(&format!(
            "Taktline has failed. Reload the page: saved work is kept. ({cause})"
        )));
        body.append_child(&banner).ok();
    }
    web_sys::console::error_1(&cause.into());
}

/// More lines in a remark would push the pictures out of sight.
const MOST_SHOWN: usize = 5;

/// The first of these lines under a title; nothing without any.
pub fn remark<'a>(
    tone: &'static str,
    title: &'static str,
    lines: impl ExactSizeIterator<Item = &'a String>,
) -> Html {
    let count = lines.len();
    html! {
        if count > 0 {
            <section class={classes!("remark", tone)}>
                <h2>{title}</h2>
                <ul>
                    {for lines.take(MOST_SHOWN).map(|line| html! { <li>{sentence(line)}</li> })}
                    if count > MOST_SHOWN {
                        <li>{format!("And {} more.", count - MOST_SHOWN)}</li>
                    }
                </ul>
            </section>
        }
    }
}
