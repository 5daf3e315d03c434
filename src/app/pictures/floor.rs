//! The floor layout, with workpieces moving along the line.

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::tools::{prefers_stillness, setting, tool};
use super::{Drawing, Figure, Kind};
use crate::app::Shared;
use crate::app::controls::Icon;
use crate::draw::floor::{self, Site};
use crate::draw::{Balance, View};

/// How long a cycle takes on screen, in milliseconds.
const BEAT: u32 = 2_400;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub balance: Shared<Balance>,
}

/// A height at which the line is about its natural size across the screen.
pub fn floor_height(balance: &Balance) -> u32 {
    let pane = gloo::utils::document().query_selector(".workspace, .compact-view").ok().flatten();
    let width = pane.map_or(900.0, |pane| f64::from(pane.client_width() - 26).max(300.0));
    (Site::new(balance, View::new(width, 420.0)).size[1] as u32 + 16).clamp(150, 436)
}

#[component]
pub fn FloorPicture(Props { balance }: &Props) -> Html {
    let (moving, cycles) = (use_state(|| !prefers_stillness()), use_state(|| 0_usize));
    let advance = setting(&cycles, *cycles + 1);
    use_effect_with((*moving, *cycles), move |&(moving, _)| {
        let timer = moving.then(|| Timeout::new(BEAT, move || advance.emit(())));
        move || drop(timer)
    });
    let draw = Drawing::of(balance.clone(), |balance, view| floor::floor(balance, view));
    let overlay = Drawing::of((balance.clone(), *cycles), |(balance, cycles), view| {
        let site = Site::new(balance, view);
        floor::workpieces(balance, &site, &floor::paced(balance, &site, *cycles))
    });
    let (label, icon) =
        if *moving { ("Halt the workpieces", Icon::PAUSE) } else { ("Move the workpieces", Icon::PLAY) };
    let tools = tool(label, icon, None, setting(&moving, !*moving));
    let kind = Kind::Floor;
    html! {
        <Figure name={kind.id()} title={kind.title()} help={kind.help()} {draw} {overlay} {tools} height={floor_height(balance)} zoomable=true />
    }
}
