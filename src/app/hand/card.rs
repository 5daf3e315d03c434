//! A station of the board, or the tray of tasks that have none. A card renders only when it has changed.

use std::rc::Rc;

use yew::prelude::*;

use super::edit::{Edit, Place};
use crate::app::Shared;
use crate::app::controls::Icon;
use crate::app::pictures::tools::{choice, set_style, tool, word_tool};
use crate::draw::{Balance, Ink, Theme, text};
use crate::model::{Problem, RobotId, Station, TaskId, TaskSide, WorkerId};

/// A task as the board shows it.
#[derive(Clone, PartialEq)]
pub struct Chip {
    pub task: TaskId,
    pub time: String,
    pub tip: String,
    /// Its class: `faulty`, or in the tray `ready` once all its predecessors are placed.
    pub state: Option<&'static str>,
    pub returning: bool,
}

impl Chip {
    pub fn new(balance: &Balance, task: TaskId, station: Option<&Station>) -> Self {
        let time = balance.time_of(task);
        let is_ready = || {
            balance
                .problem
                .graph()
                .predecessors(task)
                .iter()
                .all(|&before| balance.station_of(before).is_some())
        };
        let state = if station.is_some() {
            balance.is_faulty(task).then_some("faulty")
        } else {
            is_ready().then_some("ready")
        };
        let returning = station.is_some_and(|station| station.return_tasks.contains(&task));
        Self {
            task,
            time: text::number(balance.units(time)),
            tip: balance.task_tip(task, time),
            state,
            returning,
        }
    }

    pub fn html(&self, problem: &Problem, is_first: bool, held: Option<TaskId>) -> Html {
        let task = problem.task(self.task);
        let side = match task.side {
            TaskSide::Left => "L ",
            TaskSide::Right => "R ",
            TaskSide::Either => "",
        };
        let (is_held, pinned) = (held == Some(self.task), task.positions.len() == 1);
        let spoken = self.tip.replace('\n', ". ");
        let label = [
            spoken.as_str(),
            if pinned { ". Pinned" } else { "" },
            if self.state == Some("faulty") { ". Breaks a rule" } else { "" },
        ];
        html! {
            <button key={self.task.0} type="button" class={classes!("chip", self.state)} data-task={self.task.0.to_string()}
                data-tip={self.tip.clone()} aria-label={label.concat()} aria-pressed={if is_held { "true" } else { "false" }}
                tabindex={if is_first || is_held { "0" } else { "-1" }}>
                <b>{&task.id}</b>
                <span>{task.name.clone()}</span>
                if pinned { {Icon::PIN.html()} }
                <i>{[if self.returning { "↩ " } else { side }, &self.time].concat()}</i>
            </button>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub problem: Shared<Problem>,
    /// Its index among the board's places.
    pub slot: usize,
    /// Without tasks if the place is empty.
    pub station: Station,
    /// Its index in the plan.
    pub index: Option<usize>,
    pub chips: Rc<[Chip]>,
    pub load: String,
    /// Of the cycle.
    pub share: f64,
    pub overloaded: bool,
    /// Whether its whole position is empty, with stations after it.
    pub is_gap: bool,
    /// The task picked up, if it is here.
    pub held: Option<TaskId>,
    pub on_edit: Callback<Edit>,
}

#[component]
pub fn Card(props: &Props) -> Html {
    let (Props { problem, station, on_edit, .. }, element) = (props, use_node_ref());
    use_effect_with((element.clone(), props.index, props.share), |(element, index, share)| {
        if let Some(element) = element.cast() {
            set_style(&element, "--station", &index.map_or(Ink::Grid, Ink::Station).css(Theme::Page));
            set_style(&element, "--share", &text::decimals(share.min(1.0), 3));
        }
    });
    let (place, label): (Place, _) = ((station.position, station.side), station.label());
    let send = |edit: Edit| on_edit.reform(move |_| edit);
    let list =
        |name: &'static str, options: Vec<String>, chosen: usize, edit: fn(Place, usize) -> Option<Edit>| {
            let on_edit = on_edit.clone();
            let on_choose = Callback::from(move |index| {
                edit(place, index).into_iter().for_each(|edit| on_edit.emit(edit))
            });
            choice(name, options, chosen, on_choose)
        };
    let mut settings = Vec::new();
    if props.index.is_some() && problem.features().robots {
        let robots = ["No robot".to_owned()]
            .into_iter()
            .chain(problem.robots().iter().map(|robot| format!("Robot {}", robot.id)));
        let chosen = station.robot.map_or(0, |robot| robot.index() + 1);
        settings.push(list("Robot", robots.collect(), chosen, |place, index| {
            Some(Edit::Robot(place, RobotId::new(index.checked_sub(1)?)))
        }));
    }
    if props.index.is_some() && problem.features().workers {
        let crew =
            text::list(station.workers.iter().map(|worker| problem.workers()[worker.index()].as_str()));
        let change = |(index, id)| {
            format!("{} {id}", if station.workers.contains(&WorkerId::new(index)) { "Remove" } else { "Add" })
        };
        let options = [if crew.is_empty() { "No crew".to_owned() } else { crew }]
            .into_iter()
            .chain(problem.workers().iter().enumerate().map(change));
        settings.push(list("Crew", options.collect(), 0, |place, index| {
            Some(Edit::Worker(place, WorkerId::new(index.checked_sub(1)?)))
        }));
    }
    if props.index.is_some() && problem.max_copies() > 1 {
        let options = (1..=problem.max_copies()).map(|copies| format!("{copies} in parallel"));
        settings.push(list("Copies", options.collect(), station.copies as usize - 1, |place, index| {
            Some(Edit::Copies(place, index as u32 + 1))
        }));
    }
    html! {
        <div ref={element} class={classes!("station-card", props.overloaded.then_some("overloaded"), props.index.is_none().then_some("empty"))}
            role="group" aria-label={format!("Station {label}")} data-slot={props.slot.to_string()}>
            <div class="station-card-head" data-station={props.index.map(|index| index.to_string())}>
                <b>{label}</b>
                <span>{&props.load}</span>
                if props.is_gap {
                    {tool("Close this gap", Icon::CLOSE, None, send(Edit::Close(station.position)))}
                } else if props.index.is_some() {
                    {tool("Insert a position before this one", Icon::PLUS, None, send(Edit::Insert(station.position)))}
                }
            </div>
            <div class="station-card-chips">
                {for props.chips.iter().enumerate().map(|(turn, chip)| chip.html(problem, turn == 0, props.held))}
            </div>
            <div class="station-card-settings">{settings}</div>
            <div class="station-card-target">{word_tool("Move here", Callback::noop())}</div>
        </div>
    }
}
