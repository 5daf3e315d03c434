//! The form that describes an experiment.

use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::parts::{adder, boxed, button, count_field, hint, panel, select, text_field};
use super::runner;
use super::session::{change, edit, fail};
use crate::app::address::Address;
use crate::app::controls::{Button, Choice, Icon, download};
use crate::app::forms::algorithm::choices;
use crate::app::library::matches;
use crate::app::{Action, Notice, Shared, Store, pool, share, use_call, use_store};
use crate::lab::form::{BUDGETS, Edit, Form, ListedAlgorithm, ListedProblem};
use crate::library::catalogue::SETS;
use crate::model::limits;
use crate::search::ParameterInfo;
use crate::worker::calls::document::WriteLink;
use crate::worker::calls::lab::ListBuiltInProblems;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub form: Shared<Form>,
    pub running: bool,
    pub workers: u32,
    /// The runs that are missing, if it has been started.
    pub left: Option<usize>,
}

/// An entry of a list, with the button that removes it.
fn removable(name: &str, content: Html, removal: Edit) -> Html {
    let on_click = move |()| edit(removal.clone());
    let button =
        html! { <Button label={format!("Remove {name}")} icon={Icon::CLOSE} compact=true {on_click} /> };
    boxed("lab-entry", vec![content, button])
}

fn open_file(event: Event) {
    let input: HtmlInputElement = event.target_unchecked_into();
    let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
    input.set_value("");
    if file.size() > limits::FILE_BYTES as f64 {
        return fail("The file is too large for the page; analyse it with taktline merge.".to_owned());
    }
    spawn_local(async move {
        match JsFuture::from(file.text()).await.map(|text| text.as_string()) {
            Ok(Some(text)) => edit(Edit::Read(text)),
            _ => fail("The file cannot be read.".to_owned()),
        }
    });
}

fn experiment(form: &Shared<Form>, store: &Store) -> Html {
    let presets = form
        .presets
        .iter()
        .map(|preset| preset.0.clone())
        .chain(form.preset.is_none().then(|| "Your own".to_owned()));
    let (chosen, saved, linked) = (form.preset.unwrap_or(form.presets.len()), form.clone(), form.clone());
    let dispatcher = store.dispatcher();
    let copy_link = move |()| {
        let (link, dispatcher) =
            (Address::parse(&format!("screen=compare&experiment={}", linked.link)).url(), dispatcher.clone());
        spawn_local(async move {
            let copied = share::copy(&link).await;
            dispatcher.dispatch(Action::Notify(if copied {
                Notice::done("Link copied")
            } else {
                Notice::note("Copy this link", link)
            }));
        });
    };
    let files = vec![
        html! { <label class="button"><input id="open-experiment" class="unseen" type="file" onchange={open_file} />{"Open"}</label> },
        button(
            "Save",
            (move |()| download("experiment.json", "application/json", saved.json.as_bytes())).into(),
        ),
        button("Copy its link", copy_link.into()),
    ];
    let start = select(
        "Start from",
        presets.map(Choice::new).collect(),
        Some(chosen),
        (|index| edit(Edit::Preset(index))).into(),
    );
    let help = "An experiment is a small file or a link, which the command runs too. Open also takes the log of its runs.";
    panel(
        "Experiment",
        help,
        vec![
            start,
            hint(form.preset.map_or("", |index| &form.presets[index].1)),
            boxed("lab-buttons", files),
        ],
    )
}

/// The examples and the benchmarks, narrowed down by a search.
#[component]
fn ProblemFinder() -> Html {
    let (offered, query) = (use_call((), |()| Some(ListBuiltInProblems)), use_state(String::new));
    let (mut places, mut choices) = (Vec::new(), Vec::new());
    for (place, (label, set)) in offered.value.iter().flat_map(|offered| offered.iter()).enumerate() {
        let group = set.map_or("Examples", |set| SETS[set].title);
        if matches(&query, &format!("{label} {group}")) {
            places.push(place);
            choices.push(Choice { label: label.clone().into(), group });
        }
    }
    let found = match places.len() {
        _ if query.is_empty() => String::new(),
        0 => "Nothing matches.".to_owned(),
        count => format!("{count} found; choose from the list."),
    };
    let setter = query.setter();
    let oninput =
        move |event: InputEvent| setter.set(event.target_unchecked_into::<HtmlInputElement>().value());
    // Enter would start the experiment.
    let onkeydown = |event: KeyboardEvent| {
        if event.key() == "Enter" {
            event.prevent_default();
        }
    };
    html! {
        <div class="lab-list">
            <input type="search" aria-label="Search the problems" placeholder="Search for a problem, such as Tonge"
                value={(*query).clone()} {oninput} {onkeydown} />
            {adder("Add a problem", choices, (move |index: usize| edit(Edit::BuiltIn(places[index]))).into())}
            <p class="hint" aria-live="polite">{found}</p>
        </div>
    }
}

