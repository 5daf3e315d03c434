//! Today's plan, which is the problem's `current`, beside the plan on screen.

use std::rc::Rc;

use yew::prelude::*;

use super::Props;
use super::comparison::Comparison;
use crate::app::controls::Button;
use crate::app::notices::remark;
use crate::app::pictures::use_balance;
use crate::app::state::{edit, send};
use crate::app::{Action, Store, use_store};
use crate::model::{Method, Metric, PlanSpec, ProblemSpec};

/// Puts `moves` last in the goal, so that it decides between plans that are otherwise as good.
fn prefer_few_moves(spec: &mut ProblemSpec) {
    let mut goal = spec.goal.take().unwrap_or_else(|| spec.implied_goal());
    if goal.method == Method::Weighted && !goal.weights.is_empty() {
        goal.weights.push(goal.weights.iter().sum::<f64>() / goal.weights.len() as f64);
    }
    goal.minimize.push(Metric::Moves);
    spec.goal = Some(goal);
}

fn keep_button(store: &Store, label: &'static str) -> Html {
    let plan =
        store.plan.clone().filter(|plan| store.shown.is_some() && store.spec.current.as_ref() != Some(plan));
    let disabled = plan.is_none() || store.run.is_running();
    html! { <Button {label} {disabled} on_click={edit(store, move |spec, ()| spec.current = plan.as_deref().cloned())} /> }
}

#[component]
pub fn Today(Props { problem }: &Props) -> Html {
    let store = use_store();
    let today = use_memo(problem.clone(), |problem| problem.current().cloned().map(Rc::new));
    let found = use_balance(&problem.0, Option::as_ref(&today));
    let Some(today) = Option::clone(&today) else {
        return html! {
            <div class="stage-bar">
                {keep_button(&store, "Keep this plan as today's")}
                <p class="hint">{"Set up the line as it runs today, by hand or with a station column in your table. Any other plan is then shown beside it, with the moves that it takes."}</p>
            </div>
        };
    };
    let (change, solve) = (edit(&store, |spec, ()| prefer_few_moves(spec)), send(&store, |()| Action::Solve));
    let stated = PlanSpec::of(problem, &today);
    html! {
        <>
            <div class="stage-bar">
                if !problem.goal().minimize.contains(&Metric::Moves) {
                    <Button label="Solve with the fewest moves" primary=true on_click={move |()| { change.emit(()); solve.emit(()) }} />
                }
                <Button label="Start from today's plan" on_click={send(&store, move |()| Action::SetPlan(stated.clone()))} />
                {keep_button(&store, "Make the proposal today's plan")}
            </div>
            {remark("warn", "What today's plan breaks", found.evaluation.violations.iter().map(|violation| &violation.message))}
            if let Some(shown) = &store.shown {
                <Comparison problem={problem.clone()} plans={[today, shown.plan.clone()]} names={["Today", "Proposal"]} />
            } else {
                <p class="hint">{"Solve, or balance by hand, to get a proposal."}</p>
            }
        </>
    }
}
