//! Balancing by hand: a board on which tasks are moved and pinned, the solver's answer beside one's own
//! attempt, and today's plan beside a proposal.

mod board;
mod card;
mod comparison;
mod drag;
mod edit;
mod today;

use std::rc::Rc;

use yew::prelude::*;

pub use today::Today;

use super::controls::Button;
use super::pictures::{GraphPicture, use_balance};
use super::state::send;
use super::{Action, Shared, use_layout, use_store};
use crate::draw::{Balance, text};
use crate::evaluate::{Status, Violation, ViolationKind, evaluate};
use crate::model::{Method, Metric, Plan, PlanSpec, Problem, ProblemSpec, Settings, Side, TaskId, TaskSide};
use board::Board;
use comparison::Comparison;

const MOST_VIOLATIONS: usize = 6;
const POINTING: &str = "Drag a task to a station, or click it and then the station.";
const KEYS: &str = " By keyboard: Space picks a task up, the arrows move it.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub problem: Shared<Problem>,
}

/// What pins have replaced, by task id, for unpinning to bring back.
type Replaced = Vec<(String, Vec<u32>, Option<TaskSide>)>;

/// A pin is no state of its own: it is the task's allowed position and side.
fn toggle_pin(spec: &mut ProblemSpec, balance: &Balance, id: TaskId, replaced: &mut Replaced) {
    let task = &mut spec.tasks[id.index()];
    let earlier = replaced.iter().position(|entry| entry.0 == task.id).map(|index| replaced.remove(index));
    if task.positions.len() == 1 {
        (task.positions, task.side) =
            earlier.map_or((Vec::new(), task.side), |(_, positions, side)| (positions, side));
    } else if let Some(station) = balance.station_of(id).map(|index| &balance.plan.stations[index]) {
        replaced.push((
            task.id.clone(),
            std::mem::replace(&mut task.positions, vec![station.position]),
            task.side,
        ));
        if let Some(side) = station.side.filter(|_| task.side.unwrap_or_default() == TaskSide::Either) {
            task.side = Some(if side == Side::Left { TaskSide::Left } else { TaskSide::Right });
        }
    }
}

fn violations(balance: &Balance) -> Html {
    let all = &balance.evaluation.violations;
    let broken: Vec<_> =
        all.iter().filter(|violation| violation.kind != ViolationKind::MissingTask).collect();
    let line = |violation: &&Violation| {
        let task = violation.tasks.last().map(|task| task.0.to_string());
        html! { <li data-task={task} data-station={violation.stations.last().map(usize::to_string)}>{&violation.message}</li> }
    };
    html! {
        <div class="violations" role="status" data-testid="violations">
            if !broken.is_empty() {
                <ul class="remark bad">
                    {for broken.iter().take(MOST_VIOLATIONS).map(line)}
                    if broken.len() > MOST_VIOLATIONS { <li>{format!("And {} more.", broken.len() - MOST_VIOLATIONS)}</li> }
                </ul>
            }
        </div>
    }
}

fn assignment(problem: &Problem) -> String {
    let objectives: Vec<_> =
        problem.goal().minimize.iter().map(|metric| metric.label().to_lowercase()).collect();
    let aim =
        if objectives.is_empty() { String::new() } else { format!(" Minimize: {}.", objectives.join(", ")) };
    format!(
        "Give every task a station, within the limits and in the order of the arrows.{aim} A reload empties the board."
    )
}

/// The user's plan against the solver's, which is called `name`, by what decides between them.
fn judgement(problem: &Problem, own: &Plan, found: &Balance, name: &str) -> String {
    let (own, goal) = (evaluate(problem, own), problem.goal());
    if !own.violations.is_empty() {
        return format!(
            "Your plan is not feasible: it has {}.",
            text::count(own.violations.len(), "violation")
        );
    }
    let metrics = if goal.method == Method::Weighted { &[Metric::Fitness] } else { &goal.minimize[..] };
    let difference = |&metric: &Metric| {
        let [yours, best] =
            [&own, &found.evaluation].map(|plan| Some(found.reading(metric, plan.metrics.get(metric)?)));
        let (yours, best) = yours.zip(best).filter(|(yours, best)| yours != best)?;
        Some(format!("{} of your plan: {yours}. {name}: {best}.", metric.label()))
    };
    metrics
        .iter()
        .find_map(difference)
        .unwrap_or_else(|| format!("Your plan is as good as the {}.", name.to_lowercase()))
}

