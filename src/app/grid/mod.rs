//! A table that is edited like a spreadsheet. The cell at the cursor is a text field; long and wide tables
//! are shown a page at a time, and the cursor turns the pages.

mod cursor;
mod keys;

use web_sys::{ClipboardEvent, HtmlInputElement};
use yew::prelude::*;

pub use cursor::Spot;

use super::controls::{Button, Icon};
use cursor::Typing;

/// Rows and columns on a page.
const PAGE: Spot = (100, 30);

pub const KEYS: &str = "Arrow keys, Tab and Enter move; typing replaces a cell and F2 edits it. To leave the table, press Escape, then Tab.";

pub struct Column {
    pub name: AttrValue,
    /// "number" or "wide".
    pub class: &'static str,
    /// What the header shows, if more than the name.
    pub head: Option<Html>,
}

#[derive(Default)]
pub struct Cell {
    pub text: String,
    pub class: &'static str,
    /// What is wrong with it.
    pub fault: Option<String>,
}

#[derive(Properties)]
pub struct GridProps {
    pub label: AttrValue,
    pub columns: Vec<Column>,
    pub rows: usize,
    /// Shows one more row, to type a new one into.
    #[prop_or_default]
    pub growing: bool,
    pub row_name: Callback<usize, String>,
    pub cell: Callback<Spot, Cell>,
    pub cursor: Spot,
    pub on_cursor: Callback<Spot>,
    /// Text for a cell, and whether it is a pasted block.
    pub on_text: Callback<(Spot, String, bool)>,
    /// Until edits have taken effect, what was typed stays on screen.
    pub busy: bool,
    /// Keys pressed while nothing has been typed. Preventing the default takes a key.
    #[prop_or_default]
    pub on_key: Callback<KeyboardEvent>,
    /// The field takes the focus whenever this changes.
    #[prop_or_default]
    pub summons: u32,
    /// Buttons for the foot.
    #[prop_or_default]
    pub children: Html,
}

