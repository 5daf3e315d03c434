//! A table of the analysis with the sentence that says what it shows.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    /// Unrounded, for spreadsheets.
    pub number: Option<f64>,
    /// The best of its kind, or significant.
    pub strong: bool,
}

impl Cell {
    pub(super) fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub(super) fn count(count: usize) -> Self {
        Self::fixed(Some(count as f64), 0)
    }

    /// What is not defined is a dash.
    pub(super) fn fixed(value: Option<f64>, places: usize) -> Self {
        let number = value.filter(|value| value.is_finite()).map(|value| value + 0.0);
        Self {
            text: number.map_or("–".to_owned(), |value| format!("{value:.places$}")),
            number,
            strong: false,
        }
    }

    /// Four significant digits.
    pub(super) fn measured(value: Option<f64>) -> Self {
        Self::fixed(value, places_for(value.unwrap_or(0.0)))
    }

    pub(super) fn p_value(p: Option<f64>) -> Self {
        let cell = Self::fixed(p, 3).strong_if(p.is_some_and(|p| p < super::statistics::ALPHA));
        if p.is_some_and(|p| p < 0.001) { Self { text: "<0.001".to_owned(), ..cell } } else { cell }
    }

    pub(super) fn strong_if(self, strong: bool) -> Self {
        Self { strong, ..self }
    }
}

/// The decimal places that give a value of this size four significant digits.
pub(super) fn places_for(size: f64) -> usize {
    if size == 0.0 { 0 } else { (3.0 - libm::log10(size.abs()).floor()).clamp(0.0, 9.0) as usize }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Section {
    /// Its name as a file or a sheet.
    pub id: String,
    pub title: String,
    pub finding: String,
    pub columns: Vec<String>,
    /// Empty where the runs allow no such table; the finding then says why.
    pub rows: Vec<Vec<Cell>>,
}

impl Section {
    pub(super) fn new(id: &str, title: &str, columns: &[&str]) -> Self {
        let columns = columns.iter().map(|&column| column.to_owned()).collect();
        Self { id: id.to_owned(), title: title.to_owned(), columns, ..Self::default() }
    }

    pub(super) fn saying(self, finding: impl Into<String>) -> Self {
        Self { finding: finding.into(), ..self }
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row[column].number.is_some())
    }

    /// The column names and the rows as text.
    pub fn texts(&self) -> Vec<Vec<String>> {
        let rows = self.rows.iter().map(|row| row.iter().map(|cell| cell.text.clone()).collect());
        std::iter::once(self.columns.clone()).chain(rows).collect()
    }
}