#[component]
pub fn ByHand(Props { problem }: &Props) -> Html {
    let (store, layout) = (use_store(), use_layout());
    let (exercise, plan) = (store.embed.is_some(), store.shown.as_ref().map(|shown| Rc::clone(&shown.plan)));
    let balance = use_balance(&problem.0, plan.as_ref());
    // The user's own plan, while the solver's is shown beside it. It is about this problem alone.
    let attempt = use_state(|| None::<(Shared<Problem>, Rc<Plan>)>);
    let (latest, replaced) = (use_mut_ref(|| balance.clone()), use_mut_ref(Replaced::new));
    latest.replace(balance.clone());
    // One callback for all plans, so that the cards which a move leaves alone do not render.
    let on_edit = use_callback(store.dispatcher(), move |change, dispatcher| {
        let balance = latest.borrow().clone();
        let plan = edit::apply(&balance.problem, &balance.plan, change);
        if plan != *balance.plan {
            dispatcher.dispatch(Action::SetPlan(PlanSpec::of(&balance.problem, &plan)));
        }
    });

    if let Some((_, own)) = attempt.as_ref().filter(|(about, _)| about == problem) {
        let (restore, setter, stated) = (store.dispatcher(), attempt.setter(), PlanSpec::of(problem, own));
        let back = move |()| {
            restore.dispatch(Action::SetPlan(stated.clone()));
            setter.set(None);
        };
        let setter = attempt.setter();
        let name = if store.status() == Status::Optimal { "Optimum" } else { "Best found" };
        return html! {
            <>
                <div class="stage-bar">
                    <Button label="Back to my plan" on_click={back} />
                    if !exercise { <Button label="Go on from the solver's plan" on_click={move |()| setter.set(None)} /> }
                </div>
                if let Some(found) = plan.filter(|_| store.chosen.is_some()) {
                    <p class="remark" role="status">{judgement(problem, own, &balance, name)}</p>
                    <Comparison problem={problem.clone()} plans={[own.clone(), found]} names={["Your plan", name]} />
                }
            </>
        };
    }

    let pins = problem.tasks().iter().filter(|task| task.positions.len() == 1).count();
    let reveal = {
        let (dispatcher, setter, own) =
            (store.dispatcher(), attempt.setter(), (problem.clone(), balance.plan.clone()));
        move |()| {
            setter.set(Some(own.clone()));
            if exercise {
                dispatcher.dispatch(Action::SetSettings(Settings::default()));
            }
            dispatcher.dispatch(Action::Solve);
        }
    };
    let label = match pins {
        _ if exercise => "Reveal the optimum".to_owned(),
        0 => "Compare with the solver".to_owned(),
        _ => format!("Solve around {}", text::count(pins, "pin")),
    };
    let pinned = balance.clone();
    let on_pin = super::state::edit(&store, move |spec, task| {
        toggle_pin(spec, &pinned, task, &mut replaced.borrow_mut())
    });
    let empty = PlanSpec::of(
        problem,
        &Plan { stations: Vec::new(), model_sequence: balance.plan.model_sequence.clone() },
    );
    html! {
        <>
            if exercise { <p class="remark">{assignment(problem)}</p> }
            <div class="stage-bar">
                <Button {label} primary={!exercise || store.status() == Status::Feasible} disabled={!store.can_solve()} on_click={reveal} />
                <Button label="Start empty" disabled={balance.plan.stations.is_empty()} on_click={send(&store, move |()| Action::SetPlan(empty.clone()))} />
                <p class="hint">{POINTING}<span class="keys">{KEYS}{(!exercise).then_some(" P pins it for the solver.")}</span></p>
            </div>
            <Board balance={balance.clone()} {on_edit} on_pin={(!exercise).then_some(on_pin)} />
            {violations(&balance)}
            <GraphPicture problem={problem.0.clone()} {layout} {plan} />
        </>
    }
}