impl PartialEq for GridProps {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[component]
pub fn Grid(props: &GridProps) -> Html {
    let (input, typing, refresh) = (use_node_ref(), use_mut_ref(Typing::default), use_force_update());
    let mut state = typing.borrow_mut();
    if !props.busy {
        state.sent.clear();
    }
    state.wants_focus |= std::mem::replace(&mut state.summons, props.summons) != props.summons;
    state.heading = None;
    let filled = state
        .sent
        .iter()
        .filter(|(_, text)| !text.is_empty())
        .map(|((row, _), _)| row + 1)
        .fold(props.rows, usize::max);
    let size = (filled + usize::from(props.growing), props.columns.len());
    let cursor = (props.cursor.0.min(size.0.saturating_sub(1)), props.cursor.1.min(size.1.saturating_sub(1)));
    let cell = |spot: Spot| match state.sent.iter().rfind(|(at, _)| *at == spot) {
        Some((_, text)) => Cell { text: text.clone(), ..Cell::default() },
        None => props.cell.emit(spot),
    };

    let (field, shared) = (input.clone(), typing.clone());
    // Not an effect: Yew may pause before those too, and keys would be lost while no field has the focus.
    wasm_bindgen_futures::spawn_local(async move {
        let Some(field) = field.cast::<HtmlInputElement>() else { return };
        let wanted = std::mem::take(&mut shared.borrow_mut().wants_focus);
        let untouched = shared.borrow().draft.is_none();
        if wanted {
            field.focus().ok();
        }
        if untouched && field.matches(":focus") == Ok(true) {
            field.select();
        }
    });
    // Hands over the draft, and moves the cursor if a spot is given.
    let (shared, on_text, on_cursor, before) =
        (typing.clone(), props.on_text.clone(), props.on_cursor.clone(), cell(cursor).text);
    let field = input.clone();
    let commit = Callback::from(move |to: Option<Spot>| {
        let heading = shared.borrow().heading;
        let cursor = heading.unwrap_or(cursor);
        let draft = shared.borrow_mut().draft.take().filter(|draft| heading.is_some() || *draft != before);
        if let Some(text) = draft {
            shared.borrow_mut().sent.push((cursor, text.clone()));
            on_text.emit((cursor, text, false));
        }
        if let Some(to) = to {
            shared.borrow_mut().wants_focus = true;
            shared.borrow_mut().heading = Some(to);
            shared.borrow_mut().margin = None;
            // What is typed into the old field meanwhile then replaces its text, as the new cell's draft.
            field.cast::<HtmlInputElement>().iter().for_each(HtmlInputElement::select);
            on_cursor.emit(to);
            refresh.force_update();
        }
    });
    let (shared, leave) = (typing.clone(), commit.clone());
    // A field that the cursor has left is removed, which some browsers report as a blur.
    let onblur = Callback::from(move |_: FocusEvent| {
        if !shared.borrow().wants_focus {
            leave.emit(None);
        }
    });
    let shared = typing.clone();
    let oninput = move |event: InputEvent| {
        shared.borrow_mut().draft = Some(event.target_unchecked_into::<HtmlInputElement>().value())
    };
    let (shared, on_text) = (typing.clone(), props.on_text.clone());
    let onpaste = move |event: Event| {
        let data = wasm_bindgen::JsCast::unchecked_ref::<ClipboardEvent>(&event).clipboard_data();
        if let Some(text) = data
            .and_then(|data| data.get_data("text/plain").ok())
            .filter(|text| text.trim().contains(['\t', '\n']))
        {
            event.prevent_default();
            shared.borrow_mut().draft = None;
            on_text.emit((cursor, text, true));
        }
    };
    let onkeydown = keys::handler(typing.clone(), (cursor, size), commit.clone(), props.on_key.clone());
    let (field, shared) = (input.clone(), typing.clone());
    let pick = commit.clone();
    let onmousedown = move |event: MouseEvent| {
        let target: web_sys::Element = event.target_unchecked_into();
        let spot = || {
            let (row, column) = target
                .get_attribute("data-spot")?
                .split_once(' ')
                .map(|(row, column)| (row.parse(), column.parse()))?;
            row.ok().zip(column.ok())
        };
        if let Some(spot) = spot() {
            event.prevent_default();
            pick.emit(Some(spot));
        } else if let Some(field) =
            field.cast::<HtmlInputElement>().filter(|field| field.is_same_node(Some(&target)))
        {
            // As in a spreadsheet, it takes a double click to get at the text.
            if event.detail() > 1 || shared.borrow().draft.is_some() {
                shared.borrow_mut().draft = Some(field.value());
            } else {
                event.prevent_default();
                pick.emit(Some(cursor));
            }
        }
    };

    let page =
        |at: usize, length: usize, count: usize| at / length * length..count.min((at / length + 1) * length);
    let (rows, columns) = (page(cursor.0, PAGE.0, size.0), page(cursor.1, PAGE.1, size.1));
    let body = rows.clone().map(|row| {
        let name = if row < filled { props.row_name.emit(row) } else { "new".to_owned() };
        let cells = columns.clone().map(|column| {
            let Cell { text, class, fault } = cell((row, column));
            let class = classes!(props.columns[column].class, class, fault.is_some().then_some("faulty"));
            let content = if (row, column) == cursor {
                html! {
                    <input ref={input.clone()} type="text" autocomplete="off" spellcheck="false"
                        aria-label={format!("{}, row {name}", props.columns[column].name)}
                        aria-invalid={fault.is_some().then_some("true")} aria-description={fault.clone()}
                        value={state.draft.clone().unwrap_or(text)} onblur={&onblur} />
                }
            } else {
                Html::from(text)
            };
            html! { <td {class} title={fault} data-spot={format!("{row} {column}")}>{content}</td> }
        });
        // Without a key, a new row would shift the others, and the field would lose the focus.
        html! { <tr key={row} class={(row == cursor.0).then_some("current")}><th scope="row">{&name}</th>{for cells}</tr> }
    });
    let heads = props.columns[columns.clone()].iter().map(|Column { name, class, head }| {
        html! { <th scope="col" class={*class}>{head.clone().unwrap_or_else(|| name.into())}</th> }
    });
    let pager = |what: &str, shown: &std::ops::Range<usize>, count: usize, to: &dyn Fn(usize) -> Spot| {
        let turn = |word: &str, icon, target: usize, disabled| {
            let spot = to(target);
            html! { <Button label={format!("{word} {what}")} {icon} compact=true {disabled} on_click={commit.reform(move |()| Some(spot))} /> }
        };
        html! {
            if shown.len() < count {
                <span class="pager">
                    {turn("Previous", Icon::LEFT, shown.start.saturating_sub(1), shown.start == 0)}
                    {format!("{what} {}–{} of {count}", shown.start + 1, shown.end)}
                    {turn("Next", Icon::RIGHT, shown.end, shown.end == count)}
                </span>
            }
        }
    };
    html! {
        <>
            <div class="grid">
                <table aria-label={&props.label} aria-description={KEYS} aria-busy={props.busy.to_string()}>
                    <thead><tr><th scope="col"><span class="unseen">{"Row"}</span></th>{for heads}</tr></thead>
                    <tbody {onmousedown} {onkeydown} {oninput} {onpaste}>{for body}</tbody>
                </table>
            </div>
            <div class="grid-foot">
                {props.children.clone()}
                {pager("rows", &rows, size.0, &|row| (row, cursor.1))}
                {pager("columns", &columns, size.1, &|column| (cursor.0, column))}
            </div>
        </>
    }
}
