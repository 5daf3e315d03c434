//! What sharing as a link and as a frame have in common.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::app::address::Address;

/// Browsers take far more, but mail programs, chats and course platforms cut addresses around here.
pub(super) const LONGEST_LINK: usize = 16_000;

/// The address that opens a link's payload.
pub fn address_of(payload: &str) -> Address {
    Address::parse(&format!("p={payload}"))
}

/// Text to be copied by hand.
pub(super) fn selectable(label: &'static str, text: &str) -> Html {
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
    html! { <textarea class="code" rows="4" readonly=true aria-label={label} value={text.to_owned()} {onfocus} /> }
}
