//! The runs and the tables as files.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::analysis::Analysis;
use super::{Cell, LabError, Results, Section, charts};
use crate::draw::{Theme, View, escape};
use crate::formats::export::csv_field;

/// More cells than this in one table would stall the page.
const MOST_CELLS: usize = 4_000;

/// A row for each run.
pub fn runs(results: &Results) -> Section {
    let columns = [
        "file",
        "algorithm",
        "seed",
        "value",
        "status",
        "budget",
        "parameters",
        "evaluations",
        "iterations",
        "seconds",
    ];
    let (mut section, design) = (Section::new("runs", "Runs", &columns), &results.design);
    let exact = |number: Option<f64>| Cell {
        number,
        ..Cell::text(number.map(|n| n.to_string()).unwrap_or_default())
    };
    for trial in results.trials() {
        let entrant = design.entrant_of(trial.run);
        let parameters: Vec<_> =
            entrant.parameters.iter().map(|(name, value)| format!("{name}={value}")).collect();
        section.rows.push(vec![
            Cell::text(results.problem_name(design.problem_of(trial.run))),
            Cell::text(&entrant.variant),
            exact(Some(design.seed_of(trial.run) as f64)),
            exact(trial.value),
            Cell::text(trial.status.name()),
            Cell::text(entrant.allowance.map_or("default".to_owned(), |allowance| allowance.label())),
            Cell::text(parameters.join(" ")),
            exact(Some(trial.evaluations as f64)),
            exact(Some(trial.iterations as f64)),
            exact(Some(trial.seconds)),
        ]);
    }
    section
}

/// Numbers are not rounded, and what is not defined is empty.
pub fn csv(section: &Section) -> String {
    let field = |cell: &Cell| match cell.number {
        Some(number) => number.to_string(),
        None if cell.text == "–" => String::new(),
        None => csv_field(&cell.text),
    };
    let head: Vec<_> = section.columns.iter().map(|column| csv_field(column)).collect();
    let rows = section.rows.iter().map(|row| row.iter().map(field).collect());
    std::iter::once(head).chain(rows).map(|fields| fields.join(",") + "\n").collect()
}

fn tex(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', letter]),
            '\\' => escaped += "\\textbackslash{}",
            '~' => escaped += "\\textasciitilde{}",
            '^' => escaped += "\\textasciicircum{}",
            '<' | '>' | '|' => escaped.extend(['$', letter, '$']),
            // After the end of a row, these would be read as its options.
            '[' | '*' => escaped.extend(['{', letter, '}']),
            'τ' => escaped += "$\\tau$",
            'χ' => escaped += "$\\chi$",
            '²' => escaped += "$^2$",
            '–' => escaped += "--",
            _ => escaped.push(if letter.is_control() { ' ' } else { letter }),
        }
    }
    escaped
}

/// A `longtable` for each section, in the style of `booktabs`.
pub fn latex(sections: &[Section]) -> String {
    let mut text = "% Needs \\usepackage{booktabs,longtable}\n".to_owned();
    for section @ Section { id, title, finding, columns, rows } in
        sections.iter().filter(|section| !section.rows.is_empty())
    {
        let align = |at: usize| if section.is_numeric(at) { 'r' } else { 'l' };
        let cell = |cell: &Cell| {
            if cell.strong { format!("\\textbf{{{}}}", tex(&cell.text)) } else { tex(&cell.text) }
        };
        let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
        text += &format!("\n\\begin{{longtable}}{{{}}}\n", (0..columns.len()).map(align).collect::<String>());
        text +=
            &format!("\\caption{{{}. {}}}\\label{{tab:{id}}} \\\\\n\\toprule\n", tex(title), tex(finding));
        text += &(line(columns.iter().map(|column| tex(column)).collect()) + "\\midrule\n");
        text.extend(rows.iter().map(|row| line(row.iter().map(cell).collect())));
        text += "\\bottomrule\n\\end{longtable}\n";
    }
    text
}

