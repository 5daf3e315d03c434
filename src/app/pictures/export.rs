//! Saving a picture as a file.

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement};

use crate::draw::{Scene, Theme};

/// Enough for print at the picture's own size.
const PIXELS_PER_POINT: f64 = 3.0;
/// What the canvases of all current browsers can hold.
const MOST_PIXELS: f64 = 16e6;
const LONGEST_SIDE: f64 = 16_000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Png,
}

/// Files are for documents and slides, so they are light whatever the page's theme.
pub async fn save(scene: Scene, title: &str, format: Format) -> Result<(), JsValue> {
    let svg = Blob::new_with_options(scene.svg(Theme::Light).as_str(), Some("image/svg+xml"));
    let (file, extension) = match format {
        Format::Svg => (svg, "svg"),
        Format::Png => (rasterise(&scene, svg).await?, "png"),
    };
    let words: Vec<_> =
        title.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let (address, link) =
        (ObjectUrl::from(file), document().create_element("a")?.unchecked_into::<HtmlAnchorElement>());
    link.set_href(&address);
    link.set_download(&format!("{}.{extension}", words.join("-").to_ascii_lowercase()));
    link.click();
    Timeout::new(60_000, move || drop(address)).forget();
    Ok(())
}

async fn rasterise(scene: &Scene, svg: Blob) -> Result<Blob, JsValue> {
    let (address, image) = (ObjectUrl::from(svg), HtmlImageElement::new()?);
    image.set_src(&address);
    JsFuture::from(image.decode()).await?;
    let by_area = (MOST_PIXELS / (scene.width * scene.height)).sqrt();
    let scale = PIXELS_PER_POINT.min(by_area).min(LONGEST_SIDE / scene.width.max(scene.height));
    let [width, height] = [scene.width, scene.height].map(|length| (scale * length).ceil());
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or("no canvas")?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    Ok(JsFuture::from(encoded).await?.dyn_into::<web_sys::Blob>()?.into())
}
