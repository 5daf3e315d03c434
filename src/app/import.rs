//! The import preview: how a table was read, what is left to ask or to mend, and the means to do so.

use yew::prelude::*;

use super::controls::{Button, Choice, Dialog, Select, Toggle, change};
use super::export::template_button;
use super::grid::{Cell, Column, Grid, Spot};
use super::notices::sentence;
use super::open::stem;
use super::state::{Screen, Upload, send};
use super::tasks::{faults, listed_facts};
use super::{Action, Document, Shared, use_call, use_store};
use crate::formats::table::{Choices, Preview, Role};
use crate::worker::Bytes;
use crate::worker::calls::table::PreviewTable;

/// The rows that can be chosen as the header.
const HEADER_ROWS: u32 = 60;

/// The code pages that spreadsheets write, by their labels in the Encoding Standard.
const ENCODINGS: [(Option<&str>, &str); 16] = [
    (None, "As detected"),
    (Some("windows-1252"), "Western European"),
    (Some("macintosh"), "Western European (Mac)"),
    (Some("windows-1250"), "Central European"),
    (Some("windows-1257"), "Baltic"),
    (Some("windows-1251"), "Cyrillic"),
    (Some("windows-1253"), "Greek"),
    (Some("windows-1254"), "Turkish"),
    (Some("windows-1255"), "Hebrew"),
    (Some("windows-1256"), "Arabic"),
    (Some("windows-874"), "Thai"),
    (Some("windows-1258"), "Vietnamese"),
    (Some("gbk"), "Chinese, simplified"),
    (Some("big5"), "Chinese, traditional"),
    (Some("shift_jis"), "Japanese"),
    (Some("euc-kr"), "Korean"),
];

#[derive(PartialEq, Properties)]
pub struct ImportProps {
    pub upload: Shared<Upload>,
}

type Form = UseStateHandle<Choices>;

fn questions(preview: &Preview, choices: &Form) -> Html {
    let each = preview.questions.iter().map(|question| {
        let answers = question.answers.iter().map(|answer| {
            let answered = answer.choices.clone();
            html! { <Button label={answer.label.clone()} on_click={change(choices, move |choices, ()| *choices = answered.clone())} /> }
        });
        html! { <section class="remark warn"><h2>{&question.text}</h2><div class="buttons">{for answers}</div></section> }
    });
    each.collect()
}

/// Whether this is text in a code page. Workbooks, UTF-16 and UTF-32 all hold zeros.
fn has_code_page(bytes: &[u8]) -> bool {
    !bytes.contains(&0) && std::str::from_utf8(bytes).is_err()
}

fn encoding(choices: &Form) -> Html {
    let set = |choices: &mut Choices, index: usize| choices.encoding = ENCODINGS[index].0.map(str::to_owned);
    html! {
        <Select label="Encoding" help="The file does not say how its letters are stored. If names look wrong, choose their script."
            choices={ENCODINGS.map(|(_, name)| Choice::new(name)).to_vec()}
            chosen={ENCODINGS.iter().position(|(label, _)| *label == choices.encoding.as_deref())} on_change={change(choices, set)} />
    }
}

fn settings(preview: &Preview, choices: &Form, with_encoding: bool) -> Html {
    let sheets = preview.sheets.clone();
    let set_sheet = change(choices, move |choices, index: usize| {
        *choices = Choices { sheet: Some(sheets[index].clone()), ..Choices::default() }
    });
    let last = preview.rows.last().map_or(0, |row| row.number).min(HEADER_ROWS).max(preview.header_row);
    let rows =
        (0..=last).map(|row| Choice::new(if row == 0 { "None".to_owned() } else { format!("Row {row}") }));
    html! {
        <div class="import-settings">
            if preview.sheets.len() > 1 {
                <Select label="Sheet" choices={preview.sheets.iter().cloned().map(Choice::new).collect::<Vec<_>>()}
                    chosen={preview.sheets.iter().position(|sheet| Some(sheet) == preview.sheet.as_ref())} on_change={set_sheet} />
            }
            <Select label="Header" choices={rows.collect::<Vec<_>>()} chosen={Some(preview.header_row as usize)}
                on_change={change(choices, |choices, row: usize| choices.header_row = Some(row as u32))} />
            if with_encoding { {encoding(choices)} }
            if preview.columns.iter().any(|column| column.role == Role::Side) {
                <Toggle label="The tasks have sides: make this a two-sided line" checked={choices.two_sided}
                    on_change={change(choices, |choices, wanted| choices.two_sided = wanted)} />
            }
            if **choices != Choices::default() {
                <Button label="Start over" on_click={change(choices, |choices, ()| *choices = Choices::default())} />
            }
        </div>
    }
}

fn columns(preview: &Preview, choices: &Form) -> Vec<Column> {
    let each = preview.columns.iter().map(|column| {
        let key = column.key.clone();
        let name = AttrValue::from(if column.header.is_empty() { key.clone() } else { column.header.clone() });
        let head = html! {
            <Select label={&name} choices={Role::ALL.iter().map(|role| Choice::new(role.label())).collect::<Vec<_>>()}
                chosen={Some(column.role as usize)}
                on_change={change(choices, move |choices, role: usize| choices.columns.push((key.clone(), Role::ALL[role])))} />
        };
        Column { name, class: if column.role == Role::Name { "wide" } else { "" }, head: Some(head) }
    });
    each.collect()
}

