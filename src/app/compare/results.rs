//! An experiment's progress, tables and pictures.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::form::{boxed, button, hint};
use super::runner::{self, Progress};
use super::session::{self, Session, change, current, fail};
use crate::app::controls::{Choice, Select, download};
use crate::app::pictures::tools::choice;
use crate::app::pictures::{Drawing, Figure, Gesture};
use crate::app::state::{Dispatcher, Origin, Screen};
use crate::app::{Action, Document, Shared, pool};
use crate::draw::text::{count, decimals};
use crate::draw::{Scene, Subject, View};
use crate::lab::analysis::Detail;
use crate::lab::charts;
use crate::lab::form::duration;
use crate::worker::calls::lab::{ExportResults, Findings, RecallRun};

const UNSAVED: &str =
    "These runs are not in the browser's storage, so a reload loses them. Export the log to keep them.";
const WELCOME: &str = "Pick problems, algorithms and a budget, or one of the papers' studies, and press Run. The tables, \
                       tests and figures appear as the runs finish, and every finished run is kept in this browser.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub session: Session,
    pub dispatcher: Dispatcher,
}

fn export(label: &'static str, extension: &'static str) -> Html {
    let save = move |()| {
        let call = ExportResults(current().log.borrow().clone(), extension.to_owned());
        spawn_local(async move {
            let name = format!("results.{extension}");
            pool::ask(call)
                .await
                .map_or_else(fail, |bytes| download(&name, "application/octet-stream", &bytes.0));
        });
    };
    button(label, save.into())
}

