//! The charts that have a choice of their own: the schedule's model, and the front's axes.

use std::rc::Rc;

use yew::prelude::*;

use super::tools::chooser;
use super::{Drawing, Figure, Gesture, Kind};
use crate::app::Shared;
use crate::draw::{self, Balance, Subject};
use crate::evaluate::Metrics;
use crate::model::Metric;

/// A picture with nothing but the common tools.
pub(super) fn plain(kind: Kind, draw: Drawing) -> Html {
    html! { <Figure name={kind.id()} title={kind.title()} help={kind.help()} {draw} /> }
}

#[derive(Properties, PartialEq)]
pub struct ScheduleProps {
    pub balance: Shared<Balance>,
}

#[component]
pub fn SchedulePicture(ScheduleProps { balance }: &ScheduleProps) -> Html {
    let (model, problem, kind) = (use_state(|| 0_usize), &balance.problem, Kind::Schedule);
    let variant = (*model).min(problem.variants() - 1);
    let draw = Drawing::of((balance.clone(), variant), |(balance, variant), view| {
        draw::schedule(balance, *variant, view)
    });
    let models = problem.models().iter().map(|model| format!("Model {}", model.id));
    let tools = if problem.variants() > 1 {
        chooser("Model", models.collect(), variant, model.setter())
    } else {
        Html::default()
    };
    let height = (70 + 20 * balance.plan.stations.len() as u32).clamp(230, 640);
    html! { <Figure name={kind.id()} title={kind.title()} help={kind.help()} {draw} {tools} {height} /> }
}

#[derive(Properties, PartialEq)]
pub struct FrontProps {
    pub front: Rc<Vec<Metrics>>,
    /// At least two.
    pub objectives: Vec<Metric>,
    pub chosen: usize,
    pub on_choose: Callback<usize>,
}

#[component]
pub fn FrontPicture(props: &FrontProps) -> Html {
    let (pair, objectives, kind) = (use_state(|| 0_usize), &props.objectives, Kind::Front);
    let with_later =
        |(index, &across): (usize, &Metric)| objectives[index + 1..].iter().map(move |&up| [across, up]);
    let pairs: Vec<_> = objectives.iter().enumerate().flat_map(with_later).collect();
    let index = if *pair < pairs.len() { *pair } else { 0 };
    let Some(&shown) = pairs.get(index) else { return Html::default() };
    let input = (props.front.clone(), objectives.clone(), shown, props.chosen);
    let draw = Drawing::of(input, |(front, objectives, shown, chosen), view| {
        draw::front(front, objectives, *shown, *chosen, view)
    });
    let names = pairs.iter().map(|[across, up]| [across.label(), up.label()].join(" × "));
    let tools = if pairs.len() > 1 {
        chooser("Axes", names.collect(), index, pair.setter())
    } else {
        Html::default()
    };
    let on_choose = props.on_choose.clone();
    let on_gesture = move |gesture| {
        if let Gesture::Pick(Subject::Choice(index)) = gesture {
            on_choose.emit(index);
        }
    };
    html! { <Figure name={kind.id()} title={kind.title()} help={kind.help()} {draw} {tools} {on_gesture} /> }
}
