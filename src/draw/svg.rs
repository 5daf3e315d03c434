//! Scenes as SVG. Paint goes into attributes, never into styles: office programs read no CSS variables,
//! and the page's Content-Security-Policy allows no inline style.

use std::fmt::Write;

use super::shape::{Form, push_number};
use super::{Ink, Item, Scene, Shape, Theme};

const FONTS: &str = "Inter, 'Segoe UI', Helvetica, Arial, sans-serif";

/// Text that stays text in XML and HTML. Characters that XML forbids become spaces.
pub fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\0'..='\t' | '\u{b}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => out.push(' '),
            _ => out.push(character),
        }
    }
    out
}

fn attribute(out: &mut String, name: &str, value: &str) {
    [" ", name, "=\"", value, "\""].iter().for_each(|part| out.push_str(part));
}

fn numbers(out: &mut String, attributes: &[(&str, f64)]) {
    for &(name, value) in attributes {
        [" ", name, "=\""].iter().for_each(|part| out.push_str(part));
        push_number(out, value);
        out.push('"');
    }
}

impl Shape {
    /// Appends the shape as one SVG element.
    pub fn write(&self, out: &mut String, theme: Theme) {
        match self.form {
            Form::Rect { at: [x, y], size: [width, height], radius } => {
                out.push_str("<rect");
                numbers(out, &[("x", x), ("y", y), ("width", width), ("height", height), ("rx", radius)]);
            }
            Form::Circle { at: [x, y], radius } => {
                out.push_str("<circle");
                numbers(out, &[("cx", x), ("cy", y), ("r", radius)]);
            }
            Form::Path(ref path) => {
                out.push_str("<path stroke-linejoin=\"round\"");
                attribute(out, "d", &path.0);
            }
            Form::Text { at: [x, y], ref text, size, anchor, bold } => {
                // Not every program knows `paint-order` or `dominant-baseline`, so the halo is a second
                // text and the baseline is computed.
                if let Some((ink, _)) = self.stroke
                    && self.fill != Some(ink)
                {
                    out.push_str("<g>");
                    self.clone().fill(ink).write(out, theme);
                    Self { stroke: None, ..self.clone() }.write(out, theme);
                    return out.push_str("</g>");
                }
                out.push_str("<text");
                numbers(out, &[("x", x), ("y", y + 0.355 * size), ("font-size", size)]);
                attribute(out, "text-anchor", anchor);
                if bold {
                    attribute(out, "font-weight", "600");
                }
                self.write_paint(out, theme);
                return [">", &escape(text), "</text>"].iter().for_each(|part| out.push_str(part));
            }
        }
        self.write_paint(out, theme);
        out.push_str("/>");
    }

    fn write_paint(&self, out: &mut String, theme: Theme) {
        attribute(out, "fill", &self.fill.map_or_else(|| "none".to_owned(), |ink| ink.css(theme)));
        if let Some((ink, width)) = self.stroke {
            attribute(out, "stroke", &ink.css(theme));
            numbers(out, &[("stroke-width", width)]);
        }
        if self.dashed {
            attribute(out, "stroke-dasharray", "5 4");
        }
        if self.opacity < 1.0 {
            numbers(out, &[("opacity", self.opacity)]);
        }
    }
}

impl Item {
    /// Its place as a transform, with the unit that CSS wants or the none that SVG does.
    pub fn translation(&self, unit: &str) -> String {
        let mut out = "translate(".to_owned();
        for (number, end) in self.at.into_iter().zip([',', ')']) {
            push_number(&mut out, number);
            out.push_str(unit);
            out.push(end);
        }
        out
    }
}

impl Scene {
    /// The scene as an SVG document.
    pub fn svg(&self, theme: Theme) -> String {
        let (width, height) = (self.width.ceil() as u32, self.height.ceil() as u32);
        let mut out = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"{FONTS}\" role=\"img\"><title>{}</title>\
             <rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n",
            escape(&self.summary),
            Ink::Paper.css(theme)
        );
        for item in &self.items {
            let _ = write!(out, "<g transform=\"{}\">", item.translation(""));
            if !item.tip.is_empty() {
                let _ = write!(out, "<title>{}</title>", escape(&item.tip));
            }
            item.shapes.iter().for_each(|shape| shape.write(&mut out, theme));
            out.push_str("</g>\n");
        }
        out + "</svg>\n"
    }
}