/// Shows a run on the Balance screen: made again if it repeats, else by the plan that was kept.
async fn open_run(problem: usize, run: usize, dispatcher: Dispatcher) -> Result<(), String> {
    let Session { shown: Some(shown), log, .. } = current() else { return Ok(()) };
    let (spec, _) = runner::prepare(&shown, problem).await?;
    let call = RecallRun(log.borrow().clone(), run, spec);
    let content = pool::ask(call).await?;
    dispatcher.dispatch(Action::Open(Document {
        solve: content.plan.is_none(),
        content,
        origin: Origin::Own,
    }));
    dispatcher.dispatch(Action::Show(Screen::Balance));
    Ok(())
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
            let edited = session
                .form
                .as_ref()
                .zip(session.shown.as_ref())
                .is_some_and(|(form, shown)| form.key != shown.key);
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
    let mut actions =
        vec![export("CSV", "csv"), export("Excel", "xlsx"), export("LaTeX", "tex"), export("Log", "jsonl")];
    let discard = |()| {
        if gloo::utils::window().confirm_with_message("Discard all finished runs of this experiment?")
            == Ok(true)
        {
            session::discard();
        }
    };
    actions.extend((!session.is_running()).then(|| button("Discard", discard.into())));
    let remark = |class: &'static str, text: &str| html! { <p {class} role="alert">{text}</p> };
    html! {
        <div class="workspace">
            <section class="summary lab-status" data-testid="lab-status" data-done={findings.as_ref().map(|findings| findings.done.to_string())}>
                <div><h1>{title}</h1>{hint(&status)}</div>
                {boxed("lab-buttons", if findings.is_some() { actions } else { Vec::new() })}
                <progress aria-label="Progress" hidden={share.is_none()} value={share.unwrap_or(0.0).to_string()} />
            </section>
            if let Some(cause) = &session.failure { {remark("remark bad", cause)} }
            if session.unsaved { {remark("remark warn", UNSAVED)} }
            if let Some(findings) = findings.filter(|findings| findings.done > 0) {
                <Views {findings} dispatcher={dispatcher.clone()} />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ViewsProps {
    findings: Shared<Findings>,
    dispatcher: Dispatcher,
}

/// What a picture is drawn from: the findings, and which of its kind it is.
type Input = (Shared<Findings>, [usize; 2]);

fn figure(
    [name, title, help]: [&'static str; 3],
    input: Input,
    draw: fn(&Input, View) -> Scene,
    tools: Html,
    on_gesture: Callback<Gesture>,
) -> Html {
    html! { <Figure key={name} {name} {title} {help} draw={Drawing::of(input, draw)} height=300 {tools} {on_gesture} /> }
}

fn in_detail((findings, _): &Input, view: View, draw: &dyn Fn(&Detail, View) -> Scene) -> Scene {
    findings.detail.as_ref().map(|detail| draw(detail, view)).unwrap_or_default()
}

fn problem_figures(
    ViewsProps { findings, dispatcher }: &ViewsProps,
    detail: &Detail,
    axes: &UseStateHandle<usize>,
) -> Vec<Html> {
    let (input, problem, dispatcher) =
        (|which| (findings.clone(), which), detail.problem, dispatcher.clone());
    let on_run = move |gesture| {
        if let Gesture::Pick(Subject::Choice(run)) = gesture {
            let opening = open_run(problem, run, dispatcher.clone());
            spawn_local(async move { opening.await.unwrap_or_else(fail) });
        }
    };
    let convergence = [
        "lab-convergence",
        "Convergence",
        "The mean of the runs' best values, in a band from the best run to the worst.",
    ];
    let boxes = ["lab-boxes", "Runs", "Quartiles and median. Each dot is a run: click it to open it."];
    let mut figures = vec![
        figure(
            convergence,
            input([0; 2]),
            |input, view| in_detail(input, view, &charts::convergence),
            Html::default(),
            Callback::noop(),
        ),
        figure(
            boxes,
            input([0; 2]),
            |input, view| in_detail(input, view, &charts::boxes),
            Html::default(),
            on_run.into(),
        ),
    ];
    let names = &detail.objectives;
    let pairs: Vec<_> =
        (0..names.len()).flat_map(|one| (one + 1..names.len()).map(move |other| [one, other])).collect();
    if let Some(last) = pairs.len().checked_sub(1) {
        let (labels, setter) =
            (pairs.iter().map(|&[x, y]| format!("{} and {}", names[x], names[y])).collect(), axes.setter());
        let tools = choice("Objectives", labels, last.min(**axes), (move |index| setter.set(index)).into());
        let draw = |input: &Input, view| {
            in_detail(input, view, &|detail, view| charts::fronts(detail, input.1, view))
        };
        let words = [
            "lab-fronts",
            "Fronts",
            "For each algorithm, the plans of all its runs that none of them beats.",
        ];
        figures.push(figure(words, input(pairs[last.min(**axes)]), draw, tools, Callback::noop()));
    }
    figures
}

#[component]
fn Views(props: &ViewsProps) -> Html {
    let (chosen, axes, findings) = (use_state(|| None::<usize>), use_state(|| 0_usize), &props.findings);
    // One problem has little to say across problems.
    let tab = chosen.unwrap_or(usize::from(findings.intervals.is_empty()));
    let (figures, picker) = match findings.detail.as_ref().filter(|_| tab == 1) {
        None => {
            let words = [
                [
                    "lab-ranks",
                    "Mean ranks",
                    "Nemenyi's test: two algorithms differ if their intervals do not overlap.",
                ],
                [
                    "lab-rpd",
                    "Mean RPD",
                    "Tukey's test: two algorithms differ if their intervals do not overlap.",
                ],
            ];
            let draw =
                |(findings, [index, _]): &Input, view| charts::intervals(&findings.intervals[*index], view);
            let each = |index: usize| {
                let words = words[usize::from(findings.intervals[index].measure.contains("RPD"))];
                figure(words, (findings.clone(), [index; 2]), draw, Html::default(), Callback::noop())
            };
            ((0..findings.intervals.len()).map(each).collect(), Html::default())
        }
        Some(detail) => {
            let (listed, chosen) =
                (findings.clone(), findings.problems.iter().position(|(index, _)| *index == detail.problem));
            let on_change = move |index: usize| {
                change(|session| session.focus = Some(listed.problems[index].0));
                spawn_local(session::analyse());
            };
            let choices: Vec<_> =
                findings.problems.iter().map(|(_, name)| Choice::new(name.clone())).collect();
            (
                problem_figures(props, detail, &axes),
                html! { <Select label="Problem" {choices} {chosen} {on_change} /> },
            )
        }
    };
    let tab_button = |(index, label): (usize, &'static str)| {
        let setter = chosen.setter();
        html! { <button type="button" aria-current={(index == tab).then_some("true")} onclick={move |_| setter.set(Some(index))}>{label}</button> }
    };
    let tabs = html! { <nav class="tabs" aria-label="Views of the results">{for ["Across problems", "By problem"].into_iter().enumerate().map(tab_button)}</nav> };
    let tables = Html::from_html_unchecked(findings.tables[tab].clone().into());
    [
        boxed("stage-bar", vec![tabs, boxed("unlabelled", vec![picker])]),
        boxed("pictures", figures),
        boxed("lab-tables", vec![tables]),
    ]
    .into_iter()
    .collect()
}
