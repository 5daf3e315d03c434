//! The flags that settle how a table is read.

use super::flags::by_name;
use crate::formats::table::{Choices, Dashes, DecimalMark, Order, Role};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading a table")]
pub(super) struct TableOptions {
    /// The sheet that lists the tasks
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The number of the header's row, or 0 if there is no header
    #[arg(long, value_name = "N")]
    header_row: Option<u32>,
    /// What a column holds, by header or letter, such as C=time or Notes=ignore; may be repeated
    #[arg(long, value_name = "COLUMN=ROLE", value_parser = column)]
    column: Vec<(String, Role)>,
    /// For a table that states no precedence: chain or free
    #[arg(long, value_name = "ORDER", value_parser = by_name::<Order>)]
    precedence: Option<Order>,
    /// How to read 1,234 and 1.234: point or comma
    #[arg(long, value_name = "MARK", value_parser = by_name::<DecimalMark>)]
    decimal_mark: Option<DecimalMark>,
    /// How to read the predecessors 4-6: range or list
    #[arg(long, value_name = "MEANING", value_parser = by_name::<Dashes>)]
    dashes: Option<Dashes>,
    /// Rows that are no tasks
    #[arg(long, value_name = "N,M", value_delimiter = ',')]
    skip_rows: Vec<u32>,
    /// Rows that are tasks, although they do not look it
    #[arg(long, value_name = "N,M", value_delimiter = ',')]
    keep_rows: Vec<u32>,
    /// The encoding of text that is not Unicode, such as windows-1254
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
}

fn column(text: &str) -> Result<(String, Role), String> {
    let (column, role) = text.rsplit_once('=').ok_or("write COLUMN=ROLE, such as C=time")?;
    Ok((column.trim().to_owned(), by_name(role)?))
}

impl TableOptions {
    pub fn choices(&self, two_sided: bool) -> Choices {
        Choices {
            sheet: self.sheet.clone(),
            header_row: self.header_row,
            columns: self.column.clone(),
            order: self.precedence,
            decimal_mark: self.decimal_mark,
            dashes: self.dashes,
            encoding: self.encoding.clone(),
            two_sided,
            rows: self
                .skip_rows
                .iter()
                .map(|&row| (row, false))
                .chain(self.keep_rows.iter().map(|&row| (row, true)))
                .collect(),
            cells: Vec::new(),
        }
    }
}
