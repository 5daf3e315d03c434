//! The experiment in the form and the results on screen, which stay while other screens are shown.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::window;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::archive;
use super::runner::Progress;
use crate::app::address::Address;
use crate::app::{Shared, pool, storage};
use crate::lab::form::{Edit, Form, is_log};
use crate::worker::calls::lab::{Analyse, Compose, Findings};

/// The preference that holds the experiment in the form.
const DRAFT: &str = "experiment";

#[derive(Clone, Default)]
pub struct Session {
    version: u64,
    pub form: Option<Shared<Form>>,
    /// The experiment whose results are on screen. An edit leaves them there until it has its own.
    pub shown: Option<Shared<Form>>,
    pub log: Rc<RefCell<String>>,
    pub findings: Option<Shared<Findings>>,
    /// The problem to show in detail, once the user has picked one.
    pub focus: Option<usize>,
    /// How many workers to use, once the user has said so.
    pub workers: Option<u32>,
    pub progress: Option<Progress>,
    pub failure: Option<String>,
    /// Whether the browser has refused to store a run.
    pub unsaved: bool,
}

impl PartialEq for Session {
    fn eq(&self, other: &Self) -> bool {
        self.version == other.version
    }
}

impl Session {
    pub fn is_running(&self) -> bool {
        self.progress.is_some()
    }

    pub fn workers(&self) -> u32 {
        self.workers.unwrap_or_else(|| pool::cores().min(16) as u32)
    }

    /// The runs that the shown experiment lacks.
    pub fn left(&self) -> Option<usize> {
        self.findings.as_ref().map(|findings| findings.total - findings.done)
    }

    /// Puts an experiment's results on screen; [`analyse`] fills in what they say.
    pub fn show(&mut self, form: Option<Shared<Form>>, log: String) {
        (self.shown, self.log) = (form, Rc::new(RefCell::new(log)));
        (self.findings, self.focus, self.unsaved) = (None, None, false);
    }
}

thread_local! {
    static SESSION: RefCell<Session> = RefCell::default();
    static SCREEN: RefCell<Option<UseForceUpdateHandle>> = const { RefCell::new(None) };
    /// Edits wait their turn, since each starts from the one before.
    static EDITS: RefCell<Vec<Edit>> = const { RefCell::new(Vec::new()) };
}

pub fn current() -> Session {
    SESSION.with_borrow(Session::clone)
}

pub fn change(change: impl FnOnce(&mut Session)) {
    let mut session = current();
    change(&mut session);
    publish(session);
}

fn publish(mut session: Session) {
    session.version += 1;
    SESSION.set(session);
    SCREEN.with_borrow(Clone::clone).iter().for_each(UseForceUpdateHandle::force_update);
}

pub fn fail(cause: String) {
    change(|session| session.failure = Some(cause));
}

/// Brings the tables and pictures up to date with the log.
pub async fn analyse() {
    let Session { log, focus, .. } = current();
    let text = log.borrow().clone();
    if !text.is_empty() {
        match pool::ask(Analyse(text, focus)).await {
            _ if !Rc::ptr_eq(&log, &current().log) => {}
            Ok(findings) => change(|session| session.findings = Some(Shared::new(findings))),
            Err(cause) => fail(cause),
        }
    }
}

pub fn discard() {
    let shown = current().shown;
    change(|session| session.show(None, String::new()));
    spawn_local(async move {
        if let Some(shown) = shown {
            archive::discard(&shown.key).await;
        }
    });
}

/// Whether the form has taken in every edit, so that a run starts from what the user sees.
pub fn is_settled() -> bool {
    EDITS.with_borrow(Vec::is_empty)
}

pub fn edit(edit: Edit) {
    let idle = is_settled();
    EDITS.with_borrow_mut(|edits| edits.push(edit));
    if idle {
        spawn_local(async {
            while let Some(edit) = EDITS.with_borrow(|edits| edits.first().cloned()) {
                apply(edit).await;
                EDITS.with_borrow_mut(|edits| edits.remove(0));
            }
        });
    }
}

async fn apply(edit: Edit) {
    if current().is_running() {
        return fail("An experiment is running. Stop it before opening another.".to_owned());
    }
    let opened =
        if let Edit::Read(text) = &edit { Some(text.clone()).filter(|text| is_log(text)) } else { None };
    let json = current().form.map(|form| form.json.clone()).unwrap_or_default();
    let (form, failure) = match pool::ask(Compose(json.clone(), edit)).await {
        Ok(form) => (form, None),
        Err(cause) if !json.is_empty() => return fail(cause),
        Err(cause) => match pool::ask(Compose(json, Edit::Preset(0))).await {
            Ok(form) => (form, Some(cause)),
            Err(cause) => return fail(cause),
        },
    };
    storage::set_preference(DRAFT, &form.json);
    let (form, stored) = (Shared::new(form), opened.is_none());
    let log = match opened {
        Some(log) => log.trim_end().to_owned() + "\n",
        None => archive::log(&form.key).await,
    };
    // An opened log does not replace runs that were made here.
    let saved =
        stored || (archive::log(&form.key).await.is_empty() && archive::keep(&form.key, None, &log).await);
    let has_results = !log.is_empty();
    change(|session| {
        if has_results {
            session.show(Some(form.clone()), log);
            session.unsaved = !saved;
        }
        (session.form, session.failure) = (Some(form), failure);
    });
    if has_results {
        analyse().await;
    }
}

/// Opens the experiment that the address names, and takes it out so that a reload keeps later edits.
fn follow_address() -> bool {
    let mut address = Address::current();
    let payload = address.get("experiment");
    address.set("experiment", None);
    address.show();
    payload.map(|payload| edit(Edit::Read(payload))).is_some()
}

#[hook]
pub fn use_session() -> Session {
    let screen = use_force_update();
    use_effect_with((), move |()| {
        SCREEN.set(Some(screen));
        if !follow_address() && current().form.is_none() && is_settled() {
            edit(storage::preference(DRAFT).map_or(Edit::Preset(0), Edit::Read));
        }
        let listener = EventListener::new(&window(), "hashchange", |_| _ = follow_address());
        move || drop((listener, SCREEN.take()))
    });
    current()
}
