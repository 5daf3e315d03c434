//! The pictures, fed from the state.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::controls::Button;
use crate::app::pictures::{Kind, Pictures};
use crate::app::state::send;
use crate::app::{Action, use_layout, use_store};
use crate::evaluate::Metrics;

#[component]
pub fn Stage() -> Html {
    let (store, layout) = (use_store(), use_layout());
    let front: Rc<Vec<Metrics>> = use_memo(store.outcome.clone(), |outcome| {
        outcome.iter().flat_map(|outcome| &outcome.front).map(|point| point.metrics).collect()
    });
    let on_choose =
        use_callback(store.dispatcher(), |index, dispatcher| dispatcher.dispatch(Action::Choose(index)));
    let Ok(problem) = &store.problem else { return Html::default() };
    let only: Vec<Kind> =
        store.embed.iter().flat_map(|embed| &embed.pictures).filter_map(|id| Kind::from_id(id)).collect();
    html! {
        <>
            if store.run.recordings.len() > 1 && store.embed.is_none() {
                <div class="stage-bar">
                    <Button label="Forget earlier runs" on_click={send(&store, |()| Action::ClearRuns)} />
                </div>
            }
            <Pictures
                problem={problem.0.clone()} {layout} plan={store.shown.as_ref().map(|shown| Rc::clone(&shown.plan))}
                runs={store.run.recordings.clone()} running={store.run.is_running()}
                {front} chosen={store.chosen.unwrap_or(0)} {on_choose} {only}
            />
        </>
    }
}
