//! Sides, resources, workers and allowed positions.

use super::Table;
use crate::formats::error::quoted;
use crate::formats::table::report::Report;
use crate::formats::table::vocabulary::{fold, is_nothing};
use crate::formats::table::{Role, lists};
use crate::model::{ProblemSpec, TaskSide};

const SIDES: [(TaskSide, &str); 3] = [
    (
        TaskSide::Left,
        "l|left|lh|li|links|g|gauche|izq|izquierda|izquierdo|esq|esquerda|esquerdo|sol|kiri|左|左侧|左側|좌|좌측|왼쪽",
    ),
    (
        TaskSide::Right,
        "r|right|rh|re|rechts|d|droite|droit|der|derecha|derecho|dir|direita|direito|sag|kanan|右|右侧|右側|우|우측|오른쪽",
    ),
    (
        TaskSide::Either,
        "e|b|either|both|any|l r|r l|lr|beide|beliebig|egal|indifferent|les deux|ambos|cualquiera|qualquer|her iki|farketmez|bebas|keduanya|任意|两侧|両側|両方|左右|양쪽|양측",
    ),
];

pub(in crate::formats::table) fn side(text: &str) -> Option<TaskSide> {
    let folded = fold(text);
    let is_listed =
        |list: &str| list.split('|').any(|word| word == folded || (!word.is_ascii() && fold(word) == folded));
    SIDES
        .iter()
        .find(|(_, list)| is_listed(list))
        .map(|(side, _)| *side)
        .or(is_nothing(text).then_some(TaskSide::Either))
}

pub(super) fn read(table: &Table, spec: &mut ProblemSpec, report: &mut Report) {
    for column in table
        .layout
        .columns(|role| matches!(role, Role::Side | Role::Resources | Role::Workers | Role::Positions))
    {
        let texts = || table.rows.iter().map(|row| row.text(column));
        // Beside D for direita, E is esquerda.
        let has = |letter: &str| texts().any(|text| text.eq_ignore_ascii_case(letter));
        let portuguese = has("d") && !["g", "l", "r"].into_iter().any(has);
        if portuguese && has("e") && table.layout.roles[column] == Role::Side {
            report.note("Among the sides, E is read as left (esquerda) and D as right (direita).");
        }
        // A column of ticks stands for the one tool or worker in its header.
        let is_ticks = texts().all(|text| super::is_mark(text).is_some())
            && texts().any(|text| !matches!(text, "" | "1"));
        let names = |text: &str| match super::is_mark(text).filter(|_| is_ticks) {
            Some(ticked) => ticked.then(|| table.frame.headers[column].clone()).into_iter().collect(),
            None => lists::names(text),
        };
        for (index, (text, task)) in
            texts().zip(&mut spec.tasks).enumerate().filter(|(_, (text, _))| !text.is_empty())
        {
            match table.layout.roles[column] {
                Role::Resources => task.resources.extend(names(text)),
                Role::Workers => task.workers.extend(names(text)),
                Role::Positions => match lists::names(text).iter().map(|name| name.parse()).collect() {
                    Ok(positions) => task.positions = positions,
                    Err(_) => table.issue(
                        report,
                        index,
                        column,
                        format!(
                            "{} is no list of positions; write whole numbers, such as 1, 2",
                            quoted(text)
                        ),
                    ),
                },
                _ => match side(if portuguese && text.eq_ignore_ascii_case("e") { "l" } else { text }) {
                    None => table.issue(
                        report,
                        index,
                        column,
                        format!("{} is no side; write L, R, or E for either", quoted(text)),
                    ),
                    side => task.side = side,
                },
            }
        }
    }
}
