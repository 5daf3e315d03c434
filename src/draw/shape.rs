//! Rectangles, circles, paths and text, with their paint.

use std::fmt::Write;

use super::{Ink, Point};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Form {
    Rect { at: Point, size: Point, radius: f64 },
    Circle { at: Point, radius: f64 },
    Path(Path),
    Text { at: Point, text: String, size: f64, anchor: &'static str, bold: bool },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub(super) form: Form,
    pub(super) fill: Option<Ink>,
    pub(super) stroke: Option<(Ink, f64)>,
    pub(super) dashed: bool,
    pub(super) opacity: f64,
}

impl Shape {
    fn new(form: Form) -> Self {
        Self { form, fill: None, stroke: None, dashed: false, opacity: 1.0 }
    }

    /// A rectangle by its top left corner, with rounded corners.
    pub fn rect(at: Point, [width, height]: Point, radius: f64) -> Self {
        let size = [width.max(0.0), height.max(0.0)];
        Self::new(Form::Rect { at, size, radius: radius.min(size[0] / 2.0).min(size[1] / 2.0) })
    }

    pub fn circle(at: Point, radius: f64) -> Self {
        Self::new(Form::Circle { at, radius })
    }

    pub fn path(path: Path) -> Self {
        Self::new(Form::Path(path))
    }

    pub fn line(from: Point, to: Point) -> Self {
        Self::path(Path::through([from, to]))
    }

    /// Text of 11 pixels that starts at a point and is centred on its height.
    pub fn text(at: Point, text: &str) -> Self {
        Self::new(Form::Text { at, text: text.to_owned(), size: 11.0, anchor: "start", bold: false })
            .fill(Ink::Text)
    }

    pub fn fill(self, ink: Ink) -> Self {
        Self { fill: Some(ink), ..self }
    }

    /// An outline; around text, a halo behind the letters.
    pub fn stroke(self, ink: Ink, width: f64) -> Self {
        Self { stroke: Some((ink, width)), ..self }
    }

    pub fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    pub fn opacity(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub fn size(mut self, pixels: f64) -> Self {
        if let Form::Text { size, .. } = &mut self.form {
            *size = pixels;
        }
        self
    }

    pub fn bold(mut self) -> Self {
        if let Form::Text { bold, .. } = &mut self.form {
            *bold = true;
        }
        self
    }

    pub fn centred(self) -> Self {
        self.anchored("middle")
    }

    /// Lets text end at its point.
    pub fn ending(self) -> Self {
        self.anchored("end")
    }

    fn anchored(mut self, to: &'static str) -> Self {
        if let Form::Text { anchor, .. } = &mut self.form {
            *anchor = to;
        }
        self
    }
}

/// An outline, as SVG path data.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path(pub(super) String);

impl Path {
    /// Straight lines through the points.
    pub fn through(points: impl IntoIterator<Item = Point>) -> Self {
        let mut path = Self::default();
        points.into_iter().for_each(|point| path.line_to(point));
        path
    }

    fn command(&mut self, letter: char, points: &[Point]) {
        self.0.push(letter);
        for (index, &number) in points.iter().flatten().enumerate() {
            if index > 0 {
                self.0.push(' ');
            }
            push_number(&mut self.0, number);
        }
    }

    pub fn move_to(&mut self, point: Point) {
        self.command('M', &[point]);
    }

    /// Draws to a point, or starts there if the path is empty.
    pub fn line_to(&mut self, point: Point) {
        self.command(if self.0.is_empty() { 'M' } else { 'L' }, &[point]);
    }

    pub fn curve_to(&mut self, first_handle: Point, second_handle: Point, point: Point) {
        self.command('C', &[first_handle, second_handle, point]);
    }

    pub fn closed(mut self) -> Self {
        self.0.push('Z');
        self
    }

    pub fn rect(&mut self, [x, y]: Point, [width, height]: Point) {
        self.move_to([x, y]);
        self.command('l', &[[width, 0.0], [0.0, height], [-width, 0.0]]);
        self.0.push('Z');
    }
}

/// Appends a number with at most two decimals. Whole-number formatting is several times as fast as a
/// float's, which counts at tens of thousands of coordinates.
pub(super) fn push_number(out: &mut String, number: f64) {
    let hundredths = (number * 100.0).round() as i64;
    let (whole, fraction) = (hundredths.unsigned_abs() / 100, (hundredths.unsigned_abs() % 100) as u8);
    if hundredths < 0 {
        out.push('-');
    }
    let _ = write!(out, "{whole}");
    if fraction > 0 {
        out.extend(['.', char::from(b'0' + fraction / 10)]);
    }
    if fraction % 10 > 0 {
        out.push(char::from(b'0' + fraction % 10));
    }
}
