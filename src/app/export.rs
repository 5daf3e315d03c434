//! Saving the plan or the line as a file.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::controls::{Button, Dialog, Icon, Panel, download};
use super::{Action, Notice, Store, pool, use_store};
use crate::worker::calls::table::WriteFile;

#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Plan,
    Line,
    Template,
}

/// A button that downloads a file, and calls `on_click` first.
fn button(
    store: &Store,
    label: &'static str,
    subject: Subject,
    extension: &'static str,
    on_click: &Callback<()>,
) -> Html {
    let disabled = match subject {
        Subject::Plan => store.shown.is_none(),
        Subject::Line => store.opened == 0 || (store.problem.is_err() && extension != "json"),
        Subject::Template => false,
    };
    let (store, closed) = (store.clone(), on_click.clone());
    let on_click = move |()| {
        closed.emit(());
        let (stem, spec, plan) = match subject {
            Subject::Plan => {
                (format!("{} plan", store.title()), Some(store.spec.packed()), store.plan.as_deref().cloned())
            }
            Subject::Line => (store.title().to_owned(), Some(store.spec.packed()), None),
            Subject::Template => ("Taktline template".to_owned(), None, None),
        };
        let dispatcher = store.dispatcher();
        spawn_local(async move {
            let name = format!("{stem}.{extension}");
            let notice = match pool::ask(WriteFile { extension: extension.to_owned(), spec, plan }).await {
                Ok((bytes, notes)) => {
                    download(&name, "application/octet-stream", &bytes.0);
                    let title = format!("Exported {name}");
                    if notes.is_empty() { Notice::done(title) } else { Notice::note(title, notes.join("\n")) }
                }
                Err(cause) => Notice::error(format!("Could not export {name}"), cause),
            };
            dispatcher.dispatch(Action::Notify(notice));
        });
    };
    html! { <Button {label} {disabled} {on_click} /> }
}

pub fn template_button(store: &Store) -> Html {
    button(store, "Template workbook", Subject::Template, "xlsx", &Callback::noop())
}

#[component]
pub fn Export() -> Html {
    let (store, open) = (use_store(), use_state(|| false));
    let setter = open.setter();
    let show = Callback::from(move |shown| setter.set(shown));
    let on_close = show.reform(|()| false);
    let group = |title, hint, subject, files: &[(&'static str, &'static str)]| {
        let buttons =
            files.iter().map(|&(label, extension)| button(&store, label, subject, extension, &on_close));
        html! { <Panel {title}><p class="hint">{hint}</p><div class="buttons">{for buttons}</div></Panel> }
    };
    html! {
        <>
            <Button label="Export" icon={Icon::SAVE} disabled={!store.offers_line()} on_click={show.reform(|()| true)} />
            if *open {
                <Dialog title="Export" on_close={&on_close}>
                    {group(
                        "The plan",
                        "A row for each task. The workbook adds the stations, a chart of their loads and the metrics.",
                        Subject::Plan,
                        &[("Plan as xlsx", "xlsx"), ("Plan as CSV", "csv"), ("Plan as JSON", "json")],
                    )}
                    {group(
                        "The line",
                        "JSON holds everything. Other solvers read .alb. All of these open here again.",
                        Subject::Line,
                        &[("Line as JSON", "json"), ("Line as xlsx", "xlsx"), ("Line as CSV", "csv"), ("Line as .alb", "alb")],
                    )}
                    {group(
                        "For another solver",
                        "A mixed-integer programme of the line and its goal, in the LP format of CPLEX, Gurobi and HiGHS.",
                        Subject::Line,
                        &[("Integer programme", "lp")],
                    )}
                    <p class="hint">{"Each picture has its own buttons for SVG and PNG."}</p>
                </Dialog>
            }
        </>
    }
}
