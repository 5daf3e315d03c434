//! Simulating the plan on screen: the scenario's form, the output, how the stations spend their time,
//! and the floor with the workpieces of the first run.

mod playback;

use yew::prelude::*;

use super::controls::{Button, Help, NumberField, seconds_in};
use super::notices::sentence;
use super::pictures::tools::setting;
use super::pictures::{Drawing, Figure, use_balance};
use super::{Shared, use_call, use_store};
use crate::draw::{self, Balance, Usage, text};
use crate::model::{PlanSpec, Problem};
use crate::simulate::{LARGEST_BUFFER, MOST_RUNS, Scenario, Simulation};
use crate::worker::calls::plan::Simulate;
use playback::Playback;

/// A shift of eight hours if the time unit is known and that is quick to simulate; else a round time
/// that is long against the filling of the line.
fn usual_duration(balance: &Balance) -> f64 {
    let (problem, cycle) = (&balance.problem, balance.units(balance.reached()).max(1e-9));
    let unit = problem.spec().time_unit.as_deref().and_then(seconds_in);
    let shift = unit.map_or(0.0, |seconds| 8.0 * 3600.0 / seconds);
    let (cycles, filling) = (shift / cycle, 10.0 * balance.plan.stations.len() as f64);
    if cycles >= filling && cycles * problem.tasks().len() as f64 <= 5e5 {
        return shift;
    }
    let least = cycle * (filling.min(5e6 / problem.tasks().len() as f64)).max(200.0);
    std::iter::successors(Some(1.0), |round| Some(10.0 * round))
        .find(|&round| round >= least)
        .unwrap_or(least)
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub problem: Shared<Problem>,
}

#[component]
pub fn SimulationView(Props { problem }: &Props) -> Html {
    let store = use_store();
    let balance = use_balance(&problem.0, store.shown.as_ref().map(|shown| &shown.plan));
    // The duration is settled by the first plan, so that other plans are measured over the same time.
    let chosen = use_state(|| None::<Scenario>);
    let scenario = chosen.unwrap_or_else(|| Scenario::new(usual_duration(&balance)));
    let plan = store.plan.clone().filter(|_| store.shown.is_some() && !store.run.is_running());
    let setter = chosen.setter();
    use_effect_with(plan.is_some() && chosen.is_none(), move |&settles| {
        if settles {
            setter.set(Some(scenario));
        }
    });
    // The simulation that the user has stopped. Any change asks for another.
    let (stopped, inputs) = (use_state(|| None), plan.map(|plan| (store.spec.clone(), plan, scenario)));
    let is_stopped = inputs.is_some() && *stopped == inputs;
    let wanted = inputs.is_some() && !is_stopped;
    let reply = use_call(inputs.clone().filter(|_| wanted), |inputs| {
        let (spec, plan, scenario) = inputs.as_ref()?;
        Some(Simulate(spec.packed(), PlanSpec::clone(plan), *scenario))
    });

    let change = |set: fn(&mut Scenario, f64)| {
        let setter = chosen.setter();
        Callback::from(move |value: Option<f64>| {
            let mut scenario = scenario;
            value.into_iter().for_each(|value| set(&mut scenario, value));
            setter.set(Some(scenario));
        })
    };
    let varies = scenario.variation > 0.0 || store.spec.tasks.iter().any(|task| task.time_sd.is_some());
    let result = match (&reply.value, &reply.error) {
        (Some(reply), _) => tiles(&reply.simulation, &balance),
        (_, Some(error)) => html! { <p class="field-error">{sentence(error)}</p> },
        _ if inputs.is_some() => {
            let (state, label) = if is_stopped {
                ("Stopped.", "Simulate again")
            } else {
                ("Simulating…", "Stop simulating")
            };
            html! { <><p class="hint">{state}</p><Button {label} on_click={setting(&stopped, inputs.filter(|_| wanted))} /></> }
        }
        _ => {
            html! { <p class="hint">{"The simulation needs a finished plan: solve, or balance by hand."}</p> }
        }
    };
    let usage = Drawing::of((reply.value.clone(), balance.clone()), |(reply, balance), view| {
        let stations = reply.iter().flat_map(|reply| &reply.simulation.stations).zip(balance.labels());
        let stations =
            stations.map(|(used, label)| Usage { label, shares: used.shares().0, margins: used.shares().1 });
        draw::usage(&stations.collect::<Vec<_>>(), view)
    });
    html! {
        <>
            <section class="simulation" aria-label="Simulation">
                <div class="simulation-form">
                    <NumberField label={balance.titled("Duration")} value={scenario.duration} above_min=true max=1e15
                        help="How long the line runs. It starts empty, and each workpiece moves on as soon as it can."
                        on_change={change(|scenario, value| scenario.duration = value)} />
                    <NumberField label="Buffer" value={f64::from(scenario.buffer)} whole=true max={f64::from(LARGEST_BUFFER)}
                        help="The workpieces that can wait between two stations."
                        on_change={change(|scenario, value| scenario.buffer = value as u32)} />
                    <NumberField label="Variation (%)" value={(1e8 * scenario.variation).round() / 1e6} max=100.0
                        help="The standard deviation of a task's time, as a share of that time. A task's own deviation goes first."
                        on_change={change(|scenario, value| scenario.variation = value / 100.0)} />
                    if varies {
                        <NumberField label="Runs" value={f64::from(scenario.runs)} whole=true min=1.0 max={f64::from(MOST_RUNS)}
                            help="Independent runs. More of them narrow the confidence intervals."
                            on_change={change(|scenario, value| scenario.runs = value as u32)} />
                        <NumberField label="Seed" value={scenario.seed as f64} whole=true
                            help="The same seed gives the same task times."
                            on_change={change(|scenario, value| scenario.seed = value as u64)} />
                    }
                </div>
                <div class="simulation-result" role="status" data-testid="simulation"
                    data-output={reply.value.as_ref().map(|reply| reply.simulation.output.to_string())}>{result}</div>
            </section>
            if wanted && reply.error.is_none() {
                <Playback balance={balance.clone()} reply={reply.value.clone()} />
                <Figure name="usage" title="Use of the stations" draw={usage}
                    help="Blocked: finished, but the workpiece cannot leave. Starved: waiting for work." />
            }
        </>
    }
}

fn tiles(simulation: &Simulation, balance: &Balance) -> Html {
    let tile = |name: &'static str, help: &'static str, value: String, note: String| {
        html! { <div class="tile"><dt>{name}<Help text={help} /></dt><dd class="tile-value">{value}</dd><dd class="tile-note">{note}</dd></div> }
    };
    let confidence = match simulation.output_margin {
        Some(margin) => format!("± {} at 95%, {} runs", text::decimals(margin, 1), simulation.runs),
        None => "units".to_owned(),
    };
    let unit = balance.problem.spec().time_unit.as_deref().unwrap_or_default();
    let pace =
        simulation.time_per_unit.map_or("–".to_owned(), |time| format!("{} {unit}", text::number(time)));
    html! {
        <dl class="tiles">
            {tile("Output", "The units finished within the duration.", text::decimals(simulation.output, 1), confidence)}
            {tile("Time per unit", "The mean time from one finished unit to the next, once the line has filled.", pace,
                format!("planned: {}", balance.show(balance.reached())))}
        </dl>
    }
}
