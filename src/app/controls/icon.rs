//! Line icons on a grid of 16.

use yew::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Icon(&'static str);

impl Icon {
    pub const CHECK: Self = Self("M3 8.5l3.2 3.2L13 4.8");
    pub const CLOSE: Self = Self("M4 4l8 8M12 4l-8 8");
    pub const CODE: Self = Self("M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5");
    pub const EXPAND: Self = Self("M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10");
    pub const FIT: Self = Self("M2.5 3.5v9M13.5 3.5v9M5 8h6M6.5 6.3 4.8 8l1.7 1.7M9.5 6.3 11.2 8 9.5 9.7");
    pub const LEFT: Self = Self("M10 3.5L5.5 8l4.5 4.5");
    pub const LINK: Self =
        Self("M6.5 9.5l3-3M7.5 4.2l1-1a3 3 0 014.3 4.3l-1 1M8.5 11.8l-1 1a3 3 0 01-4.3-4.3l1-1");
    pub const MINUS: Self = Self("M3.5 8h9");
    pub const OPEN: Self = Self("M8 10.5v-8M5 5.5l3-3 3 3M2.5 10v3.5h11V10");
    pub const PAUSE: Self = Self("M5.5 3.5v9M10.5 3.5v9");
    pub const PIN: Self = Self("M6 2.5h4l-.5 4 2 2.5h-7l2-2.5zM8 9v4.5");
    pub const PLAY: Self = Self("M4.5 3l8 5-8 5z");
    pub const PLUS: Self = Self("M8 3.5v9M3.5 8h9");
    pub const REDO: Self = Self("M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 000 7H9");
    pub const RIGHT: Self = Self("M6 3.5L10.5 8 6 12.5");
    pub const SAVE: Self = Self("M8 2.5v8M5 7.5l3 3 3-3M2.5 10v3.5h11V10");
    pub const STEP: Self = Self("M3.5 3.5l6 4.5-6 4.5zM12.5 3.5v9");
    pub const STOP: Self = Self("M4 4h8v8H4z");
    pub const TABLE: Self = Self("M2.5 3.5h11v9h-11zM2.5 6.5h11M2.5 9.5h11M6.5 3.5v9");
    pub const THEME: Self = Self("M13.3 9.6A5.6 5.6 0 016.4 2.7a5.6 5.6 0 106.9 6.9z");
    pub const UNDO: Self = Self("M5.5 3l-3 3 3 3M2.5 6h7a3.5 3.5 0 010 7H7");
    pub const UP: Self = Self("M8 13V3M4 7l4-4 4 4");

    pub fn html(self) -> Html {
        html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={self.0} /></svg> }
    }
}
