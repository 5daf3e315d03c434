//! A field for a number.

use yew::prelude::*;

use super::TextField;
use crate::draw::text::decimals;

/// The length of a time unit, if it is a known one.
pub fn seconds_in(unit: &str) -> Option<f64> {
    match unit {
        "s" | "sec" | "seconds" => Some(1.0),
        "min" | "minutes" => Some(60.0),
        "h" | "hours" => Some(3600.0),
        _ => None,
    }
}

/// The seconds of `m:ss` or `h:mm:ss`.
fn clock(text: &str) -> Option<f64> {
    let mut parts = text.split(':').map(|part| part.parse::<f64>().ok().filter(|part| *part >= 0.0));
    let first = parts.next()??;
    parts.try_fold(first, |sum, part| Some(60.0 * sum + part.filter(|part| *part < 60.0)?))
}

#[derive(Clone, PartialEq, Properties)]
pub struct NumberFieldProps {
    pub label: AttrValue,
    pub value: Option<f64>,
    /// `None` for an emptied field.
    pub on_change: Callback<Option<f64>>,
    #[prop_or(0.0)]
    pub min: f64,
    #[prop_or(1e9)]
    pub max: f64,
    /// Refuses `min` itself.
    #[prop_or_default]
    pub above_min: bool,
    #[prop_or_default]
    pub whole: bool,
    /// For a duration, the seconds in its unit. It then also takes `2:50` as minutes and seconds.
    #[prop_or_default]
    pub unit: Option<f64>,
    /// What an empty field means, such as "no limit". Without it, the field cannot be empty.
    #[prop_or_default]
    pub placeholder: AttrValue,
    #[prop_or_default]
    pub help: AttrValue,
}

impl NumberFieldProps {
    fn read(&self, text: &str) -> Result<Option<f64>, String> {
        let text: String = text.split_whitespace().collect();
        if text.is_empty() && !self.placeholder.is_empty() {
            return Ok(None);
        }
        if let Some((whole, rest)) =
            text.split_once(',').filter(|(whole, rest)| rest.len() == 3 && *whole != "0")
        {
            return Err(format!("The comma can mean two things: write {whole}{rest} or {whole}.{rest}."));
        }
        let fits = |value: &f64| {
            (self.min..=self.max).contains(value)
                && !(self.above_min && *value == self.min)
                && (!self.whole || value.fract() == 0.0)
        };
        let text = text.replace(',', ".");
        let value = text.parse().ok().or_else(|| Some(clock(&text)? / self.unit?));
        value.filter(fits).map(Some).ok_or_else(|| {
            let (from, to) = if self.above_min { ("above", "and up to") } else { ("from", "to") };
            let kind = if self.whole { "a whole number" } else { "a number" };
            format!("Give {kind} {from} {} {to} {}.", decimals(self.min, 9), decimals(self.max, 9))
        })
    }
}

/// Takes a decimal point or comma, and refuses a number outside its range with the range.
#[component]
pub fn NumberField(props: &NumberFieldProps) -> Html {
    let (checked, taken) = (props.clone(), props.clone());
    let check = Callback::from(move |text: String| checked.read(&text).err());
    let on_change =
        move |text: String| taken.read(&text).into_iter().for_each(|value| taken.on_change.emit(value));
    html! {
        <TextField
            label={&props.label} help={&props.help} placeholder={&props.placeholder}
            value={props.value.map(|value| value.to_string()).unwrap_or_default()}
            input_mode={if props.whole { "numeric" } else { "decimal" }}
            {check} {on_change}
        />
    }
}
