//! The layout of the precedence graph: made in a worker whenever the arcs change, and shared by all screens.

use std::rc::Rc;

use yew::prelude::*;

use super::{Action, Notice, Store, use_call};
use crate::draw::GraphLayout;
use crate::model::TaskId;
use crate::worker::calls::layout::LayOut;

#[derive(Clone)]
pub struct Layout(Option<Rc<GraphLayout>>);

impl PartialEq for Layout {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }
}

/// For the shell to provide, with whether it is still being made.
#[hook]
pub fn use_layout_call(store: &Store) -> (Layout, bool) {
    let arcs = use_memo(store.problem.clone().ok(), |problem| {
        let problem = problem.as_ref()?;
        Some(
            problem
                .task_ids()
                .map(|task| problem.graph().predecessors(task).to_vec())
                .collect::<Vec<Vec<TaskId>>>(),
        )
    });
    let remote = use_call(arcs, |arcs| Option::clone(arcs).map(LayOut));
    let dispatcher = store.dispatcher();
    use_effect_with(remote.error, move |error| {
        if let Some(cause) = error {
            dispatcher.dispatch(Action::Notify(Notice::error("The graph could not be laid out", cause)));
        }
    });
    let layout = use_memo(remote.value, |layout| Layout(layout.as_deref().cloned().map(Rc::new)));
    (Layout::clone(&layout), remote.pending)
}

/// The layout of the present line's graph, once it is made.
#[hook]
pub fn use_layout() -> Option<Rc<GraphLayout>> {
    use_context::<Layout>()?.0
}