fn problems(form: &Form, store: &Store) -> Html {
    let entry = |(index, ListedProblem { name, .. }): (usize, &ListedProblem)| {
        removable(name, boxed("lab-name", vec![name.into()]), Edit::DropProblem(Some(index)))
    };
    let store = store.clone();
    let add_line = move |()| {
        let (name, content) = (store.title().to_owned(), store.content());
        spawn_local(async move {
            let bare = WriteLink(content.spec.into_spec().into());
            pool::ask(bare).await.map_or_else(fail, |payload| edit(Edit::Line(name, payload)));
        });
    };
    let buttons = vec![
        button("Add the open line", add_line.into()),
        button("Remove all", (|()| edit(Edit::DropProblem(None))).into()),
    ];
    let parts = vec![
        boxed("lab-list lab-problems", form.problems.iter().enumerate().map(entry).collect()),
        html! { <ProblemFinder /> },
        boxed("lab-buttons", buttons),
    ];
    panel(
        "Problems",
        "Each is solved for its own limits and goal. The open line is the one on the Balance screen.",
        parts,
    )
}

fn algorithms(form: &Form, store: &Store) -> Html {
    let entry = |(index, ListedAlgorithm { id, name, parameters }): (usize, &ListedAlgorithm)| {
        let field = |info: &ParameterInfo| {
            let value = parameters
                .iter()
                .find(|(name, _)| *name == info.name)
                .map(|(_, list)| list.clone())
                .unwrap_or_default();
            let (name, help) = (
                info.name.clone(),
                format!("{} It is {}. List several, with commas, to try each.", info.help, info.allowed),
            );
            text_field(
                &info.label,
                help,
                [value, info.default.to_string()],
                (move |list| edit(Edit::Set(index, name.clone(), list))).into(),
            )
        };
        let declared = store.algorithms.iter().find(|algorithm| algorithm.id == *id);
        let fields = boxed(
            "field-row",
            declared.iter().flat_map(|algorithm| &algorithm.parameters).map(field).collect(),
        );
        let settings = parameters.iter().map(|(parameter, list)| format!("; {parameter} {list}"));
        let about = format!(" {id}{}", settings.collect::<String>());
        let content = html! { <details><summary><b>{name}</b>{about}</summary>{fields}</details> };
        removable(name, content, Edit::DropAlgorithm(index))
    };
    let known = store.algorithms.clone();
    let add = move |index: usize| edit(Edit::Algorithm(known[index].id.clone()));
    let parts = vec![
        boxed("lab-list", form.algorithms.iter().enumerate().map(entry).collect()),
        adder("Add an algorithm", choices(&store.algorithms), add.into()),
    ];
    panel(
        "Algorithms",
        "One with several values of a parameter is entered for each. Add auto or random as a yardstick.",
        parts,
    )
}

fn budget(form: &Form, workers: u32) -> Html {
    let kind = form.budget;
    let several = "List several, with commas, to run every algorithm under each.".to_owned();
    let fields = vec![
        select(
            "Budget",
            BUDGETS.map(Choice::new).to_vec(),
            Some(kind),
            (|kind| edit(Edit::Budget(kind, String::new()))).into(),
        ),
        if form.amounts.is_empty() {
            boxed("", Vec::new())
        } else {
            text_field(
                "Amount",
                several,
                [form.amounts.clone(), String::new()],
                (move |list| edit(Edit::Budget(kind, list))).into(),
            )
        },
        count_field(
            "Runs",
            "Of each algorithm on each problem.",
            [form.runs, 1, 100_000],
            (|runs| edit(Edit::Runs(runs))).into(),
        ),
        count_field(
            "First seed",
            "Each further run has the next seed.",
            [form.seed, 0, u32::MAX],
            (|seed| edit(Edit::Seed(seed))).into(),
        ),
        count_field(
            "Workers",
            "Runs made side by side. Under a budget in time, keep to the number of cores.",
            [workers, 1, 64],
            (|count| change(|session| session.workers = Some(count))).into(),
        ),
    ];
    panel(
        "Runs",
        "A counted budget gives the same results on every computer; one in time does not.",
        vec![boxed("field-row", fields)],
    )
}

#[component]
pub fn ExperimentForm(Props { form, running, workers, left }: &Props) -> Html {
    let store = use_store();
    let onsubmit = |event: SubmitEvent| {
        event.prevent_default();
        runner::start();
    };
    html! {
        <form class="sidebar" aria-label="The experiment" {onsubmit}>
            <fieldset class="sidebar-forms" disabled={*running}>
                {vec![experiment(form, &store), problems(form, &store), algorithms(form, &store), budget(form, *workers)]}
            </fieldset>
            <div class="run-controls">
                <div class="run-main">
                    <Button label={if left.is_some_and(|left| left > 0) && !running { "Resume" } else { "Run" }} icon={Icon::PLAY}
                        primary=true submit=true disabled={*running || !form.can_run || *left == Some(0)} />
                    <Button label="Stop" icon={Icon::STOP} disabled={!running} on_click={|()| runner::stop()} />
                </div>
                {hint(if *left == Some(0) { "All its runs are made." } else { &form.size })}
            </div>
        </form>
    }
}
