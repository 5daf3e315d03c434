//! The buttons, fields and dialogs that every screen is made of, styled by static/styles/controls.css.

mod button;
mod dialog;
mod download;
mod field;
mod icon;
mod input;
mod number;

pub use button::Button;
pub use dialog::Dialog;
pub use download::download;
pub use field::{Help, Panel};
pub use icon::Icon;
pub use input::{Choice, Select, TextField, Toggle, change, selected_index, use_selection};
pub use number::{NumberField, seconds_in};
