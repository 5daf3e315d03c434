//! The generator's form.

use yew::prelude::*;

use crate::app::controls::{Button, Choice, NumberField, Panel, Select, Toggle, change};
use crate::app::{open, use_store};
use crate::library::generate::{Distribution, Recipe, SetupLevel};
use crate::model::{Mix, limits};
use crate::worker::calls::generate::Generate;

const TIMES: [(Distribution, &str); 4] = [
    (Distribution::Short, "Short"),
    (Distribution::Middle, "Middle"),
    (Distribution::Bimodal, "Bimodal"),
    (Distribution::Uniform, "Uniform"),
];
const SETUPS: [(Option<SetupLevel>, &str); 3] =
    [(None, "None"), (Some(SetupLevel::Low), "Low"), (Some(SetupLevel::High), "High")];
const MIXES: [(Mix, &str); 2] = [(Mix::Average, "On average"), (Mix::Each, "Each model")];

type Form = UseStateHandle<Recipe>;

fn choice<T: Copy + PartialEq>(
    form: &Form,
    (label, help): (&'static str, &'static str),
    options: &'static [(T, &'static str)],
    field: fn(&mut Recipe) -> &mut T,
) -> Html {
    let value = *field(&mut Recipe::clone(form));
    html! {
        <Select {label} {help} choices={options.iter().map(|(_, name)| Choice::new(*name)).collect::<Vec<_>>()}
            chosen={options.iter().position(|(option, _)| *option == value)}
            on_change={change(form, move |recipe, index: usize| *field(recipe) = options[index].0)} />
    }
}

fn amount(
    form: &Form,
    label: &'static str,
    help: &'static str,
    most: usize,
    field: fn(&mut Recipe) -> &mut u32,
) -> Html {
    let value = *field(&mut Recipe::clone(form));
    html! {
        <NumberField {label} {help} whole=true max={most as f64} placeholder="none" value={(value > 0).then_some(f64::from(value))}
            on_change={change(form, move |recipe, count: Option<f64>| *field(recipe) = count.unwrap_or(0.0) as u32)} />
    }
}

fn graph(form: &Form) -> Html {
    let times = (
        "Task times",
        "Against a cycle of 1000: around a tenth, around half, mostly short with some long, or anything up to half.",
    );
    html! {
        <>
            <NumberField label="Tasks" whole=true min={1.0} max={limits::TASKS as f64} value={f64::from(form.tasks)}
                help="How many tasks the line has."
                on_change={change(form, |recipe, tasks: Option<f64>| recipe.tasks = tasks.unwrap_or(1.0) as u32)} />
            <NumberField label="Order strength" max={1.0} value={form.order_strength}
                help="The share of all pairs of tasks whose order is fixed: 0 is no arc, 1 a chain."
                on_change={change(form, |recipe, share: Option<f64>| recipe.order_strength = share.unwrap_or(0.0))} />
            {choice(form, times, &TIMES, |recipe| &mut recipe.times)}
            <NumberField label="Stations" whole=true min={1.0} max={f64::from(limits::POSITIONS)} placeholder="as needed"
                help="A fixed number of stations replaces the cycle time as the limit." value={form.stations.map(f64::from)}
                on_change={change(form, |recipe, count: Option<f64>| recipe.stations = count.map(|count| count as u32))} />
        </>
    }
}

#[component]
pub fn Generator() -> Html {
    let (store, form, extending) = (use_store(), use_state(Recipe::default), use_state(|| false));
    let (state, recipe, extend) = (store.clone(), Recipe::clone(&form), *extending);
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        open::generated(
            &state.dispatcher(),
            Generate { recipe: recipe.clone(), base: extend.then(|| state.spec.packed()) },
        );
    };
    let setups = (
        "Setups",
        "Times between consecutive tasks: up to a quarter, or three quarters, of the shortest task.",
    );
    let mix =
        ("Balance models", "By their demand-weighted mean times, or so that each model fits by itself.");
    html! {
        <Panel title="Generator" help="A random line by the papers' recipes. The same seed gives the same line.">
            <form class="stack" {onsubmit}>
                if store.opened > 0 && store.problem.is_ok() {
                    <Toggle label={format!("Add to “{}”", store.title())} checked={extend}
                        help="Keeps the open line's tasks and arcs, and adds the random data chosen below."
                        on_change={move |checked| extending.set(checked)} />
                }
                <div class="field-row">
                    if !extend { {graph(&form)} }
                    {amount(&form, "Equipment", "Kinds of powered equipment; each task needs one to three.", limits::NAMES, |recipe| &mut recipe.additions.equipment)}
                    {amount(&form, "Workers", "Each can do about half of the tasks.", limits::NAMES, |recipe| &mut recipe.additions.workers)}
                    {amount(&form, "Robot types", "Each takes 80% to 120% of a task's time.", limits::ROBOTS, |recipe| &mut recipe.additions.robots)}
                    {choice(&form, setups, &SETUPS, |recipe| &mut recipe.additions.setups)}
                    {amount(&form, "Models", "Product variants with their own times; each skips one task in ten.", limits::MODELS, |recipe| &mut recipe.additions.models)}
                    if form.additions.models > 0 {
                        {choice(&form, mix, &MIXES, |recipe| &mut recipe.additions.mix)}
                    }
                    <NumberField label="Seed" whole=true value={form.seed as f64} help="Another seed gives another line."
                        on_change={change(&form, |recipe, seed: Option<f64>| recipe.seed = seed.unwrap_or(1.0) as u64)} />
                </div>
                <Toggle label="Two-sided" help="Each task is done from the left, the right or either side." checked={form.additions.sides}
                    on_change={change(&form, |recipe, sides| recipe.additions.sides = sides)} />
                <Button label="Generate and solve" primary=true submit=true />
            </form>
        </Panel>
    }
}
