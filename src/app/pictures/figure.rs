//! The frame of a picture: its title, its tools, and the table that says the same in text.

use gloo::events::EventListener;
use gloo::utils::{document, document_element};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::export::{Format, save};
use super::stage::{Direction, Stage};
use super::tools::{set_style, setting, tool, word_tool};
use super::{Drawing, Gesture, TextTable};
use crate::app::controls::{Help, Icon};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub title: AttrValue,
    /// How to read the picture, in a sentence.
    pub help: AttrValue,
    pub draw: Drawing,
    /// Items that move over the picture. They are not exported.
    #[prop_or_default]
    pub overlay: Option<Drawing>,
    /// Its `data-picture`, for styles and tests.
    #[prop_or_default]
    pub name: Option<AttrValue>,
    /// In pixels, where the stylesheet's is not wanted.
    #[prop_or_default]
    pub height: Option<u32>,
    /// Whether it can be panned and zoomed. If not, a scene taller than its frame scrolls.
    #[prop_or_default]
    pub zoomable: bool,
    /// Whether a drag from task to task is a [`Gesture::Link`].
    #[prop_or_default]
    pub linkable: bool,
    #[prop_or_default]
    pub on_gesture: Callback<Gesture>,
    /// Controls of its own, before the common ones.
    #[prop_or_default]
    pub tools: Html,
    /// Shown below the picture.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Figure(props: &Props) -> Html {
    let (frame, stage) = (use_node_ref(), use_mut_ref(|| None::<Stage>));
    let (as_table, filling, saving, failed) =
        (use_state(|| false), use_state(|| false), use_state(|| false), use_state(|| false));
    let direction = Direction {
        drawing: props.draw.clone(),
        title: props.title.clone(),
        zoomable: props.zoomable,
        linkable: props.linkable,
        enlarged: *filling,
        on_gesture: props.on_gesture.clone(),
    };
    {
        let (frame, stage) = (frame.clone(), stage.clone());
        use_effect_with(
            (direction, props.overlay.clone(), props.height),
            move |(direction, overlay, height)| {
                let (Some(frame), mut stage) = (frame.cast::<web_sys::Element>(), stage.borrow_mut()) else {
                    return;
                };
                if let Some(body) = frame.parent_element() {
                    set_style(
                        &body,
                        "--height",
                        &height.map(|height| format!("{height}px")).unwrap_or_default(),
                    );
                }
                *stage = stage.take().or_else(|| Stage::new(frame, direction.clone()));
                stage.iter().for_each(|stage| stage.direct(direction.clone(), overlay.clone()));
            },
        );
    }
    use_full_screen(&filling);

    let zoom = |factor: f64| {
        let stage = stage.clone();
        Callback::from(move |_| stage.borrow().iter().for_each(|stage| stage.zoom(factor)))
    };
    let export = |format: Format| {
        let (stage, drawing, title) = (stage.clone(), props.draw.clone(), props.title.clone());
        let (saving, failed) = (saving.setter(), failed.setter());
        Callback::from(move |_| {
            let Some(view) = stage.borrow().as_ref().map(Stage::view) else { return };
            let (scene, title, failed) = (drawing.scene(view), title.clone(), failed.clone());
            wasm_bindgen_futures::spawn_local(async move {
                failed.set(save(scene, &title, format).await.is_err())
            });
            saving.set(false);
        })
    };
    let (fill_label, fill_icon) =
        if *filling { ("Leave full screen", Icon::CLOSE) } else { ("Full screen", Icon::EXPAND) };
    let stage_classes =
        classes!("stage", props.zoomable.then_some("zoomable"), props.linkable.then_some("linkable"));
    let mut tools = vec![props.tools.clone()];
    if props.zoomable {
        tools.push(tool("Zoom out", Icon::MINUS, None, zoom(1.0 / 1.6)));
        tools.push(tool("Zoom in", Icon::PLUS, None, zoom(1.6)));
        tools.push(tool("Show everything", Icon::FIT, None, zoom(0.0)));
    }
    tools.push(tool("Show as a table", Icon::TABLE, Some(*as_table), setting(&as_table, !*as_table)));
    tools.push(tool("Save as a file", Icon::SAVE, Some(*saving), setting(&saving, !*saving)));
    let formats = [("SVG", Format::Svg), ("PNG", Format::Png)].into_iter().filter(|_| *saving);
    tools.push(formats.map(|(label, format)| word_tool(label, export(format))).collect());
    tools.push(tool(fill_label, fill_icon, None, setting(&filling, !*filling)));

    html! {
        <figure class={classes!("figure", filling.then_some("filling"))} data-picture={&props.name} aria-label={&props.title}>
            <div class="figure-head">
                <h2>{&props.title}</h2>
                <Help text={&props.help} />
                if props.zoomable { <p>{&props.help}</p> }
                <div class="figure-tools">{tools}</div>
            </div>
            <div class="figure-body">
                <div ref={frame} class={stage_classes} role="img" aria-label={&props.title} tabindex={if *as_table { "-1" } else { "0" }} />
                if *as_table {
                    <TextTable draw={props.draw.clone()} help={&props.help} />
                }
            </div>
            if *failed {
                <p class="figure-error" role="alert">{"This browser could not make the file. Try SVG, or another browser."}</p>
            }
            {props.children.clone()}
        </figure>
    }
}

/// A filling figure covers the window by its style, which also works in a frame or on a phone; where
/// the browser allows it, the window covers the screen too.
#[hook]
fn use_full_screen(filling: &UseStateHandle<bool>) {
    let leave = setting(filling, false);
    use_effect_with(**filling, move |&filling| {
        let listeners = filling.then(|| {
            if document().fullscreen_enabled() {
                let _ = document_element().request_fullscreen();
            }
            ["keydown", "fullscreenchange"].map(|name| {
                let leave = leave.clone();
                EventListener::new(&document(), name, move |event| {
                    let escape = event.dyn_ref::<KeyboardEvent>().map(|event| event.key() == "Escape");
                    if escape.unwrap_or_else(|| document().fullscreen_element().is_none()) {
                        leave.emit(());
                    }
                })
            })
        });
        move || {
            if listeners.is_some() && document().fullscreen_element().is_some() {
                document().exit_fullscreen();
            }
        }
    });
}
