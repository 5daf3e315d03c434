//! The tables and pictures of an experiment, across its problems and for each.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::parts::boxed;
use super::runner;
use super::session::{self, Session, change, current, fail};
use crate::app::controls::{Choice, Select};
use crate::app::pictures::tools::choice;
use crate::app::pictures::{Drawing, Figure, Gesture};
use crate::app::state::{Dispatcher, Origin, Screen};
use crate::app::{Action, Document, Shared, pool};
use crate::draw::{Scene, Subject, View};
use crate::lab::analysis::Detail;
use crate::lab::charts;
use crate::worker::calls::lab::{Findings, RecallRun};

#[derive(PartialEq, Properties)]
pub struct ViewsProps {
    pub findings: Shared<Findings>,
    pub dispatcher: Dispatcher,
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

/// Shows a run on the Balance screen: made again if it repeats, else by the plan that was kept.
async fn open_run(problem: usize, run: usize, dispatcher: Dispatcher) -> Result<(), String> {
    let Session { shown: Some(shown), log, .. } = current() else { return Ok(()) };
    let (spec, _) = runner::prepare(&shown, problem).await?;
    let call = RecallRun(log.text.borrow().clone(), run, spec);
    let content = pool::ask(call).await?;
    dispatcher.dispatch(Action::Open(Document {
        solve: content.plan.is_none(),
        content,
        origin: Origin::Own,
    }));
    dispatcher.dispatch(Action::Show(Screen::Balance));
    Ok(())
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
pub fn Views(props: &ViewsProps) -> Html {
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
