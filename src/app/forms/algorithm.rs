//! The list of algorithms, and the fields that their declarations give.

use yew::prelude::*;

use crate::app::controls::{Choice, NumberField, Select};
use crate::app::state::send;
use crate::app::{Action, Store};
use crate::model::{ParameterValue, Settings};
use crate::search::{AlgorithmInfo, Family, ParameterInfo};

pub fn change_from<T: 'static>(
    store: &Store,
    settings: &Settings,
    change: impl Fn(&mut Settings, T) + 'static,
) -> Callback<T> {
    let settings = settings.clone();
    send(store, move |input| {
        let mut settings = settings.clone();
        change(&mut settings, input);
        Action::SetSettings(settings)
    })
}

/// The algorithms as the entries of a list, grouped by family.
pub fn choices(algorithms: &[AlgorithmInfo]) -> Vec<Choice> {
    let choice = |algorithm: &AlgorithmInfo| {
        let group = match algorithm.family {
            Family::Exact => "Recommended",
            Family::Metaheuristic => "Metaheuristics",
            Family::MultiObjective => "Multi-objective",
            Family::Rule => "Textbook rules",
        };
        let AlgorithmInfo { name, id, .. } = algorithm;
        Choice { label: if id == "auto" { name.clone() } else { format!("{name} ({id})") }.into(), group }
    };
    algorithms.iter().map(choice).collect()
}

/// A choice's id as it is read, such as "first listed".
fn in_words(id: &str) -> String {
    id.replace('-', " ")
}

/// The field for one declared parameter. A change makes these settings the line's own.
pub fn parameter(store: &Store, settings: &Settings, info: &ParameterInfo) -> Html {
    let (name, label, default) = (info.name.clone(), info.label.clone(), info.default.clone());
    let help = match info.range {
        Some(_) => format!("{} It is {}; the default is {default}.", info.help, info.allowed),
        None => format!("{} The default is {}.", info.help, in_words(&default.to_string())),
    };
    let value = settings.parameters.get(&name).unwrap_or(&info.default);
    let on_change = change_from(store, settings, move |settings, value: Option<ParameterValue>| {
        settings.parameters.remove(&name);
        settings
            .parameters
            .extend(value.filter(|value| *value != default).map(|value| (name.clone(), value)));
    });
    match info.range {
        Some((min, max)) => html! {
            <NumberField {label} {help} {min} {max} whole={info.whole} placeholder={info.default.to_string()}
                value={if let ParameterValue::Number(number) = value { Some(*number) } else { None }}
                on_change={on_change.reform(|number: Option<f64>| number.map(ParameterValue::Number))} />
        },
        None => {
            let names = info.choices.clone();
            html! {
                <Select {label} {help}
                    choices={info.choices.iter().map(|id| Choice::new(in_words(id))).collect::<Vec<_>>()}
                    chosen={info.choices.iter().position(|choice| *choice == value.to_string())}
                    on_change={on_change.reform(move |index: usize| Some(ParameterValue::Text(names[index].clone())))} />
            }
        }
    }
}
