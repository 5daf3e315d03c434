//! The precedence graph as a figure, to look at, to follow a trace on, or to draw arcs in.

use std::rc::Rc;
use std::sync::Arc;

use yew::prelude::*;

use super::{Drawing, Figure, Gesture, Kind};
use crate::app::Shared;
use crate::draw::{self, Balance, GraphLayout, GraphStyle, Scene, Subject, TaskMark};
use crate::model::{Plan, Problem, TaskId};

/// A graph of more tasks needs most of a screen to be read.
pub(super) const LARGE: usize = 160;
const TRACING: &str =
    "Outlined tasks are ready, dashed ones still wait, and placed ones have their station's colour.";
const EDITING: &str = "Drag from a task to one that must follow it; click an arrow to remove it. \
                       By keyboard: arrow keys to move, Space on each of the two tasks.";

#[derive(Properties)]
pub struct Props {
    pub problem: Arc<Problem>,
    #[prop_or_default]
    pub layout: Option<Rc<GraphLayout>>,
    #[prop_or_default]
    pub plan: Option<Rc<Plan>>,
    /// By task.
    #[prop_or_default]
    pub marks: Rc<Vec<TaskMark>>,
    /// The tasks around a refused loop, each before the next and the last before the first.
    #[prop_or_default]
    pub refused: Vec<TaskId>,
    /// With this, arcs can be drawn.
    #[prop_or_default]
    pub on_link: Option<Callback<(TaskId, TaskId)>>,
    /// For an arc that is clicked, or drawn a second time.
    #[prop_or_default]
    pub on_unlink: Callback<(TaskId, TaskId)>,
    #[prop_or_default]
    pub on_task: Callback<TaskId>,
}

/// Comparing problems costs more than rendering, and the drawing knows whether it has changed.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

/// A plan with its evaluation, made again only when either changes. No plan is the empty one.
#[hook]
pub fn use_balance(problem: &Arc<Problem>, plan: Option<&Rc<Plan>>) -> Shared<Balance> {
    let make = |(problem, plan): &(Shared<Problem>, Option<Rc<Plan>>)| {
        Shared::new(Balance::new(Arc::clone(&problem.0), plan.clone().unwrap_or_default()))
    };
    (*use_memo((Shared(Arc::clone(problem)), plan.cloned()), make)).clone()
}

#[component]
pub fn GraphPicture(props: &Props) -> Html {
    let (balance, editable) = (use_balance(&props.problem, props.plan.as_ref()), props.on_link.is_some());
    let input = (balance, props.layout.clone(), props.marks.clone(), props.refused.clone(), editable);
    let draw = Drawing::of(input, |(balance, layout, marks, refused, editable), view| match layout {
        Some(layout) => {
            draw::graph(balance, layout, GraphStyle { marks, refused, editable: *editable }, view)
        }
        None => Scene::notice(view, "Laying out the graph…"),
    });
    // While an edited graph is laid out anew, the last picture of as many tasks stays, and so does the zoom.
    let (tasks, last) = (props.problem.tasks().len(), use_mut_ref(|| None::<(usize, Drawing)>));
    if props.layout.as_ref().is_some_and(|layout| layout.suits(props.problem.graph())) {
        last.replace(Some((tasks, draw.clone())));
    }
    let draw = last.borrow().clone().filter(|last| last.0 == tasks).map_or(draw, |last| last.1);
    let (problem, on_task) = (Arc::clone(&props.problem), props.on_task.clone());
    let (on_link, on_unlink) = (props.on_link.clone().unwrap_or_default(), props.on_unlink.clone());
    let on_gesture = move |gesture| match gesture {
        // The picture follows an edit a moment later, and may still show a task that is gone.
        Gesture::Pick(Subject::Task(task, _)) if task.index() >= tasks => {}
        Gesture::Pick(Subject::Arc(from, to)) | Gesture::Link(from, to) if from.max(to).index() >= tasks => {}
        Gesture::Pick(Subject::Task(task, _)) => on_task.emit(task),
        Gesture::Pick(Subject::Arc(from, to)) => on_unlink.emit((from, to)),
        Gesture::Link(from, to) if problem.graph().arcs().any(|arc| arc == (from, to)) => {
            on_unlink.emit((from, to))
        }
        Gesture::Link(from, to) => on_link.emit((from, to)),
        Gesture::Pick(_) => {}
    };
    let height = match tasks {
        ..=16 => 220,
        17..=80 => 280,
        81..=LARGE => 330,
        _ => 520,
    };
    let help = match (editable, props.marks.is_empty()) {
        (true, _) => EDITING,
        (false, false) => TRACING,
        (false, true) => Kind::Graph.help(),
    };
    html! {
        <Figure name={Kind::Graph.id()} title={Kind::Graph.title()} {help} {draw} {height} zoomable=true linkable={editable} {on_gesture} />
    }
}
