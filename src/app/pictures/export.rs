//! Saving a picture as a file.

use gloo::file::{Blob, ObjectUrl};
use gloo::utils::document;
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

use crate::app::controls::download;
use crate::draw::{Scene, Theme};

const SVG: &str = "image/svg+xml";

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
    let (svg, name) = (scene.svg(Theme::Light), title.replace(' ', "-").to_ascii_lowercase());
    match format {
        Format::Svg => download(&(name + ".svg"), SVG, svg.as_bytes()),
        Format::Png => download(&(name + ".png"), "image/png", &rasterise(&scene, &svg).await?),
    }
    Ok(())
}

async fn rasterise(scene: &Scene, svg: &str) -> Result<Vec<u8>, JsValue> {
    let (address, image) =
        (ObjectUrl::from(Blob::new_with_options(svg.as_bytes(), Some(SVG))), HtmlImageElement::new()?);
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
    let png: web_sys::Blob = JsFuture::from(encoded).await?.dyn_into()?;
    Ok(Uint8Array::new(&JsFuture::from(png.array_buffer()).await?).to_vec())
}
