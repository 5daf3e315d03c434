//! Axes, grid and legend, for any picture that plots numbers.

use super::{Area, Ink, Path, Point, Scene, Shape, View, text};

const LABEL: f64 = 11.0;
const LEGEND_ROW: f64 = 18.0;
/// On an axis, less than this is 0.
const TINY: f64 = 1e-20;

/// A range of values, with what to write along it.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    title: String,
    low: f64,
    high: f64,
    marks: Marks,
}

#[derive(Clone, Debug, PartialEq)]
enum Marks {
    Numbers { least_step: f64 },
    Names(Vec<String>),
}

impl Axis {
    /// Numbers from `low` to `high`. An empty range is widened, so that a single value can be shown.
    pub fn new(title: &str, low: f64, high: f64) -> Self {
        let (low, high) = if low.is_finite() && high.is_finite() { (low, high) } else { (0.0, 1.0) };
        let (low, high) = if high - low > (1e-9 * high.abs()).max(TINY) {
            (low, high)
        } else if low.abs() < TINY {
            (0.0, 1.0)
        } else {
            // Beside a huge value, a spread of 1 would be lost in rounding.
            let spread = (0.1 * low.abs()).min(1.0).max(1e-6 * low.abs());
            (low - spread, low + spread)
        };
        Self { title: title.to_owned(), low, high, marks: Marks::Numbers { least_step: 0.0 } }
    }

    /// The range of some values, with a margin that does not cross zero.
    pub fn around(title: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let (low, high) = finite
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (value.min(low), value.max(high)));
        let margin = 0.12 * (high - low);
        Self::new(title, if low >= 0.0 { (low - margin).max(0.0) } else { low - margin }, high + margin)
    }

    /// One band for each name. The middle of the first has the value 0, of the next 1, and so on.
    pub fn names(title: &str, names: Vec<String>) -> Self {
        Self {
            title: title.to_owned(),
            low: -0.5,
            high: names.len().max(1) as f64 - 0.5,
            marks: Marks::Names(names),
        }
    }

    /// Marks whole numbers only.
    pub fn whole(self) -> Self {
        Self { marks: Marks::Numbers { least_step: 1.0 }, ..self }
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    /// At most about `most` values to mark, with their labels.
    fn ticks(&self, most: f64) -> Vec<(f64, String)> {
        let rough = (self.high - self.low) / most.max(1.0);
        let round = |rough: f64| {
            let power = libm::pow(10.0, libm::log10(rough).floor());
            power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= rough).unwrap_or(10.0)
        };
        match &self.marks {
            Marks::Names(names) => {
                let step = round(rough.max(1.0)) as usize;
                let marked = names.iter().enumerate().skip(step - 1).step_by(step);
                marked.map(|(index, name)| (index as f64, name.clone())).collect()
            }
            Marks::Numbers { least_step } => {
                let step = round(rough.max(*least_step));
                let (unit, suffix) = match step {
                    5e5.. => (1e6, "M"),
                    1e4.. => (1e3, "k"),
                    _ => (1.0, ""),
                };
                let places = (-libm::log10(step / unit)).ceil().max(0.0) as usize;
                let label = |value: f64| {
                    text::decimals(value / unit, places) + if value == 0.0 { "" } else { suffix }
                };
                let multiples =
                    (self.low / step - 1e-9).ceil() as i64..=(self.high / step + 1e-9).floor() as i64;
                multiples.map(|multiple| multiple as f64 * step).map(|value| (value, label(value))).collect()
            }
        }
    }

    fn is_named(&self) -> bool {
        matches!(self.marks, Marks::Names(_))
    }
}

/// How a legend shows an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Swatch {
    Line,
    Dashes,
    Block,
    Outline,
}

/// An entry of a legend.
pub type Entry<'a> = (Swatch, Ink, &'a str);

/// Two axes in a frame. Numbers rise to the right and upwards; names run to the right and downwards.
pub struct Chart {
    /// Where the data goes.
    pub plot: Area,
    x: Axis,
    y: Axis,
}

