//! An experiment's progress and exports, above its results or, before there are any, the studies.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::archive::Refusal;
use super::parts::{boxed, button, hint};
use super::runner;
use super::session::{self, Progress, Session, current, edit, fail};
use super::views::Views;
use crate::app::controls::download;
use crate::app::pool;
use crate::app::state::Dispatcher;
use crate::draw::text::{count, decimals};
use crate::lab::form::{Edit, Form, duration};
use crate::worker::calls::lab::ExportResults;

const UNSAVED: &str =
    "These runs are not in the browser's storage, so a reload loses them. Export the log to keep them.";
const NEWER: &str = "A newer release of Taktline holds this browser's stored runs, so these are not stored. Export the \
                     log to keep them, then reload the page to get that release.";
const WELCOME: &str = "Pick problems, algorithms and a budget, or one of the papers' studies, and press Run. The tables, \
                       tests and figures appear as the runs finish, and every finished run is kept in this browser.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub session: Session,
    pub dispatcher: Dispatcher,
}

fn export((label, extension): (&'static str, &'static str)) -> Html {
    let save = move |()| {
        let call = ExportResults(current().log.text.borrow().clone(), extension.to_owned());
        spawn_local(async move {
            let name = format!("results.{extension}");
            pool::ask(call)
                .await
                .map_or_else(fail, |bytes| download(&name, "application/octet-stream", &bytes.0));
        });
    };
    button(label, save.into())
}

/// A card for each study. Its quick size starts at once; the paper's can take days, so it only fills the form.
fn studies(form: &Form) -> Html {
    let card = |(full, (name, about)): (usize, &(String, String))| {
        let quick = move |()| {
            edit(Edit::Preset(full - 1));
            runner::start();
        };
        let buttons = vec![
            button("Run in a minute", quick.into()),
            button("Set up the paper's size", (move |()| edit(Edit::Preset(full))).into()),
        ];
        html! { <section class="card lab-study" aria-label={name.clone()}><h2>{name}</h2>{hint(about)}{boxed("lab-buttons", buttons)}</section> }
    };
    boxed("lab-studies", form.presets.iter().enumerate().skip(2).step_by(2).map(card).collect())
}

fn status(session: &Session) -> (String, Option<f64>) {
    let findings = session.findings.as_deref();
    let of_all = |left: usize| match findings {
        Some(findings) => format!(
            "{} of {}",
            decimals(findings.total.saturating_sub(left) as f64, 0),
            count(findings.total, "run")
        ),
        None => "Starting".to_owned(),
    };
    match &session.progress {
        Some(Progress { reading: Some(problem), .. }) => (format!("Reading problem {problem}…"), Some(0.0)),
        Some(Progress { runs_left, share, seconds, .. }) if *share > 0.0 && *seconds > 1.0 => (
            format!("{}, about {} left", of_all(*runs_left), duration(seconds / share - seconds)),
            Some(*share),
        ),
        Some(Progress { runs_left: 0, .. }) => ("Starting".to_owned(), Some(0.0)),
        Some(progress) => (of_all(progress.runs_left), Some(progress.share)),
        None => {
            let edited = session.form.as_ref().is_some_and(|form| !session.shows(form));
            let note = if edited { ", from before the form was changed" } else { "" };
            (session.left().map_or_else(|| WELCOME.to_owned(), |left| of_all(left) + note), None)
        }
    }
}

#[component]
pub fn ResultsView(Props { session, dispatcher }: &Props) -> Html {
    let (findings, (status, share)) = (session.findings.clone(), status(session));
    let title = findings.as_ref().map_or("Compare algorithms", |findings| {
        if findings.name.is_empty() { "Results" } else { &findings.name }
    });
    let kinds = [("Runs as CSV", "csv"), ("Excel", "xlsx"), ("LaTeX", "tex"), ("Log", "jsonl")];
    let mut actions: Vec<_> = kinds.into_iter().filter(|_| findings.is_some()).map(export).collect();
    let discard = |()| {
        if gloo::utils::window().confirm_with_message("Discard all finished runs of this experiment?")
            == Ok(true)
        {
            session::discard();
        }
    };
    // Stored runs that cannot be analysed can still be discarded.
    actions.extend(
        (session.shown.is_some() && !session.is_running()).then(|| button("Discard", discard.into())),
    );
    let remark = |class: &'static str, text: &str| html! { <p {class} role="alert">{text}</p> };
    html! {
        <div class="workspace">
            <section class="summary lab-status" data-testid="lab-status" data-done={findings.as_ref().map(|findings| findings.done.to_string())}>
                <div><h1>{title}</h1>{hint(&status)}</div>
                {boxed("lab-buttons", actions)}
                <progress aria-label="Progress" hidden={share.is_none()} value={share.unwrap_or(0.0).to_string()} />
            </section>
            if let Some(cause) = &session.failure { {remark("remark bad", cause)} }
            if let Some(refusal) = session.unsaved { {remark("remark warn", if refusal == Refusal::Newer { NEWER } else { UNSAVED })} }
            if let Some(findings) = findings.filter(|findings| findings.done > 0) {
                <Views {findings} dispatcher={dispatcher.clone()} />
            } else if let Some(form) = session.form.as_ref().filter(|_| !session.is_running()) {
                {studies(form)}
            }
        </div>
    }
}
