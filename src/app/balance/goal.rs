//! The goal form. It offers only the metrics that apply to the line.

use yew::prelude::*;

use crate::app::controls::{Button, Choice, Help, Icon, NumberField, Panel, Select};
use crate::app::state::edit;
use crate::app::{Store, use_store};
use crate::model::{Goal, Layout, Method, Metric, ProblemSpec, limits};

const METHODS: [(Method, &str); 3] =
    [(Method::InOrder, "In order"), (Method::Weighted, "Weighted sum"), (Method::Pareto, "Pareto front")];
const METHOD_HELP: &str = "In order: the first objective decides, and the next breaks its ties. Weighted: one score \
                           from all, each scaled to about 0 to 1. Pareto: every plan that no other beats in all.";

/// The goal in force, with a weight for each objective whatever the method.
fn goal_of(spec: &ProblemSpec) -> Goal {
    let mut goal = spec.goal.clone().unwrap_or_else(|| spec.implied_goal());
    goal.weights.resize(goal.minimize.len(), 1.0);
    goal
}

fn change<T: 'static>(store: &Store, change: impl Fn(&mut Goal, T) + 'static) -> Callback<T> {
    edit(store, move |spec, input| {
        let mut goal = goal_of(spec);
        change(&mut goal, input);
        goal.weights.resize(goal.minimize.len(), 1.0);
        if goal.minimize.len() < 2 {
            goal.method = Method::InOrder;
        }
        if goal.method != Method::Weighted {
            goal.weights.clear();
        }
        // An unstated goal goes on following the limits.
        spec.goal = (goal != spec.implied_goal() && !goal.minimize.is_empty()).then_some(goal);
    })
}

fn objective(store: &Store, goal: &Goal, index: usize) -> Html {
    let (metric, label) = (goal.minimize[index], goal.minimize[index].label());
    let raise = change(store, move |goal, ()| goal.minimize.swap(index, index - 1));
    let remove = change(store, move |goal, ()| {
        goal.minimize.remove(index);
        goal.weights.remove(index);
    });
    let weigh = change(store, move |goal, weight: Option<f64>| goal.weights[index] = weight.unwrap_or(1.0));
    html! {
        <li key={metric.name()}>
            <span class="objective-name">{label}<Help text={metric.help()} /></span>
            if goal.method == Method::Weighted {
                <NumberField label={format!("Weight of {}", label.to_lowercase())} value={goal.weights[index]} on_change={weigh} />
            } else if index > 0 {
                <Button label={format!("Put {} earlier", label.to_lowercase())} icon={Icon::UP} compact=true on_click={raise} />
            }
            if goal.minimize.len() > 1 || store.spec.goal.is_some() {
                <Button label={format!("Remove {}", label.to_lowercase())} icon={Icon::CLOSE} compact=true on_click={remove} />
            }
        </li>
    }
}

#[component]
pub fn GoalPanel() -> Html {
    let store = use_store();
    let (spec, goal) = (&store.spec, goal_of(&store.spec));
    let features = spec.features();
    let positions_differ = spec.layout == Layout::TwoSided || features.copies || features.rules;
    let offered = |metric: &Metric| {
        !goal.minimize.contains(metric) && (*metric != Metric::Positions || positions_differ)
    };
    let others: Vec<Metric> = features.objectives().filter(offered).collect();
    let choices = ["Add an objective…"].into_iter().chain(others.iter().map(|metric| metric.label()));
    let choices: Vec<_> = choices.map(Choice::new).collect();
    let add = change(&store, move |goal, index: usize| {
        goal.minimize.extend(index.checked_sub(1).map(|at| others[at]))
    });
    html! {
        <Panel title="Minimize" help="What makes one plan better than another. Until you change it, it follows from the limits.">
            if !goal.minimize.is_empty() {
                <ol class="objectives">{for (0..goal.minimize.len()).map(|index| objective(&store, &goal, index))}</ol>
            } else if spec.cycle_time.is_some() && spec.stations.is_some() {
                <p class="hint">{"Nothing: any plan within both limits will do. Empty one limit to minimize it."}</p>
            }
            if choices.len() > 1 && goal.minimize.len() < limits::OBJECTIVES {
                <div class="unlabelled"><Select label="Add an objective" {choices} chosen={0} on_change={add} /></div>
            }
            if goal.minimize.len() > 1 {
                <Select label="Combine them" help={METHOD_HELP}
                    choices={METHODS.map(|(_, name)| Choice::new(name)).to_vec()}
                    chosen={METHODS.iter().position(|(method, _)| *method == goal.method)}
                    on_change={change(&store, |goal, index: usize| goal.method = METHODS[index].0)} />
            }
        </Panel>
    }
}