/// The sections as HTML for the page, with all text escaped.
pub fn html(sections: &[Section]) -> String {
    let mut markup = String::new();
    for section @ Section { id, title, finding, columns, rows } in sections {
        let classes: Vec<_> = (0..columns.len())
            .map(|at| if section.is_numeric(at) { " class=\"numeric\"" } else { "" })
            .collect();
        let (title, wide) = (escape(title), if columns.len() > 6 || id == "means" { " wide" } else { "" });
        markup += &format!(
            "<section class=\"lab-table{wide}\" data-table=\"{id}\"><h2>{title}</h2><p>{}</p>",
            escape(finding)
        );
        if !rows.is_empty() {
            markup +=
                &format!("<div tabindex=\"0\" role=\"group\" aria-label=\"{title}\"><table><thead><tr>");
            markup.extend(
                columns
                    .iter()
                    .zip(&classes)
                    .map(|(name, class)| format!("<th scope=\"col\"{class}>{}</th>", escape(name))),
            );
            markup += "</tr></thead><tbody>";
            for row in rows.iter().take(MOST_CELLS / columns.len()) {
                let cell = |(cell, class): (&Cell, &&str)| match (escape(&cell.text), cell.strong) {
                    (text, true) => format!("<td{class}><strong>{text}</strong></td>"),
                    (text, false) => format!("<td{class}>{text}</td>"),
                };
                markup += &format!("<tr>{}</tr>", row.iter().zip(&classes).map(cell).collect::<String>());
            }
            markup += "</tbody></table></div>";
        }
        if rows.len() > MOST_CELLS / columns.len() {
            markup += "<p>The other rows are in the Excel and LaTeX files.</p>";
        }
        markup += "</section>";
    }
    markup
}

/// A workbook with a sheet for each table, and one of all runs.
pub fn workbook(results: &Results) -> Result<Vec<u8>, LabError> {
    let write = || -> Result<Vec<u8>, XlsxError> {
        let (mut workbook, plain, bold) = (Workbook::new(), Format::new(), Format::new().set_bold());
        for section in Analysis::new(results).sections().into_iter().chain([runs(results)]) {
            let sheet = workbook.add_worksheet().set_name(&section.id)?;
            sheet.write_row_with_format(0, 0, &section.columns, &bold)?.set_freeze_panes(1, 0)?;
            for (row, cells) in (1..).zip(&section.rows) {
                for (column, cell) in (0..).zip(cells) {
                    let format = if cell.strong { &bold } else { &plain };
                    match cell.number {
                        Some(number) => sheet.write_number_with_format(row, column, number, format)?,
                        None => sheet.write_string_with_format(row, column, &cell.text, format)?,
                    };
                }
            }
            sheet.autofit().write_string(section.rows.len() as u32 + 2, 0, &section.finding)?;
        }
        workbook.save_to_buffer()
    };
    write().map_err(|error| LabError::at("the workbook cannot be written", error))
}

/// Every picture as SVG, each with a name for its file. A problem's are drawn when they are asked for.
pub fn pictures(analysis: &Analysis, problems: usize) -> impl Iterator<Item = (String, String)> {
    let (report, view) = (analysis.report(), View::new(720.0, 400.0));
    let overall = [("ranks", report.ranks), ("rpd", report.deviations)]
        .into_iter()
        .filter_map(move |(name, intervals)| Some((name.to_owned(), charts::intervals(&intervals?, view))));
    let by_problem = (0..problems).filter_map(|problem| analysis.detail(problem)).flat_map(move |detail| {
        let fronts = (detail.objectives.len() > 1).then(|| ("fronts", charts::fronts(&detail, [0, 1], view)));
        let scenes =
            [("convergence", charts::convergence(&detail, view)), ("boxes", charts::boxes(&detail, view))];
        scenes
            .into_iter()
            .chain(fronts)
            .map(move |(kind, scene)| (format!("{kind}-{}", detail.problem + 1), scene))
    });
    overall.chain(by_problem).map(|(name, scene)| (name + ".svg", scene.svg(Theme::Light)))
}
