//! The takt calculator: from shifts and demand to a cycle time.

use yew::prelude::*;

use super::limits::follow_limits;
use crate::app::controls::{Button, Choice, Dialog, NumberField, Select, change, seconds_in};
use crate::app::state::edit;
use crate::app::use_store;
use crate::draw::text::decimals;
use crate::model::Decimal;

/// Each input with its default and its greatest value.
const INPUTS: [(&str, f64, f64); 5] = [
    ("Shifts a day", 1.0, 24.0),
    ("Hours a shift", 8.0, 24.0),
    ("Minutes of breaks a shift", 0.0, 1440.0),
    ("Availability (%)", 100.0, 100.0),
    ("Demand a day", 400.0, 1e9),
];

const UNITS: [(&str, &str); 3] = [("s", "Seconds"), ("min", "Minutes"), ("h", "Hours")];

/// The working minutes of a day, and the takt in a unit of so many seconds. It is rounded down to four
/// digits, so that the demand is still met.
fn takt([shifts, hours, breaks, availability, demand]: [f64; 5], unit: f64) -> (f64, Option<Decimal>) {
    let minutes = (shifts * (hours * 60.0 - breaks) * availability / 100.0).max(0.0);
    let exact = minutes * 60.0 / demand / unit;
    let scale = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5].into_iter().find(|scale| exact * scale >= 1e3).unwrap_or(1e6);
    let takt = Decimal::rounded((exact * scale + 1e-9).floor() / scale, 6).ok();
    (minutes, takt.filter(|&takt| takt > Decimal::ZERO))
}

#[component]
pub fn Takt() -> Html {
    let (store, open, values) =
        (use_store(), use_state(|| false), use_state(|| INPUTS.map(|(_, default, _)| default)));
    let setter = open.setter();
    let show = Callback::from(move |shown| setter.set(shown));
    // A line without a unit has to be told one: a guess would be wrong by a factor of 60.
    let told = use_state(|| None::<usize>);
    let name = store.spec.time_unit.clone().or(told.map(|index| UNITS[index].0.to_owned()));
    let unit = name.as_deref().and_then(seconds_in);
    let (minutes, cycle) = takt(*values, unit.unwrap_or(1.0));
    let fields = INPUTS.into_iter().enumerate().map(|(index, (label, _, max))| {
        let on_change =
            change(&values, move |values, value: Option<f64>| values[index] = value.unwrap_or_default());
        html! { <NumberField {label} {max} above_min={index != 2} value={Some(values[index])} {on_change} /> }
    });
    let result = match (cycle, &name, unit) {
        (None, ..) => "No working time is left; check the hours and the breaks.".to_owned(),
        (Some(cycle), None, _) => {
            format!("The takt is {cycle} s. To use it here, say what the task times are in.")
        }
        (Some(cycle), _, None) => {
            format!("The takt is {cycle} s. To use it here, set the line's time unit to s, min or h.")
        }
        (Some(cycle), Some(name), _) => {
            format!("{} working minutes a day give a takt of {cycle} {name}.", decimals(minutes, 1))
        }
    };
    let close = show.clone();
    let apply = edit(&store, move |spec, ()| {
        close.emit(false);
        spec.cycle_time = cycle;
        spec.time_unit.clone_from(&name);
        follow_limits(spec);
    });
    let actions = html! { <Button label="Use as the cycle time" primary=true disabled={cycle.is_none() || unit.is_none()} on_click={apply} /> };
    html! {
        <>
            <Button label="Takt calculator" on_click={show.reform(|()| true)} />
            if *open {
                <Dialog title="Takt calculator" {actions} on_close={show.reform(|()| false)}>
                    <p class="hint">{"The takt is the working time divided by the demand: how often a product must leave the line."}</p>
                    <div class="field-row">
                        <>{for fields}</>
                        if store.spec.time_unit.is_none() {
                            <Select label="The task times are in" choices={UNITS.map(|(_, name)| Choice::new(name)).to_vec()}
                                chosen={*told} on_change={change(&told, |told, index| *told = Some(index))} />
                        }
                    </div>
                    <p class="remark" role="status">{result}</p>
                </Dialog>
            }
        </>
    }
}

#[cfg(test)]
mod tests {
    use super::takt;

    #[test]
    fn the_takt_is_rounded_down_and_needs_working_time() {
        let shown = |inputs, unit| takt(inputs, unit).1.map(|takt| takt.to_string());
        assert_eq!(shown([2.0, 8.0, 30.0, 90.0, 700.0], 1.0).unwrap(), "69.42");
        assert_eq!(shown([1.0, 8.0, 60.0, 100.0, 350.0], 60.0).unwrap(), "1.2");
        assert_eq!(shown([1.0, 1.0, 60.0, 100.0, 10.0], 1.0), None);
    }
}
