//! The experiment in the form and the results on screen, which stay while other screens are shown.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::window;
use js_sys::{JSON, Reflect};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::archive::{self, Refusal};
use crate::app::address::Address;
use crate::app::{Shared, pool, storage};
use crate::lab::VERSION;
use crate::lab::form::{Edit, Form, is_log};
use crate::worker::calls::lab::{Analyse, Compose, Findings};

/// The preference that holds the experiment in the form.
const DRAFT: &str = "experiment";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    /// The problem being read, from 1, until the runs start.
    pub reading: Option<usize>,
    pub runs_left: usize,
    /// Of the effort that was left at the start.
    pub share: f64,
    pub seconds: f64,
}

#[derive(Default)]
pub struct Log {
    pub text: RefCell<String>,
    /// The bytes of it that the analysis has been sent.
    analysed: Cell<usize>,
}

#[derive(Clone, Default)]
pub struct Session {
    version: u64,
    pub form: Option<Shared<Form>>,
    /// The experiment whose results are on screen. An edit leaves them there until it has its own.
    pub shown: Option<Shared<Form>>,
    pub log: Rc<Log>,
    pub findings: Option<Shared<Findings>>,
    /// The problem to show in detail, once the user has picked one.
    pub focus: Option<usize>,
    /// How many workers to use, once the user has said so.
    pub workers: Option<u32>,
    pub progress: Option<Progress>,
    pub failure: Option<String>,
    /// Set once a run could not be stored.
    pub unsaved: Option<Refusal>,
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

    /// Whether the results on screen are this experiment's.
    pub fn shows(&self, form: &Form) -> bool {
        self.shown.as_ref().is_some_and(|shown| shown.key == form.key)
    }

    /// The runs that the shown experiment lacks.
    pub fn left(&self) -> Option<usize> {
        self.findings.as_ref().map(|findings| findings.total - findings.done)
    }

    /// Puts an experiment's results on screen; [`analyse`] fills in what they say.
    pub fn show(&mut self, form: Option<Shared<Form>>, log: String) {
        (self.shown, self.log) = (form, Rc::new(Log { text: RefCell::new(log), ..Log::default() }));
        (self.findings, self.focus, self.unsaved) = (None, None, None);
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
    while !log.text.borrow().is_empty() {
        let from = log.analysed.replace(log.text.borrow().len());
        let lines = log.text.borrow()[from..].to_owned();
        match pool::ask(Analyse { from, lines, focus }).await {
            _ if !Rc::ptr_eq(&log, &current().log) => return,
            Ok(None) => log.analysed.set(0),
            Ok(Some(findings)) => return change(|session| session.findings = Some(Shared::new(findings))),
            Err(cause) => return fail(cause),
        }
    }
}

pub fn discard() {
    let shown = current().shown;
    change(|session| {
        session.show(None, String::new());
        session.failure = None;
    });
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

/// What the form starts with: the draft if there is one, else the first preset.
fn first_edit() -> Edit {
    storage::preference(DRAFT).map_or(Edit::Preset(0), Edit::Read)
}

/// A draft that a later release wrote is left for that release.
fn save_draft(json: &str) {
    let version = |draft: String| Reflect::get(&JSON::parse(&draft).ok()?, &"version".into()).ok()?.as_f64();
    if storage::preference(DRAFT).and_then(version).is_none_or(|version| version <= f64::from(VERSION)) {
        storage::set_preference(DRAFT, json);
    }
}

/// The form after an edit. If the very first edit is refused, there must still be a form, so it comes with
/// the cause.
async fn compose(edit: Edit) -> Result<(Form, Option<String>), String> {
    let json = current().form.map(|form| form.json.clone());
    let cause = match pool::ask(Compose(json.clone().unwrap_or_default(), edit)).await {
        Ok(form) => {
            save_draft(&form.json);
            return Ok((form, None));
        }
        Err(cause) => cause,
    };
    for fallback in [first_edit(), Edit::Preset(0)].into_iter().filter(|_| json.is_none()) {
        if let Ok(form) = pool::ask(Compose(String::new(), fallback)).await {
            return Ok((form, Some(cause)));
        }
    }
    Err(cause)
}

async fn apply(edit: Edit) {
    if current().is_running() {
        return fail("An experiment is running. Stop it before opening another.".to_owned());
    }
    let opened = match &edit {
        Edit::Read(text) if is_log(text) => Some(text.trim().to_owned() + "\n"),
        _ => None,
    };
    let (form, failure) = match compose(edit).await {
        Ok((form, failure)) => (Shared::new(form), failure),
        Err(cause) => return fail(cause),
    };
    let stored = archive::log(&form.key).await;
    let results = match opened {
        Some(log) if stored.is_empty() => Some((archive::keep(&form.key, None, &log).await.err(), log)),
        // An opened log does not replace runs that were made here.
        Some(log) => Some((Some(Refusal::NoRoom), log)),
        // The runs on screen may be more than storage could take.
        None if stored.is_empty() || (current().shows(&form) && current().unsaved.is_some()) => None,
        None => Some((None, stored)),
    };
    let has_results = results.is_some();
    change(|session| {
        if let Some((unsaved, log)) = results {
            session.show(Some(form.clone()), log);
            session.unsaved = unsaved;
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
            edit(first_edit());
        }
        let listener = EventListener::new(&window(), "hashchange", |_| _ = follow_address());
        move || drop((listener, SCREEN.take()))
    });
    current()
}
