//! Every picture that applies to a line, its plan and its runs.

use std::rc::Rc;
use std::sync::Arc;

use yew::prelude::*;

use super::charts::{FrontPicture, SchedulePicture, plain};
use super::convergence::ConvergencePicture;
use super::floor::FloorPicture;
use super::graph::{LARGE, use_balance};
use super::tools::{setting, word_tool};
use super::{Drawing, GraphPicture, Kind, Recording};
use crate::draw::{self, GraphLayout, Scene, text};
use crate::evaluate::Metrics;
use crate::model::{Layout, Method, Metric, Plan, Problem, Time};

#[derive(Properties)]
pub struct Props {
    pub problem: Arc<Problem>,
    #[prop_or_default]
    pub layout: Option<Rc<GraphLayout>>,
    #[prop_or_default]
    pub plan: Option<Rc<Plan>>,
    /// The latest last.
    #[prop_or_default]
    pub runs: Vec<Rc<Recording>>,
    #[prop_or_default]
    pub running: bool,
    /// Whether runs are slowed down to be watched.
    #[prop_or_default]
    pub paced: bool,
    #[prop_or_default]
    pub front: Rc<Vec<Metrics>>,
    /// The index in `front` of the plan shown.
    #[prop_or_default]
    pub chosen: usize,
    #[prop_or_default]
    pub on_choose: Callback<usize>,
    /// The pictures wanted. If it is empty, those that tell something about this line.
    #[prop_or_default]
    pub only: Vec<Kind>,
}

/// Comparing problems costs more than rendering, and each drawing knows whether it has changed.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[component]
pub fn Pictures(props: &Props) -> Html {
    let (problem, run) = (&props.problem, props.runs.last());
    let (features, goal) = (problem.features(), problem.goal());
    let cursor = use_state_eq(|| None::<usize>);
    let end_replay = setting(&cursor, None);
    use_effect_with((props.running, props.plan.clone(), run.map(Rc::as_ptr)), move |_| end_replay.emit(()));
    let replayed =
        cursor.zip(run).and_then(|(cursor, run)| run.moments.get(cursor).zip(run.course.samples.get(cursor)));
    let plan = replayed.map_or(props.plan.as_ref(), |(moment, _)| moment.plan.as_ref());
    let members = replayed
        .map(|(moment, _)| moment)
        .or(run.and_then(|run| run.moments.last()))
        .and_then(|moment| moment.members.clone());
    let balance = use_balance(problem, plan);
    let objective = if goal.method == Method::Weighted { Some(Metric::Fitness) } else { goal.first() };
    // Pictures stay in place while a plan is on its way, so that the page does not jump.
    let planned = props.plan.is_some() || props.running;

    let picture = |kind: Kind| -> Option<Html> {
        let asked = props.only.contains(&kind);
        let balance = balance.clone();
        Some(match kind {
            _ if !asked && !props.only.is_empty() => return None,
            Kind::Graph => {
                html! { <GraphPicture problem={problem.clone()} layout={props.layout.clone()} plan={plan.cloned()} /> }
            }
            Kind::Loads => plain(
                kind,
                Drawing::of(balance, |balance, view| {
                    if balance.plan.stations.is_empty() {
                        Scene::notice(view, "No plan yet.")
                    } else {
                        draw::loads(balance, Time::ZERO, view)
                    }
                }),
            ),
            Kind::Convergence => {
                let setter = cursor.setter();
                html! {
                    <ConvergencePicture runs={props.runs.clone()} objective={objective?} running={props.running} paced={props.paced}
                        cursor={*cursor} on_cursor={move |index| setter.set(index)} />
                }
            }
            Kind::Front if goal.method == Method::Pareto => html! {
                <FrontPicture front={props.front.clone()} objectives={goal.minimize.clone()} chosen={props.chosen} on_choose={&props.on_choose} />
            },
            Kind::Spread => plain(
                kind,
                Drawing::of((members.clone()?, objective?), |(members, objective), view| {
                    draw::spread(members, *objective, view)
                }),
            ),
            _ if !planned => return None,
            Kind::Floor => html! { <FloorPicture {balance} /> },
            // Without waits, setups or models, it would only be the loads lying on their side.
            Kind::Schedule
                if asked
                    || features.setups
                    || problem.variants() > 1
                    || problem.layout() == Layout::TwoSided =>
            {
                html! { <SchedulePicture {balance} /> }
            }
            Kind::Energy => {
                let metrics = [Metric::Energy, Metric::IdleEnergy]
                    .into_iter()
                    .filter(|&metric| features.lacks(metric).is_none());
                let drawing = |metric| {
                    Drawing::of((balance.clone(), metric), |(balance, metric), view| {
                        draw::energy(balance, *metric, view)
                    })
                };
                metrics.map(|metric| plain(kind, drawing(metric))).collect()
            }
            Kind::Launch if problem.models().len() > 1 => {
                plain(kind, Drawing::of(balance, |balance, view| draw::launch(balance, view)))
            }
            _ => return None,
        })
    };
    let mut kinds = Kind::ALL;
    if props.paced {
        // The convergence and the population come first.
        kinds[..5].rotate_right(2);
    } else if problem.tasks().len() > LARGE {
        // The loads and the convergence stay in sight, above the graph.
        kinds[..4].rotate_left(1);
    }
    let notice = replayed.map(|(_, sample)| {
        let best = sample.best.zip(objective).map(|(best, objective)| {
            format!(": {} {}", objective.label().to_lowercase(), text::number(best))
        });
        let moment = if props.paced {
            format!("iteration {}", sample.iterations)
        } else {
            text::decimals(sample.seconds, 3) + " s"
        };
        format!("Replaying the run at {moment}{}", best.unwrap_or_default())
    });
    html! {
        <div class="pictures">
            {for kinds.into_iter().map(|kind| html! { <key={kind.id()}>{picture(kind)}</> })}
            if let Some(notice) = notice {
                <p class="replaying">{notice}{word_tool("Back to the result", setting(&cursor, None))}</p>
            }
        </div>
    }
}
