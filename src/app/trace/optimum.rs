//! A rule's result, and how far it is from the best possible.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::app::controls::Button;
use crate::app::pictures::use_balance;
use crate::app::pool::Worker;
use crate::app::state::send;
use crate::app::{Action, Shared, use_store};
use crate::draw::text::{number, percent};
use crate::evaluate::{Status, ViolationKind, below};
use crate::model::{Method, Metric, PlanSpec, Problem, Settings};
use crate::search::rules::Trace;
use crate::search::{Member, Progress};
use crate::worker::calls::solve::{Advance, Begin};
use crate::worker::{Kind, Packed};

/// How long the exact solver gets.
const SECONDS: f64 = 5.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub problem: Shared<Problem>,
    pub trace: Shared<Trace>,
}

async fn solve(spec: Packed) -> Result<Progress, String> {
    let worker = Worker::spawn(Kind::Solver).await?;
    worker
        .ask(Begin { spec, settings: Settings::default(), member: Member::ALONE, kept: Vec::new() })
        .await?;
    Ok(worker.ask(Advance { seconds: SECONDS, news: Vec::new() }).await?.last.progress)
}

/// `own` is the rule's value, if its plan is feasible.
fn distance(own: Option<f64>, exact: &Progress) -> String {
    let Some(best) = exact.best else {
        return match exact.status {
            Status::Infeasible => "No plan exists for this line.",
            Status::Unknown => "The exact solver found no plan in five seconds.",
            _ => "A plan within both limits exists, and the goal asks no more.",
        }
        .to_owned();
    };
    let bound = exact.bound.unwrap_or(0.0);
    let known = match below(bound, best) {
        false => format!("The optimum is {}, proved", number(best)),
        true => format!(
            "The optimum is not proved; it lies from {} to {}",
            number(bound),
            number(best.min(own.unwrap_or(best)))
        ),
    };
    match own {
        Some(own) if below(best, own) => {
            let share = if best > 0.0 { format!(" ({})", percent(own / best - 1.0)) } else { String::new() };
            let at_least = if below(bound, best) { "at least " } else { "" };
            format!("{known}. The rule is {at_least}{}{share} above it.", number(own - best))
        }
        Some(own) if !below(bound, own) => format!("{known}. The rule has reached it."),
        _ => known + ".",
    }
}

#[component]
pub fn Optimum(Props { problem, trace }: &Props) -> Html {
    let store = use_store();
    let balance = use_balance(&problem.0, Some(&Rc::new(trace.plan.clone())));
    // The problem that was asked about, and the answer once it is there.
    let asked = use_state(|| None::<(Shared<Problem>, Option<Result<Progress, String>>)>);
    let (goal, metrics) = (problem.goal(), &balance.evaluation.metrics);
    let metric = if goal.method == Method::Weighted {
        Metric::Fitness
    } else {
        goal.first().unwrap_or(Metric::Stations)
    };
    let broken =
        balance.evaluation.violations.iter().find(|violation| violation.kind != ViolationKind::ModelSequence);
    let own = metrics.get(metric).filter(|_| broken.is_none());
    let efficiency = [Metric::EfficiencyAtLimit, Metric::Efficiency]
        .into_iter()
        .find_map(|kind| Some(format!(" {}: {}.", kind.label(), percent(metrics.get(kind)?))));
    let result = match broken {
        Some(violation) => format!("The rule's plan is not feasible. {}", violation.message),
        None => format!(
            "This rule's result. {}: {}.{}",
            metric.label(),
            own.map_or("–".to_owned(), number),
            efficiency.unwrap_or_default()
        ),
    };
    let stations = trace.plan.stations.iter().zip(&balance.evaluation.tallies).map(|(station, tally)| {
        html! { <li><b>{station.label()}</b>{format!(": {} ({})", balance.ids(&station.tasks), balance.show(tally.time))}</li> }
    });
    let (setter, about, spec) = (asked.setter(), problem.clone(), store.spec.clone());
    let is_solving = asked.as_ref().is_some_and(|(about, answer)| about == problem && answer.is_none());
    let ask = move |()| {
        if is_solving {
            return;
        }
        let (setter, about, solving) = (setter.clone(), about.clone(), solve(spec.packed()));
        setter.set(Some((about.clone(), None)));
        spawn_local(async move { setter.set(Some((about, Some(solving.await)))) });
    };
    let answer = asked.as_ref().filter(|(about, _)| about == problem).map(|(_, answer)| match answer {
        None => "Solving…".to_owned(),
        Some(Ok(exact)) => distance(own, exact),
        Some(Err(cause)) => format!("The exact solver failed: {cause}."),
    });
    let plan = PlanSpec::of(problem, &trace.plan);
    html! {
        <div class="remark offer trace-result">
            <p role="status"><b>{result}</b>{" "}{answer}</p>
            <Button label="How far from the optimum?" on_click={ask} />
            <Button label="Use this plan" on_click={send(&store, move |()| Action::SetPlan(plan.clone()))} />
            <ul class="chips" aria-label="Its stations">{for stations}</ul>
        </div>
    }
}
