//! A textbook rule step by step: the table that students write by hand, with the graph following along.

mod optimum;
mod sheet;
mod table;

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controls::{Button, Choice, Icon, Select};
use super::forms::algorithm::parameter;
use super::pictures::GraphPicture;
use super::state::send;
use super::{Action, Shared, Store, use_call, use_layout, use_store};
use crate::draw::{GraphLayout, TaskMark};
use crate::model::{Problem, Settings};
use crate::search::Family;
use crate::search::rules::Trace;
use crate::worker::calls::trace::TraceRule;
use optimum::Optimum;

/// The rule that is traced while another kind of algorithm is chosen.
const USUAL_RULE: &str = "rpw";

const OTHER_PLAN: &str =
    "The figures above and the other tabs are of another plan. This rule's own result follows its last step.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub problem: Shared<Problem>,
}

/// The rule, and how it breaks ties. Both are the line's own settings, so a link restores them.
fn rule_form(store: &Store, settings: &Settings) -> Html {
    let rules: Vec<_> =
        store.algorithms.iter().filter(|algorithm| algorithm.family == Family::Rule).collect();
    let ids: Vec<_> = rules.iter().map(|rule| rule.id.clone()).collect();
    let (chosen, seed) = (ids.iter().position(|id| *id == settings.algorithm), settings.seed);
    let on_change = send(store, move |index: usize| {
        Action::SetSettings(Settings { algorithm: ids[index].clone(), seed, ..Settings::default() })
    });
    let ties =
        chosen.and_then(|index| rules[index].parameters.first()).map(|info| parameter(store, settings, info));
    let choices: Vec<_> = rules.iter().map(|rule| Choice::new(rule.name.clone())).collect();
    let help = chosen.map(|index| rules[index].summary.clone()).unwrap_or_default();
    html! { <><Select label="Rule" {help} {choices} {chosen} {on_change} />{ties}</> }
}

#[component]
pub fn Steps(Props { problem }: &Props) -> Html {
    let (store, layout) = (use_store(), use_layout());
    let settings = match store.algorithm() {
        Some(algorithm) if algorithm.family == Family::Rule => store.settings.clone(),
        _ => Settings { algorithm: USUAL_RULE.to_owned(), ..Settings::default() },
    };
    let remote = use_call((store.spec.clone(), settings.clone()), |(spec, settings)| {
        Some(TraceRule(spec.packed(), settings.clone()))
    });
    // The steps taken count for one trace only.
    let place = use_state(|| (None::<Shared<Trace>>, 0));
    let taken = if place.0 == remote.value { place.1 } else { 0 };
    let last = remote.value.as_ref().map_or(0, |trace| trace.steps.len());
    let (setter, trace) = (place.setter(), remote.value.clone());
    let go = Callback::from(move |step: usize| setter.set((trace.clone(), step.min(last))));
    let button = |label: &'static str, icon: Option<Icon>, step: usize| {
        html! { <Button {label} {icon} primary={icon.is_some() && taken < last} disabled={last == 0} on_click={go.reform(move |()| step)} /> }
    };
    let oninput = go.reform(|event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize
    });
    let controls = html! {
        <div class="trace-bar">
            {rule_form(&store, &settings)}
            <div class="trace-steps">
                {button("Back", None, taken.saturating_sub(1))}
                {button("Next step", Some(Icon::STEP), taken + 1)}
                {button("All steps", None, last)}
                <input key={last} type="range" max={last.max(1).to_string()} value={taken.to_string()} aria-label="Steps taken" {oninput} />
            </div>
        </div>
    };
    let is_other = store
        .shown
        .as_ref()
        .zip(remote.value.as_ref())
        .is_some_and(|(shown, trace)| *shown.plan != trace.plan);
    let body = match (remote.value, remote.error) {
        (Some(trace), _) => progress(problem, layout, trace, taken),
        (_, Some(cause)) => {
            html! { <p class="remark bad" role="alert">{format!("There is no trace: {cause}.")}</p> }
        }
        _ => Html::default(),
    };
    html! {
        <div class="stack">
            if is_other { <p class="remark warn">{OTHER_PLAN}</p> }
            {controls}
            <div class="contents">{body}</div>
        </div>
    }
}

/// The graph and the table after `taken` steps.
fn progress(
    problem: &Shared<Problem>,
    layout: Option<Rc<GraphLayout>>,
    trace: Shared<Trace>,
    taken: usize,
) -> Html {
    let mut marks = vec![TaskMark::Waiting; problem.tasks().len()];
    let ready = trace.steps.get(taken.saturating_sub(1)).into_iter().flat_map(|step| &step.candidates);
    ready.for_each(|candidate| marks[candidate.task.index()] = TaskMark::Ready);
    for (index, step) in trace.steps[..taken].iter().enumerate() {
        let mark =
            if index + 1 == taken && taken < trace.steps.len() { TaskMark::Chosen } else { TaskMark::Done };
        step.placed.iter().for_each(|task| marks[task.index()] = mark);
    }
    let mut plan = trace.plan.clone();
    for tasks in plan.stations.iter_mut().flat_map(|station| [&mut station.tasks, &mut station.return_tasks])
    {
        tasks.retain(|task| matches!(marks[task.index()], TaskMark::Chosen | TaskMark::Done));
    }
    html! {
        <>
            <GraphPicture problem={problem.0.clone()} {layout} plan={Rc::new(plan)} marks={Rc::new(marks)} />
            if taken == trace.steps.len() {
                <Optimum problem={problem.clone()} trace={trace.clone()} />
            }
            <table::Table problem={problem.clone()} trace={trace.clone()} {taken} />
            if !trace.ranking.is_empty() {
                <table::Ranking problem={problem.clone()} {trace} {taken} />
            }
        </>
    }
}
