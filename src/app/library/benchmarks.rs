//! The catalogue of public benchmarks, as a table.

use yew::prelude::*;

use super::matches;
use crate::app::Shared;
use crate::app::controls::{Button, Choice, Help, Select};
use crate::draw::text::decimals;
use crate::library::catalogue::{Entry, SETS};
use crate::worker::calls::built_in::Lines;

const ROWS_AT_ONCE: usize = 40;

#[derive(PartialEq, Properties)]
pub struct BenchmarksProps {
    pub lines: Shared<Lines>,
    pub query: AttrValue,
}

fn row(entry: &Entry) -> Html {
    let count = |count: u32| decimals(count.into(), 0);
    let set = entry.set();
    let limit = match (entry.cycle_time, entry.stations) {
        (Some(cycle), _) => format!("cycle {}", count(cycle)),
        (_, stations) if entry.set.starts_with("two-sided") => format!("{} positions", stations.unwrap_or(0)),
        (_, stations) => format!("{} stations", stations.unwrap_or(0)),
    };
    let stations = entry.stations.map(|stations| format!("&stations={stations}")).unwrap_or_default();
    let value = |value: Option<u32>| value.map_or_else(|| "–".to_owned(), count);
    html! {
        <tr>
            <th scope="row">
                <a href={format!("#benchmark={}{stations}&run=1", entry.path)} title={entry.path.clone()}>{&entry.name}</a>
            </th>
            <td>{limit}</td>
            <td class="roomy" title={set.map(|set| set.source)}>{set.map(|set| set.title)}</td>
            <td class="roomy">{set.map(|set| set.objective.label())}</td>
            <td class="numeric" title={set.and_then(|set| set.published_in)}>{value(entry.published)}</td>
            <td class="numeric">{value(entry.proved)}</td>
            <td class="numeric roomy">{format!("{} kB", count(entry.bytes.div_ceil(1000)))}</td>
        </tr>
    }
}

#[component]
pub fn Benchmarks(props: &BenchmarksProps) -> Html {
    // 0 stands for all sets.
    let (chosen, rows) = (use_state(|| 0_usize), use_state(|| ROWS_AT_ONCE));
    let set = chosen.checked_sub(1).map(|index| &SETS[index]);
    let wanted = |entry: &&Entry| {
        let title = entry.set().map_or("", |set| set.title);
        let text = || format!("{} {} {} {title}", entry.name, entry.path, entry.set);
        set.is_none_or(|set| set.id == entry.set)
            && (props.query.is_empty() || matches(&props.query, &text()))
    };
    let entries: Vec<&Entry> = props.lines.benchmarks.iter().filter(wanted).collect();
    let choices: Vec<_> =
        ["All sets"].into_iter().chain(SETS.iter().map(|set| set.title)).map(Choice::new).collect();
    let about = match set {
        Some(set) => {
            let published =
                set.published_in.map(|source| format!(" Published values: {source}.")).unwrap_or_default();
            format!("Data: {}.{published}", set.source)
        }
        None => "The public test sets of the field. A file is downloaded when you open it.".to_owned(),
    };
    let (choose, show, shown) = (chosen.setter(), rows.setter(), *rows);
    html! {
        <section>
            <div class="library-head">
                <h2 id="benchmarks" tabindex="-1">{"Benchmarks"}</h2>
                <p class="hint">{about}</p>
                <div class="unlabelled">
                    <Select label="Benchmark set" {choices} chosen={*chosen} on_change={move |index| choose.set(index)} />
                </div>
            </div>
            <table class="catalogue">
                <thead>
                    <tr>
                        <th scope="col">{"Case"}</th>
                        <th scope="col">{"Limit"}</th>
                        <th scope="col" class="roomy">{"Set"}</th>
                        <th scope="col" class="roomy">{"Minimizes"}</th>
                        <th scope="col" class="numeric">
                            {"Published"}<Help text="The best value in the publication behind the set. Choose a set to see which that is." />
                        </th>
                        <th scope="col" class="numeric">
                            {"Optimum"}<Help text="As proved by a run of Sewell and Jacobson's branch, bound and remember; not a published value." />
                        </th>
                        <th scope="col" class="numeric roomy">{"Size"}</th>
                    </tr>
                </thead>
                <tbody>{for entries.iter().take(shown).map(|entry| row(entry))}</tbody>
            </table>
            <div class="catalogue-foot">
                <p class="hint" role="status">{format!("{} of {} matching cases", shown.min(entries.len()), entries.len())}</p>
                if entries.len() > shown {
                    <Button label="Show more" on_click={move |()| show.set(shown + 3 * ROWS_AT_ONCE)} />
                }
            </div>
        </section>
    }
}
