//! The forms beside the sheets: what belongs to the line as a whole.

use yew::prelude::*;

use crate::app::controls::{Button, Choice, NumberField, Panel, Select, TextField, Toggle};
use crate::app::export::template_button;
use crate::app::forms::{LayoutChoice, Limits, Takt};
use crate::app::state::{Screen, edit, send};
use crate::app::{Action, Document, use_store};
use crate::formats::table::editor::{Field, View};
use crate::model::{Decimal, Mix, ProblemSpec, limits};

#[derive(PartialEq, Properties)]
pub struct LineFormsProps {
    /// The optional columns that the user has asked for.
    pub wanted: Vec<Field>,
    pub on_wanted: Callback<Vec<Field>>,
}

#[component]
pub fn LineForms(props: &LineFormsProps) -> Html {
    let store = use_store();
    let (spec, features) = (&store.spec, store.spec.features());
    let text = |label, value: &Option<String>, field: fn(&mut ProblemSpec) -> &mut Option<String>| {
        let on_change = edit(&store, move |spec, text: String| {
            *field(spec) = Some(text.trim().to_owned()).filter(|text| !text.is_empty())
        });
        html! { <TextField {label} value={value.clone().unwrap_or_default()} {on_change} /> }
    };
    let columns = View::OPTIONAL
        .into_iter()
        .filter(|(field, _)| props.wanted.contains(field) || !View::uses(spec, *field))
        .map(|(field, label)| {
            let others: Vec<_> = props.wanted.iter().copied().filter(|&other| other != field).collect();
            let on_change = props
                .on_wanted
                .reform(move |wanted: bool| others.iter().copied().chain(wanted.then_some(field)).collect());
            html! { <Toggle {label} checked={props.wanted.contains(&field)} {on_change} /> }
        });
    let blank = |()| {
        Action::Open(Document::new(ProblemSpec { time_unit: Some("s".to_owned()), ..ProblemSpec::default() }))
    };
    let state = store.clone();
    let balance = move |()| {
        state.dispatch(Action::Show(Screen::Balance));
        if state.can_solve() {
            state.dispatch(Action::Solve);
        }
    };
    html! {
        <section class="sidebar" aria-label="The line">
            <div class="sidebar-forms">
                <h1 class="unseen">{format!("Tasks of {}", store.title())}</h1>
                <Panel title="Your own line">
                    <div class="buttons"><Button label="New line" on_click={send(&store, blank)} />{template_button(&store)}</div>
                </Panel>
                <Panel title="This line">
                    <div class="field-row name-row">
                        {text("Name", &spec.name, |spec| &mut spec.name)}
                        {text("Time unit", &spec.time_unit, |spec| &mut spec.time_unit)}
                    </div>
                    {text("Description", &spec.description, |spec| &mut spec.description)}
                    <Limits />
                    <Takt />
                    <div class="field-row">
                        <LayoutChoice />
                        <NumberField label="Parallel copies" whole=true min={1.0} max={f64::from(limits::COPIES)}
                            help="How often one station may be duplicated, so that a task can take longer than the cycle."
                            value={Some(f64::from(spec.max_copies.unwrap_or(1)))}
                            on_change={edit(&store, |spec, copies: Option<f64>| spec.max_copies = copies.map(|copies| copies as u32))} />
                    </div>
                    if let Some(mix) = features.mix {
                        <Select label="Balance the models" chosen={Some(usize::from(mix == Mix::Each))}
                            help="On average, a task's time is its mean by demand. Otherwise every model must fit the cycle on its own."
                            choices={vec![Choice::new("On average"), Choice::new("Each on its own")]}
                            on_change={edit(&store, |spec, index: usize| spec.mix = Some([Mix::Average, Mix::Each][index]))} />
                    }
                    if features.powered_resources || features.powered_robots {
                        <NumberField label="Standby share" max={1.0} value={Some(spec.standby.map_or(0.1, Decimal::to_f64))}
                            help="The share of its power that a machine or a robot draws while it waits, from 0 to 1."
                            on_change={edit(&store, |spec, share: Option<f64>| spec.standby = share.and_then(|share| Decimal::rounded(share, 6).ok()))} />
                    }
                </Panel>
                <Panel title="More columns" help="Columns that the line uses are always shown."><div>{for columns}</div></Panel>
            </div>
            <div class="run-controls"><Button label="Balance this line" primary=true disabled={store.problem.is_err()} on_click={balance} /></div>
        </section>
    }
}
