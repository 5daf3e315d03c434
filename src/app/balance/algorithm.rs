//! The choice of algorithm, with its explanation, and the form that its declaration gives.

use yew::prelude::*;

use crate::app::controls::{NumberField, Panel, Select};
use crate::app::forms::algorithm::{change_from, choices, parameter};
use crate::app::{Store, use_store};
use crate::model::{Budget, Settings};
use crate::search::{AlgorithmInfo, Family};

/// The greatest whole number that a field holds exactly.
const MOST: f64 = 9_007_199_254_740_991.0;

fn change<T: 'static>(store: &Store, change: impl Fn(&mut Settings, T) + 'static) -> Callback<T> {
    change_from(store, &store.settings, change)
}

fn budget(store: &Store, algorithm: &AlgorithmInfo) -> Html {
    let Settings { budget, seed, .. } = store.settings;
    // The algorithm's own budget applies only while no limit is set.
    let usual = if budget == Budget::default() { algorithm.budget } else { Budget::default() };
    let shown = |limit: Option<f64>| limit.map_or_else(|| "no limit".to_owned(), |limit| limit.to_string());
    let (real, count) = (
        |count: Option<u64>| count.map(|count| count as f64),
        |real: Option<f64>| real.map(|real| real as u64),
    );
    html! {
        <>
            <NumberField label="Time limit (s)" above_min=true placeholder={shown(usual.seconds)} value={budget.seconds}
                help="The run ends at the first limit that it reaches. With all limits empty, the algorithm's own apply."
                on_change={change(store, |settings, seconds| settings.budget.seconds = seconds)} />
            <NumberField label="Evaluations" whole=true min={1.0} max={MOST}
                placeholder={shown(real(usual.evaluations))} value={real(budget.evaluations)}
                help="How many plans may be tried. With this limit and a seed, a run gives the same plan on every computer."
                on_change={change(store, move |settings, limit| settings.budget.evaluations = count(limit))} />
            if algorithm.family != Family::Exact || budget.iterations.is_some() {
                <NumberField label="Iterations" whole=true min={1.0} max={MOST}
                    placeholder={shown(real(usual.iterations))} value={real(budget.iterations)}
                    help="How many rounds the method may take, such as the generations of a genetic algorithm."
                    on_change={change(store, move |settings, limit| settings.budget.iterations = count(limit))} />
            }
            <NumberField label="Seed" whole=true max={MOST} value={seed as f64}
                help="Where the random numbers start. Another seed gives another run."
                on_change={change(store, move |settings, seed| settings.seed = count(seed).unwrap_or(1))} />
        </>
    }
}

#[component]
pub fn AlgorithmSelect() -> Html {
    let store = use_store();
    let algorithms = store.algorithms.clone();
    let on_change = change(&store, move |settings, index: usize| {
        settings.algorithm.clone_from(&algorithms[index].id);
        settings.parameters.clear();
    });
    let chosen = store.algorithms.iter().position(|algorithm| algorithm.id == store.settings.algorithm);
    html! { <Select label="Algorithm" choices={choices(&store.algorithms)} {chosen} {on_change} /> }
}

#[component]
pub fn AlgorithmPanel() -> Html {
    let store = use_store();
    let field = |info| parameter(&store, &store.settings, info);
    html! {
        <Panel title="Method" help="Automatic is the strongest and proves its answers. The others are published methods, to watch and to compare.">
            <div class="unlabelled"><AlgorithmSelect /></div>
            if let Some(algorithm) = store.algorithm() {
                <details class="about" open={algorithm.family != Family::Exact}>
                    <summary>{"How it works"}</summary>
                    <p class="hint">{&algorithm.summary}</p>
                    if !algorithm.citation.is_empty() {
                        <p class="hint"><cite>{&algorithm.citation}</cite></p>
                    }
                </details>
                <div class="field-row">
                    <div class="contents" key={algorithm.id.as_str()}>{for algorithm.parameters.iter().map(field)}</div>
                    <div class="contents" key="budget">{budget(&store, algorithm)}</div>
                </div>
            }
        </Panel>
    }
}
