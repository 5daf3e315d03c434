//! Keeping the page and its address in step, in both directions.

use gloo::events::EventListener;
use gloo::utils::window;
use yew::prelude::*;

use super::address::{Address, Source, show_line};
use super::state::{Dispatcher, Origin, Screen};
use super::{Action, Store, open, storage};

fn follow(dispatcher: &Dispatcher, first: bool) {
    let address = Address::current();
    let embed = address.embed();
    let last_saved = || storage::latest().filter(|_| embed.is_none()).map(Source::Saved);
    match address.source() {
        Some(source) => open::source(dispatcher, source, address.is_on("run")),
        None if !first => {}
        None => match last_saved() {
            Some(source) => open::source(dispatcher, source, false),
            None => open::first_example(dispatcher),
        },
    }
    dispatcher.dispatch(Action::Show(address.screen()));
    dispatcher.dispatch(Action::SetEmbed(embed));
}

/// Opens what the address names, now and whenever it changes, and keeps it in step with the page.
#[hook]
pub fn use_address(store: &Store) {
    let started = use_mut_ref(|| false);
    let in_step = started.clone();
    use_effect_with((store.screen, store.opened), move |(screen, _)| {
        if *in_step.borrow() {
            let (mut address, name) = (Address::current(), screen.title().to_lowercase());
            address.set("screen", Some(name.as_str()).filter(|_| *screen != Screen::Balance));
            address.show();
        }
    });
    // Until it is saved, the user's own line has no address.
    use_effect_with((store.opened, store.opened > 0 && store.origin == Origin::Own), |&(_, unnamed)| {
        if unnamed {
            show_line("");
        }
    });
    use_effect_with(store.dispatcher(), move |dispatcher| {
        follow(dispatcher, true);
        *started.borrow_mut() = true;
        let dispatcher = dispatcher.clone();
        let listener = EventListener::new(&window(), "hashchange", move |_| follow(&dispatcher, false));
        move || drop(listener)
    });
}
