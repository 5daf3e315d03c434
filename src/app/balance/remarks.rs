//! What stands between the line and a plan: its faults, the reason why no plan exists, a plan's violations.

use yew::prelude::*;

use crate::app::forms::Takt;
use crate::app::notices::remark;
use crate::app::use_store;

#[derive(PartialEq, Properties)]
pub struct RemarksProps {
    /// Off where the picture below lists them itself.
    #[prop_or(true)]
    pub violations: bool,
}

#[component]
pub fn Remarks(props: &RemarksProps) -> Html {
    let store = use_store();
    let problem = match &store.problem {
        Ok(problem) => problem,
        Err(error) => {
            return remark(
                "bad",
                "The line needs correcting",
                error.faults.iter().map(|fault| &fault.message),
            );
        }
    };
    let reason = store.outcome.as_ref().and_then(|outcome| outcome.reason.as_ref());
    let internal_error = store.outcome.as_ref().and_then(|outcome| outcome.internal_error.as_ref());
    let judged =
        store.shown.as_ref().filter(|_| props.violations && reason.is_none() && !store.run.is_running());
    let violations = judged.map_or(&[][..], |shown| &shown.evaluation.violations);
    html! {
        <>
            if !store.can_solve() && store.embed.is_none() {
                <section class="remark offer">
                    <p>{"Give a cycle time or a number of stations, or work out the cycle time from your demand."}</p>
                    <Takt />
                </section>
            }
            {remark("bad", "Why no plan exists", reason.into_iter())}
            {remark("warn", "Internal error", internal_error.into_iter())}
            {remark("warn", "This plan does not fit the line as it is now", violations.iter().map(|found| &found.message))}
            {remark("plain", "Note", problem.notes().iter())}
        </>
    }
}