fn cell(preview: &Preview, (row, column): Spot) -> Cell {
    let Some((row, role)) = preview.rows.get(row).zip(preview.columns.get(column).map(|column| column.role))
    else {
        return Cell::default();
    };
    let issue =
        preview.issues.iter().find(|issue| issue.row == Some(row.number) && issue.column == Some(column));
    let is_used = role != Role::Ignored && (row.is_task || matches!(role, Role::From | Role::To));
    Cell {
        text: row.cells.get(column).cloned().unwrap_or_default(),
        class: if is_used { "" } else { "unused" },
        fault: issue.map(|issue| issue.message.clone()),
    }
}

#[component]
pub fn Import(ImportProps { upload }: &ImportProps) -> Html {
    let (store, choices, place) = (use_store(), use_state(Choices::default), use_state(|| ((0, 0), 0_u32)));
    let remote = use_call((upload.clone(), Choices::clone(&choices)), |(upload, choices)| {
        Some(PreviewTable(Bytes(upload.bytes.clone()), choices.clone()))
    });
    let with_encoding = *use_memo(upload.clone(), |upload| has_code_page(&upload.bytes));
    // The last preview stays while the next one is made, and when a choice fails.
    let kept = use_mut_ref(|| None);
    if remote.value.is_some() {
        kept.borrow_mut().clone_from(&remote.value);
    }
    let preview: Option<Shared<Preview>> = kept.borrow().clone();

    let body = preview.clone().map(|preview| {
        let ((cursor, summons), setter) = (*place, place.setter());
        let go = Callback::from(move |(spot, summoned): (Spot, bool)| setter.set((spot, summons + u32::from(summoned))));
        let issues = preview.issues.iter().map(|issue| {
            let row = preview.rows.iter().position(|row| Some(row.number) == issue.row);
            let spot = row.map(|row| (row, issue.column.unwrap_or(0)));
            let text = if issue.place.is_empty() { issue.message.clone() } else { format!("{}: {}", issue.place, issue.message) };
            (text, spot.map(|spot| go.reform(move |_| (spot, true))))
        });
        let (named, shown, written) = (preview.clone(), preview.clone(), preview.clone());
        let on_text = change(&choices, move |choices, ((top, left), text, _): (Spot, String, bool)| {
            for (row, line) in written.rows.iter().skip(top).zip(text.trim_end_matches(['\r', '\n']).split('\n')) {
                choices.cells.extend(line.split('\t').zip(left..).map(|(text, column)| (row.number, column, text.to_owned())));
            }
        });
        let toggle = preview.rows.get(cursor.0).map(|row| {
            let (number, is_task) = (row.number, row.is_task);
            let label = if is_task { format!("Leave out row {number}") } else { format!("Read row {number} as a task") };
            html! { <Button {label} on_click={change(&choices, move |choices, ()| choices.rows.push((number, !is_task)))} /> }
        });
        html! {
            <>
                {questions(&preview, &choices)}
                {faults("Mend these cells, here or in the file", issues.collect())}
                {settings(&preview, &choices, with_encoding)}
                <Grid label="The table as it was read" columns={columns(&preview, &choices)} rows={preview.rows.len()}
                    row_name={move |row: usize| named.rows.get(row).map_or(0, |row| row.number).to_string()} cell={move |spot| cell(&shown, spot)}
                    {cursor} {summons} on_cursor={go.reform(|spot| (spot, false))} {on_text} busy={remote.pending}
                >{toggle}</Grid>
                <ul class="hint">{for preview.notes.iter().map(|note| html! { <li>{note}</li> })}</ul>
            </>
        }
    });
    let spec = remote.value.as_ref().and_then(|preview| preview.spec.as_ref());
    let (ready, dispatcher, name) = (remote.value.clone(), store.dispatcher(), upload.name.clone());
    let open = move |()| {
        if let Some(mut spec) = ready.as_ref().and_then(|preview| preview.spec.clone()) {
            spec.name = Some(stem(&name).to_owned());
            dispatcher.dispatch(Action::Open(Document::new(spec)));
            dispatcher.dispatch(Action::Show(Screen::Balance));
        }
    };
    let actions = html! {
        <>
            {template_button(&store)}
            <span class="import-facts" role="status">{spec.map(listed_facts)}</span>
            <Button label="Import" primary=true disabled={spec.is_none()} on_click={open} />
        </>
    };
    html! {
        <Dialog title={format!("Import {}", upload.name)} wide=true holds_work={*choices != Choices::default()} {actions} on_close={send(&store, |()| Action::Import(None))}>
            <div class="import">
                if let Some(error) = &remote.error {
                    <p class="remark bad" role="alert">{sentence(error)}</p>
                } else if preview.is_none() {
                    <p class="hint">{"Reading the table…"}</p>
                }
                {body.unwrap_or_default()}
            </div>
        </Dialog>
    }
}