impl Chart {
    /// Draws the grid, the labels and the legend into `scene`, which it fills.
    pub fn draw(scene: &mut Scene, x: Axis, y: Axis, legend: &[Entry]) -> Self {
        let view = View::new(scene.width, scene.height);
        let mut shapes = vec![Shape::text([8.0, 12.0], &y.title).fill(Ink::Muted)];
        let rows = draw_legend(&mut shapes, legend, 24.0 + text::width(&y.title, LABEL), view.width - 12.0);
        let (top, bottom) =
            (12.0 + rows * LEGEND_ROW, view.height - if x.title.is_empty() { 24.0 } else { 38.0 });
        let y_ticks = y.ticks((bottom - top) / if y.is_named() { 13.0 } else { 32.0 });
        let widest = |ticks: &[(f64, String)]| {
            ticks.iter().map(|tick| text::width(&tick.1, LABEL)).fold(0.0, f64::max)
        };
        let left = 16.0 + widest(&y_ticks).min(view.width / 3.0).ceil();
        let chart = Self { plot: Area { left, top, right: view.width - 14.0, bottom }, x, y };
        let (plot, mut grid) = (chart.plot, Path::default());

        for (value, label) in &y_ticks {
            let level = chart.y(*value).round() + 0.5;
            if !chart.y.is_named() {
                grid.move_to([left, level]);
                grid.line_to([plot.right, level]);
            }
            let label = text::fit(label, LABEL, left - 15.0);
            shapes.push(Shape::text([left - 7.0, level], &label).ending().fill(Ink::Muted));
        }
        let room = if chart.x.is_named() {
            (widest(&chart.x.ticks(f64::MAX)) + 4.0).min(60.0)
        } else if chart.x.marks == (Marks::Numbers { least_step: 1.0 }) && chart.x.high < 100.0 {
            32.0
        } else {
            64.0
        };
        for (value, label) in chart.x.ticks(plot.width() / room) {
            let across = chart.x(value).round() + 0.5;
            if !chart.x.is_named() {
                grid.move_to([across, top]);
                grid.line_to([across, bottom]);
            }
            let label = text::fit(&label, LABEL, room.max(chart.band()[0]));
            let across = across.min(view.width - 2.0 - text::width(&label, LABEL) / 2.0);
            shapes.push(Shape::text([across, bottom + 12.0], &label).centred().fill(Ink::Muted));
        }
        shapes.push(Shape::path(grid).stroke(Ink::Grid, 1.0));
        shapes.push(Shape::line([left, bottom + 0.5], [plot.right, bottom + 0.5]).stroke(Ink::Line, 1.0));
        shapes.push(
            Shape::text([(left + plot.right) / 2.0, bottom + 28.0], &chart.x.title)
                .centred()
                .fill(Ink::Muted),
        );
        scene.add(shapes);
        chart
    }

    pub fn x(&self, value: f64) -> f64 {
        self.plot.left + self.x.share(value) * self.plot.width()
    }

    pub fn y(&self, value: f64) -> f64 {
        let share = self.y.share(value);
        self.plot.top + self.plot.height() * if self.y.is_named() { share } else { 1.0 - share }
    }

    pub fn at(&self, x: f64, y: f64) -> Point {
        [self.x(x), self.y(y)]
    }

    /// The size of one unit, or of one name's band, along each axis.
    pub fn band(&self) -> Point {
        [self.plot.width() / (self.x.high - self.x.low), self.plot.height() / (self.y.high - self.y.low)]
    }

    /// A line through values that holds each one until the next.
    pub fn steps(&self, values: impl IntoIterator<Item = Point>) -> Path {
        let (mut path, mut level) = (Path::default(), None);
        for [x, y] in values {
            if let Some(before) = level.replace(y).filter(|&before| before != y) {
                path.line_to(self.at(x, before));
            }
            path.line_to(self.at(x, y));
        }
        path
    }
}

/// Sets the entries flush right, in as many rows as they need, and returns that number.
fn draw_legend(shapes: &mut Vec<Shape>, entries: &[Entry], left: f64, right: f64) -> f64 {
    let label = |entry: &Entry| text::fit(entry.2, LABEL, 190.0);
    let width = |entry: &Entry| text::width(&label(entry), LABEL) + 32.0;
    let start = left.max(right + 12.0 - entries.iter().map(width).sum::<f64>());
    let (mut x, mut rows) = (start, 1.0);
    for entry @ &(swatch, ink, _) in entries {
        if x + width(entry) - 12.0 > right + 0.5 {
            (x, rows) = (8.0, rows + 1.0);
        }
        let y = rows * LEGEND_ROW - 6.0;
        shapes.push(match swatch {
            Swatch::Line => Shape::line([x, y], [x + 14.0, y]).stroke(ink, 2.0),
            Swatch::Dashes => Shape::line([x, y], [x + 14.0, y]).stroke(ink, 1.5).dashed(),
            Swatch::Block => Shape::rect([x + 4.0, y - 5.0], [10.0, 10.0], 2.0).fill(ink),
            Swatch::Outline => Shape::rect([x + 4.0, y - 5.0], [10.0, 10.0], 2.0).stroke(ink, 2.0),
        });
        shapes.push(Shape::text([x + 19.0, y], &label(entry)).fill(Ink::Muted));
        x += width(entry);
    }
    rows
}
