//! The line's limits and its layout.

use yew::prelude::*;

use crate::app::controls::{Choice, NumberField, Select, seconds_in};
use crate::app::state::edit;
use crate::app::use_store;
use crate::formats::turn_goal;
use crate::model::{Decimal, Layout, ProblemSpec, limits};

const LAYOUTS: [(Layout, &str); 3] =
    [(Layout::Straight, "Straight"), (Layout::U, "U-shaped"), (Layout::TwoSided, "Two-sided")];

/// With exactly one limit, a goal that minimizes that very quantity has lost its point.
pub fn follow_limits(spec: &mut ProblemSpec) {
    if spec.cycle_time.is_some() != spec.stations.is_some() {
        turn_goal(spec);
    }
}

#[component]
pub fn Limits() -> Html {
    let store = use_store();
    let spec = &store.spec;
    let set_cycle = edit(&store, |spec, value: Option<f64>| {
        spec.cycle_time = value.and_then(|value| Decimal::rounded(value, Decimal::PLACES).ok());
        follow_limits(spec);
    });
    let set_stations = edit(&store, |spec, value: Option<f64>| {
        spec.stations = value.map(|value| value as u32);
        follow_limits(spec);
    });
    let (stations, stations_help) = match spec.layout {
        Layout::TwoSided => {
            ("Positions", "The most positions that the line may have; each holds a left and a right station.")
        }
        _ => (
            "Stations",
            "The most stations that the line may have. Given alone, it asks for the shortest cycle.",
        ),
    };
    let unit = spec.time_unit.as_ref().map(|unit| format!(" ({unit})")).unwrap_or_default();
    html! {
        <div class="field-row">
            <NumberField label={format!("Cycle time{unit}")} placeholder="no limit" above_min=true max={999_999_999.0}
                help="The most time that a station has for each product. Given alone, it asks for the fewest stations. The Tasks screen has a takt calculator."
                unit={spec.time_unit.as_deref().and_then(seconds_in)} value={spec.cycle_time.map(Decimal::to_f64)} on_change={set_cycle} />
            <NumberField label={stations} placeholder="no limit" whole=true min={1.0} max={f64::from(limits::POSITIONS)}
                help={stations_help} value={spec.stations.map(f64::from)} on_change={set_stations} />
        </div>
    }
}

#[component]
pub fn LayoutChoice() -> Html {
    let store = use_store();
    let spec = &store.spec;
    html! {
        <Select label="Layout"
            help="On a U, a station also works on the return leg. A two-sided line has stations facing each other."
            choices={LAYOUTS.map(|(_, name)| Choice::new(name)).to_vec()}
            chosen={LAYOUTS.iter().position(|(layout, _)| *layout == spec.layout)}
            on_change={edit(&store, |spec, index: usize| spec.layout = LAYOUTS[index].0)} />
    }
}
