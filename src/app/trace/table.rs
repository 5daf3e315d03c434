//! The rows of a trace that have been stepped through, and the ranking that they follow.

use web_sys::Element;
use yew::prelude::*;

use super::sheet;
use crate::app::Shared;
use crate::draw::text::list;
use crate::model::{Layout, Problem};
use crate::search::rules::{Candidate, Eligibility, Trace, TraceStep};

/// Earlier rows come back on stepping back.
const MOST_ROWS: usize = 80;
/// A longer list of ready tasks is cut short, but always shows the one taken.
const MOST_READY: usize = 12;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub problem: Shared<Problem>,
    pub trace: Shared<Trace>,
    pub taken: usize,
}

fn head(text: String) -> Html {
    html! { <th scope="col">{text}</th> }
}

fn row(problem: &Problem, number: usize, step: &TraceStep) -> Html {
    let ready = |(place, Candidate { task, priority, eligibility }): (usize, &Candidate)| {
        let (class, remark) = match eligibility {
            _ if step.placed.contains(task) => ("taken", ""),
            _ if place >= MOST_READY => return Html::default(),
            Eligibility::Fits => ("", ""),
            _ => ("unfit", eligibility.remark()),
        };
        html! { <li {class} data-task={task.0.to_string()}><b>{&problem.task(*task).id}</b>{format!(" ({priority}){remark}")}</li> }
    };
    let more = (step.candidates.len() > MOST_READY)
        .then(|| html! { <li>{format!("{} in all", step.candidates.len())}</li> });
    let cells = [
        number.to_string().into(),
        step.position.to_string().into(),
        html! { <ul class="chips">{for step.candidates.iter().enumerate().map(ready)}{more}</ul> },
        list(step.placed.iter().map(|&task| problem.task(task).id.as_str())).into(),
        (&step.reason).into(),
        (&step.time_left).into(),
    ];
    html! { <tr key={number} class={step.placed.is_empty().then_some("closing")}>{for cells.map(|cell: Html| html! { <td>{cell}</td> })}</tr> }
}

#[component]
pub fn Table(Props { problem, trace, taken }: &Props) -> Html {
    let frame = use_node_ref();
    use_effect_with((frame.clone(), *taken), |(frame, _)| {
        frame.cast::<Element>().iter().for_each(|frame| frame.set_scroll_top(frame.scroll_height()));
    });
    let heads = sheet::step_columns(trace).into_iter().map(head);
    let saved = (problem.clone(), trace.clone());
    let save = sheet::saver("Save all steps as CSV", "steps.csv", move || sheet::steps(&saved.0, &saved.1));
    let rows =
        (taken.saturating_sub(MOST_ROWS)..*taken).map(|index| row(problem, index + 1, &trace.steps[index]));
    let caption = match taken.checked_sub(1) {
        Some(index) => format!(
            "Step {taken} of {}, at cycle time {}. {}",
            trace.steps.len(),
            trace.cycle_time,
            trace.steps[index].reason
        ),
        None => format!("The cycle time is {}. Which task goes first?", trace.cycle_time),
    };
    html! {
        <section class={classes!("lab-table", "trace-table", (*taken == trace.steps.len()).then_some("complete"))}>
            <header><p role="status">{caption}</p>{save}</header>
            <div ref={frame} tabindex="0" role="group" aria-label="The steps">
                <table><thead><tr>{for heads}</tr></thead><tbody>{for rows}</tbody></table>
            </div>
        </section>
    }
}

#[component]
pub fn Ranking(Props { problem, trace, taken }: &Props) -> Html {
    let (table, saved) = (sheet::ranking(problem, trace, *taken), (problem.clone(), trace.clone()));
    let save = sheet::saver("Save the ranking as CSV", "ranking.csv", move || {
        sheet::ranking(&saved.0, &saved.1, saved.1.steps.len())
    });
    let ends = if problem.layout() == Layout::U { " On a U, a task counts from its better end." } else { "" };
    let row =
        |row: Vec<String>| html! { <tr>{for row.into_iter().map(|cell| html! { <td>{cell}</td> })}</tr> };
    html! {
        <section class="lab-table trace-ranking">
            <header>
                <p>{format!("The tasks ranked by {}. Each step takes the first that is ready and fits.{ends}", trace.priority)}</p>
                {save}
            </header>
            <div tabindex="0" role="group" aria-label="The ranking">
                <table>
                    <thead><tr>{for table.columns.into_iter().map(head)}</tr></thead>
                    <tbody>{for table.rows.into_iter().map(row)}</tbody>
                </table>
            </div>
        </section>
    }
}
