//! What fills the Balance screen below the result: the pictures, or one of the ways to work on the plan.

use std::rc::Rc;

use yew::prelude::*;

use super::Remarks;
use crate::app::address::Address;
use crate::app::controls::Button;
use crate::app::hand::{ByHand, Today};
use crate::app::pictures::{Kind, Pictures};
use crate::app::report::Report;
use crate::app::simulation::SimulationView;
use crate::app::state::send;
use crate::app::trace::Steps;
use crate::app::{Action, use_layout, use_store};
use crate::evaluate::Metrics;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Pictures,
    Steps,
    ByHand,
    Today,
    Simulate,
    Report,
}

const TABS: [(Tab, &str); 6] = [
    (Tab::Pictures, "Pictures"),
    (Tab::Steps, "Steps"),
    (Tab::ByHand, "By hand"),
    (Tab::Today, "Moves"),
    (Tab::Simulate, "Simulate"),
    (Tab::Report, "Report"),
];

#[component]
pub fn Stage() -> Html {
    let (store, layout) = (use_store(), use_layout());
    // A line that has just been opened starts with its pictures.
    let chosen = use_state(|| (0, Tab::Pictures));
    let tab = match &store.embed {
        Some(embed) if embed.exercise => Tab::ByHand,
        None if chosen.0 == store.opened => chosen.1,
        _ if Address::current().get("view").is_some_and(|view| view == "steps") => Tab::Steps,
        _ => Tab::Pictures,
    };
    let front: Rc<Vec<Metrics>> = use_memo(store.outcome.clone(), |outcome| {
        outcome.iter().flat_map(|outcome| &outcome.front).map(|point| point.metrics).collect()
    });
    let Ok(problem) = store.problem.clone() else { return html! { <Remarks /> } };
    let button = |(own, label): (Tab, &'static str)| {
        let (setter, opened) = (chosen.setter(), store.opened);
        html! { <button type="button" aria-current={(own == tab).then_some("true")} onclick={move |_| setter.set((opened, own))}>{label}</button> }
    };
    let view = match tab {
        Tab::Pictures => {
            let only: Vec<Kind> = store
                .embed
                .iter()
                .flat_map(|embed| &embed.pictures)
                .filter_map(|id| Kind::from_id(id))
                .collect();
            html! {
                <Pictures
                    problem={problem.0} {layout} plan={store.shown.as_ref().map(|shown| Rc::clone(&shown.plan))}
                    runs={store.run.recordings.clone()} running={store.run.is_running()} paced={store.run.is_paced()}
                    {front} chosen={store.chosen.unwrap_or(0)} on_choose={send(&store, Action::Choose)} {only}
                />
            }
        }
        Tab::Steps => html! { <Steps {problem} /> },
        Tab::ByHand => html! { <ByHand {problem} /> },
        Tab::Today => html! { <Today {problem} /> },
        Tab::Simulate => html! { <SimulationView {problem} /> },
        Tab::Report => html! { <Report /> },
    };
    html! {
        <>
            <Remarks violations={tab != Tab::ByHand} />
            if store.embed.is_none() {
                <div class="stage-bar stage-tabs">
                    <nav class="tabs" aria-label="Views of the plan">{for TABS.map(button)}</nav>
                    if store.run.recordings.len() > 1 && tab == Tab::Pictures {
                        <Button label="Forget earlier runs" on_click={send(&store, |()| Action::ClearRuns)} />
                    }
                </div>
            }
            {view}
        </>
    }
}
