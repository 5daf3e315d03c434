//! The Tasks screen: the line's own settings, a sheet for each part of the model, and the precedence graph
//! to draw arcs in.

mod edits;
mod findings;
mod line;
mod sheet;

use std::sync::Arc;

use yew::prelude::*;

pub use findings::{faults, listed_facts};

use super::layout::use_layout;
use super::pictures::GraphPicture;
use super::use_store;
use crate::formats::table::editor::{Edit, Field};
use crate::model::TaskId;
use edits::use_edits;
use line::LineForms;
use sheet::Sheet;

#[component]
pub fn Tasks() -> Html {
    let (store, layout) = (use_store(), use_layout());
    let (wanted, edits) = (use_state(Vec::<Field>::new), use_edits(&store));
    let arc = |wanted| {
        edits
            .send
            .reform(move |(before, after): (TaskId, TaskId)| Edit::Arc(before.index(), after.index(), wanted))
    };
    let setter = wanted.setter();
    html! {
        <main class="balance tasks">
            <LineForms wanted={Vec::clone(&wanted)} on_wanted={move |fields| setter.set(fields)} />
            <div class="workspace">
                <Sheet wanted={Vec::clone(&wanted)} on_edit={&edits.send} busy={edits.busy} refusal={edits.refusal.message.clone()} />
                if let Ok(problem) = &store.problem {
                    <GraphPicture problem={Arc::clone(&problem.0)} {layout} refused={edits.refusal.around.clone()}
                        on_link={arc(true)} on_unlink={arc(false)} />
                } else {
                    <p class="hint graph-awaited">{"The precedence graph appears here once the line is complete."}</p>
                }
            </div>
        </main>
    }
}
