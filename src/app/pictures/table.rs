//! The text equivalent of a picture.

use yew::prelude::*;

use super::Drawing;
use super::tools::{setting, word_tool};
use crate::draw::{View, text};

/// The rows that a table shows at first.
const ROWS: usize = 200;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub draw: Drawing,
    #[prop_or_default]
    pub help: AttrValue,
}

#[component]
pub fn TextTable(props: &Props) -> Html {
    let shown = use_state(|| ROWS);
    let scene = use_memo(props.draw.clone(), |draw| draw.scene(View::new(800.0, 400.0)));
    let (table, left) = (&scene.table, scene.table.rows.len().saturating_sub(*shown));
    let columns = table.filled_columns();
    let row = |row: &Vec<String>| html! { <tr>{for columns.iter().map(|&column| html! { <td>{row.get(column).cloned()}</td> })}</tr> };
    html! {
        <div class="figure-table" tabindex="0" role="group" aria-label={scene.summary.clone()}>
            <table>
                <caption>{format!("{} {}", scene.summary, props.help)}</caption>
                <thead><tr>{for columns.iter().map(|&column| html! { <th scope="col">{&table.columns[column]}</th> })}</tr></thead>
                <tbody>{for table.rows.iter().take(*shown).map(row)}</tbody>
            </table>
            if left > 0 {
                <p>{text::count(left, "more row")}{word_tool("Show more", setting(&shown, *shown + 5 * ROWS))}</p>
            }
        </div>
    }
}
